"""Users' files going in, and results, lists and pictures coming out."""

import gzip
import itertools
import json
import resource
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path
from xml.etree import ElementTree

from program import PATH, run, solve

ODD = ['say "hi"', "a\\N & <b>", "=1+1", "São Paulo"]
QUOTED = ['"' + label.replace('"', '""') + '"' for label in ODD]
TABLE = "source,target\n" + "".join(f"{u},{v}\n" for u, v in itertools.combinations(QUOTED, 2)) + "=1+1,tail\n"


class WithFolder(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def file(self, name: str, content: bytes) -> str:
        (self.folder / name).write_bytes(content)
        return str(self.folder / name)


class Reading(WithFolder):
    def test_gzip_is_told_from_the_content(self) -> None:
        packed = gzip.compress(TABLE.encode("utf-16"))
        self.assertEqual(solve("clique", self.file("misleading.clq", packed))["solution"], ODD)
        piped = subprocess.run([PATH, "clique", "-", "--json"], input=packed, capture_output=True, check=True)
        self.assertEqual(json.loads(piped.stdout)["value"], 4)

    def test_gzip_that_is_cut_short_is_refused(self) -> None:
        done = run("clique", self.file("short.gz", gzip.compress(TABLE.encode())[:-9]))
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn("short.gz", done.stderr)

    def test_weights_by_label(self) -> None:
        found = solve("clique", "-", "--weights", self.file("w.csv", b"id;weight\ntail;4,5\n"), given=TABLE)
        self.assertEqual((found["value"], found["solution"]), (5.5, ["=1+1", "tail"]))

    def test_running_out_of_memory_is_a_clear_error(self) -> None:
        done = subprocess.run(
            [PATH, "clique", "-", "--max-vertices", "200000000"],
            input="p edge 200000000 0\n",
            capture_output=True,
            text=True,
            check=False,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**29, 2**29)),
        )
        self.assertEqual(done.returncode, 2)
        self.assertIn("does not fit in memory", done.stderr)


class Writing(WithFolder):
    def test_the_saved_result_is_the_printed_one(self) -> None:
        saved = self.folder / "result.json"
        for command in (["clique"], ["cliques"], ["cut"], ["biclique"]):
            printed = solve(*command, "-", "--output", str(saved), given=TABLE)
            self.assertEqual(json.loads(saved.read_bytes()), printed)

    def test_no_output_replaces_an_input(self) -> None:
        graph = self.file("graph.csv", TABLE.encode())
        for option in ("--output", "--draw", "--checkpoint"):
            self.assertEqual(run("clique", graph, option, graph).returncode, 2)
        self.assertEqual(Path(graph).read_bytes(), TABLE.encode())

    @unittest.skipUnless(shutil.which("dot"), "Graphviz is not installed")
    def test_graphviz_shows_the_labels_as_they_are_and_marks_the_solution(self) -> None:
        picture = str(self.folder / "picture.dot")
        solve("clique", "-", "--draw", picture, given=TABLE)
        drawn = ElementTree.fromstring(subprocess.check_output(["dot", "-Tsvg", picture]))
        marked = [node for node in drawn.iterfind(".//{*}g[@class='node']") if node.find("*[@fill='gold']") is not None]
        self.assertCountEqual([node.findtext("{*}text") for node in marked], ODD)

    @unittest.skipUnless(shutil.which("cbc"), "cbc is not installed")
    def test_labels_do_not_break_a_model_file(self) -> None:
        model = str(self.folder / "model.lp")
        self.assertEqual(solve("cut", "-", "--model", "classical", "--write-model", model, given=TABLE)["value"], 5)
        self.assertRegex(subprocess.check_output(["cbc", model, "solve"], text=True), r"Objective value: *5\.0")


class Listing(unittest.TestCase):
    def test_maximal_cliques(self) -> None:
        for method in ("auto", "bitbka", "bitbkc"):
            found = solve("cliques", "-", "--method", method, given=TABLE)
            self.assertCountEqual(found["solutions"], [ODD, ["=1+1", "tail"]])
            self.assertEqual(solve("cliques", "-", "--method", method, "--min-weight", "3", given=TABLE)["solutions"], [ODD])

    def test_all_optima(self) -> None:
        self.assertEqual(solve("clique", "-", "--all", given=TABLE)["solutions"], [ODD])
        found = solve("independent-set", "-", "--all", given=TABLE)
        self.assertCountEqual(found["solutions"], [[label, "tail"] for label in ODD if label != "=1+1"])


class Tuned(unittest.TestCase):
    def test_the_native_default_agrees_with_a_plain_search(self) -> None:
        """The library's own tests run the portable path."""
        kinds = ["random --vertices 150 --density 0.85", "random --vertices 600 --density 0.3", "power-law --vertices 3000"]
        for kind, weight, seed in itertools.product(kinds, (1, 200), range(3)):
            with self.subTest(kind=kind, weight=weight, seed=seed):
                graph = run("generate", *f"{kind} --max-weight {weight} --seed {seed}".split()).stdout
                plain = solve("clique", "-", "--method", "bitrds2", given=graph)
                self.assertEqual(solve("clique", "-", given=graph)["value"], plain["value"])


if __name__ == "__main__":
    unittest.main()
