"""The hand methods against examples from two courses, an exam and a design study, recomputed to five digits."""
import json
import unittest
from itertools import product
from math import sqrt

from numpy.testing import assert_allclose

from harness import calculate, portique, solve

KGF = 9.80665e-3
THREE_SPANS = "spans=4,5,4 g=10 q=30"
AGADIR = "spans=4,5,6 g=23.765 q=3"
GUELMA = "spans=7,2,7 heights=4,4 Ib=23130cm4 base=pinned E=2.1e6kgf/cm2"


def same(found, printed):
    assert_allclose(found, printed, rtol=5e-5, atol=1e-9)


def reason(line, status):
    done = portique("calc", *line.split(), "--json", "-")
    assert done.returncode == status, done.stderr
    return json.loads(done.stdout).get("reason", "") if status < 2 else done.stderr


class Loads(unittest.TestCase):
    def test_inner_column(self):
        beams = 28.125
        found = calculate(f"take-down area=13.5 g=2.5,3.14,4.0 q=0,2.25,2.25 Pq=15.84,0,0 "
                          f"Pg={3 * 15.84 + beams + 6.75},{beams + 6.75},{beams + 2.25}")
        same([found[f"Glevel{i}"] for i in range(3)], [109.395 + 6.75, 70.515 + 6.75, 82.125 + 2.25])
        same([found[key][-1] for key in ("G", "Q", "Nu", "Nser")], [277.785, 76.59, 489.89, 354.38])

    def test_tributary_areas(self):
        for x, y, area in (("5.3,4.3", "3.3,3.3", 15.84), ("5.3", "3.3", 2.65 * 1.65), ("4.3", "3.3,3.3", 2.15 * 3.3)):
            same(calculate(f"take-down bays_x={x} bays_y={y} g=1 q=0 continuity=1.15")["Nser"], [1.15 * area])

    def test_degression(self):
        rule = "degression use=dwellings unreduced=1 "
        found = calculate(rule + "form=A q=1,1.5,1.4,1.3,1.2,1.1,1,0.9,1.5")
        same(found["totals"][1:], [2.5, 3.755, 4.78, 5.59, 6.2, 6.625, 7, 8.5])
        same([found["whole"], found["saving"]], [10.9, 0.22018])
        for form in "AB":
            found = calculate(rule + f"form={form} q=1" + ",1.5" * 8)
            same(found["totals"][1:] + [found["saving"]], [2.5, 3.85, 5.05, 6.1, 7, 7.75, 8.5, 10, 0.23077])
            column = calculate(f"take-down area=10 g=0,0,0,0 q=1,2.5,2.5,2.5 degression={form} use=offices")
            same(column["Q"][-1], 10 * (1 + 3 + 0.9 * 4.5))
        self.assertIn("equal loads", reason(rule + "form=B q=1,1.5,1.4,1.5", 2))

    def test_slab_panel(self):
        keys = ("pM_long", "pV_long", "pM_short", "pV_short")
        for panel, loads in (("lx=4 ly=5", [15.733, 12, 13.333, 10]), ("lx=1.9 ly=5", [9.5, 9.5, 0, 0]),
                             ("lx=4 ly=5 joists=true", [20, 20, 0, 0])):
            same([calculate(f"slab-loads {panel} p=10")[key] for key in keys], loads)

    def test_first_sizes(self):
        beam = calculate("presize-beam l=5 Mu=115.05 fc28=25MPa")
        same([beam["h_min"], beam["h_max"], beam["d_min"]], [1 / 3, 0.5, 0.38081])
        self.assertIn("b >= 20 cm", reason("presize-beam l=5 b=15cm h=45cm", 1))
        # With alpha = 0.85 / 1.2 and 1 % of steel, each m2 of reduced section carries 15.581 MN.
        same([calculate(f"presize-column Nu={Nu} lf=2.1 fc28=25MPa fe=400MPa")["a_min"] for Nu in (1500, 100)],
             [sqrt(1.5 / 15.581) + 0.02, 2.1 * sqrt(12) / 35])


