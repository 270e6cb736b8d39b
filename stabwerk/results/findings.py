"""The findings of a check as plain public values."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from design.calc import Check as CheckRecord
from design.calc import DeferredRecord, Record
from design.checks.common import topics
from stabwerk.base import ReadOnly, one_thread


@dataclass(frozen=True)
class Check:
    """The governing result of one check, member and situation.

    Attributes:
        id: The kind of check. Two checks may share an id, such as the b/t limit and plate buckling.
        member: The member, joint or node.
        situation: "persistent", "accidental", "fire" or "serviceability".
        combination: The name of the combination that governs.
        pattern: Where its switched actions act, if it has any.
        x: The place in m from the member's start, if the check has one.
        clause: Where the governing condition stands.
        utilisation: None for a figure without a limit, and for a failure that has only a `reason`.
        ok: Whether the check is met.
        reason: Why it fails, where no number shows that.
        notes: Remarks on this check.
        values: Every step by its symbol, in kN, m and rad.
        title: The check's heading in English.
    """

    id: str
    member: str
    situation: str
    combination: str
    pattern: str | None
    x: float | None
    clause: str
    utilisation: float | None
    ok: bool
    reason: str | None
    notes: tuple[str, ...]
    values: Mapping[str, float | None] = field(repr=False)
    title: str = field(default="", repr=False)


@dataclass(frozen=True)
class NotChecked:
    """`member` is empty where it concerns the whole structure."""

    id: str
    member: str
    reason: str


@dataclass(frozen=True)
class Step:
    """One line of a check's calculation.

    Attributes:
        symbol: Its name, such as f_m_y_d.
        value: In kN, m and rad.
        unit: The unit in which a report shows it.
        formula: In earlier symbols; None for a value that is given.
        conditions: The comparisons that chose this formula.
        clause: Where the rule stands; empty if there is none.
    """

    symbol: str
    value: float
    unit: str
    formula: str | None
    conditions: tuple[str, ...]
    clause: str


def public_steps(record: Record) -> tuple[Step, ...]:
    return tuple(
        Step(step.symbol, step.value, step.unit, step.formula, step.conditions, step.rule.clause if step.rule else "")
        for step in record.steps
    )


class _Deferred(ReadOnly[str, float | None]):
    """The values of a record that is written when it is first read."""

    def __init__(self, found: CheckRecord) -> None:
        self._found = found

    @cached_property
    def _items(self) -> dict[str, float | None]:  # type: ignore[override]
        with one_thread():
            return _values(self._found)

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return ReadOnly, (self._items,)


def _values(found: CheckRecord) -> dict[str, float | None]:
    values: dict[str, float | None] = {**dict.fromkeys(found.topic.reports), **found.values}
    if found.topic is topics.CROSS_SECTION and found.situation == "fire" and found.failure and "theta_a" not in values:
        values.setdefault("A_r", 0.0)
    return values


def public_check(found: CheckRecord) -> Check:
    return Check(
        found.id,
        found.member,
        found.situation,
        found.combination,
        str(found.loading.pattern) if found.loading.pattern else None,
        found.x,
        found.clause,
        found.utilisation,
        found.ok,
        str(found.failure) if found.failure else None,
        tuple(map(str, found.notes)),
        _Deferred(found) if isinstance(found.record, DeferredRecord) else ReadOnly(_values(found)),
        str(found.topic.title),
    )
