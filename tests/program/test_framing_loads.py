"""Every load reaches a check: collectors, trains, balconies and wind, against statics."""
import math
import unittest

from framing_models import MATERIALS, STEEL, Framing, assumed
from harness import checks, solve


class Diaphragms(Framing):
    def test_a_tie_takes_the_thrust_that_the_diaphragm_hides(self):
        data = solve(STEEL + """space: 2d
design: {lfz: 1, laterally_held: true}
nodes: {A: [0, 0], R: [5, 2], C: [10, 0]}
members:
  AR: {nodes: [A, R], section: bar, material: S, type: truss}
  RC: {nodes: [R, C], section: bar, material: S, type: truss}
  AC: {nodes: [A, C], section: bar, material: S, type: truss}
supports: {A: pinned, C: [uz]}
diaphragms: {ceiling: {z: 0}}
cases: {G: {loads: [{node: R, fz: -100}]}}""")
        thrust = 100 * 10 / (4 * 2)
        self.close(abs(self.check(data, "stress", "AC")["N"]), thrust)
        self.close(assumed(data, "AC")["floor_force"], thrust)

    def test_a_line_of_beams_collects_the_load_of_its_braced_bay(self):
        data = solve(MATERIALS + """
grid: {x: [0, 4, 10, 20], y: [0, 5, 10], storeys: [3], supports: pinned, diaphragms: true}
columns: {section: HEB 200, material: S}
beams: {section: HEA 200, material: S, type: truss}
braces:
  - {x: 1..2, y: [A, C], along: x, section: L100x100x10, material: S}
  - {y: A..B, x: [1, 4], along: y, section: L100x100x10, material: S}
cases: {G: {loads: [{node: B2.1, fx: 200}]}}
combinations: {U: {G: 1}}""")
        # Each braced line takes 100 kN from the floor, evenly over 20 m. A beam carries all that lies beyond it.
        for beam, beyond in (("beam-A2-A3.1", 16), ("beam-A3-A4.1", 10), ("beam-C2-C3.1", 16)):
            self.close(assumed(data, beam)["floor_force"], 100 * beyond / 20, 1e-3)
            self.close(abs(self.check(data, "stress", beam)["N"]), 100 * beyond / 20, 1e-3)


def runway(combinations, train="[[0, -50]]"):
    return f"""{MATERIALS}space: 2d
nodes: {{A: [0, 0], B: [6, 0]}}
members: {{AB: {{nodes: [A, B], section: HEA 300, material: S, design: {{lfz: 1, laterally_held: true}}}}}}
supports: {{A: pinned, B: [uz]}}
cases: {{G: {{nature: permanent, loads: [{{member: AB, uniform: -2}}]}}}}
moving_loads: {{crane: {{path: [AB], train: {train}, step: 0.05}}}}
combinations: {combinations}
"""


class Trains(Framing):
    def test_generated_combinations_take_a_train_as_a_live_load(self):
        data = solve(runway("auto"))
        found = self.check(data, "stress", "AB", "pass")
        self.close(found["My"], 4 / 3 * 2 * 6 ** 2 / 8 + 1.5 * 50 * 6 / 4)
        self.assertEqual((found["combination"], found["situation"]),
                         ("CM66 1.333 G", "CM66 1.333 G + 1.5 crane @ 3 m"))
        self.close(self.check(data, "shear", "AB")["V"], 4 / 3 * 2 * 3 + 1.5 * 50)
        self.close(self.check(data, "span_deflection", "AB")["deflection"],
                   (5 * 2 * 6 ** 4 / 384 + 50 * 6 ** 3 / 48) / (210e6 * 18260e-8), 1e-3)

    def test_two_wheels_stand_where_barre_puts_them(self):
        data = solve(runway("auto", "[[0, -50], [2, -50]]").replace("uniform: -2", "uniform: 0"))
        # The wheels are tried at twentieths of the span, which misses the largest moment by under 0.3 %.
        self.close(self.check(data, "stress", "AB")["My"], 1.5 * 2 * 50 / 6 * (6 / 2 - 2 / 4) ** 2, 3e-3)

    def test_a_combination_that_names_a_train_sets_its_factor(self):
        data = solve(runway("{U: {G: 1, crane: 1.2}, V: {G: 2}}"))
        found = self.check(data, "stress", "AB")
        self.close(found["My"], 9 + 1.2 * 75)
        self.assertEqual((found["combination"], found["situation"]), ("U", "U + 1.2 crane @ 3 m"))
        self.close(data["results"]["U"]["members"]["AB"]["extremes"]["My"]["max"], 9)
        self.assertIn("the checks add this train", str(data["warnings"]))

    def test_a_train_that_only_ultimate_combinations_name_still_acts_in_service(self):
        data = solve(runway("{U: {G: 1, crane: 1.2}, S: {factors: {G: 1}, limit_state: sls}}"))
        self.assertRegex(self.check(data, "span_deflection", "AB")["situation"], r"S \+ (1 )?crane @ 3 m")

    def test_a_check_without_a_train_has_no_situation(self):
        found = self.check(solve(runway("{U: {G: 1, crane: 1}, V: {G: 20}}")), "stress", "AB")
        self.close(found["My"], 20 * 9)
        self.assertNotIn("situation", found)

    def test_a_slack_diagonal_leaves_the_whole_shear_to_the_other(self):
        bars = {"truss": ("AB", "BC", "CD", "AE", "EF", "FD", "BE", "CF"), "tension": ("BF", "CE")}
        members = "\n".join(f"  {name}: {{nodes: [{name[0]}, {name[1]}], section: HEA 160, material: S, type: {kind}}}"
                            for kind, names in bars.items() for name in names)
        data = solve(f"""{MATERIALS}space: 2d
design: {{braced: [z], laterally_held: true}}
nodes: {{A: [0, 0], B: [4, 0], C: [8, 0], D: [12, 0], E: [4, 3], F: [8, 3]}}
members:
{members}
supports: {{A: pinned, D: [uz]}}
cases: {{G: {{nature: permanent, loads: [{{node: [B, C], fz: -10}}]}}}}
moving_loads: {{cart: {{path: [AB, BC, CD], train: [[0, -90]], step: 0.5}}}}
combinations: auto""")
        # With the wheel on either side of the middle panel, its shear is a third of the wheel.
        for diagonal, place in (("BF", 4), ("CE", 8)):
            found = self.check(data, "stress", diagonal)
            self.close(abs(found["N"]), 1.5 * 90 / 3 * 5 / 3)
            self.assertRegex(found["situation"], f"1.5 cart @ {place} m$")


