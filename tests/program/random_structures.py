"""Seeded frames and trusses, as dictionaries in kN and m, and the changes that must not alter their verdicts."""
import copy
import math
import random

STEEL = {"type": "steel", "sigma_e": "235 MPa"}
CONCRETE = {"type": "concrete", "fc28": "25 MPa", "fe": "400 MPa"}
HINGE = ["ry", "rz"]


def box(b, h):
    return {"shape": "box", "b": b, "h": h, "t": max(b, h) / 25}


class Draft:
    def __init__(self, seed, material):
        self.random = random.Random(seed)
        self.model = {"portique": 1, "materials": {"m": material}, "sections": {}, "nodes": {}, "members": {},
                      "supports": {}, "springs": {}, "diaphragms": {}, "design": {"deflection": "none"},
                      "cases": {"G": {"nature": "permanent", "loads": []}}, "combinations": {"U": {"G": 1}}}
        self.loads = self.model["cases"]["G"]["loads"]

    def node(self, name, *position):
        self.model["nodes"][name] = list(position)

    def member(self, a, b, section, **keys):
        name = f"{a}-{b}"
        self.model["sections"][name] = section
        self.model["members"][name] = {"nodes": [a, b], "section": name, "material": "m"} | keys
        return name

    def chance(self, probability):
        return self.random.random() < probability


def frame(seed, material=STEEL):
    """One or two storeys on a skew plan, with hinged beams, bracing, springs, diaphragms and joints in the columns."""
    draft = Draft(seed, material)
    pick, between = draft.random.choice, draft.random.uniform
    steel = material is STEEL

    def section(low, high):
        h = between(low, high)
        return box(h * between(0.6, 1), h) if steel else {
            "shape": "rectangle", "b": round(0.1 + h * between(0.7, 1), 2),
            "h": round(0.15 + h, 2)}

    bays, levels = pick([1, 1, 2]), [0]
    for _ in range(pick([1, 2])):
        levels.append(levels[-1] + between(3, 6))
    plan = {f"{row}{i}": (5 * i + between(-1, 1), 5 * j + between(-1, 1))
            for j, row in enumerate("AB") for i in range(bays + 1)}
    edges = [(f"{row}{i}", f"{row}{i + 1}") for row in "AB" for i in range(bays)]
    edges += [(f"A{i}", f"B{i}") for i in range(bays + 1)]
    for name, point in plan.items():
        for k, z in enumerate(levels):
            draft.node(f"{name}.{k}", *point, z)
        draft.model["supports"][f"{name}.0"] = pick(["fixed", ["ux", "uy", "uz", "rz"]])
    for k in range(1, len(levels)):
        for name in plan:
            draft.member(f"{name}.{k - 1}", f"{name}.{k}", section(0.12, 0.26), roll=pick([0, 90, between(0, 90)]))
            draft.loads.append({"node": f"{name}.{k}", "fz": -between(20, 200), "fx": between(-1, 2) * pick([0, 1]),
                                "fy": between(-1, 1) * pick([0, 1])})
            if draft.chance(0.1):
                stiffness = 10 ** between(1, 4)
                draft.model["springs"][f"{name}.{k}"] = {"ux": stiffness, "uy": stiffness}
        for a, b in edges:
            hinges = {end: HINGE for end in ("start", "end") if draft.chance(0.3)}
            name = draft.member(f"{a}.{k}", f"{b}.{k}", section(0.15, 0.3), releases=hinges)
            draft.loads.append({"member": name, "uniform": -between(0, 5)})
            kind = pick(["none"] * 4 + ["strut", "cross", "tie"]) if steel else "none"
            rod = {"shape": "circle", "d": between(0.008, 0.025)}
            if kind != "none":
                draft.member(f"{a}.{k - 1}", f"{b}.{k}", box(0.1, 0.1) if kind == "strut" else rod,
                             type="truss" if kind == "strut" else "tension")
            if kind == "cross":
                draft.member(f"{b}.{k - 1}", f"{a}.{k}", rod, type="tension")
        if draft.chance(0.4):
            draft.model["diaphragms"][f"floor{k}"] = {"nodes": [f"{name}.{k}" for name in plan]}
    return draft.model


