"""What the reading of a drawing says: its unit and size, its gaps, and all that is left out."""
import json

from harness import InFolder


def drawing(entities, unit=6, header=""):
    groups = (f"0 SECTION 2 HEADER {header} 9 $INSUNITS 70 {unit} 0 ENDSEC 0 SECTION 2 TABLES 0 LAYER 2 OLD 70 1 "
              f"0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF")
    return "\r\n".join(groups.split()) + "\r\n"


def line(a, b, layer="IPE300"):
    return f" 0 LINE 8 {layer} 10 {a[0]} 20 {a[1]} 11 {b[0]} 21 {b[1]} "


def portal(width=6, height=4, gap=0):
    return (line((0, 0), (0, height)) + line((0, height), (width - gap, height)) + line((width, height), (width, 0)) +
            f"0 POINT 8 FIXED 10 0 20 0 0 POINT 8 FIXED 10 {width} 20 0 ")


class Drawings(InFolder):
    def said(self, text, *options, encoding="utf-8", status=0):
        name = self.write("m.dxf", text, encoding)
        return self.run_program("convert", name, "m.json", *options, status=status).stderr

    def converted(self):
        return json.loads((self.folder / "m.json").read_text())

    def test_the_unit_and_the_size_are_always_said(self):
        for text, options, message in ((drawing(portal()), (), "in m, as it states"),
                                       (drawing(portal(6000, 4000), 4), (), "in mm, as it states"),
                                       (drawing(portal(), 0), (), "in m, since it states no unit"),
                                       (drawing(portal(600, 400), 4), ("--unit", "cm"), "in cm, as --unit says")):
            said = self.said(text, *options)
            self.assertIn(f"{message}, and is 6 m by 4 m overall", said)
            self.assertNotIn("doubt", said)
            self.assertNotIn("left out", said)

    def test_an_unlikely_unit_is_doubted(self):
        for text, size in ((drawing(portal(600, 400), 4), "6 m by 4 m"), (drawing(portal(600, 400), 1), "6 m by 4 m"),
                           (drawing(portal(2000, 700), 4), "20 m by 7 m")):
            self.assertRegex(self.said(text), f"unit is in doubt.* in cm it would be {size}")

    def test_a_gap_is_said_once_by_each_command(self):
        converted = self.said(drawing(portal(gap=0.005)))
        for said in (converted, self.run_program("check", "m.dxf").stderr):
            self.assertEqual(said.count("nearly meets node 'N4', 5 mm away"), 1)
            self.assertEqual(said.count("2 separate parts"), 1)

    def test_nothing_is_left_out_unsaid(self):
        extras = {
            "0 ARC 8 A 0 ARC 8 A": "layer 'A': each ARC is left out (2 in all)",
            "0 INSERT 8 A": "each INSERT", "0 SPLINE 8 A": "each SPLINE",
            "0 LWPOLYLINE 8 A 10 0 20 0 42 1 10 1 20 0": "each curved or meshed POLYLINE",
            "0 LWPOLYLINE 8 IPE300 10 0 20 0": "each POLYLINE of one point",
            line((0, 0), (6, 4)) + "67 1": "each LINE in paper space",
            line((0, 0), (6, 4)) + "60 1": "layer 'IPE300': each frozen or hidden LINE",
            "0 POINT 8 OLD 10 0 20 0": "layer 'OLD': each frozen or hidden POINT",
            "0 POINT 8 APPUI 10 0 20 0": "layer 'APPUI': each POINT that is not on a layer FIXED",
            "0 POINT 8 FIXED 10 0 20 0": "each duplicate POINT",
            line((6, 4), (0, 4)): "each duplicate or overlapping line",
            line((1, 1), (1, 1)): "each line of zero length",
            "0 TEXT 8 A 0 XLINE 8 A": "annotations are left out: 1 TEXT, 1 XLINE"}
        said = self.said(drawing(portal() + " ".join(extras)) + "0\r\nLINE\r\n")
        for message in (*extras.values(), "what follows EOF is left out"):
            self.assertIn(message, said)
        self.assertEqual((len(self.converted()["members"]), len(self.converted()["supports"])), (3, 2))

    def test_two_kinds_of_support_at_one_point_are_refused(self):
        self.assertIn("another kind", self.said(drawing(portal() + "0 POINT 8 PINNED 10 0 20 0"), status=2))

    def test_layers_in_the_stated_code_page_or_in_escapes(self):
        for written, page, encoding, name in (
                ("عمود", "ANSI_1256", "cp1256", "عمود"), ("ط", "ansi_1256", "cp1256", "ط"),
                ("Côté", "DOS850", "cp850", "Côté"), ("عمود", "ANSI_1256", "utf-8", "عمود"),
                (r"\U+0639\U+0645\U+0648\U+062F1", "ANSI_1252", "ascii", "عمود1")):
            with self.subTest(written):
                text = drawing(portal().replace("IPE300", written), header=f"9 $DWGCODEPAGE 3 {page}")
                self.assertNotIn("UTF-8", self.said(text, encoding=encoding))
                self.assertEqual(list(self.converted()["sections"]), [name])
