"""First-order solution, exact with one element a bar."""

import numpy as np

from fem import MechanismError, StructureError
from fem.elements import (
    ALL,
    ExactFields,
    Unknowns,
    deformations_by_integration,
    deformations_of_springs,
    imposed_deformations,
    on_simple_supports,
)
from fem.model import SPACE, TWIST, BarLoads, Loads, System
from fem.solvers.banded import solve_stiffness
from fem.solvers.mechanism import refuse_mechanism
from fem.solvers.mixed import solve_mixed
from fem.solvers.solution import Solution

_TRUSTED_MAGNIFICATION = 1e8
_TRUSTED_IMBALANCE = 1e-9
_REFUSED_IMBALANCE = 1e-6
_UNRESTRAINED = 1e-12


def solve_linear(system: System, loads: Loads) -> Solution:
    unknowns = Unknowns.of(system)
    forces, deformation, start_forces = nodal_equivalents(unknowns, loads)
    settled = settlements(unknowns, loads)
    b, k = unknowns.compatibility, unknowns.stiffness
    misfit = deformation
    if settled is not None:
        misfit = deformation - b @ (settled * unknowns.fixed[:, None])[unknowns.of_bars]
        forces = forces + unknowns.springs[:, None] * settled
    right = forces + resisting_forces(unknowns, k @ misfit)
    displacements, magnification = solve_stiffness(unknowns, right)
    basic = k @ (b @ displacements[unknowns.of_bars] - misfit)
    unbalanced = resisting_forces(unknowns, basic) - forces
    error = imbalance(unknowns, unbalanced + unknowns.springs[:, None] * displacements, right)
    # How far a released end slides follows from the trace of force in it, which the stiffness matrix rounds away.
    if system.releases is not None or not (magnification < _TRUSTED_MAGNIFICATION and error < _TRUSTED_IMBALANCE):
        refuse_mechanism(unknowns)
        displacements, basic = solve_mixed(unknowns, forces, misfit)
        unbalanced = resisting_forces(unknowns, basic) - forces
        error = imbalance(unknowns, unbalanced + unknowns.springs[:, None] * displacements, right)
        refuse_imbalance(error)
    if loads.strains is not None:
        # A strain that nothing restrains leaves only rounding, which must not pass for a force.
        restrained = np.abs(k @ misfit).max(axis=(0, 1))
        basic = basic * (np.abs(basic).max(axis=(0, 1)) > _UNRESTRAINED * restrained)
    if settled is not None:
        displacements += settled * unknowns.fixed[:, None]
        unbalanced += unknowns.springs[:, None] * settled
    moved = unknowns.to_global(displacements)
    reactions = unknowns.to_global(unbalanced * (system.supports.reshape(-1, 1) > 0))
    fields = ExactFields(system, loads.on_bars, basic, start_forces, moved, loads.strains)
    return Solution(system, loads.cases, moved.transpose(2, 0, 1), reactions.transpose(2, 0, 1), error, fields)


def nodal_equivalents(unknowns: Unknowns, loads: Loads) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """The loads while all basic forces are zero.

    Returns the forces on the nodes (directions, case), the basic deformations (bars, basic, case), and the forces that
    each load step passes to the ends of its bar (steps, end, channel).
    """
    system, steps = unknowns.system, loads.on_bars
    deformed, passed = on_simple_supports(system, steps)
    deformation = np.zeros((len(system.length), system.layout.size, len(loads.cases)))
    np.add.at(deformation, (steps.bar, ALL, steps.case), deformed)
    if system.profile or system.releases is not None:
        at_rest = ExactFields(system, steps, 0 * deformation, passed, loads.nodal).in_channel
        if system.profile:
            deformation = deformations_by_integration(system, at_rest)
        if system.releases is not None:
            deformation = deformation + deformations_of_springs(system, at_rest)
    if loads.strains is not None:
        deformation = deformation + imposed_deformations(system, loads.strains)
    nodal = loads.nodal.copy()
    np.add.at(nodal, (system.ends[steps.bar], ALL, steps.case[:, None]), passed @ system.to_local[steps.bar])
    forces = unknowns.to_node_axes(nodal)
    refuse_spin(system, steps)
    if np.count_nonzero(unknowns.idle):
        loaded = unknowns.idle & (np.abs(forces) > 1e-10 * np.abs(forces).max(axis=0)).any(axis=1)
        if loaded.any():
            raise MechanismError(*unknowns.name(int(loaded.argmax())))
    return forces, deformation, passed


def refuse_spin(system: System, steps: BarLoads) -> None:
    if system.layout is SPACE:
        spun = steps.jumps[:, :, TWIST].any(axis=1) & ~system.joints[steps.bar].any(axis=1)
        if spun.any():
            raise MechanismError(system.node_names[system.ends[steps.bar[spun][0], 0]], "the twist of its hinged bar")


def settlements(unknowns: Unknowns, loads: Loads) -> np.ndarray | None:
    return None if loads.settlements is None else loads.settlements.reshape(len(unknowns.free), -1)


def resisting_forces(unknowns: Unknowns, basic: np.ndarray) -> np.ndarray:
    """Bᵀ q, summed at the nodes: (directions, case)."""
    at_ends = unknowns.compatibility.transpose(0, 2, 1) @ basic
    cases, count = basic.shape[2], len(unknowns.free)
    if cases == 1:
        return np.bincount(unknowns.of_bars.ravel(), at_ends.ravel(), count)[:, None]
    slots = unknowns.of_bars[:, :, None] * cases + np.arange(cases)
    return np.bincount(slots.ravel(), at_ends.ravel(), count * cases).reshape(count, cases)


def imbalance(unknowns: Unknowns, residual: np.ndarray, applied: np.ndarray) -> float:
    """The sum of the unbalanced forces at all nodes over the sum of the loads, for the worst case."""
    system = unknowns.system
    weight = np.empty(system.supports.shape)
    weight[:, : system.layout.translations], weight[:, system.layout.translations :] = system.length.max(), 1
    flat = weight.ravel()
    return float(((flat * unknowns.free) @ np.abs(residual) / (flat @ np.abs(applied) + 1e-300)).max())


def refuse_imbalance(error: float) -> None:
    if not error < _REFUSED_IMBALANCE:
        raise StructureError(
            f"the solution misses equilibrium by {error:.1e} of the load: the structure is close to a mechanism, or "
            "its stiffnesses differ too much. Check the supports, the hinges and the units"
        )
