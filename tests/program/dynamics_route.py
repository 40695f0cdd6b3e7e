"""A second route to the vibration of plane frames: cubic elements with consistent mass, finely cut, and every mode."""
import numpy as np

G = 9.81


def cqc(periods, damping=0.05):
    r = np.minimum.outer(periods, periods) / np.maximum.outer(periods, periods)
    return 8 * damping**2 * (1 + r) * r**1.5 / ((1 - r * r)**2 + 4 * damping**2 * r * (1 + r)**2)


def bending(a, b, c, d, e, f, h):
    """The symmetric pattern that stiffness and mass share, on the deflection and the slope at both ends."""
    return np.array([[a, b * h, c, d * h], [b * h, e * h * h, -d * h, f * h * h], [c, -d * h, a, -b * h],
                     [d * h, f * h * h, -b * h, e * h * h]])


def element(h, EA, EI, density):
    stiffness, mass = np.zeros((6, 6)), np.zeros((6, 6))
    along, across = np.ix_([0, 3], [0, 3]), np.ix_([1, 2, 4, 5], [1, 2, 4, 5])
    stiffness[along] = EA / h * np.array([[1, -1], [-1, 1]])
    stiffness[across] = EI / h**3 * bending(12, 6, -12, 6, 4, 2, h)
    mass[along] = density * h / 6 * np.array([[2, 1], [1, 2]])
    mass[across] = density * h / 420 * bending(156, 22, 54, -13, 4, -3, h)
    return stiffness, mass


class Frame:
    """`members` gives (EA, EI, mass per length) for each pair of nodes, and `fixed` lists nodes."""

    def __init__(self, nodes, members, fixed, pieces=12):
        index = {name: i for i, name in enumerate(nodes)}
        count, self.elements = len(nodes), {}
        for (a, b), properties in members.items():
            chord = np.subtract(nodes[b], nodes[a])
            c, s = chord / np.linalg.norm(chord)
            turn = np.kron(np.eye(2), [[c, s, 0], [-s, c, 0], [0, 0, 1]])
            chain = [index[a], *range(count, count + pieces - 1), index[b]]
            count += pieces - 1
            self.elements[a + b] = [
                ([3 * n + k for n in chain[i:i + 2] for k in range(3)], turn,
                 *element(np.linalg.norm(chord) / pieces, *properties)) for i in range(pieces)]
        K, M = np.zeros((3 * count, 3 * count)), np.zeros((3 * count, 3 * count))
        for freedoms, turn, stiffness, mass in sum(self.elements.values(), []):
            K[np.ix_(freedoms, freedoms)] += turn.T @ stiffness @ turn
            M[np.ix_(freedoms, freedoms)] += turn.T @ mass @ turn
        free = [i for i in range(3 * count) if i // 3 not in [index[name] for name in fixed]]
        root = np.linalg.inv(np.linalg.cholesky(K[np.ix_(free, free)]))
        values, vectors = np.linalg.eigh(root @ M[np.ix_(free, free)] @ root.T)
        self.omega_squared = 1 / values[::-1]
        self.periods = 2 * np.pi / np.sqrt(self.omega_squared)
        self.shapes = np.zeros((3 * count, len(free)))
        self.shapes[free] = root.T @ vectors[:, ::-1] * np.sqrt(self.omega_squared)
        self.participation = [self.shapes.T @ M @ (np.arange(3 * count) % 3 == k) for k in range(2)]

    def moment(self, member, t, direction, spectrum):
        """At a share t of a member, under Sa/g along x (0) or z (1). Modes under 0.03 s are in phase."""
        pieces = self.elements[member]
        freedoms, turn, stiffness, mass = pieces[min(round(t * len(pieces)), len(pieces) - 1)]
        local = turn @ self.shapes[freedoms]
        modal = (stiffness @ local - mass @ local * self.omega_squared)[5 if t == 1 else 2]
        modal *= self.participation[direction] * G * spectrum(self.periods) / self.omega_squared
        rigid = self.periods <= 0.03
        return np.sqrt(modal @ np.maximum(cqc(self.periods), np.outer(rigid, rigid)) @ modal)
