"""What holds for a structure as a whole: assumptions to state, and checks that are never made."""

from collections.abc import Iterable, Iterator

import numpy as np

from design.actions import Action
from design.calc import Assumption, Finding, NotChecked, Text
from design.checks.common import topics
from design.checks.system.as_built import stated_as_built
from design.structure import Structure, Topology
from design.structure.sideways import Sideways

_OUT_OF_PLANE = Text(
    "Out of its plane, the frame is taken as held by forks at {nodes}, and at no other node. By default those are the "
    "supports, hinges, meetings of three members and corners of 45° or more. A cantilever is clamped at its root.",
    "Aus der Ebene gelten von den Knoten nur {nodes} als gabelgelagert. Ohne weitere Angabe sind das Lager, "
    "Gelenke, Knoten mit drei Stäben und Ecken ab 45°. Kragarme sind an ihrem Ansatz eingespannt.",
    advice=Text(
        " [out_of_plane] and lateral_restraint change this.", " [out_of_plane] und lateral_restraint ändern das."
    ),
)
_CHANGED = Text(
    "Also held out of plane: {held}. Not held: {free}.",
    "Zusätzlich aus der Ebene gehalten: {held}. Nicht gehalten: {free}.",
)
_THROUGH_HINGES = Text(
    "A member that runs through a hinge which is not held is taken as continuous out of the plane.",
    "Ein Stab, der durch ein nicht gehaltenes Gelenk läuft, gilt aus der Ebene als durchlaufend.",
)
_FORKS = Text(
    "Members are held against twisting at supports and joints; a cantilever is clamped at its root.",
    "Die Stäbe sind an Lagern und Anschlüssen gabelgelagert; Kragarme sind an ihrem Ansatz eingespannt.",
)
_AS_ENTERED = Text(
    "The supports hold the member sideways and against twisting just as entered.",
    "Die Lager halten den Stab seitlich und gegen Verdrehen so, wie sie eingegeben sind.",
)
_IN_SPACE = Text(
    "Supports and joints hold only what their stiffness holds.",
    "Lager und Knoten halten nur entsprechend ihrer Steifigkeit.",
)
_PIN_ENDED = Text(
    "The connections of a pin-ended member keep its ends from twisting.",
    "Die Anschlüsse eines beidseitig gelenkigen Stabes verhindern das Verdrehen seiner Enden.",
)
_CONTINUOUS = Text(
    "A continuous lateral restraint holds the section against shifting and twisting, also where it hogs.",
    "Eine durchgehende seitliche Halterung verhindert Ausweichen und Verdrehen, auch bei negativen Momenten.",
)
_SPACED = Text(
    "Each lateral restraint without an edge is taken as a fork: it holds the section against shifting and twisting, "
    "also where it hogs.",
    "Jede seitliche Halterung ohne Angabe eines Randes gilt als Gabel: Sie verhindert Ausweichen und Verdrehen, auch "
    "bei negativen Momenten.",
)
_HELD_TO = Text(
    "Lateral restraints hold an upright member to its foot, as a braced wall does, a cantilever to its root, and any "
    "other member to the line between its ends.",
    "Seitliche Halterungen halten einen stehenden Stab wie eine ausgesteifte Wand gegen seinen Fuß, einen Kragarm "
    "gegen seinen Ansatz und jeden anderen Stab gegen die Verbindung seiner Enden.",
)
_CONNECTIONS = Text(
    "connections, bearing areas and anchorage, and the forces that stabilising puts into bracing",
    "Verbindungen, Auflagerflächen und Verankerungen sowie Stabilisierungskräfte in Aussteifungen",
)
_AROUND_JOINT = Text(
    "the strut's far end, the chord's bearing, and other loads on the chord",
    "das andere Strebenende, die Auflagerung des Gurts und weitere Lasten auf dem Gurt",
)
_BRACES = Text("the braces and the forces that they must hold", "die Halterungen und ihre Stabilisierungskräfte")
_STEEL_BEARING = Text(
    "load introduction into the steel at supports and under any point load",
    "Krafteinleitung in den Stahlträger an den Auflagern und unter Einzellasten",
)
_SAME_CATEGORY = Text(
    "{names} share a category but count as independent actions, so only one leads at a time. Loads from one source "
    "belong in one action.",
    "{names} gehören zur selben Kategorie, gelten aber als unabhängig, sodass jeweils nur eine leitet. Lasten gleichen "
    "Ursprungs gehören in eine Einwirkung.",
)
_ONE_ACTION = Text(
    "The imposed loads {names} count as one action: those that are present lead together, or accompany together, "
    "each with its own ψ.",
    "Die Nutzlasten {names} gelten als eine Einwirkung: Soweit vorhanden, leiten oder begleiten sie gemeinsam, jede "
    "mit ihrem eigenen ψ.",
)
_NOT_PATTERNED = Text(
    "The imposed load {name} acts on all its members and nodes at once. Loading only some of them can be worse.",
    "Die Nutzlast {name} wirkt auf allen ihren Stäben und Knoten zugleich. Eine Teilbelastung kann ungünstiger sein.",
    advice=Text(
        " pattern = true in [actions.{name}] tries that.", " pattern = true in [actions.{name}] untersucht sie."
    ),
)
_WHOLE_CURVE = Text(
    "The load {name} acts on the whole of the curved member {member}. A load on one half can be much worse.",
    "Die Last {name} wirkt auf dem ganzen gekrümmten Stab {member}. Eine halbseitige Last kann viel ungünstiger sein.",
    advice=Text(
        " Enter the member as two halves, and a pattern tries that.",
        " Den Stab in zwei Hälften eingeben; dann untersucht eine Laststellung das.",
    ),
)
_WHOLE_BED = Text(
    "The load {name} acts on the whole of the member {member}, which lies on a bed. A load on a part can be worse.",
    "Die Last {name} wirkt auf dem ganzen gebetteten Stab {member}. Eine Teilbelastung kann ungünstiger sein.",
    advice=Text(
        " Enter the member in pieces, and a pattern tries that.",
        " Den Stab in Stücken eingeben; dann untersucht eine Laststellung das.",
    ),
)
_OWN_CHECKS_ONLY = Text(
    "{material} has only the checks that the rule set registers for it; no other way of failing was looked at",
    "für {material} werden nur die im Regelwerk registrierten Nachweise geführt, keine weiteren",
)
_POLYGON = Text(
    "The torsion constant of a polygon is computed by finite elements, as a lower bound.",
    "Das Torsionsträgheitsmoment eines Polygons ist mit finiten Elementen als untere Schranke berechnet.",
)
_SKEW = Text(
    "A section with skew principal axes bends as if free to move sideways and buckles about its weakest axis. Its "
    "sideways deflection, and twisting from loads that miss its shear centre, are left out.",
    "Ein Querschnitt mit schiefen Hauptachsen biegt sich seitlich unbehindert und knickt um die schwächste Achse. "
    "Seitliche Durchbiegung und Torsion aus Lasten neben dem Schubmittelpunkt sind nicht erfasst.",
)


