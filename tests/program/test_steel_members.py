"""Steel members and connections in a run, against hand calculations. Forces are in kN."""
import math
import re
import unittest

from harness import calculate, checks, refusal, solve

HEAD = """portique: 1
materials: {m: {type: steel, sigma_e: 240 MPa}}
sections:
  strut: {shape: I, h: 0.18, b: 0.18, tw: 8.5 mm, tf: 14 mm, A: 65.3 cm2, Iy: 3831 cm4, Iz: 1363 cm4, J: 45.1 cm4,
          Wy: 426 cm3}
  girder: {shape: I, h: 0.4, b: 0.18, tw: 8.6 mm, tf: 13.5 mm, A: 84.5 cm2, Iy: 23130 cm4, Iz: 1318 cm4, J: 51.08 cm4,
           Wy: 1160 cm3}
combinations: {U: {G: 1}, S: {factors: {G: 1}, limit_state: sls}}
"""
EI = 210e6 * 23130e-8
FORKS = "{A: [ux, uy, uz, rx], B: [uy, uz, rx]}"
SQUEEZED = ", {node: B, fx: -10}"


def beam(loads, supports=FORKS, design="{}", section="girder", length=7, more=""):
    """From A to B, cut at M and N. The middle piece runs backwards."""
    pieces = "\n".join(f"  {name}: {{nodes: [{name[0]}, {name[1]}], section: {section}, material: m}}"
                       for name in ("AM", "NM", "NB"))
    return f"""{HEAD}design: {design}
nodes: {{A: [0, 0, 0], M: [{0.2 * length}, 0, 0], N: [{0.5 * length}, 0, 0], B: [{length}, 0, 0]}}
members:
{pieces}
supports: {supports}
cases: {{G: {{loads: [{loads}]}}}}
{more}"""


def uniform(q):
    return f"{{member: [AM, NM, NB], uniform: {-q}}}"


class Steel(unittest.TestCase):
    def check(self, data, rule, member, status=None):
        found, = checks(data, rule, member)
        self.assertEqual(found["status"], status or found["status"], found.get("reason"))
        return found | found.get("values", {})

    def close(self, value, expected):
        self.assertAlmostEqual(value, expected, delta=1e-4 * abs(expected))


