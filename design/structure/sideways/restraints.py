"""Where the lateral restraints of the members sit, and what they hold them to.

Only their spacing is known. Between two joints they part a member into equal fields, so that no short field beside a
support can clamp it. Between forks, each field counts as if it were as long as the spacing. Restraints on an edge leave
modes that run past them, so their fields are really made at least that long. On a cantilever they count from the root.

In a plane frame and on a single beam or column they hold to the ground. In a space frame they hold an upright member
to its foot, a cantilever to its root, and any other to the line between its ends, which they do not hold.
"""

import itertools
import math
from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from design.structure import Bar, EdgeRestraint
from design.structure.sideways.close import Extent, Hold, Limits, apart, too_short
from design.structure.sideways.stretches import Stretch, Stretches
from fem.model import GROUND, Holds, Restraints

# A length may pass a whole number of fields by this share of one, as when the spacing was rounded down.
_ROUNDING = 0.05


class _Part(NamedTuple):
    """Bars of a stretch with the same restraint, and the places of their ends."""

    bars: list[int]
    places: tuple[float, ...]

    @property
    def start(self) -> float:
        return self.places[0]

    @property
    def end(self) -> float:
        return self.places[-1]


class _Held(NamedTuple):
    """What holds one stretch. `bare` are bars whose sheeting is too short to act, and `stretch` goes by bar."""

    holds: list[Hold]
    sheeted: list[Extent]
    bare: list[int]
    stretch: dict[int, float]


def restraints_of(stretches: Stretches) -> Restraints:
    bars, count = stretches.structure.bars, len(stretches.structure.bars)
    anchors, shares = np.full((2, count, 2), GROUND), np.zeros((2, count, 2))
    straight, stretch = np.array([[False] * count, [bar.sheathed and not bar.buried for bar in bars]]), np.ones(count)
    field, pin_ended = np.ones(count), np.zeros(count, dtype=bool)
    edges = [bar.lateral_restraint if isinstance(bar.lateral_restraint, EdgeRestraint) else None for bar in bars]
    stiffness = np.array([edge.stiffness if edge else np.inf for edge in edges])
    sheeting = np.where([bool(edge and edge.spacing is None) for edge in edges], stiffness, 0.0)
    placed: list[tuple[int, float, int]] = []
    for row in stretches.all:
        if all(bars[bar].lateral_restraint == "supports" for bar in row.bars):
            continue
        if not (stretches.structure.plane or stretches.topology.single_run):
            anchors[1, list(row.bars)], shares[1, list(row.bars)] = _reference(stretches, row)
        pin_ended[list(row.bars)] = stretches.forks[list(row.bars)].any()
        field[list(row.bars)] = [min(bars[bar].restraint_spacing or math.inf, row.length) for bar in row.bars]
        held = _held(row, bars, max(row.length, _field_behind(stretches, row)))
        stretch[list(held.stretch)], sheeting[held.bare] = list(held.stretch.values()), 0
        placed += [(*_on_bar(stretches, row, hold), hold.like) for hold in held.holds]
    lever = np.array([_lever(bar, edge) if edge else 0.0 for bar, edge in zip(bars, edges, strict=True)])
    lever = _levelled(stretches, lever)
    bar, like = (np.array([hold[column] for hold in placed], dtype=int) for column in (0, 2))
    x, fork = np.array([x for _, x, _ in placed]), np.array([edge is None for edge in edges])
    holds = Holds(bar, x, lever[like], stiffness[like], fork[like])
    return Restraints(anchors, shares, straight, sheeting, lever, holds, stretch, field, pin_ended)


def _held(row: Stretch, bars: tuple[Bar, ...], beyond: float) -> _Held:
    """`beyond` is as in `Limits`."""
    parts = list(_parts(row, bars))
    limits = Limits([place for place, free in zip((0.0, row.length), row.free, strict=True) if not free], beyond)
    inside = [_places(row, part, bars[part.bars[0]]) for part in parts]
    holds = [_hold(place, part, bars) for part, (places, _) in zip(parts, inside, strict=True) for place in places]
    holds += _where_parts_meet(parts, bars)
    rigid = [part for part in parts if _is_rigid_sheeting(bars[part.bars[0]])]
    short = too_short([(part.start, part.end) for part in rigid], holds, limits)
    bare = list(itertools.compress(rigid, short))
    holds = list(apart(holds + [_hold(place, part, bars) for part in bare for place in (part.start, part.end)], limits))
    left, stretch = {hold.place for hold in holds}, dict[int, float]()
    for part, (places, ratio) in zip(parts, inside, strict=True):
        stretch |= dict.fromkeys(part.bars, ratio if left.issuperset(places) else 1.0)
    sheeted = [(part.start, part.end) for part in rigid if part not in bare]
    return _Held(holds, sheeted, [bar for part in bare for bar in part.bars], stretch)


