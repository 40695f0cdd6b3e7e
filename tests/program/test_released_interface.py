"""What programs written against a release rely on is still there. tests/released/README.md says what is held."""
import csv
import json
import os
import re
import shutil
import tempfile
import unittest
from pathlib import Path

import h5py

import released
from harness import InFolder

COMMANDS = ("run", "check", "calc", "verify", "report", "show", "size", "convert", "new")
PUNCHING = ("calc", "bael-punching", "a=0.3", "b=0.3", "h=0.2", "fc28=25MPa")


class Recorded(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.seen = released.observe_runs(folder) | released.observe_calculators()

    def assert_kept(self, name):
        held, seen = released.read(name), self.seen[name]
        self.assertTrue(held)
        lost = [f"{subject} :: {fact}" for subject in held for fact in sorted(held[subject] - seen.get(subject, set()))]
        self.assertEqual(len(lost), 0, f"lost from {name}.txt:\n" + "\n".join(lost))

    def test_json_keys(self):
        self.assert_kept("json")

    def test_hdf5_layout(self):
        self.assert_kept("hdf5")

    def test_no_dataset_gains_another_type_or_rank(self):
        for subject, facts in released.read("hdf5").items():
            added = self.seen["hdf5"].get(subject, set()) - facts
            self.assertEqual([fact for fact in added if " of rank " in fact], [], subject)

    def test_rules_and_their_values(self):
        self.assert_kept("rules")

    def test_table_headings(self):
        self.assert_kept("tables")

    def test_calculators(self):
        self.assert_kept("calculators")

    def test_no_key_gains_another_type(self):
        for name in ("json", "calculators"):
            for subject, facts in released.read(name).items():
                typed = {fact.split()[0] for fact in facts if " " in fact and subject != "calc exits with"}
                added = {fact for fact in self.seen[name].get(subject, set()) - facts if not fact.endswith(" null")}
                self.assertEqual([fact for fact in added if fact.split()[0] in typed], [], subject)


class Commands(InFolder):
    def setUp(self):
        super().setUp()
        shutil.copytree(released.MODELS, self.folder, dirs_exist_ok=True)

    def said(self, line, status=0):
        return self.run_program(*line.split(), status=status).stdout

    def text(self, name):
        return (self.folder / name).read_text(encoding="utf-8-sig")

    def rows(self, name, delimiter=","):
        return list(csv.reader(self.text(name).splitlines(), delimiter=delimiter))

    def results(self, line):
        return json.loads(self.said(f"run {line} --no-report --json -"))["results"]

    def assert_languages(self, line, note, status=0):
        """`--lang` changes the note, and English is the default."""
        for option, language in (("", "en"), ("--lang fr", "fr"), ("--lang en", "en")):
            self.said(f"{line} {option}", status)
            self.assertIn(f'<html lang="{language}"', self.text(note))

    def test_help_and_version(self):
        self.assertRegex(self.said("--version"), r"^portique \d+\.\d+\.\d+")
        for word in ("--help", "-h", "help"):
            self.assertLessEqual(set(COMMANDS), set(re.findall(r"portique (\w+)", self.said(word))))
        for command in (*COMMANDS, "calc caquot"):
            for word in ("--help", "-h"):
                self.assertIn(f"portique {command} ", self.said(f"{command} {word}"))

    def test_exit_statuses(self):
        self.write("loose.yaml", self.text("joist.yaml").replace("A: pinned", "A: [uz]"))
        self.write("long.yaml", self.text("joist.yaml").replace("uniform: -10", "uniform: -9000"))
        self.write("bad.yaml", self.text("joist.yaml").replace("IPE 100", "IPE 101"))
        for status, lines in enumerate((
                ("run beam.yaml --strict", "run joist.yaml", "check loose.yaml", "verify beam.yaml"),
                ("run joist.yaml --strict", "verify sheet.yaml", "size long.yaml", " ".join(PUNCHING) + " Qu=900"),
                ("", "solve", "run", "run beam.yaml --nothing", "run bad.yaml", "check bad.yaml", "check absent.yaml",
                 "calc nothing", "calc caquot", "show beam.yaml reactions", "convert beam.yaml beam.doc", "new bridge"),
                ("run loose.yaml",),
                ("run beam.yaml --json /dev/full",))):
            for line in lines:
                with self.subTest(line):
                    self.said(line, status)
        self.assertIn("<html", self.text("loose-results/mechanism.html"))
        self.assertRegex(self.run_program("check", "bad.yaml", status=2).stderr, r"bad\.yaml:6: .+: .+")

    def test_run_writes_its_files(self):
        for options, folder, files in (("", "beam-results", {"results.h5", "report.html"}),
                                       ("-o a --no-report", "a", {"results.h5"}),
                                       ("--output b --json b/r.json", "b", {"results.h5", "report.html", "r.json"})):
            self.said(f"run beam.yaml {options}")
            self.assertEqual(set(os.listdir(self.folder / folder)) & {"results.h5", "report.html", "r.json"}, files)
        self.assertEqual(len(json.loads(self.text("b/r.json"))["results"]["G"]["members"]["AB"]["x"]), 11)
        self.assert_languages("run beam.yaml", "beam-results/report.html")

    def test_the_options_of_run(self):
        for options in ("--threads 1", "--threads=2", "--memory 2000",
                        *(f"--solver {name}" for name in ("auto", "panels", "cholmod", "mumps", "eigen"))):
            with self.subTest(options):
                self.assertAlmostEqual(self.results(f"beam.yaml {options}")["G"]["reactions"]["B"][2], 100)
        self.assertEqual(self.results("beam.yaml --stations 3")["G"]["members"]["AB"]["x"], [0, 2, 4])
        plain, timed = (self.run_program("run", "beam.yaml", *more).stderr for more in ((), ("--timings",)))
        self.assertGreater(len(timed.splitlines()), len(plain.splitlines()))

    def test_report(self):
        self.said("run beam.yaml -o out --no-report")
        self.assert_languages("report out/results.h5", "out/report.html")
        for option, name in (("-o", "a.html"), ("--output", "b.html")):
            self.said(f"report out/results.h5 {option} {name}")
            self.assertIn("Beam", self.text(name))

    def test_show(self):
        self.said("run beam.yaml -o out --no-report")
        show = "show out/results.h5"
        for options, separator in (("", ","), ("--lang en", ","), ("--lang fr", ";")):
            _, row = self.said(f"{show} reactions B --result Q --csv {options}").splitlines()
            self.assertAlmostEqual(float(row.split(separator)[4].replace(",", ".")), 25)
        for table, kept, left in (("displacements A", "A", "C"), ("checks BC", "BC", "AB"),
                                  ("member AB --result SLS", "SLS", "ULS")):
            words = self.said(f"{show} {table}").split()
            self.assertIn(kept, words)
            self.assertNotIn(left, words)
        self.said("run joist.yaml -o out --no-report")
        self.assertIn("AB", self.said(f"{show} failures AB").split())

    def test_calc(self):
        names = {line.split()[0] for line in (released.RELEASED / "calls.txt").read_text().splitlines()}
        self.assertLessEqual(names, set(self.said("calc").split()))
        line = "calc three-moment spans=4,4 g=20 q=0 state=sls"
        self.assert_languages(f"{line} --json c.json --report c.html", "c.html")
        self.assertAlmostEqual(json.loads(self.text("c.json"))["values"]["reactions"][1], 100)

    def test_verify(self):
        self.assert_languages("verify beam.yaml --json v.json --report v.html", "v.html")
        self.assertEqual([claim["verdict"] for claim in json.loads(self.text("v.json"))["claims"]], ["right"])

    def test_size(self):
        english = self.said("size joist.yaml")
        self.assertEqual(self.said("size joist.yaml --lang en"), english)
        self.assertNotEqual(self.said("size joist.yaml --lang fr"), english)
        self.said("size joist.yaml -o a.yaml --threads 1 --json s.json")
        self.said("size joist.yaml --output b.yaml")
        self.assertEqual(json.loads(self.text("s.json"))["model"], "a.yaml")
        for name in ("joist-sized.yaml", "a.yaml", "b.yaml"):
            self.said(f"run {name} --strict --no-report")

    def test_new(self):
        for kind in ("beam", "portal", "building", "sheet"):
            (self.folder / f"{kind}.yaml").unlink(missing_ok=True)
            self.said(f"new {kind}")
            self.said(f"new {kind} my-{kind}.yaml")
            self.assertEqual({self.text(f"{kind}.yaml"), self.text(f"my-{kind}.yaml")}, {self.said(f"new {kind} -")})
            self.said(f"{'verify' if kind == 'sheet' else 'check'} {kind}.yaml")
        self.said("new schema")
        self.assertIn("members", json.loads(self.text("portique.schema.json"))["properties"])

    def test_convert_reads_each_format(self):
        self.said("run beam.yaml -o out --no-report")
        shutil.copy(self.folder / "beam.s2k", self.folder / "beam.$2k")
        for source, target in (("beam.yaml", "a.yml"), ("a.yml", "b.json"), ("b.json", "c.s2k"), ("beam.s2k", "d.yaml"),
                               ("beam.$2k", "e.yaml"), ("out/results.h5", "f.yaml")):
            self.said(f"convert {source} {target}")
            self.assertAlmostEqual(self.results(target)["G"]["reactions"]["B"][2], 100)
        self.said("convert cantilever.3dd g.yaml")
        for name in ("cantilever.3dd", "g.yaml"):
            self.assertAlmostEqual(self.results(name)["1"]["displacements"]["2"][2], -10 * 4**3 / (3 * 2e4))
        for option, top in (("", (0, 0, 4)), ("--plan", (0, 4, 0))):
            self.said(f"convert post.dxf h.yaml --unit cm {option}")
            self.said("run h.yaml -o out --no-report")
            with h5py.File(self.folder / "out/results.h5") as file:
                self.assertEqual(tuple(file["model/nodes/coordinates"][1]), top)

    def test_convert_writes_each_format(self):
        for name, mark in (("o.tcl", "elasticBeamColumn"), ("o.py", "openseespy"), ("o.vtu", "<VTKFile"),
                           ("o.vtk", "# vtk DataFile")):
            self.said(f"convert beam.yaml {name}")
            self.assertIn(mark.encode(), (self.folder / name).read_bytes())
        self.write("more.yaml", self.text("joist.yaml") + "buckling: {of: [G]}\n")
        for name in ("p.s2k", "p.tcl", "p.py"):
            self.said(f"convert more.yaml {name} --partial")
            self.assertTrue(self.text(name))

    def test_convert_writes_one_table(self):
        for options, separator in (("", ","), ("--lang en", ","), ("--lang fr", ";")):
            self.said(f"convert beam.yaml t.csv --table member_forces --stations 3 {options}")
            rows = self.rows("t.csv", separator)
            self.assertEqual([row[2] for row in rows if row[:2] == ["G", "AB"]], ["0", "2", "4"])
        self.said("convert beam.yaml t.xlsx --table reactions")
        self.assertEqual(list(dict(released.sheets(self.folder / "t.xlsx"))), ["reactions"])
