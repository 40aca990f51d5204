"""One random instance, written in every format and dressing, gives one optimum and the same labels."""

import gzip
import itertools
import json
import math
import random
import subprocess
import unicodedata
import unittest
from collections.abc import Iterable, Iterator, Sequence
from typing import Any
from xml.sax.saxutils import quoteattr

from program import PATH, run, solve

SEEDS = range(3)
NAMES = ["Zoë", "Köln", "a&b", "x<y", "red", "tan", "né"]
SIZE = len(NAMES)
PAIRS = list(itertools.combinations(range(SIZE), 2))
Edges = dict[tuple[int, int], int]
File = tuple[str, str, Sequence[object]]  # the format, the text, and what it calls the items
FROM_ZERO, FROM_ONE = range(SIZE), range(1, SIZE + 1)


def lines(rows: Iterable[Iterable[object]], separator: str = " ") -> str:
    return "".join(separator.join(map(str, row)) + "\n" for row in rows)


def dressed(text: str, chance: random.Random) -> Iterator[bytes]:
    """As it is, and saved in one other way."""
    yield text.encode()
    saved = text.replace("\n", chance.choice(["\n", "\r\n", "\r"])).encode(chance.choice(["utf-8-sig", "utf-16", "cp1252"]))
    yield gzip.compress(saved) if chance.random() < 0.3 else saved


def subsets(size: int) -> Iterator[tuple[int, ...]]:
    return itertools.chain.from_iterable(itertools.combinations(range(size), k) for k in range(size + 1))


def random_edges(chance: random.Random) -> Edges:
    """A path joins all vertices, since a list of edges has no isolated ones."""
    return {(u, v): chance.randint(3, 99) for u, v in PAIRS if v == u + 1 or chance.random() < 0.5}


def matrix_of(edges: Edges) -> list[list[int]]:
    return [[edges.get((min(u, v), max(u, v)), 0) for v in range(SIZE)] for u in range(SIZE)]


def tables(header: Sequence[str], rows: Sequence[Sequence[object]]) -> Iterator[str]:
    """As people, pandas and R write them."""
    for separator in ",;\t":
        yield lines([header, *rows], separator)
    yield "A title\n# a comment\n" + lines([header, *rows], ",")
    yield lines([["", *header], *([i, *row] for i, row in enumerate(rows))], ",")
    yield lines([[f'"{name}"' for name in header], *([f'"{i + 1}"', *row] for i, row in enumerate(rows))])


def six_bits(bits: str) -> str:
    return "".join(chr(63 + int(bits[at : at + 6], 2)) for at in range(0, len(bits), 6))


def weighted_files(edges: Edges) -> Iterator[File]:
    named = [(NAMES[u], NAMES[v], w) for (u, v), w in edges.items()]
    ids = [(u + 1, v + 1, w) for (u, v), w in edges.items()]
    matrix = matrix_of(edges)
    counts = f"{SIZE} {len(edges)}"
    for text in tables(["source", "target", "weight"], named):
        yield "edges", text, NAMES
    yield "edges", lines(named), NAMES
    yield "edges", lines([["weight", "to", "from"], *(row[::-1] for row in named)], ","), NAMES
    yield "edges", lines((u, v, {"color": "a, b", "weight": w}) for u, v, w in named), NAMES
    yield "edges", lines([row] for row in named), NAMES
    yield "edges", lines((u, float(v), w) for u, v, w in ids), FROM_ONE
    yield "konect", f"% sym posweighted\n% {len(edges)} {SIZE} {SIZE}\n" + lines((*row, 1200000000) for row in ids), FROM_ONE
    yield "rudy", counts + "\n" + lines(ids), FROM_ONE
    yield "dimacs", f"p edge {counts}\n" + lines(("e", *row) for row in ids), FROM_ONE
    yield "metis", counts + " 1\n" + lines((f"{v + 1} {w}" for v, w in enumerate(row) if w) for row in matrix), FROM_ONE
    yield "matrix-market", f"%%MatrixMarket matrix coordinate integer general\n{SIZE} {counts}\n" + lines(ids), FROM_ONE
    yield "matrix", lines(matrix), FROM_ONE
    yield "matrix", lines([["", *NAMES], *([name, *row] for name, row in zip(NAMES, matrix))], ","), NAMES
    yield "matrix", lines([["", *NAMES], *([NAMES[u], *row[: u + 1], *["NA"] * (SIZE - u - 1)] for u, row in enumerate(matrix))], ","), NAMES
    yield "phylip", f"  {SIZE}\n" + lines([f"{name:10}", *row] for name, row in zip(NAMES, matrix)), NAMES
    yield "lgl", "".join(f"# {name}\n" + lines(row[1:] for row in named if row[0] == name) for name in NAMES), NAMES
    yield "multiline-list", "#x\n# GMT now\n# \n" + "".join(
        lines([(name, sum(row[0] == name for row in named)), *((v, {"weight": w}) for u, v, w in named if u == name)]) for name in NAMES
    ), NAMES
    yield "pajek", f"*Vertices {SIZE}\n" + lines((i + 1, f'"{name}"') for i, name in enumerate(NAMES)) + "*Edges\n" + lines(ids), NAMES
    yield "pajek", f"*Vertices {SIZE}\n*Matrix\n" + lines(matrix), FROM_ONE
    nodes = "".join(f'node [ id {i + 1} label "{name.replace("&", "&#38;")}" graphics [ x 1 ] ]\n' for i, name in enumerate(NAMES))
    yield "gml", "graph [\n" + nodes + "".join(f"edge [ source {u} target {v} weight {w} ]\n" for u, v, w in ids) + "]\n", NAMES
    nodes = "".join(f"<node id={quoteattr(name)}/>\n" for name in NAMES)
    arcs = "".join(f'<edge source={quoteattr(u)} target={quoteattr(v)}><data key="d">{w}</data></edge>\n' for u, v, w in named)
    yield "graphml", f'<graphml>\n<key id="d" for="edge" attr.name="weight"/>\n<graph edgedefault="directed">{arcs}{nodes}</graph></graphml>\n', NAMES
    links = [{"source": u, "target": v, "weight": w} for u, v, w in named]
    yield "node-link", json.dumps({"links": links, "nodes": [{"id": name} for name in NAMES]}, indent=1), NAMES


