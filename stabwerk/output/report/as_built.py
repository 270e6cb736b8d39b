"""How a report describes tapers, curves, member ends and parts that act one way."""

from collections.abc import Iterator

import numpy as np

from design.calc import Text
from fem.model import AXIAL, RELEASES, RIGID, released
from stabwerk.output.report import words as w
from stabwerk.output.report.blocks import Block, Items
from stabwerk.output.report.writer import Writer

_RUNS_ON = Text(
    "checked as one with the taper that it continues", "mit der anschließenden Voute als ein Stab nachgewiesen"
)
_TAPER = Text("sections at x = {places} m", "Querschnitte bei x = {places} m")
_CUT = {
    "top": Text("top edge cut", "oberer Rand angeschnitten"),
    "bottom": Text("bottom edge cut", "unterer Rand angeschnitten"),
    "both": Text("both edges cut", "beide Ränder angeschnitten"),
}
_CURVED = Text("curved, least radius {radius} m", "gekrümmt, kleinster Radius {radius} m")
_ACTS = {"tension": Text("tension only", "nur Zug"), "compression": Text("compression only", "nur Druck")}
_BED_LIFTS = Text("its bed takes no tension", "Bettung ohne Zug")
_RIGID = Text("rigid over {start} m and {end} m at its ends", "an den Enden auf {start} m und {end} m starr")
_OFFSET = Text("axis offset by y = {y} cm, z = {z} cm", "Achse um y = {y} cm, z = {z} cm versetzt")
_FREE = Text("free", "frei")
_HINGE = Text("hinge at x = {place} m", "Gelenk bei x = {place} m")
_LIFTS = Text("takes no tension", "nimmt keinen Zug auf")
_GAP = Text("gap of {size} mm", "Spalt von {size} mm")


def as_built(writer: Writer) -> Iterator[Block]:
    structure, contact = writer.structure, writer.structure.system.contact
    groups: dict[str, list[str]] = {}
    for name, bars in structure.members.items():
        if said := "; ".join(_of_member(writer, bars)):
            groups.setdefault(said, []).append(name)
    items = [f"{writer.members(names)}: {said}" for said, names in groups.items()]
    for node in sorted(structure.lifting) if contact else ():
        assert contact
        gap = [writer.say(_GAP(size=writer.number(1e3 * contact.gaps[node])))] * bool(contact.gaps[node])
        items.append(f"{writer.member(structure.system.node_names[node])}: {'; '.join([writer.say(_LIFTS), *gap])}")
    if items:
        yield Items(items)


def _of_member(writer: Writer, bars: list[int]) -> Iterator[str]:
    structure, system, say, number = writer.structure, writer.structure.system, writer.say, writer.number
    bar = structure.bars[bars[0]]
    if bar.taper and bar.taper.even:
        yield say(_RUNS_ON)
    elif bar.taper:
        yield say(_TAPER(places=" | ".join(map(number, bar.taper.places))))
        if bar.material.kind == "timber" and bar.section.shape == "rectangle":
            yield say(_CUT[bar.taper.cut_edge])
    if structure.curved(bars[0]):
        yield say(_CURVED(radius=number(1 / np.linalg.norm(system.curvature[:, bars], axis=0).max())))
    if bar.acts:
        yield say(_ACTS[bar.acts])
    if system.contact and system.contact.bed_lifts[bars[0]]:
        yield say(_BED_LIFTS)
    if system.offsets is not None and system.offsets[bars[0]].any():
        y, z = map(number, 100 * system.offsets[bars[0]])
        yield say(_OFFSET(y=y, z=z))
    if system.profile:
        own = system.profile.of_bar(bars[0])
        rigid, size = own.means()[AXIAL] > np.sqrt(RIGID), own.pieces.size
        if rigid.any():
            yield say(_RIGID(start=number(size[0] * rigid[0]), end=number(size[-1] * rigid[-1])))
    for index in () if writer.description.framed else bars:
        if system.joints[index, 1] == 0 and not structure.excerpt:
            yield say(_HINGE(place=number(structure.bars[index].offset + system.length[index])))
    yield from _springs(writer, bars)


def _springs(writer: Writer, bars: list[int]) -> Iterator[str]:
    system = writer.structure.system
    if system.releases is None:
        return
    for end, (index, side) in enumerate(((bars[0], w.START), (bars[-1], w.END))):
        for force in system.layout.forces:
            if (stiffness := system.releases[index, end, RELEASES[force]]) < np.inf:
                free = released(system)[index, end, RELEASES[force]]
                size = (
                    writer.say(_FREE)
                    if free
                    else f"{writer.number(stiffness)} {'kNm/rad' if force[0] == 'M' else 'kN/m'}"
                )
                yield f"{writer.say(side)} {force.replace('_', '')}: {size}"
