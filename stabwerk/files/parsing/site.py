"""The tables `[site]` and `[building]`, from which snow and wind are derived."""

import re
from typing import Annotated, Any

from pydantic import ValidationInfo

from design.calc import OutOfScope, RuleTable
from design.loads import EXPOSURES, PROFILES, Site
from design.rules import RuleSet
from stabwerk.files.parsing import fields as f
from stabwerk.files.parsing import quantities as q
from stabwerk.files.parsing.fields import Measure, Reader, Table, one_of, one_or_two


def _numbered(what: str, *options: str) -> Reader:
    """A name that may be written as a number."""
    named = one_of(what, *options)
    numbers = {"enum": [int(option) for option in options if option.isdigit()]}
    return Reader(
        lambda given, info: named.read(str(given) if type(given) is int else given, info),
        {"anyOf": [named.schema, numbers], "examples": list(options)},
    )


def _speed(given: object, info: ValidationInfo) -> float:
    bare = re.sub(r" *m/s *$", "", given) if isinstance(given, str) else given
    return Measure(q.NUMBER, within=(10, 70)).read(bare, info)


class SiteTable(Table):
    altitude: Annotated[float, Measure(q.LENGTH, within=(-10, 5000))] | None = None
    snow_zone: Annotated[str, _numbered("snow zone", "1", "1a", "2", "2a", "3")] | None = None
    s_k: Annotated[float, Measure(q.STRESS, within=(0.1, 30))] | None = None
    exposure: Annotated[str, one_of("exposure", *EXPOSURES)] | None = None
    exceptional_snow: f.Flag | None = None
    wind_zone: Annotated[str, _numbered("wind zone", "1", "2", "3", "4")] | None = None
    v_b: Annotated[float, Reader(_speed, {"type": ["number", "string"], "examples": [25, "25 m/s"]})] | None = None
    terrain: Annotated[str, _numbered("terrain", "0", *PROFILES)] | None = None
    simplified: f.Flag = False
    q_p: Annotated[float, Measure(q.STRESS, within=(0.1, 6))] | None = None

    @property
    def site(self) -> Site:
        return Site(**dict(self))


class HeightStep(Table):
    side: Annotated[Any, one_of("side", "left", "right")]
    height: f.Length
    width: f.Length
    pitch: Annotated[float, Measure(q.ANGLE, within=(0, 89))] = 0.0
    slope_width: f.Length | None = None


_KNOWN, _ENTERED = (
    one_of("internal pressure", "closed", "unknown", "open"),
    one_or_two(Measure(q.NUMBER, within=(-1.5, 1.5))),
)


def _inside(given: object, info: ValidationInfo) -> Any:
    return (_KNOWN if isinstance(given, str) and not re.search(r"\d", given) else _ENTERED).read(given, info)


class BuildingTable(Table):
    length: Annotated[float, Measure(q.LENGTH, within=(0.5, 1000))] | None = None
    height: Annotated[float, Measure(q.LENGTH, within=(0.5, 1000))] | None = None
    duopitch: f.Flag = False
    distance: f.Place = 0.0
    loaded_area: Annotated[float, Measure(q.AREA, "+")] | None = None
    parapet: Annotated[float, Measure(q.LENGTH, within=(0, 10))] = 0.0
    snow_guards: f.Flag = False
    step: HeightStep | None = None
    internal_pressure: Annotated[
        Any, Reader(_inside, {"anyOf": [_KNOWN.schema, _ENTERED.schema], "examples": _KNOWN.schema["examples"]})
    ] = None
    openings: f.Share | None = None


def load_rules(code: RuleSet | None, key: str) -> RuleTable:
    """Raises OutOfScope for the `key` that needs them."""
    if code is None:
        raise OutOfScope("code", f'is missing; {key} needs "EC-DE" or "EC"')
    if code.loads is None:
        raise OutOfScope(
            key, f"{code.name} has no rules for loads, since DIN 1055 is not covered; enter the loads, or use EC-DE"
        )
    return code.loads
