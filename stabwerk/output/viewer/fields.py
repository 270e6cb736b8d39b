"""Forces, deflections, reactions and modes as data for the page, in kN and m."""

from collections.abc import Callable, Sequence

import numpy as np

from design.actions import middle_and_spread
from design.demand import FORCES
from design.structure import Structure
from fem.curves import Curves
from fem.model import AXIAL
from fem.solvers import Shapes, Solution, curves_of
from stabwerk.output.viewer.scene import Data, axes_of, in_space, listed, skeleton

# How many places a drawing has in all, and how many more are searched for its peaks.
_DRAWN, _SEARCHED = 16_000, 4
# What would print as 0.00, in kN, kNm and mm.
_NOTHING = 0.005


def diagrams(
    structure: Structure, curves: Callable[[str], Curves], low: np.ndarray, high: np.ndarray, quantities: Sequence[str]
) -> Data:
    """For each quantity that is not zero, its least and greatest values over the rows of `low` and `high`.

    Each has a row of evenly spaced values for each of its pieces, and the peaks of each bar as [bar, x, value].
    """
    found = {}
    for name in quantities:
        one, scale = curves(name), 1e3 if name in "wv" else 1
        pieces = one.pieces
        steps = int(np.clip(_DRAWN // len(pieces), 8, 32))
        t = np.linspace(0, 1, _SEARCHED * steps + 1)
        if not one.coefficients.any():
            continue
        middle, spread = middle_and_spread(low, high, scale * one.sampled(t).reshape(len(one.coefficients), -1))
        bounds = np.stack([(middle - spread).min(axis=0), (middle + spread).max(axis=0)]).reshape(2, len(pieces), -1)
        if np.abs(bounds).max() < _NOTHING:
            continue
        drawn = bounds[:, :, ::_SEARCHED]
        found[name] = {
            "pieces": list(zip(pieces.bar.tolist(), listed(pieces.start), listed(pieces.end), strict=True)),
            "bounds": listed(drawn[:1] if np.array_equal(*drawn) else drawn),
            "peaks": _peaks(pieces.bounds * len(t), pieces.places(t).ravel(), bounds.reshape(2, -1)),
        }
    return {"skeleton": skeleton(structure), "quantities": found}


def _peaks(limits: np.ndarray, x: np.ndarray, bounds: np.ndarray) -> list[list[float]]:
    """The largest first. `limits` say where each bar's values begin."""
    peaks: list[tuple[int, float, float]] = []
    largest = np.abs(bounds).max()
    bar = np.repeat(np.arange(len(limits) - 1), np.diff(limits))
    for sign, side in zip((-1, 1), bounds, strict=True):
        best = np.maximum.reduceat(sign * side, limits[:-1])
        flat = np.flatnonzero(sign * side >= best[bar] - 1e-7 * largest)
        counts = np.bincount(bar[flat])
        middle = flat[np.cumsum(counts) - counts + np.where(counts > 2, counts // 2, 0)]
        places = np.unique(np.concatenate([middle, limits[:-1], limits[1:] - 1]))
        places = places[(sign * side[places] > 0.01 * largest) & (sign * side[places] > 0.25 * best[bar[places]])]
        peaks += zip(bar[places].tolist(), listed(x[places]), listed(side[places]), strict=True)
    return sorted(map(list, peaks), key=lambda peak: -abs(peak[2]))


def of_case(structure: Structure, solution: Solution, case: int) -> Data:
    row = np.eye(len(solution.cases))[[case]]

    def curves(name: str) -> Curves:
        return curves_of(solution, name).combined(row)

    held = np.zeros((len(structure.system.supports), 6))
    held[:, :: 2 if structure.plane else 1] = solution.reactions[case]
    supported = np.flatnonzero(structure.system.supports.any(axis=1)).tolist()
    return diagrams(structure, curves, np.ones((1, 1)), np.ones((1, 1)), FORCES) | {
        "shape": shape_of(structure, solution.displacements[case], (curves("w"), curves("v")), 0),
        "reactions": [[node, held[node].tolist(), held[node].tolist()] for node in supported],
    }


def shape_of(
    structure: Structure, moved: np.ndarray, deflections: Sequence[Curves], case: int, twist: Curves | None = None
) -> Data:
    """The shifts at evenly spaced places of each bar, and the twist there. Without `deflections`, bars stay
    straight."""
    system, axes = structure.system, axes_of(structure)
    t = np.linspace(0, 1, int(np.clip(_DRAWN // len(system.length), 8, 32)) + 1)
    at = np.arange(len(system.length))[:, None], np.outer(system.length, t)

    def along(curves: Curves) -> np.ndarray:
        return Curves(curves.pieces, curves.coefficients[[case]]).at(*at)[0]

    ends = in_space(structure, moved)[system.ends]
    shift = ends[:, :1] + (ends[:, 1:] - ends[:, :1]) * t[:, None]
    if deflections:
        shift = np.einsum("bsd,bd->bs", shift, axes[:, AXIAL])[..., None] * axes[:, None, AXIAL]
        for curves, axis in zip(deflections, (2, 1), strict=False):
            shift = shift + along(curves)[..., None] * axes[:, None, axis]
    return {"shift": listed(shift, 5), "twist": listed(along(twist), 4) if twist else None}


def mode_of(structure: Structure, shapes: Shapes, index: int, sideways: bool) -> Data:
    """A mode of a plane frame that goes `sideways` moves no node in the plane."""
    moved = shapes.displacements[index]
    if sideways and structure.plane:
        moved = np.zeros(structure.system.supports.shape)
    return shape_of(structure, moved, shapes.deflections, index, shapes.twist)
