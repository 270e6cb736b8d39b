"""The one search for what governs a check: its combination, its pattern and its place.

All candidate states are rated at once, on arrays, and so are all bars that share a sheet. Inputs that cost time,
such as eigenvalues, are left to `bounded`.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from design.calc import LIMIT, Check, DeferredRecord, Finding, Origin, Record, Sheet, Text, Topic
from design.demand.along import layout_of, rows_of, sampled, worst_places
from design.demand.bounded import from_the_top, worse_neighbour
from design.demand.candidates import NEAR, Candidates, Places, Rate, Values, Worst, least_of_equals
from design.demand.demand import Demand

# Searches wait for each other until they have this many pieces in all their states.
_WAITING = 20_000
# Estimates can miss a few per cent, so a check that passes by less than this does without them.
_CLOSE = 0.9


class Search:
    """For the place where a check's utilisation is greatest, or where the symbol `by` is.

    A check may yield its search unfinished. `finished` then makes those of all members that share a sheet together, so
    the sheet must stay as it is. The place counts from `offset` before the bar's start. `notes` are added to the
    check, and `then` has the last word on it.
    """

    def __init__(
        self, demand: Demand, topic: Topic, member: str, sheet: Sheet, candidates: Candidates, by: str = ""
    ) -> None:
        self.demand, self.topic, self.member, self.sheet, self.by = demand, topic, member, sheet, by
        self.rate: Rate = partial(sheet.value, by) if by else sheet.utilisation
        self.candidates, self._in_full, self.offset = self._finer(candidates), candidates.in_full, 0.0
        self.notes: tuple[Text, ...] = ()
        self.then: Callable[[Check], Check] | None = None

    def finish(self) -> Check:
        """By itself."""
        if self.candidates.along:
            return self.check(*worst_places(self.rate, [self.candidates], self.demand.thorough)[0])
        worst, ratings = self._worst_of(self.candidates, self.demand.thorough)
        if self._in_full and _CLOSE < worst.rating <= LIMIT:
            again = self._worst_of(self._finer(self._in_full()), False)[0]
            worst = max(worst, again, key=lambda one: one.rating)
        return self.check(worst, ratings)

    def _finer(self, candidates: Candidates) -> Candidates:
        if not candidates.finer:
            return candidates
        return candidates.finer(*_near_the_worst(self.rate, candidates, self.demand.thorough))

    def _worst_of(self, candidates: Candidates, thorough: bool) -> tuple[Worst, np.ndarray]:
        rate = self.rate
        worst, ratings = from_the_top(rate, candidates, thorough) if candidates.exact else _by_state(rate, candidates)
        while worse := worse_neighbour(rate, worst):
            worst = worse
        return worst, ratings

    def check(self, worst: Worst, ratings: np.ndarray) -> Check:
        """`ratings` are those of the candidates' states."""
        demand, chosen, state = self.demand, worst.candidates, worst.state
        notes = tuple(chosen.notes(state, worst.inputs)) if chosen.notes else ()
        if chosen.states.remarks and (remark := chosen.states.remarks[state]):
            notes += (remark,)
        check = Check(
            self.topic,
            self.member,
            demand.situation,
            demand.loading(chosen.states, state),
            self.sheet.record(worst.inputs),
            None if worst.x is None else worst.x + self.offset,
            notes + self.notes,
            by_combination=self._by_combination(worst, ratings) if demand.thorough and self.sheet.has_verdict else {},
            origins=partial(_origins, chosen.origins(state), worst.inputs, worst.later) if chosen.origins else tuple,
        )
        draft = self.then(check) if self.then else check
        if not worst.later:
            return draft
        write = partial(_final_record, check, self.sheet, self.then, worst.inputs, worst.later)
        return replace(draft, record=DeferredRecord(draft.record, write))

    def _by_combination(self, worst: Worst, ratings: np.ndarray) -> dict[str, float]:
        candidates, combinations = self.candidates, self.demand.combinations
        if self.by:
            ratings = np.broadcast_to(self.sheet.utilisation(candidates.by_state), len(ratings))
        greatest = np.full(len(combinations), -np.inf)
        np.maximum.at(greatest, candidates.states.combination, ratings)
        greatest[worst.candidates.states.combination[worst.state]] = self.sheet.utilisation(worst.inputs)
        by_name: dict[str, float] = {}
        for name, ratio in zip(combinations.names, greatest.tolist(), strict=True):
            if ratio > by_name.get(name, -np.inf):
                by_name[name] = ratio
        return by_name


