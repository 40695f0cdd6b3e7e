"""The seismic block on one and two storeys, where everything has a closed form."""
import unittest
from math import pi, sqrt

import numpy
from numpy.testing import assert_allclose

from harness import checks, refusal, solve

K = 3 * 3e7 * 2e-3 / 4**3   # of one column
TWIST = 1.25e7 * 1e-3 / 4
WEIGHT = 400
OLD = "code: rpa99-2003, zone: III, group: 2, site: S4, damping: 5, R: 4, Q: 1.2, CT: 0.085"
NEW = "code: rpa2024, zone: VI, group: 2, site: S4, R: 4, Q: 1.2, CT: 0.085"
V = 0.25 * 2.5 * 1.2 / 4 * WEIGHT


def table(seismic, columns="", storeys="4"):
    """A rigid floor of 8 by 6 m on four cantilevers, with its mass at the corners."""
    return f"""
portique: 1
materials: {{m: {{E: 3e7, nu: 0.2}}}}
sections: {{s: {{A: 0.2, Iy: 2e-3, Iz: 2e-3, J: 1e-3}}}}
grid: {{x: [0, 8], y: [0, 6], storeys: [{storeys}], supports: fixed, diaphragms: true}}
columns: [{{section: s, material: m}}{columns}]
cases: {{G: {{nature: permanent, loads: [{{node: {{storeys: 1..top}}, fz: {-WEIGHT / 4}}}]}}}}
mass: {{cases: {{G: 1}}}}
seismic: {{{seismic}}}
"""


def cqc(values, omegas, damping=0.05):
    r = numpy.divide.outer(omegas, omegas)
    rho = 8 * damping**2 * (1 + r) * r**1.5 / ((1 - r**2)**2 + 4 * damping**2 * r * (1 + r)**2)
    return sqrt(values @ rho @ values)


class Torsion(unittest.TestCase):
    def test_accidental_torsion_of_a_symmetric_storey(self):
        # The static method takes 5 % of the longer side both ways; the modal one, of the side across the action.
        for method, shear, arms in (("static", V, (0.4, 0.4)), ("modal", 1.25 * V, (0.3, 0.4))):
            data = solve(table(f"{OLD}, method: {method}"))
            for axis, arm, reach, freedom in zip("xy", arms, (3, 4), (0, 1)):
                turn = shear * arm / (4 * K * 25 + 4 * TWIST)
                result = data["results"][f"E{axis}.torsion"]
                assert_allclose(result["displacements"]["B2.1"][5], turn)
                assert_allclose(abs(result["reactions"]["B2.0"][freedom]), K * reach * turn)
                storey = data["seismic"][axis]["storeys"][0]
                assert_allclose(storey["largest_drift"], 4 * (shear / (4 * K) + reach * turn))

    def test_an_eccentric_storey_by_cqc_and_by_the_rule_of_the_code(self):
        mass = WEIGHT / 9.81
        inertia = numpy.diag([mass, 25 * mass])
        stiffness = numpy.array([[6 * K, 8 * K], [8 * K, 6 * K * 16 + 4 * K * 9 + 4 * TWIST]])
        squares, shapes = numpy.linalg.eig(numpy.linalg.solve(inertia, stiffness))
        shears = numpy.array([(mass * s[0])**2 / (s @ inertia @ s) for s in shapes.T]) * 9.81 * 1.25 * V / WEIGHT
        self.assertTrue(all(0.15 < 2 * pi / sqrt(square) < 0.7 for square in squares))
        self.assertGreater(sqrt(min(squares) / max(squares)), 2 / 3)
        for rule, shear in (("cqc", cqc(shears, numpy.sqrt(squares))), ("rpa", shears.sum())):
            data = solve(table(f"{OLD}, combine: {rule}", ", {x: 2, modifiers: {Iz: 2}}") + "modal: {modes: 3}")
            action, level = data["seismic"]["y"], data["building"]["levels"][0]
            assert_allclose([action["design_base_shear"], action["storeys"][0]["shear"]], shear)
            assert_allclose([action["cqc_base_shear"], action["code_base_shear"]],
                            [cqc(shears, numpy.sqrt(squares)), shears.sum()])
            assert_allclose([level[key] for key in ("mass_x", "rigidity_x", "rigidity_y")], [4, 16 / 3, 3])
            assert_allclose(data["building"]["regularity"]["eccentricity"], (4 / 3) / (0.15 * 8))


