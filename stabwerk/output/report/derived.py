"""How snow, wind, imposed loads and build-ups come about."""

from collections.abc import Iterable, Iterator

from design.calc import MECHANICS, UNCONFIRMED
from design.loads import Derivation, Tabled
from stabwerk.output.report import words as w
from stabwerk.output.report.blocks import Block, Heading, Paragraph, Table
from stabwerk.output.report.formulas import equations
from stabwerk.output.report.writer import Typesetter
from stabwerk.output.text import DERIVED, table_text


def derivations(writer: Typesetter, derived: Iterable[Derivation]) -> Iterator[Block]:
    for one in derived:
        steps = {step.symbol: step for step in one.record.steps}
        yield Heading(writer.say(one.title), 3)
        yield from (Heading(writer.say(note), 4) for note in (*one.notes, *one.assumed))
        tables = [block for table in one.tables for block in _table(writer, table)]
        lines = equations(writer, ((step, steps, DERIVED) for step in steps.values()))
        # A sum follows its terms, and coefficients follow the sizes that choose them.
        yield from (*tables, lines) if all(rule.basis is MECHANICS for rule in one.rules) else (lines, *tables)
        if any(rule.basis is UNCONFIRMED for rule in one.rules):
            yield Paragraph(writer.say(w.STAR), small=True)


def _table(writer: Typesetter, table: Tabled) -> Iterator[Block]:
    if table.rule.clause:
        yield Heading(f"{writer.say(table.rule.title)} ({writer.cited(table.rule)})", 4)
    yield Table(*table_text(table, writer))
