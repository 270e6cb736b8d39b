"""Verification by second-order analysis: each deciding state is solved with imperfections and design stiffness."""

import itertools
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import TypeVar

import numpy as np
from scipy import linalg

from design.calc import Assumption, Check, Finding, Loading, OutOfScope, Text
from design.checks.common import Context
from design.checks.steel import SteelMember
from design.checks.timber import TimberMember
from design.demand import FORCES, Demand, States, constant, sways, unit_reactions
from design.verification.second_order.equal_modes import SAME_FACTOR
from design.verification.second_order.equilibrium import Solver, mean_force, with_more
from design.verification.second_order.imperfections import FOR_TWISTING, HARMLESS, Imperfections
from design.verification.second_order.kinks import Kinks
from design.verification.second_order.lateral import Group
from design.verification.second_order.low_modes import MOST, SENSITIVE, LowModes, lowest_that_deflect
from design.verification.second_order.parts import Part, followed_by
from design.verification.second_order.sideways import sideways
from design.verification.second_order.sole_modes import of_modes
from design.verification.second_order.stiffness import design_shares, softened
from design.verification.second_order.tangent import check_tangent_stiffness
from fem import StructureError
from fem.curves import Curves
from fem.elements import in_levers
from fem.solvers import Imperfection, Increments, Solution, joined, solve, working_forces

Solved = TypeVar("Solved")

