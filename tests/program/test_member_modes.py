"""Members that vibrate between their nodes, with and without the softening of their loads."""
import csv
import json
import random
import re
import unittest
from math import cos, cosh, pi, sqrt, tan

import numpy as np

from dynamics_route import G, Frame, cqc
from harness import InFolder, attempt, checks, refusal, solve

E, A, INERTIA = 1e7, 0.1, 1e-3
EA, EI = E * A, E * INERTIA
SIMPLE, AUTO = {"A": "pinned", "B": ["uz"]}, {"segments": "auto"}
SLOPING = [[0, 0.2], [0.05, 0.4], [0.3, 0.4], [1, 0.15], [10, 0.02]]
FLAT = {"f": {"points": [[0, 0.3], [10, 0.3]]}}


def frame(nodes, members, supports, **rest):
    """A member's name is those of its nodes. Each weighs 1 t/m, unless it is of the material `light`."""
    return {"portique": 1, "space": "2d" if len(nodes["A"]) == 2 else "3d", "nodes": nodes, "supports": supports,
            "materials": {"m": {"E": E, "nu": 0.25, "unit_weight": G / A}, "light": {"E": E, "nu": 0.25}},
            "sections": {"s": {"A": A, "Iy": INERTIA, "Iz": INERTIA / 100, "J": 1e-3, "Avz": 2e-3, "Avy": 1},
                         "stiff": {"A": 1e3, "Iy": INERTIA, "Iz": INERTIA / 100, "J": 1e-3, "Avz": 2e-3, "Avy": 1}},
            "members": {name: {"nodes": list(name), "section": "s", "material": "m", **keys}
                        for name, keys in members.items()}, **rest}


def beam(length, supports, keys=None, **rest):
    """It cannot stretch, so its first modes are all of bending."""
    return frame({"A": [0, 0], "B": [length, 0]}, {"AB": {"modifiers": {"A": 1e5}, **(keys or {})}}, supports, **rest)


def periods(model):
    return solve(model)["modal"]["periods"]


def bending_period(radians, length, density=1):
    return 2 * pi * (length / radians)**2 * sqrt(density / EI)


def root(function, low):
    high = low + 1
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) * function(low) > 0 else (low, middle)
    return low


