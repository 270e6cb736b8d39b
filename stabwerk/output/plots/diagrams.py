"""Forces, deflections, buckling modes and utilisations along the bars."""

from collections.abc import Mapping

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import to_hex

from design.actions import middle_and_spread
from design.calc import LIMIT, Language
from fem.curves import Curves
from fem.model import AXIAL, BEND_Y, BEND_Z
from stabwerk.base import fixed, ratio
from stabwerk.output.plots.canvas import BLUE, RED, Drawing
from stabwerk.output.plots.system import add_supports
from stabwerk.output.plots.view import View

_UNITS = {"N": "kN", "V": "kN", "M": "kNm", "w": "mm", "v": "mm"}
_MOST_LABELS = 14


def diagram(
    view: View,
    quantity: str,
    curves: Curves,
    low: np.ndarray,
    high: np.ndarray,
    lang: Language,
    note: str = "",
    least: float = 1e-6,
) -> Drawing | None:
    """The envelope over the rows of `low` and `high`, the factors that each case may take. None if it is below `least`.

    Moments are drawn on the side that they stretch.
    """
    pieces = curves.pieces
    t = np.linspace(0, 1, int(np.clip(1500 // len(pieces), 9, 241)) | 1)
    values = curves.sampled(t).reshape(len(curves.coefficients), -1) * (1e3 if quantity in "wv" else 1)
    middle, spread = middle_and_spread(low, high, values)
    bounds = np.stack([(middle - spread).min(axis=0), (middle + spread).max(axis=0)])
    largest = np.abs(bounds).max()
    if largest < least:
        return None
    drawing = view.skeleton(f"{quantity.replace('_', '')} [{_UNITS[quantity[0]]}]{note}")
    bar, x = np.repeat(pieces.bar, len(t)), pieces.places(t).ravel()
    labels = []
    channel, facing = BEND_Y if quantity in ("V_y", "M_z", "v") else BEND_Z, -1 if quantity == "M_z" else 1
    across = facing * np.array([view.direction(index, channel) for index in range(len(view.system.length))])
    # The chords of a curved member are drawn as one.
    drawn = view.system.chords.member[bar] if view.system.chords else bar
    for index in np.unique(drawn):
        own = drawn == index
        outwards, axis = across[bar[own]], view.on_bar(bar[own], x[own])
        thinned = (np.arange(own.sum()) % len(t) % max(len(t) // 40, 1) == 0) | (
            np.arange(own.sum()) % len(t) == len(t) - 1
        )
        for sign, side in zip((-1, 1), bounds[:, own], strict=True):
            curve = axis + (side * view.depth / largest)[:, None] * outwards
            if np.abs(side).max() > 1e-4 * largest:
                outline = np.vstack([axis[0], curve[thinned], axis[-1]])
                drawing.area(np.vstack([curve[thinned], axis[thinned][::-1]]))
                drawing.line(outline, 0.7, BLUE)
            peak = sign * side
            flat = np.flatnonzero(peak >= peak.max() - 1e-7 * largest)
            best = flat[len(flat) // 2] if len(flat) > 2 else flat[0]
            ends = [end for end in (0, -1) if peak[end] > 0.25 * peak.max() and np.ptp(side) > 0.05 * largest]
            for place in (best, *ends):
                if peak[place] > 0.01 * largest:
                    labels.append(
                        (
                            peak[place],
                            fixed(side[place], lang, 1 if largest > 200 else 2),
                            curve[place],
                            sign * outwards[place],
                        )
                    )
    shown: list[tuple[str, np.ndarray]] = []
    for _, text, point, towards in sorted(labels, key=lambda label: -label[0]):
        if len(shown) < _MOST_LABELS and not any(text == old and np.linalg.norm(point - at) < 30 for old, at in shown):
            drawing.label(text, point, towards, optional=bool(shown), tied=not view.single_run)
            shown.append((text, point))
    return drawing


def deformed(view: View, title: str, moved: np.ndarray, deflections: tuple[Curves, ...], case: int) -> Drawing:
    """The deflected shape of one case, from the nodes' displacements and the bars' w and v."""
    system, drawing = view.system, view.skeleton(title, faint=True)
    add_supports(drawing, view)
    t, shapes = np.linspace(0, 1, 25), []
    for bar in range(len(system.length)):
        x = t * system.length[bar]
        along = np.interp(t, [0, 1], moved[system.ends[bar]] @ system.to_local[bar, AXIAL])
        shift = np.outer(along, view.direction(bar, AXIAL))
        for channel, curves in zip((BEND_Z, BEND_Y), deflections, strict=False):
            shift += np.outer(curves.at(np.array(bar), x)[case], view.direction(bar, channel))
        shapes.append((view.on_bar(bar, x), shift))
    largest = max(np.linalg.norm(shift, axis=1).max() for _, shift in shapes) or 1.0
    for axis, shift in shapes:
        drawing.line(axis + shift * 0.8 * view.depth / largest, 0.9 if view.crowded else 1.4, BLUE)
    return drawing


def utilisation_drawing(view: View, title: str, by_member: Mapping[str, float], lang: Language) -> Drawing:
    """Darker and thicker is higher, which also reads in black and white. What fails is red and dashed."""
    drawing, system = Drawing(title), view.system

    def stroke(points: np.ndarray, value: float) -> None:
        level = min(int(value * 5), 4)
        failed = value > LIMIT
        drawing.line(
            points,
            3.2 if failed else 0.8 + 0.55 * level,
            RED if failed else to_hex(colormaps["YlGnBu"](0.35 + level / 6.2)),
            ":" if failed else "-",
        )

    ranked = sorted(view.structure.members.items(), key=lambda item: -by_member.get(item[0], 0))
    for rank, (name, bars) in enumerate(ranked):
        for bar in bars:
            stroke(view.nodes[system.ends[bar]], by_member.get(name, 0))
        if name in by_member and rank < (10 if view.crowded else 24):
            bar, middle = view.middle(name)
            drawing.label(ratio(by_member[name], lang), middle, -view.direction(bar, BEND_Z), optional=rank > 0)
    add_supports(drawing, view)
    corner = view.nodes.min(axis=0) - (0, 28)
    for level in range(6):
        ends = corner + np.array([[36 * level, 0], [36 * level + 30, 0]])
        stroke(ends, 0.1 + level / 5)
        drawing.label(f"≤ {fixed((level + 1) / 5, lang, 1)}" if level < 5 else "> 1", ends.mean(axis=0), (0, -1))
    return drawing
