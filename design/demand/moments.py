"""Critical moments. Each state has its own eigenvalue, which costs time, so there are also quick lower bounds."""

from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from design.calc import Origin
from design.demand import origins
from design.demand.critical import Critical
from design.demand.demand import FORCES, Demand, States
from design.demand.least_tipping import least_tipping_factors
from design.demand.lengths import Lengths
from design.demand.steadying import DRIVE_TO_TIP, LEAST_DRIVE, act_together
from fem.curves import Curves, polynomials
from fem.model import SLOPE_Y, SLOPE_Z, TWIST
from fem.solvers import FURTHER, NEGLIGIBLE, share_in_mode

# Compression elsewhere counts once it is this share as near to buckling as the member's bending is.
_FELT = 0.01
# A moment of first order says all about the critical moment from this share of the moment that is checked.
_TELLING = 0.25


class _Bent(NamedTuple):
    """One state on the cases of a demand, and the member's greatest moment there."""

    demand: Demand
    weights: np.ndarray
    peak: float


class _Mode(NamedTuple):
    """As in `OwnModes`. `share` is how far the own mode counts."""

    factor: float
    driven: float
    share: float


class _InPart(NamedTuple):
    """The critical moments of the own mode and of a member that only steadies, and the share of the first."""

    share: float
    own: float
    steadying: float

    @property
    def moment(self) -> float:
        if not 0 < self.share < 1:
            return np.inf if self.share else self.steadying
        return 1 / (self.share / self.own + (1 - self.share) / self.steadying)


