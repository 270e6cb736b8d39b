"""Snow on the ground and on a roof: EN 1991-1-3."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from design.calc import OutOfScope, RuleTable, Sheet, Text
from design.loads.derivation import Building, Case, Derivation, Higher, Site, Slope, Strip

_GROUND, _ROOF = Text("Snow on the ground", "Schnee auf dem Boden"), Text("Snow on the roof", "Schnee auf dem Dach")
_ZONE = Text("Snow zone {zone}.", "Schneelastzone {zone}.")
_ENTERED = Text("The snow load on the ground was entered.", "Die Schneelast auf dem Boden ist vorgegeben.")
_LOW = Text(
    "No altitude is given, so the site is taken to lie below 800 m.",
    "Ohne Angabe der Geländehöhe gilt ein Standort unter 800 m.",
)
_NO_PLAIN = Text(
    "The site is taken to lie outside the North German plain, so exceptional snow is left out.",
    "Der Standort gilt als außerhalb des Norddeutschen Tieflands; außergewöhnlicher Schnee ist nicht angesetzt.",
    advice=Text(
        " exceptional_snow = true adds it, and false ends this remark.",
        " exceptional_snow = true setzt ihn an, false beendet diesen Hinweis.",
    ),
)
_BY_SLOPE = Text(
    "Index 1 is the left slope, and 2 the right one.", "Index 1 gilt für die linke Dachseite, 2 für die rechte."
)
_EVEN, _SNOW = Text("undrifted", "unverweht"), Text("snow", "Schnee")
_HALVED = Text("half on the left", "links halb"), Text("half on the right", "rechts halb")
_HALF, _DRIFT = Text("snow, halved", "Schnee, halb"), Text("drift", "Verwehung")
_DRIFTED, _OVER_EAVES = Text("with drift", "mit Verwehung"), Text("snow over the eaves", "Schneeüberhang")
_EXCEPTIONAL = Text("exceptional snow, {case}", "außergewöhnlicher Schnee, {case}")
# Above this altitude in m, snow lies longer and has other ψ.
_HIGH = 1000


@dataclass(frozen=True)
class Snow:
    """`mu` has the shape coefficient of each slope."""

    s_k: float
    mu: tuple[float, ...]
    cases: tuple[Case, ...]
    derivations: tuple[Derivation, ...]


def ground_snow(site: Site, table: RuleTable) -> Derivation:
    """Its record defines s_k, and for an exceptional snowfall s_Ad."""
    sheet, notes = Sheet(), []
    sheet.given("A", site.altitude or 0.0, "m")
    if site.s_k:
        sheet.given("s_k", site.s_k, "kN/m²")
        notes.append(_ENTERED)
    else:
        _by_zone(sheet, site, table)
        notes.append(_ZONE(zone=site.snow_zone))
    sheet.show("A", "s_k")
    if site.exceptional_snow:
        sheet.let("C_esl", table("exceptional"))
        sheet.let("s_Ad", "C_esl * s_k", "kN/m²", table.rule("exceptional"))
        sheet.show("s_Ad")
    maybe_in_plain = site.snow_zone in ("1", "2") and site.exceptional_snow is None
    return Derivation(
        _GROUND,
        sheet.record(),
        tuple(notes),
        of_site=True,
        assumed=(_LOW,) * (site.altitude is None) + (_NO_PLAIN,) * maybe_in_plain,
    )


def _by_zone(sheet: Sheet, site: Site, table: RuleTable) -> None:
    assert site.snow_zone
    if "ground_snow" not in table:
        raise OutOfScope("site.snow_zone", "this rule set has no snow zones; give s_k, or use EC-DE")
    if site.altitude is None:
        raise OutOfScope("site.altitude", "is missing; the snow load of a zone depends on it")
    if site.altitude > (highest := table.number("highest_snow")):
        raise OutOfScope("site.altitude", f"the snow zones end at {highest:g} m; give the official s_k")
    of_zone = table("ground_snow", site.snow_zone[0])
    if site.snow_zone.endswith("a"):
        sheet.let("s_0", of_zone, "kN/m²")
        sheet.let("k_zone", table("zone_a"))
        sheet.let("s_k", "k_zone * s_0", "kN/m²", table.rule("zone_a"))
    else:
        sheet.let("s_k", of_zone, "kN/m²")


def snow_on(building: Building, site: Site, table: RuleTable) -> Snow:
    """The cases exclude each other. Their loads act downwards, on the plan."""
    ground, sheet = ground_snow(site, table), Sheet()
    values = ground.record.values
    sheet.given("A", values["A"], "m")
    sheet.given("s_k", values["s_k"], "kN/m²")
    if "exposure" in table:
        sheet.let("C_e", table("exposure", site.exposure or "normal"))
    elif site.exposure:
        raise OutOfScope("site.exposure", "this rule set takes every site as normal; remove it")
    else:
        sheet.absent("C_e")
    numbers = range(1, len(building.slopes) + 1)
    for n, slope in zip(numbers, building.slopes, strict=True):
        _on_slope(sheet, n, slope, _is_held(building, slope), table)
    loads = [float(sheet.value(f"s_{n}")) for n in numbers]
    arrangements = dict(_arrangements(building, loads, table))
    if drifts := tuple(_drifts(sheet, building, table)):
        arrangements[4] = _DRIFTED, (*arrangements[1][1], *drifts)
    edges = tuple(_over_the_eaves(sheet, building, table))
    category = "snow-high" if values["A"] > _HIGH else "snow"
    cases = [Case(f"s{n}", title, category, strips, edges=edges) for n, (title, strips) in arrangements.items()]
    for n, (title, strips) in arrangements.items() if "s_Ad" in values else ():
        factor = values["C_esl"]
        raised = (one._replace(sizes=(factor * one.sizes[0], factor * one.sizes[1])) for one in strips)
        cases.append(Case(f"sA{n}", _EXCEPTIONAL(case=title), "accidental", tuple(raised), edges=edges))
    roof = Derivation(_ROOF, sheet.record(), (_BY_SLOPE,) * (len(loads) > 1))
    return Snow(values["s_k"], tuple(float(sheet.value(f"mu_{n}")) for n in numbers), tuple(cases), (ground, roof))


def _is_held(building: Building, slope: Slope) -> bool:
    """Whether its snow cannot slide off: behind guards, a parapet, or a higher building at its eaves."""
    eaves = "left" if slope.pitch > 0 else "right"
    return building.snow_guards or building.parapet > 0 or bool(building.step and building.step.side == eaves)


def _on_slope(sheet: Sheet, n: int, slope: Slope, held: bool, table: RuleTable) -> None:
    sheet.given(f"alpha_{n}", abs(slope.pitch), "°")
    sheet.let(f"mu_{n}", table("mu_held") if held else table("mu_1").renamed(alpha=f"alpha_{n}"))
    sheet.let(f"s_{n}", f"mu_{n} * C_e * s_k", "kN/m²", table.rule("roof_snow"))
    sheet.show(f"alpha_{n}", f"s_{n}")


def _arrangements(
    building: Building, loads: list[float], table: RuleTable
) -> Iterator[tuple[int, tuple[Text, tuple[Strip, ...]]]]:
    even = tuple(
        Strip(slope.start, slope.end, (load, load), _SNOW) for slope, load in zip(building.slopes, loads, strict=True)
    )
    yield 1, (_EVEN, even)
    for side, title in enumerate(_HALVED) if len(even) == 2 else ():
        less = table.number("drifted") * loads[side]
        strips = list(even)
        strips[side] = even[side]._replace(sizes=(less, less), name=_HALF)
        yield 2 + side, (title, tuple(strips))


def _over_the_eaves(sheet: Sheet, building: Building, table: RuleTable) -> Iterator[tuple[float, float, Text]]:
    """At each edge that overhangs its wall, unless the roof rises towards it."""
    ends = (1, building.slopes[0].pitch >= 0), (len(building.slopes), building.slopes[-1].pitch <= 0)
    for (n, low), edge, wall in zip(ends, building.edges, building.walls, strict=True):
        if low and not math.isclose(edge, wall, abs_tol=1e-6) and sheet.value(f"s_{n}"):
            sheet.let(f"s_e_{n}", table("eaves").renamed(s=f"s_{n}"), "kN/m")
            sheet.show(f"s_e_{n}")
            if load := float(sheet.value(f"s_e_{n}")):
                yield edge, load, _OVER_EAVES


def _drifts(sheet: Sheet, building: Building, table: RuleTable) -> Iterator[Strip]:
    """What lies on top of the even snow: a wedge at a step, and one at each other parapet."""
    for side, edge, inwards, n in (
        ("left", building.edges[0], 1, 1),
        ("right", building.edges[1], -1, len(building.slopes)),
    ):
        if building.step and building.step.side == side:
            peak, length = "mu_step", "l_s"
            _at_step(sheet, building, building.step, table)
        elif building.parapet:
            peak, length = "mu_p", "l_p"
            sheet.given("h_p", building.parapet, "m")
            sheet.let(peak, table("parapet").renamed(h_d="h_p"))
            sheet.let(length, table("drift_length").renamed(h_d="h_p"), "m")
        else:
            continue
        sheet.let(f"s_{peak[3:]}", f"{peak} * C_e * s_k", "kN/m²", table.rule("roof_snow"))
        sheet.show(f"s_{peak[3:]}", length)
        if (more := float(sheet.value(f"s_{peak[3:]}") - sheet.value(f"s_{n}"))) > 0:
            far = edge + inwards * float(sheet.value(length))
            yield Strip(edge, far, (more, 0.0), _DRIFT) if inwards > 0 else Strip(far, edge, (0.0, more), _DRIFT)


def _at_step(sheet: Sheet, building: Building, step: Higher, table: RuleTable) -> None:
    sheet.given("h_d", step.height, "m")
    sheet.given("b_1", step.width, "m")
    sheet.given("b_2", building.edges[1] - building.edges[0], "m")
    sheet.given("alpha_u", step.pitch, "°")
    sheet.given("b_s", step.slope_width, "m")
    sheet.let("l_s", table("drift_length"), "m")
    sheet.let("mu_u", table("mu_1").renamed(alpha="alpha_u"))
    sheet.let("mu_w", table("step_wind"))
    sheet.let("mu_s", table("step_sliding"))
    sheet.let("mu_step", table("step"))
