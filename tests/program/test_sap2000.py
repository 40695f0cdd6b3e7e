"""SAP2000 text files: read against closed forms, and written and read back."""
import math

from harness import ACCEPTANCE, CASES, ROOT, InFolder, refusal, solve

E, G, AREA, I33, I22, AS2, L, GRAVITY = 2e8, 8e7, 0.01, 2e-4, 5e-5, 0.004, 4, 9.80665
SECTION = f"SectionName=S Material=M Shape=General t3=0.4 t2=0.2 Area={AREA} TorsConst=1e-5 I33={I33} I22={I22}"
STATIC = "CASE - STATIC 1 - LOAD ASSIGNMENTS"
# A cantilever along X, fixed at joint 1.
BASE = {
    "PROGRAM CONTROL": 'ProgramName=SAP2000 CurrUnits="KN, m, C"',
    "JOINT COORDINATES": f"Joint=1 XorR=0 Y=0 Z=0\nJoint=2 XorR={L} Y=0 Z=0",
    "CONNECTIVITY - FRAME": "Frame=1 JointI=1 JointJ=2",
    "JOINT RESTRAINT ASSIGNMENTS": "Joint=1 U1=Yes U2=Yes U3=Yes _\n R1=Yes R2=Yes R3=Yes",
    "MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES": f"Material=M UnitWeight=0 E1={E} G12={G} A1=1e-5",
    "FRAME SECTION PROPERTIES 01 - GENERAL": SECTION,
    "FRAME SECTION ASSIGNMENTS": "Frame=1 AnalSect=S",
    "LOAD PATTERN DEFINITIONS": "LoadPat=P DesignType=Dead SelfWtMult=0",
    "LOAD CASE DEFINITIONS": "Case=P Type=LinStatic",
    STATIC: 'Case=P LoadType="Load pattern" LoadName=P LoadSF=1',
    "GRID LINES": "anything at all",
}
TIP_LOAD = {"JOINT LOADS - FORCE": "Joint=2 LoadPat=P CoordSys=GLOBAL F3=-10"}
BENT = -10 * L**3 / (3 * E * I33)
UPRIGHT = {"JOINT COORDINATES": f"Joint=1 XorR=0 Y=0 Z=0\nJoint=2 XorR=0 Y=0 Z={L}"}
HEAVY = {"MATERIAL PROPERTIES 02 - BASIC MECHANICAL PROPERTIES": f"Material=M UnitWeight=78 UnitMass=8 E1={E} G12={G}"}
MODAL = {"LOAD CASE DEFINITIONS": "Case=P Type=LinStatic\nCase=MODAL Type=LinModal"}
SPECTRUM = UPRIGHT | {
    "LOAD CASE DEFINITIONS": MODAL["LOAD CASE DEFINITIONS"] + "\nCase=E Type=LinRespSpec ModalCase=MODAL",
    "JOINT ADDED MASS ASSIGNMENTS": "Joint=2 Mass1=3 Mass2=3",
    "CASE - RESPONSE SPECTRUM 1 - GENERAL": "Case=E ModalCombo=CQC ConstDamp=0.05",
    "CASE - RESPONSE SPECTRUM 2 - LOAD ASSIGNMENTS": "Case=E LoadName=U1 Function=F Angle=90 TransAccSF=5",
    "FUNCTION - RESPONSE SPECTRUM - USER": "Name=F Period=0 Accel=0.4 FuncDamp=0.05\nName=F Period=9 Accel=0.4",
}


def s2k(tables):
    return "".join(f'TABLE:  "{name}"\n{rows}\n\n' for name, rows in (BASE | tables).items()) + "END TABLE DATA\n"


