"""Floor vibration."""

from collections.abc import Iterator, Sequence

import numpy as np

from design.calc import (
    MECHANICS,
    Assumption,
    Check,
    Finding,
    Loading,
    NotChecked,
    Part,
    Provision,
    Rule,
    RuleTable,
    Sheet,
    Text,
)
from design.checks.common import Context, Member, topics
from design.checks.serviceability.floor import Floor
from design.checks.serviceability.floor_response import add_acceleration, check_stiffness, check_velocity
from design.demand import Candidates, Demand, combined
from design.structure import GRAVITY, Span, Vibration
from fem.model import BEND_Z, Loads
from fem.solvers import lowest_frequency

_FLOORS = ("imposed-A", "imposed-B", "imposed-C", "imposed-D")
# A frequency this close to that of a simple span is taken as one.
_SIMPLE = 0.02
_FREQUENCY = Rule(
    Text("Lowest natural frequency, mass of the permanent load", "Erste Eigenfrequenz, Masse der ständigen Last"),
    "",
    MECHANICS,
)
_NOT_ASKED = Text(
    "it was not asked for", "nicht angefordert", advice=Text("; add [vibration]", "; [vibration] ergänzen")
)
_NOT_LEVEL = Text(
    "it covers level floors, and {member} carries permanent load on a slope",
    "erfasst sind waagerechte Decken; {member} trägt ständige Last in Schräglage",
)
_NO_SPAN = Text(
    "stiffness under a point load, and response to steps: there is no level span between supports",
    "Steifigkeit unter Einzellast und Antwort auf Schritte: Es gibt kein waagerechtes Feld zwischen Auflagern",
)
_NO_MASS = Text("there is no permanent load to give the mass", "keine ständige Last, aus der sich die Masse ergibt")
_NO_LIMIT = Text(
    "this rule set has no limit for the frequency",
    "das Regelwerk nennt keine Grenzfrequenz",
    advice=Text("; set [vibration] frequency", "; [vibration] frequency setzen"),
)
_SYSTEM = Rule(
    Text("Eigenvalue of the structure over that of a simple span", "Eigenwert des Systems zu dem des Einfeldträgers"),
    "",
    MECHANICS,
)
_SCOPE = Text(
    "The rules for vibration are those for timber floors on which people walk, not for dancing, sport or machines. The "
    "mass is that of the permanent loads as entered, so these must include any deck and screed.",
    "Die Schwingungsregeln gelten für begangene Holzdecken, nicht für Tanz, Sport oder Maschinen. Die Masse ist die "
    "der eingegebenen ständigen Lasten; diese müssen Schalung und Estrich enthalten.",
)
_BUILD_UP = Text(
    "the build-up of screed and fill that Hamm and Richter ask for in each class",
    "der Aufbau aus Estrich und Schüttung, den Hamm und Richter je Klasse verlangen",
)
_ACCELERATION = Text(
    "A slower floor may pass by its acceleration. That needs a line load as mass, and the choice of a method{missing}.",
    "Eine langsamere Decke kann über die Beschleunigung nachgewiesen werden. Das braucht eine Streckenlast als Masse "
    "und die Wahl eines Verfahrens{missing}.",
    advice=Text(" Choose it in [vibration] acceleration.", " Es steht in [vibration] acceleration."),
)
_ALSO = Text("; also not given: {missing}", "; außerdem fehlt: {missing}")
_TWO_SIDES = Text(
    "The support on four sides is not counted: that needs one simple span under an even load, and the floor's width "
    "and stiffness across.",
    "Die vierseitige Lagerung ist nicht angesetzt: Sie setzt einen Einfeldträger unter Gleichlast sowie Breite und "
    "Quersteifigkeit der Decke voraus.",
    advice=Text(" Give spacing, width and deck.", " Dazu spacing, width und deck angeben."),
)


def check_vibration(context: Context) -> Iterator[Finding]:
    structure, table, given = context.structure, context.rules.timber, context.structure.vibration
    level = [member for member in context.members if structure.level(member.index)]
    if given is None:
        if level and not structure.excerpt and any(action.category in _FLOORS for action in structure.actions):
            yield NotChecked(topics.VIBRATION, "", _NOT_ASKED)
        return
    demand, floor = context.under("quasi_permanent"), Floor(context.demand.topology, given)
    weights = np.unique(demand.combinations.high * demand.combinations.permanent, axis=0)
    masses = [structure.loads.combined(["mass"], weight[None]) for weight in weights if weight.any()]
    for mass in masses:
        for bar in mass.on_bars.bar[np.abs(mass.on_bars.jumps[:, :, BEND_Z]).max(axis=1) > 1e-9].tolist():
            if not structure.level(bar):
                yield NotChecked(topics.VIBRATION, "", _NOT_LEVEL(member=structure.bars[bar].member))
                return
    frequencies = [(lowest_frequency(floor.system, mass, GRAVITY), mass) for mass in masses]
    moving = sorted((pair for pair in frequencies if pair[0] < np.inf), key=lambda pair: pair[0])
    if not moving:
        yield NotChecked(topics.VIBRATION, "", _NO_MASS)
        return
    yield Assumption(_SCOPE)
    # The heaviest floor is the slowest, and the lightest moves fastest.
    for frequency, mass in moving:
        yield from _under_mass(floor, frequency, mass, table)
    for span in floor.spans:
        yield from check_stiffness(floor, span, table)
    if not floor.spans:
        yield NotChecked(topics.VIBRATION, "", _NO_SPAN)
    if given.floor_class:
        yield NotChecked(topics.VIBRATION, "", _BUILD_UP)
    if "floor_deflection" in table and not (given.least_frequency or given.method):
        yield from (_floor_deflection(demand, member, table("floor_deflection")) for member in level)


