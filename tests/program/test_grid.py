"""Grids, selectors, floors and span patterns."""
import unittest
from itertools import product

from numpy.testing import assert_allclose

from harness import refusal, solve

HEAD = """
portique: 1
materials: {m: {type: concrete, fc28: 25 MPa, fe: 400 MPa}}
sections:
  big: {shape: rectangle, b: 0.4, h: 0.5}
  small: {shape: rectangle, b: 0.3, h: 0.35}
  rod: {A: 0.002}
"""
BAY = HEAD + """
grid: {x: [0, 5], y: [0, 4], storeys: [3], supports: fixed}
columns: {section: big, material: m}
cases: {G: {nature: permanent}}
"""
HINGED = "beams: [{section: small, material: m, releases: {start: [ry], end: [ry]}}"
SEISMIC = "seismic: {code: rpa99-2003, zone: III, group: 2, site: S2, damping: 7, R: 4, Q: 1.2, CT: 0.05, beta: 0.2}\n"
ON_A_GRID = HEAD + SEISMIC + """
grid: {x: [0, 4, 9], y: [0, 3, 9], storeys: [4, 3], omit: {x: 2..3, storeys: 2}, supports: fixed, diaphragms: true}
columns: [{section: big, material: m}, {storeys: 2, section: small, roll: 90}]
beams: {section: small, material: m}
braces: {x: 1..2, y: A, section: rod, material: m}
nodes: {tip: [11, 0, 4]}
members: {bracket: {nodes: [A3.1, tip], section: small, material: m}}
groups: {middle: {role: beam, y: B}}
assign: {to: middle, releases: {end: [ry]}}
cases:
  G: {nature: permanent, self_weight: true, loads: [{member: middle, uniform: -2}]}
  Q: {nature: live, loads: [{node: {x: 1, storeys: top}, fx: 3}]}
floors: {span: x, weights: {G: {slab: [0.16, 25], tiles: 1}, Q: 2}}
line_loads: {x: 1, height: 3, weights: {G: 2}}
combinations: {ULS: {G: 1.35, Q: 1.5}}
"""


def node_by_node():
    lines = {1: {"1": 0, "2": 4, "3": 9}, 2: {"1": 0, "2": 4}}
    nodes = {f"{row}{line}.{k}": [x, y, z] for k, z in enumerate((0, 4, 7))
             for (row, y), (line, x) in product({"A": 0, "B": 3, "C": 9}.items(), lines[max(k, 1)].items())}
    members, dead, live = {}, [], [{"node": ["A1.2", "B1.2", "C1.2"], "fx": 3}]

    def add(name, a, b, section="small", **more):
        members[name] = {"nodes": [a, b], "section": section, "material": "m", **more}
        return name

    for k, widths in ((1, {"1": 2, "2": 4.5, "3": 2.5}), (2, {"1": 2, "2": 2})):
        for row, line in product("ABC", widths):
            here, east, north = f"{row}{line}", f"{row}{int(line) + 1}", f"{chr(ord(row) + 1)}{line}"
            add(f"col-{here}.{k}", f"{here}.{k - 1}", f"{here}.{k}", "big" if k == 1 else "small", roll=90 * (k - 1))
            if east[1] in widths:
                name = add(f"beam-{here}-{east}.{k}", f"{here}.{k}", f"{east}.{k}")
                if row == "B":
                    members[name]["releases"] = {"end": ["ry"]}
                    dead.append({"member": name, "uniform": -2})
            if row != "C":
                name = add(f"beam-{here}-{north}.{k}", f"{here}.{k}", f"{north}.{k}")
                dead.append({"member": name, "uniform": -5 * widths[line] - (6 if line == "1" else 0)})
                live.append({"member": name, "uniform": -2 * widths[line]})
        for a, b in (("A1", "A2"), ("A2", "A1")):
            add(f"brace-{a}-{b}.{k}", f"{a}.{k - 1}", f"{b}.{k}", "rod", type="tension")
    add("bracket", "A3.1", "tip")
    parts = {"nodes": nodes | {"tip": [11, 0, 4]}, "members": members,
             "supports": {name: "fixed" for name in nodes if name.endswith(".0")},
             "diaphragms": {"first": {"z": 4}, "second": {"z": 7}},
             "cases": {"G": {"nature": "permanent", "self_weight": "true", "loads": dead},
                       "Q": {"nature": "live", "loads": live}},
             "combinations": {"ULS": {"G": 1.35, "Q": 1.5}}}
    return HEAD + SEISMIC + "".join(f"{key}: {value}\n" for key, value in parts.items())


