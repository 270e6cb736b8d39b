"""How the factor of a buckling mode changes with the axial forces, by perturbation in the space of the lowest modes.

An estimate costs a small part of a solution. It is no bound, so it may only choose what is to be solved.
"""

import numpy as np
from scipy import sparse

from fem.curves import Curves
from fem.elements import Matrix
from fem.solvers.portion import Portion

# A mode counts as found again if its factor agrees so closely. Factors that close also count as one mode.
_SAME = 0.005


class _InModes(Portion):
    """A `whole` mesh whose unknowns are the sizes of its modes, the columns of `vectors`. Its stiffness is 1."""

    def __init__(self, whole: Portion, vectors: np.ndarray) -> None:
        self._whole, self._modes = whole, vectors / np.sqrt((vectors * (whole.stiffness.k @ vectors)).sum(axis=0))
        count = vectors.shape[1]
        super().__init__(whole.geometric, whole.pieces, np.arange(count), sparse.eye_array(count, format="csr"))

    def _cut(self, field: sparse.csr_array) -> Matrix:
        return self._whole.rows(field) @ self._modes

    def g_of_each(self, axial: Curves) -> np.ndarray:
        return np.array([self.g({"N": Curves(axial.pieces, case[None])}) for case in axial.coefficients])


class Estimates:
    """For sums of the cases of `axial`, each of which presses no bar more than one case of `envelopes` does.

    The columns of `vectors` are modes of the `portion` under forces like those.
    """

    def __init__(self, portion: Portion, vectors: np.ndarray, axial: Curves, envelopes: Curves) -> None:
        in_modes = _InModes(portion, vectors)
        self._of_cases, self._of_envelopes = in_modes.g_of_each(axial), in_modes.g_of_each(envelopes)
        self._known: dict[int, tuple[np.ndarray, np.ndarray, np.ndarray]] = {}
        self._couplings: dict[tuple[int, int], np.ndarray] = {}

    def factors(self, envelope: int, factor: float, weights: np.ndarray) -> np.ndarray:
        """For each row of `weights`, what becomes of the mode that has this `factor` under that envelope.

        Each higher mode lowers it as it would if the two were alone. Lower modes could only raise it.
        """
        inverse, modes, by_itself = self._under(envelope)
        own = int(np.abs(inverse * factor - 1).argmin())
        if abs(inverse[own] * factor - 1) > _SAME:
            return np.full(len(weights), factor)
        higher = (inverse < (1 + _SAME) * inverse[own]) & (np.arange(len(inverse)) != own)
        if (envelope, own) not in self._couplings:
            self._couplings[envelope, own] = self._of_cases @ modes[:, own] @ modes[:, higher]
        alone, coupling = weights @ by_itself[:, own], weights @ self._couplings[envelope, own]
        half_gap = weights @ ((by_itself[:, [own]] - by_itself[:, higher]) / 2)
        share = (alone + (np.sqrt(half_gap**2 + coupling**2) - half_gap).sum(axis=1)) / inverse[own]
        return factor / share.clip(1e-9, 1)

    def _under(self, envelope: int) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """1 / α and the vector of each mode, and (cases, modes) the 1 / α that each case alone gives it."""
        if envelope not in self._known:
            inverse, modes = np.linalg.eigh(self._of_envelopes[envelope])
            self._known[envelope] = inverse, modes, (self._of_cases @ modes * modes).sum(axis=1)
        return self._known[envelope]
