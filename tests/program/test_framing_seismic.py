"""The base, the storeys and the bracing system of a building under the RPA, against hand calculations."""
import math
import unittest

import numpy as np

from framing_models import MATERIALS, Framing
from harness import checks, solve

G = 9.81
RPA = "code: rpa99-2003, zone: IIa, group: 2, site: S3, damping: 5, CT: walls, Q: 1.2, method: static"
# The members weigh nothing, so the masses that are given are all there is.
HEAD = MATERIALS.replace("fe: 400 MPa", "fe: 400 MPa, unit_weight: 0") + """sections:
  c: {shape: rectangle, b: 0.4, h: 0.4}
  w: {shape: rectangle, b: 0.2, h: 1.6}
  long: {shape: rectangle, b: 0.2, h: 6}
cases: {G: {nature: permanent}}
combinations: auto
"""


def base_shear(mass, R):
    """V = A D Q W / R on the plateau, with A = 0.15 and D = 2.5."""
    return 0.15 * 2.5 * 1.2 * mass * G / R


def frame(seismic="", columns=""):
    """Three storeys of 3 m, with 20 t on each floor."""
    return f"""{HEAD}space: 2d
grid: {{x: [0, 8], storeys: [3, 3, 3], supports: fixed, diaphragms: true}}
columns: [{{section: c, material: B}}{columns}]
beams: {{section: c, material: B}}
mass: {{nodes: {{A.1: 10, B.1: 10, A.2: 10, B.2: 10, A.3: 10, B.3: 10}}}}
seismic: {{{RPA}, system: 1a{seismic}}}
"""


class Storeys(Framing):
    def building(self, model, floors):
        """It has this many floors of 20 t above its base, whose forces rise with their height."""
        found = solve(model)["seismic"]["x"]
        self.close(found["height"], 3 * floors)
        self.close(found["weight"], 20 * floors * G)
        heights = np.arange(1, floors + 1)
        np.testing.assert_allclose([storey["force"] for storey in found["storeys"]],
                                   base_shear(20 * floors, 5) * heights / heights.sum(), rtol=1e-4)

    def test_a_plain_frame_starts_at_its_supports(self):
        self.building(frame(), 3)

    def test_a_rigid_basement_is_found(self):
        self.building(frame(columns=", {storeys: 1, section: long}"), 2)

    def test_a_storey_that_is_only_stiffer_is_no_basement(self):
        self.building(frame(columns=", {storeys: 1, modifiers: {Iy: 2}}"), 3)

    def test_a_base_that_is_given_stands(self):
        self.building(frame(", base: 3"), 2)
        self.building(frame(", base: 0", ", {storeys: 1, section: long}"), 3)

    def test_half_landings_are_not_storeys(self):
        nodes = {f"n{i}_{k}": [4 * i, 1.5 * k] for i in range(5) for k in range(5) if i < 2 or k % 2 == 0}
        columns = [(f"n{i}_{k}", f"n{i}_{k + step}")
                   for i, step in enumerate((1, 1, 2, 2, 2)) for k in range(0, 4, step)]
        beams = [(f"n{i}_{k}", f"n{i + 1}_{k}") for k in range(1, 5) for i in range(1 if k % 2 else 4)]
        members = "\n".join(f"  {a}-{b}: {{nodes: [{a}, {b}], section: c, material: B}}" for a, b in columns + beams)
        masses = {name: 2 if z % 3 else 10 for name, (_, z) in nodes.items() if z > 0}
        data = solve(f"""{HEAD}space: 2d
nodes: {nodes}
members:
{members}
supports: {({f"n{i}_0": "fixed" for i in range(5)})}
mass: {{nodes: {masses}}}
seismic: {{{RPA}, system: 1a}}""")
        self.assertEqual(self.check(data, "height_x", status="pass")["levels"], 2)
        self.assertEqual(len(data["seismic"]["x"]["storeys"]), 2)
        self.close(data["seismic"]["x"]["static_base_shear"], base_shear(108, 5))


def cantilevers(system, inertia):
    """A wall and a column of 3 m share 100 t. The column has `inertia` times that of the wall, which is 32 of `c`."""
    return solve(f"""{HEAD}space: 2d
design: {{lfz: 3}}
nodes: {{A: [0, 0], B: [0, 3], C: [6, 3], D: [6, 0]}}
members:
  wall: {{nodes: [A, B], section: w, material: B}}
  column: {{nodes: [D, C], section: c, material: B, modifiers: {{Iy: {32 * inertia}}}}}
  link: {{nodes: [B, C], section: c, material: B, type: truss}}
supports: {{A: fixed, D: fixed}}
diaphragms: {{roof: {{z: 3}}}}
mass: {{nodes: {{B: 50, C: 50}}}}
seismic: {{{RPA}, system: {system}}}""")