class Caquot(unittest.TestCase):
    def test_each_pattern_of_three_spans(self):
        for pattern, supports, moments, places, zeros, shears in (
                ("LLL", [-110.12, -110.12], [68.419, 72.695], [1.5294, 2.5], [0, 3.0588, 0.92352, 4.0765],
                 [89.471, -144.53, 146.25]),
                ("LLU", [-110.12, -67.765], [68.419, 94.485], [1.5294, 2.6448], [0, 3.0588, 0.84751, 4.4421],
                 [89.471, -144.53, 154.72]),
                ("LUL", [-67.765, -67.765], [85.571, -25.577], [1.7104, 2.5], [0, 3.4208], [100.06, -133.94, 33.75]),
                ("ULU", [-67.765, -67.765], [3.7474, 115.05], [0.7451, 2.5], [0, 1.4902, 0.51676, 4.4832],
                 [10.059, -43.941, 146.25]),
                ("UUU", [-25.412, -25.412], [15.789, 16.776], [1.5294, 2.5], [0, 3.0588, 0.92352, 4.0765],
                 [20.647, -33.353, 33.75])):
            found = calculate(f"caquot {THREE_SPANS} pattern={pattern}")
            same(found["support_moments"][1:3] + found["span_moments"][:2] + found["span_positions"][:2],
                 supports + moments + places)
            same([x for i in (0, 1) for x in (found["first_zeros"][i], found["last_zeros"][i]) if x is not None], zeros)
            same([found["start_shears"][0], found["end_shears"][0], found["start_shears"][1]], shears)

    def test_envelope(self):
        found = calculate(f"caquot {THREE_SPANS}")
        same(found["support_moments"] + found["span_moments"], [0, -110.12, -110.12, 0, 85.571, 115.05, 85.571])
        same([found[key][1] for key in ("reactions", "least_span_moments", "least_hogging", "start_shears")],
             [299.25, -25.577, -25.412, 154.72])
        reduced = calculate(f"caquot {THREE_SPANS} reduced=true")
        same([reduced["support_moments"][1], reduced["span_moments"][1]], [-101.65, 123.52])

    def test_the_envelope_is_that_of_every_pattern(self):
        beam = "caquot spans=4,6,3,5 cantilevers=1.5,0 g=10,12,8,10 q=20 at=-1,6 Pg=5 Pq=30 state=sls"
        each = [calculate(f"{beam} pattern={''.join(letters)}") for letters in product("LU", repeat=5)]
        found = calculate(beam)
        for key, source, pick in (("support_moments", "support_moments", min), ("span_moments", "span_moments", max),
                                  ("reactions", "reactions", max), ("least_reactions", "reactions", min),
                                  ("end_shears", "end_shears", min), ("least_span_moments", "span_moments", min)):
            same(found[key], [pick(values) for values in zip(*(one[source] for one in each))])

    def test_agadir_beam(self):
        for state, printed in (("uls", [-68.862, -120.51, 55.950, 171.51, 231.62, 89.664, 42.785, 21.095, 109.88]),
                               ("sls", [-50.381, -88.167, 40.935, 125.48, 169.46, 65.600, 31.303, 15.433, 80.393])):
            found = calculate(f"caquot {AGADIR} pattern=LLL state={state}")
            same(found["support_moments"][1:3] + found["reactions"] + found["span_moments"], printed)
            same(found["span_positions"], [1.5294, 2.2176, 3.5490])
        same(calculate(f"caquot {AGADIR}")["span_moments"], [44.420, 28.552, 111.27])

    def test_point_loads_inertias_and_cantilevers(self):
        beam = "caquot state=sls q=0 spans=5,6,5 g=20,30,0 at=3 Pg=60"
        same([calculate(beam + more)["support_moments"][1] for more in ("", " I=1,2,1")], [-97.500, -102.75])
        found = calculate("caquot state=sls q=0 spans=5,5 g=30 cantilevers=1.5,0")
        same(found["support_moments"] + [sum(found["reactions"])], [-33.75, -80.294, 0, 30 * 11.5])

    def test_beam_built_into_columns(self):
        found = calculate("caquot state=sls q=0 spans=4,5,6,4 g=0,30,40,0 I=312500cm4 Ic=67500cm4 below=3 above=3")
        same([found[key][2] for key in ("west_moments", "east_moments", "columns_below", "columns_above")],
             [-76.818, -91.468, 7.3250, 7.3250])


