"""Seeded structures: a verdict does not depend on how the model is drawn, and what passes stands by a second route.
PORTIQUE_SEEDS asks for more of them."""
import json
import os
import unittest

from harness import attempt
from random_structures import CONCRETE, cut_members, frame, reversed_members, scaled, truss, turned
from second_route import Structure

SEEDS = range(int(os.environ.get("PORTIQUE_SEEDS", 12)))


def run(model):
    """The checks, or None for a structure that is refused because it does not stand."""
    done = attempt(model, "--stations", 2, "--threads", 1)
    assert done.returncode in (0, 3), done.stderr
    return json.loads(done.stdout)["checks"] if done.returncode == 0 else None


def standing(checks):
    """Past its critical load a structure has no forces of second order to compare."""
    buckled = any(check["values"].get("alpha_cr", 2) < 1 for check in checks or [] if check["rule"] == "stability")
    return [check for check in checks or [] if check["rule"] == "stability" or not buckled]


def worst(checks, measure=lambda check: check["ratio"]):
    """For each member as it was first drawn, and each rule."""
    found = {}
    for check in checks:
        if (value := measure(check)) is not None:
            key = check["member"].rstrip("/"), check["rule"]
            found[key] = max(found.get(key, 0), value)
    return found


def steel_needed(check):
    return check["values"]["As"] if check["rule"] in ("sagging", "hogging", "column") else None


def highest_load(model):
    """The largest factor at which nothing fails, to 2 %, with its checks; None if the structure never stands."""
    low, high, passing = 0.02, 40, None
    while high > 1.02 * low:
        middle = (low * high) ** 0.5
        checks = run(scaled(model, middle))
        if checks is None or any(check["status"] == "fail" for check in checks):
            high = middle
        else:
            low, passing = middle, checks
    return passing and (low, passing)


class Invariance(unittest.TestCase):
    def assert_same(self, model, other, measure):
        first, second = run(model), run(other)
        self.assertEqual(first is None, second is None)
        first, second = (worst(standing(checks), measure) for checks in (first, second))
        for key in first.keys() | second.keys():
            a, b = first.get(key, 0), second.get(key, 0)
            # Past a ratio of 3 a member has failed, and the formulas of buckling near their poles.
            self.assertAlmostEqual(min(a, 3), min(b, 3), delta=0.01 + 0.02 * min(a, 3), msg=key)

    def test_steel_ratios_do_not_depend_on_the_drawing(self):
        def ratio(check):
            return None if check["rule"] in ("torsion", "warping", "equivalent_stress") else check["ratio"]

        for seed in SEEDS:
            building, girder = frame(seed), truss(seed)
            for name, model, other in (("cut", building, cut_members(building)),
                                       ("reversed", building, reversed_members(building)),
                                       ("turned", building, turned(building, 17 + 29 * seed)),
                                       ("cut truss", girder, cut_members(girder)),
                                       ("reversed truss", girder, reversed_members(girder))):
                with self.subTest(name, seed=seed):
                    self.assert_same(model, other, ratio)

    def test_concrete_ratios_do_not_depend_on_the_drawing(self):
        def ratio(check):
            return check["ratio"] if check["rule"] in ("column", "compression", "stability", "sagging") else None

        for seed in SEEDS:
            model = scaled(frame(seed, CONCRETE), 2)
            for member in model["members"].values():
                member["design"] = {"bars": "8T16"} if "roll" in member else {}
            for name, other in (("cut", cut_members(model)), ("reversed", reversed_members(model)),
                                ("turned", turned(model, 17 + 29 * seed))):
                with self.subTest(name, seed=seed):
                    self.assert_same(model, other, ratio)

    def test_more_load_never_gives_a_lower_ratio_or_less_steel(self):
        for seed in SEEDS:
            for model, measure in ((frame(seed), lambda check: check["ratio"]),
                                   (truss(seed), lambda check: check["ratio"]), (frame(seed, CONCRETE), steel_needed)):
                # A ratio is printed with two decimals.
                before, unseen = {}, 0 if measure is steel_needed else 0.005
                for factor in (0.5, 0.7, 1, 1.4, 2, 2.8):
                    now = worst(standing(run(scaled(model, factor))), measure)
                    for key in before.keys() & now.keys():
                        with self.subTest(key, seed=seed, factor=factor):
                            self.assertGreaterEqual(now[key], min(0.99 * before[key] - unseen, 3))
                    before = now


class SecondRoute(unittest.TestCase):
    def test_what_passes_stands(self):
        stresses = []
        for seed in SEEDS:
            for name, model in (("frame", frame(seed)), ("truss", truss(seed))):
                if not (found := highest_load(model)):
                    continue
                factor, checks = found
                structure = Structure(scaled(model, factor))
                with self.subTest(name, seed=seed, factor=factor):
                    self.assertEqual([check for check in checks if check["status"] != "pass"], [])
                    stresses.append(structure.highest_stress())
                    self.assertLess(stresses[-1], 1.1)
                    if not structure.ties:
                        stability, = (check for check in checks if check["rule"] == "stability")
                        self.assertLess(stability["values"]["alpha_cr"], 1.02 * structure.critical_factor())
        # Failing everything would pass the above.
        self.assertGreater(len(stresses), 1.5 * len(SEEDS))
        self.assertGreater(sorted(stresses)[len(stresses) // 2], 0.6)
        if "PORTIQUE_SEEDS" in os.environ:
            print(f"{len(stresses)} structures: stress over yield from {min(stresses):.2f} to {max(stresses):.2f}, "
                  f"median {sorted(stresses)[len(stresses) // 2]:.2f}")
