"""The sections that are drawn from the calculation records."""

from collections.abc import Iterator
from functools import lru_cache

from design.calc import UNCONFIRMED, Check, Part, Step, Text
from stabwerk.base import SITUATIONS, fixed, ratio
from stabwerk.output.plots import OwnModes
from stabwerk.output.report import words as w
from stabwerk.output.report.blocks import Block, Cell, Heading, Paragraph, Picture, Strong, Table
from stabwerk.output.report.formulas import Entry, beside, equations
from stabwerk.output.report.worked import lines_of, loading_of, opening
from stabwerk.output.report.writer import Writer
from stabwerk.output.text import Working

_OWN_MODES = Text("The member's own modes", "Eigene Knickfiguren des Stabes")
_WHERE_IT_GOVERNS = Text(
    "Each kind of check is written out where it governs. The tables at the end of this section have every member.",
    "Jeder Nachweis ist für seine maßgebende Stelle ausgeführt. Die Tabellen am Ende des Abschnitts nennen alle Stäbe.",
)
_SITUATIONS = SITUATIONS | {"persistent": Text("fundamental", "Grundkombination")}
_SHARED = (Part.MATERIAL, Part.SECTION, Part.STRENGTHS)


def materials(writer: Writer) -> Iterator[Block]:
    yield from _shared_section(writer, Part.MATERIAL, writer.say(w.MATERIALS))


def sections(writer: Writer) -> Iterator[Block]:
    yield from _shared_section(writer, Part.SECTION, writer.say(w.SECTIONS))
    yield from writer.picture("fire", w.SECTIONS)


def strengths(writer: Writer) -> Iterator[Block]:
    yield from _shared_section(writer, Part.STRENGTHS, writer.say(w.STRENGTHS))


def combinations(writer: Writer) -> Iterator[Block]:
    say = writer.say
    rules = {loading_of(writer, check): check.loading.rules for check in writer.shown}
    rows = [
        [
            f"K{number}",
            say(_SITUATIONS[key[0]]),
            key[1],
            key[2],
            "; ".join(dict.fromkeys(map(writer.cited, rules[key]))),
        ]
        for key, number in _loadings(writer).items()
    ]
    kept = [column for column in range(5) if column != 3 or any(row[3] != "–" for row in rows)]
    header = [say(w.NUMBER), say(w.SITUATION), say(w.COMBINATION), say(w.PATTERN), say(w.CLAUSE)]
    yield Heading(say(w.COMBINATIONS))
    yield Table([header[i] for i in kept], [[row[i] for i in kept] for row in rows], "llllL"[-len(kept) :])


def checks(writer: Writer) -> Iterator[Block]:
    yield Heading(writer.say(w.CHECKS))
    if len(writer.structure.members) > 1 and not writer.everything:
        yield Heading(writer.say(_WHERE_IT_GOVERNS), 4)
    modes = OwnModes(writer.structure, writer.lang)
    for check, worked in writer.workings:
        yield from _check(writer, check, worked, modes)
    if len(writer.structure.members) > 1:
        yield Heading(writer.say(w.ALL_MEMBERS), 2)
        yield from writer.picture("utilisation", w.ALL_MEMBERS)
        yield from _by_member(writer)


def _check(writer: Writer, check: Check, worked: Working, modes: OwnModes) -> Iterator[Block]:
    shared = [_groups(writer, part).get(_label(writer, check, part), {}) for part in _SHARED]
    own = [
        step
        for step in worked.lines
        if not any(_name(step) in group and step.part is part for part, group in zip(_SHARED, shared, strict=True))
    ]
    yield from opening(writer, check, f"K{_loadings(writer)[loading_of(writer, check)]}: " if check.combination else "")
    yield from (Picture(row, writer.say(_OWN_MODES)) for row in modes.figures(check, worked.origins))
    yield from lines_of(writer, check, worked, own)
    if writer.everything and len(check.by_combination) > 1:
        rows = [[writer.name(name), ratio(value, writer.lang)] for name, value in check.by_combination.items()]
        yield Table([writer.say(w.COMBINATION), writer.say(w.UTILISATION)], rows, "lr")


