"""How large the imperfection like a mode is.

The mode is scaled until a member reaches the standard's sway or bow, but that member must drive it. A short strut that
only steadies can turn far more than the column that it holds, and would leave that column almost straight.

The members' own imperfections add up to a share of that mode: the mean of the factors with which each alone would reach
its limit, weighted by the work of its forces. The scale is never more than that, and never much less.

In each function, `reach` is by bar the share of its limit that its member has in the mode as it is given.
"""

import numpy as np

from design.structure import Topology
from fem.curves import Curves, Pieces
from fem.elements import basis

# A member begins to limit a mode where it is this share as near to its own Euler load as the drivers are, and does so
# in full from the second figure.
_AS_NEAR = 0.25, 0.5
# Chords that all lean by the sway add up to 4 / π of a sine whose steepest chord does.
_LEAST = 0.75
# An imperfection has no twist. Shift and twist do equal work in a beam that tips, so near the critical load the shift
# alone must be twice that of the whole mode.
_WITHOUT_TWIST = 2.0
# A post under it limits that mode in full where its force does this share of the beam's work.
_PRESSING = 0.1
# The mode still keeps this share of what beam and post add up to.
_LEAST_IN_TIPPING = 0.5


def near_buckling(topology: Topology, rigidity: np.ndarray, slopes: tuple[Curves, ...], axial: Curves) -> np.ndarray:
    """By bar, how far it limits a mode under the one case of `axial`, from 0 to 1.

    `rigidity` is EI (axis, bars). Each axis counts as far as the member moves about it.
    """
    by_axis = np.array([work_of((one,), axial) for one in slopes])
    if not (work := by_axis.sum(axis=0)).any():
        return np.ones(len(work))
    length = np.array([run.length for run in topology.runs])[topology.run_of]
    moving = np.array([np.bincount(topology.run_of, one)[topology.run_of] for one in by_axis])
    flexibility = (moving / rigidity[: len(slopes)]).sum(axis=0) / np.maximum(moving.sum(axis=0), 1e-300)
    near = topology.greatest_in_run(-axial.extremes().min[0] * flexibility) * length**2
    return np.interp(near / np.average(near, weights=work), _AS_NEAR, (0, 1))


def scale_of_buckling(near: np.ndarray, slopes: tuple[Curves, ...], axial: Curves, reach: np.ndarray) -> float:
    """`near` is from `near_buckling`."""
    if not ((work := work_of(slopes, axial)) * reach).any():
        return _limited(reach, near)
    added_up = _added_up(reach, work)
    return min(max(_limited(reach, near), _LEAST * added_up), added_up)


def scale_of_tipping(
    topology: Topology,
    rigidity: np.ndarray,
    slopes: tuple[Curves, ...],
    critical: Curves,
    tips: np.ndarray,
    reach: np.ndarray,
) -> float:
    """For one in which the marked bars tip. `critical` are the axial forces times its factor, and `rigidity` is EI_z.

    The work of their moments is about that which bends them sideways.
    """
    bending = tips * rigidity * _along_bars(slopes[-1].pieces, slopes[-1].slope().sampled(basis.POINTS)[0] ** 2)
    if not bending.any():
        return _limited(reach, np.ones(len(reach)))
    work, run_of = work_of(slopes, critical), topology.run_of
    pressing = np.bincount(run_of, work)[run_of] / (_PRESSING * np.bincount(run_of, bending).max())
    limiting = np.where(tips, 1, pressing).clip(max=1)
    doubled = reach / np.where(tips, _WITHOUT_TWIST, 1)
    scale = min(_limited(doubled, limiting), _added_up(doubled, bending + work))
    return max(scale, _LEAST_IN_TIPPING * _added_up(reach, bending + work))


def _limited(reach: np.ndarray, limiting: np.ndarray) -> float:
    return 1 / max(float((limiting * reach).max()), 1e-300)


def _added_up(reach: np.ndarray, work: np.ndarray) -> float:
    driving = work * reach > 0
    return float(np.average(1 / reach[driving], weights=work[driving]))


def work_of(slopes: tuple[Curves, ...], axial: Curves) -> np.ndarray:
    """By bar, that of its compression on these slopes."""
    pieces = slopes[0].pieces
    compression = -axial.on(pieces).sampled(basis.POINTS)[0].clip(max=0)
    return _along_bars(pieces, compression * sum(one.sampled(basis.POINTS)[0] ** 2 for one in slopes))


def _along_bars(pieces: Pieces, values: np.ndarray) -> np.ndarray:
    """The integrals of values at the Gauss points."""
    return np.bincount(pieces.bar, values @ basis.WEIGHTS * pieces.size)
