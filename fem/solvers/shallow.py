"""Shallow structures, whose compression grows as they deflect until they snap through.

No eigenvalue shows this. It needs the shortening ½ ∫ slope² of each compressed bar's chord, which makes equilibrium
non-linear (von Kármán). Newton's method runs on the displacements and on the added axial forces n together.

Any other member shortens only as its chord turns. Without that, a triangle would strain as it tilts. Its sag is left
out, since first order can overrate that of a slender tie many times.
"""

import numpy as np
from scipy import sparse

from fem.curves import Curves
from fem.elements import basis, gather, rows
from fem.model import AXIAL
from fem.solvers.banded import positive_solver
from fem.solvers.imperfections import Imperfection, slopes_on
from fem.solvers.increments import SecondOrder

_TOLERANCE = 1e-4
_MOST_STEPS = 30


def added_axial_forces(
    problem: SecondOrder, factors: np.ndarray, axial: Curves, imperfection: Imperfection
) -> np.ndarray | None:
    """n for each bar, under these factors on the unit cases, whose axial force of first order is `axial`.

    None if there is no equilibrium on the way from the unloaded structure.
    """
    mesh, unknowns = problem.mesh, problem.mesh.unknowns
    bars, free, of_point = len(mesh.system.length), mesh.free, mesh.bar.repeat(len(basis.POINTS))
    weight = (mesh.size[:, None] * basis.WEIGHTS).ravel()
    first = weight * np.tile(problem.geometric.sample({"N": axial}, "N"), (mesh.planes, 1)).ravel()
    pressed = np.bincount(of_point, first) < 0
    # The chords of the other bars follow the Gauss points, as if they were further ones.
    others, chords = _chords(problem, weight, np.flatnonzero(~pressed))
    with_chords = sparse.vstack([sparse.eye_array(len(weight)), chords], format="csr")
    slopes, of_bar = with_chords @ problem.geometric.slopes, gather(np.append(of_point, others), bars)
    shortens, first = np.append(weight * pressed[of_point], mesh.system.length[others]), np.pad(first, (0, len(others)))
    k = unknowns.stiffness[:, AXIAL, AXIAL]
    along = rows(unknowns.compatibility[:, [AXIAL]], unknowns.of_bars, mesh.total)
    bending = problem.stiffness - along.T @ sparse.diags_array(k) @ along
    initial = with_chords @ slopes_on(mesh, imperfection).ravel()
    deflected = initial + slopes @ (problem.first_order @ factors)

    moves, n, last = np.zeros(mesh.total), np.zeros(bars), np.inf
    for _ in range(_MOST_STEPS):
        slope, pull = deflected + slopes @ moves, first + shortens * (of_bar @ n)
        misfit = along @ moves + of_bar.T @ (shortens * (slope**2 - initial**2) / 2) - n / k
        stretch = along + of_bar.T @ sparse.diags_array(shortens * slope) @ slopes
        unbalanced = bending @ moves + along.T @ n + slopes.T @ (pull * slope)
        tangent = bending + slopes.T @ sparse.diags_array(pull) @ slopes + stretch.T @ sparse.diags_array(k) @ stretch
        if not (solver := positive_solver(sparse.csr_array(tangent)[free][:, free])):
            return None
        step = np.zeros(mesh.total)
        step[free] = -solver((unbalanced + stretch.T @ (k * misfit))[free])
        moves, n = moves + step, n + k * (stretch @ step + misfit)
        size = float(np.sqrt(shortens @ (slopes @ step) ** 2 / (shortens @ slope**2 + 1e-300)))
        if size <= _TOLERANCE:
            return n
        # Below the limit the steps shrink. One that grows has leapt to the equilibrium beyond the snap.
        if size > max(last, 0.1):
            return None
        last = size
    return None


def _chords(problem: SecondOrder, weight: np.ndarray, bars: np.ndarray) -> tuple[np.ndarray, sparse.csr_array]:
    """From the slopes at the Gauss points, which have that `weight`, to the turn of the chords of these bars' runs.

    It has a component along each global axis. Returns the bar of each row too.
    """
    mesh, runs, system = problem.mesh, problem.runs, problem.mesh.system
    count, along = system.layout.translations, system.axes[:, AXIAL, : system.layout.translations]
    sense = np.sign(np.vecdot(along, along[np.unique(runs, return_index=True)[1][runs]]))
    bar, plane = (one.repeat(len(basis.POINTS)) for one in (mesh.bar, mesh.group // len(runs)))
    share = weight * (sense / np.bincount(runs, system.length)[runs])[bar]
    across = system.axes[bar, np.array(system.layout.bends)[plane], :count] * share[:, None]
    of_bars = gather(runs[bars], runs.max() + 1) @ gather(runs[bar], runs.max() + 1).T
    return np.tile(bars, count), sparse.csr_array(
        sparse.vstack([of_bars @ sparse.diags_array(one) for one in across.T])
    )
