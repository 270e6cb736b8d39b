"""The drawings of a checked model."""

import numpy as np
from matplotlib.figure import Figure

from design.calc import Language, Text
from design.demand import FORCES
from design.structure import Topology
from stabwerk.base import SITUATIONS, composed, language
from stabwerk.output.plots.canvas import Drawing, first_of
from stabwerk.output.plots.details import charred_drawing, foundation_drawing, joint_drawing
from stabwerk.output.plots.diagrams import diagram, utilisation_drawing
from stabwerk.output.plots.heating import heating_drawing
from stabwerk.output.plots.loads import load_drawing
from stabwerk.output.plots.mast import mast_drawing, pressure_drawings
from stabwerk.output.plots.page import compose
from stabwerk.output.plots.results import mode_drawings
from stabwerk.output.plots.system import name_drawings, system_drawing
from stabwerk.output.plots.view import FOR_DIAGRAMS, WHOLE_PAGE, View
from stabwerk.results import Calculation, Envelope

_UTILISATION = Text("Utilisation", "Ausnutzung")
_CHARACTERISTIC = Text(", characteristic", ", charakteristisch")
_ON_SPRINGS = Text("on springs", "gebettet")
_HOTTEST = Text(", hottest {most} of {count}", ", heißeste {most} von {count}")
_ONLY_GOVERNING = Text(
    "The other actions govern no check.", "Die übrigen Einwirkungen sind in keinem Nachweis maßgebend."
)
_MOST_DETAILS, _MOST_ACTIONS = 6, 10


def figures(calculation: Calculation, lang: str) -> dict[str, Figure]:
    groups = drawings(calculation, language(lang))
    return {name: compose(group, lined_up(calculation, name)) for name, group in groups.items()}


def overview(calculation: Calculation, lang: str) -> Figure:
    groups = drawings(calculation, language(lang))
    for name, (first, *_) in groups.items():
        first.starts_row = True
        if name.startswith("forces") and "serviceability" not in name:
            said = [SITUATIONS[name.split()[1]], *[_ON_SPRINGS] * name.endswith("springs")]
            first.title = f"{', '.join(text.say(language(lang)) for text in said)}: {first.title}"
    return compose([drawing for group in groups.values() for drawing in group])


def lined_up(calculation: Calculation, name: str) -> bool:
    """Whether the drawings of that group show one straight member, so that they belong on common axes."""
    return name.split()[0] in ("loads", "forces", "modes") and Topology(calculation.structure).single_run


def drawings(calculation: Calculation, lang: Language) -> dict[str, list[Drawing]]:
    structure, mast = calculation.structure, calculation.mast
    view, large = View(structure), View(structure, WHOLE_PAGE)
    details = _joints(calculation, lang)
    if structure.excerpt:
        groups = {"system": details}
    else:
        system = (
            [mast_drawing(mast, lang), foundation_drawing(mast, lang)]
            if mast
            else [system_drawing(large, calculation.description.own_names, lang)]
        )
        groups = {"system": system, "names": name_drawings(large, lang), "loads": [], "joints": details}
        pictured, left_out = _pictured(calculation)
        for action in pictured:
            loads = structure.loads.combined(
                [action], np.array([[float(unit.action == action) for unit in structure.units]])
            )
            groups["loads"].append(load_drawing(view, loads, composed(action, lang), lang))
        if left_out:
            groups["loads"].append(Drawing())
            groups["loads"][-1].label(_ONLY_GOVERNING.say(lang), (0, 0), (1, 0))
        for name, envelope in calculation.envelopes.items():
            # In a single member, the forces in fire are no news beside the checks' own figures.
            if name != "fire" or len(structure.members) > 1:
                groups[f"forces {name}"] = _diagrams(envelope, name == "serviceability", lang)
        if shapes := calculation.modes(3 if view.upright else 1 if view.crowded else 2):
            groups["modes"] = mode_drawings(view, shapes, lang)
    if not view.single_run:
        worst: dict[str, float] = {}
        for check in calculation.outcome.checks:
            if check.counts:
                worst[check.member] = max(worst.get(check.member, 0), min(check.severity, 99))
        groups["utilisation"] = [utilisation_drawing(large, _UTILISATION.say(lang), worst, lang)]
    if mast:
        groups["ground"] = pressure_drawings(mast, lang)
    groups["fire"] = _in_fire(calculation, lang)
    return {name: group for name, group in groups.items() if group}


def side_drawings(calculation: Calculation, lang: Language) -> list[Drawing]:
    """Those that do not show the whole structure."""
    ground = pressure_drawings(calculation.mast, lang) if calculation.mast else []
    return [*ground, *_in_fire(calculation, lang), *_joints(calculation, lang)]


def _joints(calculation: Calculation, lang: Language) -> list[Drawing]:
    structure = calculation.structure
    joints = {(j.type, round(j.angle, 3), j.depths, j.heel_lengths): j for j in reversed(structure.joints)}
    drawn, rest = first_of(list(joints.values()), _MOST_DETAILS, lang)
    return [
        joint_drawing(joint, structure.bars[joint.strut].section.h, "" if joint.chord is None else joint.name, lang)
        for joint in drawn
    ] + rest


def _in_fire(calculation: Calculation, lang: Language) -> list[Drawing]:
    bars = calculation.structure.bars
    burnt = {(bars[bar].section, rest) for bar, rest in calculation.residual_sections.items() if bars[bar].fire}
    ordered, others = first_of(sorted(burnt, key=lambda pair: (pair[0].name, pair[1].shape.area)), _MOST_DETAILS, lang)
    charred = [charred_drawing(section, left, composed(section.name, lang), lang) for section, left in ordered]
    return [*charred, *others, *([_heating(calculation, lang)] if calculation.heatings else [])]


def _pictured(calculation: Calculation) -> tuple[list[str], bool]:
    """The actions to draw, and whether others are left out: of many, those that govern no check."""
    structure = calculation.structure
    moving = {action.name for action in structure.actions if action.moves}
    every = list(dict.fromkeys(unit.action for unit in structure.units if unit.action not in moving))
    if len(every) <= _MOST_ACTIONS:
        return every, False
    loadings = (zip(structure.units, check.loading.factors, strict=False) for check in calculation.outcome.checks)
    governing = {unit.action for loading in loadings for unit, factor in loading if factor}
    return [action for action in every if action in governing], not governing.issuperset(every)


def _heating(calculation: Calculation, lang: Language) -> Drawing:
    """Of many curves, the hottest."""
    bars, check = calculation.structure.bars, calculation.fire_check
    curves = dict.fromkeys(
        (composed(bars[index].section.name, lang), heating, fire.duration)
        for index, heating in calculation.heatings.items()
        if (fire := bars[index].fire)
    )
    hottest = sorted(curves, key=lambda curve: -curve[1].temperature(curve[2]))[:_MOST_DETAILS]
    drawing = heating_drawing(hottest, check.values.get("theta_cr") if check else None, lang)
    if len(hottest) < len(curves):
        drawing.title += _HOTTEST(most=len(hottest), count=len(curves)).say(lang)
    return drawing


def _diagrams(envelope: Envelope, deflections: bool, lang: Language) -> list[Drawing]:
    view, note = View(envelope.structure, FOR_DIAGRAMS), _CHARACTERISTIC.say(lang) if deflections else ""
    found = (
        diagram(view, name, envelope.curves(name), envelope.low, envelope.high, lang, note, least=0.005)
        for name in (("w", "v") if deflections else FORCES)
    )
    return [drawing for drawing in found if drawing]