class Members(Steel):
    def test_a_strut_in_three_pieces_is_the_worked_example(self):
        data = solve(beam(uniform(6.082) + ", {node: B, fx: -183.6}", section="strut", length=5))
        for piece in ("AM", "NM", "NB"):
            lateral = self.check(data, "lateral_torsional", piece, "pass")
            self.close(lateral["ld"], 5)
            self.close(lateral["ratio"], 1.0057 * 446.16 / 2400)
            self.close(self.check(data, "buckling", piece, "pass")["ratio"], 784.53 / 2400)

    def test_a_slab_does_not_hold_the_bottom_flange_under_hogging(self):
        fixed, slab = "{A: fixed, B: fixed}", "diaphragms: {floor: {nodes: [M, N]}}"
        found = self.check(solve(beam(uniform(36), fixed, "{restraints: {top: continuous}}", more=slab)),
                           "lateral_torsional", "AM", "fail")
        self.close(found["kd"], 2.0472)
        self.close(found["ratio"], 2.0472 * 36 * 49 / 12 / 1160e-6 / 240e3)
        stayed = solve(beam(uniform(36), fixed, "{restraints: {top: continuous, bottom: 1}}"))
        # Over 1 m: D = 1.0187, sigma_d = 683 daN/cm2, lambda0 = 17.72 and k0 = 1.0113.
        self.close(self.check(stayed, "lateral_torsional", "AM", "pass")["kd"], 1.0081)
        self.assertFalse(checks(solve(beam(uniform(36), design="{restraints: {top: continuous}}")),
                                "lateral_torsional", "AM"))

    def test_unequal_end_moments_help_only_when_asked(self):
        for design, kd in (("{}", 2.0472), ("{moment_gradient: true}", 1.1745)):
            data = solve(beam("{node: A, my: 50}", design=design))
            self.close(self.check(data, "lateral_torsional", "NB", "pass")["kd"], kd)

    def test_a_column_whose_pieces_run_both_ways_has_one_diagram(self):
        upright = beam("{node: A, my: 50}", "{A: [ux, uy, uz, rz], B: [ux, uy, rz]}", "{moment_gradient: true}")
        upright = re.sub(r"\[([\d.]+), 0, 0\]", r"[0, 0, \1]", upright)
        for piece in ("AM", "NM"):
            found = self.check(solve(upright), "lateral_torsional", piece, "pass")
            self.close(found["ratio"], 1.1745 * 50 / 1160e-6 / 240e3)

    def test_a_point_load_at_midspan_has_its_own_coefficients(self):
        # C = 1.365 and D = 1.6887 give B = 0.72486, so sigma_d = 512.54 B C = 507.12 daN/cm2.
        steps = self.check(solve(beam("{node: N, fz: -20}")), "lateral_torsional", "AM", "pass")["steps"]
        self.close(next(step["value"] for step in steps if step["symbol"] == "sigma_d"), 50712)

    def test_what_has_no_coefficients_passes_by_a_safe_bound(self):
        # It is a constant moment: with the load on the flange, or for a cantilever over 2.5 times its length.
        # D^2 = 1 + 0.156 (J / Iz) (l / h)^2, B = sqrt(1 + (0.405 beta / D)^2) - 0.405 beta / D, and
        # sigma_d = 400000 MPa (Iz / Iy) (h / l)^2 (D - 1) B.
        for load, supports, length, beta in ((2, "{A: fixed, B: [uy, uz, rx]}", 7, 2), (1, "{A: fixed}", 17.5, 0)):
            data = solve(beam(uniform(load) + SQUEEZED, supports))
            found = self.check(data, "lateral_torsional", "AM", "pass")
            self.close(found["ld"], length)
            self.close(found["My"], load * 49 / (8 if beta else 2))
            D = math.sqrt(1 + 0.156 * 51.08 / 1318 * (length / 0.4) ** 2)
            B = math.hypot(1, 0.405 * beta / D) - 0.405 * beta / D
            self.close(next(step["value"] for step in found["steps"] if step["symbol"] == "sigma_d"),
                       4e8 * 1318 / 23130 * (0.4 / length) ** 2 * (D - 1) * B)
            self.close(self.check(data, "buckling", "AM", "pass")["kd"], found["kd"])

    def test_what_no_bound_settles_is_not_checked(self):
        # Under a constant moment alone kd is 2.05, so the first two do not fail for sure.
        for model, why in ((beam(uniform(18) + SQUEEZED, "{A: fixed, B: [uy, uz, rx]}"), "no coefficients"),
                           (beam(uniform(3) + SQUEEZED, "{A: fixed}"), "free end"),
                           (beam(uniform(1) + SQUEEZED, section="UPN300"), "I and H sections only")):
            data = solve(model)
            self.assertIn(why, self.check(data, "lateral_torsional", "AM", "not_checked")["reason"])
            self.assertIn("kd", self.check(data, "buckling", "AM", "not_checked")["reason"])
        self.check(solve(beam(uniform(2), "{A: fixed, B: fixed}", "{load_level: centroid}")), "lateral_torsional", "AM",
                   "pass")

    def test_deflection_is_that_of_the_whole_span(self):
        for supports, design, sag, limit in ((FORKS, "{}", 5 / 384, 7 / 300), ("{A: fixed}", "{}", 1 / 8, 7 / 300),
                                             ("{A: fixed, B: fixed}", "{deflection: 500}", 1 / 384, 7 / 500),
                                             (FORKS, "{span: 14}", 5 / 384, 14 / 300)):
            found = self.check(solve(beam(uniform(30), supports, design)), "span_deflection", "NB")
            self.close(found["deflection"], sag * 30 * 7 ** 4 / EI)
            self.close(found["limit"], limit)
        unfactored = beam(uniform(30)).replace(", limit_state: sls", "")
        self.check(solve(unfactored), "span_deflection", "AM", "not_checked")

    def test_a_girder_carries_the_joists_that_cross_it(self):
        data = solve(HEAD + """
nodes: {A: [0, 0, 0], M: [3.5, 0, 0], B: [7, 0, 0], P: [3.5, -4, 0], Q: [3.5, 4, 0]}
members:
  AM: {nodes: [A, M], section: girder, material: m}
  MB: {nodes: [M, B], section: girder, material: m}
  PM: {nodes: [P, M], section: strut, material: m, type: truss}
  MQ: {nodes: [M, Q], section: strut, material: m, type: truss}
supports: {A: fixed, B: fixed, P: pinned, Q: pinned}
cases: {G: {loads: [{member: [PM, MQ], uniform: -10}]}}""")
        girder, joist = self.check(data, "span_deflection", "AM"), self.check(data, "span_deflection", "PM")
        self.close(girder["deflection"], 40 * 7 ** 3 / (192 * EI))
        self.close(joist["deflection"], 5 * 10 * 4 ** 4 / (384 * 210e6 * 3831e-8))
        self.assertEqual((round(300 * girder["limit"], 9), round(300 * joist["limit"], 9)), (7, 4))
        # The pinned joists hold its top flange at midspan, and not its bottom one.
        self.close(self.check(data, "lateral_torsional", "AM")["ld"], 7)

    def test_shear_stresses_of_each_shape(self):
        # V S / (I t): a box of 200 x 100 x 10 has S = 176 cm3 and I = 2778.67 cm4.
        for section, direction, tau in (("girder", "z", 1 / (0.373 * 0.0086)),
                                        ("{shape: rectangle, b: 0.1, h: 0.2}", "z", 1.5 / 0.02),
                                        ("{shape: circle, d: 0.2}", "y", 4 / 3 / (math.pi * 0.01)),
                                        ("{shape: box, b: 0.1, h: 0.2, t: 0.01}", "z", 176e-6 / (2778.67e-8 * 0.02)),
                                        ("{shape: I, b: 0.2, h: 0.2, tf: 0.02, tw: 0.001}", "y", 1.5 / 0.008)):
            model = beam(f"{{node: B, f{direction}: 1}}", "{A: fixed}", section="girder" if "{" not in section else "s")
            model = model.replace("sections:\n", f"sections:\n  s: {section}\n") if "{" in section else model
            self.close(self.check(solve(model), "shear", "AM")["ratio"], 1.54 * tau / 240e3)

    def test_the_web_screen_of_a_rolled_section(self):
        # IPE600 has a web of 562 x 12 mm. Only an absurd force makes its stresses govern over 0.006 hw / tw.
        self.close(self.check(solve(beam(uniform(1), section="IPE600")), "web_slenderness", "AM")["ratio"], 0.281)
        self.close(calculate("cm66-member section=IPE600 steel=E24 V=100")["r_web"], 0.281)
        data = solve(beam("{node: B, fx: -200000}", section="IPE600"))
        self.close(self.check(data, "web_slenderness", "AM")["ratio"],
                   math.sqrt((2e7 / 15600 / 7) ** 2 / (0.015 * (12000 / 562) ** 4)))

    def test_the_plates_of_a_built_up_section(self):
        # Class 3 of Eurocode 3: an outstand is at most 14 epsilon thicknesses wide, and a web in bending 42 / 0.34.
        epsilon = math.sqrt(235 / 240)
        self.close(self.check(solve(beam(uniform(1))), "web_slenderness", "AM", "pass")["ratio"],
                   (180 - 8.6) / 2 / 13.5 / (14 * epsilon))
        self.close(self.check(solve(beam(uniform(1)).replace("8.6 mm", "4 mm")), "web_slenderness", "AM",
                              "pass")["ratio"], 373 / 4 / (42 / 0.34 * epsilon))
        thin = solve(beam(uniform(1)).replace("8.6 mm", "2.5 mm"))
        self.assertIn("buckle locally", self.check(thin, "web_slenderness", "AM", "not_checked")["reason"])

    def test_an_angle_works_about_its_weakest_axis(self):
        def bar(force, length):
            return solve(f"""{HEAD}space: 2d
nodes: {{A: [0, 0], B: [{length}, 0]}}
members: {{AB: {{nodes: [A, B], section: L70x70x7, material: m, type: truss, design: {{holes: 20 mm, braced: [z]}}}}}}
supports: {{A: pinned, B: [uz]}}
cases: {{G: {{loads: [{{node: B, fx: {force}}}]}}}}""")
        pulled = bar(100, 6.4031)
        self.close(self.check(pulled, "stress", "AB")["ratio"], 10000 / (0.8 * 8 * 2400))
        self.close(self.check(pulled, "tie_slenderness", "AB", "fail")["lambda"], 640.31 / math.sqrt(17.4 / 9.4))
        self.close(self.check(bar(-10, 2 * math.sqrt(17.4 / 9.4)), "buckling", "AB", "pass")["k"], 6.2843)

    def test_a_free_angle_bends_obliquely(self):
        # About the principal axes, 67.2 and 17.4 cm4, the inner corner of a toe is 4.455 and 2.659 cm from them.
        free, held = (self.check(solve(beam(uniform(0.1), design=design, section="L70x70x7")), "stress", "NB")["stress"]
                      for design in ("{}", "{laterally_held: true}"))
        self.assertAlmostEqual(free / held, 8.41 * (4.455 / 67.2 + 2.659 / 17.4) / math.sqrt(2), delta=0.005)

    def test_lengths_from_a_buckling_analysis_and_sway(self):
        post = f"""{HEAD}space: 2d
nodes: {{A: [0, 0], B: [0, 4]}}
members: {{AB: {{nodes: [A, B], section: girder, material: m, design: {{lf_from_buckling: [y], lfz: 1, drift: 250}}}}}}
supports: {{A: fixed, B: [ux]}}
cases: {{G: {{loads: [{{node: B, fz: -100}}]}}, W: {{nature: wind, loads: [{{node: B, fx: 10}}]}}}}
"""
        self.assertIn("needs a buckling analysis", refusal(post))
        # The root of tan x = x gives 0.69916.
        found = self.check(solve(post + "buckling: {of: [U]}"), "buckling", "AB", "pass")
        self.close(found["lfy"], 0.69916 * 4)
        found = self.check(solve(post.replace(", B: [ux]", "") + "buckling: {of: [U]}"), "sway", "AB", "pass")
        self.close(found["ratio"], 10 * 4 ** 3 / (3 * EI) / (4 / 250))

    def test_the_rafters_of_a_pitched_portal_are_one_beam(self):
        for ridge in (7.5, 11):
            data = solve(f"""{HEAD}space: 2d
design: {{lfz: 1, laterally_held: true}}
nodes: {{A: [0, 0], B: [0, 6], R: [10, {ridge}], C: [20, 6], D: [20, 0]}}
members:
  AB: {{nodes: [A, B], section: girder, material: m}}
  BR: {{nodes: [B, R], section: girder, material: m}}
  CR: {{nodes: [C, R], section: girder, material: m}}
  DC: {{nodes: [D, C], section: girder, material: m}}
supports: {{A: pinned, D: pinned}}
cases: {{G: {{loads: [{{node: [B, C], fz: -100}}, {{node: R, fz: -1}}]}}}}""")
            # The ridge drops below the eaves, over the whole span.
            moved = data["results"]["S"]["displacements"]
            found = self.check(data, "span_deflection", "BR", "pass")
            self.close(found["limit"], 20 / 300)
            self.close(found["deflection"], moved["B"][2] - moved["R"][2])
            # A pinned portal sways when u tan u = 6 h / L, with L along the rafters and lf = pi h / u.
            u, stiffness = 1, 6 * 6 / (2 * math.hypot(10, ridge - 6))
            for _ in range(100):
                u = math.atan(stiffness / u)
            self.assertAlmostEqual(self.check(data, "buckling", "AB")["lfy"] * u / (6 * math.pi), 1, delta=0.02)

    def test_the_take_off(self):
        listings = solve(beam(uniform(1), section="IPE400"))["listings"]
        self.close(listings["steel_total"][0]["weight"], 7 * 84.46e-4 * 78.5)
        self.assertEqual([(row["section"], row["count"]) for row in listings["steel_take_off"]], [("IPE400", 3)])
        # A frustum, from 0.1 to 0.2 m square, in place of the first 1.4 m.
        tapered = beam(uniform(1), section="a", more="assign: {to: AM, end_section: b}")
        tapered = tapered.replace("sections:\n", """sections:
  a: {shape: rectangle, b: 0.1, h: 0.1}
  b: {shape: rectangle, b: 0.2, h: 0.2}
""")
        self.close(solve(tapered)["listings"]["steel_total"][0]["weight"], (1.4 * 0.07 / 3 + 5.6 * 0.01) * 78.5)


