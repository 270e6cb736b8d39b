"""Structures with members, supports or beds that act in one direction only.

Cases do not add up, so each combination and pattern is solved by itself. Those under which the same parts act share one
linear structure, and that is checked like any other.
"""

import itertools
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from design.actions import Combinations, Kind, Unit, combine
from design.calc import ULTIMATE, Assumption, Check, Finding, OutOfScope, RuleTable, Text
from design.demand import Demand, States, pattern_of, with_eccentricities
from design.structure import Structure, Topology
from fem import StructureError
from fem.model import AXIAL, Loads, System
from fem.solvers import Settled, solve, upwards, when_leaning, with_gaps

# Up to this many switched loads, every pattern is solved.
_EVERY_PATTERN = 6
_MOST_STATES = 3000
# The lean that tells which ties hold the structure, for strength and in service.
_LEAN, _LEAN_IN_SERVICE = 1 / 200, 1e-5
# Second order enlarges the lean, and may slacken a tie that is barely taut. So this many times the lean is tried too.
_AMPLIFIED = 4

_Acting = tuple[bytes, int]

_PULLED = "with imperfections and in second order"
_BY_ITSELF = Text(
    "Some members, supports or beds act one way, so each combination is solved by itself, and reactions are not given "
    "by action. Strength is checked with the parts that act when the structure leans by 1/200 towards each side.",
    "Einige Stäbe, Lager oder Bettungen wirken einseitig. Jede Kombination ist deshalb für sich berechnet, und "
    "Auflagerkräfte sind nicht nach Einwirkungen getrennt. Die Tragfähigkeit ist mit den Teilen nachgewiesen, die bei "
    "einer Schiefstellung von 1/200 nach jeder Seite wirken.",
)
_ALL_PATTERNS = Text("Every pattern is solved by itself too.", "Auch jede Laststellung ist für sich berechnet.")
_SOME_PATTERNS = Text(
    "Of the patterns, only these are solved: no part, every second part, each part alone, two neighbours alone or with "
    "every second part beside them, and the opposite of each.",
    "Von den Laststellungen sind nur diese berechnet: kein Teil, jeder zweite Teil, jeder Teil allein, zwei Nachbarn "
    "allein oder mit jedem zweiten Teil daneben, und jeweils das Gegenteil.",
)


def spelled_out(kind: Kind, structure: Structure, table: RuleTable, findings: list[Finding]) -> Combinations:
    """The combinations of that kind, with one row for each pattern. How they were chosen is added to `findings`."""
    found = combine(kind, structure.actions, structure.scenarios, structure.units, table)
    rows: list[int] = []
    factors, patterns = [], []
    findings.append(Assumption(_BY_ITSELF))
    for row, (low, high) in enumerate(zip(found.low, found.high, strict=True)):
        switched = np.flatnonzero(low != high)
        if len(switched):
            findings.append(Assumption(_ALL_PATTERNS if len(switched) <= _EVERY_PATTERN else _SOME_PATTERNS))
        for raised in _patterns(len(switched)):
            factors.append(np.where(np.isin(np.arange(len(low)), switched[raised]), high, low))
            patterns.append(pattern_of(low, high, factors[-1], structure.units, found.permanent))
            rows.append(row)
        if len(rows) > _MOST_STATES:
            raise OutOfScope(
                "actions", f"with parts that act one way, over {_MOST_STATES} patterns would be solved; use fewer"
            )
    fixed = np.reshape(factors, (len(rows), len(structure.units)))
    return replace(found.select(rows), low=fixed, high=fixed, patterns=tuple(patterns))


def as_solved(structure: Structure, combinations: Combinations) -> Demand:
    """Each row as it is, for the reactions and the diagrams."""
    loads = structure.loads.combined(combinations.names, combinations.high)
    solution = solve(structure.system, with_eccentricities(replace(structure, loads=loads)).loads)
    states = States(np.arange(len(combinations)), combinations.high, np.eye(len(combinations)))
    return Demand(structure, combinations, solution, Topology(structure), states)


