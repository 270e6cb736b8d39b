"""What a stability check needs in each state: the greatest forces, the effective lengths and the critical moment.

Each state has its own eigenvalues, and those cost time. So the search gets bounds on them, and asks for exact ones
only where a state may govern.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from design.calc import Origin, Text
from design.demand.candidates import Candidates, Inputs, Values
from design.demand.critical import Critical
from design.demand.demand import Demand, States, greatest_compression, signed_peak
from design.demand.lengths import Lengths
from design.demand.moments import Moments
from design.demand.screening import Screening
from design.demand.steadying import needed_drive
from design.structure import Span
from fem.curves import Curves
from fem.model import BEND_Y, BEND_Z
from fem.solvers import NEGLIGIBLE

_TAPERED = Text(
    "The member is tapered. The forces shown stress its deepest section, {section}, as much as the true ones stress "
    "their worst section. The critical values are those of the true member, scaled alike.",
    "Der Stab ist gevoutet. Die gezeigten Schnittgrößen beanspruchen den höchsten Querschnitt, {section}, so stark wie "
    "die wirklichen ihren ungünstigsten. Die Verzweigungslasten sind die des wirklichen Stabes, ebenso umgerechnet.",
)

_DECIDING = "N", "M_y", "M_z"
# No superposition gives the worst pattern for an eigenvalue. Up to this many switched loads, all are looked at.
EVERY_PATTERN = 6
# Beside the worst pattern, so many are switched one by one for a critical moment. An effective length can hang on a
# load that hardly acts on the member, so there, and where patterns were screened, up to the second figure are.
# Beyond that, estimates of the lengths choose among all loads.
_NEAREST_LOADS, _MOST_LOADS = 6, 32
# A load is remote from a member if it stresses it by less than this share of what the strongest does.
_REMOTE = 0.1
# The equivalent uniform moment of steel, 0.6 M_1 + 0.4 M_2, is the moment at these shares of the length.
_EQUIVALENT_MOMENT = (0.4, 0.6)
# A check solves dozens of eigenproblems, so in a very large model it stops sooner than `buckle` does.
_MOST_MODES = 40


@dataclass(frozen=True)
class Needs:
    """Which eigenvalues a sheet expects: l_ef_y and l_ef_z, M_cr, or alpha_cr_all and k_own_all under all forces
    `together`.

    A length from a mode grows without end as the compression falls. That is right beside N / N_cr, but not for a factor
    on the whole stress. Such a check asks of each pattern `by_itself` whether the member drives its mode.

    `harmless` tells from a state's inputs that no greater M_cr would change its rating.
    """

    lengths: bool
    moment: bool
    together: bool = False
    by_itself: bool = False
    harmless: Callable[[Values], bool] | None = None


def critical_of(demand: Demand, moduli: Sequence[tuple[float, float]]) -> Critical:
    """`moduli` are each bar's E and G for lateral-torsional buckling."""
    pieces = demand.first_order.curves("N").pieces
    return Critical(demand.sideways, pieces, moduli, most_modes=_MOST_MODES, drive=needed_drive(demand))


