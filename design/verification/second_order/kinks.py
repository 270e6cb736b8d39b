"""Kinks at the joints of compressed members, and what they ask of whatever holds those joints.

A sway leans the posts above and below a joint alike, so it leaves the strut between them without force. With a kink
they lean against each other. The strut then gets (N₁ + N₂) φ however stiff it is, which no low mode tells.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from design.checks.common import Context
from design.structure import Topology
from design.verification.second_order.equilibrium import with_more
from design.verification.second_order.imperfections import Imperfections
from fem.curves import Curves
from fem.model import AXIAL
from fem.solvers import SecondOrder, Softened

# Joints shift together where the member between them lies within 30° of the shift, as a floor does.
_ALONG = np.cos(np.radians(30))
# Steel and timber both reach their strength at about this strain. It serves only to tell what is negligible.
_STRENGTH = 1e-3
# A kink counts where it uses a member by so much more than the sway does: by its axial force, and by bending.
_BY_FORCE, _BY_BENDING = 0.001, 0.005
# A member holds a joint by bending if the root of its mean squared moment, over its length, is this share of N φ.
# The rigid joints of a truss cause less.
_HOLDS = 0.1
# The peak stress of a beam under a point load, over the root of the mean square in its volume.
_PEAK = 3.0
# Under this share of the forces, second order is of no account.
_SLIGHT = 1e-6
_AT_ONCE = 64


class _Kink(NamedTuple):
    """The `bars` that lean, their slopes (bars, bending plane) for an angle of 1, and one of the shifted nodes."""

    bars: np.ndarray
    slopes: np.ndarray
    node: int


class Kinks:
    """Those that count in one `problem`, under the cases of `axial`."""

    def __init__(self, context: Context, problem: SecondOrder, shapes: Imperfections, axial: Curves) -> None:
        self._topology, self._problem = context.demand.topology, problem
        self._system, self._holding = problem.mesh.system, np.zeros(len(context.members), dtype=bool)
        self._rigidity, self._length = context.critical.rigidity, self._in_runs(np.ones(len(context.members)))
        self._pushing: list[_Kink] = []
        self._bending: list[_Kink] = []
        pressed = self._mean_in_runs(axial).min(axis=0).clip(max=0)
        if kinks := [kink for kink in _every_kink(self._topology, shapes.directions) if pressed[kink.bars].any()]:
            slight = with_more(axial.combined(np.zeros((1, len(axial.coefficients)))), _SLIGHT * pressed)
            if first_order := problem.under({"N": slight}):
                self._choose(kinks, first_order, pressed, shapes)

    def bending(self, axial: Curves, sway: float) -> list[tuple[str, np.ndarray]]:
        """Under the one case of `axial`, the imperfections that bend a holding member, each with a node's name."""
        if not self._bending:
            return []
        (force,), names = self._mean_in_runs(axial), self._system.node_names
        return [(names[kink.node], self._shape(kink, force, sway)) for kink in self._bending]

    def axial_forces(self, softened: Softened, sway: float) -> np.ndarray:
        """By bar, the size of the greatest that any one kink gives it; 0 where the sway covers that."""
        greatest = np.zeros(len(self._holding))
        for some in _batches(self._pushing):
            (force,) = self._mean_in_runs(softened.forces["N"])
            forces = self._problem.axial_forces(softened.imperfect([self._shape(kink, force, sway) for kink in some]))
            greatest = np.maximum(greatest, np.abs(forces).max(axis=1))
        return greatest * self._holding

    def _choose(self, kinks: list[_Kink], first_order: Softened, pressed: np.ndarray, shapes: Imperfections) -> None:
        """Under the greatest compression that each member has in any case."""
        sway, stiffest = shapes.sway_of_one_column, self._rigidity.max(axis=0)
        shear_at_strength = _STRENGTH / _PEAK * np.sqrt(self._system.rigidity[:, AXIAL] * stiffest) / self._length
        of_sway = self._uses(first_order, shapes.leaning([sway] * len(shapes.directions))).max(axis=1)
        for some in _batches(kinks):
            uses = self._uses(first_order, [self._shape(kink, pressed, sway) for kink in some])
            for kink, by_force, by_bending in zip(some, *uses, strict=True):
                if (pushed := by_force > of_sway[0] + _BY_FORCE).any():
                    self._pushing.append(kink)
                    self._holding |= pushed
                # A member that leans has its own check.
                by_bending[kink.bars] *= pressed[kink.bars] == 0
                push = sway * np.abs(pressed[kink.bars]) * np.linalg.norm(kink.slopes, axis=1)
                holds = by_bending * shear_at_strength > _HOLDS * push.max()
                if (holds & (by_bending > of_sway[1] + _BY_BENDING)).any():
                    self._bending.append(kink)

    def _shape(self, kink: _Kink, force: np.ndarray, sway: float) -> np.ndarray:
        """A member in tension pulls its kink straight, so it does not lean."""
        shape = np.zeros((len(force), kink.slopes.shape[1], 2))
        shape[kink.bars] = (sway * kink.slopes * (force[kink.bars, None] < 0))[..., None]
        return shape

    def _uses(self, first_order: Softened, shapes: list[np.ndarray]) -> np.ndarray:
        """(by axial force | by bending, shapes, bars): roughly, the share of each member's resistance."""
        increments, system = first_order.imperfect(shapes), self._system
        euler = np.pi**2 * self._rigidity.min(axis=0) / self._length**2
        resistance = np.minimum(_STRENGTH * system.rigidity[:, AXIAL], euler)
        by_force = np.abs(self._problem.axial_forces(increments)).T / resistance
        energy = self._in_runs(self._problem.bending_energy(increments).T / system.length)
        strain = np.sqrt(2 * energy.clip(min=0) / self._in_runs(system.rigidity[:, AXIAL]))
        return np.array([by_force, _PEAK * strain / _STRENGTH]) / _SLIGHT

    def _mean_in_runs(self, axial: Curves) -> np.ndarray:
        """(cases, bars)."""
        of_bars = np.add.reduceat(axial.means() * axial.pieces.size, axial.pieces.bounds[:-1], axis=1)
        return self._in_runs(of_bars / self._system.length) / self._length

    def _in_runs(self, per_length: np.ndarray) -> np.ndarray:
        """(…, bars): the integral along each bar's run."""
        run_of = self._topology.run_of
        total = np.zeros((len(self._topology.runs), *per_length.shape[:-1]))
        np.add.at(total, run_of, (per_length * self._system.length).T)
        return total[run_of].T


