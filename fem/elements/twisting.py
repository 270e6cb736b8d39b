"""The twist θ of refined bars. Like a deflection, it is a chord plus a curve that vanishes at both ends.

The chord follows the nodes, and a further unknown where an end gives. In a bar that warps, θ' is continuous, and at
its ends θ' is an unknown which bars in line share. In any other bar each element has slopes of its own.

So has a rigid zone, and the bar's end then lies at its edge. With θ' continuous, even the shortest would clamp warping.
"""

from functools import cached_property

import numpy as np
from scipy import sparse

from fem.curves import Pieces
from fem.elements import basis
from fem.elements.basis import CHORD_END, CHORD_START, END_SLOPE, END_VALUE, START_SLOPE, START_VALUE
from fem.elements.matrices import block_diagonal, gather, rows
from fem.elements.unknowns import Unknowns
from fem.model import AXIAL, HELD, RIGID, TWIST, WARPS, Twist


class TwistField:
    """Its own unknowns are numbered from `first` to `total`. `owner` is the bar to which one alone belongs, or -1."""

    shapes = np.vstack([basis.LINEAR, basis.SMOOTH])
    slopes = basis.derivative(shapes)
    curvatures = basis.derivative(slopes)

    def __init__(self, unknowns: Unknowns, pieces: Pieces, twist: Twist, first: int, channel: int = TWIST) -> None:
        """With the `channel` AXIAL and no warping, it is the field of the stretch instead."""
        self.unknowns, self.pieces, self.twist, self._channel = unknowns, pieces, twist, channel
        bar = pieces.bar
        opens = np.append(True, np.diff(bar) != 0)
        closes, warps = np.roll(opens, -1), twist.EI_w[bar] > 0
        if unknowns.system.profile:
            warps &= self.relative(AXIAL).mean(axis=1) < np.sqrt(RIGID)
        first_warping, last_warping = warps & (opens | ~np.roll(warps, 1)), warps & (closes | ~np.roll(warps, -1))

        own = np.ones((len(bar), len(self.shapes)), dtype=bool)
        own[:, [CHORD_START, CHORD_END, START_VALUE]] = False
        own[:, END_VALUE] = ~closes
        own[:, START_SLOPE] = ~warps
        own[:, END_SLOPE] = ~last_warping
        number = np.full(own.shape, -1)
        number[own] = first + np.arange(own.sum())
        number[~opens, START_VALUE] = number[~closes, END_VALUE]
        number[warps & ~first_warping, START_SLOPE] = number[warps & ~last_warping, END_SLOPE]

        warping_ends = (twist.warping != HELD) & (twist.EI_w > 0)[:, None]
        shared, place = np.unique(twist.warping[warping_ends], return_inverse=True)
        at_ends = np.full(twist.warping.shape, -1)
        at_ends[warping_ends] = first + own.sum() + place
        number[first_warping, START_SLOPE] = at_ends[bar[first_warping], 0]
        number[last_warping, END_SLOPE] = at_ends[bar[last_warping], 1]

        releases = unknowns.system.releases
        springs = np.full(twist.warping.shape, np.inf) if releases is None else releases[:, :, channel]
        gives, after = springs < np.inf, first + int(own.sum()) + len(shared)
        self._gives = np.where(gives, after + np.cumsum(gives).reshape(-1, 2) - 1, -1)
        self.total = after + int(gives.sum())
        self.springs = gather(self._gives[gives], self.total, np.sqrt(springs[gives]))
        self.owner = np.append(bar[own.nonzero()[0]], np.full(len(shared) + gives.sum(), -1))
        scale = np.ones(own.shape)
        scale[:, [START_SLOPE, END_SLOPE]] = pieces.size[:, None]
        self.to_elements = self._from_nodes(first_warping, last_warping) + gather(number, self.total, scale)

    def _from_nodes(self, warps_at_start: np.ndarray, warps_at_end: np.ndarray) -> sparse.csr_array:
        system, pieces, bar = self.unknowns.system, self.pieces, self.pieces.bar
        about_axis = self.unknowns.in_channel(self._channel) * ~(system.forks & (self._channel == TWIST))[..., None]
        length = system.length[bar]
        # (elements, shapes, node of the bar)
        weights = np.zeros((len(bar), len(self.shapes), 2))
        weights[:, CHORD_START] = np.stack([length - pieces.start, pieces.start], axis=1) / length[:, None]
        weights[:, CHORD_END] = np.stack([length - pieces.end, pieces.end], axis=1) / length[:, None]
        # The curve's slope is the warping less the chord's slope.
        weights[:, START_SLOPE] = np.outer(warps_at_start * pieces.size / length, [1, -1])
        weights[:, END_SLOPE] = np.outer(warps_at_end * pieces.size / length, [1, -1])
        factors = (weights[..., None] * about_axis[bar, None]).reshape(len(bar), len(self.shapes), -1)
        matrix = rows(factors, self.unknowns.of_bars[bar], self.total)
        for end in (0, 1) if self._gives.max() >= 0 else ():
            matrix += gather(self._gives[bar, end].repeat(len(self.shapes)), self.total, weights[..., end])
        matrix.eliminate_zeros()
        return matrix

    @cached_property
    def strain(self) -> sparse.csr_array:
        """Rows whose squares add up to twice the energy of twisting, the same number for each element."""
        system, bar, size = self.unknowns.system, self.pieces.bar, self.pieces.size
        torsion, warping = (self.relative(case) if system.profile else None for case in (self._channel, WARPS))
        parts = [basis.roots(self.slopes, system.rigidity[bar, self._channel] / size, torsion)]
        if self.twist.EI_w.any():
            parts.append(basis.roots(self.curvatures, self.twist.EI_w[bar] / size**3, warping))
        roots = block_diagonal(np.concatenate(parts, axis=1))
        roots.eliminate_zeros()
        return roots @ self.to_elements

    def relative(self, case: int) -> np.ndarray:
        """(pieces, points) of the system's profile."""
        return self.unknowns.system.relative(case, self.pieces.bar[:, None], self.pieces.places(basis.POINTS))

    def polynomials(self, vectors: np.ndarray, shapes: np.ndarray) -> np.ndarray:
        """(cases, pieces, powers) of a field, from the unknowns (total, cases)."""
        factors = (self.to_elements @ vectors).reshape(len(self.pieces), len(self.shapes), -1)
        return factors.transpose(2, 0, 1) @ shapes
