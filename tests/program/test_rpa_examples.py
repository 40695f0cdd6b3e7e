"""The Guelma office block study (University of Guelma, 2013), at values recomputed by hand to five digits."""
import unittest
from math import sqrt

from numpy.testing import assert_allclose

from harness import calculate, checks, solve

KGF = 9.80665e-3
SITE = "code=rpa99-2003 zone=IIa group=2 site=S3 damping=steel_light Q=1 "
LEVELS = "weights=288498kgf,433888kgf heights=4,8 other_weight=189007kgf CT=steel_frames "
SEISMIC = "seismic: {code: rpa99-2003, zone: IIa, group: 2, site: S3, damping: 4, R: 5, Q: 1, CT: 0.085, method: static"
PLANE = """
portique: 1
space: 2d
units: {force: kgf, length: cm}
materials: {m: {E: 2.1e6, unit_weight: 0, type: steel, sigma_e: 2400}}
"""


def same(found, printed):
    assert_allclose(found, printed, rtol=5e-5)


def shaken(forces):
    """The lines that make the static method put these forces on these nodes, whose names end in their level."""
    shares = {node: force / int(node[-1]) for node, force in forces.items()}
    weight = sum(forces.values()) / (0.15 * 2.5 * sqrt(7 / 6) / 5)
    loads = ", ".join(f"{{node: {node}, fz: {-weight * share / sum(shares.values())}}}"
                      for node, share in shares.items())
    return f"cases: {{G: {{loads: [{loads}]}}}}\nmass: {{cases: {{G: 1}}}}\n{SEISMIC}}}\n"


def braced_bay(forces, diagonals, more=""):
    return solve(PLANE + f"""
sections: {{column: {{A: 149.1}}, beam: {{A: 65.3}}, diagonal: {{A: 9.40}}}}
grid: {{x: [0, 500], storeys: [400, 400], supports: pinned}}
columns: {{section: column, material: m, type: truss}}
beams: {{section: beam, material: m, type: truss}}
braces: {{section: diagonal, material: m, type: {diagonals}}}
""" + shaken(forces) + more)


def drifts(data):
    storeys = data["seismic"]["x"]["storeys"]
    return [storey["drift"] for storey in storeys], [storey["drift_status"] for storey in storeys]


class Calculators(unittest.TestCase):
    def test_spectra(self):
        for site, expected in (
                ("code=rpa99-2003 zone=IIa group=2 site=S3 damping=4 Q=1.2 R=4",
                 {0: 0.18750, 0.1: 0.16376, 0.3: 0.15189, 1: 0.095686, 4: 0.028480}),
                ("code=rpa2024 zone=IV group=2 site=S3 Q=1.1 system=5",
                 {0: 0.17333, 0.1: 0.16370, 0.3: 0.15889, 1: 0.095333, 2.1: 0.043235, 3: 0.04})):
            same([calculate(f"rpa-spectrum {site} T={T}")["Sa_g"] for T in expected], list(expected.values()))

    def test_base_shear_and_level_forces(self):
        found = calculate(f"rpa-static {SITE} {LEVELS} R=5")
        same([found[key] for key in ("A", "eta", "D", "T", "Ft")], [0.15, 1.0801, 2.7003, 0.40433, 0])
        same([value / KGF for value in (found["W"], found["V"], *found["forces"])], [911393, 73831, 18421, 55410])
        same(calculate(f"rpa-static {SITE} {LEVELS} system=9a")["V"] / KGF, 92289)

    def test_period_of_the_braced_direction(self):
        braced = f"rpa-static {SITE} {LEVELS} R=5".replace("steel_frames", "braced")
        same([calculate(braced)["T"], calculate(braced + " L=44")["T"]], [0.23784, 0.10854])

    def test_shares_of_the_outer_lines(self):
        for lines, printed in (("0,5,10,12,17,22,22,27,32,34,39,44", [1962.9, 5904.4]), ("0,7,9,16", [7099.3, 21354])):
            forces = calculate(f"rpa-static {SITE} {LEVELS} R=5 lines={lines} e=2.2")["worst_line_forces"]
            same([force / KGF for force in forces], printed)


