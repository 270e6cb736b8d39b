"""A plane or space frame."""

import numpy as np

from design.calc import Text
from design.structure import Bearing, Structure, Timber, as_if_uncut, switched_from_joint_to_joint
from fem.model import BEND_Y, BEND_Z, SPACE, VERTICAL, space_axes
from stabwerk.files.kinds.as_built import add_ends, curved_length, joints_of
from stabwerk.files.kinds.assembly import Assembly
from stabwerk.files.kinds.bearings import bearing_of
from stabwerk.files.kinds.cladding import birdsmouths_of, load_envelope
from stabwerk.files.kinds.entries import Entry
from stabwerk.files.kinds.floor import vibration_of
from stabwerk.files.kinds.frame_keys import Frame
from stabwerk.files.kinds.joint import joints_in_frame
from stabwerk.files.kinds.loads import MemberLoads, Target
from stabwerk.files.kinds.tapers import joined_at_cuts
from stabwerk.files.parsing import LONG

_FORCES, _MOVES = SPACE.reactions, SPACE.directions
_HELD = {"fixed": _MOVES, "pinned": _MOVES[:3], "roller": ("uz",), None: ()}
_OUT_OF_PLANE = {*_FORCES[1::2], *_MOVES[1::2]}
_MOST_TIPS = 500
_UNUSED = Text("node {node} is used by no member", "an Knoten {node} schließt kein Stab an")
_COINCIDENT = Text(
    'node {node} is coincident with "{other}"; the two are not joined',
    "Knoten {node} liegt auf Knoten {other}; beide sind nicht verbunden",
)
_DOUBLED = Text(
    'member {member} joins the same nodes as "{other}"; both carry load',
    "Stab {member} verbindet dieselben Knoten wie {other}; beide tragen",
)
_LOOSE = Text(
    'node {node} lies on "{member}" but is not joined to it',
    "Knoten {node} liegt auf Stab {member}, ist aber nicht mit ihm verbunden",
    advice=Text("; divide that member there", "; den Stab dort teilen"),
)
_NEEDS_SPACE = "acts out of the plane; give the nodes three coordinates"