class Storeys(unittest.TestCase):
    def test_the_table_of_two_storeys(self):
        data = solve(table(f"{OLD}, method: static, torsion: false", storeys="4, 4"))
        forces = [2 * V / 3, 4 * V / 3]
        sways = numpy.array([[1, 2.5], [2.5, 8]]) @ forces / (4 * K)
        drifts = 4 * numpy.array([sways[0], sways[1] - sways[0]])
        thetas = drifts * [2 * WEIGHT / (2 * V * 4), WEIGHT / (forces[1] * 4)]
        action = data["seismic"]["x"]
        for key, expected in (("force", forces), ("shear", [2 * V, forces[1]]), ("drift", drifts), ("theta", thetas),
                              ("overturning", [4 * forces[0] + 8 * forces[1], 4 * forces[1]]), ("frame_share", 1)):
            assert_allclose([storey[key] for storey in action["storeys"]], expected, err_msg=key)
        self.assertEqual([storey["theta_status"] for storey in action["storeys"]],
                         ["pass" if theta <= 0.1 else "fail" for theta in thetas])
        assert_allclose(checks(data, "overturning_y")[0]["ratio"], 1.5 * (40 * V / 3) / (2 * WEIGHT * 3))
        assert_allclose(action["joint_width"], 0.015 + 2 * drifts.sum())
        self.assertEqual(checks(data, "accidental_torsion")[0]["status"], "not_checked")

    def test_a_wall_takes_its_share_by_stiffness(self):
        walls = "walls: {a: &w {x: 1..2, y: A, from: 3, to: 5, thickness: 0.2, material: m}, b: {<<: *w, y: B}}"
        data = solve(table(f"{OLD}, method: static, system: 4a") + walls)
        wall = 1 / (4**3 / (3 * 3e7 * 0.2 * 8 / 12) + 4 / (1.25e7 * 0.4 * 5 / 6))
        storey = data["seismic"]["x"]["storeys"][0]
        assert_allclose([storey["frame_share"], storey["wall_share"]], numpy.array([2 * K, wall]) / (2 * K + wall))
        self.assertEqual(storey["share_status"], "fail")

    def test_height_limits_of_the_system_and_of_the_static_method(self):
        for count, system, method in ((2, "pass", "pass"), (4, "fail", "pass"), (8, "fail", "fail")):
            data = solve(table(f"{OLD}, method: static, system: 1a", storeys=f"{{count: {count}, height: 4}}"))
            self.assertEqual([checks(data, rule)[0]["status"] for rule in ("height_x", "static_method")],
                             [system, method])

    def test_no_mass_is_refused(self):
        for method in ("static", "modal"):
            text = table(f"{OLD}, method: {method}").replace("mass: {cases: {G: 1}}", "")
            self.assertRegex(refusal(text), r"model.yaml:\d+: seismic: no mass")

    def test_the_edition_is_never_guessed_or_mixed(self):
        for seismic, cause in ((OLD.replace("code: rpa99-2003,", ""), "code"), (NEW.replace("VI", "IIa"), "IIa"),
                               (OLD + ", psi: 0.3", "goes with rpa2024")):
            self.assertIn(cause, refusal(table(seismic)))


class Edition2024(unittest.TestCase):
    PLATEAU = 0.30 * 1.35 * 2.5 * 1.2 / 4

    def test_base_shear_takes_lambda_above_two_levels(self):
        for count, factor in ((2, 1), (3, 0.85)):
            data = solve(table(f"{NEW}, method: static", storeys=f"{{count: {count}, height: 4}}"))
            assert_allclose(data["seismic"]["x"]["static_base_shear"], factor * self.PLATEAU * count * WEIGHT)

    def test_vertical_component(self):
        period = 2 * pi * sqrt(WEIGHT / 4 / 9.81 / (3e7 * 0.2 / 4))
        acceleration = 0.9 * 0.30 * (2 / 3 + period / 0.05 * (2.5 / 1.5 - 2 / 3))
        assert_allclose(solve(table(NEW))["results"]["Ez"]["reactions"]["A1.0"][2], acceleration * WEIGHT / 4)
        self.assertNotIn("Ez", solve(table(NEW.replace("VI", "V")))["results"])

    def test_disputed_values_default_to_the_safer_and_are_printed(self):
        safe, other = (solve(table(f"{NEW}, use: offices{more}"))
                       for more in ("", ", psi: 0.2, period_cap: 1.3, displacement: R/QF"))
        for data, factor, words in ((safe, 4, ("Psi = 0.3", "at most 1 ")), (other, 4 / 1.2, ("Psi = 0.2", "1.3"))):
            assert_allclose(data["seismic"]["x"]["storeys"][0]["drift"], factor * self.PLATEAU * WEIGHT / (4 * K))
            for word in words:
                self.assertIn(word, " ".join(data["building"]["choices"]))
        self.assertNotEqual(safe["building"]["choices"][-1], other["building"]["choices"][-1])
