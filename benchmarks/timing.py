"""Times whole processes."""
import os
import re
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from pathlib import Path
from typing import Mapping, NamedTuple, Optional, Sequence

Figures = dict[str, float]
WHOLE, MEMORY = "**whole process (s)**", "peak memory (GB)"


class Run(NamedTuple):
    status: int
    log: str
    figures: Figures


def timed(command: Sequence[str], folder: Path, variables: Optional[Mapping[str, str]] = None,
          limit: float = 86400) -> Run:
    """Runs a command in a folder, and kills it after `limit` seconds."""
    with tempfile.TemporaryFile("w+") as log, tempfile.NamedTemporaryFile("r") as peak:
        start = time.perf_counter()
        # A direct child would report this script's own memory as its peak.
        process = subprocess.Popen(["/usr/bin/time", "-qf", "%M", "-o", peak.name, *command], cwd=folder,
                                   env={**os.environ, **(variables or {})}, stdin=subprocess.DEVNULL,
                                   stdout=subprocess.DEVNULL, stderr=log, start_new_session=True)
        alarm = threading.Timer(limit, os.killpg, (process.pid, signal.SIGKILL))
        alarm.start()
        status = process.wait()
        seconds = time.perf_counter() - start
        alarm.cancel()
        log.seek(0)
        return Run(status, log.read(), {WHOLE: seconds, MEMORY: float(peak.read() or "nan") * 1024 / 1e9})


def measure(program: str, model: Path, options: Sequence[str] = ("--no-report",)) -> Figures:
    """One run of Portique, into a fresh folder beside the model, with the seconds of each phase."""
    folder = model.with_suffix(".out")
    for old in folder.glob("*"):
        old.unlink()
    run = timed([os.path.abspath(program), "run", model.name, "-o", folder.name, "--timings", *options], model.parent)
    if run.status != 0:
        sys.exit(run.log)
    figures = {f"{name} (s)": float(value) for value, name in re.findall(r"time: *(\S+) s  (.*)", run.log)}
    for flops, speed in re.findall(r"takes (\S+) operations, and the cores do (\S+) a second", run.log):
        figures["the factor's operations at DGEMM's speed (s)"] = float(flops) / float(speed)
    inside = figures.get("factorising (s)", 0) + figures.get("solving the cases (s)", 0)
    figures["outside factorising and solving (%)"] = 100 * (1 - (inside + figures.get("finding the modes (s)", 0))
                                                            / run.figures[WHOLE])
    return {**figures, **run.figures, **{f"{file.name} (MB)": file.stat().st_size / 1e6 for file in folder.iterdir()}}


def medians(runs: Sequence[Figures]) -> Figures:
    return {row: statistics.median(run[row] for run in runs) for row in runs[0]}


def print_table(columns: Mapping[str, Figures]) -> None:
    print("| | " + " | ".join(columns) + " |\n|---|" + "---:|" * len(columns))
    for row in max(columns.values(), key=len):
        cells = [f"{figures[row]:.3f}" if row in figures else "" for figures in columns.values()]
        print(f"| {row} | " + " | ".join(cells) + " |")
