"""A support, a bed or a strut that takes no tension holds only while it is pressed. First order does not settle that.

Second order can take the pressure away, and so can a compressed member that buckles off its hold.
"""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design.calc import NotChecked, Text
from design.checks.common import topics
from design.demand import Demand, constant
from design.structure import Topology
from design.verification.second_order import SENSITIVE
from fem.curves import Curves
from fem.model import AXIAL, SLOPE_Z, Loads, System
from fem.solvers import Settled, carried, curves_of, force_scale, solve, upwards

# The compressed members at a joint lean off their hold by this angle: N / 100 at a splice (EN 1993-1-1, 5.3.3(4)).
_KINK = 1 / 200
# A pull below this share of the forces is rounding.
_NOISE = 1e-6

_ON_A_BED = Text(
    "it is compressed on a bed that takes no tension; whether it buckles off that bed is not checked",
    "der Stab ist auf einer Bettung ohne Zug gedrückt; ob er von ihr abhebt und ausknickt, ist nicht nachgewiesen",
)


def pulled_in_second_order(system: System, solved: Demand) -> np.ndarray:
    """By combination, whether such a part of the `system` would pull in some state of `solved`."""
    assert system.contact
    first, solution, up = solved.first_order, solved.solution, upwards(system)
    noise = _NOISE * np.abs(first.combinations.high) @ first.force_scale
    struts, beds = np.flatnonzero(system.contact.acts < 0), np.flatnonzero(system.contact.bed_lifts)
    pressures = [constant(solution.reactions[:, node] @ up[node]) for node in solved.structure.lifting]
    for quantity, bars, factor in (
        ("N", struts, -np.ones(len(system.length))),
        ("w", beds, system.bedding.max(axis=1)),
    ):
        if len(bars):
            pressures += map(curves_of(solution, quantity).times(factor).of_bar, bars.tolist())
    least = np.zeros(len(noise))
    for pressure in pressures:
        states = solved.states(pressure, few=0, exhaustive=False)
        np.minimum.at(least, states.combination, pressure.combined(states.weights).least_and_greatest()[0])
    return least < -noise


def lifting_kinks(topology: Topology, found: Settled, loads: Loads) -> Iterator[np.ndarray]:
    """The loads on the nodes of each kink that would lift a support or a strut as the structure stands, and then those
    of all such kinks together, but for those at a member's free end."""
    system = topology.system
    assert system.contact
    struts, lifts = system.contact.acts < 0, ~np.isnan(system.contact.gaps)
    pressed = np.append(struts, lifts) & ~found.idle
    if not pressed.any():
        return
    shifts = np.vstack([upwards(system)[lifts], *[np.eye(system.layout.size)[system.layout.up]] * int(struts.any())])
    noise, axial = _NOISE * force_scale(found.solution)[0], curves_of(found.solution, "N")
    unkinked = carried(system, found.solution)
    for shift in np.unique(shifts.round(9), axis=0):
        kinks, inner = _kinks(topology, axial, shift, noise)
        if not len(inner):
            continue
        cases = replace(loads.combined([""] * len(inner), np.zeros((len(inner), 1))), nodal=kinks)
        pressure = unkinked + carried(system, solve(found.linear, cases))
        pulls = (pressure[:, pressed] < -noise).any(axis=1)
        yield from kinks.transpose(2, 0, 1)[pulls]
        if (pulls & inner).sum() > 1:
            yield kinks[..., pulls & inner].sum(axis=2)


def _kinks(topology: Topology, axial: Curves, shift: np.ndarray, noise: float) -> tuple[np.ndarray, np.ndarray]:
    """The loads (nodes, direction, kinks) as each joint of compressed members shifts, and if several meet there."""
    system, compression = topology.system, -axial.ends()[0].mean(axis=1)
    forces: dict[int, list[tuple[int, np.ndarray]]] = {}
    for span in topology.between_joints:
        along = system.to_local[span.bars[0], AXIAL]
        force = _KINK * max(compression[list(span.bars)].max(), 0) * (shift - along * (along @ shift))
        for node, other in (span.ends, span.ends[::-1]) if np.abs(force).max() > noise else ():
            forces.setdefault(node, []).append((other, force))
    loads = np.zeros((*system.supports.shape, len(forces)))
    for case, (node, pairs) in enumerate(forces.items()):
        for other, force in pairs:
            loads[[node, other], :, case] += [force, -force]
    return loads, np.array([len(pairs) > 1 for pairs in forces.values()], dtype=bool)


def on_lifting_beds(whole: Demand) -> Iterator[NotChecked]:
    """The members on such a bed that would be sensitive to their compression without it. Each case is one state."""
    system = whole.structure.system
    assert system.contact
    for bar in np.flatnonzero(system.contact.bed_lifts).tolist():
        line = whole.topology.line_of[bar]
        euler = np.pi**2 * system.rigidity[bar, SLOPE_Z] / (line.places[-1] - line.places[0]) ** 2
        if -whole.curves("N").of_bar(bar).least_and_greatest()[0].min() > euler / SENSITIVE:
            yield NotChecked(topics.SYSTEM_STABILITY, whole.structure.bars[bar].member, _ON_A_BED)
