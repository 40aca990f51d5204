"""The program as its users see it: arguments, output, exit codes and Ctrl-C."""

import json
import os
import pty
import signal
import subprocess
import tempfile
import unittest
from pathlib import Path

from program import PATH, run, solve

EDGES = "".join(f"e {ends[0]} {ends[1]}\n" for ends in ("12", "15", "23", "34", "36", "45", "46", "56"))
EXAMPLE = "p edge 6 8\nn 1 3\nn 2 3\nn 3 2\nn 4 2\nn 5 2\n" + EDGES
REAL_EXAMPLE = EXAMPLE.replace("n 1 3", "n 1 3.5")

METHODS = (
    "carraghan-pardalos yamaguchi-masuda held-cook-sewell bpbbcp bitclique1 bitclique2 "
    "ostergard bitrds1 bitrds2 resolution bitbr1 bitbr2"
).split()
SEARCHES = "auto branch-and-bound russian-dolls resolution".split()
BOUNDS = "auto weight-sum partition-coloring split-coloring residual-coloring longest-path".split()


class Solving(unittest.TestCase):
    def test_json_has_the_documented_fields_and_the_ids_of_the_file(self) -> None:
        found = solve("clique", "-", given=EXAMPLE)
        self.assertEqual(list(found), ["status", "value", "bound", "solution", "nodes", "seconds", "input"])
        self.assertEqual(list(found.values())[:4], ["optimal", 6, 6, [1, 2]])

    def test_summary(self) -> None:
        done = run("clique", "-", given=EXAMPLE)
        self.assertRegex(done.stdout, r"status +optimal.*\nvalue +6\nbound +6\nsize +2\nsolution +1 2\n")
        self.assertEqual(done.stderr, "")

    def test_every_solver_on_both_problems_and_both_kinds_of_weight(self) -> None:
        choices = [["--method", method] for method in METHODS]
        choices += [["--search", search, "--bound", bound] for search in SEARCHES for bound in BOUNDS]
        for choice in choices:
            with self.subTest(choice=choice):
                self.assertEqual(solve("clique", "-", *choice, given=EXAMPLE)["value"], 6)
                self.assertEqual(solve("independent-set", "-", *choice, given=REAL_EXAMPLE)["value"], 5.5)

    def test_the_methods_on_conflicts_agree_with_the_default(self) -> None:
        small = run("generate", "random", "--vertices", "40", "--density", "0.7").stdout
        sparse = run("generate", "power-law", "--vertices", "1200", "--edges", "1500").stdout
        for command, graph in (("clique", small), ("independent-set", sparse)):
            optimum = solve(command, "-", given=graph)["value"]
            for choice in ("--search elimination", "--search branch-and-reduce", "--bound cover"):
                found = solve(command, "-", *choice.split(), given=graph)
                self.assertEqual((found["status"], found["value"]), ("optimal", optimum), choice)
            self.assertGreater(solve(command, "-", "--heuristic", "local-search", given=graph)["value"], 0.98 * optimum)
        self.assertGreater(solve("clique", "-", "--search", "elimination", "--table-memory", "1", given=small)["nodes"], 1)
        self.assertEqual(solve("clique", "-", "--search", "portfolio", given=small)["status"], "optimal")
        for wrong in ("--table-memory 1", "--search elimination --bound cover", "--search resolution --bound cover"):
            self.assertEqual(run("clique", "-", *wrong.split(), given=small).returncode, 2, wrong)
        cut = solve("cut", "-", "--search", "elimination", given="3 3\n1 2 2\n2 3 3\n1 3 1\n")
        self.assertEqual((cut["status"], cut["value"]), ("optimal", 5))

    def test_heuristics_prove_nothing(self) -> None:
        for name in ("auto", "tabu"):
            found = solve("clique", "-", "--heuristic", name, given=EXAMPLE)
            self.assertEqual((found["status"], found["value"]), ("feasible", 6))

    def test_weights(self) -> None:
        self.assertEqual(solve("clique", "-", "--weights", "unit", given=REAL_EXAMPLE)["value"], 3)
        self.assertEqual(solve("clique", "-", "--weights", "mod200", given=EXAMPLE)["value"], 18)
        with tempfile.TemporaryDirectory() as folder:
            weights = Path(folder, "weights.txt")
            weights.write_text("3 9.25\n")
            self.assertEqual(solve("clique", "-", "--weights", str(weights), given=EXAMPLE)["value"], 11.25)

    def test_large_integers_stay_exact(self) -> None:
        large = 2**53 + 1
        graph = f"p edge 1 0\nn 1 {large}\n"
        self.assertEqual(solve("clique", "-", "--cutoff", str(large - 1), given=graph)["value"], large)

    def test_cutoff(self) -> None:
        self.assertEqual(solve("clique", "-", "--cutoff", "5.9", given=EXAMPLE)["value"], 6)
        found = solve("clique", "-", "--cutoff", "6", given=EXAMPLE)
        self.assertEqual(list(found.values())[:4], ["infeasible", None, 6, []])

    def test_a_warning_leaves_the_json_alone(self) -> None:
        done = run("clique", "-", "--json", "--allow-truncated", given="p edge 3 3\ne 1 2\n")
        self.assertEqual(json.loads(done.stdout)["value"], 2)
        self.assertIn("warning: standard input: line 1: the header says 3 edges", done.stderr)


