"""The work of second order, as a matrix G with which the stiffness under α times the forces is K - α G.

With the shifts v and w of the shear centre and the twist θ, the energy per length is

    ½ N ((w' - y_M θ')² + (v' + z_M θ')² + i_p² θ'²)      the axial force
    + θ (M_y v'' + M_z w'') + ½ M_t (w' v'' - v' w'')     the moments
    + ½ M_y β θ'²                                         Wagner's term
    - ½ q a θ²                                            loads at the height a

and at each end of a bar -½ θ (M_y v' + M_z w'), which cancels along a straight line and matters at every kink. With
shear deformation, N works on the slope of the axis, and the moments on the turn of the section. Loads keep their
direction, and the deformation before buckling is ignored.
"""

from collections.abc import Callable, Mapping
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import sparse

from fem.curves import Curves
from fem.elements import basis
from fem.elements.curved import about_axis
from fem.elements.end_forces import SIGN, load_at_ends, moments_passed_on, values_at_ends
from fem.elements.fields import FORCES
from fem.elements.levers import LEVERS, on_levers
from fem.elements.matrices import ALL, Matrix, between, rows, transposed
from fem.elements.mesh import Mesh
from fem.elements.restrained import Restrained, at_points
from fem.elements.twisting import TwistField
from fem.model import BEND_Y, BEND_Z, POLAR, RAISED, SLOPE_Y, SLOPE_Z, TWIST, Restraints

# One case of some of N, V_y, V_z, M_t, M_y and M_z, or of N and LEVERS. Those that are missing are zero.
Forces = Mapping[str, Curves]
# The moment that couples the twist with the curvature in each plane.
_COUPLING = {BEND_Y: "M_y", BEND_Z: "M_z"}
_ENDS = np.array([0.0, 1.0])


class Term(NamedTuple):
    """The energy (left u)ᵀ blocks (right u). Each piece has one block, and as many rows of `left` and `right`."""

    left: sparse.csr_array
    blocks: np.ndarray
    right: sparse.csr_array


