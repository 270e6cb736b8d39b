"""The imperfections of the standards: the sway, the bows, and shapes that are scaled to them."""

from functools import cached_property

import numpy as np

from design.checks.common import Context
from design.checks.steel import SteelMember
from design.checks.timber import TimberMember
from design.structure import Line
from fem.curves import Curves
from fem.model import System
from fem.solvers import Shapes, imperfections

_T = np.linspace(0, 1, 17)
# A mode whose chords correlate with the sway this well is the sway.
_LIKE_SWAY = 0.9
# A mode in which the compressed members hardly bend would need more than this many times the sway and the bows.
_HARDLY_BENT = 4.0
# Timber takes part in a mode from this share of the steepest slope.
_TAKES_PART = 0.3


class Imperfections:
    def __init__(self, context: Context, system: System | None = None) -> None:
        """`system` is a plane frame's model out of its plane, for shapes that lie there."""
        self._context, self._topology = context, context.demand.topology
        self._system = system or context.structure.system
        self._planes = len(self._system.layout.bends)
        self._known: dict[int, float] = {}

    def sways(self, factors: np.ndarray) -> list[float]:
        """The angles towards X, and in space towards Y, under these factors on the unit cases.

        The columns of a row are the supports that carry at least half the mean load.
        """
        system, up = self._system, self._system.layout.up
        load = factors @ self._context.demand.solution.reactions[..., up]
        carrying = (load > 0) & (load >= 0.5 * load.sum() / max((system.supports[:, up] > 0).sum(), 1))
        rows = (len(np.unique(system.coordinates[carrying, axis].round(2))) for axis in range(up))
        return [self._sway(max(columns, 1)) for columns in rows]

    def leaning(self, sways: list[float]) -> list[np.ndarray]:
        """The whole structure, along each horizontal axis."""
        return [
            imperfections.sway(self._system, *(np.eye(len(sways))[axis] * angle)) for axis, angle in enumerate(sways)
        ]

    def bows(self, plane: int, rise: np.ndarray) -> np.ndarray:
        """In one bending plane, with each bar's `rise` over the length, alternating from span to span."""
        topology, bend = self._topology, self._system.layout.bends[plane]
        spans = dict.fromkeys(span for bar in range(len(rise)) for span in topology.spans_of(bar, bend)[:1])
        side = np.zeros((len(rise), self._planes))
        seen: dict[Line, int] = {}
        for span in sorted(spans, key=lambda span: span.first):
            seen[span.line] = side[list(span.bars), plane] = -seen.get(span.line, 1)
        shares = topology.shares(spans)
        return imperfections.bow(
            side * (rise * topology.facing(bend) * topology.sense)[:, None], shares[:, :1], shares[:, 1:]
        )

    def within_limits(self, moved: np.ndarray, slopes: tuple[Curves, ...], sway: float) -> float:
        """The factor with which a shape just reaches the sway in one run's chord, or the bow in one run."""
        chords = self._chords(moved)
        bowed = np.array(
            [
                np.abs(one.sampled(_T)[0] - chord[one.pieces.bar, None]).max(axis=1)
                for one, chord in zip(slopes, chords, strict=True)
            ]
        )
        by_bow = (bowed / (np.pi * self._bows[:, slopes[0].pieces.bar])).max()
        return 1 / max(float(np.linalg.norm(chords, axis=0).max()) / sway, float(by_bow), 1e-300)

    def is_sway(self, moved: np.ndarray, slopes: tuple[Curves, ...], axial: np.ndarray) -> bool:
        """Whether a shape loads the structure as the sway does. `axial` is each bar's force."""
        weight, chords = np.abs(axial) * self._system.length, self._chords(moved)
        whole = sum(
            np.trapezoid(one.sampled(_T)[0] ** 2, _T) * one.pieces.size @ np.abs(axial)[one.pieces.bar]
            for one in slopes
        )
        leans = [lean[..., 0].T for lean in self.leaning([1.0] * self._planes)]
        parts = [(chords * lean * weight).sum() ** 2 / ((lean**2 * weight).sum() or np.inf) for lean in leans]
        return bool(max(parts) > _LIKE_SWAY**2 * whole)

    def of_mode(self, shapes: Shapes, mode: int, axial: Curves, sway: float) -> tuple[Curves, ...]:
        """As the one imperfection of the second-order method. `shapes` are those under the one case of `axial`."""
        slopes = imperfections.like(shapes.deflections, mode)
        compression = np.maximum(-axial.extremes().min[0], 0)
        limit = self.within_limits(shapes.displacements[mode], slopes, sway)
        of_steel = self._by_steel(slopes, compression, float(shapes.factors[mode]))
        of_timber = self._by_timber(slopes, compression)
        if of_timber is None and (of_steel is None or of_steel > _HARDLY_BENT * limit):
            return imperfections.like(shapes.deflections, mode, limit)
        of_steel = min(of_steel or 0.0, limit if of_timber else np.inf)
        return imperfections.like(shapes.deflections, mode, max(of_steel, of_timber or 0.0))

    def _by_timber(self, slopes: tuple[Curves, ...], compression: np.ndarray) -> float | None:
        """As steep as a sine with the rise of the bow."""
        steepness = np.sqrt(sum(one.sampled(_T)[0] ** 2 for one in slopes)).max(axis=1)
        members, bar = self._context.members, slopes[0].pieces.bar
        moving = np.unique(bar[(steepness >= _TAKES_PART * steepness.max()) & (compression[bar] > 0)])
        rises = [members[one].bow("y") for one in moving if isinstance(members[one], TimberMember)]
        return float(np.pi * max(rises) / steepness.max()) if rises else None

    def _by_steel(self, slopes: tuple[Curves, ...], compression: np.ndarray, factor: float) -> float | None:
        """So that the mode's own moment is e_0 N_cr in the section that its compression and bending use most."""
        system, best, scale = self._system, 0.0, None
        steel = [m for m in self._context.members if isinstance(m, SteelMember) and compression[m.index]]
        for axis, bend, slope in zip("yz", system.layout.bends, slopes, strict=False):
            curvature = np.maximum.reduceat(np.abs(slope.slope().sampled(_T)[0]).max(axis=1), slope.pieces.bounds[:-1])
            for member in steel:
                force, moment = (
                    compression[member.index],
                    system.rigidity[member.index, bend + 1] * curvature[member.index],
                )
                value = member.sheet.value
                use = force * moment / (value("A") * value(f"W_pl_{axis}") * value("f_y") ** 2)
                if use > best * (1 + 1e-6):
                    best, scale = use, member.bow_of_mode(axis, factor * force) * factor * force / moment
        return scale

    def _chords(self, moved: np.ndarray) -> np.ndarray:
        """(bending plane, bars): the slope of the chord of each bar's run, from the nodes' displacements."""
        system, topology, shifts = self._system, self._topology, self._system.layout.translations
        ends, length = self._runs
        tilt = ((moved[ends[:, 1], :shifts] - moved[ends[:, 0], :shifts]) / length[:, None])[topology.run_of]
        return np.einsum("bpd,bd->pb", system.to_local[:, system.layout.bends, :shifts], tilt) * topology.sense

    @cached_property
    def _runs(self) -> tuple[np.ndarray, np.ndarray]:
        """The nodes at the ends of each, and its length."""
        runs = self._topology.runs
        ends = [[self._system.ends[end] for end in self._topology.outer_ends(run)] for run in runs]
        return np.array(ends), np.array([run.length for run in runs])

    @cached_property
    def _bows(self) -> np.ndarray:
        return np.array([[member.bow(axis) for member in self._context.members] for axis in "yz"[: self._planes]])

    def _sway(self, columns: int) -> float:
        """The largest that any of the materials asks for."""
        if columns not in self._known:
            height = max(float(np.ptp(self._system.coordinates[:, -1])), 1e-3)
            kinds = {member.bar.material.kind: member for member in self._context.members}
            self._known[columns] = max(member.sway(height, columns) for member in kinds.values())
        return self._known[columns]
