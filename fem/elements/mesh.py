"""A system whose bars are refined, for buckling, second order, beds and vibration.

The nodes keep their unknowns, and the rods stay exact. In each bending plane a bar deflects by its chord plus a curve
that vanishes at both ends, and only that curve gains unknowns. A pin-ended bar thereby parts from the rest.

Each element's deflection is a sum of shapes. The matrix `to_elements` gives their factors from the unknowns:
- the chord's two follow from the nodes' shifts;
- the curve's value and slope at a cut inside the bar are unknowns, which both neighbours share;
- the curve's slope at the bar's end is the node's turn less the chord's, plus an unknown if the joint gives;
- bubbles and shear shapes belong to their element alone.
Elements are numbered plane by plane. With `twist`, each bar also has a `TwistField`.
"""

from functools import cached_property

import numpy as np
from scipy import sparse

from fem.curves import Pieces
from fem.elements import basis
from fem.elements.basis import CHORD_END, CHORD_START, END_SLOPE, END_VALUE, START_SLOPE, START_VALUE
from fem.elements.matrices import block_diagonal, gather, rows
from fem.elements.slides import Slides
from fem.elements.twisting import TwistField
from fem.elements.unknowns import Unknowns
from fem.model import TWIST, Twist

_SHEAR_SHAPES = slice(len(basis.LINEAR) + len(basis.SMOOTH), None)
# More would only fill the memory.
_CASES_AT_ONCE = 32


