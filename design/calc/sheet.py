"""A check, written once: named formulas that give utilisations on arrays and a record for single values.

    sheet = Sheet()
    sheet.given("W_y", 667e-6, "cm³", part=Part.SECTION)
    sheet.given("f_m_d", 14770, "N/mm²")
    sheet.expect("M_y_d", "kNm")
    sheet.let("sigma_m_d", "abs(M_y_d) / W_y", "N/mm²")
    sheet.verify("eta", "sigma_m_d / f_m_d", rule)
    sheet.utilisation({"M_y_d": moments})      # every combination and place at once
    sheet.record({"M_y_d": -8.33})             # the steps for the one that governs

Definitions are lazy: their order is free, and a record holds only those that its verdicts and `show` rest on. Until
it is changed, a sheet keeps what it has worked out that no input changes, so one sheet serves many members quickly.
"""

import math
from collections.abc import Callable, Hashable, Mapping
from functools import lru_cache, reduce
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

from design.calc.expression import (
    CONSTANTS,
    FUNCTIONS,
    Lookup,
    as_shown,
    evaluator,
    renamed,
    symbols,
    taken_branch,
    without,
)
from design.calc.record import Outlined, Part, Record
from design.calc.rule import Provision, Rule
from design.calc.units import DISPLAY_UNITS

_Inputs = Mapping[str, Any]


class _Line(NamedTuple):
    formula: str | None
    value: Any
    unit: str
    rule: Rule | None
    part: Part
    guard: Callable[[Any], None] | None = None
    fixed: bool = False


class _Values(dict[str, Any]):
    """Each symbol is worked out when it is first needed. One that rests on no input is added to `constants`."""

    def __init__(self, lines: Mapping[str, _Line], inputs: _Inputs, constants: dict[str, Any]) -> None:
        super().__init__(constants)
        self._lines, self._inputs, self._constants = lines, inputs, constants

    def __missing__(self, symbol: str) -> Any:
        formula, value, _, _, _, guard, fixed = self._lines[symbol]
        if formula:
            value = evaluator(formula)(self.__getitem__)
            if guard:
                guard(value)
            if all(map(self._constants.__contains__, symbols(formula))):
                self._constants[symbol] = value
        elif value is None or (not fixed and symbol in self._inputs):
            value = self._inputs[symbol]
            if type(value) in (float, int):
                value = np.float64(value)
        else:
            self._constants[symbol] = value
        self[symbol] = value
        return value


class _Outline(NamedTuple):
    """A record without its values. It serves all inputs that give the same `answers` to those conditions."""

    answers: dict[str, bool]
    # By symbol, what a `Step` has after its value.
    steps: dict[str, tuple[str, str | None, tuple[str, ...], Rule | None, Part, str]]
    verdicts: tuple[str, ...] = ()
    rules: tuple[Rule, ...] = ()


class _Known(NamedTuple):
    """What a sheet has worked out so far. The `constants` go by the names of the inputs."""

    constants: dict[tuple[str, ...], dict[str, Any]]
    outlines: list[_Outline]


