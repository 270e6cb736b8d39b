"""Static solution on a refined mesh: Winkler beds, linear or not, warping and second order. One load case at a time."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np
from scipy import sparse

from fem import StructureError
from fem.curves import Curves, Pieces
from fem.elements import (
    Forces,
    Geometric,
    Mesh,
    Unknowns,
    basis,
    bending_stiffness,
    cut_at,
    graded,
    parts_for,
    parts_on_bed,
    rows,
    sheeting_wave,
    warping_wave,
)
from fem.model import Loads, Restraints, System, Twist
from fem.solvers.banded import positive_solver
from fem.solvers.beds import Bed, linear_bed
from fem.solvers.contact import TRACE
from fem.solvers.imperfections import Imperfection, slopes_on
from fem.solvers.linear import refuse_imbalance
from fem.solvers.mechanism import refuse_mechanism
from fem.solvers.mesh_loads import MeshLoads
from fem.solvers.solution import Solution, curves_of, working_forces

# With wave number × element length below this, moments are within 1e-6 and shear forces within 1e-4.
_REACH = 0.8
_ACCURACY = 1e-4
_MOST_PARTS = 400
# Where a spring reaches its limit the pressure has a kink, which only short elements follow.
_NONLINEAR_PARTS = 24


class SpringLaw(Protocol):
    """A bed whose reaction is not proportional to the deflection. It acts against the resultant deflection."""

    @property
    def bars(self) -> np.ndarray: ...

    @property
    def cuts(self) -> tuple[np.ndarray, np.ndarray]:
        """Bars and places where the law jumps."""

    def moduli(self, bar: np.ndarray, x: np.ndarray, y: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The secant p / y and the tangent dp / dy at deflections y ≥ 0; zero on other bars."""


@dataclass(frozen=True, eq=False)
class Options:
    """With `twist`, bars warp, and in second order bending and twisting interact. `restraints` act in second order."""

    second_order: bool = False
    imperfection: Imperfection | None = None
    law: SpringLaw | None = None
    twist: Twist | None = None
    restraints: Restraints | None = None


def solve_refined(system: System, loads: Loads, options: Options) -> Solution:
    """Second order follows the axial forces until they settle. The other forces work with their first-order values."""
    (name,) = loads.cases
    unknowns, law, steps = Unknowns.of(system), options.law, loads.on_bars
    bedded = system.bedding.max(axis=1) > 0
    cut_bars, cut_places = steps.bar, steps.x
    if law:
        bedded[law.bars] = True
        cut_bars, cut_places = np.append(cut_bars, law.cuts[0]), np.append(cut_places, law.cuts[1])
    refuse_mechanism(unknowns, bedded)
    pieces = cut_at(system, cut_bars, cut_places, options.restraints)

    def problem_for(axial: Curves | None) -> _Problem:
        return _Problem(Mesh(unknowns, _elements(system, pieces, options, axial), options.twist), loads, options)

    solution = problem_for(None).solve({})
    if not options.second_order:
        return solution
    forces = working_forces(solution, options.twist is not None)
    problem = problem_for(forces["N"])
    for _ in range(100):
        solution = problem.solve(forces)
        before, forces["N"] = forces["N"].ends(), curves_of(solution, "N")
        if np.abs(forces["N"].ends() - before).max() <= 1e-8 * max(np.abs(before).max(), problem.least_force):
            return solution
    raise StructureError(f"{name}: the second-order iteration finds no equilibrium; the load is near the critical load")


def secant_bed(system: System, law: SpringLaw, solution: Solution) -> Bed:
    """The bed as stiff as it is in that solution."""
    w, v, linear = curves_of(solution, "w"), curves_of(solution, "v"), linear_bed(system)
    return lambda bar, x: linear(bar, x) + law.moduli(bar, x, np.hypot(w.at(bar, x)[0], v.at(bar, x)[0]))[0]


