"""A rule of a standard, and how far it has been confirmed."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum
from typing import Any

from design.calc.expression import renamed
from design.calc.text import Text


class Basis(Enum):
    """What a rule rests on. No standard's own text was read."""

    EXAMPLE = "worked example"
    SOURCE = "secondary source"
    MECHANICS = "mechanics"
    UNCONFIRMED = "unconfirmed"


EXAMPLE, SOURCE, MECHANICS, UNCONFIRMED = Basis


@dataclass(frozen=True)
class Rule:
    """`clause` is printed in both languages, so it holds no words: "EN 1995-1-1, 6.3.2 (6.25)"."""

    title: Text
    clause: str
    basis: Basis

    def __hash__(self) -> int:
        """Quicker than that of all fields, and a large result hashes each of its steps."""
        return hash((self.clause, self.title.en))


@dataclass(frozen=True)
class Provision:
    """What one rule set says at one point: a formula or number, a setting, or None where the rule is only cited.

    A sheet hands every value of the formula to the `guard`, which raises if that cannot be meant.
    """

    value: Any
    rule: Rule
    guard: Callable[[Any], None] | None = None

    @property
    def formula(self) -> str:
        """In the syntax of `design.calc.expression`."""
        return str(self.value)

    def renamed(self, **symbols: str) -> "Provision":
        """With each keyword in its formula replaced by that symbol."""
        return replace(self, value=renamed(self.formula, tuple(symbols.items())))


class OutOfScope(Exception):
    """The rules do not cover this model. `key` is the input to change."""

    def __init__(self, key: str, message: str) -> None:
        super().__init__(key, message)
        self.key = key
        self.message = message

    def __str__(self) -> str:
        return f"{self.key}: {self.message}"
