"""The wind on a mast that carries a signboard or a free-standing wall."""

import itertools
from typing import Any

from design.actions import Action
from design.calc import NotChecked, OutOfScope, Text
from design.checks.common import topics
from design.loads import WIND, MastWind, Site, on_sign, on_wall
from design.structure.sections import Section
from stabwerk.files.kinds.assembly import Assembly
from stabwerk.files.kinds.entries import Entry
from stabwerk.files.parsing import AreaLoad, Table, load_rules
from stabwerk.files.parsing import fields as f

_FROM = {"l": Text("from the front", "von vorn"), "r": Text("from behind", "von hinten")}
_OFF_CENTRE = Text("{origin}, off centre towards {side}y", "{origin}, ausmittig nach {side}y")
_SIGN, _WALL, _MAST = Text("signboard", "Tafel"), Text("wall", "Wand"), Text("mast", "Mast")
_NOT_ROUND = Text(
    "the wind on the mast itself is derived only for round masts",
    "der Wind auf den Mast selbst wird nur für runde Maste ermittelt",
)
_ALONG = Text(
    "the wind along the face, and any swinging in the wind", "Wind längs der Fläche sowie Schwingungen im Wind"
)


class SignTable(Table):
    width: f.Length
    height: f.Length


class WallTable(Table):
    length: f.Length
    distance: f.Place = 0.0


def load_mast(
    assembly: Assembly,
    sign: SignTable | None,
    wall: WallTable | None,
    height: float,
    spacing: float | None,
    section: Section,
) -> None:
    """A signboard ends at the head of the mast, and a wall is as high as the mast."""
    try:
        wind = _wind(assembly, sign, wall, height, spacing, section)
    except OutOfScope as error:
        assembly.complain(error.key, error.message)
        return
    entries = assembly.entries
    entries.derive(*wind.derivations)
    entries.figures["q_p"] = wind.q_p
    entries.remarks += [NotChecked(topics.LOADS, "", _NOT_ROUND)] * bool(sign and wind.bottom and not wind.below)
    entries.remarks.append(NotChecked(topics.LOADS, "", _ALONG))
    for (origin, sense), (number, side) in itertools.product(
        zip("lr", (1, -1), strict=True), enumerate((1, -1) if sign else (0,), 1)
    ):
        name = f"w{origin}{number}"
        title = _OFF_CENTRE(origin=_FROM[origin], side="+" if side > 0 else "−") if side else _FROM[origin]
        assembly.derive_action(Action(name, "wind", exclusive=WIND, title=title))
        on_face = {"start": wind.bottom, "e_y": side * wind.eccentricity} if sign else {}
        loads: list[dict[str, Any]] = [{"line": (sense * wind.line,), "name": _SIGN if sign else _WALL, **on_face}]
        loads += [{"line": (sense * wind.below,), "name": _MAST, "end": wind.bottom}] * bool(wind.below and wind.bottom)
        entries.loads += (Entry("site", AreaLoad.model_construct(action=name, **keys), "site") for keys in loads)


def _wind(
    assembly: Assembly,
    sign: SignTable | None,
    wall: WallTable | None,
    height: float,
    spacing: float | None,
    section: Section,
) -> MastWind:
    site = assembly.spec.site.site if assembly.spec.site else Site()
    if sign and wall:
        raise OutOfScope("wall", "does not go with [sign]; remove one of the two")
    if not site.has_wind:
        raise OutOfScope("site", "needs wind_zone, v_b or q_p, from which the wind follows")
    table = load_rules(assembly.spec.code, "site")
    if sign:
        if sign.height > height:
            raise OutOfScope("sign.height", f"is more than the mast's {height:g} m; the signboard ends at the head")
        diameter = section.h if section.shape in ("tube", "round") else None
        return on_sign(sign.width, sign.height, height - sign.height, diameter, site, table)
    assert wall
    if not spacing:
        raise OutOfScope("spacing", "is missing; [wall] needs the length of wall that this post carries")
    if wall.distance + spacing > wall.length * (1 + 1e-6):
        raise OutOfScope("wall.distance", "with the spacing, it reaches past the end of the wall")
    return on_wall(wall.length, height, wall.distance, spacing, site, table)
