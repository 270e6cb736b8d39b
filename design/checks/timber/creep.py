"""The 70 % rule, by which timber under mainly permanent compression buckles with its creep."""

import numpy as np

from design.checks.timber.member import TimberMember
from design.demand import States

_T = np.linspace(0, 1, 5)


def has_creep_rule(member: TimberMember) -> bool:
    table = member.table
    return member.creeps and "creep" in table and member.bar.service_class in table("creep_classes").value


def permanent_force(member: TimberMember, states: States, bar: int) -> np.ndarray:
    """The part of a bar's axial force that lasts by this member's rule, where that bar is most compressed.

    What second order adds lasts as far as the vertical loads do. A brace may have no other force.
    """
    demand, first = member.demand, member.demand.first_order
    combinations, axial = demand.combinations, first.stressing("N").of_bar(bar)
    counts_variable = member.table("creep").value == "quasi_permanent"
    lasting = states.factors * (combinations.lasting[states.combination] if counts_variable else combinations.permanent)
    samples = axial.sampled(_T).reshape(len(axial.coefficients), -1)
    forces = states.factors @ samples
    permanent = np.einsum("su,us->s", lasting, samples[:, forces.argmin(axis=1)])
    if not demand.linear:
        return permanent
    in_second_order = demand.stressing("N").of_bar(bar).combined(states.weights).sampled(_T).min(axis=(1, 2))
    vertical = np.abs(first.solution.reactions[..., demand.structure.system.layout.up].sum(axis=1))
    share = np.abs(lasting) @ vertical / np.maximum(np.abs(states.factors) @ vertical, 1e-300)
    return permanent + share * (in_second_order - forces.min(axis=1))
