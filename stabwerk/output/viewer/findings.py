"""The result of a check as data for the page."""

from design.calc import Check, Language, Text
from design.demand import FORCES
from fem.model import SPACE
from stabwerk.base import Problem
from stabwerk.output.plots import compose, inline_svg, side_drawings
from stabwerk.output.report import ENVELOPES, Writer, fragment, lines_of, opening, verdict
from stabwerk.output.text import working
from stabwerk.output.viewer.fields import diagrams, mode_of
from stabwerk.output.viewer.scene import Data, Pairs, skeleton
from stabwerk.results import STATUSES, Calculation, Overview

_BOTH: tuple[Language, ...] = ("en", "de")
_MODES = {
    "l_ef_y": Text("Mode about y, αcr = {factor:.4g}", "Knickfigur um y, αcr = {factor:.4g}"),
    "l_ef_z": Text("Mode about z, αcr = {factor:.4g}", "Knickfigur um z, αcr = {factor:.4g}"),
    "M_cr": Text("Mode under the moments, αcr = {factor:.4g}", "Kippfigur, αcr = {factor:.4g}"),
}


def doubts(warnings: tuple[Problem, ...], pairs: Pairs) -> list[Data]:
    return [
        {"file": one.file, "line": one.line, "text": pairs.say(one.text) if one.text else [one.message] * 2}
        for one in warnings
    ]


def findings_of(calculation: Calculation) -> Data:
    pairs, outcome = Pairs(calculation.description.own_names), calculation.outcome
    writers = [Writer(calculation, lang, everything=False) for lang in _BOTH]
    verdicts, left_out = list(map(verdict, writers)), dict[tuple[Text, Text], list[str]]()
    for one in outcome.not_checked:
        left_out.setdefault((one.topic.title, one.reason), []).append(one.member)
    return {
        "ok": outcome.ok,
        "verdict": [one.text for one in verdicts],
        "governing": [one.detail for one in verdicts],
        "checks": [
            {
                "title": [writer.title(check) for writer in writers],
                "member": check.member,
                "name": pairs.member(check.member),
                "ratio": check.utilisation,
                "counts": check.counts,
                "ok": check.ok,
            }
            for check in outcome.checks
        ],
        "notChecked": [
            {"topic": pairs.say(topic), "members": pairs.members(members), "reason": pairs.say(reason)}
            for (topic, reason), members in left_out.items()
        ],
        "assumptions": list(map(pairs.say, outcome.assumptions)),
        "unconfirmed": [[*pairs.say(rule.title), rule.clause] for rule in calculation.unconfirmed],
        "warnings": doubts(calculation.warnings, pairs),
        "envelopes": []
        if calculation.structure.excerpt
        else [[name, pairs.say(ENVELOPES[name])] for name in calculation.envelopes],
    }


def details(calculation: Calculation) -> list[list[str]]:
    """As SVG in each language: a mast's ground pressure, what a fire leaves, and joints."""
    drawn = [side_drawings(calculation, lang) for lang in _BOTH]
    return [[inline_svg(compose([one])) for one in both] for both in zip(*drawn, strict=True)]


def envelope_of(calculation: Calculation, name: str) -> Data:
    found, names = calculation.envelopes[name], list(calculation.envelopes[name].structure.system.node_names)
    quantities = ("w", "v") if name == "serviceability" else FORCES
    reactions = []
    for node, given in calculation.reactions.items() if name in ("persistent", "accidental") else ():
        ranges = given.design if name == "persistent" else given.accidental
        bounds = ([getattr(ranges[component], side) for component in SPACE.reactions] for side in ("min", "max"))
        reactions.append([names.index(node), *bounds])
    return diagrams(found.structure, found.curves, found.low, found.high, quantities) | {"reactions": reactions}


def worked_out(calculation: Calculation, check: Check) -> Data:
    """Its calculation as HTML, and the modes from which it has its lengths and its critical moment."""
    steps, structure, pairs, modes = working(check), calculation.structure, Pairs(), []
    for origin in steps.origins:
        if origin.mode and (own := origin.mode()):
            title = _MODES[origin.symbol](factor=float(own.shapes.factors[own.index]))
            modes.append(
                {
                    "title": pairs.say(title),
                    **mode_of(structure, own.shapes, own.index, own.sideways or origin.symbol == "M_cr"),
                }
            )
    writers = (Writer(calculation, lang, everything=False) for lang in _BOTH)
    html = [fragment([*opening(writer, check), *lines_of(writer, check, steps, steps.lines)]) for writer in writers]
    return {"html": html, "modes": modes, "skeleton": skeleton(structure) if modes else None}


def of_project(overview: Overview) -> Data:
    pairs = Pairs()
    return {
        "ok": overview.ok,
        "positions": [
            {
                "name": one.name,
                "ok": one.status == "passes",
                "status": pairs.say(STATUSES[one.status]),
                "ratio": one.calculation.outcome.utilisation if one.calculation else None,
                "marks": list(map(pairs.say, overview.marks(one))),
                "notChecked": [
                    pairs.say(title)
                    for title in dict.fromkeys(left.topic.title for left in one.calculation.outcome.not_checked)
                ]
                if one.calculation
                else [],
            }
            for one in overview.positions
        ],
        "warnings": doubts(
            (
                *overview.warnings,
                *(doubt for one in overview.positions if one.calculation for doubt in one.calculation.warnings),
            ),
            pairs,
        ),
    }
