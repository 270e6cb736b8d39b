"""The calculation record: the steps of one check for one combination, as a report prints them."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import Any, NamedTuple

from design.calc.rule import Rule

# A limit that is met exactly, such as a notch of h/4, must not fail by rounding in the last digits.
LIMIT = 1 + 1e-12


class Part(IntEnum):
    """Where in a calculation a step belongs, in the order of printing."""

    FORCES = 1
    SECTION = 2
    MATERIAL = 3
    STRENGTHS = 4
    WORKING = 5
    VERDICT = 6


class Step(NamedTuple):
    """One line. `value` is in kN, m and rad, and `unit` is how to show it.

    `formula` is the branch that applied, or None for a plain value. `conditions` are the comparisons that chose
    the branch. Each symbol in either is an earlier step. `printed` is the symbol in the standard, where that is
    another.
    """

    symbol: str
    value: float
    unit: str
    formula: str | None
    conditions: tuple[str, ...]
    rule: Rule | None
    part: Part
    printed: str = ""


@dataclass(frozen=True)
class Record:
    """Steps in an order in which they can be recomputed. Those in `Part.VERDICT` must not exceed 1."""

    steps: tuple[Step, ...] = ()

    @cached_property
    def values(self) -> Mapping[str, float]:
        return {step.symbol: step.value for step in self.steps}

    @cached_property
    def verdict(self) -> Step | None:
        """The condition that governs, or None for a figure without a limit."""
        verdict = Part.VERDICT
        return max([s for s in self.steps if s.part is verdict], key=lambda s: round(s.value, 12), default=None)

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        return tuple(dict.fromkeys([step.rule for step in self.steps if step.rule]))

    def citing(self, rule: Rule, instead_of: Rule) -> "Record":
        return Record(tuple(step._replace(rule=rule) if step.rule is instead_of else step for step in self.steps))


class Outlined(Record):
    """Many records share an outline, and most are never printed. So its steps are put together when first read.

    `outline` has, by symbol, what a step has after its value. `verdicts` are the symbols in `Part.VERDICT`.
    """

    def __init__(
        self, values: Mapping[str, float], outline: Mapping[str, Any], verdicts: Sequence[str], rules: tuple[Rule, ...]
    ) -> None:
        worst = max(verdicts, key=lambda symbol: round(values[symbol], 12), default=None)
        verdict = Step(worst, values[worst], *outline[worst]) if worst else None
        vars(self).update(values=values, verdict=verdict, rules=rules, _outline=outline)

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        return tuple([Step(symbol, self.values[symbol], *rest) for symbol, rest in vars(self)["_outline"].items()])


class DeferredRecord(Record):
    """Its steps are written when they are first read. The `draft` differs from them only in values that no verdict
    feels, and it gives nothing but the verdict and the rules."""

    def __init__(self, draft: Record, write: Callable[[], Record]) -> None:
        vars(self).update(verdict=draft.verdict, rules=draft.rules, _write=write)

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        return vars(self)["_write"]().steps
