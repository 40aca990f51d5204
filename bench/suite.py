#!/usr/bin/env python3
"""Runs one suite of a catalog beside peers, and prints a Markdown table of ratios.

Times are the CPU time of whole processes, one at a time. A ratio is the fastest peer's time over
Cliquary's, so more is better. The exit code is 1 if a result disagrees with the catalog.
"""

from __future__ import annotations

import argparse
import csv
import json
import math
import os
import re
import shlex
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
from dataclasses import dataclass
from pathlib import Path

from performance_profile import draw

YARDSTICK_FILE = "clique/dimacs/brock200_1.clq"
RELATIVE_TOLERANCE = 1e-7
PROFILED_FACTOR = 8


@dataclass(order=True)
class Run:
    seconds: float
    megabytes: float
    output: str
    finished: bool


def run_once(command: list[str], timeout: float) -> Run:
    with tempfile.TemporaryFile() as output:
        process = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.DEVNULL, start_new_session=True
        )
        timer = threading.Timer(timeout, os.killpg, (process.pid, signal.SIGKILL))
        timer.start()
        try:
            _, status, usage = os.wait4(process.pid, 0)
        except KeyboardInterrupt:
            os.killpg(process.pid, signal.SIGKILL)
            raise
        finally:
            timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = output.read().decode(errors="replace")
    return Run(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024, text, process.returncode == 0)


