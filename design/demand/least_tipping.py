"""A quick lower bound on the factor at which a straight prism between forks tips.

With the shift v left free, each field between two forks twists by itself, and its Rayleigh quotient is

    (GI_t + EI_w π² / l²) ∫ θ'² = α² ∫ M² θ² / EI_z + α (the work of loads above the shear centre).

Each term on the right is bounded by ∫ θ'², with the greatest forces of any pattern.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from design.actions import middle_and_spread
from design.demand.demand import Demand
from fem.curves import Curves, Pieces
from fem.model import SLOPE_Y, TWIST, Twist

_T = np.linspace(0, 1, 17)
# Between those places a moment may be greater by this share of its peak.
_BETWEEN = 0.02


class _Actions(NamedTuple):
    """Under any pattern. The `diagram` is (combinations, pieces, places), and the others are (combinations, bars)."""

    diagram: np.ndarray
    moment: np.ndarray
    line_load: np.ndarray
    point_loads: np.ndarray


def least_tipping_factors(demand: Demand, rigidity: np.ndarray, twist: Twist) -> np.ndarray:
    """(combinations, bars). It holds for the parts that are `Sideways.plain`."""
    sideways, greatest = demand.sideways, _greatest_actions(demand)
    fields, height = sideways.fields, np.abs(twist.height)
    alone = np.bincount(fields.row)[fields.row] == 1

    def in_row(values: np.ndarray, join: np.ufunc = np.maximum) -> np.ndarray:
        return values if alone.all() else _by_group(values, fields.row, join)

    reach = in_row(fields.reach) + 1e-9
    wave, GI_t, EI_z = np.pi / reach, -in_row(-rigidity[:, TWIST]), -in_row(-rigidity[:, SLOPE_Y])
    torsion = GI_t - in_row(-twist.EI_w) * wave**2 * ~fields.overhangs
    points = in_row(greatest.point_loads * height, np.add) * reach / np.where(fields.overhangs, 2, 4)
    tipping = (
        in_row(greatest.line_load * height) / wave**2
        + points * sideways.restraints.stretch
        + in_row(greatest.moment * np.abs(twist.asymmetry))
    ) / GI_t
    as_if_uniform = (in_row(greatest.moment) / wave) ** 2
    length = demand.structure.system.length
    is_field = alone & ~fields.overhangs & (np.abs(fields.reach - length) < 1e-8)
    by_diagram = np.where(is_field, _by_diagram(greatest, demand.curves("M_y").pieces, length), np.inf)
    bending = np.minimum(as_if_uniform, by_diagram) / (EI_z * torsion)
    inverse = (tipping / 2 + np.sqrt(tipping**2 / 4 + bending)) * (fields.reach > 0)
    return 1 / np.maximum(_by_group(inverse, sideways.part, np.maximum), 1e-30)


def _by_diagram(greatest: _Actions, pieces: Pieces, length: np.ndarray) -> np.ndarray:
    """(combinations, bars): a bound on ∫ M² θ² / ∫ θ'² with a fork at each end, where a moment does little.

    That ratio is the greatest eigenvalue of Green's function x (l - y) / l weighted with M². So it is at most the root
    of the sum of the squares of all of them, which is 2 ∬ M²(x) x² M²(y) (l - y)² / l² over x < y.
    """
    diagram, x, bar = greatest.diagram, pieces.places(_T), pieces.bar
    squares = (np.maximum(diagram[..., 1:], diagram[..., :-1]) + _BETWEEN * greatest.moment[:, bar, None]) ** 2
    cubes, cubes_left = x**3 / 3, (length[bar, None] - x) ** 3 / 3
    near, far = squares * (cubes[:, 1:] - cubes[:, :-1]), squares * (cubes_left[:, :-1] - cubes_left[:, 1:])
    before = near.cumsum(axis=2) - near / 2
    if len(pieces) > len(length):
        whole = near.sum(axis=2)
        for piece in np.flatnonzero(bar[1:] == bar[:-1]).tolist():
            before[:, piece + 1] += whole[:, piece, None]
            whole[:, piece + 1] += whole[:, piece]
    return np.sqrt(2 * np.add.reduceat((before * far).sum(axis=2), pieces.bounds[:-1], axis=1)) / length


def _by_group(values: np.ndarray, group: np.ndarray, join: np.ufunc) -> np.ndarray:
    """Each bar gets the greatest or the sum of its group. Bars are the last axis."""
    joined = np.full((group.max() + 1, *values.shape[:-1]), 0.0 if join is np.add else -np.inf)
    join.at(joined, group, values.T)
    return joined[group].T


def _greatest_actions(demand: Demand) -> _Actions:
    moment, shear = demand.curves("M_y"), demand.curves("V_z")
    pieces, firsts = moment.pieces, moment.pieces.bounds[:-1]
    # A step in the shear force is a point load. At a bar's end only the force itself is known to bound it.
    free, inner = ~_forked_ends(demand)[pieces.bar], pieces.bar[1:] == pieces.bar[:-1]
    free[1:, 0] |= inner
    free[:-1, 1] &= ~inner

    def steps(curves: Curves) -> np.ndarray:
        ends = curves.sampled(_T[::16])
        ends[:, 1:, 0] -= ends[:, :-1, 1] * inner
        return ends

    diagram = _greatest(demand, moment, lambda curves: curves.sampled(_T))
    line_load = _greatest(demand, shear, lambda curves: curves.slope().sampled(_T[::4]))
    return _Actions(
        diagram,
        (1 + _BETWEEN) * np.maximum.reduceat(diagram.max(axis=2), firsts, axis=1),
        np.maximum.reduceat(line_load.max(axis=2), firsts, axis=1),
        np.add.reduceat((_greatest(demand, shear, steps) * free).sum(axis=2), firsts, axis=1),
    )


def _greatest(demand: Demand, curves: Curves, sampled: Callable[[Curves], np.ndarray]) -> np.ndarray:
    """(combinations, pieces, places): the size of what is `sampled`, in first order or in second."""
    added, combinations = demand.added, demand.combinations
    low, high = added.bounds(combinations.low, combinations.high) if added else demand.ranges
    units = len(demand.switched) if added else low.shape[1]

    def within(rows: int | slice, cases: np.ndarray | slice) -> tuple[np.ndarray, np.ndarray]:
        values = sampled(Curves(curves.pieces, curves.coefficients[cases]))
        return middle_and_spread(low[rows, cases], high[rows, cases], values.reshape(len(values), -1))

    middle, spread = within(slice(None), slice(units))
    sizes = np.abs(middle) + spread
    if added:
        for index in np.unique(added.combination).tolist():
            more, wider = within(index, units + np.flatnonzero(added.combination == index))
            sizes[index] = np.maximum(sizes[index], np.abs(middle[index] + more) + spread[index] + wider)
    return sizes.reshape(len(low), len(curves.pieces), -1)


def _forked_ends(demand: Demand) -> np.ndarray:
    """(bars, start | end)."""
    topology, system = demand.sideways.topology, demand.structure.system
    if demand.structure.plane:
        held = np.zeros(len(system.coordinates), dtype=bool)
        held[demand.sideways.held] = True
        return held[system.ends]
    ends = enumerate(system.ends.tolist())
    return np.array([[topology.support(node, bar, TWIST) == np.inf for node in pair] for bar, pair in ends])
