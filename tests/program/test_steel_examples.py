"""The worked examples of the Guelma office block study (University of Guelma, 2013), recomputed by hand with its slips
put right. They are in daN with cm or mm, and the calculators answer in kN and m."""
import json
import unittest

from harness import CASES, InFolder, calculate, portique, solve

DAN = DAN_M = 0.01  # and daN/m
DAN_CM2, DAN_MM2, DAN_CM = 100, 1e4, 1
CM, CM2, CM3, CM4, MM, MM2, MM3 = 1e-2, 1e-4, 1e-6, 1e-8, 1e-3, 1e-6, 1e-9
E24 = "steel=240MPa"
HEB180 = f"section=HEB180 {E24} Iy=3831cm4 Iz=1363cm4 It=45.1cm4 Wy=426cm3"
HEB260 = f"section=HEB260 {E24} Iy=14919cm4 Iz=5135cm4 It=125cm4 Wy=1150cm3"
IPE400 = f"section=IPE400 {E24} A=84.5cm2 Iy=23130cm4 Iz=1318cm4 It=51.08cm4 Wy=1160cm3"
M18 = f"section=L70x70x7 {E24} bolt=M18 class=6.6 pitch=70mm end=40mm edge=30mm t=8mm"
PLATE = (f"end-plate {IPE400} column=HEB260 stiffened=true bolt=M22 class=HR10.9 throat=8mm gauge=130mm rows=6 "
         "pitch=66mm ts=21.5mm te=40mm V=17557.9daN N=5082.1daN")
LEVERS, TOES = "levers=0.426,0.371,0.285,0.219,0.153,0.087,0.021", "toes=48.53mm,13.5mm,32mm"
FOOT = f"base-plate section=HEB260 {E24} fc28=25MPa length=300mm width=300mm t=15mm"
RODS = "rod=M22 l1=470mm r=70mm l2=60mm d1=160mm rod_steel=240MPa"
JOIST = f"composite-joist section=IPE160 A=20.1cm2 Iy=869cm4 Wy=109cm3 {E24} fc28=25MPa L=5 h0=9cm connector=10"
HOUSE = ("heat-loss wall=48 roof=84 K_roof=0.76358 doors=5.28 K_doors=4.5 windows=11.2 K_windows=2.3529 unheated=2 "
         "K_unheated=2 unheated_wall=28 tau=0.35 reference=A Vh=336 Qvmin=100 Qvmax=120 PoA=76.8 ev=4.8 ti=21 te=6 "
         "cin=0.15 cr=0.1")


class Example(unittest.TestCase):
    def gives(self, line, status="pass", **expected):
        """Each value is a figure of five digits, alone or with its unit."""
        done = portique("calc", *line.split(), "--json", "-")
        self.assertEqual(done.returncode, int(status != "pass"), done.stderr or done.stdout)
        data = json.loads(done.stdout)
        self.assertEqual(data["status"], status)
        found = {step["symbol"]: step["value"] for step in data["steps"]} | data["values"]
        for symbol, value in expected.items():
            figure, unit = value if isinstance(value, tuple) else (value, 1)
            self.close(found[symbol.rstrip("_")] / unit, figure, f"{symbol} of {line}")
        return data

    def close(self, value, figure, what=""):
        self.assertAlmostEqual(value, figure, delta=1e-4 * abs(figure), msg=what)


