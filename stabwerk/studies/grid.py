"""The variants of a sweep: every combination of the values, the last key running fastest."""

import math
import re
import tomllib
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from design.calc import Text
from stabwerk.base import InputError, Problem, limits, refusal
from stabwerk.files.parsing import NUMERAL, number, shown, tidy, toml_text

_RANGE = re.compile(rf"({NUMERAL}) *([^.:]*?) *\.\. *({NUMERAL}) *([^:]*?) *: *(\d{{1,12}})", re.ASCII)


@dataclass(frozen=True)
class Span:
    """Evenly spaced values that take no memory."""

    first: float
    last: float
    count: int
    unit: str

    def __len__(self) -> int:
        return self.count

    def __getitem__(self, index: int) -> Any:
        value = float(f"{self.first + (self.last - self.first) * index / max(self.count - 1, 1):.12g}")
        return f"{value:.12g} {self.unit}" if self.unit else int(value) if value.is_integer() else value


@dataclass(frozen=True)
class Grid:
    axes: Mapping[str, Span | list[Any]]
    warnings: tuple[Problem, ...] = ()

    @classmethod
    def of(cls, vary: Mapping[str, str | Sequence[Any] | np.ndarray]) -> "Grid":
        said: dict[str, list[Text | str]] = {key: [] for key in vary}
        axes = {key: _axis(key, given, said[key].append) for key, given in vary.items()}
        grid = cls(axes, tuple(Problem(key, str(message)) for key, messages in said.items() for message in messages))
        if not vary or not 0 < math.prod(map(len, grid.axes.values())) <= limits.VARIANTS:
            raise refusal("vary", f"must give at least one variant, and no more than the limit of {limits.VARIANTS}")
        return grid

    def __len__(self) -> int:
        return math.prod(map(len, self.axes.values()))

    def variant(self, index: int) -> dict[str, Any]:
        places = np.unravel_index(index, [len(axis) for axis in self.axes.values()])
        return {key: axis[int(place)] for (key, axis), place in zip(self.axes.items(), places, strict=True)}


def split_unit(value: object) -> tuple[object, str]:
    """The number and the unit of a value such as "2.5 m". Any other value stays whole."""
    found = re.fullmatch(r"(-?\d+(?:[.,]\d+)?) ?([A-Za-z°].*)", value) if isinstance(value, str) else None
    return (number(found[1]), found[2]) if found and not re.match("[xe]", found[2]) else (value, "")


def _axis(key: str, given: str | Sequence[Any] | np.ndarray, remark: Callable[[Text | str], None]) -> Span | list[Any]:
    if isinstance(given, int | float):
        return [given]
    if not isinstance(given, str):
        return [value.tolist() if isinstance(value, np.ndarray | np.generic) else value for value in given]
    given = re.sub(r"\.{3}|…", "..", given)
    if ".." not in given:
        return [_value(key, part.strip(), remark) for part in given.split("|")]
    try:
        if not (found := _RANGE.fullmatch(tidy(given))) or found[2] not in ("", found[4]) or "..." in given:
            raise ValueError(f'expected FROM..TO:COUNT with one unit, such as "3..5 m:11", not {shown(given)}')
        return Span(number(found[1], remark), number(found[3], remark), int(found[5]), found[4])
    except ValueError as error:
        raise refusal(key, str(error)) from None


def _value(key: str, text: str, remark: Callable[[Text | str], None]) -> Any:
    """A number, a flag, a list or a table as TOML writes it; anything else is text."""
    try:
        value = (
            tomllib.loads(f"value = {text}")["value"]
            if len(text) < limits.TEXT and text.count("[") + text.count("{") < 100
            else text
        )
    except ValueError:
        return text
    if isinstance(value, float) and re.fullmatch(r"-?\d+\.\d+", text):
        number(text, remark)
    if isinstance(value, list | dict):
        name = next((part for part in reversed(key.split(".")) if part.isidentifier()), "value")
        try:
            doubts: Sequence[Problem] = toml_text.parse(f"{name} = {text}", "")[1]
        except InputError as error:
            doubts = error.problems
        for doubt in doubts:
            remark(doubt.message)
    plain = isinstance(value, int | str | list | dict) or (isinstance(value, float) and math.isfinite(value))
    return value if plain else text