class Models(unittest.TestCase):
    BLOCK = """
portique: 1
units: {force: kgf}
materials: {m: {E: 2.1e10, nu: 0.3}, heavy: {E: 2.1e10, nu: 0.3, unit_weight: 9300}}
sections: {s: {A: 0.01, Iy: 1.5e-4, Iz: 1.5e-4, J: 1.0e-6}}
beams: {section: s, material: m}
"""

    def test_level_weights_centre_of_mass_and_eccentricity(self):
        data = solve(self.BLOCK + """
grid: {x: [0, 5, 10, 12, 17, 22, 27, 32, 34, 39, 44], y: [0, 7, 9, 16], storeys: [4, 4], supports: fixed,
       diaphragms: true}
columns: {section: s, material: m}
cases:
  G: {nature: permanent}
  Q: {nature: live, loads: [{node: [B6.1, C6.1], fz: -525}]}  # 7 m2 of stairs at 400 in place of 250
floors: [{span: x, weights: {G: 359.5, Q: 250}}, {storeys: 2, span: x, weights: {G: 582, Q: 100}}]
line_loads: {perimeter: true, storeys: 2, weights: {G: 84}}
""" + SEISMIC + ", use: offices}")
        levels = data["building"]["levels"]
        same([[level[key] for key in ("weight", "mass_x", "mass_y")] for level in levels],
             [[288498, 22, 8], [433888, 22, 8]])
        for axis in "xy":
            torque = data["results"][f"E{axis}.torsion"]["equilibrium"]["applied"][5]
            same(torque / data["seismic"][axis]["static_base_shear"], 2.2)

    def test_weight_of_columns_and_walls(self):
        data = solve(self.BLOCK + f"""
grid: {{x: {list(range(0, 45, 4))}, y: [0, 7, 9, 16], storeys: [8.7], supports: fixed}}
columns: {{section: s, material: heavy}}
cases: {{G: {{self_weight: true}}}}
line_loads: {{perimeter: true, height: {820.6 / 120}, weights: {{G: 183}}}}""")
        same(data["results"]["G"]["equilibrium"]["reactions"][2], 189007)

    def test_braced_bay_with_both_diagonals(self):
        forces = {"A.1": 3050, "B.1": 3050, "A.2": 9180, "B.2": 9180}
        data = braced_bay(forces, "truss")
        result = data["results"]["Ex"]
        same(result["reactions"]["A.0"][:3], [-12230, 0, -34256])
        same([result["members"][f"brace-A-B.{k}"]["N"][0] for k in (1, 2)], [15662, 11756])
        same(result["members"]["brace-A-B.1"]["x"][-1] / 350, 1.8295)
        same([result["displacements"][node][0] for node in ("A.1", "A.2")], [0.67561, 1.2215])
        assert_allclose(drifts(data)[0], [3.378, 2.729], atol=5e-4)
        self.assertEqual(drifts(data)[1], ["pass", "pass"])

        # The printed areas are those at which the angles are exactly used up.
        data = braced_bay(forces, "truss", """combinations: {E: {Ex: 1}}
assign:
  - {to: {role: brace}, section: L70x70x7, design: {net_area: 8.1573}}
  - {to: {role: brace, storeys: 2}, design: {net_area: 6.1230}}""")
        same([checks(data, "stress", f"brace-A-B.{k}")[0]["ratio"] for k in (1, 2)], [1, 1])

    def test_braced_bay_with_tension_diagonals_only(self):
        data = braced_bay({"A.1": 6100, "A.2": 18360}, "tension")
        result = data["results"]["Ex"]
        same([result["members"][f"brace-A-B.{k}"]["N"][0] for k in (1, 2)], [31324, 23512])
        same([result["displacements"][node][0] for node in ("A.1", "A.2")], [1.4254, 2.5341])
        assert_allclose(drifts(data)[0], [7.127, 5.543], atol=5e-4)
        self.assertEqual(drifts(data)[1], ["fail", "fail"])

    def test_frame_drifts(self):
        data = solve(PLANE + """
sections: {s: {A: 149.1, Iy: 14919}}
nodes: {N0: [0, 0], N1: [0, 400], N2: [0, 800]}
members:
  lower: {nodes: [N0, N1], section: s, material: m, modifiers: {Iy: 0.64}}
  upper: {nodes: [N1, N2], section: s, material: m, modifiers: {Iy: 1.92}}
supports: {N0: fixed, N1: [ry], N2: [ry]}
""" + shaken({"N1": 7880 - 5920, "N2": 5920}))
        first, second = (data["results"]["Ex"]["displacements"][node][0] for node in ("N1", "N2"))
        same([first, second - first], [2.0960, 0.52488])
        same([7880 / first, 5920 / (second - first)], [3759.6, 11279])
        assert_allclose(drifts(data)[0], [10.48, 2.624], atol=5e-4)
        self.assertEqual(drifts(data)[1], ["fail", "pass"])
