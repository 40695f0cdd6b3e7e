"""Each feature against a closed form. A function yields (what, reference, result, tolerance); its docstring names
the feature, then the problem. Unless a problem says otherwise, E A = 2e6 kN, E I = 1e4 kN.m2 and G Av = 8e4 kN.
"""
from math import atan, cos, cosh, exp, log, pi, radians, sin, sinh, sqrt, tan, tanh

from harness import solve

E, EA, EI, GAV = 2e8, 2e6, 1e4, 8e4
EXACT, BUCKLING = 1e-8, 2e-4
CHECKS = []


def check(function):
    CHECKS.append(function)
    return function


def frame(nodes, members, supports, loads=(), **rest):
    """A 2D model with one case, G. A member's name is those of its two nodes."""
    return solve({
        "portique": 1, "space": "2d", "nodes": nodes, "supports": supports, "cases": {"G": {"loads": list(loads)}},
        "materials": {"m": {"E": E, "G": 8e7, "alpha": 1e-5}, **rest.pop("materials", {})},
        "sections": {"s": {"A": 0.01, "Iy": 5e-5, "Avz": 1e-3, "h": 0.4}, **rest.pop("sections", {})},
        "members": {name: {"nodes": list(name), "section": "s", "material": "m", **keys}
                    for name, keys in members.items()}, **rest})


def bar(length, supports, loads=(), keys=None, upright=False, **rest):
    return frame({"A": [0, 0], "B": [0, length] if upright else [length, 0]}, {"AB": keys or {}}, supports, loads,
                 **rest)


def moved(data, node, freedom):
    return data["results"]["G"]["displacements"][node][freedom]


def reaction(data, node, freedom):
    return data["results"]["G"]["reactions"][node][freedom]


def along(data, quantity, station, member="AB"):
    return data["results"]["G"]["members"][member][quantity][station]


def rectangle(b, h):
    return {"shape": "rectangle", "b": b, "h": h}


CANTILEVER, SIMPLE, CLAMPED = {"A": "fixed"}, {"A": "pinned", "B": ["uz"]}, {"A": "fixed", "B": "fixed"}
TIP, UNIFORM = {"node": "B", "fz": -10}, {"member": "AB", "uniform": -10}
SHEAR = {"shear_deformation": True}


@check
def shear_strain():
    """Shear deformation. L = 2; a cantilever under 10 at its tip, and a propped one under 10 per metre."""
    yield "tip deflection, PL^3/3EI + PL/GAv", 80 / (3 * EI) + 20 / GAV, -moved(
        bar(2, CANTILEVER, [TIP], analysis=SHEAR), "B", 2), EXACT
    data = bar(2, CLAMPED, [UNIFORM], {"releases": {"end": ["ry"]}}, analysis=SHEAR)
    yield "root moment, qL^2/8 / (1 + 3EI/GAvL^2)", 5 / (1 + 3 * EI / (4 * GAV)), -along(data, "My", 0), EXACT


@check
def rigid_offset():
    """Rigid offsets. A cantilever of L = 4 whose last a = 1 is rigid, under 10 at its tip."""
    data = bar(4, CANTILEVER, [TIP], {"offsets": {"end": [-1, 0]}})
    yield "tip deflection, P(L^3 - a^3)/3EI", 10 * 63 / (3 * EI), -moved(data, "B", 2), EXACT


@check
def rigid_zones():
    """Rigid joint zones. A beam of L = 6 under 10 per metre, between clamped posts 0.4 deep: l = 5.6 is flexible."""
    data = frame({"A": [0, 0], "B": [6, 0], "C": [0, -1], "D": [6, -1]}, {"AB": {}, "CA": {}, "DB": {}},
                 {node: "fixed" for node in "ABCD"}, [UNIFORM], analysis={"rigid_zones": True},
                 sections={"s": {"A": 0.01, "Iy": 5e-5, "h": 0.4}})
    yield "mid-span moment, ql^2/24", 10 * 5.6 ** 2 / 24, along(data, "My", 5), EXACT
    yield "reaction, qL/2", 30, reaction(data, "A", 2), EXACT


@check
def semi_rigid():
    """Semi-rigid ends. L = 6 under 10 per metre, with springs of k = 5000 at both ends."""
    data = bar(6, CLAMPED, [UNIFORM], {"end_springs": {"start": {"ry": 5000}, "end": {"ry": 5000}}})
    yield "end moment, qL^2/12 / (1 + 2EI/kL)", 30 / (1 + 2 * EI / 30000), -along(data, "My", 0), EXACT


