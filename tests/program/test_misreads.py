"""Decimal commas, slips of unit, gaps and code pages: each is read rightly, refused, or warned of."""
import json
import shutil

import h5py

from harness import InFolder, portique

BUILDING = """portique: 1
materials: {B25: {type: concrete, fc28: 25 MPa, fe: 400 MPa}}
sections: {c: {shape: rectangle, b: 30 cm, h: 45 cm}}
grid: {x: [0, 4, 8], y: [0, 5], storeys: [3, 3], supports: fixed}
columns: [{section: c, material: B25}]
beams: [{section: c, material: B25}]
cases: {G: {nature: permanent, self_weight: true}, Q: {nature: live}}
floors: [{span: x, weights: {G: 5, Q: 1.5}}]
combinations: auto
foundations: {material: B25, soil: 2 bar, soil_state: sls, depth: 1.5}
"""
PORTAL = """portique: 1
space: 2d
materials: {m: {E: 1e7, nu: 0.25}}
sections: {s: {A: 0.1, Iy: 1e-3}}
nodes: {A: [0,0], B: [0,3], C: [6,3], D: [6,0]}
members:
  AB: {nodes: [A, B], section: s, material: m}
  BC: {nodes: [B, C], section: s, material: m}
  DC: {nodes: [D, C], section: s, material: m}
supports: {A: fixed, D: fixed}
cases: {G: {loads: [{member: BC, uniform: -2}]}}
"""
CONCRETE = "fc28=25MPa fe=400MPa"


class Edited(InFolder):
    def said(self, model, *changes, status=0):
        """What `check` says of the model with each text replaced by the next."""
        for old, new in zip(changes[::2], changes[1::2]):
            self.assertIn(old, model)
            model = model.replace(old, new)
        return self.run_program("check", self.write("m.yaml", model), status=status).stderr


class CalculatorLists(InFolder):
    def test_commas_part_values_and_are_doubted(self):
        done = self.run_program("calc", "three-moment", "spans=4,4", "g=23,7", "q=0", "state=sls", "--json", "-")
        self.assertAlmostEqual(json.loads(done.stdout)["values"]["support_moments"][1], -(23 + 7) * 4**2 / 16, 9)
        self.assertIn("g=23,7 is read as 2 values: [23, 7]", done.stderr)
        self.assertRegex(done.stderr, "warning: three-moment, g: .*'23,7' could be a decimal comma")

    def test_semicolons_part_values_with_decimal_commas(self):
        done = self.run_program("calc", "three-moment", "spans=4,5;4,5", "g=23,7;", "q=0", "state=sls", "--json", "-")
        self.assertAlmostEqual(json.loads(done.stdout)["values"]["support_moments"][1], -23.7 * 4.5**2 / 8, 9)
        self.assertIn("g=23,7; is read as 1 value: [23.7]", done.stderr)
        self.assertNotIn("warning", done.stderr)

    def test_a_beam_has_a_limit_on_its_spans(self):
        done = self.run_program("calc", "caquot", "spans=" + "4.5," * 1000 + "4", "g=1", "q=1", status=2)
        self.assertIn("at most 1000 spans", done.stderr)

    def test_lists_beyond_doubt_are_only_echoed(self):
        for line in ("caquot spans=4.5,5,4 g=10 q=3", "thermal-wall e=2cm,10cm lambda=1.15,0.2",
                     f"bael-section b=0.3 h=0.3 bars=3,3 diameter=14mm inset=4cm Nu=100 My=10 {CONCRETE}"):
            said = self.run_program("calc", *line.split()).stderr
            self.assertIn("is read as", said)
            self.assertNotIn("warning", said)


