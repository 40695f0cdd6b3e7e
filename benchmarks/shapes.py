"""Models of other shapes than the benchmark building, so that tuning is not to one of them."""
import itertools
import random
from typing import Iterator

STEEL = "materials: {steel: {E: 2.1e8, nu: 0.3}}"


def plane_frame(bays: int, storeys: int) -> Iterator[str]:
    """Bays of 6 m and storeys of 3 m, under its floors' weight and under wind."""
    yield f"portique: 1\nspace: 2d\n{STEEL}\nsections: {{column: {{A: 0.2, Iy: 0.01}}, beam: {{A: 0.02, Iy: 0.002}}}}"
    points = list(itertools.product(range(storeys + 1), range(bays + 1)))
    yield "nodes:"
    yield from (f"  n{k}_{i}: [{6 * i}, {3 * k}]" for k, i in points)
    yield "members:"
    for k, i in points[bays + 1:]:
        yield f"  c{k}_{i}: {{nodes: [n{k - 1}_{i}, n{k}_{i}], section: column, material: steel}}"
        if i > 0:
            yield f"  b{k}_{i}: {{nodes: [n{k}_{i - 1}, n{k}_{i}], section: beam, material: steel}}"
    yield "supports:"
    yield from (f"  n0_{i}: fixed" for i in range(bays + 1))
    yield "cases:\n  G: {loads: [{member: {role: beam}, uniform: -20}]}\n  W:\n    loads:"
    yield from (f"      - {{node: n{k}_0, fx: 5}}" for k in range(1, storeys + 1))


def space_truss(size: int) -> Iterator[str]:
    """A shaken lattice. Each node stands on three below it, and has some of the other bars of its cell."""
    chance = random.Random(1)
    cells = list(itertools.product(range(size), repeat=3))
    yield f"portique: 1\n{STEEL}\nsections: {{bar: {{A: 0.004}}}}\nnodes:"
    for cell in cells:
        x, y, z = (2 * index + chance.uniform(-0.3, 0.3) for index in cell)
        yield "  n{}_{}_{}: ".format(*cell) + f"[{x:.3f}, {y:.3f}, {z:.3f}]"
    yield "members:"
    for i, j, k in (cell for cell in cells if cell[2] > 0):
        ends = [(i, j, k - 1), (abs(i - 1), j, k - 1), (i, abs(j - 1), k - 1), (i - 1, j, k), (i, j - 1, k)]
        ends += [(i - 1, j - 1, k)] if chance.random() < 0.6 else []
        for number, (a, b, c) in enumerate(end for end in ends if min(end) >= 0):
            nodes = f"[n{i}_{j}_{k}, n{a}_{b}_{c}]"
            yield f"  m{i}_{j}_{k}_{number}: {{nodes: {nodes}, section: bar, material: steel, type: truss}}"
    yield "supports:"
    yield from (f"  n{i}_{j}_0: pinned" for i, j, k in cells if k == 0)
    yield "cases:\n  P:\n    loads:"
    yield from (f"      - {{node: n{i}_{j}_{k}, fx: 1, fz: -10}}" for i, j, k in cells if k == size - 1)
