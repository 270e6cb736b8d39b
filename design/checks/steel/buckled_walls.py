"""What a member loses of its axial stiffness once a thin wall has buckled.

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


class Wall(NamedTuple):
    """Beyond a compression of `onset` times the yield stress, the member loses the share `lost`."""

    onset: float
    lost: float


def thin_walls(profile: Profile, epsilon: float) -> list[Wall]:
    """Those of class 4 under uniform compression."""
    h, b, t_w, t_f = profile.h, profile.b, profile.t_w, profile.t_f
    walls = {
        "I": [(1, h - 2 * t_f - 2 * profile.r, t_w, _INTERNAL), (4, (b - t_w) / 2 - profile.r, t_f, _OUTSTAND)],
        "box": [(2, h - 3 * t_w, t_w, _INTERNAL), (2, b - 3 * t_w, t_f, _INTERNAL)],
        "tube": [],
    }[profile.shape]
    thin = []
    for count, c, t, kind in walls:
        if c / t > kind.class_3 * epsilon:
            slenderness = c / t / (28.4 * epsilon * np.sqrt(kind.k_sigma))
            share = count * c * t * profile.parts / profile.A
            thin.append(Wall((kind.in_full / slenderness) ** 2, share * (1 - 1 / (2 * slenderness))))
    return thin
