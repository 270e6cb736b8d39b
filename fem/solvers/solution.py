"""The result of a static analysis."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fem import ModelError
from fem.curves import Curves, Extremes, fitted
from fem.elements import DEFLECTIONS, FORCES, Fields, about_axis, basis, in_levers
from fem.model import System

_TURNS = {"phi_y": ("w", "V_z", -1), "phi_z": ("v", "V_y", 1)}
QUANTITIES = (*FORCES, *DEFLECTIONS, *_TURNS, "B")


@dataclass(frozen=True, eq=False)
class Solution:
    """Arrays with the load cases first. Nodes and members are in the order in which they were added.

    A quantity is one of N, V_y, V_z, M_t, M_y, M_z, or the deflections v and w along the member's y and z.
    `imbalance` is the sum of the unbalanced forces at the nodes over the sum of the loads.
    """

    _system: System = field(repr=False)
    cases: tuple[str, ...]
    displacements: np.ndarray  # (cases, nodes, directions)
    reactions: np.ndarray  # (cases, nodes, directions)
    imbalance: float
    _fields: Fields = field(repr=False)

    def __post_init__(self) -> None:
        self.displacements.flags.writeable = self.reactions.flags.writeable = False

    @property
    def directions(self) -> tuple[str, ...]:
        """The last axis of `displacements` and `reactions`."""
        return self._system.layout.directions

    @property
    def forces(self) -> tuple[str, ...]:
        """The last axis of `end_forces`."""
        return self._system.layout.forces

    def end_forces(self) -> np.ndarray:
        """(cases, members, start | end, forces)."""
        return self._fields.end_forces()

    def along(self, quantity: str, stations: int = 21) -> np.ndarray:
        """(cases, members, stations), in the frame's units.

        Args:
            quantity: N, V_y, V_z, M_t, M_y, M_z, the deflection w or v, or the section's turn phi_y or phi_z.
            stations: How many evenly spaced places, from start to end.

        Raises:
            ModelError: The quantity is unknown.
        """
        return self._at_stations(curves_of(self, quantity), stations)

    def at(self, quantity: str, member: int | str, x: ArrayLike) -> np.ndarray:
        """(cases, *x.shape), in the frame's units. At a point load, the value just after it.

        Args:
            quantity: N, V_y, V_z, M_t, M_y, M_z, the deflection w or v, or the section's turn phi_y or phi_z.
            member: Its name or index.
            x: Distances from its start.

        Raises:
            ModelError: The quantity or the member is unknown, or x lies off the member.
        """
        bar = _index(self._system.bar_names, member)
        places = np.asarray(x, dtype=float)
        if not ((places >= 0) & (places <= self._system.length[bar] * (1 + 1e-9))).all():
            raise ModelError(f"x must lie on member {member}, from 0 to {self._system.length[bar]:g}")
        return curves_of(self, quantity).at(np.array(bar), places)

    def extremes(self, quantity: str) -> Extremes:
        """The true extremes and their places, in the frame's units.

        Args:
            quantity: N, V_y, V_z, M_t, M_y, M_z, the deflection w or v, or the section's turn phi_y or phi_z.

        Raises:
            ModelError: The quantity is unknown.
        """
        return curves_of(self, quantity).extremes()

    def envelope(self, quantity: str, low: ArrayLike = 0.0, high: ArrayLike = 1.0, stations: int = 21) -> np.ndarray:
        """(least | greatest, members, stations), when each case may act with either of two factors.

        Args:
            quantity: N, V_y, V_z, M_t, M_y, M_z, the deflection w or v, or the section's turn phi_y or phi_z.
            low, high: Those factors: one for all cases, or one for each.
            stations: How many evenly spaced places.

        Raises:
            ModelError: The quantity is unknown.
        """
        values = self.along(quantity, stations)
        first, second = (np.reshape(factors, (-1, 1, 1)) * values for factors in (low, high))
        return np.stack([np.minimum(first, second).sum(axis=0), np.maximum(first, second).sum(axis=0)])

    def to_rows(self) -> list[dict[str, Any]]:
        """One flat row for each case, member and end, with the forces there."""
        members, forces = self._system.bar_names, self.end_forces().tolist()
        return [
            {"case": case, "member": member, "end": end, **dict(zip(self.forces, values, strict=True))}
            for case, of_case in zip(self.cases, forces, strict=True)
            for member, of_member in zip(members, of_case, strict=True)
            for end, values in zip(("start", "end"), of_member, strict=True)
        ]

    @cached_property
    def _about_axis(self) -> dict[str, Curves]:
        return about_axis(self._system, {name: self._fields.curves(name) for name in FORCES})

    def _at_stations(self, curves: Curves, stations: int) -> np.ndarray:
        t, length = np.arange(stations) / max(stations - 1, 1), self._system.length
        if len(curves.pieces) == len(length):
            return curves.sampled(t)
        return curves.at(np.arange(len(length))[:, None], length[:, None] * t)


def working_forces(solution: Solution, twisting: bool = False) -> dict[str, Curves]:
    """Those that do the work of second order. Unless the bars twist, that is the axial force in them and in levers."""
    system = solution._system
    names = system.layout.forces if twisting or system.offsets is not None else ("N",)
    forces = {name: curves_of(solution, name) for name in names}
    return forces if twisting else {"N": forces["N"]} | in_levers(system, forces)


def curves_of(solution: Solution, quantity: str) -> Curves:
    """The polynomials behind a solution. They are no part of the public interface."""
    if quantity not in QUANTITIES:
        raise ModelError(f"unknown quantity {quantity!r}; use one of {', '.join(QUANTITIES)}")
    if solution._system.chords and quantity in FORCES:
        return solution._about_axis[quantity]
    if quantity not in _TURNS:
        return solution._fields.curves(quantity)
    # A section turns with the axis, less the shear strain.
    deflection, force, sign = _TURNS[quantity]
    slope, system = solution._fields.curves(deflection).slope(), solution._system
    turn = sign * slope.coefficients
    if FORCES[force] < system.layout.size:
        shear = solution._fields.curves(force).on(slope.pieces).coefficients
        bar = slope.pieces.bar[:, None]
        if system.profile:
            relative = system.relative(FORCES[force], bar, slope.pieces.places(basis.FIT))
            shear = fitted(
                slope.pieces, basis.FIT, Curves(slope.pieces, shear).sampled(basis.FIT) / relative
            ).coefficients
        turn[..., : shear.shape[-1]] -= sign * shear / system.rigidity[bar, FORCES[force]]
    return Curves(slope.pieces, turn)


def _index(names: Sequence[str], member: int | str) -> int:
    if isinstance(member, str) and member in names:
        return names.index(member)
    if isinstance(member, str) or not 0 <= member < len(names):
        raise ModelError(f"there is no member {member!r}")
    return member


def force_scale(solution: Solution) -> np.ndarray:
    """For each case, a force beside which an axial force may be mere rounding."""
    system = solution._system
    levers = np.array([name.startswith("M") for name in solution.forces])
    return np.abs(solution.end_forces() / np.where(levers, system.length.max(), 1)).max(axis=(1, 2, 3))
