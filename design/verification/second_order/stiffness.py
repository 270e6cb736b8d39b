"""The design stiffness with which a structure is solved in second order."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design.calc import RuleTable, Sheet
from design.checks.common import Context
from design.checks.timber import TimberMember, has_creep_rule, permanent_force
from design.demand import Demand, States
from design.structure import Structure
from fem.model import Restraints, System
from fem.solvers import Stable


def design_shares(context: Context, states: States) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Each bar's design stiffness over that of first order, with the states that have it."""
    shares = np.array([member.second_order_share() for member in context.members]).T[states.combination]
    distinct, kind = np.unique(shares / _creep(context, states), axis=0, return_inverse=True)
    for index, share in enumerate(distinct):
        yield share, np.flatnonzero(kind.ravel() == index)


def as_held(demand: Demand) -> Stable:
    """The structure that gives the effective lengths: a plane frame in its plane, or a space frame.

    An entered length below that between the joints means a hold that the model lacks. That member stays straight.
    """
    sideways, topology = demand.sideways, demand.topology
    stable = sideways.in_plane() if demand.structure.plane else sideways.flexural()
    restraints = stable.restraints or Restraints.none(len(topology.sense))
    anchors, shares, straight = restraints.anchors.copy(), restraints.shares.copy(), restraints.straight.copy()
    along = topology.shares(topology.between_joints)
    for span in topology.between_joints:
        choices, bars = [demand.structure.bars[bar].buckling for bar in span.bars], list(span.bars)
        for plane, name in enumerate(("l_ef_y", "l_ef_z")):
            shorter = all((getattr(one, name) or np.inf) < 0.99 * span.length for one in choices)
            if shorter and not straight[plane, bars].any():
                anchors[plane, bars], shares[plane, bars], straight[plane, bars] = span.ends, along[bars], True
    return replace(stable, restraints=replace(restraints, anchors=anchors, shares=shares, straight=straight))


def softened(stable: Stable, share: np.ndarray) -> Stable:
    """Springs at a bar's ends soften with it. Supports and beds keep the stiffness that was entered."""
    system = replace(with_softer_ends(stable.system, share), rigidity=stable.system.rigidity * share[:, None])
    return replace(stable, system=system, twist=stable.twist and replace(stable.twist, EI_w=stable.twist.EI_w * share))


def _creep(context: Context, states: States) -> np.ndarray:
    """(states, bars): 1 + k_def where the 70 % rule applies to any bar that carries a tenth of the most compression."""
    timber = [member for member in context.members if isinstance(member, TimberMember)]
    creeping, k_def = list(filter(has_creep_rule, timber)), np.zeros(len(context.members))
    applies = np.zeros(len(states), dtype=bool)
    if creeping:
        axial = context.demand.stressing("N").combined(states.weights).extremes().min
        k_def[[member.index for member in timber]] = [member.sheet.value("k_def") for member in timber]
    for member in creeping:
        force = axial[:, member.index]
        applies |= (force < 0.1 * axial.min(axis=1).clip(max=0)) & (permanent_force(member, states) < 0.7 * force)
    return 1 + applies[:, None] * k_def


def at_ultimate(structure: Structure, timber: RuleTable) -> Structure:
    """With K_u in place of K_ser in the joints of timber members; the same structure if there are none."""
    sprung = structure.system.sprung & [bar.material.kind == "timber" for bar in structure.bars]
    if not sprung.any():
        return structure
    sheet = Sheet()
    sheet.let("share", timber("K_u"))
    return replace(structure, system=with_softer_ends(structure.system, np.where(sprung, sheet.value("share"), 1.0)))


def with_softer_ends(system: System, share: np.ndarray) -> System:
    releases = None if system.releases is None else system.releases * share[:, None, None]
    return replace(system, joints=system.joints * share[:, None], releases=releases)
