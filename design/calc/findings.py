"""What checking yields: checks, what was left unchecked, and what was assumed."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

from design.calc.origin import Origin
from design.calc.record import LIMIT, Record
from design.calc.rule import Basis, Rule
from design.calc.text import Text

Situation = Literal["persistent", "accidental", "fire", "serviceability"]
ULTIMATE: tuple[Situation, ...] = ("persistent", "accidental")


@dataclass(frozen=True)
class Topic:
    """A kind of check: its id in JSON and its heading in a report.

    `reports` are the values that its JSON always names. A `detailing` rule limits a dimension, so it says nothing
    about reserve, and counts towards the overall utilisation only when it fails.
    """

    id: str
    title: Text
    reports: tuple[str, ...] = ()
    detailing: bool = False


@dataclass(frozen=True)
class Loading:
    """One combination with one pattern. `factors` multiply the structure's unit cases."""

    name: str = ""
    pattern: Text | None = None
    factors: tuple[float, ...] = ()
    rules: tuple[Rule, ...] = ()


@dataclass(frozen=True)
class Check:
    """The governing result of one topic, member and situation.

    `x` is the place from the member's start. `failure` says why a check fails that has no number to show it.
    `by_combination` is the utilisation under each combination, where that was asked for.
    `origins` works out, for a report, how its effective lengths and critical moment came about.
    `idle` are the steps that apply only to other combinations, and that a report leaves out.
    """

    topic: Topic
    member: str
    situation: Situation
    loading: Loading
    record: Record
    x: float | None = None
    notes: tuple[Text, ...] = ()
    failure: Text | None = None
    by_combination: Mapping[str, float] = field(default_factory=dict)
    origins: Callable[[], Iterable[Origin]] = field(default=tuple, repr=False, compare=False)
    idle: tuple[str, ...] = ()

    @property
    def id(self) -> str:
        return self.topic.id

    @property
    def combination(self) -> str:
        return self.loading.name

    @property
    def values(self) -> Mapping[str, float]:
        return self.record.values

    @property
    def utilisation(self) -> float | None:
        verdict = self.record.verdict
        return verdict.value if verdict and math.isfinite(verdict.value) else None

    @property
    def clause(self) -> str:
        verdict = self.record.verdict
        rules = [verdict.rule] if verdict and verdict.rule else self.record.rules
        return rules[-1].clause if rules else ""

    @property
    def severity(self) -> float:
        """Orders checks from harmless to worst."""
        verdict = self.record.verdict
        return math.inf if self.failure else verdict.value if verdict else -1.0

    @property
    def ok(self) -> bool:
        return self.severity <= LIMIT

    @property
    def counts(self) -> bool:
        """Towards the overall utilisation."""
        return not (self.topic.detailing and self.ok)


@dataclass(frozen=True)
class NotChecked:
    """`member` is empty where it concerns the whole structure."""

    topic: Topic
    member: str
    reason: Text


@dataclass(frozen=True)
class Assumption:
    text: Text


Finding = Check | NotChecked | Assumption


def _rank(check: Check) -> tuple[float, float]:
    """Deflections without a limit have no severity, so their size decides."""
    return round(check.severity, 9), abs(check.values.get("w", 0.0)) if check.record.verdict is None else 0.0


@dataclass(frozen=True)
class Outcome:
    checks: tuple[Check, ...]
    not_checked: tuple[NotChecked, ...]
    assumptions: tuple[Text, ...]

    @classmethod
    def of(cls, findings: Iterable[Finding]) -> "Outcome":
        """Keeps the worst check of each topic, member and situation, and each remark once.

        Topics that share an id are different checks, so one never displaces the other.
        """
        checks: dict[tuple[Topic, str, str], Check] = {}
        not_checked: dict[NotChecked, None] = {}
        assumptions: dict[Text, None] = {}
        for finding in findings:
            if isinstance(finding, Check):
                key = (finding.topic, finding.member, finding.situation)
                if key not in checks or _rank(finding) > _rank(checks[key]):
                    checks[key] = finding
            elif isinstance(finding, NotChecked):
                not_checked[finding] = None
            else:
                assumptions[finding.text] = None
        return cls(tuple(checks.values()), tuple(not_checked), tuple(assumptions))

    @property
    def ok(self) -> bool:
        return all(check.ok for check in self.checks)

    @property
    def _counting(self) -> list[Check]:
        return [check for check in self.checks if check.counts]

    @property
    def governing(self) -> Check | None:
        # Of equal checks the first governs, whatever rounding does to symmetric members.
        return max(self._counting, key=lambda check: round(check.severity, 9), default=None)

    @property
    def utilisation(self) -> float | None:
        """The highest of the checks that have one. None if that would read as a pass though a check fails."""
        highest = max((c.utilisation for c in self._counting if c.utilisation is not None), default=None)
        return highest if self.ok or (highest or 0) > LIMIT else None

    @property
    def unconfirmed(self) -> tuple[Rule, ...]:
        used = (rule for check in self.checks for rule in (*check.loading.rules, *check.record.rules))
        return tuple(dict.fromkeys(rule for rule in used if rule.basis is Basis.UNCONFIRMED))
