"""Results as spreadsheets and for ParaView, read back by other libraries; and the starters."""
import csv
import json
import subprocess
import sys

import meshio
import openpyxl

from harness import ROOT, InFolder, solve

SPAN = """portique: 1
space: 2d
units: {force: daN, length: cm}
materials: {m: {E: 200 GPa}}
sections: {s: {A: 100, Iy: 10000}}
nodes: {=1+1: [0, 0], "01": [0, 600]}
members: {'Poutre; "é" <1>': {nodes: [=1+1, "01"], section: s, material: m}}
supports: {=1+1: pinned, "01": [ux]}
cases: {G & Q: {loads: [{member: 'Poutre; "é" <1>', uniform: 10.5, direction: x}]}}
mass: {nodes: {"01": 1}}
modal: {modes: 1}
"""
MOMENT, SAG = 10.5 * 600**2 / 8, 5 * 10.5 * 600**4 / (384 * 2e6 * 1e4)


class Results(InFolder):
    def setUp(self):
        super().setUp()
        self.write("m.yaml", SPAN)

    def test_workbook_from_a_results_file(self):
        self.run_program("run", "m.yaml", "--stations", "3", "--no-report")
        (self.folder / "m.yaml").unlink()
        self.run_program("convert", "m-results/results.h5", "out.xlsx")
        book = openpyxl.load_workbook(self.folder / "out.xlsx")
        header, *rows = book["member_forces"].values
        self.assertEqual([row[header.index("x (cm)")] for row in rows], [0, 300, 600])
        self.assertAlmostEqual(rows[1][header.index("My (daN.cm)")] / MOMENT, 1, 12)
        self.assertEqual([(cell.value, cell.data_type) for cell in book["coordinates"]["A"][1:]],
                         [("=1+1", "s"), ("01", "s")])
        self.assertAlmostEqual(book["reactions"]["C2"].value, -10.5 * 300, 9)
        said = self.run_program("convert", self.write("a.h5", "a"), "a.csv", status=2).stderr
        self.assertIn("not a results.h5", said)

    def test_csv(self):
        self.assertIn("out-displacements.csv", self.run_program("convert", "m.yaml", "out.csv").stdout)
        self.run_program("convert", "m.yaml", "fr.csv", "--table", "member_forces", "--lang", "fr")
        for name, separator, mark in (("out-member_forces.csv", ",", "."), ("fr.csv", ";", ",")):
            rows = list(csv.DictReader((self.folder / name).read_text("utf-8-sig").splitlines(), delimiter=separator))
            self.assertEqual(rows[5]["member"], 'Poutre; "é" <1>')
            self.assertNotIn("." if mark == "," else ",", rows[1]["Vz (daN)"] + rows[1]["My (daN.cm)"])
            self.assertAlmostEqual(float(rows[5]["My (daN.cm)"].replace(mark, ".")) / MOMENT, 1, 12)
        self.assertIn("\n'=1+1,0,0,0", (self.folder / "out-coordinates.csv").read_text())
        said = self.run_program("convert", "m.yaml", "a.csv", "--table", "reaction", status=2).stderr
        self.assertIn("did you mean 'reactions'?", said)

    def test_a_table_that_the_model_reads_is_not_replaced(self):
        self.write("m.yaml", SPAN.replace('{"01": 1}', self.write("m.csv", "node;mass\n01;1")))
        said = self.run_program("convert", "m.yaml", "m.csv", "--table", "modes", status=2).stderr
        self.assertIn("m.csv: the model names this file", said)

    def test_vtk(self):
        for name, gap in (("out.vtu", " "), ("out.vtk", "%20")):
            self.run_program("convert", "m.yaml", name)
            mesh = meshio.read(self.folder / name)
            data = {key.replace(gap, " "): values for key, values in mesh.point_data.items()}
            self.assertEqual(mesh.cells_dict["line"].tolist(), [[i, i + 1] for i in range(10)])
            self.assertEqual(mesh.points[5].tolist(), [0, 0, 300])
            self.assertAlmostEqual(data["G & Q displacement"][5][0] / SAG, 1, 10)
            self.assertAlmostEqual(data["G & Q My"].max() / MOMENT, 1, 10)
            self.assertAlmostEqual(abs(data["mode 1"][5][2]), 0.5, 10)

    def test_the_python_example(self):
        self.run_program("run", "m.yaml", "--no-report")
        done = subprocess.run([sys.executable, ROOT / "examples" / "plot_diagram.py", "m-results/results.h5", "G & Q"],
                              cwd=self.folder, capture_output=True, text=True, check=True)
        self.assertIn(f"to {MOMENT:.5g} daN.cm", done.stdout)
        self.assertEqual((self.folder / "diagram.png").read_bytes()[1:4], b"PNG")


class Starters(InFolder):
    def test_each_runs_as_it_is_and_replaces_nothing(self):
        for kind in ("beam", "portal", "building"):
            self.assertIn(f"portique run {kind}.yaml", self.run_program("new", kind).stdout)
            data = solve(self.folder / f"{kind}.yaml")
            self.assertEqual(data["warnings"], [])
            self.assertIn("pass", {check["status"] for check in data["checks"]})
        self.run_program("new", "sheet", "mine.yaml")
        self.run_program("verify", "mine.yaml")
        self.assertIn("this file exists", self.run_program("new", "beam", "mine.yaml", status=2).stderr)
        self.assertIn("did you mean 'portal'?", self.run_program("new", "portl", status=2).stderr)
        self.assertIn("properties", json.loads(self.run_program("new", "schema", "-").stdout))