def plain_files(edges: Edges) -> Iterator[File]:
    later = [[NAMES[u], *(NAMES[v] for v in range(SIZE) if (u, v) in edges)] for u in range(SIZE)]
    yield "adjacency-list", "#x\n# GMT now\n# \n" + lines(later), NAMES
    yield "sif", lines(((NAMES[u], "pp", NAMES[v]) for u, v in edges), "\t"), NAMES
    yield "pace", f"c a graph\np td {SIZE} {len(edges)}\n" + lines((u + 1, v + 1) for u, v in edges), FROM_ONE
    yield "matrix", lines(([cell != 0 for cell in row] for row in matrix_of(edges)), ","), FROM_ONE
    bits = "".join(str(int((u, v) in edges)) for v in range(SIZE) for u in range(v))
    yield "graph6", six_bits(f"{SIZE:06b}" + bits + "0" * (-len(bits) % 6)) + "\n", FROM_ZERO
    bits = "".join("".join(f"{int(i == 0)}{u:03b}" for i, u in enumerate(u for u in range(v) if (u, v) in edges)) for v in range(1, SIZE))
    yield "sparse6", ">>sparse6<<:" + six_bits(f"{SIZE:06b}" + bits + "1" * (-len(bits) % 6)) + "\n", FROM_ZERO


