"""The loads of one case on the structure."""

from collections.abc import Iterator

import numpy as np

from design.calc import Language, Text
from fem.curves import Pieces
from fem.elements import line_intensity
from fem.model import AXIAL, BEND_Y, BEND_Z, BarLoads, Loads
from stabwerk.base import figure
from stabwerk.output.plots.canvas import BLUE, Drawing
from stabwerk.output.plots.system import add_supports
from stabwerk.output.plots.view import View

# In a larger structure, each size is written once.
_ALL_LABELLED = 40
_STRAINS = ("ε = {} ‰", "κ = {} / km")
_SETTLES, _UNITS = Text("support moves", "Lagerbewegung"), {"u": "mm", "r": "mrad"}

# A size, its unit, the point that it belongs to, and the side on which it is written.
_Size = tuple[float, str, np.ndarray, np.ndarray]


def load_drawing(view: View, loads: Loads, title: str, lang: Language) -> Drawing:
    """`loads` has one case."""
    drawing, said = view.skeleton(title), set()
    add_supports(drawing, view)
    for size, unit, point, towards in (*_spread(drawing, view, loads.on_bars), *_concentrated(drawing, view, loads)):
        text = f"{figure(abs(size), lang, 3)} {unit}"
        if len(view.structure.members) <= _ALL_LABELLED or text not in said:
            drawing.label(text, point, towards, BLUE)
        said.add(text)
    _imposed(drawing, view, loads, lang)
    return drawing


def _spread(drawing: Drawing, view: View, steps: BarLoads) -> Iterator[_Size]:
    """An even load has one label, however many members in a row it runs over."""
    structure, pieces = view.structure, Pieces.cut(view.system.length, steps.bar, steps.x)
    intensity = np.cumsum(line_intensity(pieces, steps), axis=1)
    largest = np.abs(intensity).max() or 1.0
    even: dict[tuple[object, str, str], list[tuple[float, _Size]]] = {}
    for piece in np.flatnonzero(np.abs(intensity).max(axis=(1, 2)) > 1e-9 * largest):
        bar, ends = int(pieces.bar[piece]), np.array([pieces.start[piece], pieces.end[piece]])
        curved, member = structure.curved(bar), structure.bars[bar].member
        for vectors, sizes, note in _seen(view, bar, intensity[piece]):
            tails, outwards = _arrows(drawing, view, bar, ends, vectors * 0.75 * view.depth / largest)
            unit = f"kN/m{note}"
            if curved and bar != view.middle(member)[0]:
                continue
            if np.isclose(sizes[0], sizes[1]):
                key = view.topology.line_of[bar].bars[0], f"{sizes[0]:.3g}", unit
                even.setdefault(key, []).append((pieces.size[piece], (sizes[0], unit, tails.mean(axis=0), outwards)))
            else:
                yield from (
                    (size, unit, tail, outwards)
                    for size, tail in zip(sizes, tails[[0, -1]], strict=True)
                    if size > 1e-9 * largest
                )
    yield from (max(stretches, key=lambda one: round(one[0], 6))[1] for stretches in even.values())


