"""Where the lateral restraints of the members sit, and what they hold them to.

Only their spacing is known. Between two joints they part a member into equal fields, so that no short field beside a
support can clamp it. Between forks, each field counts as if it were as long as the spacing. Restraints on an edge leave
modes that run past them, so their fields are really made at least that long. On a cantilever they count from the root.
A restrained piece that is short beside the next field counts as one restraint, and beside a support as none.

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
from design.structure.sideways.lifted import CLOSE
from design.structure.sideways.stretches import Stretch, Stretches
from fem.model import GROUND, Holds, Restraints

# A length may pass a whole number of fields by this share of one, as when the spacing was rounded down.
_ROUNDING = 0.05


class _Part(NamedTuple):
    """Bars of a stretch with the same restraint."""

    bars: list[int]
    start: float
    end: float


class _Hold(NamedTuple):
    place: float
    part: _Part


def restraints_of(stretches: Stretches) -> Restraints:
    bars, count = stretches.structure.bars, len(stretches.structure.bars)
    anchors, shares = np.full((2, count, 2), GROUND), np.zeros((2, count, 2))
    straight, stretch = np.array([[False] * count, [bar.sheathed and not bar.buried for bar in bars]]), np.ones(count)
    field, pin_ended = np.ones(count), np.zeros(count, dtype=bool)
    too_short = np.zeros(count, dtype=bool)
    held: list[tuple[int, float]] = []
    for row in stretches.all:
        if all(bars[bar].lateral_restraint == "supports" for bar in row.bars):
            continue
        if not (stretches.structure.plane or stretches.topology.single_run):
            anchors[1, list(row.bars)], shares[1, list(row.bars)] = _reference(stretches, row)
        pin_ended[list(row.bars)] = stretches.forks[list(row.bars)].any()
        if _is_stub(stretches, row):
            too_short[list(row.bars)] = True
            continue
        parts, found = list(_parts(row, bars)), []
        short = list(_short_parts(stretches, row, parts))
        for part in parts:
            field[part.bars] = min(bars[part.bars[0]].restraint_spacing or math.inf, row.length)
            if part in short:
                too_short[part.bars] = True
                continue
            places, stretch[part.bars] = _places(row, part, bars[part.bars[0]])
            found += [_Hold(place, part) for place in places]
        found += _where_parts_meet(parts, short, bars)
        held += [_on_bar(stretches, row, part, place) for place, part in _apart(row, sorted(found), bars)]
    edges = [bar.lateral_restraint if isinstance(bar.lateral_restraint, EdgeRestraint) else None for bar in bars]
    stiffness = np.array([edge.stiffness if edge else np.inf for edge in edges])
    lever = np.array([_lever(bar, edge) if edge else 0.0 for bar, edge in zip(bars, edges, strict=True)])
    lever = _levelled(stretches, lever)
    sheeting = np.where([bool(edge and edge.spacing is None) for edge in edges], stiffness, 0.0)
    sheeting[too_short] = 0
    bar, x = np.array([bar for bar, _ in held], dtype=int), np.array([x for _, x in held])
    holds = Holds(bar, x, lever[bar], stiffness[bar], np.array([edge is None for edge in edges])[bar])
    return Restraints(anchors, shares, straight, sheeting, lever, holds, stretch, field, pin_ended)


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
        yield _Part(list(members), row.places[index[0]], row.places[index[-1] + 1])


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


def _short_parts(stretches: Stretches, row: Stretch, parts: list[_Part]) -> Iterator[_Part]:
    """Those whose restraints would clamp a field beside them. Elastic sheeting holds only what its stiffness holds."""
    bars = stretches.structure.bars
    for index, part in enumerate(parts):
        restraint, beside = bars[part.bars[0]].lateral_restraint, parts[max(index - 1, 0) : index + 2]
        elastic = isinstance(restraint, EdgeRestraint) and restraint.spacing is None and restraint.stiffness < math.inf
        longest = max(_field(other, bars) for other in beside)
        if restraint != "supports" and not elastic and part.end - part.start < CLOSE * longest:
            yield part


def _is_stub(stretches: Stretches, row: Stretch) -> bool:
    """Whether it is an overhang so short that its restraints would clamp the field behind its support."""
    root = -1 if row.free[0] else 0
    behind = stretches.in_line.get(stretches.end_at(row.bars[root], row.nodes[root]))
    if row.free[0] == row.free[1] or behind is None:
        return False
    bars = stretches.structure.bars
    part = next(part for part in _parts(stretches.of_bar[behind[0]], bars) if behind[0] in part.bars)
    return row.length < CLOSE * _field(part, bars)


def _field(part: _Part, bars: tuple[Bar, ...]) -> float:
    """The length between its restraints; 0 under sheeting."""
    bar, length = bars[part.bars[0]], part.end - part.start
    return length if bar.lateral_restraint == "supports" else min(length, bar.restraint_spacing or 0.0)


def _where_parts_meet(parts: list[_Part], short: list[_Part], bars: tuple[Bar, ...]) -> Iterator[_Hold]:
    """A restrained part ends with a restraint. Sheeting on an edge needs none, unless it is too short to act itself."""
    for before, after in itertools.pairwise(parts):
        holders = [part for part in (before, after) if part in short or _has_holds(bars[part.bars[0]])]
        if holders:
            yield _Hold(before.end, max(holders, key=lambda part: _is_fork(bars[part.bars[0]])))


def _has_holds(bar: Bar) -> bool:
    return bar.restraint_spacing is not None or _is_fork(bar)


def _is_fork(bar: Bar) -> bool:
    return bar.lateral_restraint != "supports" and not isinstance(bar.lateral_restraint, EdgeRestraint)


def _apart(row: Stretch, holds: list[_Hold], bars: tuple[Bar, ...]) -> Iterator[_Hold]:
    """Holds that lie close together between long fields count as one, and beside a held end as none."""
    ends = [place for place, free in zip((0.0, row.length), row.free, strict=True) if not free]
    places = sorted([*ends, *(hold.place for hold in holds)])
    gaps = [row.length, *np.diff(places).tolist(), row.length]
    first = 0
    while first < len(places):
        reach = bisect_left(places, places[first] + CLOSE * gaps[first])
        close = (last for last in range(first, reach) if places[last] - places[first] < CLOSE * gaps[last + 1])
        last = max(close, default=first)
        if not any(places[first] <= end <= places[last] for end in ends):
            before = int(not row.free[0])
            yield max(holds[first - before : last + 1 - before], key=lambda hold: _is_fork(bars[hold.part.bars[0]]))
        first = last + 1


def _on_bar(stretches: Stretches, row: Stretch, part: _Part, place: float) -> tuple[int, float]:
    """The bar of the part at that place, and the distance from its start."""
    first = row.bars.index(part.bars[0])
    index = int(np.clip(np.searchsorted(row.places, place) - 1, first, first + len(part.bars) - 1))
    bar, onwards = row.bars[index], place - row.places[index]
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
