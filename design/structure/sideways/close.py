"""Two rigid holds close together act as a clamp, which no real restraint does.

So holds that lie within a tenth of the fields on both sides of them count as one in their middle, and beside a held end
as none. A short piece of rigid sheeting counts as a hold at each of its ends.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from design.structure.sideways.lifted import CLOSE

# From and to where along a stretch.
Extent = tuple[float, float]


class Hold(NamedTuple):
    """It holds as the restraint of the bar `like` does. Of several, those with the greatest `rank` count."""

    place: float
    rank: tuple[bool, float, str]
    like: int


class Limits(NamedTuple):
    """The `ends` of a stretch that are held, and the field that is taken to lie `beyond` its first and last hold."""

    ends: list[float]
    beyond: float


def too_short(sheeted: Sequence[Extent], holds: Sequence[Hold], limits: Limits) -> list[bool]:
    """For each piece of rigid sheeting."""
    points = [(place, place) for place in (*limits.ends, *(hold.place for hold in holds))]
    close = list(_clusters(sorted([*sheeted, *points]), limits.beyond))
    return [any(start <= first and last <= end for start, end in close) for first, last in sheeted]


def apart(holds: Sequence[Hold], limits: Limits) -> Iterator[Hold]:
    """Those that are left, in their order along the stretch."""
    holds = sorted(holds)
    places = [hold.place for hold in holds]
    for start, end in _clusters(sorted((place, place) for place in (*limits.ends, *places)), limits.beyond):
        if not any(start <= place <= end for place in limits.ends):
            near = holds[bisect_left(places, start) : bisect_right(places, end)]
            best = [hold for hold in near if hold.rank == max(one.rank for one in near)]
            yield best[0]._replace(place=(best[0].place + best[-1].place) / 2)


def _clusters(extents: Sequence[Extent], beyond: float) -> Iterator[Extent]:
    """The greatest groups that are short beside the gap on either side. A single point is always one."""
    starts, ends = [start for start, _ in extents], [end for _, end in extents]
    gaps = [beyond, *(start - end for end, start in zip(ends, starts[1:], strict=False)), beyond]
    first = 0
    while first < len(extents):
        within = range(first, bisect_left(ends, starts[first] + CLOSE * gaps[first]))
        last = max((one for one in within if ends[one] - starts[first] < CLOSE * gaps[one + 1]), default=None)
        if last is not None or starts[first] == ends[first]:
            yield starts[first], ends[first if last is None else last]
        first = 1 + (first if last is None else last)
