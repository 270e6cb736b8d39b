"""The weights of states on the unit cases and on those that second order adds, without the matrix that they make."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse


@dataclass(frozen=True, eq=False)
class AddedWeights:
    """First come the states of first order. Each further one stems from one of them, and may have an imperfection.

    Attributes:
        on_units: (states of first order, unit cases).
        on_added: (states of first order, added cases): what second order adds to their loads.
        stem: For each further state, the one that it stems from.
        imperfection: For each further state, that added case.
        sign: The weight of its imperfection, which is 0 if it has none.
    """

    on_units: np.ndarray
    on_added: sparse.csr_array
    stem: np.ndarray
    imperfection: np.ndarray
    sign: np.ndarray

    def __matmul__(self, values: np.ndarray) -> np.ndarray:
        """`values` have a row for each unit case, and then for each added one."""
        of_units, of_added = values[: self.on_units.shape[1]], values[self.on_units.shape[1] :]
        first = self.on_units @ of_units
        if not np.count_nonzero(of_added):
            return np.concatenate([first, first.take(self.stem, axis=0)])
        of_added = np.ascontiguousarray(of_added)
        second = (first + self.on_added @ of_added).take(self.stem, axis=0)
        second += (self.sign * of_added.take(self.imperfection, axis=0).T).T
        return np.concatenate([first, second])

    def __abs__(self) -> "AddedWeights":
        return self._sizes

    @cached_property
    def _sizes(self) -> "AddedWeights":
        on_added = self.on_added if self.on_added.data.min(initial=0) >= 0 else abs(self.on_added)
        return AddedWeights(abs(self.on_units), on_added, self.stem, self.imperfection, abs(self.sign))

    def __getitem__(self, state: int) -> np.ndarray:
        added, further = np.zeros(self.on_added.shape[1]), state - len(self.on_units)
        if further < 0:
            return np.append(self.on_units[state], added)
        stem = self.stem[further]
        entries = slice(*self.on_added.indptr[stem : stem + 2])
        np.add.at(added, self.on_added.indices[entries], self.on_added.data[entries])
        added[self.imperfection[further]] += self.sign[further]
        return np.append(self.on_units[stem], added)
