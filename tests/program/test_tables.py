"""Models and CSV tables as people save them."""
import json

import h5py

from harness import InFolder, refusal, solve

HEAD = "portique: 1\nspace: 2d\nmaterials: {acier: {E: 210 GPa}}\n"
MODEL = HEAD + """sections: sections.csv
nodes: nodes.csv
members: members.csv
supports: supports.csv
loads: loads.csv
"""
ENGLISH = {
    "sections.csv": "name,A,Iy\nbar,0.005,8e-5\n",
    "nodes.csv": "node,x,z\nA,0,0\nB,2.5,0\n",
    "members.csv": "member,start,end,section,material\nAB,A,B,bar,acier\n",
    "supports.csv": "node,type\nA,fixed\n",
    "loads.csv": "case,node,member,fz,uniform\nG,B,,-12.5,\nG,,AB,,-1.5\n",
}
FRENCH = {
    "sections.csv": "Section;Iy (cm4);Aire [cm²]\r\nbar;8\u00a0000;50\r\n",
    "nodes.csv": "Tableau des nœuds, bloc A;;\r\n;;\r\nZ (m);N° Nœud;X en mm\r\n0;A;0\r\n;;\r\n0,00;B;2 500,0\r\n",
    "members.csv": "BARRE\tNœud 1\tNœud 2\tMatériau\tProfil\tRemarque\rAB\tA\tB\tacier\tbar\t\"sur\rdeux; lignes\"\r",
    "supports.csv": "sep=;\nNoeud;UX;UZ;RY\nA;x;1;oui\n",
    "loads.csv": "Cas;Barre;Nœud;Fz;q\n;;;daN;kN/m\nG;;B;-1.250,0;\nG;AB;;;-1,5\n",
}
# P L^3 / 3 E I + q L^4 / 8 E I
TIP = -(12.5 * 2.5**3 / 3 + 1.5 * 2.5**4 / 8) / (210e6 * 8e-5)


