"""What the manual promises in a word, and the warnings and guards that keep a result from misleading."""
import json
import unittest
from math import sqrt, tan

from harness import InFolder, attempt, checks, outcome, refusal, solve

BASE = {"portique": 1, "space": "2d", "materials": {"m": {"E": 1e7}}, "sections": {"s": {"A": 0.1, "Iy": 1e-3}}}


def frame(nodes, members, supports, **rest):
    return BASE | {"nodes": nodes, "supports": supports, **rest,
                   "members": {name: {"nodes": list(name), "section": "s", "material": "m"} for name in members}}


class SecondOrder(unittest.TestCase):
    def post(self, cases, combinations):
        return frame({"A": [0, 0], "B": [0, 5]}, ["AB"], {"A": "fixed"}, second_order="all", combinations=combinations,
                     cases={name: {"loads": [{"node": "B", "fx": fx, "fz": fz}]} for name, (fx, fz) in cases.items()})

    def test_all_means_cases_and_service_combinations_too(self):
        data = solve(self.post({"P": (10, -400)}, {"S": {"factors": {"P": 1}, "limit_state": "sls"}, "U": {"P": 1}}))
        k = sqrt(400 / 1e4)
        sway = 10 * (tan(5 * k) - 5 * k) / (400 * k)
        for name in "PSU":
            self.assertAlmostEqual(data["results"][name]["displacements"]["B"][0], sway)

    def test_a_case_that_buckles_alone_still_serves_its_combinations(self):
        model = self.post({"G": (0, 1600), "W": (10, -2000)}, {"U": {"G": 1, "W": 1}})
        self.assertRegex(attempt(model).stderr, "case 'W': it has results only within its combinations")
        self.assertAlmostEqual(solve(model)["results"]["U"]["reactions"]["A"][4], -10 * tan(1) / 0.2)
        self.assertEqual(attempt(model | {"second_order": ["W"]}).returncode, 3)


class TiedRafters(unittest.TestCase):
    NODES = {"A": [0, 0], "B": [0, 5], "D": [16, 5], "E": [16, 0]}

    def warned(self, nodes, members, levels=(5,)):
        done = attempt(frame(self.NODES | nodes, ["AB", "ED", *members], {"A": "fixed", "E": "fixed"},
                             diaphragms={f"f{z}": {"z": z} for z in levels}))
        self.assertEqual(done.returncode, 0, done.stderr)
        return "takes the thrust" in done.stderr

    def test_roofs(self):
        self.assertTrue(self.warned({"C": [8, 7]}, ["BC", "CD"]))
        self.assertTrue(self.warned({"C": [8, 5.2]}, ["CB", "DC", "BD"]))
        self.assertTrue(self.warned({"F": [2, 7], "C": [8, 9], "H": [14, 7]}, ["BF", "FC", "CH", "HD"]))
        self.assertTrue(self.warned({"C": [16, 8]}, ["BC", "DC"]))
        self.assertTrue(self.warned({"C": [8, 3.5]}, ["BC", "CD"]))
        self.assertTrue(self.warned({"F": [0, 5.3], "C": [8, 7], "H": [16, 5.3]}, ["BF", "FC", "CH", "HD"]))

    def test_braces_stairs_and_a_roof_on_its_own_columns(self):
        knees = {"K": [8, 4], "L": [7, 5], "M": [9, 5], "N": [8, 5], "O": [8, 0]}
        self.assertFalse(self.warned(knees, ["BL", "LN", "NM", "MD", "KL", "KM", "KN", "OK", "AO"]))
        upper = {"F": [0, 8], "H": [16, 8]}
        self.assertFalse(self.warned(upper | {"C": [8, 8]}, ["BF", "DH", "FC", "CH", "BC", "DC"], (5, 8)))
        self.assertFalse(self.warned(upper | {"C": [8, 6.5]}, ["BF", "DH", "BC", "DC", "CF", "CH"], (5, 8)))
        self.assertFalse(self.warned(upper | {"C": [8, 10]}, ["BF", "DH", "FC", "CH"]))
        self.assertFalse(self.warned(upper | {"C": [5, 6.5], "J": [7, 6.5]}, ["BF", "DH", "BC", "CJ", "JH"], (5, 8)))


