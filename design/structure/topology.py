"""How the bars of a structure line up: straight lines, and the spans and runs in them."""

import itertools
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from design.structure.brackets import bracket_roots
from design.structure.structure import Structure
from fem.curves import Curves
from fem.model import AXIAL, BEND_Y, BEND_Z, SLOPE_Z, support_axes

# A kink below 2° is a rounded coordinate. Between just two rigidly joined bars, up to 12° holds nothing either.
STRAIGHT, _CAMBERED = math.cos(math.radians(2)), math.cos(math.radians(12))


@dataclass(frozen=True)
class Line:
    """Bars in a straight row. Bar i joins nodes i and i + 1, which lie at `places` along the line."""

    bars: tuple[int, ...]
    nodes: tuple[int, ...]
    places: tuple[float, ...]


@dataclass(frozen=True)
class Span:
    """The part of a line from its node `first` to its node `last`. A cantilever is held only at its `root`."""

    line: Line
    first: int
    last: int
    root: int | None = None

    @property
    def bars(self) -> tuple[int, ...]:
        return self.line.bars[self.first : self.last]

    @property
    def length(self) -> float:
        return self.line.places[self.last] - self.line.places[self.first]

    @property
    def ends(self) -> tuple[int, int]:
        return self.line.nodes[self.first], self.line.nodes[self.last]


