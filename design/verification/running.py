"""Runs the checks that a rule set has registered, on one solved situation."""

import itertools
from collections.abc import Iterator
from dataclasses import replace

from design.calc import ULTIMATE, Check, Finding, Outcome, OutOfScope, Situation, Text
from design.checks.common import Context, Member
from design.checks.steel import SteelMember
from design.checks.timber import TimberMember
from design.demand import FULLY_LOADED, Search, finished
from design.rules import MemberCheck, RuleSet, StructureCheck
from design.structure import Structure
from design.structure.sections import SHAPES
from fem import counted

# The member that a material and a shape are checked as. Any other is a plain `Member`.
_MEMBERS: dict[tuple[str, str], type[Member]] = {
    **{("timber", shape): TimberMember for shape in SHAPES},
    **{("steel", shape): SteelMember for shape in ("I", "box", "tube")},
}
# With the eigenvalues of the full load, a check can be a fifth too low. So above this, it might fail.
_MIGHT_FAIL = 0.75


def member_of(context: Context, index: int) -> Member:
    """A bar at normal temperature."""
    bar = context.structure.bars[index]
    return _MEMBERS.get((bar.material.kind, bar.section.shape), Member)(context, index)


def run_checks(context: Context) -> list[Finding]:
    """In the order of registration, except that member checks which follow each other go member by member.

    Among very many switched loads, a member is first checked with the eigenvalues of the full load. If it governs like
    that, or might fail a structure that passes, it is checked again with those of each pattern.
    """
    findings, exact, done = list(finished(_begun(context))), None, set()
    while name := next((check.member for check in _in_doubt(findings) if check.member not in done), None):
        exact = exact or context.pattern_by_pattern()
        done.add(name)
        again = Outcome.of(finished(_begun_for(exact, name))).checks
        better = {(check.topic, check.member): check for check in again}
        findings = [better.get((one.topic, one.member), one) if isinstance(one, Check) else one for one in findings]
    return findings


def _in_doubt(findings: list[Finding]) -> list[Check]:
    """The checks under the full load's eigenvalues that could decide, worst first."""
    checks = [one for one in findings if isinstance(one, Check) and one.counts]
    worst = max((check.severity for check in checks), default=0.0)
    limit = min(worst, _MIGHT_FAIL) if all(check.ok for check in checks) else worst
    rough = (check for check in checks if check.severity >= limit and FULLY_LOADED in check.notes)
    return sorted(rough, key=lambda check: -check.severity)


def _begun_for(context: Context, name: str) -> Iterator[Finding | Search]:
    """The checks of one member."""
    situation = context.demand.situation
    for member in (member for member in context.members if member.bar.member == name):
        for check in context.rules.checks:
            if isinstance(check, MemberCheck) and check.applies(member.bar, situation):
                yield from (_noted(finding, context.note) for finding in check.run(member))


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
