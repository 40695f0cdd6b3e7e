#!/usr/bin/env python3
"""Plot a force diagram on a structure from its results.h5, as seen from the front (X across, Z up)."""
import argparse

import h5py
import matplotlib.pyplot as plt
import numpy as np

FORCES = ["N", "Vy", "Vz", "T", "My", "Mz"]


def plot(path: str, result: str, force: str, picture: str) -> None:
    with h5py.File(path) as f:
        names = list(f["results/names"].asstr())
        if result not in names:
            raise SystemExit(f"{path} has no result '{result}'; it has {', '.join(names)}")
        values = f["results/member_forces"][names.index(result), :, :, FORCES.index(force)]   # member, station
        stations, axes = f["model/members/stations"][:], f["model/members/axes"][:]
        ends = f["model/nodes/coordinates"][:][f["model/members/nodes"][:]]                   # member, end, xyz
        length = f.attrs["length_unit"]
        unit = f.attrs["force_unit"] + (f".{length}" if force in ("T", "My", "Mz") else "")

    peak = np.abs(values).max()
    scale = 0.15 * stations.max() / peak if peak > 0 else 0
    for (start, end), x, local, value in zip(ends, stations, axes, values):
        line = start + np.outer(x / x[-1], end - start)
        # A moment is drawn on the side that it stretches.
        curve = line - scale * np.outer(value, local[1 if force in ("Vy", "Mz") else 2])
        outline = np.vstack([line[:1], curve, line[-1:]])
        plt.fill(outline[:, 0], outline[:, 2], color="tab:blue", alpha=0.3)
        plt.plot(line[:, 0], line[:, 2], color="black")
        worst = np.abs(value).argmax()
        plt.annotate(f"{value[worst]:.4g}", (curve[worst, 0], curve[worst, 2]))
    title = f"{force} under {result}: {values.min():.5g} to {values.max():.5g} {unit} at the stations"
    plt.gca().set(title=title, xlabel=f"X ({length})", ylabel=f"Z ({length})", aspect="equal")
    plt.savefig(picture, bbox_inches="tight")
    print(title)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("path", help="a results.h5")
    parser.add_argument("result", help="a case or a combination")
    parser.add_argument("--force", choices=FORCES, default="My")
    parser.add_argument("--picture", default="diagram.png")
    plot(**vars(parser.parse_args()))