class Buildings(Framing):
    def test_a_balcony_twists_its_edge_beam(self):
        data = solve(MATERIALS + """sections: {c: {shape: rectangle, b: 0.45, h: 0.6}}
grid: {x: [0, 5], y: [0, 4], storeys: [3], supports: fixed}
columns: {section: c, material: B}
beams: {section: c, material: B}
cases: {G: {nature: permanent}, Q: {nature: live}}
floors: [{span: x, weights: {G: 5, Q: 1.5}}]
cantilevers: [{y: A, length: 1.5, weights: {G: 5.5, Q: 3.5}, tip: {G: 2}}]
combinations: auto""")
        torque = (1.35 * 5.5 + 1.5 * 3.5) * 1.5 ** 2 / 2 + 1.35 * 2 * 1.5
        self.close(self.check(data, "stirrups", "beam-A1-A2.1")["Tu"], torque * 5 / 2)

    def test_the_wind_bends_the_columns_that_carry_the_cladding(self):
        data = solve(MATERIALS + """
grid: {x: [0, 5, 12], y: [0, 6, 12], storeys: [6], supports: pinned, diaphragms: true}
columns: {section: HEB 260, material: S}
beams: {section: IPE 270, material: S, type: truss}
braces:
  - {x: 1..2, y: [A, C], along: x, section: L70x70x7, material: S}
  - {y: A..B, x: [1, 3], along: y, section: L70x70x7, material: S}
cases: {G: {nature: permanent, self_weight: true}}
wind: {code: nv65, q10: 0.7, beta: 1, gamma0: 1, roof_Ce: -0.5}
combinations: auto""")
        # NV65: q = 2.5 q10 (H + 18) / (H + 60), Ce = 0.8 and Ci = -0.3. The column carries half of each bay beside it.
        load = 1.75 * 0.7 * 2.5 * (6 + 18) / (6 + 60) * (0.8 + 0.3) * (5 + 7) / 2
        self.close(self.check(data, "stress", "col-A2.1")["Mz"], load * 6 ** 2 / 8)
        self.close(self.check(data, "shear", "col-A2.1")["Vy"], load * 6 / 2)

    def test_the_wind_presses_a_pad_on_the_soil(self):
        data = solve(MATERIALS + """space: 2d
design: {lfz: 1, laterally_held: true}
nodes: {A: [0, 0], B: [6, 0], T: [6, 6]}
members:
  AT: {nodes: [A, T], section: HEB 200, material: S, type: truss}
  BT: {nodes: [B, T], section: HEB 200, material: S}
supports: {A: pinned, B: pinned}
cases:
  G: {nature: permanent, loads: [{node: T, fz: -200}]}
  W: {nature: wind, loads: [{node: T, fx: 250}]}
combinations: auto
foundations: {material: B, soil: 2 bar, soil_state: sls, depth: 1.5, type: pads}""")
        soil, pad = (next(check for check in checks(data, rule) if check["subject"] == "pad-B")
                     for rule in ("soil", "pad"))
        self.assertEqual((soil["status"], soil["situation"]), ("pass", "SLS G + W"))
        # The post brings 200 + 250 kN. The pad weighs 25 kN/m3, and the fill round the post of 20 x 20 cm 18.
        side, height = pad["values"]["side_a"], pad["values"]["h"]
        fill = 18 * (1.5 - height) * (side ** 2 - 0.2 ** 2)
        self.close(soil["values"]["sigma"], (450 + fill) / side ** 2 + 25 * height)
        self.assertAlmostEqual(side, math.sqrt(450 / 170), delta=0.1)


if __name__ == "__main__":
    unittest.main()
