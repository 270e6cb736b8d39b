"""The kinds of value in a model file, as pydantic types with their own messages."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Annotated, Any

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationInfo
from pydantic_core import core_schema

from design.calc import Text, name_key
from stabwerk.base import limits
from stabwerk.files.parsing import quantities as q
from stabwerk.files.parsing.names import choose, unknown


@dataclass
class Context:
    """`raw` is the whole input, for looking up names. With `for_check`, sizes must be plausible in kN and m."""

    raw: dict[str, Any]
    for_check: bool
    remarks: list[tuple[str, Text]] = field(default_factory=list)


class Table(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)


def context(info: ValidationInfo) -> Context:
    assert isinstance(info.context, Context)
    return info.context


def remarks(info: ValidationInfo) -> q.Remark:
    return lambda message: context(info).remarks.append((info.field_name or "", message))


class _Custom:
    """Makes pydantic validate with `read`, and describe the value by `schema`."""

    def __get_pydantic_core_schema__(self: Any, source: Any, handler: Any) -> Any:
        return core_schema.with_info_plain_validator_function(self.read)

    def __get_pydantic_json_schema__(self: Any, core: Any, handler: Any) -> dict[str, Any]:
        return dict(self.schema)


@dataclass(frozen=True)
class Measure(_Custom):
    """A quantity whose `sign` is "+", "0+" or any. A check refuses sizes outside `plausible`, though with a
    unit it takes them up to `with_unit`."""

    dimension: q.Dimension
    sign: str = ""
    plausible: tuple[float, float] = (0, math.inf)
    within: tuple[float, float] = (-math.inf, math.inf)
    with_unit: float = 0.0
    typical: float = 0.0

    def read(self, given: object, info: ValidationInfo) -> float:
        value = q.quantity(given, self.dimension, remarks(info))
        if (self.sign == "+" and value <= 0) or (self.sign == "0+" and value < 0):
            raise ValueError(
                f"must be {'greater than zero' if self.sign == '+' else 'zero or more'}, not {q.shown(given)}"
            )
        if not self.within[0] <= value <= self.within[1]:
            raise ValueError(f"must lie between {self.within[0]:g} and {self.within[1]:g}, not {q.shown(given)}")
        has_unit = isinstance(given, str) and any(map(str.isalpha, given))
        largest = max(self.plausible[1], self.with_unit * has_unit)
        if context(info).for_check and value and not self.plausible[0] <= abs(value) <= largest:
            remedy = "check its unit" if has_unit else "bare numbers are in kN and m, so give the unit"
            raise ValueError(
                f"{q.shown(given)} is too {'large' if abs(value) > largest else 'small'} to be meant; {remedy}, "
                f"as in {self._example if has_unit else self._as_meant(value)}"
            )
        return value

    def _as_meant(self, bare: float) -> str:
        """With the unit that makes it plausible, if there is one."""
        least, most = self.plausible
        unit = q.likely_unit(bare, self.dimension, self._typical)
        fits = unit and least <= abs(bare) * q.scale_of(unit, self.dimension) <= most
        return f'"{bare:.10g} {unit}"' if fits else self._example

    @property
    def _typical(self) -> float:
        least, most = self.plausible
        return self.typical or math.sqrt(least * most) or most / 30

    @property
    def _example(self) -> str:
        """That of the dimension, unless it would be refused here."""
        (least, most), usual = self.plausible, self.dimension.example
        if least <= q.quantity(usual.strip('"'), self.dimension) <= most:
            return usual
        unit = q.likely_unit(10, self.dimension, self._typical)
        if not unit:
            return usual
        size = float(f"{self._typical / q.scale_of(unit, self.dimension):.1g}")
        return f'"{size:g} {unit}"'

    @property
    def schema(self) -> dict[str, Any]:
        return {"type": ["number", "string"], "description": f"{self.dimension.name}, such as {self.dimension.example}"}


@dataclass(frozen=True)
class Reader(_Custom):
    """A value that `read` converts, and that editors know by `schema`."""

    read: Callable[[Any, ValidationInfo], Any]
    schema: dict[str, Any] = field(hash=False)


def one_of(what: str, *options: str) -> Reader:
    """An editor offers the options, and accepts them in any letter case and spacing, as the reader does."""
    gap = r"[\s_–−-]*"
    spelt = (gap.join(f"[{letter}{letter.upper()}]" for letter in name_key(option)) for option in options)
    choices = [{"enum": list(options)}, {"pattern": f"^{gap}({'|'.join(spelt)}){gap}$"}]
    schema = {"type": "string", "anyOf": choices, "examples": list(options)}
    return Reader(lambda given, _: choose(what, given, options), schema)


def named_or(what: str, names: dict[str, Any], measure: Measure) -> Reader:
    """One of the names, or a quantity."""

    def read(given: object, info: ValidationInfo) -> Any:
        if isinstance(given, str) and not any(letter.isdigit() for letter in given):
            try:
                return names[choose(what, given, names)]
            except ValueError as error:
                raise ValueError(f"{error} (or give {measure.dimension.name})") from None
        return measure.read(given, info)

    return Reader(read, measure.schema | {"examples": list(names)})


def one_or_two(measure: Measure) -> Reader:
    def read(given: object, info: ValidationInfo) -> tuple[float, ...]:
        if isinstance(given, list) and len(given) != 2:
            raise ValueError(f"expected one value, or a list of two, but it has {len(given)}")
        return tuple(measure.read(item, info) for item in (given if isinstance(given, list) else [given]))

    return Reader(
        read, {"anyOf": [measure.schema, {"type": "array", "items": measure.schema, "minItems": 2, "maxItems": 2}]}
    )


def reference(what: str, table: str) -> Reader:
    """The name of something that another table defines. Actions need declaring only for a check, and not where
    they follow from a load. A roof names its own nodes and members."""

    def read(given: object, info: ValidationInfo) -> str:
        known = context(info).raw.get(table, {})
        name = str(given) if isinstance(given, int) and not isinstance(given, bool) else given
        if not isinstance(name, str) or not 0 < len(name) <= limits.TEXT:
            raise ValueError(
                f"expected the name of {'an' if what[0] == 'a' else 'a'} {what} in quotes, not {q.shown(given)}"
            )
        if isinstance(known, dict) and name not in known and _must_be_listed(table, context(info)):
            raise ValueError(f"{unknown(what, name, known)} (see [{table}])")
        return name

    return Reader(read, {"type": "string", "description": f"a name from [{table}]"})


def _must_be_listed(table: str, given: Context) -> bool:
    """Where loads bring their own actions, the names are checked once all of them are known."""
    if given.raw.get("kind") == "roof" or table != "actions":
        return given.raw.get("kind") != "roof"
    loads = given.raw["loads"] if isinstance(given.raw.get("loads"), list) else []
    bring = any(isinstance(load, dict) and load.keys() & {"reaction", "use", "layers"} for load in loads)
    return given.for_check and not bring and "site" not in given.raw


def listed(given: Any) -> Any:
    return given if isinstance(given, list) else [given]


def unquoted(given: Any) -> Any:
    return int(given) if isinstance(given, str) and re.fullmatch(r" *[0-9]{1,6} *", given) else given


def _fraction(given: object, info: ValidationInfo) -> float:
    value = q.fraction(given, remarks(info))
    if abs(value) > 0.1:
        raise ValueError(f'expected a small fraction such as "1/200", not {q.shown(given)}')
    return value


def divisor(given: object, info: ValidationInfo) -> float:
    value = q.fraction(given, remarks(info))
    divisor = 1 / value if isinstance(given, str) and "/" in given else value
    if not 10 <= divisor <= 1e5:
        raise ValueError(f'expected a limit such as 300 or "l/300", not {q.shown(given)}')
    return round(divisor, 9)


def _kelvin(given: object, info: ValidationInfo) -> float:
    bare = re.sub(r" *K *$", "", given) if isinstance(given, str) else given
    return Measure(q.NUMBER, within=(-1500, 1500)).read(bare, info)


LONG = Measure(q.LENGTH, "+", (0.01, 150), typical=4)
_HOLDS = {"fixed": math.inf, "free": 0.0}

Flag = Annotated[bool, Field(strict=True)]
Count = Annotated[int, Field(strict=True, ge=1), BeforeValidator(unquoted)]
FreeText = Annotated[str, Field(strict=True, max_length=limits.TEXT)]
Number = Annotated[float, Measure(q.NUMBER)]
Share = Annotated[float, Measure(q.NUMBER, within=(0, 1))]
Fraction = Annotated[float, Reader(_fraction, {"type": ["number", "string"], "examples": ["1/200"]})]
Divisor = Annotated[float, Reader(divisor, {"type": ["number", "string"], "examples": [300, "l/300"]})]
Kelvin = Annotated[float, Reader(_kelvin, {"type": ["number", "string"], "examples": [30, "-20 K"]})]
Length = Annotated[float, LONG]
Place = Annotated[float, Measure(q.LENGTH, "0+")]
Size = Annotated[float, Measure(q.LENGTH, "+", (0.001, 2))]
Gap = Annotated[float, Measure(q.LENGTH, "0+", (0, 2))]
Offset = Annotated[float, Measure(q.LENGTH, "", (0, 2.5), with_unit=25)]
Force = Annotated[float, Measure(q.FORCE, "", (0, 1e6))]
Moment = Annotated[float, Measure(q.MOMENT, "", (0, 1e7))]
Minutes = Annotated[float, Measure(q.TIME, "+", within=(0, 360))]
Shift = Annotated[float, named_or("restraint", _HOLDS, Measure(q.LINE, "0+"))]
Turn = Annotated[float, named_or("restraint", _HOLDS, Measure(q.TURNING, "0+"))]
ActionName = Annotated[str, reference("action", "actions")]
NodeName = Annotated[str, reference("node", "nodes")]
MemberName = Annotated[str, reference("member", "members")]
Several = BeforeValidator(listed, json_schema_input_type=Any)


Spacing = Annotated[float, Measure(q.LENGTH, "+", (0.02, 25))]
Movement = Annotated[float, Measure(q.LENGTH, "", (0, 0.5))]
Rotation = Annotated[float, Measure(q.ANGLE)]


def short_for(table: type[Table], key: str) -> BeforeValidator:
    """Lets a name stand for a table that has only that key."""
    return BeforeValidator(
        lambda given: {key: given} if isinstance(given, str) else given, json_schema_input_type=str | table
    )
