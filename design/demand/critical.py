"""The eigenvalues of one structure under any of its forces, each computed once."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from design.structure.sideways import Sideways
from fem.curves import Curves, Pieces
from fem.elements import Forces
from fem.model import Twist
from fem.solvers import MOST_MODES, Bed, Buckling, Lengths, OwnModes, Shapes, Single, compression_of, share_in_mode

# A bound on a member's mode counts less from the first factor on, and not at all from the second. Even with the design
# stiffness of timber, every mode that needs an imperfection is then known.
_BOUND_FADES = 50.0, 100.0


@dataclass(frozen=True, eq=False)
class Flexural:
    """Each bar's own modes under the axial forces, as in `OwnModes`. Arrays are (axis y | z, bars).

    `share` is how far the own mode counts. `found` are the lowest factors of a plane frame in its plane, or of a
    space frame. `sideways` is the lowest out of a plane frame's plane, which may be nobody's own.
    """

    factor: np.ndarray
    drive: np.ndarray
    driven: np.ndarray
    share: np.ndarray
    mode: np.ndarray
    bounded: np.ndarray
    found: np.ndarray
    sideways: float

    @property
    def lowest(self) -> float:
        return float(self.found.min(initial=np.inf))

    def scaled(self, by: float) -> "Flexural":
        return replace(
            self, factor=self.factor * by, driven=self.driven * by, found=self.found * by, sideways=self.sideways * by
        )

    def without_far_bounds(self, hinged: np.ndarray | bool = False) -> "Flexural":
        """A member that bends in no mode up to a high factor is checked like one that steadies others. A `hinged` one
        needs no bound at all, since it can only bend between its hinges."""
        counts = np.where(self.bounded, np.where(hinged, 0, np.interp(self.factor, _BOUND_FADES, (1, 0))), 1)
        driven = np.divide(self.driven, counts, out=np.full(counts.shape, np.inf), where=counts > 0)
        return replace(self, driven=driven, share=self.share * counts)


def in_proportion(axial: Forces) -> tuple[float, Forces, bytes]:
    """The size of N, the forces over that size, and a key that proportional forces share."""
    size = float(np.abs(axial["N"].coefficients).max()) or 1.0
    unit = {name: Curves(one.pieces, one.coefficients / size) for name, one in axial.items()}
    return size, unit, b"".join((one.coefficients.round(9) + 0.0).tobytes() for one in unit.values())


class Critical:
    """Buckling under the axial forces uses the structure's own stiffness, and that under bending `moduli` (bars, E |
    G).

    `drive` (axis, bars) is what a bar needs for a mode to count as `driven`.
    """

    def __init__(
        self,
        sideways: Sideways,
        pieces: Pieces,
        moduli: Sequence[tuple[float, float]] | None = None,
        bed: Bed | None = None,
        most_modes: int = MOST_MODES,
        drive: np.ndarray | None = None,
    ) -> None:
        self._sideways, self._structure, self._pieces = sideways, sideways.structure, pieces
        self._moduli, self._bed, self._most_modes = None if moduli is None else np.array(moduli), bed, most_modes
        inertias = np.array([bar.section.bending_inertias for bar in self._structure.bars]).T
        self._drive = np.zeros(inertias.shape) if drive is None else drive
        # EI (axis, bars), as flexural buckling uses it.
        self.rigidity = self._structure.system.rigidity[:, 2] / inertias[0] * inertias
        self._sheathed, self._buried = np.array([(bar.sheathed, bool(bar.buried)) for bar in self._structure.bars]).T
        self._known: dict[tuple[bytes, int | None], Flexural] = {}

    @cached_property
    def bending_only(self) -> Buckling:
        """A plane frame in its plane, or a space frame whose bars do not twist."""
        return Buckling(self._sideways.in_plane(), self._pieces, self._bed)

    @cached_property
    def lateral_stiffness(self) -> tuple[np.ndarray, Twist]:
        """As `Sideways.stiffness` gives it, for buckling under bending."""
        return self._sideways.stiffness(self._moduli)

    def flexural(self, axial: Forces, scale: float = 0.0, keep: int = 0, only: Single | None = None) -> Flexural:
        """`axial` and `keep` are as in `Buckling.lengths`. Proportional forces share their result.

        With `only`, the result holds for that bar alone, and says nothing of its drive.
        """
        size, unit, forces = in_proportion(axial)
        key = forces, only.bar if only and (forces, None) not in self._known else None
        if key not in self._known:
            self._known[key] = self._flexural(unit, scale / size, keep, only)
        return self._known[key].scaled(1 / size)

    def about(self, axis: int) -> Buckling:
        """The problem from which `flexural` has that axis."""
        return self.bending_only if self._structure.plane and not axis else self.about_z

    def tipping(
        self,
        forces: Forces,
        wanted: np.ndarray,
        drive: float = 0.0,
        axial: bool = False,
        within: np.ndarray | None = None,
    ) -> OwnModes:
        """Each `wanted` bar's own mode under bending alone, or with the `axial` forces. Only their parts are loaded.

        `within` lists the bars to solve, as `Sideways.around` gives them.
        """
        wanted = wanted & ~self._sheathed
        if not wanted.any():
            return OwnModes.none(len(wanted))
        acting = self._bending(forces, wanted, axial)
        return self._under_bending.tipping(acting, wanted, self._most_modes, drive, within)

    def tipping_shapes(
        self, forces: Forces, wanted: np.ndarray, count: int, within: np.ndarray | None = None
    ) -> Shapes:
        """The lowest modes of the same problem."""
        return self._under_bending.shapes(self._bending(forces, wanted), count, within=within)

    def under_all_forces(self, forces: Forces, count: int, scale: float = 0.0) -> Shapes:
        """The lowest modes of a space frame, or of a plane frame out of its plane."""
        return self._under_all_forces.shapes(forces, count, scale)

    def own_under_all_forces(self, forces: Forces, wanted: np.ndarray, drive: float) -> OwnModes:
        return self._under_all_forces.tipping(
            self._bending(forces, wanted, axial=True), wanted, self._most_modes, drive
        )

    def _bending(self, forces: Forces, wanted: np.ndarray, axial: bool = False) -> Forces:
        """On one straight member the formulas of the standards take M_y alone, and add M_z themselves."""
        sideways = self._sideways
        solved = (np.bincount(sideways.part, wanted) > 0)[sideways.part] & ~self._buried
        names = ("M_y", "V_z") if sideways.topology.single_run else ("M_y", "V_z", "M_z", "V_y", "M_t")
        bars = dict.fromkeys(names, solved)
        if axial or sideways.stands_on_member.any():
            bars["N"] = solved & (axial | sideways.stands_on_member)
        return {name: forces[name].times(acting) for name, acting in bars.items()}

    def _flexural(self, axial: Forces, scale: float, keep: int, only: Single | None) -> Flexural:
        count = self._drive.shape[1]
        factor, driven, drive = np.full((2, count), np.inf), np.full((2, count), np.inf), np.zeros((2, count))
        mode, bounded, lowest = np.zeros((2, count), dtype=int), np.zeros((2, count), dtype=bool), np.empty(0)
        sideways = np.inf
        for axes, found in self._lengths(axial, scale, keep, only).items() if axial["N"].coefficients.any() else ():
            rows = list(axes)
            factor[rows], driven[rows], drive[rows] = found.factor, found.driven, found.drive
            mode[rows], bounded[rows] = found.mode, found.bounded
            lowest, sideways = (found.found, sideways) if 0 in axes else (lowest, found.lowest)
        share = share_in_mode(drive, self._drive) * np.isfinite(factor)
        return Flexural(factor, drive, driven, share, mode, bounded, lowest, sideways)

    def _lengths(
        self, axial: Forces, scale: float, keep: int, only: Single | None
    ) -> Mapping[tuple[int, ...], Lengths]:
        """By the axes that each problem covers."""
        drive = self._drive * (only is None)
        if not self._structure.plane:
            return {(0, 1): self.about_z.lengths(axial, scale, self._most_modes, drive, keep, only)}
        found: dict[tuple[int, ...], Lengths] = {
            (0,): self.bending_only.lengths(axial, scale, self._most_modes, drive[:1], keep, only)
        }
        compression = compression_of(axial["N"], scale) * ~self._sideways.restraints.straight[1]
        if compression.any():
            found[1,] = self._out_of_plane(axial["N"], compression, scale)
        return found

    def _out_of_plane(self, axial: Curves, compression: np.ndarray, scale: float) -> Lengths:
        """Where each part carries one constant force, its modes are those under a unit force."""
        part = self._sideways.part[axial.pieces.bar]
        force = np.zeros((part.max() + 1, 1))
        force[part] = axial.coefficients[0, :, :1]
        if np.abs(axial.sampled(np.array([0.0, 0.5, 1.0]))[0] - force[part]).max() > 1e-12:
            return self.about_z.lengths({"N": axial}, scale, self._most_modes, self._drive[1:])
        unit, by = self._under_unit_force, np.where(compression > 0, compression, np.nan)
        factor, driven = (
            np.nan_to_num(values / by, nan=np.inf, posinf=np.inf) for values in (unit.factor, unit.driven)
        )
        found = np.sort(factor[0])
        return replace(unit, factor=factor, driven=driven, mode=found.searchsorted(factor * 0.999999) + 1, found=found)

    @cached_property
    def _under_unit_force(self) -> Lengths:
        axial = Curves(self._pieces, -np.ones((1, len(self._pieces), 1)))
        return self.about_z.lengths({"N": axial}, 0.0, self._most_modes, self._drive[1:])

    @cached_property
    def about_z(self) -> Buckling:
        stable = self._sideways.flexural()
        if self._structure.plane or stable.twist:
            return Buckling(stable, self._pieces, self._bed)
        return self.bending_only

    @cached_property
    def _under_bending(self) -> Buckling:
        return Buckling(self._sideways.for_own_modes(self._moduli), self._pieces, self._bed)

    @cached_property
    def _under_all_forces(self) -> Buckling:
        return Buckling(self._sideways.in_space(), self._pieces, self._bed)
