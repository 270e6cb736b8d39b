"""What lies under a bearing, such as the masonry under a lintel, and the hangers that stand in for a bearing."""

from collections.abc import Iterator

import numpy as np

from design.calc import MECHANICS, Assumption, Finding, NotChecked, Rule, Sheet, Text
from design.checks.common import Context, topics
from design.demand import Candidates, constant, govern
from design.structure import Bearing
from fem.model import SLOPE_Z

_FLAT_BELOW = ("rectangle", "I", "box")
_PRESSURE = Rule(
    Text("Mean pressure against the user's strength", "Mittlere Pressung gegen die Festigkeit des Anwenders"),
    "",
    MECHANICS,
)
_EVEN = Text(
    "The strength under the bearing is taken as a design value, and the pressure as even. The wall or member below it "
    "is not checked further.",
    "Die Festigkeit unter dem Auflager gilt als Bemessungswert, die Pressung als gleichmäßig verteilt. Die Wand oder "
    "das Bauteil darunter wird nicht weiter nachgewiesen.",
)
_HANGER = Text(
    "the hanger at {node}, its fasteners, and the tension across the member that they cause",
    "die Aufhängung in {node}, ihre Verbindungsmittel und der Querzug daraus",
)
_NO_STRENGTH = Text(
    "no strength is given for what lies under the bearings",
    "keine Festigkeit unter den Auflagern angegeben",
    advice=Text("; set bearing_strength", "; bearing_strength setzen"),
)
_NO_WIDTH = Text(
    "the section has no known flat underside",
    "der Querschnitt hat keine bekannte ebene Unterseite",
    advice=Text("; set bearing_width", "; bearing_width setzen"),
)
_PLATE = Text(
    "the plate that spreads the force over the bearing's width",
    "die Platte, welche die Kraft auf die Auflagerbreite verteilt",
)
_CLAMPED = Text("the clamping moment is left out", "das Einspannmoment ist nicht erfasst")


def check_bearing_pressure(context: Context) -> Iterator[Finding]:
    structure = context.structure
    for node, bearing in structure.bearings.items():
        bars = [structure.bars[bar] for bar, _ in context.demand.topology.at_node[node]]
        if bearing.hanger:
            yield NotChecked(topics.CONNECTIONS, "", _HANGER(node=structure.system.node_names[node]))
        elif bearing.strength:
            yield from _pressure(context, node, bearing, bearing.strength)
        elif any(bar.material.kind != "timber" for bar in bars):
            yield NotChecked(topics.BEARING_PRESSURE, "", _NO_STRENGTH)


def _pressure(context: Context, node: int, bearing: Bearing, strength: float) -> Iterator[Finding]:
    demand, system = context.demand, context.structure.system
    name, bars = system.node_names[node], [bar for bar, _ in demand.topology.at_node[node]]
    ends = demand.topology.at_node[node]
    sections = [context.structure.bars[bar].at(end * float(system.length[bar])).section for bar, end in ends]
    own_width = min(section.b if section.shape in _FLAT_BELOW else 0.0 for section in sections)
    width = bearing.width or own_width
    if not width:
        yield NotChecked(topics.BEARING_PRESSURE, name, _NO_WIDTH)
        return
    sheet = Sheet()
    sheet.expect("F_d", "kN")
    sheet.given("l_A", bearing.length, "cm")
    sheet.given("b_A", width, "cm")
    sheet.given("f_d", strength, "N/mm²")
    sheet.let("A", "l_A * b_A", "cm²")
    sheet.let("sigma_d", "F_d / A", "N/mm²")
    sheet.verify("eta", "sigma_d / f_d", _PRESSURE)
    reaction = demand.solution.reactions[:, node, system.layout.up]
    states = demand.states(constant(reaction))
    forces = {"F_d": np.maximum(states.weights @ reaction, 0)}
    yield govern(demand, topics.BEARING_PRESSURE, name, sheet, Candidates(states, forces))
    yield Assumption(_EVEN)
    if width > own_width and not np.isclose(width, own_width):
        yield NotChecked(topics.BEARING_PRESSURE, name, _PLATE)
    if any(demand.topology.support(node, bar, SLOPE_Z) for bar in bars):
        yield NotChecked(topics.BEARING_PRESSURE, name, _CLAMPED)
