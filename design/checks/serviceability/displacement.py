"""How far the nodes of a frame move. A member's deflection is measured from its ends, so it does not show this."""

from collections.abc import Iterator

import numpy as np

from design.actions import middle_and_spread
from design.calc import Finding, NotChecked, Sheet, Text
from design.checks.common import Context, topics
from design.checks.serviceability.deflection import ELASTIC, OWN_LIMIT
from design.demand import Candidates, Demand, constant, govern

_NO_LIMIT = Text(
    "node {node} moves {size:.1f} mm elastically, which the members' deflections leave out",
    "Knoten {node} verschiebt sich elastisch um {size:.1f} mm, was die Stabdurchbiegungen nicht enthalten",
    advice=Text("; set a limit as [displacement] {key}", "; Grenzwert als [displacement] {key} setzen"),
)


def check_displacements(context: Context) -> Iterator[Finding]:
    """The greatest along Z, and along X or Y. In a single run of members, their deflections already show it."""
    demand, structure = context.demand, context.structure
    up = structure.system.layout.up
    for key, axes in (("vertical", [up]), ("horizontal", list(range(up)))):
        limit = structure.displacement_limits.get(key)
        if limit is None and demand.topology.single_run:
            continue
        unit = demand.solution.displacements[..., axes].reshape(len(demand.solution.cases), -1)
        middle, spread = middle_and_spread(*demand.ranges, unit)
        sizes = (np.abs(middle) + spread).max(axis=0)
        if not limit:
            sizes[_within_deflections(demand, axes).ravel()] = -1
        place = int(sizes.argmax())
        node, states = structure.system.node_names[place // len(axes)], demand.states(constant(unit[:, place]), few=0)
        moved = np.abs(states.weights @ unit[:, place])
        if limit:
            sheet = Sheet()
            sheet.expect("u", "mm", ELASTIC.rule)
            sheet.given("u_lim", limit, "mm")
            sheet.verify("eta", "u / u_lim", OWN_LIMIT)
            yield govern(demand, topics.DISPLACEMENTS[key], node, sheet, Candidates(states, {"u": moved}))
        elif sizes[place] >= 5e-5:
            yield NotChecked(
                topics.DISPLACEMENTS[key], "", _NO_LIMIT(node=node, size=1e3 * float(moved.max()), key=key)
            )


def _within_deflections(demand: Demand, axes: list[int]) -> np.ndarray:
    """(nodes, axes): the movements that some member's deflection includes. Those are the ones across a member inside
    its span or at the tip of its cantilever, and those of an elastic support."""
    topology, system = demand.topology, demand.structure.system
    supports = system.supports[:, axes]
    within = (supports > 0) & (supports < np.inf)
    for bar, given in enumerate(demand.structure.bars):
        for bend in () if given.acts == "tension" else system.layout.bends:
            across = np.abs(system.axes[bar, bend, axes]) > 0.1
            for span in topology.spans_of(bar, bend):
                measured_from = span.ends if span.root is None else [span.line.nodes[span.root]]
                for node in set(system.ends[bar].tolist()).difference(measured_from):
                    within[node] |= across
    return within