def build_frame(spec: Frame, assembly: Assembly) -> Structure:
    points, plane = _points(spec, assembly)
    number = {name: index for index, name in enumerate(spec.nodes)}
    ends = np.array([[number[node] for node in member.nodes] for member in spec.members.values()])
    along = points[ends[:, 1]] - points[ends[:, 0]]
    lengths = np.linalg.norm(along, axis=1)
    _check_geometry(spec, assembly, points, ends, lengths)
    members = list(spec.members.values())
    entered = points[:, ::2] if plane else points
    arcs = [curved_length(members[i], entered[ends[i]], f"members.{n}", assembly) for i, n in enumerate(spec.members)]
    whole = [curved or straight for curved, straight in zip(arcs, lengths.tolist(), strict=True)]
    bars = [
        assembly.bar(name, member, f"members.{name}", length or 1.0, acts=member.acts)
        for (name, member), length in zip(spec.members.items(), whole, strict=True)
    ]
    for name, member, bar in zip(spec.members, members, bars, strict=True):
        for key in ("roll", "z_towards"):
            if plane and getattr(member, key):
                assembly.complain(f"members.{name}.{key}", _NEEDS_SPACE)
        if not plane and not (bar.section.I_z and bar.section.I_t and bar.material.G):
            assembly.complain(f"members.{name}" if member.section else "section", "a space frame needs I_z, I_t and G")
    along = np.where(lengths[:, None] > 0, along, 1) / np.where(lengths > 0, lengths, 3**0.5)[:, None]
    roll = _rolls(spec, assembly, along) * (not plane)
    axes = space_axes(along, np.radians(roll))[:, [0, 3, 1], :3]
    joints = np.array([(m.hinges.start, m.hinges.end) if m.hinges else (np.inf, np.inf) for m in members])
    joints = np.minimum(joints, [joints_of(member, plane) for member in members])
    bedding = np.array([(m.bedding[0], m.bedding[-1]) if m.bedding else (0, 0) for m in members])
    supported = np.array([name in spec.supports for name in spec.nodes])
    # A step joint is checked on prisms alone.
    stepped = {name for joint in spec.joints for name in (joint.strut, joint.chord)}
    joinable = [[not arc and name not in stepped] for arc, name in zip(arcs, spec.members, strict=True)]
    bars = joined_at_cuts(bars, ends, along * lengths[:, None], (joints == np.inf) & ~supported[ends] & joinable)
    assembly.frame.add_nodes(entered, list(spec.nodes))
    assembly.add_bars(
        bars, ends[:, 0], ends[:, 1], whole, joint_start=joints[:, 0], joint_end=joints[:, 1],
        bedding_start=bedding[:, 0], bedding_end=bedding[:, 1], roll=roll,
    )  # fmt: skip
    for index, (name, member) in enumerate(spec.members.items()):
        if member.bed_lifts and not bedding[index].any():
            assembly.complain(f"members.{name}.bed_lifts", "needs bedding")
        if arcs[index] and member.through:
            assembly.frame.curve(index, member.through, member.shape)
        if arcs[index] or not member.through:
            add_ends(member, index, whole[index], plane, f"members.{name}", assembly)
    _add_supports(spec, assembly, plane)
    loads = MemberLoads(assembly, "down", at_end=False)
    targets = {
        name: Target(
            name, [index], [0, whole[index]], axes[index], member.spacing or spec.spacing, plane, bool(arcs[index])
        )
        for index, (name, member) in enumerate(spec.members.items())
    }
    if not assembly.problems:
        load_envelope(spec, assembly, plane)
    for entry in assembly.plain_loads():
        key, load = entry.key, entry.load
        if (load.member is None) == (load.node is None):
            assembly.complain(key, "needs either member or node")
        elif load.node:
            _add_node_load(spec, assembly, entry, plane)
        elif magnitude := loads.magnitude(load, key, {"member"}):
            for name in load.member or ():
                loads.add(entry, magnitude, targets[name])
    step_joints = joints_in_frame(
        spec.joints, {name: member.nodes for name, member in spec.members.items()}, spec.nodes, assembly, axes
    )
    held, loose = (frozenset(number[n] for n in getattr(spec.out_of_plane, name, ())) for name in ("held", "free"))
    if held & loose or (spec.out_of_plane and not plane):
        assembly.complain("out_of_plane", "applies to plane frames, and a node is either held or free")
    lost = np.array([[name in spec.supports and not spec.supports[name].survives_fire] for name in spec.nodes])
    bearings = _bearings(spec, assembly, ends, axes)
    limits = {key: limit for key, limit in spec.displacement or () if limit}
    warping = {
        number[name]: support.warping != "free"
        for name, support in spec.supports.items()
        if support.warping or (support.type == "fixed" and not plane)
    }
    structure = assembly.structure(
        lost if lost.any() else None,
        joints=step_joints,
        held=held,
        loose=loose,
        bearings=bearings,
        displacement_limits=limits,
        vibration=spec.vibration and vibration_of(spec.vibration, {n: t.spacing for n, t in targets.items()}, assembly),
        warping=warping,
        birdsmouths=birdsmouths_of(
            spec, assembly, dict(zip(spec.members, np.abs(along[:, 2]).tolist(), strict=True)), plane
        ),
    )
    by_member = {name for name, given in spec.actions.items() if given.pattern == "members"}
    patterned = {name for name, action in assembly.actions.items() if action.pattern and not action.moves}
    return switched_from_joint_to_joint(as_if_uncut(structure), patterned - by_member)


def _bearings(spec: Frame, assembly: Assembly, ends: np.ndarray, axes: np.ndarray) -> dict[int, Bearing]:
    bearings = {}
    for node, name in enumerate(spec.nodes):
        support, key = spec.supports.get(name), f"supports.{name}"
        if support is None or (bearing := bearing_of(support, key, assembly)) is None:
            continue
        bearings[node] = bearing
        if bearing.hanger or not assembly.for_check:
            continue
        meeting, members = np.flatnonzero((ends == node).any(axis=1)), list(spec.members.values())
        if not all(abs(axes[bar, 2, 2]) > 0.999 and not members[bar].through for bar in meeting):
            assembly.complain(f"{key}.bearing_length", "is covered only under level members; remove it here")
        elif not bearing.strength and not all(isinstance(assembly.bars[bar].material, Timber) for bar in meeting):
            assembly.complain(f"{key}.bearing_length", "needs bearing_strength too, unless it lies under timber")
        elif bearing.strength and not (len(meeting) and (support.type if support.uz is None else support.uz)):
            assembly.complain(f"{key}.bearing_strength", "needs a support that holds a member up; remove it here")
    return bearings


def _rolls(spec: Frame, assembly: Assembly, along: np.ndarray) -> np.ndarray:
    """In degrees. `z_towards` aims the section's z at a direction, and `roll` turns it on from there."""
    rolls = np.array([member.roll for member in spec.members.values()])
    unrolled = space_axes(along, 0 * rolls)[..., :3]
    for index, (name, member) in enumerate(spec.members.items()):
        if member.z_towards:
            y, z = unrolled[index, [BEND_Y, BEND_Z]] @ member.z_towards
            if np.hypot(y, z) <= VERTICAL * np.linalg.norm(member.z_towards):
                assembly.complain(
                    f"members.{name}.z_towards", "lies within 5° of the member's axis; give a direction across it"
                )
            rolls[index] += np.degrees(np.arctan2(-y, z))
    return rolls


