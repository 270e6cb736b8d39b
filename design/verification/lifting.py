"""A part that acts one way holds only while it has a force. First order does not settle that.

Second order can take the force away, and so can a compressed member that buckles off its hold.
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
_STILL_HOLDS = Text(
    "{node} has lifted off under {combination}, but still takes {forces}; that needs a guide, which is not checked",
    "{node} hat unter {combination} abgehoben, nimmt aber weiter {forces} auf; die dafür nötige Führung ist nicht "
    "nachgewiesen",
)
_STILL_STEADIES = Text(
    "{node} has lifted off under {combination}, but is still taken to hold in its other directions; that needs a "
    "guide, which is not checked",
    "{node} hat unter {combination} abgehoben, gilt in den übrigen Richtungen aber weiter als gehalten; die dafür "
    "nötige Führung ist nicht nachgewiesen",
)


def wrong_way(system: System, solved: Demand) -> np.ndarray:
    """(combinations, bars and then nodes): by how much such a part of the `system` would act the wrong way, in the
    worst state of `solved`. A tie that only a lean tautens is left to the opposite lean."""
    assert system.contact
    first, solution, up, bars = solved.first_order, solved.solution, upwards(system), len(system.length)
    noise = _NOISE * np.abs(first.combinations.high) @ first.force_scale[:, None]
    acts, beds = system.contact.acts, system.contact.bed_lifts
    forces = {bars + node: constant(solution.reactions[:, node] @ up[node]) for node in solved.structure.lifting}
    for quantity, parts, factor in (("N", acts != 0, acts), ("w", beds, system.bedding.max(axis=1))):
        if parts.any():
            curves = curves_of(solution, quantity).times(factor)
            forces |= {bar: curves.of_bar(bar) for bar in np.flatnonzero(parts).tolist()}
    least = np.zeros((len(noise), bars + len(up)))
    for part, force in forces.items():
        states = solved.states(force, few=0, exhaustive=False)
        np.minimum.at(least[:, part], states.combination, force.combined(states.weights).least_and_greatest()[0])
    least[:, :bars] *= (acts <= 0) | (first.combinations.high @ carried(system, first.solution)[:, :bars] > noise)
    return np.where(least < -noise, -least, 0)


def relieved(system: System, loads: Loads, part: int, by: float) -> Loads:
    """The one case, with loads on the nodes that take this force off a bar or a support."""
    assert system.contact
    nodal, bars = loads.nodal.copy(), len(system.length)
    if part < bars:
        pull = by * system.contact.acts[part] * system.to_local[part, AXIAL]
        nodal[system.ends[part], :, 0] += [pull, -pull]
    else:
        nodal[part - bars, :, 0] += by * upwards(system)[part - bars]
    return replace(loads, nodal=nodal)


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


def lifted_but_holding(whole: Demand) -> Iterator[NotChecked]:
    """A support lifts only along its Z. In its other directions it goes on holding. Each case is one state."""
    system, layout = whole.structure.system, whole.structure.system.layout
    for node in whole.structure.lifting:
        reactions = whole.solution.reactions[:, node]
        acting = np.abs(reactions) > _NOISE * whole.force_scale[:, None]
        lifted = np.abs(reactions @ upwards(system)[node]) <= _NOISE * whole.force_scale
        if (holding := lifted & acting.any(axis=1)).any():
            row = int((np.abs(reactions).max(axis=1) * holding).argmax())
            forces = ", ".join(
                f"{abs(reactions[row, direction]):.2f} {'kN' if direction < layout.translations else 'kNm'}"
                for direction in np.flatnonzero(acting[row]).tolist()
            )
            said = _STILL_HOLDS(node=system.node_names[node], combination=whole.combinations.names[row], forces=forces)
            yield NotChecked(topics.ANCHORAGE, "", said)
        elif lifted.any() and np.count_nonzero(system.supports[node]) > 1:
            combination = whole.combinations.names[int(lifted.argmax())]
            yield NotChecked(
                topics.ANCHORAGE, "", _STILL_STEADIES(node=system.node_names[node], combination=combination)
            )
