"""Foundations against two courses, an exam and examples worked by hand, to five digits. Their tonne is 10 kN."""
import unittest

from numpy.testing import assert_allclose

from harness import outcome as result

B25 = "fc28=25MPa fe=400MPa"
STRIP = f"strip-footing soil=2bar soil_state=sls b=0.4 {B25}"


def same(found, printed):
    assert_allclose(found, printed, rtol=5e-5)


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
        for length, bay, service, ultimate, printed, status in (
                (22.6, 3.8, (2155, 27.2), (2182.18, 38.1), [119.39, 120.98, 9.6780, .61937, .50368], "not_checked"),
                (22.6, 3.8, (2860.11, 3.79), (4159.73, 5.4), [158.22, 230.11, 18.409, 1.1799, .50368], "not_checked"),
                (11.6, 3.2, (756.8, 9.68), (1036.9, 13.3), [81.821, 112.11, 8.9684, .57388, .40054], "pass"),
                (19.5, 4.1, (1212.5, 5.96), (1660.9, 9.29), [77.783, 106.56, 8.5248, .54545, .55738], "not_checked"),
                (19.5, 4.1, (1407, 7.71), (1943.5, 10.76), [90.268, 124.69, 9.9752, .63841, .55738], "not_checked")):
            found = result(f"{STRIP} length={length} width=0.8 h=0.5 bay={bay} weight=0 Nser={service[0]} "
                           f"Mser={service[1]} Nu={ultimate[0]} Mu={ultimate[1]}", status)
            same([found["sigma"], found["sigma_u"], found["M_overhang"], 1e4 * found["A_overhang"], found["h_rigid"],
                  found["le"], found["l_max"], 1e4 * found["across"]], printed + [2.4059, 3.7792, 5.4337])
        for load, moment, printed in ((3018.45, 41.1, 167.25), (2887.54, 32.87, 159.95)):
            found = result(f"{STRIP} length=22.6 width=0.8 h=0.5 weight=0 accidental=true Nser=1 Mser=0 Nu={load} "
                           f"Mu={moment}")
            same(found["sigma_u"], printed)

    def test_the_shorter_strips(self):
        for size, x, load, e, printed, across in (
                ((9.6, 1, 0.6), (-4.1, 0, 4.1), 1962.8, 0.0059, [204.84, 430.41, 20.427, 9.3655], 7.9763),
                # The course takes d = 0.45 for struts that its own rule stops at B - b = 0.40.
                ((11.6, 0.8, 0.5), (-4.8, -1.6, 1.6, 4.8), 1857.1, 0.007, [160.38, 205.29, 11.608, 5.3437],
                 6.0881 * 0.45 / 0.40)):
            loads = ",".join(str(load * share)
                             for share in ((0.25, 0.5, 0.25) if len(x) == 3 else (0.2, 0.3, 0.3, 0.2)))
            strip = (f"strip-footing soil=4bar soil_state=uls b=0.4 {B25} length={size[0]} width={size[1]} h={size[2]} "
                     f"x={','.join(map(str, x))} Nu={loads}")
            found = result(f"{strip} Mu={load * e}")
            support = result(f"bael-bending b={size[1]} h={size[2]} Mu={0.4 * found['M0']} {B25}")
            same([found["q"], found["M0"], 1e4 * found["top"], 1e4 * support["As"]], printed)
            same(1e4 * size[0] * result(f"{strip} Mu_across={load * e}")["A_across"], across)
        same(result(f"{STRIP} length=9.6 width=1 h=0.6 weight=0 Nser=1799.1 Mser=1494 Nu=2500", "fail")["sigma"],
             236.04)
        same(result(f"{STRIP} length=11.6 width=0.8 h=0.5 weight=0 Nser=1286.8 Mser=1044.8 Nu=1800")["sigma"], 167.78)

    def test_a_flexible_strip_is_a_beam_on_springs(self):
        # Columns 30 m apart do not feel one another: Hetenyi's infinite beam has M = P le / 4 and p = P / (2 le B).
        found = result(f"strip-footing soil=4bar soil_state=uls b=0.4 {B25} length=90 width=1 h=0.5 x=-15,15 "
                       "Nu=600,600 weight=1000")
        same([found["M_bottom"], found["sigma_springs"]], [600 * 2.4059 / 4, 600 / (2 * 2.4059) + 1350 / 90])

    def test_under_columns(self):
        found = result(f"{STRIP} length=19.5 width=1 h=0.6 x=-8.75,-4.65,-1.15,2.35,5.56,8.72 weight=758.01 Mser=9.5 "
                       "Mu=12.6 Nser=105.6,550.2,592.5,605.5,631.3,97.9 Nu=145,746,818.3,836.2,858.4,137.4", "fail")
        same([found[key] for key in ("le", "l_max", "sigma", "q", "M0")], [2.7584, 4.3329, 184.21, 199.51, 419.23])
        same(1e4 * found["top"], 19.869)
        same(1e4 * result(f"bael-bending b=1 h=0.6 Mu={0.4 * found['M0']} {B25}")["As"], 9.1169)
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
        for moment, steel in ((27.148, 415.23), (13.946, 213.31)):
            found = result(f"bael-service b=1 h=0.2 d=0.18 As=3.927cm2 Mser={moment} cracking=FP {B25}", "fail")
            same([100 * found["y"], 1e8 * found["I"], found["sigma_s"] / 1e3], [4.0534, 13677, steel])

    def test_the_choice_of_type(self):
        site = "foundation-type soil=2bar soil_state=sls footprint=251.6 N="
        found = result(site + "9362.4 basement=true")
        same([found["S"], found["share"], result(site + "13022.3")["S"]], [46.812, 0.18606, 65.112])
        self.assertEqual([found["foundations"]] + [result(f"{site}{N}")["foundations"] for N in (9000, 30000, 60000)],
                         ["strips", "pads", "raft", "piles"])

    def test_the_rib_of_the_course_fails_in_service(self):
        rib = f"footing-rib b=0.4 h=0.4 l=4.1 width=0.4 pu=56.1 pser=41.5 support=0.4 cover=26mm {B25}"
        found = result(f"{rib} top=3T12 bottom=3T12", "fail")
        same([found[key] for key in ("M0", "Mu", "rib_support_Mu", "d")], [47.152, 40.079, 18.861, 0.36])
        same([found[key] / 1e3 for key in ("sigma_bc", "sigma_s", "rib_support_sigma_bc", "rib_support_sigma_s")],
             [5.3255, 263.16, 2.5061, 123.84])
        found = result(f"{rib} top=3T12 bottom=3T12 cracking=FPP")
        same([1e4 * found["As"], 1e4 * found["rib_support_As"]], [3.2932, 1.7388])
        self.assertLessEqual(result(rib)["sigma_s"], 201.63e3)

    def test_piles_are_added_until_they_carry_the_load(self):
        group = f"pile-group b=0.5 diameter=0.6 capacity=900 soil_state=uls {B25}"
        self.assertEqual([result(f"{group} Nu={N}")["piles"] for N in (1500, 2200, 3000)], [2, 3, 4])
        result(f"{group} Nu=3600", "fail")
        centred, bent = result(f"{group} Nu=2900"), result(f"{group} Nu=2900 Mu=180 Mu_across=90")
        same([centred["N_pile"], bent["N_pile"] - centred["N_pile"]],
             [(2900 + 1.35 * 25 * 2.7 ** 2 * centred["h"]) / 4, 270 / (2 * 1.8)])
        self.assertIn("tension", result(f"{group} Nu=200 Mu=900", "not_checked")["why"])

    def test_raft(self):
        raft = f"raft x=0,4,8,12 y=0,5,10 b=0.4 soil_state=sls {B25} Nu=13500 Nser=10000"
        given = f"{raft} soil=1.5bar overhang=1 h_slab=0.3 b_rib=0.5 h_rib=1.4"
        weight = 25 * (14 * 12 * 0.3 + (4 * 10 + 3 * 12) * 0.5 * 1.1)
        found = result(f"{given} Mu=4000 Mser=3000")
        same([found["sigma"], found["Qu"], found["Qu_max"]],
             [(10000 + weight + 3 * 3000 / 14) / (14 * 12), 13500 / 6, 0.045 * 2 * 3.6 * 1.4 * 25e3 / 1.5])
        # An inner rib along y has two trapezoids, as a uniform width of 4 (1 - 0.8^2 / 3).
        self.assertGreaterEqual(found["Mu"], 0.85 * (13500 / 168) * 4 * (1 - 0.64 / 3) * 25 / 8)
        same(result(f"{given} water=5 G=8000", "fail")["ratio"], 1.5 * 50 * 168 / (8000 + weight))
        self.assertGreater(result(f"{raft} soil=0.7bar")["overhang"], result(f"{raft} soil=1.5bar")["overhang"])
        self.assertIn("piles", result(f"{raft} soil=0.3bar", "fail")["why"])
