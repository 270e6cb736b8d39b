"""Bearing at supports and on a sill."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design.calc import Assumption, Finding, NotChecked, Sheet, Text
from design.checks.common import Context, topics
from design.checks.timber.bearing import check_bearing, pressed
from design.checks.timber.member import TimberMember, timber_member
from design.checks.timber.notches import check_notch
from design.structure import Structure
from fem.model import BEND_Z, POINT, SLOPE_Z

_NO_LENGTH = Text(
    "no bearing length is given",
    "keine Auflagerlänge angegeben",
    advice=Text("; set bearing_length", "; bearing_length setzen"),
)
_NO_SILL = Text(
    "no sill is given",
    "keine Schwelle angegeben",
    advice=Text(": the model has no [sill]", ": das Modell hat kein [sill]"),
)
_BASE_PLATE = Text("the base plate and what lies under it", "Fußplatte und deren Auflager")
_NO_WIDTH = Text("the contact area is known only for rectangles", "die Kontaktfläche ist nur für Rechtecke bekannt")
_UNDER_LOADS = Text(
    "the contact area under point loads is not known", "die Kontaktfläche unter Einzellasten ist unbekannt"
)
_CLAMPED = Text("the clamping moment at {node} is left out", "das Einspannmoment in {node} ist nicht erfasst")
_SILL = Text(
    "The sill runs on past both sides of the column, and other loads on it are at least twice its depth away.",
    "Die Schwelle steht beidseitig über; weitere Lasten sind mindestens die doppelte Schwellenhöhe entfernt.",
)


def check_supports(member: TimberMember) -> Iterator[Finding]:
    """The supports at the ends of a level bar. Those under any other bar count among its connections."""
    demand, bar, name = member.demand, member.index, member.bar.member
    structure, system = demand.structure, demand.structure.system
    if structure.excerpt:
        return
    for end, node in enumerate(system.ends[bar].tolist()):
        x = end * float(system.length[bar])
        hung = node in structure.bearings and structure.bearings[node].hanger
        if notch := structure.notches.get(node):
            # A hanger may load either edge, so its notch is taken to lie on the loaded one.
            yield from check_notch(member.at(x), end, replace(notch, side="bottom") if hung else notch)
        if hung:
            continue
        if not demand.topology.support(node, bar, BEND_Z) or not (structure.level(bar) or node in structure.bearings):
            continue
        if node not in structure.bearings:
            yield NotChecked(topics.BEARING, name, _NO_LENGTH)
        elif member.bar.section.shape != "rectangle":
            yield NotChecked(topics.BEARING, name, _NO_WIDTH)
        else:
            yield replace(check_bearing(member.at(x), node, structure.bearings[node]), x=member.bar.offset + x)
            if demand.topology.support(node, bar, SLOPE_Z):
                yield NotChecked(topics.BEARING, name, _CLAMPED(node=system.node_names[node]))
    if demand.topology.single_run and structure.level(bar) and _has_point_load(structure, bar):
        yield NotChecked(topics.BEARING, name, _UNDER_LOADS)


def _has_point_load(structure: Structure, bar: int) -> bool:
    steps, system = structure.loads.on_bars, structure.system
    if not (np.count_nonzero(steps.jumps[:, POINT]) or np.count_nonzero(structure.loads.nodal)):
        return False
    at_nodes = system.axes[bar, BEND_Z] @ structure.loads.nodal[system.ends[bar]]
    return bool(steps.jumps[steps.bar == bar, POINT, BEND_Z].any() or at_nodes.any())


def check_sill(context: Context) -> Iterator[Finding]:
    """What a single column stands on."""
    demand, sill = context.demand, context.structure.sill
    if demand.topology.foot is None or context.structure.embedment:
        return
    node, bar = demand.topology.foot
    system = context.structure.system
    column = context.structure.bars[bar].at(float(system.length[bar] * (system.ends[bar, 1] == node)))
    if column.material.kind != "timber":
        yield NotChecked(topics.BEARING, column.member, _NO_WIDTH if sill else _BASE_PLATE)
        return
    if sill is None:
        yield NotChecked(topics.BEARING, column.member, _NO_SILL)
        return
    member = timber_member(context.members[bar], replace(column, material=sill.material, member="sill"))
    sheet = Sheet(member.sheet)
    if column.section.shape != "rectangle":
        area = "A"
    else:
        sheet.given("b", column.section.b, "cm")
        sheet.given("h", column.section.h, "cm")
        sheet.let("l_A", sill.along_grain, "cm")
        sheet.let("b_A", "h" if sill.along_grain == "b" else "b", "cm")
        area = "b_A * (l_A + 2 * min(Delta_l_max, l_A))"
    sheet.let("Delta_l_max", member.provision("bearing_spread"), "cm")
    sheet.let("A_ef", area, "cm²", member.table.rule("bearing"))
    sheet.let("k_c_90", member.provision("k_c_90_sill"))
    yield pressed(member, sheet, demand.solution.reactions[:, node, system.layout.up], {})
    yield Assumption(_SILL)
    if demand.topology.support(node, bar, SLOPE_Z):
        yield NotChecked(topics.BEARING, "sill", _CLAMPED(node=system.node_names[node]))
