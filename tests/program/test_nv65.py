"""NV65. The examples are those of the Guelma office block study, at values recomputed by hand to five digits."""
import unittest

from numpy.testing import assert_allclose

from harness import attempt, calculate, refusal, solve

BLOCK = """
portique: 1
units: {force: daN}
materials: {m: {type: steel, grade: E24}}
grid: {x: [0, 22, 44], y: [0, 16], storeys: [4, 4], supports: fixed}
columns: {section: HEB 260, material: m}
beams: {section: IPE 400, material: m}
"""
WIND = "wind: {code: nv65, region: II, delta: [0.81, 0.74], xi: [0.1, 0.2], tau: 0.36, gamma0: [0.85, 1], roof_Ce: -0.5"
Q4, Q8 = 60.156, 66.912


def wind(keys, height=8):
    return calculate(f"nv65-wind region=II H={height} {keys}" + ("" if "xi" in keys or "beta" in keys else " beta=1"))


def same(found, printed):
    assert_allclose(found, printed, rtol=5e-5, atol=1e-6)


class Examples(unittest.TestCase):
    def test_pressures(self):
        same([100 * wind("gamma0=1", height)["q"] for height in (4, 8)], [Q4, Q8])
        same(100 * wind("gamma0=1", 10)["q_extreme"], 122.5)
        same(100 * calculate("nv65-snow pn0=20daN/m2")["extreme"], 33.333)

    def test_periods_and_dynamic_factors(self):
        same([wind(f"gamma0=1 depth={depth}", 9)["T"] for depth in (44, 16)], [0.12211, 0.20250])
        same([wind(f"gamma0=1 tau=0.36 xi={xi}")["beta"] for xi in (0.1, 0.2)], [1.036, 1.072])

    def test_coefficients(self):
        for keys, name, printed in (
                ("gamma0=1", "Ce_leeward", -0.5), ("gamma0=0.85", "Ce_leeward", -0.305),
                ("gamma0=1", "Ci", [0.3, -0.3]), ("gamma0=0.85", "Ci", [0.417, -0.2]),
                ("gamma0=1 permeability=35 open_wall=other", "Ci", -0.5),
                ("gamma0=0.85 permeability=35 open_wall=other", "Ci", -0.305),
                ("gamma0=1 permeability=25 open_wall=other", "Ci_low", -0.43333),
                ("gamma0=1 permeability=25", "Ci_high", 0.63333),
                ("gamma0=0.85 permeability=25 open_wall=other", "Ci_low", -0.27),
                ("gamma0=1 permeability=11", "Ci_high", 0.4),
                ("gamma0=1 permeability=6 open_wall=other", "Ci_low", -0.30667),
                ("gamma0=0.85 permeability=6", "Ci_high", 0.42977), ("gamma0=1", "C_windward", [0.5, 1.1])):
            with self.subTest(keys):
                same(wind(keys)[name], printed)

    def test_worst_surfaces(self):
        same(max(wind("gamma0=1 permeability=25 open_wall=other")["C_windward"]), 1.2333)
        opened = wind("gamma0=1 permeability=25 roof_Ce=-0.5")
        same([min(opened["C_leeward"]), min(opened["C_roof"])], [-1.1333, -1.1333])
        same(min(wind("gamma0=1 roof_Ce=-0.5")["C_roof"]), -0.8)
        # -0.066667 and +0.02, each taken 0.3 from zero.
        same(wind("gamma0=1 permeability=25 open_wall=other roof_Ce=-0.5")["C_roof"][1], -0.3)
        same(wind("gamma0=1 roof_Ce=-0.28")["C_roof"][1], 0.3)

    def test_loads_per_metre_of_height(self):
        # The study's own figures take C = 1.1 both ways, the two betas swapped, and q rounded to 66.91.
        as_printed = f"nv65-wind H=10 q10=66.91daN/m2 gamma0={1.1 / 1.3} "
        for found, loads in ((wind("gamma0=0.85 delta=0.81 width=16 xi=0.1 tau=0.36"), [992.73, 1737.3]),
                             (wind("gamma0=1 delta=0.74 width=44 xi=0.2 tau=0.36"), [3036.2, 5313.3]),
                             (calculate(as_printed + "delta=0.81 width=16 beta=1.07"), [1020.6, 1786.1]),
                             (calculate(as_printed + "delta=0.74 width=44 beta=1.04"), [2492.3, 4361.5])):
            same([100 * found[name] for name in ("drag", "drag_extreme")], loads)


class OnABuilding(unittest.TestCase):
    def applied(self, text):
        return {name: result["equilibrium"]["applied"] for name, result in solve(BLOCK + text)["results"].items()}

    def test_drag_is_the_same_whatever_the_internal_pressure_and_the_roof_lifts(self):
        applied = self.applied(WIND + "}\nsnow: {code: nv65, pn0: 20}")
        along, across = (4 * load * (1 + Q4 / Q8) for load in (992.73, 3036.2))
        for angle, drag in ((0, [along, 0]), (90, [0, across]), (180, [-along, 0]), (270, [0, -across])):
            for inside in ("over", "under"):
                same(applied[f"W{angle}.{inside}"][:2], drag)
        same([applied[f"W90.{inside}"][2] for inside in ("over", "under")],
             [C * Q8 * 0.74 * 1.072 * 704 for C in (0.8, 0.3)])
        same(applied["Sn"][2], -20 * 704)

    def test_an_open_wall_raises_the_uplift_only_when_the_wind_enters_it(self):
        applied = self.applied(WIND + ", permeability: {-y: 25}}")
        same([applied[name][2] for name in ("W90.over", "W270.over")],
             [C * Q8 * 0.74 * 1.072 * 704 for C in (1.13333, 0.8)])
        self.assertIn("give Ci", refusal(BLOCK + WIND + ", permeability: {-y: 25, +x: 11}}"))

    def test_wind_is_set_beside_the_earthquake(self):
        data = solve(BLOCK + WIND + "}\nseismic: {code: rpa2024, zone: IV, group: 2, site: S3, R: 4, Q: 1, CT: 0.05}")
        same(data["wind"]["y"]["extreme_base_shear"], 4 * 5313.3 * (1 + Q4 / Q8))
        self.assertEqual(data["wind"]["y"]["seismic_base_shear"], data["seismic"]["y"]["design_base_shear"])


class BeyondTheGrid(unittest.TestCase):
    SLABS = BLOCK + """cases: {G: {nature: permanent}}
cantilevers: [{y: A, length: 2, weights: {G: 1}}, {y: B, x: 1..2, storeys: 1, length: 1, weights: {G: 1}}]
"""

    def test_snow_lies_on_the_slabs_that_nothing_shelters(self):
        reactions = solve(self.SLABS + "snow: {code: nv65, pn0: 20}")["results"]["Sn"]["reactions"]
        same(sum(reaction[2] for reaction in reactions.values()), 20 * (44 * 16 + 44 * 2 + 22))

    def test_what_gets_no_wind_is_named(self):
        mast = "nodes: {T: [0, 0, 14]}\nmembers: {mast: {nodes: [A1.2, T], section: HEB 260, material: m}}\n"
        self.assertIn("member 'mast' and any other outside it", attempt(BLOCK + mast + WIND + "}").stderr)
        self.assertIn("no wind on the cantilever", attempt(self.SLABS + WIND + "}").stderr)
        self.assertNotIn("no wind", attempt(BLOCK + WIND + "}").stderr)