class Periods(unittest.TestCase):
    def within(self, found, expected, tolerance=0.005):
        np.testing.assert_allclose(found, expected, rtol=tolerance)

    def test_auto_brings_every_period_asked_for_within_half_a_percent(self):
        ends = [(SIMPLE, [n * pi for n in range(1, 9)]),
                ({"A": "fixed"}, [root(lambda x: cos(x) * cosh(x) + 1, (n + 0.4) * pi) for n in range(8)]),
                ({"A": "fixed", "B": "fixed"},
                 [root(lambda x: cos(x) * cosh(x) - 1, (n + 1.4) * pi) for n in range(8)])]
        for supports, radians in ends:
            for matrix, count in [("lumped", 1), ("lumped", 8), ("consistent", 3)]:
                with self.subTest(supports=supports, matrix=matrix, count=count):
                    self.within(periods(beam(8, supports, mass=AUTO | {"matrix": matrix}, modal={"modes": count})),
                                [bending_period(x, 8) for x in radians[:count]])

    def test_stretching_shear_and_a_bed(self):
        rod = beam(8, {"A": "fixed"}, {"modifiers": {"Iy": 1e7}}, mass=AUTO, modal={"modes": 4})
        self.within(periods(rod), [4 * 8 / (2 * n + 1) / sqrt(EA) for n in range(4)])
        waves = [n * pi / 8 for n in range(1, 6)]
        sheared = beam(8, SIMPLE, mass=AUTO, modal={"modes": 5}, analysis={"shear_deformation": True})
        self.within(periods(sheared), [2 * pi * sqrt(1 / (EI * k**4) + 1 / (4e6 * 2e-3 * k * k)) for k in waves])
        bedded = beam(8, SIMPLE, {"foundation": {"z": 5e3}}, mass=AUTO, modal={"modes": 5})
        self.within(periods(bedded), [2 * pi / sqrt(EI * k**4 + 5e3) for k in waves])

    def test_twist_under_consistent_mass(self):
        shaft = frame({"A": [0, 0, 0], "B": [0, 5, 0]}, {"AB": {"modifiers": {"J": 1e-5}}},
                      {"A": "fixed", "B": "fixed"}, mass=AUTO | {"matrix": "consistent"}, modal={"modes": 2})
        self.within(periods(shaft), [2 * 5 / n * sqrt(1.01 * INERTIA / A / (4e6 * 1e-8)) for n in (1, 2)])

    def test_a_machine_on_a_light_beam(self):
        model = beam(9, SIMPLE, {"material": "light"}, mass=AUTO | {"cases": {"G": 1}}, modal={"modes": 1},
                     cases={"G": {"loads": [{"member": "AB", "point": -5 * G, "at": 2}]}})
        self.within(periods(model), [2 * pi * sqrt(5 * 2**2 * 7**2 / (3 * EI * 9))], 1e-6)

    def test_a_number_of_segments_lumps_the_mass_at_inner_points(self):
        self.within(periods(beam(8, SIMPLE, mass={"segments": 2}, modal={"modes": 1})),
                    [2 * pi * sqrt(4 * 8**3 / (48 * EI))], 1e-9)
        self.within(periods(beam(9, SIMPLE, mass={"segments": 3}, modal={"modes": 2})),
                    [2 * pi * sqrt(3 * 9**3 * share / (486 * EI)) for share in (15, 1)], 1e-9)

    def test_a_floor_holds_its_beams_in_its_plane(self):
        corners = {"A": [0, 0], "B": [8, 0], "C": [8, 8], "D": [0, 8]}
        nodes = {name: [*at, 3] for name, at in corners.items()}
        hinged = {"releases": {"start": ["ry", "rz"], "end": ["rx", "ry", "rz"]}}
        model = frame(nodes, {name: hinged for name in ("AB", "BC", "CD", "DA")},
                      {name: ["uz", "rx", "ry"] for name in nodes}, diaphragms={"f": {"z": 3}}, mass=AUTO,
                      springs={name: {"ux": 100, "uy": 100} for name in nodes}, modal={"modes": 7})
        modal = solve(model)["modal"]
        turning = 2 * pi * sqrt(4 * (8 * 4**2 + 8**3 / 12) / (4 * 100 * 32))
        self.within(modal["periods"], [2 * pi * sqrt(32 / 400)] * 2 + [turning] + [bending_period(pi, 8)] * 4)
        np.testing.assert_allclose(modal["torsional_mass_ratios"], [0, 0, 1, 0, 0, 0, 0], atol=1e-9)

    def test_a_floor_carries_its_beams_where_their_offsets_put_them(self):
        nodes = {"A": [0, 0, 3], "B": [2, 0, 3], "C": [0, 4, 3], "D": [2, 4, 3]}
        model = frame(nodes, {name: {"offsets": {end: [0, y, 0] for end in ("start", "end")}}
                              for name, y in (("AB", -1), ("CD", 1))},
                      {name: ["uz", "rx", "ry"] for name in nodes}, diaphragms={"f": {"z": 3}}, mass=AUTO,
                      springs={name: {"ux": 100, "uy": 100} for name in nodes}, modal={"modes": 1})
        self.within(periods(model), [2 * pi * sqrt(2 * (2 * 3**2 + 2**3 / 12) / (4 * 100 * 5))])

    def test_a_load_that_lifts_takes_its_share_of_the_mass_and_no_more(self):
        for load in ({"point": 0.4 * G, "at": 2}, {"uniform": 2 * G, "from": 0, "to": 0.2}):
            model = beam(8, SIMPLE, mass=AUTO | {"cases": {"G": 1}}, modal={"modes": 1},
                         cases={"G": {"loads": [{"member": "AB", **load}]}})
            modal = solve(model)["modal"]
            self.within(modal["free_mass"]["z"], 7.6, 1e-9)
            self.within(modal["periods"], [bending_period(pi, 8, 7.6 / (8 if "point" in load else 7.8))])

    def test_the_warning_knows_shear_sliding_ends_and_compression(self):
        def told(keys, **rest):
            model = frame({"A": [0, 0], "B": [8, 0], "C": [20, 0], "D": [20, 2]},
                          {"AB": keys, "CD": {"material": "light"}}, SIMPLE | {"C": "fixed"}, mass={"nodes": {"D": 5}},
                          cases={"P": {"loads": [{"node": "B", "fx": -0.9 * pi**2 * 1e5 / 64}]}},
                          **{"modal": {"modes": 1}} | rest)
            return re.findall(r"own period, about ([\d.]+) s", attempt(model).stderr)
        stiff, span = {"modifiers": {"Iy": 10}}, bending_period(pi, 8, 0.1)
        self.assertEqual(told(stiff), [])
        self.assertEqual(told(stiff, modal={"modes": 1, "after": "P"}), [f"{span / sqrt(0.1):.2g}"])
        self.assertEqual(told({"modifiers": {"Iy": 10, "Avz": 0.01}}, analysis={"shear_deformation": True}),
                         [f"{sqrt(span**2 + 16**2 / 80):.2g}"])
        springs = {"end_springs": {end: {"uz": 4} for end in ("start", "end")}}
        self.assertEqual(told(stiff | springs), [f"{2 * pi:.2g}"])

    def test_the_inner_points_stay_out_of_sight(self):
        data = solve(beam(8, SIMPLE, mass=AUTO, modal={"modes": 3}))
        self.assertEqual([list(shape) for shape in data["modal"]["shapes"]], [["A", "B"]] * 3)
        self.within(data["modal"]["mass_ratios"]["z"][::2], [8 / pi**2, 8 / (3 * pi)**2])
        self.within(data["modal"]["total_mass"], 8, 1e-9)

    def test_a_warning_gives_the_period_that_is_missing(self):
        def portal(**mass):
            return attempt(frame({"A": [0, 0], "B": [0, 3], "C": [12, 3], "D": [12, 0]},
                                 {"AB": {}, "BC": {"releases": {"start": ["ry"], "end": ["ry"]}}, "DC": {}},
                                 {"A": "fixed", "D": "fixed"}, modal={"modes": 1}, mass=mass)).stderr
        self.assertIn(f"'BC': its own period, about {bending_period(pi, 12):.2g} s", portal())
        self.assertNotIn("own period", portal(segments="auto"))
        post = frame({"A": [0, 0], "B": [0, 3]}, {"AB": {}}, {"A": "fixed"}, modal={"modes": 1},
                     mass={"nodes": {"B": 9}})
        self.assertNotIn("own period", attempt(post).stderr)


