"""A continuous beam as a frame along X."""

from dataclasses import replace
from typing import Annotated, Any, Literal

import numpy as np
from pydantic import Field

from design.structure import Bar, Bearing, Notch, Structure, Timber
from design.structure.sections import Rectangle
from stabwerk.base import limits
from stabwerk.files.kinds.assembly import Assembly
from stabwerk.files.kinds.bearings import BearingKeys, SupportKeys, bearing_of
from stabwerk.files.kinds.entries import Entry
from stabwerk.files.kinds.floor import vibration_of
from stabwerk.files.kinds.loads import MemberLoads, Target, leaves_the_plane
from stabwerk.files.parsing import AreaLoad, Common, Measure, Table, VibrationTable, one_of
from stabwerk.files.parsing import fields as f
from stabwerk.files.parsing import quantities as q

_AXES = np.diag([1.0, -1.0, -1.0])


class BeamSupport(SupportKeys):
    type: Annotated[str, one_of("support", "pinned", "roller", "fixed", "free")] | None = None
    uz: f.Shift | None = None
    ry: f.Turn | None = None


class BeamLoad(AreaLoad):
    span: Annotated[list[f.Count], f.Several, Field(min_length=1)] | None = None
    support: f.Count | None = None
    settlement: f.Movement | None = None


class NotchTable(Table):
    end: Annotated[str, one_of("end", "left", "right", "both")] = "both"
    depth: f.Size
    distance: f.Size
    taper: Annotated[float, Measure(q.NUMBER, within=(0, 50))] = 0.0
    side: Annotated[Any, one_of("side", "bottom", "top")] = "bottom"


class Beam(BearingKeys, Common):
    kind: Literal["beam"]
    spans: Annotated[list[f.Length], f.Several, Field(min_length=1, max_length=limits.SPANS)]
    spacing: f.Spacing | None = None
    supports: list[Annotated[BeamSupport, f.short_for(BeamSupport, "type")]] | None = None
    hinges: Annotated[list[f.Place], f.Several, Field(max_length=limits.SPANS)] = []
    notches: Annotated[list[NotchTable], Field(max_length=2)] = []
    vibration: VibrationTable | None = None
    loads: Annotated[list[BeamLoad], Field(max_length=limits.LOADS)] = []


def build_beam(spec: Beam, assembly: Assembly) -> Structure:
    count = len(spec.spans)
    bar = assembly.bar("span-1", length=sum(spec.spans))
    plane = not (any(leaves_the_plane(entry.load) for entry in assembly.plain_loads()) and bar.section.I_z)
    places = np.append(0, np.cumsum(spec.spans))
    if min(spec.spans) < 1e-6 * places[-1]:
        assembly.complain("spans", "one span is next to nothing beside the others")
        assembly.stop_if_wrong()
    targets = _add_spans(spec, assembly, bar, places, plane)
    supports = spec.supports or [BeamSupport.model_construct()] * (count + 1)
    if len(supports) != count + 1:
        assembly.complain("supports", f"needs {count + 1} entries, one for each span end, but has {len(supports)}")
        supports = [BeamSupport.model_construct()] * (count + 1)
    held, anchors = _add_supports(assembly, supports)
    for place, support in zip(places, supports, strict=True):
        if (support.type == "fixed" or support.ry) and np.isclose(spec.hinges, place, atol=1e-4 * places[-1]).any():
            assembly.complain("hinges", f"the support at {place:g} m holds the turn, so a hinge must lie beside it")
    loads = MemberLoads(assembly, "down", at_end=False)
    for entry in assembly.plain_loads():
        _add_load(assembly, loads, entry, targets, held, anchors)
    bearings = _bearings(spec, assembly, supports, held)
    if bearings and max(bearing.length for bearing in bearings.values()) > 2 * min(spec.spans):
        assembly.complain("bearing_length", "is longer than the spans beside it")
    lost = np.array([[not support.survives_fire] for support in supports])
    return assembly.structure(
        lost if lost.any() else None,
        bearings=bearings,
        notches=_notches(spec, assembly, held),
        vibration=spec.vibration and vibration_of(spec.vibration, {t.name: spec.spacing for t in targets}, assembly),
        # Only a support holds the beam sideways.
        loose=frozenset(range(count + 1, len(assembly.bars) + 1) if plane else ()),
    )


def _add_spans(spec: Beam, assembly: Assembly, bar: Bar, places: np.ndarray, plane: bool) -> list[Target]:
    """The supports are the first nodes, and the hinges between them follow."""
    near, hinges = 1e-4 * places[-1], sorted(spec.hinges)
    if hinges and min(np.diff([0, *hinges, places[-1]])) < near:
        assembly.complain(
            "hinges", f"expected different places between 0 and {places[-1]:g} m, counted from the left end"
        )
        hinges = []
    inner = [x for x in hinges if np.abs(places - x).min() >= near]
    names = [*(f"support-{i}" for i in range(1, len(places) + 1)), *(f"hinge-{i}" for i in range(1, len(inner) + 1))]
    at = np.append(places, inner)
    assembly.frame.add_nodes(np.outer(at, [1, 0] if plane else [1, 0, 0]), names)
    row, targets = np.argsort(at), []
    bars: list[Bar] = []
    for span, length in enumerate(spec.spans):
        cuts = [0.0, *(x - places[span] for x in inner if places[span] < x < places[span + 1]), length]
        taper = bar.taper and replace(bar.taper, start=float(places[span]))
        own = range(len(bars), len(bars) + len(cuts) - 1)
        bars += [replace(bar, member=f"span-{span + 1}", offset=float(x), taper=taper) for x in cuts[:-1]]
        targets.append(Target(bars[-1].member, own, cuts, _AXES, spec.spacing, plane))
    hinged = [any(abs(x - hinge) < near for hinge in hinges) for x in at[row[1:]]]
    lengths = [float(size) for target in targets for size in np.diff(target.limits)]
    assembly.add_bars(bars, row[:-1], row[1:], lengths, joint_end=np.where(hinged, 0, np.inf))
    return targets