def _field_behind(stretches: Stretches, row: Stretch) -> float:
    """Of an overhang, the free length on the other side of its support; 0 for any other stretch."""
    root = -1 if row.free[0] else 0
    behind = stretches.in_line.get(stretches.end_at(row.bars[root], row.nodes[root]))
    if row.free[0] == row.free[1] or behind is None:
        return 0.0
    other = stretches.of_bar[behind[0]]
    held = _held(other, stretches.structure.bars, other.length)
    support = 0.0 if other.nodes[0] == row.nodes[root] else other.length
    places = [*(hold.place for hold in held.holds), *itertools.chain(*held.sheeted)]
    return min((abs(place - support) for place in places), default=other.length)


def _lever(bar: Bar, restraint: EdgeRestraint) -> float:
    """The height of the edge above the shear centre."""
    return {"top": bar.section.top, "axis": 0.0, "bottom": -bar.section.bottom}[
        restraint.edge
    ] + bar.section.shear_centre


def _levelled(stretches: Stretches, lever: np.ndarray) -> np.ndarray:
    """Restraints on one edge of a line keep the greatest lever of that line. A step in it would act as a fork."""
    levelled = lever.copy()
    for line in stretches.topology.lines if lever.any() else ():
        for side in (1, -1):
            bars = [bar for bar in line.bars if side * lever[bar] > 0]
            levelled[bars] = side * np.abs(lever[bars]).max(initial=0)
    return levelled


def _parts(row: Stretch, bars: tuple[Bar, ...]) -> Iterator[_Part]:
    for _, group in itertools.groupby(enumerate(row.bars), lambda item: bars[item[1]].lateral_restraint):
        index, members = zip(*group, strict=True)
        yield _Part(list(members), row.places[index[0] : index[-1] + 2])


def _places(row: Stretch, part: _Part, bar: Bar) -> tuple[list[float], float]:
    """The restraints inside a part, and the spacing over the length of its fields."""
    length, spacing = part.end - part.start, bar.restraint_spacing
    if spacing is None:
        return [], 1.0
    tip_first, tip_last = row.free[0] and part.start == 0, row.free[1] and part.end == row.length
    if tip_first != tip_last:
        from_root = [min(spacing * number, length) for number in range(1, int(length / spacing + 1e-6) + 1)]
        return [part.end - distance if tip_first else part.start + distance for distance in from_root], 1.0
    forks = not isinstance(bar.lateral_restraint, EdgeRestraint)
    fields = math.ceil(length / spacing - _ROUNDING) if forks else math.floor(length / spacing + _ROUNDING)
    places = [part.start + length * number / fields for number in range(1, fields)]
    return places, max(spacing * fields / length, 1.0) if places and forks else 1.0


def _where_parts_meet(parts: list[_Part], bars: tuple[Bar, ...]) -> Iterator[Hold]:
    """Every restrained part ends with one, but for sheeting on an edge."""
    for before, after in itertools.pairwise(parts):
        if holders := [part for part in (before, after) if _ends_with_a_hold(bars[part.bars[0]])]:
            yield max(_hold(before.end, part, bars) for part in holders)


def _ends_with_a_hold(bar: Bar) -> bool:
    return bar.restraint_spacing is not None or bar.lateral_restraint == "continuous"


def _is_rigid_sheeting(bar: Bar) -> bool:
    """Elastic sheeting holds only what its stiffness holds."""
    edge = bar.lateral_restraint
    return isinstance(edge, EdgeRestraint) and edge.spacing is None and edge.stiffness == math.inf


def _hold(place: float, part: _Part, bars: tuple[Bar, ...]) -> Hold:
    """A fork outranks a restraint on an edge, and a stiff one a soft one."""
    edge = bars[part.bars[0]].lateral_restraint
    rank = (False, edge.stiffness, edge.edge) if isinstance(edge, EdgeRestraint) else (True, math.inf, "")
    inner = min(max(bisect_left(part.places, place) - 1, 0), len(part.bars) - 1)
    return Hold(place, rank, part.bars[inner])


def _on_bar(stretches: Stretches, row: Stretch, hold: Hold) -> tuple[int, float]:
    """The bar at its place, and the distance from that bar's start."""
    index = row.bars.index(hold.like)
    if not row.places[index] <= hold.place <= row.places[index + 1]:
        index = min(max(bisect_left(row.places, hold.place) - 1, 0), len(row.bars) - 1)
    bar, onwards = row.bars[index], hold.place - row.places[index]
    length = float(stretches.system.length[bar])
    return bar, float(np.clip(length - onwards if stretches.end_at(bar, row.nodes[index])[1] else onwards, 0, length))


def _reference(stretches: Stretches, row: Stretch) -> tuple[tuple[int, int], np.ndarray]:
    """The anchors, and the shares (bars, start | end) of the second."""
    ends, system = (row.nodes[0], row.nodes[-1]), stretches.system
    chord = system.coordinates[ends[1]] - system.coordinates[ends[0]]
    shares = np.stack([row.places[:-1], row.places[1:]], axis=1) / row.length
    backwards = system.ends[list(row.bars), 0] != row.nodes[:-1]
    shares[backwards] = shares[backwards, ::-1]
    if row.free[0] != row.free[1]:
        shares[:] = row.free[0]
    elif abs(chord[2]) > np.hypot(*chord[:2]):
        shares[:] = chord[2] < 0
    return ends, shares