def _elements(system: System, pieces: Pieces, options: Options, axial: Curves | None) -> Pieces:
    law, at = options.law, (pieces.bar[:, None], pieces.places(np.array([0.01, 0.5, 0.99])))
    weakest = bending_stiffness(system, pieces).min(axis=0)
    modulus = linear_bed(system)(*at) + (law.moduli(*at, np.zeros_like(at[1]))[0] if law else 0)
    on_bed = np.maximum((modulus.max(axis=1) / weakest) ** 0.25, sheeting_wave(system, options.restraints)[pieces.bar])
    wave = warping_wave(system, options.twist)[pieces.bar]
    if axial:
        wave = np.maximum(wave, np.sqrt(np.abs(axial.at(*at)[0]).max(axis=1) / weakest))
    if axial and options.twist:
        wave = np.maximum(wave, np.pi / system.length[pieces.bar])
    if law:
        wave = np.maximum(wave, np.isin(pieces.bar, law.bars) * _NONLINEAR_PARTS * _REACH / system.length[pieces.bar])
    if system.contact or system.bedded:
        lifts = (system.contact.bed_lifts if system.contact else system.bedding.max(axis=1) > 0)[pieces.bar]
        wave = np.maximum(
            wave, lifts * np.maximum(4 * on_bed, 2 * _NONLINEAR_PARTS * _REACH / system.length[pieces.bar])
        )
    parts = np.maximum(parts_for(pieces, wave, _REACH, _MOST_PARTS), parts_on_bed(system, pieces, on_bed, _REACH))
    return graded(system, pieces, parts, wave, _REACH)


