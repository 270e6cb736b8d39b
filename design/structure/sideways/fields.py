"""The fields between the places that hold a member against twisting. Formulas and bounds need their lengths."""

import itertools
from bisect import bisect
from dataclasses import dataclass

import numpy as np

from design.structure.sideways.stretches import End, Stretch, Stretches
from fem.model import TWIST, Restraints


@dataclass(frozen=True, eq=False)
class Fields:
    """By bar.

    Attributes:
        row: Bars between the same two joints or supports that hold their twist share a number.
        reach: The longest field that the bar is part of. An overhang counts twice, and a sheathed bar has 0.
        overhangs: Whether that row has an end which is free to twist.
    """

    row: np.ndarray
    reach: np.ndarray
    overhangs: np.ndarray


def fields_of(stretches: Stretches, restraints: Restraints) -> Fields:
    count, holds = len(stretches.system.length), restraints.holds
    number, reach, overhangs = np.zeros(count, dtype=int), np.zeros(count), np.zeros(count, dtype=bool)
    on_bar: dict[int, list[float]] = {}
    for bar, x in zip(holds.bar[holds.fork].tolist(), holds.x[holds.fork].tolist(), strict=True):
        on_bar.setdefault(bar, []).append(x)
    for index, row in enumerate(_rows(stretches)):
        places = row.places
        forks = [place for place, forked in zip((0, row.length), _forked_ends(stretches, row), strict=True) if forked]
        for at, bar in enumerate(row.bars):
            backwards = stretches.end_at(bar, row.nodes[at])[1]
            forks += [places[at + 1] - x if backwards else places[at] + x for x in on_bar.get(bar, ())]
        held = {round(place, 9) for place in forks}
        limits = sorted({0, round(row.length, 9), *held})
        lengths = [(end - start) * (1 if {start, end} <= held else 2) for start, end in itertools.pairwise(limits)]
        for bar, start, end in zip(row.bars, places, places[1:], strict=False):
            inside = lengths[bisect(limits, start + 1e-6) - 1 : bisect(limits, end - 1e-6)]
            number[bar], reach[bar], overhangs[bar] = index, max(inside, default=0), len(held) < len(limits)
    return Fields(
        number, reach * restraints.stretch * [not bar.sheathed for bar in stretches.structure.bars], overhangs
    )


def _rows(stretches: Stretches) -> list[Stretch]:
    """In space, a row runs on through a node that holds only the shift."""
    if stretches.structure.plane:
        return stretches.all
    onward = {
        end: other
        for end, other in stretches.in_line.items()
        if not _holds_twist(stretches, end, other) and not _holds_twist(stretches, other, end)
    }
    return list(stretches.joined_by(stretches.onward() | onward))


def _forked_ends(stretches: Stretches, row: Stretch) -> list[bool]:
    ends = stretches.end_at(row.bars[0], row.nodes[0]), stretches.end_at(row.bars[-1], row.nodes[-1])
    if stretches.structure.plane:
        return [not free for free in row.free]
    return [
        not free and _holds_twist(stretches, end, stretches.in_line.get(end))
        for end, free in zip(ends, row.free, strict=True)
    ]


def _holds_twist(stretches: Stretches, end: End, onward: End | None) -> bool:
    """By a support, by the connection of a pin-ended member, or by another member that is not hinged there."""
    system, node = stretches.system, int(stretches.system.ends[end])
    others = [other for other in stretches.carrying(node) if other not in (end, onward)]
    by_member = any(system.joints[other] > 0 for other in others)
    return bool(stretches.topology.support(node, end[0], TWIST) or stretches.forks[end] or by_member)
