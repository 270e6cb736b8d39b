"""The first page: who, what, the verdict, and what was left out."""

from collections.abc import Iterator

from design.calc import UNCONFIRMED, Check, Text, Topic
from stabwerk.base import fixed, ratio
from stabwerk.output.report import words as w
from stabwerk.output.report.blocks import Bar, Block, Cell, Heading, Items, Paragraph, Strong, Table, Verdict
from stabwerk.output.report.writer import Writer
from stabwerk.results import Proposal

SIGNED = Text("Firm", "Büro"), Text("Author", "Aufgestellt"), Text("Date", "Datum")
_CHOSEN = Text("Chosen: {sections}.", "Gewählt: {sections}.")
_FOUNDATION = Text("foundation {plan} cm, {depth} m deep", "Fundament {plan} cm, {depth} m tief")
_PROPOSED = Text(
    "Proposal: with {changes}, all checks made are satisfied, at a utilisation of {ratio}.",
    "Vorschlag: Mit {changes} sind alle geführten Nachweise erfüllt, Ausnutzung {ratio}.",
)
_INSTEAD = Text("{section} instead of {old}", "{section} statt {old}")
_NO_PROPOSAL = Text(
    "No larger section is proposed: none of those tried passes, or the section is not what fails.",
    "Kein größerer Querschnitt vorgeschlagen: Keiner der untersuchten genügt, oder es liegt nicht am Querschnitt.",
)
_STARRED = Text(
    "* This check uses a rule that is not confirmed; its lines say which.",
    "* Dieser Nachweis verwendet eine unbestätigte Regel; sie ist dort markiert.",
)
_LINE = Text("Line {line}: {doubt}", "Zeile {line}: {doubt}")
_MORE_WARNINGS = Text("There are {count} more warnings.", "Es gibt {count} weitere Hinweise.")
_MOST_WARNINGS, _MOST_SECTIONS = 30, 8


def first_page(writer: Writer, proposal: Proposal | None = None, signed: bool = True) -> Iterator[Block]:
    """`proposal` is None where none was looked for."""
    say, described, rules = writer.say, writer.description, writer.calculation.rules
    if signed:
        yield Table(list(map(say, SIGNED)), [[described.firm or "\u00a0", described.author, described.date]], "LLL")
    yield Paragraph(say(w.RULE_SET(name=rules.name, title=rules.title)))
    yield Heading(say(_CHOSEN(sections=_sections(writer))), 3)
    yield verdict(writer)
    if proposal:
        yield Paragraph(say(_proposed(writer, proposal)))
    yield from _warnings(writer)
    yield from _summary(writer)
    yield from writer.picture("system", w.SYSTEM)
    yield from not_checked(writer)


def _sections(writer: Writer) -> str:
    structure = writer.structure
    groups: dict[str, list[str]] = {}
    for bar in (*structure.bars, *(joint.chord_bar for joint in structure.joints if joint.chord is None)):
        groups.setdefault(f"{writer.name(bar.section_name)}, {bar.material.name}", []).append(bar.member)
    said = [name if len(groups) == 1 else f"{name} ({writer.members(members)})" for name, members in groups.items()]
    if (mast := writer.calculation.mast) and (foundation := mast.embedment.foundation).concrete:
        sizes = [writer.number(100 * size) for size in foundation.sides or (foundation.diameter,)]
        plan = "/".join(sizes) if foundation.sides else f"Ø {sizes[0]}"
        said.append(writer.say(_FOUNDATION(plan=plan, depth=writer.number(mast.depth))))
    return "; ".join(said[:_MOST_SECTIONS] + ["…"] * (len(said) > _MOST_SECTIONS))


def verdict(writer: Writer) -> Verdict:
    outcome, say, lang, details = writer.outcome, writer.say, writer.lang, []
    if governing := outcome.governing:
        names = writer.heading(governing)
        if governing.failure:
            details.append(w.GOVERNS_WITHOUT_RATIO(check=names, reason=governing.failure))
        elif governing.utilisation is not None:
            details.append(w.GOVERNS(check=names, ratio=ratio(governing.utilisation, lang)))
    if (minutes := writer.calculation.fire_resistance) is not None:
        details.append(w.FIRE_TIME(minutes=fixed(minutes, lang, 1)))
    if fire := writer.calculation.fire_check:
        critical = fire.values.get("theta_cr")
        details += [w.FIRE_TEMPERATURE(theta=fixed(critical, lang, 0)), *fire.notes] if critical else fire.notes
    return Verdict(say(w.PASSES if outcome.ok else w.FAILS), " ".join(map(say, details)), outcome.ok)


def _proposed(writer: Writer, proposal: Proposal) -> Text:
    if not proposal.sections:
        return _NO_PROPOSAL
    changes = (writer.say(_INSTEAD(section=new, old=writer.name(old))) for old, new in proposal.sections.items())
    return _PROPOSED(changes=", ".join(changes), ratio=ratio(proposal.utilisation, writer.lang))


def _warnings(writer: Writer) -> Iterator[Block]:
    said = []
    for warning in writer.warnings:
        doubt = writer.say(warning.text) if warning.text else warning.message
        said.append(writer.say(_LINE(line=warning.line, doubt=doubt)) if warning.line else doubt)
    if said:
        yield Heading(writer.say(w.WARNINGS), 2)
        yield Items(said[:_MOST_WARNINGS])
    if len(said) > _MOST_WARNINGS:
        yield Paragraph(writer.say(_MORE_WARNINGS(count=len(said) - _MOST_WARNINGS)))


def _summary(writer: Writer) -> Iterator[Block]:
    worst: dict[tuple[Topic, str], Check] = {}
    for check in sorted(writer.shown, key=lambda check: check.severity):
        worst[check.topic, check.situation] = check
    listed = [check for check in writer.shown if worst[check.topic, check.situation] is check and check.severity >= 0]
    header = [*map(writer.say, (w.CHECK, w.MEMBER, w.CLAUSE, w.UTILISATION)), "", ""]
    yield Table(header, [_summary_row(writer, check) for check in listed], "llLrll")
    if any(map(_is_unconfirmed, listed)):
        yield Paragraph(writer.say(_STARRED), small=True)


def _is_unconfirmed(check: Check) -> bool:
    return any(rule.basis is UNCONFIRMED for rule in check.record.rules)


def _summary_row(writer: Writer, check: Check) -> list[Cell]:
    counted = check.utilisation is not None and check.counts
    return [
        writer.title(check),
        writer.member(check.member),
        writer.clause(check.clause) + "*" * _is_unconfirmed(check),
        Strong(ratio(check.utilisation if counted else None, writer.lang), not check.ok),
        Bar(min(check.severity, 1.25), not check.ok) if counted or not check.ok else "",
        writer.say(w.MET) if check.ok else Strong(writer.say(w.FAILED), True),
    ]


def not_checked(writer: Writer) -> Iterator[Block]:
    outcome, say = writer.outcome, writer.say
    yield Heading(say(w.NOT_CHECKED), 2)
    grouped: dict[tuple[str, str], list[str]] = {}
    for left in outcome.not_checked:
        grouped.setdefault((say(left.topic.title), say(left.reason)), []).append(left.member)
    items = [
        f"{topic}{f' ({writer.members(names)})' if any(names) else ''}: {reason}"
        for (topic, reason), names in grouped.items()
    ]
    yield Items(items) if items else Paragraph(say(w.NOTHING_LEFT))