def _under_mass(floor: Floor, frequency: float, mass: Loads, table: RuleTable) -> Iterator[Finding]:
    spans: Sequence[Span | None] = floor.main_spans or [None]
    for span in spans:
        weight = floor.weight(span, mass) if span else 0.0
        sheet = floor.sheet(span, table.rule("floor_width"), weight) if span else Sheet()
        sheet.given("f_1", frequency, "Hz", _FREQUENCY)
        if weight:
            sheet.let("f_0", "pi / (2 * l**2) * sqrt(EI_l / m)", "Hz")
            sheet.given("k_f", frequency / sheet.value("f_0"), rule=_SYSTEM)
            sheet.let("f_1", "k_f * f_0", "Hz", _FREQUENCY)
        if floor.given.floor_class:
            yield _by_class(floor, sheet, floor.missing(span) if span else None, bool(weight), table)
            continue
        yield from _by_frequency(floor.given, Sheet(sheet), table)
        if span:
            yield from check_velocity(floor, span, sheet, table)


def _by_frequency(given: Vibration, sheet: Sheet, table: RuleTable) -> Iterator[Finding]:
    """A rule set without a least frequency takes that of EN 1995-1-1 only where that method is asked for."""
    limit = table("frequency") if "frequency" in table else table("floor_scope") if given.method else None
    sheet.show("f_1")
    if given.least_frequency:
        sheet.given("f_lim", given.least_frequency, "Hz")
        sheet.verify("eta", "f_lim / f_1", limit.rule if limit else _FREQUENCY)
    elif limit:
        sheet.let("f_lim", limit, "Hz")
        sheet.verify("eta", "f_lim / f_1", limit.rule)
    elif "floor_deflection" not in table:
        yield NotChecked(topics.VIBRATION, "", _NO_LIMIT)
    yield Check(topics.VIBRATION, "beam", "serviceability", Loading(), sheet.record())


def _by_class(floor: Floor, sheet: Sheet, missing: Text | None, has_mass: bool, table: RuleTable) -> Check:
    """After Hamm and Richter: the frequency of its class, or a lower one with a small acceleration."""
    given, notes = floor.given, []
    limit, complete = table("class_frequency", str(given.floor_class)), has_mass and not missing
    if given.four_sides and complete and len(floor.spans) == 1 and abs(sheet.value("k_f") - 1) < _SIMPLE:
        sheet.let("f_1", "k_f * f_0 * sqrt(1 + (l / B)**4 * EI_b / EI_l)", "Hz", table.rule("floor_four_sides"))
    elif given.four_sides:
        notes.append(_TWO_SIDES)
    sheet.given("f_lim", given.least_frequency or limit.value, "Hz", None if given.least_frequency else limit.rule)
    sheet.show("f_1", "f_lim")
    slow = sheet.value("f_1") < sheet.value("f_lim")
    if slow and complete and given.acceleration:
        add_acceleration(sheet, given, table)
        greatest = table("class_acceleration", str(given.floor_class))
        sheet.let("f_min", table("class_least_frequency"), "Hz")
        sheet.let("a_lim", greatest, "m/s²")
        sheet.verify("eta_f", "f_min / f_1", table.rule("class_least_frequency"))
        sheet.verify("eta", "a / a_lim", greatest.rule)
    else:
        sheet.verify("eta", "f_lim / f_1", limit.rule)
        if slow:
            notes.append(_ACCELERATION(missing=_ALSO(missing=missing) if missing else ""))
    return Check(topics.VIBRATION, "beam", "serviceability", Loading(), sheet.record(), notes=tuple(notes))


def _floor_deflection(demand: Demand, member: Member, limit: Provision) -> Check:
    sheet = Sheet()
    sheet.expect("w", "mm")
    sheet.let("w_lim", limit, "mm", part=Part.WORKING)
    sheet.verify("eta", "abs(w) / w_lim", limit.rule)
    unit = {"w": demand.curves("w").of_bar(member.index)}
    states = demand.states(unit["w"])
    return member.govern(
        topics.FLOOR_DEFLECTION, sheet, Candidates(states, along=combined(unit, states)), demand=demand
    )