def _bearings(spec: Beam, assembly: Assembly, supports: list[BeamSupport], held: list[bool]) -> dict[int, Bearing]:
    bearings = {}
    for node, support in enumerate(supports):
        if held[node] and (bearing := bearing_of(support, f"supports.{node}", assembly, spec)):
            bearings[node] = bearing
        for name in ("hanger", "bearing_width", "bearing_strength"):
            if getattr(support, name) and not held[node]:
                assembly.complain(f"supports.{node}.{name}", "needs a support that holds the beam up; remove it here")
    return bearings


def _add_supports(assembly: Assembly, supports: list[BeamSupport]) -> tuple[list[bool], int]:
    """Which nodes are held up, and how many are held along the beam. Every support is a fork."""
    up = [(0.0 if s.type == "free" else np.inf) if s.uz is None else s.uz for s in supports]
    turn = [(np.inf if s.type == "fixed" else 0.0) if s.ry is None else s.ry for s in supports]
    held = [stiffness > 0 for stiffness in up]
    along = [support.type in ("pinned", "fixed") for support in supports]
    if not any(along):
        along[held.index(True) if any(held) else 0] = True
    fork = np.where(held, np.inf, 0)
    clamp = np.where(np.array(turn) > 0 if sum(held) == 1 else np.array(turn) == np.inf, np.inf, 0)
    assembly.frame.add_supports(
        range(len(up)), ux=np.where(along, np.inf, 0), uy=fork, uz=up, rx=fork, ry=turn, rz=clamp
    )
    for node, support in enumerate(supports):
        assembly.let_lift(node, support.lifts, support.gap, held[node], f"supports.{node}")
    return held, sum(along)


def _add_load(
    assembly: Assembly,
    loads: MemberLoads,
    entry: Entry,
    targets: list[Target],
    held: list[bool],
    anchors: int,
) -> None:
    key, load = entry.key, entry.load
    if load.model_fields_set & {"support", "settlement"}:
        if load.model_fields_set - {"name"} != {"action", "support", "settlement"} or load.support is None:
            assembly.complain(key, "a settlement takes just action, support and settlement")
        elif load.support > len(held) or not held[load.support - 1]:
            assembly.complain(f"{key}.support", "names no support; count the span ends from 1")
        else:
            case = assembly.case(load.action, f"support-{load.support}")
            assembly.frame.add_settlements(load.support - 1, uz=-(load.settlement or 0), case=case)
        return
    magnitude = loads.magnitude(load, key, {"span"})
    if load.span and (max(load.span) > len(targets) or len(set(load.span)) < len(load.span)):
        assembly.complain(f"{key}.span", f"expected different numbers from 1 to {len(targets)}")
    elif magnitude == "axial" and anchors > 1:
        assembly.complain(f"{key}.axial", 'would go straight into the supports; make all but one of them "roller"')
    elif magnitude == "axial" and load.span is None and load.at is None:
        loads.add(entry, magnitude, targets[-1], "axial")
        opposite = load.model_copy(update={"axial": -(load.axial or 0), "at": 0.0})
        loads.add(entry._replace(load=opposite), magnitude, targets[0], "axial")
    elif magnitude:
        for number in load.span or range(1, len(targets) + 1):
            loads.add(entry, magnitude, targets[number - 1])


def _notches(spec: Beam, assembly: Assembly, held: list[bool]) -> dict[int, Notch]:
    notches, bar = {}, assembly.bars[0]
    for index, given in enumerate(spec.notches):
        key = f"notches.{index}"
        if assembly.for_check and not (isinstance(bar.section, Rectangle) and isinstance(bar.material, Timber)):
            assembly.complain(key, "notches are covered for rectangular timber only")
        elif given.depth >= (depth := min(one.h for one in bar.taper.sections) if bar.taper else bar.section.h) > 0:
            assembly.complain(
                f"{key}.depth", f"is what is cut away, so it must be less than the beam's depth of {depth:g} m"
            )
        if given.distance > min(spec.spans[0], spec.spans[-1]) / 2:
            assembly.complain(f"{key}.distance", "reaches past the middle of the span")
        for node in {"left": [0], "right": [len(held) - 1], "both": [0, len(held) - 1]}[given.end]:
            if not held[node] or node in notches:
                assembly.complain(f"{key}.end", "must name a supported end of the beam, once")
            notches[node] = Notch(given.depth, given.distance, given.taper, given.side)
    return notches
