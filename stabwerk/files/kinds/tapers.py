"""A list of sections as a taper, and what the solver needs to know of it."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from design.structure import STRAIGHT, Bar, CutEdge, Taper
from design.structure.sections import Section
from fem.model import Factors

# Where the area does not change linearly, its weight is applied in so many steps between two sections.
_STEPS = 16


def taper_of(
    sections: tuple[Section, ...],
    places: Sequence[float] | None,
    cut_edge: CutEdge,
    length: float,
    complain: Callable[[str], None],
) -> Taper:
    """After a complaint about the `places`, they are evenly spaced."""
    even = np.linspace(0, length, len(sections)).tolist()
    if places is not None and len(places) != len(sections):
        complain(f"needs one place for each of the {len(sections)} sections")
    elif places and min(np.diff(places)) < 1e-3 * length:
        complain("must rise from place to place; for a step in the section, divide the member")
    elif places and places[-1] > length * (1 + 1e-3):
        complain(f"{places[-1]:g} m lies off the member, which is {length:g} m long")
    elif places:
        return Taper(tuple(places), sections, cut_edge)
    return Taper(tuple(even), sections, cut_edge)


def joined_at_cuts(bars: list[Bar], ends: np.ndarray, chords: np.ndarray, plain: np.ndarray) -> list[Bar]:
    """A taper becomes one with the tapers and prisms that meet it in line, with one section and nothing else there.

    `chords` run from each bar's start to its end. `plain` (bars, start | end) marks the ends at which that may be so.
    """
    if not any(bar.taper for bar in bars):
        return bars
    lengths, joined = np.linalg.norm(chords, axis=1), list(bars)
    own = [bar.taper or Taper((0.0, float(size)), (bar.section,) * 2) for bar, size in zip(bars, lengths, strict=True)]
    alone, meeting = np.bincount(ends.ravel()) == 2, dict[int, tuple[int, Section]]()
    group = {index: [index] for index in range(len(bars))}
    for index, end in product(range(len(bars)), (0, 1)):
        if alone[node := int(ends[index, end])] and plain[index, end] and not bars[index].buckling.has_lengths:
            other, section = meeting.setdefault(node, (index, here := own[index].sections[-end]))
            straight = abs(chords[index] @ chords[other]) > STRAIGHT * lengths[index] * lengths[other]
            if other != index and section == here and straight and bars[index].material == bars[other].material:
                both = sorted({*group[index], *group[other]})
                group |= dict.fromkeys(both, both)
    for index, bar in enumerate(bars):
        if tapered := bar.taper or next(filter(None, (bars[other].taper for other in group[index])), None):
            beyond = tuple(one for other in group[index] if other != index for one in own[other].sections)
            whole = replace(own[index], beyond=beyond, cut_edge=tapered.cut_edge)
            joined[index] = replace(bar, taper=whole, section=whole.deepest)
    return joined


def factors_of(bar: Bar, span: float | None) -> Factors:
    """A beam, which has a `span`, keeps its other edge level. Where that lifts its axis, its loads act higher too."""
    taper, deepest = bar.taper, bar.section
    assert taper
    lift = {"top": 0.5, "bottom": -0.5, "both": 0.0}[taper.cut_edge]

    def rise(x: float) -> float:
        if span is None:
            return 0.0
        chord = np.interp(x, [0, span], taper.size("h", np.array([0, span])))
        return max(lift * float(taper.size("h", x) - chord), 0.0)

    def factors(x: float) -> dict[str, float]:
        local = bar.at(x)
        section, names = local.section, ("A", "A_y", "A_z", "I_y", "I_z", "I_t", "I_w")
        return {name: getattr(section, name) / getattr(deepest, name) for name in names if getattr(deepest, name)} | {
            "polar": (section.I_y + section.I_z) / section.A * deepest.A / (deepest.I_y + deepest.I_z),
            "curvature": deepest.h / section.h,
            "raised": local.height_of_load - bar.height_of_load + rise(bar.offset + x),
        }

    return factors


def areas_along(bar: Bar, length: float) -> Iterator[tuple[float, float, float, float]]:
    """Stretches of the bar, each with its start, its end, and the areas there."""
    assert bar.taper
    inner = (kink - bar.offset for kink in bar.taper.kinks)
    for first, last in pairwise([0.0, *(x for x in inner if 1e-4 * length < x < 0.9999 * length), length]):
        areas = [bar.at(first + share * (last - first)).section.A for share in (1e-9, 0.5, 1 - 1e-9)]
        steps = 1 if np.isclose(areas[0] + areas[2], 2 * areas[1], rtol=1e-6) else _STEPS
        for start, end in pairwise(np.linspace(first, last, steps + 1).tolist()):
            inside = 1e-9 * (end - start)
            yield start, end, bar.at(start + inside).section.A, bar.at(end - inside).section.A
