"""The imperfections of the standards: the sway, the bows, and shapes that are scaled to them."""

import itertools
from collections.abc import Sequence
from functools import cached_property
from typing import TypeAlias

import numpy as np

from design.checks.common import Context
from design.demand import is_flat
from design.structure import Line, Span
from design.verification.second_order.directions import sway_directions
from design.verification.second_order.drivers import near_buckling, scale_of_buckling, scale_of_tipping
from design.verification.second_order.low_modes import deflecting
from fem.curves import Curves
from fem.elements import basis
from fem.model import System
from fem.solvers import Shapes, imperfections

# Of steel's bow about z, for lateral-torsional buckling (EN 1993-1-1, 5.3.4(3)).
FOR_TWISTING = 0.5
_T = np.linspace(0, 1, 17)
# The sway stands in for a mode whose slopes correlate with it, and of whose size it holds a good share. It begins to
# at the first figure of each pair, and does so in full at the second. A cantilever's mode has 0.9003 and 0.81.
_LIKE_SWAY, _IN_SWAY = (0.85, 0.9), (0.7, 0.8)
# Supports that are no further apart than this in the direction of the sway, in m, are one column of the row.
_SIDE_BY_SIDE = 0.25
_BY_FAR = 100

# An angle for all directions, or one for each.
Sway: TypeAlias = float | list[float]


