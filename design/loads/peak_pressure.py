"""The peak velocity pressure: EN 1991-1-4, 4.5, and the German annex NA.B."""

from design.calc import OutOfScope, RuleTable, Sheet, Text
from design.loads.derivation import Derivation, Site
from design.loads.keys import PROFILES, ROUGHNESS
from design.loads.tables import rows

_TITLE = Text("Peak velocity pressure", "Böengeschwindigkeitsdruck")
_ENTERED = Text("The peak velocity pressure was entered.", "Der Böengeschwindigkeitsdruck ist vorgegeben.")
_ZONE = Text(
    "Wind zone {zone}, {terrain}; not on a summit or a ridge.",
    "Windzone {zone}, {terrain}; keine Gipfel- oder Kammlage.",
)
_FLAT = Text("Flat ground of {terrain}.", "Ebenes Gelände der {terrain}.")
_LOW = Text(
    "No altitude is given, so the site is taken to lie below 800 m.",
    "Ohne Angabe der Geländehöhe gilt ein Standort unter 800 m.",
)
_CATEGORY = Text("terrain category {name}", "Geländekategorie {name}")
_TERRAINS = {
    "inland": Text("inland", "Binnenland"),
    "coast": Text("coast or Baltic island", "Küste oder Ostseeinsel"),
    "island": Text("North Sea island", "Nordseeinsel"),
}


def peak_pressure(site: Site, height: float, table: RuleTable, key: str) -> Derivation:
    """Its record defines q_p. `key` is the input that gave the height."""
    sheet = Sheet()
    sheet.given("z", height, "m")
    sheet.show("z", "q_p")
    if site.q_p:
        sheet.given("q_p", site.q_p, "kN/m²")
        return Derivation(_TITLE, sheet.record(), (_ENTERED,), of_site=True)
    zoned = "basic_pressure" in table
    if (site.v_b if zoned else site.wind_zone) or (site.simplified and not zoned):
        wrong = "v_b" if zoned else "wind_zone" if site.wind_zone else "simplified"
        raise OutOfScope(
            f"site.{wrong}", f"does not go with this rule set; give {'wind_zone' if zoned else 'v_b'} or q_p"
        )
    if site.terrain not in (known := PROFILES if zoned else ROUGHNESS):
        raise OutOfScope("site.terrain", f"this rule set needs one of {', '.join(known)}")
    if height > (tallest := table.number("tallest")):
        raise OutOfScope(key, f"the wind profiles end at {tallest:g} m; give q_p in [site]")
    terrain = _TERRAINS.get(str(site.terrain)) or _CATEGORY(name=site.terrain)
    if zoned:
        _by_zone(sheet, site, table, key)
        note = _ZONE(zone=site.wind_zone, terrain=terrain)
    else:
        _by_roughness(sheet, site, table)
        note = _FLAT(terrain=terrain)
    return Derivation(_TITLE, sheet.record(), of_site=True, assumed=(note, *[_LOW] * (zoned and site.altitude is None)))


def _by_zone(sheet: Sheet, site: Site, table: RuleTable, key: str) -> None:
    assert site.wind_zone and site.terrain
    if (site.altitude or 0) > (highest := table.number("highest_wind")):
        raise OutOfScope("site.altitude", f"the wind zones end at {highest:g} m; give the official q_p")
    if site.terrain == "island" and site.wind_zone != "4":
        raise OutOfScope("site.terrain", 'means the North Sea islands, which lie in zone 4; a Baltic one is "coast"')
    sheet.given("A", site.altitude or 0.0, "m")
    sheet.let("k_A", table("altitude"))
    if site.simplified:
        sheet.given("q_0", _simplified(site, float(sheet.value("z")), key), "kN/m²", table.rule("simplified"))
    else:
        sheet.let("q_b", table("basic_pressure", site.wind_zone), "kN/m²")
        sheet.let("q_0", table("profile", site.terrain), "kN/m²")
    if sheet.value("k_A") > 1:
        sheet.let("q_p", "k_A * q_0", "kN/m²", table.rule("altitude"))
    elif site.simplified:
        sheet.given("q_p", float(sheet.value("q_0")), "kN/m²", table.rule("simplified"))
    else:
        sheet.let("q_p", table("profile", site.terrain), "kN/m²")


def _simplified(site: Site, height: float, key: str) -> float:
    for row in rows("simplified-pressure"):
        if (row["zone"], row["terrain"]) == (site.wind_zone, site.terrain):
            steps = {float(limit): float(value) for limit, value in row.items() if limit.isdigit() and value}
            if height > max(steps):
                raise OutOfScope(key, f"the simplified pressure ends at {max(steps):g} m here; remove simplified")
            return next(value for limit, value in steps.items() if height <= limit)
    raise OutOfScope("site.simplified", f'has no value for "{site.terrain}" in wind zone {site.wind_zone}; remove it')


def _by_roughness(sheet: Sheet, site: Site, table: RuleTable) -> None:
    assert site.v_b and site.terrain
    roughness = table("roughness", site.terrain)
    sheet.given("v_b", site.v_b, "m/s")
    sheet.given("z_0", roughness.value[0], "m", roughness.rule)
    sheet.given("z_min", roughness.value[1], "m", roughness.rule)
    sheet.given("rho", 1.25e-3, "t/m³")
    rule = table.rule("mean_wind")
    sheet.let("k_r", "0.19 * (z_0 / (0.05 * metre))**0.07", rule=rule)
    sheet.let("I_v", "1 / log(max(z, z_min) / z_0)", rule=rule)
    sheet.let("v_m", "k_r * v_b / I_v", "m/s", rule)
    sheet.let("q_p", "(1 + 7 * I_v) * rho * v_m**2 / 2", "kN/m²", rule)
