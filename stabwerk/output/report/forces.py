"""The section on forces: diagrams, the members' extremes, a mast's forces over the depth, and the reactions."""

from collections.abc import Iterator

import numpy as np

from design.actions import middle_and_spread
from design.calc import Text
from design.demand import FORCES
from fem.model import SPACE
from stabwerk.base import SITUATIONS, fixed
from stabwerk.output.report import words as w
from stabwerk.output.report.blocks import Block, Cell, Heading, Paragraph
from stabwerk.output.report.writer import Writer
from stabwerk.results import Envelope

_OF_MEMBERS = Text(
    "Least and greatest design forces of each member [kN, kNm]",
    "Kleinste und größte Bemessungsschnittgrößen je Stab [kN, kNm]",
)
_OVER_DEPTH = Text(
    "Least and greatest design forces over the depth [kN, kNm]",
    "Kleinste und größte Bemessungsschnittgrößen über die Tiefe [kN, kNm]",
)
_REACTION_SIGNS = Text(
    "Reactions act on the structure, in the global axes: X to the right, Z upwards. They are of first order.",
    "Die Reaktionen wirken auf das Tragwerk, in den globalen Achsen: X nach rechts, Z nach oben. Sie gelten nach "
    "Theorie I. Ordnung.",
)
_MIXED = Text(
    "Members that steady the structure show forces of second order. Columns show those of first order, since their "
    "effective lengths cover the rest, and so do members in which little changes. A moment can therefore jump at a "
    "node.",
    "Aussteifende Stäbe zeigen Schnittgrößen nach Theorie II. Ordnung. Stützen zeigen die nach Theorie I. Ordnung, da "
    "ihre Knicklängen den Zuwachs erfassen; ebenso Stäbe, in denen sich wenig ändert. Ein Moment kann daher an einem "
    "Knoten springen.",
)
_ACTIONS_IN_A_TABLE, _DEPTHS = 8, 11


def forces(writer: Writer) -> Iterator[Block]:
    if writer.structure.excerpt:
        return
    yield Heading(writer.say(w.FORCES))
    yield Heading(writer.say(w.SIGNS), 4)
    for name, description in w.ENVELOPES.items():
        if f"forces {name}" not in writer.figures:
            continue
        yield Heading(writer.say(description), 3)
        yield from writer.picture(f"forces {name}", description)
        if writer.calculation.envelopes[name].mixed:
            yield Paragraph(writer.say(_MIXED), small=True)
        if name.startswith("persistent") and writer.calculation.mast:
            yield from _over_the_depth(writer, writer.calculation.envelopes[name])
        elif name == "persistent" and writer.description.framed:
            yield from _of_members(writer, writer.calculation.envelopes[name])
    yield from _reactions(writer)


def _of_members(writer: Writer, envelope: Envelope) -> Iterator[Block]:
    members, columns = envelope.structure.members, {}
    for force in FORCES:
        curves = envelope.curves(force)
        values = curves.sampled(np.linspace(0, 1, int(np.clip(4000 // len(curves.pieces), 17, 241)) | 1))
        least, greatest = _bounds(envelope, values).reshape(2, len(curves.pieces), -1)
        starts = curves.pieces.bounds[:-1]
        least, greatest = (
            np.minimum.reduceat(least.min(axis=1), starts),
            np.maximum.reduceat(greatest.max(axis=1), starts),
        )
        columns[force] = np.array([(least[bars].min(), greatest[bars].max()) for bars in members.values()]).T
    yield Heading(writer.say(_OF_MEMBERS), 3)
    yield from _table(writer, writer.say(w.BAR), list(map(writer.member, members)), columns)


def _over_the_depth(writer: Writer, envelope: Envelope) -> Iterator[Block]:
    system, bar = envelope.structure.system, envelope.structure.members["foundation"][0]
    fine = np.linspace(0, system.length[bar], 201)
    moments = [np.abs(_bounds(envelope, envelope.curves(name).at(np.array(bar), fine))) for name in ("M_y", "M_z")]
    peak = system.length[bar] - fine[np.max(moments, axis=(0, 1)).argmax()]
    depths = np.unique(np.append(np.linspace(0, system.length[bar], _DEPTHS), peak).round(2))
    # The foundation runs from its toe upwards.
    x = np.clip(system.length[bar] - depths, 1e-9, system.length[bar] - 1e-9)
    columns = {force: _bounds(envelope, envelope.curves(force).at(np.array(bar), x)) for force in FORCES}
    yield Heading(writer.say(_OVER_DEPTH), 3)
    yield from _table(writer, f"{writer.say(w.DEPTH)} [m]", [fixed(depth, writer.lang) for depth in depths], columns)


def _bounds(envelope: Envelope, values: np.ndarray) -> np.ndarray:
    """(least | greatest, places), from the values (cases, …)."""
    middle, spread = middle_and_spread(envelope.low, envelope.high, values.reshape(len(values), -1))
    return np.array([(middle - spread).min(axis=0), (middle + spread).max(axis=0)])


def _table(writer: Writer, title: str, names: list[str], columns: dict[str, np.ndarray]) -> Iterator[Block]:
    acting = {force: bounds for force, bounds in columns.items() if np.abs(bounds).max() >= 0.005}
    header: list[Cell] = [title, *(writer.symbol(f"{force}_d") for force in acting)]
    rows = [[name, *(_range(writer, *bounds[:, row]) for bounds in acting.values())] for row, name in enumerate(names)]
    yield from writer.table(header, rows, "l" + "r" * len(acting))


def _range(writer: Writer, least: float, greatest: float) -> str:
    return " … ".join(dict.fromkeys(fixed(value, writer.lang) for value in (least, greatest)))


def _reactions(writer: Writer) -> Iterator[Block]:
    """The least and the greatest, where combinations or patterns make them differ."""
    say, reactions = writer.say, writer.calculation.reactions
    rows, header = [], []
    for node, found in reactions.items():
        columns = [(writer.name(action), ranges) for action, ranges in found.actions.items()]
        columns += [(say(w.DESIGN_REACTIONS), found.design), (say(SITUATIONS["accidental"]), found.accidental)]
        header = [title for title, ranges in columns if ranges]
        for component in SPACE.reactions:
            ranges = [by_component[component] for _, by_component in columns if by_component]
            if any(one.min or one.max for one in ranges):
                rows.append([writer.member(node), component, *(_range(writer, one.min, one.max) for one in ranges)])
    yield Heading(say(w.REACTIONS), 3)
    for start in range(0, len(header), _ACTIONS_IN_A_TABLE):
        titles = header[start : start + _ACTIONS_IN_A_TABLE]
        cut = [[*row[:2], *row[2 + start :][: len(titles)]] for row in rows]
        yield from writer.table([say(w.NODE), "", *titles], cut, "ll" + "r" * len(titles))
    yield Paragraph(say(_REACTION_SIGNS), small=True)
    for node, found in reactions.items():
        if found.uplift and not writer.calculation.mast:
            yield Paragraph(say(w.UPLIFT(node=node, force=fixed(found.uplift, writer.lang))))
