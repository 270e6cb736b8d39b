"""Second order is solved under compression alone. Near the critical load that is not enough: a bent member resists
sideways a little less, and a few per cent off the critical factor can double what it has to steady."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from design.calc import Check, Text
from design.checks.common import Context
from design.demand import act_together
from design.verification.second_order.equilibrium import past_critical
from design.verification.second_order.imperfections import Imperfections
from design.verification.second_order.low_modes import LowModes
from design.verification.second_order.parts import Part, imperfect, part_of, without_loads
from design.verification.second_order.shares import nothing
from design.verification.second_order.stiffness import softened, without_creep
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
    context: Context,
    low_modes: LowModes,
    in_plane: SecondOrder,
    share: np.ndarray,
    combinations: np.ndarray,
    largest: np.ndarray,
) -> Iterator[Part | Check]:
    """The lowest modes of these `combinations` once more, under all forces. They load the sections only, since a
    member's own check has its bending in M_cr.

    Creep counts for compression and not for tipping. So where it is in the `share`, the moments shrink alike.
    """
    demand, plane = context.demand, context.structure.plane
    lowest = np.array([one.sideways if plane else one.lowest for one in context.stability.lengths.envelopes])
    near = combinations[lowest[combinations] * share.min() < _NEAR]
    if not len(near):
        return
    together = act_together(demand)
    if not any(map(context.stability.can_twist, np.flatnonzero(together).tolist())):
        return
    stable = softened(replace(demand.sideways.in_space(), bends=()), share)
    problem, limits, solved = (
        SecondOrder(stable, without_loads(demand), largest),
        Imperfections(context, stable.system),
        [],
    )
    for index in counted("second order", near.tolist()):
        forces, crept = all_forces(context, index, together), share / without_creep(context)[index]
        forces = {name: one if name == "N" else one.times(crept) for name, one in forces.items()}
        sway = limits.greatest_sway(demand.combinations.high[index])
        if not (shapes := list(_like_modes(context, low_modes, forces["N"], float(share.min()), limits, sway))):
            continue
        if loaded := problem.under(forces):
            solved.append((imperfect(index, [_BENT] * len(shapes)), loaded.imperfect(shapes)))
        else:
            yield past_critical(context, stable, forces, demand.loading(demand.fully_loaded(), index))
    if solved and (part := part_of(context, problem, solved, in_plane if plane else None)):
        yield replace(part, on_members={name: nothing(one) for name, one in part.on_members.items()})


def _like_modes(
    context: Context, low_modes: LowModes, axial: Curves, share: float, limits: Imperfections, sway: float
) -> Iterator[Imperfection]:
    modes, low = low_modes.below(partial(context.critical.about_z.shapes, {"N": axial}), _NEAR / share)
    for mode in low:
        fading = min((_NEAR - modes.factors[mode] * share) / (_NEAR - _IN_FULL), 1)
        yield limits.like_mode(modes, mode, axial, sway, fading)
