"""The worst place along a bar, for many bars at once.

A *row* is one piece of one bar in one state. All rows are sampled, and each bar's best are then looked at closely.
"""

from collections.abc import Hashable, Sequence

import numpy as np

from design.demand.candidates import NEAR, Candidates, Inputs, Rate, Worst, least_of_equals
from design.demand.demand import ROUNDING

_SAMPLES, _ENDS = np.linspace(0, 1, 17), np.array([0.0, 1.0])
_ZOOM, _WIDTHS = np.linspace(-1, 1, 33)[:, None], (1 / 16, 1 / 256)
_LOOKED_AT_CLOSELY = 12
# So many rows stay in the processor's cache while they are rated.
_AT_ONCE = 2048


def layout_of(candidates: Candidates) -> Hashable:
    """Candidates that have the same can be rated together."""
    powers = tuple((name, curves.coefficients.shape[-1]) for name, curves in candidates.along.items())
    return powers, tuple(candidates.by_state), tuple(candidates.by_piece), _is_curved(candidates)


def rows_of(candidates: Candidates) -> int:
    return len(candidates.states) * _pieces(candidates)


def sampled(rate: Rate, candidates: Candidates) -> tuple[np.ndarray, np.ndarray]:
    """Shares of each piece, and the ratings (states, pieces, shares) there."""
    rows = _Rows(rate, [candidates])
    return rows.samples, rows.sampled().T.reshape(len(candidates.states), -1, len(rows.samples))


def worst_places(rate: Rate, bars: Sequence[Candidates], thorough: bool) -> list[tuple[Worst, np.ndarray]]:
    """For each bar its worst, and the ratings of its states. Those that were ruled out are rated -∞.

    With `thorough`, the worst state of each combination is rated.
    """
    rows = _Rows(rate, bars)
    coarse = rows.sampled()
    peaks = coarse.max(axis=0)
    chosen = _promising(rows, peaks, thorough)
    t, peak = rows.samples[coarse[:, chosen].argmax(axis=0)], peaks[chosen]
    for width in _WIDTHS if rows.samples is _SAMPLES else ():
        near = np.minimum(np.maximum(t + width * _ZOOM, 0), 1)
        fine = rows.at(chosen, near)
        top = fine.argmax(axis=0), np.arange(len(t))
        t, peak = np.where(fine[top] > peak * (1 + 1e-12), near[top], t), fine[top]
    limits, found = np.searchsorted(rows.bar[chosen], np.arange(len(bars) + 1)).tolist(), []
    ratings, places, numbers = peak.tolist(), t.tolist(), (chosen - rows.first[rows.bar[chosen]]).tolist()
    for candidates, start, stop in zip(bars, limits, limits[1:], strict=False):
        least = least_of_equals(max(ratings[start:stop]))
        best = next((index for index in range(start, stop) if ratings[index] >= least), start)
        of_states = np.full(len(candidates.states) if thorough else 0, -np.inf)
        if thorough:
            np.maximum.at(of_states, np.array(numbers[start:stop]) // _pieces(candidates), peak[start:stop])
        found.append((_worst(candidates, ratings[best], numbers[best], places[best]), of_states))
    return found


class _Rows:
    """The rows of each bar follow each other, state by state. `first` is where each bar's begin."""

    def __init__(self, rate: Rate, bars: Sequence[Candidates]) -> None:
        self._rate, self.bars, one = rate, bars, bars[0]
        self.samples = _SAMPLES if _is_curved(one) else _ENDS
        counts = np.array(list(map(rows_of, bars)))
        self.first, self.bar = np.cumsum(counts) - counts, np.arange(len(bars)).repeat(counts)
        self._even: Inputs = {}
        for name in one.by_state:
            self._even[name] = np.concatenate([bar.by_state[name].repeat(_pieces(bar)) for bar in bars])
        for name in one.by_piece:
            self._even[name] = np.concatenate(
                [bar.by_piece[name][None].repeat(len(bar.states), 0) for bar in bars], None
            )
        # (powers, rows)
        self._varying: Inputs = {}
        for name, curves in one.along.items():
            powers = curves.coefficients.shape[-1]
            coefficients = np.concatenate([bar.along[name].coefficients.reshape(-1, powers) for bar in bars]).T
            if name in self._even:
                continue
            if coefficients[1:].any():
                self._varying[name] = coefficients
            else:
                self._even[name] = coefficients[0]

    def sampled(self) -> np.ndarray:
        """The ratings (samples, rows)."""
        ratings = np.empty((len(self.samples), len(self.bar)))
        powers = self.samples[:, None] ** np.arange(max(map(len, self._varying.values()), default=0))
        for some in (slice(first, first + _AT_ONCE) for first in range(0, len(self.bar), _AT_ONCE)):
            values = {name: powers[:, : len(terms)] @ terms[:, some] for name, terms in self._varying.items()}
            ratings[:, some] = self._rate(values | {name: even[some] for name, even in self._even.items()})
        return ratings

    def at(self, rows: np.ndarray, t: np.ndarray) -> np.ndarray:
        """The ratings of these rows at the shares t (places, rows)."""
        powers = np.ones((max(map(len, self._varying.values()), default=0), *t.shape))
        for power in range(1, len(powers)):
            np.multiply(powers[power - 1], t, out=powers[power])
        values = {name: even[rows] for name, even in self._even.items()}
        for name, terms in self._varying.items():
            values[name] = np.einsum("kpr,kr->pr", powers[: len(terms)], terms[:, rows])
        ratings = np.empty(t.shape)
        ratings[:] = self._rate(values)
        return ratings


def _promising(rows: _Rows, peaks: np.ndarray, thorough: bool) -> np.ndarray:
    """The rows to look at closely, bar by bar and best first. With `thorough`, the best of each combination too."""
    best = np.maximum.reduceat(peaks, rows.first)
    near = peaks >= np.where(best > 0, (1 - NEAR) * best, (1 + NEAR) * best)[rows.bar]
    order = np.arange(len(peaks)) if thorough else np.flatnonzero(near)
    order = order[np.lexsort((-peaks[order].round(10), rows.bar[order]))]
    bar = rows.bar[order]
    chosen = near[order] & (np.arange(len(order)) - np.searchsorted(bar, bar) < _LOOKED_AT_CLOSELY)
    if thorough:
        combination = np.concatenate([one.states.combination.repeat(_pieces(one)) for one in rows.bars])[order]
        chosen[np.unique(combination * len(rows.bars) + bar, return_index=True)[1]] = True
    return order[chosen]


def _worst(candidates: Candidates, rating: float, row: int, t: float) -> Worst:
    pieces = next(iter(candidates.along.values())).pieces
    state, piece = divmod(row, len(pieces))
    inputs = candidates.of_state(state)
    inputs |= {name: _rounded_off(one.coefficients[state, piece].tolist(), t) for name, one in candidates.along.items()}
    inputs |= {name: float(value[piece]) for name, value in candidates.by_piece.items()}
    start, end = float(pieces.start[piece]), float(pieces.end[piece])
    return Worst(rating, candidates, state, inputs, start + t * (end - start))


def _rounded_off(coefficients: list[float], t: float) -> float:
    value = 0.0
    for coefficient in reversed(coefficients):
        value = value * t + coefficient
    return value if abs(value) > ROUNDING * max(map(abs, coefficients)) else 0.0


def _pieces(candidates: Candidates) -> int:
    return next(iter(candidates.along.values())).coefficients.shape[1]


def _is_curved(candidates: Candidates) -> bool:
    return candidates.tapered or any(np.count_nonzero(one.coefficients[..., 2:]) for one in candidates.along.values())
