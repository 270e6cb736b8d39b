"""The lowest positive factors α of (K - α G) φ = 0, for a positive definite K."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import linalg
from scipy.linalg import lapack
from scipy.sparse.linalg import ArpackError, LinearOperator, eigsh

from fem import StructureError
from fem.elements import Matrix
from fem.solvers.banded import factorise, patternless, repeated_solver
from fem.solvers.lanczos import Lanczos

# 1 / α below this share of the largest is rounding noise.
NOISE = 1e-10
# Up to this many unknowns, all modes cost no more than a few.
_ALL_AT_ONCE = 120
DENSE_LIMIT = 1500
# A bar that does not warp twists in hundreds of modes at one factor, and no iteration finds them all. Where that many
# modes would be needed, a problem of up to that many unknowns is solved in full.
_MOST_ITERATED, _LAST_RESORT = 1000, 6000
_UNKNOWNS_PER_MODE = 6
# Of a mode's residual. Its factor is far more exact.
_TOLERANCE = 1e-6
_BLOCKS_KEPT = 64


@dataclass(frozen=True, eq=False)
class Modes:
    factors: np.ndarray  # ascending
    vectors: np.ndarray  # columns
    complete: bool  # there are no further positive factors


class Stiffness:
    """A matrix K, with what all eigenproblems on it share."""

    def __init__(self, k: Matrix) -> None:
        self.k = k
        self._blocks: dict[bytes, Stiffness] = {}
        # By the entries that a G has, the independent blocks of K and that G.
        self.partitions: dict[bytes, list[np.ndarray]] = {}

    @cached_property
    def solve(self) -> Callable[[np.ndarray], np.ndarray]:
        if isinstance(self.k, np.ndarray):
            root = linalg.cholesky(self.k, check_finite=False)
            return lambda load: lapack.dpotrs(root, load)[0]
        return repeated_solver(self.k)

    def block(self, unknowns: np.ndarray) -> "Stiffness":
        if len(unknowns) == self.k.shape[0]:
            return self
        if (key := unknowns.tobytes()) not in self._blocks:
            if len(self._blocks) > _BLOCKS_KEPT:
                self._blocks.clear()
            self._blocks[key] = Stiffness(block_of(self.k, unknowns))
        return self._blocks[key]


def block_of(matrix: Matrix, unknowns: np.ndarray) -> Matrix:
    return matrix if len(unknowns) == matrix.shape[0] else matrix[unknowns][:, unknowns]


class Spectrum:
    """One eigenproblem. A call for more modes goes on from the last."""

    def __init__(self, stiffness: Stiffness, g: Matrix) -> None:
        self._stiffness, self._k, self._g = stiffness, stiffness.k, g
        self._stalled = False

    def lowest(self, count: int) -> Modes:
        """At least `count` modes, if there are as many, and none left out below the last."""
        size = self._k.shape[0]
        if size > _ALL_AT_ONCE and count < size / _UNKNOWNS_PER_MODE and not self._stalled:
            if modes := self._without_restarts(count):
                return modes
            self._stalled = True
        return _with_restarts(self._k, self._g, count)

    def _without_restarts(self, count: int) -> Modes | None:
        if self._iteration is None:
            return Modes(np.empty(0), np.empty((self._k.shape[0], 0)), True)
        shift, iteration = self._iteration
        if not (found := iteration.greatest(count, _TOLERANCE, NOISE)):
            return None
        modes = Modes(shift + 1 / found[0], found[1], False)
        return None if _misses_one(self._k, self._g, modes.factors) else modes

    @cached_property
    def _iteration(self) -> tuple[float, Lanczos] | None:
        k, g = self._k, self._g
        if (shift := _shift(k, g)) is None:
            return None
        stiffness = Stiffness(k - shift * g) if shift else self._stiffness
        return shift, Lanczos(stiffness.k, stiffness.solve, g, _start(k))


def lowest_modes(k: Matrix, g: Matrix, count: int) -> Modes:
    """At least `count` modes, if there are as many, and none left out below the last."""
    return Spectrum(Stiffness(k), g).lowest(count)


def _with_restarts(k: Matrix, g: Matrix, count: int) -> Modes:
    """Slower, but it copes with factors that repeat or crowd. Small problems are solved in full."""
    size, crowded = k.shape[0], False
    while (
        not isinstance(k, np.ndarray)
        and size > _ALL_AT_ONCE
        and (size > DENSE_LIMIT or count < size / 25)
        and count < size / 3
    ):
        try:
            if modes := _arpack(k, g, count, crowded):
                return modes
        except ArpackError:
            if not crowded:
                crowded = True
                continue
        count = 2 * count + 4
        if count > _MOST_ITERATED and size <= _LAST_RESORT:
            break
        if count > _MOST_ITERATED:
            raise StructureError("the buckling modes do not converge; check the model for very slender ties")
    return all_modes(k, g)


def all_modes(k: Matrix, g: Matrix) -> Modes:
    g, k = (one if isinstance(one, np.ndarray) else one.toarray() for one in (g, k))
    inverse, vectors = linalg.eigh(g, k, check_finite=False)
    positive = np.flatnonzero(inverse > NOISE * np.abs(inverse).max())[::-1]
    return Modes(1 / inverse[positive], vectors[:, positive], True)


def stacked_modes(k: np.ndarray, g: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """All modes of a stack of small dense problems: factors, infinite where there is none, and vectors."""
    root = np.linalg.inv(np.linalg.cholesky(k))
    inverse, vectors = np.linalg.eigh(root @ g @ root.transpose(0, 2, 1))
    positive = inverse > NOISE * np.abs(inverse).max(axis=1, keepdims=True)
    factors = np.where(positive, 1 / np.where(positive, inverse, 1), np.inf)
    return factors[:, ::-1], (root.transpose(0, 2, 1) @ vectors)[:, :, ::-1]


def modes_below(k: Matrix, g: Matrix, factor: float) -> int:
    """How many factors lie between 0 and `factor`: by Sylvester's law, the negative pivots of K - factor G."""
    if isinstance(k, np.ndarray):
        # A pivot of two rows has one negative eigenvalue.
        pivots, rows, _ = lapack.dsytrf(k - factor * g, lwork=32 * len(k), overwrite_a=True)
        return int((pivots.diagonal()[rows > 0] < 0).sum() + (rows < 0).sum() // 2)
    try:
        return int((factorise(k - factor * g).U.diagonal() < 0).sum())
    except RuntimeError:
        return modes_below(k, g, factor * (1 + 1e-9))


def _arpack(k: Matrix, g: Matrix, count: int, crowded: bool) -> Modes | None:
    """None if the iteration misses a mode, as it can where factors repeat. It may fail where they are `crowded`."""
    shift = _shift(k, g)
    if shift is None:
        return Modes(np.empty(0), np.empty((k.shape[0], 0)), True)
    if crowded:
        shift = _just_below(k, g, shift)
    shifted = k - shift * g if shift else k
    inverse_of = LinearOperator(k.shape, matvec=factorise(shifted).solve, dtype=float)
    inverse, vectors = eigsh(g, count, shifted, Minv=inverse_of, which="LA", v0=_start(k), tol=_TOLERANCE, maxiter=150)
    positive = np.flatnonzero(inverse > NOISE * np.abs(inverse).max())[::-1]
    factors = shift + 1 / inverse[positive]
    if count > 1 and len(factors) and _misses_one(k, g, factors):
        return None
    return Modes(factors, vectors[:, positive], len(factors) < count)


def _misses_one(k: Matrix, g: Matrix, factors: np.ndarray) -> bool:
    limit = factors[-1] * (1 - 1e-5)
    return bool(modes_below(k, g, limit) > (factors < limit).sum())


def _start(k: Matrix) -> np.ndarray:
    return patternless(k.shape[0]) / np.sqrt(k.diagonal())


def _shift(k: Matrix, g: Matrix) -> float | None:
    """A factor below the lowest, or None if there is no positive one.

    Where tension dominates, its huge negative 1 / α stall the iteration. Shifting to within a decade of the lowest
    factor shrinks them.
    """
    ratios = g.diagonal() / k.diagonal()
    if ratios.min() >= -10 * max(ratios.max(), 0):
        return 0.0
    if ratios.max() > 0:
        above = 1 / ratios.max()
    else:
        above = 1 / (NOISE * -ratios.min())
        if not modes_below(k, g, above):
            return None
    while modes_below(k, g, above := above / 8):
        pass
    return above * 0.9


def _just_below(k: Matrix, g: Matrix, below: float) -> float:
    """A factor just under the lowest, from which the modes of a long bed can be told apart."""
    low = below or 1 / float(abs(g).sum(axis=1).max() / k.diagonal().min())
    while modes_below(k, g, low):
        if (low := low / 8) < 1e-200:
            raise StructureError("the structure can buckle under no load at all; check its supports and hinges")
    high = 8 * low
    for _ in range(40):
        if modes_below(k, g, high):
            break
        low, high = high, 8 * high
    else:
        return below
    while high > 1.0002 * low:
        middle = np.sqrt(low * high)
        low, high = (low, middle) if modes_below(k, g, middle) else (middle, high)
    return low / 1.0001
