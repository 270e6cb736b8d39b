"""Steps as lines of a report, and the list of their symbols."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import zip_longest

from design.calc import Part, Step, Text
from stabwerk.output.report import words as w
from stabwerk.output.report.blocks import Block, Cell, Equation, Equations, Heading, Table
from stabwerk.output.report.writer import Typesetter
from stabwerk.output.text import Row, Sign, Symbol, line, meaning, plain, symbol_of

_SYMBOLS = Text("Symbols", "Formelzeichen")

# A step, the steps of its record by symbol, and the id of its check.
Entry = tuple[Step, Mapping[str, Step], str]


def beside(writer: Typesetter, entry: Entry) -> str:
    """What stands beside a line: its source, and the meaning of a symbol that no standard has."""
    step, _, check = entry
    found = meaning(step, check)
    explained = found and (found.beside or (step.formula and not step.rule))
    parts = [writer.say(found.text)] if found and explained else []
    return "; ".join([*parts, writer.cited(step.rule)] if step.rule else parts)


def equations(writer: Typesetter, entries: Iterable[Entry], sums: Mapping[str, Row] | None = None) -> Equations:
    """Given values that follow each other and share their source stand in one line. `sums` explain forces."""
    lines: list[Equation] = []
    joinable = False
    for entry in entries:
        step, steps, _ = entry
        typeset, clause = line(step, steps, writer.lang), beside(writer, entry)
        if sums and step.symbol in sums:
            typeset = replace(typeset, substitution=sums[step.symbol])
        given = (
            not typeset.formula
            and not typeset.substitution
            and not typeset.conditions
            and step.part is not Part.VERDICT
        )
        if given and joinable and lines[-1].clause == clause:
            lines[-1] = Equation([*lines[-1].rows, typeset.row], clause)
        else:
            lines.append(
                Equation([typeset.row], clause, writer.say(w.SINCE), typeset.conditions, step.part is Part.VERDICT)
            )
        joinable = given
    return Equations(lines)


def symbols(writer: Typesetter, printed: Iterable[tuple[Step, str]]) -> Iterator[Block]:
    """Each step comes with the id of its check. Symbols with the same meaning share a line."""
    meant: dict[str, dict[Symbol, None]] = {}
    for step, check in printed:
        if found := meaning(step, check):
            symbol = Symbol("η") if step.part is Part.VERDICT else symbol_of(step, writer.lang)
            meant.setdefault(writer.say(found.text), {})[symbol] = None
    cells: list[list[Cell]] = [
        [tuple(shape for one in names for shape in (Sign(","), one))[1:], text]
        for text, every in sorted(meant.items(), key=lambda item: plain((next(iter(item[1])),)).casefold())
        for names in (list(every)[start : start + 3] for start in range(0, len(every), 3))
    ]
    half = -(-len(cells) // 2)
    rows = [[*left, *right] for left, right in zip_longest(cells[:half], cells[half:], fillvalue=["", ""])]
    yield Heading(writer.say(_SYMBOLS))
    yield Table([], rows, "lSlS")
