"""Equilibrium of second order under one set of loads, or the reason why there is none."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from design.calc import MECHANICS, Check, Loading, NotChecked, Part, Rule, Sheet, Text
from design.checks.common import Context, topics
from design.demand import States, is_flat
from design.verification.second_order.imperfections import Imperfections, Sway
from design.verification.second_order.tilting_modes import MAY_SNAP, tilting_modes
from design.verification.second_order.tilts import tilts
from fem.curves import Curves
from fem.elements import Forces, in_levers
from fem.model import AXIAL
from fem.solvers import (
    NEGLIGIBLE,
    Buckling,
    Imperfection,
    Increments,
    SecondOrder,
    Softened,
    Stable,
    added_axial_forces,
    imperfections,
)

# Snap-through is looked into where the deflection raises the compression by this share.
_GROWS = 0.005
# A bar along a main direction of the structure counts for that from this share of the greatest compression. One that
# lies aslant may be half of a light toggle in a heavy structure, so it counts from next to nothing.
_LOADED, _LOADED_ASLANT = 0.05, 1e-4
_ALONG_AN_AXIS = 1e-3
# Beside the full load, so many patterns of a combination are followed non-linearly.
_MOST_PATTERNS = 12
# Up to this tilt in rad, its cosine takes no more than half a per cent off any lever.
_SMALL_TILT = 0.1

_CRITICAL = Rule(
    Text("Critical load with design stiffness", "Verzweigungslast mit Bemessungssteifigkeit"), "", MECHANICS
)
_LIMIT = Rule(
    Text("Load at which the deflected structure gives way", "Durchschlaglast des verformten Tragwerks"), "", MECHANICS
)
_LARGE_TILT = Text(
    "second order tilts a member by 1/{tilt:.1f}, beyond the theory of small rotations; the structure may give way "
    "sooner, so stiffen it",
    "nach Theorie II. Ordnung neigt sich ein Stab um 1/{tilt:.1f}, jenseits der Theorie kleiner Drehungen; das "
    "Tragwerk kann früher versagen und ist daher auszusteifen",
)
_NO_EQUILIBRIUM = Text(
    "There is no equilibrium of second order, so the members' checks for this combination are of first order only.",
    "Nach Theorie II. Ordnung gibt es kein Gleichgewicht; die Stabnachweise dieser Kombination gelten nur nach "
    "Theorie I. Ordnung.",
)


@dataclass(frozen=True, eq=False)
class Equilibrium:
    """`growth` is the further compression of a shallow structure, with an imperfection like its deflection."""

    softened: Softened
    growth: Increments | None


class Solver:
    """A structure with one design stiffness. `largest` is the greatest axial force that each bar will have."""

    def __init__(self, context: Context, stable: Stable, shapes: Imperfections, largest: np.ndarray) -> None:
        self._context, self._stable, self._shapes = context, stable, shapes
        self.problem = SecondOrder(stable, context.demand.loads, largest)
        self._tilt = 0.0

    def equilibrium(
        self, forces: Forces, loading: Loading, sway: Sway, combination: int, patterned: bool = False
    ) -> Equilibrium | Check:
        """`forces` do the work of second order. The answer is a failed check where the structure cannot stand.

        With `patterned`, they stand for all patterns of their `combination`.
        """
        if not isinstance(softened := self.under(forces, loading), Softened):
            return softened
        shallow, pressing, snaps = [], [], list(self._snapping_over(softened, loading, sway, combination))
        for one in (loading, *(self._deflecting(softened, combination) if patterned else ())):
            factors = np.array(one.factors)
            axial = self._context.demand.curves("N").combined(factors[None])
            first = mean_force(axial)
            if not self._is_shallow(first, self._axial_of(softened, factors)):
                pressing.append(0 * first)
                continue
            shape = self._deflected(factors, sway)
            if (added := added_axial_forces(self.problem, factors, axial, shape)) is None:
                snaps.append(self._snaps(one, shape))
            else:
                shallow.append((factors, first, added))
                pressing.append(np.where(first < 0, np.minimum(added, -first), 0))
        if snaps:
            return max(snaps, key=lambda check: check.severity)
        if not shallow:
            return Equilibrium(softened, None)
        raised = {**forces, "N": with_more(forces["N"], np.min(pressing, axis=0))}
        if not isinstance(softened := self.under(raised, loading), Softened):
            return softened
        growth = np.zeros(len(first))
        for factors, first, added in shallow:
            beyond = added - self._axial_of(softened, factors)
            growth = np.where((beyond * first > 0) & (np.abs(beyond) > np.abs(growth)), beyond, growth)
        return Equilibrium(softened, self.problem.only_axial(growth[:, None]))

    def under(self, forces: Forces, loading: Loading) -> Softened | Check:
        """A failed check if the forces are past the critical load."""
        return self.problem.under(forces) or past_critical(self._context, self._stable, forces, loading)

    def _axial_of(self, softened: Softened, factors: np.ndarray) -> np.ndarray:
        return self.problem.axial_forces(softened.increments(factors[None]))[:, 0]

    def _deflecting(self, softened: Softened, combination: int) -> list[Loading]:
        """The patterns under which the compression of a bar grows more than under the full load, as where the thrusts
        of two bays no longer cancel."""
        demand, greatest = self._context.demand, mean_force(softened.forces["N"])
        low, high = demand.combinations.low[combination], demand.combinations.high[combination]
        switched, watched = np.flatnonzero(low != high), self._watched(greatest)
        if not (len(switched) and watched.any()):
            return []
        rows = np.vstack([high, np.diag(high - low)[switched]])
        shares = self.problem.axial_forces(softened.increments(rows))[watched] / greatest[watched, None]
        full, by_load = shares[:, 0], shares[:, 1:]
        relieving = by_load < -_GROWS / 10
        more = full - (by_load * relieving).sum(axis=1) - np.maximum(full, 0)
        worst_first = np.argsort(-more, kind="stable")[: (more > _GROWS).sum()]
        patterns = list(dict.fromkeys(map(tuple, relieving[worst_first].tolist())))[:_MOST_PATTERNS]
        factors = np.tile(high, (len(patterns), 1))
        for row, absent in zip(factors, patterns, strict=True):
            row[switched] = np.where(absent, low[switched], high[switched])
        states = States(np.full(len(factors), combination), factors, factors)
        return [demand.loading(states, state) for state in range(len(states))]

    def _is_shallow(self, first: np.ndarray, added: np.ndarray) -> bool:
        """Whether the compression grows on the whole, or in a flat or slanting bar. A sway only shifts it between the
        columns."""
        loaded = first < _LOADED * min(first.min(), 0)
        on_the_whole = (added - _GROWS * first)[loaded] @ self._stable.system.length[loaded] < 0
        return bool(on_the_whole or (self._watched(first) & (added < _GROWS * first)).any())

    def _watched(self, first: np.ndarray) -> np.ndarray:
        """The flat and the slanting bars that count as pressed under these forces."""
        system, greatest = self._stable.system, min(first.min(), 0)
        along, up = system.axes[:, AXIAL], system.layout.up
        on_axes = np.column_stack([along[:, :up] @ self._shapes.directions[:up].T, along[:, up]])
        aslant = (np.abs(on_axes) > _ALONG_AN_AXIS).sum(axis=1) > 1
        return ((first < _LOADED * greatest) & is_flat(system)) | (aslant & (first < _LOADED_ASLANT * greatest))

    def _deflected(self, factors: np.ndarray, sway: Sway) -> Imperfection:
        """An imperfection like the deflection under these factors."""
        demand, planes = self._context.demand, self.problem.mesh.planes
        deflections = tuple(demand.curves(name).combined(factors[None]) for name in "wv"[:planes])
        moved = np.tensordot(factors, demand.solution.displacements, 1)
        scale = self._shapes.within_limits(moved, imperfections.like(deflections, 0), sway)
        return imperfections.like(deflections, 0, scale)

    def _snapping_over(self, softened: Softened, loading: Loading, sway: Sway, combination: int) -> Iterator[Check]:
        """With each of the `tilting_modes` as the imperfection, either way."""
        demand, factors = self._context.demand, np.array(loading.factors)
        share = float((self._stable.system.rigidity[:, AXIAL] / demand.structure.system.rigidity[:, AXIAL]).min())
        if self._context.stability.lengths.envelopes[combination].lowest * share >= MAY_SNAP:
            return
        axial = {name: one for name, one in softened.forces.items() if name in demand.axial}
        for mode in tilting_modes(self._context, self._shapes, axial, share, sway):
            added = self.problem.solution(softened.increments(factors[None], [mode])).displacements
            self._tilt = max(self._tilt, float(tilts(demand.topology, added).sum(axis=0).max()))
            for shape in mode, tuple(one.combined(-np.eye(1)) for one in mode):
                if not self._stands(factors, shape):
                    yield self._snaps(loading, shape)

    def not_checked(self) -> Iterator[NotChecked]:
        if self._tilt > _SMALL_TILT:
            yield NotChecked(topics.SYSTEM_STABILITY, "", _LARGE_TILT(tilt=1 / self._tilt))

    def _stands(self, factors: np.ndarray, shape: Imperfection) -> bool:
        axial = self._context.demand.curves("N").combined(factors[None])
        return added_axial_forces(self.problem, factors, axial, shape) is not None

    def _snaps(self, loading: Loading, shape: Imperfection) -> Check:
        low, high = 0.0, 1.0
        while high - low > 0.002 * high and high > 1e-3:
            share = (low + high) / 2
            low, high = (share, high) if self._stands(share * np.array(loading.factors), shape) else (low, share)
        return _failure(self._context, "alpha_lim", (low + high) / 2, _LIMIT, loading)


def past_critical(context: Context, stable: Stable, forces: Forces, loading: Loading) -> Check:
    """For forces under which second order has no solution."""
    factor = Buckling(stable, forces["N"].pieces).shapes(forces, 1).factors.min(initial=1.0)
    return _failure(context, "alpha_cr_d", float(factor), _CRITICAL, loading)


def _failure(context: Context, symbol: str, factor: float, rule: Rule, loading: Loading) -> Check:
    """At the very limit rounding decides, so the factor is kept below 1."""
    sheet, situation = Sheet(), context.demand.situation
    sheet.given(symbol, min(factor, 0.99), rule=rule, part=Part.WORKING)
    sheet.verify("eta", f"1 / {symbol}", rule)
    return Check(topics.SYSTEM_STABILITY, "system", situation, loading, sheet.record(), notes=(_NO_EQUILIBRIUM,))


def without_twisting(softened: Softened) -> Softened | None:
    """Under its axial forces alone. None where only the moments keep it stable."""
    problem, forces = softened.problem, softened.forces
    return problem.under({"N": forces["N"]} | in_levers(problem.mesh.system, forces))


def mean_force(axial: Curves) -> np.ndarray:
    """By bar. In a rafter between two fixed points it is zero, and rounding must not make that a strut or a tie."""
    ends = axial.ends()[0]
    mean = ends.mean(axis=1)
    return np.where(np.abs(mean) > NEGLIGIBLE * np.abs(ends).max(), mean, 0.0)


def with_more(axial: Curves, by_bar: np.ndarray) -> Curves:
    """One case, with a constant force added in each bar."""
    coefficients = axial.coefficients.copy()
    coefficients[0, :, 0] += by_bar[axial.pieces.bar]
    return Curves(axial.pieces, coefficients)