class UnderLoads(unittest.TestCase):
    def test_compression_lengthens_the_periods_and_tension_shortens_them(self):
        euler = pi**2 * EI / 64
        for share in (0.8, -30):
            model = beam(8, SIMPLE, mass=AUTO, modal={"modes": 4, "after": {"P": 2}},
                         cases={"P": {"loads": [{"node": "B", "fx": -share * euler / 2}]}})
            np.testing.assert_allclose(periods(model), [bending_period(n * pi, 8) / sqrt(1 - share / n**2)
                                                        for n in range(1, 5)], rtol=0.005)

    def post(self, load=1000, **rest):
        return frame({"A": [0, 0], "B": [0, 3]}, {"AB": {"material": "light"}}, {"A": "fixed"}, spectra=FLAT,
                     mass={"nodes": {"B": 10}}, combinations={"W": {"G": 1}},
                     cases={"G": {"loads": [{"node": "B", "fz": -load}]}, "H": {"loads": [{"node": "B", "fx": 1}]},
                            "E": {"spectrum": "f", "direction": "x"}}, **rest)

    def test_spectra_and_histories_take_the_softened_stiffness_and_static_cases_do_not(self):
        k = sqrt(1000 / EI)
        flexibility, force = (tan(3 * k) - 3 * k) / (1000 * k), 10 * 0.3 * G
        data = solve(self.post(modal={"after": "W"}, time_histories={
            "step": {"record": [[0.005 * i, 0.3] for i in range(120)], "unit": "g", "direction": "x", "damping": 0}}))
        self.assertAlmostEqual(data["results"]["E"]["displacements"]["B"][0] / (force * flexibility), 1, 7)
        self.assertAlmostEqual(data["results"]["E"]["members"]["AB"]["My"][0] / (force * tan(3 * k) / k), 1, 7)
        self.assertAlmostEqual(data["results"]["E"]["reactions"]["A"][0] / force, 1, 7)
        peak = data["time_histories"]["step"]["displacements"]["B"]["peak"][0]
        self.assertAlmostEqual(peak / (-2 * force * flexibility), 1, 3)
        self.assertAlmostEqual(data["results"]["H"]["displacements"]["B"][0] / (27 / (3 * EI)), 1, 9)

    def test_storey_shears_stay_level_forces(self):
        model = self.post(modal={"after": {"G": 1}}, seismic={
            "code": "rpa99-2003", "zone": "III", "group": 2, "site": "S3", "damping": 5, "R": 2, "Q": 1, "CT": 0.2})
        data = solve(model)
        self.assertAlmostEqual(data["seismic"]["x"]["storeys"][0]["shear"] / data["results"]["Ex"]["reactions"]["A"][0],
                               1, 7)

    def test_what_is_said_and_what_is_refused(self):
        self.assertIn("unloaded structure", attempt(self.post(second_order=["W"])).stderr)
        self.assertNotIn("unloaded", attempt(self.post(second_order="all", modal={"after": {"G": 1}})).stderr)
        done = attempt(self.post(3000, modal={"after": {"G": 1}}))
        self.assertEqual(done.returncode, 3)
        self.assertRegex(done.stderr, "modal analysis.*past the critical")
        self.assertIn("not after an earthquake", refusal(self.post(modal={"after": {"E": 1}})))


