"""The eigenproblem of a whole structure under its forces. Bars are refined as needed.

The same element gives flexural buckling under the axial forces, lateral-torsional buckling under the moments, and
every mix of them. A *run* is a set of bars that takes its mode as one member.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fem.curves import Curves, Pieces
from fem.elements import (
    FORCES,
    Forces,
    Geometric,
    Mesh,
    Unknowns,
    basis,
    bending_stiffness,
    cut_at,
    parts_for,
    parts_on_bed,
    sheeting_wave,
    warping_wave,
)
from fem.model import BEND_Y, Restraints, System, Twist
from fem.solvers.beds import Bed, linear_bed
from fem.solvers.blocks import Lowest, lowest_of_all_blocks
from fem.solvers.eigen import DENSE_LIMIT
from fem.solvers.estimates import Estimates
from fem.solvers.own_modes import (
    FURTHER,
    MOST_MODES,
    OwnModes,
    own_modes,
)
from fem.solvers.pencils import axial_pencil, tipping_pencil
from fem.solvers.portion import Portion

# With wave number × element length below this, a factor is high by less than 2e-5.
_REACH = 4.0
_MOST_PARTS = 64
_NUMBERS_KEPT = 10_000_000
# A force below this share of the largest in the structure is rounding.
NEGLIGIBLE = 1e-7


@dataclass(frozen=True, eq=False)
class Shapes:
    """Buckling modes, each scaled to a largest deflection of 1. A twist counts with the section's polar radius."""

    factors: np.ndarray
    displacements: np.ndarray  # (modes, nodes, direction)
    deflections: tuple[Curves, ...]  # w, then v
    twist: Curves | None = None

    @cached_property
    def deflection(self) -> np.ndarray:
        """The largest of each mode. It is less than 1 where the twist is larger."""
        if self.twist is None:
            return np.ones(len(self.factors))
        return np.max([one.greatest(np.linspace(0, 1, 9)).max(axis=1) for one in self.deflections], axis=0)

    def select(self, modes: np.ndarray) -> "Shapes":
        def of(curves: Curves) -> Curves:
            return Curves(curves.pieces, curves.coefficients[modes])

        deflections = tuple(map(of, self.deflections))
        return Shapes(self.factors[modes], self.displacements[modes], deflections, self.twist and of(self.twist))


@dataclass(frozen=True, eq=False)
class Lengths:
    """Arrays are (bending plane, bars), as in `OwnModes`. A bar without compression has no length (NaN)."""

    length: np.ndarray
    factor: np.ndarray
    drive: np.ndarray
    driven: np.ndarray
    mode: np.ndarray
    bounded: np.ndarray
    found: np.ndarray

    @property
    def lowest(self) -> float:
        return float(self.found.min(initial=np.inf))


@dataclass(frozen=True, eq=False)
class Stable:
    """A system with all that its stability depends on.

    Attributes:
        twist: Without it the bars only bend, though they carry torsion.
        bends: The bending planes, by default all.
        runs: The run of each bar, counted from 0; by default each bar is one.
        half_wave: For each bar, the shortest half wave in which it is expected to twist; by default its length.
    """

    system: System
    twist: Twist | None = None
    restraints: Restraints | None = None
    bends: tuple[int, ...] = ()
    runs: np.ndarray | None = None
    half_wave: np.ndarray | None = None


class Single(NamedTuple):
    """A bar whose own modes are wanted, and how many modes that is likely to take."""

    bar: int
    modes: int


def compression_of(axial: Curves, scale: float = 0.0) -> np.ndarray:
    """The largest compression in each bar. `scale` is a force beside which it may be negligible."""
    extremes = axial.extremes()
    compression = -extremes.min[0]
    return np.where(compression > NEGLIGIBLE * max(extremes.abs_max.max(), scale), compression, 0.0)


def _key(parts: np.ndarray, forces: Forces) -> tuple[bytes, bytes]:
    return parts.tobytes(), b"".join(one.coefficients.tobytes() for one in forces.values())