class Trains(unittest.TestCase):
    def bridge(self, axles, spacing):
        return frame({"A": [0, 0], "B": [30, 0]}, ["AB"], {"A": "pinned", "B": ["uz"]},
                     moving_loads={"t": {"path": ["AB"], "train": [[i * spacing, -10] for i in range(axles)]}})

    def test_an_endless_run_is_refused(self):
        self.assertIn("moving load 't': the train has 5000 axles", refusal(self.bridge(5000, 1.5)))
        self.assertIn("up to 439 axles", refusal(self.bridge(900, 0.0684)))
        self.assertIn("up to 999 axles on the path", refusal(self.bridge(999, 0.0123)))

    def test_a_goods_train_runs(self):
        reactions = solve(self.bridge(200, 3))["moving_loads"]["t"]["reactions"]["A"]
        self.assertAlmostEqual(reactions["max"][2], 55, 5)


STEEL_POST = BASE | {
    "materials": {"m": {"type": "steel", "grade": "E24"}}, "nodes": {"A": [0, 0], "B": [0, 4]},
    "supports": {"A": "fixed"},
    "members": {"AB": {"nodes": ["A", "B"], "section": "HEB 200", "material": "m",
                       "design": {"lfz": 1, "laterally_held": True, "drift": 150}}},
    "cases": {"G": {"nature": "permanent", "loads": [{"node": "B", "fz": -600}]},
              "W": {"nature": "wind", "loads": [{"node": "B", "fx": 12}]}}}


