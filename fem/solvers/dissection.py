"""Cholesky's factorisation by nested dissection, for structures whose band would be wide.

A plane parts the nodes into two halves and those that join them, and so on in each half. The halves are eliminated
before their joint, each as one dense *front* with the later unknowns that it touches. Nearly all work is then LAPACK's.
"""

import itertools
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse
from scipy.linalg import blas, lapack

# So few nodes are not parted again.
_LEAF = 24


class _Front(NamedTuple):
    """The columns `own` of the factor: their diagonal block, and their rows `later`."""

    own: slice
    later: np.ndarray
    diagonal: np.ndarray
    below: np.ndarray


def dissected(coordinates: np.ndarray, ends: np.ndarray) -> list[np.ndarray]:
    """The nodes in groups, in the order of elimination."""
    return list(_groups(coordinates, np.arange(len(coordinates)), ends))


def _groups(coordinates: np.ndarray, nodes: np.ndarray, ends: np.ndarray) -> Iterator[np.ndarray]:
    """`ends` are those of the bars among these nodes, as places in `nodes`."""
    if len(nodes) > _LEAF:
        cuts = [_parted(along, ends) for along in coordinates[nodes].T]
        side = min(cuts, key=lambda one: (one == 2).sum() / max(min((one == 0).sum(), (one == 1).sum()), 1e-9))
        for half in (side == 0, side == 1):
            yield from _groups(coordinates, nodes[half], (np.cumsum(half) - 1)[ends[half[ends].all(axis=1)]])
        nodes = nodes[side == 2]
    yield nodes


def _parted(along: np.ndarray, ends: np.ndarray) -> np.ndarray:
    """For each node its half, 0 or 1, or 2 if it joins them. The half with fewer such nodes gives them."""
    side = (along > np.median(along) - 1e-9).astype(int)
    if side.sum() > 0.75 * len(side):
        side = (np.argsort(np.argsort(along, kind="stable")) >= len(along) // 2).astype(int)
    cut = ends[side[ends[:, 0]] != side[ends[:, 1]]]
    joints = [np.unique(cut[side[cut] == half]) for half in (1, 0)]
    side[min(joints, key=len)] = 2
    return side


def solve_by_fronts(lower: sparse.csc_array, sizes: np.ndarray, right: np.ndarray) -> np.ndarray | None:
    """`lower` is the matrix's lower triangle, and `sizes` count the unknowns of each group. None unless it is positive
    definite."""
    if (fronts := _factorised(lower, sizes[sizes > 0])) is None:
        return None
    values = np.array(right)
    for own, later, diagonal, below in fronts:
        values[own] = blas.dtrsm(1.0, diagonal, values[own], lower=True)
        values[later] -= below @ values[own]
    for own, later, diagonal, below in reversed(fronts):
        values[own] = blas.dtrsm(1.0, diagonal, values[own] - below.T @ values[later], lower=True, trans_a=True)
    return values


def _factorised(lower: sparse.csc_array, sizes: np.ndarray) -> list[_Front] | None:
    stops, fronts = np.cumsum(sizes), []
    # For each group, what earlier fronts have left: their later unknowns, and the matrix on those.
    waiting: list[list[tuple[np.ndarray, np.ndarray]]] = [[] for _ in sizes]
    for size, stop, updates in zip(sizes.tolist(), stops.tolist(), waiting, strict=True):
        own, starts = slice(stop - size, stop), lower.indptr[stop - size : stop + 1]
        entries = slice(starts[0], starts[-1])
        touched = np.unique(np.concatenate([lower.indices[entries], *(rows for rows, _ in updates)]))
        later = touched[touched >= stop]
        unknowns = np.append(np.arange(stop - size, stop), later)
        front = np.zeros((len(unknowns),) * 2, order="F")
        column = np.repeat(np.arange(size), np.diff(starts))
        front[np.searchsorted(unknowns, lower.indices[entries]), column] = lower.data[entries]
        while updates:
            rows, update = updates.pop()
            _add_lower(front, np.searchsorted(unknowns, rows), update)
        diagonal, failed = lapack.dpotrf(front[:size, :size], lower=True)
        if failed:
            return None
        below = np.empty((0, size))
        if len(later):
            below = blas.dtrsm(1.0, diagonal, front[size:, :size], side=1, lower=True, trans_a=True)
            update = blas.dsyrk(-1.0, below, 1.0, front[size:, size:], lower=True)
            waiting[np.searchsorted(stops, later[0], "right")].append((later, update))
        fronts.append(_Front(own, later, diagonal, below))
    return fronts


def _add_lower(front: np.ndarray, places: np.ndarray, update: np.ndarray) -> None:
    """One run of neighbouring columns at a time, from its diagonal down."""
    breaks = [0, *(np.flatnonzero(np.diff(places) > 1) + 1).tolist(), len(places)]
    for first, stop in itertools.pairwise(breaks):
        columns = front[:, places[first] : places[first] + stop - first]
        columns[places[first:]] += update[first:, first:stop]
