"""Every section of the catalogue against the properties of its outline, drawn with its fillets and tapered flanges."""
import csv
import unittest

import numpy

from harness import ROOT


def rounded(corners):
    """The polygon through corners (y, z, radius), each replaced by an arc."""
    points = []
    for i, (y, z, radius) in enumerate(corners):
        here = complex(y, z)
        back, on = ((complex(*other[:2]) - here) for other in (corners[i - 1], corners[(i + 1) % len(corners)]))
        back, on = back / abs(back), on / abs(on)
        if not radius:
            points.append(here)
            continue
        half = abs(numpy.angle(on / back)) / 2
        centre = here + radius / numpy.sin(half) * (back + on) / abs(back + on)
        start, end = (here + radius / numpy.tan(half) * side - centre for side in (back, on))
        points.extend(centre + start * numpy.exp(1j * numpy.angle(end / start) * numpy.linspace(0, 1, 200)))
    return numpy.array(points)


def outline(family, h, b, tw, tf, r, r2):
    if family == "L":
        return [(0, 0, 0), (b, 0, 0), (b, tf, r2), (tf, tf, r), (tf, h, r2), (0, h, 0)]
    channel = family[0] == "U"
    face, tip = (tw, b) if channel else (tw / 2, b / 2)
    # A tapered flange has its nominal thickness at a standard place.
    tapers = {"IPN": (0.14, b / 4), "UPN": (0.08, b / 2) if h <= 300 else (0.05, (b + tw) / 2)}
    slope, nominal = tapers.get(family, (0, 0))
    upper = [(face, h / 2 - tf - slope * (nominal - face), r), (tip, h / 2 - tf + slope * (tip - nominal), r2),
             (tip, h / 2, 0)]
    right = [(y, -z, radius) for y, z, radius in reversed(upper)] + upper
    return right + ([(0, h / 2, 0), (0, -h / 2, 0)] if channel else [(-y, -z, radius) for y, z, radius in right])


def properties(points):
    """By Green's theorem, in the units of the points."""
    def edges(of):
        y, z, y2, z2 = of.real, of.imag, numpy.roll(of.real, -1), numpy.roll(of.imag, -1)
        return y, z, y2, z2, y * z2 - y2 * z
    y, z, y2, z2, cross = edges(points)
    area = cross.sum() / 2
    y, z, y2, z2, cross = edges(points - ((y + y2 + 1j * (z + z2)) * cross).sum() / (6 * area))
    Iy, Iz = (((a * a + a * b + b * b) * cross).sum() / 12 for a, b in ((z, z2), (y, y2)))
    product = ((y * z2 + 2 * y * z + 2 * y2 * z2 + y2 * z) * cross).sum() / 24
    return {"A_cm2": area, "Iy_cm4": Iy, "Iz_cm4": Iz, "Wel_y_cm3": Iy / abs(z).max(), "Wel_z_cm3": Iz / abs(y).max(),
            "Iv_cm4": Iy - abs(product), "mass_kg_per_m": 0.785 * area}


def torsion(h, b, tw, tf, r, _):
    """The rolling mills' formula for parallel flanges, after El Darwish and Johnston."""
    circle = ((r + tw / 2) ** 2 + (r + tf) ** 2 - r ** 2) / (2 * r + tf)
    plates = (2 * (b - 0.63 * tf) * tf ** 3 + (h - 2 * tf) * tw ** 3) / 3
    return plates + 2 * tw / tf * (0.145 + 0.1 * r / tf) * circle ** 4


class Catalogue(unittest.TestCase):
    def test_properties_follow_from_the_dimensions(self):
        with open(ROOT / "model" / "steel-sections.csv") as table:
            rows = list(csv.DictReader(table))
        self.assertEqual(len(rows), 202)
        for row in rows:
            sizes = [float(row[f"{key}_mm"] or 0) for key in ("h", "b", "tw", "tf", "r", "r2")]
            found = properties(rounded(outline(row["family"], *sizes)) / 10)
            parallel = row["family"] in ("IPE", "HEA", "HEB", "HEM")
            if parallel:
                found["It_cm4"] = torsion(*sizes) / 1e4
            for name, value in found.items():
                if not row[name]:
                    continue
                # 0.6 %, and the rounding of small values. The mills' Iv may be up to 2 % short, which is safe.
                allowed = 0.006 * value + (0.05 if name == "mass_kg_per_m" else 0.005)
                with self.subTest(section=row["name"], property=name):
                    self.assertLessEqual(float(row[name]), value + allowed)
                    self.assertGreaterEqual(float(row[name]), 0.98 * value if name == "Iv_cm4" else value - allowed)