class _Problem:
    def __init__(self, mesh: Mesh, loads: Loads, options: Options) -> None:
        self.mesh, self.options, self.name = mesh, options, loads.cases[0]
        self.loads, self.geometric = MeshLoads(mesh, loads), Geometric(mesh, options.restraints)
        # An axial force far below the loads is rounding, and need not settle.
        self.least_force = 1e-3 * float(np.abs(self.loads.forces).max())
        self.elastic = (mesh.elastic.T @ mesh.elastic).tocsr()
        self.deflections = mesh.at_points(mesh.shapes)
        self.weights = (mesh.size[:, None] * basis.WEIGHTS).reshape(mesh.planes, -1)
        self.points = np.repeat(mesh.pieces.bar, len(basis.POINTS)), mesh.pieces.places(basis.POINTS).ravel()
        self.linear = linear_bed(mesh.system)(*self.points)
        contact = mesh.system.contact
        self.lifts = contact.bed_lifts[self.points[0]] if contact else None
        self.nonlinear = bool(options.law or contact)

    def solve(self, forces: Forces) -> Solution:
        """In second order under these forces, or in first order without any."""
        if not forces:
            return self.loads.solution(*self._first_order)
        holding, loads = self.geometric.restrained.stiffness, self.loads.forces
        added = -self.geometric.matrix(forces)
        if holding.shape[0]:
            # The restraints resist only what comes on top of the first order.
            added, loads = added + holding.T @ holding, loads + holding.T @ (holding @ self._first_order[0])
        if self.options.imperfection is not None:
            loads = (
                loads + self.geometric.imperfection(forces, slopes_on(self.mesh, self.options.imperfection)[None])[:, 0]
            )
        return self.loads.solution(*self._equilibrium(loads, added))

    @cached_property
    def _first_order(self) -> tuple[np.ndarray, np.ndarray, float]:
        return self._equilibrium(self.loads.forces, None)

    def _equilibrium(self, loads: np.ndarray, added: sparse.csr_array | None) -> tuple[np.ndarray, np.ndarray, float]:
        """The unknowns, the unbalanced forces and their share of the loads. `added` is the stiffness of second order.

        Newton's method, with residuals summed from strains, which also refines away rounding.
        """
        mesh, free = self.mesh, self.mesh.free
        stiffness = self.elastic if added is None else self.elastic + added

        def residual(u: np.ndarray) -> np.ndarray:
            inner = mesh.elastic.T @ (mesh.elastic @ u) + (0 if added is None else added @ u)
            y, secant, _ = self._bed(u)
            return inner + self.deflections.T @ (self.weights * secant * y).ravel() - loads

        u = self.loads.start.copy()
        unbalanced = residual(u)
        scale = np.abs(unbalanced).sum() + np.abs(self.loads.forces).sum() + 1e-300
        solver = None
        for _ in range(150 if self.nonlinear else 4):
            if solver is None or self.nonlinear:
                solver = self._factorised(stiffness + self._bed_tangent(u), added is not None)
            step = np.zeros(mesh.total)
            step[free] = -solver(unbalanced[free])
            u += step * (_step_length(residual, u, step) if self.nonlinear else 1.0)
            unbalanced = residual(u)
            if np.abs(self.deflections @ step).max() <= 1e-10 * np.abs(self.deflections @ u).max():
                break
            if self.nonlinear and np.abs(self.deflections @ u).max() > mesh.system.length.sum():
                raise self._gives_way()
        else:
            if self.nonlinear and not np.abs(unbalanced[free]).sum() < 1e-6 * scale:
                raise self._gives_way()
        error = float(np.abs(unbalanced[free]).sum() / scale)
        # On a nearly rigid pile, the last digit of the displacements alone leaves forces unbalanced.
        rounding = np.finfo(float).eps * (abs(stiffness) @ np.abs(u)).sum() / scale
        refuse_imbalance(error - min(rounding, _ACCURACY))
        return u, unbalanced, error

    def _gives_way(self) -> StructureError:
        if not self.options.law:
            return StructureError(f"{self.name}: the structure lifts off its bed; add weight or a support")
        return StructureError(f"{self.name}: the ground cannot carry the load; embed deeper or widen the foundation")

    def _bed(self, u: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        y = (self.deflections @ u).reshape(self.weights.shape)
        secant, tangent = (
            self.options.law.moduli(*self.points, np.linalg.norm(y, axis=0)) if self.options.law else (0, 0)
        )
        linear = self.linear if self.lifts is None else self.linear * np.where(self.lifts & (y[0] < 0), TRACE, 1.0)
        return y, linear + secant, linear + tangent

    def _bed_tangent(self, u: np.ndarray) -> sparse.csr_array:
        y, secant, tangent = self._bed(u)
        towards = (y / np.maximum(np.linalg.norm(y, axis=0), 1e-300)).T
        # A little of the secant keeps the matrix regular when nearly all springs are at their limit.
        softening = np.maximum(tangent, 1e-3 * secant) - secant
        blocks = secant[:, None, None] * np.eye(len(y)) + np.einsum("p,pi,pj->pij", softening, towards, towards)
        order = np.arange(y.size).reshape(y.shape).T
        weighted = rows(blocks * self.weights[0, :, None, None], order, y.size)
        return self.deflections[order.ravel()].T @ weighted @ self.deflections

    def _factorised(self, matrix: sparse.csr_array, second_order: bool) -> Callable[[np.ndarray], np.ndarray]:
        if solver := positive_solver(matrix.tocsr()[self.mesh.free][:, self.mesh.free]):
            return solver
        if second_order and self.options.law:
            raise StructureError(f"{self.name}: the axial load tips or buckles the structure on its springs")
        if second_order:
            raise StructureError(f"{self.name}: the load is past the critical load, so the structure buckles")
        if self.nonlinear:
            raise self._gives_way()
        raise StructureError(f"{self.name}: the stiffnesses differ too much to be solved; check the bedding and units")


def _step_length(residual: Callable[[np.ndarray], np.ndarray], u: np.ndarray, step: np.ndarray) -> float:
    """The full step, halved while it overshoots the least energy along it by much."""
    descent, length = -residual(u) @ step, 1.0
    while length > 1e-4 and residual(u + length * step) @ step > 0.5 * descent > 0:
        length /= 2
    return length
