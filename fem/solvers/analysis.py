"""Chooses the solver for a model, and joins cases that were solved one by one."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np

from fem import StructureError
from fem.curves import Curves, stacked
from fem.model import Loads, System
from fem.solvers.contact import Settled, nudged, settled
from fem.solvers.linear import solve_linear
from fem.solvers.refined import Options, solve_refined
from fem.solvers.solution import Solution

# The side load that tautens a tie, over the downward loads.
_NUDGE = 1e-5
# It is smaller by this share along Y, since ties often lie at 45° in plan.
_ASKEW = 0.3
# A lean is larger by this factor. A round one could just cancel a side load, and leave all ties slack.
_UNEVEN = 1.000_123_4


def solve(system: System, loads: Loads, options: Options | None = None) -> Solution:
    if system.contact:
        return joined(system, [_one_way(system, case, options) for case in loads.each()])
    return _solve(system, loads, options)


def standing(system: System, loads: Loads) -> Settled:
    """The linear system that carries this one case in first order."""
    return settled(system, loads, partial(_solve, options=None))


def when_leaning(system: System, loads: Loads, lean: float, options: Options | None = None) -> list[Settled]:
    """How the structure stands under one case when it leans that much towards each side; in first order by default."""
    found = []
    for signs in itertools.product((1, -1), repeat=system.layout.up):
        leaning = loads
        for axis, sign in enumerate(signs):
            leaning = nudged(system, leaning, axis, sign * lean * _UNEVEN * (1 - _ASKEW * axis))
        first = standing(system, leaning)
        found.append(settled(system, leaning, partial(_solve, options=options), first.idle) if options else first)
    return found


def as_it_stands(system: System, loads: Loads) -> System:
    """The linear system for the eigenvalues under one case.

    Ties that are all slack steady the structure as soon as it sways. So it is nudged sideways first.
    """
    if not system.contact:
        return system
    try:
        return standing(system, _nudged(system, loads)).linear
    except StructureError:
        return standing(system, loads).linear


def _one_way(system: System, loads: Loads, options: Options | None) -> Solution:
    """Between two slack ties a structure cannot stand in second order, so it starts from where a nudge takes it."""
    solve_one = partial(_solve, options=options)
    try:
        return settled(system, loads, solve_one).solution
    except StructureError:
        if not (options and options.second_order):
            raise
    start = standing(system, _nudged(system, loads))
    return settled(system, _nudged(system, loads), solve_one, start.idle).solution


def _nudged(system: System, loads: Loads) -> Loads:
    for axis in range(system.layout.up):
        loads = nudged(system, loads, axis, _NUDGE * (1 - _ASKEW * axis))
    return loads


def _solve(system: System, loads: Loads, options: Options | None) -> Solution:
    if not (np.count_nonzero(system.bedding) or (options and (options.second_order or options.law or options.twist))):
        return solve_linear(system, loads)
    return joined(system, [solve_refined(system, case, options or Options()) for case in loads.each()])


def joined(system: System, solutions: Sequence[Solution]) -> Solution:
    return Solution(
        system,
        tuple(case for solution in solutions for case in solution.cases),
        np.concatenate([solution.displacements for solution in solutions]),
        np.concatenate([solution.reactions for solution in solutions]),
        max(solution.imbalance for solution in solutions),
        _JoinedFields(system, tuple(solutions)),
    )


@dataclass(frozen=True, eq=False)
class _JoinedFields:
    system: System
    solutions: tuple[Solution, ...]

    def curves(self, quantity: str) -> Curves:
        return stacked(self.system.length, [solution._fields.curves(quantity) for solution in self.solutions])

    def end_forces(self) -> np.ndarray:
        return np.concatenate([solution.end_forces() for solution in self.solutions])