class Buckling:
    """One system under any forces that share the cuts of `pieces`. Meshes are kept for the next call."""

    def __init__(self, stable: Stable, pieces: Pieces, bed: Bed | None = None) -> None:
        system = self._system = stable.system
        self._stable, self._unknowns = stable, Unknowns.of(system)
        self._pieces = cut_at(system, pieces.bar, pieces.start, stable.restraints)
        self._bed = bed or (linear_bed(system) if system.bedding.any() else None)
        self._bends = stable.bends or system.layout.bends
        self._rigidity = system.rigidity[:, [bend + 1 for bend in self._bends]].T
        self._of_pieces = bending_stiffness(system, self._pieces, self._bends)
        self._runs = np.arange(len(system.length)) if stable.runs is None else stable.runs
        # (bending plane, bars)
        self._groups = self._runs + (self._runs.max() + 1) * np.arange(len(self._bends))[:, None]
        self._free = np.ones(self._groups.shape, dtype=bool)
        if stable.restraints:
            self._free = ~stable.restraints.straight[[int(bend == BEND_Y) for bend in self._bends]]
        self._least_parts = self._parts_without_load()
        self._meshes: dict[bytes, Portion] = {}
        self._kept: dict[tuple[bytes, bytes], Lowest] = {}
        self._latest: tuple[tuple[bytes, bytes], Portion] | None = None

    def __getstate__(self) -> dict[str, object]:
        """A factorised matrix cannot be pickled."""
        return vars(self) | {"_meshes": {}, "_kept": {}, "_latest": None}

    def shapes(self, forces: Forces, count: int, scale: float = 0.0, within: np.ndarray | None = None) -> Shapes:
        """The lowest modes; none if the forces cannot buckle the structure. `within` is as for `tipping`."""
        return self._scaled_shapes(*self._lowest(forces, count, scale, within))

    def estimates(self, axial: Curves, envelopes: Curves, count: int) -> Estimates:
        """From so many modes, for which each piece has the force of the envelope that presses it most."""
        most = envelopes.sampled(np.array([0.0, 0.5, 1.0])).min(axis=2).argmin(axis=0)
        greatest = Curves(envelopes.pieces, envelopes.coefficients[None, most, np.arange(len(most))])
        portion, _, vectors = self._lowest({"N": greatest}, count)
        return Estimates(portion, vectors, axial, envelopes)

    def _lowest(
        self, forces: Forces, count: int, scale: float = 0.0, within: np.ndarray | None = None
    ) -> tuple[Portion, np.ndarray, np.ndarray]:
        axial, parts = forces.get("N"), self._least_parts
        compression = compression_of(axial, scale) if axial else np.zeros(len(self._runs))
        while True:
            portion = self._portion(parts, within)
            factors, vectors = np.empty(0), np.empty((len(portion.unknowns), 0))
            only_axial = forces.keys().isdisjoint(FORCES.keys() - {"N"}) and within is None
            kept = self._kept.get(_key(parts, forces)) if only_axial else None
            if kept and kept.has(count) and compression.any():
                factors, vectors = kept.factors[:count], kept.vectors[:, :count]
            elif compression.any() or forces.keys() - {"N"}:
                factors, vectors = lowest_of_all_blocks(portion.stiffness, portion.g(forces), count)
            missing = compression * self._free.any(axis=0) * (len(factors) == 0)
            needed = self._refined(parts, axial, factors.max(initial=0), missing) if axial else parts
            if (needed == parts).all():
                return portion, factors, vectors
            parts = needed

    def lengths(
        self,
        forces: Forces,
        scale: float = 0.0,
        most_modes: int = MOST_MODES,
        drive: np.ndarray | float = 0.0,
        keep: int = 0,
        only: Single | None = None,
    ) -> Lengths:
        """Each compressed run's own modes under the axial forces, of bars and of levers.

        `drive` (plane, bars) is what `driven` asks for. The lowest `keep` modes are kept for a later call of `shapes`.
        With `only`, no other run gets a length.
        """
        axial = forces["N"]
        compression, groups = compression_of(axial, scale), self._groups
        if only:
            compression = compression * (self._runs == self._runs[only.bar])
        wanted = np.bincount(groups.ravel(), (compression * self._free).ravel()) > 0
        needed_drive = np.zeros(len(wanted))
        np.maximum.at(needed_drive, groups, drive)
        modes, parts = OwnModes.none(len(wanted)), self._least_parts
        while wanted.any():
            portion, lowest = self._portion(parts), None
            if keep and len(self._kept) * keep * len(portion.unknowns) < _NUMBERS_KEPT:
                lowest = self._kept[_key(parts, forces)] = Lowest(len(portion.unknowns), keep)
            pencil = axial_pencil(portion, forces, groups)
            modes = own_modes(pencil, wanted, needed_drive, most_modes, lowest, only.modes if only else 0)
            if lowest and (parted := portion.parted(groups[0])):
                lowest.vectors = parted.shapes @ lowest.vectors
            highest = np.where(np.isfinite(modes.driven), modes.driven, modes.factor)
            highest = np.minimum(highest, FURTHER * modes.factor)
            own = np.where(np.isfinite(highest) & ~modes.bounded, highest, 0)[groups].max(axis=0)
            missing = (wanted & np.isinf(modes.factor))[groups].any(axis=0)
            needed = self._refined(parts, axial, np.maximum(own, modes.found[:1].sum())[self._pieces.bar], missing)
            # Each bar resolves its own mode and the lowest. A small model affords to resolve all up to the highest mode
            # used, which keeps the count of modes right; but not if the search would then end before that mode.
            if len(parts) <= 40:
                finer = self._refined(parts, axial, own.max(), missing)
                reached = (modes.found <= own.max()).sum() <= most_modes
                if reached or len(portion.unknowns) * finer.sum() <= DENSE_LIMIT * parts.sum():
                    needed = finer
            if (needed == parts).all():
                break
            parts = needed
        modes = modes.select(groups, wanted[groups] & self._free)
        critical = np.where(np.isfinite(modes.factor) & (compression > 0), modes.factor, np.nan) * compression
        length = np.pi * np.sqrt(self._rigidity / critical)
        return Lengths(length, modes.factor, modes.drive, modes.driven, modes.number, modes.bounded, modes.found)

    def tipping(
        self,
        forces: Forces,
        wanted: np.ndarray,
        most_modes: int = MOST_MODES,
        drive: float = 0.0,
        within: np.ndarray | None = None,
    ) -> OwnModes:
        """By bar, the own modes of the `wanted` bars' runs. Their drive is that of M_y and its loads.

        `within` lists the bars to solve, as in `Portion.of_bars`; by default all.
        """
        portion, runs = self._portion(self._least_parts, within), np.full(len(wanted), -1)
        runs[portion.bar] = np.unique(self._runs[portion.bar], return_inverse=True)[1]
        wanted = wanted & self._free[-1] & (runs >= 0)
        of_runs = np.bincount(runs[portion.bar], wanted[portion.bar]) > 0
        modes = own_modes(tipping_pencil(portion, forces, runs), of_runs, np.full(len(of_runs), drive), most_modes)
        return modes.select(runs, wanted)

    def _scaled_shapes(self, portion: Portion, factors: np.ndarray, vectors: np.ndarray) -> Shapes:
        if not len(factors):
            return Shapes(factors, np.empty((0, 0, 0)), ())
        mesh = portion.mesh
        full = np.zeros((mesh.total, len(factors)))
        full[portion.unknowns] = vectors
        fields = dict(zip(mesh.bends, mesh.polynomials(full, mesh.shapes), strict=True))
        moving, twist = list(fields.values()), None
        if mesh.twisting:
            twist = mesh.twisting.polynomials(full, mesh.twisting.shapes)
            moving.append(twist * np.sqrt(mesh.twisting.twist.polar)[mesh.pieces.bar, None])
        samples = np.moveaxis(np.array(moving) @ basis.table(np.eye(basis.DEGREE + 1), np.linspace(0, 1, 9)).T, 1, 0)
        peak = np.array([mode.flat[np.abs(mode).round(12).argmax()] for mode in samples])[:, None, None]
        moved = self._unknowns.to_global(full[: len(self._unknowns.free)]).transpose(2, 0, 1) / peak
        deflections = (fields.get(bend, 0 * moving[0]) / peak for bend in self._system.layout.bends)
        twisted = None if twist is None else Curves(mesh.pieces, twist / peak)
        return Shapes(factors, moved, tuple(Curves(mesh.pieces, field) for field in deflections), twisted)

    def _refined(self, parts: np.ndarray, axial: Curves, factor: np.ndarray | float, missing: np.ndarray) -> np.ndarray:
        """A compressed bar without a mode is `missing` one: its compressed part is shorter than its elements."""
        pieces = self._pieces
        doubled = np.where(missing[pieces.bar] > 0, np.minimum(2 * parts, 16), 0)
        force = np.abs(axial.at(pieces.bar[:, None], pieces.places(np.array([0.01, 0.5, 0.99])))[0]).max(axis=1)
        weakest = np.where(self._free[:, pieces.bar], self._of_pieces, np.inf).min(axis=0)
        return np.maximum.reduce(
            [parts, doubled, parts_for(pieces, np.sqrt(factor * force / weakest), _REACH, _MOST_PARTS)]
        )

    def _parts_without_load(self) -> np.ndarray:
        system, stable, pieces = self._system, self._stable, self._pieces
        on_bed = sheeting_wave(system, stable.restraints)[pieces.bar]
        if self._bed:
            modulus = self._bed(pieces.bar[:, None], pieces.places(np.array([0.01, 0.5, 0.99]))).max(axis=1)
            on_bed = np.maximum(on_bed, (modulus / self._of_pieces.min(axis=0)) ** 0.25)
        parts = parts_on_bed(system, pieces, 1.5 * on_bed, _REACH)
        if stable.twist is None:
            return parts
        half_wave = system.length if stable.half_wave is None else stable.half_wave
        wave = np.maximum(2.5 * np.pi / half_wave, warping_wave(system, stable.twist)) * self._free[-1]
        return np.maximum(parts, parts_for(pieces, wave[pieces.bar], _REACH, _MOST_PARTS))

    def _portion(self, parts: np.ndarray, within: np.ndarray | None = None) -> Portion:
        key = b"" if parts is self._least_parts else parts.tobytes()
        if key not in self._meshes:
            if len(self._meshes) > 8:
                self._meshes.pop(list(self._meshes)[1])
            mesh = Mesh(self._unknowns, self._pieces.divided(parts), self._stable.twist, self._bends)
            self._meshes[key] = Portion.whole(Geometric(mesh, self._stable.restraints), self._bed)
        if within is None or len(within) == len(self._runs):
            return self._meshes[key]
        if (latest := self._latest) is None or latest[0] != (key, within.tobytes()):
            latest = self._latest = (key, within.tobytes()), self._meshes[key].of_bars(within)
        return latest[1]