class Tables(InFolder):
    def model(self, files, model=MODEL, encoding="utf-8"):
        for name, text in (ENGLISH | files).items():
            self.write(name, text, encoding)
        return self.folder / self.write("m.yaml", model, encoding)

    def check_tip(self, model):
        self.assertAlmostEqual(solve(model)["results"]["G"]["displacements"]["B"][2] / TIP, 1, 12)

    def test_english_and_french_spreadsheets_in_each_encoding(self):
        self.check_tip(self.model({}))
        for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"):
            with self.subTest(encoding):
                self.check_tip(self.model(FRENCH, MODEL.replace("\n", "\r\n") + "title: Poutre à Sétif\n", encoding))

    def test_other_spellings(self):
        for name, text in (("nodes.csv", 'ID,X (mm),Y (mm)\nA,0.0,0\nB,"2,500",0\n'),
                           ("nodes.csv", "nom;x;y;z\nA;0;0;0\nB;2,500;0;0\n"),
                           ("nodes.csv", 'nom,x,z\nA,0,0\nB,"2,5",0\n'),
                           ("nodes.csv", "العقدة;x;z\nA;0;0\n\u200fB;250 cm;0\n"),
                           ("supports.csv", "Nœud;Appui\nA;Encastrement\n"),
                           ("supports.csv", "node;hold\nA;ux uz ry\n"),
                           ("loads.csv", "case;member;point;at;q1;q2\nG;AB;−12,5;2,5;;\nG;AB;;;-1,5;-1,5\n")):
            with self.subTest(text):
                self.check_tip(self.model({name: text}))

    def test_tables_mix_with_what_is_written_out(self):
        model = MODEL.replace("nodes.csv", "[nodes.csv, {B: [2.5, 0]}]").replace(
            "loads: loads.csv", "cases: {G: {loads: [loads.csv, {node: B, fz: -12.5}]}}")
        self.check_tip(self.model({"nodes.csv": "node,x,z\nA,0,0\n", "loads.csv": "member,q\nAB,-1.5\n"}, model))

    def test_masses_and_spectrum_points(self):
        model = MODEL + ("mass: {nodes: m.csv}\nspectra: {s: {points: s.csv}}\n"
                         "cases: {G: , S: {spectrum: s, direction: z}}")
        files = {"m.csv": "Nœud;Masse (kg)\nB;2 000\n", "s.csv": "T (s);Sa/g\n0;0,3\n4;0,3\n"}
        self.assertAlmostEqual(solve(self.model(files, model))["results"]["S"]["reactions"]["A"][2], 2 * 0.3 * 9.81, 9)

    def test_the_stored_model_needs_no_other_file(self):
        self.write("r.txt", "0 0\n0.1 0.2\n0.2 0\n")
        model = MODEL + "mass: {nodes: {B: 1}}\ntime_histories: {q: {record: r.txt, unit: g, direction: z}}\n"
        before = json.loads(self.run_program("run", self.model(FRENCH, model), "--json", "-").stdout)
        with h5py.File(self.folder / "m-results" / "results.h5") as f:
            after = solve(f["model/text"].asstr()[()])
        for key in ("results", "time_histories"):
            self.assertEqual(after[key], before[key])

    def test_faults_name_the_table_and_its_line(self):
        for name, text, message in (
                ("nodes.csv", "node,x,z\nA,0,0\nB,2,5,0\n", "nodes.csv:3: this row has 4 cells .* decimal comma"),
                ("nodes.csv", "node\tx\tz\nA\t0\t0\nB\t2,500\t0\n", "nodes.csv:3: '2,500' .* decimals or thousands"),
                ("nodes.csv", "node;x;z\nA;0,5;0\nB;2.500;0\n", "nodes.csv:3: '2.500' .* decimals or thousands"),
                ("nodes.csv", "node;x;z\nA;0;0\nB;2 5;0\n", "nodes.csv:3: node 'B': '2 5' is not a number"),
                ("nodes.csv", "node;x;z\nA;0;0\nB;02-mai;0\n", "nodes.csv:3: node 'B': '02-mai' is not a number"),
                ("nodes.csv", "node;x (kN);z\nA;0;0\nB;2;0\n", "nodes.csv:2: .* wrong dimension"),
                ("nodes.csv", "node;x;z\nA;0;0\nB;2\n", "nodes.csv:3: this row has no 'z'"),
                ("nodes.csv", "node;x;y;z\nA;0;0;0\nB;2;3;0\n", "nodes.csv:3: a 2d model lies in the XZ plane"),
                ("nodes.csv", "node;x;z\nA;0;0\nB;2;0\n\nA;1;1\n", "nodes.csv:5: node 'A': defined twice.* line 2"),
                ("nodes.csv", "A;0;0\nnode;x;z\nB;2;0\n", "nodes.csv:1: this row looks like data"),
                ("nodes.csv", "node;x;z;note\nA;0;0;\"open\nB;2;0;\n", "nodes.csv:2: a quote opens"),
                ("nodes.csv", "A;0;0\nB;2;0\n", "nodes.csv:1: no row names two columns"),
                ("nodes.csv", "node;x;z\nA\0;0;0\nB;2;0\n", "nodes.csv:2: this line holds a NUL byte"),
                ("nodes.csv", "PK\x03\x04\x14\0", "m.yaml:5: .*nodes.csv: this is a workbook"),
                ("sections.csv", "name;A;Ix\nbar;1;1\n", "sections.csv:1: unknown column 'Ix'"),
                ("members.csv", ENGLISH["members.csv"].replace(",B,", ",C,"), "members.csv:2: .* no node 'C'"),
                ("supports.csv", "node;ux;uz\nA;1;2\n", "supports.csv:2: '2' under uz is neither"),
                ("loads.csv", "case;node;fz\nG;B;1;2\n", "loads.csv:2: '2' is in column 4, which has no heading")):
            with self.subTest(text):
                self.assertRegex(refusal(self.model({name: text})), message)
        self.assertRegex(refusal(self.model({}, MODEL + "cases: {g: }")), "loads.csv:2: load: there is no case 'G'")
        self.assertRegex(refusal(self.model({}, MODEL.replace("nodes.csv", "no.csv"))), "m.yaml:5: .*no.csv: cannot be")


class Typed(InFolder):
    def test_typeset_signs_and_names(self):
        clean = HEAD + ("nodes: {A: [0, 0], عمود: [3, 0]}\nsupports: {A: fixed}\n"
                        "sections: {s: {A: 1 m2, Iy: 9000 cm4}}\n"
                        "members: {a: {nodes: [A, عمود], section: HEB260, material: acier},\n"
                        "  é: {nodes: [A, عمود], section: s, material: acier}}\n"
                        "cases: {G: {loads: [{node: عمود, my: -2 kN.m}]}}\n")
        typed = clean
        for plain, typeset in (("m2", "m²"), ("cm4", "cm⁴"), ("-2 kN.m", "−2\u202fkN·m"), ("HEB260", "HE\u00a0260 B"),
                               ("supports: ", "supports\u00a0:\u00a0"), ("\n", "\r"),
                               ("é", "e\u0301")):
            typed = typed.replace(plain, typeset)
        self.assertEqual(solve(self.folder / self.write("m.yaml", typed, "utf-16"))["results"], solve(clean)["results"])

    def test_a_file_past_the_limit_is_refused(self):
        with open(self.folder / "m.yaml", "wb") as file:
            file.truncate(500_000_001)
        self.assertIn("larger than 500 MB", refusal(self.folder / "m.yaml"))
