"""A buckling mode as the sole imperfection of the second-order method, in the size that each material asks for."""

import numpy as np

from design.checks.common import Context
from design.checks.steel import SteelMember
from design.checks.timber import TimberMember
from design.verification.second_order.drivers import work_of
from design.verification.second_order.equal_modes import separated
from design.verification.second_order.imperfections import Imperfections, Sway
from design.verification.second_order.low_modes import deflecting
from fem.curves import Curves
from fem.solvers import Imperfection, Shapes, imperfections

_T = np.linspace(0, 1, 17)
# A mode in which the compressed members hardly bend would need more than this many times the sway and the bows. The
# more it would need, the less it gets, down to just those.
_HARDLY_BENT = 4.0
# Timber begins to size a mode where its compression does the first share of the work, and in full from the second.
_TAKES_PART = 0.01, 0.05
# A steel section begins to size a mode at this share of the greatest use, so that nothing jumps as another takes over.
_RIVAL = 0.5


def of_modes(context: Context, limits: Imperfections, shapes: Shapes, axial: Curves, sway: Sway) -> list[Imperfection]:
    """`shapes` are those under the one case of `axial`."""
    shares = deflecting(shapes)
    parted = separated(shapes.select(shares > 0))
    return [
        imperfections.like(parted.deflections, mode, share * _size(context, limits, parted, mode, axial, sway))
        for mode, share in enumerate(shares[shares > 0].tolist())
    ]


def _size(context: Context, limits: Imperfections, shapes: Shapes, mode: int, axial: Curves, sway: Sway) -> float:
    """By all members, or up to the sway and the bows by the drivers alone. A light load on a member that only
    steadies must not make that the measure of the mode."""
    slopes, factor = imperfections.like(shapes.deflections, mode), float(shapes.factors[mode])
    limit, near = limits.limit_and_drivers(shapes, mode, axial, sway)
    steel, work = _Steel(context, slopes, axial, factor), work_of(slopes, axial)
    timber = np.array([isinstance(member, TimberMember) for member in context.members])
    sizes = []
    for among in np.ones(len(near)), near:
        of_steel = steel.size(among, limit)
        size = limit if of_steel is None else of_steel
        if share := np.interp((work * among) @ timber / max(work @ among, 1e-300), _TAKES_PART, (0, 1)):
            with_timber = max(min(of_steel or 0.0, limit), _by_timber(context, slopes, among))
            size += float(share) * (with_timber - size)
        sizes.append(size)
    by_all, by_drivers = sizes
    return max(by_all, min(by_drivers, limit))


def _by_timber(context: Context, slopes: tuple[Curves, ...], among: np.ndarray) -> float:
    """The bars are as steep as a sine with the rise of timber's bow, as far as they are `among` those that count.

    Where another is steeper, the mode is no bow of theirs but a kink at what it holds. It then grows by that ratio.
    """
    steepness = np.sqrt(sum(one.sampled(_T)[0] ** 2 for one in slopes)).max(axis=1)
    steepest = (steepness * among[slopes[0].pieces.bar]).max()
    rise = max(member.bow("y") for member in context.members if isinstance(member, TimberMember))
    return float(np.pi * rise / steepest * (steepness.max() / steepest))


class _Steel:
    """The steel sections in one mode of that `factor`, by EN 1993-1-1, 5.3.2(11)."""

    def __init__(self, context: Context, slopes: tuple[Curves, ...], axial: Curves, factor: float) -> None:
        self._members = [member for member in context.members if isinstance(member, SteelMember)]
        self._bars, self._factor = [member.index for member in self._members], factor
        in_run, axes = context.demand.topology.greatest_in_run, "yz"[: len(slopes)]

        def resistance(modulus: str) -> np.ndarray:
            return np.array([one.sheet.value(modulus) * one.sheet.value("f_y") for one in self._members])

        bounds = slopes[0].pieces.bounds[:-1]
        curvature = np.array([np.maximum.reduceat(one.slope().greatest(_T)[0], bounds) for one in slopes])
        moment = in_run(context.critical.rigidity[: len(axes)] * curvature)[:, self._bars]
        self._force = in_run(-axial.extremes().min[0])[self._bars]
        self._M_Rk = np.array([resistance(f"W_pl_{axis}") for axis in axes])
        # N / N_Rk by member, and the mode's M / M_Rk by axis and member.
        self._n, self._m = self._force / resistance("A"), moment / self._M_Rk

    def size(self, among: np.ndarray, limit: float) -> float | None:
        """By the section that its compression and bending use most. None if no pressed one bends."""
        use = self._n * self._m * among[self._bars]
        if not use.any():
            return None
        weights = np.interp(use / use.max(), (_RIVAL, 1), (0, 1))
        return max(
            float(weights[axis, one]) * self._by_section(axis, one, use.max() / self._n[one], limit)
            for axis, one in np.argwhere(weights).tolist()
        )

    def _by_section(self, axis: int, one: int, bent: float, limit: float) -> float:
        """So that the mode's own moment is e_0 N_cr there, where that is `bent` by this share of its resistance.

        Beyond the `limit`, that holds only while this section is the first to yield. One that merely steadies the mode
        may be sooner, and its lack of compression would ask for no imperfection at all.
        """
        critical_force = self._factor * self._force[one]
        e_0, chi = self._members[one].bow_of_mode("yz"[axis], critical_force)
        own = e_0 * critical_force / self._M_Rk[axis, one]
        if (size := float(own / bent)) <= limit:
            return size
        if size > _HARDLY_BENT * limit:
            size = (_HARDLY_BENT * limit) ** 2 / size
        left = 1 - chi * (self._n / self._n[one]).clip(max=1)
        still_first = own / (1 - chi) / (self._m / left).max()
        return max(min(size, float(still_first)), limit)
