"""A second route to the question "does it stand?", which shares no code with the program: cubic elements, members cut
finely, second order, and an imperfection in the lowest buckling mode. It reads the models of random_structures.py."""
import math

import numpy

E, G, YIELD = 210e6, 81e6, 235e3
PIECES = 4
LEAN = 1 / 200  # the largest slope of the imperfection
FREEDOMS = ["ux", "uy", "uz", "rx", "ry", "rz"]


def properties(section):
    """A, Iy, Iz, J, Wy and Wz."""
    if section["shape"] == "circle":
        d = section["d"]
        return math.pi * d ** 2 / 4, 0, 0, 0, 1, 1
    b, h, t = section["b"], section["h"], section["t"]
    Iy, Iz = (b * h ** 3 - (b - 2 * t) * (h - 2 * t) ** 3) / 12, (h * b ** 3 - (h - 2 * t) * (b - 2 * t) ** 3) / 12
    J = 2 * t * ((b - t) * (h - t)) ** 2 / (b + h - 2 * t)
    return b * h - (b - 2 * t) * (h - 2 * t), Iy, Iz, J, 2 * Iy / h, 2 * Iz / b


def axes_of(chord, roll):
    x = chord / numpy.linalg.norm(chord)
    y = numpy.array([0.0, 1, 0]) if abs(x[2]) > 1 - 1e-12 else numpy.cross([0, 0, 1], x) / math.hypot(x[0], x[1])
    z = numpy.cross(x, y)
    c, s = math.cos(math.radians(roll)), math.sin(math.radians(roll))
    return numpy.array([x, c * y + s * z, c * z - s * y])


def matrices(length, A, Iy, Iz, J, bends):
    """The elastic stiffness in local axes, and the geometric one under a unit tension."""
    L, k, g = length, numpy.zeros((12, 12)), numpy.zeros((12, 12))
    pair = numpy.array([[1, -1], [-1, 1]])
    k[numpy.ix_([0, 6], [0, 6])] = E * A / L * pair
    if not bends:
        for i in (1, 2):
            g[numpy.ix_([i, i + 6], [i, i + 6])] = pair / L
        return k, g
    k[numpy.ix_([3, 9], [3, 9])] = G * J / L * pair
    bending = numpy.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]) / L ** 3
    bowing = numpy.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / (30 * L)
    for places, inertia, sign in (([1, 5, 7, 11], Iz, 1), ([2, 4, 8, 10], Iy, -1)):
        scale = numpy.outer(*[[1, sign * L, 1, sign * L]] * 2)
        k[numpy.ix_(places, places)] = E * inertia * bending * scale
        g[numpy.ix_(places, places)] = bowing * scale
    return k, g


class Piece:
    """`rows` gives its twelve local displacements from the unknowns that it touches."""

    def __init__(self, rows, length, section, member, load):
        self.used = sorted({index for row in rows for index in row})
        self.rows = numpy.array([[row.get(index, 0) for index in self.used] for row in rows])
        self.length, self.tie = length, member.get("type") == "tension"
        self.A, Iy, Iz, J, self.Wy, self.Wz = properties(section)
        self.k, self.g = matrices(length, self.A, Iy, Iz, J, "type" not in member)
        x, y, z = load * length / 2
        self.load = numpy.array([x, y, z, 0, -z * length / 6, y * length / 6,
                                 x, y, z, 0, z * length / 6, -y * length / 6])
        self.places = numpy.ix_(self.used, self.used)

    def local(self, u):
        return self.rows @ u[self.used]

    def pull(self, u):
        ends = self.local(u)
        return self.k[0, 0] * (ends[6] - ends[0])


def mixed(weights, rows):
    found = {}
    for weight, row in zip(weights, rows):
        for index, value in row.items():
            found[index] = found.get(index, 0) + weight * value
    return found


