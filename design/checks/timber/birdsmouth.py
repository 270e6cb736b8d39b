"""A rafter that rests in a birdsmouth: its seat, and the section that the cut leaves."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design.calc import Check, Finding, NotChecked, Sheet, Text
from design.checks.common import topics
from design.checks.timber.cross_section import check_net_section, net_sheet
from design.checks.timber.member import TimberMember
from design.checks.timber.notches import check_notch
from design.demand import Candidates, constant
from design.structure import Notch, can_be_seated
from fem.model import AXIAL, BEND_Z

_AROUND = Text(
    "at the birdsmouths, the pressure on the purlin or plate, which must be as wide as the seat, and the fasteners "
    "for horizontal forces",
    "an den Kerven die Pressung auf Pfette oder Schwelle, die mindestens so breit wie die Aufstandsfläche sein muss, "
    "und die Verbindungsmittel für Horizontalkräfte",
)
# Timber that runs on for less than this many depths does not keep the cut from splitting.
_STUB = 2


def check_birdsmouths(member: TimberMember) -> Iterator[Finding]:
    structure, bar = member.demand.structure, member.index
    line = member.demand.topology.line_of[bar]
    for end, node in enumerate(structure.system.ends[bar].tolist()):
        if (depth := structure.birdsmouths.get(node)) is None or not _pitch(member):
            continue
        x = end * float(structure.system.length[bar])
        local = member.at(x)
        here, onwards = (line.places[line.nodes.index(one)] for one in (node, structure.system.ends[bar, 1 - end]))
        behind = here if onwards > here else line.places[-1] - here
        if behind < _STUB * local.bar.section.h:
            yield from check_notch(local, end, _as_notch(member, end, depth))
        if node not in (line.nodes[0], line.nodes[-1]):
            yield replace(check_net_section(local, net_sheet(local, depth), x), x=x)
            yield replace(_shear(local, end, depth), x=x)
        yield replace(_seat(local, node, depth), x=x)
        yield NotChecked(topics.CONNECTIONS, "", _AROUND)


def _pitch(member: TimberMember) -> float:
    """0 for a bar that is level or upright, and so has no birdsmouth."""
    system = member.demand.structure.system
    rise = abs(float(system.axes[member.index, AXIAL, system.layout.up]))
    return math.asin(rise) if can_be_seated(rise) else 0.0


def _as_notch(member: TimberMember, end: int, depth: float) -> Notch:
    """At the end of a rafter the cut can split it. Towards the span lies the seat at the foot, and the plumb cut at the
    top."""
    system, pitch = member.demand.structure.system, _pitch(member)
    at_foot = (system.axes[member.index, AXIAL, system.layout.up] > 0) == (end == 0)
    return Notch(depth, depth / math.tan(pitch) / 2, 1 / math.tan(pitch) if at_foot else math.tan(pitch))


def _shear(member: TimberMember, end: int, depth: float) -> Check:
    sheet = net_sheet(member, depth)
    sheet.expect("V_d", "kN")
    sheet.let("tau_d", "1.5 * abs(V_d) / A", "N/mm²")
    sheet.verify("eta", "tau_d / (k_cr * f_v_d)", member.table.rule("shear"))
    return member.govern_at(topics.NET_SHEAR, sheet, {"V_d": member.demand.curves("V_z").ends()[:, member.index, end]})


def _seat(member: TimberMember, node: int, depth: float) -> Check:
    """The contact is not taken to spread."""
    sheet, table, line = Sheet(member.sheet), member.table, member.demand.topology.line_of[member.index]
    here = line.places[line.nodes.index(node)]
    others = [
        abs(place - here)
        for other, place in zip(line.nodes, line.places, strict=True)
        if other != node and member.demand.topology.support(other, member.index, BEND_Z)
    ]
    sheet.given("t_v", depth, "cm")
    sheet.given("delta", _pitch(member), "°")
    sheet.let("l_A", "t_v / sin(delta)", "cm")
    sheet.given("l_1", max(min(others, default=line.places[-1]) - float(sheet.value("l_A")), 0), "cm")
    sheet.let("alpha", "90 * deg - delta", "°")
    sheet.let("A_A", "b * l_A", "cm²")
    sheet.let("k_c_90", member.provision("k_c_90_support"))
    sheet.let("f_c_alpha_d", table("at_an_angle"), "N/mm²")
    sheet.expect("F_d", "kN")
    sheet.let("sigma_c_alpha_d", "F_d / A_A", "N/mm²")
    sheet.verify("eta", "sigma_c_alpha_d / f_c_alpha_d", table.rule("at_an_angle"))
    force = _carried(member, node)
    states = member.demand.states(constant(force))
    inputs = {"F_d": np.maximum(states.weights @ force, 0)} | member.state_inputs(states)
    return member.govern(topics.BIRDSMOUTH, sheet, Candidates(states, inputs))


def _carried(member: TimberMember, node: int) -> np.ndarray:
    """In each solved case, the upward force on this rafter's seat. Two rafters that meet on a ridge each have their
    own, and share what acts on the node itself."""
    demand, system = member.demand, member.demand.structure.system
    up, own = system.layout.up, demand.topology.line_of[member.index].bars
    seated = [
        (bar, end) for bar, end in demand.topology.at_node[node] if can_be_seated(abs(system.axes[bar, AXIAL, up]))
    ]
    reaction = demand.solution.reactions[:, node, up]
    if all(bar in own for bar, _ in seated):
        return reaction

    def from_node(bar: int, end: int) -> np.ndarray:
        along, across = (demand.curves(force).ends()[:, bar, end] for force in ("N", "V_z"))
        return (2 * end - 1) * (along * system.axes[bar, AXIAL, up] + across * system.axes[bar, BEND_Z, up])

    mine, every = (sum(from_node(*one) for one in seated if whose is None or one[0] in whose) for whose in (own, None))
    return mine + (reaction - every) / 2