def stated(sideways: Sideways) -> Iterator[Finding]:
    topology, structure = sideways.topology, sideways.structure
    if structure.excerpt:
        yield NotChecked(topics.CONNECTIONS, "", _AROUND_JOINT)
    elif not structure.embedment:
        yield from _holds(sideways)
        yield from _connections(topology)
    if any(bar.lateral_restraint == "continuous" for bar in structure.bars):
        yield Assumption(_CONTINUOUS)
    if any(isinstance(bar.lateral_restraint, float) for bar in structure.bars):
        yield Assumption(_SPACED)
    if any(bar.section.shape == "polygon" for bar in structure.bars):
        yield Assumption(_POLYGON)
    if any(bar.section.skew for bar in structure.bars):
        yield Assumption(_SKEW)
    for bar in structure.bars:
        if bar.material.kind not in ("timber", "steel"):
            yield NotChecked(topics.OWN_MATERIAL, bar.member, _OWN_CHECKS_ONLY(material=bar.material.name))
    yield from structure.remarks
    yield from stated_as_built(topology)
    yield from _related_actions(structure)
    yield from _not_patterned(topology)
    yield from _loaded_as_a_whole(topology)


def _holds(sideways: Sideways) -> Iterator[Finding]:
    structure, single = sideways.structure, sideways.topology.single_run
    system = structure.system

    def listed(nodes: Iterable[int]) -> str:
        return ", ".join(system.node_names[node] for node in sorted(nodes)) or "–"

    if single:
        yield Assumption(_FORKS if structure.plane or sideways.forked_at_supports else _AS_ENTERED)
    elif structure.plane:
        yield Assumption(_OUT_OF_PLANE(nodes=listed(sideways.held)))
    else:
        yield Assumption(_IN_SPACE)
        if system.forks.any():
            yield Assumption(_PIN_ENDED)
        if any(bar.lateral_restraint != "supports" for bar in structure.bars):
            yield Assumption(_HELD_TO)
    if structure.held or structure.loose:
        yield Assumption(_CHANGED(held=listed(structure.held), free=listed(structure.loose)))
    if (np.isin(system.ends, list(structure.loose)) & (system.joints < np.inf)).any():
        yield Assumption(_THROUGH_HINGES)


