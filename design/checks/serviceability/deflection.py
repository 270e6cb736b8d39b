"""Deflections of spans and cantilevers, measured from the line through their supports."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from design.actions import Kind
from design.calc import MECHANICS, Finding, NotChecked, Part, Provision, Rule, Sheet, Text, shared, symbols
from design.checks.common import Member, topics
from design.checks.serviceability.overhang import is_overhang, own_bending, rise, without_rise
from design.checks.timber import TimberMember
from design.demand import Candidates, Demand, Search
from design.structure import Material, Span
from fem.curves import Curves
from fem.model import BEND_Y

ELASTIC = Provision("{w}_G + {w}_Q", Rule(Text("Elastic deflection", "Elastische Durchbiegung"), "", MECHANICS))
OWN_LIMIT = Rule(Text("The user's limit", "Grenzwert des Anwenders"), "", MECHANICS)
_NO_SPAN = Text("it has no supports to measure from", "keine Auflager, auf die sie sich beziehen ließe")
_NO_LIMIT = Text(
    "no limit is given",
    "kein Grenzwert vorgegeben",
    advice=Text("; set [deflection] inst", "; [deflection] inst setzen"),
)
_OFF = Text(
    "{title}: it has no limit",
    "{title}: ohne Grenzwert",
    advice=Text(", as {key} is switched off in [deflection]", ", da {key} in [deflection] abgeschaltet ist"),
)


@dataclass(frozen=True)
class Criterion:
    """`deflection` is a formula in {w}_G, {w}_Q (the combination's variable part) and {w}_qp (Σ ψ_2 w_Q).

    `limit` is the n of l / n. `base` defines what else the formula needs.
    """

    key: str
    kind: Kind
    deflection: Provision
    limit: Provision | None
    base: Sheet


class _Bent(NamedTuple):
    """What a sheet needs to know of a member in its span. `names` are the letters w, v or both."""

    names: str
    material: Material
    tapered: bool
    camber: float
    cantilever: bool
    may_rise: bool


def check_timber_deflections(member: TimberMember) -> Iterator[Finding | Search]:
    criteria = []
    for key in ("inst", "fin", "net_fin"):
        deflection = member.table(key)
        variable = "w_Q" in symbols(deflection.formula.format(w="w"))
        kind: Kind = "characteristic" if variable else "quasi_permanent"
        criteria.append(Criterion(key, kind, deflection, member.table(f"{key}_limit"), member.sheet))
    yield from _check(member, criteria)


def check_elastic_deflections(member: Member) -> Iterator[Finding | Search]:
    """Those for which only the user has a limit. A mast has the displacement of its head instead."""
    criteria, section = [], shared(type(member.bar.section).sheet, member.bar.section)
    if member.bar.material.kind != "timber":
        criteria.append(Criterion("inst", "characteristic", ELASTIC, None, section))
    if "frequent" in member.bar.limits:
        criteria.append(Criterion("frequent", "frequent", ELASTIC, None, section))
    if criteria and not member.context.structure.embedment:
        yield from _check(member, criteria)


def _check(member: Member, criteria: list[Criterion]) -> Iterator[Finding | Search]:
    demand, bar, given = member.demand, member.index, member.bar
    if demand.structure.excerpt or given.acts == "tension":
        return
    planes: dict[Span, dict[str, Curves]] = {}
    for bend in demand.structure.system.layout.bends:
        name, moment = ("v", "M_z") if bend == BEND_Y else ("w", "M_y")
        if not member.acts(moment) and len(demand.topology.line_of[bar].bars) == 1:
            continue
        spans = demand.topology.spans_of(bar, bend)
        if not spans:
            yield NotChecked(topics.DEFLECTION, given.member, _NO_SPAN)
        for span in spans:
            curves = _relative(demand, bar, span, bend, name)
            if np.abs(curves.coefficients).max() > 1e-10 * span.length:
                planes.setdefault(span, {})[name] = curves
    for span, unit in planes.items():
        names = "".join(unit)
        if "w" in unit and not given.limits.get("overhang_rise") and is_overhang(demand, bar, span):
            unit["u"] = own_bending(demand, bar, span, unit["w"])
        bent = _Bent(names, given.material, bool(given.taper), given.camber, span.root is not None, "u" in unit)
        candidates: dict[Kind, Candidates] = {}
        for criterion in criteria:
            situation = member.context.under(criterion.kind)
            if not len(situation.combinations):
                continue
            if criterion.kind not in candidates:
                candidates[criterion.kind] = _parts(situation, unit, span.length)
            topic, parts = topics.DEFLECTIONS[criterion.key], candidates[criterion.kind]
            own = given.limits.get(criterion.key)
            limit = criterion.limit if own is None else Provision(own, OWN_LIMIT) if own else None
            if limit is None:
                reason = _NO_LIMIT if own is None else _OFF(title=topic.title, key=criterion.key)
                yield NotChecked(topics.DEFLECTION, given.member, reason)
                yield member.search(topic, shared(_without_limit, criterion, bent), parts, "w_size", situation)
                continue
            if bent.may_rise:
                yield from rise(member, _sheet(criterion, bent._replace(names="w")), parts, situation)
            yield member.search(topic, shared(_with_limit, criterion, bent, limit), parts, "", situation)


def _parts(demand: Demand, unit: dict[str, Curves], length: float) -> Candidates:
    states = demand.states(*unit.values())
    variable = states.weights * ~demand.combinations.permanent
    lasting = variable * demand.combinations.lasting[states.combination]
    weights = {"G": states.weights - variable, "Q": variable, "qp": lasting}
    along = {f"{name}_{part}": curves.combined(weights[part]) for name, curves in unit.items() for part in weights}
    return Candidates(states, {"l": np.full(len(states), length)}, along)


def _without_limit(criterion: Criterion, bent: _Bent) -> Sheet:
    sheet = _sheet(criterion, bent)
    sheet.let("w_size", "abs(w)", "mm")
    sheet.show("w", "l")
    return sheet


def _with_limit(criterion: Criterion, bent: _Bent, limit: Provision) -> Sheet:
    sheet, n = _sheet(criterion, bent), float(limit.value)
    counted = without_rise(sheet, criterion.deflection, bent.names) if bent.may_rise else "abs(w)"
    sheet.let("w_lim", f"2 * l / {n:.9g}" if bent.cantilever else f"l / {n:.9g}", "mm")
    sheet.verify("eta", f"{counted} / w_lim", limit.rule if limit.rule.clause else criterion.deflection.rule)
    return sheet


def _sheet(criterion: Criterion, bent: _Bent) -> Sheet:
    sheet, rule, names = Sheet(criterion.base), criterion.deflection.rule, bent.names
    sheet.given("E_mean", bent.material.E, "N/mm²", part=Part.MATERIAL)
    if bent.material.kind != "timber":
        sheet.print_as(E_mean="E")
    sheet.show("E_mean", *("I_y" if name == "w" else "I_z" for name in names if not bent.tapered))
    for name in names:
        for part in ("G", "Q", "qp"):
            sheet.expect(f"{name}_{part}", "mm")
        result = "w" if len(names) == 1 else {"w": "w_z", "v": "w_y"}[name]
        deflection = criterion.deflection.formula.format(w=name)
        if bent.camber > 0 and criterion.key == "net_fin" and name == "w":
            sheet.let("w_0", deflection, "mm", rule)
            sheet.given("w_c", bent.camber, "mm")
            sheet.let(result, "max(w_0 - w_c, 0 * mm) if w_0 > 0 else w_0", "mm", rule)
        else:
            sheet.let(result, deflection, "mm", rule)
    if len(names) == 2:
        sheet.let("w", "sqrt(w_y**2 + w_z**2)", "mm")
    sheet.expect("l", "m")
    return sheet


def _relative(demand: Demand, bar: int, span: Span, bend: int, name: str) -> Curves:
    """The movement of an elastic support counts as deflection; that of a joint or a settled support does not."""
    topology, line = demand.topology, span.line
    across = demand.structure.system.to_local[bar, bend]

    def moved(index: int) -> np.ndarray:
        elastic = 0 < topology.support(line.nodes[index], bar, bend) < np.inf
        return demand.solution.displacements[:, line.nodes[index]] @ (0 * across if elastic else across)

    first, last = (moved(index if span.root is None else span.root) for index in (span.first, span.last))
    curves, sense = demand.curves(name).of_bar(bar), topology.sense[bar]
    start = line.places[line.bars.index(bar) + (sense < 0)] + sense * curves.pieces.start - line.places[span.first]
    slope = (last - first)[:, None] / span.length
    coefficients = curves.coefficients.copy()
    coefficients[..., 0] -= first[:, None] + slope * start
    coefficients[..., 1] -= slope * sense * curves.pieces.size
    return Curves(curves.pieces, coefficients)
