"""Whether a system is a mechanism, decided by its geometry alone.

Rigidly joined bars are merged into bodies, so neither stiffness ratios nor the number of bars can blur the answer.
"""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import splu

from fem import MechanismError
from fem.elements import Unknowns, block_diagonal, gather, rows
from fem.model import PLANE, released

# A unit motion that strains the constraints by less than this is free.
_SLACK = 1e-7


def refuse_mechanism(unknowns: Unknowns, bedded: np.ndarray | None = None) -> None:
    """`bedded` marks the bars that a bed holds sideways."""
    system = unknowns.system
    layout = system.layout
    free = np.asarray(released(system).any(axis=1))
    rigid = (system.joints.min(axis=1) > 0) & ~free.any(axis=1)
    motions, reach = _body_motions(unknowns, rigid)
    total = motions.shape[0]
    turning = np.arange(layout.size) >= layout.translations
    lever = np.where(turning, reach[:, None], 1.0).ravel()
    scale = np.isfinite(np.einsum("mbb->mb", unknowns.flexibility)) * system.length[:, None]
    scale[:, 0] = 1
    strained = unknowns.compatibility * scale[:, :, None]
    for bend in layout.bends:
        # A bar that passes no shear force only resists a bend, and nothing at all if it has a hinge too.
        both = scale[:, bend : bend + 2].all(axis=1) & free[:, bend]
        bent = strained[:, bend : bend + 2].sum(axis=1)
        strained[free[:, bend], bend : bend + 2] = 0
        strained[both, bend] = bent[both]
    for rod in layout.rods:
        strained[free[:, rod], rod] = 0
    held = np.flatnonzero(~unknowns.free | (unknowns.springs > 0))
    constraints = [
        rows(strained[~rigid], unknowns.of_bars[~rigid], total),
        gather(held, total, lever[held]),
    ]
    if bedded is not None and bedded.any():
        across = np.repeat(system.to_local[bedded][:, layout.bends], 2, axis=0)
        if unknowns.node_axes is not None:
            across = across @ unknowns.node_axes[system.ends[bedded].ravel()]
        constraints.append(rows(across, unknowns.of_bars[bedded].reshape(-1, layout.size), total))
    strain = sparse.vstack(constraints) @ motions
    motion = _softest(strain)
    if np.linalg.norm(strain @ motion) < _SLACK:
        moved = unknowns.to_global((motions @ motion)[:, None])[..., 0]
        moves = np.abs(moved) * lever.reshape(-1, layout.size)
        # A shift is easier to picture than a turn, so name one if there is any.
        node, direction = divmod(int((moves * np.where(turning, 1e-4, 1.0)).round(12).argmax()), layout.size)
        raise MechanismError(system.node_names[node], layout.directions[direction], moved)


def _body_motions(unknowns: Unknowns, rigid: np.ndarray) -> tuple[sparse.csr_array, np.ndarray]:
    """Node displacements from the motions of the bodies, and the size of each node's body."""
    from scipy.sparse.csgraph import connected_components

    system = unknowns.system
    size, shifts, nodes = system.layout.size, system.layout.translations, len(system.coordinates)
    graph = sparse.coo_array((np.ones(rigid.sum()), tuple(system.ends[rigid].T)), shape=(nodes, nodes))
    bodies, body = connected_components(graph, directed=False)
    centres = np.stack([np.bincount(body, axis) / np.bincount(body) for axis in system.coordinates.T], axis=1)
    arm = system.coordinates - centres[body]
    reach = np.zeros(bodies)
    np.maximum.at(reach, body, np.linalg.norm(arm, axis=1))
    reach = np.where(reach > 0, reach, system.length.mean())[body]
    blocks = np.tile(np.eye(size), (nodes, 1, 1))
    if system.layout is PLANE:
        blocks[:, 0, 2], blocks[:, 1, 2] = arm[:, 1], -arm[:, 0]
    else:
        blocks[:, :3, 3:] = np.cross(np.eye(3), arm[:, None, :]).transpose(0, 2, 1)
    blocks[:, :, shifts:] /= reach[:, None, None]
    motions = rows(blocks, body[:, None] * size + np.arange(size), bodies * size)
    if unknowns.node_axes is not None:
        motions = block_diagonal(unknowns.node_axes).T @ motions
    return motions, reach


def _softest(strain: sparse.csr_array) -> np.ndarray:
    """The unit vector that `strain` stretches least, by inverse iteration that never squares the matrix."""
    constraints, count = strain.shape
    shift = _SLACK / 100
    blocks = [[-shift * sparse.eye_array(constraints), strain], [strain.T, shift * sparse.eye_array(count)]]
    factor = splu(sparse.block_array(blocks, format="csc"))
    motion = np.sin(np.arange(1.0, count + 1) ** 2)
    for _ in range(4):
        motion = factor.solve(np.append(np.zeros(constraints), motion))[constraints:]
        motion /= np.linalg.norm(motion)
    return motion