@check
def rigid_link():
    """Rigid links. A column of L = 4 with a rigid bracket of e = 1.5 under 10; then with a rigid top of a = 2."""
    nodes = {"A": [0, 0], "B": [0, 4], "C": [1.5, 4]}
    link = {"rigid_links": {"arm": {"nodes": ["B", "C"]}}}
    data = frame(nodes, {"AB": {}}, CANTILEVER, [{"node": "C", "fz": -10}], **link)
    yield "deflection, Pe^2 L/EI + PL/EA", 90 / EI + 40 / EA, -moved(data, "C", 2), EXACT
    data = frame({**nodes, "C": [0, 6]}, {"AB": {}}, CANTILEVER, [{"node": "C", "fz": -10}], buckling={"of": "G"},
                 **link)
    k = root(lambda k: 2 * k * tan(4 * k) - 1, 0.01, 0.39)
    yield "critical load, from ka tan kL = 1", EI * k * k, 10 * data["buckling"]["G"]["factors"][0], BUCKLING


def root(function, low, high):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) * function(low) > 0 else (low, middle)
    return low


@check
def inclined_support():
    """Inclined supports. A simple span of 6 under 10 per metre, with its roller on a slope of 30 degrees."""
    data = bar(6, {"A": "pinned", "B": {"hold": ["uz"], "slope": 30}}, [UNIFORM])
    yield "axial force, -qL/2 tan 30", -30 * tan(radians(30)), along(data, "N", 0), EXACT


@check
def modifiers():
    """Stiffness modifiers. A cantilever of L = 3 with 0.35 of its inertia, under 10 at its tip."""
    data = bar(3, CANTILEVER, [TIP], {"modifiers": {"Iy": 0.35}})
    yield "tip deflection, PL^3/(3 x 0.35 EI)", 90 / (0.35 * EI), -moved(data, "B", 2), EXACT


@check
def taper():
    """Tapered and haunched members. A cantilever of L = 5, b = 0.1, whose depth falls from 0.6 to h = 0.2."""
    sections, tip = {"deep": rectangle(0.1, 0.6), "thin": rectangle(0.1, 0.2)}, E * 0.1 * 0.2 ** 3 / 12
    data = bar(5, CANTILEVER, [TIP], {"section": "deep", "end_section": "thin"}, sections=sections)
    yield ("tip deflection under 10, (ln 3 - 8/9) PL^3/8EI(h)", (log(3) - 8 / 9) * 1250 / (8 * tip),
           -moved(data, "B", 2), EXACT)
    data = bar(5, CANTILEVER, [{"node": "B", "my": 10}],
               {"section": "thin", "haunches": {"start": {"section": "deep", "length": 2}}}, sections=sections)
    yield "tip rotation under a moment of 10, haunch of 2: M(3 + 4/9)/EI(h)", 10 * 31 / 9 / tip, moved(
        data, "B", 4), EXACT


@check
def winkler():
    """Winkler bed (Hetenyi). k = 4e4, so that beta = 1; a load of 100 in the middle of a free beam."""
    for length in (3, 2000):
        data = bar(length, {"A": ["ux"]}, [{"member": "AB", "point": -100, "at": length / 2}],
                   {"foundation": {"z": 4e4}})
        x = min(length, 100)
        yield (f"moment, L = {length}: P/4 (cosh L - cos L)/(sinh L + sin L)",
               25 * (cosh(x) - cos(x)) / (sinh(x) + sin(x)), along(data, "My", 5), EXACT)
        yield (f"soil reaction, L = {length}: P/2 (cosh L + cos L + 2)/(sinh L + sin L)",
               50 * (cosh(x) + cos(x) + 2) / (sinh(x) + sin(x)), along(data, "pz", 5), EXACT)


@check
def lift_off():
    """Lift-off. The same bed without tension under a weightless beam; then a stiff footing of L = 3 with e = 1."""
    bed = {"foundation": {"z": 4e4, "lift_off": True}}
    data = bar(20, {"A": ["ux"]}, [{"member": "AB", "point": -100, "at": 10}], bed)
    yield "moment, with contact over pi: P/4 (cosh pi + 1)/sinh pi", 25 * (cosh(pi) + 1) / sinh(pi), along(
        data, "My", 5), 1e-6
    data = bar(3, {"A": ["ux"]}, [{"member": "AB", "point": -100, "at": 0.5}], {**bed, "modifiers": {"Iy": 1e7}})
    yield "edge reaction, 2P/3(L/2 - e)", 200 / 1.5, along(data, "pz", 0), 1e-6


