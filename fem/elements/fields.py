"""Forces and deflections inside the bars of a first-order solution, in closed form."""

from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np

from fem.curves import Curves, Pieces, ranges
from fem.elements.bar_loads import integrals, taylor_weights
from fem.elements.matrices import ALL
from fem.elements.varying import deflection_by_integration
from fem.model import AXIAL, BEND_Y, BEND_Z, POINT, SLOPE_Y, SLOPE_Z, TWIST, BarLoads, System

FORCES = {"N": AXIAL, "V_z": BEND_Z, "M_y": SLOPE_Z, "V_y": BEND_Y, "M_z": SLOPE_Y, "M_t": TWIST}
DEFLECTIONS = {"w": BEND_Z, "v": BEND_Y}


class Fields(Protocol):
    def curves(self, quantity: str) -> Curves: ...

    def end_forces(self) -> np.ndarray: ...


@dataclass(frozen=True, eq=False)
class ExactFields:
    system: System
    steps: BarLoads
    basic: np.ndarray  # (bars, basic, case)
    passed: np.ndarray  # (steps, end, channel): forces on the nodes while the basic forces are zero
    displacements: np.ndarray  # (nodes, direction, case)
    strains: np.ndarray | None = None

    def curves(self, quantity: str) -> Curves:
        channel = FORCES.get(quantity, DEFLECTIONS.get(quantity, 0))
        if channel >= self.system.layout.size or quantity == "B":
            return Curves(self._pieces, np.zeros((self.basic.shape[2], len(self._pieces), 1)))
        if quantity in DEFLECTIONS:
            system = self.system
            if system.profile or system.releases is not None or self.strains is not None:
                return deflection_by_integration(system, self.in_channel, channel, self._ends(channel), self.strains)
            return Curves(self._pieces, self._deflection(channel))
        force = self.in_channel(channel)
        # M_z turns about z by the right-hand rule, so it stretches the side of -y.
        return Curves(self._pieces, -force.coefficients) if quantity == "M_z" else force

    def in_channel(self, channel: int) -> Curves:
        """The force of a channel, with both moments sagging."""
        if channel - 1 not in self.system.layout.bends:
            if not len(self.steps.bar) and channel in self.system.layout.rods:
                return Curves(self._pieces, Curves(self._pieces, self.basic[:, channel].T[..., None]).padded(3))
            return Curves(self._pieces, -self._integral(1, channel))
        sagging = -self._integral(2, channel - 1)
        sagging[..., :3] += self._integral(1, channel)
        return Curves(self._pieces, sagging)

    def end_forces(self) -> np.ndarray:
        """(cases, bars, end, force), just inside the ends."""
        steps, layout = self.steps, self.system.layout
        forces = np.empty((len(self.basic), 2, *self.basic.shape[1:]))
        forces[:] = self.basic[:, None]
        loaded = self.passed * [[1.0], [-1.0]]
        jump = steps.jumps[:, POINT].copy()
        for bend in layout.bends:
            forces[:, :, bend] = ((self.basic[:, bend + 1] - self.basic[:, bend]) / self.system.length[:, None])[
                :, None
            ]
            forces[:, 0, bend + 1] = self.basic[:, bend]
            jump[:, bend + 1] *= -1
        loaded[:, 0] -= jump * (steps.x == 0)[:, None]
        loaded[:, 1] += jump * (steps.x == self.system.length[steps.bar])[:, None]
        np.add.at(forces, (steps.bar, ALL, ALL, steps.case), loaded)
        forces[:, :, SLOPE_Y : SLOPE_Y + 1] *= -1
        return forces.transpose(3, 0, 1, 2)

    @cached_property
    def _pieces(self) -> Pieces:
        return Pieces.cut(self.system.length, self.steps.bar, self.steps.x)

    @cached_property
    def _weights(self) -> np.ndarray:
        return taylor_weights(self._pieces.size)

    @cached_property
    def _integrals(self) -> np.ndarray:
        """(cases, pieces, 6, channel) at each piece's start. The forces at the bar's start count as loads."""
        system, steps, pieces = self.system, self.steps, self._pieces
        start = -self.basic.transpose(2, 0, 1)
        for bend in system.layout.bends:
            start[..., bend], start[..., bend + 1] = (
                (start[..., bend + 1] - start[..., bend]) / system.length,
                -start[..., bend],
            )
        np.subtract.at(start, (steps.case, steps.bar), self.passed[:, 0])
        total = np.zeros((len(start), len(pieces), 6, system.layout.size))
        if not np.count_nonzero(steps.x):
            # Every load covers its whole bar, as most do, so there is nothing to integrate up to a piece.
            total[:, :, 3] = start
            np.add.at(total[:, :, 3:], (steps.case, steps.bar), steps.jumps)
            return total
        total[:, :, :4] = start[:, pieces.bar, None, :] * taylor_weights(pieces.start)[:, 3::-1, None]
        piece, share = pieces.locate(steps.bar, steps.x)
        step, piece = ranges(piece + (share > 0.5), pieces.bounds[steps.bar + 1])
        np.add.at(total, (steps.case[step], piece), integrals(steps.jumps[step], pieces.start[piece] - steps.x[step]))
        return total

    def _integral(self, order: int, channel: int) -> np.ndarray:
        return self._integrals[:, :, 4 - order :, channel] * self._weights[:, : order + 2]

    def _ends(self, bend: int) -> np.ndarray:
        return np.einsum("md,medc->ecm", self.system.to_local[:, bend], self.displacements[self.system.ends])

    def _deflection(self, bend: int) -> np.ndarray:
        system, pieces = self.system, self._pieces
        rigidity = system.rigidity[pieces.bar]
        shape = self._integral(4, bend)
        shape[..., :5] -= self._integral(3, bend + 1)
        shape /= rigidity[:, bend + 1, None]
        shape[..., :4] -= self._integral(2, bend) / rigidity[:, bend, None]
        first, last = self._ends(bend)
        tilt = ((last - first - shape[:, pieces.bounds[1:] - 1].sum(-1)) / system.length)[:, pieces.bar]
        shape[..., 0] += first[:, pieces.bar] + tilt * pieces.start
        shape[..., 1] += tilt * pieces.size
        return shape
