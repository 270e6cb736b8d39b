"""The keys of a plane or space frame."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from stabwerk.base import limits
from stabwerk.files.kinds.as_built import BuiltKeys, Point
from stabwerk.files.kinds.bearings import SupportKeys
from stabwerk.files.kinds.joint import FrameJoint
from stabwerk.files.parsing import (
    AreaLoad,
    Common,
    Measure,
    Table,
    VibrationTable,
    choose,
    named_or,
    one_of,
    one_or_two,
)
from stabwerk.files.parsing import fields as f
from stabwerk.files.parsing import quantities as q

_Joint = Annotated[float, named_or("joint", {"hinge": 0.0, "rigid": float("inf")}, Measure(q.TURNING, "0+"))]


class Hinges(Table):
    start: _Joint = float("inf")
    end: _Joint = float("inf")


def _hinges(given: Any) -> Any:
    return (
        {choose("end", end, ("start", "end")): 0 for end in f.listed(given)} if isinstance(given, list | str) else given
    )


class Member(BuiltKeys):
    nodes: tuple[f.NodeName, f.NodeName]
    hinges: (
        Annotated[Hinges, BeforeValidator(_hinges, json_schema_input_type=list[Literal["start", "end"]] | Hinges)]
        | None
    ) = None
    bedding: Annotated[tuple[float, ...], one_or_two(Measure(q.STRESS, "0+"))] | None = None
    roll: f.Rotation = 0.0
    z_towards: tuple[f.Number, f.Number, f.Number] | None = None
    spacing: f.Spacing | None = None
    bow: f.Fraction | None = None


class Support(SupportKeys):
    type: Annotated[Any, one_of("support", "pinned", "roller", "fixed")] = None
    ux: f.Shift | None = None
    uy: f.Shift | None = None
    uz: f.Shift | None = None
    rx: f.Turn | None = None
    ry: f.Turn | None = None
    rz: f.Turn | None = None
    warping: Annotated[str, one_of("restraint", "fixed", "free")] | None = None
    angle: f.Rotation = 0.0
    birdsmouth: f.Size | None = None


class FrameLoad(AreaLoad):
    member: Annotated[list[f.MemberName], f.Several, Field(min_length=1)] | None = None
    node: Annotated[list[f.NodeName], f.Several, Field(min_length=1)] | None = None
    projected: f.Flag = False
    Fx: f.Force | None = None
    Fy: f.Force | None = None
    Fz: f.Force | None = None
    Mx: f.Moment | None = None
    My: f.Moment | None = None
    Mz: f.Moment | None = None
    ux: f.Movement | None = None
    uy: f.Movement | None = None
    uz: f.Movement | None = None
    rx: f.Rotation | None = None
    ry: f.Rotation | None = None
    rz: f.Rotation | None = None


class DisplacementTable(Table):
    vertical: f.Size | None = None
    horizontal: f.Size | None = None


class OutOfPlane(Table):
    held: list[f.NodeName] = []
    free: list[f.NodeName] = []


class Frame(Common):
    kind: Literal["frame"]
    nodes: Annotated[dict[str, Point], Field(min_length=2, max_length=limits.NODES)]
    members: Annotated[dict[str, Member], Field(min_length=1, max_length=limits.MEMBERS)]
    supports: dict[f.NodeName, Annotated[Support, f.short_for(Support, "type")]] = {}
    spacing: f.Spacing | None = None
    roof: Annotated[list[f.MemberName], f.Several] = []
    walls: Annotated[list[f.MemberName], f.Several] = []
    maintenance: f.Flag = False
    displacement: DisplacementTable | None = None
    out_of_plane: OutOfPlane | None = None
    vibration: VibrationTable | None = None
    joints: Annotated[list[FrameJoint], Field(max_length=limits.NODES)] = []
    loads: Annotated[list[FrameLoad], Field(max_length=limits.LOADS)] = []
