"""Values that are possible, but more likely a slip of unit when held against each other or against what is built."""

from collections.abc import Iterator

import numpy as np

from design.calc import Text
from design.structure import Bar, Structure, Timber, Topology
from fem.model import BEND_Z
from stabwerk.base import Problem, doubt
from stabwerk.files.parsing import Common

# In m: the greatest depth and least side of a sawn and of a glued section, and the least size of any timber.
_SAWN, _GLUED, _LATH = (0.8, 0.5), (3.5, 1.0), 0.035
# Of the member's length.
_CAMBER, _BEARING, _SHORTEST_DEPTH = 1 / 50, 1 / 4, 1 / 200
_SHORTEST_FIRE, _WALL, _LONGEST_HEEL, _PERCENT = 5.0, 0.6, 1.5, 20
# In kN/m².
_STIFFEST, _STRONGEST, _ROCK = 25e6, 100e3, 1e3

_SLIP = Text("{doubt}; check the unit", "{doubt}; Einheit prüfen")
_TOO_LARGE = Text(
    "{section} of {member} is larger than {material} is made",
    "{section} von {member} ist größer, als {material} hergestellt wird",
)
_TOO_SMALL = Text(
    "{section} of {member} is very small for timber that spans {length:g} m",
    "{section} von {member} ist sehr klein für Holz mit {length:g} m Stützweite",
)
_NO_TIMBER = Text(
    "{material} is stiffer or stronger than any timber", "{material} ist steifer oder fester als jedes Holz"
)
_TOO_DEEP = Text(
    "{section} of {member} is deeper than the whole structure, which measures {extent:g} m",
    "{section} von {member} ist höher als das ganze Tragwerk mit seinen {extent:g} m",
)
_HIGH_CAMBER = Text(
    "a camber of {size:g} m is over 1/50 of the span of {member}",
    "die Überhöhung von {size:g} m übersteigt 1/50 der Stützweite von {member}",
)
_SHORT_FIRE = Text(
    'the duration is {minutes:g} min, as a bare number is in minutes, not in "h"',
    "die Branddauer beträgt {minutes:g} min, denn eine Zahl ohne Einheit gilt in Minuten",
)
_HIGH_LOAD = Text(
    "a load height of {size:g} m is over half the length of {member}",
    "die Lastangriffshöhe von {size:g} m übersteigt die halbe Länge von {member}",
)
_ODD_LENGTH = Text(
    "an effective length of {size:g} m does not fit {member}, which spans {length:g} m",
    "die Ersatzstablänge von {size:g} m passt nicht zu {member} mit {length:g} m Stützweite",
)
_SHORT_SPAN = Text(
    "{member} is {length:g} m long, less than its depth", "{member} ist mit {length:g} m kürzer als hoch"
)
_LONG_BEARING = Text(
    "a bearing of {size:g} m is over a quarter of the longest span",
    "die Auflagerlänge von {size:g} m übersteigt ein Viertel der größten Stützweite",
)
_WIDE_GAP = Text(
    "a gap of {size:g} m is over 1/50 of the longest span",
    "der Spalt von {size:g} m übersteigt 1/50 der größten Stützweite",
)
_OVERLAP = Text("members every {size:g} m would overlap", "Stäbe im Abstand von {size:g} m würden sich überschneiden")
_LONG_HEEL = Text(
    "a heel of {size:g} m is longer than any that is built", "ein Vorholz von {size:g} m ist länger als jedes gebaute"
)
_LIKE_ROCK = Text(
    "a cohesion of {size:g} kN/m² is that of rock, not of soil",
    "eine Kohäsion von {size:g} kN/m² ist die von Fels, nicht von Boden",
)
_PERCENTAGE = Text("a factor of {size:g} looks like a percentage", "der Faktor {size:g} sieht aus wie eine Prozentzahl")


