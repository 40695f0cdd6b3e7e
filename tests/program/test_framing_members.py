"""Tapered members, slender concrete columns and walls, against calculations of their own."""
import math
import unittest

import numpy as np

from framing_models import MATERIALS, Framing, root
from harness import solve

FBU, FSU = 0.85 * 25e3 / 1.5, 400e3 / 1.15


def tapered(material, b, depths, supports, load):
    """A rectangle whose depth varies linearly over 4 m."""
    return solve(f"""{MATERIALS}space: 2d
sections:
  first: {{shape: rectangle, b: {b}, h: {depths[0]}}}
  last: {{shape: rectangle, b: {b}, h: {depths[1]}}}
design: {{laterally_held: true}}
nodes: {{A: [0, 0], B: [4, 0]}}
members: {{AB: {{nodes: [A, B], section: first, end_section: last, material: {material}}}}}
supports: {{{supports}}}
cases: {{G: {{loads: [{{{load}}}]}}}}
combinations: {{U: {{G: 1}}}}""")


class Tapers(Framing):
    def test_a_steel_cantilever_is_most_stressed_at_twice_the_depth_of_its_tip(self):
        # M / W = 6 P s / (b (h0 + k s)^2) is highest at s = h0 / k from the tip, here 1 m.
        for load, status in ((76, "pass"), (84, "fail")):
            data = tapered("S", 0.05, (0.5, 0.1), "A: fixed", f"node: B, fz: {-load}")
            found = self.check(data, "stress", "AB", status)
            self.close(found["stress"], 6 * load * 1 / (0.05 * 0.2 ** 2), 5e-3)
            self.assertAlmostEqual(found["x"], 3, delta=0.15)

    def test_a_concrete_beam_needs_most_steel_toward_its_shallow_end(self):
        data = tapered("B", 0.3, (0.3, 0.9), "A: pinned, B: [uz]", "member: AB, uniform: -80")
        x = np.linspace(0, 4, 401)
        moment, d = 80 * x * (4 - x) / 2, 0.9 * (0.3 + 0.15 * x)
        area = moment / (d * (1 + np.sqrt(1 - 2 * moment / (0.3 * d ** 2 * FBU))) / 2 * FSU)
        found = self.check(data, "sagging", "AB", "pass")
        self.close(found["As"], np.interp(found["x"], x, area))
        self.assertAlmostEqual(found["x"], x[area.argmax()], delta=0.2)
        self.assertGreaterEqual(self.check(data, "bottom_bars", "AB", "pass")["As_provided"], area.max())


def moment_curvature(N):
    """Of a 30 x 30 section with 4 T20 at 4.8 cm from its faces, up to crushing. Creep triples the strains."""
    z, bars = np.linspace(-0.15, 0.15, 201)[:-1] + 0.00075, np.array([-0.102, 0.102])

    def forces(strain, curvature):
        used = np.clip((strain + curvature * z) / 0.006, 0, 1)
        concrete = FBU * used * (2 - used) * 0.3 * 0.0015
        steel = np.clip(2e8 * (strain + curvature * bars), -FSU, FSU) * 2 * math.pi * 0.01 ** 2
        return concrete.sum() + steel.sum(), concrete @ z + steel @ bars

    for curvature in np.arange(0.0005, 0.1, 0.0005):
        strain = root(lambda strain: forces(strain, curvature)[0] - N, -0.02, 0.02)
        if strain + 0.15 * curvature > 0.0105 or strain - 0.102 * curvature < -0.01:
            return
        yield curvature, forces(strain, curvature)[1]


class ModelColumn(Framing):
    """BAEL A.4.4: a flagpole of 4 m bows as a sine, so its head moves by lf^2 / pi^2 times the curvature."""

    def flagpole(self, N, M):
        return self.check(solve(f"""{MATERIALS}space: 2d
sections: {{c: {{shape: rectangle, b: 0.3, h: 0.3}}}}
nodes: {{A: [0, 0], B: [0, 4]}}
design: {{bars: 4T20, stirrups: 2T8/15, cover: 0.03, lfz: 1}}
members: {{AB: {{nodes: [A, B], section: c, material: B}}}}
supports: {{A: fixed}}
cases: {{G: {{loads: [{{node: B, fz: {-N}, my: {M}}}]}}}}
combinations: {{U: {{G: 1}}}}"""), "column", "AB")

    def test_it_carries_the_moment_that_leaves_it_stable(self):
        for N in (200, 350):
            with self.subTest(N):
                curve = list(moment_curvature(N))
                strength = max(moment for _, moment in curve)
                first_order = max(moment - N * (8 / math.pi) ** 2 * curvature for curvature, moment in curve)
                # The imperfection of 2 cm is part of that moment.
                under, over = (self.flagpole(N, share * first_order - 0.02 * N) for share in (0.92, 1.03))
                self.assertEqual((under["status"], over["status"]), ("pass", "fail"))
                self.close(over["lfy"], 8)
                self.close(over["M1_y"], 1.03 * first_order)
                self.close(over["delta_y"], strength / first_order, 0.03)


class Walls(Framing):
    def wall(self, load):
        """It is 60 cm thick, 3 m long and 1 m high. Its thickness lies along y."""
        return solve(f"""{MATERIALS}sections: {{w: {{shape: rectangle, b: 0.6, h: 3}}}}
nodes: {{F: [0, 0, 0], T: [0, 0, 1]}}
members: {{W: {{nodes: [F, T], section: w, material: B}}}}
supports: {{F: fixed}}
cases: {{G: {{loads: [{{node: T, fz: -100, {load}}}]}}}}
combinations: {{U: {{G: 1}}}}""")

    def test_shear_across_the_thickness(self):
        # A.5.1 allows 0.2 fc28 / gamma_b on d = 0.9 a, and A.5.2 asks for links past 0.07 fc28 / gamma_b.
        for share, status, links in ((0.06, "pass", False), (0.08, "pass", True), (0.21, "fail", True)):
            found = self.check(self.wall(f"fy: {share * 25e3 / 1.5 * 3 * 0.54}"), "wall_shear_across", "W", status)
            self.close(found["ratio"], share / 0.2)
            self.assertEqual(found["At"] > 0, links)

    def test_torsion(self):
        # A.5.4: a hollow section whose wall is a sixth of the thickness, so tau = T / (2 Omega t).
        enclosed = (0.6 - 0.1) * (3 - 0.1)
        for torque, status in ((900, "pass"), (1000, "fail")):
            found = self.check(self.wall(f"mz: {torque}"), "wall_shear", "W", status)
            self.close(found["ratio"], torque / (2 * enclosed * 0.1) / (0.2 * 25e3 / 1.5))
            self.close(found["Al"], torque * 2 * (0.5 + 2.9) / (2 * enclosed * FSU))


if __name__ == "__main__":
    unittest.main()
