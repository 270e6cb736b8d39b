"""A solved structure under the combinations of one design situation."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from design.actions import Combinations, Kind, candidate_patterns, combine, every_pattern, with_all_or_none
from design.calc import Loading, RuleTable, Situation, Text
from design.demand.added import Added, Stems
from design.demand.eccentricity import moment_out_of_plane, with_eccentricities
from design.demand.loading import loading_of
from design.demand.tapers import scaled, stress_gains
from design.structure import Structure, Topology
from design.structure.sideways import Sideways
from fem.curves import Curves, Pieces, common_pieces
from fem.elements import in_levers
from fem.model import Loads, System
from fem.solvers import Solution, curves_of, force_scale, solve

FORCES = ("N", "V_y", "V_z", "M_t", "M_y", "M_z")

# A force below this share of the largest in its case is rounding.
ROUNDING = 1e-8
# Up to this many, rating every pattern costs less than finding those that can govern.
_FEW_STATES = 256


@dataclass(frozen=True, eq=False)
class States:
    """Combinations with their patterns fixed. `factors` multiply the unit cases, `weights` the solved cases.

    `weights` are `AddedWeights` where second order is `Added`. `remarks` then say what each state includes, and `stem`
    which state of first order it stems from. Those come first.
    """

    combination: np.ndarray
    factors: np.ndarray
    weights: Any
    remarks: Sequence[Text | None] = ()
    stem: np.ndarray | None = None

    def __len__(self) -> int:
        return len(self.combination)

    def by_factors(self, of: Callable[[np.ndarray], np.ndarray]) -> np.ndarray:
        """For each state, what depends on its row of `factors` alone. That is worked out once for each stem."""
        return of(self.factors) if self.stem is None else of(self.factors[: self.stem.max() + 1])[self.stem]

    def only(self, state: int) -> "States":
        """A copy, since a check keeps it and a view would keep all states."""
        return States(self.combination[[state]], self.factors[[state]], self.weights[state][None])


@dataclass(frozen=True, eq=False)
class Demand:
    """The solution holds the unit cases, followed by any that second order has `added`, unless `solved_states` says
    what its cases are. In second order, `linear` has the unit cases alone, and `equivalent` the forces for the checks
    on the equivalent member, which amplify some of them themselves.

    With `thorough`, each check also lists its utilisation under every combination.
    """

    structure: Structure
    combinations: Combinations
    solution: Solution
    topology: Topology
    solved_states: States | None = None
    linear: "Demand | None" = None
    thorough: bool = False
    added: Added | None = None
    equivalent: "Demand | None" = None
    _curves: dict[str, Curves] = field(default_factory=dict, repr=False)

    @classmethod
    def of(cls, structure: Structure, combinations: Combinations, thorough: bool = False) -> "Demand":
        """Solves the unit cases in first order."""
        solution = solve(structure.system, with_eccentricities(structure).loads)
        return cls(structure, combinations, solution, Topology(structure), thorough=thorough)

    @classmethod
    def persistent(cls, structure: Structure, table: RuleTable, thorough: bool = False) -> "Demand":
        """Under the persistent combinations. `table` holds the rules for actions."""
        solution = solve(structure.system, with_eccentricities(structure).loads)
        combinations = _combinations("persistent", structure, solution, table)
        return cls(structure, combinations, solution, Topology(structure), thorough=thorough)

    @property
    def situation(self) -> Situation:
        kind = self.combinations.kind
        return kind if kind in ("persistent", "accidental", "fire") else "serviceability"

    @property
    def first_order(self) -> "Demand":
        return self.linear or self

    @cached_property
    def loads(self) -> Loads:
        """The unit cases as they are solved."""
        return with_eccentricities(self.structure).loads

    @property
    def on_member(self) -> "Demand":
        return self.equivalent or self

    @cached_property
    def sideways(self) -> Sideways:
        return self.linear.sideways if self.linear else Sideways(self.topology)

    def with_forces(self, forces: Mapping[str, Curves]) -> "Demand":
        """With these in place of the solution's."""
        return replace(self, _curves=dict(forces))

    def under(self, kind: Kind, table: RuleTable, spelled_out: int = 2) -> "Demand":
        """The same unit cases under the combinations of that kind. `table` holds the rules for actions."""
        structure = self.structure
        if self.combinations.patterns is not None:
            # It stands like this only under its own combinations.
            return replace(self.first_order, combinations=replace(self.combinations.select([]), kind=kind))
        combinations = _combinations(kind, structure, self.first_order.solution, table, spelled_out)
        return replace(self.first_order, combinations=combinations)

    def curves(self, quantity: str) -> Curves:
        """For every solved case. Forces share their pieces, and what is mere rounding is exactly zero."""
        if not self._curves:
            self._curves.update(self._forces())
        if quantity not in self._curves:
            self._curves[quantity] = curves_of(self.solution, quantity)
        return self._curves[quantity]

    @cached_property
    def axial(self) -> dict[str, Curves]:
        """For every solved case, the axial forces of the bars and of the levers of their offsets."""
        shear = {name: self.curves(name) for name in ("V_y", "V_z")}
        return {"N": self.curves("N")} | in_levers(self.structure.system, shear)

    def axial_under(self, weights: np.ndarray) -> dict[str, Curves]:
        return {name: one.combined(weights) for name, one in self.axial.items()}

    def stressing(self, quantity: str, curves: Curves | None = None) -> Curves:
        """N, M_y or M_z as stability checks take it: in a tapered bar, the force on its deepest section.

        `curves` are other cases of that force.
        """
        if not self._tapered:
            return curves or self.curves(quantity)
        if not curves and f"{quantity} stressing" in self._curves:
            return self._curves[f"{quantity} stressing"]
        found = scaled(curves or self.curves(quantity), self._stress_gains[("N", "M_y", "M_z").index(quantity)])
        return found if curves else self._curves.setdefault(f"{quantity} stressing", found)

    @cached_property
    def _tapered(self) -> bool:
        return any(bar.taper for bar in self.structure.bars)

    @cached_property
    def _stress_gains(self) -> np.ndarray:
        return stress_gains(self.structure, self.curves("N").pieces)

    def forces(self, bar: int, *quantities: str) -> dict[str, Curves]:
        """The unit curves of one bar, by their symbols as design values. They share their pieces."""
        found = {f"{quantity}_d": self.curves(quantity).of_bar(bar) for quantity in quantities}
        if "B" not in quantities:
            return found
        # The bimoment can be cut elsewhere than the other forces.
        pieces = common_pieces(self.structure.system.length[[bar]], list(found.values()))
        return {name: curves.on(pieces) for name, curves in found.items()}

    def acts(self, bar: int, quantity: str) -> bool:
        if quantity not in self._acting:
            curves = self.curves(quantity)
            in_pieces = (curves.coefficients != 0)[self._used].any(axis=0).any(axis=1)
            self._acting[quantity] = np.logical_or.reduceat(in_pieces, curves.pieces.bounds[:-1]).tolist()
        return self._acting[quantity][bar]

    @cached_property
    def _acting(self) -> dict[str, list[bool]]:
        return {}

    @cached_property
    def _used(self) -> np.ndarray:
        weights = self.solved_states.weights if self.solved_states else self.combinations.high
        used = np.count_nonzero(weights, axis=0) > 0
        return np.append(used, np.ones(len(self.solution.cases) - len(used), dtype=bool))

    @cached_property
    def force_scale(self) -> np.ndarray:
        """The largest force in each solved case. What second order adds takes that of its combination."""
        if self.added and self.linear:
            first = self.linear.force_scale
            return np.append(first, (self.combinations.high @ first)[self.added.combination])
        return force_scale(self.solution)

    @cached_property
    def switched(self) -> np.ndarray:
        return (self.combinations.low != self.combinations.high).any(axis=0) & (self.solved_states is None)

    @cached_property
    def switched_loads(self) -> int:
        return int(self.switched.sum())

    @property
    def ranges(self) -> tuple[np.ndarray, np.ndarray]:
        """Rows of the least and the greatest weight that each solved case can take; together they hold every state."""
        if self.solved_states:
            return self.solved_states.weights, self.solved_states.weights
        if self.added:
            return self.added.ranges(self.combinations.low, self.combinations.high)
        return self.combinations.low, self.combinations.high

    def fully_loaded(self) -> States:
        """Every combination with all its loads at their high factor, in first order."""
        high = self.combinations.high
        return States(np.arange(len(high)), high, high)

    def states(
        self, *curves: Curves, few: int = 3, exhaustive: bool = True, remote: np.ndarray | None = None
    ) -> States:
        """Every combination, with each pattern and imperfection that can govern a check on these curves of one bar.

        Up to `few` switched loads, all patterns are listed. If `exhaustive`, they also are where that is quicker.
        The `remote` loads are also tried all on and all off.
        """
        if self.solved_states:
            return self.solved_states
        if self.switched_loads <= few or (exhaustive and self._has_few_states):
            return self._in_second_order(self._under_every_pattern, curves)
        return self.under_patterns(with_all_or_none(_patterns(curves, self.switched.tobytes()), remote), *curves)

    def under_patterns(self, patterns: np.ndarray, *curves: Curves) -> States:
        """Every combination, with each of these patterns and with the imperfections that matter to the curves."""
        return self._in_second_order(self._stems(patterns), curves)

    def with_added(self, combination: np.ndarray, factors: np.ndarray, *curves: Curves) -> States:
        """These states in first order, and again with whatever second order adds to the curves."""
        return self._in_second_order(Stems(combination, factors, self.added), curves)

    def _stems(self, patterns: np.ndarray) -> Stems:
        low, high = self.combinations.low, self.combinations.high
        combination, pattern = ((low != high).any(axis=1)[:, None] | (np.arange(len(patterns)) == 0)).nonzero()
        return Stems(combination, self.combinations.factors(combination, patterns[pattern]), self.added)

    @cached_property
    def _under_every_pattern(self) -> Stems:
        return self._stems(every_pattern(self.switched))

    @cached_property
    def _has_few_states(self) -> bool:
        return not self.added and 2**self.switched_loads * len(self.combinations) <= _FEW_STATES

    def _in_second_order(self, stems: Stems, curves: Sequence[Curves]) -> States:
        if not self.added:
            return States(stems.combination, stems.factors, stems.factors)
        stem, weights, remarks = stems.with_added(curves)
        return States(stems.combination[stem], stems.factors.take(stem, axis=0), weights, remarks, stem)

    def loading(self, states: States, state: int) -> Loading:
        return loading_of(self.combinations, int(states.combination[state]), states.factors[state])

    def _forces(self) -> dict[str, Curves]:
        forces = forces_of(self.solution, self.structure.system, self.force_scale)
        if self.structure.plane and (sideways := moment_out_of_plane(self.structure, forces["N"])):
            forces["M_z"] = sideways
        return forces