def _arrows(
    drawing: Drawing, view: View, bar: int, ends: np.ndarray, vectors: np.ndarray
) -> tuple[np.ndarray, np.ndarray]:
    """Draws a line load between two places of a bar. Returns the arrows' tails, and the side on which they lie."""
    t = np.linspace(0, 1, max(int(np.ptp(ends) * view.scale / 12), 1) + 1)[:, None]
    arrows, across = vectors[0] * (1 - t) + vectors[1] * t, view.direction(bar, BEND_Z)
    lying = np.abs(arrows @ across).max() < 0.2 * np.abs(arrows).max()
    outwards = across if lying else -vectors.sum(axis=0) / (np.linalg.norm(vectors.sum(axis=0)) or 1)
    tips = view.on_bar(bar, ends[0] + t[:, 0] * np.ptp(ends)) + (5 if lying else 3) * outwards
    if lying:
        arrows = 7 * arrows / np.linalg.norm(arrows, axis=1).max()
    else:
        drawing.line(tips - arrows, 0.6, BLUE)
    count = len(tips)
    if view.structure.curved(bar):
        # Its many chords share their arrows.
        along = view.structure.bars[bar].offset + ends
        count = int(np.diff(along * view.scale // 12).any() or not along[0])
    for tip, arrow in zip(tips[:count], arrows, strict=False):
        drawing.arrow(tip - arrow, tip, 0.4, head=2.2)
    return tips - arrows, outwards


def _concentrated(drawing: Drawing, view: View, loads: Loads) -> Iterator[_Size]:
    system, steps = view.system, loads.on_bars
    concentrated: dict[tuple[int, float], np.ndarray] = {}
    for bar, x, jump in zip(steps.bar.tolist(), steps.x.tolist(), steps.jumps[:, 0], strict=True):
        concentrated[bar, x] = concentrated.get((bar, x), 0) + jump
    for node in np.flatnonzero(loads.nodal.any(axis=(1, 2))):
        for bar, end in np.argwhere(system.ends == node)[:1].tolist():
            place = bar, end * float(system.length[bar])
            concentrated[place] = concentrated.get(place, 0) + system.axes[bar] @ loads.nodal[node, :, 0]
    for (bar, x), load in concentrated.items():
        point = view.on_bar(bar, x)
        for vectors, sizes, note in _seen(view, bar, load[None], by_axis=True):
            back = -vectors[0] / (np.linalg.norm(vectors[0]) or 1)
            inwards = view.on_bar(bar, system.length[bar] / 2) - point
            # A pull on a member's end would lie on the member, so it is drawn beyond the end.
            pulls = back @ inwards > 0.95 * np.linalg.norm(inwards) > 0
            near, far = (point + distance * (-back if pulls else back) for distance in (3, view.depth + 8))
            drawing.arrow(near if pulls else far, far if pulls else near, 1.1, head=4.5)
            yield sizes[0], f"kN{note}", far, far - point
        for channel, note in list(zip((2, 4, 5), ("", " (z)", " (x)"), strict=True))[
            : 1 if view.structure.plane else 3
        ]:
            if abs(load[channel]) > 1e-9:
                (a, b), (c, d) = view.direction(bar, AXIAL), view.direction(bar, BEND_Z)
                turn = np.pi / 2 + np.sign(load[channel] * (a * d - b * c)) * np.linspace(-2, 2, 16)
                arc = point + 9 * np.stack([np.cos(turn), np.sin(turn)], axis=1)
                drawing.line(arc, 0.8, BLUE)
                drawing.arrow(arc[-3], arc[-1], 0.8)
                yield load[channel], f"kNm{note}", point + 7, np.ones(2)


def _imposed(drawing: Drawing, view: View, loads: Loads, lang: Language) -> None:
    system = view.system
    for name in view.structure.members:
        bar, middle = view.middle(name)
        for size, text in zip(loads.strains[bar, :, 0] if loads.strains is not None else (), _STRAINS, strict=False):
            if size:
                drawing.label(text.format(figure(1e3 * size, lang, 3)), middle, view.direction(bar, BEND_Z), BLUE)
    if loads.settlements is not None:
        for node in np.flatnonzero(loads.settlements.any(axis=(1, 2))):
            moves = zip(system.layout.directions, loads.settlements[node, :, 0], strict=True)
            sizes = (f"{name} = {figure(1e3 * size, lang, 3)} {_UNITS[name[0]]}" for name, size in moves if size)
            drawing.label(
                f"{_SETTLES.say(lang)} {'; '.join(sizes)}",
                view.nodes[node],
                (0, 1),
                BLUE,
            )


def _seen(view: View, bar: int, local: np.ndarray, by_axis: bool = False) -> list[tuple[np.ndarray, np.ndarray, str]]:
    """Rows of local loads as arrows on the page, with their true sizes and a note on what the page cannot show."""
    shifts = view.system.layout.translations
    force = local @ view.system.axes[bar][:, :shifts]
    force = np.insert(force, 1, 0, axis=1) if shifts == 2 else force
    parts = (
        [force * axis for axis in np.eye(3)]
        if by_axis
        else [force * (1, 0, 1), force * (0, 1, 0)]
        if view.flat
        else [force]
    )
    seen = []
    for part in parts:
        if np.abs(part).max() > 1e-9 * np.abs(force).max(initial=1e-300):
            folded = view.flat and part[:, 1].any()
            vectors = np.outer(-part[:, 1], view.direction(bar, BEND_Y)) if folded else part @ view.projection
            seen.append((vectors, np.linalg.norm(part, axis=1), " (y)" if folded else ""))
    return seen
