"""The least and the greatest support reactions, each with the loading that gives it."""

from typing import NamedTuple

import numpy as np

from design.actions import Action
from design.calc import Text
from design.demand.demand import Demand, constant
from design.demand.loading import pattern_of

# A reaction below this share of the largest is rounding.
_NOISE = 1e-7


class Bound(NamedTuple):
    value: float
    combination: str = ""
    pattern: Text | None = None


class Bounds(NamedTuple):
    least: Bound
    greatest: Bound


def design_bounds(demand: Demand, node: int, direction: int) -> Bounds:
    """Over all combinations and patterns of the demand."""
    unit = unit_reactions(demand, node, direction)
    if not unit.any():
        return Bounds(Bound(0.0), Bound(0.0))
    states = demand.states(constant(unit), few=0, exhaustive=False)
    values = states.weights @ unit
    values[np.abs(values) < _NOISE * np.abs(values).max()] = 0

    def bound(state: int) -> Bound:
        loading = demand.loading(states, state)
        return Bound(float(values[state]), loading.name, loading.pattern)

    return Bounds(bound(int(values.round(10).argmin())), bound(int(values.round(10).argmax())))


def action_bounds(demand: Demand, node: int, direction: int, action: Action) -> Bounds:
    """The characteristic reaction of one action. Only the patterns of a variable action make the two differ."""
    units, unit = demand.structure.units, unit_reactions(demand.first_order, node, direction)
    own = np.array([case.action == action.name for case in units], dtype=float)
    if action.moves:
        return Bounds(Bound(float((own * unit).min(initial=0))), Bound(float((own * unit).max(initial=0))))
    if not (action.pattern and action.variable and (own * unit).any()):
        return Bounds(Bound(float(own @ unit)), Bound(float(own @ unit)))

    def bound(loaded: np.ndarray) -> Bound:
        factors = own * loaded
        return Bound(float(factors @ unit), "", pattern_of(0 * own, own, factors, units, np.zeros(len(own), bool)))

    return Bounds(bound(unit < 0), bound(unit > 0))


def unit_reactions(demand: Demand, node: int, direction: int) -> np.ndarray:
    reactions = demand.solution.reactions[:, node, direction]
    return np.where(np.abs(reactions) > _NOISE * demand.force_scale, reactions, 0.0)
