"""What a rule table must hold under each key, so that a wrong table is refused when it is made."""

import math
import re
from dataclasses import dataclass, field
from typing import Any, Protocol

import numpy as np

from design.calc.expression import evaluator, symbols
from design.calc.lengths import without_unit
from design.calc.rule import OutOfScope
from design.calc.text import Text

_UNITS = "formulas work in kN and m, so a dimension needs its unit as a factor, as in 150 * mm or 2 * MPa"
_ROUNDING = 1e-9


class Takes(Protocol):
    def refuse(self, value: Any) -> None:
        """Raises ValueError with what was expected."""


@dataclass(frozen=True)
class Citation:
    """The formula is part of the check. The table only says where it stands."""

    def refuse(self, value: Any) -> None:
        if value is not None:
            raise ValueError("takes no value, since its formula is part of the check; only its clause can change")


@dataclass(frozen=True)
class Number:
    least: float
    most: float

    def refuse(self, value: Any) -> None:
        try:
            fits = not isinstance(value, bool) and self.least <= float(value) <= self.most
        except (TypeError, ValueError):
            fits = False
        if not fits:
            raise ValueError(f"expected a number from {self.least:g} to {self.most:g}, not {value!r}")


@dataclass(frozen=True)
class Numbers:
    """One number for each of `names`."""

    names: tuple[str, ...]
    each: Number

    def refuse(self, value: Any) -> None:
        if not isinstance(value, tuple) or len(value) != len(self.names) or any(isinstance(v, str) for v in value):
            raise ValueError(f"expected {len(self.names)} numbers ({', '.join(self.names)}), not {value!r}")
        for number in value:
            self.each.refuse(number)


@dataclass(frozen=True)
class Choice:
    """One of the options, or with `several` a tuple of them."""

    options: tuple[Any, ...]
    several: bool = False

    def refuse(self, value: Any) -> None:
        chosen = value if self.several else (value,)
        if not isinstance(chosen, tuple) or any(one not in self.options for one in chosen):
            listed = ", ".join(map(repr, self.options))
            raise ValueError(f"expected {'a list out of' if self.several else 'one of'} {listed}, not {value!r}")


@dataclass(frozen=True)
class Formula:
    """A formula that may use the `known` symbols, and must use the `needed` ones. {w} stands for w or v.

    Its value must lie `within` a range. One with `trial` values of its symbols is held to that with these alone.
    """

    known: tuple[str, ...] = ()
    needed: tuple[str, ...] = ()
    within: Number = Number(0, math.inf)
    trial: tuple[tuple[str, float], ...] = ()

    def refuse(self, value: Any) -> None:
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise ValueError(f"expected a formula or a number, not {value!r}")
        formula = str(value).replace("{w}", "w")
        try:
            compute = evaluator(formula)
        except SyntaxError as error:
            raise ValueError(f'cannot read the formula "{value}": {error.msg}') from None
        used, allowed = symbols(formula), (*self.needed, *self.known)
        if unknown := [name for name in used if name not in allowed]:
            raise ValueError(f"the formula uses {', '.join(unknown)}; it may use {', '.join(allowed) or 'no symbol'}")
        if missing := [name for name in self.needed if name not in used]:
            raise ValueError(f"the formula must use {', '.join(missing)}, or that would go unchecked")
        if re.search(r"\bw_", str(value)):
            raise ValueError("write {w}_G for w_G, and so on, so that the formula holds in both directions")
        if part := without_unit(formula):
            raise ValueError(f'"{part}" sets a length against a bare number; {_UNITS}')
        if used and not self.trial:
            return
        with np.errstate(all="ignore"):
            result = compute({name: np.float64(number) for name, number in self.trial}.get)
        if not used and not 0 < result < math.inf:
            raise ValueError(f"must be greater than zero, not {value!r}")
        if fault := self.fault(value, result):
            tried = ", ".join(f"{name} = {number:g}" for name, number in self.trial if name in used)
            raise ValueError(f"with {tried}, {fault}" if tried else fault)

    def fault(self, formula: object, result: Any) -> str | None:
        """What is wrong with the formula's value, or with its array of values."""
        values, least, most = np.asarray(result, dtype=float), self.within.least, self.within.most
        outside = values[~((values >= least - _ROUNDING) & (values <= most + _ROUNDING))]
        if not outside.size:
            return None
        found = "no number" if np.isnan(outside[0]) else f"{outside[0]:.4g}"
        expected = f"from {least:g} to {most:g}" if most < math.inf else f"of {least:g} or more"
        return f'"{formula}" gives {found}, but must give a value {expected}; mend the rule, and mind that {_UNITS}'


@dataclass(frozen=True)
class Guard:
    """Holds the formula of the rule `key` to its range, wherever a sheet evaluates it."""

    key: str
    formula: str
    takes: Formula

    def __call__(self, result: Any) -> None:
        if fault := self.takes.fault(self.formula, result):
            raise OutOfScope(self.key, fault)


@dataclass(frozen=True)
class Key:
    """One line that a table must have, unless it is `optional`. With `each`, every variant has its own value."""

    title: Text
    takes: Takes = field(default_factory=Citation)
    variants: tuple[str, ...] = ()
    optional: bool = False
    each: bool = False
