"""BAEL sections against an exam, a design study and examples worked by hand, to five digits. Areas are in cm2."""
import unittest

from numpy.testing import assert_allclose

from harness import calculate, portique

B25 = "fc28=25MPa fe=400MPa"
BEAM = f"b=0.3 h=0.5 d=0.45 {B25}"
SQUARE = f"bael-section b=0.4 h=0.4 bars=3,3 diameter=16mm inset=4cm {B25}"


def same(found, printed, rtol=5e-5):
    assert_allclose(found, printed, rtol=rtol, atol=1e-9)


def areas(line, *keys):
    return [1e4 * calculate(line)[key] for key in keys or ("As", "Asc")]


class Sections(unittest.TestCase):
    def test_tee(self):
        line = f"bael-bending b=0.8 b0=0.25 h0=0.08 h=0.5 {B25} Mu="
        found = calculate(line + "450")
        same([found["Mtu"], found["mu"], 1e4 * found["As"]], [371.73, 0.27111, 32.739])
        same(areas(line + "300"), areas(f"bael-bending b=0.8 h=0.5 {B25} Mu=300"))

    def test_bending_with_axial_force(self):
        found = calculate(f"bael-combined {BEAM} Nu=500 Mu=150 lf=3 alpha=0.5")
        same([found["e1"], found["e2"], found["MuA"], 1e4 * found["As"]], [0.32, 0.0162, 268.10, 6.8504])
        for forces, steel in (("Nu=2400 Mu=100 lf=0", [0, 11.324]), ("Nu=2800 Mu=100 lf=0", [2.5156, 16.891]),
                              ("Nu=-400 Mu=20", [7.1875, 4.3125])):
            same(areas(f"bael-combined {BEAM} {forces}"), steel)

    def test_strain_compatibility(self):
        # These are known to four digits.
        found = calculate(f"{SQUARE} Nu=0 My=1")
        same([found["N_min"], found["N_max"], found["Mr"]], [-559.5, 2826, 93.44], 2e-4)
        same(calculate(f"{SQUARE} Nu=1000 Mz=-1")["Mr"], 176.1, 3e-4)
        same([calculate(f"{SQUARE} Nu={N} My=1 Mz=-1")["Mr"] / 2**0.5 for N in (0, 1000)], [70.27, 108.2], 5e-4)
        circle = calculate(f"bael-section h=0.4 bars=8 diameter=16mm inset=4cm {B25} Nu=0")
        same(circle["N_max"], 0.125664 * 14166.7 + 16.085e-4 * 347826)

    def test_service_stresses_and_their_limits(self):
        found = calculate("bael-service b=0.25 h=0.5 As=6.8801cm2 Mser=88.167 fc28=25MPa fe=500MPa")
        same([100 * found["y"], 1e8 * found["I"], found["sigma_bc"] / 1e3, found["sigma_s"] / 1e3],
             [15.584, 120840, 11.370, 321.94])
        for code, cracking, limits in (("bael91", "FP", [201.63, 201.63]), ("cba93", "FTP", [164.97, 164.97]),
                                       ("bael99", "FP", [201.63, 250]), ("bael99", "FTP", [161.31, 200])):
            line = f"bael-service b=0.25 h=0.5 As=9cm2 Mser=1 fc28=25MPa code={code} cracking={cracking} fe="
            same([calculate(line + fe)["sigma_s_max"] / 1e3 for fe in ("400MPa", "500MPa")], limits)

    def test_shear_and_torsion(self):
        found = calculate(f"bael-shear {BEAM} Vu=150 Tu=20")
        same([found[key] / 1e3 for key in ("tau_u", "tau_T", "tau")], [1.1111, 1.7778, 2.0964])
        same([1e4 * found[key] for key in ("At", "At_torsion", "Al")], [4.6106, 2.5556, 3.5778])

    def test_deflection(self):
        found = calculate("bael-deflection b=0.3 h=0.5 As=9.4248cm2 l=6 Mj=40 Mg=60 Mp=85 fc28=25MPa")
        same([1e8 * found["I0"]] + [1e3 * found[key] for key in ("fgv", "fji", "fpi", "fgi", "f", "f_max")],
             [364180, 7.6402, 2.0561, 6.4196, 3.9101, 8.0935, 11])

    def test_slabs(self):
        line = f"bael-slab lx=1 ly=5 h=0.09 d=0.07 p=9.26 edges=continuous {B25}"
        same(areas(line, "top_bending", "Ax_bending", "As_min", "Ax"), [0.23870, 0.35881, 0.84525, 0.72 * 1.4])
        for lx, coefficients in ((2, [0.1099, 0.25]), (3.5, [0.0683, 0.4339]), (5, [0.0368, 1])):
            found = calculate(line.replace("lx=1", f"lx={lx}"))
            assert_allclose([found["mu_x"], found["mu_y"]], coefficients, atol=5e-5)
        same(calculate("bael-punching a=0.3 b=0.3 h=0.2 Qu=100 fc28=25MPa")["Qu_max"], 300)

    def test_what_does_not_hold_says_what_to_change(self):
        for line, status, words in (
                (f"bael-combined {BEAM} Nu=500 Mu=10 lf=8", 1, "stability analysis"),
                (f"bael-combined {BEAM} Nu=9000 Mu=10 lf=0", 1, "over 5 %"), (f"{SQUARE} Nu=3000 My=5", 1, "outside"),
                (f"bael-shear {BEAM} Vu=500", 1, "enlarge"), (f"bael-service {BEAM} As=6.9 Mser=80", 2, "its unit"),
                (f"bael-service {BEAM} As=6.9cm2 Mser=80 cracking=FP", 1, "add steel"),
                (f"bael-slab lx=6 ly=7 h=0.1 d=0.07 p=30 edges=simple {B25}", 1, "thicken")):
            done = portique("calc", *line.split())
            self.assertEqual(done.returncode, status, line)
            self.assertIn(words, done.stdout + done.stderr)
            self.assertNotIn("nan", done.stdout.split())
