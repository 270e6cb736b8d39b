"""What members ask of each other sideways, beyond the second order of the structure as it is solved."""

from design.calc import Check
from design.verification.second_order.lateral import Group
from design.verification.second_order.near_critical import near_critical
from design.verification.second_order.out_of_plane import out_of_plane
from design.verification.second_order.parts import Part
from design.verification.second_order.tipping import tipping


def sideways(group: Group, in_space: bool = False) -> tuple[list[Part], list[Check]]:
    """The added cases, and the checks that tell of a lack of equilibrium. Once the structure is solved `in_space` under
    all its forces, only tipping is left."""
    found: list[Part | Check] = []
    if group.in_plane and not in_space:
        found += out_of_plane(group)
    found += tipping(group)
    if not in_space:
        found += near_critical(group)
    return [one for one in found if isinstance(one, Part)], [one for one in found if isinstance(one, Check)]
