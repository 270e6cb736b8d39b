"""Verification by second-order analysis: each deciding state is solved with imperfections and design stiffness."""

import itertools
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
from scipy import linalg

from design.calc import Assumption, Check, Finding, Loading, OutOfScope, Text
from design.checks.common import Context
from design.checks.steel import SteelMember
from design.checks.timber import TimberMember
from design.demand import FORCES, HARMLESS, Demand, States, constant, sways, unit_reactions
from design.verification.second_order.equilibrium import Solver, mean_force, with_more
from design.verification.second_order.imperfections import Imperfections
from design.verification.second_order.kinks import Kinks
from design.verification.second_order.lateral import Group
from design.verification.second_order.low_modes import LowModes
from design.verification.second_order.parts import Part, followed_by
from design.verification.second_order.plane_in_space import SIDEWAYS, OutOfPlane, is_free, obstacle
from design.verification.second_order.sideways import sideways
from design.verification.second_order.state_shapes import BOTH_WAYS, StateShapes
from design.verification.second_order.stiffness import design_shares, softened
from design.verification.second_order.tangent import check_tangent_stiffness
from fem import StructureError
from fem.curves import Curves
from fem.elements import Forces, in_levers
from fem.solvers import Imperfection, Increments, Solution, joined, solve, working_forces

Solved = TypeVar("Solved")

MOST_SOLUTIONS = 5000
# All patterns are solved if their number times that of the combinations is no more than this.
_STATES_IN_FULL = 128
# Compression that second order adds to a member softens it from this share of its Euler load.
_FELT = 0.005
# Below this critical factor with design stiffness, the result warns that its utilisations rise steeply.
_STEEP = 1.5

_TIMBER = Text(
    "Second-order analysis with {modulus} / γM, a sway of 1/{sway:.0f} and bows of l/{bow:.0f}, and again with "
    "the lowest buckling modes as the imperfection, each in both directions.",
    "Theorie II. Ordnung mit {modulus} / γM, Schiefstellung 1/{sway:.0f} und Vorkrümmung l/{bow:.0f}, außerdem mit "
    "den niedrigsten Knickfiguren als Vorverformung, jeweils in beide Richtungen.",
)
_STEEL = Text(
    "Steel is solved in second order with each buckling mode below αcr = {harmless:.0f} as the imperfection, scaled "
    "to return its buckling curve, and a frame also with a sway of 1/{sway:.0f}. Its sections are checked by a linear "
    "sum.",
    "Stahl wird nach Theorie II. Ordnung mit jeder Knickfigur unter αcr = {harmless:.0f} als Imperfektion berechnet, "
    "so skaliert, dass sich die Knicklinie ergibt, ein Rahmen auch mit Schiefstellung 1/{sway:.0f}. Die Querschnitte "
    "werden linear nachgewiesen.",
)
_BESIDES = Text(
    "In second order, supports and beds keep the stiffness entered. A member that holds a joint is also loaded by a "
    "kink there, at which the members lean against each other by the sway. Lateral-torsional buckling is also "
    "checked on the equivalent member.",
    "Nach Theorie II. Ordnung behalten Lager und Bettungen die eingegebene Steifigkeit. Ein Stab, der einen Knoten "
    "hält, wird auch durch einen Knick dort belastet, an dem sich die Stäbe um die Schiefstellung gegeneinander "
    "neigen. Kippen wird zusätzlich am Ersatzstab nachgewiesen.",
)
_NO_RESERVE = Text(
    "With design stiffness the structure may buckle under {factor:.2f} times the design load. This close to it, the "
    "forces grow much faster than the load, so a low utilisation of a section is no reserve.",
    "Mit Bemessungssteifigkeit kann das Tragwerk schon unter der {factor:.2f}-fachen Bemessungslast knicken. So nahe "
    "daran wachsen die Schnittgrößen viel schneller als die Last; eine geringe Ausnutzung eines Querschnitts ist "
    "daher keine Reserve.",
)
_OUT_OF_PLANE = Text(
    "The frame is solved in the same way out of its plane, there with a sway of 1/{sway:.0f}.",
    "Das Tragwerk wird ebenso aus seiner Ebene berechnet, dort mit Schiefstellung 1/{sway:.0f}.",
)
_BY_LENGTHS = Text(
    "Buckling out of the plane is checked on the equivalent member, and not in second order, since {reason}.",
    "Knicken aus der Ebene ist am Ersatzstab nachgewiesen und nicht nach Theorie II. Ordnung. Grund: {reason}.",
)
_TOO_MANY = Text("that would take too many solutions", "dafür wären zu viele Lösungen nötig")
_BUCKLES = Text("that finds no equilibrium", "diese findet kein Gleichgewicht")
_SOME_PATTERNS = Text(
    "Second order is solved under full load, and under the patterns that give a force or a reaction its extremes in "
    "first order. Another pattern can be worse, above all with loads that only press a column.",
    "Theorie II. Ordnung ist unter Volllast berechnet und unter den Laststellungen, die eine Schnittgröße oder "
    "Auflagerkraft nach Theorie I. Ordnung extrem machen. Eine andere kann ungünstiger sein, vor allem bei Lasten, "
    "die eine Stütze nur drücken.",
)