def _connections(topology: Topology) -> Iterator[Finding]:
    """The supports of a single column or a single level beam have findings of their own."""
    structure, line = topology.structure, topology.lines[0]
    spliced = len({(bar.section, bar.material) for bar in structure.bars}) > 1
    if topology.foot:
        if structure.system.supports[list(line.nodes[1:-1])].any():
            yield NotChecked(topics.CONNECTIONS, "", _BRACES)
        if spliced:
            yield NotChecked(topics.CONNECTIONS, "", _CONNECTIONS)
    elif topology.single_run and not spliced and all(map(structure.level, line.bars)):
        if structure.bars[0].material.kind != "timber":
            yield NotChecked(topics.BEARING, "", _STEEL_BEARING)
    else:
        yield NotChecked(topics.CONNECTIONS, "", _CONNECTIONS)


def _related_actions(structure: Structure) -> Iterator[Finding]:
    for scenario in structure.scenarios or [[action.name for action in structure.actions]]:
        related: dict[str, list[Action]] = {}
        for action in structure.actions:
            if action.variable and action.name in scenario and not action.moves:
                related.setdefault("imposed" if action.imposed else action.category, []).append(action)
        for same in related.values():
            if len({action.exclusive or action for action in same}) > 1:
                said = _ONE_ACTION if same[0].imposed else _SAME_CATEGORY
                yield Assumption(said(names=", ".join(action.name for action in same)))


def _not_patterned(topology: Topology) -> Iterator[Finding]:
    """A pattern switches whole members and nodes, so it needs two that are loaded, and more than a single span."""
    structure, loads = topology.structure, topology.structure.loads
    if len(structure.members) == 1 or len(topology.between_joints) == 1:
        return
    whole = {action.name for action in structure.actions if action.imposed and not action.pattern and not action.moves}
    for case, unit in enumerate(structure.units):
        if unit.action in whole:
            members = {structure.bars[bar].member for bar in loads.on_bars.bar[loads.on_bars.case == case]}
            if len(members) + loads.nodal[..., case].any(axis=1).sum() > 1:
                yield Assumption(_NOT_PATTERNED(name=unit.action))


def _loaded_as_a_whole(topology: Topology) -> Iterator[Finding]:
    """No pattern parts a member, so one that is curved or on a bed from joint to joint never has half its load."""
    structure, on_bars = topology.structure, topology.structure.loads.on_bars
    free = {action.name for action in structure.actions if (action.imposed or action.pattern) and not action.moves}
    for span in topology.between_joints:
        on_bed = structure.system.bedding[span.bars[0]].any() and not structure.embedment
        said = _WHOLE_CURVE if structure.curved(span.bars[0]) else _WHOLE_BED if on_bed else None
        if said and len({structure.bars[bar].member for bar in span.bars}) == 1:
            acting = (structure.units[case].action for case in on_bars.case[np.isin(on_bars.bar, span.bars)].tolist())
            for name in sorted(free.intersection(acting)):
                yield Assumption(said(name=name, member=structure.bars[span.bars[0]].member))
