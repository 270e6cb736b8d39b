"""Lanczos' iteration for the greatest θ of G φ = θ K φ, without restarts.

Unlike ARPACK it can go on where it stopped, and a step needs no product with K. It may miss a θ that repeats.
"""

from collections.abc import Callable

import numpy as np
from scipy import linalg, sparse

# It gives up after this many steps for each mode that is wanted, plus so many.
_STEPS_PER_MODE, _SPARE_STEPS = 6, 120
# A step this much smaller than the greatest before it finds nothing new.
_EXHAUSTED = 1e-9


class Lanczos:
    """`solve` gives the displacements under a load, by K. The first step is that under `load`."""

    def __init__(self, solve: Callable[[np.ndarray], np.ndarray], g: sparse.csr_array, load: np.ndarray) -> None:
        self._solve, self._g = solve, g
        # Rows: displacements that are orthonormal by K, and the loads that cause them.
        self._moves, self._loads = np.empty((2, 1, len(load)))
        self._diagonal: list[float] = []
        self._beside: list[float] = []
        self._keep(0, load)

    def greatest(self, count: int, tolerance: float, noise: float) -> tuple[np.ndarray, np.ndarray] | None:
        """So many θ, descending, and their vectors. None unless all converge, and exceed `noise` times the largest."""
        steps = max(2 * count + 12, len(self._diagonal))
        while steps <= min(_STEPS_PER_MODE * count + _SPARE_STEPS, self._g.shape[0] - 1) and self._advance(steps):
            values, vectors = linalg.eigh_tridiagonal(self._diagonal, self._beside[:-1], check_finite=False)
            floor = noise * np.abs(values).max()
            values, vectors = values[::-1][:count], vectors[:, ::-1][:, :count]
            converged = (self._beside[-1] * np.abs(vectors[-1]) <= tolerance * values) & (values > floor)
            if converged.all():
                return values, self._moves[:steps].T @ vectors
            steps += steps // 8 + 2 * int((~converged).sum()) + 2
        return None

    def _advance(self, steps: int) -> bool:
        done = len(self._diagonal)
        if steps >= len(self._moves):
            grown = np.empty((2, 2 * steps, self._g.shape[0]))
            grown[:, : done + 1] = self._moves[: done + 1], self._loads[: done + 1]
            self._moves, self._loads = grown
        moves, loads = self._moves, self._loads
        for step in range(done, steps):
            load = self._g @ moves[step]
            self._diagonal.append(float(moves[step] @ load))
            load -= self._diagonal[-1] * loads[step]
            if step:
                load -= self._beside[-1] * loads[step - 1]
            # Rounding would bring back the directions that are done.
            load -= (moves[: step + 1] @ load) @ loads[: step + 1]
            self._beside.append(self._keep(step + 1, load))
            if self._beside[-1] <= _EXHAUSTED * max(self._beside):
                return False
        return True

    def _keep(self, row: int, load: np.ndarray) -> float:
        """Stores that load and its displacements, scaled to a norm of 1. Returns the norm that they had."""
        moves = self._solve(load)
        if size := max(float(moves @ load), 0.0) ** 0.5:
            self._moves[row], self._loads[row] = moves / size, load / size
        return size
