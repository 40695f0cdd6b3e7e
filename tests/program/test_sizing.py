import json
import shutil

from harness import CASES, InFolder, solve

# 20 kN/m over 6 m needs 8036 cm4 for L/300: IPE270 has 5790 and IPE300 8356. Its 1.5 x 90 kN.m need 574 cm3 of E24:
# IPE300 has 557 and IPE330 713. In E36 they need 380.
BEAM = """portique: 1  # a comment to keep
space: 2d
materials: {m: {type: steel, grade: E24}}
nodes: {A: [0, 0], B: [6, 0]}
members: {AB: {nodes: [A, B], section: IPE600, material: m, design: {laterally_held: true}}}
supports: {A: pinned, B: [uz]}
cases: {Q: {nature: live, loads: [{member: AB, uniform: -20}]}}
combinations: auto
"""
# A cantilever of 4 m under 10 kN needs 10159 cm4 for h/400: HEB220 has 8091 and HEB240 11260; HEA260 has 10450.
POST = """portique: 1
space: 2d
materials: {m: {type: steel, grade: E24}}
nodes: {A: [0, 0], B: [0, 4]}
members: {AB: {nodes: [A, B], section: HEB100, material: m, design: {restraints: 4, drift: 400}}}
supports: {A: fixed}
cases: {W: {nature: wind, loads: [{node: B, fx: 10}]}}
combinations: auto
"""


def failing(data):
    return {check["rule"] for check in data["checks"] if check["status"] == "fail"}


class Sizing(InFolder):
    def size(self, text, name="m.yaml", status=0):
        return json.loads(self.run_program("size", self.write(name, text), "--json", "-", status=status).stdout)

    def sections(self, *arguments, **options):
        return [group["after"] for group in self.size(*arguments, **options)["groups"].values()]

    def test_strength_deflection_or_sway_may_govern(self):
        found = self.size(BEAM)["groups"]["beam IPE600"]
        self.assertEqual((found["after"], found["rule"]), ("IPE330", "stress"))
        self.assertAlmostEqual(found["weight_before"], 6 * 156e-4 * 78.5)
        self.assertAlmostEqual(found["weight_after"], 6 * 62.61e-4 * 78.5)
        self.assertEqual(self.sections(BEAM.replace("E24", "E36").replace("IPE600", "IPE80")), ["IPE300"])
        self.assertEqual(self.sections(POST), ["HEB240"])
        self.assertEqual(self.sections(POST + "sizing: {posts: {members: AB, family: [HEA, HEB]}}"), ["HEA260"])

    def test_the_new_model_keeps_the_text_of_the_old(self):
        self.size(BEAM)
        self.assertEqual((self.folder / "m.yaml").read_text(), BEAM)
        self.assertEqual((self.folder / "m-sized.yaml").read_text(),
                         BEAM + "assign:\n  - {to: {role: beam}, section: IPE330}  # portique size\n")

    def test_any_way_of_writing_the_model_will_do(self):
        self.run_program("convert", self.write("m.yaml", BEAM + "assign: [{to: AB, roll: 0}]"), "j.json")
        for name, text in (("j.json", (self.folder / "j.json").read_text()),
                           ("a.yaml", BEAM.replace("cases:", "assign:\n- to: AB\n  section: IPE100\n\n# Q\ncases:")),
                           ("b.yaml", BEAM + "assign: {to: AB, section: IPE100}"),
                           ("c.yaml", BEAM + "assign: [\n  {to: AB, section: IPE100}]\n"),
                           ("d.yaml", "---\n" + BEAM.replace("\n", "\r\n") + "...\n")):
            written = self.folder / self.size(text, name)["model"]
            weight = solve(written)["listings"]["steel_total"][0]["weight"]
            self.assertAlmostEqual(weight, 6 * 62.61e-4 * 78.5, msg=name)
        self.assertEqual(json.loads((self.folder / "j-sized.json").read_text())["assign"][1]["section"], "IPE330")

    def test_it_says_when_nothing_passes_or_something_is_not_checked(self):
        shallow = BEAM + "sizing: {beams: {members: AB, max_depth: 30 cm}}"
        self.assertEqual(self.sections(shallow, status=1), ["IPE300"])
        self.assertIn("FAIL", self.run_program("size", "m.yaml", status=1).stdout)
        free = self.write("free.yaml", BEAM.replace("laterally_held: true", ""))
        self.assertIn("may be too light", self.run_program("size", free, status=1).stdout)

    def test_what_cannot_be_sized_is_refused(self):
        for text, cause in ((BEAM + "sections: {IPE600: {A: 0.01, Iy: 1e-4}}", "nothing to size"),
                            (BEAM.replace("combinations: auto", ""), "no ultimate combination"),
                            (BEAM.replace("laterally_held: true", "net_area: 50 cm2"), "give holes"),
                            (BEAM + "sizing: {a: {members: AB, family: HEX}}", "sizing group 'a', family"),
                            (BEAM + "sizing: {a: {members: AB}, b: {members: AB}}", "later groups")):
            self.assertIn(cause, self.run_program("size", self.write("m.yaml", text), status=2).stderr)
        self.assertIn("replace the model", self.run_program("size", "m.yaml", "-o", "./m.yaml", status=2).stderr)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["m.yaml"])

    def test_the_guelma_offices_fail_as_designed_and_pass_once_sized(self):
        shutil.copy(CASES / "guelma-offices.yaml", self.folder)
        before = solve(self.folder / "guelma-offices.yaml", "--stations", 2)
        failed = {(check["rule"], check["member"]) for check in before["checks"] if check["status"] == "fail"}
        self.assertLessEqual({("stress", "brace-A5-A6.1"), ("gusset", "brace-A5-A6.1"), ("drift_y", "col-A3.1"),
                              ("end_plate", "beam-C5-D5.2")}, failed)
        self.assertIn("Total", self.run_program("size", "guelma-offices.yaml").stdout)
        after = solve(self.folder / "guelma-offices-sized.yaml", "--stations", 2)
        self.assertLessEqual(failing(after), {"gusset", "end_plate", "base_plate", "regular_elevation"})
        for rule in ("stress", "buckling", "lateral_torsional", "span_deflection", "drift_x", "drift_y", "p_delta_y"):
            self.assertEqual({check["status"] for check in after["checks"] if check["rule"] == rule}, {"pass"}, rule)
