#!/usr/bin/env python3
"""Times the heaviest independent set of two weighted disk graphs, one ten times the size of the other."""

from __future__ import annotations

import argparse
import json
import math
import random
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from suite import run_median

MEAN_DEGREE = 9


def disk_graph(size: int, seed: int) -> str:
    """Random points in a square, joined if they are within 1, in DIMACS."""
    draw = random.Random(seed)
    side = math.sqrt(math.pi * size / MEAN_DEGREE)
    cells: defaultdict[tuple[int, int], list[tuple[int, complex]]] = defaultdict(list)
    edges: list[str] = []
    for vertex in range(1, size + 1):
        point = complex(draw.uniform(0, side), draw.uniform(0, side))
        x, y = int(point.real), int(point.imag)
        near = (each for i in (-1, 0, 1) for j in (-1, 0, 1) for each in cells[x + i, y + j])
        edges += (f"e {other} {vertex}\n" for other, place in near if abs(place - point) <= 1)
        cells[x, y].append((vertex, point))
    weights = (f"n {vertex} {draw.randint(1, 200)}\n" for vertex in range(1, size + 1))
    return "".join((f"p edge {size} {len(edges)}\n", *weights, *edges))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--vertices", type=int, default=25_000, help="of the smaller graph")
    parser.add_argument("--seed", type=int, default=1)
    given = parser.parse_args()
    seconds: list[float] = []
    with tempfile.TemporaryDirectory() as folder:
        for size in (given.vertices, 10 * given.vertices):
            file = Path(folder, "disks.clq")
            file.write_text(disk_graph(size, given.seed))
            run = run_median([given.program, "independent-set", str(file), "--json", "--threads", "1"], 600, 5)
            if not run.finished:
                sys.exit(f"{given.program} did not finish on {size:,} vertices")
            seconds.append(run.seconds)
            print(f"{size:,} vertices: {json.loads(run.output)['status']}, {run.seconds:.3f} s")
    print(f"Ratio: {seconds[1] / seconds[0]:.1f}")
    return 0


if __name__ == "__main__":
    sys.exit(main())
