"""How modes, directions and the mass that the modes leave out combine, against sums made here."""
import unittest
from math import hypot, pi, sqrt

import numpy as np

from dynamics_route import G, cqc
from harness import attempt, refusal, solve

POINTS = [[0, 0.2], [0.1, 0.5], [0.5, 0.5], [4, 0.05]]
BASE = {"portique": 1, "materials": {"m": {"E": 1e7, "nu": 0.25}},
        "sections": {"s": {"A": 0.1, "Iy": 1e-3, "Iz": 4e-3, "J": 2e-3}},
        "spectra": {"f": {"points": POINTS}, "v": {"points": [[0, 0.1], [4, 0.1]]}}}
GROUND = {"spectrum": "f", "direction": "x"}


def spectrum(period):
    return np.interp(period, *zip(*POINTS))


class Chain:
    """Masses in a row along x, on bars of given stiffness. Node 0 is the ground."""

    def __init__(self, masses, stiffnesses):
        self.masses, self.stiffnesses = np.array(masses, float), np.array(stiffnesses, float)
        self.stretch = np.eye(len(masses)) - np.eye(len(masses), k=-1)
        root = self.masses**-0.5
        squares, shapes = np.linalg.eigh(np.outer(root, root) * (self.stretch.T * self.stiffnesses @ self.stretch))
        self.periods = 2 * pi / np.sqrt(squares)
        shapes = root[:, None] * shapes
        self.shares = shapes * (self.masses @ shapes)

    def forces(self, accelerations):
        """In each bar, under accelerations in g."""
        return np.cumsum((self.masses * G * accelerations)[::-1])[::-1]

    def modal(self):
        return np.array([self.forces(self.shares[:, k] * spectrum(T)) for k, T in enumerate(self.periods)])

    def model(self, modes, on_ground=0, **keys):
        count = len(self.masses)
        return BASE | {
            "space": "2d", "nodes": {str(i): [i, 0] for i in range(count + 1)}, "modal": {"modes": modes},
            "members": {f"m{i}": {"nodes": [str(i), str(i + 1)], "section": "s", "material": "m", "type": "truss",
                                  "modifiers": {"A": k / 1e6}} for i, k in enumerate(self.stiffnesses)},
            "supports": {str(i): ["uz"] if i else "pinned" for i in range(count + 1)},
            "mass": {"nodes": {str(i): mass for i, mass in enumerate([on_ground, *self.masses])}},
            "cases": {"E": GROUND | keys}}

    def found(self, modes, **keys):
        members = solve(self.model(modes, **keys))["results"]["E"]["members"]
        return [member["N"][0] for member in members.values()]


class Modes(unittest.TestCase):
    def test_each_rule(self):
        chain = Chain([100, 80, 0.4], [4e4, 3e4, 66])
        modal, T = chain.modal(), chain.periods
        self.assertTrue(1 < T[0] / T[1] < 1.1 < T[1] / T[2])
        squares = (modal**2).sum(axis=0)
        for rule, expected in {"srss": np.sqrt(squares), "abs": abs(modal).sum(axis=0),
                               "10%": np.sqrt(squares + 2 * abs(modal[0] * modal[1])),
                               "cqc": np.sqrt(np.einsum("ib,ij,jb->b", modal, cqc(T), modal))}.items():
            np.testing.assert_allclose(chain.found(3, combine=rule), expected, rtol=1e-8, err_msg=rule)


