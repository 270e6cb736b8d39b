"""The workloads as plain data, from which every solver builds its own model inside the timed call."""

from dataclasses import dataclass

import numpy as np

E, G = 210e6, 81e6
# In a space frame every member is the same tube: A, I about both axes, and I_t.
TUBE = 115e-4, 16000e-8, 25000e-8
COLUMN, GIRDER = (149e-4, 25170e-8), (84.5e-4, 23130e-8)
LINE_LOAD, SIDE_LOAD = 20.0, 10.0
STATIONS = 21


@dataclass(frozen=True, eq=False)
class Workload:
    """`task` says what to compute, and what a solver returns:

    - static: displacements, reactions and all end forces; returns the sizes of the members' start moments.
    - cases: the same for one case on each girder, without side loads; (cases, members).
    - stations: returns the sagging moments (members, stations).
    - envelope: returns the least and the greatest moments under any pattern (2, members, stations).
    - second-order: returns the sway of each pushed node, on the deflected structure.
    - space: as static, with points in space; returns the sizes of the members' axial forces.
    - buckle: returns the lowest critical factor.
    """

    task: str
    points: np.ndarray
    ends: np.ndarray
    area: np.ndarray
    inertia: np.ndarray
    supported: np.ndarray
    clamped: bool
    girders: np.ndarray
    pushed: np.ndarray

    @property
    def unknowns(self) -> int:
        return (6 if self.task == "space" else 3) * len(self.points)


def beam(task: str, spans: int) -> Workload:
    nodes = np.arange(spans + 1)
    area, inertia = np.tile(GIRDER, (spans, 1)).T
    ends = np.stack([nodes[:-1], nodes[1:]], axis=1)
    return Workload(task, np.outer(nodes, [6.0, 0]), ends, area, inertia, nodes, False, nodes[:-1], nodes[:0])


def frame(task: str, bays: int, storeys: int, shuffled: bool = False) -> Workload:
    grid = np.arange((bays + 1) * (storeys + 1)).reshape(storeys + 1, bays + 1)
    points = np.stack([grid.ravel() % (bays + 1) * 6.0, grid.ravel() // (bays + 1) * 3.5], axis=1)
    columns, girders = (
        np.stack([a.ravel(), b.ravel()], axis=1) for a, b in ((grid[:-1], grid[1:]), (grid[1:, :-1], grid[1:, 1:]))
    )
    area, inertia = np.repeat([COLUMN, GIRDER], [len(columns), len(girders)], axis=0).T
    number = np.random.default_rng(0).permutation(grid.size) if shuffled else grid.ravel()
    ends, loaded = number[np.vstack([columns, girders])], len(columns) + np.arange(len(girders))
    pushed = number[grid[1:, 0]][: 0 if task == "cases" else None]
    return Workload(task, points[np.argsort(number)], ends, area, inertia, number[grid[0]], True, loaded, pushed)


def space_frame(size: int) -> Workload:
    """So many bays each way, and so many storeys."""
    grid = np.arange((size + 1) ** 3).reshape((size + 1,) * 3)
    points = np.stack(np.unravel_index(grid.ravel(), grid.shape)[::-1], axis=1) * [6.0, 6.0, 3.5]
    pairs = (grid[:-1], grid[1:]), (grid[1:, :-1], grid[1:, 1:]), (grid[1:, :, :-1], grid[1:, :, 1:])
    ends = np.vstack([np.stack([a.ravel(), b.ravel()], axis=1) for a, b in pairs])
    area, inertia = np.tile(TUBE[:2], (len(ends), 1)).T
    girders = np.arange(grid[1:].size, len(ends))
    return Workload("space", points, ends, area, inertia, grid[0].ravel(), True, girders, grid[1:, :, 0].ravel())


WORKLOADS = {
    "beam": lambda: beam("stations", 3),
    "envelope": lambda: beam("envelope", 10),
    "frame-10x20": lambda: frame("static", 10, 20),
    "frame-30x60": lambda: frame("static", 30, 60),
    "frame-60x200": lambda: frame("static", 60, 200),
    "frame-60x200-shuffled": lambda: frame("static", 60, 200, shuffled=True),
    "cases-200": lambda: frame("cases", 10, 20),
    "buckle": lambda: frame("buckle", 10, 20),
    "second-order": lambda: frame("second-order", 10, 20),
    "space-5x5x5": lambda: space_frame(5),
    "space-10x10x10": lambda: space_frame(10),
    "space-20x20x20": lambda: space_frame(20),
}


def envelope(moments: np.ndarray) -> np.ndarray:
    return np.stack([np.minimum(moments, 0).sum(axis=0), np.maximum(moments, 0).sum(axis=0)])
