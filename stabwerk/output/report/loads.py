"""The section on the actions: their factors, each load with its way to a line load, and the self-weight."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from design.actions import CATEGORIES, duration_of, psi_of
from design.calc import Text
from design.loads import Derivation
from design.structure import Bar, Timber
from stabwerk.base import LoadLine
from stabwerk.output.report import words as w
from stabwerk.output.report.blocks import Block, Cell, Heading, Items, Paragraph, Table
from stabwerk.output.report.derived import derivations
from stabwerk.output.report.writer import Writer

_LOAD_KEYS = {
    "line": ("q", 1, "kN/m"),
    "area": ("q", 1, "kN/m²"),
    "point": ("F", 1, "kN"),
    "axial": ("F", 1, "kN"),
    "moment": ("M", 1, "kNm"),
    "e_y": ("ey", 100, "cm"),
    "e_z": ("ez", 100, "cm"),
    "temperature": ("ΔT", 1, "K"),
    "temperature_difference": ("ΔTz", 1, "K"),
    "elongation": ("Δl", 1000, "mm"),
    "settlement": ("s", 1000, "mm"),
    **{f"F{axis}": (f"F{axis}", 1, "kN") for axis in "xyz"},
    **{f"M{axis}": (f"M{axis}", 1, "kNm") for axis in "xyz"},
    **{f"u{axis}": (f"u{axis}", 1000, "mm") for axis in "xyz"},
    **{f"r{axis}": (f"r{axis}", 1, "°") for axis in "xyz"},
}


_DIRECTIONS = {
    "down": Text("down", "nach unten"),
    **{axis: Text("along {axis}", "in Richtung {axis}")(axis=axis) for axis in "XYZ"},
    "x": Text("along the member", "in Stabrichtung"),
    **{axis: Text("across the member ({axis})", "senkrecht zum Stab ({axis})")(axis=axis) for axis in "yz"},
}
_AXIAL = Text("along the member, compression positive", "in Stabrichtung, Druck positiv")
_PROJECTED = Text("on the projected length", "auf die projizierte Länge")
_SLOPING = Text(
    "times {share} for the slope: {size} kN/m of member", "mal {share} für die Neigung: {size} kN/m Stablänge"
)
_WEIGHT, _SUM = Text("Self-weight", "Eigengewicht"), Text("Sum", "Summe")
_SEE_SITE = Text(
    "The snow on the ground and the peak pressure are those of the site.",
    "Schneelast auf dem Boden und Böengeschwindigkeitsdruck: siehe Standort.",
)
_CATEGORY = Text("{category}: {title}", "{category}: {title}")
_MOST_LOADS = 250
_NAME = Text("Name", "Bezeichnung")
_DRAWN = Text(
    "The pictures show the sum of each action's loads, per length of the member.",
    "Die Bilder zeigen je Einwirkung die Summe der Lasten, bezogen auf die Stablänge.",
)


def loads(writer: Writer, shared: Sequence[Derivation]) -> Iterator[Block]:
    """The `shared` derivations stand with the project's site."""
    say = writer.say
    yield Heading(say(w.LOADS))
    if any(one in shared for one in writer.description.derivations):
        yield Heading(say(_SEE_SITE), 4)
    yield from derivations(writer, (one for one in writer.description.derivations if one not in shared))
    yield from _actions(writer)
    rows = [row for action in writer.structure.actions for row in _of_action(writer, action.name)]
    kept = [0, 1, 2, 3] if any(row[1] for row in rows) else [0, 2, 3]
    header = [say(w.ACTION), say(_NAME), say(w.LOAD), say(w.PLACE)]
    yield from writer.table(
        [header[i] for i in kept],
        [[row[i] for i in kept] for row in rows],
        "lLWL" if len(kept) == 4 else "lWL",
        _MOST_LOADS,
    )
    yield from writer.picture("loads", w.LOADS)
    if "loads" in writer.figures:
        yield Paragraph(say(_DRAWN), small=True)


def _actions(writer: Writer) -> Iterator[Block]:
    structure, say, rules = writer.structure, writer.say, writer.calculation.rules.actions
    rows: list[list[Cell]] = [
        [
            writer.name(action.name),
            say(
                _CATEGORY(category=CATEGORIES[action.category], title=action.title)
                if action.title
                else CATEGORIES[action.category]
            ),
            *(map(writer.number, psi_of(action, rules)) if action.variable else ["–"] * 3),
            say(w.DURATIONS[duration_of(action, rules)]),
            say(w.SPAN_BY_SPAN) if action.pattern else "–",
            writer.group(action.exclusive or "–"),
        ]
        for action in structure.actions
    ]
    psi = [writer.symbol(f"psi_{index}") for index in range(3)]
    header: list[Cell] = [say(w.ACTION), say(w.CATEGORY), *psi, say(w.DURATION), say(w.PATTERN), say(w.EXCLUSIVE)]
    timber = any(isinstance(bar.material, Timber) for bar in structure.bars)
    kept = [i for i in range(8) if i < 5 or (timber if i == 5 else any(row[i] != "–" for row in rows))]
    yield Table(
        [header[i] for i in kept], [[row[i] for i in kept] for row in rows], "".join("lLrrrlll"[i] for i in kept)
    )
    if writer.description.scenarios:
        yield Items(
            [
                say(w.SCENARIO(name=name, actions=", ".join(names)))
                for name, names in writer.description.scenarios.items()
            ]
        )


