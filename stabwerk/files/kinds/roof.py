"""A rafter, or a couple, collar-beam or purlin roof, as the frame that it stands for."""

import itertools
import math
from collections.abc import Iterator
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from design.calc import NotChecked, Text
from design.checks.common import topics
from design.structure import EdgeRestraint
from stabwerk.base import InputError, Problem, limits
from stabwerk.files.kinds.entries import changed
from stabwerk.files.kinds.frame_keys import DisplacementTable, Frame, FrameLoad, Hinges, Member, Support
from stabwerk.files.parsing import Common, Layers, Measure, MemberKeys, one_of, one_or_two, unknown
from stabwerk.files.parsing import fields as f
from stabwerk.files.parsing import quantities as q

COVERING = "g"
# In m: places nearer than this are one.
_APART = 0.05
# Battens and bracing hold the top edge, so the bottom one can still tip where the rafter hogs.
_BATTENS = EdgeRestraint(None, "top")
# What holds or helps the rafters does not hold the collar.
_OF_RAFTERS = ("lateral_restraint", "load_height", "buckling", "bracing", "camber", "load_sharing")
_COVERING = Text("covering", "Dachaufbau")
_NO_BIRDSMOUTH = Text(
    "no birdsmouth is given, so the rafters count as uncut at their supports",
    "keine Kerve angegeben; die Sparren gelten an den Auflagern als ungeschwächt",
    advice=Text("; set birdsmouth", "; birdsmouth setzen"),
)


class Collar(MemberKeys):
    height: f.Length


def _as_layers(given: Any) -> Any:
    return given if isinstance(given, list) else [{"area": given}]


class Roof(Common):
    kind: Literal["roof"]
    type: Annotated[str, one_of("type", "rafter", "couple", "collar", "purlin")]
    pitch: Annotated[float, Measure(q.ANGLE, within=(0, 80))]
    width: f.Length
    spacing: f.Spacing
    covering: Annotated[Layers, BeforeValidator(_as_layers, json_schema_input_type=float | str | Layers)]
    overhang: Annotated[tuple[float, ...], one_or_two(Measure(q.LENGTH, "0+", (0, 5)))] = (0.0,)
    purlins: Annotated[list[f.Length], f.Several, Field(max_length=limits.SPANS)] = []
    ridge: f.Flag | None = None
    collar: (
        Annotated[
            Collar,
            BeforeValidator(
                lambda given: given if isinstance(given, dict) else {"height": given},
                json_schema_input_type=float | str | Collar,
            ),
        ]
        | None
    ) = None
    birdsmouth: f.Size | None = None
    maintenance: f.Flag = True
    displacement: DisplacementTable | None = None
    loads: Annotated[list[FrameLoad], Field(max_length=limits.LOADS)] = []

    @property
    def run(self) -> float:
        """From the left eaves to the ridge, in plan."""
        return self.width if self.type == "rafter" else self.width / 2

    @property
    def slope(self) -> float:
        return math.tan(math.radians(self.pitch))


def as_frame(spec: Roof) -> tuple[Frame, list[tuple[str, FrameLoad]]]:
    """With its loads and their keys. Raises InputError."""
    if problems := [Problem(*mistake) for mistake in _mistakes(spec)]:
        raise InputError(problems)
    nodes, members = _rafters(spec)
    rafters = list(members)
    if spec.collar:
        ends = tuple(
            next(
                name
                for name, (x, z) in nodes.items()
                if abs(z - _collar_height(spec)) < 1e-9 and (x < spec.run) is left
            )
            for left in (True, False)
        )
        own = {name: getattr(spec.collar, name) for name in spec.collar.model_fields_set - {"height"}}
        members["collar"] = Member.model_construct(nodes=ends, hinges=Hinges.model_construct(start=0.0, end=0.0), **own)
    held = {
        name: "roller" for name in nodes if name.startswith("purlin") or (name == "ridge" and _on_ridge_purlin(spec))
    }
    held |= {"eaves-left": "pinned", "eaves-right": "roller" if spec.type == "rafter" else "pinned"}
    frame = Frame.model_construct(
        **{
            name: getattr(spec, name)
            for name in (*Common.model_fields, "spacing", "maintenance", "displacement")
            if name not in _OF_RAFTERS
        },
        kind="frame",
        nodes=nodes,
        members=members,
        supports={name: Support.model_construct(type=kind, birdsmouth=spec.birdsmouth) for name, kind in held.items()},
        roof=rafters,
    )
    single = len(spec.covering) == 1 and spec.covering[0].model_fields_set == {"area"}
    size: dict[str, Any] = (
        {"area": (spec.covering[0].area,), "name": _COVERING} if single else {"layers": spec.covering}
    )
    loads = [("covering", FrameLoad.model_construct(action=COVERING, member=rafters, **size))]
    for index, load in enumerate(spec.loads):
        for what, known in (("member", members), ("node", nodes)):
            names = (name for name in getattr(load, what) or () if name not in known)
            problems += (Problem(f"loads.{index}.{what}", unknown(what, name, known)) for name in names)
        loads.append((f"loads.{index}", load if load.member or load.node else changed(load, member=rafters)))
    if problems:
        raise InputError(problems)
    return frame, loads


