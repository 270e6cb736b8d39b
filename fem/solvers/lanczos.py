"""Lanczos' iteration for the greatest θ of G φ = θ K φ, without restarts.

Unlike ARPACK it can go on where it stopped, and its steps cost less. It may miss a θ that repeats.
"""

from collections.abc import Callable

import numpy as np
from scipy import linalg
from scipy.linalg.blas import daxpy, ddot, dscal

from fem.elements import Matrix

# It gives up after this many steps for each mode that is wanted, plus so many.
_STEPS_PER_MODE, _SPARE_STEPS = 6, 120
# A step this much smaller than the greatest before it finds nothing new.
_EXHAUSTED = 1e-6
# Shares of earlier directions in a new one: the pause may grow, it must shrink, and the iteration is given up.
_CLEAN, _SOILED, _SPOILT = 1e-10, 1e-8, 1e-6


class Lanczos:
    """`solve` gives the displacements under a load, by K."""

    def __init__(self, k: Matrix, solve: Callable[[np.ndarray], np.ndarray], g: Matrix, start: np.ndarray) -> None:
        self._k, self._solve, self._g = k, solve, g
        # Rows that are orthonormal by K. In their terms, G is tridiagonal.
        self._basis = start[None] / np.sqrt(start @ (k @ start))
        # K times the last two of them.
        self._loads = np.zeros(len(start)), k @ self._basis[0]
        self._diagonal: list[float] = []
        self._beside: list[float] = []
        self._due = self._pause = 0

    def greatest(self, count: int, tolerance: float, noise: float) -> tuple[np.ndarray, np.ndarray] | None:
        """So many θ, descending, and their vectors. None unless all converge, and exceed `noise` times the largest."""
        steps = max(2 * count + 12, 3 * count, len(self._diagonal))
        while steps <= min(_STEPS_PER_MODE * count + _SPARE_STEPS, self._g.shape[0] - 1) and self._advance(steps):
            tridiagonal = np.array(self._diagonal), np.array(self._beside[:-1])
            # The last one converges last, and asking for it alone costs little.
            value, vector = linalg.eigh_tridiagonal(*tridiagonal, False, "i", (steps - count,) * 2, check_finite=False)
            if self._converged(value, vector, tolerance):
                values, vectors = linalg.eigh_tridiagonal(*tridiagonal, check_finite=False)
                floor = noise * np.abs(values).max()
                values, vectors = values[::-1][:count], vectors[:, ::-1][:, :count]
                if self._converged(values, vectors, tolerance) and values[-1] > floor:
                    return values, self._basis[:steps].T @ vectors
            steps += steps // 32 + 3
        return None

    def _converged(self, values: np.ndarray, vectors: np.ndarray, tolerance: float) -> bool:
        return bool((self._beside[-1] * np.abs(vectors[-1]) <= tolerance * values).all())

    def _advance(self, steps: int) -> bool:
        done = len(self._diagonal)
        if steps >= len(self._basis):
            self._basis, before = np.empty((2 * steps, self._g.shape[0])), self._basis[: done + 1]
            self._basis[: done + 1] = before
        basis, longest = self._basis, max(self._beside, default=0.0)
        for step in range(done, steps):
            before, latest = self._loads
            load = self._g @ basis[step]
            self._diagonal.append(ddot(basis[step], load))
            load = daxpy(before, daxpy(latest, load, a=-self._diagonal[-1]), a=-self._beside[-1] if step else 0.0)
            moves = self._solve(load)
            self._beside.append(size := max(ddot(moves, load), 0.0) ** 0.5)
            if size <= _EXHAUSTED * (longest := max(longest, size)):
                return False
            np.multiply(moves, 1 / size, out=basis[step + 1])
            self._loads = latest, dscal(1 / size, load)
            if step >= self._due and not self._purge(step):
                return False
        return True

    def _purge(self, row: int) -> bool:
        """Rounding brings back the directions that are done. They are taken out of this row and the next, with a pause
        that follows from how much had come back. False if that was too much."""
        done, returned = self._basis[:row], 0.0
        for moves, load in zip(self._basis[row : row + 2], self._loads, strict=True):
            shares = done @ load
            moves -= shares @ done
            returned = max(returned, float(np.abs(shares).max(initial=0)))
        self._loads = self._k @ self._basis[row], self._k @ self._basis[row + 1]
        self._pause = self._pause + 1 if returned < _CLEAN else max(self._pause - (returned > _SOILED), 0)
        self._due = row + 1 + self._pause
        return returned < _SPOILT
