"""In space, posts, purlins and struts keep a beam from tipping. Its imperfection loads them as it tries to."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from design.checks.common import Context
from design.demand import DRIVE_TO_TIP, FORCES
from design.verification.second_order.imperfections import FOR_TWISTING, Imperfections
from design.verification.second_order.low_modes import LowModes
from fem.curves import Curves
from fem.elements import Forces
from fem.solvers import Imperfection

# From this critical factor on, a beam does not count as tipping (EN 1993-1-1, 6.3.2.2(4)). Its imperfection fades
# towards that from the second factor on, so that no force jumps.
_HARMLESS, _IN_FULL = 1 / 0.4**2, 4.0
# A member's own mode is this one if their factors agree so closely.
_SAME = 1.01


class Tipping(NamedTuple):
    """`steadying` are the bars that tip neither in this mode nor sooner. The others have their own check for it."""

    shape: Imperfection
    steadying: np.ndarray


def may_tip(context: Context) -> bool:
    """Whether a member in space is bent and free to tip, with others that could hold it."""
    structure, bars = context.structure, range(len(context.members))
    if structure.plane or structure.embedment or len(context.demand.topology.runs) == 1:
        return False
    return not context.demand.sideways.plain.all() and any(map(context.stability.can_twist, bars))


def all_forces(context: Context, combination: int) -> Forces:
    """The greatest compression of any pattern, and the other forces under full load."""
    demand, axial = context.demand, context.stability.lengths.most_compressed
    forces = {name: demand.curves(name).combined(demand.combinations.high[[combination]]) for name in FORCES[1:]}
    return forces | {"N": Curves(axial.pieces, axial.coefficients[[combination]])}


def tipping_modes(
    context: Context, low_modes: LowModes, forces: Forces, limits: Imperfections, sway: float
) -> Iterator[Tipping]:
    """The low modes under bending, each scaled to the sway or to the bow for lateral-torsional buckling."""
    critical, bars = context.critical, context.structure.bars
    free = np.array([not bar.sheathed for bar in bars])
    if not critical.tipping_shapes(forces, free, 1).factors.min(initial=np.inf) < _HARMLESS:
        return
    bent = np.array([context.stability.can_twist(bar) for bar in range(len(bars))])
    modes, low = low_modes.below(partial(critical.tipping_shapes, forces, free), _HARMLESS)
    own = critical.tipping(forces, bent, DRIVE_TO_TIP).driven
    share = FOR_TWISTING if all(bar.material.kind == "steel" for bar in bars) else 1.0
    for mode in low:
        if (steadying := own > _SAME * modes.factors[mode]).any():
            fading = min((_HARMLESS - modes.factors[mode]) / (_HARMLESS - _IN_FULL), 1)
            yield Tipping(limits.like_mode(modes, mode, sway, fading * share), steadying)
