"""Which of the parts that act one way do act, and the linear structures that they make."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from design.actions import Combinations, Unit
from design.calc import ULTIMATE
from design.checks.common import Context
from design.demand import Demand
from design.structure import Structure, Topology
from design.verification.lifting import lifting_kinks, relieved, wrong_way
from design.verification.running import member_of
from design.verification.second_order import as_held, design_shares, softened
from fem import SlackError, StructureError
from fem.model import Loads, System
from fem.solvers import Options, Settled, Stable, carried, when_leaning, with_gaps

# The lean that tells which ties hold the structure, for strength and in service.
_LEAN, _LEAN_IN_SERVICE = 1 / 200, 1e-5
# Second order enlarges the lean, and may slacken a tie that is barely taut. So this many times the lean is tried too.
_AMPLIFIED = 4


class LinearDemands:
    """One for each set of parts that act, with the rows under which they do. `follow_up` may add more on the way."""

    def __init__(self, structure: Structure, combinations: Combinations, thorough: bool) -> None:
        self._topology, self._system, self._thorough = Topology(structure), structure.system, thorough
        self._loads = list(structure.loads.combined(combinations.names, combinations.high).each())
        self._structure, self._combinations = _with_closed_gaps(structure, combinations)
        self._waiting: dict[tuple[bytes, object], tuple[Settled, list[int]]] = {}
        self._known: set[tuple[bytes, object, int]] = set()
        self._latest: list[int] = []
        self._followed: set[int] = set()
        # The bars and then the nodes that do not act: in the latest demand, and under each row in any.
        self._idle = np.zeros(len(self._system.length) + len(self._system.supports), dtype=bool)
        self._ever_idle = np.tile(self._idle, (len(self._loads), 1))
        for row, loads in enumerate(self._loads):
            if combinations.kind in ULTIMATE:
                self._add(row, self._for_strength(loads))
            else:
                self._add(row, when_leaning(self._system, loads, _LEAN_IN_SERVICE))

    def __iter__(self) -> Iterator[Demand]:
        while self._waiting:
            found, self._latest = self._waiting.pop(next(iter(self._waiting)))
            self._idle = found.idle
            linear = replace(self._structure, system=_without_lifted(found))
            yield Demand.of(linear, self._combinations.select(self._latest), self._thorough)

    def follow_up(self, solved: Context) -> None:
        """With the latest demand as it was checked. Where second order turns the force in such a part, that row is
        solved in second order with all parts free to let go."""
        if not solved.demand.linear or not (wrong := wrong_way(self._system, solved.demand)).any():
            return
        first = Context(solved.rules, solved.demand.linear, member_of)
        stable = replace(as_held(first.demand), system=self._system)
        for share, places in design_shares(first, first.demand.fully_loaded()):
            for place in places.tolist():
                if wrong[place].any() and (row := self._latest[place]) not in self._followed:
                    self._followed.add(row)
                    for side, found in enumerate(self._letting_go(softened(stable, share), row, wrong[place])):
                        self._add(row, [found.with_stiffness_of(self._system)], side)

    def _letting_go(self, design: Stable, row: int, wrong: np.ndarray) -> Iterator[Settled]:
        """Under a lean to each side. A part that has never let go under this row was turned by a bow or a kink. If the
        structure otherwise stands as in the latest demand, loads on the part's nodes take it as far the `wrong` way."""
        system, loads = design.system, self._loads[row]
        yield from (leaning := _in_second_order(design, loads))
        if alike := [carried(system, one.solution)[0] for one in leaning if (one.idle == self._idle).all()]:
            left = np.min(alike, axis=0)
            for part in np.flatnonzero((wrong > 0) & (left > 0)).tolist():
                if not self._ever_idle[row, part]:
                    yield from _in_second_order(design, relieved(system, loads, part, left[part] + wrong[part]))

    def _for_strength(self, loads: Loads) -> list[Settled]:
        ways = when_leaning(self._system, loads, _LEAN)
        for found in {one.idle.tobytes(): one for one in ways}.values():
            for kink in lifting_kinks(self._topology, found, loads):
                kinked = replace(loads, cases=(f"{loads.cases[0]}, with a kink",), nodal=loads.nodal + kink[..., None])
                ways += when_leaning(self._system, kinked, _LEAN)
        if any(bar.acts for bar in self._structure.bars):
            with suppress(StructureError):
                ways += when_leaning(self._system, loads, _AMPLIFIED * _LEAN)
        return ways

    def _add(self, row: int, ways: list[Settled], side: int | None = None) -> None:
        """A bed lifts differently under each row, and in second order towards each `side`."""
        for found in ways:
            self._ever_idle[row] |= found.idle
            acting = found.idle.tobytes(), (row, side) if found.system.contact else None
            if (*acting, row) not in self._known:
                self._known.add((*acting, row))
                self._waiting.setdefault(acting, (found, []))[1].append(row)


def _in_second_order(design: Stable, loads: Loads) -> list[Settled]:
    try:
        return when_leaning(design.system, loads, _LEAN, Options(second_order=True, restraints=design.restraints))
    except StructureError:
        raise SlackError(
            f"{loads.cases[0]}: in second order the structure lifts off or goes slack, and finds no equilibrium; add a "
            "tie, a support or weight"
        ) from None


def _with_closed_gaps(structure: Structure, combinations: Combinations) -> tuple[Structure, Combinations]:
    """A gap that has closed is a settlement, which acts in every combination without a factor."""
    system, loads = structure.system, structure.loads
    nothing = loads.combined(["gap"], np.zeros((1, len(loads.cases))))
    if (closed := with_gaps(system, nothing)) is nothing:
        return structure, combinations
    count = len(loads.cases)
    widened: Loads = loads.combined([*loads.cases, "gap"], np.eye(count + 1, count))
    settlements = np.zeros(widened.nodal.shape) if widened.settlements is None else widened.settlements
    settlements[..., -1:] = closed.settlements

    def always(factors: np.ndarray) -> np.ndarray:
        return np.pad(factors, ((0, 0), (0, 1)), constant_values=1)

    return (
        replace(structure, loads=replace(widened, settlements=settlements), units=(*structure.units, Unit("gap"))),
        replace(
            combinations,
            low=always(combinations.low),
            high=always(combinations.high),
            representative=always(combinations.representative),
            lasting=always(combinations.lasting),
            permanent=np.append(combinations.permanent, True),
        ),
    )


def _without_lifted(found: Settled) -> System:
    """A lifted support holds nothing."""
    system = found.linear
    supports = system.supports.copy()
    supports[found.lifted, system.layout.up] = 0
    return replace(system, supports=supports)
