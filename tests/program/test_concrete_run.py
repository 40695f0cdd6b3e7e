"""Concrete design in a run: from the forces to bars, footings and quantities."""
import math
import unittest

from numpy.testing import assert_allclose

from harness import CASES, checks, outcome, refusal, solve

B25 = "fc28=25MPa fe=400MPa"
MATERIAL = {"B25": {"type": "concrete", "fc28": "25 MPa", "fe": "400 MPa"}}
SITE = {"code": "rpa99-2003", "zone": "IIa", "group": 2, "site": "S3", "damping": 7, "R": 3.5, "Q": 1.2, "CT": 0.05}


def same(found, expected):
    assert_allclose(found, expected, rtol=1e-6)


def one(data, rule, member):
    found, = checks(data, rule, member)
    return found


def of(data, rule):
    return {check.get("subject", check["member"]): check for check in data["checks"] if check["rule"] == rule}


def beam(design, cuts=1, load=-30, fixed=False):
    names = [f"n{i}" for i in range(cuts + 1)]
    return {"portique": 1, "space": "2d", "materials": MATERIAL, "design": {"bearing": 0.3} | design,
            "sections": {"s": {"shape": "rectangle", "b": 0.3, "h": 0.5}},
            "nodes": {name: [6 * i / cuts, 0] for i, name in enumerate(names)},
            "members": {f"m{i}": {"nodes": names[i:i + 2], "section": "s", "material": "B25"} for i in range(cuts)},
            "supports": {"n0": "fixed" if fixed else "pinned", names[-1]: "fixed" if fixed else ["uz"]},
            "cases": {"G": {"nature": "permanent",
                            "loads": [{"member": f"m{i}", "uniform": load} for i in range(cuts)]}},
            "combinations": "auto"}


def frame(storeys=2, **more):
    return {"portique": 1, "materials": MATERIAL, "design": {"braced": ["y", "z"]},
            "sections": {"c": {"shape": "rectangle", "b": 0.35, "h": 0.35},
                         "b": {"shape": "rectangle", "b": 0.3, "h": 0.4}},
            "grid": {"x": [0, 4, 8], "y": [0, 5, 10], "storeys": [3] * storeys, "supports": "fixed",
                     "diaphragms": True},
            "columns": {"section": "c", "material": "B25"}, "beams": {"section": "b", "material": "B25"},
            "cases": {"G": {"nature": "permanent", "self_weight": True}, "Q": {"nature": "live"}},
            "floors": [{"span": "two_way", "weights": {"G": 5, "Q": 1.5},
                        "slab": {"thickness": 0.15, "material": "B25"}}],
            "combinations": "auto"} | more


def footings(soil="2 bar", **more):
    return {"material": "B25", "soil": soil, "soil_state": "sls", "depth": 0.1} | more


