"""The second-order method in the states that share one design stiffness, state by state."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
from scipy import linalg

from design.calc import Check, Loading, NotChecked
from design.checks.common import Context
from design.demand import States
from design.verification.second_order.equilibrium import Solver, mean_force, with_more, without_twisting
from design.verification.second_order.kinks import Kinks
from design.verification.second_order.plane_in_space import OutOfPlane
from design.verification.second_order.state_shapes import BOTH_WAYS, StateShapes
from design.verification.second_order.stiffness import softened
from fem import StructureError
from fem.curves import Curves
from fem.elements import Forces
from fem.solvers import Increments, Solution, solve, working_forces

Found = TypeVar("Found")

# Compression that second order adds to a member softens it from this share of its Euler load.
_FELT = 0.005


class Solved(NamedTuple):
    """One state. Each row of `weights` is a solution, on the added cases, which are given `whole` and `in_bending`. The
    same row of `on_sideways` is on its cases out of the plane."""

    weights: np.ndarray
    whole: Increments
    in_bending: Increments
    on_sideways: np.ndarray


class StateSolver:
    """The `chosen` ones of the `states`, which have that `share` of the stiffness."""

    def __init__(
        self, context: Context, shapes: StateShapes, states: States, chosen: np.ndarray, share: np.ndarray
    ) -> None:
        demand = self._demand = context.demand
        self._context, self._shapes, self._states, self._chosen, self._share = context, shapes, states, chosen, share
        self._limits, axial = shapes.limits, demand.curves("N").combined(states.weights)
        self.largest = axial.extremes().abs_max.max(axis=0)
        design = softened(demand.sideways.in_plane() if demand.structure.plane else demand.sideways.in_space(), share)
        self._solver = Solver(context, design, self._limits, self.largest)
        self.problem = self._solver.problem
        self._kinks = Kinks(context, self.problem, self._limits, axial)
        self.out_of_plane = OutOfPlane(context, share, self.largest, axial) if shapes.sideways else None
        self._first = solve(design.system, demand.loads.combined([""] * len(chosen), states.factors[chosen]))
        self._working = working_forces(self._first, twisting=design.twist is not None)

    def not_checked(self) -> Iterator[NotChecked]:
        yield from self._kinks.not_checked()
        yield from self._solver.not_checked()

    def solutions(self, added: list[Increments]) -> list[Solution]:
        """The first order of the chosen states, followed by these cases."""
        return [self._first, self.problem.solution(Increments.joined(added))]

    def solve(self, case: int) -> Solved:
        """That one among the chosen states."""
        state, problem, forces = int(self._chosen[case]), self.problem, _case(self._working, case)
        factors, loading = self._states.factors[state], self._demand.loading(self._states, state)
        angles, axial = self._limits.sways(factors), self._demand.curves("N").combined(factors[None])
        combination = int(self._states.combination[state])
        found = _standing(self._solver.equilibrium(forces, loading, angles, combination), loading)
        loaded = found.softened
        kinked = [self._kinks.bending(axial, angles), *([self.out_of_plane.kinks(axial)] if self.out_of_plane else [])]
        holding = self._kinks.axial_forces(loaded, angles)
        chosen = self._shapes.under(axial, angles, self._share, kinked)
        whole, weights = loaded.increments(factors[None], chosen.shapes), chosen.weights
        # A brace may have no force but that of the sway or of a kink. It must buckle under that, like any other strut.
        added = problem.axial_forces(whole)
        most = np.minimum((added @ weights.T).min(axis=1), np.where(holding, added[:, 0] - holding, np.inf))
        working = mean_force(loaded.forces["N"])
        further = most + mean_force(forces["N"]) - working
        struts = (working + further < 0) & (-further > _FELT * self._euler_loads)
        rest = []
        if struts.any():
            raised = {**loaded.forces, "N": with_more(loaded.forces["N"], further * struts)}
            loaded = _standing(self._solver.under(raised, loading), loading)
            chosen = self._shapes.under(with_more(axial, most * struts), angles, self._share, kinked)
            whole, weights = loaded.increments(factors[None], chosen.shapes), chosen.weights
            # Its own mode causes no such force, so that is added. Nor does its bow cause that of a kink.
            lacks = struts[:, None] & (chosen.are_modes | (holding > 0)[:, None])
            rows = lacks.any(axis=0)
            there = problem.axial_forces(whole) @ weights[rows].T
            rest.append(problem.only_axial(np.minimum(most[:, None] - there, 0) * lacks[:, rows]))
            weights = np.hstack([weights, np.eye(len(weights))[:, rows]])
        if holding.any():
            rest.append(problem.only_axial(holding[:, None]))
            weights = linalg.block_diag(weights, BOTH_WAYS)
        if found.growth:
            rest.append(found.growth)
            weights = linalg.block_diag(weights, 1.0)
        weights[:, 0] = 1
        in_bending = whole
        if problem.mesh.twisting and (bending := without_twisting(loaded)):
            in_bending = bending.increments(factors[None], chosen.shapes)
        if self.out_of_plane:
            in_plane = {**_case(self._all_forces, case), "N": loaded.forces["N"]}
            self.out_of_plane.solve(combination, loading, in_plane, chosen.sideways)
        on_sideways = np.pad(chosen.on_sideways, ((0, len(weights) - len(chosen.weights)), (0, 0)))
        return Solved(weights, Increments.joined([whole, *rest]), Increments.joined([in_bending, *rest]), on_sideways)

    @cached_property
    def _all_forces(self) -> Forces:
        return working_forces(self._first, twisting=True)

    @cached_property
    def _euler_loads(self) -> np.ndarray:
        """By bar, the least between its joints in the planes that are solved and free. A tie has none."""
        structure, topology = self._demand.structure, self._demand.topology
        length = np.array([run.length for run in topology.runs])[topology.run_of]
        about_y, about_z = self._context.critical.rigidity * self._share
        in_space = self._shapes.sideways or not structure.plane
        free = [in_space and not bar.sheathed for bar in structure.bars]
        weakest = np.where(free, np.minimum(about_y, about_z), about_y)
        return np.where([bar.acts == "tension" for bar in structure.bars], np.inf, np.pi**2 * weakest / length**2)


def _case(forces: Forces, case: int) -> Forces:
    return {name: Curves(one.pieces, one.coefficients[[case]]) for name, one in forces.items()}


def _standing(found: Found | Check, loading: Loading) -> Found:
    if isinstance(found, Check):
        raise StructureError(
            f"{loading.name}: the load is {found.severity:.2f} times the critical load with design stiffness, so "
            "the structure buckles"
        )
    return found