class VerticalShaking(InFolder):
    def test_rpa_2024_bends_a_long_beam(self):
        # Zone VI on site S3: Av = 0.27, a plateau of 2.5 / 1.5 from 0.05 to 0.4 s, and then (0.4 / T)^0.6.
        def spectrum(T):
            return 0.27 * np.where(T < 0.05, 2 / 3 + T / 0.05, 2.5 / 1.5 * np.minimum(1, (0.4 / T)**0.6))
        stiff = {"material": "light", "section": "stiff", "modifiers": {"Iy": 100}}
        model = frame({"A": [0, 0], "B": [0, 3], "C": [12, 3], "D": [12, 0]},
                      {"AB": stiff, "DC": stiff, "BC": {"material": "light", "modifiers": {"Iy": 20},
                                                        "releases": {"start": ["ry"], "end": ["ry"]}}},
                      {"A": "fixed", "D": "fixed"}, mass={"cases": {"G": 1}},
                      cases={"G": {"nature": "permanent", "loads": [{"member": "BC", "uniform": -30}]}},
                      seismic={"code": "rpa2024", "zone": "VI", "group": 2, "site": "S3", "R": 3, "Q": 1, "CT": 0.075})
        n = np.arange(1, 40, 2)
        T = bending_period(n * pi, 12, 30 / G / 20)
        modal = 4 / (n * pi)**3 * np.sin(n * pi / 2) * 30 * 12**2 * spectrum(T)
        for modes in ("auto", 1):
            data = solve(model | {"modal": {"modes": modes}})
            self.assertAlmostEqual(data["results"]["Ez"]["members"]["BC"]["My"][5] / sqrt(modal @ cqc(T) @ modal), 1, 2)
            self.assertEqual(checks(data, "modal_mass_x")[0]["status"], "pass" if modes == "auto" else "fail")

    def test_a_balcony_too_stiff_for_any_mode_still_follows_the_ground(self):
        model = frame({"A": [0, 0], "B": [20, 0], "C": [-0.3, 0]}, {"AB": {"section": "s"}, "AC": {}},
                      {"A": "fixed", "B": "fixed"}, spectra=FLAT, cases={"E": {"spectrum": "f", "direction": "z"}})
        self.assertAlmostEqual(solve(model)["results"]["E"]["members"]["AC"]["My"][0] / (0.3 * G * 0.3**2 / 2), 1, 3)

    def test_a_simple_span_under_a_step(self):
        step = {"record": [[0.002 * i, 0.1] for i in range(150)], "unit": "g", "direction": "z", "damping": 0}
        peaks = solve(beam(8, SIMPLE, time_histories={"q": step}))["time_histories"]["q"]["members"]["AB"]["My"]["peak"]
        n, times = np.arange(1, 40, 2), np.linspace(0, 0.298, 3000)
        swings = 1 - np.cos(2 * pi * np.outer(times, 1 / bending_period(n * pi, 8)))
        expected = (swings @ (4 / (n * pi)**3 * np.sin(n * pi / 2))).max() * 0.1 * G * 8**2
        self.assertAlmostEqual(abs(peaks[5]) / expected, 1, delta=0.01)

    @staticmethod
    def random_frame(seed):
        pick = random.Random(seed)
        xs, zs = np.cumsum([0] + [pick.uniform(3, 7) for _ in range(3)]), np.cumsum([0, 3.5, 3, 3])
        names = np.array(list("ABCDEFGHIJKLMNOP")).reshape(4, 4)
        nodes = {names[j, i]: [xs[i], zs[j]] for j in range(4) for i in range(4)} | {"Q": [-2, zs[2]]}
        members = {(names[j - 1, i], names[j, i]): (3, pick.uniform(4, 10), 0) for j in (1, 2, 3) for i in range(4)}
        members |= {(names[j, i], names[j, i + 1]): (3, pick.uniform(3, 9), pick.uniform(1, 4))
                    for j in (1, 2, 3) for i in range(3)} | {("I", "Q"): (3, 2, 1)}
        model = frame(nodes, {a + b: {"modifiers": {"A": p[0], "Iy": p[1]}} for (a, b), p in members.items()},
                      {name: "fixed" for name in "ABCD"}, spectra={"f": {"points": SLOPING}}, mass={"cases": {"G": 1}},
                      cases={"G": {"loads": [{"member": a + b, "uniform": -G * p[2]} for (a, b), p in members.items()]},
                             "E": {"spectrum": "f", "direction": "z", "missing_mass": "flexible"}})
        properties = {pair: (p[0] * EA, p[1] * EI, 1 + p[2]) for pair, p in members.items()}
        return model, Frame(nodes, properties, "ABCD", 8)

    def test_a_few_modes_and_the_flexible_residuals_give_what_all_the_modes_do(self):
        for seed in range(4):
            model, other = self.random_frame(seed)
            beams = [name for name in model["members"] if model["nodes"][name[0]][1] == model["nodes"][name[1]][1]]
            expected = np.array([[other.moment(name, t, 1, lambda T: np.interp(T, *zip(*SLOPING))) for t in (0, 0.5, 1)]
                                 for name in beams])
            for modes in (3, 12, "auto"):
                with self.subTest(seed=seed, modes=modes):
                    data = solve(model | {"modal": {"modes": modes}}, "--stations", 3)
                    found = np.array([data["results"]["E"]["members"][name]["My"] for name in beams])
                    self.assertLess((abs(found - expected) / expected.max(axis=1, keepdims=True)).max(), 0.03)
                    np.testing.assert_allclose(data["modal"]["periods"][:12], other.periods[:12 if modes != 3 else 3],
                                               rtol=0.005)

    def test_a_stored_run_shows_the_same_forces(self):
        model = self.random_frame(0)[0] | {"modal": {"modes": 4, "after": {"G": 1}}}
        model["cases"]["F"] = {"spectrum": "f", "direction": ["x", "z"], "combine": "10%", "missing_mass": True,
                               "combine_directions": "100/30"}
        self.run_program("run", self.write("m.yaml", json.dumps(model)), "-o", "out", "--json", "first.json")
        self.run_program("report", "out/results.h5", "-o", "again.html")
        self.assertEqual((self.folder / "again.html").read_text(), (self.folder / "out/report.html").read_text())
        self.run_program("convert", "out/results.h5", "again.csv")
        first = json.loads((self.folder / "first.json").read_text())["results"]
        with open(self.folder / "again-member_forces.csv", encoding="utf-8-sig") as table:
            rows = [row for row in csv.reader(table) if row[0] in "EF" and row[1] == "FG"]
        np.testing.assert_allclose([float(row[7]) for row in rows],
                                   first["E"]["members"]["FG"]["My"] + first["F"]["members"]["FG"]["My"], rtol=1e-9)
