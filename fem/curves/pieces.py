"""Bars cut into pieces."""

import itertools
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np


@dataclass(frozen=True, eq=False)
class Pieces:
    """Sorted by bar and then along it. `start` and `end` are distances from the bar's start."""

    bar: np.ndarray
    start: np.ndarray
    end: np.ndarray

    @classmethod
    def cut(cls, length: np.ndarray, bar: np.ndarray, x: np.ndarray, tolerance: float = 1e-9) -> "Pieces":
        """Every bar, cut at the given places. A cut within `tolerance` lengths of another is dropped."""
        bars = np.arange(len(length))
        if not np.count_nonzero(x):
            return cls(bars, np.zeros(len(length)), length)
        ratio = x / length[bar]
        inside = (ratio > tolerance) & (ratio < 1 - tolerance)
        bar, x = np.append(bars, bar[inside]), np.append(np.zeros(len(length)), x[inside])
        order = np.lexsort((x, bar))
        bar, x = bar[order], x[order]
        distinct = np.append(True, (np.diff(bar) > 0) | (np.diff(x) > tolerance * length[bar[1:]]))
        bar, x = bar[distinct], x[distinct]
        last = np.append(np.diff(bar) > 0, True)
        return cls(bar, x, np.where(last, length[bar], np.roll(x, -1)))

    @classmethod
    def of_one_bar(cls, length: float, cuts: Iterable[float], tolerance: float = 1e-9) -> "Pieces":
        """Like `cut`, and much quicker for a few places."""
        inside = [0.0, *sorted(x for x in cuts if tolerance < x / length < 1 - tolerance)]
        starts = [0.0, *(x for before, x in itertools.pairwise(inside) if x - before > tolerance * length)]
        return cls(np.zeros(len(starts), dtype=int), np.array(starts), np.array([*starts[1:], length]))

    def __len__(self) -> int:
        return len(self.bar)

    @cached_property
    def size(self) -> np.ndarray:
        return self.end - self.start

    @cached_property
    def bounds(self) -> np.ndarray:
        """The pieces of bar i are bounds[i] … bounds[i + 1] - 1."""
        return np.searchsorted(self.bar, np.arange(self.bar[-1] + 2))

    @cached_property
    def _search_keys(self) -> tuple[np.ndarray, np.ndarray]:
        """Each bar's length, and numbers that rise from piece to piece."""
        length = self.end[self.bounds[1:] - 1]
        return length, self.bar + self.start / length[self.bar] / 2

    def of_bar(self, bar: int) -> tuple[slice, "Pieces"]:
        """Where its pieces are, and those alone, as bar 0."""
        if bar not in self._alone:
            part = slice(*self.bounds[bar : bar + 2].tolist())
            self._alone[bar] = (
                part,
                Pieces(np.zeros(part.stop - part.start, dtype=int), self.start[part], self.end[part]),
            )
        return self._alone[bar]

    @cached_property
    def _alone(self) -> dict[int, tuple[slice, "Pieces"]]:
        return {}

    def of_bars(self, bars: np.ndarray) -> np.ndarray:
        """The numbers of their pieces."""
        return ranges(self.bounds[bars], self.bounds[bars + 1])[1]

    def places(self, t: np.ndarray) -> np.ndarray:
        """(pieces, points): the distances along the bars at the shares `t` of each piece."""
        return self.start[:, None] + self.size[:, None] * t

    def divided(self, parts: np.ndarray) -> "Pieces":
        piece, step = ranges(np.zeros(len(parts), dtype=int), parts)
        size = (self.size / parts)[piece]
        return Pieces(self.bar[piece], self.start[piece] + step * size, self.start[piece] + (step + 1) * size)

    def locate(self, bar: np.ndarray, x: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The piece that holds each place, and the share of it. A place on a cut belongs to the piece after it."""
        if len(self.bar) == self.bar[-1] + 1:
            return bar + np.zeros(np.shape(x), dtype=int), x / self.end[bar]
        length, keys = self._search_keys
        piece = np.searchsorted(keys, bar + np.clip(x / length[bar], 0, 1) / 2 + 1e-10, side="right") - 1
        return piece, (x - self.start[piece]) / self.size[piece]


def ranges(first: np.ndarray, stop: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """All pairs (i, j) with first[i] ≤ j < stop[i]."""
    counts = stop - first
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) + (stop - np.cumsum(counts))[owner]
