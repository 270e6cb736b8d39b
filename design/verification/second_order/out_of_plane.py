"""Out of a plane frame's plane no load acts. Only imperfections do, and only where one member can steady another."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from design.calc import Check, Text
from design.demand import HARMLESS, act_together
from design.verification.second_order.kinks import Kinks
from design.verification.second_order.lateral import Group, Lateral
from design.verification.second_order.low_modes import SENSITIVE
from design.verification.second_order.parts import Part, imperfect, part_of
from design.verification.second_order.stiffness import held_by_timber
from fem import counted
from fem.solvers import imperfections

_SWAY = Text("a sway of 1/{sway:.0f} out of the plane", "Schiefstellung 1/{sway:.0f} aus der Ebene")
_MODE = Text("an imperfection like a mode out of the plane", "einer Imperfektion wie eine Knickfigur aus der Ebene")


def out_of_plane(group: Group) -> Iterator[Part | Check]:
    context, share = group.context, group.share
    demand, lengths = context.demand, context.stability.lengths
    if not (together := act_together(demand)).any():
        return
    part = demand.sideways.part
    # Where members meet at an angle, even a column may steady another by torsion.
    steadying = ((lengths.as_column[:, 1] < 1) | ~demand.sideways.plain | (np.ptp(share) > 0)) & together
    solved, lateral, kinks = [], None, None
    for index in counted("second order", group.combinations.tolist()):
        acting = np.isin(part, part[steadying[index]])
        axial = {"N": lengths.pressed_in(index)["N"].times(acting)}
        if not np.isfinite(lowest := lengths.envelopes[index].sideways) or not axial["N"].coefficients.any():
            continue
        lateral = lateral or Lateral(context, demand.sideways.flexural(), share, group.largest)
        if not (loaded := lateral.under(axial, group.full_load(index))):
            continue
        sway = lateral.limits.greatest_sway(demand.combinations.high[index])
        lean, like_modes = imperfections.sway(lateral.stable.system, 0.0, sway), {}
        if lowest * share.min() < HARMLESS:
            solve = partial(context.critical.about_z.shapes, axial)
            modes, low = group.low_modes.below(solve, HARMLESS / share.min(), SENSITIVE / share.min())
            like_modes = lateral.limits.beside_sway(modes, low, axial["N"], [lean], sway)
        kinks = kinks or Kinks(context, lateral.problem, lateral.limits, lengths.most_compressed)
        kinks.solve(index, loaded, sway)
        added = imperfect(index, [_SWAY(sway=1 / sway), *[_MODE] * len(like_modes)])
        solved.append((added, loaded.imperfect([lean, *like_modes.values()])))
    yield from lateral.failures if lateral else ()
    if lateral and kinks:
        held = held_by_timber(context, lateral.stable, share, group.combinations)
        if found := part_of(context, lateral.problem, solved, group.in_plane, held_by_timber=held):
            yield found
        yield from kinks.parts(group.in_plane)