MOST_SOLUTIONS = 5000
# All patterns are solved if their number times that of the combinations is no more than this.
_STATES_IN_FULL = 128
# Timber gets so many modes however high they lie.
_MODES_OF_TIMBER = 2
# Compression that second order adds to a member softens it from this share of its Euler load.
_FELT = 0.005
# A mode takes two of the solutions, and as many are left for what comes after the modes.
_SOLUTIONS_A_MODE = 4
# Below this critical factor with design stiffness, the result warns that its utilisations rise steeply.
_STEEP = 1.5
_BOTH_WAYS = np.array([[1], [-1]])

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
    "kink there, at which the members lean against each other by the sway. Lateral-torsional buckling, and buckling "
    "out of a plane frame's plane, are also checked on the equivalent member.",
    "Nach Theorie II. Ordnung behalten Lager und Bettungen die eingegebene Steifigkeit. Ein Stab, der einen Knoten "
    "hält, wird auch durch einen Knick dort belastet, an dem sich die Stäbe um die Schiefstellung gegeneinander "
    "neigen. Kippen und Knicken aus der Ebene eines ebenen Tragwerks werden zusätzlich am Ersatzstab nachgewiesen.",
)
_NO_RESERVE = Text(
    "With design stiffness the structure may buckle under {factor:.2f} times the design load. This close to it, the "
    "forces grow much faster than the load, so a low utilisation of a section is no reserve.",
    "Mit Bemessungssteifigkeit kann das Tragwerk schon unter der {factor:.2f}-fachen Bemessungslast knicken. So nahe "
    "daran wachsen die Schnittgrößen viel schneller als die Last; eine geringe Ausnutzung eines Querschnitts ist "
    "daher keine Reserve.",
)
_SIDEWAYS = Text(
    "The forces include those of a sideways imperfection.",
    "Die Schnittgrößen enthalten die einer seitlichen Imperfektion.",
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
    states = method.solve()
    findings += method.stated()
    solved, parts = replace(demand, solved_states=states, linear=demand), method.sideways
    equivalent = _with_cases(solved, method.in_bending, parts, [part.on_members for part in parts])
    solved = replace(solved, equivalent=equivalent)
    whole = _with_cases(solved, method.whole, parts, [part.on_sections for part in parts])
    # The forces already hold the buckling in the planes that were solved.
    none = np.zeros(len(demand.combinations))
    again = context.solved_again(whole, (none, None if structure.plane else none))
    findings += check_tangent_stiffness(context, again)
    return again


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

    def __init__(self, context: Context) -> None:
        self._context, self._demand, self._shapes = context, context.demand, Imperfections(context)
        self._timber = [member for member in context.members if isinstance(member, TimberMember)]
        self._steel = [member for member in context.members if isinstance(member, SteelMember)]
        self._states, self._sway, self._lowest_factor = _deciding_states(context.demand), 0.0, np.inf
        # So many solutions may each state have.
        self._room = MOST_SOLUTIONS // len(self._states)
        self._findings: list[Finding] = []
        self._low = LowModes(context.demand.topology)
        self.whole: list[Solution] = []
        self.in_bending: list[Solution] = []
        self.sideways: list[Part] = []

    def stated(self) -> Iterator[Finding]:
        for member in self._timber[:1]:
            modulus = member.second_order_modulus.replace("_", "")
            yield Assumption(_TIMBER(modulus=modulus, sway=1 / self._sway, bow=1 / member.bow("y")))
        if self._steel:
            yield Assumption(_STEEL(harmless=HARMLESS, sway=1 / self._sway))
        yield Assumption(_BESIDES)
        if self._lowest_factor < _STEEP:
            yield Assumption(_NO_RESERVE(factor=max(self._lowest_factor, 1.0)))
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
            first = solve(design.system, demand.loads.combined([""] * len(chosen), states.factors[chosen]))
            forces = working_forces(first, design.twist is not None)
            solved = []
            for case, state in enumerate(chosen.tolist()):
                own = {name: Curves(one.pieces, one.coefficients[[case]]) for name, one in forces.items()}
                solved.append(self._solved(solver, kinks, state, own, share))
                owners += [state] * len(solved[-1][0])
                if len(owners) > MOST_SOLUTIONS:
                    raise OutOfScope(
                        "method", f"second order would need over {MOST_SOLUTIONS} solutions; use fewer actions"
                    )
            weights, whole, in_bending = zip(*solved, strict=True)
            of_first = np.eye(len(chosen)).repeat([len(rows) for rows in weights], axis=0)
            again, on_sideways = self._out_of_plane(solver, share, chosen, largest)
            loads_alone = linalg.block_diag(*(np.eye(1, rows.shape[1]) for rows in weights))
            blocks.append(
                np.block([[of_first, linalg.block_diag(*weights)], [np.eye(len(chosen))[again], loads_alone[again]]])
            )
            beside.append(np.pad(on_sideways, ((len(of_first), 0), (0, 0))))
            owners += chosen[again].tolist()
            self.whole += [first, solver.problem.solution(Increments.joined(whole))]
            self.in_bending += [first, solver.problem.solution(Increments.joined(in_bending))]
        every = np.hstack([linalg.block_diag(*blocks), linalg.block_diag(*beside)])
        remarks = [_SIDEWAYS if row.any() else None for block in beside for row in block]
        return States(states.combination[owners], states.factors[owners], every, remarks)

    def _out_of_plane(
        self, solver: Solver, share: np.ndarray, chosen: np.ndarray, largest: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """Each of the `chosen` states acts again with each imperfection from `sideways`. Returns their places among
        those, and their weights on these cases."""
        demand, combination, parts = self._demand, self._states.combination[chosen], []
        if sways(demand):
            group = Group(self._context, self._low, solver.problem, share, np.unique(combination), largest)
            found = list(sideways(group, in_space=not demand.structure.plane))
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
        self, solver: Solver, kinks: Kinks, state: int, forces: dict[str, Curves], share: np.ndarray
    ) -> tuple[np.ndarray, Increments, Increments]:
        """The weights of the added cases for each imperfection, and those cases, whole and in bending."""
        factors, loading = self._states.factors[state], self._demand.loading(self._states, state)
        angles = self._shapes.sways(factors)
        self._sway = max(self._sway, *angles)
        problem, axial = solver.problem, self._demand.curves("N").combined(factors[None])
        found = _standing(solver.equilibrium(forces, loading, angles), loading)
        softened = found.softened
        kinked, holding = kinks.bending(axial, angles), kinks.axial_forces(softened, angles)
        shapes, weights, _ = self._imperfections(axial, angles, share, kinked)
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
            shapes, weights, are_modes = self._imperfections(with_more(axial, most * struts), angles, share, kinked)
            whole = softened.increments(factors[None], shapes)
            # Its own mode causes no such force, so that is added. Nor does its bow cause that of a kink.
            lacks = struts[:, None] & (are_modes | (holding > 0)[:, None])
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
            weights = linalg.block_diag(weights, _BOTH_WAYS)
        if found.growth:
            rest.append(found.growth)
            weights = linalg.block_diag(weights, 1.0)
        weights[:, 0] = 1
        return weights, Increments.joined([whole, *rest]), Increments.joined([in_bending, *rest])

    @cached_property
    def _euler_loads(self) -> np.ndarray:
        """By bar, the least between its joints in the planes that are solved and free. A tie has none."""
        structure, topology = self._demand.structure, self._demand.topology
        length = np.array([run.length for run in topology.runs])[topology.run_of]
        about_y, about_z = self._context.critical.rigidity
        weakest = np.where(
            [structure.plane or bar.sheathed for bar in structure.bars], about_y, np.minimum(about_y, about_z)
        )
        return np.where([bar.acts == "tension" for bar in structure.bars], np.inf, np.pi**2 * weakest / length**2)

    def _imperfections(
        self, axial: Curves, angles: list[float], share: np.ndarray, kinked: list[np.ndarray]
    ) -> tuple[list[Imperfection], np.ndarray, np.ndarray]:
        """Their shapes, the rows of weights on the loads and on those, and which of the rows are of modes."""
        leans = bool(self._timber) or not self._demand.topology.single_run
        bows, of_bows = self._bows
        pairs = zip(self._shapes.leaning(angles), bows, strict=True)
        shapes: list[Imperfection] = [shape for leaning, own in pairs for shape in (leaning * leans, *own)]
        signs = list(of_bows)
        shapes += kinked
        signs += [_BOTH_WAYS] * len(kinked)
        # Bows between supports can miss a mode, such as the single wave through a soft brace.
        spare = self._room - sum(map(len, signs))
        modes = self._modes(axial, angles, share, spare // _SOLUTIONS_A_MODE)
        rows = linalg.block_diag(*signs, *[_BOTH_WAYS] * len(modes))
        are_modes = rows[:, len(shapes) :].any(axis=1)
        return [*shapes, *modes], np.column_stack([np.ones(len(rows)), rows]), are_modes

    @cached_property
    def _bows(self) -> tuple[list[list[np.ndarray]], list[np.ndarray]]:
        """By direction of the sway: the bows, and the rows of weights on that sway and on them. No state changes them.

        The mirror images must not use up the solutions.
        """
        rises = np.array([self._rises(plane) for plane in range(len(self._demand.structure.system.layout.bends))])
        by_direction = [self._shapes.bows(direction, rises) for direction in range(len(self._shapes.directions))]
        if sum(len(_with_sway(groups)) for groups in by_direction) > self._room / 2:
            by_direction = [[group[:1] for group in groups] for groups in by_direction]
        return [list(itertools.chain(*groups)) for groups in by_direction], list(map(_with_sway, by_direction))

    def _rises(self, plane: int) -> np.ndarray:
        rises = np.zeros(len(self._context.members))
        for timber in self._timber:
            rises[timber.index] = timber.bow("yz"[plane])
        for steel in self._steel if plane else ():
            rises[steel.index] = FOR_TWISTING * steel.bow("z") * steel.twisting
        return rises

    def _modes(self, axial: Curves, sway: list[float], share: np.ndarray, room: int) -> list[Imperfection]:
        """Steel has nothing but its modes, so it gets all that are not harmless. Timber gets the lowest with any that
        equal them, and further ones that it is sensitive to, as far as there is `room` for so many."""
        shapes, count = partial(self._context.critical.about(0).shapes, {"N": axial}), 3 * _MODES_OF_TIMBER
        limit = (HARMLESS if self._steel else SENSITIVE) / share.min()
        while True:
            modes = lowest_that_deflect(shapes, count, limit)
            lowest = modes.factors[: _MODES_OF_TIMBER * bool(self._timber)].max(initial=0) * (1 + SAME_FACTOR)
            harmful = modes.factors < limit
            needed = harmful | (modes.factors <= lowest)
            if needed.sum() < count or count >= MOST:
                break
            count = min(3 * count, MOST)
        self._lowest_factor = min(self._lowest_factor, float(modes.factors.min(initial=np.inf) * share.min()))
        if self._steel and harmful.sum() == count:
            raise OutOfScope(
                "method", f'over {count} buckling modes would need an imperfection; use "equivalent-member"'
            )
        if not self._steel:
            needed = (modes.factors <= lowest) | (harmful & (np.arange(len(needed)) < room))
            if harmful.sum() == count or (harmful & ~needed).any():
                self._low.stopped(int(needed.sum()))
        return of_modes(self._context, self._shapes, modes.select(needed), axial, sway)


def _with_sway(groups: list[list[np.ndarray]]) -> np.ndarray:
    """Rows of weights on a sway and on the shapes of all groups. Each takes it and one of each group, with any sign."""
    choices = (np.vstack([np.eye(count), -np.eye(count)]) for count in (1, *map(len, groups)))
    return np.array([np.concatenate(chosen) for chosen in itertools.product(*choices)])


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
