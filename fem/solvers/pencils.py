"""The two eigenproblems in which members look for their own modes, each with its measures of bending and of work."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from scipy import sparse

from fem.elements import Forces, basis
from fem.model import BEND_Y, TWIST
from fem.solvers.blocks import Vectors
from fem.solvers.own_modes import Measure, Pencil
from fem.solvers.portion import Portion

# About the fewest unknowns that a member has for each plane in which it bends, and in all if it twists.
_BENDING, _TWISTING = 5, 25


def axial_pencil(portion: Portion, forces: Forces, groups: np.ndarray) -> Pencil:
    """`groups` are (bending plane, bars). Where the axial force twists a bar, that counts as buckling about z."""
    geometric, mesh, count = portion.geometric, portion.mesh, int(groups.max()) + 1
    in_bending, in_twisting = geometric.work_of_compression(forces["N"])
    group = dict(zip(mesh.bends, groups[:, portion.bar], strict=True))
    slopes = {bend: (portion.at_points(felt, mesh.slopes), in_bending) for bend, felt in geometric.felt.items()}
    owner = np.append(groups, -1)[mesh.owner]
    if field := mesh.twisting:
        about_z = np.append(np.where(field.twist.polar > 0, groups[-1], -1), -1)
        group[TWIST], owner = about_z[portion.bar], np.append(owner, about_z[field.owner])
        slopes[TWIST] = portion.at_points(field.to_elements, field.slopes), in_twisting

    def bending(vectors: Vectors) -> Vectors:
        strains = geometric.strains.items()
        return _sum([_by_group((portion.rows(rows) @ vectors) ** 2, group[key], count) for key, rows in strains])

    def work(vectors: Vectors) -> Vectors:
        return _sum(
            [_by_group((rows @ vectors) ** 2, group[key], count, weight) for key, (rows, weight) in slopes.items()]
        )

    uncut = _TWISTING / len(groups) if field else _BENDING
    return _pencil(portion, forces, groups[0], owner[portion.unknowns], bending, work, uncut)


def tipping_pencil(portion: Portion, forces: Forces, runs: np.ndarray) -> Pencil:
    """`runs` is the group of each bar, or -1 outside the portion. The work is that of M_y and its loads."""
    geometric, mesh, field = portion.geometric, portion.mesh, portion.mesh.twisting
    assert field
    group, count = runs[portion.bar], int(runs.max()) + 1
    twist, twisting = (portion.at_points(field.to_elements, shapes) for shapes in (field.shapes, field.slopes))
    curvature = portion.at_points(geometric.felt[BEND_Y], mesh.curvatures)
    bent, tipped = geometric.work_of_bending(forces, portion.pieces)
    size = mesh.pieces.size[portion.pieces, None]

    def bending(vectors: Vectors) -> Vectors:
        strains = geometric.strains.values()
        return _sum([_by_group((portion.rows(rows) @ vectors) ** 2, group, count) for rows in strains])

    def work(vectors: Vectors) -> Vectors:
        """The size of each product is taken by Cauchy and Schwarz, which unlike its modulus no mesh changes."""
        squares, parts = (twist @ vectors) ** 2, []
        for rows, weight, plain in (
            (curvature, bent, basis.WEIGHTS / size**3),
            (twisting, tipped, basis.WEIGHTS / size),
        ):
            of_twist = _by_group(squares, group, count, weight**2 / plain)
            parts.append((of_twist * _by_group((rows @ vectors) ** 2, group, count, plain)) ** 0.5)
        return _sum(parts)

    bar = np.append(field.owner, -1)[np.maximum(portion.unknowns - len(mesh.owner), -1)]
    owner = np.where(bar < 0, -1, runs[bar])
    return replace(_pencil(portion, forces, runs, owner, bending, work, _TWISTING), partial=True)


def _pencil(
    portion: Portion, forces: Forces, runs: np.ndarray, owner: np.ndarray, bending: Measure, work: Measure, uncut: float
) -> Pencil:
    members = partial(portion.inside, runs)
    if not (parted := portion.parted(runs)):
        return Pencil(portion.stiffness, portion.g(forces), owner, bending, work, uncut, members)

    def of_new(measure: Measure) -> Measure:
        return lambda vectors: measure(parted.shapes @ vectors)

    g = parted.matrix(portion.g(forces))
    return Pencil(parted.stiffness, g, owner, of_new(bending), of_new(work), uncut, members)


def _by_group(values: Vectors, group: np.ndarray, count: int, weight: np.ndarray | None = None) -> Vectors:
    """Sums rows into `count` groups. `group` has one entry for each run of equally many rows, and -1 drops them."""
    each = values.shape[0] // len(group)
    weight = (np.ones((len(group), each)) if weight is None else weight) * (group >= 0)[:, None]
    if isinstance(values, np.ndarray):
        modes = values.shape[1]
        of_pieces = weight[:, None, :] @ values.reshape(len(group), each, modes)
        slots = np.maximum(group, 0)[:, None] * modes + np.arange(modes)
        return np.bincount(slots.ravel(), of_pieces.ravel(), count * modes).reshape(count, modes)
    entries = weight.ravel(), np.maximum(group, 0).repeat(each), np.arange(weight.size + 1)
    return sparse.csc_array(entries, shape=(count, weight.size)).tocsr() @ values


def _sum(parts: Sequence[Vectors]) -> Vectors:
    return sum(parts[1:], parts[0])
