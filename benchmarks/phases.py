#!/usr/bin/env python3
"""Time `portique run --no-report` on the benchmark building, phase by phase, and print a Markdown table of medians."""
import argparse
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from building import building


def measure(program: str, model: Path) -> dict[str, float]:
    """One run, into a fresh folder: the seconds of each phase and of the whole process, and the peak memory."""
    with tempfile.TemporaryDirectory() as folder, tempfile.TemporaryFile("w+") as log:
        start = time.perf_counter()
        process = subprocess.Popen([program, "run", str(model), "-o", folder, "--no-report", "--timings"],
                                   stdout=subprocess.DEVNULL, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        log.seek(0)
        text = log.read()
        if process.returncode != 0:
            sys.exit(text)
        figures = {f"{name} (s)": float(value) for value, name in re.findall(r"time: *(\S+) s  (.*)", text)}
        return {**figures, "**whole process (s)**": seconds, "peak memory (GB)": usage.ru_maxrss * 1024 / 1e9,
                "results.h5 (GB)": (Path(folder) / "results.h5").stat().st_size / 1e9}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--size", type=int, nargs=3, default=[20, 20, 40], metavar=("NX", "NY", "STOREYS"))
    parser.add_argument("--runs", type=int, default=5)
    arguments = parser.parse_args()
    nx, ny, storeys = arguments.size

    columns: dict[str, list[dict[str, float]]] = {}
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "building.yaml"
        for title, modes, diaphragms in (("Static", 0, False), ("12 modes too", 12, False),
                                         ("12 modes, diaphragms", 12, True)):
            model.write_text("\n".join(building(nx, ny, storeys, modes, diaphragms)))
            columns[title] = [measure(arguments.program, model) for _ in range(arguments.runs)]

    print("| | " + " | ".join(columns) + " |\n|---|" + "---:|" * len(columns))
    for row in columns["12 modes too"][0]:
        cells = [f"{statistics.median(run[row] for run in runs):.2f}" if row in runs[0] else ""
                 for runs in columns.values()]
        print(f"| {row} | " + " | ".join(cells) + " |")


if __name__ == "__main__":
    main()