class OtherBeamMethods(unittest.TestCase):
    def test_three_moments(self):
        same([calculate(f"three-moment {THREE_SPANS} pattern={p}")["support_moments"][1] for p in ("LLL", "LLU")],
             [-120.18, -132.22])

    def test_flat_rate(self):
        found = calculate("flat-rate spans=4,5,4 g=20 q=10 q_area=2.5")
        same(found["support_moments"] + found["span_moments"], [0, -65.625, -65.625, 0, 59.588, 78.750, 59.588])
        same(found["reactions"][:2], [84, 1.1 * (84 + 105)])
        found = calculate("flat-rate spans=4,4 g=20 q=0 q_area=0 state=sls built_in=true")
        same(found["support_moments"] + found["span_moments"], [-6, -24, -6, 30, 30])

    def test_each_condition_is_named_and_decides_the_method(self):
        usual = {"spans": "4,5,4", "g": 20, "q": 10, "q_area": 2.5}
        for change, condition, reduced in (({"q": 41}, "twice", "false"), ({"q_area": 6}, "5 kN/m2", "false"),
                                           ({"I": "1,2,1"}, "inertia", "true"), ({"spans": "4,5.1,4"}, "ratio", "true"),
                                           ({"harmful_cracking": "true"}, "cracking", "true"),
                                           ({"at": 2, "Pg": 9}, "point load", "false")):
            keys = [f"{key}={value}" for key, value in (usual | change).items()]
            self.assertIn(condition, reason("flat-rate " + " ".join(keys), 1))
            caquot = " ".join(key for key in keys if not key.startswith(("q_area", "harmful")))
            self.assertEqual(calculate("continuous-beam " + " ".join(keys))["span_moments"],
                             calculate(f"caquot {caquot} reduced={reduced}")["span_moments"])
        same(calculate("continuous-beam spans=4,5,4 g=20 q=10 q_area=2.5")["span_moments"][1], 78.750)


class Frames(unittest.TestCase):
    ENDS = "A1-A0 A1-A2 A1-B1 A2-A1 A2-B2 B2-A2 B2-B1 B2-C2 B1-A1 B1-B2 B1-C1 B1-B0".split()

    def test_cross_under_gravity(self):
        found = calculate(f"cross {GUELMA} Ic=25170cm4 p=1125kgf/m,450kgf/m")
        same([found[f"MF_{end}"] / KGF for end in ("A1-B1", "B1-C1", "A2-B2", "B2-C2")], [4593.75, 375, 1837.5, 150])
        same([1e6 * found[f"R_{end}"] for end in ("A1-B1", "B1-C1", "A1-A2", "A1-A0")],
             [33.043, 115.65, 62.925, 47.194])
        same([found[f"mu_{end}"] for end in self.ENDS], [0.32965, 0.43954, 0.23081, 0.65569, 0.34431, 0.15614, 0.29735,
                                                         0.54650, 0.12767, 0.24313, 0.44685, 0.18235])
        same([found[f"M_{end}"] / KGF for end in self.ENDS],
             [-1535.7, -2354.6, 3890.3, -1637.7, 1637.7, -1753.6, 1174.7, 578.87, -4387.8, 1649.4, 1676.3, 1062.1])
        same([found["k_1"], found["k_2"]], [0, 0])
        same([found[key] for key in ("T2_2", "T1_2", "T2_1", "T1_1")], [1.1177, -0.35251, -0.17626, 0.76465])
        # A is the first joint to be let go, so its first share is plain.
        same(found["D1_A1-B1"] / KGF, -0.23081 * 4593.75)

    def test_cross_with_sway(self):
        found = calculate(f"cross {GUELMA} Ic=25170cm4 H=6100kgf,18360kgf")
        same([found[f"M_{end}"] / KGF for end in self.ENDS],
             [18975, -2225.4, -16749, 6164.7, -6164.7, -4956.9, 18079, -13122, -12909, 14702, -31739, 29945])
        same([found["k_1"] / KGF, found["k_2"] / KGF, *found["drifts"]], [38580, 28595, 0.038927, 0.014426])

    def test_cross_on_a_beam_with_a_cantilever_a_point_load_and_a_settlement(self):
        found = calculate("cross spans=6 Ib=1e-4 E=200GPa ends=fixed,pinned cantilevers=0,2 p=10 points=16 at=3 "
                          "settlements=0,1cm")
        same([found["M_A-B"], found["M_B-A"], found["M_B-tip"]],
             [10 * 36 / 8 + 3 * 16 * 6 / 16 - 20 / 2 + 3 * 2e4 * 0.01 / 36, -20, 20])

    def test_muto(self):
        found = calculate(f"muto {GUELMA} Ic=14919cm4 H=6100kgf,18360kgf")
        same([found[key] for key in ("k1_1", "k1_2", "k2_1", "k2_2")], [0.88593, 3.9867] * 2)
        same(found["sum_a"] + [R / KGF / 100 for R in found["stiffnesses"]] + found["drifts"],
             [0.76389, 1.9458, 4487.4, 11430, 0.054508, 0.016062])
        same(calculate(f"cross {GUELMA} Ic=14919cm4 H=6100kgf,18360kgf")["drifts"], [0.057784, 0.018573])
        same(calculate("muto spans=4 heights=4 Ib=1 Ic=1 base=fixed E=30GPa H=1")["sum_a"], [1])