@check
def one_way_springs():
    """Compression-only springs. Two spans of 4 with 10 per metre on the first; the far end can lift."""
    data = frame({"A": [0, 0], "B": [4, 0], "C": [8, 0]}, {"AB": {}, "BC": {}}, SIMPLE, [UNIFORM],
                 springs={"C": {"uz": 1e6, "compression_only": "uz"}})
    yield "lift of the far end, qL^4/24EI", 2560 / (24 * EI), moved(data, "C", 2), EXACT


@check
def temperature():
    """Temperature and imposed strain. L = 5, h = 0.4, alpha = 1e-5."""
    def loaded(supports, **load):
        return bar(5, supports, [{"member": "AB", **load}])
    yield "clamped, 30 degrees: N = -EA alpha dT", -600, along(loaded(CLAMPED, temperature=30), "N", 0), EXACT
    yield "clamped, top 20 degrees warmer: M = EI alpha dT/h", 5, along(loaded(CLAMPED, gradient=20), "My", 3), EXACT
    yield "simple span, the same: camber alpha dT L^2/8h", 2e-4 * 25 / 3.2, along(
        loaded(SIMPLE, gradient=20), "uz", 5), EXACT
    yield "clamped, shrinkage of 3e-4: N = EA e", 600, along(loaded(CLAMPED, strain=-3e-4), "N", 0), EXACT
    yield "clamped, 2 mm too long: N = -EA d/L", -800, along(loaded(CLAMPED, elongation="2 mm"), "N", 0), EXACT