class MissingMass(unittest.TestCase):
    PODIUM = Chain([500, 300, 50], [9e7, 6e7, 1e4])

    def test_the_rest_follows_the_ground(self):
        chain = self.PODIUM
        first, rest = chain.modal()[0], chain.forces((1 - chain.shares[:, 0]) * 0.2)
        np.testing.assert_allclose(chain.found(1), abs(first), rtol=1e-8)
        np.testing.assert_allclose(chain.found(1, missing_mass=True), np.hypot(first, rest), rtol=1e-8)
        np.testing.assert_allclose(chain.found(1, missing_mass="rigid", combine="abs"), abs(first) + abs(rest),
                                   rtol=1e-8)
        data = solve(chain.model(1, on_ground=70, missing_mass=True))
        self.assertAlmostEqual(data["results"]["E"]["reactions"]["0"][0], hypot(first[0], rest[0] + 70 * 0.2 * G), 6)
        self.assertEqual(data["warnings"], [])
        self.assertEqual(len(data["modal"]["periods"]), 1)

    def test_a_rest_that_is_not_rigid_is_told_or_taken_at_its_periods(self):
        chain = Chain([100] * 5, [1e5] * 5)
        self.assertIn("missing_mass: flexible", attempt(chain.model(1, missing_mass=True)).stderr)
        modal = chain.modal()
        np.testing.assert_allclose(chain.found(1, missing_mass="flexible"),
                                   np.sqrt(np.einsum("ib,ij,jb->b", modal, cqc(chain.periods), modal)), rtol=1e-6)

    def test_consistent_mass_loads_the_member_itself(self):
        model = BASE | {
            "space": "2d", "materials": {"m": {"E": 1e7, "unit_weight": 10 * G}}, "modal": {"modes": 1},
            "nodes": {"A": [0, 0], "B": [0, 9], "C": [5, 0], "D": [5, 0.5]}, "mass": {"matrix": "consistent"},
            "members": {name: {"nodes": list(name), "section": "s", "material": "m"} for name in ("AB", "CD")},
            "supports": {"A": "fixed", "C": "fixed"}, "cases": {"E": GROUND | {"missing_mass": True}}}
        np.testing.assert_allclose(solve(model, "--stations", 3)["results"]["E"]["members"]["CD"]["My"],
                                   [0.2 * G * x * x / 2 for x in (0.5, 0.25, 0)], atol=1e-8)


def post(mass, **rest):
    return BASE | {"nodes": {"A": [0, 0, 0], "B": [0, 0, 3]}, "supports": {"A": "fixed"},
                   "mass": {"nodes": {"B": mass}},
                   "members": {"AB": {"nodes": ["A", "B"], "section": "s", "material": "m"}}, **rest}


class Directions(unittest.TestCase):
    def test_srss_and_100_30_act_on_each_quantity(self):
        model = post(10, members={"AB": {"nodes": ["A", "B"], "section": "s", "material": "m", "roll": 30}})
        # The mass swings along the section's two axes, so each moment is that of one mode.
        moment = 3 * 10 * G * spectrum(2 * pi * sqrt(10 * 27 / 3e4))
        x, y, axial = moment * sqrt(3) / 2, moment / 2, 10 * G * 0.1
        for keys, expected in [({"direction": ["x", "y"]}, (hypot(x, y), 0)),
                               ({"direction": ["y", "x"], "combine_directions": "100/30"}, (x + 0.3 * y, 0)),
                               ({"direction": {"x": 0.5, "y": 2}, "combine_directions": "100/30", "combine": "abs"},
                                (2 * y + 0.15 * x, 0)),
                               ({"direction": {"x": 1, "z": 0.7}, "spectrum": {"x": "f", "z": "v"}}, (x, 0.7 * axial))]:
            forces = solve(model | {"cases": {"E": GROUND | keys}})["results"]["E"]["members"]["AB"]
            np.testing.assert_allclose((forces["My"][0], forces["N"][0]), expected, atol=1e-7, err_msg=str(keys))

    def test_what_is_refused(self):
        for keys, cause in [({"direction": ["x", "x"]}, "listed twice"), ({"direction": []}, "at least one"),
                            ({"combine_directions": "srss"}, "several directions"),
                            ({"direction": ["x", "z"], "spectrum": {"x": "f"}}, "'z'"),
                            ({"spectrum": {"x": "f", "z": "v"}}, "not listed under direction"),
                            ({"missing_mass": "zpa"}, "rigid")]:
            self.assertIn(cause, refusal(post(10, cases={"E": GROUND | keys})))
        self.assertIn("goes with spectrum", refusal(post(10, cases={"G": {"missing_mass": True}})))


