"""An eigenproblem falls into the blocks of unknowns that do not touch each other, such as pin-ended struts."""

from typing import TypeAlias

import numpy as np
from scipy import sparse

from fem.elements import Matrix
from fem.solvers.eigen import Spectrum, Stiffness, block_of, stacked_modes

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


def lowest_of_all_blocks(stiffness: Stiffness, g: Matrix, count: int) -> tuple[np.ndarray, np.ndarray]:
    """Block by block, so that equal, unconnected struts cannot hide each other."""
    factors, vectors = [np.empty(0)], [np.empty((g.shape[0], 0))]
    for index in independent_blocks(stiffness, g):
        if index.shape[1] <= SMALL_BLOCK:
            found, shapes, _ = small_block_modes(stiffness.k, g, index)
            best = np.argsort(found, kind="stable")[:count]
            factors.append(found[best])
            vectors.append(shapes[:, best] if isinstance(shapes, np.ndarray) else shapes[:, best].toarray())
            continue
        for unknowns in index:
            modes = Spectrum(stiffness.block(unknowns), block_of(g, unknowns)).lowest(count)
            factors.append(modes.factors[:count])
            vectors.append(np.zeros((g.shape[0], len(factors[-1]))))
            vectors[-1][unknowns] = modes.vectors[:, :count]
    best = np.argsort(np.concatenate(factors), kind="stable")[:count]
    return np.concatenate(factors)[best], np.hstack(vectors)[:, best]
