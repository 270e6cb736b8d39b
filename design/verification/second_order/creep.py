"""Which timber has crept in second order, where a rule set has the 70 % rule.

The rule asks a column about its own force. But timber creeps under what it steadies too, even if that is steel. So all
of it has crept once any bar with a good part of the compression meets the rule. Where none of those bars creeps itself,
columns that stand apart from them are left out.
"""

import numpy as np

from design.checks.common import Context
from design.checks.timber import TimberMember, has_creep_rule, permanent_force
from design.demand import States

_PERMANENT = 0.7
# A bar counts from this share of the greatest compression.
_HEAVY = 0.1


def creep(context: Context, states: States) -> np.ndarray:
    """(states, bars): 1 + k_def, or 1."""
    timber = [member for member in context.members if isinstance(member, TimberMember)]
    creeping, k_def = list(filter(has_creep_rule, timber)), np.zeros(len(context.members))
    if not creeping:
        return np.ones((len(states), 1))
    k_def[[member.index for member in creeping]] = [member.sheet.value("k_def") for member in creeping]
    compression = -context.demand.stressing("N").combined(states.weights).extremes().min.clip(max=0)
    permanent = np.zeros(compression.shape)
    for bar in np.flatnonzero(compression.any(axis=0)).tolist():
        permanent[:, bar] = -permanent_force(creeping[0], states, bar) * (compression[:, bar] > 0)
    counts = (compression > _HEAVY * compression.max(axis=1, keepdims=True)) & (permanent > _PERMANENT * compression)
    counts[:, [member.index for member in timber if not member.creeps]] = False
    crept = counts[:, k_def > 0].any(axis=1, keepdims=True)
    if (by_others := counts.any(axis=1, keepdims=True) & ~crept).any():
        crept = crept | (by_others & ~_apart(context, states, compression, permanent))
    return 1 + k_def * crept


def _apart(context: Context, states: States, compression: np.ndarray, permanent: np.ndarray) -> np.ndarray:
    """The columns that buckle by their own force, which does not meet the rule. If one sways with others, all their
    forces must not meet it, since wind only shifts those between them."""
    lengths, demand = context.stability.lengths, context.demand
    buckles = np.isfinite([one.factor for one in lengths.envelopes])
    column = np.where(buckles, lengths.as_column == 1, True).min(axis=1) & buckles.max(axis=1)
    beyond = permanent - _PERMANENT * compression
    on_the_whole = beyond @ demand.structure.system.length > 0
    sways = lengths.as_swaying_column[states.combination].max(axis=1) > 0
    return (
        column[states.combination] & ~(sways & on_the_whole[:, None]) & (demand.topology.greatest_in_run(beyond) == 0)
    )
