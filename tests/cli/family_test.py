"""The commands on set families, against enumeration on what `generate` writes."""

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

MODELS = ("meb-v", "meb-l", "edge", "clique", "iterative")
SEARCHES = ("branch-and-bound", "russian-dolls", "resolution")
LP_SOLVERS = os.environ.get("CLIQUARY_LP_SOLVERS", "embedded").split(",")
SETS, SIZE = 12, 4


def generated(seed: int) -> tuple[str, dict[int, set[int]]]:
    sizes = f"--sets {SETS} --elements 16 --size {SIZE} --density 0.7 --seed {seed}"
    text = run("generate", "intersect", *sizes.split()).stdout
    sets: dict[int, set[int]] = {s: set() for s in range(1, SETS + 1)}
    for line in text.splitlines()[1:]:
        s, element = map(int, line.split())
        sets[s].add(element)
    return text, sets


def best_intersection(sets: dict[int, set[int]], size: int) -> int:
    return max(len(set.intersection(*some)) for some in itertools.combinations(sets.values(), size))


class Intersect(unittest.TestCase):
    def test_every_solver_agrees_with_enumeration(self) -> None:
        ways = [f"--search {search} --branch {side}" for search in SEARCHES for side in ("both", "sets", "elements")]
        ways += [f"--model {model} --lp {lp}" for model in MODELS for lp in LP_SOLVERS]
        ways += [f"--model {model} --search {search}" for model in MODELS for search in SEARCHES[1:]]
        ways += ["", "--bound cost-sharing", "--model clique --cuts exact", "--model iterative --cuts exact"]
        for seed in range(3):
            text, sets = generated(seed)
            for way in ways:
                with self.subTest(seed=seed, way=way):
                    found = solve("intersect", "-", *way.split(), given=text)
                    self.assertEqual((found["status"], found["value"]), ("optimal", best_intersection(sets, SIZE)))
                    self.assertEqual(len(set(found["solution"])), SIZE)
                    self.assertEqual(found["common"], sorted(set.intersection(*map(sets.__getitem__, found["solution"]))))

    def test_heuristics_and_relaxations_enclose_the_optimum(self) -> None:
        text, sets = generated(3)
        ways = [f"--heuristic {name}" for name in ("auto", "tabu", "greedy", "grasp")]
        for way in ways + [f"--model {model} --relax" for model in MODELS]:
            with self.subTest(way=way):
                found = solve("intersect", "-", *way.split(), given=text)
                self.assertEqual(found["status"] == "relaxed", "--relax" in way)
                self.assertTrue(0 < found["value"] <= best_intersection(sets, SIZE) <= found["bound"])

    @unittest.skipUnless(shutil.which("cbc"), "cbc is not installed")
    def test_cbc_finds_the_optimum_of_a_written_model(self) -> None:
        text, sets = generated(4)
        for model in MODELS:
            with self.subTest(model=model), tempfile.TemporaryDirectory() as folder:
                file = str(Path(folder) / "model.lp")
                solve("intersect", "-", "--model", model, "--write-model", file, given=text)
                log = subprocess.run(["cbc", file, "solve"], capture_output=True, text=True, check=True).stdout
                values = [round(float(value)) for value in re.findall(r"Objective value: *(\S+)", log)]
                if model == "iterative":  # It asks for one element more than the heuristic has.
                    self.assertLess(values[0], SIZE)
                else:
                    self.assertEqual(values, [best_intersection(sets, SIZE)])

    def test_labels_and_transposing(self) -> None:
        text = 'tea "milk\nrum\n"milk tea ice\n'
        found = solve("intersect", "-", "--size", "2", given=text)
        self.assertEqual((found["solution"], found["common"]), ([1, 3], ["tea", '"milk']))
        self.assertEqual(solve("intersect", "-", "--size", "2", given="a b c\na d e\nb f g\n")["removed"]["sets"], 3)
        found = solve("intersect", "-", "--size", "2", "--transpose", given=text)
        self.assertEqual((found["solution"], found["common"]), (["tea", '"milk'], [1, 3]))
        self.assertEqual(solve("intersect", "-", "--size", "3", given=text)["solution"], [1, 2, 3])
        self.assertEqual(solve("intersect", "-", "--size", "4", given=text)["status"], "infeasible")

    def test_bad_usage_is_refused(self) -> None:
        for options, cause in (("", "give --size"), ("--size 0", "1 or more"), ("--size 1 --relax", "need a --model")):
            done = run("intersect", "-", *options.split(), given="a b c\n")
            self.assertEqual(done.returncode, 2)
            self.assertIn(cause, done.stderr)


class Biclique(unittest.TestCase):
    def test_agrees_with_enumeration(self) -> None:
        text, sets = generated(5)
        best = {size: best_intersection(sets, size) for size in sets}
        for side, way in itertools.product((1, 5, 9), ("", "--model edge", "--search russian-dolls")):
            with self.subTest(side=side, way=way):
                found = solve("biclique", "-", "--min-side", str(side), *way.split(), given=text)
                edges = [size * common for size, common in best.items() if min(size, common) >= side]
                self.assertEqual(found["value"], max(edges, default=None))
                self.assertEqual(len(found["solution"]) * len(found["common"]), max(edges, default=0))

    def test_reads_pairs(self) -> None:
        found = solve("biclique", "-", given="0 0\n0 7\n3 0\n3 7\n4 7\n")
        self.assertEqual((found["value"], found["solution"], found["common"]), (4, [0, 3], [0, 7]))


if __name__ == "__main__":
    unittest.main()
