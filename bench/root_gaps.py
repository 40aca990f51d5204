#!/usr/bin/env python3
"""Prints the mean root gap, in percent, of each linear model on the GKD-b instances of a catalog."""

import argparse
import csv
import json
import re
import statistics
import subprocess
from collections import defaultdict
from pathlib import Path

MODELS = ("classical", "glover", "star", "t-plain", "t-lifted")


def gap(program: str, file: Path, optimum: float, options: list[str]) -> float:
    command = [program, "diverse", str(file), "--relax", "--json", *options]
    bound: float = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["bound"]
    return 100 * (bound / optimum - 1)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalog", type=Path)
    parser.add_argument("--program", default=str(Path(__file__).parent.parent / "build/program/cliquary"))
    parser.add_argument("--lp", default="embedded")
    parser.add_argument("--most-items", type=int, default=50)
    given = parser.parse_args()

    groups: dict[tuple[int, int], list[tuple[Path, float]]] = defaultdict(list)
    with given.catalog.open(encoding="utf-8-sig") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            sizes = re.search(r"GKD-b_\d+_n(\d+)_m(\d+)", row["file"])
            if sizes and int(sizes[1]) <= given.most_items:
                groups[int(sizes[1]), int(sizes[2])].append((given.catalog.parent / row["file"], float(row["value"])))

    print("| n, m | " + " | ".join(MODELS) + " |\n|---|" + "--:|" * len(MODELS))
    for (items, size), group in sorted(groups.items()):
        means = (
            statistics.mean(gap(given.program, *each, ["--model", model, "--lp", given.lp]) for each in group)
            for model in MODELS
        )
        print(f"| {items}, {size} | " + " | ".join(f"{mean:.2f}" for mean in means) + " |", flush=True)


if __name__ == "__main__":
    main()
