#!/usr/bin/env python3
"""Write the benchmark building as a Portique model, on standard output.

Bays are 5 m along x and 4 m along y, storeys 3 m, feet fixed, members weightless. G and Q load every beam; Wx and Wy
push every free node, each of which carries 12 t.
"""
import argparse
import itertools
import random
import sys
from typing import Iterator

HEADER = """portique: 1
title: Benchmark building {nx} x {ny} x {storeys}
materials:
  concrete: {{E: 3.2e7, nu: 0.2}}
sections:
  column: {{A: 0.25, Iy: 0.0052, Iz: 0.0052, J: 0.0088}}
  beam: {{A: 0.15, Iy: 0.0031, Iz: 0.0011, J: 0.0028}}"""


def node(i: int, j: int, k: int) -> str:
    return f"n{i}_{j}_{k}"


def building(nx: int, ny: int, storeys: int, modes: int = 0, diaphragms: bool = False,
             combinations: int = 0) -> Iterator[str]:
    """The lines of the model."""
    grid = [(i, j, k) for k, j, i in itertools.product(range(storeys + 1), range(ny + 1), range(nx + 1))]
    free = [point for point in grid if point[2] > 0]
    columns = [(node(i, j, k - 1), node(i, j, k)) for i, j, k in free]
    beams = [(node(i - 1, j, k), node(i, j, k)) for i, j, k in free if i > 0]
    beams += [(node(i, j - 1, k), node(i, j, k)) for i, j, k in free if j > 0]

    yield HEADER.format(nx=nx, ny=ny, storeys=storeys)
    yield "nodes:"
    yield from (f"  {node(i, j, k)}: [{5 * i}, {4 * j}, {3 * k}]" for i, j, k in grid)
    yield "members:"
    for section, members in (("column", columns), ("beam", beams)):
        for number, (a, b) in enumerate(members):
            yield f"  {section[0]}{number}: {{nodes: [{a}, {b}], section: {section}, material: concrete}}"
    yield "supports:"
    yield from (f"  {node(*point)}: fixed" for point in grid if point[2] == 0)
    if diaphragms:
        yield "diaphragms:"
        yield from (f"  floor{k}: {{z: {3 * k}}}" for k in range(1, storeys + 1))
    yield "cases:"
    for case, load in (("G", -20), ("Q", -6)):
        yield f"  {case}:\n    loads:"
        yield from (f"      - {{member: b{number}, uniform: {load}}}" for number in range(len(beams)))
    for axis in "xy":
        yield f"  W{axis}:\n    loads:"
        yield from (f"      - {{node: {node(*point)}, f{axis}: 1}}" for point in free)
    if combinations:
        chance = random.Random(1)
        yield "combinations:"
        for number in range(combinations):
            factors = (chance.uniform(*span) for span in ((0.8, 1.35), (0, 1.5), (-1.8, 1.8), (-1.8, 1.8)))
            yield "  C{}: {{G: {:.3f}, Q: {:.3f}, Wx: {:.3f}, Wy: {:.3f}}}".format(number, *factors)
    if modes:
        yield f"modal: {{modes: {modes}}}\nmass:\n  nodes:"
        yield from (f"    {node(*point)}: 12" for point in free)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("nx", "ny", "storeys"):
        parser.add_argument(name, type=int)
    parser.add_argument("--modes", type=int, default=0)
    parser.add_argument("--combinations", type=int, default=0)
    parser.add_argument("--diaphragms", action="store_true")
    sys.stdout.writelines(line + "\n" for line in building(**vars(parser.parse_args())))


if __name__ == "__main__":
    main()
