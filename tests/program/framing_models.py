"""What the tests of the framing share. Forces are in kN, and lengths in m."""
import unittest

from harness import checks

MATERIALS = """portique: 1
materials: {S: {type: steel, sigma_e: 240 MPa}, B: {type: concrete, fc28: 25 MPa, fe: 400 MPa}}
"""
# `bar` is too stiff along its axis to shorten, as the closed forms assume.
STEEL = MATERIALS + """sections:
  bar: {A: 1, Iy: 5000 cm4, Iz: 5000 cm4, J: 10000 cm4, Wy: 500 cm3, Wz: 500 cm3}
combinations: {U: {G: 1}, S: {factors: {G: 1}, limit_state: sls}}
"""
EI = 210e6 * 5000e-8


def root(function, low, high):
    """Where a function that rises from `low` to `high` is zero."""
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) < 0 else (low, middle)
    return low


def assumed(data, member):
    row, = (row for row in data["listings"]["assumptions"] if row["member"] == member)
    return row


class Framing(unittest.TestCase):
    def check(self, data, rule, member="", status=None):
        """The only check of this rule, with its values and those of its steps."""
        found, = checks(data, rule, member)
        self.assertEqual(found["status"], status or found["status"], found.get("reason"))
        return {step["symbol"]: step["value"] for step in found.get("steps", [])} | found.get("values", {}) | found

    def close(self, value, expected, tolerance=1e-4):
        self.assertAlmostEqual(value, expected, delta=tolerance * abs(expected))
