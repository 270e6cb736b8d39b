"""A support that takes no tension holds only while it is pressed. First order does not tell that for certain.

Second order can take the pressure away, and so can a compressed member that buckles off its support.
"""

from collections.abc import Iterator

import numpy as np

from design.calc import NotChecked, Text
from design.checks.common import topics
from design.demand import Demand, constant
from design.verification.second_order import SENSITIVE
from fem.model import AXIAL, SLOPE_Z
from fem.solvers import upwards

# The compressed members at a support lean off it by this angle: N / 100 at a splice (EN 1993-1-1, 5.3.3(4)).
_KINK = 1 / 200
# A pull below this share of the forces is rounding.
_NOISE = 1e-6

_ON_A_BED = Text(
    "it is compressed on a bed that takes no tension; whether it buckles off that bed is not checked",
    "der Stab ist auf einer Bettung ohne Zug gedrückt; ob er von ihr abhebt und ausknickt, ist nicht nachgewiesen",
)


def uplift(solved: Demand) -> np.ndarray:
    """(combinations, nodes): where such a support would pull, the pressure that it loses against first order."""
    linear = solved.first_order
    system, factors = linear.structure.system, linear.combinations.high
    lost, noise = np.zeros((len(factors), len(system.supports))), _NOISE * np.abs(factors) @ linear.force_scale
    for node in (node for node in linear.structure.lifting if system.supports[node, system.layout.up]):
        up = upwards(system)[node]
        first, second = (one.solution.reactions[:, node] @ up for one in (linear, solved))
        least = factors @ first - _of_kink(linear, node, up)
        states = solved.states(constant(second), few=0, exhaustive=False)
        np.minimum.at(least, states.combination, states.weights @ second)
        lost[:, node] = np.where(least < -noise, factors @ first - least, 0)
    return lost


def _of_kink(linear: Demand, node: int, up: np.ndarray) -> np.ndarray:
    """By combination, the force with which it lifts the node."""
    system, (bar, end) = linear.structure.system, np.array(linear.topology.at_node[node]).T
    compression = (-linear.combinations.high @ linear.curves("N").ends()[:, bar, end]).clip(min=0)
    return _KINK * compression @ np.sqrt((1 - (system.to_local[bar, AXIAL] @ up) ** 2).clip(min=0))


def on_lifting_beds(whole: Demand) -> Iterator[NotChecked]:
    """The members on such a bed that would be sensitive to their compression without it. Each case is one state."""
    system = whole.structure.system
    assert system.contact
    for bar in np.flatnonzero(system.contact.bed_lifts).tolist():
        line = whole.topology.line_of[bar]
        euler = np.pi**2 * system.rigidity[bar, SLOPE_Z] / (line.places[-1] - line.places[0]) ** 2
        if -whole.curves("N").of_bar(bar).least_and_greatest()[0].min() > euler / SENSITIVE:
            yield NotChecked(topics.SYSTEM_STABILITY, whole.structure.bars[bar].member, _ON_A_BED)
