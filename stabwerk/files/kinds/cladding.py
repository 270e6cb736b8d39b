"""Which members of a frame are its roof and its walls, and where rafters rest in birdsmouths."""

from collections.abc import Mapping

from design.calc import OutOfScope
from design.structure import Timber, can_be_seated
from stabwerk.files.kinds.assembly import Assembly
from stabwerk.files.kinds.envelope import Envelope, Piece
from stabwerk.files.kinds.frame_keys import Frame, FrameLoad


def load_envelope(spec: Frame, assembly: Assembly, plane: bool) -> None:
    if not spec.roof:
        for key in ("walls", "maintenance"):
            if getattr(spec, key):
                assembly.complain(key, "needs roof, the list of the members that carry the roof")
        return
    try:
        envelope = _envelope(spec, assembly, plane)
        envelope.add_site_loads()
        envelope.add_maintenance(spec.maintenance)
        lowest = min(spec.nodes[node][1] for name in spec.roof for node in spec.members[name].nodes)
        if any(point[1] < lowest - 1e-6 for point in spec.nodes.values()):
            envelope.note_bare_walls()
    except OutOfScope as error:
        assembly.complain("roof" if error.key == "pitch" else error.key, error.message)


def _envelope(spec: Frame, assembly: Assembly, plane: bool) -> Envelope:
    if not plane:
        raise OutOfScope("roof", "snow and wind are derived for plane frames only; enter them as loads")
    if len(set(spec.walls)) < len(spec.walls):
        raise OutOfScope("walls", "names a member twice; list each once")
    others = {node for name, member in spec.members.items() if name not in spec.roof for node in member.nodes}
    on_roof = [node for name in spec.roof for node in spec.members[name].nodes]
    carried = others.union(spec.supports).intersection(on_roof)

    def piece(name: str, key: str) -> Piece:
        member = spec.members[name]
        if member.through:
            raise OutOfScope(
                key, f"{name} is curved, which the coefficients do not cover; enter snow and wind as loads"
            )
        if not (spacing := member.spacing or spec.spacing):
            raise OutOfScope("spacing", f"is missing; {key} needs the width that {name} carries")
        start, end = (spec.nodes[node] for node in member.nodes)
        if key == "roof" and abs(end[0] - start[0]) < 1e-6:
            raise OutOfScope(key, f"{name} is upright; list it in walls")
        tips = [index for index, node in enumerate(member.nodes) if on_roof.count(node) == 1 and node not in carried]
        return Piece(name, start, end, spacing, tips[0] if tips and key == "roof" else None)

    left, right = _wall_lines(spec, [spec.nodes[node][0] for node in carried])
    if not left < right:
        raise OutOfScope(
            "roof", "rests on one line only, so it is a canopy, which is not covered; enter snow and wind as loads"
        )
    roof, walls = ([piece(name, key) for name in getattr(spec, key)] for key in ("roof", "walls"))
    return Envelope(assembly, roof, walls, (left, right), FrameLoad.model_construct)


def _wall_lines(spec: Frame, carried: list[float]) -> tuple[float, float]:
    """The X between which the building stands. Beyond them the roof overhangs, also where a strut holds its tip."""
    walls = [spec.nodes[node][0] for name in spec.walls for node in spec.members[name].nodes]
    if not (carried and (standing := walls + [spec.nodes[node][0] for node in spec.supports])):
        return 0.0, 0.0
    left, right = max(min(carried), min(standing)), min(max(carried), max(standing))
    middle = (left + right) / 2
    on_left, on_right = [x for x in walls if x < middle], [x for x in walls if x > middle]
    return max(left, min(on_left, default=left)), min(right, max(on_right, default=right))


def birdsmouths_of(spec: Frame, assembly: Assembly, slopes: Mapping[str, float], plane: bool) -> dict[int, float]:
    """The depth of each, by node. `slopes` has the sine of each member's pitch."""
    found, bars = {}, dict(zip(spec.members, assembly.bars, strict=True))
    for node, name in enumerate(spec.nodes):
        if (support := spec.supports.get(name)) is None or support.birdsmouth is None:
            continue
        key, found[node] = f"supports.{name}.birdsmouth", support.birdsmouth
        cut = [bars[one] for one, member in spec.members.items() if name in member.nodes and can_be_seated(slopes[one])]
        sawn = all(isinstance(bar.material, Timber) and bar.section.shape == "rectangle" for bar in cut)
        if not (plane and cut and (sawn or not assembly.for_check)):
            assembly.complain(key, "is covered under a sloping rectangle of timber in a plane frame; remove it here")
        elif support.angle or not (support.type if support.uz is None else support.uz):
            assembly.complain(key, "needs a level support that holds the rafter up")
        elif any(support.birdsmouth > bar.section.h / 2 > 0 for bar in cut):
            assembly.complain(
                key, "is what is cut away, at right angles to the rafter, and takes over half of its depth"
            )
    return found
