"""Verification by second-order analysis: each deciding state is solved with imperfections and design stiffness."""

import itertools
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from scipy import linalg

from design.calc import Assumption, Finding, OutOfScope, Text
from design.checks.common import Context
from design.checks.steel import SteelMember
from design.checks.timber import TimberMember
from design.demand import FORCES, Demand, States, constant, unit_reactions
from design.verification.second_order.equilibrium import Equilibrium, Solver
from design.verification.second_order.imperfections import Imperfections
from design.verification.second_order.stiffness import design_shares, softened
from design.verification.second_order.sway import HARMLESS
from fem import StructureError
from fem.curves import Curves
from fem.solvers import Imperfection, Increments, Solution, curves_of, joined, solve

MOST_SOLUTIONS = 5000
# All patterns are solved if their number times that of the combinations is no more than this.
_STATES_IN_FULL = 128
# Bows cover a timber member's own buckling. A steel member has only its mode.
_MODES_OF_TIMBER, _MODES_OF_STEEL = 2, 40
# Of the bow about z, for lateral-torsional buckling (EN 1993-1-1, 5.3.4(3)).
_FOR_TWISTING = 0.5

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
    "In second order, supports and beds keep the stiffness entered. Lateral-torsional buckling, and buckling out of a "
    "plane frame's plane, are also checked on the equivalent member.",
    "Nach Theorie II. Ordnung behalten Lager und Bettungen die eingegebene Steifigkeit. Kippen und Knicken aus der "
    "Ebene eines ebenen Tragwerks werden zusätzlich am Ersatzstab nachgewiesen.",
)
_SOME_PATTERNS = Text(
    "Second order is solved under full load, and under the patterns that give a force or a reaction its extremes in "
    "first order. Another pattern can be worse, above all with loads that only press a column.",
    "Theorie II. Ordnung ist unter Volllast berechnet und unter den Laststellungen, die eine Schnittgröße oder "
    "Auflagerkraft nach Theorie I. Ordnung extrem machen. Eine andere kann ungünstiger sein, vor allem bei Lasten, "
    "die eine Stütze nur drücken.",
)


def second_order(context: Context, findings: list[Finding]) -> Context:
    """The context with each state solved by itself. How that was done is added to `findings`."""
    demand, structure = context.demand, context.structure
    if other := next((m for m in context.members if m.bar.material.kind not in ("timber", "steel")), None):
        raise OutOfScope(
            "method", f'second order has no imperfections for {other.bar.material.name}; use "equivalent-member"'
        )
    method = _Method(context)
    solved = method.solve()
    findings += method.stated()
    equivalent = replace(
        demand, solution=joined(structure.system, method.in_bending), solved_states=solved, linear=demand
    )
    equivalent = equivalent.with_forces({})
    whole = replace(equivalent, solution=joined(structure.system, method.whole), equivalent=equivalent).with_forces({})
    # The forces already hold the buckling in the planes that were solved.
    none = np.zeros(len(demand.combinations))
    return context.solved_again(whole, (none, None if structure.plane else none))