class Reading(InFolder):
    def file(self, tables):
        return self.folder / self.write("m.s2k", s2k(tables))

    def test_static_closed_forms(self):
        spread, point = "FRAME LOADS - DISTRIBUTED", "FRAME LOADS - POINT"
        uniform = "Frame=1 LoadPat=P Type=Force DistType=RelDist RelDistA=0 RelDistB=1 FOverLA=2 FOverLB=2 "
        sag = 2 * L**4 / (8 * E)
        for tables, freedom, expected in (
                (TIP_LOAD, 2, BENT),
                (TIP_LOAD | {"FRAME SECTION PROPERTIES 01 - GENERAL": SECTION + " AS2=0,004 I3Mod=0,5",
                             "FRAME PROPERTY MODIFIERS": "Frame=1 I33Mod=0.5"}, 2, 4 * BENT - 10 * L / (G * AS2)),
                (TIP_LOAD | {"FRAME LOCAL AXES ASSIGNMENTS 1 - TYPICAL": "Frame=1 Angle=30"}, 1,
                 BENT * (I33 / I22 - 1) * math.sin(math.pi / 6) * math.cos(math.pi / 6)),
                (TIP_LOAD | {"FRAME OFFSET ALONG LENGTH ASSIGNMENTS": "Frame=1 Type=User LengthI=2 RigidFactor=0.5"},
                 2, BENT * (3 / 4)**3),
                (TIP_LOAD | {"FRAME RELEASE ASSIGNMENTS 1 - GENERAL": "Frame=1 M3I=Yes",
                             "FRAME RELEASE ASSIGNMENTS 2 - PARTIAL FIXITY": "Frame=1 M3I=5000"},
                 2, BENT - 10 * L**2 / 5000),
                (TIP_LOAD | {"JOINT SPRING ASSIGNMENTS 1 - UNCOUPLED": "Joint=2 CoordSys=Local U3=900"},
                 2, -10 / (900 + 3 * E * I33 / L**3)),
                (TIP_LOAD | {"ACTIVE DEGREES OF FREEDOM": "UX=Yes UY=No UZ=Yes RX=No RY=No RZ=No"}, 2, BENT / 4),
                ({"JOINT LOADS - FORCE": "Joint=2 LoadPat=P F1=10", "FRAME INSERTION POINT ASSIGNMENTS":
                  "Frame=1 CoordSys=Local JtOffsetYI=0.3 JtOffsetYJ=0.3 Transform=Yes"},
                 2, 10 * 0.3 * L**2 / (2 * E * I33)),
                ({"JOINT LOADS - GROUND DISPLACEMENT": "Joint=1 LoadPat=P R2=0.01\nJoint=2 LoadPat=P U3=1"}, 2, -0.04),
                ({"JOINT LOADS - FORCE": "Joint=2 LoadPat=P CoordSys=Local F1=10",
                  "JOINT LOCAL AXES ASSIGNMENTS 1 - TYPICAL": "Joint=2 AngleB=90"}, 2, BENT),
                ({spread: uniform + "CoordSys=GLOBAL Dir=Gravity"}, 2, -sag / I33),
                ({spread: uniform + "CoordSys=Local Dir=3"}, 1, -sag / I22),
                (UPRIGHT | {spread: uniform + "CoordSys=Local Dir=2"}, 0, sag / I33),
                (UPRIGHT | {spread: uniform + "CoordSys=Local Dir=3"}, 1, sag / I22),
                ({point: "Frame=1 LoadPat=P CoordSys=Local Type=Moment Dir=3 DistType=AbsDist AbsDist=1 Moment=6"},
                 2, 6 * 1 * (L - 0.5) / (E * I33)),
                ({"FRAME LOADS - TEMPERATURE": "Frame=1 LoadPat=P Type=Temperature Temp=30"}, 0, 1e-5 * 30 * L),
                ({"FRAME LOADS - TEMPERATURE": "Frame=1 LoadPat=P Type=Gradient2 TempGrad2=50"}, 2, -5e-4 * L**2 / 2),
                ({"FRAME LOADS - TEMPERATURE": "Frame=1 LoadPat=P Type=Gradient3 TempGrad3=50"}, 1, 5e-4 * L**2 / 2),
                (HEAVY | {"LOAD PATTERN DEFINITIONS": "LoadPat=P SelfWtMult=1"}, 2, -0.39 * sag / I33),
                (HEAVY | {"LOAD PATTERN DEFINITIONS": "LoadPat=P SelfWtMult=1.5",
                          "FRAME PROPERTY MODIFIERS": "Frame=1 WeightMod=2"}, 2, -3 * 0.39 * sag / I33),
                # A joint on the frame props it at midspan.
                (TIP_LOAD | {"JOINT COORDINATES": BASE["JOINT COORDINATES"] + "\nJoint=3 XorR=2 Y=0 Z=0",
                             "JOINT RESTRAINT ASSIGNMENTS": BASE["JOINT RESTRAINT ASSIGNMENTS"] + "\nJoint=3 U3=Yes"},
                 2, BENT * 7 / 32),
                ({"JOINT COORDINATES": BASE["JOINT COORDINATES"] + "\nJoint=3 XorR=1 Y=0 Z=0",
                  spread: uniform.replace("FOverLB=2", "FOverLB=0") + "Dir=Z"}, 2, 2 * L**4 / (30 * E * I33)),
                # A frame that is pinned at its ends stays continuous through a joint on it.
                (TIP_LOAD | {"JOINT COORDINATES": BASE["JOINT COORDINATES"] + "\nJoint=3 XorR=8 Y=0 Z=0",
                             "CONNECTIVITY - FRAME": "Frame=1 JointI=1 JointJ=3",
                             "FRAME RELEASE ASSIGNMENTS 1 - GENERAL": "Frame=1 TJ=Yes M2I=Yes M3I=Yes M2J=Yes M3J=Yes",
                             "JOINT RESTRAINT ASSIGNMENTS":
                             BASE["JOINT RESTRAINT ASSIGNMENTS"] + "\nJoint=3 U2=Yes U3=Yes"}, 2, BENT / 2),
                (UPRIGHT | {"JOINT LOADS - FORCE": "Joint=2 LoadPat=P F1=1 F3=-500",
                            "LOAD CASE DEFINITIONS": "Case=P Type=NonStatic",
                            "CASE - STATIC 4 - NONLINEAR PARAMETERS": "Case=P GeoNonLin=P-Delta"},
                 0, (math.tan(L * (k := math.sqrt(500 / (E * I33)))) / k - L) / 500)):
            with self.subTest(tables):
                found = solve(self.file(tables))["results"]["P"]["displacements"]["2"][freedom]
                self.assertAlmostEqual(found / expected, 1, 8)

    def test_masses_by_direction_and_source(self):
        sway, lean, stretch, twist = 3 * E * I33 / L**3, 3 * E * I22 / L**3, E * AREA / L, G * 1e-5 / L
        joint, source = "JOINT ADDED MASS ASSIGNMENTS", "MASS SOURCE"
        loads = "MassSource=S Elements=No Masses=No Loads=Yes IsDefault=Yes LoadPat=P Multiplier=0.5"
        for tables, squares in (
                ({joint: "Joint=2 Mass1=3 Mass2=3"}, [lean / 3, sway / 3]),
                ({joint: "Joint=2 Mass1=3 Mass2=3 Mass3=1 MMI3=7"}, [twist / 7, lean / 3, sway / 3, stretch]),
                ({joint: "Joint=2 Mass1=3 Mass2=3 Mass3=3 MMI3=7"}, [twist / 7, lean / 3, sway / 3, stretch / 3]),
                ({joint: "Joint=2 Mass1=2 Mass2=3 Mass3=5"}, [lean / 3, sway / 2, stretch / 5]),
                (HEAVY | {"FRAME ADDED MASS ASSIGNMENTS": "Frame=1 MassPerLen=0.42"}, [lean, sway, stretch]),
                (HEAVY | {"FRAME PROPERTY MODIFIERS": "Frame=1 MassMod=0.25"},
                 [k / 0.04 for k in (lean, sway, stretch)]),
                (HEAVY | TIP_LOAD | {source: loads, joint: "Joint=2 Mass1=9"},
                 [k * GRAVITY / 5 for k in (lean, sway, stretch)])):
            with self.subTest(tables):
                periods = solve(self.file(UPRIGHT | MODAL | tables))["modal"]["periods"]
                for period, square in zip(periods, squares, strict=True):
                    self.assertAlmostEqual(period * math.sqrt(square) / (2 * math.pi), 1, 8)

    def test_a_spectrum_enters_a_combination_both_ways(self):
        combinations = ('ComboName=C ComboType="Linear Add" CaseName=D ScaleFactor=2\nComboName=C CaseName=E '
                        'ScaleFactor=1\nComboName=D ComboType="Linear Add" CaseName=P ScaleFactor=1.5')
        results = solve(self.file(SPECTRUM | {"COMBINATION DEFINITIONS": combinations,
                                              "JOINT LOADS - FORCE": "Joint=2 LoadPat=P F2=-10"}))["results"]
        self.assertEqual({name: round(result["reactions"]["1"][1], 8) for name, result in results.items()},
                         {"P": 10, "E": 6, "D": 15, "C": 36, "C min": 24})

    def test_what_would_change_the_answer_is_refused_by_name(self):
        for tables, message in (
                ({"CONNECTIVITY - AREA": "Area=1"}, 'table "CONNECTIVITY - AREA": it is not supported'),
                ({"FRAME LOADS - NEW KIND": "Frame=1"}, 'table "FRAME LOADS - NEW KIND"'),
                ({"CONNECTIVITY - FRAME": "Frame=1 JointI=1 JointJ=2 IsCurved=Yes"}, ":9: Frame '1': IsCurved=Yes"),
                ({"CONNECTIVITY - FRAME": "Frame=1 JointI=1 JointJ=7"}, "there is no joint '7'"),
                ({"FRAME SECTION PROPERTIES 01 - GENERAL": SECTION + " I23=1e-5"}, "product of inertia"),
                ({"JOINT LOADS - FORCE": "Joint=2 LoadPat=P FZ=1"}, "the field FZ of JOINT LOADS - FORCE"),
                ({"JOINT LOADS - FORCE": "Joint=2 LoadPat=P F3=NaN"}, "F3=NaN is not a number"),
                ({"JOINT CONSTRAINT ASSIGNMENTS": "Joint=2 Constraint=ROD1"}, "the constraint 'ROD1'")):
            with self.subTest(tables):
                self.assertIn(message, refusal(self.file(tables)))
        self.assertIn("cut short", refusal(self.folder / self.write("m.s2k", s2k({})[:-20])))

    def test_other_analyses_are_skipped_with_a_warning(self):
        data = solve(self.file(TIP_LOAD | {
            "LOAD CASE DEFINITIONS": "Case=P Type=LinStatic\nCase=H Type=LinModHist\nCase=M Type=LinModal",
            "COMBINATION DEFINITIONS": "ComboName=C CaseName=H ScaleFactor=1\n"
                                       "ComboName=V ComboType=Envelope CaseName=P ScaleFactor=1"}))
        self.assertEqual(list(data["results"]), ["P"])
        for warning in ("'H': skipped: Type=LinModHist", "'C': skipped: 'H'", "'V': skipped: ComboType=Envelope",
                        "'M': skipped: the model has no mass"):
            self.assertIn(warning, str(data["warnings"]))


