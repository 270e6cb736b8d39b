"""A force or a deflection along the bars, as exact piecewise polynomials."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fem.curves import polynomials
from fem.curves.pieces import Pieces, ranges

# So many polynomials stay in the processor's cache.
_AT_ONCE = 4096


@dataclass(frozen=True, eq=False)
class Extremes:
    """True extremes and their distances from the member's start. Each array is (cases, members)."""

    min: np.ndarray
    max: np.ndarray
    x_min: np.ndarray
    x_max: np.ndarray

    @property
    def abs_max(self) -> np.ndarray:
        """The greater size of `min` and `max`."""
        return np.maximum(np.abs(self.min), np.abs(self.max))


@dataclass(frozen=True, eq=False)
class Curves:
    pieces: Pieces
    coefficients: np.ndarray  # (cases, pieces, powers of the share t of the piece)

    @cached_property
    def sizes(self) -> np.ndarray:
        """For each case, the size of its largest coefficient."""
        return np.abs(self.coefficients).max(axis=(1, 2))

    def combined(self, factors: np.ndarray) -> "Curves":
        """New cases, each the sum of these with one row of `factors`."""
        cases, *rest = self.coefficients.shape
        return Curves(self.pieces, (factors @ self.coefficients.reshape(cases, -1)).reshape(-1, *rest))

    def times(self, by_bar: np.ndarray) -> "Curves":
        """With a factor for each bar, or for each case and bar."""
        return Curves(self.pieces, self.coefficients * by_bar[..., self.pieces.bar, None])

    def of_bar(self, bar: int) -> "Curves":
        """That bar alone, as bar 0. The latest is kept, since all checks of a member ask for it."""
        latest = vars(self).get("_latest")
        if not latest or latest[0] != bar:
            part, pieces = self.pieces.of_bar(bar)
            latest = vars(self)["_latest"] = bar, Curves(pieces, np.ascontiguousarray(self.coefficients[:, part]))
        return latest[1]

    def on(self, finer: Pieces) -> "Curves":
        """The same curves on pieces that have all these cuts and more."""
        if len(finer) == len(self.pieces):
            return self
        if not np.count_nonzero(self.coefficients):
            return Curves(finer, np.zeros((len(self.coefficients), len(finer), self.coefficients.shape[-1])))
        piece, _ = self.pieces.locate(finer.bar, (finer.start + finer.end) / 2)
        size = self.pieces.size[piece]
        start = (finer.start - self.pieces.start[piece]) / size
        return Curves(finer, polynomials.restricted(self.coefficients[:, piece], start, finer.size / size))

    def padded(self, powers: int) -> np.ndarray:
        """The coefficients, filled up with zeros to so many powers."""
        missing = powers - self.coefficients.shape[-1]
        return np.pad(self.coefficients, ((0, 0), (0, 0), (0, missing))) if missing else self.coefficients

    def at(self, bar: np.ndarray, x: np.ndarray) -> np.ndarray:
        """(cases, *x.shape). At a jump, the value just after it."""
        piece, t = self.pieces.locate(bar, x)
        return polynomials.evaluate(self.coefficients[:, piece], t[..., None])[..., 0]

    def sampled(self, t: np.ndarray) -> np.ndarray:
        """(cases, pieces, points), at the same shares of each piece."""
        *shape, powers = self.coefficients.shape
        return (self.coefficients.reshape(-1, powers) @ t ** np.arange(powers)[:, None]).reshape(*shape, len(t))

    def greatest(self, t: np.ndarray) -> np.ndarray:
        """(cases, pieces): the greatest size at these shares of each piece."""
        *shape, powers = self.coefficients.shape
        if powers == 1:
            return np.abs(self.coefficients[..., 0])
        table, rows = t[:, None] ** np.arange(powers), self.coefficients.reshape(-1, powers)
        sizes = np.empty(len(rows))
        for some in (slice(first, first + _AT_ONCE) for first in range(0, len(rows), _AT_ONCE)):
            sizes[some] = np.abs(table @ rows[some].T).max(axis=0)
        return sizes.reshape(shape)

    def trimmed(self) -> "Curves":
        """Without the highest powers that are zero throughout."""
        powers = self.coefficients.shape[-1]
        while powers > 1 and not np.count_nonzero(self.coefficients[..., powers - 1]):
            powers -= 1
        return Curves(self.pieces, np.ascontiguousarray(self.coefficients[..., :powers]))

    def means(self) -> np.ndarray:
        """(cases, pieces)."""
        return self.coefficients @ (1 / np.arange(1, self.coefficients.shape[-1] + 1))

    def totals(self) -> np.ndarray:
        """(cases, bars): the integral along each bar."""
        return np.add.reduceat(self.means() * self.pieces.size, self.pieces.bounds[:-1], axis=1)

    def slope(self) -> "Curves":
        return Curves(self.pieces, polynomials.derivative(self.coefficients) / self.pieces.size[:, None])

    def integral(self) -> "Curves":
        """From each bar's start."""
        pieces, powers = self.pieces, self.coefficients.shape[-1]
        rising = self.coefficients * pieces.size[:, None] / np.arange(1, powers + 1)
        before = np.cumsum(rising.sum(axis=-1), axis=1) - rising.sum(axis=-1)
        start = before - before[:, pieces.bounds[pieces.bar]]
        return Curves(pieces, np.concatenate([start[..., None], rising], axis=-1))

    def along(self, bars: Sequence[int]) -> "Curves":
        """These bars one after the other, as bar 0."""
        if len(bars) == 1:
            return self.of_bar(bars[0])
        pieces, chosen = self.pieces, np.array(bars)
        owner, piece = ranges(pieces.bounds[chosen], pieces.bounds[chosen + 1])
        length = pieces.end[pieces.bounds[chosen + 1] - 1]
        before = (np.cumsum(length) - length)[owner]
        return Curves(
            Pieces(0 * piece, pieces.start[piece] + before, pieces.end[piece] + before), self.coefficients[:, piece]
        )

    def ends(self) -> np.ndarray:
        """(cases, bars, start | end)."""
        bounds = self.pieces.bounds
        at_end = self.coefficients @ np.ones(self.coefficients.shape[-1])
        return np.stack([self.coefficients[:, bounds[:-1], 0], at_end[:, bounds[1:] - 1]], -1)

    def extremes(self) -> Extremes:
        t = polynomials.with_ends(polynomials.crossings(polynomials.derivative(self.coefficients)))
        values = polynomials.evaluate(self.coefficients, t).reshape(len(t), -1)
        x = self.pieces.places(t).reshape(len(t), -1)
        firsts = self.pieces.bounds[:-1] * t.shape[-1]
        bar = np.repeat(self.pieces.bar, t.shape[-1])
        low, high = np.minimum.reduceat(values, firsts, axis=1), np.maximum.reduceat(values, firsts, axis=1)
        x_low, x_high = (
            np.minimum.reduceat(np.where(values == best[:, bar], x, np.inf), firsts, axis=1) for best in (low, high)
        )
        return Extremes(low, high, x_low, x_high)

    def least_and_greatest(self) -> tuple[np.ndarray, np.ndarray]:
        """For each case, over all pieces."""
        coefficients = self.coefficients
        values = [coefficients[..., 0], self.sampled(np.ones(1))[..., 0]]
        if coefficients[..., 2:].any():
            inner = polynomials.evaluate(coefficients, polynomials.crossings(polynomials.derivative(coefficients)))
            values.append(inner.reshape(len(inner), -1))
        # numpy is slow along a short last axis.
        places = np.concatenate([one.T for one in values])
        return places.min(axis=0), places.max(axis=0)

    def envelope(self, low: np.ndarray, high: np.ndarray) -> "Curves":
        """The exact lower and upper envelope, as two cases, when case i may take the factor low[i] or high[i].

        Wherever no case changes its sign, the worst choice stays the same, so the envelope is a polynomial there.
        """
        roots = self.pieces.places(polynomials.crossings(self.coefficients[low != high]))
        bars = np.broadcast_to(self.pieces.bar[:, None], roots.shape)
        length = self.pieces.end[self.pieces.bounds[1:] - 1]
        finer = self.on(Pieces.cut(length, np.append(self.pieces.bar, bars), np.append(self.pieces.start, roots)))
        # The mean over a piece cannot be misled by a root that only touches zero.
        positive = finer.means() > 0
        small, large = np.minimum(low, high)[:, None], np.maximum(low, high)[:, None]
        factors = np.stack([np.where(positive, small, large), np.where(positive, large, small)])
        return Curves(finer.pieces, np.einsum("ecs,csp->esp", factors, finer.coefficients))


def common_pieces(length: np.ndarray, curves: Sequence[Curves]) -> Pieces:
    """Pieces with the cuts of all these curves."""
    bars, starts = zip(*((one.pieces.bar, one.pieces.start) for one in curves), strict=True)
    return Pieces.cut(length, np.concatenate(bars), np.concatenate(starts))


def stacked(length: np.ndarray, curves: Sequence[Curves]) -> Curves:
    """The cases of all these curves, one after the other."""
    pieces, powers = common_pieces(length, curves), max(one.coefficients.shape[-1] for one in curves)
    every, first = np.zeros((sum(len(one.coefficients) for one in curves), len(pieces), powers)), 0
    for part in (one.on(pieces).coefficients for one in curves):
        every[first : first + len(part), :, : part.shape[-1]] = part
        first += len(part)
    return Curves(pieces, every)


def fitted(pieces: Pieces, t: np.ndarray, values: np.ndarray) -> Curves:
    """The polynomials through `values` (cases, pieces, points) at the shares `t` of each piece."""
    return Curves(pieces, values @ np.linalg.inv(t ** np.arange(len(t))[:, None]))
