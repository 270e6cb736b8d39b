"""The directions in which a structure is taken to sway. They turn with it, so its place in plan changes nothing."""

import numpy as np

from fem.model import AXIAL, BEND_Z, System

# A member rises or leans from this angle on.
_SLANTING = np.sin(np.radians(5))
# In degrees: members within the first angle run alike, and a direction within the second of another adds nothing.
_ALIKE, _NEAR = 0.5, 15.0
# Directions that have this share of the most member length count as equal to it.
_AS_MUCH = 0.98


def sway_directions(system: System) -> np.ndarray:
    """(directions, horizontal axes), as unit vectors. In space they come in pairs at right angles.

    The first pair is that along which most of the members run. Braces and rafters that lie otherwise add their own.
    Upright members alone sway along the axes of their sections.
    """
    if system.layout.up == 1:
        return np.ones((1, 1))
    along = system.axes[:, AXIAL]
    in_plan = np.hypot(along[:, 0], along[:, 1])
    lying = in_plan > _SLANTING
    if lying.any():
        plan, length, slanting = along[lying], (system.length * in_plan)[lying], np.abs(along[lying, 2]) > _SLANTING
    else:
        plan, length, slanting = system.axes[:, BEND_Z], system.length, lying
    angles, kind = np.unique(np.degrees(np.arctan2(plan[:, 1], plan[:, 0])).round(2) % 90, return_inverse=True)
    weight = (_apart(angles[:, None], angles) <= _ALIKE) @ np.bincount(kind, length)
    wanted = (weight >= _AS_MUCH * weight.max()) | (np.bincount(kind, slanting) > 0)
    chosen: list[float] = []
    for angle in angles[wanted][np.argsort(-weight[wanted].round(6), kind="stable")].tolist():
        if (_apart(np.array(chosen), angle) > _NEAR).all():
            chosen.append(angle if _apart(np.array(angle), 0.0) > _ALIKE else 0.0)
    turned = np.radians([angle + quarter for angle in chosen for quarter in (0, 90)])
    return np.column_stack([np.cos(turned), np.sin(turned)]).round(12)


def _apart(first: np.ndarray, second: np.ndarray | float) -> np.ndarray:
    """In degrees, where a quarter turn counts as none."""
    return np.abs((first - second + 45) % 90 - 45)
