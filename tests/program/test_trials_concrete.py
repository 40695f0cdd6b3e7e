"""Concrete structures off the regular grid, and seismic systems that are not what they are declared to be."""
import math
import unittest

from framing_models import MATERIALS, Framing
from harness import checks, solve

HEAD = MATERIALS + "combinations: auto\n"
FSU = 400e3 / 1.15


def rectangle(b, h):
    return f"{{shape: rectangle, b: {b}, h: {h}}}"


def failed(data):
    return [(check["member"], check["rule"]) for check in data["checks"] if check["status"] == "fail"]


class SecondOrder(Framing):
    def test_the_beam_of_a_sway_portal_takes_the_moment_that_its_cracking_causes(self):
        """With 3T12 a face, the cracked beam has E I = 6600 kN.m2, and the frame a critical load near 1000 kN a column.
        The moment at the knee is then (6.75 x 2 + 643 x 0.02) / (1 - 0.643) = 74 kN.m, and those bars resist 46."""
        data = solve(f"""{HEAD}space: 2d
design: {{lfz: 1}}
sections: {{c: {rectangle(0.4, 0.4)}, b: {rectangle(0.3, 0.45)}}}
nodes: {{A: [0, 0], B: [0, 4], C: [7, 4], D: [7, 0]}}
members:
  left: {{nodes: [A, B], section: c, material: B}}
  beam: {{nodes: [B, C], section: b, material: B, design: {{top: 3T12, bottom: 3T12}}}}
  right: {{nodes: [D, C], section: c, material: B}}
supports: {{A: pinned, D: pinned}}
cases: {{G: {{nature: permanent, self_weight: false, loads: [{{node: [B, C], fz: -476}}, {{node: B, fx: 5}}]}}}}
""")
        self.assertGreater(self.check(data, "top_bars", "beam", "fail")["Mu"], 74)

    def column(self, height, supports, loads, more=""):
        return solve(f"""{HEAD}space: 3d
sections: {{c: {rectangle(0.3, 0.3)}}}
nodes: {{A: [0, 0, 0], B: [0, 0, {height}]}}
members: {{column: {{nodes: [A, B], section: c, material: B}}}}
supports: {{{supports}}}
cases: {{G: {{nature: permanent, self_weight: false, loads: [{{node: B, {loads}}}]}}}}
{more}""")

    def test_a_centred_column_bows_in_one_plane_at_a_time(self):
        check = self.check(self.column(3.5, "A: [ux, uy, uz, rz], B: [ux, uy]", "fz: -900"), "column", "column", "pass")
        self.close(max(check["My"], check["Mz"]), 1215 * (0.02 + 3 * 3.5 ** 2 * 4 / (1e4 * 0.3)))
        self.assertEqual(min(check["My"], check["Mz"]), 0)

    def test_a_pad_takes_the_second_order_of_its_column(self):
        """Only the moment can tell the two pads apart: it is 30 kN.m in first order under both."""
        pad = "foundations: {material: B, soil: 6 bar, soil_state: uls, depth: 1, type: pads}"
        sizes = [self.column(height, "A: fixed", "fz: -200, my: 30", pad)["listings"]["footings"][0]
                 for height in (1, 5)]
        self.assertGreater(sizes[1]["side_x"], 1.1 * sizes[0]["side_x"])

    def test_an_arch_in_compression_does_not_crack(self):
        """Timoshenko: a two-hinged parabola with a rise of a fifth buckles at 45.4 E I / L^3. E is a third of Ei."""
        count, load = 20, 15
        nodes = ", ".join(f"n{i}: [{i}, {0.04 * i * (count - i)}]" for i in range(count + 1))
        members = ", ".join(f"a{i}: {{nodes: [n{i}, n{i + 1}], section: s, material: B}}" for i in range(count))
        loads = ", ".join(f"{{node: n{i}, fz: -{load}}}" for i in range(1, count))
        data = solve(f"""{HEAD}space: 2d
design: {{lfz: 2}}
sections: {{s: {rectangle(0.3, 0.3)}}}
nodes: {{{nodes}}}
members: {{{members}}}
supports: {{n0: pinned, n{count}: pinned}}
cases: {{G: {{nature: permanent, self_weight: false, loads: [{loads}]}}}}
""")
        critical = 45.4 * 11e6 * 25 ** (1 / 3) / 3 * 0.3 ** 4 / 12 / 20 ** 3
        self.close(self.check(data, "stability")["alpha_cr"], critical / (1.35 * load), 0.03)
        self.assertEqual(failed(data), [])


