"""The late modes of a structure whose members have far more unknowns than they need, as when they were cut finely.

Each member keeps the shapes that its joints give it, and the lowest modes that it has between those joints, in each
plane. By Ritz's method, that is a coarser model of the same structure, and it is small enough to solve in full.
"""

import numpy as np
from scipy import linalg, sparse

from fem.elements import Matrix
from fem.solvers.eigen import DENSE_LIMIT, NOISE, Modes, all_modes

# There must be room for so many modes of each member.
_FEWEST = 2


def with_late_modes(low: Modes, k: Matrix, g: Matrix, member: np.ndarray, group: np.ndarray) -> Modes:
    """The `low` modes, followed by all later ones of the coarser model, unless that is too large as well.

    `member` and `group` name those that have an unknown to themselves, or are -1. A group is one plane of a member.
    """
    joints, (members, sizes) = np.flatnonzero(member < 0), np.unique(member[member >= 0], return_counts=True)
    if (
        not len(members)
        or sizes.max() > DENSE_LIMIT
        or (count := (DENSE_LIMIT - len(joints)) // len(members)) < _FEWEST
    ):
        return low
    k, g, inner = sparse.csr_array(k), sparse.csr_array(g), [np.flatnonzero(member == one) for one in members]
    between = [_own_modes(k[own][:, own].toarray(), g[own][:, own].toarray(), group[own], count) for own in inner]
    blocks = [[sparse.eye_array(len(joints)), None], [following(k, inner, joints), sparse.block_diag(between)]]
    shapes = sparse.block_array(blocks, format="csr")[np.argsort(np.concatenate([joints, *inner]))]
    found, known = all_modes(shapes.T @ k @ shapes, shapes.T @ g @ shapes), len(low.factors)
    vectors = np.hstack([low.vectors, shapes @ found.vectors[:, known:]])
    return Modes(np.append(low.factors, found.factors[known:]), vectors, True)


def following(k: sparse.csr_array, inner: list[np.ndarray], joints: np.ndarray) -> sparse.csr_array:
    """How the `inner` unknowns of each member in turn follow those of the `joints`, while no load acts on it."""
    rows, of_joints = [sparse.csr_array((0, len(joints)))], k[:, joints]
    for own in inner:
        coupling = of_joints[own]
        follows, touched = np.zeros(coupling.shape), np.unique(coupling.indices)
        follows[:, touched] = -linalg.cho_solve(
            linalg.cho_factor(k[own][:, own].toarray()), coupling[:, touched].toarray()
        )
        rows.append(sparse.csr_array(follows))
    return sparse.csr_array(sparse.vstack(rows))


def _own_modes(k: np.ndarray, g: np.ndarray, group: np.ndarray, count: int) -> np.ndarray:
    """Its groups take turns. So do its forces and their reverse, since tension and moments shape a member too."""
    inverse, vectors = linalg.eigh(g, k, check_finite=False)
    lowest = np.argsort(-np.abs(inverse), kind="stable")[: (np.abs(inverse) > NOISE * np.abs(inverse).max()).sum()]
    vectors, reverse = vectors[:, lowest], inverse[lowest] < 0
    of_groups = group == np.unique(group)[:, None]
    energies = (of_groups * (group >= 0)) @ (k.diagonal()[:, None] * vectors**2)
    kind = 2 * energies.argmax(axis=0) + reverse
    turn = np.tril(kind == kind[:, None], -1).sum(axis=1)
    return vectors[:, np.lexsort((reverse, turn))[:count]]