class _Method:
    """`whole` has the forces for the sections. `in_bending` lacks what the moments add by twisting the members, since
    the checks for lateral-torsional buckling add that themselves."""

    def __init__(self, context: Context) -> None:
        self._context, self._demand, self._shapes = context, context.demand, Imperfections(context)
        self._timber = [member for member in context.members if isinstance(member, TimberMember)]
        self._steel = [member for member in context.members if isinstance(member, SteelMember)]
        self._states, self._sway = _deciding_states(context.demand), 0.0
        self.whole: list[Solution] = []
        self.in_bending: list[Solution] = []

    def stated(self) -> Iterator[Finding]:
        for member in self._timber[:1]:
            modulus = member.second_order_modulus.replace("_", "")
            yield Assumption(_TIMBER(modulus=modulus, sway=1 / self._sway, bow=1 / member.bow("y")))
        if self._steel:
            yield Assumption(_STEEL(harmless=HARMLESS, sway=1 / self._sway))
        yield Assumption(_BESIDES)
        if self._demand.switched_loads and not _takes_every_pattern(self._demand):
            yield Assumption(_SOME_PATTERNS)

    def solve(self) -> States:
        demand, states, sideways = self._demand, self._states, self._demand.sideways
        stable = sideways.in_plane() if demand.structure.plane else sideways.in_space()
        axial = demand.curves("N").combined(states.weights)
        largest = axial.extremes().abs_max.max(axis=0)
        blocks, owners = [], []
        for share, chosen in design_shares(self._context, states):
            design = softened(stable, share)
            solver = Solver(self._context, design, self._shapes, largest)
            first = solve(design.system, demand.loads.combined([""] * len(chosen), states.factors[chosen]))
            names = design.system.layout.forces if design.twist else ("N",)
            forces = {name: curves_of(first, name) for name in names}
            solved = []
            for case, state in enumerate(chosen.tolist()):
                own = {name: Curves(one.pieces, one.coefficients[[case]]) for name, one in forces.items()}
                solved.append(self._solved(solver, state, own, share))
                owners += [state] * len(solved[-1][0])
                if len(owners) > MOST_SOLUTIONS:
                    raise OutOfScope(
                        "method", f"second order would need over {MOST_SOLUTIONS} solutions; use fewer actions"
                    )
            weights, whole, in_bending = zip(*solved, strict=True)
            of_first = np.eye(len(chosen)).repeat([len(rows) for rows in weights], axis=0)
            blocks.append(np.hstack([of_first, linalg.block_diag(*weights)]))
            self.whole += [first, solver.problem.solution(Increments.joined(whole))]
            self.in_bending += [first, solver.problem.solution(Increments.joined(in_bending))]
        return States(states.combination[owners], states.factors[owners], linalg.block_diag(*blocks))

    def _solved(
        self, solver: Solver, state: int, forces: dict[str, Curves], share: np.ndarray
    ) -> tuple[np.ndarray, Increments, Increments]:
        """The weights of the added cases for each imperfection, and those cases, whole and in bending."""
        factors, loading = self._states.factors[state], self._demand.loading(self._states, state)
        sways = self._shapes.sways(factors)
        self._sway = max(self._sway, *sways)
        found = solver.equilibrium(forces, loading, max(sways))
        if not isinstance(found, Equilibrium):
            raise StructureError(
                f"{loading.name}: the load is {found.severity:.2f} times the critical load with design stiffness, so "
                "the structure buckles"
            )
        shapes, signs = self._imperfections(factors, sways, share)
        bending = found.softened if len(forces) == 1 else solver.problem.under({"N": found.softened.forces["N"]})
        whole, in_bending = (
            one.increments(factors[None], shapes) for one in (found.softened, bending or found.softened)
        )
        weights = np.column_stack([np.ones(len(signs)), signs])
        if found.growth:
            whole, in_bending = (Increments.joined([one, found.growth]) for one in (whole, in_bending))
            weights = linalg.block_diag(weights, 1.0)
            weights[-1, 0] = 1
        return weights, whole, in_bending

    def _imperfections(
        self, factors: np.ndarray, sways: list[float], share: np.ndarray
    ) -> tuple[list[Imperfection], np.ndarray]:
        """Their shapes, and the rows of signs with which these act."""
        leans = bool(self._timber) or not self._demand.topology.single_run
        shapes: list[Imperfection] = []
        signs = []
        for plane, leaning in enumerate(self._shapes.leaning(sways)):
            shapes += [leaning * leans, self._shapes.bows(plane, self._rises(plane))]
            signs.append(np.array([[1, 1], [1, -1], [-1, 1], [-1, -1]]))
        # Bows between supports can miss a mode, such as the single wave through a soft brace.
        axial = self._demand.curves("N").combined(factors[None])
        for mode in self._modes(axial, max(sways), share):
            shapes.append(mode)
            signs.append(np.array([[1], [-1]]))
        return shapes, linalg.block_diag(*signs)

    def _rises(self, plane: int) -> np.ndarray:
        rises = np.zeros(len(self._context.members))
        for timber in self._timber:
            rises[timber.index] = timber.bow("yz"[plane])
        for steel in self._steel if plane else ():
            rises[steel.index] = _FOR_TWISTING * steel.bow("z") * steel.twisting
        return rises

    def _modes(self, axial: Curves, sway: float, share: np.ndarray) -> list[Imperfection]:
        problem, count = self._context.critical.bending_only, _MODES_OF_TIMBER
        modes, below = problem.shapes({"N": axial}, count), HARMLESS / share.min()
        while self._steel and len(modes.factors) == count and modes.factors[-1] < below:
            if count >= _MODES_OF_STEEL:
                raise OutOfScope(
                    "method", f'over {count} buckling modes would need an imperfection; use "equivalent-member"'
                )
            count = min(3 * count, _MODES_OF_STEEL)
            modes = problem.shapes({"N": axial}, count)
        needed = (modes.factors < below) | (np.arange(len(modes.factors)) < _MODES_OF_TIMBER * bool(self._timber))
        return [self._shapes.of_mode(modes, mode, axial, sway) for mode in np.flatnonzero(needed).tolist()]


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
