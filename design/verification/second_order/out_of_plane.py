"""Out of a plane frame's plane no load acts. Only imperfections do, and only where one member can steady another."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from design.calc import Check, Text
from design.checks.common import Context
from design.demand import act_together
from design.verification.second_order.equilibrium import past_critical
from design.verification.second_order.imperfections import HARMLESS, Imperfections
from design.verification.second_order.kinks import Kinks
from design.verification.second_order.low_modes import SENSITIVE, LowModes
from design.verification.second_order.parts import Part, imperfect, part_of, without_loads
from design.verification.second_order.stiffness import held_by_timber, softened
from fem import counted
from fem.solvers import SecondOrder, imperfections

_SWAY = Text("a sway of 1/{sway:.0f} out of the plane", "Schiefstellung 1/{sway:.0f} aus der Ebene")
_MODE = Text("an imperfection like a mode out of the plane", "einer Imperfektion wie eine Knickfigur aus der Ebene")


def out_of_plane(
    context: Context,
    low_modes: LowModes,
    in_plane: SecondOrder,
    share: np.ndarray,
    combinations: np.ndarray,
    largest: np.ndarray,
) -> Iterator[Part | Check]:
    """For the `combinations` that have this `share` of the stiffness. `largest` is each bar's greatest axial force."""
    demand, lengths = context.demand, context.stability.lengths
    if not (together := act_together(demand)).any():
        return
    part, every = demand.sideways.part, lengths.most_compressed
    # Where members meet at an angle, even a column may steady another by torsion.
    steadying = ((lengths.as_column[:, 1] < 1) | ~demand.sideways.plain | (np.ptp(share) > 0)) & together
    solved, problem, kinks = [], None, None
    for index in counted("second order", combinations.tolist()):
        acting = np.isin(part, part[steadying[index]])
        axial = {"N": lengths.pressed_in(index)["N"].times(acting)}
        if not np.isfinite(lowest := lengths.envelopes[index].sideways) or not axial["N"].coefficients.any():
            continue
        stable = softened(replace(demand.sideways.flexural(), bends=()), share)
        problem = problem or SecondOrder(stable, without_loads(demand), largest)
        if not (loaded := problem.under(axial)):
            yield past_critical(context, stable, axial, demand.loading(demand.fully_loaded(), index))
            continue
        limits = Imperfections(context, stable.system)
        sway = limits.greatest_sway(demand.combinations.high[index])
        lean, like_modes = imperfections.sway(stable.system, 0.0, sway), {}
        if lowest * share.min() < HARMLESS:
            solve = partial(context.critical.about_z.shapes, axial)
            modes, low = low_modes.below(solve, HARMLESS / share.min(), SENSITIVE / share.min())
            like_modes = limits.beside_sway(modes, low, axial["N"], [lean], sway)
        kinks = kinks or Kinks(context, problem, limits, every)
        kinks.solve(index, loaded, sway)
        added = imperfect(index, [_SWAY(sway=1 / sway), *[_MODE] * len(like_modes)])
        solved.append((added, loaded.imperfect([lean, *like_modes.values()])))
    if problem and solved:
        held = held_by_timber(context, stable, share, combinations)
        if found := part_of(context, problem, solved, in_plane, held_by_timber=held):
            yield found
    yield from kinks.parts(in_plane) if kinks else ()