def second_order(context: Context, findings: list[Finding]) -> Context:
    """The context with each state solved by itself. How that was done is added to `findings`."""
    demand = context.demand
    if other := next((m for m in context.members if m.bar.material.kind not in ("timber", "steel")), None):
        raise OutOfScope(
            "method", f'second order has no imperfections for {other.bar.material.name}; use "equivalent-member"'
        )
    method, states = _solve(context, findings)
    findings += method.stated()
    solved, parts = replace(demand, solved_states=states, linear=demand), method.sideways
    equivalent = _with_cases(solved, method.in_bending, parts, [part.on_members for part in parts])
    solved = replace(solved, equivalent=equivalent)
    whole = _with_cases(solved, method.whole, parts, [part.on_sections for part in parts])
    # The forces already hold the buckling in the planes that were solved.
    none = np.zeros(len(demand.combinations))
    again = context.solved_again(whole, (none, none if method.in_space else None))
    findings += check_tangent_stiffness(context, again)
    return again


def _solve(context: Context, findings: list[Finding]) -> tuple["_Method", States]:
    """A plane frame in space too. Where that cannot be done, `findings` get the reason."""
    if is_free(context):
        if not (reason := obstacle(context)):
            try:
                method = _Method(context, out_of_plane=True)
                return method, method.solve()
            except OutOfScope:
                reason = _TOO_MANY
            except _BucklesSideways as error:
                findings += error.args
                reason = _BUCKLES
        findings.append(Assumption(_BY_LENGTHS(reason=reason)))
    method = _Method(context)
    return method, method.solve()


class _BucklesSideways(Exception):
    """Its arguments are the checks that fail."""


def _with_cases(demand: Demand, cases: list[Solution], parts: list[Part], forces: list[dict[str, Curves]]) -> Demand:
    """With these `cases`, followed by those of the `parts` out of the plane, which have those `forces`."""
    system = demand.structure.system
    solved = replace(demand, solution=joined(system, cases)).with_forces({})
    if not parts:
        return solved
    every = followed_by(solved, forces)
    return replace(demand, solution=joined(system, [*cases, *(part.solution for part in parts)])).with_forces(every)


class _Solved(NamedTuple):
    """One state. Each row of `weights` is a solution, on the added cases. Those are given `whole` and `in_bending`,
    under the `axial` forces. `sideways` and `on_sideways` are as in `Chosen`."""

    weights: np.ndarray
    whole: Increments
    in_bending: Increments
    axial: Curves
    sideways: list[Imperfection]
    on_sideways: np.ndarray