def _of_action(writer: Writer, action: str) -> Iterator[list[str]]:
    """Rows of action, name, load and place. Even loads that act down on the same members are added up."""
    structure, name, number = writer.structure, writer.name(action), writer.number
    even: dict[str, list[float]] = {}
    own = [load for load in writer.description.loads if load.action == action]
    if any(one.moves for one in structure.actions if one.name == action):
        # One size at many places.
        yield [name, "", _size(writer, own[0]), writer.members(member for load in own for member in load.on)]
        return
    for load in _joined(own):
        yield [
            name,
            writer.say(load.name) if isinstance(load.name, Text) else load.name,
            _size(writer, load),
            _place(writer, load),
        ]
        for member in (load.on or structure.members) if _is_even_and_down(writer, load) else ():
            even.setdefault(member, []).append(_line_load(load)[0] * _projection(writer, load, member))
    weights: dict[str, list[str]] = {}
    for member, bars in structure.members.items() if action == writer.description.self_weight else ():
        for bar in (structure.bars[index] for index in bars):
            weights.setdefault(_weight(writer, bar), []).append(member)
        if len({structure.bars[index].section for index in bars}) == 1 and not bar.taper:
            even.setdefault(member, []).append(bar.material.unit_weight * bar.section.A * bar.section.parts)
    yield from ([name, writer.say(_WEIGHT), said, writer.members(members)] for said, members in weights.items())
    sums: dict[str, list[str]] = {}
    for member, sizes in even.items():
        if len(sizes) > 1:
            terms = " + ".join(map(number, sizes)).replace("+ −", "− ")
            sums.setdefault(f"q = {terms} = {number(sum(sizes))} kN/m", []).append(member)
    yield from ([name, writer.say(_SUM), said, writer.members(members)] for said, members in sums.items())


def _joined(loads: list[LoadLine]) -> list[LoadLine]:
    """A derived load that goes on over further members stands once, and one of zero not at all."""
    joined: list[LoadLine] = []
    for load in loads:
        sizes = [value for key in _LOAD_KEYS if key in load.keys for value in np.ravel(load.keys[key])]
        if not isinstance(load.name, Text):
            joined.append(load)
        elif joined and load.on and replace(joined[-1], on=load.on) == load and not {*load.on} & {*joined[-1].on}:
            joined[-1] = replace(load, on=(*joined[-1].on, *load.on))
        elif any(sizes):
            joined.append(load)
    return joined


def _weight(writer: Writer, bar: Bar) -> str:
    number, unit_weight = writer.number, bar.material.unit_weight
    areas = np.unique([one.A * one.parts for one in (bar.taper.sections if bar.taper else [bar.section])])
    area, line = (
        " … ".join(number(scale * size) for size in dict.fromkeys(areas[[0, -1]])) for scale in (1e4, unit_weight)
    )
    return f"q = {number(unit_weight)} kN/m³ · {area} cm² = {line} kN/m"


def _is_even_and_down(writer: Writer, load: LoadLine) -> bool:
    given = load.keys
    whole = not given.keys() & {"start", "end"} and len(load.widths) <= 1
    curved = any(
        writer.structure.curved(writer.structure.members[member][0])
        for member in load.on
        if member in writer.structure.members
    )
    return whole and load.down and not (curved and given.get("projected")) and len(set(_line_load(load))) == 1


def _line_load(load: LoadLine) -> list[float]:
    """At its start and end; nothing for another kind of load, or for several widths."""
    if "area" in load.keys and len(load.widths) == 1:
        return [size * load.widths[0] for size in load.keys["area"]]
    return list(load.keys.get("line", ()))


def _projection(writer: Writer, load: LoadLine, member: str) -> float:
    """The projected length over the true one."""
    direction, structure = load.keys.get("direction", "down"), writer.structure
    if not load.keys.get("projected") or direction in "xyz":
        return 1.0
    along = structure.system.axes[structure.members[member][0], 0, : structure.system.layout.translations]
    return float(np.sqrt(1 - along[{"X": 0, "Y": 1}.get(direction, -1)] ** 2))


def _size(writer: Writer, load: LoadLine) -> str:
    given, number, say = load.keys, writer.number, writer.say
    sizes = [
        f"{name} = {' … '.join(number(scale * value) for value in np.ravel(given[key]))} {unit}"
        for key, (name, scale, unit) in _LOAD_KEYS.items()
        if key in given
    ]
    line = _line_load(load)
    if load.widths:
        sizes[0] += f" · {' | '.join(map(number, load.widths))} m"
        sizes[0] = f"{sizes[0]} = {' … '.join(map(number, line))} kN/m" if line else sizes[0]
    if "axial" in given:
        sizes.append(say(_AXIAL))
    if given.get("projected"):
        shares = {round(_projection(writer, load, member), 3) for member in load.on}
        straight = not any(writer.structure.curved(writer.structure.members[member][0]) for member in load.on)
        sizes.append(say(_PROJECTED))
        if line and straight and len(shares) == 1:
            share = shares.pop()
            sloping = " … ".join(number(share * size) for size in line)
            sizes.append(say(_SLOPING(share=number(share), size=sloping)))
    if "direction" in given and "moment" not in given and not (given["direction"] == "down" and given.get("projected")):
        sizes.append(say(_DIRECTIONS[given["direction"]]))
    if "about" in given or ("moment" in given and "direction" in given):
        sizes.append(say(w.ABOUT(axis=given.get("about") or {"y": "z", "z": "y"}[given["direction"]])))
    return "; ".join(sizes)


def _place(writer: Writer, load: LoadLine) -> str:
    given = load.keys
    if "support" in given:
        places = [f"{writer.say(w.SUPPORT)} {given['support']}"]
    else:
        places = [writer.members(load.on) if load.on else writer.say(w.EVERY_SPAN)]
    signs = {"at": "=", "start": "≥", "end": "≤"}
    return "; ".join(
        places + [f"x {sign} {writer.number(given[key])} m" for key, sign in signs.items() if key in given]
    )
