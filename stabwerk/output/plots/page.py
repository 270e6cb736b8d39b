"""Drawings on a page: their way into a matplotlib figure, and into a file."""

import io
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.patches import PathPatch
from matplotlib.path import Path as Outline
from matplotlib.text import Text as Written

from stabwerk.base import suffix_of, write_atomically
from stabwerk.output.plots.canvas import FONT_SIZE, GREY, Drawing, Placed, extent, shortened
from stabwerk.output.plots.style import styled, warn_of_missing_glyphs

PAGE_WIDTH = 480.0


class _Figure(Figure):
    """Shows itself in a notebook, also where pyplot was never imported."""

    def _repr_svg_(self) -> str:
        return inline_svg(self)


def new_figure(**options: Any) -> Figure:
    return _Figure(**options)


def compose(drawings: Sequence[Drawing], aligned: bool = False) -> Figure:
    """The drawings in rows across a page. `aligned` drawings share their axes, so they keep their relative place."""
    return _figures(drawings, aligned, parted=False)[0]


def strips(drawings: Sequence[Drawing], aligned: bool) -> list[Figure]:
    """Like `compose`, with a figure for each row."""
    return _figures(drawings, aligned, parted=True)


@styled()
def _figures(drawings: Sequence[Drawing], aligned: bool, parted: bool) -> list[Figure]:
    labels = [drawing.placed() for drawing in drawings]
    bounds = np.array([_bounds(drawing, placed) for drawing, placed in zip(drawings, labels, strict=True)])
    if aligned:
        axis = int((bounds[:, 2] - bounds[:, 0]).max() < PAGE_WIDTH / 2)
        bounds[:, axis], bounds[:, axis + 2] = bounds[:, axis].min(), bounds[:, axis + 2].max()
    titles = np.array([extent(shortened(d.title))[0] * 1.25 if d.title else 0 for d in drawings])
    sizes = np.stack(
        [np.maximum(bounds[:, 2] - bounds[:, 0], titles) + 14, bounds[:, 3] - bounds[:, 1] + 8 + 13 * (titles > 0)], 1
    )
    rows: list[list[int]] = [[]]
    for index, size in enumerate(sizes):
        if rows[-1] and (drawings[index].starts_row or sizes[rows[-1], 0].sum() + size[0] > PAGE_WIDTH + 20):
            rows.append([])
        rows[-1].append(index)
    figures, width = [], max(sizes[row, 0].sum() for row in rows)
    for sheet in [[row] for row in rows] if parted else [rows]:
        height, top = sum(sizes[row, 1].max() for row in sheet), 0.0
        figures.append(new_figure(figsize=(width / 72, height / 72)))
        axes = figures[-1].add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(-height, 0))
        axes.set_axis_off()
        for row in sheet:
            for index, left in zip(row, np.cumsum(sizes[row, 0]) - sizes[row, 0], strict=True):
                if titles[index]:
                    title = shortened(drawings[index].title)
                    _write(axes, title, left + 4, top - 8, ha="left", fontweight="bold", fontsize=FONT_SIZE + 0.5)
                shift = np.array([left + 7 - bounds[index, 0], top - 4 - 13 * (titles[index] > 0) - bounds[index, 3]])
                _paint(axes, drawings[index], labels[index], shift)
            top -= sizes[row, 1].max()
    return figures


def rendered(figure: Figure, kind: str) -> bytes:
    buffer = io.BytesIO()
    silent: Any = {
        "svg": dict.fromkeys(("Date", "Creator", "Format", "Type")),
        "pdf": {"CreationDate": None},
        "png": {},
    }[kind]
    with styled():
        figure.savefig(buffer, format=kind, dpi=170, metadata=silent)
    return buffer.getvalue()


def inline_svg(figure: Figure) -> str:
    """Without the prologue, the comments, and the style sheet that would leak into the page."""
    text = rendered(figure, "svg").decode()
    return re.sub(r"<!--.*?-->|<style.*?</style>", "", text[text.index("<svg") :], flags=re.DOTALL)


def save(figure: Figure, path: str | os.PathLike[str]) -> Path:
    warn_of_missing_glyphs("".join(text.get_text() for text in figure.findobj(Written)))
    return write_atomically(path, rendered(figure, suffix_of(path, ".svg", ".png", ".pdf")[1:]))


def _paint(axes: Any, drawing: Drawing, labels: list[Placed], shift: np.ndarray) -> None:
    for outline, style in drawing.areas:
        axes.add_artist(PathPatch(Outline(outline.vertices + shift, outline.codes), **style))
    for (colour, width, dashes), paths in drawing.lines.items():
        lines = LineCollection(
            [path + shift for path in paths], colors=colour, linewidths=width, linestyles=dashes, zorder=2
        )
        axes.add_collection(lines, autolim=False)
    leaders = [leader + shift for _, _, leader in labels if leader is not None]
    axes.add_collection(LineCollection(leaders, colors=GREY, linewidths=0.3, zorder=2), autolim=False)
    for label, box, _ in labels:
        _write(
            axes, label.text, *((box[:2] + box[2:]) / 2 + shift), ha="center", color=label.colour, fontsize=FONT_SIZE
        )


def _write(axes: Any, text: str, x: float, y: float, **style: Any) -> None:
    axes.text(x, y, text, va="center_baseline", parse_math=False, usetex=False, family="DejaVu Sans", zorder=4, **style)


def _bounds(drawing: Drawing, labels: list[Placed]) -> np.ndarray:
    parts = [
        *(path for paths in drawing.lines.values() for path in paths),
        *(np.asarray(o.vertices) for o, _ in drawing.areas),
    ]
    points = np.vstack([*parts, *(box.reshape(2, 2) for _, box, _ in labels)])
    return np.append(points.min(axis=0), points.max(axis=0))
