"""The units, headings and rows of ground motion records."""
import json

from harness import InFolder

MODEL = """portique: 1
space: 2d
materials: {m: {E: 1e7}}
sections: {s: {A: 0.1, Iy: 1e-3}}
nodes: {A: [0, 0], B: [0, 3]}
members: {AB: {nodes: [A, B], section: s, material: m}}
supports: {A: fixed}
mass: {nodes: {B: 10}}
time_histories: {q: {record: %s, direction: x, damping: 0, probes: {top: {node: B, displacement: ux}}%s}}
"""
# An undamped step of 0.1 g moves the mass by twice m a / k.
PEAK = 2 * 10 * 0.981 / (3 * 1e7 * 1e-3 / 3**3)


def at2(title, value, sizes="NPTS= 4, DT= .5 SEC"):
    return f"A step of 0.1 g\nStation G, 12 km, PGV 30 cm/s\n{title}\n{sizes}\n" + f" {value}" * 4 + "\n"


def columns(heading, value):
    return f"{heading}\n0 {value}\n0.5 {value}\n1.5 {value}\n"


class Records(InFolder):
    def attempt(self, name, text, more="", status=0):
        model = self.write("m.yaml", MODEL % (self.write(name, text), more and ", " + more))
        return self.run_program("run", model, "--no-report", "--json", "-", status=status)

    def check_step(self, name, text, more=""):
        """Returns the warnings."""
        done = self.attempt(name, text, more)
        peak = json.loads(done.stdout)["time_histories"]["q"]["displacements"]["B"]["peak"][0]
        self.assertAlmostEqual(abs(peak) / PEAK, 1, 2)
        return done.stderr

    def test_the_unit_of_an_at2_file_however_it_is_worded(self):
        series = "ACCELERATION TIME SERIES IN UNITS OF "
        for title, value in (
                (series + "G", 0.1), (series + "G, PGA= .31 G, PGV= 29.8 CM/SEC, PGD= 13.3 CM", 0.1),
                (series + "G. FILTER POINTS: HP=0.1 Hz", 0.1), ("Units: (g)", 0.1), ("Accel. in g's", 0.1),
                (series + "GAL", 98.1), (series + "CM/S/S", 98.1), (series + "CM/SEC2", 98.1),
                (series + "CM/SEC**2", 98.1), (series + "M/S^2", 0.981), (series + "MG", 100), (series + "%g", 10),
                (series + "G/10", 1), (series + "0.01 G", 10), (series + "IN/SEC/SEC", 38.62),
                ("Accélération en m.s-2", 0.981), ("Acceleration [mm/s²]", 981), ("Acceleration, milli-g", 100),
                ("Acceleration in centimeters per second squared", 98.1)):
            with self.subTest(title):
                self.assertEqual(self.check_step("r.AT2", at2(title, value)), "")

    def test_the_sizes_of_an_at2_file(self):
        for sizes in ("4 0.5 NPTS, DT", "DT=0,5 SEC, NPTS=4"):
            self.assertEqual(self.check_step("r.AT2", at2("in g", 0.1, sizes)), "")
        self.assertEqual(self.check_step("r.AT2", "A title\n\n" + at2("in g", 0.1)), "")
        self.assertIn("r.AT2:4: NPTS is 5, but the file holds 4",
                      self.attempt("r.AT2", at2("in g", 0.1, "NPTS=5, DT=.5"), status=2).stderr)

    def test_the_unit_of_a_text_heading(self):
        for heading, value, more in (
                ("Temps (s);Accélération (cm/s²)", "98,1", ""), ("# t [s]  a [g]", 0.1, "unit: g"),
                ("time_s,acc_gal", 98.1, "unit: cm/s2"), ("Time Acc\ns m/s2", 0.981, ""), ("t a", 100, "unit: mg"),
                ("# G. Dupont, mesure de G. Martin\n# PGA (g): 0.1\n# PGV_CM/S: 12\nt (s), a (gal)", 98.1, ""),
                ("# El Centro (0.35 g), g = 9.81 m/s2, shear wave velocity 300 m/s", 98.1, "unit: gal")):
            with self.subTest(heading):
                self.assertEqual(self.check_step("r.txt", columns(heading, value), more), "")

    def test_times_in_milliseconds(self):
        for name, text in (("r.txt", "t (ms), a (g)\n0, 0\n500, 0.1\n"),
                           ("r.AT2", "\n\nin g\nNPTS=2, DT=500 MSEC\n0 0.1\n")):
            self.run_program("convert", self.write("m.yaml", MODEL % (self.write(name, text), "")), "m.json")
            self.assertEqual(json.loads((self.folder / "m.json").read_text())["time_histories"]["q"]["record"],
                             [[0, 0], [0.5, 0.1]])

    def test_only_the_column_of_times_can_be_in_milliseconds(self):
        for heading in ("El Asnam 10/10/1980 (Ms=7.3)\nTemps (s);Accélération (g)", "# El Asnam 1980 (Ms 7.3)",
                        "# Magnitude (Ms): 7.3", "# (MS Génie civil)", "# pas de temps (ms) : 20",
                        "# Sampling time in ms: 20", "# Station Av. du Gal Leclerc",
                        "# Ligne à grande vitesse Tanger-Kénitra"):
            with self.subTest(heading):
                self.check_step("r.txt", columns(heading, 0.1), "unit: g")
        for heading in ("Temps ms;Acc g", "Temps;Accélération\nms;g", "t/ms a/g", "time_ms accel(g)"):
            with self.subTest(heading):
                self.check_step("r.txt", f"{heading}\n0 0.1\n500 0.1\n1500 0.1\n", "unit: g")

    def test_the_numbers_of_the_samples_in_place_of_times(self):
        rows = "N acc (g)\n" + "".join(f"{i} 0.1\n" for i in range(20))
        self.assertIn("lasts 19 s, in steps of 1 s", self.attempt("r.txt", rows).stderr)

    def test_refusals(self):
        for name, text, more, message in (
                ("r.AT2", at2("VELOCITY TIME SERIES IN UNITS OF CM/S", 1), "unit: g", "r.AT2:3: .*velocities"),
                ("r.AT2", at2("DISPLACEMENT TIME SERIES IN UNITS OF CM", 1), "", "r.AT2:3: .*displacements"),
                ("r.txt", columns("t (s)  v (cm/s)", 1), "unit: cm/s2", "r.txt:1: .*velocities"),
                ("r.txt", columns("Temps;Déplacement", 1), "unit: g", "r.txt:1: .*displacements"),
                ("r.AT2", at2("ACCELERATION IN UNITS OF GAL", 1), "unit: g", "says that it is in cm/s2, not in g"),
                ("r.txt", columns("t (s), a (g)", 1), "unit: m/s2", "says that it is in g, not in m/s2"),
                ("r.txt", columns("time accel(mps2)", 1), "unit: g", "says that it is in m/s2, not in g"),
                ("r.AT2", at2("ACCELERATION IN UNITS OF COUNTS", 1), "", "not understood"),
                ("r.AT2", at2("ACCELERATION IN UNITS OF G X 100", 1), "", "not understood"),
                ("r.AT2", at2("ACCELERATION IN UNITS OF 10^-3 G", 1), "", "not understood"),
                ("r.AT2", at2("ACCELERATION IN TENS OF GAL", 1), "", "not understood"),
                ("r.AT2", at2("VELOCITY IN UNITS OF G", 1), "", "velocities"),
                ("r.AT2", at2("ACCELERATION", 1), "", "say what the accelerations are in"),
                ("r.txt", columns("O.0 0.1", 1), "unit: g", "r.txt:1: expected a time"),
                ("r.txt", columns("NaN 0.1", 1), "unit: g", "r.txt:1: expected a time"),
                ("r.txt", "0 0\n#N/A 1\n2 0\n", "unit: g", "r.txt:2: expected a time"),
                ("r.txt", "0.0 0\n0.1 1,250\n", "unit: gal", "r.txt:2: '1,250' may have decimals or thousands")):
            with self.subTest(text):
                self.assertRegex(self.attempt(name, text, more, status=2).stderr, message)

    def test_warnings(self):
        for text, more, message in (
                (columns("start 0.1", 0.1), "unit: g", "r.txt:1: 'start 0.1' is skipped as a title"),
                (columns("about 0 0.1", 0.1), "unit: g", "is skipped as a title"),
                (columns("O.0 O.1", 0.1), "unit: g", "is skipped as a title"),
                (columns("# NPTS = 4", 0.1), "unit: g", "NPTS is 4, but the file holds 3 rows"),
                (columns("الزمن (ثا) التسارع (م/ثا²)", 0.1), "unit: g", "not understood; it is read in g"),
                (columns("Units: counts", 0.1), "unit: g", "not understood; it is read in g"),
                (columns("a (cm/s2)", 98.1), "unit: m/s2, scale: 0.01", "'scale' makes up the difference")):
            with self.subTest(text):
                self.assertIn(message, self.check_step("r.txt", text, more))

    def test_an_unlikely_peak(self):
        for record, more, message in (("[[0, 0], [1, -200]]", "unit: g", "peak is 200 g, which is over 3 g"),
                                      ("[[0, 0], [1, 0.4]]", "unit: g, scale: 9.81", "peak is 3.924 g"),
                                      ("[[0, 0], [1, 0.3]]", "unit: cm/s2", "which is under 0.001 g")):
            model = self.write("m.yaml", MODEL % (record, ", " + more))
            self.assertIn(message, self.run_program("check", model).stderr)
