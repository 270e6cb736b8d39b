"""Step joints: by themselves, as a pinned strut, or at the nodes of a frame."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from design.checks.timber import joint_eccentricity
from design.structure import Bar, StepJoint, Structure
from stabwerk.base import limits
from stabwerk.files.kinds.assembly import Assembly
from stabwerk.files.kinds.entries import Entry
from stabwerk.files.parsing import Common, MaterialField, Measure, SectionField, Table, one_of, one_or_two
from stabwerk.files.parsing import fields as f
from stabwerk.files.parsing import quantities as q


class JointKeys(Table):
    type: Annotated[Any, one_of("type", "front", "heel", "double")]
    depth: Annotated[tuple[float, ...], one_or_two(Measure(q.LENGTH, "+", (0.002, 1)))]
    heel_length: Annotated[tuple[float, ...], one_or_two(Measure(q.LENGTH, "+", (0.01, 10)))]
    both_sides: f.Flag = False


class FrameJoint(JointKeys):
    node: f.NodeName
    strut: f.MemberName
    chord: f.MemberName


class Chord(Table):
    section: SectionField
    material: MaterialField | None = None


class Strut(Chord):
    length: f.Length


class StrutLoad(Table):
    action: f.ActionName
    name: f.FreeText = ""
    axial: f.Force


class StepJointKind(Common, JointKeys):
    kind: Literal["step-joint"]
    angle: Annotated[float, Measure(q.ANGLE, within=(5, 85))]
    strut: Strut
    chord: Chord
    loads: Annotated[list[StrutLoad], Field(max_length=limits.LOADS_ON_A_MEMBER)] = []


def build_step_joint(spec: StepJointKind, assembly: Assembly) -> Structure:
    for key in ("section", "self_weight", "camber", "deflection", "imperfections"):
        if getattr(spec, key):
            assembly.complain(key, "does not apply to a step joint; [strut] and [chord] hold the sections")
    strut, chord = (
        assembly.bar(name, section=part.section, material=part.material)
        for name, part in (("strut", spec.strut), ("chord", spec.chord))
    )
    joint = _joint(
        spec,
        assembly,
        "",
        StepJoint("joint", 0, 0, None, "front", math.radians(spec.angle), (), (), chord),
        strut,
    )
    offset = -joint_eccentricity(joint, strut.section.h)
    assembly.frame.add_nodes([(0, 0), (spec.strut.length, 0)], ["joint", "far end"])
    assembly.add_bars([replace(strut, eccentricity=(offset, offset))], 0, 1, [spec.strut.length])
    assembly.frame.add_supports(0, "pinned")
    assembly.frame.add_supports(1, "roller")
    assembly.entries.loads += (Entry(f"loads.{index}", load) for index, load in enumerate(spec.loads))
    for entry in assembly.plain_loads():
        assembly.frame.add_node_loads(1, Fx=-entry.load.axial, case=assembly.case(entry.load.action, ""))
    return assembly.structure(joints=(joint,))


def joints_in_frame(
    given_joints: Sequence[FrameJoint],
    ends: Mapping[str, tuple[str, str]],
    node_names: Iterable[str],
    assembly: Assembly,
    axes: np.ndarray,
) -> tuple[StepJoint, ...]:
    """Also gives each strut its eccentricity. `ends` are each member's nodes, and `axes` its x, y and z."""
    members, nodes, joints = {n: i for i, n in enumerate(ends)}, {n: i for i, n in enumerate(node_names)}, []
    for index, given in enumerate(given_joints):
        key, strut, chord = f"joints.{index}", members[given.strut], members[given.chord]
        apart = [name for name in ("strut", "chord") if given.node not in ends[getattr(given, name)]]
        for name in apart:
            assembly.complain(f"{key}.{name}", f"does not end at the node {given.node}")
        if apart:
            continue
        end = ends[given.strut].index(given.node)
        cosine = float(axes[strut, 0] @ axes[chord, 0]) * (1 - 2 * end)
        angle = math.acos(min(abs(cosine), 1))
        if not 5 <= math.degrees(angle) <= 85:
            assembly.complain(
                key, f"strut and chord meet at {math.degrees(angle):.1f}°, and a step joint needs 5° to 85°"
            )
            continue
        if abs(axes[strut, 1] @ axes[chord, 1]) < 0.999:
            assembly.complain(key, "strut and chord must have their depths in the plane in which they meet")
        name = f"{given.strut}/{given.node}"
        blank = StepJoint(name, nodes[given.node], strut, chord, "front", angle, (), (), assembly.bars[chord])
        joints.append(joint := _joint(given, assembly, f"{key}.", blank, assembly.bars[strut]))
        towards_heel = -math.copysign(1, cosine * (axes[strut, 2] @ axes[chord, 0]))
        offsets = list(assembly.bars[strut].eccentricity)
        offsets[end] = towards_heel * joint_eccentricity(joint, assembly.bars[strut].section.h)
        assembly.bars[strut] = replace(assembly.bars[strut], eccentricity=(offsets[0], offsets[1]))
    return tuple(joints)


def _joint(given: JointKeys, assembly: Assembly, prefix: str, blank: StepJoint, strut: Bar) -> StepJoint:
    count, chord = 2 if given.type == "double" else 1, blank.chord_bar
    if len(given.depth) != count:
        assembly.complain(f"{prefix}depth", "a double notch has two depths, [front, heel]; the others have one")
    if len(given.heel_length) > count:
        assembly.complain(f"{prefix}heel_length", "only a double notch has two heel lengths")
    if assembly.for_check and not all(
        b.section.shape == "rectangle" and b.section.parts == 1 and b.material.kind == "timber" for b in (strut, chord)
    ):
        assembly.complain(f"{prefix}strut", "a step joint needs rectangular timber for both strut and chord")
    elif max(given.depth) * (1 + given.both_sides) >= chord.section.h > 0:
        assembly.complain(f"{prefix}depth", f"the notch cuts through the chord, which is {chord.section.h:g} m deep")
    elif given.depth[-1] / (1 if given.type == "front" else math.cos(blank.angle)) > strut.section.h > 0:
        assembly.complain(f"{prefix}depth", f"the face is larger than the strut, which is {strut.section.h:g} m deep")
    depths, heels = ((values * 2)[:count] for values in (given.depth, given.heel_length))
    return replace(blank, type=given.type, depths=depths, heel_lengths=heels, both_sides=given.both_sides)
