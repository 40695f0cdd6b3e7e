"""On frames drawn at random, every difference between a hand method and the solver has a measured cause."""
import json
import random
import unittest
from collections import Counter

from harness import attempt


def random_building(seed):
    dice = random.Random(seed)
    planar = seed % 2 == 0

    def lines(count):
        return [round(4.5 * i + dice.uniform(-0.6, 0.6), 2) for i in range(count)]

    def maybe(chance=0.35):
        return dice.random() < chance

    x, storeys = lines(dice.randint(2, 4)), dice.randint(1, 4)
    first = "A" if planar else "A1"
    model = {
        "portique": 1, "space": "2d" if planar else "3d", "analysis": {"shear_deformation": maybe()},
        "materials": {"m": {"type": "concrete", "fc28": "25 MPa", "fe": "400 MPa"}},
        "sections": {name: {"shape": "rectangle", "b": 0.25, "h": dice.uniform(0.3, 0.7)} for name in "abc"},
        "grid": {"x": x, "storeys": [dice.choice((3, 4.2)) for _ in range(storeys)],
                 "supports": dice.choice(("fixed", "pinned")), "diaphragms": not planar and maybe()},
        "columns": [{"section": "a", "material": "m", "roll": dice.choice((0, 90))}],
        "beams": [{"section": "b", "material": "m"}, {"storeys": "top", "section": "c"}]}
    if not planar:
        model["grid"]["y"] = lines(dice.randint(2, 3))
    if maybe() and storeys > 1:
        model["beams"].append({"storeys": 1, "releases": {dice.choice(("start", "end")): ["ry"]}})
    if maybe():
        model["braces"] = {"storeys": 1, "along": "x", "section": "c", "material": "m",
                           "pattern": dice.choice(("X", "rising", "falling"))}
    if maybe():
        y = [] if planar else [model["grid"]["y"][0]]
        model["nodes"] = {name: [x[0] - reach, *y, model["grid"]["storeys"][0]] for name, reach in (("m", 1), ("t", 2))}
        model["members"] = {"k1": {"nodes": ["m", f"{first}.1"], "section": "b", "material": "m"},
                            "k2": {"nodes": ["m", "t"], "section": "b", "material": "m"}}
    beams = {"role": "beam"}
    live = dice.sample([{"member": beams, "uniform": -5}, {"member": beams, "linear": [-2, -9], "from": 0.2, "to": 0.9},
                        {"member": beams, "point": -7, "at": dice.choice((0, 0.6))},
                        {"member": beams, "moment": 4, "at": dice.choice((0, 0.6)), "direction": "y"},
                        {"member": {"role": "column"}, "point": -3, "at": dice.choice((0, 1))},
                        {"node": f"{first}.1", "fz": -11, "my": 6}, {"node": f"{first}.0", "uz": -0.001}], 3)
    model["cases"] = {"G": {"nature": "permanent", "self_weight": True}, "Q": {"nature": "live", "loads": live},
                      "W": {"nature": "wind", "loads": [{"node": f"{first}.{storeys}", "fx": 9}]}}
    model["combinations"] = {"ULS": {"G": 1.35, "Q": 1.5}, "all": {"G": 1, "Q": 1, "W": 1}}
    return model


class Explained(unittest.TestCase):
    def test_nothing_is_flagged(self):
        methods = Counter()
        for seed in range(40):
            done = attempt(random_building(seed), "--stations", 2)
            self.assertEqual(done.returncode, 0, done.stderr)
            for found in json.loads(done.stdout)["hand_methods"]:
                if found["applies"]:
                    methods[found["method"]] += 1
                    self.assertFalse(found["flagged"], (seed, found["method"], found["subject"], found["result"]))
        self.assertTrue(all(methods[name] >= 10 for name in ("cross", "caquot", "flat_rate", "muto", "take_down")))
