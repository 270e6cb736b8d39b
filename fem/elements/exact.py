"""The exact bar, in basic forces q and basic deformations v = B u. Hinges, springs and shear are flexibilities."""

import numpy as np

from fem.elements.varying import flexibility_by_integration
from fem.model import TWIST, System


def compatibility(system: System, node_axes: np.ndarray | None) -> np.ndarray:
    """B: (bars, basic, 2 × direction)."""
    layout, size = system.layout, system.layout.size
    axes = system.to_local.reshape(-1, size * size)
    b = axes @ layout.direct + (axes / system.length[:, None]) @ layout.chord
    if node_axes is not None:
        b = np.einsum("mbej,mejk->mbek", b.reshape(-1, size, 2, size), node_axes[system.ends])
    b = b.reshape(-1, size, 2, size)
    if system.pinned_ends is not None:
        b[:, TWIST][system.pinned_ends] = 0
    return b.reshape(-1, size, 2 * size)


def flexibility(system: System) -> np.ndarray:
    """(bars, basic, basic). A released moment has an infinite diagonal entry."""
    layout = system.layout
    f = flexibility_by_integration(system) if system.profile else _of_prisms(system)
    all_rigid = system.releases is None and not np.count_nonzero(system.joints != np.inf)
    for i in () if all_rigid else layout.bends:
        with np.errstate(divide="ignore"):
            joints = 1 / system.joints_of(i)
        f[:, i, i] += joints[:, 0]
        f[:, i + 1, i + 1] += joints[:, 1]
    if system.releases is not None:
        for rod in layout.rods:
            f[:, rod, rod] += (1 / system.releases[:, :, rod]).sum(axis=1)
        for i in layout.bends:
            sliding = (1 / system.releases[:, :, i]).sum(axis=1) / system.length**2
            f[:, i : i + 2, i : i + 2] += sliding[:, None, None] * [[1, -1], [-1, 1]]
    if TWIST in layout.rods:
        # A bar with two hinges is a truss bar, which must not tie the rotations of its nodes together.
        f[~system.joints.any(axis=1), TWIST, TWIST] = np.inf
    return f


def _of_prisms(system: System) -> np.ndarray:
    layout, per_rigidity = system.layout, system.length[:, None] / system.rigidity
    f = np.zeros((len(system.length), layout.size, layout.size))
    for rod in layout.rods:
        f[:, rod, rod] = per_rigidity[:, rod]
    for i in layout.bends:
        shear, bending = per_rigidity[:, i] / system.length**2, per_rigidity[:, i + 1] / 6
        f[:, i, i] = f[:, i + 1, i + 1] = 2 * bending + shear
        f[:, i, i + 1] = f[:, i + 1, i] = bending - shear
    return f


def stiffness(system: System, f: np.ndarray) -> np.ndarray:
    """The inverse of the flexibility, written so that infinite entries give exact zeros."""
    k = np.zeros(f.shape)
    for rod in system.layout.rods:
        k[:, rod, rod] = 1 / f[:, rod, rod]
    for i in system.layout.bends:
        start, end, across = f[:, i, i], f[:, i + 1, i + 1], f[:, i, i + 1]
        square = across * across
        k[:, i, i], k[:, i + 1, i + 1] = 1 / (start - square / end), 1 / (end - square / start)
        k[:, i, i + 1] = k[:, i + 1, i] = across / (square - start * end)
    return k
