"""Numbers with units, as engineers type them. Results are in kN, m, degrees, minutes, kg and Hz."""

import math
import re
import unicodedata
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from design.calc import Text

Remark = Callable[[Text], None]
_DECIMAL_MARK = Text(
    '"{typed}" was read as {value:g}, with a decimal mark',
    "eine Zahl, die auch {whole} bedeuten kann, ist als {value:g} gelesen",
    advice=Text("; write {whole} if it marks thousands", '; für Tausender {whole} statt "{typed}" schreiben'),
)
# Powers of force, length, angle, time, mass and frequency.
Powers = tuple[int, ...]

LARGEST, SMALLEST = 1e24, 1e-24


@dataclass(frozen=True)
class Dimension:
    name: str
    example: str
    powers: Powers


def _powers(
    force: int = 0, length: int = 0, angle: int = 0, time: int = 0, mass: int = 0, frequency: int = 0
) -> Powers:
    return force, length, angle, time, mass, frequency


NUMBER = Dimension("a plain number", "1.5", _powers())
LENGTH = Dimension("a length", '"3.8 m"', _powers(length=1))
AREA = Dimension("an area", '"200 cm2"', _powers(length=2))
INERTIA = Dimension("a second moment of area", '"6667 cm4"', _powers(length=4))
WARPING = Dimension("a warping constant", '"12990 cm6"', _powers(length=6))
FORCE = Dimension("a force", '"12 kN"', _powers(force=1))
MOMENT = Dimension("a moment", '"5 kNm"', _powers(force=1, length=1))
LINE = Dimension("a force per length", '"5.6 kN/m"', _powers(force=1, length=-1))
STRESS = Dimension("a force per area", '"2 kN/m2"', _powers(force=1, length=-2))
WEIGHT = Dimension("a force per volume", '"20 kN/m3"', _powers(force=1, length=-3))
TURNING = Dimension("a rotational stiffness", '"1000 kNm/rad"', _powers(force=1, length=1, angle=-1))
ANGLE = Dimension("an angle", '"40°"', _powers(angle=1))
TIME = Dimension("a time", '"30 min"', _powers(time=1))
DENSITY = Dimension("a density", '"350 kg/m3"', _powers(mass=1, length=-3))
FREQUENCY = Dimension("a frequency", '"8 Hz"', _powers(frequency=1))
_DIMENSIONS = (
    NUMBER,
    LENGTH,
    AREA,
    INERTIA,
    WARPING,
    FORCE,
    MOMENT,
    LINE,
    STRESS,
    WEIGHT,
    TURNING,
    ANGLE,
    TIME,
    DENSITY,
    FREQUENCY,
)
_USUAL = {
    LENGTH: ("cm", "mm"),
    FORCE: ("N",),
    MOMENT: ("kNcm", "Nm", "Nmm"),
    LINE: ("N/m",),
    STRESS: ("N/mm2", "N/m2"),
    WEIGHT: ("MN/m3",),
}

# Longer spellings come first. Case counts only where it could change the meaning.
_UNITS: tuple[tuple[str, float, Dimension], ...] = (
    ("(?i:minuten|minutes?|mins?)", 1, TIME),
    ("(?i:stunden?|std|hours?)", 60, TIME),
    ("(?i:degrees?|deg|grad|°|º|˚)", 1, ANGLE),
    ("(?i:mrad)", 0.18 / math.pi, ANGLE),
    ("(?i:rad)", 180 / math.pi, ANGLE),
    ("(?i:gpa)", 1e6, STRESS),
    ("(?:M(?i:pa)|mpa)", 1e3, STRESS),
    ("(?i:kpa)", 1, STRESS),
    ("(?i:pa)", 1e-3, STRESS),
    ("(?i:hz)", 1, FREQUENCY),
    ("(?i:kg)", 1, DENSITY),
    ("(?i:kn)", 1, FORCE),
    ("MN", 1e3, FORCE),
    ("mN", 1e-6, FORCE),
    ("(?<![mM])(?i:n)", 1e-3, FORCE),
    ("(?:mm|MM)", 1e-3, LENGTH),
    ("(?i:cm)", 1e-2, LENGTH),
    ("(?i:dm)", 1e-1, LENGTH),
    ("(?:m|M)(?![mM])", 1, LENGTH),
    ("h", 60, TIME),
    ("s", 1 / 60, TIME),
    ("%", 0.01, NUMBER),
)
_UNIT = re.compile("(?:" + "|".join(f"({pattern})" for pattern, _, _ in _UNITS) + r")(?:\^?(-?[1-6]))?[ *·⋅.]*")
NUMERAL = r"[+-]? ?(?:\d[\d.,' ]*\d|\d[.,]?|[.,]\d+)(?:[eE][+-]?\d+)?"
_QUANTITY = re.compile(rf"({NUMERAL}) *(.*)", re.ASCII)
_GROUPED = re.compile(r"([1-9]\d{0,2})([.,' ])(\d{3}(?:\2\d{3})*)(?:(?!\2)[.,](\d+))?")
_SIGNS = str.maketrans({"−": "-", "–": "-", "‐": "-", "‑": "-", "×": "x", "’": "'", "⁄": "/", "∕": "/", "\u200b": None})


