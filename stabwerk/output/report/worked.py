"""One check, written out."""

from collections.abc import Iterator, Sequence

from design.calc import UNCONFIRMED, Check, Part, Step, Text
from design.checks.common import PURPOSES, topics
from stabwerk.base import fixed
from stabwerk.output.report import words as w
from stabwerk.output.report.blocks import Block, Heading, Paragraph
from stabwerk.output.report.formulas import equations
from stabwerk.output.report.writer import Writer
from stabwerk.output.text import Enclosed, Row, Shape, Sign, Value, Working

_TO_SHOW, _AT_DEPTH = (
    Text("To be shown: {purpose}", "Nachzuweisen: {purpose}"),
    Text("{z} m below ground", "{z} m unter Gelände"),
)
_NO_LIMIT = Text("This value is computed, but has no limit to meet.", "Dieser Wert ist ermittelt, aber nicht begrenzt.")


def opening(writer: Writer, check: Check, number: str = "") -> Iterator[Block]:
    """What it shows, and under which loads. `number` stands before the combination."""
    say = writer.say
    yield Heading(writer.heading(check), 2)
    if check.topic in PURPOSES:
        yield Heading(say(_purpose(check)), 4)
    if check.combination:
        _, name, pattern = loading_of(writer, check)
        place = [say(_place(writer, check, check.x))] if check.x is not None else []
        yield Heading("; ".join([number + name, *[pattern] * (pattern != "–"), *place]), 4)
    yield from (Paragraph(say(note), small=True) for note in check.notes)


def lines_of(writer: Writer, check: Check, worked: Working, steps: Sequence[Step]) -> Iterator[Block]:
    """These of its steps, the forces first."""
    say, ordered = writer.say, sorted(steps, key=lambda step: step.part is not Part.FORCES or bool(step.formula))
    yield equations(writer, ((step, worked.steps, check.id) for step in ordered), _sums(writer, check))
    for note in (origin.note for origin in worked.origins if origin.note):
        yield Paragraph(say(note), small=True)
    if any(step.rule and step.rule.basis is UNCONFIRMED for step in steps):
        yield Paragraph(say(w.STAR), small=True)
    if check.failure:
        yield Paragraph(f"{say(w.FAILED)}: {say(check.failure)}.")


def _purpose(check: Check) -> Text:
    if check.topic in (topics.BRACING, topics.SPRING_MODEL):
        return PURPOSES[check.topic]
    return _TO_SHOW(purpose=PURPOSES[check.topic]) if check.record.verdict or check.failure else _NO_LIMIT


def _place(writer: Writer, check: Check, x: float) -> Text:
    depth = writer.calculation.depth_of(check)
    return w.AT(x=fixed(x, writer.lang)) if depth is None else _AT_DEPTH(z=fixed(depth, writer.lang))


def _sums(writer: Writer, check: Check) -> dict[str, Row]:
    """By symbol, factor × characteristic value for each action."""
    units, sums = {step.symbol: step.unit for step in check.record.steps}, {}
    for symbol, terms in writer.calculation.superposition(check).items():
        row: list[Shape] = []
        for factor, value in (term for term in terms if term.characteristic):
            size = Value(writer.number(value), units[symbol])
            row += [Sign("+"), Value(writer.number(factor)), Sign("·"), Enclosed("", (size,)) if value < 0 else size]
        sums[symbol] = tuple(row[1:])
    return sums


def loading_of(writer: Writer, check: Check) -> tuple[str, str, str]:
    pattern = check.loading.pattern
    return check.situation, writer.name(check.combination), writer.say(pattern) if pattern else "–"
