"""The part that each member plays in each combination: a column, one that only steadies others, or a share of both.

A member that drives its mode takes its length from it, as the equivalent-member method has it. One that only steadies
others would get an absurd length. It keeps the length between its joints, and gets second-order forces instead.
Between the two, a member has a share of each, so that no small change in a load makes its check jump.
"""

from functools import cached_property

import numpy as np

from design.demand.critical import Critical, Flexural
from design.demand.demand import Demand
from design.demand.steadying import is_flat
from fem import counted
from fem.curves import Curves
from fem.elements import Forces
from fem.model import BEND_Y, BEND_Z
from fem.solvers import NEGLIGIBLE

# From the first drive on, and in full from the second, a member buckles by its own load alone. The equivalent member
# then covers all its second order.
_BEGINS_AS_COLUMN, _COLUMN = 0.75, 0.8
# The shapes of so many modes of each combination are kept, since second order takes imperfections like them.
_KEPT_MODES = 12
# A compression below this share of the largest force is rounding.
NO_COMPRESSION = 1e-6
# A column begins to sway below the first share of the Euler load between its joints, and does so in full at the second.
_BEGINS_TO_SWAY, _SWAYS = 0.95, 0.9


def _pressing(axial: Curves) -> np.ndarray:
    """The coefficients of each case's compression alone. Where a piece is partly pulled, a line that lies below it."""
    t = np.linspace(0, 1, 9)
    force = axial.sampled(t)
    pressed, pulled = force.min(axis=-1) < 0, force.max(axis=-1) > NEGLIGIBLE * np.abs(force).max(axis=-1)
    coefficients = axial.coefficients * (pressed & ~pulled)[..., None]
    if (both := pressed & pulled).any():
        part = np.minimum(force[both], 0)
        rise = part[:, -1] - part[:, 0]
        coefficients[both, 0], coefficients[both, 1] = (part - rise[:, None] * t).min(axis=1), rise
    return coefficients


class Roles:
    """With `factors`, there is one combination, which has just these on the unit cases."""

    def __init__(self, demand: Demand, critical: Critical, factors: np.ndarray | None = None) -> None:
        self._demand, self._linear, self._critical = demand, demand.first_order, critical
        self._ranges = self._linear.ranges if factors is None else (factors, factors)

    @property
    def most_compressed(self) -> Curves:
        """One case for each combination, with every piece as compressed as any pattern can make it."""
        return self._most_compressed["N"]

    def pressed_in(self, combination: int) -> Forces:
        """That combination's case of `most_compressed`, and the same for the levers."""
        return {
            name: Curves(one.pieces, one.coefficients[[combination]]) for name, one in self._most_compressed.items()
        }

    @cached_property
    def _most_compressed(self) -> dict[str, Curves]:
        (low, high), found = self._ranges, {}
        for name, axial in self._linear.axial.items():
            always, switched = np.tensordot(low, axial.coefficients, 1), np.tensordot(high - low, _pressing(axial), 1)
            found[name] = Curves(axial.pieces, always + switched)
        return found

    @cached_property
    def envelopes(self) -> list[Flexural]:
        """The own modes under those forces. They decide each member's part in that combination."""
        scale = np.abs(self._ranges[1]) @ self._linear.force_scale
        found = [
            self._critical.flexural(self.pressed_in(index), float(size), _KEPT_MODES)
            for index, size in enumerate(counted("stability", scale))
        ]
        return [one.without_far_bounds(self._hinged) if one.bounded.any() else one for one in found]

    @cached_property
    def _hinged(self) -> np.ndarray:
        """(axis, bars): the members that have a hinge at both ends, and do not twist as they buckle."""
        topology, sideways = self._demand.topology, self._demand.sideways
        hinged = np.array([topology.pin_ended(run) for run in topology.runs])[topology.run_of]
        return hinged & np.array(
            [hinged, sideways.plain if sideways.structure.plane else ~sideways.twists_under_compression]
        )

    @cached_property
    def share_of_mode(self) -> np.ndarray:
        """(combinations, axis, bars): how far it does, from 0 to 1."""
        return np.array([found.share for found in self.envelopes])

    @cached_property
    def takes_mode(self) -> np.ndarray:
        """(combinations, axis, bars): whether the member's length comes from the lowest mode in which it bends."""
        return self.share_of_mode == 1

    @cached_property
    def as_column(self) -> np.ndarray:
        """(combinations, axis, bars): how far that length covers all that second order does to its bending."""
        drive = np.array([found.drive for found in self.envelopes])
        return self.takes_mode * ((drive - _BEGINS_AS_COLUMN) / (_COLUMN - _BEGINS_AS_COLUMN)).clip(0, 1)

    @cached_property
    def as_swaying_column(self) -> np.ndarray:
        """(combinations, planes that are solved, bars): how far it is an upright column that is `longer`."""
        prism = np.array([not bar.taper for bar in self._demand.structure.bars])
        return (
            self.as_column[:, : self.longer.shape[1]] * self.longer * (~is_flat(self._demand.structure.system) & prism)
        )

    @cached_property
    def longer(self) -> np.ndarray:
        """The same, for how far its own mode makes it longer than its joints are apart."""
        system = self._demand.structure.system
        planes, bars = len(system.layout.bends), range(len(system.length))
        between = np.array([[self._span(bar, axis) for bar in bars] for axis in range(planes)])
        euler = np.pi**2 * self._critical.rigidity[:planes] / np.maximum(between, 1e-9) ** 2
        compression = np.maximum(-self.most_compressed.extremes().min, 1e-300)[:, None]
        critical = self._factor[:, :planes] * compression
        return ((_BEGINS_TO_SWAY - critical / euler) / (_BEGINS_TO_SWAY - _SWAYS)).clip(0, 1)

    @cached_property
    def greatest_compression(self) -> np.ndarray:
        """(combinations, bars): in each bar's run, under any pattern."""
        axial = self._linear.stressing("N", self.most_compressed)
        greatest = self._demand.topology.greatest_in_run(-axial.extremes().min)
        return np.where(greatest > NO_COMPRESSION * axial.sizes[:, None], greatest, 0.0)

    @cached_property
    def _factor(self) -> np.ndarray:
        return np.array([found.factor for found in self.envelopes])

    @cached_property
    def _driven(self) -> np.ndarray:
        return np.array([found.driven for found in self.envelopes])

    @cached_property
    def _bounded(self) -> np.ndarray:
        return np.array([found.bounded for found in self.envelopes])

    def _span(self, bar: int, axis: int) -> float:
        spans = self._demand.topology.spans_of(bar, (BEND_Z, BEND_Y)[axis])
        return spans[0].length if spans else 0.0
