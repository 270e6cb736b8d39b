"""The kinks that a structure can have: the members that lean when a joint, or a floor of joints, is out of place."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from design.structure import Topology
from fem.model import System

# Joints also shift together where the member between them lies within 15° of the shift, as a floor does.
_ALONG = np.cos(np.radians(15))


class Kink(NamedTuple):
    """The `bars` that lean, their slopes (bars, bending plane) for an angle of 1, and one of the shifted nodes, which
    may shift `alone`, in the direction `shift`."""

    bars: np.ndarray
    slopes: np.ndarray
    node: int
    alone: bool
    shift: np.ndarray

    @classmethod
    def together(cls, kinks: list["Kink"]) -> "Kink":
        bars, slopes, nodes, _, shifts = zip(*kinks, strict=True)
        return cls(np.concatenate(bars), np.concatenate(slopes), nodes[0], False, shifts[0])

    def shape(self, force: np.ndarray, sway: float) -> np.ndarray:
        """As an imperfection. A member in tension pulls its kink straight, so it does not lean."""
        shape = np.zeros((len(force), self.slopes.shape[1], 2))
        np.add.at(shape, self.bars, (sway * self.slopes * (force[self.bars, None] < 0))[..., None])
        return shape


def every_kink(topology: Topology, system: System, in_plan: np.ndarray) -> Iterator[Kink]:
    """For a shift in each direction `in_plan`, and upwards. Where `system` is a plane frame's model out of its plane,
    only for one across that."""
    if not len(joints := _joints(topology)):
        return
    spans, up = topology.between_joints, system.layout.up
    ends = np.array([span.ends for span in spans])
    tips = system.coordinates[[[system.ends[end] for end in topology.outer_ends(span)] for span in spans]]
    chords, (first, last) = tips[:, 1] - tips[:, 0], ends[topology.span_of].T
    shifts = np.vstack([np.pad(in_plan, ((0, 0), (0, 1))), np.eye(up + 1)[up]])
    for shift in shifts if up == topology.system.layout.up else np.eye(3)[[1]]:
        across = system.to_local[:, system.layout.bends, : up + 1] @ shift * topology.sense[:, None]
        links = ends[np.abs(chords @ shift) > _ALONG * np.linalg.norm(chords, axis=1)]
        for node, shifted in _alone_and_together(joints, links, len(topology.at_node)):
            rises = shifted[last].astype(int) - shifted[first]
            bars = np.flatnonzero(rises)
            yield Kink(bars, across[bars] * rises[bars, None], node, np.count_nonzero(shifted) == 1, shift)


def _joints(topology: Topology) -> np.ndarray:
    """Two members that are joined rigidly hold each other in bending, which their modes cover."""
    gives = topology.system.joints < np.inf
    return np.flatnonzero(
        [len(met) > 2 or (len(met) == 2 and any(gives[end] for end in met)) for met in topology.at_node]
    )


def _alone_and_together(joints: np.ndarray, links: np.ndarray, nodes: int) -> Iterator[tuple[int, np.ndarray]]:
    """Each joint by itself, and then each set of nodes that the `links` join: a joint, and which nodes shift."""
    from scipy.sparse.csgraph import connected_components

    for node in joints.tolist():
        yield node, np.arange(nodes) == node
    graph = sparse.csr_array((np.ones(len(links)), links.T), shape=(nodes, nodes))
    group = connected_components(graph, directed=False)[1]
    groups, first, count = np.unique(group[joints], return_index=True, return_counts=True)
    for one, node in zip(groups[count > 1].tolist(), joints[first[count > 1]].tolist(), strict=True):
        yield node, group == one