def left_out(spec: Roof) -> list[NotChecked]:
    seated = spec.type in ("rafter", "purlin") and spec.pitch and not spec.birdsmouth
    return [NotChecked(topics.BIRDSMOUTH, "", _NO_BIRDSMOUTH)] * bool(seated)


def own_key(key: str) -> str:
    """The roof's key for one of its frame."""
    first, *rest = key.split(".")
    if first == "supports":
        return "birdsmouth"
    if first == "members":
        return ".".join(rest) if rest[0] == "collar" else rest[1] if rest[1:] else "width"
    return {"roof": "pitch", "covering": "covering"}.get(key, key)


def _mistakes(spec: Roof) -> Iterator[tuple[str, str]]:
    if spec.type != "rafter" and spec.pitch < 5:
        yield "pitch", f"a {spec.type} roof needs 5° or more"
    if (spec.type == "collar" and not spec.collar) or (spec.collar and spec.type not in ("collar", "purlin")):
        yield (
            "collar",
            "gives the height of the collar above the eaves; a collar roof needs it, and a purlin roof may have it",
        )
    elif spec.collar and not _APART < spec.collar.height / (spec.slope or 1) < spec.run - _APART:
        yield "collar", f"must lie between the eaves and the ridge, which is {spec.run * spec.slope:.3g} m above them"
    if spec.purlins and spec.type not in ("rafter", "purlin"):
        yield "purlins", 'go with type = "rafter" or "purlin"'
    elif any(far - near < _APART for near, far in itertools.pairwise([0, *sorted(spec.purlins), spec.run])):
        yield "purlins", f"expected different places between 0 and {spec.run:g} m, in plan from the eaves"
    if spec.ridge is not None and spec.type != "purlin":
        yield "ridge", 'goes with type = "purlin"'
    elif spec.ridge is False and not spec.purlins:
        yield "ridge", 'without any purlin this is type = "couple"'
    if any(0 < size < _APART for size in spec.overhang):
        yield "overhang", f"must be 0, or {_APART:g} m or more"


def _on_ridge_purlin(spec: Roof) -> bool:
    return spec.type == "purlin" and spec.ridge is not False


def _collar_height(spec: Roof) -> float:
    """One that lies at a purlin joins the rafter there."""
    assert spec.collar
    x = spec.collar.height / spec.slope
    return next((place for place in spec.purlins if abs(place - x) < _APART), x) * spec.slope


def _rafters(spec: Roof) -> tuple[dict[str, list[float]], dict[str, Member]]:
    """Every member runs towards +X. A single `overhang` of a single rafter is at its foot."""
    inner = {x: "purlin-{side}" + f"-{n}" * (len(spec.purlins) > 1) for n, x in enumerate(sorted(spec.purlins), 1)}
    if spec.collar and not any(math.isclose(x * spec.slope, _collar_height(spec)) for x in inner):
        inner[_collar_height(spec) / spec.slope] = "collar-{side}"
    places = dict(sorted(({0.0: "eaves-{side}"} | inner).items()))
    foot, other = spec.overhang[0], spec.overhang[-1] * (spec.type != "rafter" or len(spec.overhang) == 2)
    left = {name.format(side="left"): [x, x * spec.slope] for x, name in ({-foot: "tip-{side}"} | places).items()}
    if spec.type == "rafter":
        upper = {spec.run + other: "tip-right"} | {spec.run: "eaves-right"}
        nodes = {name.replace("purlin-left", "purlin"): point for name, point in left.items()}
        nodes |= {name: [x, x * spec.slope] for x, name in sorted(upper.items())}
        return nodes, _members(spec, "rafter", list(nodes))
    ridge = {"ridge": [spec.run, spec.run * spec.slope]}
    from_top = sorted(({-other: "tip-{side}"} | places).items(), reverse=True)
    right = {name.format(side="right"): [spec.width - x, x * spec.slope] for x, name in from_top}
    return left | ridge | right, _members(spec, "rafter-left", [*left, *ridge]) | _members(
        spec, "rafter-right", [*ridge, *right]
    )


def _members(spec: Roof, name: str, nodes: list[str]) -> dict[str, Member]:
    defaults: dict[str, Any] = {"lateral_restraint": _BATTENS, "load_height": "top"}
    pairs, members = list(itertools.pairwise(nodes)), {}
    spans = [pair for pair in pairs if not any(node.startswith("tip") for node in pair)]
    if name == "rafter-right":
        spans.reverse()
    for pair in pairs:
        tip = next((node for node in pair if node.startswith("tip")), None)
        own = tip.replace("tip", "overhang") if tip else name + f"-{spans.index(pair) + 1}" * (len(spans) > 1)
        members[own] = Member.model_construct(
            nodes=pair,
            hinges=Hinges.model_construct(end=0.0) if pair[1] == "ridge" else None,
            **defaults | {key: getattr(spec, key) for key in _OF_RAFTERS if getattr(spec, key) is not None},
        )
    return members