@check
def one_way_members():
    """Tension-only and compression-only members. A pinned bay, 4 by 3, with two diagonals, under 20."""
    for kind, working, force in (("tension", "AC", 25), ("compression", "DB", -25)):
        members = {**{name: {"type": "truss"} for name in ("AB", "BC", "DC")}, "AC": {"type": kind},
                   "DB": {"type": kind}}
        data = frame({"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]}, members, {"A": "pinned", "D": "pinned"},
                     [{"node": "B", "fx": 20}])
        yield f"the {kind} diagonal, H/cos", force, along(data, "N", 0, working), EXACT


@check
def second_order():
    """Second order, one member. A cantilever of L = 5 under 400 along it and 10 across; k^2 = P/EI."""
    def column(axial, **rest):
        return bar(5, CANTILEVER, [{"node": "B", "fx": 10, "fz": axial}], upright=True, second_order=["G"], **rest)
    data = column(-400)
    yield "root moment, H tan(kL)/k", 50 * tan(1), abs(along(data, "My", 0)), EXACT
    yield "mid-height moment, H sin(kL/2)/(k cos kL)", 50 * sin(0.5) / cos(1), abs(along(data, "My", 5)), EXACT
    yield "in tension of 1e6: H tanh(kL)/k", tanh(50), abs(along(column(1e6), "My", 0)), EXACT
    soft = 1 - 400 / GAV
    yield ("with shear strain (Engesser): H tan(k'L)/(k' s), s = 1 - P/GAv, k'^2 = k^2/s",
           50 * tan(1 / sqrt(soft)) / sqrt(soft), abs(along(column(-400, analysis=SHEAR), "My", 0)), EXACT)


@check
def buckling():
    """Linear buckling, one member. L = 5."""
    def critical(supports, keys=None, load=None, **rest):
        return bar(5, supports, [load or {"node": "B", "fz": -1}], keys, upright=True,
                   buckling={"of": "G", "modes": 3}, **rest)["buckling"]["G"]
    euler, pinned = pi * pi * EI / 25, {"A": "pinned", "B": ["ux"]}
    yield "pinned, third mode: 9 pi^2 EI/L^2", 9 * euler, critical(pinned)["factors"][2], BUCKLING
    yield "cantilever: buckling length 2L", 10, critical(CANTILEVER)["lengths"]["AB"]["lfy"], BUCKLING
    yield "fixed and pinned, from tan kL = kL", EI * root(lambda x: tan(x) - x, 4, 4.6) ** 2 / 25, critical(
        {"A": "fixed", "B": ["ux"]})["factors"][0], BUCKLING
    yield "cantilever under its own weight (Greenhill): 7.8373 EI/L^3", 7.8373 * EI / 125, critical(
        CANTILEVER, load={"member": "AB", "uniform": -1})["factors"][0], BUCKLING
    yield "pinned, with shear strain: Pe/(1 + Pe/GAv)", euler / (1 + euler / GAV), critical(
        pinned, analysis=SHEAR)["factors"][0], BUCKLING
    yield "pinned, on a bed of 4e4: 4 Pe + kL^2/4pi^2", 4 * euler + 1e6 / (4 * pi * pi), critical(
        pinned, {"foundation": {"z": 4e4}})["factors"][0], BUCKLING


@check
def moving_loads():
    """Influence lines and moving loads. Two spans of 10; then two axles of 100, a = 2 apart, on one span."""
    data = frame({"A": [0, 0], "B": [10, 0], "C": [20, 0]}, {"AB": {}, "CB": {}}, {**SIMPLE, "C": ["uz"]},
                 moving_loads={"unit": {"path": ["AB", "CB"], "influence": {
                     "M": {"member": "AB", "force": "My", "at": 10}, "R": {"node": "A", "reaction": "fz"}}}})
    line = data["moving_loads"]["unit"]
    at = min(range(len(line["positions"])), key=lambda i: abs(line["positions"][i] - 16))
    yield "support moment, load 4 from the end: -x(L^2 - x^2)/4L^2", -0.84, line["influence"]["M"][at], EXACT
    yield "far reaction, the same load", -0.084, line["influence"]["R"][at], EXACT
    train = bar(10, SIMPLE, moving_loads={"t": {"path": "AB", "train": [[0, -100], [2, -100]]}})["moving_loads"]["t"]
    yield "largest moment, P(L - a/2)^2/2L", 405, train["members"]["AB"]["extremes"]["My"]["max"], 1e-6
    yield "largest end shear, P(2 - a/L)", 180, train["members"]["AB"]["Vz"]["max"][0], 1e-6
    yield "least mid-span shear, -P(1 - a/L)", -80, train["members"]["AB"]["Vz"]["min"][5], 1e-6


@check
def time_history():
    """Time history. A mass of 10 on a cantilever of L = 3, with 5 % damping, under a sudden, lasting 0.1 g."""
    data = bar(3, CANTILEVER, upright=True, mass={"nodes": {"B": 10}}, time_histories={"step": {
        "record": [[0, 0.1], [3, 0.1]], "unit": "g", "direction": "x",
        "probes": {"u": {"node": "B", "displacement": "ux"}}}})["time_histories"]["step"]
    omega, root_term = sqrt(3 * EI / 270), sqrt(1 - 0.05 ** 2)
    overshoot = 1 + exp(-0.05 * pi / root_term)
    yield ("displacement after 3 s", -0.981 / omega ** 2 * (
        1 - exp(-0.15 * omega) / root_term * cos(3 * omega * root_term - atan(0.05 / root_term))),
        data["probes"]["u"][-1], EXACT)
    yield "peak root moment, m a L (1 + exp(-pi z/sqrt(1 - z^2)))", 29.43 * overshoot, abs(
        data["members"]["AB"]["My"]["peak"][0]), 2e-3
    yield "the record's Sa/g at 1 s, 0.1 (1 + exp(...))", 0.1 * overshoot, data["spectrum"]["Sa_g"][50], 5e-4


@check
def modes():
    """Modes. Two equal masses of 10 on a shear frame with storeys of k = 12EI/h^3, h = 3."""
    data = frame({"A": [0, 0], "B": [0, 3], "C": [0, 6]}, {"AB": {}, "BC": {}},
                 {"A": "fixed", "B": ["uz", "ry"], "C": ["uz", "ry"]}, mass={"nodes": {"B": 10, "C": 10}},
                 modal={"modes": 2})["modal"]
    yield "first period, omega^2 = (3 - sqrt 5)/2 k/m", 2 * pi / sqrt((3 - sqrt(5)) / 2 * 12 * EI / 270), data[
        "periods"][0], EXACT
    yield "its mass ratio, 1/2 + 1/sqrt 5", 0.5 + 1 / sqrt(5), data["mass_ratios"]["x"][0], EXACT