class Grids(unittest.TestCase):
    def test_a_grid_gives_what_the_same_model_gives_node_by_node(self):
        made, written = solve(ON_A_GRID), solve(node_by_node())
        assert_allclose(made["modal"]["periods"], written["modal"]["periods"], rtol=1e-9)
        self.assertEqual(list(made["results"]), list(written["results"]))
        for name, result in written["results"].items():
            other = made["results"][name]
            for part in ("displacements", "reactions", "members"):
                self.assertEqual(other[part].keys(), result[part].keys())
            for part, tolerance in (("displacements", 1e-10), ("reactions", 1e-6)):
                assert_allclose([other[part][node] for node in result[part]], list(result[part].values()), 0, tolerance)
            for (member, forces), force in product(result["members"].items(), ("N", "Vy", "Vz", "T", "My", "Mz")):
                assert_allclose(other["members"][member][force], forces[force], 0, 1e-6)
        ratios = [{(c["member"], c["rule"], c.get("storey")): c["ratio"] or 0 for c in data["checks"]}
                  for data in (made, written)]
        # Only the grid has floors, which are reported as not designed.
        self.assertEqual(ratios[0].keys() ^ ratios[1].keys(), {("", "slab", None)})
        assert_allclose([ratios[0][key] for key in ratios[1]], list(ratios[1].values()), atol=1e-7)

    def test_two_towers_do_not_share_a_diaphragm(self):
        reactions = solve(HEAD + """
grid: {x: [0, 4, 8, 12], y: [0, 4], storeys: [3], omit: {x: 2..3}, supports: fixed, diaphragms: true}
columns: {section: big, material: m}
cases: {P: {loads: [{node: {x: 1, storeys: 1}, fx: 10}]}}""")["results"]["P"]["reactions"]
        assert_allclose([reactions[f"A{line}.0"][0] for line in (1, 2, 3, 4)], [-5, -5, 0, 0], atol=1e-9)

    def test_mistakes_are_named(self):
        for old, new, cause in (("x: 1..2, y: A", "x: 1..2, y: F", "no grid line 'F' on this axis"),
                                ("storeys: 2, section", "storeys: 3, section", "'3' is not a storey"),
                                ("[0, 4, 9]", "[4, 5, 4]", "positions, which must increase"),
                                ("role: beam, y: B", "role: brace, y: B", "picks no member"),
                                ("Q: 2}", "Q: -2}", "a weight is positive"), ("Q: 2}", "Live: 2}", "Live"),
                                ("{tip: [11", "{B2.1: [1, 1, 1], tip: [11", "the grid makes a node of this name")):
            with self.subTest(new):
                self.assertRegex(refusal(ON_A_GRID.replace(old, new)), rf"model.yaml:\d+: .*{cause}")


class Floors(unittest.TestCase):
    def test_two_way_panel_gives_the_equivalent_loads_of_the_45_degree_rule(self):
        data = solve(BAY + HINGED + "]\nfloors: {span: two_way, weights: {G: 10}}")
        for name, length, for_moment, for_shear in (("A1-A2", 5, 15.733, 12), ("A1-B1", 4, 13.333, 10)):
            beam = data["results"]["G"]["members"][f"beam-{name}.1"]
            assert_allclose([8 * beam["extremes"]["My"]["max"] / length**2, 2 * beam["Vz"][0] / length],
                            [for_moment, for_shear], rtol=5e-5)
        assert_allclose([data["weights"][0][key] for key in ("given", "applied")], 200)

    def test_a_cantilever_slab_brings_its_weight_and_its_moment(self):
        data = solve(BAY + HINGED + "]\ncantilevers: {y: A, length: 1.5, weights: {G: 4}, tip: {G: 2}}")
        assert_allclose(data["results"]["G"]["equilibrium"]["reactions"][2:4], [30 + 10, -30 * 0.75 - 10 * 1.5])

    def test_a_panel_with_a_side_unsupported_is_refused(self):
        open_side = BAY + HINGED + ", {y: B, remove: true}]\nfloors: {span: SPAN, weights: {G: 10}}"
        for span in ("y", "two_way"):
            self.assertIn("a side is unsupported: no beam or wall carries it from node 'B1.1' to node 'B2.1'",
                          refusal(open_side.replace("SPAN", span)))
        assert_allclose(solve(open_side.replace("SPAN", "x"))["weights"][0]["applied"], 200)

    def test_a_beam_across_a_panel_is_never_left_unloaded(self):
        text = BAY + HINGED + """]
members: {across: {nodes: [A1.1, B2.1], section: small, material: m}}
floors: {span: x, weights: {G: 10}}"""
        self.assertIn("member 'across' crosses the panel", refusal(text))

    def test_patterns_find_the_worst_moments_of_a_continuous_beam(self):
        data = solve(HEAD + """
space: 2d
nodes: {A: [0, 0], B: [4, 0], C: [9, 0], D: [13, 0]}
members: {AB: &beam {nodes: [A, B], section: big, material: m}, BC: {<<: *beam, nodes: [B, C]},
          CD: {<<: *beam, nodes: [C, D]}}
supports: {A: pinned, B: [uz], C: [uz], D: [uz]}
cases:
  G: {nature: permanent, loads: [{member: {role: beam}, uniform: -10}]}
  Q: {nature: live, pattern: true, loads: [{member: {role: beam}, uniform: -30}]}
combinations: auto""")
        middle = data["envelopes"]["members"]["BC"]["My"]
        # By the three-moment equation: two spans loaded for the support, the middle one alone for the span.
        assert_allclose(middle["min"]["value"], -132.22, rtol=5e-5)
        assert_allclose(middle["max"]["value"], 55 * 25 / 8 - (10 * 64 + 55 * 125) / 92 + 3.5 * (25 / 8 - 189 / 92))
