"""An overhang that rises because the span beside it sags. That is reported, and held to no limit.

What the overhang bends upwards itself, as a canopy does under wind, still counts.
"""

from collections.abc import Iterator
from dataclasses import replace

from design.calc import Check, Provision, Sheet, Text
from design.checks.common import Member, topics
from design.demand import Candidates, Demand
from design.structure import Span
from fem.curves import Curves
from fem.model import BEND_Z

_NOTICEABLE = 5e-5
_REPORTED = Text(
    "The rise that comes from the span beside it is held to no limit.",
    "Das Anheben infolge des Nachbarfeldes ist nicht begrenzt.",
    advice=Text(" [deflection] overhang_rise = true limits it.", " [deflection] overhang_rise = true begrenzt es."),
)


def is_overhang(demand: Demand, bar: int, span: Span) -> bool:
    """Whether it is a cantilever, no steeper than 60°, that runs on unbroken from a span."""
    topology, system, line = demand.topology, demand.structure.system, span.line
    if span.root is None or not 0 < span.root < len(line.bars) or topology.hinged(line, span.root):
        return False
    beside = line.bars[span.root - 1 if span.root == span.first else span.root]
    flat = system.to_local[bar, BEND_Z, system.layout.up] < -0.5
    return bool(flat and any(other.root is None for other in topology.spans_of(beside, BEND_Z)))


def own_bending(demand: Demand, bar: int, span: Span, deflection: Curves) -> Curves:
    """The deflection of one bar of an overhang, less what the turn of its root gives."""
    topology, line, pieces = demand.topology, span.line, deflection.pieces
    assert span.root is not None
    first, end = topology.outer_ends(span)[span.root == span.last]
    facing, sense = topology.facing(BEND_Z), topology.sense[bar]
    turn = demand.curves("w").slope().ends()[:, first, end, None] * topology.sense[first] * facing[first] * facing[bar]
    start = line.places[line.bars.index(bar) + (sense < 0)] + sense * pieces.start - line.places[span.root]
    coefficients = deflection.coefficients.copy()
    coefficients[..., 0] -= turn * start
    coefficients[..., 1] -= turn * sense * pieces.size
    return Curves(pieces, coefficients)


def without_rise(sheet: Sheet, deflection: Provision, names: str) -> str:
    """Defines u, the overhang's own bending, and returns the formula of the deflection that counts."""
    for part in ("G", "Q", "qp"):
        sheet.expect(f"u_{part}", "mm")
    sheet.let("u", deflection.formula.format(w="u"), "mm", deflection.rule)
    sheet.alias(w_down="w" if len(names) == 1 else "w_z")
    sheet.let("w_ef", "w_down if w_down >= 0 else max(w_down, min(u, 0 * mm))", "mm")
    sheet.show("w")
    return "abs(w_ef)" if len(names) == 1 else "sqrt(w_y**2 + w_ef**2)"


def rise(member: Member, sheet: Sheet, candidates: Candidates, situation: Demand) -> Iterator[Check]:
    """The greatest, if there is any. `sheet` defines the deflection w."""
    sheet.let("w_up", "-w", "mm")
    sheet.show("w", "l")
    check = member.govern(topics.OVERHANG_RISE, sheet, candidates, "w_up", situation)
    if -check.values["w"] >= _NOTICEABLE:
        yield replace(check, notes=(*check.notes, _REPORTED))
