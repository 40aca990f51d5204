"""Runs the program under test, whose path is in the environment variable CLIQUARY."""

import json
import os
import subprocess
from typing import Any

PATH = os.environ["CLIQUARY"]


def run(*arguments: str, given: str = "") -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        [PATH, *arguments], input=given, capture_output=True, text=True, timeout=300, check=False
    )


def solve(*arguments: str, given: str = "") -> dict[str, Any]:
    done = run(*arguments, "--json", given=given)
    assert done.returncode == 0, done.stderr
    result: dict[str, Any] = json.loads(done.stdout)
    return result
