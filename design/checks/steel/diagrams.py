"""The shape of a member's moment diagram, as the moment factors of the standards need it."""

import numpy as np

from design.demand import Demand, Inputs, States
from design.structure import Span
from fem.model import BEND_Y, BEND_Z

PLACES = np.linspace(0, 1, 41)
_MIDDLE = len(PLACES) // 2
# The twist of a span is sought among so many sine waves.
_WAVES = np.arange(1, 7)


def moments_along(demand: Demand, bar: int, span: Span | None, axis: str, states: States) -> np.ndarray:
    """(states, PLACES) over the span, whichever way its bars were drawn, or without a span over the bar."""
    curves, system = demand.stressing(f"M_{axis}"), demand.structure.system
    if span is None:
        return states.weights @ curves.at(np.array(bar), system.length[bar] * PLACES)
    limits = np.array(span.line.places[span.first : span.last + 1])
    places = limits[0] + span.length * PLACES
    index = np.searchsorted(limits[1:-1], places)
    bars = np.array(span.bars)[index]
    x = np.where(demand.topology.sense[bars] > 0, places - limits[index], limits[index + 1] - places)
    across = system.axes[:, BEND_Z if axis == "y" else BEND_Y]
    return states.weights @ curves.at(bars, x.clip(min=0)) * np.sign(across[bars] @ across[bar])


def shape_of(moments: np.ndarray, axis: str) -> Inputs:
    """The larger end moment M_h, the ratio psi of the other to it, the span moment M_s, the peak M_Q of the transverse
    load alone, and the range Delta_M."""
    rows = np.arange(len(moments))
    values = np.where(np.abs(moments) < 1e-8 * np.abs(moments).max(axis=1, keepdims=True), 0, moments)
    first, last, middle = values[:, 0], values[:, -1], values[:, _MIDDLE]
    larger, smaller = np.where(np.abs(first) >= np.abs(last), [first, last], [last, first])
    hump = values - np.outer(first, 1 - PLACES) - np.outer(last, PLACES)
    hump[np.abs(hump) < 1e-6 * np.abs(values).max(axis=1, keepdims=True)] = 0
    peak, at_hump = (values[rows, (np.abs(values) * among).argmax(axis=1)] for among in (True, _tops(np.abs(hump))))
    in_span = np.where(hump.any(axis=1) & (np.abs(at_hump) > np.abs(middle)), at_hump, middle)
    return {
        f"M_h_{axis}": larger,
        f"psi_{axis}": np.divide(smaller, larger, out=np.ones(len(rows)), where=larger != 0),
        f"M_s_{axis}": np.where(np.abs(peak) > np.abs(larger), peak, in_span),
        f"M_Q_{axis}": np.abs(hump).max(axis=1),
        f"Delta_M_{axis}": values.max(axis=1).clip(min=0) - values.min(axis=1).clip(max=0),
    }


def _tops(size: np.ndarray) -> np.ndarray:
    """The tops of all humps that are half as high as the highest, so that rounding never chooses between two."""
    highest, beside = size.max(axis=1, keepdims=True), np.pad(size, ((0, 0), (1, 1)))
    return (size >= np.maximum(beside[:, :-2], beside[:, 2:]) - 1e-6 * highest) & (size >= highest / 2)


def gain_over_uniform(moments: np.ndarray, warping: float) -> np.ndarray:
    """C_1 for each state: M_cr between forks with loads at the shear centre, over that under a uniform moment.

    `warping` is π² EI_w / (GI_t l²). By Ritz's method on ∫ GI_t θ'² + EI_w θ''² - M² θ² / EI_z.
    """
    peak = np.abs(moments).max(axis=1, keepdims=True)
    shape = np.divide(moments, peak, out=np.ones(moments.shape), where=peak > 0)
    stiffness = _WAVES**2 * (1 + warping * _WAVES**2) / (1 + warping)
    waves = np.sin(np.pi * np.outer(PLACES, _WAVES)) / np.sqrt(stiffness)
    work = np.einsum("sp,pm,pn->smn", shape**2, waves, waves) * 2 / (len(PLACES) - 1)
    return 1 / np.sqrt(np.linalg.eigvalsh(work)[:, -1])
