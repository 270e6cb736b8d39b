"""A mast on soil springs. They are not linear, so each combination is solved by itself."""

from typing import NamedTuple

import numpy as np

from design.demand.demand import Demand
from design.demand.embedded import (
    GROUND_NODE,
    HEAD,
    MAST,
    TOE,
    SpringReaction,
    on_springs,
    spring_reaction,
    springs_under,
)
from design.structure import Embedment
from fem import StructureError
from fem.model import SLOPE_Y, SLOPE_Z
from fem.solvers import Options, Solution, imperfections, solve_refined


class Settled(NamedTuple):
    """In second order. Where the mast `tips`, the solution of first order stands in."""

    solution: Solution
    reaction: SpringReaction
    tips: bool = False

    @property
    def use(self) -> float:
        return self.reaction.summed / max(self.reaction.resistance.resultant(self.reaction.pivot).horizontal, 1e-300)


class Bedded:
    """`clamped` is the mast alone, clamped at ground level. `factors` are those of a combination on its unit cases."""

    def __init__(self, clamped: Demand, embedment: Embedment, depth: float) -> None:
        self.structure = on_springs(clamped.structure, embedment, depth)
        self._embedment, self._depth = embedment, depth
        self._at_ground = clamped.solution.reactions[:, GROUND_NODE]
        self._first: dict[bytes, Solution] = {}
        self._second: dict[tuple[bytes, float], Settled] = {}

    def first_order(self, name: str, factors: np.ndarray) -> Solution:
        if (key := factors.tobytes()) not in self._first:
            springs = springs_under(self._embedment, self._depth, factors @ self._at_ground)
            try:
                self._first[key] = self._solve(name, factors, Options(law=springs))
            except StructureError as error:
                raise StructureError(f"{error} (on springs, with foundation.depth = {self._depth:g} m)") from None
        return self._first[key]

    def second_order(self, name: str, factors: np.ndarray, lean: float) -> Settled:
        """With the whole mast out of plumb by `lean`, in the direction that uses the ground most."""
        if (key := (factors.tobytes(), lean)) not in self._second:
            pressed = (factors @ self._at_ground)[2] > 0
            leans = lean * self._directions(self.first_order(name, factors)) if lean and pressed else np.zeros((1, 2))
            found = (self._leaning(name, factors, one) for one in leans)
            self._second[key] = max(found, key=lambda one: (one.tips, one.use))
        return self._second[key]

    def _directions(self, first: Solution) -> np.ndarray:
        """The one in which the loads tilt the mast. Unless all directions are alike, also along each of its axes."""
        tilt = first.displacements[0, HEAD, :2] - first.displacements[0, TOE, :2]
        along_axes = np.diag(np.copysign(1, tilt))
        with_loads = tilt / np.linalg.norm(tilt) if tilt.any() else along_axes[0]
        about_y, about_z = self.structure.system.rigidity[MAST, [SLOPE_Z, SLOPE_Y]]
        if np.isclose(about_y, about_z) and not self._embedment.faces.differ:
            return with_loads[None]
        return np.unique(np.vstack([with_loads, along_axes]).round(6) + 0.0, axis=0)

    def _leaning(self, name: str, factors: np.ndarray, lean: np.ndarray) -> Settled:
        """The lean pushes like a side load on the head, and so has a say in which face the ground resists."""
        system, reactions = self.structure.system, factors @ self._at_ground
        (x, y), height = reactions[2] * lean, system.length[MAST]
        springs = springs_under(self._embedment, self._depth, reactions - [x, y, 0, -y * height, x * height, 0])
        try:
            solution = self._solve(name, factors, Options(True, imperfections.sway(system, *lean), springs))
        except StructureError:
            solution = self.first_order(name, factors)
            springs = springs_under(self._embedment, self._depth, reactions)
            return Settled(solution, spring_reaction(springs, solution), tips=True)
        return Settled(solution, spring_reaction(springs, solution))

    def _solve(self, name: str, factors: np.ndarray, options: Options) -> Solution:
        return solve_refined(self.structure.system, self.structure.loads.combined([name], factors[None]), options)
