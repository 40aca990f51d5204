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
# As templates the test cases are read, and instantiate little. The program instantiates the library.
PRELUDE = """#include <doctest/doctest.h>
#undef TEST_CASE
#undef TEST_CASE_TEMPLATE
#undef TEST_CASE_TEMPLATE_APPLY
#undef TEST_CASE_TEMPLATE_INVOKE
#define TEST_CASE_TEMPLATE(name, Type, ...) template <class Type> void DOCTEST_ANONYMOUS(test_)()
#define TEST_CASE(name) TEST_CASE_TEMPLATE(name, , )
#define TEST_CASE_TEMPLATE_APPLY(...) static_assert(true)
#define TEST_CASE_TEMPLATE_INVOKE(...) static_assert(true)
"""
# What the joining causes: a `main` in a namespace has no implicit return, and no test is called.
QUIET = ("-Wno-return-type", "-Wno-unused-function", "-Wno-unneeded-internal-declaration",
         "-Wno-unneeded-member-function", "-Wno-gnu-zero-variadic-macro-arguments")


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
    once = (line for i, line in enumerate(lines) if line == "}" or line not in [*PRELUDE.splitlines(), *lines[:i]])
    UNIT.write_text(PRELUDE + "\n".join(once) + "\n")
    return subprocess.call([tidy, "--quiet", UNIT, *ALONE, "--", *flags, *QUIET, "-fno-caret-diagnostics"])


if __name__ == "__main__":
    sys.exit(main())
