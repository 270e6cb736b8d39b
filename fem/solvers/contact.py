"""Members and supports that act in one direction only. One load case at a time.

A slack member or a lifted support keeps a trace of its stiffness. So ties that are all slack are no mechanism, and the
structure sways until one of them is taut if a load needs that.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np

from fem import SlackError, StructureError
from fem.model import AXIAL, SAG, STRETCH, Loads, System, support_axes
from fem.solvers.solution import Solution, curves_of, force_scale

TRACE = 1e-9
# Of the largest force: what counts as none, and what a trace of stiffness may carry.
_NOTHING, _LEAK = 1e-7, 1e-4
# A settlement or a change of temperature may cause no force but rounding. The largest force then counts as this share
# of what it would cause in a restrained bar.
_IMPOSED = 1e-4
# After so many rounds, one member or support changes at a time, which ends any cycle.
_ALL_AT_ONCE, _MOST_ROUNDS = 12, 200


@dataclass(frozen=True, eq=False)
class Settled:
    """`system` is linear but for its beds. `slack` marks the bars, and `lifted` the nodes, that do not act."""

    system: System
    solution: Solution
    slack: np.ndarray
    lifted: np.ndarray

    @property
    def idle(self) -> np.ndarray:
        """The bars and then the nodes that do not act."""
        return np.append(self.slack, self.lifted)

    @property
    def linear(self) -> System:
        """With its beds only where they are pressed."""
        if not self.system.contact:
            return self.system
        lifts, w = self.system.contact.bed_lifts, curves_of(self.solution, "w")
        return replace(self.system, contact=None, bedded=lambda bar, x: ~(lifts[bar] & (w.at(bar, x)[0] < 0)))

    def with_stiffness_of(self, system: System) -> "Settled":
        """The same parts act in that `system`."""
        return replace(self, system=_acting(system, self.slack, self.lifted))


def settled(
    system: System, loads: Loads, solve: Callable[[System, Loads], Solution], idle: np.ndarray | None = None
) -> Settled:
    """`idle` marks the bars and then the nodes that are first taken not to act."""
    contact, bars, name = system.contact, len(system.length), loads.cases[0]
    assert contact
    idle = np.append(np.zeros(bars, dtype=bool), contact.gaps > 0) if idle is None else idle
    loads = with_gaps(system, loads)
    least = max(_IMPOSED * _if_restrained(system, loads), 1e-300)
    before, failed = idle, set()
    for count in range(_MOST_ROUNDS):
        acting = _acting(system, idle[:bars], idle[bars:])
        try:
            solution = solve(acting, loads)
        except StructureError:
            # In second order a trace holds nothing. A structure that rocks off one part may land on those it had left.
            if idle.tobytes() in failed or not ((idle & before).any() and (idle & ~before).any()):
                raise
            failed.add(idle.tobytes())
            before = idle = idle & ~before
            continue
        forces, scale = carried(system, solution)[0], max(float(force_scale(solution)[0]), least)
        # A trace of stiffness tells which way an idle part moves. Scaled up, it is the force that it would take.
        wrong = np.where(idle, forces / TRACE, -forces) / scale
        if not (wrong > _NOTHING).any():
            _refuse_leaks(system, name, idle * -forces / scale, solution.displacements[0])
            reactions = solution.reactions - _lifted_reactions(system, solution, idle[bars:])
            return Settled(acting, replace(solution, reactions=reactions), idle[:bars], idle[bars:])
        switched = wrong > _NOTHING if count < _ALL_AT_ONCE else np.arange(len(idle)) == (wrong > _NOTHING).argmax()
        before, idle = idle, idle ^ switched
    raise StructureError(f"{name}: the members and supports that act one way find no state in which they settle")


def nudged(system: System, loads: Loads, axis: int, share: float) -> Loads:
    """The one case with a side load along X or Y, which is that share of each downward load."""
    layout, steps = system.layout, loads.on_bars
    nodal, axes = loads.nodal.copy(), system.to_local[steps.bar][..., : layout.translations]
    nodal[:, axis] -= share * nodal[:, layout.up]
    down = -np.einsum("sjc,sc->sj", steps.jumps, axes[..., layout.up])
    jumps = steps.jumps + share * down[..., None] * axes[:, None, :, axis]
    return replace(loads, nodal=nodal, on_bars=replace(steps, jumps=jumps))


def _if_restrained(system: System, loads: Loads) -> float:
    """Roughly, the axial force in a typical bar that had to take the greatest imposed deformation."""
    moves = [0.0] if loads.settlements is None else [np.abs(loads.settlements).max()]
    if loads.strains is not None:
        strains, length = np.abs(loads.strains[..., 0]), system.length
        moves += [(strains[:, STRETCH] * length).max(), (strains[:, SAG] * length**2 / 8).max()]
    return float(max(moves) * np.median(system.rigidity[:, AXIAL] / system.length))


def _acting(system: System, slack: np.ndarray, lifted: np.ndarray) -> System:
    assert system.contact
    rigidity, supports, up = system.rigidity.copy(), system.supports.copy(), system.layout.up
    rigidity[slack, AXIAL] *= TRACE
    supports[lifted, up] = TRACE * np.minimum(
        supports[lifted, up], (system.rigidity[:, 2] / system.length.sum() ** 3).min()
    )
    lifts = replace(system.contact, acts=0 * system.contact.acts, gaps=np.nan * system.contact.gaps)
    return replace(system, rigidity=rigidity, supports=supports, contact=lifts if lifts.bed_lifts.any() else None)


def with_gaps(system: System, loads: Loads) -> Loads:
    """A support with a gap has settled by that much."""
    assert system.contact
    if not (gaps := np.nan_to_num(system.contact.gaps)).any():
        return loads
    settlements = np.zeros(loads.nodal.shape) if loads.settlements is None else loads.settlements.copy()
    settlements[:, system.layout.up] -= gaps[:, None]
    return replace(loads, settlements=settlements)


def carried(system: System, solution: Solution) -> np.ndarray:
    """(cases, bars and then nodes): the force in the direction in which it can act; 0 if it acts both ways."""
    assert system.contact
    mean = curves_of(solution, "N").totals() / system.length
    pressing = np.vecdot(solution.reactions, upwards(system))
    return np.hstack([mean * system.contact.acts, pressing * ~np.isnan(system.contact.gaps)])


def upwards(system: System) -> np.ndarray:
    """(nodes, direction): that in which a support lifts."""
    return support_axes(system.angles, system.layout.size)[:, :, system.layout.up]


def _lifted_reactions(system: System, solution: Solution, lifted: np.ndarray) -> np.ndarray:
    up = upwards(system)
    return (np.vecdot(solution.reactions[0], up) * lifted)[:, None] * up


def _refuse_leaks(system: System, name: str, leaks: np.ndarray, motion: np.ndarray) -> None:
    if leaks.max() > _LEAK:
        place, bars = int(leaks.argmax()), len(system.length)
        what = (
            f"member {system.bar_names[place]} goes slack"
            if place < bars
            else f"node {system.node_names[place - bars]} lifts off"
        )
        raise SlackError(f"{name}: {what}, and then nothing carries the load; add a tie, a support or weight", motion)
