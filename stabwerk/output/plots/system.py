"""The system with its supports, hinges, names and dimensions."""

import itertools

import numpy as np

from design.calc import Language, Text
from design.structure.sideways import Sideways
from fem.model import AXIAL, BEND_Z
from stabwerk.base import fixed, member_name
from stabwerk.output.plots.canvas import BLUE, GREY, Drawing
from stabwerk.output.plots.outlines import add_outlines
from stabwerk.output.plots.view import View

_MOST_NAMED = 80
_MEMBERS = Text("Members", "Stäbe")
_HELD_IN_Y = Text("held in y", "in y gehalten")
_HELD_SIDEWAYS = Text("held out of the plane", "aus der Ebene gehalten")


def system_drawing(view: View, own_names: bool, lang: Language, title: str = "") -> Drawing:
    structure = view.structure
    drawing = view.skeleton(title)
    add_outlines(drawing, view, level_edge=view.single_run and not view.upright)
    add_supports(drawing, view, lang)
    spaced = any(bar.restraint_spacing for bar in structure.bars)
    if structure.plane and (spaced or not view.single_run) and any(bar.section.I_z for bar in structure.bars):
        _held_nodes(drawing, view, lang)
    (_dimensions if view.flat else _dimensions_in_space)(drawing, view, lang)
    plain = view.single_run and (view.upright or structure.level(0))
    if (own_names or not plain) and len(structure.members) <= _MOST_NAMED:
        for name, point in zip(view.system.node_names[: structure.entered_nodes], view.nodes, strict=False):
            drawing.label(member_name(name, own_names, lang), point, (-1, 1), BLUE)
    if not view.crowded and len(structure.members) > 1:
        _name_members(drawing, view, own_names, lang)
    return drawing


def name_drawings(view: View, lang: Language) -> list[Drawing]:
    """The members' names, where the system's drawing has no room for them."""
    if not view.crowded or len(view.structure.members) > _MOST_NAMED:
        return []
    drawing = view.skeleton(_MEMBERS.say(lang))
    _name_members(drawing, view, not view.single_run, lang)
    return [drawing]


def _name_members(drawing: Drawing, view: View, own_names: bool, lang: Language) -> None:
    for name in view.structure.members:
        bar, middle = view.middle(name)
        along = view.direction(bar, AXIAL)
        side = -view.direction(bar, BEND_Z) if view.flat else np.array([-along[1], along[0]])
        drawing.label(member_name(name, own_names, lang), middle, side, tied=not view.flat)


def _held_nodes(drawing: Drawing, view: View, lang: Language) -> None:
    size = 2.6 if view.crowded else 4.5
    square = size * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]])
    key = view.nodes.min(axis=0) + np.array([0, -42])
    sideways = Sideways(view.topology)
    for point in (*view.nodes[sideways.held], key):
        drawing.line(point + square, 0.7, BLUE)
    holds = sideways.restraints.holds
    for point in view.on_bar(holds.bar.astype(int), holds.x) if len(holds.x) <= _MOST_NAMED else ():
        drawing.line(point + square / 2, 0.5, BLUE)
    drawing.label(_HELD_SIDEWAYS.say(lang), key + np.array([size + 1, 0]), (1, 0), BLUE)


def add_supports(drawing: Drawing, view: View, lang: Language | None = None) -> None:
    """Also hinges and beds. Braces across the page are named if `lang` is given."""
    system = view.system
    for node in np.flatnonzero(system.supports.any(axis=1)):
        held = system.supports[node] if view.structure.plane else system.supports[node, ::2]
        bars = np.argwhere(system.ends == node)
        away = sum((view.nodes[node] - view.nodes[system.ends[bar, 1 - end]] for bar, end in bars), np.zeros(2))
        if held.any():
            _support(drawing, view.nodes[node], held, away, float(system.angles[node]), 4 if view.crowded else 6)
        elif system.supports[node, 1]:
            drawing.dot(view.nodes[node], 3.2)
            drawing.dot(view.nodes[node], 1.0, "black")
            if lang:
                drawing.label(_HELD_IN_Y.say(lang), view.nodes[node] + (3, 0), (1, 0))
    radius = 1.2 if view.crowded else 2.0
    for bar, end in np.argwhere(system.joints < np.inf):
        inwards = view.direction(bar, AXIAL) * (1 - 2 * end)
        drawing.dot(
            view.nodes[system.ends[bar, end]] + 2 * radius * inwards,
            radius,
            GREY if system.joints[bar, end] else "white",
        )
    for bar in np.flatnonzero(system.bedding.any(axis=1)).tolist():
        for x in np.linspace(0, system.length[bar], int(system.length[bar] * view.scale / 14) + 2):
            _spring(drawing, view.on_bar(bar, x), view.direction(bar, BEND_Z), 4)


