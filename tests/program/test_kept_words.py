"""What the manual promises in a word, and the warnings and guards that keep a result from misleading."""
import unittest
from math import sqrt, tan

from harness import attempt, refusal, solve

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
        for name in "PSU":
            self.assertAlmostEqual(data["results"][name]["displacements"]["B"][0], 10 * (tan(5 * k) - 5 * k) / (400 * k))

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

    def test_braces_stairs_and_a_roof_on_its_own_columns(self):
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
        self.assertIn("up to 999 axles on the path", refusal(self.bridge(999, 0.0123)))

    def test_a_goods_train_runs(self):
        reactions = solve(self.bridge(200, 3))["moving_loads"]["t"]["reactions"]["A"]
        self.assertAlmostEqual(reactions["max"][2], 55, 5)