def truss(seed):
    """A Pratt truss with continuous chords, under weight or uplift. Only some of its joints are held sideways."""
    draft = Draft(seed, STEEL)
    between = draft.random.uniform
    panels, width, depth = draft.random.choice([4, 6]), between(1.5, 3), between(1, 2)
    chords = {level: box(size * between(0.7, 1), size) for level in "bt" for size in [between(0.08, 0.16)]}
    way, bend = draft.random.choice([-1, 1]), draft.random.choice([0, between(0, 0.25)])
    for i in range(panels + 1):
        draft.node(f"b{i}", i * width, 0, 0)
        draft.node(f"t{i}", i * width, 0, depth + bend * width * min(i, panels - i))
        draft.member(f"b{i}", f"t{i}", box(0.09, 0.09), type="truss")
        for level in "bt":
            if i in (0, panels):
                draft.model["supports"][f"{level}{i}"] = "pinned" if level == "b" else ["uy"]
            elif draft.chance(0.5):
                stiffness = 10 ** between(0.5, 3.5)
                draft.model["springs"][f"{level}{i}"] = {"ux": stiffness, "uy": stiffness}
        if 0 < i < panels:
            draft.loads.append({"node": f"t{i}", "fz": way * between(10, 30)})
    for i in range(panels):
        for level in "bt":
            draft.member(f"{level}{i}", f"{level}{i + 1}", chords[level])
        draft.member(*((f"t{i}", f"b{i + 1}") if 2 * i < panels else (f"b{i}", f"t{i + 1}")), box(0.09, 0.09),
                     type="truss")
    for level in "bt":
        draft.model["supports"][f"{level}0"] = "fixed"
    return draft.model


def scaled(model, factor):
    return model | {"combinations": {"U": {"G": factor}}}


def reversed_members(model):
    """Every member drawn the other way. A roll changes sign with it, and the sections are symmetric."""
    model = copy.deepcopy(model)
    for member in model["members"].values():
        member["nodes"].reverse()
        member["roll"] = -member.get("roll", 0)
        member["releases"] = {{"start": "end", "end": "start"}[end]: value
                              for end, value in member.get("releases", {}).items()}
    return model


def cut_members(model, share=0.37):
    """Every beam and column in two pieces. The second one has the name of the first, then a slash."""
    model = copy.deepcopy(model)
    for name, member in list(model["members"].items()):
        if "type" in member:
            continue
        a, b = member["nodes"]
        model["nodes"][name] = [p + share * (q - p) for p, q in zip(model["nodes"][a], model["nodes"][b])]
        hinges = member.get("releases", {})
        for piece, nodes, end in ((name, [a, name], "start"), (name + "/", [name, b], "end")):
            model["members"][piece] = member | {"nodes": nodes, "releases": {end: hinges[end]} if end in hinges else {}}
        loads = model["cases"]["G"]["loads"]
        loads += [load | {"member": name + "/"} for load in loads if load.get("member") == name]
    return model


def turned(model, degrees):
    """About Z. Its supports and springs must be the same along x and y."""
    model = copy.deepcopy(model)
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    for member in model["members"].values():
        a, b = (model["nodes"][node] for node in member["nodes"])
        if a[:2] == b[:2]:
            member["roll"] = member.get("roll", 0) + math.copysign(degrees, b[2] - a[2])
    model["nodes"] = {name: [c * x - s * y, s * x + c * y, z] for name, (x, y, z) in model["nodes"].items()}
    for load in model["cases"]["G"]["loads"]:
        if "node" in load:
            x, y = load.get("fx", 0), load.get("fy", 0)
            load |= {"fx": c * x - s * y, "fy": s * x + c * y}
    return model
