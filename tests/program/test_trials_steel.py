"""Steel structures whose restraints or stresses are not what they seem, against closed forms."""
import math
import unittest
from pathlib import Path

from framing_models import EI, MATERIALS, STEEL, Framing, assumed, root
from harness import checks, solve

ULTIMATE = "combinations: {U: {G: 1}}\n"
HEA200_IZ = 1336e-8


class Restraints(Framing):
    def held_at_midheight(self, section, more=""):
        return solve(f"""{MATERIALS}{ULTIMATE}space: 3d
sections: {{rod: {{shape: circle, d: 0.02}}, tube: {{shape: tube, d: 0.089, t: 0.004}}}}
nodes: {{A: [0, 0, 0], X: [0, 0, 4], B: [0, 0, 8], S: [0, 6, 4]{more and ", T: [0, -6, 4]"}}}
members:
  low: {{nodes: [A, X], section: HEA200, material: S}}
  high: {{nodes: [X, B], section: HEA200, material: S}}
  bar: {{nodes: [X, S], section: {section}, material: S, type: truss}}
  {more}
supports: {{A: [ux, uy, uz, rz], B: [ux, uy], S: pinned{more and ", T: pinned"}}}
cases: {{G: {{loads: [{{node: B, fz: -600}}]}}}}
""")

    def test_a_rod_holds_a_column_one_way_only(self):
        euler = math.pi ** 2 * 210e6 * HEA200_IZ / 8 ** 2
        data = self.held_at_midheight("rod")
        self.close(self.check(data, "stability", status="fail")["alpha_cr"], euler / 600, 0.01)
        self.close(self.check(data, "buckling", "low", "fail")["lfz"], 8, 0.01)

    def test_a_tube_or_two_opposed_rods_hold_it(self):
        for data in (self.held_at_midheight("tube"),
                     self.held_at_midheight("rod", "other: {nodes: [X, T], section: rod, material: S, type: truss}")):
            self.close(self.check(data, "buckling", "low", "pass")["lfz"], 4, 0.01)

    def test_a_rod_does_not_hold_a_flange(self):
        data = solve(f"""{MATERIALS}{ULTIMATE}space: 3d
sections: {{rod: {{shape: circle, d: 0.012}}}}
nodes: {{A: [0, 0, 0], X: [4, 0, 0], B: [8, 0, 0], S: [4, 6, 0]}}
members:
  left: {{nodes: [A, X], section: IPE300, material: S}}
  right: {{nodes: [X, B], section: IPE300, material: S}}
  bar: {{nodes: [X, S], section: rod, material: S, type: truss}}
supports: {{A: [ux, uy, uz, rx], B: [uy, uz, rx], S: pinned}}
cases: {{G: {{loads: [{{member: [left, right], uniform: -8, direction: z}}]}}}}
""")
        self.close(self.check(data, "lateral_torsional", "left", "fail")["ld"], 8)

    def test_a_beam_on_a_pinned_post_is_free_to_twist_there(self):
        """Rayleigh and Ritz give it a critical load of 2.9 kN/m, and 7.2 kN/m between two forks."""
        data = solve(f"""{MATERIALS}{ULTIMATE}space: 3d
nodes: {{A: [0, 0, 0], B: [8, 0, 0], F: [8, 0, -3], H: [8, 3, -3]}}
members:
  beam: {{nodes: [A, B], section: IPE300, material: S}}
  post: {{nodes: [F, B], section: HEA120, material: S, type: truss}}
  raker: {{nodes: [H, B], section: HEA120, material: S, type: truss}}
supports: {{A: [ux, uy, uz, rx], F: pinned, H: pinned}}
cases: {{G: {{loads: [{{member: beam, uniform: -5, direction: z}}]}}}}
""")
        self.assertNotEqual(self.check(data, "lateral_torsional", "beam")["status"], "pass")