def _points(spec: Frame, assembly: Assembly) -> tuple[np.ndarray, bool]:
    sizes = [len(point) for point in spec.nodes.values()]
    size = max((2, 3), key=sizes.count)
    for name, point in spec.nodes.items():
        if len(point) != size:
            comma = "; is an unquoted decimal comma the cause?" * (size == 2)
            assembly.complain(f"nodes.{name}", f"has {len(point)} coordinates, and the other nodes have {size}{comma}")
    return np.array([[p[0], p[1] if len(p) == size == 3 else 0, p[-1]] for p in spec.nodes.values()]), size == 2


def _check_geometry(spec: Frame, assembly: Assembly, points: np.ndarray, ends: np.ndarray, lengths: np.ndarray) -> None:
    extent = float(np.ptp(points, axis=0).max()) or 1.0
    for name, length in zip(spec.members, lengths.tolist(), strict=True):
        if length <= 1e-9 * extent:
            assembly.complain(f"members.{name}.nodes", "both ends are at the same place, so it has no length")
        elif assembly.for_check and not LONG.plausible[0] / 2 <= length <= LONG.plausible[1]:
            assembly.complain(f"members.{name}", f"a length of {length:g} m cannot be meant; bare coordinates are in m")
    places: dict[tuple[float, ...], str] = {}
    used = set(ends.ravel().tolist())
    for index, (name, place) in enumerate(zip(spec.nodes, (points / extent).round(6).tolist(), strict=True)):
        if index not in used:
            assembly.warn(f"nodes.{name}", _UNUSED(node=name))
        if (first := places.setdefault(tuple(place), name)) != name:
            assembly.warn(f"nodes.{name}", _COINCIDENT(node=name, other=first))
    pairs: dict[frozenset[int], str] = {}
    for name, pair in zip(spec.members, ends.tolist(), strict=True):
        if (first := pairs.setdefault(frozenset(pair), name)) != name:
            assembly.warn(f"members.{name}", _DOUBLED(member=name, other=first))
    start, along, nodes = points[ends[:, 0]], points[ends[:, 1]] - points[ends[:, 0]], list(spec.nodes)
    for tip in np.flatnonzero(np.bincount(ends.ravel()) == 1)[:_MOST_TIPS]:
        share = ((points[tip] - start) * along).sum(axis=1) / np.maximum(lengths, 1e-9 * extent) ** 2
        touches = np.linalg.norm(start + share[:, None] * along - points[tip], axis=1) < 1e-5 * extent
        for bar in np.flatnonzero(touches & (np.abs(share - 0.5) < 0.5 - 1e-5))[:1]:
            name = list(spec.members)[bar]
            assembly.warn(f"nodes.{nodes[tip]}", _LOOSE(node=nodes[tip], member=name))


def _add_supports(spec: Frame, assembly: Assembly, plane: bool) -> None:
    for name, support in spec.supports.items():
        given = {move: getattr(support, move) for move in _MOVES}
        if not _HELD[support.type] and not any(
            size for move, size in given.items() if not (plane and move in _OUT_OF_PLANE)
        ):
            assembly.complain(f"supports.{name}", 'holds nothing; give a type, or a direction such as uz = "fixed"')
        assembly.frame.add_supports(name, support.type, angle=support.angle, **given)
        holds = bool(support.type if support.uz is None else support.uz)
        assembly.let_lift(name, support.lifts, support.gap, holds, f"supports.{name}")


def _add_node_load(spec: Frame, assembly: Assembly, entry: Entry, plane: bool) -> None:
    key, load = entry.key, entry.load
    given = load.model_fields_set - {"action", "name", "node"}
    if not given:
        assembly.complain(key, f"needs one of {', '.join(_FORCES)}, or a settlement such as uz")
    for name in sorted(given):
        if name not in (*_FORCES, *_MOVES):
            assembly.complain(f"{key}.{name}", f"does not go with node, which takes {', '.join(_FORCES)}")
        elif plane and name in _OUT_OF_PLANE and getattr(load, name):
            assembly.complain(f"{key}.{name}", _NEEDS_SPACE)
    forces = {name: getattr(load, name) for name in _FORCES if name in given}
    moves = {name: getattr(load, name) * (np.pi / 180 if name[0] == "r" else 1) for name in _MOVES if name in given}
    for node in load.node or ():
        case, support = assembly.case(load.action, node, entry.label, on_node=True), spec.supports.get(node)
        assembly.frame.add_node_loads(node, case=case, **forces)
        for name in moves:
            stiffness = getattr(support, name, 0)
            if not (stiffness if stiffness is not None else support and name in _HELD[support.type]):
                assembly.complain(f"{key}.{name}", f"is a settlement, but no support holds {node} in that direction")
        if moves:
            assembly.frame.add_settlements(node, case=case, **moves)
