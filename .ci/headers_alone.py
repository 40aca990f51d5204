"""Compiles each header alone: headers_alone.py COMPILER FLAGS...

A header is as good as alone after others that it includes itself, since they give it nothing that it
would not have. That saves most of the time in two ways: those in BASES are precompiled, and one run
of the compiler takes a chain of headers, each of which includes the one before.
"""

import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

INCLUDE = Path("include/cliquary")
BASES = (
    "core/concepts.hpp",
    "core/search_context.hpp",
    "io/detail/graph_text.hpp",
    "problem/binary_quadratic.hpp",
    "problem/weighted_clique.hpp",
)
OTHERS = sorted({path.relative_to(INCLUDE).as_posix() for path in INCLUDE.rglob("*.hpp")} - set(BASES))


@cache
def reached(header: str) -> frozenset[str]:
    direct = re.findall(r"^#include <cliquary/(.*)>", (INCLUDE / header).read_text(), re.MULTILINE)
    return frozenset(direct).union(*map(reached, direct))


@cache
def base_of(header: str) -> str | None:
    return next((base for base in reversed(BASES) if base in reached(header)), None)


def chains() -> list[list[str]]:
    """The fewest, by a matching of each header to the one before it."""
    before: dict[str, str] = {}

    def place(lower: str, tried: set[str]) -> bool:
        for upper in OTHERS:
            if upper not in tried and lower in reached(upper) and base_of(lower) == base_of(upper):
                tried.add(upper)
                if upper not in before or place(before[upper], tried):
                    before[upper] = lower
                    return True
        return False

    def up_to(header: str) -> list[str]:
        return [*(up_to(before[header]) if header in before else []), header]

    largest_first = sorted(OTHERS, key=lambda header: -len(reached(header)))
    for header in largest_first:
        place(header, set())
    return [up_to(header) for header in largest_first if header not in before.values()]


def main() -> int:
    command = sys.argv[1:]
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:

        def source(chain: list[str]) -> Path:
            return Path(folder, chain[-1].replace("/", "-"))

        def run(chain: list[str], *flags: str) -> int:
            source(chain).write_text("".join(f"#include <cliquary/{header}>\n" for header in chain))
            return subprocess.call([*command, *flags, source(chain)])

        def precompile(base: str) -> int:
            return run([base], "-o", f"{source([base])}.gch", "-x", "c++-header")

        def check(chain: list[str]) -> int:
            base = base_of(chain[0])
            return run(chain, *(["-include", str(source([base]))] if base else []), "-fsyntax-only", "-x", "c++")

        return int(any(list(pool.map(precompile, BASES))) or any(list(pool.map(check, chains()))))


if __name__ == "__main__":
    sys.exit(main())
