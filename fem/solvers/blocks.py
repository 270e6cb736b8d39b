"""An eigenproblem falls into the blocks of unknowns that do not touch each other, such as pin-ended struts."""

from typing import TypeAlias

import numpy as np
from scipy import sparse

from fem.elements import Matrix
from fem.solvers.eigen import Modes, Spectrum, Stiffness, block_of, stacked_modes

SMALL_BLOCK = 60
_PARTITIONS_KEPT = 8

Vectors: TypeAlias = np.ndarray | sparse.csc_array


def independent_blocks(stiffness: Stiffness, g: Matrix) -> list[np.ndarray]:
    """The unknowns of the loaded blocks, as (blocks, unknowns) for each size."""
    from scipy.sparse.csgraph import connected_components

    scale, known = 1 / np.sqrt(stiffness.k.diagonal()), stiffness.partitions
    loaded = _couplings(g, scale)
    if (key := loaded.tobytes()) not in known:
        if len(known) > _PARTITIONS_KEPT:
            known.clear()
        edges = np.hstack([_couplings(stiffness.k, scale), loaded])
        count, label = connected_components(sparse.csr_array((np.ones(edges.shape[1]), edges), g.shape), directed=False)
        sizes = np.bincount(label) * (np.bincount(label[loaded[0]], minlength=count) > 0)
        order = np.argsort(label, kind="stable")
        known[key] = [order[sizes[label[order]] == size].reshape(-1, size) for size in np.unique(sizes[sizes > 0])]
    return known[key]


def _couplings(matrix: Matrix, scale: np.ndarray) -> np.ndarray:
    """(row | column, entries): those that are more than rounding."""
    if isinstance(matrix, np.ndarray):
        size = np.abs(matrix) * scale * scale[:, None]
        return np.array((size > 1e-13 * size.max(initial=0)).nonzero())
    row = np.repeat(np.arange(len(scale)), np.diff(matrix.indptr))
    size = np.abs(matrix.data) * scale[row] * scale[matrix.indices]
    kept = size > 1e-13 * size.max(initial=0)
    return np.array([row[kept], matrix.indices[kept]])


def small_block_modes(k: Matrix, g: Matrix, index: np.ndarray) -> tuple[np.ndarray, Vectors, np.ndarray]:
    """Factors, vectors and block numbers of all modes of equally sized blocks."""
    factors, vectors = stacked_modes(_stack(k, index), _stack(g, index))
    block, mode = np.isfinite(factors).nonzero()
    if isinstance(k, np.ndarray):
        dense = np.zeros((len(k), len(block)))
        dense[index[block], np.arange(len(block))[:, None]] = vectors[block, :, mode]
        return factors[block, mode], dense, block
    entries = (vectors[block, :, mode].ravel(), index[block].ravel(), np.arange(len(block) + 1) * index.shape[1])
    return factors[block, mode], sparse.csc_array(entries, shape=(k.shape[0], len(block))), block


def _stack(matrix: Matrix, index: np.ndarray) -> np.ndarray:
    if isinstance(matrix, np.ndarray):
        return matrix[index[:, :, None], index[:, None, :]]
    blocks, size = index.shape
    slot, stack = np.full(matrix.shape[0], -1), np.zeros((index.size, size))
    slot[index.ravel()] = np.arange(index.size)
    row, column = np.repeat(slot, np.diff(matrix.indptr)), slot[matrix.indices]
    inside = (row >= 0) & (row // size == column // size)
    stack[row[inside], column[inside] % size] = matrix.data[inside]
    return stack.reshape(blocks, size, size)


class Lowest:
    """Collects the lowest `count` modes of all blocks. `factors` are ascending, with a column of `vectors` each."""

    def __init__(self, unknowns: int, count: int) -> None:
        self.factors, self.vectors, self._count = np.empty(0), np.empty((unknowns, 0)), count
        self._searched_to = np.inf

    def add_small(self, factors: np.ndarray, vectors: Vectors) -> None:
        best = np.argsort(factors, kind="stable")[: self._count]
        self._add(factors[best], vectors[:, best] if isinstance(vectors, np.ndarray) else vectors[:, best].toarray())

    def add_large(self, unknowns: np.ndarray, modes: Modes) -> None:
        factors = modes.factors[: self._count]
        vectors = np.zeros((len(self.vectors), len(factors)))
        vectors[unknowns] = modes.vectors[:, : self._count]
        self._add(factors, vectors)
        if not modes.complete:
            self._searched_to = min(self._searched_to, modes.factors[-1])

    def has(self, count: int) -> bool:
        """Whether no block can have a further mode among so many."""
        return count <= len(self.factors) and bool(self.factors[count - 1] <= self._searched_to)

    def _add(self, factors: np.ndarray, vectors: np.ndarray) -> None:
        factors = np.append(self.factors, factors)
        best = np.argsort(factors, kind="stable")[: self._count]
        self.factors, self.vectors = factors[best], np.hstack([self.vectors, vectors])[:, best]


def lowest_of_all_blocks(stiffness: Stiffness, g: Matrix, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Block by block, so that equal, unconnected struts cannot hide each other."""
    lowest = Lowest(g.shape[0], count)
    for index in independent_blocks(stiffness, g):
        if index.shape[1] <= SMALL_BLOCK:
            lowest.add_small(*small_block_modes(stiffness.k, g, index)[:2])
            continue
        for unknowns in index:
            lowest.add_large(unknowns, Spectrum(stiffness.block(unknowns), block_of(g, unknowns)).lowest(count))
    return lowest.factors, lowest.vectors
