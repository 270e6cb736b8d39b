"""What second order adds to the first, with the forces that do the work fixed.

Then it is linear: (K - G) Δ = G (u₁ + u₀), where u₁ is the displacement of first order and u₀ an imperfection. So load
cases and imperfections superpose, and one factorisation serves them all.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from fem import StructureError
from fem.elements import (
    ExactFields,
    Forces,
    Geometric,
    Mesh,
    MeshFields,
    Unknowns,
    bending_stiffness,
    cut_at,
    graded,
    parts_for,
    parts_on_bed,
    rows,
    sheeting_wave,
    warping_wave,
)
from fem.model import AXIAL, BarLoads, Loads
from fem.solvers.banded import positive_solver
from fem.solvers.beds import linear_bed
from fem.solvers.buckling import Stable
from fem.solvers.imperfections import Imperfection, slopes_on
from fem.solvers.mesh_loads import MeshLoads
from fem.solvers.portion import stiffness_of
from fem.solvers.solution import Solution

# With wave number × element length below this, the added moments are within 1e-4.
_REACH = 2.0
_MOST_PARTS = 24


@dataclass(frozen=True, eq=False)
class Increments:
    """Columns are cases. `unbalanced` is given at the nodes alone. `axial` (bars, cases) is an axial force that does
    not follow from the moves."""

    moves: np.ndarray
    unbalanced: np.ndarray
    axial: np.ndarray

    @classmethod
    def joined(cls, parts: Sequence["Increments"]) -> "Increments":
        return cls(*(np.hstack([getattr(part, name) for part in parts]) for name in ("moves", "unbalanced", "axial")))

    def select(self, cases: np.ndarray) -> "Increments":
        return Increments(self.moves[:, cases], self.unbalanced[:, cases], self.axial[:, cases])


class SecondOrder:
    """One structure and its unit cases. `largest` is the greatest axial force that each bar will have."""

    def __init__(self, stable: Stable, loads: Loads, largest: np.ndarray) -> None:
        system, steps = stable.system, loads.on_bars
        pieces = cut_at(system, steps.bar, steps.x, stable.restraints)
        weakest = np.minimum.reduceat(bending_stiffness(system, pieces).min(axis=0), pieces.bounds[:-1])
        wave = np.maximum(np.sqrt(largest / weakest), warping_wave(system, stable.twist))
        if stable.twist:
            wave = np.maximum(wave, np.pi / (system.length if stable.half_wave is None else stable.half_wave))
        on_bed = np.maximum((system.bedding.max(axis=1) / weakest) ** 0.25, sheeting_wave(system, stable.restraints))
        parts = np.maximum(
            parts_for(pieces, wave[pieces.bar], _REACH, _MOST_PARTS),
            parts_on_bed(system, pieces, on_bed[pieces.bar], _REACH),
        )
        self.mesh = Mesh(Unknowns.of(system), graded(system, pieces, parts, wave[pieces.bar], _REACH), stable.twist)
        self.geometric, self._loads = Geometric(self.mesh, stable.restraints), loads
        self.runs = np.arange(len(system.length)) if stable.runs is None else stable.runs
        self._bed = linear_bed(system) if system.bedding.any() else None
        self.stiffness = stiffness_of(self.geometric, self._bed)

    @cached_property
    def first_order(self) -> np.ndarray:
        """(unknowns, unit cases)."""
        mesh, k = self.mesh, stiffness_of(self.geometric, self._bed, restrained=False)
        cases = [MeshLoads(mesh, case) for case in self._loads.each()]
        moves, forces = (np.array([getattr(case, name) for case in cases]).T for name in ("start", "forces"))
        if not (solver := positive_solver(k[mesh.free][:, mesh.free])):
            raise StructureError("the stiffnesses differ too much for second order; check the sections and the units")
        moves[mesh.free] = solver((forces - k @ moves)[mesh.free])
        return moves

    def under(self, forces: Forces) -> "Softened | None":
        """None if these forces are past the critical load."""
        g, free = self.geometric.matrix(forces), self.mesh.free
        tangent = self.stiffness - g
        solver = positive_solver(tangent[free][:, free])
        return Softened(self, forces, g, tangent[: len(self.mesh.unknowns.free)], solver) if solver else None

    def only_axial(self, axial: np.ndarray) -> Increments:
        """These forces (bars, cases), and nothing else."""
        nothing = np.zeros((self.mesh.total, axial.shape[1]))
        return Increments(nothing, nothing[: len(self.mesh.unknowns.free)], axial)

    def axial_forces(self, increments: Increments) -> np.ndarray:
        """(bars, cases)."""
        unknowns = self.mesh.unknowns
        stretch = np.einsum("bd,bdc->bc", unknowns.compatibility[:, AXIAL], increments.moves[unknowns.of_bars])
        return unknowns.stiffness[:, AXIAL, AXIAL, None] * stretch + increments.axial

    def solution(self, increments: Increments) -> Solution:
        mesh, unknowns, system = self.mesh, self.mesh.unknowns, self.mesh.system
        nodal, moves = len(unknowns.free), increments.moves
        held = np.where(unknowns.free[:, None], -mesh.springs[:nodal, None] * moves[:nodal], increments.unbalanced)
        moved, reactions = unknowns.to_global(moves[:nodal]), unknowns.to_global(held * ~unknowns.idle[:, None])
        of_rods = np.isin(np.arange(system.layout.size), system.layout.rods)[:, None] * unknowns.stiffness
        basic = rows(of_rods @ unknowns.compatibility, unknowns.of_bars, mesh.total) @ moves
        basic = basic.reshape(-1, system.layout.size, moves.shape[1])
        basic[:, AXIAL] += increments.axial
        no_steps = BarLoads(
            np.empty(0, dtype=int), np.empty(0, dtype=int), np.empty(0), np.empty((0, 3, system.layout.size))
        )
        rods = ExactFields(system, no_steps, basic, np.empty((0, 2, system.layout.size)), moved)
        fields = MeshFields(mesh, moves, np.zeros((mesh.planes, len(mesh.pieces), 2)), rods)
        return Solution(
            system, ("",) * moves.shape[1], moved.transpose(2, 0, 1), reactions.transpose(2, 0, 1), 0.0, fields
        )


@dataclass(frozen=True, eq=False)
class Softened:
    """The structure under one set of forces. `at_nodes` holds the nodes' rows of K - G."""

    problem: SecondOrder
    forces: Forces
    g: sparse.csr_array
    at_nodes: sparse.csr_array
    solver: Callable[[np.ndarray], np.ndarray]

    def increments(self, factors: np.ndarray, imperfections: Sequence[Imperfection] = ()) -> Increments:
        """One case for each row of factors on the unit cases, and then one for each imperfection by itself."""
        of_loads = self._under(self.g @ (self.problem.first_order @ factors.T))
        return Increments.joined([of_loads, self.imperfect(imperfections)]) if imperfections else of_loads

    def imperfect(self, imperfections: Sequence[Imperfection]) -> Increments:
        slopes = np.array([slopes_on(self.problem.mesh, one) for one in imperfections])
        return self._under(self.problem.geometric.imperfection(self.forces, slopes))

    def _under(self, loads: np.ndarray) -> Increments:
        mesh, moves = self.problem.mesh, np.zeros(loads.shape)
        moves[mesh.free] = self.solver(loads[mesh.free])
        unbalanced = self.at_nodes @ moves - loads[: self.at_nodes.shape[0]]
        return Increments(moves, unbalanced, np.zeros((len(mesh.system.length), loads.shape[1])))
