"""Assembly and solution of the stiffness equations: one Cholesky factorisation for all load cases."""

from collections.abc import Callable
from functools import cache, lru_cache

import numpy as np
from scipy import sparse
from scipy.linalg.blas import dtbsv
from scipy.linalg.lapack import dpbsv, dpbtrf
from scipy.sparse.linalg import splu

from fem.elements import Unknowns
from fem.solvers.dissection import dissected, solve_by_fronts

# Past this many unknowns between the ends of a bar, a band costs more than nested dissection.
_WIDEST_BAND = 600
_NARROW_BAND = 64
# With fewer entries in a row and fewer rows, as in a plane frame, SuperLU's wide panels cost more than they save.
_THIN, _SMALL = 14, 50_000


def solve_stiffness(unknowns: Unknowns, forces: np.ndarray) -> tuple[np.ndarray, float]:
    """Displacements under `forces` (directions, case), and an estimate of how much rounding was magnified.

    The estimate is one step of inverse iteration on the matrix scaled to a unit diagonal. A mechanism makes it huge
    even where rounding leaves its pivot positive, and it is infinite where the factorisation fails.
    """
    order, groups = _order(unknowns)
    count = len(order)
    displacements = np.zeros(forces.shape)
    if not count:
        return displacements, 1.0
    number = np.zeros(len(forces), dtype=int) - 1
    number[order] = np.arange(count)
    b = unknowns.compatibility
    first, second = _lower_triangle(b.shape[2])
    entries = (b.transpose(0, 2, 1) @ (unknowns.stiffness @ b))[:, first, second]
    numbers = number[unknowns.of_bars]
    i, j = numbers[:, first], numbers[:, second]
    column = np.minimum(i, j)
    used = column >= 0
    column, offset, entries = column[used], np.abs(i - j)[used], entries[used]
    right = np.empty((count, forces.shape[1] + 1), order="F")
    right[:, :-1] = forces[order]
    diagonal = np.bincount(column, entries * (offset == 0), count) + unknowns.springs[order]
    scale = np.sqrt(diagonal)
    right[:, -1] = scale * patternless(count)
    if groups is None:
        solution = _by_band(column, offset, entries, diagonal, right)
    else:
        below = sparse.csc_array((entries * (offset > 0), (column + offset, column)), shape=(count, count))
        solution = solve_by_fronts(sparse.csc_array(below + sparse.diags_array(diagonal)), groups, right)
    if solution is None:
        return displacements, np.inf
    displacements[order] = solution[:, :-1]
    return displacements, float(np.abs(scale * solution[:, -1]).max())


def _by_band(
    column: np.ndarray, offset: np.ndarray, entries: np.ndarray, diagonal: np.ndarray, right: np.ndarray
) -> np.ndarray | None:
    count, width = len(diagonal), int(offset.max(initial=0)) + 1
    band = np.bincount(column * width + offset, entries, count * width).astype(float, copy=False).reshape(count, width)
    band[:, 0] = diagonal
    _, solution, failed = dpbsv(band.T, right, lower=True, overwrite_ab=True, overwrite_b=True)
    return None if failed else solution


def factorise(matrix: sparse.sparray) -> "sparse.linalg.SuperLU":
    """A symmetric matrix as L D Lᵀ: the diagonal of `.U` is D. Raises RuntimeError if it is singular."""
    # The rows of a symmetric matrix are its columns.
    columns = matrix.T if matrix.format == "csr" else sparse.csc_array(matrix)
    narrow = {"relax": 1, "panel_size": 2} if matrix.nnz < _THIN * matrix.shape[0] < _THIN * _SMALL else {}
    return splu(columns, permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options={"SymmetricMode": True}, **narrow)


def repeated_solver(matrix: sparse.sparray) -> Callable[[np.ndarray], np.ndarray]:
    """For one load after another on a positive definite matrix. A narrow band solves in half the time of SuperLU."""
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    rows = sparse.csr_array(matrix)
    order = reverse_cuthill_mckee(rows, symmetric_mode=True).astype(int)
    # The bubbles of a prism touch nothing else.
    order = order[np.diff(rows.indptr)[order] > 1]
    lower = sparse.tril(rows[order][:, order], format="coo")
    width = int((lower.row - lower.col).max(initial=0)) + 1
    if not len(order) or width > _NARROW_BAND:
        return factorise(matrix).solve
    band = np.zeros((width, len(order)), order="F")
    band[lower.row - lower.col, lower.col] = lower.data
    root, failed = dpbtrf(band, lower=True, overwrite_ab=True)
    if failed:
        return factorise(matrix).solve
    # With a copy of its transpose both sweeps run along columns, which takes a third less time than `dpbtrs`.
    flexibility, transpose = 1 / rows.diagonal(), np.zeros_like(root)
    for offset in range(width):
        transpose[-1 - offset, offset:] = root[offset, : len(order) - offset]

    def solve(load: np.ndarray) -> np.ndarray:
        moves = load * flexibility
        halfway = dtbsv(width - 1, root, load[order], lower=True, overwrite_x=True)
        moves[order] = dtbsv(width - 1, transpose, halfway, overwrite_x=True)
        return moves

    return solve


def positive_solver(matrix: sparse.sparray) -> Callable[[np.ndarray], np.ndarray] | None:
    """Solves with a symmetric matrix; None unless it is positive definite."""
    try:
        factor = factorise(matrix)
    except RuntimeError:
        return None
    return factor.solve if (factor.U.diagonal() > 0).all() else None


def _order(unknowns: Unknowns) -> tuple[np.ndarray, np.ndarray | None]:
    """The free directions in an order that keeps the band narrow, or else dissected, with the size of each group."""
    system, free = unknowns.system, unknowns.free
    ends, nodes = system.ends, len(system.supports)
    # Renumbering costs more than it can save in a small model.
    if nodes <= 40 or (spread := np.abs(ends[:, 0] - ends[:, 1]).max()) <= 12:
        return free.nonzero()[0], None
    from scipy.sparse.csgraph import reverse_cuthill_mckee

    graph = sparse.csr_array((np.ones(ends.size), (ends.ravel(), ends[:, ::-1].ravel())), shape=(nodes, nodes))
    by_node, sizes = reverse_cuthill_mckee(graph, symmetric_mode=True), None
    renumbered = np.abs(np.diff(np.argsort(by_node)[ends])).max()
    if min(spread, renumbered) * system.layout.size > _WIDEST_BAND:
        groups = dissected(system.coordinates, ends)
        of_nodes = free.reshape(nodes, -1).sum(axis=1)
        by_node, sizes = np.concatenate(groups), np.array([of_nodes[group].sum() for group in groups])
    elif renumbered >= spread:
        return free.nonzero()[0], None
    order = np.arange(len(free)).reshape(nodes, -1)[by_node].ravel()
    return order[free[order]], sizes


@lru_cache(maxsize=1)
def patternless(count: int) -> np.ndarray:
    """Numbers without a pattern, so that no mode of the structure is orthogonal to them."""
    return np.sin(np.arange(1.0, count + 1) ** 2)


@cache
def _lower_triangle(size: int) -> tuple[np.ndarray, ...]:
    return np.tril_indices(size)
