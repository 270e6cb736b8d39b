"""The worst of many states where some inputs, such as eigenvalues, cost time.

They come first as bounds that rate each state too high. States are then made exact from the top, until no bound
exceeds the best exact rating. Where there are estimates, they stand between the two. Whatever is reported is exact.
"""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from design.calc import LIMIT
from design.demand.candidates import EQUAL, Candidates, Inputs, Rate, Worst

# So many states are estimated at a time.
_AT_ONCE = 512
# A member that only just takes a mode loses it under most patterns, which no estimate tells. So a combination is left
# after so many states that were solved in vain, unless the member would then pass against an estimate that it fails.
_MOST_IN_VAIN = 6
# A neighbour must be worse by this share.
_STEP = 1e-7


def from_the_top(
    rate: Rate, candidates: Candidates, thorough: bool, to_beat: float = -np.inf, by_estimate: float = -np.inf
) -> tuple[Worst, np.ndarray]:
    """With `thorough`, the worst state of each combination is found. States that were ruled out are rated -∞.

    A state must pass `by_estimate` before it is exact, and `to_beat` throughout.
    """
    combination = candidates.states.combination
    ratings, in_vain = np.full(len(combination), -np.inf), Counter[int]()
    worst = Worst(-np.inf, candidates, 0, {})

    def rival_of(state: int) -> float:
        return float(ratings[combination == combination[state]].max()) if thorough else max(worst.rating, to_beat)

    for state, rating, closest in _highest_first(rate, candidates, rival_of):
        rival = rival_of(state)
        if not thorough and rating < max(rival, by_estimate) - 1e-9:
            break
        least = max(rival, by_estimate) * (1 + EQUAL)
        if rating <= least or (in_vain[combination[state]] >= _MOST_IN_VAIN and not rival <= LIMIT < rating):
            continue
        if not (found := _made_exact(rate, closest, state, rating, least)):
            continue
        if found.rating <= rival * (1 + EQUAL):
            in_vain[combination[state]] += bool(candidates.estimates)
            continue
        ratings[state] = found.rating
        if found.rating > worst.rating * (1 + EQUAL):
            worst = found._replace(candidates=candidates)
    return worst, ratings


def _made_exact(rate: Rate, candidates: Candidates, state: int, rating: float, least: float) -> Worst | None:
    """None if it falls to `least` on the way. What has an estimate is solved last."""
    inputs, later, stages = candidates.of_state(state), None, candidates.exact
    for exact in [*stages[1:], stages[0]] if candidates.estimates else stages:
        if rating <= least:
            return None
        if exact is stages[-1] and candidates.later and (later := candidates.later(state, inputs)):
            continue
        if not (found := exact(state)).items() <= inputs.items():
            inputs |= found
            rating = float(rate(inputs))
    return Worst(rating, candidates, state, inputs, later=later)


def worse_neighbour(rate: Rate, worst: Worst) -> Worst | None:
    """With one load switched. Estimates are compared with the state's own, so that their error cancels, and all loads
    that each make it worse are first tried at once."""
    candidates, state, own = worst.candidates, worst.state, -np.inf
    if not (candidates.neighbours and candidates.under):
        return None
    tried = [near := candidates.under(state, candidates.neighbours(state))]
    if candidates.estimates and near.estimates:
        own = float(rate(worst.inputs | _of(candidates.estimates(np.array([state])), 0))) * (1 + _STEP)
        estimates = near.estimates(np.arange(len(near.states)))
        here, singly = candidates.states.factors[state], near.states.factors[rate({**near.by_state, **estimates}) > own]
        if not len(singly):
            return None
        tried = [replace(near, estimates=partial(_of, estimates))]
        if (switched := singly != here).any(axis=0).sum() > 1:
            at_once = singly[switched.argmax(axis=0), np.arange(len(here))]
            tried.insert(0, candidates.under(state, at_once[None]))
    found = (from_the_top(rate, some, False, worst.rating * (1 + _STEP), own)[0] for some in tried)
    return next((one for one in found if one.rating > -np.inf), None)


def _of(inputs: Inputs, some: np.ndarray | int) -> Inputs:
    return {name: values[some] for name, values in inputs.items()}


def _highest_first(
    rate: Rate, candidates: Candidates, rival_of: Callable[[int], float]
) -> Iterator[tuple[int, float, Candidates]]:
    """Each state with its rating, and the candidates with the inputs for that.

    Before a bound that passes its rival is given out, any estimates replace it and the next ones.
    """
    count = len(candidates.states)
    ratings = np.array(np.broadcast_to(rate(candidates.by_state), count), dtype=float)
    waiting, bounded = np.arange(count), np.ones(count, dtype=bool)
    while len(waiting):
        waiting = waiting[np.argsort(-ratings[waiting].round(10), kind="stable")]
        for place, state in enumerate(map(int, waiting)):
            if candidates.estimates and bounded[state] and ratings[state] > rival_of(state) * (1 + EQUAL):
                waiting = waiting[place:]
                some, by_state = waiting[bounded[waiting]][:_AT_ONCE], dict(candidates.by_state)
                for name, values in candidates.estimates(some).items():
                    by_state[name] = by_state[name].copy()
                    by_state[name][some] = values
                candidates, bounded[some] = replace(candidates, by_state=by_state), False
                ratings[some] = rate(_of(by_state, some))
                break
            yield state, float(ratings[state]), candidates
        else:
            return
