"""Stability, buckling lengths and spans as the stiffness of the structure gives them, against closed forms."""
import csv
import math
import unittest

from framing_models import EI, STEEL, Framing, assumed, root
from harness import InFolder, solve

PLANE = STEEL + "space: 2d\n"


def portal(load, feet="pinned", design="lfz: 1"):
    """4 m high and 6 m wide, with a load on each column."""
    return f"""{PLANE}design: {{laterally_held: true, {design}}}
nodes: {{A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}}
members:
  AB: {{nodes: [A, B], section: bar, material: S}}
  BC: {{nodes: [B, C], section: bar, material: S}}
  DC: {{nodes: [D, C], section: bar, material: S}}
supports: {{A: {feet}, D: {feet}}}
cases: {{G: {{loads: [{{node: [B, C], fz: {-load}}}]}}}}
"""


def critical(u, length):
    """The load of a column whose u = length sqrt(P / EI)."""
    return EI * (u / length) ** 2


# The portal sways when u tan u = 6 h / L on pins, and when -u / tan u = 6 h / L on fixed feet (Timoshenko and Gere).
PINNED = root(lambda u: u * math.tan(u) - 4, 0, math.pi / 2)
FIXED = root(lambda u: -u / math.tan(u) - 4, math.pi / 2, math.pi)


class Stability(Framing):
    def test_a_cantilever_steadies_a_leaning_column(self):
        for leaning in (50, 200, 600):
            data = solve(f"""{PLANE}design: {{lfz: 1, laterally_held: true}}
nodes: {{A: [0, 0], B: [0, 4], C: [6, 4], D: [6, 0]}}
members:
  AB: {{nodes: [A, B], section: bar, material: S}}
  BC: {{nodes: [B, C], section: bar, material: S, type: truss}}
  DC: {{nodes: [D, C], section: bar, material: S, type: truss}}
supports: {{A: fixed, D: pinned}}
cases: {{G: {{loads: [{{node: B, fz: -200}}, {{node: C, fz: {-leaning}}}]}}}}""")
            # With P on the cantilever and Q on the other column, tan u / u = 1 + P / Q.
            u = root(lambda u: math.tan(u) / u - 1 - 200 / leaning, 0, math.pi / 2)
            self.close(self.check(data, "stability", status="pass")["alpha_cr"], critical(u, 4) / 200, 1e-3)
            self.close(self.check(data, "buckling", "DC")["lfy"], 4)
            # A cantilever that carries little of the load takes part of the sway as a moment, and not as a length.
            if leaning <= 200:
                self.close(self.check(data, "buckling", "AB")["lfy"], 4 * math.pi / u, 0.01)

    def test_a_portal_sways(self):
        for feet, u in (("pinned", PINNED), ("fixed", FIXED)):
            data = solve(portal(300, feet))
            self.close(self.check(data, "stability", status="pass")["alpha_cr"], critical(u, 4) / 300, 1e-3)
            self.close(self.check(data, "buckling", "AB")["lfy"], 4 * math.pi / u, 0.01)
            self.assertEqual(assumed(data, "AB")["lfy_from"], "sway")

    def test_the_margin_is_that_of_cm66(self):
        for factor, status in ((1.32, "pass"), (1.28, "fail"), (0.5, "fail")):
            found = self.check(solve(portal(critical(PINNED, 4) / factor)), "stability", status=status)
            self.close(found["ratio"], 1.3 / factor, 1e-3)
            self.assertEqual(set(found["reason"].split(": ")[-1].split(", ")), {"AB", "DC"})

    def test_a_claim_of_bracing_is_overruled_where_the_sway_matters(self):
        data = solve(portal(critical(PINNED, 4) / 3, design="braced: [y, z]"))
        self.assertEqual(assumed(data, "AB")["lfy_from"], "claim_overruled")
        self.close(self.check(data, "buckling", "AB")["lfy"], 4 * math.pi / PINNED, 0.01)

    def test_a_claim_of_bracing_is_believed_far_from_buckling(self):
        data = solve(portal(critical(PINNED, 4) / 15, design="braced: [y, z]"))
        self.assertEqual(assumed(data, "AB")["lfy_from"], "claim_believed")
        # A held column with one hinge lies between fixed-pinned and pinned-pinned.
        self.assertTrue(0.7 * 4 < self.check(data, "buckling", "AB")["lfy"] < 4)


class Restraints(Framing):
    """A pinned strut of 2 a = 8 m with a spring at mid-height. Winter's stiffness is 2 Pe / a, with Pe over a."""

    def strut(self, spring):
        data = solve(f"""{PLANE}design: {{lfz: 1, laterally_held: true}}
nodes: {{A: [0, 0], M: [0, 4], T: [0, 8]}}
members:
  AM: {{nodes: [A, M], section: bar, material: S}}
  MT: {{nodes: [M, T], section: bar, material: S}}
supports: {{A: pinned, T: [ux]}}
springs: {{M: {{ux: {spring}}}}}
cases: {{G: {{loads: [{{node: T, fz: -1200}}]}}}}""")
        return 1200 * self.check(data, "stability")["alpha_cr"], self.check(data, "buckling", "AM")["lfy"]

    def test_a_soft_spring_moves_with_the_strut(self):
        for share in (0.02, 0.3, 0.7):
            with self.subTest(share):
                # The strut bows in one wave when k = (2 P / a) / (1 - tan u / u).
                spring = share * 2 * critical(math.pi, 4) / 4
                u = root(lambda u: 2 * critical(u, 4) / 4 / (1 - math.tan(u) / u) - spring, math.pi / 2, math.pi)
                load, length = self.strut(spring)
                self.close(load, critical(u, 4), 1e-3)
                self.close(length, 4 * math.pi / u, 0.01)

    def test_a_stiff_spring_halves_the_length(self):
        for share in (1.2, 3, 100):
            with self.subTest(share):
                load, length = self.strut(share * 2 * critical(math.pi, 4) / 4)
                self.close(load, critical(math.pi, 4), 1e-3)
                self.close(length, 4, 0.01)


