#!/usr/bin/env python3
"""Compares what it costs to compile against this checkout and against an earlier commit.

Times are the CPU time of the compiler, one process at a time, and memory is that of its largest
process. The earlier commit gets <cliquary/cliquary.hpp> where it has no header for the family.
"""

from __future__ import annotations

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
FIRST_PROGRAM = """
int main() {
  cliquary::dense_graph<std::int64_t> g(6);
  g.add_edge(0, 1);
  g.set_weight(0, 3);
  return cliquary::max_weight_clique(g).value == 4 ? 0 : 1;
}
"""
CUT_PROGRAM = """
int main() {
  cliquary::edge_weighted_graph<std::int64_t> g(2);
  g.add_edge(0, 1, 3);
  return cliquary::max_cut(g).value == 3 ? 0 : 1;
}
"""
# What linking cliquary::cliques defines.
LINKED = ("-DCLIQUARY_COMPILED_CLIQUES_INT64", "-DCLIQUARY_COMPILED_SEARCHES_INT64")


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def cost_of(command: list[str]) -> Cost:
    process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode != 0:
        sys.exit(f"This failed: {shlex.join(command)}")
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def compile_cost(compiler: str, tree: Path, header: str, body: str, *flags: str) -> Cost:
    known = header if (tree / "include/cliquary" / header).is_file() else "cliquary.hpp"
    source = tree / "measured.cpp"
    source.write_text(f"#include <cliquary/{known}>\n{body}", encoding="utf-8")
    eigen = subprocess.check_output(["pkg-config", "--cflags", "eigen3"], text=True).split()
    usual = ["-std=c++20", "-O2", f"-I{tree}/include", *eigen]
    return cost_of([compiler, *usual, *flags, "-c", str(source), "-o", f"{source}.o"])


def clone(commit: str, folder: Path) -> Path:
    subprocess.run(["git", "clone", "--quiet", "--no-checkout", str(ROOT), str(folder)], check=True)
    subprocess.run(["git", "-C", str(folder), "checkout", "--quiet", "--detach", commit], check=True)
    return folder


def print_row(name: str, before: Cost, now: Cost) -> None:
    times = f"{before.seconds:.1f} | {now.seconds:.1f} | {now.seconds / before.seconds:.3f}"
    print(f"| {name} | {times} | {before.megabytes:.0f} | {now.megabytes:.0f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", help="the earlier commit; it is compared with HEAD")
    parser.add_argument("--compiler", default="g++")
    parser.add_argument("--program", action="store_true", help="also run examples/run.sh, which takes minutes")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        old, new = clone(given.commit, Path(folder, "old")), clone("HEAD", Path(folder, "new"))

        def cost(tree: Path, header: str, body: str, *flags: str) -> Cost:
            return compile_cost(given.compiler, tree, header, body, *flags)

        print("| Source | Seconds before | Now | Ratio | MB before | Now |\n|---|--:|--:|--:|--:|--:|")
        first = cost(old, "cliques.hpp", FIRST_PROGRAM)
        print_row("The first program, linked", first, cost(new, "cliques.hpp", FIRST_PROGRAM, *LINKED))
        print_row("The first program, from headers", first, cost(new, "cliques.hpp", FIRST_PROGRAM))
        print_row("`max_cut`, from headers", *(cost(tree, "quadratic.hpp", CUT_PROGRAM) for tree in (old, new)))
        print_row("`cliquary.hpp` alone", *(cost(tree, "cliquary.hpp", "") for tree in (old, new)))
        if given.program:
            print_row("`examples/run.sh`", *(cost_of([str(tree / "examples/run.sh")]) for tree in (old, new)))


if __name__ == "__main__":
    main()