class Topology:
    def __init__(self, structure: Structure) -> None:
        self.structure, self.system = structure, structure.system
        self.at_node: list[list[tuple[int, int]]] = [[] for _ in self.system.coordinates]
        for bar, ends in enumerate(self.system.ends.tolist()):
            for end, node in enumerate(ends):
                self.at_node[node].append((bar, end))
        self.sense = np.ones(len(structure.bars), dtype=int)
        self.lines = list(self._lines())
        self._spans: dict[tuple[int, int], list[Span]] = {}
        self.line_of = {bar: line for line in self.lines for bar in line.bars}

    @cached_property
    def single_run(self) -> bool:
        """Whether the structure is one straight member without hinges, like a continuous beam or a column."""
        line, along = self.lines[0], self.system.axes[:, 0]
        straight = len(self.lines) == 1 and np.abs(along @ along[0]).min() > STRAIGHT
        return bool(straight and not any(self.hinged(line, index) for index in range(1, len(line.bars))))

    @cached_property
    def foot(self) -> tuple[int, int] | None:
        """The lowest node and bar of a single upright run that stands on a support; None for any other structure."""
        up = self.system.layout.translations - 1
        node = min(self.lines[0].nodes, key=lambda node: self.system.coordinates[node, up])
        upright = abs(self.system.axes[0, AXIAL, up]) > STRAIGHT
        stands = self.single_run and upright and self.system.supports[node, up] > 0
        return (node, self.at_node[node][0][0]) if stands else None

    @cached_property
    def between_joints(self) -> list[Span]:
        """The members from joint to joint, however the user cut them. Supports and hinges count as joints."""
        spans = []
        for line in self.lines:
            stops = [
                index
                for index in range(1, len(line.bars))
                if self._supported(line, index) or self.joined(line, index) or self.hinged(line, index)
            ]
            spans += [Span(line, *ends) for ends in itertools.pairwise([0, *stops, len(line.bars)])]
        return spans

    def _supported(self, line: Line, index: int) -> bool:
        """At an inner node. A sideways hold adds nothing to sheathing on a line that is held so at both ends."""
        node, pair = line.nodes[index], line.bars[index - 1 : index + 1]
        if not self.system.supports[node].any():
            return False
        if self.structure.plane or not all(self.structure.bars[bar].sheathed for bar in pair):
            return True
        held = all(self.support(line.nodes[end], line.bars[end], BEND_Y) == np.inf for end in (0, -1))
        return not held or any(self.support(node, pair[0], channel) for channel in (AXIAL, BEND_Z, SLOPE_Z))

    @cached_property
    def runs(self) -> list[Span]:
        """Those members, parted where the section, the material or the restraint changes. Each buckles as one."""
        runs, kinds = [], [(bar.section, bar.material, bar.lateral_restraint) for bar in self.structure.bars]
        for span in self.between_joints:
            bars = span.line.bars
            changes = [i for i in range(span.first + 1, span.last) if kinds[bars[i - 1]] != kinds[bars[i]]]
            runs += [Span(span.line, *ends) for ends in itertools.pairwise([span.first, *changes, span.last])]
        return runs

    @cached_property
    def run_of(self) -> np.ndarray:
        """For each bar, its place in `runs`."""
        return self._places_in(self.runs)

    @cached_property
    def span_of(self) -> np.ndarray:
        """For each bar, its place in `between_joints`."""
        return self._places_in(self.between_joints)

    def _places_in(self, spans: list[Span]) -> np.ndarray:
        number = np.zeros(len(self.sense), dtype=int)
        for index, span in enumerate(spans):
            number[list(span.bars)] = index
        return number

    def greatest_in_run(self, of_bars: np.ndarray) -> np.ndarray:
        """(…, bars): the greatest of these values in each bar's run, and at least 0."""
        greatest = np.zeros((len(self.runs), *of_bars.shape[:-1]))
        np.maximum.at(greatest, self.run_of, np.moveaxis(of_bars, -1, 0))
        return np.moveaxis(greatest[self.run_of], 0, -1)

    def along_run(self, per_length: np.ndarray) -> np.ndarray:
        """(…, bars): the integral of these values along each bar's run."""
        return (self._lengths_in_runs @ per_length.T)[self.run_of].T

    def mean_in_run(self, curves: Curves) -> np.ndarray:
        """(cases, bars): the mean of each case along each bar's run."""
        return self.along_run(curves.totals() / self.system.length) / self.along_run(np.ones(len(self.sense)))

    @cached_property
    def _lengths_in_runs(self) -> sparse.csr_array:
        """(runs, bars): the length of each bar."""
        return sparse.csr_array((self.system.length, (self.run_of, np.arange(len(self.run_of)))))

    def shares(self, spans: Iterable[Span]) -> np.ndarray:
        """(bars, start | end): how far along its span each end lies, from 0 to 1."""
        shares = np.zeros(self.system.ends.shape)
        for span in spans:
            places = (
                np.array(span.line.places[span.first : span.last + 1]) - span.line.places[span.first]
            ) / span.length
            shares[list(span.bars)] = np.stack([places[:-1], places[1:]], axis=1)
        return np.where(self.sense[:, None] > 0, shares, shares[:, ::-1])

    def facing(self, bend: int) -> np.ndarray:
        """For each bar, -1 if that axis of it points against that of its line's first bar, and otherwise 1."""
        if bend >= self.system.layout.size:
            return self.facing(BEND_Z) * self.sense
        facing, across = np.ones(len(self.sense)), self.system.axes[:, bend]
        for line in self.lines:
            if len(bars := list(line.bars)) > 1:
                facing[bars[1:]] = np.cumprod(np.sign(np.vecdot(across[bars[1:]], across[bars[:-1]])))
        return facing

    def pin_ended(self, span: Span) -> bool:
        """Whether there is a hinge at both of its ends."""
        return all(self.system.joints[end] == 0 for end in self.outer_ends(span))

    def outer_ends(self, span: Span) -> list[tuple[int, int]]:
        """The bar, and which end of it, at the span's first and last node."""
        first, last = span.bars[0], span.bars[-1]
        return [(first, int(self.sense[first] < 0)), (last, int(self.sense[last] > 0))]

    def support(self, node: int, bar: int, channel: int) -> float:
        """The stiffness of a node's support in one channel of a bar."""
        stiffness = self.system.supports[node].tolist()
        if not any(stiffness):
            return 0.0
        along = self.system.axes[bar, channel]
        if self.system.angles[node]:
            along = along @ support_axes(self.system.angles[node : node + 1], len(along))[0]
        pairs = zip(along.tolist(), stiffness, strict=True)
        return sum((share**2 * spring for share, spring in pairs if abs(share) > 1e-6), 0.0)

    def met(self, line: Line, index: int) -> bool:
        """Whether other bars meet the line at its node."""
        return len(self.at_node[line.nodes[index]]) > (2 if 0 < index < len(line.bars) else 1)

    def joined(self, line: Line, index: int) -> bool:
        """Whether one of them can hold it. A branch that leads to no support only hangs from the line."""
        node, own = line.nodes[index], line.bars[max(index - 1, 0) : index + 1]
        roots = (self.hangs_from[bar] for bar, _ in self.at_node[node] if bar not in own)
        return any(root not in line.nodes or (root != node and not self._carries(line, root)) for root in roots)

    def _carries(self, line: Line, root: int) -> bool:
        """Whether what hangs from that node rests on this line, as on a mast. An arm is held by its stay instead."""
        ends = [end for end in self.at_node[root] if end[0] in line.bars]
        rooted = self.system.supports[root].any() or any(self.hangs_from[bar] != root for bar, _ in ends)
        return bool(rooted and all(self.system.joints[end] > 0 for end in ends))

    @cached_property
    def hangs_from(self) -> list[int]:
        """For each bar of a bracket, the node from which that hangs; -1 for any other."""
        return bracket_roots(self.system)

    def hinged(self, line: Line, index: int) -> bool:
        """Whether the line is not rigid through its inner node."""
        pair = line.bars[index - 1 : index + 1]
        return any(self._gives[end] for end in self.at_node[line.nodes[index]] if end[0] in pair)

    @cached_property
    def _gives(self) -> np.ndarray:
        """(bars, start | end): a hinge, a spring or a release."""
        releases, hinges = self.system.releases, self.system.joints < np.inf
        return hinges if releases is None else hinges | (releases < np.inf).any(axis=2)

    def spans_of(self, bar: int, bend: int) -> list[Span]:
        """The spans that a bar is part of, the shortest first."""
        line = self.line_of[bar]
        if (bar, bend) not in self._spans:
            self._spans |= {(one, bend): [] for one in line.bars}
            for span in self._spans_in(line, bend):
                for one in span.bars:
                    self._spans[one, bend].append(span)
        return list(self._spans[bar, bend])

    def _spans_in(self, line: Line, bend: int) -> list[Span]:
        """Between supports and joints. A joint may hang from the line instead of holding it, so also without them."""
        ends = (0, len(line.bars))
        supported = {i for i, node in enumerate(line.nodes) if self.support(node, line.bars[0], bend)}
        joined = {i for i in range(len(line.nodes)) if self.joined(line, i)}
        spans = list(_spans(line, sorted(supported | joined)))
        outer = _spans(line, sorted(supported | (joined & set(ends))))
        return spans + [span for span in outer if span not in spans and span.root is None]

    def spans_between(self, held: set[int]) -> list[Span]:
        """Of all lines, between those nodes and the joints."""
        spans: list[Span] = []
        for line in self.lines:
            spans += _spans(line, [i for i, node in enumerate(line.nodes) if node in held or self.joined(line, i)])
        return spans

    def end_grain(self, bar: int) -> tuple[float, float]:
        """How far the timber runs on before the bar's start and past its end."""
        line = self.line_of[bar]
        index, bars = line.bars.index(bar), self.structure.bars
        cuts = [0, len(line.bars)] + [
            i
            for i in range(1, len(line.bars))
            if self.met(line, i) or self.hinged(line, i) or bars[line.bars[i - 1]].section != bars[line.bars[i]].section
        ]
        before = line.places[index] - line.places[max(i for i in cuts if i <= index)]
        after = line.places[min(i for i in cuts if i > index)] - line.places[index + 1]
        return (before, after) if self.sense[bar] > 0 else (after, before)

    def _lines(self) -> Iterator[Line]:
        system = self.system
        along, across = system.axes[:, 0].tolist(), system.axes[:, 1].tolist()
        onward: dict[tuple[int, int], tuple[int, int]] = {}
        for meeting in self.at_node:
            cambered = len(meeting) == 2 and all(system.joints[end] == np.inf for end in meeting)
            straight = _CAMBERED if cambered else STRAIGHT
            # Dozens of bars meet only at a hub, where none runs through.
            for (a, end_a), (b, end_b) in itertools.combinations(meeting if len(meeting) < 30 else [], 2):
                opposed = _dot(along[a], along[b]) * (1 if end_a != end_b else -1) > straight
                if (
                    opposed
                    and abs(_dot(across[a], across[b])) > straight
                    and not {(a, end_a), (b, end_b)} & onward.keys()
                ):
                    onward[a, end_a], onward[b, end_b] = (b, end_b), (a, end_a)
        placed: set[int] = set()
        tips = [(bar, end) for end in (0, 1) for bar in range(len(along)) if (bar, end) not in onward]
        # A ring of slight kinks has no tip, so it is opened at one of its bars.
        for tip in (*tips, *((bar, 0) for bar in range(len(along)))):
            bars, nodes, entering = [], [int(system.ends[tip])], tip
            while entering[0] not in placed:
                bar, end = entering
                placed.add(bar)
                self.sense[bar] = 1 - 2 * end
                bars.append(bar)
                nodes.append(int(system.ends[bar, 1 - end]))
                entering = onward.get((bar, 1 - end), entering)
            if bars:
                yield Line(tuple(bars), tuple(nodes), (0.0, *np.cumsum(system.length[bars]).tolist()))


def _dot(first: list[float], second: list[float]) -> float:
    return sum(a * b for a, b in zip(first, second, strict=True))


def _spans(line: Line, held: list[int]) -> Iterator[Span]:
    if held and held[0] > 0:
        yield Span(line, 0, held[0], root=held[0])
    yield from (Span(line, first, last) for first, last in itertools.pairwise(held))
    if held and held[-1] < len(line.bars):
        yield Span(line, held[-1], len(line.bars), root=held[-1])