class DecimalCommas(Edited):
    def test_what_is_proved_is_refused(self):
        for model, old, new in (
                (BUILDING, "[3, 3]", "[4,08,3,06,3,06]"), (BUILDING, "[3, 3]", "[3,5, 3,5]"),
                (BUILDING, "[3, 3]", "[3,0,3,0]"), (BUILDING, "[3, 3]", "[{count: 2, height: 3,06}]"),
                (BUILDING, "[3, 3]", "[3,5; 3,5]"), (BUILDING, "[0, 4, 8]", "[0, 4,5, 9]"),
                (BUILDING, "[0, 4, 8]", "[0,4,05,9]"), (BUILDING, "[0, 4, 8]", "[0,4,2,8,4]"),
                (BUILDING, "[0, 4, 8]", "&lines [0,4,05,9]"), (BUILDING, "Q: 1.5", "Q: 1,5"),
                (BUILDING, "auto", "{ULS: {G: 1,35}}"), (BUILDING, "auto", "\n  ULS:\n    G: 1,35"),
                (PORTAL, "[0,3]", "[0,3,06]"), (PORTAL, "[6,3]", "[6,03]"), (PORTAL, "-2}", "-2,5}"),
                (PORTAL, "cases:", "spectra: {s: {points: [[0,0,2],[4,0,2]]}}\ncases:")):
            with self.subTest(new):
                self.assertIn("decimal comma", self.said(model, old, new, status=2))

    def test_what_is_doubtful_is_warned_of(self):
        for model, old, new in (
                (BUILDING, "[3, 3]", "[3,4,3,4]"), (BUILDING, "[3, 3]", "[4,5,3]"), (BUILDING, "[3, 3]", "[4, 08]"),
                (BUILDING, "[0, 4, 8]", "[0,4,5,9]"), (BUILDING, "[0, 4, 8]", "[0,3,5,7]"),
                (BUILDING, "[0, 5]", "[0,4,5]"),
                (PORTAL, "[B, C],", "[B, C], offsets: {start: [0,0,15]},")):
            with self.subTest(new):
                self.assertIn("decimal comma", self.said(model, old, new))

    def test_sound_lists_without_spaces_pass_quietly(self):
        self.assertEqual(self.said(BUILDING, "[0, 4, 8]", "[0,4,8,12]", "[0, 5]", "[0,4,9]", "[3, 3]", "[4,3,3]"), "")
        self.assertEqual(self.said(BUILDING, "[0, 4, 8]", "[0,4.5,6,10]", "[3, 3]", "[4.08,3.06,3.4]"), "")
        self.assertEqual(self.said(PORTAL + "spectra: {s: {points: [[0,0.2],[4,0.2]]}}"), "")

    def test_in_a_sheet(self):
        beam = "calc: three-moment, g: 10, q: 0, state: sls"
        for line, status, message in (
                (f"{beam}, spans: [4,05,4,05], claimed: {{M2: -20}}", 2, "looks like a decimal comma"),
                (f"{beam}, spans: [4,5,4,5], claimed: {{M2: -25.3}}", 1, "could be a decimal comma"),
                (f"{beam}, spans: [4, 4], claimed: {{reactions: [15,5, 50]}}", 2, "may be a decimal comma"),
                ("formula: 2.5, claimed: '2,5'", 2, "not a decimal comma"),
                ("formula: 'max(1,05 * 2, 1)', claimed: 2.1", 2, "looks like a decimal comma"),
                ("formula: 'max(1,35 * 2, 1)', claimed: 2.7", 1, "could be a decimal comma")):
            with self.subTest(line):
                sheet = self.write("s.yaml", f"portique: 1\nsheet:\n  a: {{{line}}}\n")
                self.assertIn(message, self.run_program("verify", sheet, status=status).stderr)
        sheet = self.write("s.yaml", "portique: 1\nsheet:\n  a: {formula: 'max(1,2)', claimed: 2}\n")
        self.assertEqual(self.run_program("verify", sheet).stderr, "")

    def test_a_stored_model_still_opens(self):
        self.run_program("run", self.write("m.yaml", BUILDING.replace("[3, 3]", "[4, 3, 3]")), "--no-report")
        shutil.copy(self.folder / "m-results" / "results.h5", self.folder / "old.h5")
        with h5py.File(self.folder / "old.h5", "r+") as stored:
            del stored["state"].attrs["checksum"]
            stored["model/text"][()] = BUILDING.replace("[3, 3]", "[4,03,3]")
        old = self.run_program("show", "old.h5", "reactions")
        self.assertEqual(old.stdout, self.run_program("show", "m-results/results.h5", "reactions").stdout)
        self.assertRegex(old.stderr, "warning: .*would now be refused.*decimal comma")
        self.assertIn("would now be refused", self.run_program("convert", "old.h5", "again.yaml").stderr)