def _support(
    drawing: Drawing, point: np.ndarray, held: np.ndarray, away: np.ndarray, angle: float, size: float
) -> None:
    """`held` is the stiffness in ux, uz and ry, and `away` points away from the bars."""
    right, down = np.array([np.cos(angle), np.sin(angle)]), np.array([np.sin(angle), -np.cos(angle)])
    rigid = held == np.inf
    for stiffness, outwards in zip(held, (right, down), strict=False):
        if 0 < stiffness < np.inf:
            _spring(drawing, point, outwards, size)
    if 0 < held[2] < np.inf:
        turn = np.linspace(0, 4 * np.pi, 50)
        drawing.line(point + (turn * size / 10)[:, None] * np.stack([np.cos(turn), np.sin(turn)], axis=1), 0.5)
    if rigid[2]:
        outwards = away / np.linalg.norm(away) if np.linalg.norm(away) > 1e-6 else down
        base, sliding = point, not rigid[:2].all()
    elif rigid[:2].any():
        outwards = down if rigid[1] else right
        side = np.array([-outwards[1], outwards[0]]) * 0.75 * size
        base, sliding = point + 1.3 * size * outwards, not rigid[:2].all()
        drawing.area([point, base + side, base - side], colour="white", edge="black", front=True)
    else:
        return
    side = np.array([-outwards[1], outwards[0]]) * 1.2 * size
    if sliding:
        drawing.line([base - side, base + side], 0.8 if rigid[2] else 0.0)
        base = base + 2.2 * outwards
    drawing.line([base - side, base + side], 0.8)
    for share in np.linspace(-0.7, 1, 5):
        drawing.line([base + share * side, base + (share - 0.35) * side + 0.5 * size * outwards], 0.4)


def _spring(drawing: Drawing, point: np.ndarray, outwards: np.ndarray, size: float) -> None:
    along, across = (
        np.array([0, 0.4, 0.6, 1.0, 1.4, 1.8, 2.0, 2.4, 2.4, 2.4]),
        np.array([0, 0, 0.5, -0.5, 0.5, -0.5, 0, 0, 0.8, -0.8]),
    )
    drawing.line(point + size * (np.outer(along, outwards) + np.outer(across, [-outwards[1], outwards[0]])), 0.5)


def _dimensions(drawing: Drawing, view: View, lang: Language) -> None:
    corner = view.nodes.min(axis=0) - 24
    for axis, towards in ((0, (0, -1)), (1, (-1, 0))):
        places = np.unique(
            np.append(view.nodes[: view.structure.entered_nodes, axis], view.nodes[:, axis].max()).round(3)
        )
        if len(places) > 1 and np.diff(places).min() < (22 if axis == 0 else 9):
            places = places[[0, -1]]
        for ends in itertools.pairwise(places):
            start, end = np.where(np.arange(2) == axis, np.array(ends)[:, None], corner)
            drawing.dimension(start, end, f"{fixed((ends[1] - ends[0]) / view.scale, lang)} m", towards)


def _dimensions_in_space(drawing: Drawing, view: View, lang: Language) -> None:
    """Along three edges of the box around the structure, beside the global axes."""
    points, to_page = view.points[: view.structure.entered_nodes], view.projection * view.scale
    low, high = points.min(axis=0), points.max(axis=0)
    corners = low, np.array([high[0], low[1], low[2]]), low
    for axis, (corner, outwards) in enumerate(
        zip(corners, (-view.projection[1], view.projection[0], -view.projection[0]), strict=True)
    ):
        places = np.unique(points[:, axis].round(3))
        if len(places) > 1 and np.diff(places).min() * np.linalg.norm(to_page[axis]) < 16:
            places = places[[0, -1]]
        for ends in itertools.pairwise(places):
            start, end = np.where(np.arange(3) == axis, np.array(ends)[:, None], corner) @ to_page + 30 * outwards
            drawing.dimension(start, end, f"{fixed(ends[1] - ends[0], lang)} m", outwards)
    origin = view.nodes.min(axis=0) - (60, 25)
    for name, arrow in zip("XYZ", view.projection, strict=True):
        drawing.arrow(origin, origin + 20 * arrow, colour=GREY)
        drawing.label(name, origin + 20 * arrow, arrow, GREY)