class Members(Example):
    def test_loads(self):
        def weighted(G, Q):
            data = solve(f"""
                portique: 1
                space: 2d
                units: {{force: daN}}
                materials: {{m: {{type: steel, grade: E24}}}}
                nodes: {{A: [0, 0], B: [0, 1]}}
                members: {{AB: {{nodes: [A, B], section: IPE80, material: m}}}}
                supports: {{A: fixed}}
                cases:
                  G: {{nature: permanent, loads: [{{node: B, fz: -{G}}}]}}
                  Q: {{nature: live, loads: [{{node: B, fz: -{Q}}}]}}
                  S: {{nature: snow, loads: [{{node: B, fz: -20}}]}}
                  W: {{nature: wind, loads: [{{node: B, fx: -70}}]}}
                combinations: auto""")
            return {name: result["reactions"]["A"] for name, result in data["results"].items()}
        roof = weighted(582, 100)
        self.close(roof["CM66 1.333 G + 1.5 Q"][2], 926)
        self.close(roof["CM66 1.333 G + 1.417 Q + 1.417 S"][2], 946)
        self.close(weighted(359.5, 250)["CM66 1.333 G + 1.5 Q"][2], 854.33)
        self.close(roof["CM66-EXT G + 1.667 S"][2] - 582, 33.333)
        self.close(roof["CM66-EXT G + 1.75 W"][0], 122.5)

    def test_presizing(self):
        beam = f"cm66-beam section=IPE {E24}"
        self.gives(f"{beam} L=5 q=2.779 qu=2.779", I_min=(646.16, CM4), W_min=(36.185, CM3), h=0.16)
        # The study's table gives IPE400 a modulus of 1160 cm3. The catalogue's 1156 just misses the first girder.
        for L, n, G, weighted, w, wu, inertia, M, W, depth in (
                (7, 200, 582, 926, 2850.6, 4535.5, 12125, 27780, 1157.5, 0.45),
                (2, 200, 582, 926, 2910, 4630, 288.69, 2315, 96.458, 0.16),
                (7, 300, 359.5, 854.33, 1760.8, 4184.5, 11234, 25630, 1067.9, 0.4),
                (2, 300, 359.5, 854.33, 1797.5, 4271.7, 267.49, 2135.8, 88.993, 0.16)):
            self.gives(f"{beam} L={L} n={n} bays={L} R={2.5 * G}daN Ru={2.5 * weighted}daN", w=(w, DAN), wu=(wu, DAN),
                       I_min=(inertia, CM4), M=(M, DAN), W_min=(W, CM3), h=depth)
        self.gives(f"cm66-beam section=IPE400 {E24} L=7 n=200 bays=7 R=1455daN Ru=2365daN", "fail", W_min=(1182.5, CM3))
        self.gives(f"cm66-column V=4362daN h=4 n={1 / 0.0075} factor=2.5 columns=4 base=fixed", K_min=(3635, DAN_CM),
                   I_sum=(9231.7, CM4), I_min=(2307.9, CM4))

    def test_composite_joist(self):
        self.gives(f"{JOIST} spacing=1 q=7.02 qu=9.46 n=200 propped=true", x=(7.5491, CM), S=(2849.4, CM3),
                   I0=(54305, CM4), Ib=(6075, CM4), c=(5.0706, CM), shrink_c=(8.8517, DAN_CM2), F_end=(4492.2, DAN),
                   shrink_top=(576.10, DAN_CM2), shrink_bottom=(-129.11, DAN_CM2), f_shrink=(0.65589, CM),
                   r_concrete=49.947 / 150, r_top=457.62 / 2100, r_bottom=1554.1 / 1800, pitch=10 / 124.09)
        symbols = ("load_c", "load_top", "load_bottom", "sigma_c", "sigma_top", "sigma_bottom")
        for loads, M, stresses, f_load, f, V, s, bare, sag in (
                ("q=7.02 qu=9.46 n=200", 2956.3, (41.095, -118.48, -1425, 49.947, 457.62, -1554.1), 0.75142, 1.4073,
                 2365, 124.09, -2058.3, 2.3491),
                ("q=6.095 qu=8.5433", 2669.8, (37.113, -106.99, -1286.9, 45.965, 469.10, -1416), 0.65241, 1.3083,
                 2135.8, 112.07, -1920.2, 2.2501)):
            self.gives(f"{JOIST} spacing=1 {loads} propped=true", M=(M, DAN), f_load=(f_load, CM), f=(f, CM),
                       V=(V, DAN), s=(s, DAN_CM), **{name: (value, DAN_CM2) for name, value in zip(symbols, stresses)})
            self.gives(f"{JOIST} spacing=1 {loads} propped=false q_wet=2.779", "fail", sigma_bottom=(bare, DAN_CM2),
                       f=(sag, CM))
        self.gives(f"{JOIST} spacing=1 q=6.82 qu=9.26 propped=true", M0=(115.75, DAN), M_support=(57.875, DAN),
                   M_span=(86.813, DAN))
        for M, mu, As in ((57.875, 0.0083373, 0.23870), (86.813, 0.012506, 0.35881)):
            self.gives(f"bael-bending b=1 h=9cm d=7cm Mu={M}daN.m fc28=25MPa fe=400MPa", mu=mu, As=(As, CM2),
                       As_min=(0.84525, CM2))
        self.gives(f"{JOIST} spacing=1 q=6 qu=8 propped=true".replace(" connector=10", ""), "not_checked")

    def test_composite_joist_with_its_axis_in_the_steel(self):
        # A strip of slab 30 cm wide is 2 cm of steel: the plain transformed section, by parallel axes.
        x = (18 * 4.5 + 20.1 * 17) / 38.1
        inertia = 2 * 9 ** 3 / 12 + 18 * (x - 4.5) ** 2 + 869 + 20.1 * (17 - x) ** 2
        self.gives(f"{JOIST} spacing=0.3 q=2 qu=3 propped=true", x=(x, CM), I0=(15 * inertia, CM4))

    def test_stair(self):
        stair = f"steel-stair rise=4.08 risers=24 going=30cm width=1.55 L=5 G=45daN/m2 Q=400daN/m2 {E24}"
        self.gives(f"{stair} tread=L50x50x5 stringer=UAP200", pace=0.64, alpha=29.539, q_tread=(133.5, DAN),
                   I_tread=(9.2473, CM4), qu_tread=(203.03, DAN), sigma_tread=(1999.1, DAN_CM2), q=(344.88, DAN),
                   I_stringer=(1059.4, CM4), R=(862.19, DAN), V=(1362.4, DAN))
        # UAP150 has 796 cm4, and L50x50x4 has 8.97.
        self.assertIn("L50x50x5. Stringers: UAP175", portique("calc", *stair.split()).stdout)
        self.gives(stair.replace("30cm", "35cm"), "fail", r_pace=69 / 65)
        self.gives(f"cm66-beam section=IPE200 {E24} L=5 q=3.0475 qu=4.2717 at=0.18,1.82 P=8.6219 Pu=13.624",
                   I_min=(1354.5, CM4), M=(2969.1, DAN), sigma=(1528.1, DAN_CM2))

    def test_eaves_strut(self):
        strut = f"cm66-member {HEB180} radius_y=7.66cm radius_z=4.57cm lfy=5 lfz=5 ld=5 loading=uniform"
        for N, q, sigma, bending, envelope, k1, kf, exact in (
                (18360, 608.2, 281.16, 446.16, 1188.1, 1.0618, 1.0831, 784.53),
                (6100, 1210.37, 93.415, 887.89, 1231.6, 1.0174, 1.0262, 1011.4),
                (24460, 1210.37, 374.58, 887.89, 1914.9, 1.0903, 1.1138, 1403.0)):
            self.gives(f"{strut} N={N}daN My={q * 25 / 8}daN.m", lambda_y=65.274, lambda_z=109.41, k=2.1603, D=2.2322,
                       B=0.81549, sigma_d=(2098, DAN_CM2), lambda0=34.386, k0=1.0473, kd=1.0057, k1=k1, kfy=kf,
                       sigma=(sigma, DAN_CM2), sigma_fy=(bending, DAN_CM2), envelope=(envelope, DAN_CM2),
                       exact=(exact, DAN_CM2))

    def test_bracing(self):
        bay = f"cm66-bracing section=L70x70x7 {E24} width=5 height=4 holes=20mm"
        for H, shared, area, alone in ((24460, 15662, 8.1573, 31324), (18360, 11756, 6.1230, 23512)):
            self.gives(f"{bay} H={H}daN shared=true", "fail", L=6.4031, N=(shared, DAN), An=(8, CM2),
                       An_min=(area, CM2), i_min=(1.8295, CM))
            self.gives(f"{bay} H={H}daN", "fail", N=(alone, DAN), An_min=(2 * area, CM2))
        self.gives(f"{bay} H=24460daN seismic=true", "fail", N=(1.25 * 31324, DAN))
        held = self.gives(f"{bay} H=24460daN shared=true lf=3.20155", "fail")["values"]
        self.assertEqual((round(held["lambda"], 1), round(held["N_max"] / DAN, -1)), (235.3, 2630))

    def test_sway_of_the_braced_bay(self):
        for kind, floor, roof in (("truss", 0.68680, 1.2589), ("tension", 1.4345, 2.56)):
            bars = {"AC": "c", "CE": "c", "BD": "c", "DF": "c", "CD": "s", "EF": "s"}
            bars |= dict.fromkeys(("AD", "BC", "CF", "DE"), "d")
            found = solve({
                "portique": 1, "space": "2d", "units": {"force": "daN", "length": "cm"},
                "materials": {"m": {"E": 2.1e6}}, "sections": {"c": {"A": 118.4}, "s": {"A": 65.3}, "d": {"A": 9.4}},
                "nodes": {name: [500 * (i % 2), 400 * (i // 2)] for i, name in enumerate("ABCDEF")},
                "members": {name: {"nodes": list(name), "section": section, "material": "m",
                                   "type": kind if section == "d" else "truss"} for name, section in bars.items()},
                "supports": {"A": "pinned", "B": "pinned"},
                "cases": {"H": {"loads": [{"node": "C", "fx": 6100}, {"node": "E", "fx": 18360}]}}})["results"]["H"]
            self.close(found["displacements"]["C"][0], floor)
            self.close(found["displacements"]["E"][0], roof)
            self.close(found["reactions"]["B"][2], 34256)

    def test_buckling_lengths(self):
        column, long, short = "37.2975cm3", "33.043cm3", "115.65cm3"
        for beams, KA, KB, sway, braced, pinned in ((long, 0.30698, 0.46976, 1.5191, 0.82979, 2.7590),
                                                    (f"{long},{short}", 0.66592, 0.79947, 1.1393, 0.65486, 2.1915)):
            ends = f"cm66-length l=4 beams_A={beams} columns_A={column},{column}"
            self.gives(f"{ends} beams_B={beams} columns_B={column}", KA=KA, KB=KB, m=sway, lf=4 * sway)
            self.gives(f"{ends} beams_B={beams} columns_B={column} sway=false", m=braced)
            self.gives(f"{ends} KB=0", m=pinned)
        self.gives("cm66-length l=1 KA=0.23 KB=0.65", m=1.5091)
        self.gives("cm66-length l=1 KA=0.446 KB=0.297", m=1.5486)

    def test_columns(self):
        column = f"cm66-member {HEB260} radius_y=11.2cm radius_z=6.58cm lfz=4 ld=4 loading=ends"
        for forces, m, slenderness, sigma, bending, envelope, k1, kf, exact, tau in (
                ("N=152.62 My=105.477 V=50.821", 1.5191, 54.254, 128.90,
                 917.19, 1206.5, 1.0071, 1.0291, 1074.3, 225.87),
                ("N=222.464 My=58.547 V=28.366", 1.1393, 40.688, 187.89,
                 509.1, 826.70, 1.0105, 1.0237, 711.41, 126.07)):
            self.gives(f"{column} {forces} lfy={4 * m}", lambda_y=slenderness, lambda_z=60.790, k=1.1996, D=1.3780,
                       sigma_d=(2198.6, DAN_CM2), lambda0=15.193, k0=1.0082, kd=1.0007, sigma=(sigma, DAN_CM2),
                       sigma_fy=(bending, DAN_CM2), envelope=(envelope, DAN_CM2), k1=k1, kfy=kf,
                       exact=(exact, DAN_CM2), tau=(tau, DAN_CM2), r_shear=tau / 1558.4)
        for ld, D, sigma_d, lambda0, kd in ((6, 1.7385, 1909.2, 35.577, 1.0100),
                                            (6.16, 1.7696, 1887.7, 37.316, 1.0117)):
            self.gives(f"cm66-lateral {HEB260} ld={ld} loading=ends", D=D, sigma_d=(sigma_d, DAN_CM2), lambda0=lambda0,
                       kd=kd)

    def test_beams(self):
        for M, V, q, n, stress, tau, f in ((16052.6, 15145.3, 3047.5, 300, 1444.0, 472.14, 1.9615),
                                           (18583, 17557.9, 3410, 200, 1662.1, 547.35, 2.1948)):
            self.gives(f"cm66-member {IPE400} N=5082.1daN My={M}daN.m V={V}daN ld=0 lfy=7 lfz=0",
                       stress=(stress, DAN_CM2), tau=(tau, DAN_CM2))
            self.gives(f"cm66-beam section=IPE400 {E24} L=7 n={n} q={q}daN/m qu={q}daN/m", f=(f, CM), f_max=7 / n)
        free = f"cm66-lateral {IPE400} ld=7 loading=ends"
        self.gives(free, D=1.6887, sigma_d=(512.54, DAN_CM2), lambda0=130.03, k0=2.8607, kd=2.0472)
        self.gives(f"{free} rho=0", kd=1.1745)
        for rho, C in ((1, 1), (0.5, 1.3238), (0, 1.8809), (-0.5, 2.7116), (-1, 2.7664)):
            self.gives(f"{free} rho={rho}", Cm=C)

    def test_frame_drift(self):
        frame = "muto spans=7,2,7 heights=4,4 Ib=23130cm4 Ic=14919cm4 base=pinned E=210GPa"
        model = (CASES / "guelma-portal.yaml").read_text().replace("149.1 cm2, Iy: 25170", "118.4 cm2, Iy: 14919")
        for floor, roof, by_hand, by_stiffness in ((6100, 18360, (5.4508, 1.6062), (5.8805, 1.9872)),
                                                   (1960, 5920, (1.7560, 0.51792), (1.8946, 0.64058))):
            self.gives(f"{frame} H={floor}daN,{roof}daN", R1=(4487.4, DAN_CM), R2=(11430, DAN_CM),
                       Delta1=(by_hand[0], CM), Delta2=(by_hand[1], CM))
            moved = solve(model.replace("18360", str(roof)).replace("6100", str(floor)))["results"]["lateral"]
            lower, upper = (moved["displacements"][node][0] / CM for node in "BC")
            self.close(lower, by_stiffness[0])
            self.close(upper - lower, by_stiffness[1])


class Connections(Example):
    def test_gusset(self):
        self.gives(f"gusset {M18} count=3 N=15679.78daN", "fail", As_min=(689.91 / 3, MM2), r_bolt=689.91 / 576,
                   n_min=4, end_min=(24.889, MM), p=(41.481, DAN_MM2), r_bearing=41.481 / 72, r_pitch=60 / 70,
                   r_end=30 / 40)
        self.gives(f"gusset {M18} count=3 N=15679.78daN shank=true", "fail", r_bolt=689.91 / 763.41,
                   ratio=15679.78 / (0.8 * 8 * 2400))
        self.gives(f"gusset {M18} count=3 N=31324daN", "fail", As_min=(1378.3 / 3, MM2), n_min=8)
        self.gives(f"bolts bolt=M18 class=6.6 count=3 V=15679.78daN t=8mm {E24} end=40mm", "fail", end_min=(21.777, MM))

    def test_end_plate(self):
        self.gives(f"{PLATE} {LEVERS} {TOES} M=185.83 t=10mm", "fail", Pv=(21816, DAN), torque=(86.391, DAN_M),
                   F_corner=(13258, DAN), t_first=(12.434, MM), plate_outer=(3584.6, DAN), plate_corner=(10663, DAN),
                   plate_central=(2443.3, DAN), column_outer=(6273, DAN), column_corner=(21389, DAN),
                   column_central=(5729.2, DAN), web=(6811.2, DAN), x=(61.762, MM), MR=(14601, DAN_M),
                   N_max=(10140, DAN), V1=(1254.1, DAN), V_max=(7079.5, DAN))
        self.gives(f"{PLATE} {LEVERS} {TOES} M=185.83 t=14mm", MR=(20442, DAN_M), F=(67257, DAN), F_max=(68281, DAN))
        self.gives(f"{PLATE} {LEVERS} M=185.83 t=10mm", "fail", MR=(16272, DAN_M))

    def test_end_plate_from_its_drawing(self):
        # From the middle of the bottom flange, the rows lie at 433.25, 358.25, then every 66 mm down to 28.25.
        inner = 10663 * 0.35825 + 2443.3 * (0.29225 + 0.22625 + 0.16025 + 0.09425)
        self.gives(f"{PLATE} {TOES} M=100 t=10mm", MR=(2 * (3584.6 * 0.43325 + inner), DAN_M))
        self.gives(f"{PLATE} {TOES} M=-100 t=10mm", MR=(2 * inner, DAN_M))
        # With 16 mm the bolts would pull more than the bottom flange can push.
        self.gives(f"{PLATE} {LEVERS} {TOES} M=100 t=16mm", MR=(20442 * 68281 / 67257, DAN_M))
        for change in (("stiffened=true", "stiffened=false"), ("N=5082.1daN", "N=-10200daN")):
            self.gives(f"{PLATE} {TOES} M=100 t=10mm".replace(*change), "not_checked")
        crowded = self.gives(f"{PLATE} M=1 t=10mm".replace("rows=6", "rows=7"), "fail")
        self.assertIn("room for the bolts", crowded["reason"])

    def test_web_cleats(self):
        self.gives(f"web-cleats section=IPE160 {E24} V=2365daN bolt=M10 class=6.6 hole=12mm t=5mm height=110mm count=2 "
                   "pitch=60mm ex=29.7mm end=25mm edge=25mm ha=112mm notch=54.7mm support_t=8.6mm", g=1.4072,
                   V1=(1664, DAN), As_joist=(36.571, MM2), As_support=(26.015, MM2), V_web=(5116.7, DAN),
                   V_cleats=(10233, DAN), V_support=(24768, DAN), V_cleats2=(14400, DAN), V_net=(6864, DAN),
                   V_shear=(8937.1, DAN), Wc=(9101.5, MM3), V_bending=(14710, DAN), V_bending2=(19595, DAN),
                   Wt=(18681, MM3), sigma_notch=(6.9250, DAN_MM2), end_min=(11.093, MM), r_pitch=36 / 60,
                   r_edge=25 / 30, r_end=18 / 25)

    def test_stair_joints(self):
        for V, planes, area in ((3086.81, 2, 33.955), (1362.42, 2, 14.987), (1362.42, 1, 29.973)):
            self.gives(f"bolts bolt=M10 class=6.6 count=2 V={V}daN planes={planes}", As_min=(area, MM2))

    def test_bolts_in_tension_and_shear(self):
        self.gives("bolts bolt=M20 class=8.8 N=80 V=50", r_tension=1.25 * 8000 / (245 * 55),
                   r_both=(8000 ** 2 + 2.36 * 5000 ** 2) ** 0.5 / (245 * 55))
        self.gives("bolts bolt=M20 class=HR8.8 N=130 V=0", "fail", Pv=(0.8 * 64 * 245, DAN))

    def test_base_plate(self):
        self.gives(f"{FOOT} N=56502.4daN", area_min=(37668, MM2), p=(0.62780, DAN_MM2), t_min=(5.6027, MM))
        self.gives(f"{FOOT} N=22246.4daN", p=(0.24718, DAN_MM2), t_min=(3.5156, MM))
        self.gives(f"{FOOT} N={41585.4 + 34256}daN", p=(0.84268, DAN_MM2), t_min=(6.4911, MM))
        self.gives(f"base-plate section=UAP200 {E24} fc28=25MPa length=250mm width=150mm t=10mm N=1362.42daN",
                   area_min=(908.28, MM2))
        self.gives(f"{FOOT} N=0 U=1", "not_checked")

    def test_anchors(self):
        for U, thickness, rod, area, status in ((6114.26, 9.6810, 3057.1, 159.23, "pass"),
                                                (11823.6, 13.462, 5911.8, 307.91, "fail"),
                                                (16310, 15.812, 8155, 424.74, "fail")):
            self.gives(f"anchor-rods {RODS} U={U}daN", status, N1=(rod, DAN), As_min=(area, MM2), N_adm=(6616.8, DAN))
            self.gives(f"{FOOT} {RODS} rod_offset=70mm N=0 U={U}daN", status.replace("pass", "not_checked"),
                       t_uplift=(thickness, MM), r_bond=rod / 6616.8)
        self.gives(f"anchor-rods {RODS} U=6114.26daN", l_min=(521.16, MM))
        self.gives(f"anchor-rods {RODS} U=6114.26daN rods=1", "fail", l_min=(1042.3, MM))

    def test_weld(self):
        weld = f"fillet-weld {E24} throat=6mm lengths=200mm,200mm F=100"
        self.gives(weld, l=(376, MM), alpha=0.93333, F_max=(37901, DAN))
        self.gives(f"{weld} method=nfp22-470", F_max=(44657, DAN))
        self.gives(f"{weld} frontal=true", F_max=(37901 * 0.85 / 0.75, DAN))


class Heat(Example):
    def test_coefficients(self):
        for layers, R, K in (
                ("e=0.05,0.02,0.1,0.04,0.1,0.02 lambda=1.2,0.23,1.75,0.046,1.75,0.35 roof=true", 1.3096, 0.76358),
                ("e=0.02,0.1,0.1,0.02 lambda=1.15,0.2,0.2,0.35 gaps=0.11", 1.3545, 0.73826),
                ("e=0.02,0.1,0.05,0.07 lambda=1.15,0.2,0.046,0.35", 1.9743, 0.50650),
                ("e=0.15,0.03,0.013 lambda=1.05,0.046,0.35", 1.0022, 0.99783),
                ("e=0.15,0.05,0.013 lambda=1.05,0.046,0.35", 1 / 0.69592, 0.69592)):
            self.gives(f"thermal-wall {layers}", R=R, K=K)
        self.gives("thermal-window K_bare=5 net_curtain=true curtain=true e=2mm lambda=0.2", R=0.425, K=2.3529)

    def test_three_walls_compared(self):
        data = self.gives(f"{HOUSE} K_wall=0.73826,0.5065,0.99783", Dref=218.88, Qv=201.6, Qs=368.64, DR=193.88)
        for name, figures in (("Ds", (149.69, 138.57, 162.15)), ("Dlnc", (10.362, 7.6364, 13.414)),
                              ("DT", (189.99, 173.92, 207.99)), ("DB", (5758.1, 5517, 6028.1)),
                              ("Q", (6476.4, 6199.1, 6786.9))):
            for value, figure in zip(data["values"][name], figures, strict=True):
                self.close(value, figure, name)
        self.close(data["values"]["ratio"][0], 189.99 / 229.82)
        self.assertIn("Wall 2 loses the least", portique("calc", *HOUSE.split(), "K_wall=0.74,0.5,1").stdout)
        self.assertIn("with wall 2;", self.gives(f"{HOUSE} K_wall=0.5,2", "fail")["reason"])


class Inputs(InFolder):
    def test_what_is_not_covered_is_not_a_pass(self):
        for line, why in ((f"cm66-member {IPE400} My=10 ld=7", "simple span only"),
                          (f"cm66-member section=UPN200 {E24} My=1 ld=3 loading=uniform", "I and H sections only")):
            self.assertIn(why, self.run_program("calc", *line.split(), status=1).stdout)

    def test_a_load_hung_from_the_bottom_flange_helps(self):
        top, bottom = (calculate(f"cm66-lateral {HEB180} ld=5 loading=uniform load_level={level}")["B"]
                       for level in ("top", "bottom"))
        self.assertAlmostEqual(top * bottom, 1)

    def test_bad_input_names_its_cause(self):
        for line, cause in ((f"gusset {M18} count=3 N=1".replace("t=8mm", "t=8"), "t: this is 8 m"),
                            (f"gusset {M18} count=3 N=1".replace("L70x70x7", "IPE200"), "for an angle"),
                            (f"gusset {M18} count=3 N=1".replace("M18", "M36"), "'hole' is missing"),
                            (f"{PLATE} M=1 t=10mm".replace("HR10.9", "10.9"), "HR8.8 and HR10.9"),
                            (f"cm66-member {HEB180} N=10", "'lfy' is missing"),
                            (f"cm66-member {HEB180} My=10", "'ld' is missing"),
                            ("cm66-member section=HEB180 steel=24", "plausible"),
                            ("cm66-member section=HEB180 steel=E24 Iy=3831", "check its unit"),
                            ("cm66-length l=4 KA=0 KB=0", "mechanism"),
                            ("cm66-beam section=IPE steel=E24 L=5 q=3 qu=2", "cannot be under"),
                            (f"{JOIST} spacing=1 q=6 qu=8 propped=false", "'q_wet' is missing"),
                            (f"{HOUSE} K_wall=1 floor=84", "'Dsol' is missing"),
                            (f"{HOUSE} K_wall=1".replace("reference=A", "reference=B"), "zone A alone"),
                            ("thermal-wall e=0.1,0.2 lambda=1", "one conductivity for each")):
            self.assertIn(cause, self.run_program("calc", *line.split(), status=2).stderr)


class Sheets(InFolder):
    def verdicts(self, name):
        done = self.run_program("verify", CASES / "sheets" / name, "--json", "-", status=1)
        claims = json.loads(done.stdout)["claims"]
        return ({claim["name"]: claim for claim in claims if claim["verdict"] == "wrong"},
                {claim["name"] for claim in claims if claim["verdict"] != "wrong"})

    def test_the_errors_of_the_steel_design_are_found(self):
        wrong, right = self.verdicts("guelma-steel.yaml")
        self.assertEqual({name for name, claim in wrong.items() if claim["origin"] == "own"}, {
            "floor", "trimmer.I_min", "trimmer.M", "trimmer.sigma", "outer.KA", "outer.KB", "inner.KA", "inner.KB",
            "column.envelope", "diagonal.N", "gusset.n_min", "M", "V", "plate.column_corner", "plate.MR",
            "cleats.As_support", "cleats.V_web", "cleats.V_cleats", "cleats.V_support", "cleats.Wt", "bracing",
            "foot.t_min", "foot.t_uplift"})
        for name, after in (("plate.F_corner", "M"), ("cleats.sigma_notch", "cleats.Wt"), ("U", "bracing")):
            self.assertEqual([wrong[name][key] for key in ("origin", "after", "side")], ["inherited", after, "unsafe"])
        self.assertLessEqual({"joist.x", "strut.k", "strut.envelope", "plate.Pv", "cleats.As_joist"}, right)

    def test_the_errors_of_the_heat_losses_are_found(self):
        wrong, right = self.verdicts("guelma-heating.yaml")
        for name in ("A.K", "window.K", "office.Ds.1", "office.Q.1", "office.Q.2", "office.Q.3"):
            self.assertEqual((wrong[name]["origin"], wrong[name]["side"]), ("own", "unsafe"), name)
        self.assertLessEqual({"B.K", "C.K", "office.DR"}, right)
