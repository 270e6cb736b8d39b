"""Whether the members of a structure can steady one another, and what that asks of their modes."""

import numpy as np

from design.demand.demand import Demand
from fem.model import AXIAL, SAG, System

# The drive from which a member begins to take its length from a mode. A girder is there to steady, so it needs more.
LEAST_DRIVE, DRIVE_OF_GIRDER = 0.05, 0.5
# The same for its critical moment. That counts only the work of M_y, which is small under a load on a post.
DRIVE_TO_TIP = 0.025
# From this critical factor on, a mode needs no imperfection (EN 1993-1-1, 6.3.1.2(4)).
HARMLESS = 25.0


def sways(demand: Demand) -> bool:
    """Whether one part can steady or tilt another. In one uniform member over one span none needs a check."""
    structure, topology = demand.structure, demand.topology
    if structure.embedment:
        return False
    if len(topology.runs) > 1 or not topology.single_run:
        return True
    if len({(bar.section, bar.material) for bar in structure.bars}) > 1:
        return True
    strains = structure.loads.strains
    return bool(structure.loads.settlements is not None or (strains is not None and strains[:, SAG].any()))


def act_together(demand: Demand) -> np.ndarray:
    """The bars whose buckling sideways is not that of one straight, uniform and evenly pressed member between forks."""
    sideways, axial = demand.sideways, demand.first_order.curves("N")
    if not np.count_nonzero(axial.coefficients):
        return ~sideways.plain
    ends, bars, topology = axial.ends(), demand.structure.bars, demand.topology
    first_of_part: dict[int, int] = {}
    own = [run.bars[0] for run in topology.runs]
    first = [first_of_part.setdefault(sideways.part[bar], bar) for bar in own]
    mean = topology.mean_in_run(axial)
    uneven = np.zeros(len(bars), dtype=bool)
    uneven[own] = (np.abs(mean[:, own] - mean[:, first]) > 0.01 * np.abs(mean[:, first])).any(axis=0)
    uneven[own] |= [bars[bar].section != bars[other].section for bar, other in zip(own, first, strict=True)]
    pressed = np.isin(sideways.part, sideways.part[(ends < 0).any(axis=(0, 2))])
    return ~sideways.plain | (
        pressed & np.isin(sideways.part, sideways.part[uneven]) & (not demand.structure.embedment)
    )


def is_flat(system: System) -> np.ndarray:
    """The bars that rise by less than 45°."""
    return np.abs(system.to_local[:, AXIAL, system.layout.up]) < np.sqrt(0.5) - 1e-6


def needed_drive(demand: Demand) -> np.ndarray:
    """(axis, bars). A girder gets its relief only where second order is solved for it."""
    analysed = np.array([np.ones(len(demand.structure.bars), dtype=bool)] * 2) & sways(demand)
    if demand.structure.plane and analysed.any():
        analysed[1] = act_together(demand)
    return np.where(analysed & is_flat(demand.structure.system), DRIVE_OF_GIRDER, LEAST_DRIVE)
