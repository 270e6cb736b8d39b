"""Sparse matrices from stacks of small ones."""

from typing import Any, TypeAlias

import numpy as np
from scipy import sparse

# Stands for `:` in the index of `np.add.at`, whose type hints know no slices.
ALL: Any = slice(None)
# Small problems are faster with dense matrices.
Matrix: TypeAlias = np.ndarray | sparse.csr_array


def rows(blocks: np.ndarray, columns: np.ndarray, width: int) -> sparse.csr_array:
    """The rows of `blocks` (n, r, c), one block below the other, with block i in `columns[i]`."""
    n, r, c = blocks.shape
    indices = np.broadcast_to(columns[:, None, :], blocks.shape).flatten()
    return sparse.csr_array((blocks.flatten(), indices, np.arange(n * r + 1) * c), shape=(n * r, width))


def block_diagonal(blocks: np.ndarray) -> sparse.csr_array:
    n, _, c = blocks.shape
    return rows(blocks, np.arange(n * c).reshape(n, c), n * c)


def gather(index: np.ndarray, width: int, weights: np.ndarray | float = 1.0) -> sparse.csr_array:
    """Row i picks entry `index[i]` times its weight, or nothing where the index is negative."""
    index = index.ravel()
    used = index >= 0
    data = (np.ravel(weights) * used)[used].astype(float)
    return sparse.csr_array((data, index[used], np.append(0, np.cumsum(used))), shape=(len(index), width))


def transposed(matrix: Matrix) -> Matrix:
    return matrix.T if isinstance(matrix, np.ndarray) else sparse.csr_array(matrix.T)


def between(left: Matrix, blocks: np.ndarray, right: Matrix) -> Matrix:
    """left times the block diagonal matrix times right."""
    if isinstance(right, np.ndarray):
        return left @ (blocks @ right.reshape(len(blocks), blocks.shape[2], -1)).reshape(left.shape[1], -1)
    middle = block_diagonal(blocks)
    middle.eliminate_zeros()
    return left @ (middle @ right)