class NothingIsDroppedUnsaid(InFolder):
    def warnings(self, model):
        done = attempt(model)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stderr

    def test_the_drift_under_wind_leans_under_the_weight(self):
        data = solve(STEEL_POST | {"combinations": {"U": {"G": 1.1, "W": 1.5}}, "second_order": "all"})
        sway, = checks(data, "sway", "AB")
        k = sqrt(600 / (2.1e8 * 5696e-8))
        self.assertAlmostEqual(sway["values"]["drift"] / (12 * (tan(4 * k) - 4 * k) / (600 * k)), 1, 3)
        self.assertEqual(sway["status"], "fail")

    def test_second_order_that_a_combination_does_not_inherit(self):
        model = STEEL_POST | {"combinations": {"U": {"G": 1, "W": 1}, "V": {"U": 1}}}
        self.assertIn("combination 'V' holds 'U'", self.warnings(model | {"second_order": ["U"]}))
        self.assertIn("'U' (like 1 more) holds 'G'", self.warnings(model | {"second_order": ["G"]}))
        self.assertNotIn("holds", self.warnings(model | {"second_order": ["G", "U", "V"]}))

    def test_a_case_that_no_check_of_strength_sees(self):
        for keys in ({"applies_to": "concrete"}, {"limit_state": "sls"}):
            model = STEEL_POST | {"combinations": {"U": {"G": 1}, "V": {"factors": {"G": 1, "W": 1}, **keys}}}
            self.assertRegex(self.warnings(model), "case 'W': no ultimate combination for steel")
        self.assertNotIn("no ultimate", self.warnings(STEEL_POST | {"combinations": "auto"}))

    def test_slips_that_no_single_size_betrays(self):
        member = STEEL_POST["members"]["AB"]
        for change, message in [
                ({"members": {"AB": member | {"section": "s"}},
                  "sections": {"s": {"shape": "rectangle", "b": "300 cm", "h": "450 cm"}}}, "over 2 m thick"),
                ({"members": {"AB": member | {"offsets": {"end": [0, 15]}}}}, "an offset of 15 m"),
                ({"combinations": {"U": {"G": 1333, "W": 1}}}, "takes 'G' 1333 times"),
                ({"moving_loads": {"t": {"path": ["AB"], "train": [[0, -1], [4500, -1]]}}}, "spread over 4500 m")]:
            model = self.write("m.yaml", json.dumps(STEEL_POST | change))
            self.assertIn(message, self.run_program("check", model).stderr)

    def test_a_design_key_of_the_other_material(self):
        model = STEEL_POST | {"materials": {"m": {"type": "concrete", "fc28": "25 MPa", "fe": "400 MPa"}}}
        self.assertIn("'drift' is for steel members", self.warnings(model))
        self.assertNotIn("is for", self.warnings(STEEL_POST | {"design": {"cover": "3 cm"}}))

    def test_the_buckling_of_a_combination_with_a_train(self):
        model = STEEL_POST | {"moving_loads": {"t": {"path": ["AB"], "train": [[0, -10]]}}, "buckling": {"of": "U"},
                              "combinations": {"U": {"G": 1, "W": 1, "t": 1}}}
        self.assertIn("factors of 'U' are without its train", self.warnings(model))

    def test_seismic_keys_that_have_no_effect(self):
        site = {"code": "rpa99-2003", "zone": "III", "group": 2, "site": "S3", "damping": 5, "R": 2, "Q": 1, "CT": 0.1}
        model = STEEL_POST | {"mass": {"cases": {"G": 1}}}
        self.assertIn("needs a computed period",
                      self.warnings(model | {"seismic": site | {"method": "static", "period_cap": 1.3}}))
        model["cases"] = model["cases"] | {"Q": {"nature": "live", "loads": [{"node": "B", "fz": -50}]}}
        self.assertIn("mass takes 0 of case 'Q', in place of the 1",
                      self.warnings(model | {"seismic": site | {"beta": 1}}))

    def test_an_export_that_cannot_hold_something(self):
        def export(model, status):
            return self.run_program("convert", self.write("m.yaml", json.dumps(model)), "m.s2k", status=status).stderr
        scoped = {"U": {"factors": {"G": 1, "W": 1}, "applies_to": "steel"}}
        self.assertIn("there it applies to every member", export(STEEL_POST | {"combinations": scoped}, 0))
        self.assertIn("its loads under after", export(STEEL_POST | {"modal": {"after": "G"}}, 2))
        self.assertIn("the segments", export(STEEL_POST | {"modal": {"modes": 1}, "mass": {"segments": 4}}, 2))
        for keys, status, cause in [({"direction": "z"}, 0, "vertical response is lower"),
                                    ({"direction": ["x", "z"]}, 2, "several directions"),
                                    ({"direction": "x", "combine": "abs"}, 2, "this rule"),
                                    ({"direction": "x", "missing_mass": True}, 2, "missing_mass")]:
            self.assertIn(cause, export(STEEL_POST | {"spectra": {"f": {"points": [[0, 1], [9, 1]]}},
                                                      "cases": {"E": {"spectrum": "f", **keys}}}, status))

    def test_harmful_cracking_needs_the_service_load(self):
        for line, service in [("bael-slab lx=4 ly=5 h=0.15 d=0.12 p=12 edges=simple", "pser=8.7"),
                              ("bael-bars b=0.25 h=0.5 Mu=100", "Mser=72"),
                              ("bael-column-bars b=0.4 h=0.4 l=3 lf=2 Nu=200 My=50", "Nser=145 Mser=36")]:
            line += " fc28=25MPa fe=400MPa"
            self.assertIn("service load", outcome(line + " cracking=FTP", "not_checked")["why"])
            outcome(f"{line} cracking=FTP {service}")
            outcome(line)

    def test_the_csv_of_the_modes_has_every_digit(self):
        model = frame({"A": [0, 0], "B": [0, 3], "C": [5, 0], "D": [5, 2]}, ["AB", "CD"], {"A": "fixed", "C": "fixed"},
                      mass={"nodes": {"B": 1, "D": 2}}, modal={"modes": 1})
        self.run_program("run", self.write("m.yaml", json.dumps(model)), "-o", "out", "--no-report")
        self.assertIn("33.33333333333", self.run_program("show", "out/results.h5", "modes", "--csv").stdout)

    def test_a_sized_model_is_not_given_the_ending_of_another_program(self):
        model = self.write("m.yaml", json.dumps(STEEL_POST | {"combinations": "auto"}))
        self.assertIn("written as YAML", self.run_program("size", model, "-o", "sized.s2k", status=2).stderr)