def numbers(result, key, names):
    if key != "members":
        return [value for name in names for value in result[key][name]]
    return [value for name in names for force in "N Vy Vz T My Mz".split() for value in result[key][name][force]]


class Writing(InFolder):
    def compare(self, model, *options):
        self.run_program("convert", model, "out.s2k", *options)
        before, after = solve(model), solve(self.folder / "out.s2k")
        pairs = [(before.get("modal", {}).get("periods", []), after.get("modal", {}).get("periods", []))]
        for name, result in before["results"].items():
            for key in ("displacements", "reactions", "members"):
                pairs.append([numbers(found, key, result[key]) for found in (result, after["results"][name])])
        for first, second in pairs:
            worst = max((abs(a - b) for a, b in zip(first, second, strict=True)), default=0)
            self.assertLessEqual(worst, 1e-8 * max(map(abs, first), default=0) + 1e-12)

    def test_there_and_back_gives_the_same_results(self):
        names = ("beam-column offsets-semirigid second-order temperature tension-only timoshenko diaphragms "
                 "rpa-one-mass all-ends-hinged guelma-robot pure-truss releases skew-frame true-extreme").split()
        for model in [next(ACCEPTANCE.glob(f"*-{name}.yaml")) for name in names] + [
                ROOT / "tests" / "program" / "exchange.yaml", ROOT / "io" / "starters" / "building.yaml"]:
            with self.subTest(model.name):
                self.compare(model)

    def test_what_the_format_cannot_hold_is_named(self):
        for model, message in ((ACCEPTANCE / "elements-winkler.yaml", "a Winkler bed cannot be written for SAP2000"),
                               (CASES / "concrete-building.yaml", "a joint between the legs of a wall"),
                               (ACCEPTANCE / "elements-buckling-one-member.yaml", "--partial leaves it out")):
            self.assertIn(message, self.run_program("convert", model, "out.s2k", status=2).stderr)
        self.assertEqual(list(self.folder.iterdir()), [])
        self.compare(ACCEPTANCE / "elements-buckling-one-member.yaml", "--partial")
