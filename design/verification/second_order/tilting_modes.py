"""The modes in which a structure may snap over well below its critical load.

Where chords tilt, the joints move along them too, by the square of the tilt. If that weakens what holds them, as under
the crown of a tree column, a small imperfection takes a large share off the critical load. The perfect structure shows
nothing of that.
"""

from functools import partial

from design.checks.common import Context
from design.verification.second_order.drivers import work_of
from design.verification.second_order.imperfections import Imperfections, Sway
from design.verification.second_order.low_modes import LowModes
from design.verification.second_order.tilts import tilts
from fem.curves import Curves
from fem.elements import Forces
from fem.solvers import imperfections

# Modes are followed below this critical factor with design stiffness.
MAY_SNAP = 3.0
# Of those in which the tilt of the chords does this share of the work, so many of the lowest.
_TILTING, _MOST = 0.1, 2


def tilting_modes(
    context: Context, limits: Imperfections, axial: Forces, share: float, sway: Sway
) -> list[tuple[Curves, ...]]:
    """As imperfections. `share` is the least design stiffness over that with which the modes are solved."""
    topology, force = context.demand.topology, axial["N"]
    modes, low = LowModes(topology).below(partial(context.critical.about(0).shapes, axial), MAY_SNAP / share)
    if not low:
        return []
    by_chords = (tilts(topology, modes.displacements) ** 2).sum(axis=1) @ -force.totals()[0].clip(max=0)
    tilting = [
        mode
        for mode in low
        if by_chords[mode] > _TILTING * work_of(imperfections.like(modes.deflections, mode), force).sum()
    ]
    return [limits.like_mode(modes, mode, force, sway) for mode in tilting[:_MOST]]
