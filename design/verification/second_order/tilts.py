"""How far the members' chords tilt, and which added moments come of that.

A steel column is checked as swaying where its effective length reaches that between its joints. But stiff neighbours
can keep it shorter in a frame that still sways. Its moment factor is then that of a braced column, which amplifies no
end moment. So its sections get what the tilt adds.
"""

import numpy as np

from design.checks.common import Context
from design.structure import Topology
from fem.curves import Curves

# A tilt ψ bends a member by at most this many times EI ψ / l.
_CLAMPED = 6.0
_T = np.linspace(0, 1, 9)


def tilts(topology: Topology, displacements: np.ndarray) -> np.ndarray:
    """(cases, bending plane, bars): the size of the turn of the line between each member's joints."""
    system, spans = topology.system, topology.between_joints
    first, last = np.array([span.ends for span in spans])[topology.span_of].T
    shifts = displacements[..., : system.layout.translations]
    across = system.axes[:, system.layout.bends, : system.layout.translations]
    return np.abs(np.einsum("cbd,bpd->cpb", shifts[:, last] - shifts[:, first], across)) / _lengths(topology)


def share_of_tilt(context: Context, moment: Curves, tilt: np.ndarray, axis: int) -> np.ndarray:
    """(cases, bars): the share of these moments that stands at a member's joints, as far as its `tilt` can cause it."""
    topology = context.demand.topology
    bar, end = np.array([topology.outer_ends(span) for span in topology.between_joints]).transpose(2, 0, 1)
    at_joints = np.abs(moment.ends()[:, bar, end]).max(axis=2)
    greatest = np.zeros(at_joints.shape[::-1])
    np.maximum.at(greatest, topology.span_of[moment.pieces.bar], moment.greatest(_T).T)
    possible = _CLAMPED * context.critical.rigidity[axis] * tilt / _lengths(topology)
    return np.minimum(at_joints[:, topology.span_of], possible) / np.maximum(greatest.T[:, topology.span_of], 1e-300)


def _lengths(topology: Topology) -> np.ndarray:
    return np.array([span.length for span in topology.between_joints])[topology.span_of]
