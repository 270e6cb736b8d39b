"""Stability with the stiffness that members have left under their design forces.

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
    Text("Critical load with the stiffness that is left", "Verzweigungslast mit verbliebener Steifigkeit"),
    "",
    MECHANICS,
)
_SOFTEST = Text(
    "Under their design forces, members have less stiffness against further ones: {member} has {share:.1f} %.",
    "Unter ihren Bemessungsschnittgrößen ist die Steifigkeit von Stäben gegen weitere geringer: {member} hat "
    "{share:.1f} %.",
)


def check_tangent_stiffness(context: Context, solved: Context) -> Iterator[Check]:
    """`context` is of first order, and `solved` has the forces of second order."""
    softening = [member for member in solved.members if member.softens]
    if not softening:
        return
    demand, lengths = context.demand, context.stability.lengths
    states, left = demand.fully_loaded(), np.ones((len(demand.combinations), *demand.structure.system.rigidity.shape))
    # A column's own checks leave out the axial force that its sway adds. Its stiffness does not.
    in_full = solved.demand.with_forces({})
    for member in softening:
        left[:, member.index] = _stiffness_left(member, in_full)
    # Its buckling curve covers what a column loses in bending.
    for axis, bend in enumerate(demand.structure.system.layout.bends):
        lost = demand.topology.greatest_in_run(1 - left[:, :, bend + 1])
        left[:, :, bend + 1] = 1 - lost * (1 - lengths.as_column[:, axis])
    factors = np.full(len(states), np.inf)
    for share, combinations in design_shares(context, states):
        for index in combinations.tolist():
            least = float(left[index].min())
            if least < 1 and lengths.envelopes[index].lowest * least * share.min() < SENSITIVE:
                factors[index] = _lowered_factor(context, index, share, left[index])
    if factors.min() < SENSITIVE:
        sheet, shares = Sheet(), left[factors.argmin()].min(axis=1)
        sheet.expect("alpha_cr_t", rule=_TANGENT, part=Part.WORKING)
        sheet.verify("eta", "1 / alpha_cr_t", _TANGENT)
        check = govern(demand, topics.TANGENT, "system", sheet, Candidates(states, {"alpha_cr_t": factors}))
        softest = context.members[shares.argmin()].bar.member
        yield replace(check, notes=(*check.notes, _SOFTEST(member=softest, share=100 * float(shares.min()))))


def _stiffness_left(member: Member, demand: Demand) -> np.ndarray:
    """(combinations, rigidities): the share of each, under the greatest forces of any pattern and imperfection."""
    section, layout = member.bar.section, demand.structure.system.layout
    left = np.ones((len(demand.combinations), layout.size))
    pressed, pulled = _least_and_greatest(demand, "N", member.index) / (section.A * section.parts)
    left[:, AXIAL] = np.minimum(member.tangent_share(pressed), member.tangent_share(pulled))
    for axis, (bend, inertia) in enumerate(zip(layout.bends, (section.I_y, section.I_z), strict=False)):
        moment = np.abs(_least_and_greatest(demand, ("M_y", "M_z")[axis], member.index)).max(axis=0)
        left[:, bend + 1] = member.tangent_share_in_bending(axis, pressed, moment / (inertia * section.parts))
    return np.maximum(left, _LEAST)


def _least_and_greatest(demand: Demand, quantity: str, bar: int) -> np.ndarray:
    """(least | greatest, combinations)."""
    curves, found = demand.stressing(quantity).of_bar(bar), np.zeros((2, len(demand.combinations)))
    states = demand.states(curves)
    forces = curves.combined(states.weights).extremes()
    np.minimum.at(found[0], states.combination, forces.min[:, 0])
    np.maximum.at(found[1], states.combination, forces.max[:, 0])
    return found


def _lowered_factor(context: Context, combination: int, share: np.ndarray, left: np.ndarray) -> float:
    """Infinite where the elastic structure buckles as soon, which other checks cover."""
    elastic, axial = softened(as_held(context.demand), share), context.stability.lengths.pressed_in(combination)
    rigidity = elastic.system.rigidity * left
    before, after = (
        float(Buckling(stable, axial["N"].pieces).shapes(axial, 1).factors.min(initial=np.inf))
        for stable in (elastic, replace(elastic, system=replace(elastic.system, rigidity=rigidity)))
    )
    return after if after < _LOWER * before else np.inf
