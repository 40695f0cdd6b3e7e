#!/usr/bin/env python3
"""Time the design of a concrete building of 51 240 members under 30 combinations, and its note."""
import argparse
import math
import os
import shutil
import tempfile
from pathlib import Path

from timing import WHOLE, measure, medians, print_table, timed

MODEL = """portique: 1
title: Concrete benchmark building
materials:
  B30: {{type: concrete, fc28: 30 MPa, fe: 500 MPa}}
sections:
  low: {{shape: rectangle, b: 110 cm, h: 110 cm}}
  middle: {{shape: rectangle, b: 90 cm, h: 90 cm}}
  high: {{shape: rectangle, b: 70 cm, h: 70 cm}}
  beam: {{shape: rectangle, b: 45 cm, h: 90 cm}}
grid: {{x: {x}, y: {y}, storeys: [{{count: 40, height: 3}}], supports: fixed}}
columns: [{{section: low, material: B30}}, {{storeys: 14..27, section: middle}}, {{storeys: 28..40, section: high}}]
beams: {{section: beam, material: B30}}
cases:
  G: {{nature: permanent, self_weight: true, loads: [{{member: {{role: beam}}, uniform: -12}}]}}
  Q: {{nature: live, loads: [{{member: {{role: beam}}, uniform: -4}}]}}
  Wx: {{nature: wind, loads: [{{node: {{storeys: 1..40}}, fx: 2}}]}}
  Wy: {{nature: wind, loads: [{{node: {{storeys: 1..40}}, fy: 2}}]}}
combinations:
"""
BROWSER = ("--headless", "--screenshot", "--disable-gpu", "--no-first-run", "--disable-background-networking",
           "--disable-component-update", "--disable-quic", "--disable-sync")
ANALYSIS = ("numbering", "ordering", "factorising", "loads and reactions", "solving the cases")


def model() -> str:
    """Without diaphragms, so that every beam has an axial force. 22 combinations are ultimate, and 8 of service."""
    winds = [f"{case}: {sign}" for case in ("Wx", "Wy") for sign in ("", "-")]
    windy = ("G: 1.35, Q: 1.5, {}1.2", "G: 1.35, Q: 1, {}1.8", "G: 1.35, {}1.8", "G: 1, {}1.8", "G: 1, Q: 1, {}1.8")
    ultimate = ["G: 1.35", "G: 1.35, Q: 1.5"] + [factors.format(wind) for factors in windy for wind in winds]
    service = [factors.format(wind) for factors in ("G: 1, Q: 1, {}0.77", "G: 1, Q: 0.77, {}1") for wind in winds]
    lines = [f"  {state}{i}: {{factors: {{{factors}}}, limit_state: {state}}}"
             for state, all_factors in (("uls", ultimate), ("sls", service)) for i, factors in enumerate(all_factors)]
    return MODEL.format(x=list(range(0, 105, 5)), y=list(range(0, 84, 4))) + "\n".join(lines) + "\n"


def opening(note: Path) -> float:
    as_root = ["--no-sandbox"] if os.geteuid() == 0 else []
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        run = timed(["chromium", *BROWSER, *as_root, f"--user-data-dir={folder}", note.as_uri()], Path(folder))
        return run.figures[WHOLE] if (Path(folder) / "screenshot.png").exists() else math.nan


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--runs", type=int, default=3)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "concrete.yaml"
        path.write_text(model())
        runs = [measure(arguments.program, path, options=()) for _ in range(arguments.runs)]
        for run in runs:
            run["static analysis (s)"] = sum(run[f"{phase} (s)"] for phase in ANALYSIS)
            run["**design over static analysis**"] = run["checking (s)"] / run["static analysis (s)"]
            run["**the note over the rest**"] = run["writing the note (s)"] / (run[WHOLE] - run["writing the note (s)"])
            if shutil.which("chromium"):
                run["Chromium starts, and shows the note (s)"] = opening(path.with_suffix(".out") / "report.html")
    print_table({"Median": medians(runs)})


if __name__ == "__main__":
    main()
