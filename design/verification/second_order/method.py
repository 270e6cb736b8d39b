"""Verification by second-order analysis: each deciding state is solved with imperfections and design stiffness."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import linalg

from design.calc import Assumption, Finding, OutOfScope, Text
from design.checks.common import Context
from design.checks.steel import SteelMember
from design.checks.timber import TimberMember
from design.demand import HARMLESS, Demand, States, sways
from design.verification.second_order.deciding import deciding_states, takes_every_pattern
from design.verification.second_order.lateral import Group
from design.verification.second_order.low_modes import LowModes
from design.verification.second_order.one_state import StateSolver
from design.verification.second_order.parts import Part, followed_by
from design.verification.second_order.plane_in_space import SIDEWAYS, is_free, obstacle
from design.verification.second_order.sideways import sideways
from design.verification.second_order.state_shapes import StateShapes
from design.verification.second_order.stiffness import design_shares
from design.verification.second_order.tangent import check_tangent_stiffness
from fem.curves import Curves
from fem.solvers import Solution, joined

MOST_SOLUTIONS = 5000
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


class _Method:
    """`whole` has the forces for the sections. `in_bending` lacks what the moments add by twisting the members, since
    the checks for lateral-torsional buckling add that themselves. The cases `sideways`, of tipping or out of a plane
    frame's plane, follow those of either."""

    def __init__(self, context: Context, out_of_plane: bool = False) -> None:
        self._context, self._demand, self._out_of_plane = context, context.demand, out_of_plane
        self._states = deciding_states(context.demand)
        self._findings: list[Finding] = []
        self._low = LowModes(context.demand.topology)
        self._imperfections = StateShapes(context, self._low, MOST_SOLUTIONS // len(self._states), out_of_plane)
        self.in_space = out_of_plane or not is_free(context)
        self.whole: list[Solution] = []
        self.in_bending: list[Solution] = []
        self.sideways: list[Part] = []

    def stated(self) -> Iterator[Finding]:
        members, lowest = self._context.members, self._imperfections.lowest_factor
        limits = self._imperfections.limits
        sway = max(max(limits.sways(factors)) for factors in self._states.factors)
        if timber := next((member for member in members if isinstance(member, TimberMember)), None):
            modulus = timber.second_order_modulus.replace("_", "")
            yield Assumption(_TIMBER(modulus=modulus, sway=1 / sway, bow=1 / timber.bow("y")))
        if any(isinstance(member, SteelMember) for member in members):
            yield Assumption(_STEEL(harmless=HARMLESS, sway=1 / sway))
        yield Assumption(_BESIDES)
        if self._out_of_plane:
            yield Assumption(_OUT_OF_PLANE(sway=1 / limits.sway_of_one_column))
        if lowest < _STEEP:
            yield Assumption(_NO_RESERVE(factor=max(lowest, 1.0)))
        yield from self._findings
        yield from self._low.not_checked()
        if self._demand.switched_loads and not takes_every_pattern(self._demand):
            yield Assumption(_SOME_PATTERNS)

    def solve(self) -> States:
        states, blocks, beside, owners = self._states, [], [], []
        for share, chosen in design_shares(self._context, states):
            solver, solved = StateSolver(self._context, self._imperfections, states, chosen, share), []
            for case, state in enumerate(chosen.tolist()):
                solved.append(solver.solve(case))
                owners += [state] * len(solved[-1].weights)
                if len(owners) > MOST_SOLUTIONS:
                    raise OutOfScope(
                        "method", f"second order would need over {MOST_SOLUTIONS} solutions; use fewer actions"
                    )
            self._findings += solver.not_checked()
            if lateral := solver.out_of_plane:
                if lateral.failures:
                    raise _BucklesSideways(*lateral.failures)
                self.sideways.append(lateral.part(solver.problem))
            weights = [one.weights for one in solved]
            of_first = np.eye(len(chosen)).repeat([len(rows) for rows in weights], axis=0)
            again, on_sideways = self._again(solver, share, chosen)
            loads_alone = linalg.block_diag(*(np.eye(1, rows.shape[1]) for rows in weights))
            blocks.append(
                np.block([[of_first, linalg.block_diag(*weights)], [np.eye(len(chosen))[again], loads_alone[again]]])
            )
            beside.append(linalg.block_diag(*(one.on_sideways for one in solved), on_sideways))
            owners += chosen[again].tolist()
            self.whole += solver.solutions([one.whole for one in solved])
            self.in_bending += solver.solutions([one.in_bending for one in solved])
        every = np.hstack([linalg.block_diag(*blocks), linalg.block_diag(*beside)])
        remarks = [SIDEWAYS if row.any() else None for block in beside for row in block]
        return States(states.combination[owners], states.factors[owners], every, remarks)

    def _again(self, solver: StateSolver, share: np.ndarray, chosen: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Each of the `chosen` states acts again with each imperfection from `sideways`. Returns their places among
        those, and their weights on these cases."""
        demand, combination, parts = self._demand, self._states.combination[chosen], list[Part]()
        if sways(demand):
            group = Group(self._context, self._low, solver.problem, share, np.unique(combination), solver.largest)
            parts, failures = sideways(group, self.in_space)
            self._findings += failures
        if not parts:
            return np.empty(0, dtype=int), np.empty((0, 0))
        self.sideways += parts
        of_cases = np.concatenate([part.added.combination for part in parts])
        again, case = (combination[:, None] == of_cases).nonzero()
        weights = np.eye(len(of_cases))[case]
        if not demand.structure.plane:
            return np.tile(again, 2), np.vstack([weights, -weights])
        return again, weights
