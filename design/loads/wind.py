"""Wind on the walls and the roof of a building: EN 1991-1-4, 7.2.

The wind comes from the left, from the right, and along the ridge from each gable. Each slope has suction or pressure
throughout, where the tables give both. The underside of an overhang takes the pressure of the wall below it.
"""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass

from design.calc import OutOfScope, RuleTable, Text
from design.loads.derivation import Building, Case, Derivation, Side, Site, Strip, Tabled
from design.loads.internal_pressure import internal_pressures
from design.loads.peak_pressure import peak_pressure
from design.loads.tables import PRESSURE, SUCTION
from design.loads.zones import Zone, Zones

# The signs on the windward and the leeward slope, in the order in which the cases are numbered.
_SIGNS = ((PRESSURE, SUCTION), (PRESSURE, PRESSURE), (SUCTION, SUCTION), (SUCTION, PRESSURE))

_TITLE = Text("Wind on the building", "Wind auf das Gebäude")
_FROM = {
    "l": Text("from the left", "von links"),
    "r": Text("from the right", "von rechts"),
    "g": Text("on the nearer gable", "auf den näheren Giebel"),
    "h": Text("on the farther gable", "auf den ferneren Giebel"),
}
_SIGN = {PRESSURE: Text("{part} pressure", "{part} Druck"), SUCTION: Text("{part} suction", "{part} Sog")}
_PARTS = Text("windward", "Luv"), Text("leeward", "Lee")
_BOTH = Text("{first}, {second}", "{first}, {second}")
_INSIDE = Text("cpi = {inside:+g}", "cpi = {inside:+g}")
_ZONE = Text("{zone}: {outside:.3g}", "{zone}: {outside:.3g}")
_NET = Text("{zone}: {outside:.3g} − ({inside:.3g})", "{zone}: {outside:.3g} − ({inside:.3g})")
_HEADER = Text("Wind", "Wind"), Text("Zone", "Bereich"), "cpe"
_STRIP = Text(
    "For the wind, the member carries the strip that begins {distance:g} m from a gable.",
    "Für den Wind trägt das Bauteil den Streifen, der {distance:g} m vom Giebel beginnt.",
    advice=Text(" distance in [building] moves it.", " distance in [building] verschiebt ihn."),
)
_NET_PRESSURE = Text(
    "Each load is qp times the coefficient of its zone, less that of the inside, or under an overhang less that of "
    "the wall. Pressure on the outside is positive.",
    "Jede Last ist qp mal dem Beiwert ihres Bereichs, abzüglich des Innendrucks oder unter einem Überstand des "
    "Beiwerts der Wand. Druck von außen ist positiv.",
)


@dataclass(frozen=True)
class Wind:
    """`c_pe` is for wind from the left and 10 m², with the least and the greatest value of each zone."""

    q_p: float
    c_pe: dict[str, tuple[float, float]]
    cases: tuple[Case, ...]
    derivations: tuple[Derivation, ...]


def wind_on(building: Building, site: Site, table: RuleTable) -> Wind:
    """The cases exclude each other. Their loads act at right angles, and press on the outside where positive."""
    for key in ("length", "height"):
        if getattr(building, key) is None:
            raise OutOfScope(f"building.{key}", "is missing; the wind needs it")
    shape = Zones(building, table, building.loaded_area if "small_areas" in table else 10.0)
    peak = peak_pressure(site, shape.height + building.parapet, table, "building.height")
    q_p, sheet = peak.record.values["q_p"], shape.sheet()
    if shape.area < 10:
        sheet.given("A_w", shape.area, "m²", table.rule("small_areas"))
        sheet.show("A_w")
    inside, notes = internal_pressures(building, sheet, table)
    cases: list[Case] = []
    rows = []
    for origin in _FROM:
        zones, walls = shape.across(origin) if origin in "lr" else shape.along(origin)
        cases += sorted(_cases(building, origin, zones, walls, q_p, inside), key=lambda case: case.name)
        listed = {(zone.name, tuple(sorted(zone.values.values()))): None for zone in (*zones, *walls.values())}
        rows += [(_FROM[origin], name, values) for name, values in listed]
    on_walls = [row for row in rows if row[1] in "ABCDE"]
    tables = (
        Tabled(table.rule(shape.kind), _HEADER, tuple(row for row in rows if row not in on_walls)),
        Tabled(table.rule("walls"), _HEADER, tuple(on_walls)),
    )
    notes += (_STRIP(distance=building.distance),)
    summary = Zones(building, table, 10.0).from_the_left()
    return Wind(
        q_p, summary, tuple(cases), (peak, Derivation(_TITLE, sheet.record(), (_NET_PRESSURE,), tables, assumed=notes))
    )


def _cases(
    building: Building, origin: str, zones: list[Zone], walls: dict[Side, Zone], q_p: float, inside: tuple[float, ...]
) -> Iterator[Case]:
    choices = [sorted({sign for zone in zones if zone.part == part for sign in zone.values}) for part in (0, 1)]
    # Without a leeward part, the whole roof has one sign.
    pairs = itertools.product(*choices) if choices[1] else ((sign, sign) for sign in choices[0])
    left, right = building.walls
    for signs, (letter, c_pi) in itertools.product(pairs, zip("ab", inside, strict=False)):
        title = _FROM[origin]
        for part in (part for part in (0, 1) if len(choices[part]) > 1):
            title = _BOTH(first=title, second=_SIGN[signs[part]](part=_PARTS[part]))
        strips = []
        for zone in zones:
            outside = zone.values.get(signs[zone.part], _only(zone))
            for start, end, below in (
                (-math.inf, left, _only(walls["left"])),
                (left, right, c_pi),
                (right, math.inf, _only(walls["right"])),
            ):
                if min(end, zone.end) - max(start, zone.start) > 1e-6:
                    size = q_p * (outside - below)
                    strips.append(
                        Strip(max(start, zone.start), min(end, zone.end), (size, size), _named(zone, outside, below))
                    )
        on_walls = tuple(
            (side, q_p * (_only(wall) - c_pi), _named(wall, _only(wall), c_pi)) for side, wall in walls.items()
        )
        name = f"w{origin}{_SIGNS.index(signs) + 1}{letter * (len(inside) > 1)}"
        yield Case(
            name, _BOTH(first=title, second=_INSIDE(inside=c_pi)) if c_pi else title, "wind", tuple(strips), on_walls
        )


def _only(zone: Zone) -> float:
    return next(iter(zone.values.values()))


def _named(zone: Zone, outside: float, inside: float) -> Text:
    return (_NET if inside else _ZONE)(zone=zone.name, outside=outside, inside=inside)
