"""Second order is solved under compression alone. Near the critical load that is not enough: a bent member resists
sideways a little less, and a few per cent off the critical factor can double what it has to steady."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from design.calc import Check, Text
from design.checks.common import Context
from design.demand import act_together
from design.verification.second_order.imperfections import Imperfections
from design.verification.second_order.lateral import Group, Lateral
from design.verification.second_order.low_modes import LowModes
from design.verification.second_order.parts import Part, imperfect, part_of
from design.verification.second_order.shares import nothing
from design.verification.second_order.stiffness import without_creep
from design.verification.second_order.tipping import all_forces
from fem import counted
from fem.curves import Curves
from fem.solvers import Imperfection

# A mode's imperfection comes in below the first critical factor with design stiffness, and in full from the second.
_NEAR, _IN_FULL = 2.0, 1.5

_BENT = Text(
    "an imperfection like a buckling mode, amplified by compression and bending",
    "einer Imperfektion wie eine Knickfigur, vergrößert durch Druck und Biegung",
)


def near_critical(group: Group) -> Iterator[Part | Check]:
    """The lowest modes once more, under all forces. They load the sections only, since a member's own check has its
    bending in M_cr.

    Creep counts for compression and not for tipping. So where it lowers the stiffness, the moments shrink alike.
    """
    context, demand, least = group.context, group.context.demand, float(group.share.min())
    envelopes = context.stability.lengths.envelopes
    lowest = np.array([one.sideways if group.in_plane else one.lowest for one in envelopes])
    near = group.combinations[lowest[group.combinations] * least < _NEAR]
    if not len(near):
        return
    together = act_together(demand)
    if not any(map(context.stability.can_twist, np.flatnonzero(together).tolist())):
        return
    lateral, solved = Lateral(context, demand.sideways.in_space(), group.share, group.largest), []
    crept = group.share / without_creep(context)
    for index in counted("second order", near.tolist()):
        forces = all_forces(context, index, together)
        forces = {name: one if name == "N" else one.times(crept[index]) for name, one in forces.items()}
        sway = lateral.limits.greatest_sway(demand.combinations.high[index])
        shapes = list(_like_modes(context, group.low_modes, forces["N"], least, lateral.limits, sway))
        if shapes and (loaded := lateral.under(forces, group.full_load(index))):
            solved.append((imperfect(index, [_BENT] * len(shapes)), loaded.imperfect(shapes)))
    yield from lateral.failures
    if solved and (part := part_of(context, lateral.problem, solved, group.in_plane)):
        yield replace(part, on_members={name: nothing(one) for name, one in part.on_members.items()})


def _like_modes(
    context: Context, low_modes: LowModes, axial: Curves, share: float, limits: Imperfections, sway: float
) -> Iterator[Imperfection]:
    modes, low = low_modes.below(partial(context.critical.about_z.shapes, {"N": axial}), _NEAR / share)
    for mode in low:
        fading = min((_NEAR - modes.factors[mode] * share) / (_NEAR - _IN_FULL), 1)
        yield limits.like_mode(modes, mode, axial, sway, fading)