class Sizes(Edited):
    def test_what_cannot_be_built_is_refused(self):
        for old, new, message in (("b: 30 cm, h: 45 cm", "b: 300, h: 450", "300 m by 450 m, which cannot be built"),
                                  ("b: 30 cm, h: 45 cm", "b: 30, h: 45", "30 m by 45 m, which cannot be built"),
                                  ("[0, 4, 8]", "[0, 4000, 8000]", "a bay of 4000 m"),
                                  ("[3, 3]", "[3060, 3060]", "a storey of 3060 m")):
            self.assertIn(message, self.said(BUILDING, old, new, status=2))

    def test_what_is_unlikely_is_warned_of(self):
        for model, old, new, message in (
                (BUILDING, "[0, 4, 8]", "[0, 400, 800]", "a bay of 400 m"),
                (BUILDING, "[3, 3]", "[306, 306]", "a storey of 306 m"),
                (BUILDING, "h: 45 cm", "h: 45", "0.3 m by 45 m"),
                (BUILDING, "G: 5,", "G: 500,", "500 kN/m2, which is unusually large"),
                (BUILDING, "G: 5,", "G: {tiles: [2, 22]},", "2 m, which is unusually large"),
                (BUILDING, "2 bar", "20000", "20000 kN/m2, which is unusually large"),
                (BUILDING, "fe: 400 MPa", "fe: 400 MPa, unit_weight: 2.5", "2.5 kN/m3, an unlikely weight"),
                (BUILDING, "beams:", "walls: {W: {x: 1..2, y: A, thickness: 2, material: B25}}\nbeams:", "2 m, which"),
                (PORTAL, "E: 1e7", "E: 210000", "210 MPa, an unlikely modulus"),
                (PORTAL, "E: 1e7", "E: 2.1e11", "2.1e+08 MPa, an unlikely modulus"),
                (PORTAL, "E: 1e7", "E: 2.1e8, unit_weight: 7.85", "an unlikely weight"),
                (PORTAL, "nu: 0.25", "G: 4000", "4 MPa, an unlikely modulus"),
                (PORTAL, "A: 0.1, Iy: 1e-3", "A: 53.8, Iy: 8356", "A = 53.8 m2 and I = 8356 m4"),
                (PORTAL, "[6,3], D: [6,0]", "[6000,3], D: [6000,0]", "member 'BC': it is 6000 m long"),
                (PORTAL, "space: 2d", "space: 2d\nunits: {length: mm}", "0.0067082 m across")):
            with self.subTest(new):
                self.assertIn(message, self.said(model, old, new))

    def test_unusual_but_sound_models_pass_quietly(self):
        self.assertEqual(self.said(PORTAL, "space: 2d", "space: 2d\nunits: {force: N, length: mm}", "1e7", "210000",
                                   "0.1, Iy: 1e-3", "5380, Iy: 8.356e7", ",3]", ",3000]", "[6,", "[6000,"), "")
        self.assertEqual(self.said(PORTAL, "[6,", "[120,", "0.1, Iy: 1e-3", "9, Iy: 40"), "")
        self.assertEqual(self.said(PORTAL, "{m: ", "{rigid: {E: 1e13}, m: ", "{s: ", "{bar: {A: 1e3, Iy: 1e3}, s: ",
                                   "[B, C], section: s, material: m", "[B, C], section: bar, material: rigid"), "")

    def test_no_huge_member_passes_its_search_for_bars(self):
        model = BUILDING.replace("{c: ", "{huge: {shape: rectangle, b: 300, h: 450}, c: ") + (
            "assign: [{to: {x: 1, storeys: 1}, section: huge}]\n")
        done = self.run_program("run", self.write("m.yaml", model), "--json", "-")
        self.assertIn("section 'huge' is 300 m by 450 m", done.stderr)
        checks = json.loads(done.stdout)["checks"]
        stopped = [check for check in checks if "check their unit" in check.get("reason", "")]
        self.assertEqual(len({check["member"] for check in stopped}), 3)
        self.assertEqual({check["status"] for check in stopped}, {"fail", "not_checked"})

    def test_no_huge_foundation_passes(self):
        for line in ("raft x=0,4000,8000 y=0,5000 b=0.4 Nu=13500 soil=10bar",
                     "raft x=0,4e12 y=0,5 b=0.4 Nu=13500 soil=2bar",
                     "strip-footing b=0.4 length=90000 width=1 h=0.5 x=-15,15 Nu=600,600 weight=1000 soil=4bar"):
            with self.subTest(line):
                done = portique("calc", *f"{line} soil_state=uls {CONCRETE} --json -".split())
                self.assertIn(json.loads(done.stdout)["status"], ("fail", "not_checked"))
                self.assertIn("unusually large", done.stderr)


