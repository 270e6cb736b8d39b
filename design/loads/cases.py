"""The names of the cases of snow and wind, by which positions know each other's."""

import re
from collections.abc import Sequence

SNOW, WIND = "snow", "wind"
# s1 is the even snow and sA1 the exceptional one. A wind has its origin, its signs, and its internal pressure.
_NAME = re.compile(r"(sA?|w[lrgh])([1-4])([ab]?)")


def group_of(name: str) -> str | None:
    """That of a derived case; None for any other name."""
    return (SNOW if name[0] == "s" else WIND) if _NAME.fullmatch(name) else None


def stand_in(name: str, available: Sequence[str]) -> str | None:
    """The case of another roof that goes with this one, where that roof lacks it. It has the same origin.

    Any snow goes with the even snow. A wind goes with the one that has its signs, the windward one first.
    """
    origin, number, inside = _parts(name)

    def likeness(other: str) -> tuple[bool, ...]:
        _, its_number, its_inside = _parts(other)
        if group_of(name) == SNOW:
            return (its_number == 1,)
        return (its_number > 2) == (number > 2), its_number % 2 == number % 2, its_inside == inside

    same = [other for other in available if _parts(other)[0] == origin]
    ordinary = ["s1"] * (origin == "sA" and "s1" in available)
    return max(same or ordinary, key=likeness, default=None)


def _parts(name: str) -> tuple[str, int, str]:
    found = _NAME.fullmatch(name)
    assert found
    return found[1], int(found[2]), found[3]
