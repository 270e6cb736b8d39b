"""The weights of states on the unit cases and on those that second order adds, without the matrix that they make."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np


@dataclass(frozen=True, eq=False)
class OnAdded:
    """The weights of states of first order on what second order adds to their loads, in a block for each combination.

    Attributes:
        blocks: (blocks, rows, loads). The shorter ones are filled up with zeros.
        cases: (blocks, loads): the added case of each load, or -1.
        place: The block and the row of each state.
        count: How many added cases there are.
    """

    blocks: np.ndarray
    cases: np.ndarray
    place: tuple[np.ndarray, np.ndarray]
    count: int

    def __matmul__(self, values: np.ndarray) -> np.ndarray:
        of_loads = values.reshape(self.count, -1).take(self.cases, axis=0)
        of_loads[self.cases < 0] = 0
        return (self.blocks @ of_loads)[self.place].reshape(-1, *values.shape[1:])

    def __abs__(self) -> "OnAdded":
        return self if self.blocks.min(initial=0) >= 0 else replace(self, blocks=np.abs(self.blocks))

    def __getitem__(self, state: int) -> np.ndarray:
        block, row = (one[state] for one in self.place)
        weights, exists = np.zeros(self.count), self.cases[block] >= 0
        weights[self.cases[block, exists]] = self.blocks[block, row, exists]
        return weights


@dataclass(frozen=True, eq=False)
class AddedWeights:
    """First come the states of first order. Each further one stems from one of them, and may have an imperfection.

    Attributes:
        on_units: (states of first order, unit cases).
        stem: For each further state, the one that it stems from.
        imperfection: For each further state, that added case.
        sign: The weight of its imperfection, which is 0 if it has none.
    """

    on_units: np.ndarray
    on_added: OnAdded
    stem: np.ndarray
    imperfection: np.ndarray
    sign: np.ndarray

    def __matmul__(self, values: np.ndarray) -> np.ndarray:
        """`values` have a row for each unit case, and then for each added one."""
        of_units, of_added = values[: self.on_units.shape[1]], values[self.on_units.shape[1] :]
        first = self.on_units @ of_units
        if not np.count_nonzero(of_added):
            return np.concatenate([first, first.take(self.stem, axis=0)])
        second = (first + self.on_added @ of_added).take(self.stem, axis=0)
        second += (self.sign * of_added.take(self.imperfection, axis=0).T).T
        return np.concatenate([first, second])

    def __abs__(self) -> "AddedWeights":
        return self._sizes

    @cached_property
    def _sizes(self) -> "AddedWeights":
        return AddedWeights(abs(self.on_units), abs(self.on_added), self.stem, self.imperfection, abs(self.sign))

    def __getitem__(self, state: int) -> np.ndarray:
        if (further := state - len(self.on_units)) < 0:
            return np.append(self.on_units[state], np.zeros(self.on_added.count))
        added = self.on_added[self.stem[further]]
        added[self.imperfection[further]] += self.sign[further]
        return np.append(self.on_units[self.stem[further]], added)