class Spans(Framing):
    """A simple beam of 8 m under 1 kN/m, whose middle meets one more member."""

    def beam(self, end, supports="", inertia=5e-5, load=0):
        sections = f"sections:\n  other: {{A: 1, Iy: {inertia:.3e}, Iz: 1.0e-5, J: 1.0e-12}}\n"
        return solve(STEEL.replace("sections:\n", sections) + f"""design: {{laterally_held: true}}
nodes: {{A: [0, 0, 0], M: [4, 0, 0], C: [8, 0, 0], E: {end}}}
members:
  AM: {{nodes: [A, M], section: bar, material: S}}
  MC: {{nodes: [M, C], section: bar, material: S}}
  ME: {{nodes: [M, E], section: other, material: S}}
supports: {{A: [ux, uy, uz, rx], C: [uy, uz, rx]{supports}}}
cases: {{G: {{loads: [{{member: [AM, MC], uniform: -1}}, {{node: E, fz: {-load}}}]}}}}""")

    def spans(self, data, span, supports, deflection):
        self.assertEqual((assumed(data, "AM")["span"], assumed(data, "AM")["supports"]), (span, supports))
        found = self.check(data, "span_deflection", "AM")
        self.close(found["limit"], span / 300)
        self.close(found["deflection"], deflection, 1e-3)

    def test_a_hanger_is_a_load(self):
        self.spans(self.beam("[4, 0, -2]", load=10), 8, "A - C", (5 * 8 ** 4 / 384 + 10 * 8 ** 3 / 48) / EI)

    def test_a_post_on_the_ground_is_a_support(self):
        self.spans(self.beam("[4, 0, -2]", ", E: fixed"), 4, "A - M", 4 ** 4 / (184.63 * EI))

    def test_a_soft_bracket_is_no_support(self):
        # The beam keeps the end of the bracket from turning, so it is a spring of 12 EI / l^3.
        data = self.beam("[4, 4, 0]", ", E: fixed", inertia=1e-7)
        spring = 12 * 210e6 * 1e-7 / 4 ** 3
        self.spans(data, 8, "A - C", 5 * 8 ** 4 / (384 * EI) / (1 + spring * 8 ** 3 / (48 * EI)))


class Assumptions(InFolder, Framing):
    def test_the_listing(self):
        data = solve(portal(300))
        self.assertEqual([(row["member"], row["role"]) for row in data["listings"]["assumptions"]],
                         [("AB", "column"), ("BC", "beam"), ("DC", "column")])
        column, beam = assumed(data, "AB"), assumed(data, "BC")
        self.close(column["lfy"], 4 * math.pi / PINNED, 0.01)
        self.assertEqual((column["span"], column["lfz"], column["lfz_from"]), (None, 1, "given"))
        self.assertEqual((beam["span"], beam["supports"], beam["floor_force"]), (6, "B - C", None))

    def test_show_prints_it(self):
        self.run_program("run", self.write("portal.yaml", portal(300)), "-o", ".", "--no-report")
        shown = self.run_program("show", "results.h5", "assumptions").stdout
        self.assertRegex(shown, r"AB +column +9\.9\d* +joints move +1 +given")
        self.assertRegex(shown, r"BC +beam +6 +B - C")
        table = self.run_program("show", "results.h5", "assumptions", "DC", "--csv").stdout
        heading, row = csv.reader(table.splitlines())
        self.assertEqual(row[0], "DC")
        self.close(float(row[heading.index("lfy (m)")]), 4 * math.pi / PINNED, 0.01)

    def test_the_note_holds_it(self):
        self.run_program("run", self.write("portal.yaml", portal(300, design="braced: [y, z]")), "-o", ".")
        note = (self.folder / "report.html").read_text()
        for words in ("Assumptions about each member", "Reason for lfy", "joints move, though said to be held"):
            self.assertTrue(words in note, words)

    def test_the_last_line_counts_the_members_without_a_verdict(self):
        # A 2D model does not say what holds its columns out of the plane.
        for design, without in (("lfz: 1", 0), ("lfy: 10", 2)):
            model = portal(100, design=design).replace("laterally_held: true, ", "").replace("bar,", "HEB200,")
            statuses = [check["status"] for check in solve(model)["checks"]]
            printed = self.run_program("run", self.write("portal.yaml", model), "-o", ".", "--no-report").stdout
            self.assertEqual(printed.splitlines()[-1],
                             f"Checks: 0 failed, {statuses.count('pass')} passed, {statuses.count('not_checked')} "
                             f"not checked. Members without a verdict: {without} of 3.")


if __name__ == "__main__":
    unittest.main()