def doubts(structure: Structure, spec: Common) -> Iterator[Problem]:
    """Only named materials are judged, since given values may be in any units."""
    if not all(bar.material.kind for bar in structure.bars):
        return
    topology = Topology(structure)
    said: dict[str, Text] = {}
    extent = float(np.ptp(structure.system.coordinates, axis=0).max())
    longest: dict[int, float] = {}
    for index in range(len(structure.bars)):
        line = topology.line_of[index]
        spans = [span.length for span in topology.spans_of(index, BEND_Z)] or [line.places[-1]]
        longest[line.bars[0]] = max(longest.get(line.bars[0], 0), *spans)
    measured = [(bar, longest[topology.line_of[index].bars[0]]) for index, bar in enumerate(structure.bars)]
    for bar, length in (*measured, *((joint.chord_bar, extent) for joint in structure.joints if joint.chord is None)):
        said = dict(_of_bar(bar, length, extent)) | said
    said |= _of_spans(topology) | dict(_of_whole(structure, spec, max(longest.values())))
    yield from (doubt(key, _SLIP(doubt=text)) for key, text in said.items())


def _of_bar(bar: Bar, length: float, extent: float) -> Iterator[tuple[str, Text]]:
    """`length` is the longest span in line with it, and `extent` that of the structure."""
    section = bar.section
    size = max(section.b, section.h)
    if isinstance(bar.material, Timber) and section.shape:
        deepest, thickest = _GLUED if bar.material.family in ("glulam", "lvl") else _SAWN
        if section.h > deepest or min(section.b, section.h) > thickest * (2 if section.shape == "round" else 1):
            yield "section", _TOO_LARGE(section=section.name, member=bar.member, material=bar.material.name)
        elif size < _LATH or (size < _SHORTEST_DEPTH * length and bar.acts != "tension"):
            yield "section", _TOO_SMALL(section=section.name, member=bar.member, length=length)
    if isinstance(bar.material, Timber) and (bar.material.E > _STIFFEST or bar.material.f_m_k > _STRONGEST):
        yield "material", _NO_TIMBER(material=bar.material.name)
    if extent < section.h:
        yield "section", _TOO_DEEP(section=section.name, member=bar.member, extent=extent)
    if bar.camber > _CAMBER * length:
        yield "camber", _HIGH_CAMBER(size=bar.camber, member=bar.member)
    if bar.fire and bar.fire.duration < _SHORTEST_FIRE:
        yield "fire.duration", _SHORT_FIRE(minutes=bar.fire.duration)
    if not isinstance(bar.load_height, str) and abs(bar.load_height) > length / 2:
        yield "load_height", _HIGH_LOAD(size=bar.load_height, member=bar.member)
    for name in ("l_ef_y", "l_ef_z", "l_ef_lt"):
        if (entered := getattr(bar.buckling, name)) and not length / 100 < entered < 20 * max(length, extent):
            yield f"buckling.{name}", _ODD_LENGTH(size=entered, member=bar.member, length=length)


def _of_spans(topology: Topology) -> dict[str, Text]:
    structure = topology.structure
    if topology.single_run and structure.level(0) and len(topology.between_joints) > 1:
        for span in topology.between_joints:
            bar, held = structure.bars[span.bars[0]], structure.system.supports[list(span.ends)].any(axis=1).all()
            if held and span.length < bar.section.h:
                return {"spans": _SHORT_SPAN(member=bar.member, length=span.length)}
    return {}


def _of_whole(structure: Structure, spec: Common, longest: float) -> Iterator[tuple[str, Text]]:
    """`longest` is the longest span."""
    bearing = max((one.length for one in structure.bearings.values()), default=0)
    if bearing > max(_BEARING * longest, _WALL):
        yield "bearing_length", _LONG_BEARING(size=bearing)
    if (contact := structure.system.contact) and (gap := np.nan_to_num(contact.gaps).max()) > _CAMBER * longest:
        yield "gap", _WIDE_GAP(size=gap)
    if (spacing := getattr(spec, "spacing", None)) and spacing < min(bar.section.b for bar in structure.bars):
        yield "spacing", _OVERLAP(size=spacing)
    if (heel := max((max(joint.heel_lengths) for joint in structure.joints), default=0)) > _LONGEST_HEEL:
        yield "heel_length", _LONG_HEEL(size=heel)
    layers = structure.embedment.ground.layers if structure.embedment else ()
    if (cohesion := max((layer.cohesion for layer in layers), default=0)) > _ROCK:
        yield "ground.cohesion", _LIKE_ROCK(size=cohesion)
    for name, factors in spec.combinations.items():
        if (factor := max(map(abs, factors.values()), default=0)) >= _PERCENT:
            yield f"combinations.{name}", _PERCENTAGE(size=factor)
