"""One instance of each problem that takes a search, for the tests of checkpoints and of MPI."""

import os
import shutil
import tempfile
import time
import unittest
from pathlib import Path

from program import run

KINDS = {
    "clique": "random --vertices 200 --density 0.85",
    "independent-set": "random --vertices 200 --density 0.15",
    "edge-clique": "edge-clique --vertices 150 --density 0.75",
    "diverse": "diverse --vertices 70 --size 8",
    "cut": "cut --vertices 80 --max-weight 1",
    "qubo": "qubo --vertices 80 --density 1",
    "intersect": "intersect --sets 100 --size 8 --density 0.6",
    "biclique": "intersect --sets 70 --density 0.6",
}
LONGER = "random --vertices 320 --density 0.75"


class WithInstances(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.checkpoint = self.folder / "checkpoint"

    def instance(self, kind: str) -> str:
        file = self.folder / "instance"
        file.write_text(run("generate", *kind.split(), "--seed", "1").stdout)
        return str(file)

    def wait_for_saves(self, count: int) -> None:
        """Or for a while, since the search may end first."""
        seen: set[bytes] = set()
        deadline = time.monotonic() + 5
        while len(seen) < count and time.monotonic() < deadline:
            if os.path.exists(self.checkpoint):
                seen.add(self.checkpoint.read_bytes())
            time.sleep(0.005)
        self.assertTrue(seen)
