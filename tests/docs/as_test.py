"""Writes an example, or the C++ snippets of a page, as one source file of the tests.

An example runs and must return 0. A snippet is only compiled: at namespace scope if it starts with
a class, and otherwise as the body of a function that sees the namespace and the time literals.
"""

import re
import sys
from pathlib import Path

INCLUDE = re.compile(r"^#include .*$", re.MULTILINE)
SNIPPET = re.compile(r"^```cpp\n(.*?)^```", re.MULTILINE | re.DOTALL)


def placed(code: str, source: Path, line: int) -> str:
    return f'#line {line} "{source.as_posix()}"\n{INCLUDE.sub("", code)}'


def main() -> None:
    source, target = map(Path, sys.argv[1:])
    text = source.read_text(encoding="utf-8")
    name = "of_" + re.sub(r"\W", "_", source.name)
    if source.suffix == ".cpp":
        included = INCLUDE.findall(text)
        body = f'{placed(text, source, 1)}TEST_CASE("example {source.stem}") {{ CHECK(main() == 0); }}\n'
    else:
        included = ["#include <cliquary/cliquary.hpp>", "#include <fstream>", "#include <iostream>"]
        body = "using namespace cliquary;\nusing namespace std::chrono_literals;\n"
        for number, snippet in enumerate(SNIPPET.finditer(text)):
            included += INCLUDE.findall(snippet[1])
            code = placed(snippet[1], source, text.count("\n", 0, snippet.start(1)) + 1)
            body += code if re.match("class |struct ", snippet[1]) else f"void snippet_{number}() {{\n{code}}}\n"
    head = "\n".join([*included, "#include <doctest/doctest.h>"])
    target.write_text(f"{head}\n\nnamespace {name} {{\n{body}}}\n", encoding="utf-8")


if __name__ == "__main__":
    main()
