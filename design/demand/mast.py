"""A mast in the ground: what it passes to the ground, the depth that this needs, and its forces in both models."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from design.actions import Combinations, Kind
from design.calc import ULTIMATE, Situation, entry
from design.demand.bedded import Bedded, Settled
from design.demand.demand import Demand, States
from design.demand.embedded import (
    FOUNDATION,
    GROUND_NODE,
    MAST,
    after_eab,
    at_ground_level,
    largest_moment,
    with_reaction,
)
from design.rules import RuleSet
from design.structure import Embedment, Structure, Topology
from fem.model import SLOPE_Y, SLOPE_Z
from fem.solvers import Buckling, Solution, Stable, curves_of, joined, secant_bed, solve
from soil import ALLOWANCE, SoilSprings, calculated_depth, toe_depth

_LEAN = 1 / 200
# A mast tilts about this far before the ground gives its full resistance.
_TILT = 1 / 50
# The ground is not linear, so no action may be left to a pattern.
_ALL_SPELLED_OUT = 99
_KINDS: dict[Situation, Kind] = {
    "persistent": "persistent",
    "accidental": "accidental",
    "serviceability": "characteristic",
}


@dataclass(frozen=True, eq=False)
class GroundLoads:
    """The clamped mast under the partial factors of the ground, which `variant` picks."""

    demand: Demand
    variant: str

    @property
    def combinations(self) -> Combinations:
        return self.demand.combinations

    def forces(self, factors: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """H and M, each along z and y, and the compression."""
        reactions = factors @ self.demand.solution.reactions[:, GROUND_NODE]
        return *at_ground_level(reactions), reactions[:, 2]


class SolvedMast:
    """`clamped` is the mast alone, clamped at ground level."""

    def __init__(self, clamped: Demand, rules: RuleSet) -> None:
        self.above, self._clamped, self._rules = clamped.structure, clamped, rules
        assert self.above.embedment
        self.embedment, self.height = self.above.embedment, float(self.above.system.length[MAST])
        every = {situation: self._ground_loads(kind) for situation, kind in _KINDS.items()}
        self.loads = {situation: loads for situation, loads in every.items() if len(loads.combinations)}
        faces, loadings = self.embedment.faces, self._loadings()
        loaded, leaning = (calculated_depth(faces, *loading) for loading in loadings)
        self.calculated_depth, self.lean_decides = max(loaded, leaning), leaning > loaded
        self.toe_depth = 0.0
        if self.embedment.ground.cohesive(self.calculated_depth):
            self.toe_depth = max(toe_depth(faces, *loading, self.calculated_depth) for loading in loadings)
        self.required_depth = max(ALLOWANCE * self.calculated_depth, self.calculated_depth + self.toe_depth)
        self.depth = self.embedment.foundation.depth or round(self.required_depth, 9)
        self.springs = self.embedment.on_springs

    def after_eab(self, situation: Situation) -> Demand:
        """Clamped at the calculated toe, and loaded with the ground's reaction."""
        structure, _, solution = self._eab
        combinations = self._design(situation)
        factors = self.eab_factors(combinations)
        states = States(np.arange(len(combinations)), factors, factors)
        combinations = replace(combinations, low=factors, high=factors)
        return Demand(structure, combinations, solution, Topology(structure), states, thorough=self._clamped.thorough)

    def on_springs(self, situation: Situation) -> Demand:
        """For the steel. It takes the forces of first order, since its effective length covers the rest."""
        structure, combinations = self._bedded.structure, self._design(situation)
        solution = joined(structure.system, self._first_order(combinations))
        states = States(np.arange(len(combinations)), combinations.high, np.eye(len(combinations)))
        return Demand(structure, combinations, solution, Topology(structure), states, thorough=self._clamped.thorough)

    def settled(self, situation: Situation) -> list[Settled]:
        """For the ground: on springs in second order, under each of its combinations. The ultimate ones have a lean."""
        combinations, lean = self.loads[situation].combinations, _LEAN * (situation in ULTIMATE)
        solved = zip(combinations.names, combinations.high, strict=True)
        return [self._bedded.second_order(name, factors, lean) for name, factors in solved]

    def _first_order(self, combinations: Combinations) -> list[Solution]:
        solved = zip(combinations.names, combinations.high, strict=True)
        return [self._bedded.first_order(name, factors) for name, factors in solved]

    @cached_property
    def _bedded(self) -> Bedded:
        return Bedded(self._clamped, self.embedment, self.depth)

    def buckling_lengths(self, situation: Situation) -> list[np.ndarray]:
        """About y and z for each combination. On springs they are as soft as under its load; 0 without compression."""
        combinations = self._design(situation)
        if not self.springs:
            return [np.full(len(combinations), self.length_by_rule)] * 2
        system, lengths = self._bedded.structure.system, []
        faces = self.embedment.faces.each
        for solution in self._first_order(combinations):
            on_face = {}
            for face in set(faces):
                bed = secant_bed(system, SoilSprings(face, self.depth, FOUNDATION), solution)
                problem = Buckling(Stable(system), curves_of(solution, "w").pieces, bed)
                on_face[face] = np.nan_to_num(problem.lengths({"N": curves_of(solution, "N")}).length[:, MAST])
            lengths.append([on_face[face][axis] for axis, face in enumerate(faces)])
        return list(np.array(lengths).T)

    @cached_property
    def length_by_rule(self) -> float:
        """Twice the height above the peak moment. As the moment falls below that of a lean, it moves to the toe."""
        if "serviceability" not in self.loads:
            return 2 * self.height
        loads = self.loads["serviceability"]
        moments, depths = self.eab_moments(loads.combinations)
        leaning = _LEAN * self.height * loads.forces(loads.combinations.high)[2].max()
        share = moments.max() / leaning if moments.max() < leaning else 1
        return 2 * (self.height + float(share * depths[moments.argmax()] + (1 - share) * self.calculated_depth))

    @property
    def most_used_face(self) -> Embedment:
        """With the one width whose resistance is used most."""
        faces, (H, M, gamma) = self.embedment.faces, self._loadings()[0]
        used = (faces.used(H, M, self.calculated_depth) * gamma[:, None]).max(axis=0)
        width = min(faces.widths) if self.lean_decides else faces.widths[used.argmax()]
        return replace(self.embedment, foundation=replace(self.embedment.foundation, diameter=width, other_width=None))

    def tipping_share(self, situation: Situation) -> float:
        """The greatest moment of the axial load on a mast that has tilted and bent, over the one that EAB takes."""
        loads, EI = self.loads[situation], self.above.system.rigidity[MAST, [SLOPE_Z, SLOPE_Y]].min()
        _, M, compression = loads.forces(loads.combinations.high)
        moment = np.hypot(*M.T)
        bent = moment * self.length_by_rule**2 / (np.pi**2 * EI)
        return float((compression * (bent + _TILT * self.height)).max() / max(moment.max(), 1e-9))

    @property
    def eab_solution(self) -> Solution:
        return self._eab[2]

    def eab_factors(self, combinations: Combinations) -> np.ndarray:
        """On the cases of `eab_solution`."""
        return with_reaction(combinations.high, self._eab[1])

    def eab_moments(self, combinations: Combinations) -> tuple[np.ndarray, np.ndarray]:
        """For each combination, the greatest moment and its depth."""
        length = np.array([self.height, self.calculated_depth])
        return largest_moment(self.eab_solution, length, self.eab_factors(combinations))

    @cached_property
    def _eab(self) -> tuple[Structure, np.ndarray, Solution]:
        structure, shares = after_eab(self.above, self.embedment, self.calculated_depth)
        return structure, shares, solve(structure.system, structure.loads)

    def _design(self, situation: Situation) -> Combinations:
        """With the partial factors for the steel."""
        return self._clamped.under(_KINDS[situation], self._rules.actions, _ALL_SPELLED_OUT).combinations

    def _ground_loads(self, kind: Kind) -> GroundLoads:
        variant = "transient" if self.embedment.transient and kind == "persistent" else kind
        gamma_G, gamma_Q = self._rules.ground("gamma_G", variant), self._rules.ground("gamma_Q", variant)
        table = self._rules.actions.amended(
            "",
            gamma_G_sup=entry(gamma_G.rule.clause, gamma_G.rule.basis, gamma_G.value),
            gamma_Q=entry(gamma_Q.rule.clause, gamma_Q.rule.basis, gamma_Q.value),
        )
        demand = self._clamped.under(kind, table, _ALL_SPELLED_OUT)
        used = tuple((*own, gamma_G.rule, gamma_Q.rule) for own in demand.combinations.rules)
        return GroundLoads(replace(demand, combinations=replace(demand.combinations, rules=used)), variant)

    def _loadings(self) -> list[tuple[np.ndarray, np.ndarray, np.ndarray]]:
        """H, M and γ_Ep of the loads, and of a lean either way: a mast needs its clamping even without side loads."""
        ultimate = [loads for situation, loads in self.loads.items() if situation in ULTIMATE]
        forces = [loads.forces(loads.combinations.high) for loads in ultimate]
        H, M, compression = (np.concatenate(part) for part in zip(*forces, strict=True))
        gamma = np.concatenate(
            [
                np.full(len(loads.combinations), self._rules.ground.number("gamma_Ep", loads.variant))
                for loads in ultimate
            ]
        )
        push = np.kron(np.eye(2), _LEAN * np.maximum(compression, 0)[:, None])
        return [(H, M, gamma), (push, push * self.height, np.tile(gamma, 2))]
