"""All that the tools know about the product's layout. When a module moves, this is the only file to change."""

import sys
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

from design import codes
from design.actions import combinations
from design.calc import expression, shared
from design.calc.rule import Provision
from design.calc.sheet import Sheet
from design.calc.table import RuleError, RuleTable
from design.checks.timber import near_supports

__all__ = ["Provision", "RuleError", "RuleTable", "Sheet", "expression"]

ROOT = Path(__file__).parents[3]
PACKAGES = ("soil", "design", "stabwerk", "tests")

# Where formula strings are looked for.
FORMULAS = ("design", "soil")
NO_FORMULAS = ("design/calc",)
# Where Python's own numbers are rules too. Geometry and searches are not.
NUMBERS = (
    "design/actions/combinations.py",
    "design/checks",
    "design/codes",
    "design/demand/bedded.py",
    "design/demand/embedded.py",
    "design/demand/mast.py",
    "design/structure/embedment.py",
    "design/structure/materials.py",
    "design/verification/acting.py",
    "design/verification/lifting.py",
    "design/verification/one_way.py",
    "design/verification/second_order",
    "soil",
)
NO_NUMBERS = ("design/checks/fire/charring.py",)
# Where the formulas are written in Python, so that its + and - count as well.
ARITHMETIC = ("soil",)

# Symbols that take whole values only: their thresholds move by one.
WHOLE_SYMBOLS = ("Class",)

TESTS = ("tests/pins", "tests/reference")
NOT_OF_VALUES = ("test_generated_page_is_current", "tests/pins/test_tools.py")


class Listed(NamedTuple):
    """A provision, by value: one that a rule set inherits unchanged is the same."""

    key: str
    variant: str
    formula: str
    clause: str

    def __str__(self) -> str:
        return f"{self.clause}: {self.key} {self.variant}".strip(": ")


def listed(table: RuleTable, key: str, variant: str) -> Listed:
    variants = table._provisions[key]
    variant = variant if variant in variants else ""
    return Listed(
        key,
        variant,
        "" if variants[variant].value is None else variants[variant].formula,
        variants[variant].rule.clause,
    )


def provisions() -> dict[Listed, str]:
    """Every provision, with the rule sets that hold it."""
    holders: dict[Listed, list[str]] = {}
    for name, rules in codes.RULE_SETS.items():
        for table in rules.tables.values():
            for key, variant, _ in table:
                # Where every variant has its own value, the general line only holds the clause.
                if variant or not table.keys[key].each:
                    holders.setdefault(listed(table, key, variant), []).append(name)
    return {provision: ", ".join(names) for provision, names in holders.items()}


def forget_sheets() -> None:
    """Those that earlier checks made, so that the next one asks its rule tables again."""
    shared.cache_clear()
    near_supports._reduction.cache_clear()
    combinations._combined.cache_clear()


def is_of_values(test: str) -> bool:
    """The other tests neither notice a mutant nor reach a rule."""
    return not any(name in test for name in NOT_OF_VALUES)


def within(path: Path, places: tuple[str, ...]) -> bool:
    return any(path.is_relative_to(ROOT / place) for place in places)


def files() -> list[Path]:
    found = (path for folder in FORMULAS for path in (ROOT / folder).rglob("*.py"))
    return sorted(path for path in found if not within(path, NO_FORMULAS))


def modules() -> list[ModuleType]:
    """The loaded modules of the product and its tests, without these tools."""
    return [
        module
        for name, module in list(sys.modules.items())
        if name.partition(".")[0] in PACKAGES and not name.startswith(__package__) and getattr(module, "__file__", None)
    ]
