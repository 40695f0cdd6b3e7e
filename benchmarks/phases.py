#!/usr/bin/env python3
"""Time `portique run --no-report` on the benchmark building, phase by phase, and print a Markdown table of medians."""
import argparse
import tempfile
from pathlib import Path

from building import building
from timing import Figures, measure, medians, print_table

# Modes, diaphragms, combinations.
VARIANTS = {"Static": (0, False, 0), "12 modes too": (12, False, 0), "Diaphragms": (0, True, 0),
            "100 combinations": (0, False, 100)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--size", type=int, nargs=3, default=[20, 20, 40], metavar=("NX", "NY", "STOREYS"))
    parser.add_argument("--runs", type=int, default=5)
    parser.add_argument("--static", action="store_true", help="leave out the other variants")
    arguments = parser.parse_args()
    nx, ny, storeys = arguments.size

    runs: dict[str, list[Figures]] = {title: [] for title in (["Static"] if arguments.static else VARIANTS)}
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "building.yaml"
        for title in list(runs) * arguments.runs:
            model.write_text("\n".join(building(nx, ny, storeys, *VARIANTS[title])))
            runs[title].append(measure(arguments.program, model))
    print_table({title: medians(figures) for title, figures in runs.items()})


if __name__ == "__main__":
    main()