class Systems(Framing):
    def test_a_system_must_have_what_it_is_named_after(self):
        # Walls must take a quarter of the shear, and frames half of it.
        for system, inertia, status in (("2", 1.5, "pass"), ("2", 4, "fail"), ("1a", 1.5, "pass"), ("1a", 0.5, "fail")):
            found = self.check(cantilevers(system, inertia), "bracing_x", status=status)
            share = 1 / (1 + inertia)
            self.close(found["wall_share"], share)
            self.close(found["ratio"], 0.25 / share if system == "2" else 0.5 / (1 - share))

    def test_bearing_walls_take_the_whole_action(self):
        # The wall is as stiff as the column. RPA 99/2003 7.7.2 raises its shear by 1.4.
        for system, R, share in (("2", 3.5, 1), ("4a", 5, 0.5)):
            data = cantilevers(system, 1)
            self.close(self.check(data, "wall_shear", "wall")["Vu"], 1.4 * share * base_shear(100, R), 1e-3)
            self.close(self.check(data, "wall_bending", "wall")["My"], 3 * share * base_shear(100, R), 1e-3)
            self.close(self.check(data, "stirrups", "column")["Vu"], 0.5 * base_shear(100, R))


def one_storey(uprights, more):
    """A rigid floor with 10 t at each corner of 12 x 8 m, on cantilevers of 3 m: (x, y, the member's keys)."""
    corners = {f"m{i}": [x, y, 3] for i, (x, y) in enumerate(((-6, -4), (6, -4), (6, 4), (-6, 4)))}
    nodes = corners | {f"{end}{i}": [x, y, z]
                       for i, (x, y, _) in enumerate(uprights) for end, z in (("f", 0), ("h", 3))}
    members = {f"u{i}": {"nodes": [f"f{i}", f"h{i}"], "section": "c", "material": "B", "modifiers": {"J": "1.0e-6"}}
               | keys for i, (_, _, keys) in enumerate(uprights)}
    return solve(f"""{HEAD}nodes: {nodes}
members: {members}
supports: {({f"f{i}": "fixed" for i in range(len(uprights))})}
diaphragms: {{roof: {{z: 3}}}}
mass: {{nodes: {dict.fromkeys(corners, 10)}}}
{more}""".replace("'", ""))


class Torsion(Framing):
    def test_the_mass_that_turns_in_each_mode(self):
        # Columns of stiffness k at y = -2 and 3 k at y = 2 couple the sway along x with the twist.
        uprights = [(x, y, {"modifiers": {"Iy": stiffer, "J": "1.0e-6"}})
                    for x in (-3, 3) for y, stiffer in ((-2, 1), (2, 3))]
        modal = one_storey(uprights, "modal: {modes: 3}")["modal"]
        k, radius = 3 * 11e6 * 25 ** (1 / 3) * 0.4 ** 4 / 12 / 3 ** 3, math.hypot(6, 4)
        # Over ux, uy, and the twist times the radius of gyration.
        stiffness = np.array([[8, 0, -8 / radius],
                              [0, 4, 0],
                              [-8 / radius, 0, (8 * 2 ** 2 + 4 * 3 ** 2) / radius ** 2]])
        squares, shapes = np.linalg.eigh(k * stiffness / 40)
        np.testing.assert_allclose(modal["periods"], 2 * math.pi / np.sqrt(squares), rtol=1e-4)
        np.testing.assert_allclose(modal["torsional_mass_ratios"], shapes[2] ** 2, atol=1e-5)

    def test_walls_round_the_middle_make_a_core(self):
        # Four like walls at a from the centre: the floor resists 2 k along each axis and 4 k a^2 in twist, with k in
        # their planes. Across them they have k / 64.
        seismic = "seismic: {code: rpa2024, zone: IV, group: 2, site: S3, CT: walls, Q: 1.2, system: %d}"
        for a, status in ((2, "fail"), (5.5, "pass")):
            walls = [(0, side, {"section": "w"}) for side in (-a, a)]
            walls += [(side, 0, {"section": "w", "roll": 90}) for side in (-a, a)]
            found = self.check(one_storey(walls, seismic % 5), "core_effect", status=status)
            self.close(found["ls"], math.hypot(6, 4))
            for radius in ("rx", "ry"):
                self.close(found[radius], a * math.sqrt(2 / (1 + 1 / 64)))
            self.assertFalse(checks(one_storey(walls, seismic % 6), "core_effect"))


if __name__ == "__main__":
    unittest.main()