class Imperfections:
    def __init__(self, context: Context, system: System | None = None) -> None:
        """`system` is a plane frame's model out of its plane, for shapes that lie there."""
        self._context, self._topology = context, context.demand.topology
        self._system = system or context.structure.system
        self._planes = len(self._system.layout.bends)
        self._known: dict[int, float] = {}

    @cached_property
    def directions(self) -> np.ndarray:
        return sway_directions(self._system)

    def sways(self, factors: np.ndarray) -> list[float]:
        """The angle towards each of the `directions`, under these factors on the unit cases.

        The columns of a row are the supports that carry at least half the mean load.
        """
        system, up = self._system, self._system.layout.up
        load = factors @ self._context.demand.solution.reactions[..., up]
        carrying = (load > 0) & (load >= 0.5 * load.sum() / max((system.supports[:, up] > 0).sum(), 1))
        places = np.sort(self.directions @ system.coordinates[carrying, :up].T, axis=1)
        return [self._sway(columns) for columns in (1 + (np.diff(places) > _SIDE_BY_SIDE).sum(axis=1)).tolist()]

    def greatest_sway(self, factors: np.ndarray) -> float:
        """In space. Out of a plane frame's plane, each column is a row by itself."""
        return self.sway_of_one_column if self._context.structure.plane else max(self.sways(factors))

    @property
    def sway_of_one_column(self) -> float:
        """No row of them has more."""
        return self._sway(1)

    def leaning(self, sways: list[float]) -> list[np.ndarray]:
        """The whole structure, towards each of the `directions`."""
        return [
            imperfections.sway(self._system, *(towards * angle))
            for towards, angle in zip(self.directions, sways, strict=True)
        ]

    def bows(self, direction: int, rises: np.ndarray) -> list[list[np.ndarray]]:
        """Those of the upright members, and those of the flat ones, that go with the sway in one of the `directions`.
        Each group lists its patterns: the flat members' may be another in a mirror image.

        `rises` (bending plane, bars) are over the length. Each bar bows in one plane with the first direction of a
        pair, and in the other with the second.
        """
        system, up = self._system, self._system.layout.up
        axes = system.axes[:, system.layout.bends, :up]
        plane = np.zeros(len(axes), dtype=int)
        if self._planes > 1:
            first, second = (np.abs(axes @ self.directions[direction // 2 * 2 + one]) for one in (0, 1))
            plane = ((first - second) @ [-1, 1] > 1e-9) ^ (direction % 2 == 1)
        ahead, across = (np.append(self.directions[one], 0) for one in (direction, direction ^ (self._planes > 1)))
        images = [
            sum(self._bowed(one, a * ahead, b * across, rises[one] * (plane == one)) for one in range(self._planes))
            for a, b in itertools.product((1, -1), (1, -1)[: self._planes])
        ]
        flat = is_flat(system)[:, None, None]
        groups = _distinct([images[0] * ~flat]), _distinct([image * flat for image in images])
        return [group for group in groups if group]

    def _bowed(self, plane: int, ahead: np.ndarray, across: np.ndarray, rise: np.ndarray) -> np.ndarray:
        """In one bending plane, alternating from span to span. However a line was drawn, its lowest or hindmost span
        bows `ahead`, or downwards if it is flat. A flat line at right angles to that counts its spans `across`."""
        system, topology, bend = self._system, self._topology, self._system.layout.bends[plane]
        spans = self._spans(bend)
        upwards, onwards = np.eye(system.layout.up + 1)[-1], ahead + across / _BY_FAR**2
        by_line: dict[Line, list[Span]] = {}
        for span in sorted(spans, key=lambda span: span.first):
            by_line.setdefault(span.line, []).append(span)
        side, flat = np.zeros((len(rise), self._planes)), is_flat(system)
        for line, in_row in by_line.items():
            first, chord = line.bars[0], system.coordinates[line.nodes[-1]] - system.coordinates[line.nodes[0]]
            towards = _BY_FAR * -upwards + ahead if flat[first] else ahead
            sign = 1 if system.axes[first, bend, : len(ahead)] @ towards >= 0 else -1
            forwards = chord @ (onwards if flat[first] else upwards) >= 0
            for count, span in enumerate(in_row if forwards else in_row[::-1]):
                side[list(span.bars), plane] = sign * (-1) ** count
        shares = topology.shares(spans)
        return imperfections.bow(
            side * (rise * topology.facing(bend) * topology.sense)[:, None], shares[:, :1], shares[:, 1:]
        )

    def _spans(self, bend: int) -> list[Span]:
        """Between the places that hold the bars in one bending plane."""
        topology = self._topology
        if bend >= topology.system.layout.size:
            return topology.spans_between(set(self._context.demand.sideways.held))
        bars = range(len(topology.sense))
        return list(dict.fromkeys(span for bar in bars for span in topology.spans_of(bar, bend)[:1]))

    def sway_towards(self, shifts: np.ndarray, sway: Sway) -> float:
        """That of the directions in which these `shifts` (…, axes) go, and the least where they go upwards."""
        least, up = float(np.min(sway)), self._system.layout.up
        if least == np.max(sway) or not (squares := (shifts[..., : up + 1] ** 2).sum()):
            return float(np.max(sway))
        along = ((shifts[..., :up].reshape(-1, up) @ self.directions.T) ** 2).sum(axis=0) / squares
        return least + float(along @ np.subtract(sway, least)) * up / len(self.directions)

    def within_limits(self, moved: np.ndarray, slopes: tuple[Curves, ...], sway: Sway) -> float:
        """The factor with which a shape just reaches the sway in one run's chord, or the bow in one run."""
        return 1 / max(float(self._reach(moved, slopes, sway).max()), 1e-300)

    def _reach(self, moved: np.ndarray, slopes: tuple[Curves, ...], sway: Sway) -> np.ndarray:
        """By bar, the share of the sway or of the bow that its run has."""
        chords, pieces = self._chords(moved), slopes[0].pieces
        bowed = np.array(
            [
                np.abs(one.sampled(_T)[0] - chord[pieces.bar, None]).max(axis=1)
                for one, chord in zip(slopes, chords, strict=True)
            ]
        )
        by_bow = (np.maximum.reduceat(bowed, pieces.bounds[:-1], axis=1) / (np.pi * self._bows)).max(axis=0)
        by_sway = np.linalg.norm(chords, axis=0) / self.sway_towards(moved, sway)
        return self._topology.greatest_in_run(np.maximum(by_sway, by_bow))

    def like_mode(
        self, modes: Shapes, mode: int, axial: Curves, sway: Sway, share: float = 1.0, tips: np.ndarray | None = None
    ) -> tuple[Curves, ...]:
        """That mode, at this `share` of the size with which a member that drives it reaches the sway or the bow.

        It is one under the one case of `axial`, or one in which the bars that are marked in `tips` tip.
        """
        if tips is None:
            scale, _ = self.limit_and_drivers(modes, mode, axial, sway)
        else:
            slopes, critical = imperfections.like(modes.deflections, mode), axial.combined(modes.factors[[[mode]]])
            reach = self._reach(modes.displacements[mode], slopes, sway)
            scale = scale_of_tipping(self._topology, self._context.critical.rigidity[1], slopes, critical, tips, reach)
        return imperfections.like(modes.deflections, mode, share * scale * deflecting(modes)[mode])

    def limit_and_drivers(self, modes: Shapes, mode: int, axial: Curves, sway: Sway) -> tuple[float, np.ndarray]:
        """The factor on a mode under `axial` that gives that size in full, and by bar how far it sets that."""
        slopes = imperfections.like(modes.deflections, mode)
        near = near_buckling(self._topology, self._context.critical.rigidity, slopes, axial)
        return scale_of_buckling(near, slopes, axial, self._reach(modes.displacements[mode], slopes, sway)), near

    def beside_sway(
        self, modes: Shapes, low: Sequence[int], axial: Curves, leans: list[np.ndarray], sway: Sway
    ) -> dict[int, tuple[Curves, ...]]:
        """The `low` modes under the one case of `axial`, as far as none of the `leans` stands in for them."""
        found = {}
        on_mesh = axial.on(modes.deflections[0].pieces) if low else axial
        for mode in low:
            whole = self.like_mode(modes, mode, on_mesh, sway)
            if share := 1 - max(covered(whole, on_mesh, lean) for lean in leans):
                found[mode] = tuple(Curves(one.pieces, share * one.coefficients) for one in whole)
        return found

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


def _distinct(shapes: list[np.ndarray]) -> list[np.ndarray]:
    """Without those that are zero, or that repeat an earlier one or its opposite."""
    kept: list[np.ndarray] = []
    for shape in shapes:
        if shape.any() and not any(np.array_equal(shape, sign * other) for other in kept for sign in (1, -1)):
            kept.append(shape)
    return kept


def covered(slopes: tuple[Curves, ...], axial: Curves, lean: np.ndarray) -> float:
    """How far a sway stands in for a shape, from 0 to 1. Slopes are weighted by the one case of `axial`, which is on
    the same pieces. The sway of a flat arch is like its mode, but far smaller, since its chords hardly rise."""
    pieces = axial.pieces
    weight = np.abs(axial.sampled(basis.POINTS)[0]) * basis.WEIGHTS * pieces.size[:, None]
    shape = np.array([one.sampled(basis.POINTS)[0] for one in slopes])
    sway = lean[pieces.bar, :, :1].transpose(1, 0, 2)
    if not (both := abs((shape * sway * weight).sum())):
        return 0.0
    of_shape, of_sway = (shape**2 * weight).sum(), (sway**2 * weight).sum()
    correlation, size = both / np.sqrt(of_shape * of_sway), both / of_shape
    return float(np.interp(correlation, _LIKE_SWAY, (0, 1)) * np.interp(size, _IN_SWAY, (0, 1)))
