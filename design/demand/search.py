"""The one search for what governs a check: its combination, its pattern and its place.

All candidate states are rated at once, on arrays. Forces along a bar are sampled, and the best places are then looked
at closely. An input that costs time, such as an eigenvalue, comes first as a bound that rates its state too high.
States are then made exact from the top, until no bound exceeds the best exact rating.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from design.calc import Check, Origin, Sheet, Text, Topic
from design.demand.demand import ROUNDING, Demand, States
from fem.curves import Curves, polynomials

Inputs = dict[str, np.ndarray]
Values = dict[str, float]
# Pieces, and shares of them.
Places = tuple[np.ndarray, np.ndarray]
_Rate = Callable[[Mapping[str, Any]], np.ndarray]

_SAMPLES, _ZOOM = np.linspace(0, 1, 17), np.linspace(-1, 1, 33)
_LOOKED_AT_CLOSELY = 12
# Of rough candidates, those within this share of the worst are followed up.
_NEAR = 0.12
# How many values of one input are rated at once.
_AT_ONCE = 200_000
# Ratings this close are equal. The first of them governs, whatever rounding does to symmetric structures.
_EQUAL = 1e-9


@dataclass(frozen=True, eq=False)
class Candidates:
    """The states in which a check may govern, and the inputs of its sheet.

    Attributes:
        by_state: One value for each state.
        along: One curve for each state, all on the same pieces of one bar.
        by_piece: One value for each of those pieces.
        exact: Each gives, for one state, values that replace bounds in `by_state`. The cheapest comes first.
        finer: If these are only rough, the candidates for some of their states, each at a place if that is known.
        neighbours: Further candidates near a state, where `states` may miss the worst pattern.
        notes: What to say about the state that governs.
        origins: Gives a function that works out how the eigenvalues among that state's inputs came about.
        tapered: Whether the section changes along the bar, so that a straight diagram can govern between its ends.
    """

    states: States
    by_state: Mapping[str, np.ndarray] = field(default_factory=dict)
    along: Mapping[str, Curves] = field(default_factory=dict)
    by_piece: Mapping[str, np.ndarray] = field(default_factory=dict)
    exact: Sequence[Callable[[int], Values]] = ()
    neighbours: Callable[[int], "Candidates"] | None = None
    notes: Callable[[int, Values], Iterable[Text]] | None = None
    origins: Callable[[int, Values], Callable[[], Iterable[Origin]]] | None = None
    tapered: bool = False
    finer: Callable[[np.ndarray, Places | None], "Candidates"] | None = None

    def of_state(self, state: int) -> Values:
        return {name: float(values[state]) for name, values in self.by_state.items()}


class _Worst(NamedTuple):
    rating: float
    candidates: Candidates
    state: int
    inputs: Values
    x: float | None = None


def govern(demand: Demand, topic: Topic, member: str, sheet: Sheet, candidates: Candidates, by: str = "") -> Check:
    """The check where its utilisation is greatest, or where the symbol `by` is. Its place counts along the bar."""
    rate: _Rate = partial(sheet.value, by) if by else sheet.utilisation
    if candidates.finer:
        candidates = candidates.finer(*_near_the_worst(rate, candidates, demand.thorough))
    if candidates.along:
        worst, ratings = _along_the_bar(rate, candidates, demand.thorough)
    elif candidates.exact:
        worst, ratings = _from_the_top(rate, candidates, demand.thorough)
    else:
        worst, ratings = _by_state(rate, candidates)
    while worst.candidates.neighbours:
        nearby, _ = _from_the_top(rate, worst.candidates.neighbours(worst.state), False, worst.rating * (1 + 1e-7))
        if nearby.rating == -np.inf:
            break
        worst = nearby
    chosen = worst.candidates
    by_combination: dict[str, float] = {}
    if demand.thorough and sheet.has_verdict:
        if by:
            ratings = np.broadcast_to(sheet.utilisation(candidates.by_state), len(ratings))
        greatest = np.full(len(demand.combinations), -np.inf)
        np.maximum.at(greatest, candidates.states.combination, ratings)
        greatest[chosen.states.combination[worst.state]] = sheet.utilisation(worst.inputs)
        listed = zip(demand.combinations.names, greatest.tolist(), strict=True)
        for name, ratio in listed:
            if ratio > by_combination.get(name, -np.inf):
                by_combination[name] = ratio
    notes = tuple(chosen.notes(worst.state, worst.inputs)) if chosen.notes else ()
    if chosen.states.remarks and (remark := chosen.states.remarks[worst.state]):
        notes += (remark,)
    loading, record = demand.loading(chosen.states, worst.state), sheet.record(worst.inputs)
    origins = chosen.origins(worst.state, worst.inputs) if chosen.origins else tuple
    return Check(topic, member, demand.situation, loading, record, worst.x, notes, None, by_combination, origins)


def _first_greatest(ratings: np.ndarray) -> int:
    return int((ratings >= ratings.max() - _EQUAL * min(abs(ratings.max()), 1)).argmax())


def _by_state(rate: _Rate, candidates: Candidates) -> tuple[_Worst, np.ndarray]:
    ratings = np.broadcast_to(rate(candidates.by_state), len(candidates.states))
    state = _first_greatest(ratings)
    return _Worst(ratings[state], candidates, state, candidates.of_state(state)), ratings


def _from_the_top(
    rate: _Rate, candidates: Candidates, thorough: bool, to_beat: float = -np.inf
) -> tuple[_Worst, np.ndarray]:
    """With `thorough`, the worst state of each combination is found. States that were ruled out are rated -∞."""
    combination = candidates.states.combination
    bounds = np.broadcast_to(rate(candidates.by_state), len(combination))
    ratings = np.full(len(combination), -np.inf)
    worst = _Worst(-np.inf, candidates, 0, {})
    for state in np.argsort(-bounds.round(10), kind="stable").tolist():
        rival = ratings[combination == combination[state]].max() if thorough else max(worst.rating, to_beat)
        if not thorough and bounds[state] < rival - 1e-9:
            break
        rating, inputs = float(bounds[state]), None
        for exact in candidates.exact:
            if rating <= rival * (1 + _EQUAL):
                break
            inputs = (inputs or candidates.of_state(state)) | exact(state)
            rating = float(rate(inputs))
        if inputs and rating > rival * (1 + _EQUAL):
            ratings[state] = rating
            if rating > worst.rating * (1 + _EQUAL):
                worst = _Worst(rating, candidates, state, inputs)
    return worst, ratings


def _near_the_worst(rate: _Rate, candidates: Candidates, thorough: bool) -> tuple[np.ndarray, Places | None]:
    """Those states, with their places. With `thorough`, each combination has its own worst.

    A bound may be far too high, so the worst is always an exact rating.
    """
    combination = candidates.states.combination
    if candidates.along:
        samples, ratings = _sampled(rate, candidates)
    else:
        ratings = np.broadcast_to(rate(candidates.by_state), len(combination))[:, None, None]
    worst = np.full(combination.max() + 1, -np.inf)
    bounded = candidates.exact and not candidates.along
    known = _from_the_top(rate, candidates, thorough)[1] if bounded else ratings.max(axis=(1, 2))
    np.maximum.at(worst, combination, known)
    least = (1 - _NEAR) * (worst[combination, None, None] if thorough else worst.max())
    beside = np.pad(ratings, ((0, 0), (0, 0), (1, 1)), constant_values=-np.inf)
    peaks = (ratings > beside[..., :-2]) & (ratings >= beside[..., 2:])
    state, piece, sample = (peaks & (ratings >= least)).nonzero()
    return state, (piece, samples[sample]) if candidates.along else None


def _rated(rate: _Rate, candidates: Candidates, state: np.ndarray, piece: np.ndarray, values: Inputs) -> np.ndarray:
    of_state = {name: value[state][..., None] for name, value in candidates.by_state.items()}
    of_piece = {name: value[piece][..., None] for name, value in candidates.by_piece.items()}
    return np.broadcast_to(rate(values | of_state | of_piece), next(iter(values.values())).shape)


def _sampled(rate: _Rate, candidates: Candidates) -> tuple[np.ndarray, np.ndarray]:
    """Shares of each piece, and the ratings (states, pieces, shares) there."""
    along, states = candidates.along, np.arange(len(candidates.states))
    pieces = next(iter(along.values())).pieces
    curved = candidates.tapered or any(curves.coefficients[..., 2:].any() for curves in along.values())
    samples = _SAMPLES if curved else np.array([0.0, 1.0])
    ratings, step = np.empty((len(states), len(pieces), len(samples))), _AT_ONCE // len(pieces) // len(samples) + 1
    for some in (slice(first, first + step) for first in range(0, len(states), step)):
        values = {name: Curves(pieces, curves.coefficients[some]).sampled(samples) for name, curves in along.items()}
        ratings[some] = _rated(rate, candidates, states[some, None], np.arange(len(pieces)), values)
    return samples, ratings


def _along_the_bar(rate: _Rate, candidates: Candidates, thorough: bool) -> tuple[_Worst, np.ndarray]:
    along, (samples, coarse) = candidates.along, _sampled(rate, candidates)
    pieces = next(iter(along.values())).pieces
    sample = coarse.argmax(axis=2)
    peaks = np.take_along_axis(coarse, sample[..., None], 2)[..., 0]
    state, piece = _promising(peaks, candidates.states.combination if thorough else None)
    t, peak = samples[sample[state, piece]], peaks[state, piece]
    rows = {name: curves.coefficients[state, piece] for name, curves in along.items()}
    for width in (1 / 16, 1 / 256) if samples is _SAMPLES else ():
        near = np.clip(t[:, None] + width * _ZOOM, 0, 1)
        values = {name: polynomials.evaluate(row, near) for name, row in rows.items()}
        fine = _rated(rate, candidates, state, piece, values)
        top = np.arange(len(t)), fine.argmax(axis=1)
        t, peak = np.where(fine[top] > peak * (1 + 1e-12), near[top], t), fine[top]
    best = _first_greatest(peak)
    inputs = candidates.of_state(state[best])
    inputs |= {name: _rounded_off(row[best], t[best]) for name, row in rows.items()}
    inputs |= {name: float(value[piece[best]]) for name, value in candidates.by_piece.items()}
    x = float(pieces.start[piece[best]] + t[best] * pieces.size[piece[best]])
    ratings = np.full(len(candidates.states), -np.inf)
    np.maximum.at(ratings, state, peak)
    return _Worst(peak[best], candidates, int(state[best]), inputs, x), ratings


def _promising(ratings: np.ndarray, combination: np.ndarray | None) -> tuple[np.ndarray, np.ndarray]:
    """The states and pieces to look at closely: the best of all, and of each combination if given."""
    order = np.argsort(-ratings.round(10), axis=None, kind="stable")
    state, piece = np.divmod(order, ratings.shape[1])
    chosen = np.arange(len(order)) < _LOOKED_AT_CLOSELY
    if combination is not None:
        chosen[np.unique(combination[state], return_index=True)[1]] = True
    return state[chosen], piece[chosen]


def _rounded_off(coefficients: np.ndarray, t: float) -> float:
    value = float(coefficients @ t ** np.arange(len(coefficients)))
    return value if abs(value) > ROUNDING * np.abs(coefficients).max() else 0.0
