"""Extra checks on public instances, which are not part of the project.

CLIQUARY_CATALOG names their catalog, as docs/benchmarks.md describes it. Without one, the exit
code tells CTest that the test was skipped.
"""

import csv
import os
import sys
import unittest
from pathlib import Path

from program import solve

CATALOG = Path(os.environ["CLIQUARY_CATALOG"])
SKIPPED = 77


def clique_weight(file: Path, clique: list[int]) -> int:
    """Checks a solution against its file, without the program's reader."""
    members = {str(v) for v in clique}
    weights = dict.fromkeys(members, 1)
    edges = set()
    for fields in map(str.split, file.read_text().splitlines()):
        if fields[:1] == ["n"] and fields[1] in members:
            weights[fields[1]] = int(fields[2])
        elif fields[:1] == ["e"] and fields[1] in members and fields[2] in members:
            edges.add(frozenset(fields[1:3]))
    assert sum(len(edge) == 2 for edge in edges) == len(clique) * (len(clique) - 1) // 2
    return sum(weights.values())


def rows_of(*suites: str) -> list[dict[str, str]]:
    with CATALOG.open() as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t") if row["suite"] in suites]
    assert rows
    return rows


class Catalog(unittest.TestCase):
    def test_known_optima(self) -> None:
        for row in rows_of("clique", "clique-small"):
            with self.subTest(file=row["file"]):
                file = CATALOG.parent / row["file"]
                found = solve(*row["command"].split(), str(file))
                self.assertEqual((found["status"], found["value"]), ("optimal", int(row["value"])))
                self.assertEqual(clique_weight(file, found["solution"]), found["value"])

    def test_known_optima_of_the_other_problems(self) -> None:
        for row in rows_of(
            "cut-small", "cut-dense", "cut-sparse", "diverse", "diverse-small", "edge-clique-sparse", "intersect-real"
        ):
            with self.subTest(file=row["file"]):
                found = solve(*row["command"].split(), str(CATALOG.parent / row["file"]))
                self.assertEqual(found["status"], "optimal")
                self.assertAlmostEqual(found["value"] / float(row["value"]), 1)


if __name__ == "__main__":
    if not CATALOG.is_file():
        print(f"Skipped: there is no catalog of public instances at {CATALOG}")
        sys.exit(SKIPPED)
    unittest.main()
