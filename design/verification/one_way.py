"""Structures with members, supports or beds that act in one direction only.

Cases do not add up, so each combination and pattern is solved by itself. Those under which the same parts act share one
linear structure, and that is checked like any other.
"""

import itertools
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from design.actions import Combinations, Kind, combine
from design.calc import Assumption, Check, Finding, OutOfScope, RuleTable, Text
from design.demand import Demand, States, pattern_of, with_eccentricities
from design.structure import Structure, Topology
from fem.model import AXIAL
from fem.solvers import solve

# Up to this many switched loads, every pattern is solved.
_EVERY_PATTERN = 6
_MOST_STATES = 3000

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


def with_straight_ties(structure: Structure) -> Structure:
    """A tie would go slack before it buckles. Its ends are hinged, so its bending stiffness does nothing else."""
    system = structure.system
    ties = np.flatnonzero([bar.acts == "tension" for bar in structure.bars])[:, None]
    rigidity, bending = system.rigidity.copy(), np.add(system.layout.bends, 1)
    stiff = rigidity[ties, AXIAL] * system.length[ties] ** 2
    rigidity[ties, bending] *= np.maximum(stiff / rigidity[ties, bending].min(axis=1, keepdims=True), 1)
    return replace(structure, system=replace(system, rigidity=rigidity))