BAY = """portique: 1
space: 2d
materials: {m: {type: steel, sigma_e: 240 MPa}}
nodes: {A: [0, 0], B: [5, 0], C: [0, 4], D: [5, 4]}
members:
  AC: {nodes: [A, C], section: HEB260, material: m}
  BD: {nodes: [B, D], section: HEB260, material: m}
  CD: {nodes: [C, D], section: IPE160, material: m, type: truss}
  AD: {nodes: [A, D], section: L70x70x7, material: m, type: truss}
supports: {A: pinned, B: pinned}
cases:
  G: {nature: permanent, loads: [{member: CD, uniform: -9.46}]}
  E: {nature: seismic, loads: [{node: D, fx: 50}]}
combinations: {U: {G: 1, E: 1}}
connections:
"""
GUSSET = "  g: {type: gusset, members: AD, at: D, bolt: M18, class: 6.6, count: 3, pitch: 70 mm, end: 40 mm, " \
         "edge: 30 mm, t: 8 mm}"
FEET = "  f: {type: base_plate, members: {role: column}, length: 0.3, width: 0.3, t: 15 mm, fc28: 25 MPa, " \
       "rod: M22, l1: 0.47, d1: 0.16}"


class Connections(Steel):
    def test_a_braces_joints_take_one_and_a_half_times_the_earthquake(self):
        N = 50 * math.sqrt(41) / 5
        data = solve(BAY + GUSSET + "\n  w: {type: weld, members: AD, at: A, throat: 6 mm, lengths: [0.2, 0.2]}")
        found = self.check(data, "gusset", "AD", "pass")
        self.close(found["ratio"], 1.54 * 150 * N / 3 / (192 * 35))
        self.assertEqual((found["subject"], found["choice"]), ("g: AD @ D", "3 M18 6.6, t = 8 mm"))
        self.close(self.check(data, "weld", "AD", "pass")["ratio"], 1.5 * N / 379.01)
        self.close(self.check(data, "stress", "AD")["ratio"], 100 * N / (0.8 * 8 * 2400))
        self.close(self.check(solve(BAY.replace("seismic", "wind") + GUSSET), "gusset", "AD")["N"], N)
        # Past what the angle itself can carry, 9.4 cm2 at 240 MPa, the joint need not go.
        self.close(self.check(solve(BAY.replace("fx: 50", "fx: 150") + GUSSET), "gusset", "AD")["N"], 225.6)

    def test_a_foot_takes_what_the_brace_brings(self):
        data = solve(BAY + FEET)
        self.close(self.check(data, "base_plate", "BD", "pass")["N"], -(23.65 + 40))
        lifted = self.check(data, "base_plate", "AC", "not_checked")
        self.close(lifted["N"], 40 - 23.65)
        self.assertIn("horizontal force", self.check(data, "joint_rest", "AC", "not_checked")["reason"])
        fixed = solve(BAY.replace("B: pinned", "B: fixed").replace("fx: 50", "my: 50") + FEET)
        self.assertIn("passes a moment", self.check(fixed, "base_plate", "BD", "not_checked")["reason"])

    def test_cleats_go_to_the_hinged_ends(self):
        data = solve(BAY + "  c: {type: cleats, members: CD, bolt: M10, class: 6.6, hole: 12 mm, t: 5 mm, count: 2, "
                     "height: 0.11, pitch: 0.06, ex: 29.7 mm, end: 25 mm, edge: 25 mm, ha: 0.112, notch: 54.7 mm}")
        found = checks(data, "cleats", "CD")
        self.assertEqual([check["x"] for check in found], [0, 5])
        self.close(found[0]["ratio"], 36.571 / 58)

    def test_an_end_plate_is_checked_for_each_sign_of_the_moment(self):
        def plate(load, roll=0):
            return self.check(solve(f"""{HEAD}space: 2d
nodes: {{A: [0, 0], B: [0, 4], C: [2, 4]}}
members:
  AB: {{nodes: [A, B], section: HEB260, material: m, roll: {roll}}}
  CB: {{nodes: [C, B], section: girder, material: m}}
supports: {{A: fixed}}
cases: {{G: {{loads: [{{node: C, fz: {load}}}]}}}}
connections:
  p: {{type: end_plate, members: CB, bolt: M20, class: HR10.9, t: 10 mm, throat: 8 mm, gauge: 0.13, rows: 2, ts: 0.04,
       pitch: 0.1, te: 0.04, stiffened: true}}"""), "end_plate", "CB")
        # In daN and mm. Under sagging the two rows are 233 and 333 mm from the bottom flange, so both are central.
        near, web = 40 / (40 - 8 * math.sqrt(2)), 60.7 / (60.7 - 8 * math.sqrt(2))
        outer, corner, central = 3750 * near * 130 / 170, 3750 * (web + near), 3750 * web * 100 / 160.7
        self.close(plate(-30)["ratio"], 6e6 / (2 * (outer * 433.25 + corner * 339.75 + central * 239.75)))
        self.close(plate(30)["ratio"], 6e6 / (2 * central * 146.75))
        self.assertIn("neither to the flange", plate(-30, roll=90)["reason"])

    def test_faults_name_their_place(self):
        for text, cause in ((GUSSET.replace("AD", "CD"), "connection 'g': member 'CD' is not an angle"),
                            (GUSSET.replace("at: D", "at: B"), "none of these members ends at these nodes"),
                            (GUSSET.replace("8 mm", "8"), "connection 'g', t: this is 8 m"),
                            (GUSSET.replace("count", "rows"), "unknown key 'rows'"),
                            (GUSSET.replace("type: gusset, ", ""), "'type' is missing"),
                            (FEET.replace("{role: column}", "CD"), "ends at a support"),
                            ("design: {restraints: {top: -1}}", "above zero")):
            self.assertIn(cause, refusal(BAY + text))