class Stability:
    """`fixed_lengths` (y, z), one for each combination, replace the eigenvalues where the user has not."""

    def __init__(
        self, demand: Demand, critical: Critical, fixed_lengths: Sequence[np.ndarray | None] = (None, None)
    ) -> None:
        self.demand, self.critical = demand.on_member, critical
        self.lengths = Lengths(self.demand, critical, fixed_lengths)
        self._moments = Moments(self.demand, critical, self.lengths)
        self._latest: tuple[list[int], Screening] | None = None

    def states(self, bar: int) -> States:
        """Those with which `candidates` begins. They include the extremes of each force."""
        return self._screening(bar).states

    def all_states(self, bar: int) -> States:
        """For a check that does not use `candidates`."""
        return self.demand.states(*self._deciding(bar), few=EVERY_PATTERN)

    def _screening(self, bar: int) -> Screening:
        bars = self._deciding_bars(bar)
        if self._latest is None or self._latest[0] != bars:
            inner = () if self.demand.structure.bars[bar].material.kind == "timber" else _EQUIVALENT_MOMENT
            self._latest = bars, Screening(self.demand, self._deciding(bar), EVERY_PATTERN, inner, self._remote(bar))
        return self._latest[1]

    def member_forces(self, bar: int, states: States, reach: Sequence[int] = (), true: bool = False) -> Inputs:
        """The greatest compression of the bar's run, with the greatest moments of the spans that it is part of.

        The equivalent member carries them together. `reach` names the bars to look at instead. Unless they are to be
        `true`, the forces of a tapered member are those on its deepest section.
        """
        forces = {
            f"{quantity}_d": _peak(self.demand, quantity, reach or bars, states, true)
            for quantity, bars in (
                ("N", self.run(bar).bars),
                ("M_y", self._alike_in_span(bar, BEND_Z)),
                ("M_z", self._alike_in_span(bar, BEND_Y)),
            )
        }
        largest = abs(states.weights) @ self.demand.curves("N").sizes
        pressed = (-forces["N_d"] > 10 * NEGLIGIBLE * largest) & (self.demand.structure.bars[bar].acts != "tension")
        forces["N_d"] = np.where(pressed, forces["N_d"], 0.0)
        return forces

    def run(self, bar: int) -> Span:
        return self.demand.topology.runs[self.demand.topology.run_of[bar]]

    def repeats(self, bar: int) -> bool:
        """Whether the bar is a later chord of a curved member, whose first chord has the same stability check."""
        structure = self.demand.structure
        return structure.curved(bar) and structure.bars[bar].offset > 0

    def span(self, bar: int, bend: int) -> Span | None:
        """Between the places that hold the bar in one bending plane."""
        spans = self.demand.topology.spans_of(bar, bend) if bend < self.demand.structure.system.layout.size else []
        return spans[0] if spans else None

    def can_twist(self, bar: int) -> bool:
        bent = any(self.demand.acts(other, "M_y") for other in self.run(bar).bars)
        return bent and not self.demand.structure.bars[bar].sheathed

    @property
    def searches_patterns(self) -> bool:
        """Whether a bar may buckle, under too many patterns to try them all."""
        demand, bars = self.demand, range(len(self.demand.structure.bars))
        return demand.switched_loads > EVERY_PATTERN and any(
            demand.acts(bar, "N") or self.can_twist(bar) for bar in bars
        )

    def fork_spacing(self, bar: int) -> float:
        return self.demand.structure.bars[bar].buckling.l_ef_lt or float(self.demand.sideways.fields.reach[bar])

    def candidates(self, bar: int, needs: Needs, inputs: Callable[[States], Inputs]) -> Candidates:
        """`inputs` gives everything that the sheet expects but the eigenvalues, among it N_d and M_y_d."""

        def found(estimating: bool) -> Candidates:
            return self._screening(bar).candidates(partial(self._candidates, bar, needs, inputs, estimating))

        quick = found(True)
        return replace(quick, in_full=partial(found, False)) if quick.estimates else quick

    def _candidates(
        self, bar: int, needs: Needs, inputs: Callable[[States], Inputs], estimating: bool, states: States
    ) -> Candidates:
        given = inputs(states)
        pressed, bent, peaks = given["N_d"] < 0, given["M_y_d"] != 0, given["M_y_d"]
        bounds = self.lengths.bounds(bar, states, pressed) if needs.lengths else {}
        if needs.moment:
            source, on_source = self._moments.source(bar, states)
            if source is not self.demand:
                peaks = _peak(source, "M_y", self._alike_in_span(bar, BEND_Z), on_source)
            bounds["M_cr"] = np.where(bent, self._moments.bounds(bar, states, peaks), np.inf)

        if needs.together:
            # There is no quick bound on it, so every state is solved.
            bounds |= {"alpha_cr_all": np.full(len(states), 1e-6), "k_own_all": np.ones(len(states))}

        from_modes = pressed.any() and any(one is None for one in self.lengths.entered(bar))
        estimated = estimating and from_modes and needs.lengths and not needs.by_itself
        estimated = estimated and self.lengths.pressing_loads > _MOST_LOADS
        most = self.demand.switched_loads if estimated else _MOST_LOADS
        nearest = most if from_modes or self._screening(bar).rough else _NEAREST_LOADS * needs.moment

        def lengths(state: int) -> Values:
            source, only = self._lengths_in(bar, needs, states.only(state))
            found = source.exact(bar, only, 0, pressed[[state]])
            return {name: float(values[0]) for name, values in found.items()}

        def both_peaks(state: int) -> tuple[float, float]:
            return float(peaks[state]), float(given["M_y_d"][state])

        def moment(state: int) -> Values:
            return self._moment(bar, states.only(state), both_peaks(state)) if bent[state] else {"M_cr": np.inf}

        def all_eigenvalues(state: int) -> Values:
            factor, share = self._moments.under_all_forces(bar, states, state)
            return moment(state) | {"alpha_cr_all": factor, "k_own_all": share}

        def later(state: int, at: Values) -> Callable[[], Values] | None:
            if not (needs.harmless and bent[state] and self._moments.is_bounded(bar) and needs.harmless(at)):
                return None
            return partial(self._moment, bar, states.only(state), both_peaks(state))

        def under(state: int, factors: np.ndarray) -> Candidates:
            some = self.demand.with_added(states.combination[[state] * len(factors)], factors, *self._deciding(bar))
            return self._candidates(bar, needs, inputs, estimating, some)

        def neighbours(state: int) -> np.ndarray:
            return self._with_one_load_switched(bar, states, state, nearest)

        def notes(state: int, at: Values) -> Iterator[Text]:
            if needs.lengths and at["N_d"]:
                source, only = self._lengths_in(bar, needs, states.only(state))
                yield from source.notes(bar, only, 0)
            if taper := self.demand.structure.bars[bar].taper:
                yield _TAPERED(section=taper.deepest.name)

        return Candidates(
            states,
            given | bounds,
            exact=[lengths, all_eigenvalues if needs.together else moment] if needs.moment else [lengths],
            estimates=partial(self.lengths.estimates, bar, states, pressed=pressed) if estimated else None,
            under=under,
            neighbours=neighbours if self.demand.switched_loads > EVERY_PATTERN and nearest else None,
            notes=notes,
            origins=lambda state: partial(self._origins, bar, needs, states.only(state), both_peaks(state)),
            later=later if needs.moment else None,
        )

    def _lengths_in(self, bar: int, needs: Needs, only: States) -> tuple[Lengths, States]:
        """Those that count in one state, and that state as they know it."""
        if needs.by_itself and self.demand.switched_loads:
            alone = self.lengths.under(only)
            idle = self.lengths.takes_mode[only.combination[0], :, bar] & ~alone.takes_mode[0, :, bar]
            if idle.any():
                return alone, replace(only, combination=np.zeros(1, dtype=int))
        return self.lengths, only

    def _moment(self, bar: int, only: States, peaks: tuple[float, float]) -> Values:
        return {"M_cr": self._moments.exact(bar, only, *peaks)}

    def _origins(
        self, bar: int, needs: Needs, only: States, peaks: tuple[float, float], at: Values
    ) -> Iterator[Origin]:
        if needs.lengths and at["N_d"]:
            source, own = self._lengths_in(bar, needs, only)
            yield from source.origins(bar, own, 0, at)
        if needs.moment and np.isfinite(at["M_cr"]):
            yield self._moments.origin(bar, only, *peaks, at["M_cr"])

    def _deciding_bars(self, bar: int) -> list[int]:
        """Those whose forces the bar is checked for."""
        return sorted({*self.run(bar).bars, *self._alike_in_span(bar, BEND_Z), *self._alike_in_span(bar, BEND_Y)})

    def _deciding(self, bar: int) -> list[Curves]:
        bars = self._deciding_bars(bar)
        return [self.demand.curves(quantity).along(bars) for quantity in _DECIDING]

    def _effects(self, bar: int) -> np.ndarray:
        """(deciding forces, unit cases): the greatest size of each, in first order."""
        linear, bars = self.demand.first_order, self._deciding_bars(bar)
        return np.abs([linear.curves(quantity).along(bars).least_and_greatest() for quantity in _DECIDING]).max(axis=1)

    def _remote(self, bar: int) -> np.ndarray | None:
        """The switched loads that hardly stress the bar."""
        switched = self.demand.switched
        if self.demand.switched_loads <= EVERY_PATTERN or not self.demand.acts(bar, "N"):
            return None
        section = self.demand.structure.bars[bar].section
        radii = np.sqrt(np.array(section.bending_inertias) / section.A)
        stress = np.append(1, 1 / radii) @ self._effects(bar) * switched
        return switched & (stress < _REMOTE * stress.max())

    def _alike_in_span(self, bar: int, bend: int) -> list[int]:
        span, bars = self.span(bar, bend) or self.run(bar), self.demand.structure.bars
        return [other for other in span.bars if bars[other].section == bars[bar].section]

    def _with_one_load_switched(self, bar: int, states: States, state: int, count: int) -> np.ndarray:
        """A load can lower an eigenvalue without raising a force in this bar, so the nearest are each switched.

        Returns a row of factors for each.
        """
        combination = states.combination[state]
        low, high = self.demand.combinations.low[combination], self.demand.combinations.high[combination]
        influence = sum(size / (size.max() or 1) for size in self._effects(bar)) * (high - low)
        switched = np.flatnonzero(low != high)
        loads = switched[np.argsort(-influence[switched], kind="stable")][:count]
        factors = np.tile(states.factors[state], (len(loads), 1))
        for row, load in zip(factors, loads, strict=True):
            row[load] = low[load] if row[load] == high[load] else high[load]
        return factors


def _peak(demand: Demand, quantity: str, bars: Sequence[int], states: States, true: bool = False) -> np.ndarray:
    """In each state, the greatest compression in these bars, or the moment that is largest in size."""
    acting = [bar for bar in bars if demand.acts(bar, quantity)]
    if not acting:
        return np.zeros(len(states))
    curves = (demand.curves(quantity) if true else demand.stressing(quantity)).along(acting).combined(states.weights)
    return np.minimum(-greatest_compression(curves), 0) if quantity == "N" else signed_peak(curves)
