"""Brackets: parts of a structure that reach the supports only through one node. They hold nothing."""

import numpy as np
from scipy import sparse

from fem.model import System


def bracket_roots(system: System) -> list[int]:
    """For each bar, the node from which it hangs, or -1.

    Those are the cut vertices of the graph in which one more node, the ground, joins all supports.
    """
    from scipy.sparse.csgraph import depth_first_order

    if system.supports[system.ends].any(axis=2).all():
        return [-1] * len(system.ends)
    ground = len(system.coordinates)
    held = np.union1d(np.flatnonzero(system.supports.any(axis=1)), system.ends[system.bedding.any(axis=1)])
    links = np.vstack([system.ends, np.stack([held, np.full(len(held), ground)], axis=1)]).astype(np.int32)
    graph = sparse.csr_array((np.ones(len(links)), links.T), shape=(ground + 1, ground + 1))
    order, parent = (part.tolist() for part in depth_first_order(graph, ground, directed=False))
    visit = np.zeros(ground + 1, dtype=int)
    visit[order] = range(len(order))
    reach = visit.copy()
    np.minimum.at(reach, links, visit[links[:, ::-1]])
    for node in order[:0:-1]:
        reach[parent[node]] = min(reach[parent[node]], reach[node])
    above = [-1] * (ground + 1)
    for node in order[1:]:
        cut = parent[node] != ground and reach[node] >= visit[parent[node]]
        above[node] = parent[node] if cut else above[parent[node]]
    return [above[max(ends, key=visit.__getitem__)] for ends in system.ends.tolist()]
