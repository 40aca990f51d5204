"""Users' files going in, and results, lists and pictures coming out."""

import gzip
import itertools
import json
import os
import resource
import shutil
import signal
import stat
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

    def test_gzip_of_several_members_is_read_whole(self) -> None:
        """The ends of its members fall on each side of the end of a buffer."""
        head = b"1 2\n2 3\n"
        for size in (0, *range(2**16 - 35, 2**16 - 28)):
            first = gzip.compress(head + b"\n" * size, compresslevel=0)
            packed = first + gzip.compress(b"") + gzip.compress(b"1 3\n")
            self.assertEqual(solve("clique", self.file("g.gz", packed + bytes(size % 2 * 600)))["value"], 3)

    def test_gzip_with_anything_else_after_a_member_is_refused(self) -> None:
        first, second = gzip.compress(b"1 2\n2 3\n"), gzip.compress(b"1 3\n")
        for rest in (b"1 3\n", b"\n", second[:1], second[:12], b"\0" + second, b"X" + second[1:], second[:-6] + bytes(6)):
            with self.subTest(rest=rest):
                done = run("clique", self.file("g.gz", first + rest))
                self.assertEqual((done.returncode, done.stdout), (2, ""))
                self.assertIn("g.gz: the gzip data is", done.stderr)

    def test_a_signal_ends_the_reading_of_a_pipe_that_has_stalled(self) -> None:
        """Also in a job that a script has started in the background, where SIGINT is ignored."""
        pipe = self.folder / "pipe"
        os.mkfifo(pipe)
        for stop, start in itertools.product((signal.SIGINT, signal.SIGTERM), (b"1 2\n", gzip.compress(b"1 2\n")[:12])):
            with subprocess.Popen(
                [PATH, "clique", str(pipe)],
                stderr=subprocess.PIPE,
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_IGN),
            ) as reader, pipe.open("wb", buffering=0) as writer:
                writer.write(start)
                reader.send_signal(stop)
                said = reader.communicate(timeout=300)[1]
            self.assertEqual((reader.returncode, said), (-stop, b"cliquary: interrupted before there was a result\n"))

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
        self.assertIn("standard input: its content does not fit in memory", done.stderr)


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

    def test_nor_does_it_under_another_name(self) -> None:
        graph = self.file("graph.csv", TABLE.encode())
        os.link(graph, self.folder / "hard")
        os.symlink(graph, self.folder / "soft")
        for command, name in itertools.product(("clique", "cliques"), ("hard", "soft")):
            self.assertEqual(run(command, graph, "--output", str(self.folder / name)).returncode, 2)
        with open(graph, "rb") as given:
            done = subprocess.run([PATH, "clique", "-", "--output", graph], stdin=given, capture_output=True, check=False)
        self.assertEqual((done.returncode, Path(graph).read_bytes()), (2, TABLE.encode()))

    def test_two_outputs_do_not_meet_behind_a_link(self) -> None:
        os.symlink("result", self.folder / "link")
        done = run("clique", "-", "--output", str(self.folder / "result"), "--draw", str(self.folder / "link"), given=TABLE)
        self.assertEqual((done.returncode, done.stdout), (2, ""))

    def test_each_output_spares_other_files_keeps_its_mode_and_follows_a_link(self) -> None:
        graph = self.file("out.lp.partial", TABLE.encode())
        link, real = self.folder / "out.lp", self.folder / "real"
        for output in ("clique --output", "cliques --output", "clique --draw", "clique --checkpoint", "cut --model classical --write-model"):
            with self.subTest(output=output):
                solve(*output.split(), str(link), graph)
                link.rename(real)
                link.symlink_to("real")
                real.chmod(0o640)
                if "checkpoint" in output:
                    real.unlink()
                    solve(*output.split(), str(link), graph, "--node-limit", "0", "--method", "yamaguchi-masuda")
                    real.chmod(0o640)
                with real.open("rb") as before:
                    solve(*output.split(), str(link), graph)
                    self.assertNotEqual(os.fstat(before.fileno()).st_ino, real.stat().st_ino)
                self.assertEqual((link.is_symlink(), stat.S_IMODE(real.stat().st_mode)), (True, 0o640))
                link.unlink()
                real.unlink()
                self.assertEqual([(str(file), file.read_bytes()) for file in self.folder.iterdir()], [(graph, TABLE.encode())])

    def test_a_list_that_does_not_fit_on_the_disk_leaves_the_earlier_one(self) -> None:
        saved = self.file("list.json", b"earlier")
        done = subprocess.run(
            [PATH, "cliques", "-", "--json", "--output", saved],
            input=TABLE.encode(),
            capture_output=True,
            check=False,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (30, 30)),
        )
        self.assertEqual((done.returncode, json.loads(done.stdout)["count"]), (2, 2))
        self.assertEqual([file.read_bytes() for file in self.folder.iterdir()], [b"earlier"])

    def test_an_output_may_be_a_pipe_or_where_standard_output_goes(self) -> None:
        self.assertIn("graph {", run("clique", "-", "--draw", "/dev/stdout", given=TABLE).stdout)
        log = self.file("log", b"earlier\n")
        with open(log, "ab") as appended:
            subprocess.run([PATH, "clique", "-", "--draw", "/dev/stdout"], input=TABLE.encode(), stdout=appended, check=True)
        self.assertRegex(Path(log).read_bytes(), rb"(?s)^earlier\ninput.*status.*graph \{")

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