class Structure:
    def __init__(self, model):
        self.size, self.pieces = 0, []
        self.points = {name: numpy.array(point, float) for name, point in model["nodes"].items()}
        self.freedoms = {name: self.new(6) for name in self.points}
        for floor in model["diaphragms"].values():
            ux, uy, rz = self.new(3)
            for name in floor["nodes"]:
                x, y, _ = self.points[name]
                own = self.freedoms[name]
                own[0], own[1], own[5] = mixed([1, -y], [ux, rz]), mixed([1, x], [uy, rz]), rz
        for name, held in model["supports"].items():
            for freedom in {"fixed": FREEDOMS, "pinned": FREEDOMS[:3]}[held] if isinstance(held, str) else held:
                self.freedoms[name][FREEDOMS.index(freedom)] = {}
        factor, loads = model["combinations"]["U"]["G"], model["cases"]["G"]["loads"]
        for name, member in model["members"].items():
            weight = factor * sum(load["uniform"] for load in loads if load.get("member") == name)
            self.add_member(member, model["sections"][name], weight)
        self.loads, self.springs = numpy.zeros(self.size), numpy.zeros((self.size, self.size))
        for piece in self.pieces:
            self.loads[piece.used] += piece.rows.T @ piece.load
        for load in loads:
            for axis, row in zip("xyz", self.freedoms[load["node"]] if "node" in load else []):
                for index, value in row.items():
                    self.loads[index] += factor * value * load.get("f" + axis, 0)
        for name, spring in model["springs"].items():
            for freedom, stiffness in spring.items():
                row = self.freedoms[name][FREEDOMS.index(freedom)]
                self.springs[numpy.ix_(list(row), list(row))] += stiffness * numpy.outer(*[list(row.values())] * 2)
        self.ties = [piece for piece in self.pieces if piece.tie]
        self.rest = self.springs + self.assemble((piece, piece.k) for piece in self.pieces if not piece.tie)
        self.rest += numpy.diag(numpy.where(numpy.diag(self.rest) == 0, 1, 1e-6))

    def new(self, count):
        self.size += count
        return [{index: 1} for index in range(self.size - count, self.size)]

    def add_member(self, member, section, weight):
        a, b = member["nodes"]
        chord = self.points[b] - self.points[a]
        axes, count = axes_of(chord, member.get("roll", 0)), 1 if "type" in member else PIECES

        def end(node, name):
            rows = [mixed(axis, self.freedoms[node][first:first + 3]) for first in (0, 3) for axis in axes]
            return rows[:4] + self.new(2) if name in member.get("releases", {}) else rows

        stations = [end(a, "start"), *(self.new(6) for _ in range(count - 1)), end(b, "end")]
        for first, second in zip(stations, stations[1:]):
            self.pieces.append(Piece(first + second, numpy.linalg.norm(chord) / count, section, member,
                                     weight * axes[:, 2]))

    def assemble(self, parts):
        matrix = numpy.zeros((self.size, self.size))
        for piece, local in parts:
            matrix[piece.places] += piece.rows.T @ local @ piece.rows
        return matrix

    def stiffness(self, shares):
        return self.rest + self.assemble((tie, max(share, 1e-7) * tie.k) for tie, share in zip(self.ties, shares))

    def settle(self, loads, known):
        """First order, with the ties that are stretched."""
        taut = known.get("last", (True,) * len(self.ties))
        for _ in range(200):
            if taut not in known:
                known[taut] = numpy.linalg.inv(self.stiffness(taut))
            u = known[taut] @ loads
            wrong = [i for i, tie in enumerate(self.ties) if (tie.pull(u) > 0) != taut[i] and abs(tie.pull(u)) > 1e-6]
            if not wrong:
                break
            taut = tuple(state != (i == wrong[0]) for i, state in enumerate(taut))
        known["last"] = taut
        return u

    def forces(self, u):
        return [max(piece.pull(u), 0) if piece.tie else piece.pull(u) for piece in self.pieces]

    def geometric(self, u):
        return self.assemble((piece, force * piece.g) for piece, force in zip(self.pieces, self.forces(u)))

    def lowest_mode(self, geometric, shares):
        """Its critical factor, and its shape with the slope of the imperfection."""
        root = numpy.linalg.inv(numpy.linalg.cholesky(self.stiffness(shares)))
        values, vectors = numpy.linalg.eigh(-root @ geometric @ root.T)
        shape = root.T @ vectors[:, -1]
        slope = max(numpy.linalg.norm(ends[7:9] - ends[1:3]) / piece.length
                    for piece in self.pieces for ends in [piece.local(shape)])
        return 1 / values[-1], shape * LEAN / slope

    def critical_factor(self):
        """Of a structure without ties."""
        return self.lowest_mode(self.geometric(self.settle(self.loads, {})), [])[0]

    def second_order(self, geometric, bow):
        """The displacements, or None past the critical load. Ties are followed step by step, as they go slack."""
        if not self.ties:
            tangent = self.stiffness(()) + geometric
            stable = numpy.linalg.eigvalsh(tangent)[0] > 0
            return numpy.linalg.solve(tangent, self.loads - geometric @ bow) if stable else None
        known = {}
        u = self.settle(self.loads, known)
        for _ in range(150):
            u, before = self.settle(self.loads - geometric @ (u + bow), known), u
            if abs(u - before).max() < 1e-5 * abs(u).max():
                return u
        return None

    def highest_stress(self):
        """Over the yield stress, with the imperfection either way; infinite if the structure buckles."""
        geometric, highest = self.geometric(self.settle(self.loads, {})), 0
        for share in (0.5, 0) if self.ties else (0,):
            shape = self.lowest_mode(geometric, [share] * len(self.ties))[1]
            for bow in (shape, -shape):
                u = self.second_order(geometric, bow)
                if u is None:
                    return math.inf
                for piece, force in zip(self.pieces, self.forces(u)):
                    ends = abs(piece.k @ piece.local(u) + force * piece.g @ piece.local(u + bow) - piece.load)
                    highest = max(highest, abs(force) / piece.A + max(ends[4] / piece.Wy + ends[5] / piece.Wz,
                                                                      ends[10] / piece.Wy + ends[11] / piece.Wz))
        return highest / YIELD