class LateralBuckling(Framing):
    """The critical loads are from beam elements with warping."""

    def beam(self, supports, loads, more=""):
        return solve(f"""{MATERIALS}{ULTIMATE}space: 3d
nodes: {{A: [0, 0, 0], M: [3, 0, 0], B: [6, 0, 0], {"P: [3, 0, 1]" if more else "P: [9, 0, 0]"}}}
members:
  left: {{nodes: [A, M], section: IPE300, material: S}}
  right: {{nodes: [M, B], section: IPE300, material: S}}
  {"" if more else "overhang: {nodes: [B, P], section: IPE300, material: S}"}
supports: {{A: [ux, uy, uz, rx], B: [{supports}]}}
cases: {{G: {{loads: [{{node: P, fz: {loads}}}]}}}}
{more}""")

    def test_a_support_that_lets_an_overhang_twist_is_no_fork(self):
        """It tips under 8 kN, and under 39 kN with a fork."""
        self.assertNotEqual(self.check(self.beam("uy, uz", -12), "lateral_torsional", "overhang")["status"], "pass")
        self.check(self.beam("uy, uz, rx", -12), "lateral_torsional", "overhang", "pass")

    def test_a_load_high_on_a_rigid_link_tips_a_beam_sooner(self):
        """It tips under 17.7 kN."""
        link = "rigid_links: {post: {nodes: [M, P]}}"
        self.check(self.beam("uy, uz, rx", -17.7, link), "lateral_torsional", "left", "fail")
        self.check(self.beam("uy, uz, rx", -10, link), "lateral_torsional", "left", "pass")


class Struts(Framing):
    def test_a_rigid_tank_lengthens_its_post(self):
        """u tan u = L / a, and the length is pi L / u."""
        data = solve(f"""{STEEL}space: 2d
nodes: {{A: [0, 0], B: [0, 2], C: [0, 3.5]}}
members: {{post: {{nodes: [A, B], section: bar, material: S}}}}
rigid_links: {{tank: {{nodes: [B, C]}}}}
supports: {{A: fixed}}
cases: {{G: {{loads: [{{node: C, fz: -1000}}]}}}}
""")
        u = root(lambda u: u * math.tan(u) - 2 / 1.5, 0, 1.5)
        self.close(assumed(data, "post")["lfy"], 2 * math.pi / u, 0.002)

    def test_the_columns_of_a_building_share_its_critical_factor(self):
        """Against the buckling analysis, which cuts the members finely. HEB 260 has Iy = 14 919 cm4."""
        text = (Path(__file__).parents[2] / "cases/guelma-offices.yaml").read_text()
        data = solve(text.replace("combinations: auto", "combinations: {U: {G: 1.33, Q: 1.5}}\nbuckling: {of: [U]}"))
        for column in ("col-A3.1", "col-B3.1"):
            check = self.check(data, "buckling", column)
            critical = math.pi ** 2 * 210e8 * 14919e-8 / check["lfy"] ** 2
            self.close(critical / check["N"], data["buckling"]["U"]["factors"][0], 0.03)

    def test_a_bed_holds_a_pile(self):
        """Hetenyi: with a free end, a long strut on a bed buckles at sqrt(k E I)."""
        data = solve(f"""{STEEL}space: 2d
nodes: {{A: [0, -15], B: [0, 0]}}
members: {{pile: {{nodes: [A, B], section: bar, material: S, foundation: {{z: 2000}}}}}}
supports: {{A: pinned}}
cases: {{G: {{loads: [{{node: B, fz: -500}}]}}}}
""")
        self.close(math.pi ** 2 * EI / assumed(data, "pile")["lfy"] ** 2, math.sqrt(2000 * EI), 0.02)

    def test_bending_and_torsion_add_up_in_a_tube(self):
        """With M = T, the shear stress is half the normal one, and von Mises gives sqrt(1.75) times that."""
        data = solve(f"""{MATERIALS}{ULTIMATE}space: 3d
sections: {{tube: {{shape: tube, d: 0.168, t: 0.005}}}}
nodes: {{A: [0, 0, 0], B: [2, 0, 0], C: [2, 2, 0]}}
members: {{arm: {{nodes: [A, B], section: tube, material: S}}, hand: {{nodes: [B, C], section: tube, material: S}}}}
supports: {{A: fixed}}
cases: {{G: {{loads: [{{node: C, fz: -11}}]}}}}
""")
        sigma = 22 / (math.pi * (0.168 ** 4 - 0.158 ** 4) / 32 / 0.168)
        self.check(data, "stress", "arm", "pass")
        self.close(self.check(data, "equivalent_stress", "arm", "fail")["ratio"], math.sqrt(1.75) * sigma / 240e3)