def govern(demand: Demand, topic: Topic, member: str, sheet: Sheet, candidates: Candidates, by: str = "") -> Check:
    return Search(demand, topic, member, sheet, candidates, by).finish()


def finished(findings: Iterable[Finding | Search]) -> Iterator[Finding]:
    """In their order, with a check for each search. Searches of one topic and member may give only their worst."""
    waiting: list[Finding | Search] = []
    rows = 0
    for finding in findings:
        waiting.append(finding)
        rows += rows_of(finding.candidates) if isinstance(finding, Search) and finding.candidates.along else 0
        if rows > _WAITING:
            yield from _together(waiting)
            waiting, rows = [], 0
    yield from _together(waiting)


def _together(findings: list[Finding | Search]) -> Iterator[Finding]:
    searches = [one for one in findings if isinstance(one, Search) and one.candidates.along]
    groups: dict[Hashable, list[Search]] = {}
    for one in searches:
        groups.setdefault((one.sheet, one.by, one.demand.thorough, layout_of(one.candidates)), []).append(one)
    found: dict[Search, tuple[Worst, np.ndarray]] = {}
    for group in groups.values():
        places = worst_places(group[0].rate, [one.candidates for one in group], group[0].demand.thorough)
        found.update(zip(group, places, strict=True))
    rivals: dict[Hashable, list[Search]] = {}
    for one in searches:
        rivals.setdefault(one if one.by or one.demand.thorough else (id(one.topic), one.member), []).append(one)
    checks: dict[Search, Check] = {}
    for group in rivals.values():
        worst = max(group, key=lambda one: round(found[one][0].rating, 9))
        checks[group[0]] = worst.check(*found[worst])
    for finding in findings:
        if not isinstance(finding, Search):
            yield finding
        elif finding not in found:
            yield finding.finish()
        elif finding in checks:
            yield checks[finding]


def _origins(
    origins: Callable[[Values], Iterable[Origin]], inputs: Values, later: Callable[[], Values] | None
) -> Iterable[Origin]:
    return origins(inputs | later() if later else inputs)


def _final_record(
    draft: Check, sheet: Sheet, then: Callable[[Check], Check] | None, inputs: Values, later: Callable[[], Values]
) -> Record:
    check = replace(draft, record=sheet.record(inputs | later()))
    return (then(check) if then else check).record


def _by_state(rate: Rate, candidates: Candidates) -> tuple[Worst, np.ndarray]:
    ratings = np.broadcast_to(rate(candidates.by_state), len(candidates.states))
    state = int((ratings >= least_of_equals(ratings.max())).argmax())
    return Worst(ratings[state], candidates, state, candidates.of_state(state)), ratings


def _near_the_worst(rate: Rate, candidates: Candidates, thorough: bool) -> tuple[np.ndarray, Places | None]:
    """Those states, with their places. With `thorough`, each combination has its own worst.

    A bound may be far too high, so the worst is always an exact rating.
    """
    combination = candidates.states.combination
    if candidates.along:
        samples, ratings = sampled(rate, candidates)
    else:
        ratings = np.broadcast_to(rate(candidates.by_state), len(combination))[:, None, None]
    worst = np.full(combination.max() + 1, -np.inf)
    bounded = candidates.exact and not candidates.along
    known = from_the_top(rate, candidates, thorough)[1] if bounded else ratings.max(axis=(1, 2))
    if bounded:
        # A pattern that gives a member an earlier mode can be far above every bound.
        ratings = np.maximum(ratings, known[:, None, None])
    np.maximum.at(worst, combination, known)
    least = (1 - NEAR) * (worst[combination, None, None] if thorough else worst.max())
    beside = np.pad(ratings, ((0, 0), (0, 0), (1, 1)), constant_values=-np.inf)
    peaks = (ratings > beside[..., :-2]) & (ratings >= beside[..., 2:])
    state, piece, sample = (peaks & (ratings >= least)).nonzero()
    return state, (piece, samples[sample]) if candidates.along else None