class Moments:
    """A straight member between forks buckles under the forces that it is checked for.

    Any other part of a structure buckles as a whole, under its forces of first order. The compression in other
    members can bring a member's mode on sooner than its own check for bending with compression expects. Its critical
    moment is then lowered until 1 / α of bending and 1 / α of its own compression add up to 1 / α of all forces.

    Where second order causes nearly all of a member's moment, those forces say nothing about its diagram. The moments
    that are checked then take their place, by degrees.
    """

    def __init__(self, demand: Demand, critical: Critical, lengths: Lengths) -> None:
        self._demand, self._critical, self._lengths, self._sideways = demand, critical, lengths, demand.sideways
        self._together = act_together(demand)
        self._known: dict[tuple[bytes, bool, bytes], np.ndarray] = {}

    def source(self, bar: int, states: States) -> tuple[Demand, States]:
        """The demand whose forces make the bar buckle, and the states on its cases."""
        if self._sideways.plain[bar] or not self._demand.linear:
            return self._demand, states
        return self._demand.linear, States(states.combination, states.factors, states.factors)

    def exact(self, bar: int, only: States, peak: float, checked: float) -> float:
        """In that one state. `peak` is the greatest moment in the `source`, and `checked` that in the check."""
        share, first, second = self._by_order(bar, only, peak, checked)
        return first if share == 1 else 1 / (share / first + (1 - share) / second)

    def origin(self, bar: int, only: States, peak: float, checked: float, critical: float) -> Origin:
        """Of the `critical` moment that `exact` gave, or of one part's share in it."""
        share, first, second = self._by_order(bar, only, peak, checked)
        if share == 1:
            return self._origin(bar, only, self._in_source(bar, only, peak), critical)
        if share:
            scale = critical * (share / first + (1 - share) / second)
            return origins.moment_by_order(share, scale * first, scale * second)
        if second == self._between_forks[bar]:
            return origins.moment_between_forks(critical)
        return self._origin(bar, only, _Bent(self._demand, only.weights[0], checked), critical)

    def _in_source(self, bar: int, only: States, peak: float) -> _Bent:
        demand, own = self.source(bar, only)
        return _Bent(demand, own.weights[0], peak)

    def _by_order(self, bar: int, only: States, peak: float, checked: float) -> tuple[float, float, float]:
        """The share of the `source`, and the critical moments under its forces and under those that are checked."""
        share = min(abs(peak / checked) / _TELLING, 1.0)
        first = self._moment(bar, only, self._in_source(bar, only, peak)) if share else np.inf
        if share == 1:
            return share, first, first
        second = self._moment(bar, only, _Bent(self._demand, only.weights[0], checked))
        return share, first, max(second, float(self._between_forks[bar]))

    def _moment(self, bar: int, only: States, bent: _Bent) -> float:
        return min(abs(bent.peak) * self._driven(bar, only, bent), self._in_part(bar, bent).moment)

    def _origin(self, bar: int, only: States, bent: _Bent, critical: float) -> Origin:
        factor, in_part = self._driven(bar, only, bent), self._in_part(bar, bent)
        if in_part.moment < abs(bent.peak) * factor:
            if not in_part.share and in_part.steadying == self._between_forks[bar]:
                return origins.moment_between_forks(critical)
            scale = critical / in_part.moment
            return origins.moment_in_part(in_part.share, scale * in_part.own, scale * in_part.steadying)
        by_bending, part = self._mode(bent.demand, bar, bent.weights).driven, self._sideways.part
        forces, within = _forces(bent.demand, bent.weights), self._within(bent.demand, bar)
        solve = partial(self._critical.tipping_shapes, forces, part == part[bar], within=within)
        mode = origins.own_mode(self._sideways, solve, by_bending, bar, 1)
        return origins.moment_from_mode(critical, factor, factor < 0.999 * by_bending, mode)

    def _driven(self, bar: int, only: States, bent: _Bent) -> float:
        """The factor of the lowest mode that the member drives; infinite if there is no low one."""
        inverse, combination = 1 / self._mode(bent.demand, bar, bent.weights).driven, only.combination[0]
        if self._together[bar] and self._nearest_by_compression[combination] > _FELT * inverse:
            by_itself = 1 / self._lengths.flexural(bar, only, 0).factor[1, bar] / self._softer[bar]
            together = 1 / self._mode(bent.demand, bar, bent.weights, axial=True).driven
            inverse = max(inverse, together - by_itself * self._lengths.share_of_mode[combination, 1, bar])
        return float(1 / inverse) if inverse > 0 else np.inf

    def _in_part(self, bar: int, bent: _Bent) -> _InPart:
        """A member that only steadies its mode drives none up to `FURTHER` times that factor. So it has that moment, or
        the one between forks if that is greater."""
        mode, between_forks = self._mode(bent.demand, bar, bent.weights), float(self._between_forks[bar])
        own = abs(bent.peak) * mode.factor
        return _InPart(mode.share, own, max(FURTHER * own, between_forks) if np.isfinite(own) else between_forks)

    def under_all_forces(self, bar: int, states: States, state: int) -> tuple[float, float]:
        """The factor of the member's own mode under compression and bending together, and how far that mode counts.

        Either force may drive it. Both figures are 0 where the member only steadies.
        """
        demand, own = self.source(bar, states)
        wanted = self._sideways.topology.run_of == self._sideways.topology.run_of[bar]
        modes = self._critical.own_under_all_forces(_forces(demand, own.weights[state]), wanted, DRIVE_TO_TIP)
        by_compression = self._lengths.share_of_mode[states.combination[state], 1, bar]
        share = float(max(share_in_mode(modes.drive, DRIVE_TO_TIP)[bar], by_compression))
        return (float(modes.factor[bar]), share) if share and np.isfinite(modes.factor[bar]) else (0.0, 0.0)

    def is_bounded(self, bar: int) -> bool:
        """Whether its `bounds` follow from a formula for the member alone."""
        return bool(self._sideways.plain[bar] and not self._together[bar])

    def bounds(self, bar: int, states: States, peaks: np.ndarray) -> np.ndarray:
        if self._sideways.plain[bar]:
            factor = self._least_of_plain[
                np.arange(len(states)) if self._demand.solved_states else states.combination, bar
            ]
        else:
            weights = self.source(bar, states)[1].weights
            inverse = (
                np.maximum(weights, 0) @ self._inverse_factors[0] + np.maximum(-weights, 0) @ self._inverse_factors[1]
            )
            factor = 1 / np.maximum(inverse, 1e-30)
        if self._together[bar]:
            factor = 1 / (1 / factor + self._nearest_by_compression[states.combination])
        return np.minimum(np.where(peaks != 0, factor * np.abs(peaks), np.inf), self._between_forks[bar])

    def _mode(self, demand: Demand, bar: int, weights: np.ndarray, axial: bool = False) -> _Mode:
        sideways, size, run_of = self._sideways, np.abs(weights).max(), self._sideways.topology.run_of
        within = self._within(demand, bar)
        among = np.flatnonzero(sideways.plain == sideways.plain[bar]) if within is None else within
        key = (weights / size).round(12).tobytes(), axial, among.tobytes()
        if key not in self._known:
            forces = _forces(demand, weights / size, within)
            pieces = forces["M_y"].pieces.of_bars(among)
            peak = np.abs(polynomials.evaluate(forces["M_y"].coefficients[0, pieces], np.linspace(0, 1, 9))).max(axis=1)
            bent = np.bincount(run_of[forces["M_y"].pieces.bar[pieces]], peak, len(run_of)) > NEGLIGIBLE * peak.max()
            wanted = np.zeros(len(run_of), dtype=bool)
            wanted[among] = bent[run_of[among]]
            # In a mode that compression drives, any moment does some work. That asks for more.
            needed = LEAST_DRIVE if axial else DRIVE_TO_TIP
            modes = self._critical.tipping(forces, wanted, needed, axial, within)
            shares = share_in_mode(modes.drive, needed)
            self._known[key] = np.array([modes.factor, modes.driven, shares])[:, among]
        factor, driven, share = self._known[key][:, np.searchsorted(among, bar)].tolist()
        return _Mode(factor / size, driven / size, share)

    def _within(self, demand: Demand, bar: int) -> np.ndarray | None:
        """The bars to solve for this one. Without patterns all bars share their states, so one solution serves all."""
        around = self._sideways.around(bar)
        whole_part = len(around) == (self._sideways.part == self._sideways.part[bar]).sum()
        return None if whole_part and not (demand.switched_loads or demand.linear) else around

    @cached_property
    def _between_forks(self) -> np.ndarray:
        """By bar, M_cr of its longest field under a uniform moment, less what the height of loads could take."""
        (rigidity, twist), reach = self._critical.lateral_stiffness, self._sideways.fields.reach
        wave = np.pi / np.where(reach > 0, reach, 1e-9)
        euler, lever = rigidity[:, SLOPE_Y] * wave**2, (np.abs(twist.height) + np.abs(twist.asymmetry)) / 2
        torsion = rigidity[:, TWIST] + twist.EI_w * wave**2 * ~self._sideways.fields.overhangs
        # Of a tapered member, the deepest section tips at the lowest stress, unless another is narrower.
        narrow = [bar.taper.slimmest("z") ** 2 if bar.taper else 1.0 for bar in self._demand.structure.bars]
        return euler * (np.sqrt(lever**2 + torsion / euler) - lever) * narrow

    @cached_property
    def _softer(self) -> np.ndarray:
        """By bar, the stiffness for lateral-torsional buckling over that for flexural buckling."""
        return self._critical.lateral_stiffness[0][:, SLOPE_Z] / self._critical.rigidity[0]

    @cached_property
    def _nearest_by_compression(self) -> np.ndarray:
        """By combination, the greatest 1 / α under the axial forces alone; in a plane frame, out of its plane."""
        plane = self._demand.structure.plane
        lowest = [one.sideways if plane else one.lowest for one in self._lengths.envelopes]
        return 1 / np.array(lowest) / self._softer.min()

    @cached_property
    def _inverse_factors(self) -> np.ndarray:
        """(acting | reversed, cases): 1 / α of the parts that are not plain. Over a sum of cases it is at most the
        sum."""
        demand = self._demand.first_order
        (low, high), inverse = demand.ranges, np.zeros((2, len(demand.solution.cases)))
        for side, (sign, used) in enumerate(((1, (high > 0).any(axis=0)), (-1, (low < 0).any(axis=0)))):
            for case in np.flatnonzero(used):
                forces = _forces(demand, sign * np.eye(high.shape[1])[case])
                factors = self._critical.tipping_shapes(forces, ~self._sideways.plain, 1).factors
                inverse[side, case] = 1 / factors.min(initial=np.inf)
        return inverse

    @cached_property
    def _least_of_plain(self) -> np.ndarray:
        return least_tipping_factors(self._demand, *self._critical.lateral_stiffness)


def _forces(demand: Demand, weights: np.ndarray, bars: np.ndarray | None = None) -> dict[str, Curves]:
    """Of one state. Outside the `bars` they are left at zero."""
    forces, cases = {}, np.flatnonzero(weights)
    for name in FORCES:
        curves = demand.curves(name)
        pieces = np.arange(len(curves.pieces)) if bars is None else curves.pieces.of_bars(bars)
        summed = np.zeros((1, *curves.coefficients.shape[1:]))
        summed[0, pieces] = np.einsum("c,cpk->pk", weights[cases], curves.coefficients[cases[:, None], pieces])
        forces[name] = Curves(curves.pieces, summed)
    return forces