class InARun(unittest.TestCase):
    FRAME = """
portique: 1
materials: {m: {type: concrete, fc28: 25 MPa, fe: 400 MPa}}
sections: {beam: {shape: rectangle, b: 0.3, h: 0.5}, post: {shape: rectangle, b: 0.3, h: 0.3}}
grid: {x: [0, 4, 9, 15, 20], y: [0, 3, 8], storeys: [3, 3, 3], supports: fixed, diaphragms: true}
columns: {section: post, material: m}
beams: {section: beam, material: m}
braces: {x: 1..2, y: C, section: post, material: m, pattern: rising}
floors: [{span: y, weights: {G: 7.5, Q: 2}}, {x: 3..4, span: y, weights: {G: 10, Q: 2}}]
cases: {G: {nature: permanent}, Q: {nature: live}, S: {nature: permanent, self_weight: true}}
combinations: {ULS: {G: 1.35, Q: 1.5}, own: {S: 1}}
"""

    def rows(self, data, method, subject, result):
        return next(found["rows"] for found in data["hand_methods"]
                    if (found["method"], found["subject"], found["result"]) == (method, subject, result))

    def test_lines_frames_and_stacks_are_found_in_a_building(self):
        data = solve(self.FRAME)
        same([row["hand"] for row in self.rows(data, "caquot", "B1.1 - B5.1", "G")[5:7]], [-76.818, -91.468])
        same([row["hand"] for row in self.rows(data, "take_down", "B2.3 - B2.0", "G")],
             [7.5 * 4.5 * 4 * n for n in (1, 2, 3)])
        same(self.rows(data, "flat_rate", "B1.1 - B5.1", "ULS")[2]["hand"], -0.5 * (1.35 * 30 + 1.5 * 8) * 25 / 8)
        applied = [found for found in data["hand_methods"] if found["applies"]]
        self.assertEqual({found["method"] for found in applied}, {"cross", "caquot", "flat_rate", "take_down"})
        self.assertGreater(max(found["surroundings"] for found in applied if found["method"] == "cross"), 1e-3)
        for found in applied:
            self.assertLess(found["unexplained"], 1e-6)
            for row in found["rows"]:
                causes = sum(row[key] for key in ("by_design", "axial_strain", "shear_strain", "surroundings"))
                self.assertAlmostEqual(row["hand"] + causes, row["solver"], 4)
        reasons = {(found["method"], found["reason"]) for found in data["hand_methods"] if not found["applies"]}
        self.assertIn(("flat_rate", "span 2 and the one before are not within a ratio of 0.8 to 1.25"), reasons)

    def test_muto_is_set_beside_the_exact_drift(self):
        data = solve("""
portique: 1
space: 2d
units: {force: kgf, length: cm}
materials: {m: {E: 2.1e6}}
sections: {beam: {A: 84.5, Iy: 23130}, post: {A: 118, Iy: 14919}}
grid: {x: [0, 700, 900, 1600], storeys: [400, 400], supports: pinned}
columns: {section: post, material: m}
beams: {section: beam, material: m}
cases: {H: {loads: [{node: A.1, fx: 6100}, {node: A.2, fx: 18360}]}}""")
        rows = self.rows(data, "muto", "XZ", "H")
        same([[row["hand"], row["hand"] + row["by_design"]] for row in rows], [[5.4508, 5.7784], [1.6062, 1.8573]])
