"""Runs clang-tidy on all code: tidy.py CLANG_TIDY FLAGS...

Its time goes to the templates that each source instantiates, so the sources are joined into one
unit that shares them. One that adds nothing to `cliquary` gets a namespace, after its includes.
"""

import re
import subprocess
import sys
from pathlib import Path

UNIT = Path("build/tidy.cpp")
# These define what another source, or the standard library, defines.
ALONE = ("examples/cli/cluster_alone.cpp", "tests/solve/allocation_test.cpp", "tests/support/main.cpp")


def joined(source: Path, number: int) -> str:
    text = source.read_text(encoding="utf-8")
    whole = f'#include "../{source}"\n'
    if re.search(r"^namespace cliquary|^template .*cliquary::", text, re.MULTILINE):
        return whole
    includes = ""
    for opening, name in re.findall(r'^#include ([<"])(.*)[>"]', text, re.MULTILINE):
        beside = source.parent / name
        includes += f'#include "../{beside}"\n' if opening == '"' and beside.exists() else f"#include <{name}>\n"
    return f"{includes}namespace source_{number} {{\n{whole}}}\n"


def main() -> int:
    tidy, *flags = sys.argv[1:]
    sources = [source for top in ("tests", "examples", "bench") for source in sorted(Path(top).rglob("*.cpp"))]
    lines = "".join(joined(s, i) for i, s in enumerate(sources) if s.as_posix() not in ALONE).splitlines()
    UNIT.parent.mkdir(exist_ok=True)
    UNIT.write_text("".join(f"{line}\n" for i, line in enumerate(lines) if line == "}" or line not in lines[:i]))
    # A `main` in a namespace has no implicit return.
    return subprocess.call([tidy, "--quiet", UNIT, *ALONE, "--", *flags, "-Wno-return-type", "-fno-caret-diagnostics"])


if __name__ == "__main__":
    sys.exit(main())
