"""Tube masts with heavy heads in sand, and a second solver for them that shares no code with the product.

python -m tests.structures.masts FIRST LAST    by seed, the share of its load that a mast which just passes carries
"""

import sys
from typing import NamedTuple

import numpy as np

import stabwerk

PHI, UNIT_WEIGHT, LEAN = 30, 18, 1 / 200
GAMMA_G, GAMMA_Q = 1.35, 1.5
_BELOW, _ABOVE = 30, 10


class Mast(NamedTuple):
    """The tube is in mm. A permanent load and the wind act on the head."""

    tube: tuple[float, float]
    height: float
    diameter: float
    depth: float
    n_h: float
    weight: float
    wind: float

    def scaled(self, factor):
        return self._replace(weight=factor * self.weight, wind=factor * self.wind)

    def tables(self):
        return {
            "kind": "mast",
            "code": "EC-DE",
            "material": "S235",
            "section": "CHS {:g}x{:g}".format(*self.tube),
            "height": self.height,
            "foundation": {"diameter": self.diameter, "depth": self.depth},
            "ground": {"phi": PHI, "unit_weight": UNIT_WEIGHT, "springs": {"n_h": self.n_h}},
            "actions": {"g": {"category": "permanent"}, "w": {"category": "wind"}},
            "loads": [{"action": "g", "axial": self.weight}, {"action": "w", "point": self.wind}],
        }

    def passes(self):
        try:
            return stabwerk.check(stabwerk.Model(self.tables())).ok
        except stabwerk.StructureError:
            return False

    def stands(self):
        """Under the design loads and the lean, in second order, on springs that yield at the earth's resistance."""
        outer, wall = np.array(self.tube) / 1000
        inner, N = outer - 2 * wall, GAMMA_G * self.weight
        x = np.append(np.linspace(-self.depth, 0, _BELOW + 1), np.linspace(0, self.height, _ABOVE + 1)[1:])
        elements = [_element(size, 210e6 * np.pi / 64 * (outer**4 - inner**4), N) for size in np.diff(x)]
        beam, loads = np.zeros((2 * len(x), 2 * len(x))), np.zeros(2 * len(x))
        for index, element in enumerate(elements):
            beam[2 * index : 2 * index + 4, 2 * index : 2 * index + 4] += element
        loads[[0, -2]] = -N * LEAN, N * LEAN + GAMMA_Q * self.wind
        if (moves := _on_springs(beam, loads, *self._springs(x))) is None:
            return False
        moment = max(abs(element[1] @ moves[2 * index : 2 * index + 4]) for index, element in enumerate(elements))
        squashed = min(N / (np.pi * wall * (outer - wall) * 235e3), 1)
        return moment < (outer**3 - inner**3) / 6 * 235e3 * (1 - squashed**1.7)

    def _springs(self, x):
        """The stiffness and the greatest force at each node, with the shape factor of DIN 4085."""
        z, length = np.maximum(-x, 0), np.where(x < 0, self.depth / _BELOW, 0)
        length[0] /= 2
        ratio = z / self.diameter
        shape = np.where(ratio < 10 / 3, 1 + 0.45 * ratio, 1.37 * np.sqrt(ratio))
        pressure = UNIT_WEIGHT * z * np.tan(np.radians(45 + PHI / 2)) ** 2 * shape
        return self.n_h * z * length, pressure * self.diameter * length


def _element(a, EI, N):
    def matrix(shift, mixed, near, far):
        m, n, f = mixed * a, near * a * a, far * a * a
        return np.array([[shift, m, -shift, m], [m, n, -m, f], [-shift, -m, shift, -m], [m, f, -m, n]])

    return EI / a**3 * matrix(12, 6, 4, 2) - N / (30 * a) * matrix(36, 3, 4, -1)


def _on_springs(beam, loads, stiffness, limit):
    """By secants. None where the mast tips."""
    secant, before = stiffness, 0.0
    for _ in range(2000):
        matrix = beam + np.diag(np.kron(secant, [1, 0]))
        try:
            np.linalg.cholesky(matrix)
        except np.linalg.LinAlgError:
            return None
        moves = np.linalg.solve(matrix, loads)
        if abs(moves[-2] - before) < 1e-6 * abs(before):
            return moves
        secant, before = np.minimum(stiffness, limit / np.maximum(np.abs(moves[::2]), 1e-12)), moves[-2]
    return None


def greatest_factor(mast, holds):
    """On its loads, to 0.5 %, between 1/16 and 16."""
    low, high = 1 / 16, 16
    while high > 1.005 * low:
        middle = np.sqrt(low * high)
        low, high = (middle, high) if holds(mast.scaled(middle)) else (low, middle)
    return low


def random_mast(seed):
    rng = np.random.default_rng(seed)
    tube = [(168.3, 6.3), (219.1, 8), (273, 10), (323.9, 10)][rng.integers(4)]
    height, diameter, depth = rng.uniform([3, 0.55, 1.5], [8, 0.9, 3]).round(2).tolist()
    return Mast(tube, height, diameter, depth, [3e3, 6e3, 18e3, 40e3][rng.integers(4)], 100, 10 ** rng.uniform(-2, 1))


def carried(mast):
    return greatest_factor(mast, Mast.stands) / greatest_factor(mast, Mast.passes)


if __name__ == "__main__":
    for seed in range(int(sys.argv[1]), int(sys.argv[2])):
        print(seed, carried(random_mast(seed)), flush=True)