def tidy(text: str) -> str:
    """Without what a word processor adds: typographic signs, raised digits and odd spaces."""
    marked = re.sub(r"(?<=\d)(?=[⁰¹²³⁴⁵⁶⁷⁸⁹⁻])", "^", text.replace("º", "°").replace("˚", "°"))
    return " ".join(unicodedata.normalize("NFKC", marked).translate(_SIGNS).split())


def number(text: str, remark: Remark = lambda _: None) -> float:
    """A single separator is the decimal mark. With several, the last kind is."""
    mantissa, _, exponent = text.lower().partition("e")
    digits = mantissa.lstrip("+- ")
    grouped = _GROUPED.fullmatch(digits)
    if sum(map(digits.count, ".,")) == 1 and not set(digits) & set("' "):
        plain = digits.replace(",", ".")
        if grouped:
            whole = digits.replace(",", "").replace(".", "")
            remark(_DECIMAL_MARK(typed=text, value=float(plain), whole=whole))
    elif grouped:
        plain = f"{grouped[1]}{grouped[3].replace(grouped[2], '')}.{grouped[4] or 0}"
    else:
        plain = digits
    if (
        not re.fullmatch(r"\d*\.?\d*", plain, re.ASCII)
        or not plain.strip(".")
        or not re.fullmatch(r"([+-]?\d{1,3})?", exponent)
    ):
        raise ValueError(f'cannot read the number "{text}"; write it like 1200.5 or 1200,5')
    return bounded(float(f"{'-' * mantissa.startswith('-')}{plain}e{exponent or 0}"))


def bounded(value: float) -> float:
    if not (value == 0 or SMALLEST <= abs(value) <= LARGEST):
        raise ValueError(f"expected a finite number, zero or between {SMALLEST:g} and {LARGEST:g} in size")
    return float(value)


@lru_cache(maxsize=256)
def unit(text: str) -> tuple[float, Powers]:
    scale, powers = 1.0, [0] * 6
    for position, part in enumerate(text.replace("**", "^").split("/")):
        rest = part.strip(" ()")
        while rest or (position and not part.strip()):
            if not (found := _UNIT.match(rest)):
                raise ValueError(f'unknown unit "{text}"')
            _, size, dimension = next(row for row, group in zip(_UNITS, found.groups(), strict=False) if group)
            power = int(found.groups()[-1] or 1) * (-1 if position else 1)
            base = _powers(mass=1) if dimension is DENSITY else dimension.powers
            scale, powers = scale * size**power, [old + power * new for old, new in zip(powers, base, strict=True)]
            rest = rest[found.end() :]
    return scale, tuple(powers)


def scale_of(text: str, dimension: Dimension) -> float:
    """What one of that unit is worth. A rotational stiffness is per rad, whether that is written or not."""
    try:
        scale, powers = unit(text)
    except ValueError as error:
        raise ValueError(f"{error}; expected {dimension.name}, such as {dimension.example}") from None
    if dimension is TURNING and powers in (TURNING.powers, MOMENT.powers):
        return scale * (180 / math.pi if powers == TURNING.powers else 1)
    if powers != dimension.powers:
        found = next((f", which is {other.name}" for other in _DIMENSIONS if other.powers == powers), "")
        raise ValueError(f'expected {dimension.name}, such as {dimension.example}, but the unit is "{text}"{found}')
    return scale


def likely_unit(value: float, dimension: Dimension, typical: float) -> str | None:
    """The usual unit with which a bare number comes nearest to a typical size."""
    options = _USUAL.get(dimension, ())
    return min(options, key=lambda one: abs(math.log(abs(value) * scale_of(one, dimension) / typical)), default=None)


def quantity(given: object, dimension: Dimension, remark: Remark = lambda _: None) -> float:
    if isinstance(given, int | float) and not isinstance(given, bool):
        return bounded(given)
    if dimension is TIME and isinstance(given, str) and (rating := re.fullmatch(r" *[RF] ?([0-9]{2,3}) *", given)):
        return float(rating[1])
    found = _QUANTITY.fullmatch(tidy(given)) if isinstance(given, str) and len(given) < 100 else None
    if not found:
        raise ValueError(f"expected {dimension.name}, such as {dimension.example}, not {shown(given)}")
    return bounded(number(found[1], remark) * (scale_of(found[2], dimension) if found[2] else 1))


def fraction(given: object, remark: Remark = lambda _: None) -> float:
    """A number, or "1/200" or "l/200"."""
    if isinstance(given, str) and (found := re.fullmatch(r"(-?) ?[1lLhH] ?/ ?(.+)", tidy(given))):
        if (below := quantity(found[2], NUMBER, remark)) <= 0:
            raise ValueError('expected a fraction such as "1/200"')
        return (-1 if found[1] else 1) / below
    return quantity(given, NUMBER, remark)


def shown(value: object) -> str:
    text = f'"{value}"' if isinstance(value, str) else str(value).lower() if isinstance(value, bool) else str(value)
    return text if len(text) <= 60 else f"{text[:57]}..."
