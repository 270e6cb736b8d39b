"""A pattern switches a straight member from joint to joint, however the user cut it.

A kink parts it, since an arch is at its worst with one half loaded. So does every node of a member on a bed, which has
no joints to tell its spans, and a stay, even where it only leads back to the same cantilever.
"""

import itertools
from collections.abc import Collection, Iterator
from dataclasses import replace

import numpy as np

from design.actions import Unit
from design.calc import Assumption, Text
from design.structure.structure import Structure
from design.structure.topology import STRAIGHT, Span, Topology
from fem.model import AXIAL

_TOGETHER = Text(
    "The pattern of {action} switches each of these as one member from joint to joint: {members}.",
    "Die Laststellungen von {action} schalten jeweils als einen Stab von Knoten zu Knoten: {members}.",
    advice=Text(
        ' pattern = "members" in [actions.{action}] switches each piece and node by itself.',
        ' pattern = "members" in [actions.{action}] schaltet jedes Stück und jeden Knoten für sich.',
    ),
)


def switched_from_joint_to_joint(structure: Structure, actions: Collection[str]) -> Structure:
    """With one unit case for all that one of these patterned `actions` puts on a cut member and its inner nodes."""
    if not actions:
        return structure
    whole_of: dict[tuple[str, bool], str] = {}
    for span in _cut_members(Topology(structure)):
        members = [structure.bars[bar].member for bar in span.bars]
        inner = [structure.system.node_names[node] for node in span.line.nodes[span.first + 1 : span.last]]
        whole_of |= dict.fromkeys([*((name, False) for name in members), *((name, True) for name in inner)], members[0])
    groups: dict[tuple[str, str, str] | int, list[int]] = {}
    for case, unit in enumerate(structure.units):
        whole = whole_of.get((unit.place, unit.on_node)) if unit.action in actions else None
        groups.setdefault((unit.action, whole, unit.label) if whole else case, []).append(case)
    if len(groups) == len(structure.units):
        return structure
    units, factors, joined = [], np.zeros((len(groups), len(structure.units))), dict[str, list[str]]()
    for row, cases in enumerate(groups.values()):
        first, factors[row, cases] = structure.units[cases[0]], 1.0
        place = " + ".join(structure.units[case].place for case in cases)
        units.append(Unit(first.action, place, first.label, first.on_node))
        if len(cases) > 1:
            joined.setdefault(first.action, []).append(place)
    said = (Assumption(_TOGETHER(action=name, members=", ".join(dict.fromkeys(joined[name])))) for name in joined)
    loads = structure.loads.combined([structure.loads.cases[cases[0]] for cases in groups.values()], factors)
    return replace(structure, loads=loads, units=tuple(units), remarks=(*structure.remarks, *said))


def _cut_members(topology: Topology) -> Iterator[Span]:
    system = topology.system
    along = system.axes[:, AXIAL]
    apart = np.any([*system.bedding.T, *system.curvature], axis=0).tolist()
    for span in topology.between_joints:
        bars, stops = span.line.bars, []
        for index in range(span.first + 1, span.last):
            before, after, node = bars[index - 1], bars[index], span.line.nodes[index]
            kinked = abs(along[before] @ along[after]) < STRAIGHT
            others = (bar for bar, _ in topology.at_node[node] if bar not in (before, after))
            stayed = any(topology.hangs_from[bar] != node for bar in others)
            if kinked or stayed or apart[before] or apart[after]:
                stops.append(index)
        for first, last in itertools.pairwise([span.first, *stops, span.last]):
            # Many slight kinks can add up to an arch.
            directions = along[list(bars[first:last])]
            if last - first > 1 and np.abs(directions @ directions.T).min() >= STRAIGHT:
                yield Span(span.line, first, last)
