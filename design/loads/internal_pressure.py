"""The pressure inside a building: EN 1991-1-4, 7.2.9."""

from design.calc import OutOfScope, RuleTable, Sheet, Text
from design.loads.derivation import Building

_CLOSED = Text(
    "Internal pressure is left out: the building is taken as closed, with openings of at most 1 % that are evenly "
    "spread.",
    "Innendruck ist nicht angesetzt: Das Gebäude gilt als geschlossen, mit gleichmäßig verteilten Öffnungen von "
    "höchstens 1 %.",
)
_UNKNOWN = Text(
    "The openings are not known, so each case is taken with pressure and with suction inside. No face may have twice "
    "the openings of all others.",
    "Die Öffnungen sind nicht bekannt; jeder Fall ist mit Innendruck und mit Innensog angesetzt. Keine Seite darf "
    "doppelt so viele Öffnungen haben wie alle anderen.",
)
_ENTERED = Text("The internal pressure was entered.", "Der Innendruck ist vorgegeben.")
_SAME_SHARE = Text(
    "The same share of the openings is taken to lie in suction for every direction of the wind.",
    "Für jede Windrichtung liegt derselbe Anteil der Öffnungen im Sog.",
)


def internal_pressures(
    building: Building, sheet: Sheet, table: RuleTable
) -> tuple[tuple[float, ...], tuple[Text, ...]]:
    """The values of c_pi, which are added to the `sheet` that has l, b and h, and what they assume."""
    given = building.internal_pressure
    if given == "open":
        raise OutOfScope(
            "building.internal_pressure", "an open building is a canopy, which is not covered; enter the wind as loads"
        )
    if building.openings is not None:
        if given is not None:
            raise OutOfScope("building.openings", "does not go with internal_pressure; remove one of the two")
        return _from_openings(building.openings, sheet, table), (_SAME_SHARE,)
    if given == "closed" or (given is None and "closed" in table):
        sheet.given("c_pi", 0, rule=table.rule("closed") if "closed" in table else None)
        sheet.show("c_pi")
        return (0.0,), (_CLOSED,)
    unknown = table("unknown_openings")
    values = given if isinstance(given, tuple) else unknown.value
    for number, value in enumerate(values, 1):
        sheet.given(f"c_pi_{number}", value, rule=None if isinstance(given, tuple) else unknown.rule)
        sheet.show(f"c_pi_{number}")
    return values, (_ENTERED if isinstance(given, tuple) else _UNKNOWN,)


def _from_openings(share: float, sheet: Sheet, table: RuleTable) -> tuple[float, ...]:
    """One for the depth of the building across the ridge, and one for that along it, if they differ."""
    rule = table.rule("openings")
    sheet.given("mu_o", share)
    sheet.let("c_low", "min(max(0.726 - 1.14 * mu_o, -0.3), 0.35)", rule=rule)
    sheet.let("c_high", "min(max(0.802 - 1.371 * mu_o, -0.5), 0.35)", rule=rule)
    for number, depth in ((1, "b"), (2, "l")):
        sheet.let(
            f"c_pi_{number}", f"c_low + (c_high - c_low) * (min(max(h / {depth}, 0.25), 1) - 0.25) / 0.75", rule=rule
        )
        sheet.show(f"c_pi_{number}")
    return tuple(dict.fromkeys(round(float(sheet.value(f"c_pi_{number}")), 4) for number in (1, 2)))
