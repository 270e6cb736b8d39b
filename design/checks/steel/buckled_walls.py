"""What a member loses of its stiffness once a thin wall has buckled.

Winter's effective width gives the wall the mean stress σ_cr (λ − 0.22), where λ² is the stress at its edges over σ_cr.
So under a further strain it has the share 1 / (2 λ) of its stiffness. Like the effective section, that is taken at the
yield stress, since the force grows quickly once the wall gives way.
"""

from typing import NamedTuple

import numpy as np

from design.structure.sections import Profile


class _Kind(NamedTuple):
    """The c / t of class 3 over ε (EN 1993-1-1, Tab. 5.2); k_σ, and the λ up to which ρ is 1 (EN 1993-1-5, 4.4)."""

    class_3: float
    k_sigma: float
    in_full: float


_INTERNAL, _OUTSTAND = _Kind(42, 4, 0.673), _Kind(14, 0.43, 0.748)
# No wall is quite flat, so the loss begins at this share of the stress from which Winter's width shrinks.
_BEGINS = 0.9


class Wall(NamedTuple):
    """Beyond a compression of `onset` times the yield stress, the member loses the share `lost` of its area.

    Half of such walls lie on either side of the axes y and z, at these `levers`.
    """

    onset: float
    lost: float
    levers: tuple[float, float]

    def loss(self, compression: np.ndarray) -> np.ndarray:
        """At these shares of the yield stress."""
        return np.interp(compression / self.onset, (_BEGINS, 1), (0, self.lost))


def thin_walls(profile: Profile, epsilon: float) -> list[Wall]:
    """Those of class 4 under uniform compression."""
    if profile.shape == "tube":
        return []
    counts, kinds = ((1, 4), (_INTERNAL, _OUTSTAND)) if profile.shape == "I" else ((2, 2), (_INTERNAL, _INTERNAL))
    of_web, of_flange = (0.0, (profile.b - profile.t_w) / 2), ((profile.h - profile.t_f) / 2, 0.0)
    levers = ((0.0, 0.0), (of_flange[0], profile.b / np.sqrt(12))) if profile.shape == "I" else (of_web, of_flange)
    thin = []
    for count, c, t, kind, own in zip(
        counts, profile.flat_widths, (profile.t_w, profile.t_f), kinds, levers, strict=True
    ):
        if c / t > kind.class_3 * epsilon:
            slenderness = c / t / (28.4 * epsilon * np.sqrt(kind.k_sigma))
            share = count * c * t / profile.A
            thin.append(Wall((kind.in_full / slenderness) ** 2, share * (1 - 1 / (2 * slenderness)), own))
    return thin


def left_in_bending(walls: list[Wall], axis: int, radius: float, axial: np.ndarray, gradient: np.ndarray) -> np.ndarray:
    """The share of EI about that axis, with its `radius` of gyration. A wall has the compression `axial` plus or minus
    `gradient` times its lever, in shares of the yield stress. Where one side loses more, the centroid shifts."""
    area, static, inertia = np.ones(len(axial)), np.zeros(len(axial)), np.full(len(axial), radius**2)
    for wall in walls:
        for lever in wall.levers[axis], -wall.levers[axis]:
            lost = wall.loss(axial + gradient * lever) / 2
            area, static, inertia = area - lost, static - lost * lever, inertia - lost * lever**2
    return (inertia - static**2 / area) / radius**2
