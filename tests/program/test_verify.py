import json

from harness import CASES, InFolder

SHEETS = CASES / "sheets"
BENDING = "calc: bael-bending, b: 25 cm, h: 50 cm, d: 45 cm, fc28: 25 MPa, fe: 500 MPa"
BEAM = "calc: caquot, spans: [4, 5, 6], g: 23.765, q: 3, pattern: LLL"


class Verify(InFolder):
    def verdicts(self, source, status=1):
        done = self.run_program("verify", source, "--json", "-", status=status)
        return {claim["name"]: claim for claim in json.loads(done.stdout)["claims"]}

    def sheet(self, *lines, head=""):
        return self.write("sheet.yaml", f"portique: 1\n{head}\nsheet:\n" + "".join(f"  {line}\n" for line in lines))

    def wrong(self, source):
        return {name: (claim["origin"], claim["after"], claim["side"])
                for name, claim in self.verdicts(source).items() if claim["verdict"] == "wrong"}

    def test_the_slips_in_the_published_examples_are_found(self):
        own = ("own", "", "unsafe")
        self.assertEqual(self.wrong(SHEETS / "column-take-down.yaml"),
                         {"slab": own, "column.G.3": ("inherited", "slab", "unsafe"),
                          "column.Nu.3": ("inherited", "slab", "unsafe")})
        follows = ("inherited", "unequal.totals.8", "unsafe")
        self.assertEqual(self.wrong(SHEETS / "degression.yaml"),
                         {"unequal.totals.8": own, "unequal.totals.9": follows, "unequal.saving": follows})
        self.assertEqual(self.wrong(SHEETS / "agadir-beam.yaml"), {"service": own, "beam.reactions.3": own})
        self.assertIn("swapped, for 231.60", self.run_program("verify", SHEETS / "agadir-beam.yaml", status=1).stdout)
        self.assertIn("FAUX", self.run_program("verify", SHEETS / "degression.yaml", "--lang", "fr", status=1).stdout)

    def test_what_is_only_rounded_is_accepted(self):
        marks = {name: claim["verdict"] for name, claim in self.verdicts(SHEETS / "caquot-envelope.yaml", 0).items()}
        self.assertEqual([name for name, mark in marks.items() if mark != "rounded"], ["loaded.pL", "loaded.pU"])

    def test_rounding_has_limits(self):
        for claimed, verdict in (("7.346", "right"), ("7.35", "rounded"), ("7.34", "rounded"), ("7.3", "rounded"),
                                 ("7", "rounded"), ("7.30", "wrong"), ("7.4", "wrong"), ("1e1", "wrong"),
                                 ("0", "wrong"), ("{value: 7.30, tolerance: 1 %}", "rounded")):
            found = self.verdicts(self.sheet(f"a: {{formula: 7.346, claimed: {claimed}}}"), int(verdict == "wrong"))
            self.assertEqual(found["a"]["verdict"], verdict, claimed)
        coarse = self.sheet("a: {formula: 7.346, claimed: 7.3}", "b: {formula: 10 * a, claimed: 73.00}")
        self.assertEqual(self.verdicts(coarse, 0)["b"]["verdict"], "rounded")

    def test_likely_slips_are_named(self):
        for claims, slip, side in (("M3: 120.51", "the sign", "unsafe"), ("M3: -12051", "right in daN.m", "safe"),
                                   ("M3: -12.29", "right in tf.m", "unsafe"),
                                   ("x1: 15.29", "10 times too large", "unknown"),
                                   ("R2: 117.51", "swapped", "unsafe"), ("R2: 180", "", "safe")):
            found, = self.verdicts(self.sheet(f"a: {{{BEAM}, claimed: {{{claims}}}}}")).values()
            self.assertEqual((slip in found["slip"], bool(found["slip"]), found["side"]), (True, bool(slip), side))
        found = self.verdicts(self.sheet(f"a: {{{BENDING}, Mu: 120.51, claimed: {{As: 6.79, mu: 0.168}}}}"))
        self.assertEqual((found["a.As"]["slip"], found["a.mu"]["verdict"]), ("it would be right in cm2", "rounded"))

    def test_an_error_is_followed_through_steps_and_from_one_calculator_to_the_next(self):
        # With p = 30 in place of 36.583, M3 = -98.82; the steel for that moment is 5.456 cm2.
        found = self.wrong(self.sheet(f"beam: {{{BEAM}, claimed: {{pL: 30, M3: -98.82, R4: 60}}}}",
                                      f"top: {{{BENDING}, Mu: =-beam.M3, claimed: {{As: 5.46 cm2}}}}"))
        self.assertEqual(found, {"beam.pL": ("own", "", "unsafe"), "beam.M3": ("inherited", "beam.pL", "unsafe"),
                                 "beam.R4": ("own", "beam.pL", "unsafe"), "top.As": ("inherited", "beam.pL", "unsafe")})

    def test_a_step_that_cannot_be_replayed_leaves_the_origin_open(self):
        claims = "{mu_B_A: 0.5, M_B_A: -32.5}"
        found = self.wrong(self.sheet(f"f: {{calc: cross, spans: [4, 6], Ib: 1, p: 10, claimed: {claims}}}"))
        self.assertEqual(found["f.M_B_A"][:2], ("undetermined", "f.mu_B_A"))

    def test_a_stiffness_that_is_too_high_is_unsafe(self):
        found = self.wrong(self.sheet(
            "f: {calc: muto, spans: [700, 200, 700], heights: [400, 400], Ib: 23130, Ic: 14919, base: pinned, E: 2.1e6,"
            " H: [6100, 18360], claimed: {R2: 33836, Delta2: 0.54}}", head="units: {force: kgf, length: cm}"))
        self.assertEqual(found, {"f.R2": ("own", "", "unsafe"), "f.Delta2": ("inherited", "f.R2", "unsafe")})

    def test_every_calculator_can_be_called(self):
        names = [line.split()[0] for line in self.run_program("calc").stdout.splitlines()[2:]]
        self.assertIn("muto", names)
        for name in names:
            errors = self.run_program("verify", self.sheet(f"a: {{calc: {name}}}"), status=2).stderr
            self.assertRegex(errors, r"sheet.yaml:4: line 'a': the key '\w+' is missing")

    def test_mistakes_in_a_sheet_are_named_together(self):
        cases = (("a: {formula: 2 * b}", "no line 'b' above"), ("b: {formula: 2 (3 + 1)}", "expected + - * /"),
                 ("c: {formula: 1 / 0}", "not a finite"), (f"d: {{{BEAM}, claimed: {{reaction: 1}}}}", "'reactions'?"),
                 (f"e: {{{BEAM}, claimed: {{reactions: [1, 2]}}}}", "a list of 4"),
                 (f"f: {{{BEAM}, claimed: {{M2: 3 kN}}}}", "wrong dimension"), ("g: {calc: caqot}", "'caquot'?"),
                 ("h: {formula: '1,5'}", "with a point"), ("i: {formula: 3, claimed: about 3}", "not a number"),
                 (f"k: {{{BENDING}, Mu: =j}}", "wrong dimension"), ("l-1: {formula: 1}", "letters, digits"))
        errors = self.run_program("verify", self.sheet("j: {formula: 3, unit: kN}", *(line for line, _ in cases),
                                                       "z: {formula: a + c}"), status=2).stderr.splitlines()
        self.assertEqual(len(errors), len(cases), errors)
        for number, (error, (_, cause)) in enumerate(zip(errors, cases), 5):
            self.assertIn(f"sheet.yaml:{number}: ", error)
            self.assertIn(cause, error)

    def test_nothing_to_verify_is_not_a_pass(self):
        for source in (self.sheet("a: {formula: 1}"), CASES / "guelma-portal.yaml"):
            self.assertIn("nothing to verify", self.run_program("verify", source, status=2).stderr)
        self.assertIn("use portique verify", self.run_program("run", "sheet.yaml", status=2).stderr)
        self.assertIn("replace", self.run_program("verify", "sheet.yaml", "--json", "sheet.yaml", status=2).stderr)

    def test_claims_on_a_model(self):
        # By the three-moment equation, M2 = -60.465 and M3 = -128.02 kN.m.
        model = self.write("model.yaml", (CASES / "agadir-beam.yaml").read_text() + """
claims:
  support: {result: ULS, member: 2-3, force: My, at: min, claimed: -128.0}
  start: {result: ULS, member: 2-3, force: My, at: 0, claimed: -6047 daN.m}
  end: {result: ULS, node: 4, reaction: fz, claimed: 84.81}
  moment: {member: 3-4, rule: hogging, value: Mu, claimed: 128}
""")
        self.assertEqual(self.wrong(model), {"end": ("own", "", "unsafe")})
        self.assertIn("swapped", self.verdicts(model)["end"]["slip"])
        self.run_program("run", model)
