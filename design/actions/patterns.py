"""The patterns that can govern, found without trying all 2ⁿ.

At one place, the forces that the switched loads can produce fill a zonotope. A utilisation is convex in the forces,
so it peaks at a corner, and a corner is the pattern that switches on whatever acts along some direction. One force has
two corners, which change only where a load's effect changes its sign. Two forces have 2n, and three about n².
"""

import itertools
from collections.abc import Sequence

import numpy as np

from fem.curves import Curves, polynomials

# Effects below this share of the largest cannot change a printed digit, and their signs are often only rounding.
_NEGLIGIBLE = 1e-7
_STATIONS = np.linspace(0, 1, 17)
# With three forces, only this many of the strongest loads span the directions; all loads follow them.
_STRONGEST = 10


def every_pattern(switched: np.ndarray) -> np.ndarray:
    """(patterns, unit cases): which cases take their high factor. The full load comes first."""
    count = int(switched.sum())
    patterns = np.ones((2**count, len(switched)), dtype=bool)
    patterns[:, switched] = np.arange(2**count)[:, None] >> np.arange(count)[::-1] & 1 == 0
    return patterns


def candidate_patterns(curves: Sequence[Curves], switched: np.ndarray) -> np.ndarray:
    """Those that can govern. `curves` are those of one bar, on the same pieces."""
    if not (coefficients := _scaled(curves, switched)):
        return _with_opposites([], switched)
    if len(coefficients) == 1 and not coefficients[0][..., 1:].any():
        return _with_opposites([coefficients[0][..., 0].T > _NEGLIGIBLE], switched)
    effects = _independent(_effects(coefficients, *_places(coefficients)))
    return _with_opposites([effects[..., 0] > 0] if effects.shape[2] == 1 else list(map(_corners, effects)), switched)


