"""The order of a report, and the assumptions on which it rests."""

import math
from collections.abc import Iterator, Sequence

from design.calc import Language
from design.loads import Derivation
from stabwerk._version import __version__
from stabwerk.output.report import description, records
from stabwerk.output.report import words as w
from stabwerk.output.report.blocks import (
    Block,
    Heading,
    Items,
    PageBreak,
    Paragraph,
    Report,
)
from stabwerk.output.report.first_page import first_page
from stabwerk.output.report.forces import forces
from stabwerk.output.report.formulas import symbols
from stabwerk.output.report.loads import loads
from stabwerk.output.report.writer import Writer
from stabwerk.results import Calculation, Proposal


def compose_report(
    calculation: Calculation, lang: Language, everything: bool, proposal: Proposal | None = None
) -> Report:
    writer = Writer(calculation, lang, everything)
    return _report(writer, [*first_page(writer, proposal), *body(writer), *symbols(writer, writer.printed)])


def body(writer: Writer, shared: Sequence[Derivation] = ()) -> list[Block]:
    """All between the first page and the symbols. The `shared` derivations stand elsewhere."""
    return [
        PageBreak(),
        *description.system(writer),
        *records.materials(writer),
        *loads(writer, shared),
        *records.combinations(writer),
        *forces(writer),
        *records.sections(writer),
        *records.strengths(writer),
        *records.checks(writer),
        *_basis(writer),
    ]


def compose_summary(calculation: Calculation, lang: Language) -> Report:
    writer = Writer(calculation, lang, everything=False)
    return _report(writer, list(first_page(writer)))


def _report(writer: Writer, blocks: list[Block]) -> Report:
    described, say = writer.description, writer.say
    return Report(
        writer.lang,
        say(described.title),
        say(w.PROJECT(name=described.project)) if described.project else say(described.title),
        say(w.POSITION(name=described.position)) if described.position else "",
        f"Stabwerk {__version__} · {writer.digest[:12]}",
        say(w.PAGE),
        blocks,
    )


def _basis(writer: Writer) -> Iterator[Block]:
    described, say, outcome = writer.description, writer.say, writer.outcome
    exponent = max(math.ceil(math.log10(writer.calculation.imbalance + 1e-300)), -12)
    general = [
        w.WITH_WEIGHT if described.self_weight else w.WITHOUT_WEIGHT,
        w.WITH_SHEAR if writer.structure.shear_deformation else w.WITHOUT_SHEAR,
        *outcome.assumptions,
        w.EQUILIBRIUM(exponent=exponent),
    ]
    yield Heading(say(w.ASSUMPTIONS))
    raised = str(exponent).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    yield Items([say(text).replace(f"^{exponent}", raised) for text in general])
    if writer.calculation.unconfirmed:
        yield Paragraph(say(w.USED_UNCONFIRMED))
        yield Items(
            [say(rule.title) + f" ({rule.clause})" * bool(rule.clause) for rule in writer.calculation.unconfirmed]
        )
    yield Paragraph(say(w.RESPONSIBLE))
    yield Paragraph(say(w.PROGRAM(version=__version__, digest=writer.digest)), small=True)