class Mesh:
    def __init__(
        self, unknowns: Unknowns, pieces: Pieces, twist: Twist | None = None, bends: tuple[int, ...] = ()
    ) -> None:
        """`bends` are the bending planes, by default all. The supports must hold any other."""
        system = self.system = unknowns.system
        self.unknowns, self.pieces = unknowns, pieces
        self.bends = bends or system.layout.bends
        self.planes = len(self.bends)
        self.bar = np.tile(pieces.bar, self.planes)
        self.bend = np.repeat(self.bends, len(pieces))
        self.size = np.tile(pieces.size, self.planes)
        self.places = np.tile(pieces.places(basis.POINTS), (self.planes, 1))
        # One bending plane of one bar: what takes a buckling mode.
        self.group = self.bar + len(system.length) * np.repeat(np.arange(self.planes), len(pieces))
        shear = system.rigidity[self.bar, self.bend]
        self._shear = np.where(np.isfinite(shear), shear, 0.0)
        self.shapes = np.vstack([basis.LINEAR, basis.SMOOTH, *([basis.SHEARED] if self._shear.any() else [])])
        self.slopes = basis.derivative(self.shapes)
        self.strains = np.zeros_like(self.shapes)
        if self._shear.any():
            self.strains[_SHEAR_SHAPES] = basis.SHEAR_STRAINS
        self.curvatures = basis.derivative(self.slopes - self.strains)
        self._opens_bar = np.append(True, np.diff(self.group) != 0)
        self._closes_bar = np.roll(self._opens_bar, -1)
        self._joint_start, self._joint_end = np.concatenate(
            [system.joints_of(bend)[pieces.bar] for bend in self.bends]
        ).T

        own = self._shapes_with_own_unknown()
        nodal, inner = len(unknowns.free), int(own.sum())
        slides = Slides(system, self.bends, nodal + inner)
        self.twisting = TwistField(unknowns, pieces, twist, slides.total) if twist else None
        self.total = self.twisting.total if self.twisting else slides.total
        self.free = np.append(unknowns.free, np.ones(self.total - nodal, dtype=bool))
        # The group to which an unknown of bending alone belongs, or -1.
        self.owner = np.concatenate(
            [np.full(nodal, -1), self.group[own.nonzero()[0]], np.full(len(slides.stiffness), -1)]
        )
        number = self._numbered(own, nodal)
        self.springs = self._springs(number)
        # A slope shape has the slope 1 over the share t of its element, so its factor is the slope times the size.
        scale = np.ones(own.shape)
        scale[:, [START_SLOPE, END_SLOPE]] = self.size[:, None]
        self.to_elements = self._from_nodes() + gather(number, self.total, scale)
        if len(slides.stiffness):
            self.springs[nodal + inner : slides.total] = slides.stiffness
            turns = np.stack(
                [self._opens_bar & (self._joint_start > 0), self._closes_bar & (self._joint_end > 0)], axis=1
            )
            self.to_elements += slides.to_elements(pieces, turns, len(self.shapes), self.total)

    def _shapes_with_own_unknown(self) -> np.ndarray:
        """(elements, shapes). At a cut, the unknowns are counted with the element before it."""
        own = np.ones((len(self.bar), len(self.shapes)), dtype=bool)
        own[:, [CHORD_START, CHORD_END, START_VALUE]] = False
        own[:, START_SLOPE] = self._opens_bar & (self._joint_start < np.inf)
        own[:, END_VALUE] = ~self._closes_bar
        own[:, END_SLOPE] = ~self._closes_bar | (self._joint_end < np.inf)
        own[:, _SHEAR_SHAPES] = self._shear[:, None] > 0
        return own

    def _numbered(self, own: np.ndarray, first: int) -> np.ndarray:
        """(elements, shapes): the inner unknown behind each shape, or -1."""
        number = np.full(own.shape, -1)
        number[own] = first + np.arange(own.sum())
        for start, end in ((START_VALUE, END_VALUE), (START_SLOPE, END_SLOPE)):
            number[~self._opens_bar, start] = number[~self._closes_bar, end]
        return number

    def _springs(self, number: np.ndarray) -> np.ndarray:
        """The stiffness on each unknown: of a support, or of a joint between a bar's end and its node."""
        springs = np.zeros(self.total)
        springs[: len(self.unknowns.springs)] = self.unknowns.springs
        for shape, at_end, joint in (
            (START_SLOPE, self._opens_bar, self._joint_start),
            (END_SLOPE, self._closes_bar, self._joint_end),
        ):
            gives = at_end & (joint < np.inf)
            springs[number[gives, shape]] = joint[gives]
        return springs

    def _from_nodes(self) -> sparse.csr_array:
        """The part of `to_elements` that the nodes' unknowns give."""
        system, unknowns = self.system, self.unknowns
        count, shapes = len(self.bar), len(self.shapes)
        # (elements, node of the bar, direction): how far each direction of a node moves the bar across.
        across = np.concatenate([unknowns.in_channel(bend)[self.pieces.bar] for bend in self.bends])
        factors = np.zeros((count, shapes, 2 * system.layout.size))
        for shape, x in ((CHORD_START, self.pieces.start), (CHORD_END, self.pieces.end)):
            share = np.tile(x, self.planes) / system.length[self.bar]
            of_each_node = np.stack([1 - share, share], axis=1)
            factors[:, shape] = (of_each_node[..., None] * across).reshape(count, -1)
        # The basic deformations of the exact bar are the nodes' turns against the chord. A hinge passes none on.
        turn_start = unknowns.compatibility[self.bar, self.bend]
        turn_end = -unknowns.compatibility[self.bar, self.bend + 1]
        factors[:, START_SLOPE] = turn_start * (self.size * (self._opens_bar & (self._joint_start > 0)))[:, None]
        factors[:, END_SLOPE] = turn_end * (self.size * (self._closes_bar & (self._joint_end > 0)))[:, None]
        flat = factors.reshape(count * shapes, -1)
        row, slot = flat.nonzero()
        columns = unknowns.of_bars[self.bar[row // shapes], slot]
        return sparse.csr_array((flat[row, slot], (row, columns)), shape=(count * shapes, self.total))

    def assembled(self, blocks: np.ndarray) -> sparse.csr_array:
        return self._from_elements @ (block_diagonal(blocks) @ self.to_elements)

    @cached_property
    def _from_elements(self) -> sparse.csr_array:
        return self.to_elements.T.tocsr()

    @cached_property
    def bending(self) -> sparse.csr_array:
        """Rows whose squares add up to twice the bending and shear energy, the same number for each element."""
        rigidity = self.system.rigidity[self.bar, self.bend + 1] / self.size**3
        parts = [basis.roots(self.curvatures, rigidity, self._relative(1))]
        if self._shear.any():
            parts.append(basis.roots(self.strains, self._shear / self.size, self._relative(0)))
        roots = block_diagonal(np.concatenate(parts, axis=1))
        roots.eliminate_zeros()
        return roots @ self.to_elements

    def _relative(self, above_bend: int) -> np.ndarray | None:
        if self.system.profile is None:
            return None
        at = self.pieces.bar[:, None], self.pieces.places(basis.POINTS)
        return np.concatenate([self.system.relative(bend + above_bend, *at) for bend in self.bends])

    @cached_property
    def elastic(self) -> sparse.csr_array:
        """Like `bending`, with the rods and the springs: the elastic stiffness is its transpose times itself."""
        if self.twisting is None:
            return self.elastic_without(None)
        return sparse.vstack([self.elastic_without(TWIST), self.twisting.strain, self.twisting.springs], format="csr")

    def elastic_without(self, rod: int | None) -> sparse.csr_array:
        """Less the rod that a field of its own replaces."""
        unknowns, rods = self.unknowns, [one for one in self.system.layout.rods if one != rod]
        stretch = np.sqrt(unknowns.stiffness[:, rods, rods])[..., None] * unknowns.compatibility[:, rods]
        sprung = np.flatnonzero(self.springs)
        springs = gather(sprung, self.total, np.sqrt(self.springs[sprung]))
        return sparse.vstack([self.bending, rows(stretch, unknowns.of_bars, self.total), springs], format="csr")

    def at_points(self, shapes: np.ndarray, weight: np.ndarray | float = 1.0) -> sparse.csr_array:
        """The values of a field at the Gauss points of all elements, times `weight`."""
        factor = np.broadcast_to(weight, self.places.shape)
        return block_diagonal(factor[:, :, None] * basis.table(shapes)) @ self.to_elements

    def polynomials(self, vectors: np.ndarray, shapes: np.ndarray) -> np.ndarray:
        """(planes, cases, pieces, powers) of a field, from the unknowns (total, cases)."""
        fields = np.empty((self.planes, vectors.shape[1], len(self.pieces), shapes.shape[1]))
        for some in (slice(first, first + _CASES_AT_ONCE) for first in range(0, vectors.shape[1], _CASES_AT_ONCE)):
            factors = (self.to_elements @ vectors[:, some]).T.reshape(-1, len(self.shapes))
            fields[:, some] = (factors @ shapes).reshape(-1, self.planes, *fields.shape[2:]).swapaxes(0, 1)
        return fields
