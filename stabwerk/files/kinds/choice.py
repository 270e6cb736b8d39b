"""Which kinds there are, and the way from each to its structure."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from design.actions import Action
from design.calc import Text
from design.structure import Structure
from stabwerk.base import Description, InputError, LoadLine, Problem, refusal
from stabwerk.files.kinds.assembly import Assembly
from stabwerk.files.kinds.beam import Beam, build_beam
from stabwerk.files.kinds.carried import Sources
from stabwerk.files.kinds.column import Column, build_column
from stabwerk.files.kinds.frame import build_frame
from stabwerk.files.kinds.frame_keys import Frame
from stabwerk.files.kinds.gathering import gather
from stabwerk.files.kinds.joint import StepJointKind, build_step_joint
from stabwerk.files.kinds.mast import Mast, build_mast
from stabwerk.files.kinds.plausibility import doubts
from stabwerk.files.kinds.project import Project
from stabwerk.files.kinds.roof import COVERING, Roof, as_frame, left_out, own_key
from stabwerk.files.parsing import Load, unknown

Spec = Beam | Column | Frame | StepJointKind | Mast | Roof
KINDS: dict[str, type[Spec | Project]] = {
    "beam": Beam,
    "column": Column,
    "frame": Frame,
    "step-joint": StepJointKind,
    "mast": Mast,
    "roof": Roof,
    "project": Project,
}

_TITLES = {
    "beam": Text("Beam", "Träger"),
    "column": Text("Column", "Stütze"),
    "frame": Text("Frame", "Stabwerk"),
    "step-joint": Text("Step joint", "Versatz"),
    "mast": Text("Embedded mast", "Eingespannter Mast"),
    "rafter": Text("Rafter", "Sparren"),
    "couple": Text("Couple roof", "Sparrendach"),
    "collar": Text("Collar-beam roof", "Kehlbalkendach"),
    "purlin": Text("Purlin roof", "Pfettendach"),
}
_UNUSED_SITE = Text(
    "no load follows from the site, since no member is named as roof and there is no signboard or wall",
    "aus dem Standort folgt keine Last, da kein Stab als Dach benannt ist und es keine Tafel oder Wand gibt",
)


def build(spec: Spec, for_check: bool, sources: Sources) -> tuple[Structure, Description, list[Problem]]:
    """What the input describes, and warnings. Raises InputError with every mistake."""
    if not isinstance(spec, Roof):
        loads = [] if isinstance(spec, StepJointKind) else [(f"loads.{n}", load) for n, load in enumerate(spec.loads)]
        return _build(spec, Assembly(spec, spec.kind, for_check), loads, sources)
    frame, on_roof = as_frame(spec)
    assembly = Assembly(frame, "frame", for_check)
    assembly.entries.remarks += left_out(spec)
    if assembly.actions.setdefault(COVERING, Action(COVERING, "permanent")).category != "permanent":
        assembly.complain(f"actions.{COVERING}", "holds the covering, so it must be permanent")
    try:
        structure, description, warnings = _build(frame, assembly, on_roof, sources)
    except InputError as error:
        raise InputError(
            dict.fromkeys(one if one.file else replace(one, key=own_key(one.key)) for one in error.problems)
        ) from None
    title = description.title if spec.title else _TITLES[spec.type]
    return structure, replace(description, title=title, own_names=False), warnings


def _build(
    spec: Beam | Column | Frame | StepJointKind | Mast,
    assembly: Assembly,
    loads: Sequence[tuple[str, Load]],
    sources: Sources,
) -> tuple[Structure, Description, list[Problem]]:
    if assembly.for_check and spec.code is None:
        assembly.complain("code", 'is missing; a check needs "EC-DE", "EC" or "DIN"')
    gather(assembly, loads, sources)
    match spec:
        case Beam():
            structure = build_beam(spec, assembly)
        case Column():
            structure = build_column(spec, assembly)
        case Frame():
            structure = build_frame(spec, assembly)
        case StepJointKind():
            structure = build_step_joint(spec, assembly)
        case Mast():
            structure = build_mast(spec, assembly)
    if (
        spec.site
        and not (assembly.entries.figures or getattr(spec, "roof", None))
        and not any(load.reaction for _, load in loads)
    ):
        assembly.warn("site", _UNUSED_SITE)
    return structure, _describe(spec, structure, assembly), [*assembly.warnings, *doubts(structure, spec)]


def _describe(spec: Spec, structure: Structure, assembly: Assembly) -> Description:
    return Description(
        title=Text("{title}", "{title}")(title=spec.title) if spec.title else _TITLES[spec.kind],
        project=spec.project,
        position=spec.position,
        own_names=isinstance(spec, Frame),
        firm=spec.firm,
        author=spec.author,
        date=spec.date,
        self_weight=assembly.weighed,
        scenarios=dict(zip(spec.scenarios, structure.scenarios, strict=True)),
        loads=tuple(_load_line(spec, structure, load) for load in (entry.load for entry in assembly.entries.loads)),
        framed=isinstance(spec, Frame),
        derivations=tuple(assembly.entries.derivations),
        figures=assembly.entries.figures,
    )


def own_bows(spec: Spec) -> dict[str, float]:
    """The members that have a bow of their own for `analyse`."""
    members = spec.members if isinstance(spec, Frame) else {}
    return {name: member.bow for name, member in members.items() if member.bow is not None}


def section_keys(data: Mapping[str, Any], members: Sequence[str], file: str) -> list[str]:
    """The dotted keys of these members' sections, or of the section at the top."""
    if data.get("kind") == "step-joint":
        if not members:
            raise refusal("member", "say which part of the joint to size: strut, chord or both", file)
        known, prefix = ["strut", "chord"], ""
    elif data.get("kind") == "roof":
        known, prefix = ["collar"] * isinstance(data.get("collar"), dict), ""
    else:
        known, prefix = list(data["members"]) if isinstance(data.get("members"), dict) else [], "members."
    for name in members:
        if name not in known:
            raise refusal("member", unknown("member", name, known), file)
    return [f"{prefix}{name}.section" for name in members] or ["section"]


def keys_of_sections(data: Mapping[str, Any], members: Sequence[str]) -> dict[str, str]:
    """For each member, the dotted key from which it has its section."""
    if data.get("kind") == "step-joint":
        return {name: f"{name}.section" for name in members}
    if data.get("kind") == "roof":
        apart = isinstance(data.get("collar"), dict) and "section" in data["collar"]
        return {name: "collar.section" if name == "collar" and apart else "section" for name in members}
    own = data.get("members", {})
    return {name: f"members.{name}.section" if "section" in own.get(name, ()) else "section" for name in members}


def _load_line(spec: Spec, structure: Structure, load: Any) -> LoadLine:
    given = {key: getattr(load, key) for key in load.model_fields_set - {"action", "name"}}
    names = [*given.pop("member", ()), *given.pop("node", ()), *(f"span-{number}" for number in given.pop("span", ()))]
    widths: set[float] = set()
    if "area" in given and not isinstance(spec, StepJointKind):
        own = [spec.members[name].spacing for name in names] if isinstance(spec, Frame) else [None]
        widths = {width or spec.spacing or 0.0 for width in own}
    if not names and not isinstance(spec, Beam):
        names = [structure.bars[0].member]
    down = given.get("direction", "down" if isinstance(spec, Beam | Frame) else "z") == "down"
    return LoadLine(load.action, given, tuple(names), tuple(sorted(widths)), load.name, down)
