"""The quadratic commands, against enumeration on what `generate` writes."""

from __future__ import annotations

import itertools
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from program import run, solve

ITEMS = 8
SEARCHES = ("branch-and-bound", "russian-dolls", "resolution")
BOUNDS = ("row-sum", "balanced-rows", "sparse-cycles", "concave", "semidefinite", "t-linear", "split-coloring", "longest-path")
MODELS = ("classical", "glover", "star", "t-plain", "t-lifted", "triangle", "odd-cycle")
LP_SOLVERS = os.environ.get("CLIQUARY_LP_SOLVERS", "embedded").split(",")


class Case:
    def __init__(self, command: str, *options: str) -> None:
        self.command, self.options = command, options
        size = ("--size", "3") if command == "diverse" else ("--density", "0.8")
        self.text = run("generate", command, "--vertices", str(ITEMS), "--mixed-signs", "--seed", "3", *size).stdout
        lines = [line.removeprefix("e ").split() for line in self.text.splitlines()[1:]]
        self.weights = {frozenset((int(u), int(v))): int(w) for u, v, w in lines}
        ids = range(ITEMS) if command == "diverse" else range(1, ITEMS + 1)
        subsets = (set(subset) for size in range(ITEMS + 1) for subset in itertools.combinations(ids, size))
        values = [value for value in map(self.worth, subsets) if value is not None]
        self.sign = -1 if command == "qubo" and not options else 1
        self.optimum = self.sign * max(self.sign * value for value in values)

    def worth(self, chosen: set[int]) -> int | None:
        if self.command == "cut":
            return sum(w for pair, w in self.weights.items() if len(pair & chosen) == 1)
        inside = [(len(pair), w) for pair, w in self.weights.items() if pair <= chosen]
        if self.command == "qubo":
            return sum(cells * w for cells, w in inside)
        exact = self.command == "diverse" or "--size" in self.options
        if (exact and len(chosen) != 3) or ("--max-size" in self.options and len(chosen) > 3):
            return None
        return sum(w for _, w in inside) if 2 * len(inside) == len(chosen) * (len(chosen) - 1) else None


CASES = [
    Case("cut"),
    Case("qubo"),
    Case("qubo", "--maximize"),
    Case("diverse"),
    Case("edge-clique"),
    Case("edge-clique", "--size", "3"),
    Case("edge-clique", "--max-size", "3"),
]


