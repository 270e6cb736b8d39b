"""The residual section of any outline. The notional charring rate allows for rounding, so corners stay sharp."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
import shapely
from shapely import Polygon

from design.calc import OutOfScope, Text
from design.structure import Side
from design.structure.sections import Round, Section, circle, edges, polygon, rectangle

_OUTWARDS = {"top": (0, -1), "bottom": (0, 1), "left": (-1, 0), "right": (1, 0)}
_BURNT = Text("the section burns through", "der Querschnitt brennt durch")
_BREACHED = Text("a wall burns through and lets the fire inside", "eine Wandung brennt durch, das Feuer dringt ein")
_BROKEN = Text("the section falls into {count} pieces", "der Querschnitt zerfällt in {count} Teile")


@dataclass(frozen=True)
class Residual:
    """`shape` lies in the axes of the original section. `section` is None if there is a `failure`."""

    shape: shapely.Geometry
    section: Section | None
    shift: tuple[float, float] = (0.0, 0.0)
    exposed_perimeter: float = 0.0
    failure: Text | None = None


@lru_cache(maxsize=512)
def residual(
    section: Section, depth: float, sides: tuple[Side, ...], numbers: tuple[int, ...] | None = None, twists: bool = True
) -> Residual:
    outline = section.outline()
    assert outline is not None
    start, end, along, outwards, reach = _edges(outline)
    exposed = _by_side(outline, start, end, outwards, sides) if numbers is None else _by_number(len(start), numbers)
    rest = outline
    if depth > 0 and exposed.any():
        first, last = start - depth * reach[:, :1] * along, end + depth * reach[:, 1:] * along
        # Each strip starts a hair outside, so that rounding leaves no skin behind.
        skin, inwards = 1e-7 * outwards, -depth * outwards
        strips = np.stack([first + skin, last + skin, last + inwards, first + inwards], axis=1)
        rest = outline.difference(shapely.union_all(shapely.polygons(strips[exposed])))
    parts = [
        part
        for part in shapely.get_parts(rest)
        if part.area > 1e-4 * outline.area and part.area > 1e-5 * part.length**2
    ]
    if len(parts) != 1:
        return Residual(rest, None, failure=_BROKEN(count=len(parts)) if parts else _BURNT)
    if len(parts[0].interiors) < len(outline.interiors):
        return Residual(rest, None, failure=_BREACHED)
    shape = parts[0].simplify(1e-9)
    cold = shapely.multilinestrings(np.stack([start, end], axis=1)[~exposed])
    perimeter = shape.length if cold.is_empty else shape.boundary.difference(cold.buffer(1e-9)).length
    shift = tuple(value * (abs(value) > 1e-9) for value in shape.centroid.coords[0])
    if isinstance(section, Round) and exposed.all():
        return Residual(shape, circle(section.h - 2 * depth), (0.0, 0.0), np.pi * (section.h - 2 * depth))
    left, top, right, bottom = shape.bounds
    boxed = shape.area > (1 - 1e-9) * (right - left) * (bottom - top)
    return Residual(shape, rectangle(right - left, bottom - top) if boxed else polygon(shape, twists), shift, perimeter)


def _edges(outline: Polygon) -> tuple[np.ndarray, ...]:
    """Each edge's ends, direction and outward normal, and how many charring depths its strip runs on past each end."""
    start, end = edges(outline)
    along = (end - start) / np.maximum(np.linalg.norm(end - start, axis=1, keepdims=True), 1e-300)
    rings = (outline.exterior, *outline.interiors)
    counts = [len(ring.coords) - 1 for ring in rings]
    sense = np.repeat([1 if ring.is_ccw == (ring is rings[0]) else -1 for ring in rings], counts)
    by_ring = np.split(np.arange(len(start)), np.cumsum(counts)[:-1])
    following = np.concatenate([np.roll(ring, -1) for ring in by_ring])
    after = along[following]
    turn = sense * np.arctan2(
        along[:, 0] * after[:, 1] - along[:, 1] * after[:, 0], np.einsum("ed,ed->e", along, after)
    )
    # At an inner corner two strips meet in a mitre. At an outer one, a strip must reach across its neighbour.
    at_end = np.where(turn > 1e-9, 1 / np.tan(np.clip(turn, 0.5, np.pi / 4)), np.tan(np.minimum(np.abs(turn) / 2, 1.2)))
    reach = np.stack([at_end[np.argsort(following)], at_end], axis=1)
    return start, end, along, along[:, ::-1] * [1, -1] * sense[:, None], reach


def _by_side(
    outline: Polygon, start: np.ndarray, end: np.ndarray, outwards: np.ndarray, sides: tuple[Side, ...]
) -> np.ndarray:
    """An outer edge burns if it faces an exposed side, or lies in a recess that opens to one."""
    outer = np.arange(len(start)) < len(outline.exterior.coords) - 1
    if len(sides) == len(_OUTWARDS):
        return outer
    before = (start + end) / 2 + 1e-6 * outwards

    def clear(direction: np.ndarray) -> np.ndarray:
        return ~shapely.intersects(
            shapely.linestrings(np.stack([before, before + outline.length * direction], 1)), outline
        )

    recessed, exposed = ~clear(outwards), np.zeros(len(start), dtype=bool)
    for side in sides:
        direction = np.array(_OUTWARDS[side])
        exposed |= (outwards @ direction > 0.707) | (recessed & clear(direction))
    return exposed & outer


def _by_number(count: int, numbers: tuple[int, ...]) -> np.ndarray:
    if max(numbers, default=0) >= count:
        raise OutOfScope("fire.edges", f"the outline has {count} edges; count them from 1")
    return np.isin(np.arange(count), numbers)
