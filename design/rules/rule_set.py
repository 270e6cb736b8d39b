"""Everything in which design codes differ."""

from dataclasses import dataclass
from functools import cached_property

from design.calc import RuleError, RuleTable, Situation, Text, name_key
from design.rules.registration import MemberCheck, Registered
from design.rules.timber import refuse_loose_ends
from design.structure import Bar, Material
from soil import Curve

SUBJECTS = ("actions", "timber", "fire", "joints", "steel", "ground", "loads")


@dataclass(frozen=True, eq=False, repr=False)
class RuleSet:
    """A design code as a value: its rule tables, checks, materials and p-y curves. It never changes.

    Make one with `stabwerk.extend.rule_set`. Only its `name` is public.

    Raises:
        RuleError: A rule that the checks need is missing, or a name stands twice.
    """

    name: str
    title: Text
    actions: RuleTable
    timber: RuleTable
    fire: RuleTable
    joints: RuleTable | None  # None where there is no rule for step joints
    steel: RuleTable
    ground: RuleTable
    checks: tuple[Registered, ...]
    materials: tuple[Material, ...]
    curves: tuple[Curve, ...]
    loads: RuleTable | None = None  # None where loads are only entered

    def __post_init__(self) -> None:
        for subject, table in self.tables.items():
            try:
                table.refuse_gaps()
                if table is self.timber:
                    refuse_loose_ends(table)
            except RuleError as error:
                raise RuleError(f"{subject}.{error.key}", error.message) from None
        _refuse_twins("materials", [material.name for material in self.materials])
        _refuse_twins("curves", [curve.name for curve in self.curves])

    def __repr__(self) -> str:
        return f"<RuleSet {self.name}>"

    def __str__(self) -> str:
        return self.name

    def __deepcopy__(self, memo: object) -> "RuleSet":
        return self

    @property
    def tables(self) -> dict[str, RuleTable]:
        return {subject: table for subject in SUBJECTS if (table := getattr(self, subject)) is not None}

    @cached_property
    def materials_by_key(self) -> dict[str, Material]:
        """By the `name_key` of their names."""
        return {name_key(material.name): material for material in self.materials}

    def covers(self, bar: Bar, situation: Situation) -> bool:
        """Whether any check is registered for the bar's material and section."""
        return any(isinstance(one, MemberCheck) and one.covers and one.applies(bar, situation) for one in self.checks)


def _refuse_twins(what: str, names: list[str]) -> None:
    seen: dict[str, str] = {}
    for name in names:
        if name_key(name) in seen:
            raise RuleError(what, f'"{name}" cannot be told from "{seen[name_key(name)]}"; give it another name')
        seen[name_key(name)] = name