class OneOptimum(unittest.TestCase):
    def check(self, seed: int, command: str, files: Iterable[File], values: dict[tuple[int, ...], float], sign: int = 1) -> None:
        """The solution, by the file's labels, must be a best one by enumeration."""
        chance = random.Random(seed)
        best = sign * max(sign * value for value in values.values())
        for form, text, names in files:
            for given in dressed(text, chance):
                with self.subTest(seed=seed, command=command, given=given):
                    done = subprocess.run([PATH, *command.split(), "-", "--json"], input=given, capture_output=True, check=False)
                    self.assertEqual(done.returncode, 0, done.stderr)
                    found = json.loads(done.stdout)
                    self.assertEqual(found["input"]["format"], form)
                    self.assertAlmostEqual(found["value"], best)
                    self.assertAlmostEqual(values[tuple(sorted(map(list(names).index, found["solution"])))], best)

    def test_graphs(self) -> None:
        for seed in SEEDS:
            edges = random_edges(random.Random(seed))
            within = {some: [edges.get(pair) for pair in itertools.combinations(some, 2)] for some in subsets(SIZE)}
            cuts = {some: sum(w for (u, v), w in edges.items() if (u in some) != (v in some)) for some in within}
            self.check(seed, "cut", weighted_files(edges), dict(cuts))
            cliques = {some: len(some) for some, weights in within.items() if all(weights)}
            self.check(seed, "clique", [*weighted_files(edges), *plain_files(edges)], dict(cliques))
            densest = {some: sum(filter(None, weights)) for some, weights in within.items() if len(some) == 3}
            self.check(seed, "diverse --size 3", weighted_files(edges), dict(densest))

    def test_points(self) -> None:
        for seed in SEEDS:
            chance = random.Random(seed)
            points = [(chance.randrange(400) / 4, chance.randrange(400) / 4) for _ in NAMES]
            numbered = [(i + 1, *point) for i, point in enumerate(points)]
            files: list[File] = [("points", text, NAMES) for text in tables(["name", "x", "y"], [(n, *p) for n, p in zip(NAMES, points)])]
            files += [
                ("points", lines(points), FROM_ONE),
                ("points", lines([("sample_id", "a", "b"), *numbered], ","), FROM_ONE),
                ("points", lines([("", 0, 1), *numbered], ","), FROM_ONE),
                ("tsplib", f"NAME: t\nDIMENSION : {SIZE}\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n{lines(numbered)}EOF\n", FROM_ONE),
            ]
            threes = itertools.combinations(range(SIZE), 3)
            sums: dict[tuple[int, ...], float] = {some: sum(math.dist(points[u], points[v]) for u, v in itertools.combinations(some, 2)) for some in threes}
            self.check(seed, "diverse --points --size 3", files, sums)

    def test_sets(self) -> None:
        for seed in SEEDS:
            chance = random.Random(seed)
            sets = [sorted(chance.sample(range(1, 10), chance.randint(3, 7))) for _ in NAMES]
            pairs = [(i + 1, element) for i, own in enumerate(sets) for element in own]
            bits = [[int(element in own) for element in range(1, 10)] for own in sets]
            files: list[File] = [("pairs", text, NAMES) for text in tables(["user", "item", "rating"], [(NAMES[i - 1], e, 2.5) for i, e in pairs])]
            files += [
                ("sets", lines(sets), FROM_ONE),
                ("sets", lines([own] for own in sets), FROM_ONE),
                ("kmis", f"{SIZE} 9 {len(pairs)} 2\n" + lines(pairs), FROM_ONE),
                ("konect", "% bip unweighted\n" + lines((*pair, 1, 1200000000) for pair in pairs), FROM_ONE),
                ("incidence", lines(bits), FROM_ONE),
                ("incidence", lines([["", *"abcdefghi"], *([name, *map(bool, row)] for name, row in zip(NAMES, bits))], ","), NAMES),
            ]
            self.check(seed, "intersect --size 2", files, {(u, v): len(set(sets[u]) & set(sets[v])) for u, v in PAIRS})

    def test_quadratic_models(self) -> None:
        for seed in SEEDS:
            chance = random.Random(seed)
            terms = {pair: 2 * chance.randint(-9, 9) for pair in [*random_edges(chance), *((v, v) for v in range(SIZE))]}
            coo = lines((*pair, w) for pair, w in terms.items())
            halves = lines((u + 1, v + 1, w if u == v else w // 2) for (u, v), w in terms.items())
            couplers = {pair: w for pair, w in terms.items() if pair[0] != pair[1]}

            def as_json(kind: str, offset: float) -> str:
                return json.dumps({
                    "type": "BinaryQuadraticModel", "num_variables": SIZE, "num_interactions": len(couplers), "variable_labels": NAMES,
                    "variable_type": kind, "offset": offset, "linear_biases": [terms[v, v] for v in range(SIZE)],
                    "quadratic_biases": list(couplers.values()), "quadratic_head": [u for u, _ in couplers], "quadratic_tail": [v for _, v in couplers],
                })

            qplib = lines((v + 1, u + 1, 2 * w) for (u, v), w in terms.items())
            binary = {some: float(sum(w for (u, v), w in terms.items() if u in some and v in some)) for some in subsets(SIZE)}
            files: list[File] = [
                ("coo", "# vartype=BINARY\n" + coo, FROM_ZERO),
                ("edges", lines(row for (u, v), w in terms.items() for row in ((u, v, w // 2), (u, v, w // 2))), FROM_ZERO),
                ("qbsolv", f"p qubo 0 {SIZE} {SIZE} {len(couplers)}\n" + coo, FROM_ZERO),
                ("biq-mac", f"{SIZE} {len(terms)}\n" + halves, FROM_ONE),
                ("or-library", f"1\n{SIZE} {len(terms)}\n" + halves, FROM_ONE),
                ("matrix", lines([terms.get((u, v), 0) for v in range(SIZE)] for u in range(SIZE)), FROM_ONE),
                ("qplib", f"t\nQBN\nminimize\n{SIZE} # variables\n{len(terms)}\n{qplib}0\n0\n0\n1e30\n0\n0\n0\n0\n0\n0\n", FROM_ONE),
                ("dimod", as_json("BINARY", 0), NAMES),
            ]
            self.check(seed, "qubo", files, binary, -1)
            energies = {
                some: 2.5 + sum(w if (u in some if u == v else (u in some) == (v in some)) else -w for (u, v), w in terms.items()) for some in binary
            }
            files = [("coo", "# vartype=SPIN\n# offset=2.5\n" + coo, FROM_ZERO), ("dimod", as_json("SPIN", 2.5), NAMES)]
            self.check(seed, "qubo", files, energies, -1)
            self.check(seed, "qubo --maximize", files, energies)


def graphml(body: str, keys: str = "") -> str:
    return f"<graphml>{keys}<graph>{body}</graph></graphml>"


class Program(unittest.TestCase):
    def refused(self, command: str, given: str, cause: str) -> None:
        with self.subTest(command=command, given=given[:200]):
            done = run(*command.split(), "-", given=given)
            self.assertEqual((done.returncode, done.stdout, len(done.stderr.splitlines())), (2, "", 1))
            self.assertIn(cause, done.stderr)

    def test_the_account_opens_the_summary_and_is_in_the_json(self) -> None:
        table = 'Roads\nid,from,to,km,"k\x1b[2J"\n1,a,b,3,x\n2,b,c,4,y\n'
        self.assertRegex(
            run("cut", "-", given=table).stdout,
            r'^input +edges, separator comma, with a header\ncolumns +1 id: skipped, 2 from: source, 3 to: target, 4 km: weight, 5 "k\\u001b\[2J": skipped\n'
            r"counts +vertices 3, edges 2\nnote +line 1 is skipped as a title: 'Roads'\nstatus",
        )
        read: dict[str, Any] = solve("cut", "-", given=table)["input"]
        self.assertEqual((read["format"], read["header"], read["counts"]), ("edges", True, {"vertices": 3, "edges": 2}))
        self.assertEqual(read["columns"][3], {"column": 4, "name": "km", "role": "weight"})

    def test_columns_by_name_and_by_number(self) -> None:
        table = "a,b,km,toll\np,q,3,10\nq,r,4,20\n"
        self.refused("cut", table, "--columns")
        for columns, value in (("a,b,km", 7), ("1,2,4", 30), ("weight=toll", 30), ("1,2", 2)):
            self.assertEqual(solve("cut", "-", "--columns", columns, given=table)["value"], value)
        nodes = graphml('<node id="1"><data key="mass">5</data><data key="tag">x</data></node><node id="2"><data key="mass">6</data><data key="tag">y</data></node>')
        found = solve("clique", "-", "--columns", "weight=mass,label=tag", given=nodes)
        self.assertEqual((found["value"], found["solution"]), (6, ["y"]))

    def test_one_text_in_two_encodings_is_one_label(self) -> None:
        apart = unicodedata.normalize("NFD", "né")
        self.assertEqual(solve("clique", "-", given=f"{apart},b\nb,c\nc,né\n")["solution"], [apart, "b", "c"])

    def test_limits_of_a_spin_model_are_energies(self) -> None:
        model = "# vartype=SPIN\n0 0 1\n0 1 -3\n"
        self.assertEqual(solve("qubo", "-", "--cutoff", "-3", given=model)["value"], -4)
        self.assertEqual(solve("qubo", "-", "--cutoff", "-4", given=model)["status"], "infeasible")
        self.assertEqual(solve("qubo", "-", "--spins", given="0 0 1\n0 1 -3\n")["bound"], -4)

    def test_graphml_has_defaults(self) -> None:
        keys = '<key id="w" for="node" attr.name="weight"><default>7</default></key>'
        self.assertEqual(solve("clique", "-", given=graphml('<node id="a"><data key="w">2</data></node><node id="b"/>', keys))["value"], 7)

    def test_bad_markup_is_refused(self) -> None:
        self.refused("clique", '<!DOCTYPE g [<!ENTITY x SYSTEM "other.xml">]>' + graphml('<node id="&x;"/>'), "never expanded")
        self.refused("clique", "<graphml>" + "<a>" * 100_000, "limit of 64")
        self.refused("clique", '{"a":' + "[" * 100_000, "limit of 64")
        self.refused("clique --max-bytes 30", graphml('<node id="a"/>'), "limit of 30 bytes")
        self.refused("clique", graphml('<node id="a"/>\n<node id="b">'), "line 2: the XML is malformed")
        self.refused("clique", graphml('<node id="a"><graph/></node>'), "nested graphs")
        self.refused("clique", graphml('<node id="a"/><edge source="a" target="b"/>'), "not among the vertices")
        self.refused("clique", '{"nodes": [{"id": 1}], "adjacency": [[]]}', "node_link_data")
        self.refused("cut", '{"links": [{"source": 1, "target": 2, "weight": NaN}]}', "not a finite number")
        self.refused("cut", '{"links": [{"source": 1, "target": 2}', "the JSON is malformed")


if __name__ == "__main__":
    unittest.main()
