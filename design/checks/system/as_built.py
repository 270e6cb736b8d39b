"""What is assumed about, or left unchecked in, members that are kinked, curved, sprung or slack."""

import itertools
import math
from collections.abc import Iterator

import numpy as np

from design.calc import Assumption, Finding, NotChecked, Text
from design.checks.common import topics
from design.structure import Topology
from fem.model import AXIAL

# The least kink that counts: between straight bars, and beside a curved one, whose first chord leaves its tangent.
_KINK, _KINK_AT_CURVE = math.radians(0.5), math.radians(2)
# Where more than two timbers are joined rigidly, only those that meet this flatly can be one kinked member.
_FLAT = math.radians(45)

_KINKED = Text(
    "timber is joined rigidly at an angle at {nodes}; the tension across the grain there, and any finger joint, are "
    "not checked",
    "Holz ist in {nodes} biegesteif abgewinkelt; der Querzug dort und ein etwaiger Keilzinkenstoß sind nicht "
    "nachgewiesen",
)
_CURVED_WALLS = Text(
    "curvature bends the flanges or walls across their width", "die Krümmung biegt die Flansche oder Wände quer"
)
_KINKED_FLANGE = Text(
    "where a flange changes its slope, it needs a stiffener", "am Knick eines Flansches ist eine Steife erforderlich"
)
_SPRINGS = Text(
    "Springs at the ends of timber members are taken as Kser, and count with Ku for strength. They creep like the "
    "timber, although EN 1995-1-1 doubles kdef for joints.",
    "Federn an den Enden von Holzstäben gelten als Kser und gehen mit Ku in die Tragfähigkeit ein. Sie kriechen wie "
    "das Holz, obwohl EN 1995-1-1 kdef für Verbindungen verdoppelt.",
)
_TIES = Text(
    "Members that act in tension only are not checked for buckling or deflection, and do not sag like cables.",
    "Reine Zugstäbe werden nicht auf Knicken oder Durchbiegung nachgewiesen und hängen nicht wie Seile durch.",
)


def stated_as_built(topology: Topology) -> Iterator[Finding]:
    structure = topology.structure
    timber = np.array([bar.material.kind == "timber" for bar in structure.bars])
    if kinks := [node for node in range(structure.entered_nodes) if _is_kink(topology, node, timber)]:
        yield NotChecked(
            topics.APEX_TENSION, "", _KINKED(nodes=", ".join(structure.system.node_names[n] for n in kinks))
        )
    for index, bar in enumerate(structure.bars):
        if bar.section.shape in ("I", "box") and structure.curved(index):
            yield NotChecked(topics.PLATE_BUCKLING, bar.member, _CURVED_WALLS)
        if bar.section.shape == "I" and bar.taper and bar.taper.corners(structure.length_of(bar.member)):
            yield NotChecked(topics.CONNECTIONS, bar.member, _KINKED_FLANGE)
    if (structure.system.sprung & timber).any():
        yield Assumption(_SPRINGS)
    if any(bar.acts == "tension" for bar in structure.bars):
        yield Assumption(_TIES)


def _is_kink(topology: Topology, node: int, timber: np.ndarray) -> bool:
    system = topology.system
    rigid = [end for end in topology.at_node[node] if timber[end[0]] and system.joints[end] == np.inf]
    for (a, end_a), (b, end_b) in itertools.combinations(rigid, 2):
        cosine = float(system.axes[a, AXIAL] @ system.axes[b, AXIAL]) * (1 if end_a != end_b else -1)
        angle = math.acos(min(max(cosine, -1.0), 1.0))
        least = _KINK_AT_CURVE if topology.structure.curved(a) or topology.structure.curved(b) else _KINK
        if angle > least and (angle < _FLAT or len(topology.at_node[node]) == 2):
            return True
    return False