class Cantilevers(Framing):
    def post(self, loads, top="bar"):
        return solve(f"""{STEEL}space: 2d
nodes: {{A: [0, 0], B: [0, 4], C: [0, 8]}}
members: {{low: {{nodes: [A, B], section: bar, material: S}}, high: {{nodes: [B, C], section: {top}, material: S}}}}
supports: {{A: fixed}}
cases: {{G: {{loads: [{loads}]}}}}
""")

    def test_an_unloaded_extension_does_not_lengthen_a_post(self):
        self.close(assumed(self.post("{node: B, fz: -100}", "IPE100"), "low")["lfy"], 8, 0.005)

    def test_a_load_along_the_whole_height(self):
        """Greenhill: q L = 7.837 E I / L^2.  The length errs on the safe side, and is far from 2 L."""
        data = self.post("{member: [low, high], uniform: -20, direction: z}")
        self.close(self.check(data, "stability")["alpha_cr"], 7.837 * EI / 64 / 160, 0.002)
        self.assertTrue(1 <= assumed(data, "low")["lfy"] / (8 * math.pi / math.sqrt(7.837)) < 1.1)

    def test_a_bracket_has_no_deflection_of_its_own(self):
        data = solve(f"""{STEEL}space: 2d
nodes: {{A: [0, 0], B: [0, 6], C: [0.4, 6], D: [-2, 6]}}
members:
  post: {{nodes: [A, B], section: HEA300, material: S}}
  bracket: {{nodes: [B, C], section: HEA400, material: S}}
  arm: {{nodes: [B, D], section: HEA400, material: S}}
supports: {{A: fixed}}
cases: {{G: {{loads: [{{node: C, fz: -200}}, {{node: D, fz: -1}}]}}}}
""")
        self.assertEqual(checks(data, "span_deflection", "bracket"), [])
        self.check(data, "span_deflection", "arm")


class SnapThrough(Framing):
    def test_a_shallow_truss_of_two_bars(self):
        """Von Mises: the limit load is 2 E A theta^3 / sqrt(27), a fifth of the linear buckling load."""
        data = solve(f"""{MATERIALS}{ULTIMATE}space: 2d
sections: {{bar: {{A: 50 cm2, Iy: 5000 cm4, Iz: 5000 cm4, Wy: 500 cm3, Wz: 500 cm3}}}}
nodes: {{A: [0, 0], B: [5, 0.15], C: [10, 0]}}
members:
  left: {{nodes: [A, B], section: bar, material: S, type: truss}}
  right: {{nodes: [B, C], section: bar, material: S, type: truss}}
supports: {{A: pinned, C: pinned}}
cases: {{G: {{loads: [{{node: B, fz: -20}}]}}}}
""")
        limit = 2 * 210e6 * 50e-4 * 0.03 ** 3 / math.sqrt(27)
        self.close(self.check(data, "stability", status="fail")["alpha_cr"], limit / 20, 0.005)


class Warping(Framing):
    """A welded section of 240 x 240, with flanges of 12 and a web of 8."""
    HEAD = MATERIALS + ULTIMATE + "space: 3d\nsections: {H: {shape: i, h: 0.24, b: 0.24, tw: 0.008, tf: 0.012}}\n"
    IZ, ARM = 2 * 0.012 * 0.24 ** 3 / 12, 0.228
    DECAY = math.sqrt(2.6 * IZ * ARM ** 2 / 4 / ((2 * 0.24 * 0.012 ** 3 + 0.216 * 0.008 ** 3) / 3))

    def warping(self, supports, loads):
        data = solve(f"""{self.HEAD}nodes: {{A: [0, 0, 0], X: [2.5, 0, 0], B: [5, 0, 0]}}
members: {{left: {{nodes: [A, X], section: H, material: S}}, right: {{nodes: [B, X], section: H, material: S}}}}
supports: {{{supports}}}
cases: {{G: {{loads: [{loads}]}}}}
""")
        return checks(data, "warping", "left")

    def stress(self, bimoment):
        return bimoment / self.ARM * 0.24 / self.IZ

    def test_a_torque_at_midspan_adds_to_bending(self):
        check, = self.warping("A: [ux, uy, uz, rx], B: [uy, uz, rx]", "{node: X, fz: -70, mx: 5.6}")
        expected = self.stress(2.8 * self.DECAY * math.tanh(2.5 / self.DECAY))
        self.close(check["values"]["sigma_w"], expected, 0.02)
        Wy = (0.24 ** 4 - 0.232 * 0.216 ** 3) / 12 / 0.12
        self.close(check["ratio"], (87.5 / Wy + expected) / 240e3, 0.02)
        self.assertEqual(check["status"], "fail")

    def test_a_cantilever_does_not_warp_at_its_root(self):
        check, = self.warping("A: fixed", "{node: B, mx: 1}")
        self.close(check["values"]["sigma_w"], self.stress(self.DECAY * math.tanh(5 / self.DECAY)), 0.02)
        self.assertEqual(check["x"], 0)


if __name__ == "__main__":
    unittest.main()
