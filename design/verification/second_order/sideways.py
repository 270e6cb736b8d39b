"""What members ask of each other sideways, beyond the second order of the structure as it is solved."""

from collections.abc import Iterator

import numpy as np

from design.calc import Check, Finding
from design.checks.common import Context
from design.verification.second_order.low_modes import LowModes
from design.verification.second_order.near_critical import near_critical
from design.verification.second_order.out_of_plane import out_of_plane
from design.verification.second_order.parts import Part
from design.verification.second_order.stiffness import without_creep
from design.verification.second_order.tipping import tipping
from fem.solvers import SecondOrder


def sideways(
    context: Context,
    low_modes: LowModes,
    solved: SecondOrder,
    share: np.ndarray,
    combinations: np.ndarray,
    largest: np.ndarray,
    findings: list[Finding],
    under_all_forces: bool = False,
) -> Iterator[Part]:
    """For the `combinations` that have this `share` of the stiffness. Any lack of equilibrium is added to `findings`.

    Where a space frame is `solved` `under_all_forces`, only tipping is left.
    """
    plane, found = context.structure.plane, list[Part | Check]()
    if plane:
        found += out_of_plane(context, low_modes, solved, share, combinations, largest)
    found += tipping(context, low_modes, solved, without_creep(context)[combinations[0]], combinations, largest)
    if plane or not under_all_forces:
        found += near_critical(context, low_modes, solved, share, combinations, largest)
    findings += (one for one in found if isinstance(one, Check))
    yield from (one for one in found if isinstance(one, Part))
