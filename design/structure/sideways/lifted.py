"""A plane frame as a system in space that can only move out of its plane.

At a held node each member gets a fork of its own, so that none clamps another. A straight member runs on through a
support, and an overhang leans on the span behind it. A part with a single hold is a cantilever, and is clamped there.
"""

from functools import cached_property

import numpy as np

from design.structure.sideways.stretches import End, Stretches
from fem import MechanismError
from fem.elements import Unknowns
from fem.model import SPACE, System, bar_axes, with_levers
from fem.solvers import refuse_mechanism

# Two holds closer than this share of the span beside them would clamp it, which no real hold does.
CLOSE = 0.1
# A smaller kink, in rad, is a rounded coordinate.
_KINK = 0.002


class Lifted:
    """Its nodes are the frame's, followed by the forks.

    Attributes:
        ends, joints: As in a `System`.
        origin: The frame's node behind each node.
        part: Bars that act together share a number.
        clamped: By node.
    """

    def __init__(self, stretches: Stretches) -> None:
        self._stretches, self._forks, plane = stretches, _forks(stretches), stretches.system
        nodes, self.ends, self.joints = len(plane.coordinates), plane.ends.copy(), plane.joints.copy()
        self.origin = np.array([*range(nodes), *(node for node, _ in self._forks)])
        for number, (_, group) in enumerate(self._forks, nodes):
            for end in group:
                self.ends[end] = number
            if len(group) == 1:
                self.joints[group[0]] = np.inf
        for end in _rigid_out_of_plane(stretches):
            self.joints[end] = np.inf
        part, self._is_fork = _connected(len(self.origin), self.ends), np.arange(len(self.origin)) >= nodes
        self.clamped = self._is_fork & (np.bincount(part, self._is_fork)[part] == 1)
        self.part = part[self.ends[:, 0]]

    @cached_property
    def system(self) -> System:
        """Its stiffnesses are still to be set."""
        plane, fork, always = self._stretches.system, self._is_fork, np.ones(len(self.origin), dtype=bool)
        angles = np.zeros(len(self.origin))
        angles[fork] = [_axis_of_fork(self._stretches, node, group) for node, group in self._forks]
        # ux, uy, uz, rx, ry, rz, where the x of a fork lies along its member.
        supports = np.where(np.stack([always, fork, always, fork, always, self.clamped], axis=1), np.inf, 0.0)
        x, z = (np.insert(plane.to_local[:, axis, :2], 1, 0, axis=1) for axis in (0, 1))
        axes = bar_axes(x, np.cross(z, x), z)
        return System(
            SPACE,
            [plane.node_names[node] for node in self.origin.tolist()],
            plane.bar_names,
            np.insert(plane.coordinates[self.origin], 1, 0, axis=1),
            self.ends,
            plane.length,
            axes if plane.offsets is None else with_levers(axes, plane.offsets),
            np.ones((len(self.ends), SPACE.size)),
            self.joints,
            np.zeros(self.ends.shape),
            supports,
            angles,
            self.joints == 0,
            profile=plane.profile,
            offsets=plane.offsets,
        )


def _connected(nodes: int, ends: np.ndarray) -> np.ndarray:
    """Nodes that bars connect share a number. On a beam, scipy would take far longer just to read the graph."""
    leader = list(range(nodes))

    def leader_of(node: int) -> int:
        while leader[node] != node:
            leader[node] = leader[leader[node]]
            node = leader[node]
        return node

    for start, end in ends.tolist():
        leader[leader_of(start)] = leader_of(end)
    return np.array([leader_of(node) for node in range(nodes)])


def _forks(stretches: Stretches) -> list[tuple[int, list[End]]]:
    """Each fork with its node and the one or two ends in it."""
    forks = []
    for node in sorted(stretches.stops):
        for end in stretches.topology.at_node[node]:
            other = stretches.in_line.get(end)
            if other is None or not _runs_through(stretches, node, end, other):
                forks.append((node, [end]))
            elif end < other:
                forks.append((node, [end, other]))
    return forks


def _axis_of_fork(stretches: Stretches, node: int, group: list[End]) -> float:
    """Its angle from X towards Z: that of the member, or of the tangent where a row of chords stands for a curve."""
    points, row = stretches.system.coordinates, stretches.of_bar[group[0][0]]
    if len(group) == 2:
        before, after = ((points[stretches.system.ends[bar, 1 - end]] - points[node]) @ [1, 1j] for bar, end in group)
        return float(np.angle(after / abs(after) - before / abs(before)))
    first = stretches.end_at(row.bars[0], row.nodes[0]) == group[0]
    chords = np.diff(points[list(row.nodes if first else row.nodes[::-1])] @ [1, 1j])
    kinks = np.angle(chords[1:] / chords[:-1])
    at = np.flatnonzero(np.abs(kinks) > _KINK)[:2]
    if len(at) < 2 or kinks[at[0]] * kinks[at[1]] < 0:
        return float(np.angle(chords[0]))
    to_first, to_second = np.cumsum(np.abs(chords))[at]
    return float(np.angle(chords[0]) - kinks[at[0]] * to_first / to_second)


def _runs_through(stretches: Stretches, node: int, *pair: End) -> bool:
    bars = stretches.structure.bars
    if any(stretches.hinged[end] or bars[end[0]].sheathed for end in pair):
        return False
    rows = [stretches.of_bar[bar] for bar, _ in pair]
    if any(any(row.free) for row in rows):
        return True
    short, long = sorted(row.length for row in rows)
    return set(stretches.carrying(node)) <= set(pair) and short >= CLOSE * long


def _rigid_out_of_plane(stretches: Stretches) -> list[End]:
    """Where the user frees a hinge in a member, that member must be continuous out of the plane."""
    rigid = []
    for node in stretches.structure.loose - stretches.stops:
        meeting = stretches.topology.at_node[node]
        rigid += meeting if len(meeting) == 2 else [end for end in meeting if end in stretches.in_line]
    return rigid


def loose_node(stretches: Stretches, frame: Lifted) -> str | None:
    """The name of a node that nothing keeps from moving out of the plane."""
    held = all(node in stretches.stops for node in stretches.system.ends.ravel().tolist())
    if held or (stretches.topology.single_run and not stretches.structure.loose):
        return None
    try:
        refuse_mechanism(Unknowns.of(frame.system))
    except MechanismError as error:
        return error.node
    return None
