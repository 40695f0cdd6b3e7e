"""Shear walls against beam theory and Rosman's solution for coupled walls."""
import unittest
from math import sqrt, tanh

import numpy
from numpy.testing import assert_allclose

from harness import refusal, solve

E, G, T, H = 3e7, 1.25e7, 0.2, 90


def tower(walls, load, more=""):
    """Thirty storeys, so that shear strain and the spacing of the rigid arms count for under 1 %."""
    return f"""
portique: 1
materials: {{m: {{E: {E}, nu: 0.2}}}}
sections: {{lintel: {{shape: rectangle, b: {T}, h: 0.4}}}}
grid: {{x: [0, 4, 6, 10], y: [0, 3], storeys: [{{count: 30, height: 3}}], supports: fixed, diaphragms: true}}
walls: {walls.replace("~", f"thickness: {T}, material: m")}
cases: {{P: {{loads: [{load}]}}}}
{more}"""


def pier(data, name, storey):
    return next(pier for pier in data["piers"] if (pier["name"], pier["storey"]) == (name, storey))


def inertia(*legs):
    """The centroid and the matrix of second moments of rectangles, each given as its centre and its two sides."""
    areas = numpy.array([a * b for _, (a, b) in legs])
    centroid = areas @ numpy.array([centre for centre, _ in legs]) / areas.sum()
    return centroid, sum(area * (numpy.outer(centre - centroid, centre - centroid) + numpy.diag(sides)**2 / 12)
                         for area, (centre, sides) in zip(areas, legs))


class Walls(unittest.TestCase):
    def test_a_plain_wall_bends_and_shears_and_its_ends_follow(self):
        data = solve(tower("{w: {~, x: 1..2, y: A, storeys: 1}}", "{node: A2.1, fx: 100, fz: -50}"))
        I, A = T * 4**3 / 12, T * 4
        sway = 100 * 27 / (3 * E * I) + 100 * 3 / (G * A * 5 / 6) + 100 * 9 / (2 * E * I)
        turn = 100 * 9 / (2 * E * I) + 100 * 3 / (E * I)
        end = data["results"]["P"]["displacements"]["A1.1"]
        assert_allclose(end[:3], [sway, 0, 2 * turn - 150 / (E * A)], 1e-9, 1e-15)
        forces = pier(data, "w", 1)["results"]["P"]
        assert_allclose(forces["bottom"], [100, 0, -50, 0, 400, 0], atol=1e-7)
        assert_allclose(forces["top"], [100, 0, -50, 0, 100, 0], atol=1e-7)

    def test_l_and_u_walls_bend_as_one_section(self):
        web, flange, far = ((2, 0), (4, T)), ((0, 1.5), (T, 3)), ((4, 1.5), (T, 3))
        for more, nodes, legs in (("", "A1.30", (web, flange)),
                                  (", {x: 2, y: A..B}", "[A1.30, A2.30]", (web, flange, far))):
            data = solve(tower(f"{{w: {{~, legs: [{{x: 1..2, y: A}}, {{x: 1, y: A..B}}{more}]}}}}",
                               f"{{node: {nodes}, fy: 10}}"))
            centroid, moments = inertia(*legs)
            force = 10 * (len(legs) - 1)
            sway = numpy.linalg.solve(E * moments, [0, force * H**3 / 3])
            assert_allclose(data["results"]["P"]["displacements"]["A1.30"][:2], sway, atol=0.01 * sway[1])
            assert_allclose(pier(data, "w", 11)["centroid"], [*centroid, 30])
            assert_allclose(pier(data, "w", 11)["results"]["P"]["bottom"][:5], [0, force, 0, -60 * force, 0], 0, 1e-4)

    def test_coupled_walls(self):
        data = solve(tower("{a: {~, x: 1..2, y: A}, b: {~, x: 3..4, y: A}}", "{node: A1.30, fx: 100}",
                           "beams: {y: A, section: lintel, material: m}"))
        I, flexibility = 2 * T * 4**3 / 12, 2 / (T * 4)
        alpha2 = 12 * (T * 0.4**3 / 12) * 6**2 / (2**3 * 3 * I)
        k2 = 1 + flexibility * I / 6**2
        kaH = sqrt(k2 * alpha2) * H
        N = 100 * H / (k2 * 6) * (1 - tanh(kaH) / kaH)
        sway = 100 * H**3 / (3 * E * I) * (1 - 3 / k2 * (1 / 3 - 1 / kaH**2 + tanh(kaH) / kaH**3))
        a, b = (pier(data, name, 1)["results"]["P"]["bottom"] for name in "ab")
        # The theory smears the lintels over the height, which is good to about one storey in thirty.
        assert_allclose([a[2], data["results"]["P"]["displacements"]["A1.30"][0]], [N, sway], rtol=1 / 30)
        assert_allclose([a[0] + b[0], a[4] + b[4] + 6 * a[2], -b[2]], [100, 100 * H, a[2]], rtol=1e-7)

    def test_a_floor_rests_on_walls(self):
        data = solve(tower("{a: {~, x: 1, y: A..B, storeys: 1}, b: {~, x: 2, y: A..B, storeys: 1}}", "",
                           "floors: {x: 1..2, storeys: 1, span: x, weights: {P: 5}}"))
        for name in "ab":
            assert_allclose(pier(data, name, 1)["results"]["P"]["top"], [0, 0, -30, 0, 0, 0], atol=1e-9)

    def test_mistakes_are_named(self):
        for walls, cause in (("{a: {~, x: 1..2, y: A..B}}", "a leg lies on one grid line"),
                             ("{a: {~, x: 1..2, y: A, to: 5}}", "within the 4 m"),
                             ("{a: {~, x: 1..3, y: A}, b: {~, x: 2..4, y: A}}", "overlaps another wall")):
            self.assertIn(cause, refusal(tower(walls, "")))
