"""The nodes at which members end sideways, and the stretches between them.

In a plane frame these nodes are taken as held out of the plane. In space they hold only what their stiffness holds.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.structure import Topology
from fem.model import AXIAL, BEND_Y, TWIST

End = tuple[int, int]  # a bar, and 0 for its start or 1 for its end

_CORNER = math.cos(math.radians(45 - 0.01))


@dataclass(frozen=True)
class Stretch:
    """Bars in a row, which may kink. Bar i joins nodes i and i + 1. A `free` end points away from the supports."""

    bars: tuple[int, ...]
    nodes: tuple[int, ...]
    places: tuple[float, ...]
    free: tuple[bool, bool]

    @property
    def length(self) -> float:
        return self.places[-1]


class Stretches:
    def __init__(self, topology: Topology, hinges_in_brackets: bool = False) -> None:
        self._hinges_in_brackets = hinges_in_brackets
        self.topology, self.structure, self.system = topology, topology.structure, topology.system
        self.forks = self.system.forks
        self.stops = {node for node, meeting in enumerate(topology.at_node) if meeting and self._stops(node)}
        if self.structure.plane and self.system.bedding.any():
            self.stops |= self._tips_of_unheld_parts()

    @cached_property
    def in_line(self) -> dict[End, End]:
        """For each end of a bar, the end of the bar that continues its line."""
        pairs = {}
        for line in self.topology.lines:
            for node, before, after in zip(line.nodes[1:], line.bars, line.bars[1:], strict=False):
                first, second = self.end_at(before, node), self.end_at(after, node)
                pairs[first], pairs[second] = second, first
        return pairs

    @cached_property
    def all(self) -> list[Stretch]:
        return list(self.joined_by(self.onward()))

    @cached_property
    def of_bar(self) -> dict[int, Stretch]:
        return {bar: stretch for stretch in self.all for bar in stretch.bars}

    @cached_property
    def hinged(self) -> np.ndarray:
        """(bars, start | end). In a plane frame a spring is a splice, and no sign of a hold."""
        return self.system.joints == 0 if self.structure.plane else self.system.joints < np.inf

    def end_at(self, bar: int, node: int) -> End:
        return bar, int(self.system.ends[bar, 1] == node)

    def carrying(self, node: int) -> list[End]:
        """The ends at a node, but for those of brackets that hang from it."""
        return [end for end in self.topology.at_node[node] if self.topology.hangs_from[end[0]] != node]

    def straightness(self, first: End, second: End) -> float:
        """The cosine of the kink between two ends at one node."""
        along = self.system.axes[:, AXIAL]
        return float(along[first[0]] @ along[second[0]]) * (1 if first[1] != second[1] else -1)

    def joined_by(self, onward: dict[End, End]) -> Iterator[Stretch]:
        """Every bar, in the rows that these pairs of ends make."""
        system, placed = self.system, set()
        every = [(bar, end) for end in (0, 1) for bar in range(len(system.length))]
        # A ring has no first end, so it is opened at one of its bars.
        for entering in sorted(every, key=onward.__contains__):
            bars, nodes = [], [int(system.ends[entering])]
            while entering[0] not in placed:
                bar, end = entering
                placed.add(bar)
                bars.append(bar)
                nodes.append(int(system.ends[bar, 1 - end]))
                entering = onward.get((bar, 1 - end), entering)
            if bars:
                free = self._is_free(bars[0], nodes[0]), self._is_free(bars[-1], nodes[-1])
                yield Stretch(tuple(bars), tuple(nodes), (0.0, *np.cumsum(system.length[bars]).tolist()), free)

    def _is_free(self, bar: int, node: int) -> bool:
        tip = len(self.topology.at_node[node]) == 1
        return node not in self.stops and (tip or self.topology.hangs_from[bar] not in (-1, node))

    def onward(self) -> dict[End, End]:
        """The pairs of ends that join bars into stretches."""
        onward = {end: other for end, other in self.in_line.items() if self.system.ends[end] not in self.stops}
        for node, meeting in enumerate(self.topology.at_node):
            pair = meeting if len(meeting) == 2 else self.carrying(node)
            unused = len(pair) == 2 and node not in self.stops and not onward.keys() & pair
            if unused and self.straightness(*pair) > _CORNER:
                onward[pair[0]], onward[pair[1]] = pair[1], pair[0]
        return onward

    def _stops(self, node: int) -> bool:
        """A support that has not lifted, a hinge, a meeting of three members, or a corner of 45° or more.

        A bracket holds nothing, and nothing within it is held, unless its `hinges_in_brackets` need that.
        """
        structure, topology, meeting = self.structure, self.topology, self.topology.at_node[node]
        if not structure.plane:
            supported = any(topology.support(node, bar, channel) for bar, _ in meeting for channel in (BEND_Y, TWIST))
        elif any(structure.bars[bar].sheathed for bar, _ in meeting):
            return True
        elif node in structure.loose:
            return False
        else:
            lifted = node in structure.lifting and not self.system.supports[node, self.system.layout.up]
            supported = node in structure.held or (bool(self.system.supports[node].any()) and not lifted)
        ends = self.carrying(node)
        if supported or len(ends) < 2:
            return supported
        if structure.plane and all(topology.hangs_from[bar] >= 0 for bar, _ in ends):
            return self._hinges_in_brackets and any(self.system.joints[end] == 0 for end in ends)
        if len(ends) > 2:
            return True
        return any(self.hinged[end] for end in ends) or self.straightness(*ends) <= _CORNER

    def _tips_of_unheld_parts(self) -> set[int]:
        """A bed acts in the plane alone. A part that rests on nothing else counts as held at its ends."""
        rows = (row for row in self.joined_by(self.onward()) if self.system.bedding[list(row.bars)].any())
        return {node for row in rows if self.stops.isdisjoint(row.nodes) for node in (row.nodes[0], row.nodes[-1])}
