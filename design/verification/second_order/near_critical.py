"""Second order is solved under compression alone. Near the critical load that is not enough: a bent member resists
sideways a little less, and a few per cent off the critical factor can double what it has to steady."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from design.calc import Text
from design.checks.common import Context
from design.demand import act_together
from design.verification.second_order.imperfections import Imperfections
from design.verification.second_order.low_modes import LowModes
from design.verification.second_order.parts import Part, imperfect, part_of, without_loads
from design.verification.second_order.shares import nothing
from design.verification.second_order.stiffness import softened
from design.verification.second_order.tipping import all_forces
from fem import counted
from fem.curves import Curves
from fem.solvers import Imperfection, SecondOrder

# A mode's imperfection comes in below the first critical factor with design stiffness, and in full from the second.
_NEAR, _IN_FULL = 2.0, 1.5

_BENT = Text(
    "an imperfection like a buckling mode, amplified by compression and bending",
    "einer Imperfektion wie eine Knickfigur, vergrößert durch Druck und Biegung",
)


def near_critical(
    context: Context, low_modes: LowModes, in_plane: SecondOrder, combinations: np.ndarray, largest: np.ndarray
) -> Iterator[Part]:
    """The lowest modes of these `combinations` once more, under all forces. They load the sections only, since a
    member's own check has its bending in M_cr. The stiffness is without creep, as in the check of the system."""
    demand, plane = context.demand, context.structure.plane
    shares = np.array([member.second_order_share() for member in context.members]).T
    lowest = np.array([one.sideways if plane else one.lowest for one in context.stability.lengths.envelopes])
    near = combinations[(lowest * shares.min(axis=1))[combinations] < _NEAR]
    if not len(near):
        return
    together = act_together(demand)
    if not any(map(context.stability.can_twist, np.flatnonzero(together).tolist())):
        return
    for share in np.unique(shares[near], axis=0):
        stable = softened(replace(demand.sideways.in_space(), bends=()), share)
        problem = SecondOrder(stable, without_loads(demand), largest)
        limits, solved = Imperfections(context, stable.system), []
        for index in counted("second order", near[(shares[near] == share).all(axis=1)].tolist()):
            forces = all_forces(context, index, together)
            sway = limits.greatest_sway(demand.combinations.high[index])
            shapes = list(_like_modes(context, low_modes, forces["N"], float(share.min()), limits, sway))
            # Past the critical load there is nothing to solve, and the check of the system fails.
            if shapes and (loaded := problem.under(forces)):
                solved.append((imperfect(index, [_BENT] * len(shapes)), loaded.imperfect(shapes)))
        if solved and (part := part_of(context, problem, solved, in_plane if plane else None)):
            yield replace(part, on_members={name: nothing(one) for name, one in part.on_members.items()})


def _like_modes(
    context: Context, low_modes: LowModes, axial: Curves, share: float, limits: Imperfections, sway: float
) -> Iterator[Imperfection]:
    modes, low = low_modes.below(partial(context.critical.about_z.shapes, {"N": axial}), _NEAR / share)
    for mode in low:
        fading = min((_NEAR - modes.factors[mode] * share) / (_NEAR - _IN_FULL), 1)
        yield limits.like_mode(modes, mode, sway, fading)
