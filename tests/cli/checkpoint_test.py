"""Checkpoints of the program: at limits, after signals, on a full disk, and of earlier releases."""

import json
import resource
import shutil
import signal
import subprocess
import unittest
from pathlib import Path

from long_runs import KINDS, LONGER, WithInstances
from program import PATH, run, solve

SAMPLES = Path(__file__).parent / "checkpoints"


class Checkpoints(WithInstances):
    def test_each_problem_resumes_with_other_threads_and_then_answers_at_once(self) -> None:
        for command, kind in KINDS.items():
            with self.subTest(command=command):
                self.checkpoint.unlink(missing_ok=True)
                arguments = [command, self.instance(kind)]
                whole = solve(*arguments, "--threads", "1")
                arguments += ["--checkpoint", str(self.checkpoint)]
                for threads in ("1", "3"):
                    stopped = solve(*arguments, "--threads", threads, "--node-limit", str(whole["nodes"] // 4))
                    self.assertEqual(stopped["status"], "node_limit")
                for found in (solve(*arguments), again := solve(*arguments)):
                    self.assertEqual((found["status"], found["value"]), ("optimal", whole["value"]))
                self.assertEqual(again["nodes"], 0)

    def test_signals_and_kill_9_leave_a_checkpoint_that_leads_on(self) -> None:
        arguments = ["clique", self.instance(LONGER)]
        whole = solve(*arguments)
        arguments += ["--checkpoint", str(self.checkpoint)]
        for stop in (signal.SIGINT, signal.SIGTERM, signal.SIGKILL, signal.SIGKILL, signal.SIGKILL):
            command = [PATH, *arguments, "--json", "--checkpoint-every", "0.001"]
            with subprocess.Popen(command, stdout=subprocess.PIPE) as solver:
                self.wait_for_saves(4)
                solver.send_signal(stop)
                printed = solver.communicate()[0]
            if stop != signal.SIGKILL:
                self.assertGreaterEqual(json.loads(printed)["bound"], whole["value"])
        found = solve(*arguments)
        self.assertEqual((found["status"], found["value"]), ("optimal", whole["value"]))

    def test_a_full_disk_keeps_the_last_good_checkpoint(self) -> None:
        arguments = ["clique", self.instance(KINDS["clique"]), "--checkpoint", str(self.checkpoint)]
        solve(*arguments, "--node-limit", "5000")
        good = self.checkpoint.read_bytes()
        done = subprocess.run(
            [PATH, *arguments],
            capture_output=True,
            text=True,
            check=False,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (30, 30)),
        )
        self.assertIn("cannot write the checkpoint", done.stderr)
        self.assertEqual(self.checkpoint.read_bytes(), good)
        self.assertEqual(solve(*arguments)["status"], "optimal")

    def test_other_options_that_shape_the_problem_are_refused(self) -> None:
        arguments = ["diverse", self.instance(KINDS["diverse"]), "--checkpoint", str(self.checkpoint)]
        solve(*arguments, "--node-limit", "5")
        good = self.checkpoint.read_bytes()
        done = run(*arguments, "--size", "7")
        self.assertEqual((done.returncode, self.checkpoint.read_bytes()), (2, good))
        self.assertIn("another instance", done.stderr)

    def test_the_samples_of_version_1_open_whole(self) -> None:
        """They are of the instances that `generate` writes, and must never be made again."""
        samples = json.loads((SAMPLES / "version-1.json").read_text())
        self.assertLessEqual(set(KINDS), set(samples))
        for name, sample in samples.items():
            with self.subTest(sample=name):
                shutil.copyfile(SAMPLES / f"{name}.v1", self.checkpoint)
                arguments = [*sample["command"].split(), self.instance(sample["kind"]), "--checkpoint", str(self.checkpoint)]
                opened = solve(*arguments, "--time-limit", "0")
                self.assertEqual([opened["value"], opened["bound"]], sample["record and bound"])
                found = solve(*arguments)
                self.assertEqual((found["status"], found["value"]), ("optimal", sample["optimum"]))

    def test_a_proof_without_the_guards_for_huge_weights_is_made_again(self) -> None:
        """The sample claims that -22 is optimal."""
        shutil.copyfile(SAMPLES / "false-proof.v1", self.checkpoint)
        arguments = ["qubo", str(SAMPLES / "penalties.qubo"), "--checkpoint", str(self.checkpoint)]
        for found in (solve(*arguments), solve(*arguments, "--time-limit", "0")):
            self.assertEqual((found["status"], found["value"]), ("optimal", -36))


if __name__ == "__main__":
    unittest.main()
