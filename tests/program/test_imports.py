"""Frame3DD files and DXF drawings."""
import json
import math

from harness import InFolder, refusal, solve

FRAME3DD = """A cantilever (N, mm)
2   # nodes
2, 1000, 0, 0, 0
1, 0, 0, 0, 0
1   % reactions
1  1 1 1 1 1 1
1
1 1 2  100 80 60  500 2000 1000  200000 80000  {roll} {density}
{shear} 0  10 1 -1
1
{gravity}
{nodal}
{uniform}
{trapezoidal}
{point}
{temperature}
{settlement}
{modes}
"""
EMPTY = dict.fromkeys("roll density shear nodal uniform trapezoidal point temperature settlement modes".split(), 0)
EIY, EIZ = 2e5 * 2000, 2e5 * 1000


class Frame3dd(InFolder):
    def file(self, **parts):
        return self.folder / self.write("m.3dd", FRAME3DD.format(**(EMPTY | {"gravity": "0 0 0"} | parts)))

    def test_each_load_against_its_closed_form(self):
        tip = "1  2 0 0 -3 0 0 0"
        for parts, freedom, expected in (
                ({"nodal": tip}, 2, -1e9 / EIY),
                ({"nodal": tip, "roll": 90, "shear": 1}, 2, -1e9 / EIZ - 3000 / (8e4 * 80)),
                ({"gravity": "0 0 -9810", "density": 8e-9}, 2, -9810 * 8e-7 * 1e12 / (8 * EIY)),
                ({"gravity": "0 5000 0", "density": 8e-9}, 1, 5000 * 8e-7 * 1e12 / (8 * EIZ)),
                ({"uniform": "1  1 0 0 0.01", "roll": 90}, 1, -1e10 / (8 * EIY)),
                ({"trapezoidal": "1  1 0 0 0 0  0 1000 0.03 0  0 0 0 0"}, 1, 1e9 / EIZ),
                ({"point": "1  1 50 0 0 400"}, 0, 50 * 400 / 2e7),
                ({"temperature": "1  1 1e-5 10 20  30 10 5 -5"}, 0, 1e-5 * 10 * 1000),
                ({"temperature": "2  1 1e-5 10 20  0 0 0 0  1 2e-5 5 20  30 10 5 -5"}, 1, -2e-5 * 20 / 5 * 1e6 / 2),
                ({"settlement": "1  1 0 0 0 0 0 0.002"}, 1, 2)):
            with self.subTest(parts):
                data = solve(self.file(**parts))
                self.assertEqual(data["units"], {"force": "N", "length": "mm"})
                self.assertAlmostEqual(data["results"]["1"]["displacements"]["2"][freedom] / expected, 1, 9)

    def test_modes_of_an_extra_mass(self):
        period = solve(self.file(modes="1 1 1 1e-9 0 1  1 2 0.1 0 0 0  1 1 0.2  0 0"))["modal"]["periods"][0]
        self.assertAlmostEqual(period, 2 * math.pi * math.sqrt(0.2 * 1e9 / (3 * EIZ)), 9)

    def test_rotary_inertia_at_a_node(self):
        period = solve(self.file(modes="1 1 1 1e-9 0 1  1 2 0 0 5 0  0 0 0"))["modal"]["periods"][0]
        self.assertAlmostEqual(period, 2 * math.pi * math.sqrt(5 * 1000 / EIY), 9)

    def test_faults(self):
        for parts, message in (({"nodal": "1  3 0 0 1 0 0 0"}, "m.3dd:12: expected the first number of a row"),
                               ({"modes": ""}, "the file ends before the number of modes"),
                               ({"density": "7,85e-9"}, "expected the shear switch"),
                               ({"point": "1  1 5 0 0 1200"}, "m.3dd:15: the load lies outside element 1")):
            self.assertIn(message, refusal(self.file(**parts)))


def dxf(entities, unit=4):
    groups = f"0 SECTION 2 HEADER 9 $INSUNITS 70 {unit} 0 ENDSEC 0 SECTION 2 TABLES 0 LAYER 2 OLD 70 1 0 ENDSEC "
    return "\r\n".join((groups + f"0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF").split())


def line(layer, a, b):
    return f" 0 LINE 8 {layer} 10 {a[0]} 20 {a[1]} 30 {a[2]} 11 {b[0]} 21 {b[1]} 31 {b[2]} "


class Drawings(InFolder):
    def convert(self, text, *options):
        done = self.run_program("convert", self.write("m.dxf", text), "m.json", *options)
        return json.loads((self.folder / "m.json").read_text()), done.stderr

    def test_an_elevation_runs_under_its_own_weight(self):
        text = dxf(line("Beam_30x50", (0, 0, 0), (6000, 0, 0)) + line("OLD", (0, 0, 0), (0, 9000, 0)) +
                   "0 POINT 8 PINNED 10 0.4 20 0  0 POINT 8 Roller 10 6000 20 0  0 TEXT 8 Beam_30x50 1 B1")
        result = solve(self.folder / self.write("m.dxf", text))["results"]["G"]
        self.assertAlmostEqual(result["members"]["M1"]["extremes"]["My"]["max"], 0.15 * 25 * 6**2 / 8, 9)

    def test_lines_are_joined_where_they_end_on_one_another(self):
        model, said = self.convert(dxf(
            # Seen from behind, as a mirrored polyline is stored.
            "0 LWPOLYLINE 8 IPE300 70 0 38 -3000 10 0 20 0 10 -6000 20 0 210 0 220 0 230 -1" +
            line("IPE300", (0, 0, 3000), (2000, 0, 3000)) +
            "0 POLYLINE 8 POSTS 70 8 0 VERTEX 10 2000 20 0 30 0 0 VERTEX 10 2000.3 20 0 30 3000 0 SEQEND"))
        self.assertEqual([(member["section"], *(model["nodes"][end] for end in member["nodes"]))
                          for member in model["members"].values()],
                         [("IPE300", [0, 0, 3], [2, 0, 3]), ("IPE300", [2, 0, 3], [6, 0, 3]),
                          ("POSTS", [2, 0, 0], [2, 0, 3])])
        self.assertIn("layer 'POSTS': its name gives no section", said)
        self.assertIn("section 'POSTS': the key 'A' is missing", refusal(self.folder / "m.json"))

    def test_the_unit_must_fit_the_lines(self):
        text = dxf(line("IPE300", (0, 0, 0), (6, 2, 0)))
        self.assertIn("unit is in doubt", refusal(self.folder / self.write("m.dxf", text)))
        self.assertEqual(self.convert(text, "--unit", "m", "--plan")[0]["nodes"]["N2"], [6, 2, 0])

    def test_faults(self):
        beam = line("IPE300", (0, 0, 0), (6000, 0, 0))
        for text, message in ((dxf(beam + "0 ARC 8 IPE300"), "layer 'IPE300': .*ARC"),
                              (dxf(beam + "0 POINT 8 FIXED 10 50 20 0"), "not at the end of a line"),
                              (dxf(beam)[:-8], "cut short"), (dxf(""), "no lines"),
                              ("AutoCAD Binary DXF\r\n\x1a\0", "save it as ASCII DXF"),
                              (dxf(beam.replace("6000", "nan")), "'nan' is not a number")):
            self.assertRegex(refusal(self.folder / self.write("m.dxf", text)), message)