def _combinations(
    kind: Kind, structure: Structure, solution: Solution, table: RuleTable, spelled_out: int = 2
) -> Combinations:
    """Imposed loads are bundled only where nothing is pushed or pulled. A strut can be worst under some of them, as
    when that leaves most of its load permanent, so that it creeps."""
    many = sum(action.imposed for action in structure.actions) > 1
    bundled = many and not forces_of(solution, structure.system, force_scale(solution))["N"].coefficients.any()
    return combine(kind, structure.actions, structure.scenarios, structure.units, table, spelled_out, bundled)


@lru_cache(maxsize=1)
def _patterns(curves: tuple[Curves, ...], switched: bytes) -> np.ndarray:
    """The latest are kept, since a deflection is checked under several kinds of combination."""
    return candidate_patterns(curves, np.frombuffer(switched, dtype=bool))


def forces_of(solution: Solution, system: System, scale: np.ndarray, bimoment: bool = False) -> dict[str, Curves]:
    """On common pieces. What is mere rounding beside each case's `scale` is exactly zero."""
    found = {quantity: curves_of(solution, quantity) for quantity in FORCES + ("B",) * bimoment}
    length, forces = system.length, {}
    pieces = common_pieces(length, [*found.values(), system.profile or found["N"]])
    for quantity, curves in found.items():
        coefficients = curves.on(pieces).coefficients
        noise = ROUNDING * scale[:, None, None] * (length.max() if quantity[0] in "MB" else 1)
        forces[quantity] = Curves(pieces, np.where(np.abs(coefficients) > noise, coefficients, 0)).trimmed()
    return forces


def combined(curves: Mapping[str, Curves], states: States) -> dict[str, Curves]:
    return {name: one.combined(states.weights) for name, one in curves.items()}


def constant(values: np.ndarray) -> Curves:
    """One value for each case, such as a reaction, as curves."""
    return Curves(Pieces(np.zeros(1, dtype=int), np.zeros(1), np.ones(1)), values[:, None, None])


def signed_peak(curves: Curves) -> np.ndarray:
    """For each case, the value of one bar that is largest in size."""
    if not curves.coefficients.any():
        return np.zeros(len(curves.coefficients))
    least, greatest = curves.least_and_greatest()
    return np.where(greatest >= -least, greatest, least)


def greatest_compression(axial: Curves) -> np.ndarray:
    """For each case, that of one bar. It is negative where all of the bar is pulled."""
    return -axial.least_and_greatest()[0]
