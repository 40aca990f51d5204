#!/usr/bin/env python3
"""Compares `cliquary intersect` with Cbc, HiGHS and CP-SAT on the edge model, one thread each.

The instances are generated in the classes of Bogue (2014). Cliquary's time is that of its whole
process; a peer's is the time in its solver. It needs `cbc`, and `highspy` and `ortools` from PyPI.
"""

from __future__ import annotations

import argparse
import importlib
import itertools
import json
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from suite import print_row, run_median, run_once, summarize

LEVELS = {"low": 0.2, "middle": 0.5, "high": 0.8}


def missing_pairs(instance: Path) -> tuple[int, int, int, list[tuple[int, int]]]:
    (sets, elements, _, size), *held = (tuple(map(int, line.split())) for line in instance.open())
    every = itertools.product(range(1, sets + 1), range(1, elements + 1))
    return sets, elements, size, sorted(set(every).difference(held))


def solve_with(peer: str, instance: Path, model: Path, limit: float) -> tuple[float, int | None]:
    """The seconds, and the optimum if it was proven."""
    if peer == "Cbc":
        run = run_once(["cbc", str(model), "solve"], limit)
        found = re.search(r"Optimal solution found\s+Objective value: *(\S+)", run.output)
        return run.seconds, round(float(found[1])) if found else None
    if peer == "HiGHS":
        highs = importlib.import_module("highspy").Highs()
        for option, value in (("output_flag", False), ("threads", 1), ("time_limit", limit)):
            highs.setOptionValue(option, value)
        highs.readModel(str(model))
        start = time.process_time()
        highs.run()
        proven = highs.getModelStatus().name == "kOptimal"
        return time.process_time() - start, round(highs.getObjectiveValue()) if proven else None
    cp_model = importlib.import_module("ortools.sat.python.cp_model")
    sets, elements, size, missing = missing_pairs(instance)
    program = cp_model.CpModel()
    chosen = [program.NewBoolVar("") for _ in range(sets)]
    common = [program.NewBoolVar("") for _ in range(elements)]
    for s, element in missing:
        program.AddImplication(chosen[s - 1], common[element - 1].Not())
    program.Add(sum(chosen) == size)
    program.Maximize(sum(common))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = limit
    start = time.process_time()
    proven = solver.Solve(program) == cp_model.OPTIMAL
    return time.process_time() - start, round(solver.ObjectiveValue()) if proven else None


def fastest_peer(instance: Path, model: Path, limit: float) -> tuple[float, str, int | None]:
    """Each peer has a process of its own, since the two libraries cannot be loaded together."""
    best: tuple[float, str, int | None] = (limit, "none", None)
    for peer in ("CP-SAT", "HiGHS", "Cbc"):
        if best[0] >= 1:
            command = [sys.executable, __file__, "--peer", peer, str(instance), str(model), str(best[0])]
            seconds, value = json.loads(subprocess.check_output(command))
            best = (seconds, peer, value) if value is not None and seconds < best[0] else best
    return best


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--program", default=str(Path(__file__).parent.parent / "build/program/cliquary"))
    parser.add_argument("--shapes", default="50x50,70x70,30x120,120x30", help="sets x elements")
    parser.add_argument("--limit", type=float, default=30, help="seconds for a peer; a capped run counts so")
    parser.add_argument("--peer", nargs=4, help=argparse.SUPPRESS)
    given = parser.parse_args()
    if given.peer:
        print(json.dumps(solve_with(given.peer[0], Path(given.peer[1]), Path(given.peer[2]), float(given.peer[3]))))
        return 0

    print_row("Shape", "Density", "k / sets", "Seconds", "Fastest peer", "Its seconds", "Ratio")
    print("|---|---|---|--:|---|--:|--:|")
    ratios = []
    for shape, density, share in itertools.product(given.shapes.split(","), LEVELS, LEVELS):
        sets, elements = shape.split("x")
        size = round(LEVELS[share] * int(sets))
        with tempfile.TemporaryDirectory() as folder:
            instance, model = Path(folder, "instance.txt"), Path(folder, "edge.lp")
            sizes = f"--sets {sets} --elements {elements} --size {size} --density {LEVELS[density]}"
            instance.write_bytes(subprocess.check_output([given.program, "generate", "intersect", *sizes.split()]))
            command = [given.program, "intersect", str(instance), "--json", "--threads", "1"]
            run_once([*command, "--model", "edge", "--write-model", str(model), "--time-limit", "0"], 60)
            seconds, peer, value = fastest_peer(instance, model, given.limit)
            if seconds < 1:
                continue
            own = run_median(command, given.limit, 3)
        if not own.finished or value not in (None, json.loads(own.output)["value"]):
            sys.exit(f"{sizes}: {peer} finds {value}, and Cliquary {own.output or 'nothing'}")
        ratios.append(seconds / own.seconds)
        print_row(shape, density, share, f"{own.seconds:.3f}", peer, f"{seconds:.1f}", f"{ratios[-1]:.0f}")
    summarize("\nWhere the fastest peer takes over a second", ratios)
    return 0


if __name__ == "__main__":
    sys.exit(main())
