"""The calculators that choose and check bars, against the rules worked by hand."""
import math
import unittest

from numpy.testing import assert_allclose

from harness import outcome

B25 = "fc28=25MPa fe=400MPa"


def same(found, expected):
    assert_allclose(found, expected, rtol=5e-5)


class Bars(unittest.TestCase):
    def test_anchorage_and_laps(self):
        found = outcome(f"bael-anchorage diameter=20mm zone=III {B25}")
        same([found["ls"], found["la"], found["lap"]], [35.273 * 0.02, 0.4 * 35.273 * 0.02, 1])
        same(outcome("bael-anchorage diameter=10mm zone=I fc28=25MPa fe=500MPa")["lap"], 0.44092)
        found = outcome("bael-curtailment l=5 h=0.45")
        same([found["shift"], found["l_top"], found["l_stop"]], [0.36, 1.25, 0.5])

    def test_masses(self):
        found = outcome("bar-schedule bars=1T6,1T12,1T20,1T40 lengths=1 volume=0.1")
        assert_allclose(found["kg"], [0.222, 0.888, 2.466, 9.865], atol=5e-4)

    def test_the_bars_of_the_agadir_beam(self):
        beam = "bael-bars b=0.25 h=0.5 fc28=25MPa fe=500MPa"
        found = outcome(f"{beam} As=6.7877cm2")
        self.assertEqual(found["bottom_bars"], "3T14 + 2T12")
        same(1e4 * found["As_provided"], 6.8801)
        # In two layers under 3 cm of cover they lie at 44.25 cm, not the 45 that the exam takes, and are short.
        same(outcome(f"{beam} Mu=120.51 bars=3T14+2T12", "fail")["d"], 0.44251)
        outcome(f"{beam} Mu=120.51 bars=3T14+2T12 cover=2cm")
        self.assertGreater(1e4 * outcome(f"{beam} Mu=120.51")["As_provided"], 6.9)
        self.assertIn("fit", outcome(f"{beam} As=150cm2", "fail")["why"])

    def test_end_support(self):
        support = f"bael-support b=0.3 d=0.45 width=0.3 {B25}"
        found = outcome(f"{support} Vu=150 bars=3T14")
        same([1e4 * found["A_anchored"], found["r1"]], [4.3125, 0.15 / (0.4 * 0.27 * 0.3 * 25 / 1.5)])
        outcome(f"{support} Vu=150 bars=3T12", "fail")
        outcome(f"{support} Vu=330 bars=2T25", "fail")

    def test_a_tie(self):
        tie = f"bael-tie b=0.2 h=0.2 {B25}"
        same([1e4 * outcome(f"{tie} {load}")["As"] for load in ("Nu=50", "Nu=300", "Nu=300 Nser=210 cracking=FP")],
             [2.1, 8.625, 2100 / 201.63])


class Columns(unittest.TestCase):
    def test_a_circle_in_centred_compression(self):
        alpha = 0.85 / (1 + 0.2 * (30 / 35) ** 2)
        steel = (2 / alpha - math.pi * 0.38 ** 2 / 4 * 25 / 1.35) * 1.15 / 400
        same(outcome(f"bael-column a=0.4 round=true lf=3 Nu=2000 {B25}")["As"], steel)
        self.assertGreaterEqual(outcome(f"bael-column-bars h=0.4 l=3 lf=3 Nu=2000 {B25}")["As"], steel)

    def test_given_bars_are_checked_and_not_replaced(self):
        column = f"bael-column-bars b=0.4 h=0.4 l=2 lf=2 cover=24mm Nu=1000 My=76 Mz=76 {B25}"
        found = outcome(f"{column} bars=8T16")
        assert_allclose(found["Mr"], 108.2 * math.sqrt(2), atol=0.05 * math.sqrt(2))
        self.assertEqual(outcome(f"{column} bars=4T16+4T12", "fail")["column"], "4T16 + 4T12")
        self.assertIn("stirrups", outcome(f"{column} bars=8T16 stirrups=2T8/30", "fail")["why"])

    def test_seismic_ties(self):
        column = f"bael-column-bars b=0.4 h=0.4 l=3 Nu=800 Vz=120 bars=8T16 {B25}"
        found = outcome(f"{column} lf=2.1 zone=IIa")
        # 2.5 x 120 / (0.4 x 400) = 18.75 cm2/m on three legs of 0.5027 cm2 is 8.04 cm.
        same([1e4 * found["column_shear_At"], found["nu"], found["joint_zone"]], [18.75, 0.2, 0.6])
        self.assertEqual(found["ties"], "T8/8")
        same(1e4 * outcome(f"{column} lf=1.6 zone=IIa")["column_shear_At"], 28.125)
        light = f"bael-column-bars b=0.3 h=0.3 l=3 lf=2.1 Nu=300 bars=8T12 {B25}"
        self.assertEqual([outcome(f"{light} zone={zone}")["ties"] for zone in ("IIa", "III")],
                         ["T8/12, T8/16", "T8/10, T8/12"])
        outcome(light.replace("b=0.3", "b=0.25") + " zone=III", "fail")
        self.assertIn("2024", outcome(f"{light} rpa=rpa2024 zone=IV", "not_checked")["why"])

    def test_joints_and_beams(self):
        same(outcome("rpa-joint Ms=150 Mn=100 Mw=120 Me=60")["ratio"], 0.9)
        outcome("rpa-joint Ms=150 Mw=121", "fail")
        found = outcome("rpa-beam b=0.3 h=0.45 running=3T12+3T12")
        same([found["s_joint"], found["s_middle"], 1e4 * found["At"]], [0.1125, 0.225, 9])
        outcome("rpa-beam b=0.3 h=0.5 running=3T12+3T12", "fail")


