"""What a structure passes on to whatever carries one of its supports, action by action.

Each action has a part that presses and one that pulls. Switched on and off by themselves, they give the greatest and
the least value of its patterns.

Where cases do not add up, there are no reactions of single actions. They are then chosen so that their combinations
enclose the design reactions: the permanent actions as one, and what each combination has beyond them charged to its
leading action.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from design.actions import Action, psi_of
from design.calc import ULTIMATE, OutOfScope
from design.demand import Demand
from design.rules import RuleSet
from design.structure import Structure
from design.verification.pipeline import verify
from design.verification.second_order import at_ultimate

# A reaction below this share of the largest is rounding.
_NOISE = 1e-7


class Passed(NamedTuple):
    """`positive` and `negative` are (nodes, direction). Unless the action has a pattern, one of the two is zero."""

    action: Action
    positive: np.ndarray
    negative: np.ndarray


@dataclass(frozen=True, eq=False)
class Reactions:
    """`local` are the loads that move, which are not passed on."""

    actions: tuple[Passed, ...]
    linear: bool
    local: tuple[Action, ...]


def passed_on(structure: Structure, rules: RuleSet) -> Reactions:
    loaded = [action for action in structure.actions if any(unit.action == action.name for unit in structure.units)]
    if any(action.permanent and action.name not in names for action in loaded for names in structure.scenarios):
        raise OutOfScope("scenarios", "leave out a permanent action, which cannot be passed on; use an exclusive group")
    lasting, local = (
        [action for action in loaded if not action.moves],
        tuple(action for action in loaded if action.moves),
    )
    if structure.system.contact or structure.method == "second-order":
        return Reactions(_enclosing(structure, lasting, rules), False, local)
    demand = Demand.persistent(at_ultimate(structure, rules.timber), rules.actions)
    unit = demand.solution.reactions
    unit = np.where(np.abs(unit) > _NOISE * demand.force_scale[:, None, None], unit, 0)
    own = ([index for index, case in enumerate(structure.units) if case.action == action.name] for action in lasting)
    passed = (
        Passed(action, unit[cases].clip(min=0).sum(axis=0), unit[cases].clip(max=0).sum(axis=0))
        for action, cases in zip(lasting, own, strict=True)
    )
    return Reactions(tuple(passed), True, local)


def _design_reactions(structure: Structure, rules: RuleSet) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    """The factors on the unit cases, and the reactions under them.

    Further down, an action may only accompany another. A reaction can then be more than ψ0 times its full value, as
    beside a gap that has not closed yet. So parts that act one way are solved at that level too.
    """
    psi_0 = {action.name: psi_of(action, rules.actions)[0] for action in structure.actions if action.variable}
    accompanying = np.array([psi_0.get(unit.action) or 1.0 for unit in structure.units])
    variants = [(np.ones(len(accompanying)), structure)]
    if structure.system.contact and (accompanying < 1).any():
        lighter = structure.loads.combined(structure.loads.cases, np.diag(accompanying))
        variants.append((accompanying, replace(structure, loads=lighter)))
    for level, variant in variants:
        for situation, demand in verify(variant, rules).supported.items():
            if situation in ULTIMATE:
                states = demand.states()
                yield states.factors * level, np.tensordot(states.weights, demand.solution.reactions, 1)


def _enclosing(structure: Structure, actions: list[Action], rules: RuleSet) -> tuple[Passed, ...]:
    factors, reactions = map(np.concatenate, zip(*_design_reactions(structure, rules), strict=True))
    of_action = np.array([[unit.action == action.name for unit in structure.units] for action in structure.actions])
    by_action = {
        action.name: (factors * own).max(axis=1) for action, own in zip(structure.actions, of_action, strict=True)
    }
    others = [action for action in actions if not action.permanent]
    weights = np.array([by_action[action.name] for action in others]).reshape(len(others), len(factors))
    moved = np.any(
        [by_action[action.name] > 0 for action in structure.actions if action.moves] or [0 * factors[:, 0]], axis=0
    )
    alone = ~weights.any(axis=0) & ~moved
    passed, upper, lower = [], np.zeros(reactions.shape[1:]), np.zeros(reactions.shape[1:])
    if permanent := [action for action in actions if action.permanent]:
        sup, inf = (rules.actions.number(key) for key in ("gamma_G_sup", "gamma_G_inf"))
        upper, lower = reactions[alone].max(axis=0), reactions[alone].min(axis=0)
        # The characteristic value is the larger of those that the two bounds stand for.
        high, low = upper / np.where(upper > 0, sup, inf), lower / np.where(lower > 0, inf, sup)
        mean = np.where(np.abs(high) > np.abs(low), high, low)
        pressing, pulling = mean.clip(min=0), mean.clip(max=0)
        short = np.maximum(upper - sup * pressing - inf * pulling, inf * pressing + sup * pulling - lower)
        more = short.clip(min=0) / (sup - inf)
        as_one = replace(permanent[0], category="permanent", pattern=True, exclusive=None)
        passed.append(Passed(as_one, pressing + more, pulling - more))
    accidental = np.array([action.category == "accidental" for action in others], dtype=bool)
    leading = np.where(accidental[:, None] & (weights > 0), np.inf, weights).argmax(axis=0) if others else alone
    for index, action in enumerate(others):
        rows = (leading == index) & (weights[index] > 0) & ~moved
        # An accident meets the permanent actions with a factor of 1.
        least, most = (
            (passed[0].positive + passed[0].negative,) * 2 if accidental[index] and permanent else (lower, upper)
        )
        factor = weights[index, rows][:, None, None]
        positive = ((reactions[rows] - most) / factor).max(axis=0, initial=0)
        passed.append(
            Passed(replace(action, pattern=True), positive, ((reactions[rows] - least) / factor).min(axis=0, initial=0))
        )
    noise = _NOISE * np.abs(reactions).max()
    return tuple(Passed(one.action, *(np.where(np.abs(part) > noise, part, 0) for part in one[1:])) for one in passed)
