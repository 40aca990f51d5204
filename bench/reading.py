"""Prints the time and the memory that the program takes to read each format: reading.py PROGRAM [MB...]

The files are generated. A time limit of 0 skips the search, but not the first answer.
"""

import itertools
import math
import os
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

RUNS = 3
VERTICES_PER_MB = 5000
DEGREE = 97

# What stands first, for each vertex, between the two, for each edge, and last.
LISTS = {
    "edges": ("", "", "", "{u} {v}\n", ""),
    "dimacs": ("p edge {n} 0\n", "", "", "e {u} {v}\n", ""),
    "csv": ("source,target,weight\n", "", "", "v{u},v{v},7\n", ""),
    "networkx": ("", "", "", "{u} {v} {{'weight': 7}}\n", ""),
    "pajek": ("*Vertices {n}\n", "", "*Edges\n", "{u} {v}\n", ""),
    "gml": ("graph [\n", "node [ id {u} ]\n", "", "edge [ source {u} target {v} weight 7 ]\n", "]\n"),
    "graphml": ("<graphml><graph>\n", '<node id="{u}"/>\n', "", '<edge source="{u}" target="{v}"><data key="weight">7</data></edge>\n', "</graph></graphml>\n"),
    "node-link": ('{{"links":[', "", "", '{{"source": {u}, "target": {v}, "weight": 7}},', '{"source": 1, "target": 1, "weight": 7}]}'),
}


def list_of(name: str, megabytes: int) -> Iterator[str]:
    first, vertex, between, edge, last = LISTS[name]
    size = VERTICES_PER_MB * megabytes
    yield first.format(n=size) + "".join(vertex.format(u=u + 1) for u in range(size)) + between
    written = 0
    for u in itertools.takewhile(lambda _: written < megabytes * 10**6, range(size)):
        edges = "".join(edge.format(u=u + 1, v=(u + 1 + 241 * k) % size + 1) for k in range(DEGREE))
        written += len(edges)
        yield edges
    yield last


def matrix_of(name: str, megabytes: int) -> Iterator[str]:
    size = math.isqrt(megabytes * 10**6 // 8)
    cells = [f"{1 + k / 10**4:.5f}" for k in range(2 * size)]
    yield f"{size}\n" if name == "phylip" else ""
    for i in range(size):
        yield f"t{i} " + " ".join(cells[i : i + size]) + "\n"


def measured(command: list[str]) -> tuple[float, int]:
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{' '.join(command)} failed")
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss // 1024


def main() -> None:
    program, *sizes = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "instance")
        for name, megabytes in itertools.product([*LISTS, "matrix", "phylip"], map(int, sizes or ["10", "100"])):
            with file.open("w", encoding="ascii") as out:
                out.writelines(list_of(name, megabytes) if name in LISTS else matrix_of(name, megabytes))
            command = "clique" if name in ("edges", "dimacs") else "cut"
            seconds, memory = min(measured([program, command, str(file), "--time-limit", "0"]) for _ in range(RUNS))
            print(f"{name:10} {megabytes:4} MB  {command:6} {seconds:6.2f} s {memory:5} MB", flush=True)


if __name__ == "__main__":
    main()