class NodalMasses(unittest.TestCase):
    def test_each_direction_and_the_inertia_about_z(self):
        modal = solve(post({"ux": 10, "uy": "5000 kg", "rz": "2 t.m2"}, modal={"modes": 3}))["modal"]
        np.testing.assert_allclose(modal["periods"], [2 * pi * sqrt(ratio) for ratio in (
            10 * 27 / 3e4, 5 * 27 / 12e4, 2 * 3 / (4e6 * 2e-3))], rtol=1e-9)
        np.testing.assert_allclose([modal["free_mass"][axis] for axis in "xyz"], [10, 5, 0], atol=1e-9)
        np.testing.assert_allclose(modal["torsional_mass_ratios"], [0, 0, 1], atol=1e-9)

    def test_a_tank_that_rocks_on_its_post(self):
        flexibility = np.array([[9, 4.5], [4.5, 3]]) / 1e4
        expected = 2 * pi * np.sqrt(sorted(np.linalg.eigvals(flexibility * [10, 25]), reverse=True))
        np.testing.assert_allclose(solve(post({"ux": 10, "ry": 25}, modal={"modes": 2}))["modal"]["periods"], expected)

    def test_the_rpa_weighs_each_direction(self):
        site = {"code": "rpa99-2003", "zone": "III", "group": 2, "site": "S3", "damping": 5, "R": 2, "Q": 1, "CT": 0.2}
        seismic = solve(post({"ux": 10, "uy": 4}, seismic=site))["seismic"]
        np.testing.assert_allclose([seismic[axis]["weight"] for axis in "xy"], [10 * G, 4 * G])

    def test_a_floor_on_one_node_is_the_same_floor_to_the_rpa(self):
        plan = {"a": [0, 0], "b": [10, 0], "c": [10, 6], "d": [0, 6]}

        def floor(masses):
            nodes = {name: [*at, 4] for name, at in plan.items()}
            nodes |= {name.upper(): [*at, 0] for name, at in plan.items()}
            data = solve(BASE | {
                "nodes": nodes | {name: [x, 3, 4] for name, (x, _) in masses.items()}, "diaphragms": {"f": {"z": 4}},
                "members": {name: {"nodes": [name.upper(), name], "section": "s", "material": "m"} for name in plan},
                "supports": {name.upper(): "fixed" for name in plan},
                "mass": {"nodes": {name: mass for name, (_, mass) in masses.items()}},
                "seismic": {"code": "rpa2024", "zone": "III", "group": 2, "site": "S3", "system": 1,
                            "CT": 0.075, "Q": 1}})
            return [*data["results"]["Ey.torsion"]["displacements"]["a"], *data["modal"]["periods"],
                    *(check["ratio"] or 0 for check in data["checks"] if check["code"] == "rpa")]
        np.testing.assert_allclose(floor({"M": (7, {"ux": 80, "uy": 80, "rz": 80 * 2.5**2})}),
                                   floor({"M": (4.5, {"ux": 40, "uy": 40}), "N": (9.5, {"ux": 40, "uy": 40})}),
                                   atol=1e-9)

    def test_a_freedom_that_a_plane_model_lacks(self):
        model = post({"ux": 1, "rz": 1}, space="2d", nodes={"A": [0, 0], "B": [0, 3]})
        self.assertIn("ux, uz and ry only", refusal(model))


class Envelopes(unittest.TestCase):
    SHEAR = 10 * G * 0.1

    def envelopes(self, combinations):
        cases = {"G": {"loads": [{"node": "B", "fx": -4}]}, "E": {"spectrum": "v", "direction": "x"}}
        found = solve(post(10, cases=cases, combinations=combinations))["envelopes"]
        return found["reactions"]["A"]["fx"], found["members"]["AB"]["My"]

    def test_a_spectrum_goes_both_ways_whatever_its_factor(self):
        for combinations, steady, size in [({"C": {"G": 1, "E": 1}}, 4, 1), ({"C": {"G": 1, "E": -2}}, 4, 2),
                                           (None, 0, 1)]:
            reaction, moment = self.envelopes(combinations)
            expected = [steady - size * self.SHEAR, steady + size * self.SHEAR]
            np.testing.assert_allclose([reaction["min"]["value"], reaction["max"]["value"]], expected)
            np.testing.assert_allclose(sorted(abs(moment[end]["value"]) for end in ("min", "max")),
                                       sorted(3 * abs(value) for value in expected))
            self.assertLess(moment["min"]["value"] * moment["max"]["value"], 0)

    def test_the_combination_named_is_the_one_that_shows_the_value(self):
        for found in self.envelopes({"plus": {"G": 1, "E": 1}, "minus": {"G": 1, "E": -1}}):
            self.assertEqual([found[end]["combination"] for end in ("min", "max")], ["minus", "plus"])

    def test_two_spectra_of_opposite_factors_do_not_cancel(self):
        cases = {name: {"spectrum": "v", "direction": "x"} for name in "EF"}
        found = solve(post(10, cases=cases, combinations={"C": {"E": 1, "F": -1}}))["envelopes"]
        self.assertAlmostEqual(found["reactions"]["A"]["fx"]["max"]["value"], 2 * self.SHEAR)