class _Method:
    """`whole` has the forces for the sections. `in_bending` lacks what the moments add by twisting the members, since
    the checks for lateral-torsional buckling add that themselves. The cases `sideways`, of tipping or out of a plane
    frame's plane, follow those of either."""

    def __init__(self, context: Context, out_of_plane: bool = False) -> None:
        self._context, self._demand, self._shapes = context, context.demand, Imperfections(context)
        self._states, self._sway, self._out_of_plane = _deciding_states(context.demand), 0.0, out_of_plane
        self._findings: list[Finding] = []
        self._low = LowModes(context.demand.topology)
        self._imperfections = StateShapes(context, self._low, MOST_SOLUTIONS // len(self._states), out_of_plane)
        self.in_space = out_of_plane or not context.structure.plane
        self.whole: list[Solution] = []
        self.in_bending: list[Solution] = []
        self.sideways: list[Part] = []

    def stated(self) -> Iterator[Finding]:
        members, lowest = self._context.members, self._imperfections.lowest_factor
        if timber := next((member for member in members if isinstance(member, TimberMember)), None):
            modulus = timber.second_order_modulus.replace("_", "")
            yield Assumption(_TIMBER(modulus=modulus, sway=1 / self._sway, bow=1 / timber.bow("y")))
        if any(isinstance(member, SteelMember) for member in members):
            yield Assumption(_STEEL(harmless=HARMLESS, sway=1 / self._sway))
        yield Assumption(_BESIDES)
        if self._out_of_plane:
            yield Assumption(_OUT_OF_PLANE(sway=1 / self._shapes.sway_of_one_column))
        if lowest < _STEEP:
            yield Assumption(_NO_RESERVE(factor=max(lowest, 1.0)))
        yield from self._findings
        yield from self._low.not_checked()
        if self._demand.switched_loads and not _takes_every_pattern(self._demand):
            yield Assumption(_SOME_PATTERNS)

    def solve(self) -> States:
        demand, states = self._demand, self._states
        stable = demand.sideways.in_plane() if demand.structure.plane else demand.sideways.in_space()
        axial = demand.curves("N").combined(states.weights)
        largest = axial.extremes().abs_max.max(axis=0)
        blocks, beside, owners = [], [], []
        for share, chosen in design_shares(self._context, states):
            design = softened(stable, share)
            solver = Solver(self._context, design, self._shapes, largest)
            kinks = Kinks(self._context, solver.problem, self._shapes, axial)
            self._findings += kinks.not_checked()
            lateral = OutOfPlane(self._context, share, largest, axial) if self._out_of_plane else None
            first = solve(design.system, demand.loads.combined([""] * len(chosen), states.factors[chosen]))
            working, all_forces = (working_forces(first, twisting) for twisting in (bool(design.twist), True))
            solved = []
            for case, state in enumerate(chosen.tolist()):
                solved.append(one := self._solved(solver, kinks, lateral, state, _case(working, case), share))
                if lateral:
                    forces = {**_case(all_forces, case), "N": one.axial}
                    lateral.solve(states.combination[state], demand.loading(states, state), forces, one.sideways)
                owners += [state] * len(one.weights)
                if len(owners) > MOST_SOLUTIONS:
                    raise OutOfScope(
                        "method", f"second order would need over {MOST_SOLUTIONS} solutions; use fewer actions"
                    )
            self._findings += solver.not_checked()
            if lateral and lateral.failures:
                raise _BucklesSideways(*lateral.failures)
            self.sideways += [lateral.part(solver.problem)] if lateral else []
            weights = [one.weights for one in solved]
            of_first = np.eye(len(chosen)).repeat([len(rows) for rows in weights], axis=0)
            again, on_sideways = self._again(solver, share, chosen, largest)
            loads_alone = linalg.block_diag(*(np.eye(1, rows.shape[1]) for rows in weights))
            blocks.append(
                np.block([[of_first, linalg.block_diag(*weights)], [np.eye(len(chosen))[again], loads_alone[again]]])
            )
            beside.append(linalg.block_diag(*(one.on_sideways for one in solved), on_sideways))
            owners += chosen[again].tolist()
            self.whole += [first, solver.problem.solution(Increments.joined([one.whole for one in solved]))]
            self.in_bending += [first, solver.problem.solution(Increments.joined([one.in_bending for one in solved]))]
        every = np.hstack([linalg.block_diag(*blocks), linalg.block_diag(*beside)])
        remarks = [SIDEWAYS if row.any() else None for block in beside for row in block]
        return States(states.combination[owners], states.factors[owners], every, remarks)

    def _again(
        self, solver: Solver, share: np.ndarray, chosen: np.ndarray, largest: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Each of the `chosen` states acts again with each imperfection from `sideways`. Returns their places among
        those, and their weights on these cases."""
        demand, combination, parts = self._demand, self._states.combination[chosen], []
        if sways(demand):
            group = Group(self._context, self._low, solver.problem, share, np.unique(combination), largest)
            found = list(sideways(group, self.in_space))
            self._findings += (one for one in found if not isinstance(one, Part))
            parts = [one for one in found if isinstance(one, Part)]
        if not parts:
            return np.empty(0, dtype=int), np.empty((0, 0))
        self.sideways += parts
        of_cases = np.concatenate([part.added.combination for part in parts])
        again, case = (combination[:, None] == of_cases).nonzero()
        weights = np.eye(len(of_cases))[case]
        if not demand.structure.plane or demand.curves("M_z").coefficients.any():
            return np.tile(again, 2), np.vstack([weights, -weights])
        return again, weights

    def _solved(
        self, solver: Solver, kinks: Kinks, lateral: OutOfPlane | None, state: int, forces: Forces, share: np.ndarray
    ) -> _Solved:
        factors, loading = self._states.factors[state], self._demand.loading(self._states, state)
        angles = self._shapes.sways(factors)
        self._sway = max(self._sway, *angles)
        problem, axial = solver.problem, self._demand.curves("N").combined(factors[None])
        found = _standing(solver.equilibrium(forces, loading, angles), loading)
        softened = found.softened
        kinked = [kinks.bending(axial, angles), *([lateral.kinks(axial)] if lateral else [])]
        holding = kinks.axial_forces(softened, angles)
        chosen = self._imperfections.under(axial, angles, share, kinked)
        shapes, weights = chosen.shapes, chosen.weights
        whole = softened.increments(factors[None], shapes)
        # A brace may have no force but that of the sway or of a kink. It must buckle under that, like any other strut.
        added = problem.axial_forces(whole)
        most = np.minimum((added @ weights.T).min(axis=1), np.where(holding, added[:, 0] - holding, np.inf))
        working = mean_force(softened.forces["N"])
        further = most + mean_force(forces["N"]) - working
        struts = (working + further < 0) & (-further > _FELT * self._euler_loads * share)
        lacking = problem.only_axial(np.empty((len(struts), 0)))
        if struts.any():
            raised = {**softened.forces, "N": with_more(softened.forces["N"], further * struts)}
            softened = _standing(solver.under(raised, loading), loading)
            chosen = self._imperfections.under(with_more(axial, most * struts), angles, share, kinked)
            shapes, weights = chosen.shapes, chosen.weights
            whole = softened.increments(factors[None], shapes)
            # Its own mode causes no such force, so that is added. Nor does its bow cause that of a kink.
            lacks = struts[:, None] & (chosen.are_modes | (holding > 0)[:, None])
            rows = lacks.any(axis=0)
            there = problem.axial_forces(whole) @ weights[rows].T
            lacking = problem.only_axial(np.minimum(most[:, None] - there, 0) * lacks[:, rows])
            weights = np.hstack([weights, np.eye(len(weights))[:, rows]])
        bending = None
        if problem.mesh.twisting:
            bending = problem.under({"N": softened.forces["N"]} | in_levers(problem.mesh.system, forces))
        in_bending = bending.increments(factors[None], shapes) if bending else whole
        rest = [lacking]
        if holding.any():
            rest.append(problem.only_axial(holding[:, None]))
            weights = linalg.block_diag(weights, BOTH_WAYS)
        if found.growth:
            rest.append(found.growth)
            weights = linalg.block_diag(weights, 1.0)
        weights[:, 0] = 1
        on_sideways = np.pad(chosen.on_sideways, ((0, len(weights) - len(chosen.weights)), (0, 0)))
        whole, in_bending = (Increments.joined([cases, *rest]) for cases in (whole, in_bending))
        return _Solved(weights, whole, in_bending, softened.forces["N"], chosen.sideways, on_sideways)

    @cached_property
    def _euler_loads(self) -> np.ndarray:
        """By bar, the least between its joints in the planes that are solved and free. A tie has none."""
        structure, topology = self._demand.structure, self._demand.topology
        length = np.array([run.length for run in topology.runs])[topology.run_of]
        about_y, about_z = self._context.critical.rigidity
        weakest = np.where(
            [not self.in_space or bar.sheathed for bar in structure.bars], about_y, np.minimum(about_y, about_z)
        )
        return np.where([bar.acts == "tension" for bar in structure.bars], np.inf, np.pi**2 * weakest / length**2)


def _case(forces: Forces, case: int) -> Forces:
    return {name: Curves(one.pieces, one.coefficients[[case]]) for name, one in forces.items()}


def _standing(found: Solved | Check, loading: Loading) -> Solved:
    if isinstance(found, Check):
        raise StructureError(
            f"{loading.name}: the load is {found.severity:.2f} times the critical load with design stiffness, so "
            "the structure buckles"
        )
    return found


def _deciding_states(demand: Demand) -> States:
    """Each combination under every pattern, if those are few. Otherwise under full load, and under the patterns that
    give some force or reaction its extremes in first order."""
    high = demand.combinations.high
    rows, in_full = [np.column_stack([np.arange(len(high)), high])], _takes_every_pattern(demand)
    if in_full:
        states = demand.states(few=demand.switched_loads)
        rows.append(np.column_stack([states.combination, states.factors]))
    for curves in _forces_and_reactions(demand) if demand.switched_loads and not in_full else ():
        states = demand.states(curves, exhaustive=False)
        extremes = curves.combined(states.weights).extremes()
        for size in (extremes.max[:, 0], -extremes.min[:, 0]):
            order = np.argsort(-size, kind="stable")
            best = order[np.unique(states.combination[order], return_index=True)[1]]
            rows.append(np.column_stack([states.combination[best], states.factors[best]]))
    distinct = np.unique(np.vstack(rows), axis=0)
    return States(distinct[:, 0].astype(int), distinct[:, 1:], distinct[:, 1:])


def _takes_every_pattern(demand: Demand) -> bool:
    return len(demand.combinations) * 2**demand.switched_loads <= _STATES_IN_FULL


def _forces_and_reactions(demand: Demand) -> Iterator[Curves]:
    for bar, quantity in itertools.product(range(len(demand.structure.bars)), FORCES):
        if demand.acts(bar, quantity):
            yield demand.curves(quantity).of_bar(bar)
    for node, direction in np.argwhere(demand.structure.system.supports).tolist():
        if (unit := unit_reactions(demand, node, direction)).any():
            yield constant(unit)
