"""How far the nodes of a frame move. A member's deflection is measured from its ends, so it does not show this."""

from collections.abc import Iterator

import numpy as np

from design.actions import middle_and_spread
from design.calc import Finding, NotChecked, Sheet, Text
from design.checks.common import Context, topics
from design.checks.serviceability.deflection import ELASTIC, OWN_LIMIT
from design.demand import Candidates, Demand, constant, govern
from fem.curves import common_pieces
from fem.model import AXIAL, BEND_Y

_NO_LIMIT = Text(
    "node {node} moves {size:.1f} mm elastically, which the members' deflections leave out",
    "Knoten {node} verschiebt sich elastisch um {size:.1f} mm, was die Stabdurchbiegungen nicht enthalten",
    advice=Text("; set a limit as [displacement] {key}", "; Grenzwert als [displacement] {key} setzen"),
)
_BETWEEN_NODES = Text(
    "the limit applies to the nodes; between them, {member} moves further than that, by {size:.1f} mm in all",
    "der Grenzwert gilt für die Knoten; dazwischen verschiebt sich {member} weiter, um insgesamt {size:.1f} mm",
    advice=Text("; a node there would be checked", "; ein Knoten an dieser Stelle würde nachgewiesen"),
)
_STATIONS = np.linspace(0, 1, 17)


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
        node, states = (
            structure.system.node_names[place // len(axes)],
            demand.states(constant(unit[:, place]), few=0, exhaustive=False),
        )
        moved = np.abs(states.weights @ unit[:, place])
        if limit:
            sheet = Sheet()
            sheet.expect("u", "mm", ELASTIC.rule)
            sheet.given("u_lim", limit, "mm")
            sheet.verify("eta", "u / u_lim", OWN_LIMIT)
            yield govern(demand, topics.DISPLACEMENTS[key], node, sheet, Candidates(states, {"u": moved}))
            bar, size = _furthest_between_nodes(demand, axes)
            if moved.max() <= limit < size:
                said = _BETWEEN_NODES(member=structure.bars[bar].member, size=1e3 * size)
                yield NotChecked(topics.DISPLACEMENTS[key], "", said)
        elif sizes[place] >= 5e-5:
            yield NotChecked(
                topics.DISPLACEMENTS[key], "", _NO_LIMIT(node=node, size=1e3 * float(moved.max()), key=key)
            )


def _furthest_between_nodes(demand: Demand, axes: list[int]) -> tuple[int, float]:
    """The bar that moves furthest along one of these global axes, and how far."""
    system, solution = demand.structure.system, demand.solution
    across = [demand.curves("v" if bend == BEND_Y else "w") for bend in system.layout.bends]
    pieces = common_pieces(system.length, across)
    to_local, share = system.to_local[pieces.bar], pieces.places(_STATIONS) / system.length[pieces.bar, None]
    start, end = (np.vecdot(solution.displacements[:, ends], to_local[:, AXIAL]) for ends in system.ends[pieces.bar].T)
    local = {AXIAL: start[..., None] * (1 - share) + end[..., None] * share}
    local |= {bend: one.on(pieces).sampled(_STATIONS) for bend, one in zip(system.layout.bends, across, strict=True)}
    furthest = np.zeros(len(pieces))
    for axis in axes:
        unit = np.sum([values * to_local[:, channel, axis, None] for channel, values in local.items()], axis=0)
        middle, spread = middle_and_spread(*demand.ranges, unit.reshape(len(unit), -1))
        furthest = np.maximum(furthest, (np.abs(middle) + spread).max(axis=0).reshape(len(pieces), -1).max(axis=1))
    return int(pieces.bar[furthest.argmax()]), float(furthest.max())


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
