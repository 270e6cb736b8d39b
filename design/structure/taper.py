"""A section that changes linearly along a member."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from design.structure.sections import Profile, Section, between

CutEdge = Literal["top", "bottom", "both"]
# A smaller change of slope is a rounded depth.
_NO_CORNER = 1e-3
# A section this near a member's end, in m, lies at that end.
_NEAR = 5e-3


@dataclass(frozen=True)
class Corner:
    """A place where the cut edge changes its slope. `slope` is tan α_ap of an apex, and negative in a hollow."""

    place: float
    slope: float


def corner(place: float, first: float, second: float) -> Corner | None:
    """From the rise of the edge towards it on each side. An apex between unequal slopes takes the steeper one."""
    return (
        Corner(place, min(first + second, max(abs(first), abs(second)))) if abs(first + second) > _NO_CORNER else None
    )


@dataclass(frozen=True)
class Taper:
    """`sections` lie at `places`, and stay the same before the first and after the last.

    The member begins at `start`, as the later spans of a beam do. Where the taper was entered as several members,
    `beyond` are the sections of the others, since all are checked for stability as one.
    """

    places: tuple[float, ...]
    sections: tuple[Section, ...]
    cut_edge: CutEdge = "top"
    start: float = 0.0
    beyond: tuple[Section, ...] = ()

    @property
    def whole(self) -> tuple[Section, ...]:
        return *self.sections, *self.beyond

    @property
    def even(self) -> bool:
        """Whether it is a prism that runs on from a taper."""
        return bool(self.beyond) and all(section == self.sections[0] for section in self.sections)

    @property
    def name(self) -> str:
        return " – ".join(section.name for section in self.sections[: 1 if self.even else None])

    @property
    def deepest(self) -> Section:
        return max(self.whole, key=lambda section: (section.h, section.A))

    @property
    def kinks(self) -> list[float]:
        return [place - self.start for place in self.places]

    @property
    def thickest_wall(self) -> float:
        return max(max(one.t_f, one.t_w) for one in self.whole if isinstance(one, Profile))

    def at(self, x: float) -> Section:
        """`x` counts from the member's start, as in all methods."""
        index = int(np.searchsorted(self.kinks[1:-1], x))
        first, last = self.kinks[index : index + 2]
        return between(self.sections[index], self.sections[index + 1], min(max((x - first) / (last - first), 0.0), 1.0))

    def size(self, name: str, x: np.ndarray | float) -> np.ndarray:
        """The width b or the depth h."""
        return np.interp(x, self.kinks, [getattr(section, name) for section in self.sections])

    def cut_slope(self, x: np.ndarray) -> np.ndarray:
        """tan α between the cut edge and the grain."""
        return np.abs(self._slopes[np.searchsorted(self.kinks, x)])

    def rise(self, x: float, side: int) -> float:
        """How steeply the cut edge rises towards x, from before it (-1) or from after it (1)."""
        return float(-side * self._slopes[np.searchsorted(self.kinks, x + side * _NEAR)])

    def corners(self, length: float) -> list[Corner]:
        """Those inside a member of that length."""
        inside = (place for place in self.kinks if _NEAR < place < length - _NEAR)
        return [found for place in inside if (found := corner(place, self.rise(place, -1), self.rise(place, 1)))]

    def slimmest(self, axis: str) -> float:
        """The least radius of gyration about y or z, over that of the deepest section."""

        def radius(section: Section) -> float:
            return float(np.sqrt(getattr(section, f"I_{axis}") / section.A))

        return min(map(radius, self.whole)) / radius(self.deepest)

    @cached_property
    def _slopes(self) -> np.ndarray:
        rise = np.diff([section.h for section in self.sections]) / np.diff(self.places)
        return np.pad(rise, 1) / (2 if self.cut_edge == "both" else 1)
