"""Foundations against two courses, an exam and examples worked by hand, to five digits. Their tonne is 10 kN."""
import json
import unittest

from numpy.testing import assert_allclose

from harness import portique

B25 = "fc28=25MPa fe=400MPa"
STRIP = f"strip-footing soil=2bar soil_state=sls b=0.4 {B25}"


def same(found, printed):
    assert_allclose(found, printed, rtol=5e-5)


def result(line, status="pass"):
    done = portique("calc", *line.split(), "--json", "-")
    assert done.returncode == (status != "pass"), done.stderr + done.stdout[-300:]
    found = json.loads(done.stdout)
    assert found["status"] == status and None not in found["values"].values()
    return {step["symbol"]: step["value"] for step in found["steps"]} | found["values"] | {"why": found.get("reason")}


class Pads(unittest.TestCase):
    def test_a_pad_is_sized_with_its_own_weight(self):
        found = result(f"pad-footing a=0.3 b=0.3 Nu=489.89 soil=0.5MPa soil_state=uls {B25}")
        same([found[key] for key in ("B_min", "side_a", "side_b", "d", "h", "sigma")] + [1e4 * found["Aa"]],
             [0.98984, 1, 1, 0.175, 0.225, 497.49, 7.0422])

    def test_the_weight_that_the_exam_omits_overloads_the_soil(self):
        found = result("pad-footing a=0.25 b=0.4 side_a=1.5 side_b=2.4 d=0.5 Nu=854.4 soil=0.25MPa soil_state=uls "
                       "fc28=25MPa fe=500MPa", "fail")
        same([found["sigma_u"], found["sigma"], 1e4 * found["Aa"], 1e4 * found["Ab"]], [237.33, 255.90, 6.1410, 9.8256])

    def test_moments(self):
        pad = f"pad-footing a=0.4 b=0.4 side_a=2 side_b=2 d=0.45 Nu=900 soil=6bar soil_state=uls {B25} Mu="
        small, large, lifting = result(pad + "72"), result(pad + "225"), result(pad + "450", "not_checked")
        same([small["sigma_u"], 1e4 * small["Ab"], large["sigma_u"], large["M1"], 1e4 * large["Ab"]],
             [252, 12.880, 309.38, 255.44, 18.133])
        same([lifting["sigma_u"], lifting["M1"]], [450, 358.95])
        self.assertIn("lifts", lifting["why"])
        self.assertIn("overturn", result(pad + "1000", "fail")["why"])
        result(pad.replace("Nu=900", "Nu=-500") + "0", "fail")
        result(pad.replace("d=0.45", "d=0.3") + "0", "not_checked")


class Strips(unittest.TestCase):
    def test_under_walls(self):
        for length, bay, service, ultimate, pressures, status in (
                (22.6, 3.8, (2155, 27.2), (2182.18, 38.1), [119.39, 120.98], "not_checked"),
                (22.6, 3.8, (2860.11, 3.79), (4159.73, 5.4), [158.22, 230.11], "not_checked"),
                (11.6, 3.2, (756.8, 9.68), (1036.9, 13.3), [81.821, 112.11], "pass"),
                (19.5, 4.1, (1212.5, 5.96), (1660.9, 9.29), [77.783, 106.56], "not_checked")):
            found = result(f"{STRIP} length={length} width=0.8 h=0.5 bay={bay} weight=0 Nser={service[0]} "
                           f"Mser={service[1]} Nu={ultimate[0]} Mu={ultimate[1]}", status)
            same([found[key] for key in ("sigma", "sigma_u", "le", "l_max")] + [1e4 * found["across"]],
                 pressures + [2.4059, 3.7792, 5.4337])

    def test_under_columns(self):
        found = result(f"{STRIP} length=19.5 width=1 h=0.6 x=-8.75,-4.65,-1.15,2.35,5.56,8.72 weight=758.01 Mser=9.5 "
                       "Mu=12.6 Nser=105.6,550.2,592.5,605.5,631.3,97.9 Nu=145,746,818.3,836.2,858.4,137.4", "fail")
        same([found[key] for key in ("le", "l_max", "sigma", "q", "M0")], [2.7584, 4.3329, 184.21, 199.51, 419.23])
        same(1e4 * found["top"], 19.869)
        # The course takes 0.4 M0 = 168 kN.m underneath. The end columns are light, and at the third, 8.6 m along,
        # statics gives 145.8 x 8.6^2 / 2 + 3.673 x 8.6^3 / 6 - 145 x 7.6 - 746 x 3.5 = 2068 kN.m.
        self.assertGreater(found["M_bottom"], 2060)

    def test_the_free_body_governs_under_a_heavy_middle_column(self):
        # 1200 kN on 8 m is 150 kN/m; at the middle, 150 x 4^2 / 2 - 100 x 4 = 800 kN.m.
        found = result(f"{STRIP} length=8 width=1 h=0.8 x=-4,0,4 Nu=100,1000,100 Nser=70,700,70")
        same([found["M_bottom"], found["M_top"]], [800, 0.85 * 150 * 16 / 8])


class Others(unittest.TestCase):
    def test_pile_caps(self):
        cap = f"pile-cap Nu=2000 b=0.5 spacing=1.8 diameter=0.6 {B25}"
        for keys, printed in (("piles=2 d=0.9", [49.268, 28.470, 13.932, 6.1593]),
                              ("piles=3 d=1.1", [50.870, 9.0025, 13.295, 3.9184]),
                              ("piles=4 d=1.3", [49.866, 8.5697, 13.686, 3.0254])):
            found = result(f"{cap} {keys}")
            same([found["theta"], 1e4 * found["tie"], found["sigma_column"] / 1e3, found["sigma_pile"] / 1e3], printed)
        result(f"{cap} piles=2 d=0.7", "not_checked")

    def test_tie_beam(self):
        found = result("tie-beam b=0.3 h=0.3 N=1050.42 zone=I site=S3 fe=400MPa")
        same([found["F"], 1e4 * found["As_force"], 1e4 * found["As"]], [70.028, 2.0133, 5.40])
        same([result(f"tie-beam b=0.3 h=0.3 N=1200 zone={zone} site=S3 fe=400MPa")["F"] for zone in ("IIb", "III")],
             [100, 120])
        result("tie-beam b=0.25 h=0.3 N=100 zone=III site=S4 fe=400MPa", "fail")

    def test_basement_wall(self):
        wall = f"basement-wall width=3.7 height=5.77 h=0.2 d=0.18 earth=6.12 gamma=17 phi=35 q=1.5 {B25}"
        found = result(wall + " thrust=active")
        same([found[key] for key in ("K", "pu", "pser", "Mu_short_way", "Mu_long_way", "Mser_short_way")],
             [0.27099, 38.671, 28.600, 34.308, 11.995, 27.148])
        same([1e4 * found[key] for key in ("Au_short_way", "Au_long_way", "Au_supports", "short_way", "long_way")],
             [5.7015, 1.9416, 3.2976, 8.3413, 4.1631])
        same([found["tau_u"], result(wall)["K"]], [300.96, 0.42642])