class Bars(Framing):
    def test_the_middle_of_a_long_wall_resists_alone(self):
        """A cantilever of 3 m, 25 cm thick and 10 m long, with 60.75 kN.m a metre at its foot."""
        data = solve(f"""{HEAD}space: 3d
sections: {{w: {rectangle(0.25, 10)}}}
nodes: {{A: [0, 0, 0], B: [0, 0, 3]}}
members:
  wall: {{nodes: [A, B], section: w, material: B, design: {{vertical: T16/30, ends: T20/15}}}}
supports: {{A: fixed}}
cases: {{G: {{nature: permanent, self_weight: false, loads: [{{node: B, fy: 150}}]}}}}
""")
        # The bars of one face, over a lever arm that cannot exceed the thickness less a cover.
        self.assertLess(math.pi * 0.008 ** 2 / 0.3 * FSU * 0.22, 60.75)
        self.close(self.check(data, "wall_bending", "wall", "fail")["Mz"], 607.5)

    def beam(self, loads, sizes=(0.3, 0.5)):
        return solve(f"""{HEAD}space: 2d
design: {{lfz: 2, bearing: 0.4}}
sections: {{s: {rectangle(*sizes)}}}
nodes: {{A: [0, 0], B: [6, 0]}}
members: {{beam: {{nodes: [A, B], section: s, material: B}}}}
supports: {{A: pinned, B: [uz]}}
cases: {{G: {{nature: permanent, self_weight: false, loads: [{loads}]}}}}
""")

    def test_compression_does_not_make_a_beam_fail_in_deflection(self):
        for force in (300, 320, 340, 600):
            with self.subTest(force):
                data = self.beam(f"{{member: beam, uniform: -20}}, {{node: B, fx: -{force}}}")
                self.assertEqual(failed(data), [])
                self.check(data, "deflection", "beam", "pass")

    def test_the_chosen_bars_of_a_tie_pass_in_service(self):
        for force in range(150, 260, 10):
            with self.subTest(force):
                data = self.beam(f"{{member: beam, uniform: -0.3}}, {{node: B, fx: {force}}}", (0.25, 0.25))
                stresses = [check["values"]["sigma_s"] for check in data["checks"] if "_service" in check["rule"]]
                self.assertLess(max(stresses), FSU / 1.35 * 1.05)


class Systems(Framing):
    def building(self, system, storeys=4, walls="", seismic=""):
        walled = f"""walls:
  west: {{thickness: 0.2, material: B, x: 1, y: A..C, storeys: {walls}}}
  east: {{thickness: 0.2, material: B, x: 3, y: A..C, storeys: {walls}}}
  south: {{thickness: 0.2, material: B, y: A, x: 1..3, storeys: {walls}}}
  north: {{thickness: 0.2, material: B, y: C, x: 1..3, storeys: {walls}}}"""
        return solve(f"""{HEAD}sections: {{c: {rectangle(0.45, 0.45)}, b: {rectangle(0.3, 0.45)}}}
grid: {{x: [0, 5, 10], y: [0, 5, 10], storeys: {[3] * storeys}, supports: fixed, diaphragms: true}}
columns: [{{section: c, material: B}}]
beams: [{{section: b, material: B}}]
floors: [{{span: x, weights: {{G: 5.5, Q: 1.5}}}}]
cases: {{G: {{nature: permanent, self_weight: true}}, Q: {{nature: live}}}}
seismic: {{code: rpa99-2003, zone: IIa, group: 2, site: S3, use: dwellings, damping: 7, CT: walls, Q: 1.2,
          method: static, system: {system}{seismic}}}
{walls and walled}
""")

    def test_a_frame_is_one(self):
        data = self.building("1a")
        self.check(data, "bracing_x", status="pass")
        self.assertEqual(checks(data, "seismic_base"), [])

    def test_walls_over_an_open_ground_floor_are_no_frame(self):
        self.assertGreater(self.check(self.building("1a", walls="2..4"), "bracing_x", status="fail")["wall_share"], 0.5)

    def test_walls_that_stop_low_brace_no_tall_building(self):
        data = self.building("2", 7, "1..2", ", base: 0")
        self.assertEqual(self.check(data, "bracing_x", status="fail")["wall_share"], 0)

    def test_concrete_is_no_steel_system(self):
        self.assertIn("material", self.check(self.building("7"), "bracing_x", status="fail")["reason"])

    def test_a_base_that_is_not_rigid_is_said(self):
        self.check(self.building("1a", seismic=", base: 3"), "seismic_base", status="not_checked")

    def test_thin_bars_are_chosen_where_a_wall_leaves_little_room_for_hooks(self):
        data = self.building("1a", 5, "1..2")
        self.assertEqual({check["status"] for check in data["checks"] if check["rule"] == "anchorage"}, {"pass"})

    def test_a_cantilever_is_no_moment_frame(self):
        data = solve(f"""{HEAD}space: 2d
sections: {{c: {rectangle(0.8, 0.8)}}}
nodes: {{A: [0, 0], B: [0, 7]}}
members: {{column: {{nodes: [A, B], section: c, material: B}}}}
supports: {{A: fixed}}
cases: {{G: {{nature: permanent, loads: [{{node: B, fz: -500}}]}}}}
seismic: {{code: rpa99-2003, zone: IIa, group: 2, site: S3, use: dwellings, system: 1a, damping: 7, CT: walls, Q: 1.2}}
""")
        self.assertIn("cantilevers", self.check(data, "bracing_x", status="fail")["reason"])


if __name__ == "__main__":
    unittest.main()
