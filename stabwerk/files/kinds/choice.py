"""Which kinds there are, and the way from each to its structure."""

from collections.abc import Mapping, Sequence
from typing import Any

from design.calc import Text
from design.structure import Structure
from stabwerk.base import Description, LoadLine, Problem, refusal
from stabwerk.files.kinds.assembly import Assembly, weight_action
from stabwerk.files.kinds.beam import Beam, build_beam
from stabwerk.files.kinds.column import Column, build_column
from stabwerk.files.kinds.frame import Frame, build_frame
from stabwerk.files.kinds.joint import StepJointKind, build_step_joint
from stabwerk.files.kinds.mast import Mast, build_mast
from stabwerk.files.kinds.plausibility import doubts
from stabwerk.files.parsing import unknown

Spec = Beam | Column | Frame | StepJointKind | Mast
KINDS: dict[str, type[Spec]] = {
    "beam": Beam,
    "column": Column,
    "frame": Frame,
    "step-joint": StepJointKind,
    "mast": Mast,
}

_TITLES = {
    "beam": Text("Beam", "Träger"),
    "column": Text("Column", "Stütze"),
    "frame": Text("Frame", "Stabwerk"),
    "step-joint": Text("Step joint", "Versatz"),
    "mast": Text("Embedded mast", "Eingespannter Mast"),
}


def build(spec: Spec, for_check: bool) -> tuple[Structure, list[Problem]]:
    """What the input describes, and warnings. Raises InputError with every mistake."""
    assembly = Assembly(spec, spec.kind, for_check)
    if for_check and spec.code is None:
        assembly.complain("code", 'is missing; a check needs "EC-DE", "EC" or "DIN"')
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
    return structure, [*assembly.warnings, *doubts(structure, spec)]


def describe(spec: Spec, structure: Structure) -> Description:
    return Description(
        title=Text("{title}", "{title}")(title=spec.title) if spec.title else _TITLES[spec.kind],
        project=spec.project,
        position=spec.position,
        own_names=isinstance(spec, Frame),
        firm=spec.firm,
        author=spec.author,
        date=spec.date,
        self_weight=weight_action(spec),
        scenarios={name: tuple(actions) for name, actions in spec.scenarios.items()},
        loads=tuple(_load_line(spec, structure, load) for load in spec.loads),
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