class Gaps(Edited):
    def test_ends_that_nearly_meet_and_separate_parts(self):
        said = self.said(PORTAL, "D: [6,0]", "D: [6,0], E: [5.995, 3]", "[B, C]", "[B, E]")
        self.assertIn("node 'C': nearly meets node 'E', 5 mm away", said)
        self.assertIn("member 'DC': the structure is in 2 separate parts", said)

    def test_an_end_short_of_a_member(self):
        said = self.said(PORTAL, "D: [6,0]", "D: [6,0], E: [0, 1.5], F: [5.85, 1.5]", "members:\n",
                         "members:\n  EF: {nodes: [E, F], section: s, material: m}\n")
        self.assertIn("node 'F': nearly meets member 'DC', 150 mm away", said)

    def test_a_short_member_or_a_link_is_no_gap(self):
        apart = ("D: [6,0]", "D: [6,0], E: [5.995, 3]", "[B, C]", "[B, E]")
        self.assertEqual(self.said(PORTAL + "rigid_links: {k: {nodes: [C, E]}}", *apart), "")
        self.assertEqual(self.said(PORTAL, *apart, "members:\n",
                                   "members:\n  EC: {nodes: [E, C], section: s, material: m}\n"), "")

    def test_the_warnings_are_few(self):
        count = 3000
        model = {"portique": 1, "space": "2d", "materials": {"m": {"E": 2e8}},
                 "nodes": {f"{end}{i}": [i + x, 0] for i in range(count) for end, x in (("a", 0), ("b", 0.99))},
                 "members": {i: {"nodes": [f"a{i}", f"b{i}"], "section": "IPE80", "material": "m"}
                             for i in range(count)}}
        said = self.said(json.dumps(model))
        self.assertEqual((said.count("nearly meets"), said.count("3000 separate parts")), (10, 10))
        self.assertEqual(said.count("and over 1000 more like this"), 2)


class CodePages(InFolder):
    def title(self, text, encoding):
        done = self.run_program("convert", self.write("m.yaml", f"title: {text}\n{PORTAL}", encoding), "m.json")
        return json.loads((self.folder / "m.json").read_text())["title"], done.stderr

    def test_other_code_pages_are_read_and_named(self):
        for text, encoding, name in (("Bâtiment à Sétif", "cp850", "850"), ("Étage N°2, côté forêt", "cp850", "850"),
                                     ("Bâtiment à Sétif", "mac_roman", "Mac Roman"), ("عمارة", "cp1256", "1256"),
                                     ("Bâtiment سطيف", "cp1256", "1256"), ("عم", "cp1256", "1256"),
                                     ("Bloc ب", "cp1256", "1256"), ("هل من خطأ؟", "cp1256", "1256")):
            with self.subTest(text):
                title, said = self.title(text, encoding)
                self.assertEqual(title, text)
                self.assertRegex(said, f"m.yaml:1: .* is read as .*{name}")

    def test_windows_1252(self):
        for text in ("Bâtiment à Sétif", "L’étage N°2 – cœur « créé », 12 m², Ø12", "DÉTAIL À L'ÉCHELLE"):
            self.assertEqual(self.title(text, "cp1252"), (text, ""))
        for text in ("Träger", "Construcción, año 2", "nord–sud", "Škoda ™ ¿"):
            self.assertEqual(self.title(text, "cp1252")[0], text)

    def test_a_table_is_read_in_its_own_code_page(self):
        model = PORTAL.replace("{A: [0,0], B: [0,3], C: [6,3], D: [6,0]}", "n.csv").replace("[B, C]", "[B, عقدة]")
        self.write("n.csv", "node;x;z\nA;0;0\nB;0;3\nعقدة;6;3\nD;6;0\n", "cp1256")
        said = self.run_program("check", self.write("m.yaml", model.replace("[D, C]", "[D, عقدة]"))).stderr
        self.assertRegex(said, "n.csv:4: .*Windows-1256")

    def test_what_makes_no_sense_is_refused(self):
        for data in ("Жилой дом, первый этаж".encode("cp1251"), "é".encode() + " é".encode("cp1252")):
            (self.folder / "m.yaml").write_bytes(b"portique: 1\ntitle: " + data)
            self.assertRegex(self.run_program("check", "m.yaml", status=2).stderr, "m.yaml:2: .*save it as UTF-8")
