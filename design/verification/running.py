"""Runs the checks that a rule set has registered, on one solved situation."""

import itertools
from collections.abc import Iterator
from dataclasses import replace

from design.calc import ULTIMATE, Check, Finding, OutOfScope, Situation, Text
from design.checks.common import Context, Member
from design.checks.steel import SteelMember
from design.checks.timber import TimberMember
from design.demand import Search, finished
from design.rules import MemberCheck, RuleSet, StructureCheck
from design.structure import Structure
from design.structure.sections import SHAPES
from fem import counted

# The member that a material and a shape are checked as. Any other is a plain `Member`.
_MEMBERS: dict[tuple[str, str], type[Member]] = {
    **{("timber", shape): TimberMember for shape in SHAPES},
    **{("steel", shape): SteelMember for shape in ("I", "box", "tube")},
}


def member_of(context: Context, index: int) -> Member:
    """A bar at normal temperature."""
    bar = context.structure.bars[index]
    return _MEMBERS.get((bar.material.kind, bar.section.shape), Member)(context, index)


def run_checks(context: Context) -> list[Finding]:
    """In the order of registration, except that member checks which follow each other go member by member."""
    return list(finished(_begun(context)))


def _begun(context: Context) -> Iterator[Finding | Search]:
    situation = context.demand.situation
    judged: set[int] = set()
    for _, group in itertools.groupby(context.rules.checks, type):
        checks = [check for check in group if situation in check.situations]
        for check in checks:
            if isinstance(check, StructureCheck):
                yield from check.run(context)
        for member, check in ((member, check) for member in counted("checks", context.members) for check in checks):
            if isinstance(check, MemberCheck) and check.applies(member.bar, situation):
                for finding in check.run(member):
                    if check.covers and _judges(finding):
                        judged.add(member.index)
                    yield _noted(finding, context.note)
    if situation in ULTIMATE:
        _refuse_unjudged(context, judged)


def refuse_uncovered(structure: Structure, rules: RuleSet, situation: Situation) -> None:
    """A member without any check would pass whatever its load."""
    for bar in structure.bars:
        if not rules.covers(bar, situation):
            raise OutOfScope(
                "material",
                f"{rules.name} has no check for {bar.material.name} with the section {bar.section.name} in the "
                f"{situation} situation, so {bar.member} cannot be checked; register one, or change either",
            )


def _refuse_unjudged(context: Context, judged: set[int]) -> None:
    """A member whose checks all declined would pass whatever its load."""
    for bar in (member.bar for member in context.members if member.index not in judged):
        raise OutOfScope(
            "material",
            f"no check of {context.rules.name} for {bar.material.name} gave {bar.member} a verdict in the "
            f"{context.demand.situation} situation, so it cannot be checked; let one call verify for this member, "
            "or change its material or section",
        )


def _judges(finding: Finding | Search) -> bool:
    if isinstance(finding, Search):
        return finding.sheet.has_verdict
    return isinstance(finding, Check) and bool(finding.failure or finding.record.verdict)


def _noted(finding: Finding | Search, note: Text | None) -> Finding | Search:
    if note and isinstance(finding, Search):
        finding.notes += (note,)
    return replace(finding, notes=(*finding.notes, note)) if note and isinstance(finding, Check) else finding
