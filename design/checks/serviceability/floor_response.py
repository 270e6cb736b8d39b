"""How a floor answers a step: its deflection under a point load, its velocity, and its acceleration."""

from collections.abc import Iterator

from design.calc import Check, Finding, Loading, NotChecked, RuleTable, Sheet, Text
from design.checks.common import topics
from design.checks.serviceability.floor import Floor
from design.structure import Span, Vibration

_STIFFNESS = Text("stiffness under a point load", "Steifigkeit unter Einzellast")
_VELOCITY = Text("impulse velocity", "Schwinggeschwindigkeit")
_MISSING = Text("{what}; not given: {missing}", "{what}; nicht angegeben: {missing}")
_CANTILEVER = Text(
    "stiffness under a point load, and response to steps: the rules cover no cantilever",
    "Steifigkeit unter Einzellast und Antwort auf Schritte: Die Regeln erfassen keinen Kragarm",
)
_SLOW = Text(
    "impulse velocity: the rule holds only above {limit:g} Hz",
    "Schwinggeschwindigkeit: Die Regel gilt erst über {limit:g} Hz",
    advice=Text('; see [vibration] method = "hamm-richter"', '; siehe [vibration] method = "hamm-richter"'),
)
_NO_PLATE = Text(
    "impulse velocity: the rule needs a line load as mass, and a stiffness across between zero and that along the span",
    "Schwinggeschwindigkeit: Die Regel braucht eine Streckenlast als Masse und eine Quersteifigkeit zwischen null und "
    "der Längssteifigkeit",
)


def check_stiffness(floor: Floor, span: Span, table: RuleTable) -> Iterator[Finding]:
    if span.root is not None:
        yield NotChecked(topics.VIBRATION, floor.member(span), _CANTILEVER)
        return
    if missing := floor.missing(span):
        yield NotChecked(topics.VIBRATION, "", _MISSING(what=_STIFFNESS, missing=missing))
        return
    sheet, force = floor.sheet(span, table.rule("floor_width")), 2 if floor.given.floor_class else 1
    sheet.given("F", force, "kN")
    floor.add_yielding(sheet, span, force)
    sheet.let("w", "F * l**3 / (48 * EI_l * b_w) + w_s", "mm")
    _add_limit(sheet, floor.given, table)
    key = "class_stiffness" if floor.given.floor_class else "floor_stiffness"
    sheet.verify("eta", "w / w_lim", table.rule(key))
    yield Check(topics.FLOOR_STIFFNESS, floor.member(span), "serviceability", Loading(), sheet.record())


def check_velocity(floor: Floor, span: Span, base: Sheet, table: RuleTable) -> Iterator[Finding]:
    """`base` is the span's sheet, with the frequency f_1."""
    if missing := floor.missing(span):
        yield NotChecked(topics.VIBRATION, "", _MISSING(what=_VELOCITY, missing=missing))
        return
    if base.value("f_1") <= table.number("floor_scope"):
        yield NotChecked(topics.VIBRATION, "", _SLOW(limit=table.number("floor_scope")))
        return
    if not (base.value("m") > 0 and 0 < base.value("EI_b") < base.value("EI_l")):
        yield NotChecked(topics.VIBRATION, floor.member(span), _NO_PLATE)
        return
    sheet, rule = Sheet(base), table.rule("floor_velocity")
    sheet.given("f_1", base.value("f_1"), "Hz")
    sheet.given("f_40", 40, "Hz")
    sheet.given("M_0", 0.2, "kg")
    sheet.given("v_0", 1000, "m/(Ns²)")
    _add_limit(sheet, floor.given, table)
    _add_damping(sheet, floor.given, table)
    sheet.let("n_40", "(((f_40 / f_1)**2 - 1) * (B / l)**4 * EI_l / EI_b)**0.25 if f_1 < f_40 else 0", rule=rule)
    sheet.let("v", "4 * (0.4 + 0.6 * n_40) / (m * B * l + M_0)", "m/(Ns²)", rule)
    sheet.alias(a="w_lim")
    sheet.let("b_v", table("floor_velocity_base"))
    sheet.let("v_lim", "v_0 * b_v**(f_1 * zeta - 1)", "m/(Ns²)", rule)
    sheet.verify("eta", "v / v_lim", rule)
    yield Check(topics.FLOOR_VELOCITY, floor.member(span), "serviceability", Loading(), sheet.record())


def add_acceleration(sheet: Sheet, given: Vibration, table: RuleTable) -> None:
    """Defines the acceleration a of a floor in resonance with steps, in the version that the user chose."""
    rule = table.rule(f"acceleration_{given.acceleration}")
    _add_damping(sheet, given, table)
    if given.acceleration == "hamm":
        sheet.let("M", "m * (l / 2) * (min(B, 1.5 * l) / 2)", "kg", rule)
        sheet.given("F", 0.14 if sheet.value("f_1") <= 5.1 else 0.07, "kN", rule)
    else:
        sheet.let("M", "m * l * b_w / 2", "kg", rule)
        sheet.given("F_0", 0.7, "kN", rule)
        sheet.let("F", "F_0 * exp(-0.4 * f_1)", "kN", rule)
    sheet.let("a", "0.4 * F / (2 * zeta * M)", "m/s²", rule)


def _add_limit(sheet: Sheet, given: Vibration, table: RuleTable) -> None:
    if given.floor_class:
        sheet.let("w_lim", table("class_stiffness", str(given.floor_class)), "mm")
    elif given.deflection:
        sheet.given("w_lim", given.deflection, "mm")
    else:
        sheet.let("w_lim", table("floor_stiffness"), "mm")


def _add_damping(sheet: Sheet, given: Vibration, table: RuleTable) -> None:
    if given.damping:
        sheet.given("zeta", given.damping)
    else:
        sheet.let("zeta", table("floor_damping"))