class Walls(unittest.TestCase):
    def test_bearing(self):
        found = outcome(f"bael-wall a=0.2 length=3 l=2.8 Nu=3000 vertical=T10/20 {B25}")
        alpha = 0.85 / (1 + 0.2 * (2.8 * math.sqrt(12) / 0.2 / 35) ** 2)
        same([found["sigma_u"], found["sigma_max"] / 1e3], [5000, alpha * (0.9 * 25 / 1.35 + 0.003927 * 400 / 1.15)])
        # A.4.3,5 as for a column: ea = 2 cm, and e2 = 3 lf^2 (2 + alpha phi) / (10000 h) with alpha phi = 2.
        same(found["Mz"], 3000 * (0.02 + 3 * 2.8 ** 2 * 4 / (1e4 * 0.2)))

    def test_past_a_slenderness_of_80_stability_decides(self):
        wall = f"bael-wall a=0.15 length=3 vertical=T10/20 {B25}"
        outcome(f"{wall} l=3.6 Nu=100")
        # With creep the concrete starts at E = 2 fbu / 0.006. With the bars 4 cm from the axis, EI is 4740 kN.m2, and
        # Euler's load over 6 m is 1300 kN. The rule on bearing alone would allow more.
        found = outcome(f"{wall} l=6 Nu=1500", "fail")
        self.assertLess(found["sigma_u"], found["sigma_max"])
        self.assertIn("interaction diagram", found["why"])

    def test_bending_with_even_bars(self):
        # With all its bars yielding, a wall resists A fsu L (1 - x / L) / 2, where x / L = w / (2 w + 0.8).
        found = outcome(f"bael-wall a=0.2 length=4 l=2.8 Nu=0 My=1000 vertical=T10/20 {B25}")
        w = 0.003927 * 347.83 / 14.167
        plastic = 0.003927 * 0.8 * 347.83e3 * 2 * (1 - w / (2 * w + 0.8))
        self.assertTrue(0.97 * plastic < found["Mr"] <= plastic, found["Mr"] / plastic)

    def test_under_an_earthquake(self):
        wall = f"bael-wall a=0.2 length=4 l=2.8 Nu=1000 My=2500 zone=IIa {B25}"
        found = outcome(f"{wall} Vz=600")
        same([found["tau_b"], 1e4 * found["A_joint"], 1e4 * found["At"]], [840 / 0.72, 23.1, 840 / (0.9 * 3.6 * 40)])
        self.assertGreater(found["As"], outcome(wall)["As"])
        outcome(f"{wall} Vz=2700", "fail")

    def test_a_lintel(self):
        lintel = f"rpa-lintel b=0.2 h=0.8 l=1.2 {B25}"
        found = outcome(f"{lintel} V=200")
        sine = math.sin(math.atan(0.74 / 1.2))
        same([found["tau_b"], 1e4 * found["A_diagonal"], 1e4 * found["At"]], [280 / 0.144, 280 / (80 * sine), 5])
        same([1e4 * outcome(f"{lintel} V=50")[key] for key in ("A_diagonal", "At", "A_web")], [0, 3, 3.2])
        outcome(f"{lintel} V=520", "fail")


class Floors(unittest.TestCase):
    def test_joists_take_the_worst_pattern(self):
        joists = f"bael-floor G=5 Q=2 depth=20cm topping=4cm web=12cm spacing=60cm {B25}"
        g, q = 1.35 * 5 * 0.6, 1.5 * 2 * 0.6
        found = outcome(f"{joists} spans=4,4")
        reaction = 3 * g * 4 / 8 + 7 * q * 4 / 16
        same([found["Mu"], found["joist_support_Mu"], found["Vu"]],
             [reaction ** 2 / (2 * (g + q)), (g + q) * 2, 5 * (g + q) / 2])
        same(outcome(f"{joists} spans=4,4,4")["joist_support_Mu"], 16 * (g / 10 + 7 * q / 60))
        self.assertIn("deflects", outcome(f"{joists} spans=5.5", "fail")["why"])

    def test_a_solid_slab_on_two_supports(self):
        found = outcome(f"bael-floor spans=3 G=6 Q=2.5 depth=16cm {B25}")
        same(found["Ax"], outcome(f"bael-bending b=1 h=0.16 d=0.132 Mu={11.85 * 9 / 8} {B25}")["As"])

    def test_exemption_from_deflection(self):
        beam = f"bael-deflection b=0.3 h=0.5 As=9.425cm2 Mj=40 Mg=60 Mp=85 {B25}"
        self.assertNotIn("f", outcome(f"{beam} l=6 M0=110"))
        same(1e3 * outcome(f"{beam} l=6 M0=85")["f"], 8.0935)
        same(1e3 * outcome(f"{beam} l=2 cantilever=true")["f"], 8.0935 / 9 * 10 / 4)