class LinearDemands:
    """One for each set of parts that act, with the rows under which they do. `lift` may add more on the way."""

    def __init__(self, structure: Structure, combinations: Combinations, thorough: bool) -> None:
        self._system, self._thorough, self._ultimate = structure.system, thorough, combinations.kind in ULTIMATE
        self._loads = list(structure.loads.combined(combinations.names, combinations.high).each())
        self._structure, self._combinations = _with_closed_gaps(structure, combinations)
        self._uplift = np.zeros((len(combinations), len(self._system.supports)))
        self._waiting: dict[_Acting, tuple[Settled, list[int]]] = {}
        self._known: set[tuple[_Acting, int]] = set()
        self._latest: list[int] = []
        for row, loads in enumerate(self._loads):
            self._add(row, loads)

    def __iter__(self) -> Iterator[Demand]:
        while self._waiting:
            found, self._latest = self._waiting.pop(next(iter(self._waiting)))
            linear = replace(self._structure, system=_without_lifted(found))
            yield Demand.of(linear, self._combinations.select(self._latest), self._thorough)

    def lift(self, uplift: np.ndarray) -> None:
        """Adds the sets that act when the supports are also pulled by so much, (rows of the latest demand, nodes)."""
        for row, more in zip(self._latest, uplift, strict=True):
            if (more > self._uplift[row]).any():
                self._uplift[row], loads = np.maximum(more, self._uplift[row]), self._loads[row]
                nodal = loads.nodal + (self._uplift[row, :, None] * upwards(self._system))[..., None]
                self._add(row, replace(loads, cases=(f"{loads.cases[0]}, {_PULLED}",), nodal=nodal))

    def _add(self, row: int, loads: Loads) -> None:
        ways = when_leaning(self._system, loads, _LEAN if self._ultimate else _LEAN_IN_SERVICE)
        if self._ultimate and any(bar.acts for bar in self._structure.bars):
            with suppress(StructureError):
                ways += when_leaning(self._system, loads, _AMPLIFIED * _LEAN)
        for found in ways:
            # A bed lifts differently under each row.
            acting = np.append(found.slack, found.lifted).tobytes(), row if found.system.contact else 0
            if (acting, row) not in self._known:
                self._known.add((acting, row))
                self._waiting.setdefault(acting, (found, []))[1].append(row)


def over_all_rows(findings: Iterable[Finding]) -> list[Finding]:
    """Each check lists its utilisation under the combinations of all linear structures."""
    findings = list(findings)
    merged: dict[tuple[object, str, str], dict[str, float]] = {}
    for index, found in enumerate(findings):
        if isinstance(found, Check):
            ratios = merged.setdefault((found.topic, found.member, found.situation), {})
            ratios |= {name: max(ratio, ratios.get(name, 0)) for name, ratio in found.by_combination.items()}
            findings[index] = replace(found, by_combination=ratios)
    return findings


def _patterns(count: int) -> np.ndarray:
    """(patterns, switched loads)."""
    if count <= _EVERY_PATTERN:
        return np.array(list(itertools.product((True, False), repeat=count)), dtype=bool).reshape(2**count, count)
    part = np.arange(count)
    some = [part < 0, part % 2 == 0]
    for first in range(count):
        beside = np.where(part <= first, first - part, part - first - 1)
        some += [part == first, beside == 0, beside % 2 == 0]
    return np.unique(np.vstack([some, np.logical_not(some)]), axis=0)


def _with_closed_gaps(structure: Structure, combinations: Combinations) -> tuple[Structure, Combinations]:
    """A gap that has closed is a settlement, which acts in every combination without a factor."""
    system, loads = structure.system, structure.loads
    nothing = loads.combined(["gap"], np.zeros((1, len(loads.cases))))
    if (closed := with_gaps(system, nothing)) is nothing:
        return structure, combinations
    count = len(loads.cases)
    widened: Loads = loads.combined([*loads.cases, "gap"], np.eye(count + 1, count))
    settlements = np.zeros(widened.nodal.shape) if widened.settlements is None else widened.settlements
    settlements[..., -1:] = closed.settlements

    def always(factors: np.ndarray) -> np.ndarray:
        return np.pad(factors, ((0, 0), (0, 1)), constant_values=1)

    return (
        replace(structure, loads=replace(widened, settlements=settlements), units=(*structure.units, Unit("gap"))),
        replace(
            combinations,
            low=always(combinations.low),
            high=always(combinations.high),
            representative=always(combinations.representative),
            lasting=always(combinations.lasting),
            permanent=np.append(combinations.permanent, True),
        ),
    )


def _without_lifted(found: Settled) -> System:
    """A lifted support holds nothing."""
    system = found.linear
    supports = system.supports.copy()
    supports[found.lifted, system.layout.up] = 0
    return replace(system, supports=supports)


def with_straight_ties(structure: Structure) -> Structure:
    """A tie would go slack before it buckles. Its ends are hinged, so its bending stiffness does nothing else."""
    system = structure.system
    ties = np.flatnonzero([bar.acts == "tension" for bar in structure.bars])[:, None]
    rigidity, bending = system.rigidity.copy(), np.add(system.layout.bends, 1)
    stiff = rigidity[ties, AXIAL] * system.length[ties] ** 2
    rigidity[ties, bending] *= np.maximum(stiff / rigidity[ties, bending].min(axis=1, keepdims=True), 1)
    return replace(structure, system=replace(system, rigidity=rigidity))
