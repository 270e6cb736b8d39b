"""A frame that is built in Python and solved, without any design code."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from fem import ModelError
from fem.elements import Forces
from fem.model import DetailedBuilder, Loads, System, compiled
from fem.solvers.analysis import as_it_stands, solve
from fem.solvers.buckling import Buckling, Lengths, Stable
from fem.solvers.members import by_member
from fem.solvers.modal import natural_modes
from fem.solvers.refined import Options
from fem.solvers.solution import Solution, force_scale, working_forces

Combinations = Mapping[str, Mapping[str, float]]


@dataclass(frozen=True, eq=False)
class CriticalLoads:
    """The lowest critical factors, ascending, and their modes (modes, nodes, directions)."""

    factors: np.ndarray
    modes: np.ndarray
    _problem: Buckling = field(repr=False)
    _axial: Forces = field(repr=False)
    _scale: float = field(repr=False)
    _member: np.ndarray | None = field(default=None, repr=False)

    @property
    def effective_lengths(self) -> np.ndarray:
        """(members, axes): about y, and in a space frame about z. NaN where a member is not compressed.

        That of a tapered member belongs to the section that it was given.
        """
        lengths = self._lengths.length.T
        if self._member is None:
            return lengths.copy()
        shortest = np.full((self._member.max() + 1, lengths.shape[1]), np.nan)
        np.fmin.at(shortest, self._member, lengths)
        return shortest

    def to_rows(self) -> list[dict[str, Any]]:
        """One flat row for each mode, with its factor."""
        return [{"mode": mode, "factor": factor} for mode, factor in enumerate(self.factors.tolist(), 1)]

    @cached_property
    def _lengths(self) -> Lengths:
        return self._problem.lengths(self._axial, self._scale)


@dataclass(frozen=True, eq=False)
class NaturalModes:
    """The lowest natural modes, in the frame's units.

    Attributes:
        frequencies: Ascending, in cycles per unit of time.
        modes: (modes, nodes, directions), each scaled to a largest shift of 1.
        participation: (modes, axes): the effective mass along X and Z, or X, Y and Z, over the whole `mass`.
    """

    frequencies: np.ndarray
    modes: np.ndarray
    participation: np.ndarray
    mass: float

    def to_rows(self) -> list[dict[str, Any]]:
        """One flat row for each mode, with its frequency."""
        return [{"mode": mode, "frequency": value} for mode, value in enumerate(self.frequencies.tolist(), 1)]


class Frame(DetailedBuilder):
    """A plane or space frame. Nodes and members are referred to by name or by index.

    Any consistent units work, and angles are in degrees. Every `add_` method takes one item or arrays of many.
    """

    def solve(self, combinations: Combinations | None = None, *, second_order: bool = False) -> Solution:
        """Forces and displacements, in the frame's units.

        Args:
            combinations: Solve these instead of the load cases: {"design": {"g": 1.35, "q": 1.5}}.
            second_order: Take equilibrium on the deflected structure. The axial forces bend the members, and do not
                twist them.

        Raises:
            ModelError: The frame or an argument is wrong.
            StructureError: The frame is a mechanism, or buckles.
        """
        system, loads = compiled(self)
        options = Options(second_order=True) if second_order else None
        return by_member(solve(system, _combined(loads, combinations) if combinations else loads, options))

    def buckle(self, case: str | Mapping[str, float] | None = None, *, modes: int = 1) -> CriticalLoads:
        """Flexural buckling.

        Args:
            case: A load case, or factors by case; by default all cases together.
            modes: How many factors to find.

        Raises:
            ModelError: The frame or an argument is wrong.
            StructureError: The frame is a mechanism.
        """
        if modes < 1:
            raise ModelError("ask for at least one mode")
        system, loads = self._one_case(case)
        solution = solve(system, loads)
        axial, scale, chords = working_forces(solution), force_scale(solution)[0], system.chords
        system = as_it_stands(system, loads)
        problem = Buckling(Stable(system, runs=chords.member if chords else None), axial["N"].pieces)
        shapes = problem.shapes(axial, modes, scale)
        moved = shapes.displacements[:, : chords.nodes] if chords else shapes.displacements
        return CriticalLoads(shapes.factors, moved, problem, axial, scale, chords.member if chords else None)

    def vibrate(
        self, case: str | Mapping[str, float] | None = None, *, modes: int = 3, gravity: float = 9.81
    ) -> NaturalModes:
        """Natural frequencies, with downward loads as the mass.

        Args:
            case: A load case, or factors by case; by default all cases together.
            modes: How many to find.
            gravity: What turns a load into a mass, in the frame's units.

        Raises:
            ModelError: The frame or an argument is wrong.
            StructureError: The frame is a mechanism.
        """
        if modes < 1 or not gravity > 0:
            raise ModelError("ask for at least one mode, with a positive gravity")
        whole, loads = self._one_case(case)
        found = natural_modes(as_it_stands(whole, loads), loads, gravity, modes)
        moved = found.displacements[:, : whole.chords.nodes] if whole.chords else found.displacements
        return NaturalModes(found.frequencies, moved, found.participation, found.mass)

    def _one_case(self, case: str | Mapping[str, float] | None) -> tuple[System, Loads]:
        system, loads = compiled(self)
        factors = dict.fromkeys(loads.cases, 1.0) if case is None else {case: 1.0} if isinstance(case, str) else case
        return system, _combined(loads, {"buckling": factors})


def _combined(loads: Loads, combinations: Combinations) -> Loads:
    for name, parts in combinations.items():
        if not isinstance(parts, Mapping):
            raise ModelError('give each combination a name and its factors: {"design": {"g": 1.35, "q": 1.5}}')
        for case, factor in parts.items():
            if case not in loads.cases or not np.isfinite(factor):
                raise ModelError(f"{name}: {case!r} needs a finite factor and must be one of {', '.join(loads.cases)}")
    factors = np.array([[parts.get(case, 0.0) for case in loads.cases] for parts in combinations.values()])
    return loads.combined(list(combinations), factors)
