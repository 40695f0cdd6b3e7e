"""Stands in for OpenSees, which no package provides: the few commands that Portique writes, as its manual defines them.

It is a dense solver of its own, so it checks the signs, axes and order of what is written, but not OpenSees itself.
Run as a program, it serves the same commands to Tcl, a line at a time.
"""
import sys

import numpy as np

nodes, masses, transforms, materials, series, elements, patterns, ties = {}, {}, {}, {}, {}, {}, [], []
state = {"time": 0}
PLANES = (([1, 5, 7, 11], 1), ([2, 4, 8, 10], -1))


def ignored(*_):
    pass


wipe = model = constraints = numberer = system = integrator = algorithm = analysis = ignored


def place(tag):
    return 6 * list(nodes).index(tag) + np.arange(6)


def carried(arm):
    """The movement at the end of a rigid arm."""
    return np.block([[np.eye(3), np.cross(np.eye(3), arm).T], [np.zeros((3, 3)), np.eye(3)]])


def option(words, name, count, default):
    return words[words.index(name) + 1:][:count] if name in words else default


def node(tag, *position):
    nodes[tag] = np.array(position)


def mass(tag, *values):
    masses[tag] = values


def fix(tag, *flags):
    ties.extend(({place(tag)[k]: 1}, None) for k in range(6) if flags[k])


def follow(master, slave, freedoms):
    rows = carried(nodes[slave] - nodes[master])
    ties.extend(({place(master)[j]: -rows[k, j] for j in freedoms} | {place(slave)[k]: 1}, None) for k in freedoms)


def rigidDiaphragm(normal, master, slave):
    assert normal == 3 and nodes[master][2] == nodes[slave][2]
    follow(master, slave, [0, 1, 5])


def rigidLink(kind, master, slave):
    follow(master, slave, range(6))


def equalDOF(master, slave, freedom):
    follow(master, slave, [freedom - 1])


def geomTransf(kind, tag, *words):
    transforms[tag] = words[:3], np.reshape(option(words, "-jntOffset", 6, [0] * 6), (2, 3))


def uniaxialMaterial(kind, tag, stiffness):
    materials[tag] = stiffness


def element(kind, tag, i, j, *words):
    at = np.r_[place(i), place(j)]
    if kind == "zeroLength":
        row = np.zeros(6)
        row[option(words, "-dir", 1, None)[0] - 1:][:3] = option(words, "-orient", 3, None)
        elements[tag] = at, np.r_[-row, row][None], np.array([[materials[words[1]]]]), None, 0
        return
    if kind == "elasticBeamColumn":
        (A, E, G, J, Iy, Iz, transform), Avy, Avz = words[:7], np.inf, np.inf
    else:
        E, G, A, J, Iy, Iz, Avy, Avz, transform = words
    in_xz, arms = transforms[transform]
    x = nodes[j] + arms[1] - nodes[i] - arms[0]
    L, y = np.linalg.norm(x), np.cross(in_xz, x)
    axes = [v / np.linalg.norm(v) for v in (x, y, np.cross(x, y))]
    turn = np.kron(np.eye(4), axes) @ sum(np.kron(np.diag(np.eye(2)[e]), carried(arms[e])) for e in (0, 1))
    k, condense = np.zeros((12, 12)), np.eye(12)
    for ends, stiffness in (([0, 6], E * A), ([3, 9], G * J)):
        k[np.ix_(ends, ends)] = stiffness / L * np.array([[1, -1], [-1, 1]])
    for (ends, sign), inertia, area, name in zip(PLANES, (Iz, Iy), (Avy, Avz), ("-releasez", "-releasey")):
        phi, s = 12 * E * inertia / (G * area * L * L), 6 * sign * L
        near, far = (4 + phi) * L * L, (2 - phi) * L * L
        k[np.ix_(ends, ends)] = E * inertia / L**3 / (1 + phi) * np.array(
            [[12, s, -12, s], [s, near, -s, far], [-12, -s, 12, -s], [s, far, -s, near]])
        for bit, r in ((1, ends[1]), (2, ends[3])):
            if option(words, name, 1, [0])[0] & bit:
                step = np.eye(12) - np.outer(k[:, r] / k[r, r], np.eye(12)[r])
                k, condense = step @ k, step @ condense
    elements[tag] = at, turn, k, condense, L


def timeSeries(kind, tag, *words):
    series[tag] = (lambda t: words[0] <= t <= words[1]) if kind == "Rectangular" else (lambda t: words[3:][t])


def pattern(kind, tag, series_tag):
    patterns.append((series[series_tag], np.zeros(6 * len(nodes))))


def load(tag, *values):
    patterns[-1][1][place(tag)] += values


def eleLoad(_, tag, __, ___, wy, wz, wx):
    at, turn, _, condense, L = elements[tag]
    forces = np.zeros(12)
    forces[[0, 6]] = wx * L / 2
    for (ends, sign), w in zip(PLANES, (wy, wz)):
        forces[ends] = w * L / 2 * np.array([1, sign * L / 6, 1, -sign * L / 6])
    patterns[-1][1][at] += turn.T @ condense @ forces


def sp(tag, freedom, value):
    ties.append(({place(tag)[freedom - 1]: 1 / value}, patterns[-1][0]))


def solve(forces, imposed):
    size = 6 * len(nodes)
    matrix = np.zeros((size + len(ties),) * 2)
    for at, turn, k, *_ in elements.values():
        matrix[np.ix_(at, at)] += turn.T @ k @ turn
    scale = matrix.max()
    for r, (terms, _) in enumerate(ties, size):
        matrix[r, list(terms)] = matrix[list(terms), r] = scale * np.array(list(terms.values()))
    return np.linalg.solve(matrix, np.concatenate([forces, scale * imposed]))[:size]


def analyze(steps):
    time = state["time"] = state["time"] + steps
    state["moved"] = solve(sum(factor(time) * forces for factor, forces in patterns),
                           np.array([factor(time) if factor else 0 for _, factor in ties]))
    return 0


def nodeDisp(tag):
    return state["moved"][place(tag)].tolist()


def eigen(solver, count):
    root = np.diag(np.sqrt(np.concatenate([masses.get(tag, [0] * 6) for tag in nodes])))
    return (1 / np.linalg.eigvalsh(root @ solve(root, np.zeros((len(ties), len(root)))))[::-1][:count]).tolist()


def parse(word):
    return int(word) if word.isdigit() else float(word) if word.lstrip("-")[0].isdigit() else word


if __name__ == "__main__":
    for text in sys.stdin:
        command, *arguments = text.split()
        answer = globals()[command](*map(parse, arguments))
        print(*(answer if isinstance(answer, list) else [answer]), flush=True)