def run_median(command: list[str], timeout: float, repeats: int, to_beat: float = math.inf) -> Run:
    runs = [run_once(command, timeout)]
    while runs[0].finished and runs[0].seconds < to_beat and len(runs) < repeats:
        runs.append(run_once(command, timeout))
    return sorted(runs)[len(runs) // 2]


def agrees(found: float, expected: str) -> bool:
    if re.fullmatch(r"-?\d+", expected):
        return found == int(expected)
    return math.isclose(found, float(expected), rel_tol=RELATIVE_TOLERANCE)


def mentions(output: str, value: str) -> bool:
    return any(agrees(json.loads(n), value) for n in re.findall(r"-?(?:0|[1-9]\d*)(?:\.\d+)?", output))


def time_peers(row: dict[str, str], file: Path, value: str, own: float, given: argparse.Namespace) -> dict[str, float]:
    """Tries the catalog's favorite first. The others run once if they lose, and stop once they are off the profile."""
    times: dict[str, float] = {}
    for name, command in sorted(given.peer, key=lambda peer: bool(peer[0] != row["peer"])):
        best = min(times.values(), default=math.inf)
        worth_knowing = max(best, PROFILED_FACTOR * min(own, best) if given.profile else 0)
        run = run_median([*command, str(file)], min(given.timeout, 1.1 * worth_knowing + 0.02), given.repeats, best)
        times[name] = run.seconds if run.finished and mentions(run.output, value) else math.inf
    return times


def measure_yardstick(given: argparse.Namespace) -> float | None:
    file = given.catalog.parent / YARDSTICK_FILE
    if not shutil.which("cliquer") or not file.is_file():
        return None
    return run_median(["cliquer", "-q", "-q", str(file)], 60, 5).seconds


def parse_peer(text: str) -> tuple[str, list[str]]:
    name, _, command = text.partition("=")
    words = shlex.split(command)
    if not words or not shutil.which(words[0]):
        raise argparse.ArgumentTypeError(f"{text!r} is not NAME=COMMAND with a program that exists")
    return name, words


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalog", type=Path, help="the catalog.tsv; files are relative to it")
    parser.add_argument("suite", help="a value of its column 'suite'")
    parser.add_argument("--program", default=str(Path(__file__).parent.parent / "build/program/cliquary"))
    parser.add_argument(
        "--peer",
        action="append",
        default=[],
        type=parse_peer,
        metavar="NAME=COMMAND",
        help="gets the file as its last argument, and must print the optimum and exit with 0",
    )
    parser.add_argument("--options", default="--threads 1", help="for Cliquary, as --options='--seed 1'")
    parser.add_argument("--profile", type=Path, metavar="FILE.svg", help="draw a performance profile")
    parser.add_argument("--only", default="", help="run only the files that match this expression")
    parser.add_argument("--repeats", type=int, default=3, help="the median of so many runs counts")
    parser.add_argument("--floor", type=float, default=0, help="yardsticks that a shorter time counts as")
    parser.add_argument("--timeout", type=float, default=60, help="seconds for one run")
    given = parser.parse_args()
    if not given.catalog.is_file():
        parser.error(f"there is no catalog at {given.catalog}")
    if not shutil.which(given.program):
        parser.error(f"there is no program at {given.program}; examples/run.sh builds it")
    return given


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |", flush=True)


def summarize(title: str, ratios: list[float]) -> None:
    if ratios:
        mean = statistics.geometric_mean(ratios)
        print(f"{title}: {mean:.2f} in geometric mean of {len(ratios)}, least {min(ratios):.2f}")


def main() -> int:
    given = parse_arguments()
    with given.catalog.open(encoding="utf-8-sig") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    rows = [row for row in rows if row["suite"] == given.suite and re.search(given.only, row["file"])]
    if not rows:
        sys.exit(f"{given.catalog} has no such rows in a suite {given.suite!r}")
    yardstick = measure_yardstick(given)
    floor = given.floor * (yardstick or 0)

    print_row("Instance", "Status", "Nodes", "Seconds", "MB", "Fastest peer", "Its seconds", "Ratio", "By catalog")
    print("|---|---|--:|--:|--:|---|--:|--:|--:|")
    beside: list[float] = []
    by_catalog: list[float] = []
    times: dict[str, list[float]] = {}
    wrong = solved = 0
    for row in rows:
        file = given.catalog.parent / row["file"]
        command = [given.program, *row["command"].split(), str(file), "--json", *shlex.split(given.options)]
        own = run_median([*command, "--time-limit", str(given.timeout)], given.timeout + 10, given.repeats)
        found = json.loads(own.output) if own.finished else {"status": "FAILED", "nodes": 0}
        proven = found["status"] == "optimal"
        solved += proven
        if proven and row["status"] == "optimal" and not agrees(found["value"], row["value"]):
            found["status"] = f"WRONG: {found['value']}"
        if row["value"] and found.get("value") is not None and not agrees(found["value"], row["value"]):
            found["status"] += f" at {found['value']}, known {row['value']}"
        wrong += found["status"][0].isupper()

        # An unfinished run counts with the time that it had, which flatters it: see its status.
        cells = ["", "", "", ""]
        peers = time_peers(row, file, row["value"] or str(found.get("value", 0)), own.seconds, given)
        for name, seconds in {"Cliquary": own.seconds if proven else math.inf, **peers}.items():
            times.setdefault(name, []).append(seconds)
        if (peer := min(peers.items(), key=lambda timed: timed[1], default=("", math.inf)))[1] < math.inf:
            beside.append(max(peer[1], floor) / max(own.seconds, floor))
            cells[:3] = peer[0], f"{peer[1]:.3f}", f"{beside[-1]:.1f}"
        if yardstick and row["peer_cost"]:
            by_catalog.append(max(float(row["peer_cost"]) * yardstick, floor) / max(own.seconds, floor))
            cells[3] = f"{by_catalog[-1]:.1f}"
        print_row(file.name, found["status"], f"{found['nodes']:,}", f"{own.seconds:.3f}", f"{own.megabytes:.0f}", *cells)

    print(f"\nYardstick: {yardstick:.3f} s" if yardstick else "\nNo yardstick: it needs cliquer and " + YARDSTICK_FILE)
    print(f"Proven: {solved} of {len(rows)}")
    for name, _ in given.peer:
        if min(times[name]) == math.inf:
            print(f"{name} never printed the optimum and exited with 0 in time")
    summarize("Beside the peers", beside)
    summarize("By the catalog's costs", by_catalog)
    if given.profile:
        given.profile.write_text(draw(times, PROFILED_FACTOR), encoding="utf-8")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main())
