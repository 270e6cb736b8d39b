"""A buckling mode as the sole imperfection of the second-order method, in the size that each material asks for."""

import numpy as np

from design.checks.common import Context
from design.checks.steel import SteelMember
from design.checks.timber import TimberMember
from design.verification.second_order.equal_modes import separated
from design.verification.second_order.imperfections import Imperfections, Sway
from design.verification.second_order.low_modes import deflecting
from fem.curves import Curves
from fem.solvers import Imperfection, Shapes, imperfections

_T = np.linspace(0, 1, 17)
# A mode in which the compressed members hardly bend would need more than this many times the sway and the bows. The
# more it would need, the less it gets, down to just those.
_HARDLY_BENT = 4.0
# Timber takes part in a mode from this share of the steepest slope.
_TAKES_PART = 0.3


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
    slopes, limit = imperfections.like(shapes.deflections, mode), limits.limit(shapes, mode, axial, sway)
    compression, sizes = context.demand.topology.greatest_in_run(-axial.extremes().min[0]), []
    for among in np.ones(len(compression), dtype=bool), limits.near(slopes, axial) > 0:
        of_steel = _by_steel(context, slopes, compression * among, float(shapes.factors[mode]))
        if of_timber := _by_timber(context, slopes, compression, among):
            sizes.append(max(min(of_steel or 0.0, limit), of_timber))
        elif of_steel is None or of_steel > _HARDLY_BENT * limit:
            sizes.append(max((_HARDLY_BENT * limit) ** 2 / of_steel if of_steel else 0.0, limit))
        else:
            sizes.append(of_steel)
    by_all, by_drivers = sizes
    return max(by_all, min(by_drivers, limit))


def _by_timber(context: Context, slopes: tuple[Curves, ...], compression: np.ndarray, among: np.ndarray) -> float:
    """The marked bars are as steep as a sine with the rise of the bow. 0 if no pressed timber takes part."""
    members, bar = context.members, slopes[0].pieces.bar
    steepness = np.sqrt(sum(one.sampled(_T)[0] ** 2 for one in slopes)).max(axis=1) * among[bar]
    moving = np.unique(bar[(steepness >= _TAKES_PART * steepness.max()) & (steepness * compression[bar] > 0)])
    rises = [members[one].bow("y") for one in moving if isinstance(members[one], TimberMember)]
    return float(np.pi * max(rises) / steepness.max()) if rises else 0.0


def _by_steel(context: Context, slopes: tuple[Curves, ...], compression: np.ndarray, factor: float) -> float | None:
    """So that the mode's own moment is e_0 N_cr in the section that its compression and bending use most."""
    system, best, scale = context.structure.system, 0.0, None
    steel = [member for member in context.members if isinstance(member, SteelMember) and compression[member.index]]
    for axis, bend, slope in zip("yz", system.layout.bends, slopes, strict=False):
        curvature = np.maximum.reduceat(np.abs(slope.slope().sampled(_T)[0]).max(axis=1), slope.pieces.bounds[:-1])
        for member in steel:
            force, value = compression[member.index], member.sheet.value
            moment = system.rigidity[member.index, bend + 1] * curvature[member.index]
            use = force * moment / (value("A") * value(f"W_pl_{axis}") * value("f_y") ** 2)
            if use > best * (1 + 1e-6):
                best, scale = use, member.bow_of_mode(axis, factor * force) * factor * force / moment
    return scale
