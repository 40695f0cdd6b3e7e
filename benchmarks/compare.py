#!/usr/bin/env python3
"""Run Portique and OpenSees in turn on the same models, check that they agree, and print medians and ratios."""
import argparse
import csv
import math
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

from building import building
from shapes import plane_frame, space_truss
from timing import MEMORY, WHOLE, Figures, Run, measure, medians, timed

SYSTEMS = ["Mumps -matrixType 1", "BandSPD", "UmfPack"]
DGEMM = "the factor's operations at DGEMM's speed (s)"
TOLERANCE = 1e-8


def models() -> Iterator[tuple[str, Iterator[str]]]:
    yield "20×20×40", building(20, 20, 40)
    yield "20×20×40, 12 modes", building(20, 20, 40, modes=12)
    yield "10×10×20", building(10, 10, 20)
    yield "Plane frame, 40×200", plane_frame(40, 200)
    yield "Space truss, 20×20×20", space_truss(20)
    yield "Ten members", plane_frame(2, 2)


def opensees(binary: str, folder: Path, system: str, limit: float = 86400) -> Run:
    """OpenSees exits with 0 after an error in its script, so a run without results is marked as failed."""
    results = folder / "model-opensees.tsv"
    results.unlink(missing_ok=True)
    run = timed([binary, "model.tcl"], folder, {"OPENSEES_SYSTEM": system}, limit)
    return run if results.exists() and results.stat().st_size > 0 else run._replace(status=1)


def fastest_system(binary: str, folder: Path, systems: list[str]) -> str:
    """Each is stopped once it has taken as long as the best so far."""
    best, seconds, log = "", 86400.0, ""
    for system in systems:
        status, log, figures = opensees(binary, folder, system, seconds)
        if status == 0 and figures[WHOLE] < seconds:
            best, seconds = system, figures[WHOLE]
    if not best:
        sys.exit(f"OpenSees solved the model with none of {systems}:\n{log}")
    return best


def table(program: str, folder: Path, name: str) -> list[list[str]]:
    subprocess.run([program, "show", "model.out/results.h5", name, "--csv"], cwd=folder, check=True,
                   stdout=(folder / "table.csv").open("w"))
    return list(csv.reader((folder / "table.csv").read_text("utf-8-sig").splitlines()))[1:]


def disagreement(program: str, folder: Path) -> float:
    """The largest difference: of a displacement, over the largest of its case, or of a period, over itself."""
    theirs = [line.split("\t") for line in (folder / "model-opensees.tsv").read_text().splitlines()]
    moves = {(row[1], row[2]): row[3:] for row in theirs if row[0] == "displacement"}
    largest: dict[str, float] = {}
    errors: dict[str, float] = {}
    for node, case, *six in table(program, folder, "displacements"):
        for ours, other in zip(map(float, six), map(float, moves.pop((case, node))), strict=True):
            largest[case] = max(largest.get(case, 0), abs(ours))
            errors[case] = max(errors.get(case, 0), abs(ours - other) if math.isfinite(other) else math.inf)
    found = [errors[case] / largest[case] for case in largest]
    if periods := [float(row[2]) for row in theirs if row[0] == "period"]:
        found += [abs(float(row[1]) / period - 1) for row, period in zip(table(program, folder, "modes"), periods)]
    return math.inf if moves else max(found)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("opensees", help="the path of its Tcl interpreter")
    parser.add_argument("--runs", type=int, default=3)
    parser.add_argument("--systems", nargs="+", default=SYSTEMS, help="those of OpenSees to try")
    arguments = parser.parse_args()
    program, binary = os.path.abspath(arguments.program), os.path.abspath(arguments.opensees)

    print("| Model | Portique (s) | OpenSees (s) | Its system | Times faster | Peak memory (GB) | Ratio | Difference |")
    print("|---|---:|---:|---|---:|---|---:|---:|")
    system, agree, further = "", True, []
    for title, lines in models():
        with tempfile.TemporaryDirectory() as name:
            folder, model = Path(name), Path(name) / "model.yaml"
            model.write_text("\n".join(lines))
            subprocess.run([program, "convert", model.name, "model.tcl"], cwd=folder, check=True)
            system = system if "modes" in title else fastest_system(binary, folder, arguments.systems)
            pairs: list[tuple[Figures, Figures]] = []
            for _ in range(arguments.runs):
                if (run := opensees(binary, folder, system)).status != 0:
                    sys.exit(run.log)
                pairs.append((measure(program, model), run.figures))
            ours, theirs = medians([pair[0] for pair in pairs]), medians([pair[1] for pair in pairs])
            difference = disagreement(program, folder)
            agree = agree and difference < TOLERANCE
            print(f"| {title} | {ours[WHOLE]:.3g} | {theirs[WHOLE]:.3g} | {system}",
                  f"{theirs[WHOLE] / ours[WHOLE]:.2f} | {ours[MEMORY]:.2f}, {theirs[MEMORY]:.2f}",
                  f"{ours[MEMORY] / theirs[MEMORY]:.2f} | {difference:.0e} |", sep=" | ", flush=True)
            if title == "20×20×40":
                further.append((f"{title}, the factor's operations at DGEMM's speed", ours[DGEMM]))
            if title in ("20×20×40", "10×10×20"):
                eigen = measure(program, model, ("--no-report", "--solver", "eigen"))
                further.append((f"{title}, Eigen's SimplicialLDLT, one run", eigen[WHOLE]))
    for title, seconds in further:
        print(f"| {title} | {seconds:.3g} |" + " |" * 6)
    if not agree:
        sys.exit(f"The answers differ by over {TOLERANCE}.")


if __name__ == "__main__":
    main()
