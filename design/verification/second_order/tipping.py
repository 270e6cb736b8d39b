"""Posts, purlins and struts keep a beam from tipping. Its imperfection loads them as it tries to."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from design.calc import Check, Text
from design.checks.common import Context
from design.demand import DRIVE_TO_TIP, FORCES
from design.verification.second_order.imperfections import FOR_TWISTING, Imperfections
from design.verification.second_order.lateral import Group, Lateral
from design.verification.second_order.low_modes import LowModes
from design.verification.second_order.parts import Part, imperfect, part_of
from design.verification.second_order.stiffness import without_creep
from fem import counted
from fem.elements import Forces
from fem.solvers import Imperfection

# From this critical factor on, a beam does not count as tipping (EN 1993-1-1, 6.3.2.2(4)). Its imperfection fades
# towards that from the second factor on, so that no force jumps.
_HARMLESS, _IN_FULL = 1 / 0.4**2, 4.0
# A member's own mode is this one if their factors agree so closely.
_SAME = 1.01

_TIPPING = Text("an imperfection like a mode in which a beam tips", "einer Imperfektion wie eine Kippfigur")


class Tipping(NamedTuple):
    """`steadying` are the bars that tip neither in this mode nor sooner. The others have their own check for it."""

    shape: Imperfection
    steadying: np.ndarray


def may_tip(context: Context) -> bool:
    """Whether a member is bent and free to tip, with others that could hold it."""
    if context.structure.embedment or len(context.demand.topology.runs) == 1:
        return False
    return any(map(context.stability.can_twist, np.flatnonzero(~context.demand.sideways.plain).tolist()))


def tipping(group: Group) -> Iterator[Part | Check]:
    """Without creep, which no standard applies to tipping."""
    context, demand = group.context, group.context.demand
    if not may_tip(context):
        return
    share = without_creep(context)[group.combinations[0]]
    lateral, solved, steadying = Lateral(context, demand.sideways.in_space(), share, group.largest), [], []
    for index in counted("second order", group.combinations.tolist()):
        forces = all_forces(context, index, ~demand.sideways.plain)
        sway = lateral.limits.greatest_sway(demand.combinations.high[index])
        modes = list(_tipping_modes(context, group.low_modes, forces, lateral.limits, sway))
        if modes and (loaded := lateral.under(forces, group.full_load(index))):
            solved.append((imperfect(index, [_TIPPING] * len(modes)), loaded.imperfect([one.shape for one in modes])))
            steadying += [one.steadying for one in modes]
    yield from lateral.failures
    if solved and (part := part_of(context, lateral.problem, solved, group.in_plane, np.array(steadying))):
        yield part


def all_forces(context: Context, combination: int, bars: np.ndarray) -> Forces:
    """In the marked `bars`: the greatest compression of any pattern, and the other forces under full load."""
    demand = context.demand
    forces = {name: demand.curves(name).combined(demand.combinations.high[[combination]]) for name in FORCES[1:]}
    forces["N"] = context.stability.lengths.pressed_in(combination)["N"]
    return {name: one.times(bars) for name, one in forces.items()}


def _tipping_modes(
    context: Context, low_modes: LowModes, forces: Forces, limits: Imperfections, sway: float
) -> Iterator[Tipping]:
    """The low modes under bending, each scaled to the sway or to the bow for lateral-torsional buckling."""
    critical, bars = context.critical, context.structure.bars
    joined = ~context.demand.sideways.plain
    free = joined & [not bar.sheathed for bar in bars]
    if not critical.tipping_shapes(forces, free, 1).factors.min(initial=np.inf) < _HARMLESS:
        return
    bent = joined & [context.stability.can_twist(bar) for bar in range(len(bars))]
    modes, low = low_modes.below(partial(critical.tipping_shapes, forces, free), _HARMLESS)
    own = critical.tipping(forces, bent, DRIVE_TO_TIP).driven
    share = FOR_TWISTING if all(bar.material.kind == "steel" for bar in bars) else 1.0
    for mode in low:
        if (steadying := joined & (own > _SAME * modes.factors[mode])).any():
            fading = min((_HARMLESS - modes.factors[mode]) / (_HARMLESS - _IN_FULL), 1)
            shape = limits.like_mode(modes, mode, forces["N"], sway / share, fading * share, joined & ~steadying)
            yield Tipping(shape, steadying)
