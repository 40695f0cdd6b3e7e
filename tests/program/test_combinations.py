"""Combinations generated from the natures of the cases, and what their limit states and scopes do."""
import unittest

from numpy.testing import assert_allclose

from harness import checks, refusal, solve

FRAME = """
portique: 1
materials: {B25: {type: concrete, fc28: 25 MPa, fe: 400 MPa}, E24: {type: steel, grade: E24}}
sections: {beam: {shape: rectangle, b: 0.3, h: 0.5}}
grid: {x: [0, 5], y: [0, 4], storeys: [3], supports: fixed, diaphragms: true}
columns: {section: HEB 200, material: E24}
beams: {section: beam, material: B25, releases: {start: [ry], end: [ry]}}
braces: {y: [A, B], section: L70x70x7, material: E24}
floors: {span: y, weights: {G: 5, Q: 2}}
cases:
  G: {nature: permanent}
  Q: {nature: live}
"""
CLIMATE = """\
  S: {nature: snow, loads: [{node: A1.1, fz: -1}]}
  W1: {nature: wind, loads: [{node: A1.1, fx: 1}]}
  W2: {nature: wind, loads: [{node: A1.1, fy: 1}]}
"""


def generated(text):
    """Each combination as its limit state, its scope and its factors to four digits."""
    return [(made["limit_state"], made["applies_to"], {case: round(f, 4) for case, f in made["factors"].items()})
            for made in solve(FRAME + text + "\ncombinations: auto", "--stations", 2)["combinations"].values()]


class Generated(unittest.TestCase):
    def test_bael_and_cm66(self):
        found = generated(CLIMATE)
        for state, scope, listed in (
                ("uls", "concrete", ({"G": 1.35, "Q": 1.5}, {"G": 1, "W2": 1.8}, {"G": 1.35, "Q": 1, "S": 1.5},
                                     {"G": 1.35, "Q": 1.5, "S": 1, "W1": 1.2},
                                     {"G": 1.35, "Q": 1, "S": 1, "W2": 1.8})),
                ("sls", "concrete", ({"G": 1, "Q": 1}, {"G": 1, "Q": 0.77, "W1": 1})),
                ("uls", "steel", ({"G": 1.3333, "Q": 1.5}, {"G": 1, "W1": 1.5}, {"G": 1.3333, "Q": 1.4167, "S": 1.4167},
                                  {"G": 1.3333, "Q": 1.3333, "S": 0.6667, "W2": 1.3333}, {"G": 1, "W2": 1.75},
                                  {"G": 1, "Q": 1, "S": 1.6667}, {"G": 1, "Q": 1, "S": 0.8333, "W1": 1.75})),
                ("sls", "steel", ({"G": 1, "Q": 1, "S": 1},))):
            for factors in listed:
                self.assertIn((state, scope, factors), found)
        self.assertFalse([factors for _, _, factors in found if {"W1", "W2"} <= factors.keys()])

    def seismic(self, site):
        found = generated(f"seismic: {{{site}, group: 2, site: S2, Q: 1.2, CT: 0.05, use: offices}}")
        return [(scope, factors) for state, scope, factors in found if state == "accidental"]

    def test_rpa_2003_takes_one_direction_at_a_time(self):
        found = self.seismic("code: rpa99-2003, zone: III, damping: 5, system: [9a, 8]")
        expected = [(scope, gravity | {axis: a * size, f"{axis}.torsion": b * size})
                    for scope, gravity, size in (("all", {"G": 1, "Q": 1}, 1), ("all", {"G": 0.8}, 1),
                                                 ("columns", {"G": 1, "Q": 1}, 1.2), ("braces", {"G": 1, "Q": 1}, 1.25))
                    for axis in ("Ex", "Ey") for a in (1, -1) for b in (1, -1)]
        self.assertCountEqual(found, expected)

    def test_rpa_2024_adds_the_other_direction_at_30_percent(self):
        found = self.seismic("code: rpa2024, zone: IV, R: 4, torsion: false")
        self.assertCountEqual(found, [("all", {"G": 1, "Q": 0.3, "Ex": a * x, "Ey": b * y})
                                      for x, y in ((1, 0.3), (0.3, 1)) for a in (1, -1) for b in (1, -1)])

    def test_a_case_without_a_nature_is_never_left_out_in_silence(self):
        self.assertIn("case 'X': it needs a nature", refusal(FRAME + "  X: {self_weight: true}\ncombinations: auto"))


class LimitStates(unittest.TestCase):
    def test_a_member_is_checked_only_under_what_applies_to_it(self):
        data = solve(FRAME + """combinations:
  concrete: {factors: {G: 1}, limit_state: uls, applies_to: concrete}
  steel: {factors: {G: 2}, limit_state: uls, applies_to: steel}
  service: {factors: {G: 3}, limit_state: sls}
  blast: {factors: {G: 1.5}, limit_state: accidental}""")
        for member, rule, governing in (("beam-A1-A2.1", "sagging", "concrete"), ("col-A1.1", "stress", "steel"),
                                        ("beam-A1-A2.1", "sagging_accidental", "blast")):
            self.assertEqual(checks(data, rule, member)[0]["combination"], governing)
        assert_allclose(checks(data, "sagging", "beam-A1-A2.1")[0]["values"]["Mu"], 10 * 25 / 8)

    def test_a_member_that_no_ultimate_combination_reaches_is_not_checked(self):
        data = solve(FRAME + "combinations: {c: {factors: {G: 1}, applies_to: concrete}}")
        statuses = {check["status"] for check in data["checks"] if check["member"] == "col-A1.1"}
        self.assertEqual(statuses, {"not_checked"})
