"""Under many switched loads, two forces have thousands of patterns that can govern somewhere in a bar.

So a few rough patterns first show which combinations and places come near to governing. Only those get them all.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from design.actions import first_of_each, patterns_at, rough_patterns, with_all_or_none
from design.demand.candidates import Candidates, Places
from design.demand.demand import Demand, States
from fem.curves import Curves

# Up to this many switched loads, nothing is screened.
MANY_LOADS = 16
_STATIONS = np.linspace(0, 1, 17)
# A force that changes by less than this share along the bar has no place of its own.
_EVEN = 0.1


class Screening:
    """The first `states` for a check on these curves of one bar, and the candidates that go on from them.

    `inner` are further shares of a piece, for a check that weighs the whole diagram and not only its peak. `remote`
    loads hardly act on the curves, but may change an eigenvalue.
    """

    def __init__(
        self,
        demand: Demand,
        curves: Sequence[Curves],
        few: int = 3,
        inner: Sequence[float] = (),
        remote: np.ndarray | None = None,
    ) -> None:
        self._demand, self._curves, self._inner, switched = demand, curves, inner, demand.switched
        self.rough = (
            demand.switched_loads > MANY_LOADS
            and sum(one.coefficients[: len(switched)][switched].any() for one in curves) > 1
        )
        if self.rough:
            self.states = demand.under_patterns(with_all_or_none(rough_patterns(curves, switched), remote), *curves)
        else:
            self.states = demand.states(*curves, few=few, remote=remote)

    def candidates(self, under: Callable[[States], Candidates]) -> Candidates:
        """`under` gives the candidates of any states."""
        first = under(self.states)
        return replace(first, finer=lambda near, places: under(self._finer(near, places))) if self.rough else first

    def _finer(self, near: np.ndarray, places: Places | None) -> States:
        """The states `near`, and their combinations with all patterns like theirs for their places."""
        demand, states = self._demand, self.states
        low, high = demand.combinations.low, demand.combinations.high
        at_place: dict[tuple[int, float], list[int]] = {}
        for piece, t in [places] if places else self._peaks(near):
            for row, place in enumerate(zip(piece.tolist(), t.tolist(), strict=True)):
                at_place.setdefault(place, []).append(row)
        owners = [states.combination[near]]
        loaded = [states.factors[near] == high[owners[0]]]
        for place, rows in at_place.items():
            like = loaded[0][rows]
            patterns = patterns_at(self._curves, demand.switched, *place, like[first_of_each(like)])
            combinations = np.unique(owners[0][rows])
            owners.append(np.repeat(combinations, len(patterns)))
            loaded.append(np.tile(patterns, (len(combinations), 1)))
        combination = np.concatenate(owners)
        is_high = np.vstack(loaded) | (low == high)[combination]
        first = first_of_each(is_high, combination)
        factors = demand.combinations.factors(combination[first], is_high[first])
        return demand.with_added(combination[first], factors, *self._curves)

    def _peaks(self, near: np.ndarray) -> list[Places]:
        """For each force that varies along the bar, where it is greatest in each of these states."""
        forces = (Curves(one.pieces, one.combined(self.states.weights).coefficients[near]) for one in self._curves)
        sizes = [one.sampled(_STATIONS).reshape(len(near), -1) for one in forces]
        varying = [one for one in sizes if (np.ptp(one, axis=1) > _EVEN * np.abs(one).max(axis=1)).any()]
        found = (np.divmod(np.abs(one).argmax(axis=1), len(_STATIONS)) for one in varying or sizes[:1])
        peaks = [(piece, _STATIONS[station]) for piece, station in found]
        return peaks + [(piece, np.full(len(near), t)) for piece, _ in peaks for t in self._inner]
