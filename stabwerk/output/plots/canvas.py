"""Drawings in typographic points, whose labels find a free place."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, NamedTuple, TypeVar

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path as Outline
from matplotlib.textpath import text_to_path
from numpy.typing import ArrayLike

from design.calc import Language, Text
from stabwerk.base import printable

INK, GREY, LIGHT, BLUE, RED = "#111111", "#777777", "#dfe6ee", "#1f4e79", "#b3261e"
FONT_SIZE = 7.0
_LEFT_OUT = Text("Only the first {most} of {count} are drawn.", "Nur die ersten {most} von {count} sind gezeichnet.")
_Item = TypeVar("_Item")

# How far from its anchor a label is tried, and up to where it needs no line to it. Lines are sampled at every step.
_GAPS, _NEAR, _STEP = (2, 5, 9, 15, 22, 32, 48, 70, 110, 170, 260), 10, 1.0
_AROUND = np.array([(0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (-1, 1), (1, -1), (-1, -1)], dtype=float)


@dataclass(frozen=True)
class _Label:
    text: str
    anchor: np.ndarray
    towards: np.ndarray
    colour: str
    optional: bool
    tied: bool


class Placed(NamedTuple):
    label: _Label
    box: np.ndarray  # left, bottom, right, top
    leader: np.ndarray | None


class Drawing:
    def __init__(self, title: str = "") -> None:
        self.title, self.starts_row = title, False
        self.lines: dict[tuple[str, float, str], list[np.ndarray]] = {}
        self.areas: list[tuple[Outline, dict[str, Any]]] = []
        self._obstacles: list[np.ndarray] = []
        self._labels: list[_Label] = []

    def line(
        self, points: ArrayLike, width: float = 0.6, colour: str = INK, style: str = "-", solid: bool = True
    ) -> None:
        """Labels keep off a `solid` line."""
        path = np.asarray(points, dtype=float)
        self.lines.setdefault((colour, width, style), []).append(path)
        if solid:
            self._obstacles.append(_sampled(path))

    def area(
        self, *rings: ArrayLike, colour: str = LIGHT, hatch: str | None = None, edge: str = "none", front: bool = False
    ) -> None:
        """The first ring is the outline; rings that run the other way are holes."""
        closed = [np.vstack([ring, np.asarray(ring)[:1]]) for ring in map(np.asarray, rings)]
        outline = Outline.make_compound_path(*(Outline(ring, closed=True) for ring in closed))
        style = {
            "facecolor": colour,
            "hatch": hatch,
            "edgecolor": GREY if hatch else edge,
            "linewidth": 0.6 * (edge != "none"),
        }
        self.areas.append((outline, style | {"zorder": 3 if front else 1}))
        if edge != "none":
            self._obstacles += map(_sampled, closed)

    def dot(self, centre: ArrayLike, radius: float, colour: str = "white") -> None:
        turn = np.linspace(0, 2 * np.pi, 20)
        ring = np.asarray(centre) + radius * np.stack([np.cos(turn), np.sin(turn)], axis=1)
        self.area(ring, colour=colour, edge=INK, front=True)

    def arrow(self, tail: ArrayLike, tip: ArrayLike, width: float = 0.5, colour: str = BLUE, head: float = 3.0) -> None:
        start, end = np.asarray(tail, dtype=float), np.asarray(tip, dtype=float)
        if (length := np.linalg.norm(end - start)) > 0.5:
            back = (start - end) / length * min(head, length)
            side = 0.35 * np.array([-back[1], back[0]])
            self.line([start, end], width, colour)
            self.line([end + back + side, end, end + back - side], width, colour)

    def dimension(self, start: ArrayLike, end: ArrayLike, text: str, towards: ArrayLike) -> None:
        ends = np.array([start, end], dtype=float)
        self.line(ends, 0.4, GREY)
        for point in ends:
            self.line([point - 2, point + 2], 0.6, GREY)
        self.label(text, ends.mean(axis=0), towards)

    def label(
        self,
        text: str,
        anchor: ArrayLike,
        towards: ArrayLike = (0, 1),
        colour: str = INK,
        optional: bool = False,
        tied: bool = False,
    ) -> None:
        """Earlier labels choose first. An `optional` one is left out if there is no room near its anchor. A `tied` one
        always has a line to it."""
        self._labels.append(
            _Label(
                shortened(text),
                np.asarray(anchor, dtype=float),
                np.asarray(towards, dtype=float),
                colour,
                optional,
                tied,
            )
        )

    def placed(self) -> list[Placed]:
        """No label lies on a line or on another label. One that had to move far gets a line to its anchor."""
        obstacles = np.vstack([np.empty((0, 2)), *self._obstacles])
        boxes, placed = np.empty((0, 4)), []
        for label in self._labels:
            half, wish = extent(label.text) / 2 + 0.8, label.towards / (np.abs(label.towards).max() or 1)
            ways = np.vstack(
                [wish, _AROUND[np.argsort(-_AROUND @ wish / np.linalg.norm(_AROUND, axis=1), kind="stable")]]
            )
            for gap in _GAPS[label.tied :][: 3 if label.optional else None]:
                led = label.tied or gap > _NEAR
                centres = label.anchor + ways * (half + gap)
                tries = np.hstack([centres - half, centres + half])
                near = obstacles[(np.abs(obstacles - label.anchor) < 2 * half + gap).all(axis=1)]
                clash = (
                    ((tries[:, None, :2] < boxes[:, 2:]) & (tries[:, None, 2:] > boxes[:, :2])).min(axis=2).any(axis=1)
                )
                free = ~clash & ~(np.abs(near - centres[:, None]) < half).all(axis=2).any(axis=1)
                leaders = np.linspace(label.anchor, label.anchor + ways * gap, int(gap / _STEP) + 2, axis=1)
                if led:
                    inside = (leaders[..., None, :] > boxes[:, :2]) & (leaders[..., None, :] < boxes[:, 2:])
                    free &= ~inside.min(axis=3).any(axis=(1, 2))
                if free.any():
                    way = int(free.argmax())
                    boxes = np.vstack([boxes, tries[way]])
                    placed.append(Placed(label, tries[way], leaders[way, [0, -1]] if led else None))
                    obstacles = np.vstack([obstacles, leaders[way]]) if led else obstacles
                    break
        return placed


def _sampled(path: np.ndarray) -> np.ndarray:
    run = np.append(0, np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1)))
    steps = np.linspace(0, run[-1], int(run[-1] / _STEP) + 2)
    return np.stack([np.interp(steps, run, axis) for axis in path.T], axis=1)


def first_of(items: Sequence[_Item], most: int, lang: Language) -> tuple[Sequence[_Item], list[Drawing]]:
    """The items to draw, and a remark in place of the others."""
    if len(items) <= most:
        return items, []
    remark = Drawing()
    remark.label(_LEFT_OUT(most=most, count=len(items)).say(lang), (0, 0))
    return items[:most], [remark]


def shortened(text: str) -> str:
    text = printable(text)
    return text if len(text) <= 70 else f"{text[:69]}…"


@lru_cache(maxsize=4096)
def extent(text: str) -> np.ndarray:
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        width, _, _ = text_to_path.get_text_width_height_descent(
            text, FontProperties(family="DejaVu Sans", size=FONT_SIZE), False
        )
    return np.array([width, FONT_SIZE * 1.1])