def _every_kink(topology: Topology, in_plan: np.ndarray) -> Iterator[_Kink]:
    """For a shift of each group of joints, in each direction of the sway and upwards."""
    from scipy.sparse.csgraph import connected_components

    system, spans = topology.system, topology.between_joints
    # Two members that are joined rigidly hold each other in bending, which their modes cover.
    joints = [
        len(met) > 2 or (len(met) == 2 and min(system.joints[end] for end in met) < np.inf) for met in topology.at_node
    ]
    if not any(joints):
        return
    ends, span_of = np.array([span.ends for span in spans]), np.empty(len(system.length), dtype=int)
    for index, span in enumerate(spans):
        span_of[list(span.bars)] = index
    chords, up = np.diff(system.coordinates[ends], axis=1)[:, 0], system.layout.up
    for shift in np.vstack([np.pad(in_plan, ((0, 0), (0, 1))), np.eye(up + 1)[up]]):
        linked = ends[np.abs(chords @ shift) > _ALONG * np.linalg.norm(chords, axis=1)].T
        links = sparse.csr_array((np.ones(linked.shape[1]), linked), shape=(len(joints),) * 2)
        group = connected_components(links, directed=False)[1]
        first, last = group[ends[span_of]].T
        across = system.to_local[:, system.layout.bends, : up + 1] @ shift * topology.sense[:, None]
        for node in np.flatnonzero(joints)[np.unique(group[joints], return_index=True)[1]].tolist():
            rises = (last == group[node]).astype(int) - (first == group[node])
            bars = np.flatnonzero(rises)
            yield _Kink(bars, across[bars] * rises[bars, None], node)


def _batches(kinks: list[_Kink]) -> Iterator[list[_Kink]]:
    """Each is a load case on the whole structure, so not all fit at once."""
    return (kinks[first : first + _AT_ONCE] for first in range(0, len(kinks), _AT_ONCE))
