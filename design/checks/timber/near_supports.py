"""Loads near a support go into it directly, so part of their shear force does not count.

That needs the load on the top face, the support on the bottom face, and no notch there.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from design.calc import Rule, RuleTable, Sheet
from design.checks.timber.member import TimberMember
from design.structure import Bearing
from design.structure.sections import Section
from fem.curves import Curves
from fem.model import BEND_Z, POINT, BarLoads, Loads
from fem.solvers import curves_of, solve


@dataclass(frozen=True)
class _End:
    place: float
    sign: int  # of a shear force that the support pushes against
    bearing: float


class NearSupports:
    def __init__(self, member: TimberMember) -> None:
        self._member = member
        demand, bar = member.demand, member.index
        structure, system = demand.structure, demand.structure.system
        self._length = float(system.length[bar])
        self._ends: list[_End] = []
        level = system.to_local[bar, BEND_Z, system.layout.translations - 1] < -0.5
        on_top = member.bar.height_of_load >= member.bar.section.top
        if level and on_top and demand.solved_states is None and demand.situation != "fire":
            line = demand.topology.line_of[bar]
            for end, node in enumerate(system.ends[bar].tolist()):
                direct = not demand.topology.met(line, line.nodes.index(node)) and node not in structure.notches
                bearing = structure.bearings.get(node, Bearing(0.0))
                if direct and not bearing.hanger and demand.topology.support(node, bar, BEND_Z):
                    self._ends.append(_End(end * self._length, 1 - 2 * end, bearing.length))
        self.rule: Rule | None = None

    @cached_property
    def cuts(self) -> list[float]:
        """For each end, where the zone stops in which line loads do not count."""
        if "line_load_reduction" not in self._member.table:
            return []
        reach = [min(self._value("line_load_reduction", end), self._length / 2) for end in self._ends]
        if sum(reach) >= self._length:
            # The zones of so deep a beam would meet, and leave no shear force at all.
            return []
        return [end.place + end.sign * distance for end, distance in zip(self._ends, reach, strict=True)]

    def relief(self, shear: Curves) -> Curves | None:
        """The part of each unit case's shear force that does not count. `shear` must be cut at `cuts`."""
        if not self._ends:
            return None
        pieces, relief = shear.pieces, np.zeros_like(shear.coefficients)
        middle = (pieces.start + pieces.end) / 2
        for end, cut in zip(self._ends, self.cuts, strict=False):
            zone = np.flatnonzero((cut - middle) * end.sign > 0)[:: -end.sign]
            rise = shear.coefficients[:, zone].copy()
            rise[..., 0] = 0
            change = rise.sum(axis=-1)
            rise[..., 0] = -np.cumsum(change, axis=1) if end.sign > 0 else np.cumsum(change, axis=1) - change
            # Only a load that acts downwards presses on the top face.
            relief[:, zone] += rise * (change.sum(axis=1) < 0)[:, None, None]
        if relief.any():
            self.rule = self._member.table.rule("line_load_reduction")
        if self._add_point_loads(relief, middle):
            self.rule = self._member.table.rule("point_load_reduction")
        return Curves(pieces, relief) if relief.any() else None

    def _add_point_loads(self, relief: np.ndarray, middle: np.ndarray) -> bool:
        structure, bar = self._member.demand.structure, self._member.index
        steps = structure.loads.on_bars
        if not np.count_nonzero(steps.x):
            return False
        inside = (steps.bar == bar) & (steps.jumps[:, POINT, BEND_Z] > 0) & (steps.x > 0) & (steps.x < self._length)
        near = [
            (step, end, 1 - share)
            for step in np.flatnonzero(inside)
            for end in self._ends
            if abs(steps.x[step] - end.place) < self._length / 2
            and (share := self._value("point_load_reduction", end, abs(steps.x[step] - end.place))) < 1
        ]
        if not near:
            return False
        chosen = [step for step, _, _ in near]
        jumps = np.zeros_like(steps.jumps[chosen])
        jumps[:, POINT, BEND_Z] = steps.jumps[chosen, POINT, BEND_Z]
        alone = BarLoads(np.arange(len(near)), steps.bar[chosen], steps.x[chosen], jumps)
        nodal = np.zeros((*structure.system.supports.shape, len(near)))
        forces = curves_of(solve(structure.system, Loads(("point",) * len(near), nodal, alone)), "V_z").ends()[:, bar]
        for (step, end, share), force in zip(near, forces, strict=True):
            between = (steps.x[step] - middle) * end.sign > 0
            relief[steps.case[step], between, 0] += share * force[int(end.sign < 0)]
        return True

    def _value(self, key: str, end: _End, distance: float = 0.0) -> float:
        member = self._member
        return _reduction(member.bar.at(end.place).section, member.table, key, end.bearing, distance)


@lru_cache(maxsize=64)
def _reduction(section: Section, table: RuleTable, key: str, bearing: float, distance: float) -> float:
    sheet = Sheet(section.sheet())
    sheet.given("l_A", bearing)
    sheet.given("e", distance)
    sheet.let("result", table(key))
    return float(sheet.value("result"))