class Solving(unittest.TestCase):
    def check(self, case: Case, *choice: str, exact: bool = True) -> None:
        with self.subTest(command=case.command, options=case.options + choice):
            found = solve(case.command, "-", *case.options, *choice, given=case.text)
            self.assertEqual(case.worth(set(found["solution"])), found["value"])
            self.assertGreaterEqual(case.sign * found["bound"], case.sign * case.optimum)
            if exact:
                self.assertEqual((found["status"], found["value"]), ("optimal", case.optimum))

    def test_every_search_with_every_bound(self) -> None:
        for case in CASES:
            self.check(case)
            for search, bound in itertools.product(SEARCHES, BOUNDS):
                self.check(case, "--search", search, "--bound", bound)

    def test_the_packed_coloring_is_for_cliques(self) -> None:
        for case in CASES[4:]:
            self.check(case, "--bound", "packed-coloring")
        refused = run("cut", "-", "--bound", "packed-coloring", given=CASES[0].text)
        self.assertEqual(refused.returncode, 2)
        self.assertIn("not complete", refused.stderr)

    def test_every_model_on_every_lp_solver(self) -> None:
        for case, model, solver in itertools.product(CASES, MODELS, LP_SOLVERS):
            self.check(case, "--model", model, "--lp", solver)

    def test_every_rule(self) -> None:
        for rule in ("none", "fixing", "flips", "flips,tightened", "edge-flips", "logical"):
            self.check(CASES[0], "--model", "triangle", "--rules", rule)
        for rule in ("dominance", "dominance-fixing", "swaps"):
            self.check(CASES[3], "--model", "t-lifted", "--keep-cuts", "global", "--rules", rule)

    def test_every_heuristic(self) -> None:
        smoothing = [f"smoothing{a}{b}" for a in ("", "-triangles") for b in ("", "-local")]
        for name in ("auto", "tabu", "greedy-cut", "fixing-greedy-cut", *smoothing):
            self.check(CASES[0], "--heuristic", name, exact=False)
        self.check(CASES[3], "--heuristic", "row-sum-swaps", exact=False)
        self.check(CASES[4], "--heuristic", "greedy-growth", exact=False)

    def test_relax(self) -> None:
        for case in CASES:
            self.check(case, "--model", "star", "--relax", exact=False)
        found = solve("cut", "-", "--model", "classical", "--relax", given="3 3\n1 2 1\n1 3 1\n2 3 1\n")
        self.assertEqual((found["status"], found["value"]), ("relaxed", 2))
        self.assertAlmostEqual(found["bound"], 3)

    def test_points(self) -> None:
        found = solve("diverse", "-", "--points", "--size", "2", given="# x y\n0 0\n3 4\n\n-3 -4.0\n1 1\n")
        self.assertEqual((found["status"], found["value"], found["solution"]), ("optimal", 10, [2, 3]))

    def test_the_default_agrees_with_row_sums_on_larger_instances(self) -> None:
        for command, shape, size in (
            ("cut", ("--vertices", "28"), ()),
            ("cut", ("--vertices", "50", "--density", "0.1"), ()),
            ("qubo", ("--vertices", "36"), ()),
            ("diverse", ("--vertices", "36", "--size", "11"), ()),
            ("edge-clique", ("--vertices", "140"), ()),
            ("edge-clique", ("--vertices", "30", "--density", "1", "--power", "3"), ("--max-size", "10")),
        ):
            with self.subTest(command=command, shape=shape):
                text = run("generate", command, "--mixed-signs", *shape).stdout
                plain = solve(command, "-", *size, "--bound", "row-sum", given=text)
                for choice in ((), ("--threads", "3")):
                    found = solve(command, "-", *size, *choice, given=text)
                    self.assertEqual((found["status"], found["value"]), ("optimal", plain["value"]))

    def test_an_impossible_size_is_infeasible(self) -> None:
        for case, choice in itertools.product((CASES[3], CASES[4]), ((), ("--model", "star", "--relax"))):
            found = solve(case.command, "-", "--size", "9", *choice, given=case.text)
            self.assertEqual(list(found.values())[:4], ["infeasible", None, None, []])

    @unittest.skipUnless(shutil.which("cbc") or os.environ.get("CI"), "cbc is not installed")
    def test_cbc_finds_the_same_optimum_in_both_kinds_of_model_file(self) -> None:
        for case, model, ending in itertools.product(CASES, ("classical", "glover", "star", "triangle"), ("lp", "mps")):
            with self.subTest(command=case.command, model=model, ending=ending), tempfile.TemporaryDirectory() as folder:
                file = str(Path(folder, "model." + ending))
                self.check(case, "--model", model, "--write-model", file)
                direction = ["max"] if case.sign > 0 and ending == "mps" else []
                said = subprocess.run(["cbc", file, *direction, "solve"], capture_output=True, text=True, check=True).stdout
                self.assertAlmostEqual(float(re.findall(r"Objective value: +(\S+)", said)[0]), case.optimum, 4)


class Refusing(unittest.TestCase):
    def test_bad_usage_and_input(self) -> None:
        text = CASES[3].text
        for arguments, given, cause in (
            (["--relax"], text, "need a --model"),
            (["--rules", "swaps"], text, "need a --model"),
            (["--model", "star", "--rules", "luck"], text, "luck"),
            (["--model", "star", "--rules", "flips"], text, "without constraints"),
            (["--model", "star", "--bound", "row-sum"], text, "does not go with"),
            (["--model", "star", "--lp", "glpk"], text, "glpk"),
            (["--model", "t-lifted", "--write-model", "m.lp"], text, "too many rows"),
            (["--model", "star", "--write-model", "m.txt"], text, ".lp or .mps"),
            (["--model", "star", "--write-model", "no/such/folder.lp"], text, "cannot write"),
            (["--size", "-1"], text, "-1"),
            (list[str](), "2 2\n0 1 5\n1 0 6\n", "line 3"),
            (["--points", "--size", "2"], "0 0\n1\n", "line 2"),
            (["--points", "--size", "2"], "0 1\n2 3\n0 x\n", "not a finite number"),
            (["--points", "--size", "2"], "", "no points"),
            (["--points", "--size", "2"], "1\n" * 5001, "past the limit"),
            (["--points"], "0 0\n1 1\n", "give --size"),
            (["--format", "rudy"], "2 1\n1 2 5\n", "give --size"),
        ):
            with self.subTest(arguments=arguments):
                done = run("diverse", "-", *arguments, given=given)
                self.assertEqual((done.returncode, done.stdout, len(done.stderr.splitlines())), (2, "", 1))
                self.assertIn(cause, done.stderr)


if __name__ == "__main__":
    unittest.main()
