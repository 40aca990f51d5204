"""The program cliquary-mpi on loopback, against the sequential one. CLIQUARY_MPI has its path,
and CLIQUARY_MPI_USER that of tests/mpi/user_program.cpp.
"""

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


def mpirun(ranks: int) -> list[str]:
    return ["mpirun", *f"{LOOPBACK} {ONE_MACHINE} -np {ranks}".split()]


def on_ranks(ranks: int, *arguments: str) -> list[str]:
    return [*mpirun(ranks), os.environ["CLIQUARY_MPI"], *arguments, "--json"]


def finished(command: list[str]) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command, capture_output=True, text=True, timeout=300, check=False)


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
        nowhere = str(self.folder / "no" / "file.lp")
        for arguments in (
            ["clique", "missing"],
            ["clique", str(self.checkpoint), "--format", "dimacs"],
            ["clique", graph, "--weights", "missing"],
            ["clique", graph, "--checkpoint", str(self.checkpoint)],
            ["clique", graph, "--checkpoint", nowhere],
            ["cliques", graph, "--output", graph],
            ["cut", graph, "--model", "classical", "--write-model", nowhere],
        ):
            with self.subTest(arguments=arguments):
                done = finished(on_ranks(3, *arguments))
                self.assertEqual((done.returncode, done.stdout, done.stderr.count("cliquary: ")), (2, "", 1))

    def test_a_failure_of_another_rank_than_0_ends_all_ranks_with_one_message(self) -> None:
        graph = self.instance(KINDS["clique"])
        for command, more, cause in (
            ("clique", ["--no-such-option"], "--no-such-option"),
            ("cliques", ["--max-vertices", "5"], "5"),
            ("clique", ["--target", "high"], "--target high"),
        ):
            with self.subTest(more=more):
                other = [":", "-np", "1", os.environ["CLIQUARY_MPI"], command, graph, *more]
                done = finished(on_ranks(2, command, graph) + other)
                self.assertEqual((done.returncode, done.stdout, done.stderr.count("cliquary: ")), (2, "", 1))
                self.assertRegex(done.stderr, f"cliquary: rank 2 failed: .*{cause}")

    @unittest.skipUnless((os.cpu_count() or 1) > 1, "one core leaves nothing to bind")
    def test_threads_that_are_bound_to_one_core_get_a_warning(self) -> None:
        arguments = [os.environ["CLIQUARY_MPI"], "clique", self.instance(KINDS["clique"])]
        bound = [*mpirun(1), "--bind-to", "hwthread", *arguments]
        self.assertIn("--bind-to none", finished([*bound, "--threads", "2"]).stderr)
        self.assertNotIn("warning", finished(bound).stderr)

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


class InAUsersProgram(unittest.TestCase):
    def said(self, trial: str) -> list[str]:
        done = finished([*mpirun(3), os.environ["CLIQUARY_MPI_USER"], trial])
        self.assertEqual(done.returncode, 0, done.stderr)
        return [line.split(": ", 1)[1] for line in sorted(done.stdout.splitlines())]

    def test_all_ranks_throw_if_one_does_and_can_solve_again(self) -> None:
        for failing in (0, 1):
            expected = [f"rank {failing} failed: an exception that is no std::exception, then optimal"] * 3
            expected[failing] = "its own exception, then optimal"
            self.assertEqual(self.said(str(failing)), expected)

    def test_long_messages_go_in_pieces(self) -> None:
        self.assertEqual(self.said("pieces"), ["whole"] * 3)

    def test_no_communicator_is_refused(self) -> None:
        self.assertIn("neither null nor", self.said("no-communicator")[0])

    def test_a_call_of_mpi_that_fails_ends_the_job_with_one_message(self) -> None:
        done = finished([*mpirun(3), os.environ["CLIQUARY_MPI_USER"], "failed-call"])
        self.assertEqual((done.returncode, done.stdout, done.stderr.count("cliquary: rank 1 failed")), (1, "", 1))


if __name__ == "__main__":
    if "CLIQUARY_MPI" not in os.environ:
        print("Skipped: the build found no MPI")
        sys.exit(SKIPPED)
    unittest.main()
