"""The calculation note, in a browser."""
import csv
import json
import re
import subprocess

import h5py
from numpy.testing import assert_allclose

from browser import Browser
from harness import ACCEPTANCE, CASES, ROOT, InFolder

EVERYTHING = ROOT / "tests" / "program" / "everything.yaml"
OVERLAPS = """[...document.querySelectorAll('section > figure > svg')].flatMap((svg) => {
    const boxes = [...svg.querySelectorAll('text')].map((text) => [text.textContent, text.getBBox()]);
    return boxes.flatMap(([one, a], i) => boxes.slice(0, i).filter(([, b]) => a.x < b.x + b.width && b.x < a.x + a.width
        && a.y < b.y + b.height && b.y < a.y + a.height).map(([other]) => [one, other]));})"""
TOO_WIDE = """[...document.querySelectorAll('section > table, section > .check td, section > .steps td')]
    .filter((item) => item.scrollWidth > item.clientWidth + 1
        || item.getBoundingClientRect().right > document.body.getBoundingClientRect().right + 1)
    .map((item) => item.textContent.slice(0, 150))"""


class InBrowser(InFolder):
    @classmethod
    def setUpClass(cls):
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def open(self, path):
        self.browser.call("Emulation.clearDeviceMetricsOverride")
        self.browser.open(self.folder / path)
        self.browser.value("document.getElementById('scene')?.scrollIntoView({block: 'center'})")
        self.browser.settle()

    def tearDown(self):
        self.assertEqual(self.browser.complaints(), [])

    def text(self, selector):
        return self.browser.value(f"[...document.querySelectorAll('{selector}')].map((item) => item.textContent)")

    def click_member(self, name):
        x, y = self.browser.value(f"""{{
            const [a, b] = viewer.ends(viewer.model.names.indexOf({json.dumps(name)})).map((p) =>
                viewer.scene.project(p));
            const box = viewer.scene.canvas.getBoundingClientRect();
            [box.left + 1 + (a[0] + b[0]) / 2, box.top + 1 + (a[1] + b[1]) / 2]}}""")
        self.browser.mouse("mousePressed", x, y)
        self.browser.mouse("mouseReleased", x, y)

    def test_every_case_opens_cleanly_and_a_click_reads_the_json(self):
        for case, language, part, result, member in (
                ("agadir-beam", "fr", None, "ULS", "2-3"), ("guelma-portal", "en", None, "lateral", "BK"),
                ("guelma-offices", "en", "Frame line 2", "CM66 1.333 G + 1.5 Q", "beam-A2-B2.1"),
                ("concrete-building", "fr", "File 2", "RPA G + Q - Ey + Ey.torsion", "col-B2.3")):
            with self.subTest(case):
                self.run_program("run", CASES / f"{case}.yaml", "-o", case, "--lang", language, "--json", "out.json")
                self.open(f"{case}/report.html")
                if part:
                    self.browser.choose("part", part)
                self.browser.choose("result", result)
                self.browser.choose("show", "My")
                self.click_member(member)
                self.assertTrue(self.text("#picked h3")[0].startswith(member))
                expected = json.loads((self.folder / "out.json").read_text())["results"][result]["members"][member]
                for force in ("Vz", "My"):
                    shown = [float(cell.replace(",", ".")) for cell in self.text(f"#picked [data-force={force}] .r")]
                    assert_allclose(shown, expected[force], rtol=5.1e-5, atol=1e-6 * max(map(abs, expected[force])))
                self.assertEqual(self.browser.value(OVERLAPS), [])
                self.assertNotRegex(self.browser.value("document.body.innerText"), r"\b(nan|NaN|inf|undefined)\b")
                # As wide as the text of an A4 page.
                self.browser.call("Emulation.setDeviceMetricsOverride", width=695, height=900, deviceScaleFactor=1,
                                  mobile=False)
                self.browser.call("Emulation.setEmulatedMedia", media="print")
                wide = self.browser.value(TOO_WIDE)
                self.browser.call("Emulation.setEmulatedMedia", media="")
                self.assertEqual((wide, self.browser.complaints()), ([], []))

    def test_the_working_is_typeset_and_printed_on_a4(self):
        self.run_program("run", CASES / "agadir-beam.yaml", "-o", ".", "--lang", "fr")
        self.open("report.html")
        steps = " ".join(self.text("#design .steps td"))
        self.assertIn("0,85×25 MPa1,5=14,17 MPa", steps)
        self.assertIn("BAEL A.4.3 †", steps)
        self.assertEqual(self.text("#sources td").count("BAEL A.4.2"), 1)
        self.assertFalse(self.text("#foundations") or self.text("#earthquake"))
        (self.folder / "note.pdf").write_bytes(self.browser.pdf())
        self.assertIn("(A4)",
                      subprocess.run(["pdfinfo", self.folder / "note.pdf"], capture_output=True, text=True).stdout)
        self.assertIn("Sommaire", subprocess.run(["pdftotext", self.folder / "note.pdf", "-"], capture_output=True,
                                                 text=True).stdout)

    def test_a_moment_is_drawn_on_the_side_that_it_stretches(self):
        self.run_program("run", CASES / "agadir-beam.yaml", "-o", ".")
        self.open("report.html")
        shape = self.browser.value("document.querySelectorAll('.moment')[2].getAttribute('d')")
        depths = [float(y) for y in re.findall(r" ([\d.]+)", shape)]
        self.assertTrue(depths[2] < depths[0] < depths[len(depths) * 2 // 3])

    def test_the_view_turns_and_modes_move(self):
        self.run_program("run", ACCEPTANCE / "modal-diaphragms.yaml", "-o", ".")
        self.open("report.html")
        before = self.browser.picture()
        for kind, x in (("mousePressed", 500), ("mouseMoved", 520), ("mouseMoved", 580), ("mouseReleased", 580)):
            self.browser.mouse(kind, x, 400)
        self.browser.settle()
        self.assertNotEqual(self.browser.picture(), before)
        self.browser.choose("result", next(name for name in self.text("#result option") if name.startswith("Mode 1")))
        before = self.browser.picture()
        self.browser.settle()
        self.assertNotEqual(self.browser.picture(), before)

    def test_tables_sort_and_filter(self):
        self.run_program("run", CASES / "agadir-beam.yaml", "-o", ".", "--lang", "fr")
        self.open("report.html")
        for descending in (True, False):
            self.browser.value("document.querySelector('#annex table th:nth-child(5)').click()")
            ratios = [float(cell.replace(",", "."))
                      for cell in self.text("#annex details:first-of-type td:nth-child(5)")]
            self.assertEqual(ratios, sorted(ratios, reverse=descending))
        self.browser.value("{const box = document.querySelector('#annex .filter'); box.value = '3-4 Flèche';"
                           " box.dispatchEvent(new Event('input'))}")
        self.assertEqual(self.text("#annex details:first-of-type tbody tr:not([hidden]) td:first-child"), ["3-4"])

    def test_names_stay_text(self):
        name = "</script><img src=x onerror=console.log(1)>{{title}}&\"'<!--"
        model = (CASES / "agadir-beam.yaml").read_text().replace("Agadir continuous beam", json.dumps(name))
        for old in ("1-2", "ULS", "B25", "beam:", "beam,"):
            model = model.replace(old, json.dumps(name + old.rstrip(":,")) + old[len(old.rstrip(":,")):])
        self.run_program("run", self.write("model.yaml", model), "-o", ".")
        self.open("report.html")
        self.click_member(name + "1-2")
        self.assertEqual(self.text("h1") + self.text("img"), [name])
        self.assertTrue(self.text("#picked h3")[0].startswith(name + "1-2"))

    def test_a_mechanism_is_animated(self):
        done = self.run_program("run", ACCEPTANCE / "refuse-four-hinges.yaml", "-o", "out", status=3)
        self.assertIn("mechanism.html", done.stderr)
        self.assertEqual([path.name for path in (self.folder / "out").iterdir()], ["mechanism.html"])
        self.open("out/mechanism.html")
        before = self.browser.picture()
        self.browser.settle()
        self.assertNotEqual(self.browser.picture(), before)

    def test_notes_of_a_calculator_and_of_a_sheet(self):
        self.run_program("calc",
                         *"bael-bending b=25cm h=50cm Mu=120.51 fc28=25MPa fe=500MPa --report calc.html".split())
        self.open("calc.html")
        self.assertIn("As = 6.788 cm²", self.text(".results li"))
        self.run_program("verify", CASES / "sheets" / "agadir-beam.yaml", "--report", "sheet.html", status=1)
        self.open("sheet.html")
        self.assertEqual(self.text("tr.fail td:nth-child(2)"), ["service", "beam.reactions.3"])
        self.assertTrue(self.text("#correct math"))


class FromResults(InFolder):
    def test_the_note_is_the_same_without_solving(self):
        for model in (EVERYTHING, ACCEPTANCE / "modal-rpa-one-mass.yaml", ACCEPTANCE / "elements-tension-only.yaml"):
            self.run_program("run", model, "-o", ".")
            self.run_program("report", "results.h5", "-o", "again.html")
            self.assertEqual((self.folder / "again.html").read_text(), (self.folder / "report.html").read_text())

    def test_show_prints_what_is_stored(self):
        self.run_program("run", CASES / "agadir-beam.yaml", "-o", ".", "--no-report", "--json", "out.json")
        stored = json.loads((self.folder / "out.json").read_text())["results"]["ULS"]
        # A model that was solved again would give other forces.
        with h5py.File(self.folder / "results.h5", "r+") as results:
            results["model/text"][()] = results["model/text"].asstr()[()].replace("-11.40", "-99")
            del results["state"].attrs["checksum"]

        def rows(*words, **options):
            return list(csv.DictReader(self.run_program("show", "results.h5", *words, "--csv").stdout.splitlines(),
                                       **options))

        assert_allclose([float(row["My"]) for row in rows("member", "3-4", "--result", "ULS")],
                        stored["members"]["3-4"]["My"], rtol=1e-13, atol=1e-9)
        french, = rows("reactions", "3", "--result", "ULS", "--lang", "fr", delimiter=";")
        assert_allclose(float(french["fz"].replace(",", ".")), stored["reactions"]["3"][2], rtol=1e-13)
        self.assertEqual(rows("failures"), [])
        self.assertIn("0 failed", self.run_program("show", "results.h5", "failures").stdout)
        for words, cause in ((["member", "3-5"], "did you mean"), (["modes"], "no modes"), (["reaction"], "reactions")):
            self.assertIn(cause, self.run_program("show", "results.h5", *words, status=2).stderr)

    def test_modes_storeys_and_failures(self):
        self.run_program("run", ACCEPTANCE / "modal-rpa-one-mass.yaml", "-o", ".", "--no-report", "--json", "out.json")
        stored = json.loads((self.folder / "out.json").read_text())
        modes, storeys, failures = (list(csv.DictReader(self.run_program("show", "results.h5", table,
                                                                         "--csv").stdout.splitlines()))
                                    for table in ("modes", "storeys", "failures"))
        assert_allclose([float(modes[0]["Period (s)"]), float(storeys[0]["Shear"])],
                        [stored["modal"]["periods"][0], stored["seismic"]["x"]["storeys"][0]["shear"]], rtol=1e-13)
        self.assertEqual(len(failures), sum(check["status"] == "fail" for check in stored["checks"]))

    def test_damaged_results_are_refused(self):
        self.run_program("run", CASES / "agadir-beam.yaml", "-o", ".", "--no-report")
        self.assertIn("would replace", self.run_program("report", "results.h5", "-o", "results.h5", status=2).stderr)
        with h5py.File(self.folder / "results.h5", "r+") as results:
            numbers = results["state/numbers"][:-9]
            del results["state/numbers"]
            results["state/numbers"] = numbers
        self.assertIn("damaged", self.run_program("report", "results.h5", status=2).stderr)
        self.assertIn("not a results.h5",
                      self.run_program("report", CASES / "agadir-beam.yaml", "-o", "x", status=2).stderr)
