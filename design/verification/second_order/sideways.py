"""What members ask of each other sideways, beyond the second order of the structure as it is solved."""

from collections.abc import Iterator

from design.calc import Check
from design.verification.second_order.lateral import Group
from design.verification.second_order.near_critical import near_critical
from design.verification.second_order.out_of_plane import out_of_plane
from design.verification.second_order.parts import Part
from design.verification.second_order.tipping import tipping


def sideways(group: Group, in_space: bool = False) -> Iterator[Part | Check]:
    """A check tells of a lack of equilibrium. Once the structure is solved `in_space` under all its forces, only
    tipping is left."""
    if group.in_plane and not in_space:
        yield from out_of_plane(group)
    yield from tipping(group)
    if not in_space:
        yield from near_critical(group)
