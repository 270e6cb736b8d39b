"""Which buckling modes give an imperfection.

Slender members anywhere in a structure can fill the first places with modes that ask nothing of any other member. So a
count alone must not end the search.
"""

from collections.abc import Callable, Iterator

import numpy as np

from design.calc import NotChecked, Text
from design.checks.common import topics
from design.structure import Topology
from fem.solvers import Shapes

# So many of the lowest modes are always looked at.
_FIRST = 12
# Later ones count below this critical factor with design stiffness (EN 1993-1-1, (5.1)).
SENSITIVE = 10.0
# Up to so many. A structure of more members than the second figure has no time for later ones.
MOST, _LARGE = 40, 500
# An imperfection has no twist. A mode gives none while it deflects by less than the first share of its twist, times the
# polar radius, and a whole one from the second. Torsional buckling is checked on the equivalent member.
_DEFLECTS = 0.01, 0.1
# Where such modes are among the lowest, this many times as many are solved.
_BESIDE_TWISTING = 3

_LEFT_OUT = Text(
    "only the {count} lowest buckling modes give an imperfection, although more may lie below αcr = {factor:.0f}; "
    "the members that steady those are not checked for them",
    "nur die {count} niedrigsten Knickfiguren ergeben eine Imperfektion, obwohl weitere unter αcr = {factor:.0f} "
    "liegen können; die Stäbe, die diese aussteifen, sind dafür nicht nachgewiesen",
)


def deflecting(modes: Shapes) -> np.ndarray:
    """How far each mode gives an imperfection, from 0 to 1."""
    return np.interp(modes.deflection, _DEFLECTS, (0, 1))


def lowest_that_deflect(solve: Callable[[int], Shapes], count: int, limit: float) -> Shapes:
    """So many modes. Below the `limit`, one that only twists gives up its place to a later one, if that is found."""
    modes = solve(count)
    if deflecting(modes).all() or (modes.factors < limit).sum() < count:
        return modes
    modes = solve(_BESIDE_TWISTING * count)
    deflects = deflecting(modes) > 0
    # Places that are left go to the highest of the others, which tell how far the search came.
    return modes.select(np.sort(np.append(np.flatnonzero(deflects), np.flatnonzero(~deflects)[::-1])[:count]))


class LowModes:
    """It remembers where it had to stop too soon."""

    def __init__(self, topology: Topology) -> None:
        self._most = MOST if len(topology.runs) <= _LARGE else _FIRST
        self._stopped_at: set[int] = set()

    def below(
        self, solve: Callable[[int], Shapes], limit: float, sensitive: float = np.inf, expected: int = _FIRST
    ) -> tuple[Shapes, list[int]]:
        """The modes, and which of them count: the first ones below `limit`, and later ones below `sensitive` too.

        `solve` gives so many modes. No more than `expected` lie below the limit, if that is less than the first ones.
        """
        modes, sensitive = lowest_that_deflect(solve, min(expected, _FIRST), limit), min(limit, sensitive)
        count = _FIRST
        while (modes.factors < sensitive).sum() >= count:
            if count == self._most:
                self.stopped(count)
                break
            modes = lowest_that_deflect(solve, count := min(2 * count, self._most), sensitive)
        limits = np.where(np.arange(len(modes.factors)) < _FIRST, limit, sensitive)
        return modes, np.flatnonzero(modes.factors < limits).tolist()

    def stopped(self, count: int) -> None:
        self._stopped_at.add(count)

    def not_checked(self) -> Iterator[NotChecked]:
        if self._stopped_at:
            yield NotChecked(topics.SYSTEM_STABILITY, "", _LEFT_OUT(count=min(self._stopped_at), factor=SENSITIVE))