def _by_member(writer: Writer) -> Iterator[Block]:
    for situations in (("persistent", "serviceability"), ("accidental",), ("fire",)):
        table: dict[str, dict[str, Check]] = {}
        for check in writer.outcome.checks:
            if check.situation in situations and check.severity >= 0 and not check.id.startswith("displacement"):
                table.setdefault(check.member, {})[writer.title(check)] = check
        titles = list(dict.fromkeys(title for row in table.values() for title in row))
        for start in range(0, len(titles), 7):
            chosen = titles[start : start + 7]
            parts = {name: [row.get(title) for title in chosen] for name, row in table.items() if row.keys() & chosen}
            lengths = [
                name
                for name in ("l_ef_y", "l_ef_z")
                if any(c and c.values.get(name) for row in parts.values() for c in row)
            ]
            rows = [
                [
                    writer.member(name),
                    *(_ratio_cell(writer, check) for check in row),
                    *(
                        next((fixed(c.values[key], writer.lang) for c in row if c and c.values.get(key)), "–")
                        for key in lengths
                    ),
                ]
                for name, row in parts.items()
            ]
            header: list[Cell] = [writer.say(w.MEMBER), *chosen, *(writer.symbol(name, "m") for name in lengths)]
            yield Table(header, rows, "l" + "R" * len(chosen) + "r" * len(lengths))


def _ratio_cell(writer: Writer, check: Check | None) -> Cell:
    text = ratio(check.utilisation if check else None, writer.lang)
    return text if check is None or check.ok else Strong(writer.say(w.FAILED) if check.failure else text, True)


@lru_cache(maxsize=1)
def _loadings(writer: Writer) -> dict[tuple[str, str, str], int]:
    distinct = dict.fromkeys(loading_of(writer, check) for check in writer.shown if check.combination)
    return {key: number for number, key in enumerate(distinct, 1)}


def _label(writer: Writer, check: Check, part: Part) -> str:
    """Under which heading a check's shared values stand."""
    bar = writer.bar(check)
    classes = (
        dict(step.rule.title.arguments) for step in check.record.steps if step.rule and step.part is Part.MATERIAL
    )
    named = next((str(arguments["name"]) for arguments in classes if arguments), writer.member(check.member))
    material = bar.material.name if bar else named
    section = writer.name(bar.section_name) if bar else writer.member(check.member)
    if writer.calculation.mast and bar is None:
        material = section = writer.say(w.GROUND)
    fire = [writer.say(w.IN_FIRE)] * (check.situation == "fire")
    accident = [writer.say(SITUATIONS["accidental"])] * (check.situation == "accidental")
    if part is Part.MATERIAL:
        return ", ".join([material, *accident])
    if part is Part.SECTION:
        return ", ".join([section, *fire])
    k_mod = [f"kmod = {writer.number(check.values['k_mod'])}"] if "k_mod" in check.values else []
    return ", ".join([*dict.fromkeys((material, section)), *fire, *accident, *k_mod])


@lru_cache(maxsize=3)
def _groups(writer: Writer, part: Part) -> dict[str, dict[str, Entry]]:
    """The steps that are printed once, by heading. A symbol that differs between checks stays with each check, and so
    does the section of a taper."""
    groups: dict[str, dict[str, Entry]] = {}
    differing = set()
    for check, worked in writer.workings:
        label, bar = _label(writer, check, part), writer.bar(check)
        if part is Part.SECTION and bar and bar.taper:
            continue
        for step in (step for step in worked.lines if step.part is part):
            first = groups.setdefault(label, {}).setdefault(_name(step), (step, worked.steps, check.id))[0]
            if step._replace(symbol=first.symbol, printed=first.printed) != first or worked.rests_on_forces(step):
                differing.add((label, _name(step)))
    return {
        label: {name: entry for name, entry in group.items() if (label, name) not in differing}
        for label, group in groups.items()
    }


def _name(step: Step) -> str:
    return step.printed or step.symbol


def _shared_section(writer: Writer, part: Part, title: str) -> Iterator[Block]:
    groups = {label: group for label, group in _groups(writer, part).items() if group}
    if groups:
        yield Heading(title)
    for label, group in groups.items():
        yield Heading(label, 3)
        given_first = sorted(
            group.values(), key=lambda entry: (True, "") if entry[0].formula else (False, beside(writer, entry))
        )
        yield equations(writer, given_first)
    if any(step.rule and step.rule.basis is UNCONFIRMED for group in groups.values() for step, _, _ in group.values()):
        yield Paragraph(writer.say(w.STAR), small=True)
