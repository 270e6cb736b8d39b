"""From the rows that a builder collected to validated arrays."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from fem import ModelError
from fem.model.axes import plane_axes, space_axes
from fem.model.details import detailed
from fem.model.draft import LOAD_DIRECTIONS, AtNodes, Draft, LineLoads, Members, PointLoads, Supports
from fem.model.layout import AXIAL, BEND_Y, BEND_Z, PLANE, SLOPE_Y, SLOPE_Z, SPACE, TWIST, Layout
from fem.model.system import LINE, POINT, RISE, BarLoads, Loads, System
from fem.model.tables import Names, Table

# A unit load in each direction, as a component of a node or as a channel of a bar, with its sign.
_ALONG_GLOBAL = {"down": ("uz", -1), "X": ("ux", 1), "Y": ("uy", 1), "Z": ("uz", 1)}
_ALONG_LOCAL = {
    "x": (AXIAL, 1),
    "y": (BEND_Y, 1),
    "z": (BEND_Z, 1),
    "Mx": (TWIST, 1),
    "My": (SLOPE_Z, -1),  # the slope of w is a turn about -y
    "Mz": (SLOPE_Y, 1),
}
_NEEDS_SPACE = "acts out of the plane; give the nodes three coordinates"
# A place within this share of a member's length from its end lies at that end.
_AT_END = 1e-9


def compile_system(draft: Draft) -> System:
    if not len(draft.members):
        raise ModelError("the frame has no members")
    nodes, members = draft.nodes.copy(), draft.members.copy()
    points = np.concatenate(draft.points)
    _require(np.isfinite(points), "node", nodes, "has a coordinate that is not finite")
    layout = PLANE if points.shape[1] == 2 else SPACE
    bars = draft.bars.columns()
    ends = np.array([bars.start, bars.end], dtype=int).T
    along = points[ends[:, 1]] - points[ends[:, 0]]
    length = np.sqrt(np.vecdot(along, along))
    _require(length > 1e-12 * length.max(), "member", members, "has no length")
    along /= length[:, None]
    _validate_properties(bars, members)
    rigidity = _rigidities(bars, layout, members)
    to_local = plane_axes(along) if layout is PLANE else space_axes(along, np.radians(bars.roll))
    if layout is PLANE and np.count_nonzero(bars.roll):
        _require(bars.roll % 180 == 0, "member", members, "has a roll, which needs a space frame")
        to_local[bars.roll % 360 != 0, 1:] *= -1
    supports, angles = _supports(draft.supports.columns(), nodes, layout)
    joints = np.array([bars.joint_start, bars.joint_end]).T
    bedding = np.array([bars.bedding_start, bars.bedding_end]).T
    system = System(layout, nodes, members, points, ends, length, to_local, rigidity, joints, bedding, supports, angles)
    return detailed(system, draft.details, draft.gaps) if draft.details or draft.gaps else system


def compile_loads(draft: Draft, system: System) -> Loads:
    cases = tuple(draft.cases) or ("load",)
    settlements = None
    if draft.settlements:
        settlements = _at_nodes(draft.settlements, system, len(cases))
        held = (system.supports > 0) | ~settlements.any(axis=2)
        _require(held, "node", system.node_names, "settles in a direction that no support holds")
    steps = _line_steps(draft.line_loads.columns(), system)
    if draft.point_loads:
        steps = steps.joined(_point_steps(draft.point_loads.columns(), system))
    return Loads(
        cases, _at_nodes(draft.node_loads, system, len(cases)), steps, settlements, _strains(draft, system, len(cases))
    )


def _strains(draft: Draft, system: System, cases: int) -> np.ndarray | None:
    if not draft.strains:
        return None
    rows, total = draft.strains.columns(), np.zeros((len(system.length), cases, 2))
    bar, sizes = rows.bar.astype(int), np.array([rows.strain, rows.curvature]).T
    _require(np.isfinite(sizes), "the strain of member", system.bar_names, "is not finite", bar)
    np.add.at(total, (bar, rows.case.astype(int)), sizes)
    return total.transpose(0, 2, 1)


def _validate_properties(bars: Members, names: Names) -> None:
    finite = [bars.E, bars.G, bars.A, bars.I_y, bars.I_z, bars.I_t, bars.bedding_start, bars.bedding_end]
    may_be_rigid = [bars.A_y, bars.A_z, bars.joint_start, bars.joint_end]
    every = np.array([bars.roll, *finite, *may_be_rigid]).T
    _require(every[:, 1:] >= 0, "member", names, "has a property that is negative or not a number")
    _require(np.isfinite(every[:, : 1 + len(finite)]), "member", names, "has an infinite property")


def _rigidities(bars: Members, layout: Layout, names: Names) -> np.ndarray:
    """(bars, channel)."""

    def in_shear(area: np.ndarray) -> np.ndarray:
        """Without a shear area a bar is rigid in shear, even if it has no G."""
        return np.where(area == np.inf, 1.0, bars.G) * area

    by_channel = [bars.E * bars.A, in_shear(bars.A_z), bars.E * bars.I_y]
    if layout is SPACE:
        by_channel += [in_shear(bars.A_y), bars.E * bars.I_z, bars.G * bars.I_t]
    rigidity = np.array(by_channel).T
    needed = "E, A and I_y" if layout is PLANE else "E, G, A, I_y, I_z and I_t"
    _require(rigidity > 0, "member", names, f"needs positive {needed}, and G with a shear area")
    return rigidity


def _components(table: Supports | AtNodes, directions: Sequence[str]) -> np.ndarray:
    """(rows, directions)."""
    return np.array([getattr(table, direction) for direction in directions]).T


def _supports(table: Supports, nodes: Names, layout: Layout) -> tuple[np.ndarray, np.ndarray]:
    node = table.node.astype(int)
    valid = _components(table, SPACE.directions) >= 0
    _require(valid, "node", nodes, "has a support stiffness that is negative or not a number", node)
    _require(np.bincount(node) < 2, "node", nodes, "has two supports; give it one")
    supports, angles = np.zeros((len(nodes), layout.size)), np.zeros(len(nodes))
    supports[node] = _components(table, layout.directions)
    if np.count_nonzero(table.angle):
        _require(np.isfinite(table.angle), "node", nodes, "has a support angle that is not finite", node)
        angles[node] = np.radians(table.angle)
    return supports, angles


def _at_nodes(table: Table[AtNodes], system: System, cases: int) -> np.ndarray:
    """(nodes, direction, case)."""
    total = np.zeros((*system.supports.shape, cases))
    if not table:
        return total
    rows, names = table.columns(), system.node_names
    node, case = rows.node.astype(int), rows.case.astype(int)
    _require(np.isfinite(_components(rows, SPACE.directions)), "the load on node", names, "is not finite", node)
    if system.layout is PLANE:
        _require(_components(rows, ("uy", "rx", "rz")) == 0, "the load on node", names, _NEEDS_SPACE, node)
    np.add.at(total.transpose(0, 2, 1), (node, case), _components(rows, system.layout.directions))
    return total


def _line_steps(loads: LineLoads, system: System) -> BarLoads:
    """A line load is one step where it begins, and the opposite step where it ends before the member does."""
    bar, case = loads.bar.astype(int), loads.case.astype(int)
    length = end = system.length[bar]
    valid = np.isfinite(loads.q_start + loads.q_end)
    if partial := np.count_nonzero(loads.start) or np.count_nonzero(loads.end != np.inf):
        end = np.minimum(loads.end, length)
        valid &= (loads.start >= 0) & (loads.start < end)
        valid &= (loads.end == np.inf) | (loads.end <= length * (1 + _AT_END))
    _require(valid, "the line load on member", system.bar_names, "must be finite and lie on the member", bar)
    unit = _unit_loads(system, bar, loads.direction)
    if np.count_nonzero(loads.projected):
        seen_share = np.sqrt(np.maximum(1 - unit[:, AXIAL] ** 2, 0))
        unit *= np.where(loads.projected, seen_share, 1)[:, None]
    jumps = np.zeros((len(bar), 3, 1))
    jumps[:, LINE, 0] = loads.q_start
    jumps[:, RISE, 0] = (loads.q_end - loads.q_start) / (end - loads.start)
    begins = BarLoads(case, bar, loads.start, jumps * unit[:, None])
    if not (partial and np.count_nonzero(early := end < length)):
        return begins
    jumps[:, LINE, 0] = loads.q_end
    return begins.joined(BarLoads(case, bar, end, -jumps * unit[:, None]).select(early))


def _point_steps(loads: PointLoads, system: System) -> BarLoads:
    bar = loads.bar.astype(int)
    length = system.length[bar]
    valid = (loads.at >= 0) & (loads.at <= length * (1 + _AT_END)) & np.isfinite(loads.value)
    _require(valid, "the point load on member", system.bar_names, "must be finite and lie on the member", bar)
    jumps = np.zeros((len(bar), 3, system.layout.size))
    jumps[:, POINT] = loads.value[:, None] * _unit_loads(system, bar, loads.direction)
    at = np.where(loads.at <= length * _AT_END, 0.0, loads.at)
    at = np.where(at >= length * (1 - _AT_END), length, at)
    return BarLoads(loads.case.astype(int), bar, at, jumps)


def _unit_loads(system: System, bar: np.ndarray, direction: np.ndarray) -> np.ndarray:
    """(loads, channel): a unit load in each direction, in its bar's channels."""
    in_global, in_local = _unit_vectors(system.layout)
    row = direction.astype(int)
    unit = np.vecdot(system.to_local[bar], in_global[row, None]) + in_local[row]
    _require(np.vecdot(unit, unit) > 0, "the load on member", system.bar_names, _NEEDS_SPACE, bar)
    return unit


@cache
def _unit_vectors(layout: Layout) -> tuple[np.ndarray, np.ndarray]:
    """For each of LOAD_DIRECTIONS, its components at a node and its channels in a bar. One of the two is zero."""
    in_global, in_local = np.zeros((2, len(LOAD_DIRECTIONS), layout.size))
    for name, (component, sign) in _ALONG_GLOBAL.items():
        if component in layout.directions:
            in_global[LOAD_DIRECTIONS.index(name), layout.directions.index(component)] = sign
    for name, (channel, sign) in _ALONG_LOCAL.items():
        if channel < layout.size:
            in_local[LOAD_DIRECTIONS.index(name), channel] = sign
    return in_global, in_local


def _require(valid: np.ndarray, what: str, names: Sequence[str], problem: str, owner: np.ndarray | None = None) -> None:
    # Counting is several times quicker than `all` on the short arrays of small models.
    if np.count_nonzero(valid) < valid.size:
        row = int(np.argwhere(~valid)[0, 0])
        raise ModelError(f"{what} {names[row if owner is None else owner[row]]} {problem}")