class Generating(unittest.TestCase):
    def test_the_first_line_makes_the_same_graph_again(self) -> None:
        graph = run("generate", "planted", "--vertices", "30", "--density", "0.25", "--seed", "4").stdout
        self.assertEqual(run(*graph.splitlines()[0].split()[2:]).stdout, graph)
        self.assertNotEqual(run("generate", "random").stdout[60:], run("generate", "random", "--seed", "1").stdout[60:])

    def test_the_planted_clique_is_there(self) -> None:
        graph = run("generate", "planted", "--max-weight", "1", "--clique-size", "40").stdout
        self.assertEqual(solve("clique", "-", "--threads", "2", given=graph)["value"], 40)


class Stopping(unittest.TestCase):
    hard = run("generate", "random", "--vertices", "600", "--density", "0.9").stdout

    def test_limits(self) -> None:
        for option, value, status in (
            ("--time-limit", "0.2", "time_limit"),
            ("--node-limit", "10", "node_limit"),
            ("--target", "999.5", "target_reached"),
        ):
            found = solve("clique", "-", option, value, given=self.hard)
            self.assertEqual(found["status"], status)
            self.assertLess(found["value"], found["bound"])

    def test_a_terminal_shows_progress_and_ctrl_c_prints_the_best_so_far(self) -> None:
        screen, terminal = pty.openpty()
        with tempfile.TemporaryFile("w+") as graph:
            graph.write(self.hard)
            graph.seek(0)
            command = [PATH, "clique", "-", "--json", "--time-limit", "100"]
            with subprocess.Popen(command, stdin=graph, stdout=subprocess.PIPE, stderr=terminal) as solver:
                os.close(terminal)
                shown = b""
                while b"gap" not in shown:
                    shown += os.read(screen, 1000)
                solver.send_signal(signal.SIGINT)
                found = json.loads(solver.communicate()[0])
        os.close(screen)
        self.assertRegex(shown, rb"best \d+  bound \d+  gap")
        self.assertEqual((solver.returncode, found["status"]), (0, "interrupted"))
        self.assertTrue(0 < found["value"] < found["bound"])


class Refusing(unittest.TestCase):
    def check(self, arguments: list[str], cause: str, given: str = EXAMPLE) -> None:
        with self.subTest(arguments=arguments):
            done = run(*arguments, given=given)
            self.assertEqual((done.returncode, done.stdout), (2, ""))
            self.assertEqual(len(done.stderr.splitlines()), 1)
            self.assertIn(cause, done.stderr)

    def test_bad_usage(self) -> None:
        self.check([], "a command is needed")
        self.check(["cliq", "-"], "cliq")
        self.check(["clique"], "FILE")
        for option, value in (
            ("--method", "fastest"),
            ("--bound", "t-linear"),
            ("--search", "sideways"),
            ("--heuristic", "luck"),
            ("--format", "png"),
            ("--time-limit", "-1"),
            ("--time-limit", "nan"),
            ("--node-limit", "-1"),
            ("--seed", "1.5"),
            ("--target", "much"),
        ):
            self.check(["clique", "-", option, value], value)
        self.check(["clique", "-", "--threads", "0"], "threads")
        self.check(["clique", "-", "--method", "bitbr1", "--bound", "weight-sum"], "excludes")
        self.check(["generate", "random", "--density", "2"], "density")
        self.check(["generate", "planted", "--clique-size", "101"], "--clique-size")

    def test_bad_input(self) -> None:
        self.check(["clique", "missing.clq"], "missing.clq: cannot open it")
        self.check(["clique", "-"], "standard input: line 3: vertex 9 of 2", "p edge 2 2\ne 1 1\ne 1 9\n")
        self.check(["clique", "-"], "line 3: the weights could overflow", f"p edge 2 0\nn 1 {2**62}\nn 2 {2**62}\n")
        self.check(["clique", "-", "--max-vertices", "5"], "past the limit of 5")

    @unittest.skipUnless(os.path.exists("/dev/full"), "needs /dev/full")
    def test_output_that_cannot_be_written_is_a_failure(self) -> None:
        with open("/dev/full", "w", encoding="ascii") as full:
            done = subprocess.run([PATH, "generate", "random"], stdout=full, stderr=subprocess.PIPE, check=False)
        self.assertEqual(done.returncode, 1)


if __name__ == "__main__":
    unittest.main()
