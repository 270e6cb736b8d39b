"""What acts on the ends of the bars, told apart by the equilibrium of their nodes: loads, or other bars."""

from collections.abc import Mapping

import numpy as np

from fem.curves import Curves
from fem.elements.fields import FORCES
from fem.model import AXIAL, BEND_Y, BEND_Z, System, Twist

# A node exerts on the start and on the end of a bar this multiple of the internal force there.
SIGN = np.array([-1.0, 1.0])

AtEnds = Mapping[str, np.ndarray]


def values_at_ends(system: System, forces: Mapping[str, Curves]) -> AtEnds:
    """Every force as (bars, start | end)."""
    return {name: forces[name].ends()[0] if name in forces else np.zeros(system.ends.shape) for name in FORCES}


def load_at_ends(system: System, twist: Twist, at_ends: AtEnds) -> np.ndarray:
    """The force along z that acts on each end at the height of the loads.

    Where a node only divides, kinks or ends a member, that is the load on the node. What a support or another member
    passes on may act anywhere, so it is put at that height only where this does harm.
    """
    meeting = np.bincount(system.ends.ravel())[system.ends]
    load = _along(system, _on_nodes(system, at_ends["N"], at_ends["V_y"], at_ends["V_z"]), BEND_Z) / meeting
    own = SIGN * at_ends["V_z"]
    _, group = np.unique(system.ends * (twist.line.max() + 1) + twist.line[:, None], return_inverse=True)
    group = group.reshape(own.shape)
    harmful = np.bincount(group.ravel(), (own * twist.height[:, None]).ravel())[group] > 0
    return np.where((meeting <= 2) & ~twist.supported[system.ends], load, own * harmful)


def moments_passed_on(system: System, at_ends: AtEnds) -> AtEnds:
    """M_y and M_z, less a moment that is applied to a node of one or two bars.

    Such a moment then works like one that is applied inside a bar, which is the safe choice for a cantilever.
    """
    joined = system.joints > 0
    meeting = np.bincount(system.ends.ravel(), joined.ravel())[system.ends]
    applied = _on_nodes(system, at_ends["M_t"], at_ends["M_y"] * joined, at_ends["M_z"] * joined)
    if system.offsets is not None:
        (y, z), N = system.offsets.T[:, :, None], at_ends["N"]
        applied += _on_nodes(system, y * at_ends["V_z"] - z * at_ends["V_y"], z * N, -y * N)
    share = SIGN * (meeting <= 2) / np.maximum(meeting, 1)
    return {
        name: at_ends[name] - share * _along(system, applied, axis) for name, axis in (("M_y", BEND_Y), ("M_z", BEND_Z))
    }


def _on_nodes(system: System, x: np.ndarray, y: np.ndarray, z: np.ndarray) -> np.ndarray:
    """(nodes, X | Y | Z): the sum of what each node exerts on its bars, from the components in the bars' axes."""
    axes = system.to_local[:, [AXIAL, BEND_Y, BEND_Z], :3]
    total = np.zeros((len(system.coordinates), 3))
    np.add.at(total, system.ends, np.einsum("abe,bad->bed", SIGN * np.array([x, y, z]), axes))
    return total


def _along(system: System, on_nodes: np.ndarray, axis: int) -> np.ndarray:
    return np.einsum("bed,bd->be", on_nodes[system.ends], system.to_local[:, axis, :3])
