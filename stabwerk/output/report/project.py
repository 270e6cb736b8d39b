"""The report of a project: a cover, the contents, the site, and each position."""

from collections.abc import Iterator, Mapping

from design.calc import Language, Step, Text
from stabwerk._version import __version__
from stabwerk.output.report import words as w
from stabwerk.output.report.blocks import (
    Block,
    Cell,
    Chapter,
    Contents,
    Heading,
    Items,
    Paragraph,
    Report,
    Strong,
    Table,
    Verdict,
)
from stabwerk.output.report.content import body
from stabwerk.output.report.derived import derivations
from stabwerk.output.report.first_page import SIGNED, first_page
from stabwerk.output.report.formulas import symbols
from stabwerk.output.report.writer import Typesetter, Writer
from stabwerk.output.text import DERIVED, POSITION_COLUMNS, position_row
from stabwerk.results import STATUSES, Calculation, Checked, Overview, Proposal

_CONTENTS, _SITE, _OVERVIEW = Text("Contents", "Inhalt"), Text("Site", "Standort"), Text("Positions", "Positionen")
_APPENDIX = Text("Appendix", "Anhang")
_COUNT = Text(
    "{passing} of {count} positions pass. Each first page lists what was not checked.",
    "{passing} von {count} Positionen sind erfüllt. Was nicht nachgewiesen ist, steht auf der ersten Seite jeder "
    "Position.",
)
_MARKED = Text("Position {name} {mark}.", "Position {name} {mark}.")
_NO_RESULT = Text("This position was not checked", "Diese Position ist nicht nachgewiesen")
_WHY = {
    "refused": Text(
        "Its input is wrong, or no rule covers it.", "Ihre Eingabe ist fehlerhaft, oder keine Regel erfasst sie."
    ),
    "unstable": Text("It cannot carry its load.", "Sie kann ihre Last nicht tragen."),
}
_DEPENDS = Text(
    "This result depends on a position that does not pass",
    "Dieses Ergebnis hängt von einer nicht erfüllten Position ab",
)


def compose_project(
    overview: Overview, found: Mapping[str, tuple[Calculation, Proposal | None]], lang: Language, everything: bool
) -> Report:
    plain = Typesetter(lang)
    say, blocks = plain.say, list(_cover(plain, overview))
    printed: list[tuple[Step, str]] = [(step, DERIVED) for one in overview.site for step in one.record.steps]
    if overview.site:
        blocks += [Chapter(say(_SITE)), *derivations(plain, overview.site)]
    for position in overview.positions:
        label = say(w.POSITION(name=position.name))
        if position.name not in found:
            blocks += [Chapter(position.file, label), *_without_result(plain, position)]
            continue
        calculation, proposal = found[position.name]
        writer = Writer(calculation, lang, everything)
        blocks.append(Chapter(say(calculation.description.title), label))
        if marks := _marks(plain, overview, position):
            blocks.append(Verdict(say(_DEPENDS), " ".join(marks), ok=False))
        blocks += [*first_page(writer, proposal, signed=False), *body(writer, overview.site)]
        printed += writer.printed
    blocks += [Chapter(say(_APPENDIX)), *symbols(plain, printed)]
    head = say(w.PROJECT(name=overview.project)) if overview.project else say(overview.title)
    return Report(
        lang, say(overview.title), head, "", f"Stabwerk {__version__} · {overview.digest[:12]}", say(w.PAGE), blocks
    )


def _cover(plain: Typesetter, overview: Overview) -> Iterator[Block]:
    say, positions = plain.say, overview.positions
    yield Table(list(map(say, SIGNED)), [[overview.firm or "\u00a0", overview.author, overview.date]], "LLL")
    count = _COUNT(passing=sum(one.status == "passes" for one in positions), count=len(positions))
    yield Verdict(say(w.PASSES if overview.ok else w.FAILS), say(count), overview.ok)
    yield Heading(say(_OVERVIEW), 2)
    rows: list[list[Cell]] = [
        [*position_row(one, plain.lang), Strong(say(STATUSES[one.status]), one.status != "passes")] for one in positions
    ]
    yield Table(list(map(say, POSITION_COLUMNS)), rows, "lLlLrl")
    if marks := [mark for one in positions for mark in _marks(plain, overview, one)]:
        yield Items(marks)
    if overview.warnings:
        yield Heading(say(w.WARNINGS), 2)
        yield Items([say(one.text) if one.text else one.message for one in overview.warnings])
    yield Heading(say(_CONTENTS), 2)
    yield Contents()
    yield Paragraph(say(w.PROGRAM(version=__version__, digest=overview.digest)), small=True)


def _marks(plain: Typesetter, overview: Overview, position: Checked) -> list[str]:
    return [plain.say(_MARKED(name=position.name, mark=mark)) for mark in overview.marks(position)]


def _without_result(plain: Typesetter, position: Checked) -> Iterator[Block]:
    yield Verdict(plain.say(_NO_RESULT), plain.say(_WHY[position.status]), ok=False)
    yield Items(list(map(str, position.problems)))
