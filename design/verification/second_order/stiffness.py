"""The design stiffness with which a structure is solved in second order."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design.calc import RuleTable, Sheet
from design.checks.common import Context
from design.demand import Demand, States
from design.structure import Structure
from design.verification.second_order.creep import creep
from design.verification.second_order.low_modes import MOST
from fem.model import Restraints, System
from fem.solvers import Buckling, Stable

# A column depends on timber in full where the design stiffness of that leaves it the first share of its critical load,
# and not at all from the second.
_HELD_BY_TIMBER = 0.92, 0.98


def design_shares(context: Context, states: States) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """Each bar's design stiffness over that of first order, with the states that have it."""
    shares = without_creep(context)[states.combination]
    distinct, kind = np.unique(shares / creep(context, states), axis=0, return_inverse=True)
    for index, share in enumerate(distinct):
        yield share, np.flatnonzero(kind.ravel() == index)


def without_creep(context: Context) -> np.ndarray:
    """(combinations, bars): the same share before any creep."""
    return np.array([member.second_order_share() for member in context.members]).T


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


def held_by_timber(context: Context, stable: Stable, share: np.ndarray, combinations: np.ndarray) -> np.ndarray:
    """(all combinations, axis, bars): how far a column of another material owes its length to timber.

    That length is for the mean stiffness, and its own check lowers only its own. `stable` has the design `share`.
    """
    lengths = context.stability.lengths
    timber = np.array([bar.material.kind == "timber" for bar in context.structure.bars])
    held = np.zeros(lengths.as_column.shape)
    if not timber.any() or not (columns := (lengths.as_column > 0) & ~timber)[combinations].any():
        return held
    problem = Buckling(stable, lengths.most_compressed.pieces)
    for index in combinations.tolist():
        design = problem.lengths({"N": lengths.pressed_in(index)["N"]}, most_modes=MOST).factor
        axes = slice(len(design))
        assumed = np.where(columns[index], lengths.envelopes[index].factor * share, 1)[axes]
        held[index, axes] = np.interp(design / assumed, _HELD_BY_TIMBER, (1, 0)) * columns[index, axes]
    return held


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
