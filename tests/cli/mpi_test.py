"""The program cliquary-mpi on loopback, against the sequential one. CLIQUARY_MPI has its path."""

import csv
import json
import os
import signal
import subprocess
import sys
import unittest
from pathlib import Path
from typing import Any

from long_runs import KINDS, LONGER, WithInstances
from program import solve

SKIPPED = 77
LOOPBACK = "--allow-run-as-root --oversubscribe --mca oob_tcp_if_include lo --mca btl_tcp_if_include lo"
ONE_MACHINE = "--mca pml ob1 --mca btl self,tcp"  # spares the search for fast networks


def on_ranks(ranks: int, *arguments: str) -> list[str]:
    return ["mpirun", *f"{LOOPBACK} {ONE_MACHINE} -np {ranks}".split(), os.environ["CLIQUARY_MPI"], *arguments, "--json"]


def solve_on(ranks: int, *arguments: str) -> dict[str, Any]:
    found: dict[str, Any] = json.loads(subprocess.check_output(on_ranks(ranks, *arguments), timeout=300))
    return found


class Ranks(WithInstances):
    def test_each_problem_agrees_with_the_sequential_result(self) -> None:
        for command, kind in KINDS.items():
            arguments = [command, self.instance(kind)]
            alone = solve(*arguments, "--threads", "1")
            for ranks in (1, 2, 5):
                with self.subTest(command=command, ranks=ranks):
                    found = solve_on(ranks, *arguments)
                    self.assertEqual([found[key] for key in ("status", "value", "bound")], ["optimal", *[alone["value"]] * 2])

    def test_every_rank_searches_and_a_limit_gives_a_true_bound(self) -> None:
        arguments = ["clique", self.instance(LONGER)]
        log = self.folder / "ranks.tsv"
        whole = solve_on(3, *arguments, "--threads", "2", "--rank-log", str(log))
        with log.open() as table:
            self.assertEqual([int(row["nodes"]) > 0 for row in csv.DictReader(table, delimiter="\t")], [True] * 3)
        stopped = solve_on(3, *arguments, "--node-limit", str(whole["nodes"] // 4))
        self.assertEqual(stopped["status"], "node_limit")
        self.assertTrue(stopped["value"] <= whole["value"] <= stopped["bound"])

    def test_bad_input_ends_all_ranks_with_one_message(self) -> None:
        self.checkpoint.write_text("something else")
        graph = self.instance(KINDS["clique"])
        for arguments in (["missing"], [str(self.checkpoint), "--format", "dimacs"], [graph, "--checkpoint", str(self.checkpoint)]):
            done = subprocess.run(on_ranks(3, "clique", *arguments), capture_output=True, text=True, timeout=300, check=False)
            self.assertEqual((done.returncode, done.stdout, done.stderr.count("cliquary: ")), (2, "", 1))

    def test_the_job_resumes_after_a_rank_is_killed(self) -> None:
        arguments = ["clique", self.instance(LONGER)]
        optimum = solve(*arguments)["value"]
        arguments += ["--checkpoint", str(self.checkpoint), "--checkpoint-every", "0.02"]
        with subprocess.Popen(on_ranks(3, *arguments), stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as job:
            self.wait_for_saves(6)
            ranks = Path(f"/proc/{job.pid}/task/{job.pid}/children").read_text().split()
            os.kill(int(ranks[-1]), signal.SIGKILL)
            self.assertNotEqual(job.wait(timeout=300), 0)
        found = solve_on(2, *arguments)
        self.assertEqual((found["status"], found["value"]), ("optimal", optimum))


if __name__ == "__main__":
    if "CLIQUARY_MPI" not in os.environ:
        print("Skipped: the build found no MPI")
        sys.exit(SKIPPED)
    unittest.main()
