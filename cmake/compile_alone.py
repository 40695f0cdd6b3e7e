"""Checks that every source compiles on its own. A folder that is built as one unit would hide a missing include.

Usage: compile_alone.py BUILD_FOLDER JOBS [PART_OF_A_PATH...]
"""
import json
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path


def commands(build: Path) -> list[list[str]]:
    """For each source of a unit, the unit's command, made to stop before it generates code."""
    found = []
    for entry in json.loads((build / "compile_commands.json").read_text()):
        if "UnifiedSource" not in entry["file"]:
            continue
        words = shlex.split(entry["command"])
        for source in re.findall(r'#include "(.+)"', Path(entry["file"]).read_text()):
            found.append([*words[:words.index("-o")], "-O0", "-fsyntax-only", source])
    return found


def compiles(command: list[str]) -> bool:
    return subprocess.run(command, check=False).returncode == 0


def main(build: str, jobs: str, *parts: str) -> int:
    chosen = [command for command in commands(Path(build)) if not parts or any(part in command[-1] for part in parts)]
    with ThreadPoolExecutor(int(jobs)) as pool:
        passed = list(pool.map(compiles, chosen))
    print(f"{sum(passed)} of {len(passed)} sources compile on their own")
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