class Beams(unittest.TestCase):
    def test_steel_along_the_span(self):
        data = solve(beam({}))
        for row in data["listings"]["beam_steel"][3:7]:
            d = one(data, "bottom_bars", "m0")["values"]["d"]
            moment = 1.35 * 30 * row["x"] * (6 - row["x"]) / 2
            same(row["bottom"], outcome(f"bael-bending b=0.3 h=0.5 d={d} Mu={moment} {B25}")["As"])
            self.assertGreaterEqual(row["bottom_provided"], row["bottom"])

    def test_forces_at_the_faces(self):
        moments = [one(solve(beam({"at_faces": on}, fixed=True)), "hogging", "m0")["values"]["Mu"]
                   for on in (False, True)]
        same(moments, [40.5 * 3, 40.5 * (3 - 0.15 * 5.85 / 2)])

    def test_a_cut_beam_is_one_span(self):
        whole, cut = solve(beam({})), solve(beam({}, cuts=4))
        deflection, = of(cut, "deflection").values()
        self.assertEqual(deflection["values"]["l"], 6)
        self.assertEqual(one(cut, "bottom_bars", "m1")["choice"], one(whole, "bottom_bars", "m0")["choice"])
        self.assertEqual(len([row for row in cut["listings"]["bar_schedule"] if row["position"] == "bottom"]), 1)

    def test_given_bars_are_checked(self):
        given = {"top": "3T12", "bottom": "3T14", "stirrups": "2T8/30"}
        data = solve(beam(given, fixed=True))
        self.assertEqual([one(data, rule, "m0")["status"] for rule in ("bottom_bars", "top_bars", "ties")],
                         ["pass", "fail", "fail"])
        data = solve(beam(given | {"over_supports": "3T16", "stirrups": ["2T8/10", "2T8/15"]}, fixed=True))
        self.assertEqual(one(data, "top_bars", "m0")["choice"], "3T12 + 3T16")
        self.assertEqual({check["status"] for check in data["checks"]}, {"pass"})
        self.assertIn("diameters are", refusal(beam({"top": "3T13"})))
        self.assertIn("another kind", one(solve(beam({"vertical": "T10/20"})), "all", "m0")["reason"])

    def test_the_schedule_of_given_bars(self):
        listings = solve(beam({"top": "2T12", "bottom": "2T25", "stirrups": "2T8/10"}, load=-20))["listings"]
        rows = {row["position"]: row for row in listings["bar_schedule"]}
        # Bars run to the cover of the 30 cm supports, and each hook adds 14 diameters.
        same([rows["bottom"]["length"], rows["bottom"]["steel_kg"]], [6.94, 2 * 6.94 * math.pi * 0.025 ** 2 / 4 * 7850])
        self.assertIn(rows["stirrups"]["count"], (58, 59))
        total = listings["quantities"][-1]
        same([total["concrete_m3"], total["steel_kg"]], [0.15 * 5.7, sum(row["steel_kg"] for row in rows.values())])

    def test_a_girder_is_not_held_by_the_beam_that_it_carries(self):
        model = frame(1, floors=[], nodes={"P": [2, 0, 3], "R": [2, 5, 3]})
        model["beams"] = [model["beams"], {"x": "1..2", "y": ["A", "B"], "along": "x", "remove": True}]
        ends = {"g1": ["A1.1", "P"], "g2": ["P", "A2.1"], "g3": ["B1.1", "R"], "g4": ["R", "B2.1"], "joist": ["P", "R"]}
        model["members"] = {name: {"nodes": nodes, "section": "b", "material": "B25"} for name, nodes in ends.items()}
        spans = {name: check["values"]["l"] for name, check in of(solve(model), "deflection").items() if name in ends}
        self.assertEqual(sorted(spans.values()), [4, 4, 5])