def rough_patterns(curves: Sequence[Curves], switched: np.ndarray) -> np.ndarray:
    """A few of those: at the ends and the middle of each piece, the extremes of each force, sum and difference."""
    coefficients = _scaled(curves, switched)
    piece, t = np.divmod(np.arange(3 * len(curves[0].pieces)), 3)
    directions = np.array(list(itertools.product([-1, 0, 1], repeat=len(coefficients))))
    effects = _effects(coefficients, piece, t / 2)
    return _with_opposites([directions[: len(directions) // 2] @ at_place.T > 0 for at_place in effects], switched)


def patterns_at(curves: Sequence[Curves], switched: np.ndarray, piece: int, t: float, like: np.ndarray) -> np.ndarray:
    """All that can govern at the share t of one piece, and that lie in the same half of the zonotope as one of the
    patterns `like`. For that it is stretched until it is about round."""
    (effects,) = _independent(_effects(_scaled(curves, switched), np.array([piece]), np.array([t])))
    patterns, axes = _with_opposites([_corners(effects)], switched), np.linalg.svd(effects, full_matrices=False)[0]
    corners, wanted = ((some[:, switched] - 0.5) @ axes for some in (patterns, like))
    return patterns[(corners @ wanted.T >= 0).any(axis=1)]


def with_all_or_none(patterns: np.ndarray, loads: np.ndarray | None) -> np.ndarray:
    """These patterns, followed by those that have all the marked `loads` on, or all off."""
    if loads is None or not loads.any():
        return patterns
    found = np.vstack([patterns, patterns | loads, patterns & ~loads])
    return found[first_of_each(found)]


def first_of_each(patterns: np.ndarray, combination: np.ndarray | None = None) -> np.ndarray:
    """The rows that repeat no earlier pattern, or no earlier pair of a `combination` and a pattern."""
    packed = np.packbits(patterns, axis=1)
    return np.sort(
        _distinct(packed if combination is None else np.hstack([combination[:, None].view(np.uint8), packed]))
    )


def _distinct(packed: np.ndarray) -> np.ndarray:
    """The first of each kind among these rows of bytes, in the order of their values."""
    return np.unique(np.ascontiguousarray(packed).view(f"V{packed.shape[1]}"), return_index=True)[1]


def _with_opposites(corners: list[np.ndarray], switched: np.ndarray) -> np.ndarray:
    """Over all unit cases, each once, and the full load first."""
    found = np.vstack([np.ones((1, int(switched.sum())), dtype=bool), *corners])
    both = np.vstack([found, ~found])
    distinct = both[_distinct(np.packbits(both, axis=1))[::-1]]
    patterns = np.ones((len(distinct), len(switched)), dtype=bool)
    patterns[:, switched] = distinct
    return patterns


def middle_and_spread(low: np.ndarray, high: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Under any pattern, each column of `values` (unit cases, places) sums to within middle ± spread."""
    return (high + low) / 2 @ values, np.abs(high - low) / 2 @ np.abs(values)


def _scaled(curves: Sequence[Curves], switched: np.ndarray) -> list[np.ndarray]:
    """The coefficients of the switched cases, each force scaled to 1, without forces that are absent."""
    coefficients = (one.coefficients[: len(switched)][switched] for one in curves)
    return [c / np.abs(c).max() for c in coefficients if c.any()]


def _places(coefficients: list[np.ndarray]) -> tuple[np.ndarray, np.ndarray]:
    """Pieces and shares of them: one between each two changes of sign, and with several forces the stations too."""
    strong = [c[np.abs(c).max(axis=(1, 2)) > _NEGLIGIBLE] for c in coefficients]
    roots = np.hstack([np.moveaxis(polynomials.crossings(c), 0, 1).reshape(c.shape[1], -1) for c in strong])
    limits = np.sort(polynomials.with_ends(roots), axis=1)
    wanted = np.diff(limits) > 1e-6
    t = (limits[:, 1:] + limits[:, :-1]) / 2
    if len(coefficients) > 1:
        stations = np.broadcast_to(_STATIONS, (len(t), len(_STATIONS)))
        t, wanted = np.hstack([t, stations]), np.hstack([wanted, stations >= 0])
    return wanted.nonzero()[0], t[wanted]


def _effects(coefficients: list[np.ndarray], piece: np.ndarray, t: np.ndarray) -> np.ndarray:
    """(places, loads, forces)."""
    effects = np.stack([polynomials.evaluate(c[:, piece], t[:, None])[..., 0].T for c in coefficients], -1)
    effects[np.abs(effects) < _NEGLIGIBLE] = 0
    return effects


def _independent(effects: np.ndarray) -> np.ndarray:
    """Without the forces that follow from the others."""
    if effects.shape[2] == 1:
        return effects
    _, spread, axes = np.linalg.svd(effects.reshape(-1, effects.shape[2]), full_matrices=False)
    return effects @ axes[spread > _NEGLIGIBLE * spread[0]].T


def _corners(effects: np.ndarray) -> np.ndarray:
    """Half the corners at one place; the other half are their opposites."""
    forces = effects.shape[1]
    size = np.linalg.norm(effects, axis=1)
    acting = effects[size > 0] / size[size > 0, None]
    if forces <= 1 or not len(acting):
        directions = np.ones((1, forces))
    elif forces == 2:
        edges = np.sort(np.arctan2(acting[:, 0], -acting[:, 1]) % np.pi)
        gaps = np.diff(edges, append=edges[0] + np.pi)
        angles = (edges + gaps / 2)[gaps > 1e-7]
        directions = np.stack([np.cos(angles), np.sin(angles)], axis=1)
    else:
        strongest = acting[np.argsort(-size[size > 0])[:_STRONGEST]]
        directions = np.vstack([strongest, *_around_edges(strongest)])
    return directions @ effects.T > 0


def _around_edges(effects: np.ndarray) -> list[np.ndarray]:
    """Directions beside each line on which forces − 1 of the loads do nothing."""
    directions = []
    for size in range(2, effects.shape[1]):
        chosen = list(itertools.combinations(range(len(effects)), size))[:200]
        if not chosen:
            break
        groups = effects[np.array(chosen)]
        edge, inverse = np.linalg.svd(groups)[2][:, -1], np.linalg.pinv(groups, rcond=1e-6)
        sides = np.array(list(itertools.product([1, -1], repeat=size)))
        directions.append((edge[:, None] + 1e-6 * sides @ inverse.transpose(0, 2, 1)).reshape(-1, effects.shape[1]))
    return directions