class Geometric:
    """Where a method takes `at`, it gives its arrays for those pieces alone."""

    def __init__(self, mesh: Mesh, restraints: Restraints | None = None) -> None:
        self.mesh, self.restrained = mesh, Restrained(mesh, restraints)
        restraints, pieces = self.restrained.restraints, mesh.pieces
        self._size, self._turns = pieces.size[:, None], mesh.slopes - mesh.strains
        self._twists = ~restraints.straight[1]
        self._transposed: list[tuple[sparse.csr_array, Matrix]] = []
        self._places = pieces.places(basis.POINTS)
        # By bending plane, the factors of the elements' shapes as the forces feel them.
        self.felt = {bend: self.restrained.in_plane(self.restrained.felt, bend) for bend in mesh.bends}

    def matrix(self, forces: Forces) -> sparse.csr_array:
        if not (terms := self.terms(forces)):
            return sparse.csr_array((self.mesh.total,) * 2)
        return work_matrix(terms, lambda field: field, self._columns)

    def _columns(self, field: sparse.csr_array) -> Matrix:
        if not any(known is field for known, _ in self._transposed):
            self._transposed.append((field, transposed(field)))
        return next(columns for known, columns in self._transposed if known is field)

    def terms(self, forces: Forces, at: np.ndarray = ALL, forked: bool = False) -> list[Term]:
        """Their energies add up to -½ uᵀ G u. `forked` says that no end of these bars can twist."""
        mesh, forces, terms = self.mesh, self._on_chords(forces), []
        if "N" in forces:
            blocks = basis.products(mesh.slopes, mesh.slopes, self.sample(forces, "N", at) / self._size[at] / 2)
            terms += [Term(felt, blocks, felt) for felt in self.felt.values()]
        if mesh.twisting:
            terms += self._twisting_terms(mesh.twisting, forces, at)
            if forces.keys() - {"N", LEVERS} and not forked:
                terms += self._end_terms(mesh.twisting, forces, at)
        if mesh.system.offsets is not None:
            blocks = self._on_ends(on_levers(mesh.system, forces), at)
            terms += [Term(turns, blocks[:, end], turns) for end, turns in enumerate(self._lever_turns)]
        return _merged(terms)

    def imperfection(self, forces: Forces, slopes: np.ndarray) -> np.ndarray:
        """The loads (unknowns, cases) that stand for initial slopes (cases, elements, points)."""
        mesh, count = self.mesh, len(slopes)
        pull = np.tile(self.sample(forces, "N"), (mesh.planes, 1))
        on_shapes = (slopes * (-pull * basis.WEIGHTS)).reshape(-1, len(basis.POINTS)) @ basis.table(mesh.slopes)
        loads = self._columns(self.restrained.felt) @ on_shapes.reshape(count, -1).T
        if mesh.twisting:
            curvatures = (slopes @ _DERIVATIVE_AT_POINTS).reshape(count, mesh.planes, len(mesh.pieces), -1)
            torque = sum(curvatures[:, plane] * self._coupling(forces, bend) for plane, bend in enumerate(mesh.bends))
            on_twist = (torque * basis.WEIGHTS) @ basis.table(mesh.twisting.shapes)
            loads -= mesh.twisting.to_elements.T @ on_twist.reshape(count, -1).T
        return loads

    def leaning(self, axial: np.ndarray) -> sparse.csr_array:
        """The loads (unknowns, groups) that stand for a slope of 1 in one group, under an `axial` force by bar."""
        mesh, groups = self.mesh, self.mesh.planes * len(axial)
        on_shapes = -axial[mesh.bar, None] * (basis.WEIGHTS @ basis.table(mesh.slopes))
        return sparse.csr_array(self.restrained.felt.T @ rows(on_shapes[..., None], mesh.group[:, None], groups))

    @cached_property
    def slopes(self) -> sparse.csr_array:
        """The slopes on which the axial force works, at the Gauss points of all elements."""
        weight = np.ones(len(basis.POINTS)) / self.mesh.size[:, None]
        return at_points(self.restrained.felt, self.mesh.slopes, weight)

    @cached_property
    def strains(self) -> dict[int, sparse.csr_array]:
        """For each bending plane, and for TWIST: rows whose squares add up to twice the energy."""
        mesh = self.mesh
        strains = {bend: self.restrained.in_plane(mesh.bending, bend) for bend in mesh.bends}
        return strains | ({TWIST: mesh.twisting.strain} if mesh.twisting else {})

    def work_of_compression(self, axial: Curves) -> tuple[np.ndarray, np.ndarray]:
        """(pieces, points): times the squared slope of a deflection, and of the twist, they add up to twice that
        work."""
        pressed = np.maximum(-self.sample({"N": axial}, "N"), 0) * basis.WEIGHTS / self._size
        return pressed, pressed * self._polar if self.mesh.twisting else 0 * pressed

    def work_of_bending(self, forces: Forces, at: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """(pieces, points): times θ v'' and times θ θ', their sizes add up to twice the work of M_y and its loads."""
        weight = 2 * basis.WEIGHTS
        bent = weight * self._coupling(forces, BEND_Y, at) / self._size[at]
        return bent, weight * self.sample(forces, "V_z", at) * self._height[at]

    def sample(self, forces: Forces, name: str, at: np.ndarray = ALL) -> np.ndarray:
        """(pieces, points)."""
        places = self._places[at]
        if name not in forces:
            return np.zeros(places.shape)
        return forces[name].at(self.mesh.pieces.bar[at, None], places)[0]

    def _on_chords(self, forces: Forces) -> Forces:
        system = self.mesh.system
        return (
            about_axis(system, forces, back=True)
            if system.chords and forces.keys() >= FORCES.keys() - {"N"}
            else forces
        )

    def _twisting_terms(self, field: TwistField, forces: Forces, at: np.ndarray) -> list[Term]:
        mesh, twist, theta, size = self.mesh, field.twist, field.to_elements, self._size[at]
        bar = mesh.pieces.bar[at, None]
        twists, axial, shear = self._twists[bar], self.sample(forces, "N", at), self.sample(forces, "V_z", at)
        wagner = axial * self._polar[at] + self._coupling(forces, BEND_Y, at) * twist.asymmetry[bar]
        blocks = basis.products(field.slopes, field.slopes, wagner / size / 2)
        # The loads' height, integrated by parts, so that the shear force stands for line and point loads alike.
        blocks -= basis.products(field.slopes, field.shapes, shear * self._height[at])
        if mesh.system.profile:
            rise = self._height[at] @ _DERIVATIVE_AT_POINTS
            blocks -= basis.products(field.shapes, field.shapes, shear * rise / 2)
        terms = [Term(theta, blocks, theta)]
        for bend, felt in self.felt.items():
            blocks = basis.products(field.shapes, mesh.curvatures, self._coupling(forces, bend, at) / size)
            offset = twist.shear_centre[1, bar] if bend == BEND_Y else -twist.shear_centre[0, bar]
            blocks += basis.products(field.slopes, mesh.slopes, axial * offset * twists / size)
            terms.append(Term(theta, blocks, felt))
        if mesh.planes == 2:
            torque = self.sample(forces, "M_t", at) * twists / size**2 / 2
            blocks = basis.products(self._turns, mesh.curvatures, torque)
            terms.append(Term(self.felt[BEND_Z], blocks - blocks.transpose(0, 2, 1), self.felt[BEND_Y]))
        return terms

    def _end_terms(self, field: TwistField, forces: Forces, at: np.ndarray) -> list[Term]:
        system, theta, twisted = self.mesh.system, field.to_elements, basis.table(field.shapes, _ENDS)

        def twist_times(values: np.ndarray, weight: np.ndarray) -> np.ndarray:
            return np.einsum("pe,ei,ej->pij", self._on_ends(weight, at), twisted, values)

        at_ends, last = values_at_ends(system, forces), self._last
        raised = SIGN * at_ends["V_z"] - load_at_ends(system, field.twist, at_ends)
        height = self._height_at(np.array([1e-9, 1 - 1e-9]))[last, [0, 1]]
        terms = [Term(theta, twist_times(twisted, raised * height / 2), theta)]
        passed = moments_passed_on(system, at_ends)
        for bend, felt in self.felt.items():
            name, acts = _COUPLING[bend], SIGN * (system.joints_of(bend) > 0) * self._twists[:, None]
            # A joint that gives is a concentrated curvature between the turns of the bar and of its node.
            in_joint = acts * at_ends[name] * (system.joints_of(bend) < np.inf)
            terms += [
                Term(theta, twist_times(np.eye(2), in_joint - acts * passed[name] / 2), self._node_turns[bend]),
                Term(theta, -twist_times(basis.table(self._turns, _ENDS), in_joint / self._size[last, 0]), felt),
            ]
        return terms

    def _on_ends(self, values: np.ndarray, at: np.ndarray) -> np.ndarray:
        """Values (bars, start | end, …) on the pieces that have those ends, and zero on the others."""
        on_pieces = np.zeros((len(self._size), *values.shape[1:]))
        on_pieces[self._last, [0, 1]] = values
        return on_pieces[at]

    @cached_property
    def _node_turns(self) -> dict[int, sparse.csr_array]:
        """By bending plane, two rows for each piece: the turns of its bar's nodes."""
        unknowns, bar, size = self.mesh.unknowns, self.mesh.pieces.bar, self.mesh.system.layout.size
        columns = unknowns.of_bars[bar].reshape(-1, size)
        return {
            bend: rows(unknowns.in_channel(bend + 1)[bar].reshape(-1, 1, size), columns, self.mesh.total)
            for bend in self.mesh.bends
        }

    @cached_property
    def _lever_turns(self) -> list[sparse.csr_array]:
        """For the start and for the end, three rows for each piece: the turns of that node about x, y and z."""
        unknowns, bar, size = self.mesh.unknowns, self.mesh.pieces.bar, self.mesh.system.layout.size
        turns = np.zeros((len(bar), 2, 3, size))
        for axis, (channel, sign) in enumerate(((TWIST, 1), (SLOPE_Z, -1), (SLOPE_Y, 1))):
            if channel < size:
                turns[:, :, axis] = sign * unknowns.in_channel(channel)[bar]
        columns = unknowns.of_bars[bar].reshape(-1, 2, size)
        return [rows(turns[:, end], columns[:, end], self.mesh.total) for end in (0, 1)]

    @cached_property
    def _last(self) -> np.ndarray:
        """(bars, start | end): the piece there."""
        bounds = self.mesh.pieces.bounds
        return np.stack([bounds[:-1], bounds[1:] - 1], axis=1)

    @cached_property
    def _height(self) -> np.ndarray:
        return self._height_at(basis.POINTS)

    def _height_at(self, t: np.ndarray) -> np.ndarray:
        """(pieces, points): that of the loads."""
        field, pieces = self.mesh.twisting, self.mesh.pieces
        assert field
        bar = pieces.bar[:, None]
        height = field.twist.height[bar] + self.mesh.system.relative(RAISED, bar, pieces.places(t))
        return height * (self._twists * self.restrained.restraints.stretch**2)[bar]

    @cached_property
    def _polar(self) -> np.ndarray:
        """(pieces, points), about the shear centre."""
        field = self.mesh.twisting
        assert field
        polar = (field.twist.polar + (field.twist.shear_centre**2).sum(axis=0)) * self._twists
        return polar[self.mesh.pieces.bar, None] * field.relative(POLAR)

    def _coupling(self, forces: Forces, bend: int, at: np.ndarray = ALL) -> np.ndarray:
        return self.sample(forces, _COUPLING[bend], at) * self._twists[self.mesh.pieces.bar[at, None]]


def work_matrix(
    terms: list[Term], rows_of: Callable[[sparse.csr_array], Matrix], columns_of: Callable[[sparse.csr_array], Matrix]
) -> Matrix:
    """G from one term or more. The functions give a field's share in the unknowns, and its transpose."""
    parts = []
    for left, blocks, right in terms:
        if left is right:
            parts.append(between(columns_of(left), -(blocks + blocks.transpose(0, 2, 1)), rows_of(right)))
        else:
            half = between(columns_of(left), -blocks, rows_of(right))
            parts.append(half + half.T)
    return sum(parts[1:], parts[0])


def _merged(terms: list[Term]) -> list[Term]:
    """One term for each pair of `left` and `right`, and none that is zero."""
    merged: dict[tuple[int, int], Term] = {}
    for left, blocks, right in terms:
        before = merged.get((id(left), id(right)))
        merged[id(left), id(right)] = Term(left, before.blocks + blocks if before else blocks, right)
    return [term for term in merged.values() if term.blocks.any()]


def _derivative_at_points() -> np.ndarray:
    """Turns values at the Gauss points into the derivative over t of the polynomial through them."""
    powers = np.arange(len(basis.POINTS))[:, None]
    return np.linalg.solve(basis.POINTS**powers, powers * basis.POINTS ** np.maximum(powers - 1, 0))


_DERIVATIVE_AT_POINTS = _derivative_at_points()