class Frames(unittest.TestCase):
    def test_a_slab_panel(self):
        found = of(solve(frame(1)), "slab")["floor-A1-B2.1"]["values"]
        panel = outcome(f"bael-slab lx=4 ly=5 h=0.15 d=0.1225 p=9 edges=edge_panel {B25}")
        same([found["Ax"], found["A_supports"]], [panel["Ax"], panel["top"]])

    def test_columns_are_made_stronger_than_their_beams(self):
        data = solve(frame(5, seismic=SITE | {"method": "static", "zone": "I"}, mass={"cases": {"G": 1, "Q": 0.2}}))
        joints = of(data, "strong_column")
        self.assertEqual({name[-1] for name in joints}, {"1", "2", "3"})
        self.assertEqual({check["status"] for check in joints.values()}, {"pass"})
        steel = [row for row in data["listings"]["beam_steel"] if (row["member"], row["x"]) == ("beam-B2-C2.1", 0)][0]
        pull = 400e3 * (steel["top_provided"] + steel["bottom_provided"])
        self.assertTrue(0.28 * pull < joints["col-B2.1"]["values"]["M_beams"] < 0.37 * pull)

    def test_rpa_2024_borrows_no_rule_of_2003(self):
        site = {"code": "rpa2024", "zone": "III", "group": 2, "site": "S2", "R": 3.5, "Q": 1, "CT": 0.05, "damping": 7,
                "use": "offices"}
        data = solve(frame(seismic=site, mass={"cases": {"G": 1, "Q": 0.3}}, foundations=footings()))
        self.assertFalse(of(data, "strong_column") or of(data, "beam_detailing") or of(data, "column_shear"))
        self.assertEqual({check["status"] for check in of(data, "detailing").values()}, {"not_checked"})
        self.assertEqual(one(data, "reduced_force", "col-B2.1")["values"]["nu_max"], 0.35)

    def test_a_beam_between_two_walls_is_a_lintel(self):
        wall = {"thickness": 0.2, "material": "B25", "y": "A"}
        model = frame(3, seismic=SITE, mass={"cases": {"G": 1}},
                      walls={"w": wall | {"x": "1..2"}, "e": wall | {"x": "3..4"}})
        model["grid"]["x"] = [0, 3, 4.2, 7.2]
        data = solve(model)
        lintel = one(data, "lintel", "beam-A2-A3.1")
        shear = one(data, "stirrups_accidental", "beam-A2-A3.1")["values"]["Vu"]
        same(lintel["values"]["tau_b"], 1.4 * shear / (0.9 * 0.12))
        self.assertEqual(len(of(data, "lintel")), 3)
        pier = next(pier for pier in data["piers"] if (pier["name"], pier["storey"]) == ("w", 1))
        largest = max(abs(forces["bottom"][0]) for name, forces in pier["results"].items()
                      if name.startswith("RPA") and data["combinations"][name]["applies_to"] == "all")
        same(one(data, "wall_size", "wall-w.1")["values"]["tau_b"], 1.4 * largest / (0.9 * 0.6))


