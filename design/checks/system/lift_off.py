"""Supports that must hold the structure down."""

from collections.abc import Iterator

import numpy as np

from design.actions import middle_and_spread
from design.calc import Finding, NotChecked, Text
from design.checks.common import Context, topics
from design.demand import Demand, design_bounds
from fem.model import BEND_Z

_LIFTS = Text(
    "{node} lifts off with {force:.2f} kN under {combination}", "{node} hebt unter {combination} mit {force:.2f} kN ab"
)
_WITH_SWAY = Text("{lifts}, in second order", "{lifts}, nach Theorie II. Ordnung")
_OVERHANG = Text(
    "an overhang may lift a support under the factors for static equilibrium (EQU), which are not applied",
    "ein Kragarm kann mit den Beiwerten der Lagesicherheit (EQU) ein Lager abheben; sie sind nicht angesetzt",
)


def check_lift_off(context: Context) -> Iterator[Finding]:
    demand, structure = context.demand, context.structure
    if structure.excerpt or structure.embedment:
        return
    spans = [span for bar in range(len(structure.bars)) for span in demand.topology.spans_of(bar, BEND_Z)]
    if any(span.root is None for span in spans) and any(span.root is not None for span in spans):
        yield NotChecked(topics.OVERTURNING, "", _OVERHANG)
    for node in _may_lift(demand):
        if (
            node not in structure.lifting
            and (least := design_bounds(demand, node, structure.system.layout.up).least).value < 0
        ):
            said = _LIFTS(node=structure.system.node_names[node], force=-least.value, combination=least.combination)
            first = design_bounds(demand.first_order, node, structure.system.layout.up).least
            differs = round(first.value, 2) != round(least.value, 2)
            yield NotChecked(topics.ANCHORAGE, "", _WITH_SWAY(lifts=said) if differs else said)


def _may_lift(demand: Demand) -> list[int]:
    """The supported nodes, but for those that plainly press in every state."""
    system = demand.structure.system
    nodes = np.flatnonzero(system.supports.any(axis=1))
    middle, spread = middle_and_spread(*demand.ranges, demand.solution.reactions[:, nodes, system.layout.up])
    return nodes[(middle <= spread).any(axis=0)].tolist()
