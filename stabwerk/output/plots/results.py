"""The figures of `analyse`, `buckle` and `vibrate`."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
from matplotlib.figure import Figure

from design.calc import Language, Text
from design.demand import FORCES
from design.structure import Structure
from fem.curves import Curves
from fem.solvers import Shapes, Solution, curves_of
from stabwerk.base import composed, figure, language
from stabwerk.output.plots.canvas import Drawing, first_of
from stabwerk.output.plots.diagrams import deformed, diagram
from stabwerk.output.plots.loads import load_drawing
from stabwerk.output.plots.page import compose
from stabwerk.output.plots.sideways import sideways_mode
from stabwerk.output.plots.system import system_drawing
from stabwerk.output.plots.view import View

_LOADS = Text("{case}: loads", "{case}: Lasten")
_SHAPE = Text("{case}: deflected", "{case}: Verformung")
_MODE = Text("mode {number}{axis}: αcr = {factor}", "Eigenform {number}{axis}: αcr = {factor}")
_ABOUT = Text(" about {axis}", " um {axis}")
_SIDEWAYS = Text("{case}, in space: αcr = {factor}", "{case}, räumlich: αcr = {factor}")
_STABLE = Text("{case}: no buckling", "{case}: kein Ausweichen")
_NATURAL = Text("{case}, mode {number}: {frequency} Hz", "{case}, Eigenform {number}: {frequency} Hz")
_NO_MASS = Text("{case}: no mass", "{case}: keine Masse")
_MOST_CASES = 12


def analysis_figure(
    structure: Structure, solution: Solution, cases: Sequence[int], own_names: bool, lang: str
) -> Figure:
    tongue, view = language(lang), View(structure)
    drawings = [system_drawing(view, own_names, tongue, "System")]
    deflections = curves_of(solution, "w"), curves_of(solution, "v")
    drawn, rest = first_of(cases, _MOST_CASES, tongue)
    for case in drawn:
        name, row = composed(solution.cases[case], tongue), np.eye(len(solution.cases))[case : case + 1]
        loads = structure.loads.combined([name], row)
        if structure.embedment:
            loads = replace(loads, on_bars=loads.on_bars.select(loads.on_bars.bar == 0))
        drawings.append(load_drawing(view, loads, _LOADS(case=name).say(tongue), tongue))
        for quantity in (*FORCES, "w", "v"):
            if drawing := diagram(view, quantity, curves_of(solution, quantity), row, row, tongue):
                drawing.title = f"{name}: {drawing.title}"
                drawings.append(drawing)
        if not view.single_run:
            drawings.append(
                deformed(view, _SHAPE(case=name).say(tongue), solution.displacements[case], deflections, case)
            )
    return compose(drawings + rest, aligned=view.single_run)


def modes_figure(structure: Structure, shapes: Mapping[str, tuple[Shapes, Shapes | None]], lang: str) -> Figure:
    """Each case has its flexural modes, and those under all forces."""
    tongue, view, oblique = language(lang), View(structure), View(structure, oblique=True)
    drawings = []
    drawn, rest = first_of(list(shapes.items()), _MOST_CASES, tongue)
    for name, (flexural, in_space) in drawn:
        own = mode_drawings(view if structure.plane or view.single_run else oblique, flexural, tongue, f"{name}, ")
        for index, factor in enumerate(in_space.factors[:6].tolist() if in_space else ()):
            if in_space and (structure.plane or not np.isclose(factor, flexural.factors, rtol=0.01).any()):
                title = _SIDEWAYS(case=name, factor=figure(factor, tongue)).say(tongue)
                own.append(sideways_mode(oblique, title, in_space, index))
        drawings += own or [view.skeleton(_STABLE(case=name).say(tongue))]
    return compose(drawings + rest, aligned=view.single_run)


def vibration_figure(
    structure: Structure, modes: Mapping[str, tuple[np.ndarray, np.ndarray, tuple[Curves, ...]]], lang: str
) -> Figure:
    """Each case has its frequencies, and the nodes' displacements and the bars' deflections in its modes."""
    tongue, view, drawings = language(lang), View(structure), []
    view = view if structure.plane or view.single_run else View(structure, oblique=True)
    drawn, rest = first_of(list(modes.items()), _MOST_CASES, tongue)
    for name, (frequencies, moved, deflections) in drawn:
        for index, frequency in enumerate(frequencies[:6].tolist()):
            title = _NATURAL(case=name, number=index + 1, frequency=figure(frequency, tongue)).say(tongue)
            drawings.append(deformed(view, title, moved[index], deflections, index))
        if not len(frequencies):
            drawings.append(view.skeleton(_NO_MASS(case=name).say(tongue)))
    return compose(drawings + rest, aligned=view.single_run)


def mode_drawings(view: View, shapes: Shapes, lang: Language, prefix: str = "") -> list[Drawing]:
    drawings = []
    for index, factor in enumerate(shapes.factors[:6].tolist()):
        sizes = [np.abs(curves.sampled(np.linspace(0, 1, 9))[index]).max() for curves in shapes.deflections]
        axis = _ABOUT(axis="yz"[int(np.argmax(sizes))]) if view.flat and len(sizes) > 1 else ""
        title = prefix + _MODE(number=index + 1, axis=axis, factor=figure(factor, lang)).say(lang)
        drawings.append(deformed(view, title, shapes.displacements[index], shapes.deflections, index))
    return drawings