class Foundations(unittest.TestCase):
    def test_a_pad_is_that_of_the_calculator(self):
        data = solve(frame(foundations=footings()))
        loads = [data["results"][name]["reactions"]["B2.0"][2]
                 for name in ("BAEL-ULS 1.35 G + 1.5 Q", "BAEL-SLS G + Q")]
        pad = outcome(f"pad-footing a=0.35 b=0.35 Nu={loads[0]} Nser={loads[1]} soil=2bar soil_state=sls "
                      f"cracking=FP {B25}")
        found = of(data, "pad")["pad-B2.0"]["values"] | of(data, "soil")["pad-B2.0"]["values"]
        same([found[key] for key in ("side_a", "Aa", "sigma")], [pad[key] for key in ("side_a", "Aa", "sigma")])

    def test_a_horizontal_force_adds_its_moment_at_the_underside(self):
        data = solve({"portique": 1, "materials": MATERIAL, "sections": {"c": {"shape": "circle", "d": 0.4}},
                      "nodes": {"A": [0, 0, 0], "B": [0, 0, 2]}, "supports": {"A": "fixed"},
                      "members": {"AB": {"nodes": ["A", "B"], "section": "c", "material": "B25"}},
                      "cases": {"G": {"nature": "permanent",
                                      "loads": [{"node": "B", "fz": -500, "fx": 20, "fy": -10}]}},
                      "combinations": "auto", "foundations": footings()})
        pad, = data["listings"]["footings"]
        side, h = pad["side_x"], pad["h"]
        same(of(data, "soil")["pad-A"]["values"]["sigma"],
             (500 + 25 * side ** 2 * h + 3 * 30 * (2 + h) / side) / side ** 2)
        self.assertEqual(one(data, "column", "AB")["status"], "pass")

    def test_weaker_soil_takes_strips_then_a_raft(self):
        narrow = frame(4)
        narrow["grid"] |= {"x": [0, 2, 4, 6, 8], "y": [0, 6, 12]}
        narrow["sections"]["b"]["h"] = 0.5
        found = {}
        for soil in ("6 bar", "1.6 bar", "0.7 bar", "0.2 bar"):
            data = solve(narrow | {"foundations": footings(soil)})
            failed = any(check["status"] == "fail" for check in data["checks"] if "subject" in check)
            found[soil] = (checks(data, "foundations")[0]["choice"], failed)
        self.assertEqual(list(found.values()), [("pads", False), ("strips", False), ("raft", False), ("raft", True)])

    def test_strips_along_either_axis_agree(self):
        model = frame(foundations=footings(type="strips", along="x"))
        turned = frame(foundations=footings(type="strips", along="y"))
        turned["grid"] |= {"x": [0, 5, 10], "y": [0, 4, 8]}
        one_way, other = ([check["values"]["Mu"] for check in of(solve(m), "rib_support").values()]
                          for m in (model, turned))
        self.assertEqual(len(one_way), 3)
        same(one_way, other)

    def test_a_raft_takes_the_overturning_of_a_spectrum(self):
        # Columns that do not shorten leave the floor no inertia in rocking.
        data = solve(frame(1, seismic=SITE | {"torsion": False}, mass={"cases": {"G": 1}},
                           assign=[{"to": {"role": "column"}, "modifiers": {"A": 1e4}}],
                           foundations=footings(type="raft")))
        values = of(data, "footing_stability")["raft"]["values"]
        along = "x" if values["M_x"] > values["M_y"] else "y"
        depth = data["listings"]["footings"][0]["h"]
        # The reactions' own magnitudes have no signs: their sum would give a moment of 0.
        assert_allclose(values[f"M_{along}"], data["seismic"][along]["design_base_shear"] * (3 + depth), rtol=1e-3)

    def test_piles_tie_beams_and_a_basement(self):
        piles = {"type": "piles", "material": "B25", "pile_diameter": 0.5, "capacity": 500, "soil_state": "sls",
                 "depth": 1,
                 "basement": {"thickness": 0.2, "height": 2.8, "earth": 2.8, "gamma": 18, "phi": 30}}
        data = solve(frame(seismic=SITE, mass={"cases": {"G": 1}}, foundations=piles))
        self.assertEqual((len(of(data, "piles")), len(of(data, "tie_beam"))), (9, 12))
        tie = of(data, "tie_beam")["tie-B1.0-B2.0"]
        same(tie["values"]["N"], data["envelopes"]["reactions"]["B2.0"]["fz"]["max"]["value"])
        wall = outcome(f"basement-wall width=4.65 height=2.8 h=0.2 d=0.13 earth=2.8 gamma=18 phi=30 {B25}")
        same(of(data, "basement_wall")["basement"]["values"]["A_vertical"], wall["short_way"])

    def test_uplift_never_passes(self):
        model = frame(1, foundations=footings(type="pads"))
        model["cases"]["W"] = {"nature": "wind", "loads": [{"node": "A1.1", "fz": 9000}]}
        data = solve(model)
        self.assertEqual(of(data, "footing_stability")["pad-A1.0"]["status"], "fail")
        self.assertNotEqual(of(data, "soil")["pad-A1.0"]["status"], "pass")
        self.assertIn("soil_state", refusal(frame(foundations={"material": "B25", "soil": "2 bar", "depth": 1})))


class Building(unittest.TestCase):
    def test_from_grid_to_footings(self):
        data = solve(CASES / "concrete-building.yaml", "--stations", 2)
        self.assertEqual([check for check in data["checks"] if check["status"] == "fail"], [])
        self.assertEqual([check for check in data["checks"] if check["status"] == "not_checked" and check["member"]],
                         [])
        self.assertFalse([check for check in data["checks"] if None in check.get("values", {}).values()])
        kinds = {row["kind"] for row in data["listings"]["quantities"]}
        self.assertEqual(kinds, {"foundations", "columns", "walls", "beams", "floors", "total"})
        columns = [row for row in data["listings"]["quantities"] if (row["storey"], row["kind"]) == (1, "columns")]
        same(columns[0]["concrete_m3"], 16 * 0.45 ** 2 * 3.4)
