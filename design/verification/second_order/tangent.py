"""Stability with the axial stiffness that members have left under their design force.

Second order is elastic. But hot steel beyond its proportional limit, and a thin wall that has buckled, give way much
more under a further force, although they still carry it. What leans on such a member buckles sooner.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design.calc import MECHANICS, Check, Part, Rule, Sheet, Text
from design.checks.common import Context, Member, topics
from design.demand import Candidates, Demand, govern
from design.verification.second_order.low_modes import SENSITIVE
from design.verification.second_order.stiffness import as_held, design_shares, softened
from fem.model import AXIAL
from fem.solvers import Buckling

# Below this share of the elastic factor, the loss of stiffness has changed the mode.
_LOWER = 0.99
# A member at its strength has no stiffness left. Its own check fails, and this keeps the structure solvable.
_LEAST = 1e-3

_TANGENT = Rule(
    Text("Critical load with the axial stiffness that is left", "Verzweigungslast mit verbliebener Dehnsteifigkeit"),
    "",
    MECHANICS,
)
_SOFTEST = Text(
    "Under their design force, members have less axial stiffness against a further one: {member} has {share:.1f} %.",
    "Unter ihrer Bemessungskraft ist die Dehnsteifigkeit von Stäben gegen eine weitere geringer: {member} hat "
    "{share:.1f} %.",
)


def check_tangent_stiffness(context: Context, solved: Context) -> Iterator[Check]:
    """`context` is of first order, and `solved` has the forces of second order."""
    softening = [member for member in solved.members if member.softens]
    if not softening:
        return
    demand, lengths = context.demand, context.stability.lengths
    states, left = demand.fully_loaded(), np.ones((len(demand.combinations), len(context.members)))
    # A column's own checks leave out the axial force that its sway adds. Its stiffness does not.
    in_full = solved.demand.with_forces({})
    for member in softening:
        left[:, member.index] = _axial_stiffness(member, in_full)
    factors = np.full(len(states), np.inf)
    for share, combinations in design_shares(context, states):
        for index in combinations.tolist():
            least = float(left[index].min())
            if least < 1 and lengths.envelopes[index].lowest * least * share.min() < SENSITIVE:
                factors[index] = _lowered_factor(context, index, share, left[index])
    if factors.min() < SENSITIVE:
        sheet, shares = Sheet(), left[factors.argmin()]
        sheet.expect("alpha_cr_t", rule=_TANGENT, part=Part.WORKING)
        sheet.verify("eta", "1 / alpha_cr_t", _TANGENT)
        check = govern(demand, topics.TANGENT, "system", sheet, Candidates(states, {"alpha_cr_t": factors}))
        softest = context.members[shares.argmin()].bar.member
        yield replace(check, notes=(*check.notes, _SOFTEST(member=softest, share=100 * float(shares.min()))))


def _axial_stiffness(member: Member, demand: Demand) -> np.ndarray:
    """By combination, the least share of it under any pattern and imperfection."""
    section = member.bar.section
    axial = demand.stressing("N").of_bar(member.index)
    states = demand.states(axial)
    forces, least = axial.combined(states.weights).extremes(), np.ones(len(demand.combinations))
    for force in forces.min[:, 0], forces.max[:, 0]:
        np.minimum.at(least, states.combination, member.tangent_share(force / (section.A * section.parts)))
    return np.maximum(least, _LEAST)


def _lowered_factor(context: Context, combination: int, share: np.ndarray, left: np.ndarray) -> float:
    """Infinite where the elastic structure buckles as soon, which other checks cover."""
    elastic, axial = softened(as_held(context.demand), share), context.stability.lengths.pressed_in(combination)
    rigidity = elastic.system.rigidity.copy()
    rigidity[:, AXIAL] *= left
    before, after = (
        float(Buckling(stable, axial["N"].pieces).shapes(axial, 1).factors.min(initial=np.inf))
        for stable in (elastic, replace(elastic, system=replace(elastic.system, rigidity=rigidity)))
    )
    return after if after < _LOWER * before else np.inf
