"""Compiles each header alone: headers_alone.py COMPILER FLAGS...

Most of that time would go to the same few includes. So those in BASES are precompiled, and a header
starts from the last of them that it includes itself, which gives it nothing that it would not have.
"""

import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

INCLUDE = Path("include").resolve()
BASES = (
    "core/concepts.hpp",
    "core/search_context.hpp",
    "io/detail/graph_text.hpp",
    "problem/binary_quadratic.hpp",
    "problem/weighted_clique.hpp",
)


@cache
def reached(header: str) -> frozenset[str]:
    direct = re.findall(r"^#include <cliquary/(.*)>", (INCLUDE / "cliquary" / header).read_text(), re.MULTILINE)
    return frozenset(direct).union(*map(reached, direct))


def main() -> int:
    command = sys.argv[1:]
    headers = sorted(str(path.relative_to(INCLUDE / "cliquary")) for path in INCLUDE.rglob("*.hpp"))
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:

        def wrapper(header: str) -> Path:
            return Path(folder, header.replace("/", "-"))

        def precompile(base: str) -> int:
            return subprocess.call([*command, "-x", "c++-header", wrapper(base), "-o", f"{wrapper(base)}.gch"])

        def check(header: str) -> int:
            start = [word for base in BASES if base in reached(header) for word in ("-include", str(wrapper(base)))]
            return subprocess.call([*command, *start[-2:], "-fsyntax-only", "-x", "c++", wrapper(header)])

        for header in headers:
            wrapper(header).write_text(f"#include <cliquary/{header}>\n")
        return int(any(list(pool.map(precompile, BASES))) or any(list(pool.map(check, headers))))


if __name__ == "__main__":
    sys.exit(main())
