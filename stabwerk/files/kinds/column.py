"""A column as a frame along Z. The section's z is X, and its y is -Y."""

from dataclasses import replace
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from design.structure import Sill, Structure, Timber
from stabwerk.base import limits
from stabwerk.files.kinds.assembly import Assembly
from stabwerk.files.kinds.loads import MemberLoads, Target
from stabwerk.files.parsing import AreaLoad, Common, MaterialField, SectionField, Table, one_of
from stabwerk.files.parsing import fields as f

_AXES = np.array([[0.0, 0, 1], [0, -1, 0], [1, 0, 0]])
_ENDS = {"pinned": (np.inf, 0.0), "fixed": (np.inf, np.inf), "free": (0.0, 0.0), "guided": (0.0, np.inf)}
# The shift and the turn of a deflection along the section's z and y, among ux, uy, uz, rx, ry, rz.
_DIRECTIONS = {"z": [0, 4], "y": [1, 3]}


class EndCondition(Table):
    type: Annotated[str, one_of("end", "pinned", "fixed", "free", "guided")] | None = None
    shift: f.Shift | None = None
    turn: f.Turn | None = None


class ColumnEnd(EndCondition):
    y: Annotated[EndCondition, f.short_for(EndCondition, "type")] | None = None
    z: Annotated[EndCondition, f.short_for(EndCondition, "type")] | None = None


class Brace(Table):
    at: f.Length
    direction: Annotated[str, one_of("direction", "y", "z", "both")]
    stiffness: f.Shift = float("inf")
    survives_fire: f.Flag = True


class Step(Table):
    at: f.Length
    section: SectionField


class SillTable(Table):
    material: MaterialField
    along_grain: Annotated[Any, one_of("side", "b", "h")]


class Column(Common):
    kind: Literal["column"]
    height: f.Length
    base: Annotated[ColumnEnd, f.short_for(ColumnEnd, "type")] | None = None
    top: Annotated[ColumnEnd, f.short_for(ColumnEnd, "type")] | None = None
    braces: Annotated[list[Brace], Field(max_length=limits.SPANS)] = []
    steps: Annotated[list[Step], Field(max_length=limits.SPANS)] = []
    sill: SillTable | None = None
    spacing: f.Spacing | None = None
    loads: Annotated[list[AreaLoad], Field(max_length=limits.LOADS)] = []


def build_column(spec: Column, assembly: Assembly) -> Structure:
    height, inner = spec.height, {}
    for table in ("braces", "steps"):
        for index, given in enumerate(getattr(spec, table)):
            if given.at > height * (1 + 1e-6 if table == "braces" else 1 - 1e-3):
                assembly.complain(
                    f"{table}.{index}.at", f"{given.at:g} m lies off the column, which is {height:g} m high"
                )
            else:
                inner[round(given.at / height, 6)] = given.at
    places = np.array([0.0, *sorted(at for share, at in inner.items() if 0 < share < 1), height])
    if spec.steps and isinstance(spec.section, tuple):
        assembly.complain("steps", "do not go with a list of sections; use one of the two")
    steps = sorted(spec.steps, key=lambda step: step.at)
    bars = [
        assembly.bar(
            "column",
            length=height,
            offset=float(at),
            section=next((s.section for s in steps[::-1] if s.at <= at + 1e-6 * height), None),
        )
        for at in places[:-1]
    ]
    plane = not all(bar.section.I_z for bar in bars)
    names = ["base", *(f"at-{at:.8g}" for at in places[1:-1]), "top"]
    nodes = assembly.frame.add_nodes(np.outer(places, [0, 1] if plane else [0, 0, 1]), names)
    assembly.add_bars(bars, nodes[:-1], nodes[1:], np.diff(places).tolist())
    lasting, burning = np.zeros((2, len(places), 6))
    lasting[0], lasting[-1] = _end(spec.base), _end(spec.top)
    lasting[0, 2] = np.inf
    if not lasting[:, 5].any():
        lasting[0, 5] = np.inf
    for brace in spec.braces:
        node = np.abs(places - brace.at).argmin()
        for direction in "yz" if brace.direction == "both" else brace.direction:
            (lasting if brace.survives_fire else burning)[node, _DIRECTIONS[direction][0]] += brace.stiffness
    ux, uy, uz, rx, ry, rz = (lasting + burning).T
    assembly.frame.add_supports(nodes, ux=ux, uy=uy, uz=uz, rx=rx, ry=ry, rz=rz)
    add_upright_loads(assembly, Target("column", range(len(bars)), places.tolist(), _AXES, spec.spacing, plane))
    if spec.sill and assembly.for_check and not isinstance(spec.sill.material, Timber):
        assembly.complain("sill.material", "must be timber")
    structure = assembly.structure(sill=spec.sill and Sill(spec.sill.material, spec.sill.along_grain))
    return replace(structure, supports_in_fire=lasting) if burning.any() and not plane else structure


def upright(name: str, height: float, spacing: float | None) -> Target:
    return Target(name, [0], [0, height], _AXES, spacing, plane=False)


def add_upright_loads(assembly: Assembly, target: Target) -> None:
    loads = MemberLoads(assembly, "z", at_end=True)
    for entry in assembly.plain_loads():
        if magnitude := loads.magnitude(entry.load, entry.key, set()):
            loads.add(entry, magnitude, target)


def _end(end: ColumnEnd | None) -> np.ndarray:
    """An end that is held sideways in both directions, or clamped, is held against twisting too."""
    end = end or ColumnEnd.model_construct()
    stiffness = np.zeros(6)
    for direction, slots in _DIRECTIONS.items():
        shift, turn = _ENDS["pinned"]
        for given in filter(None, (end, getattr(end, direction))):
            shift, turn = _ENDS[given.type] if given.type else (shift, turn)
            shift, turn = shift if given.shift is None else given.shift, turn if given.turn is None else given.turn
        stiffness[slots] = shift, turn
    stiffness[5] = np.inf if stiffness[:2].all() or stiffness[3:5].all() else 0
    return stiffness
