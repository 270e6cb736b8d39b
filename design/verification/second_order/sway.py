"""Second-order forces for the girders, ties and posts that steady a structure, beside the equivalent-member method.

Each combination is solved with its greatest compression fixed. Second order is then linear, so patterns still add up.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from design.calc import Assumption, Finding, Text
from design.checks.common import Context
from design.demand import HARMLESS, IMPERFECTION, STEADY_LOADS, Added, in_proportion, sways
from design.verification.second_order.equilibrium import Equilibrium, Solver
from design.verification.second_order.imperfections import Imperfections, Sway
from design.verification.second_order.kinks import Kinks
from design.verification.second_order.lateral import Group
from design.verification.second_order.low_modes import MOST, SENSITIVE, LowModes
from design.verification.second_order.parts import Part, followed_by, part_of
from design.verification.second_order.sideways import sideways
from design.verification.second_order.stiffness import as_held, design_shares, held_by_timber, softened
from design.verification.second_order.tangent import check_tangent_stiffness
from design.verification.second_order.tipping import may_tip
from fem import counted
from fem.curves import Curves
from fem.elements import Forces
from fem.solvers import Imperfection, Increments, Shapes, joined

_SWAY = Text("a sway of 1/{sway:.0f} towards {side}", "Schiefstellung 1/{sway:.0f} in Richtung {side}")
_SWAY_ASKEW = Text(
    "a sway of 1/{sway:.0f} towards {angle:.0f}° from X in plan",
    "Schiefstellung 1/{sway:.0f} in Richtung {angle:.0f}° zu X im Grundriss",
)
_MODE = Text("an imperfection like buckling mode {mode}", "einer Imperfektion wie Knickfigur {mode}")
_DEFLECTION = Text("an imperfection like the deflection", "einer Imperfektion wie die Verformung")
_STATED = Text(
    "Members that steady the structure are also checked for forces of second order, with design stiffness and a sway "
    "of up to 1/{sway:.0f}, by the height and the columns that a combination loads. An imperfection like a low "
    "buckling mode is scaled until a member that drives it reaches that sway or the standard's bow. At a kink, the "
    "members that meet lean against each other by that sway. Columns are checked as equivalent members. The listed "
    "reactions are of first order.",
    "Aussteifende Stäbe sind auch für Schnittgrößen nach Theorie II. Ordnung nachgewiesen, mit Bemessungssteifigkeit "
    "und einer Schiefstellung bis 1/{sway:.0f}, je nach Höhe und belasteten Stützen. Eine Imperfektion wie eine "
    "niedrige Knickfigur ist so skaliert, dass ein sie antreibender Stab diese Schiefstellung oder die Vorkrümmung der "
    "Norm erreicht. An einem Knick neigen sich die anschließenden Stäbe um diese Schiefstellung gegeneinander. "
    "Stützen sind am Ersatzstab nachgewiesen. Die aufgeführten Auflagerkräfte gelten nach Theorie I. Ordnung.",
)


def swayed(context: Context, findings: list[Finding]) -> Context:
    """The context with those forces. How they were found, and any lack of equilibrium, is added to `findings`."""
    demand = context.demand
    if not sways(demand):
        return context
    pressed = np.isfinite([found.lowest for found in context.stability.lengths.envelopes]).any()
    if not (pressed or may_tip(context)):
        return context
    analysis = _Analysis(context)
    parts = list(analysis.parts())
    if pressed or parts:
        findings += [*analysis.findings, Assumption(_STATED(sway=1 / max(analysis.sways)))]
    solved = _with_parts(context, parts) if parts else context
    findings += check_tangent_stiffness(context, solved)
    return solved


def _with_parts(context: Context, parts: list[Part]) -> Context:
    demand = context.demand
    system, added = demand.structure.system, Added.joined([part.added for part in parts])
    solution = joined(system, [demand.solution, *(part.solution for part in parts)])
    both = replace(demand, solution=solution, linear=demand, added=added)
    equivalent = both.with_forces(followed_by(demand, [part.on_members for part in parts]))
    on_sections = followed_by(demand, [part.on_sections for part in parts])
    return context.solved_again(replace(both, equivalent=equivalent).with_forces(on_sections))


class _Analysis:
    def __init__(self, context: Context) -> None:
        self._context, self._demand, self._shapes = context, context.demand, Imperfections(context)
        self._lengths, self._states = context.stability.lengths, context.demand.fully_loaded()
        self._modes: dict[tuple[bytes, int], Shapes] = {}
        self._low = LowModes(context.demand.topology)
        self.findings: list[Finding] = []
        self.sways: list[float] = []

    def parts(self) -> Iterator[Part]:
        axial, stable = self._lengths.most_compressed, as_held(self._demand)
        largest = np.maximum.reduceat(
            np.abs(axial.sampled(np.array([0.0, 1.0]))).max(axis=(0, 2)), axial.pieces.bounds[:-1]
        )
        for share, combinations in design_shares(self._context, self._states):
            solver = Solver(self._context, design := softened(stable, share), self._shapes, largest)
            kinks = Kinks(self._context, solver.problem, self._shapes, axial)
            self.findings += kinks.not_checked()
            solved = [
                one
                for index in counted("second order", combinations.tolist())
                if (one := self._solved(solver, kinks, index, float(share.min())))
            ]
            self.findings += solver.not_checked()
            held = held_by_timber(self._context, design, share, combinations)
            if solved and (part := part_of(self._context, solver.problem, solved, held_by_timber=held)):
                yield part
            yield from kinks.parts()
            parts, failures = sideways(Group(self._context, self._low, solver.problem, share, combinations, largest))
            self.findings += failures
            yield from parts
        self.findings += self._low.not_checked()

    def _solved(self, solver: Solver, kinks: Kinks, index: int, share: float) -> tuple[Added, Increments] | None:
        combinations, axial = self._demand.combinations, self._lengths.pressed_in(index)
        low, high = combinations.low[index], combinations.high[index]
        sways = self._shapes.sways(high)
        self.sways += sways
        if not len(factors := self._lengths.envelopes[index].found):
            return None
        found = solver.equilibrium(axial, self._demand.loading(self._states, index), sways, index, patterned=True)
        if not isinstance(found, Equilibrium):
            self.findings.append(found)
            return None
        kinks.solve(index, found.softened, sways)
        leans = self._shapes.leaning(sways)
        modes = self._like_modes(axial, leans, sways, share, factors)
        names = [_names_of_sway(*pair) for pair in zip(self._shapes.directions, sways, strict=True)]
        names += [(_MODE(mode=mode + 1),) * 2 for mode in modes]
        shapes: list[Imperfection] = [*leans, *modes.values()]
        switched = np.flatnonzero(low != high)
        increments = found.softened.increments(np.vstack([high * (low == high), np.eye(len(high))[switched]]), shapes)
        if found.growth:
            increments = Increments.joined([increments, found.growth])
            names.append((_DEFLECTION,))
        source = np.array([STEADY_LOADS, *switched, *[IMPERFECTION] * len(names)])
        return Added(np.full(len(source), index), source, [*[()] * (1 + len(switched)), *names]), increments

    def _like_modes(
        self, axial: Forces, leans: list[np.ndarray], sway: Sway, share: float, known: np.ndarray
    ) -> dict[int, tuple[Curves, ...]]:
        """The sway misses a brace at mid-height, and the other half of an arch. `known` are the lowest factors."""
        if known[0] >= (limit := HARMLESS / share):
            return {}
        (size, unit, key), expected = in_proportion(axial), _count_below(known, limit)
        solve = partial(self._modes_under, unit, key)
        modes, low = self._low.below(solve, limit * size, SENSITIVE / share * size, expected)
        return self._shapes.beside_sway(modes, low, axial["N"], leans, sway)

    def _modes_under(self, unit: Forces, key: bytes, count: int) -> Shapes:
        """Proportional forces share them."""
        if (key, count) not in self._modes:
            self._modes[key, count] = self._context.critical.about(0).shapes(unit, count)
        return self._modes[key, count]


def _names_of_sway(direction: np.ndarray, sway: float) -> tuple[Text, ...]:
    """Forwards and backwards."""
    if np.count_nonzero(direction) == 1:
        return tuple(_SWAY(sway=1 / sway, side=sign + "XY"[int(direction.argmax())]) for sign in "+−")
    angle = float(np.degrees(np.arctan2(direction[1], direction[0])))
    return tuple(_SWAY_ASKEW(sway=1 / sway, angle=angle + turn) for turn in (0, 180))


def _count_below(known: np.ndarray, limit: float) -> int:
    """How many modes to ask for. Those that are known may be a little high, or end before the limit."""
    count = int((known < 1.05 * limit).sum())
    return MOST if count == len(known) else count