class Sheet:
    def __init__(self, *bases: "Sheet") -> None:
        """A new sheet that starts with the definitions of `bases`, without their verdicts."""
        self._lines: dict[str, _Line] = {}
        self._optional: set[str] = set()
        self._absent: set[str] = set()
        self._aliases: set[str] = set()
        self._always: list[str] = []
        self._printed: dict[str, str] = {}
        for base in bases:
            self._lines |= base._lines
            self._optional |= base._optional
            self._absent = self._absent.difference(base._lines) | base._absent
            self._aliases = self._aliases.difference(base._lines) | base._aliases
            self._always += base._always
            self._printed |= base._printed
        self._verdicts: list[str] = []
        self._shown: list[str] = []
        self._known: _Known | None = None

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._lines

    def unit(self, symbol: str) -> str | None:
        """That in which a symbol is shown; None if there is no such symbol."""
        return self._lines[symbol].unit if symbol in self._lines else None

    def given(
        self, symbol: str, value: float, unit: str = "", rule: Rule | None = None, part: Part = Part.WORKING
    ) -> None:
        """A value that is known. An input of the same name replaces it."""
        self._define(symbol, _Line(None, np.float64(value), unit, rule, part))

    def fix(self, symbol: str, value: float, unit: str = "") -> None:
        """A value that is known, and that no input replaces."""
        self._define(symbol, _Line(None, np.float64(value), unit, None, Part.WORKING, fixed=True))

    def expect(self, symbol: str, unit: str = "", rule: Rule | None = None, part: Part = Part.FORCES) -> None:
        """A value that comes with the inputs, as it differs between combinations or places."""
        self._define(symbol, _Line(None, None, unit, rule, part))

    def let(
        self, symbol: str, formula: str | Provision, unit: str = "", rule: Rule | None = None, part: Part = Part.WORKING
    ) -> None:
        """A value that follows from others. A provision brings its own rule."""
        if isinstance(formula, Provision):
            self._define(symbol, _Line(formula.formula, None, unit, formula.rule, part, formula.guard))
        else:
            self._define(symbol, _Line(formula, None, unit, rule, part))

    def verify(self, symbol: str, formula: str | Provision, rule: Rule | None = None) -> None:
        """A ratio that must not exceed 1. The largest of a sheet's ratios is its utilisation."""
        self.let(symbol, formula, "", rule, Part.VERDICT)
        self._verdicts.append(symbol)

    def show(self, *names: str) -> None:
        """Keep these in the record even if no verdict needs them."""
        self._shown += names
        self._known = None

    def always(self, *names: str) -> None:
        """Like `show`, and also in every sheet that starts from this one."""
        self._always += names
        self._known = None

    def optional(self, *names: str) -> None:
        """Where one of these is zero, the record leaves out the terms and verdicts that vanish with it."""
        self._optional.update(names)
        self._known = None

    def absent(self, *factors: str) -> None:
        """These factors do not apply. They count as 1, and the record leaves them out of its formulas."""
        for factor in factors:
            self.given(factor, 1)
        self._absent.update(factors)

    def alias(self, **symbols: str) -> None:
        """Each keyword stands for that symbol, such as W for W_pl or W_el. The record shows the symbol itself."""
        for name, symbol in symbols.items():
            self.let(name, symbol)
        self._aliases.update(symbols)

    def print_as(self, **symbols: str) -> None:
        """A report prints each keyword as that symbol, which is the one that the standard uses."""
        self._printed |= symbols
        self._known = None

    def behind(self, *names: str) -> set[str]:
        """These symbols and all on which they rest, whether defined or not."""
        seen: set[str] = set()
        waiting = list(names)
        while waiting:
            if (symbol := waiting.pop()) not in seen:
                seen.add(symbol)
                if symbol in self._lines:
                    waiting += symbols(self._lines[symbol].formula or "0")
        return seen

    def expected(self) -> set[str]:
        """The inputs on which the verdicts and the shown values rest."""
        seen = self.behind(*self._verdicts, *self._shown)
        if missing := seen.difference(self._lines):
            raise NameError(f"the symbol {min(missing)} is not defined; there are {', '.join(sorted(self._lines))}")
        return {symbol for symbol in seen if self._lines[symbol].formula is None and self._lines[symbol].value is None}

    @property
    def givens(self) -> list[str]:
        """The symbols whose values are known without a formula."""
        return [symbol for symbol, line in self._lines.items() if line.value is not None]

    @property
    def greatest_verdict(self) -> str:
        """The utilisation, as a formula."""
        ratios = ", ".join(self._verdicts)
        return f"max({ratios})" if len(self._verdicts) > 1 else ratios

    @property
    def has_verdict(self) -> bool:
        return bool(self._verdicts)

    def value(self, symbol: str, inputs: _Inputs | None = None) -> Any:
        """One symbol's value, or its array of values where the inputs are arrays."""
        with np.errstate(all="ignore"):
            return self._lookup(inputs or {})(symbol)

    def utilisation(self, inputs: _Inputs) -> np.ndarray:
        """The largest of the verdicts. Raises ArithmeticError where that is not a number."""
        lookup = self._lookup(inputs)
        # A branch that is not taken may divide by zero; a NaN that survives is refused below.
        with np.errstate(all="ignore"):
            ratios = np.asarray(reduce(np.maximum, map(lookup, self._verdicts)))
        if math.isnan(ratios.max(initial=0) if ratios.ndim else ratios):
            raise ArithmeticError(f"{', '.join(self._verdicts)} is not a number")
        return ratios

    def record(self, inputs: _Inputs | None = None) -> Record:
        """The steps behind the verdicts, for single values of the inputs."""
        lookup, known = self._lookup(inputs or {}), self._so_far().outlines
        with np.errstate(all="ignore"):
            outline = next((one for one in known if _answers_alike(one.answers, lookup)), None)
            if outline is None:
                known.append(outline := self._outline(lookup))
            values = {name: float(lookup(name)) + 0.0 for name in outline.steps}
        if any(map(math.isnan, values.values())):
            raise ArithmeticError(f"{next(name for name in values if math.isnan(values[name]))} is not a number")
        return Outlined(values, outline.steps, outline.verdicts, outline.rules)

    def _outline(self, lookup: Lookup) -> _Outline:
        lines, changing, found = self._lines, self._aliases | self._optional | self._absent, _Outline({}, {})

        def holds(condition: str) -> bool:
            return found.answers.setdefault(condition, bool(evaluator(condition)(lookup)))

        def applied(written: str) -> tuple[str, tuple[str, ...]]:
            formula, conditions = taken_branch(written, holds)
            formula, conditions = self._in_full(formula), tuple(map(self._in_full, conditions))
            used = symbols(formula)
            zeros = frozenset([name for name in used if name in self._optional and not holds(name)])
            return without(formula, zeros, frozenset(self._absent.intersection(used))), conditions

        def write(symbol: str) -> None:
            formula, _, unit, rule, part, _, _ = lines[symbol]
            conditions: tuple[str, ...] = ()
            if written := formula:
                formula, needed, branches = as_shown(written)
                if branches or not changing.isdisjoint(needed):
                    written, conditions = applied(written)
                    formula, needed, _ = as_shown(written)
                for name in chain(*map(symbols, conditions), needed) if conditions else needed:
                    if name not in found.steps:
                        write(name)
            found.steps[symbol] = unit, formula, conditions, rule, part, self._printed.get(symbol, "")

        verdicts = self._verdicts
        if len(verdicts) > 1:
            verdicts = [one for one in verdicts if applied(lines[one].formula or one)[0] != "0"] or verdicts[:1]
        shown = [self._in_full(symbol) for symbol in self._shown if symbol not in self._absent]
        for symbol in (*self._always, *shown, *verdicts):
            if symbol not in found.steps:
                write(symbol)
        written = [(symbol, lines[symbol]) for symbol in found.steps]
        return found._replace(
            verdicts=tuple(symbol for symbol, line in written if line.part is Part.VERDICT),
            rules=tuple(dict.fromkeys(line.rule for _, line in written if line.rule)),
        )

    def _in_full(self, formula: str) -> str:
        while used := self._aliases.intersection(symbols(formula)):
            formula = renamed(formula, tuple((name, str(self._lines[name].formula)) for name in sorted(used)))
        return formula

    def _define(self, symbol: str, line: _Line) -> None:
        if line.unit not in DISPLAY_UNITS:
            raise ValueError(
                f'{symbol}: unknown unit "{line.unit}"; use one of {", ".join(filter(None, DISPLAY_UNITS))}'
            )
        if not symbol.isidentifier() or symbol in CONSTANTS or symbol in FUNCTIONS:
            raise ValueError(f'"{symbol}" cannot be a symbol; use a name such as f_m_d that is no function or unit')
        self._absent.discard(symbol)
        self._aliases.discard(symbol)
        self._lines[symbol] = line
        self._known = None

    def _lookup(self, inputs: _Inputs) -> Lookup:
        return _Values(self._lines, inputs, self._so_far().constants.setdefault(tuple(inputs), {})).__getitem__

    def _so_far(self) -> _Known:
        if self._known is None:
            self._known = _Known({}, [])
        return self._known


def _answers_alike(answers: Mapping[str, bool], lookup: Lookup) -> bool:
    """They are asked in their order, so nothing is worked out that lies in a branch which is not taken."""
    return all(bool(evaluator(condition)(lookup)) == answer for condition, answer in answers.items())


@lru_cache(maxsize=512)
def shared(make: Callable[..., Sheet], *arguments: Hashable) -> Sheet:
    """`make(*arguments)`, made once for all members and variants. So it may read nothing else, and its sheet must not
    change."""
    return make(*arguments)
