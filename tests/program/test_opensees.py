"""The scripts for OpenSees, run by Tcl and Python on a stand-in for it."""
import importlib
import os
import re
import runpy
import subprocess
import sys
from contextlib import chdir
from unittest import mock

import opensees_stand_in
from harness import ACCEPTANCE, ROOT, InFolder, solve

TCL = """set server [open [list | {python} -B {stand_in}] r+]
proc send {{args}} {{puts $::server [join [join $args]]; flush $::server; gets $::server}}
rename load {{}}
proc unknown {{args}} {{send {{*}}$args}}
proc pattern {{kind tag series body}} {{send pattern $kind $tag $series; uplevel $body}}
source -encoding utf-8 out.tcl
"""
FRAME = """portique: 1
title: Ends in a backslash \\
units: {force: daN, length: cm}
materials: {m: {type: steel, grade: E24}}
nodes: {A: [0, 0, 0], B: [0, 0, 400], 'é [$C] "{': [600, 100, 400], D: [650, 90, 0], E: [0, 500, 400], F: [0, 500, 0],
        G: [700, 0, 500], H: [300, 700, 600]}
members:
  AB: {nodes: [A, B], section: HEB 260, material: m, roll: 25, modifiers: {Iy: 0.7}}
  BC: {nodes: [B, 'é [$C] "{'], section: IPE 300, material: m, releases: {end: [rz]}, offsets: {start: [15, 5, -9]}}
  CD: {nodes: ['é [$C] "{', D], section: HEB 200, material: m, roll: -100}
  BE: {nodes: [B, E], section: IPE 300, material: m, releases: {start: [rx, ry]}}
  EF: {nodes: [E, F], section: HEB 260, material: m}
  EH: {nodes: [E, H], section: IPE 200, material: m, releases: {end: [ry, rz]}}
  FH: {nodes: [F, H], section: L70x7, material: m, type: truss}
supports: {A: fixed, D: [ux, uz], F: pinned}
springs: {D: {uy: 300, rz: 4.0e6}}
diaphragms: {floor: {nodes: [B, E]}}
rigid_links: {bracket: {nodes: ['é [$C] "{', G]}}
cases:
  dead load:
    self_weight: true
    loads:
      - {node: G, fx: 100, fy: -200, fz: -300, mx: 4000, my: 5000, mz: 6000}
      - {member: BC, linear: [-1, -2], from: 20, to: 400, direction: y, axes: local}
      - {member: [CD, BC, EH], uniform: 2, direction: x, projected: true}
      - {member: BE, point: -300, at: 140}
  T: {loads: [{member: AB, gradient: 15}, {node: A, uz: -0.1, ry: 0.001}, {node: D, uy: 0.2}]}
combinations: {ULS: {dead load: 1.35, T: -0.8}}
mass: {cases: {dead load: 0.5}, nodes: {G: 2 t}}
modal: {modes: auto}
"""


class Scripts(InFolder):
    def run_script(self, ending):
        if ending == "tcl":
            self.write("main.tcl", TCL.format(python=sys.executable, stand_in=opensees_stand_in.__file__))
            subprocess.run(["tclsh", "main.tcl"], cwd=self.folder, check=True, env=os.environ | {"LC_ALL": "C.UTF-8"})
        else:
            ops = importlib.reload(opensees_stand_in)
            modules = {"openseespy": mock.Mock(opensees=ops), "openseespy.opensees": ops}
            with mock.patch.dict(sys.modules, modules), chdir(self.folder):
                runpy.run_path("out.py")
        return [line.split("\t") for line in (self.folder / "out-opensees.tsv").read_text("utf-8").splitlines()]

    def compare(self, model, ending):
        self.run_program("convert", model, "out." + ending)
        rows, data = self.run_script(ending), solve(model)
        for name, result in data["results"].items():
            found = {row[2]: row[3:] for row in rows if row[:2] == ["displacement", name]}
            pairs = [pair for node, six in result["displacements"].items()
                     for pair in zip(six, found[node], strict=True)]
            self.assertLessEqual(max(abs(a - float(b)) for a, b in pairs), 1e-8 * max(abs(a) for a, _ in pairs) + 1e-15)
        periods = [float(row[2]) for row in rows if row[0] == "period"]
        for ours, theirs in zip(data.get("modal", {}).get("periods", []), periods, strict=True):
            self.assertAlmostEqual(theirs / ours, 1, 8)

    def test_both_languages_give_portiques_answers(self):
        for ending in ("tcl", "py"):
            self.compare(self.folder / self.write("m.yaml", FRAME), ending)

    def test_shear_deformation(self):
        text = re.sub(r", (releases|offsets): {.*?}", "", FRAME) + "analysis: {shear_deformation: true}"
        self.compare(self.folder / self.write("m.yaml", text), "py")

    def test_other_frames(self):
        for name in "temperature repeated-periods all-ends-hinged guelma-robot pure-truss skew-frame".split():
            with self.subTest(name):
                self.compare(next(ACCEPTANCE.glob(f"*-{name}.yaml")), "py")

    def test_what_opensees_cannot_express_is_named(self):
        model = ROOT / "tests" / "program" / "exchange.yaml"
        said = self.run_program("convert", model, "out.tcl", status=2).stderr
        for message in ("case 'S': this spectrum case", "combination 'sway': a second-order analysis", "--partial"):
            self.assertIn(message, said)
        said = self.run_program("convert", model, "out.tcl", "--partial", status=2).stderr
        for message in ("member 'BC': an end spring", "member 'BE': a rigid zone", "support 'D': an inclined support"):
            self.assertIn(message + " cannot be written for OpenSees", said)
        self.assertEqual(os.listdir(self.folder), [])
