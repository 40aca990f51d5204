"""Plots the time of a call against tightness, as SVG: plot_oracles.py results.json > plot.svg

The input is what a program that uses <cliquary/bench.hpp> writes with --benchmark_out=results.json.
Each oracle is one point: the mean over its depths, weighted by the nodes that the search had at each.
"""

from __future__ import annotations

import argparse
import json
import math
import os
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

MICROSECONDS = {"ns": 1e-3, "us": 1.0, "ms": 1e3, "s": 1e6}
LEFT, TOP, WIDTH, HEIGHT, LINE = 70, 20, 440, 300, 15


class Point(NamedTuple):
    name: str
    microseconds: float
    tightness: float


def points_of(runs: list[dict[str, Any]]) -> list[Point]:
    levels = defaultdict(list)
    for run in runs:
        if "tightness" in run and run.get("run_type") != "aggregate":
            levels[run["name"].rpartition("/depth:")[0]].append(run)
    shared = os.path.commonprefix([name.split("/")[:0:-1] for name in levels]) if levels else []
    points = []
    for name, own in levels.items():
        nodes = sum(run["nodes"] for run in own)
        time = sum(run["nodes"] * run["cpu_time"] * MICROSECONDS[run["time_unit"]] for run in own) / nodes
        tightness = sum(run["nodes"] * run["tightness"] for run in own) / nodes
        points.append(Point(name.rsplit("/", len(shared))[0], time, tightness))
    return points


def draw(points: list[Point]) -> str:
    first = math.floor(math.log10(min(point.microseconds for point in points)))
    last = math.floor(math.log10(max(point.microseconds for point in points))) + 1
    least = min(0.9, math.floor(10 * min(point.tightness for point in points)) / 10)

    def x(microseconds: float) -> float:
        return round(LEFT + WIDTH * (math.log10(microseconds) - first) / (last - first), 1)

    def y(tightness: float) -> float:
        return round(TOP + HEIGHT * (1 - tightness) / (1 - least), 1)

    def text(left: float, top: float, anchor: str, words: str, more: str = "") -> str:
        return f'<text x="{left}" y="{top}" text-anchor="{anchor}"{more}>{escape(words)}</text>'

    parts = ['<rect width="100%" height="100%" fill="white"/>']
    for time in (10.0**power for power in range(first, last + 1)):
        parts += [f'<path d="M{x(time)} {TOP}v{HEIGHT}" stroke="#ddd"/>', text(x(time), y(least) + 18, "middle", f"{time:g}")]
    for share in (least + (1 - least) * step / 5 for step in range(6)):
        parts += [f'<path d="M{LEFT} {y(share)}h{WIDTH}" stroke="#ddd"/>', text(LEFT - 8, y(share) + 4, "end", f"{share:.2f}")]
    parts.append(text(LEFT + WIDTH / 2, y(least) + 40, "middle", "Microseconds for a call"))
    parts.append(text(-TOP - HEIGHT / 2, 18, "middle", "Tightness", ' transform="rotate(-90)"'))
    label = 0.0
    for point in sorted(points, key=lambda point: (-point.tightness, -point.microseconds)):
        left, top = x(point.microseconds), y(point.tightness)
        label = max(label + LINE, top)
        parts.append(f'<path d="M{left} {top}L{LEFT + WIDTH + 12} {label}" stroke="#999" stroke-dasharray="2"/>')
        parts += [f'<circle cx="{left}" cy="{top}" r="4" fill="#0072b2"/>', text(LEFT + WIDTH + 16, label + 4, "start", point.name)]
    width = LEFT + WIDTH + 30 + 8 * max(len(point.name) for point in points)
    height = max(TOP + HEIGHT + 55, label + LINE)
    head = f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="13">'
    return "\n".join([head, *parts, "</svg>\n"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("results", type=Path)
    results = parser.parse_args().results
    try:
        points = points_of(json.loads(results.read_text(encoding="utf-8"))["benchmarks"])
    except (OSError, ValueError, KeyError, TypeError) as wrong:
        sys.exit(f"{results}: cannot read it as the JSON of Google Benchmark: {wrong}")
    if not points:
        sys.exit(f"{results}: it has no benchmark of an oracle's calls")
    sys.stdout.write(draw(points))


if __name__ == "__main__":
    main()
