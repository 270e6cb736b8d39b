"""The states that the second-order method solves."""

import itertools
from collections.abc import Iterator

import numpy as np

from design.demand import FORCES, Demand, States, constant, unit_reactions
from fem.curves import Curves

# All patterns are solved if their number times that of the combinations is no more than this.
_STATES_IN_FULL = 128


def deciding_states(demand: Demand) -> States:
    """Each combination under every pattern, if those are few. Otherwise under full load, and under the patterns that
    give some force or reaction its extremes in first order."""
    high = demand.combinations.high
    rows, in_full = [np.column_stack([np.arange(len(high)), high])], takes_every_pattern(demand)
    if in_full:
        states = demand.states(few=demand.switched_loads)
        rows.append(np.column_stack([states.combination, states.factors]))
    for curves in _forces_and_reactions(demand) if demand.switched_loads and not in_full else ():
        states = demand.states(curves, exhaustive=False)
        extremes = curves.combined(states.weights).extremes()
        for size in (extremes.max[:, 0], -extremes.min[:, 0]):
            order = np.argsort(-size, kind="stable")
            best = order[np.unique(states.combination[order], return_index=True)[1]]
            rows.append(np.column_stack([states.combination[best], states.factors[best]]))
    distinct = np.unique(np.vstack(rows), axis=0)
    return States(distinct[:, 0].astype(int), distinct[:, 1:], distinct[:, 1:])


def takes_every_pattern(demand: Demand) -> bool:
    return len(demand.combinations) * 2**demand.switched_loads <= _STATES_IN_FULL


def _forces_and_reactions(demand: Demand) -> Iterator[Curves]:
    for bar, quantity in itertools.product(range(len(demand.structure.bars)), FORCES):
        if demand.acts(bar, quantity):
            yield demand.curves(quantity).of_bar(bar)
    for node, direction in np.argwhere(demand.structure.system.supports).tolist():
        if (unit := unit_reactions(demand, node, direction)).any():
            yield constant(unit)
