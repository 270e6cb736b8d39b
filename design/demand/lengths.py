"""The effective lengths of a member in each state, from the part that it plays in its mode."""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial

import numpy as np

from design.calc import Origin, Text
from design.demand import origins
from design.demand.candidates import Inputs, Values
from design.demand.critical import Critical, Flexural
from design.demand.demand import Demand, States, greatest_compression
from design.demand.estimating import Estimator
from design.demand.roles import NO_COMPRESSION, Roles
from design.demand.screening import MANY_LOADS
from design.demand.steadying import HARMLESS
from fem.curves import Curves
from fem.model import BEND_Y, BEND_Z
from fem.solvers import Single

# A length from a blended load is remarked on below this share of the pattern's own.
_NOTICEABLY = 0.995

Factor = np.ndarray | float
# From an axis, and the states that are asked for, the factor of a bar's own mode in every state.
_OwnFactors = Callable[[int, np.ndarray], np.ndarray]

_MODE = Text(
    "Buckling about {axis}: mode {mode} of the system, αcr = {factor:.3f} with mean stiffness.",
    "Knicken um {axis}: {mode}. Eigenform des Systems, αcr = {factor:.3f} mit mittleren Steifigkeiten.",
)
_OUT_OF_PLANE = Text(
    "Buckling about z: the member's own mode out of the plane, αcr = {factor:.3f} with mean stiffness.",
    "Knicken um z: Eigenform des Stabes aus der Ebene, αcr = {factor:.3f} mit mittleren Steifigkeiten.",
)
_BOUNDED = Text(
    "Buckling about {axis}: the member bends in none of the first {mode} modes, so the last one bounds its length.",
    "Knicken um {axis}: Der Stab verbiegt sich in keiner der ersten {mode} Eigenformen; die letzte begrenzt die Länge.",
)
_NOT_REACHED = Text(
    "Buckling about {axis}: the member bends in none of the low modes, so it is checked between its joints.",
    "Knicken um {axis}: Der Stab verbiegt sich in keiner niedrigen Eigenform und wird zwischen seinen Knoten "
    "nachgewiesen.",
)
_MOSTLY_ADDED = Text(
    "Buckling about {axis}: second order adds {added:.2f} kN, more than the compression of first order. So the "
    "bound is taken for that force, and the length is at least that between the joints.",
    "Knicken um {axis}: Theorie II. Ordnung fügt {added:.2f} kN hinzu, mehr als der Druck nach Theorie I. Ordnung. Die "
    "Schranke gilt daher für diese Kraft, und die Länge beträgt mindestens die zwischen den Knoten.",
)
_STEADIES = Text(
    "Buckling about {axis}: the member steadies others, so it is checked between its joints, or in a later mode of "
    "its own if that is longer.",
    "Knicken um {axis}: Der Stab steift andere aus. Er wird zwischen seinen Knoten nachgewiesen oder in einer höheren "
    "eigenen Knickfigur, falls diese länger ist.",
)
_IN_PART = Text(
    "Buckling about {axis}: the member hardly drives its mode. So that counts by {share:.0f} %, and for the rest the "
    "member is checked between its joints, with their moments of second order.",
    "Knicken um {axis}: Der Stab treibt seine Eigenform kaum an. Sie zählt daher zu {share:.0f} %; im Übrigen wird der "
    "Stab zwischen seinen Knoten nachgewiesen, mit deren Momenten nach Theorie II. Ordnung.",
)
_BLENDED = Text(
    "Buckling about {axis}: this pattern presses the member by {first:.2f} kN in first order, and second order adds "
    "{added:.2f} kN. So its length is for a load that lies {share:.1f} % of the way from the pattern to the full load, "
    "and at least that between its joints.",
    "Knicken um {axis}: Diese Laststellung drückt den Stab nach Theorie I. Ordnung mit {first:.2f} kN, Theorie II. "
    "Ordnung fügt {added:.2f} kN hinzu. Die Länge gilt daher für eine Last, die zu {share:.1f} % zwischen Laststellung "
    "und Volllast liegt, und beträgt mindestens die zwischen den Knoten.",
)
_ENTERED = Text("The effective length about {axis} was entered.", "Die Knicklänge um {axis} ist vorgegeben.")


class Lengths(Roles):
    """`fixed` (y, z), one for each combination, replace the eigenvalues where the user has not."""

    def __init__(
        self,
        demand: Demand,
        critical: Critical,
        fixed: Sequence[np.ndarray | None],
        factors: np.ndarray | None = None,
    ) -> None:
        super().__init__(demand, critical, factors)
        self._fixed = fixed
        self._latest: tuple[int, States, tuple[np.ndarray, np.ndarray]] | None = None

    def under(self, only: States) -> "Lengths":
        """As if that one state were all the load there is."""
        fixed = [None if one is None else one[only.combination] for one in self._fixed]
        return Lengths(self._demand, self._critical, fixed, only.factors)

    def entered(self, bar: int) -> list[np.ndarray | None]:
        choices = self._demand.structure.bars[bar].buckling
        return [
            fixed if own is None else np.full(len(self._demand.combinations), own)
            for own, fixed in zip((choices.l_ef_y, choices.l_ef_z), self._fixed, strict=True)
        ]

    def bounds(self, bar: int, states: States, pressed: np.ndarray) -> Inputs:
        """No state has longer ones. `pressed` marks those with compression."""
        return self._of(bar, states, pressed, None)

    def estimates(self, bar: int, states: States, some: np.ndarray, pressed: np.ndarray) -> Inputs:
        """For `some` of the states: close to the exact ones."""

        def factors(axis: int, asked: np.ndarray) -> np.ndarray:
            found, chosen = self._driven[states.combination, axis, bar], some[asked[some]]
            if len(chosen):
                stems, again = np.unique(chosen if states.stem is None else states.stem[chosen], return_inverse=True)
                weights = self._weights(states)[stems]
                found[chosen] = self._estimator.factors(bar, axis, states.combination[stems], weights)[again]
            return found

        return {name: values[some] for name, values in self._of(bar, states, pressed, factors).items()}

    def exact(self, bar: int, states: States, state: int, pressed: np.ndarray) -> Inputs:
        only = states.only(state)
        return self._of(bar, only, pressed[[state]], lambda axis, _: self.flexural(bar, only, 0).factor[[axis], bar])

    def notes(self, bar: int, states: States, state: int) -> Iterator[Text]:
        structure = self._demand.structure
        for index, (axis, entered) in enumerate(zip("yz", self.entered(bar), strict=True)):
            if getattr(structure.bars[bar].buckling, f"l_ef_{axis}") is not None:
                yield _ENTERED(axis=axis)
            elif entered is not None or not self._between_joints(bar, index):
                continue
            elif (share := self.share_of_mode[states.combination[state], index, bar]) < 1:
                between = _NOT_REACHED if self._bounded[states.combination[state], index, bar] else _STEADIES
                yield _IN_PART(axis=axis, share=100 * float(share)) if share else between(axis=axis)
            elif index and self._alone_sideways[bar] and (first := self._compressions(bar, states.only(state))[0][0]):
                combination = states.combination[state]
                critical = self._factor[combination, 1, bar] * self.greatest_compression[combination, bar]
                yield _OUT_OF_PLANE(factor=float(critical / first))
            elif np.isfinite((found := self.flexural(bar, states, state)).factor[index, bar]):
                text = _BOUNDED if found.bounded[index, bar] else _OUT_OF_PLANE if index and structure.plane else _MODE
                yield text(axis=axis, mode=int(found.mode[index, bar]), factor=float(found.factor[index, bar]))
                yield from self._notes_on_pattern(bar, states.only(state), index, found.factor[index, bar])

    def _notes_on_pattern(self, bar: int, only: States, axis: int, factor: float) -> Iterator[Text]:
        first, added = self._compressions(bar, only)
        own = self._euler_length(bar, axis, factor, first)
        if first[0] and self._shortened(bar, axis, only, factor, first, added) < _NOTICEABLY * own:
            share = added / (added + self.greatest_compression[only.combination, bar])
            yield _BLENDED(axis="yz"[axis], first=float(first[0]), added=float(added[0]), share=100 * float(share[0]))
        if self._within_bound(bar, axis, only, factor, first) < _NOTICEABLY * own:
            yield _MOSTLY_ADDED(axis="yz"[axis], added=float(self._added(bar, only, first)[0]))

    def origins(self, bar: int, states: States, state: int, at: Values) -> Iterator[Origin]:
        """Of the lengths in `at`. Those that were fixed for the whole structure have their own notes."""
        given, fields = self._demand.structure.bars[bar], self._demand.sideways.fields
        between = self._span(bar, 0), float(fields.reach[bar]) / (2 if fields.overhangs[bar] else 1)
        for index, (axis, length) in enumerate(zip("yz", between, strict=True)):
            effective = at[f"l_ef_{axis}"]
            if getattr(given.buckling, f"l_ef_{axis}") is not None:
                yield origins.given_length(axis, effective, length, origins.ENTERED)
            elif index and given.sheathed:
                yield origins.held_all_along()
            elif self._fixed[index] is None and effective:
                yield self._origin(bar, states, state, index, effective, length)

    def _origin(self, bar: int, states: States, state: int, axis: int, effective: float, length: float) -> Origin:
        combination, only = states.combination[state], states.only(state)
        axial, rigidity = self.pressed_in(combination), float(self._critical.rigidity[axis, bar])
        factor, greatest = float(self._driven[combination, axis, bar]), self.greatest_compression[[combination], bar]
        sources = [(np.array([factor]), greatest)]
        if self.takes_mode[combination, axis, bar]:
            factor = float(self.flexural(bar, states, state).factor[axis, bar])
            first, added = self._compressions(bar, only)
            sources = [(np.array([factor]), first), self._blended(bar, axis, only, factor, first, added)]
            sources.append((np.array([factor]), self._added(bar, only, first)))
            axial = self._linear.axial_under(self._weights(only))
        else:
            sources.append((self._factor[[combination], axis, bar], greatest))
            sources.append((np.array([factor]), self._added(bar, only, greatest)))
            share = float(self.share_of_mode[combination, axis, bar])
            if share and np.isclose(self._least(bar, axis)[combination], effective, rtol=1e-4):
                own, steadying = (float(one[combination]) for one in self._own_and_steadying(bar, axis))
                return origins.length_in_part("yz"[axis], share, own, steadying, length)
            if np.isclose(self._euler_length(bar, axis, HARMLESS, greatest)[0], effective, rtol=1e-4):
                return origins.length_from_bound("yz"[axis], HARMLESS, greatest.item(), rigidity, length)
        for shown, compression in sources:
            if np.isclose(self._euler_length(bar, axis, shown, compression)[0], effective, rtol=1e-4):
                problem = self._critical.about(axis)
                factor = factor if self.takes_mode[combination, axis, bar] else shown.item()
                mode = origins.own_mode(self._demand.sideways, partial(problem.shapes, axial), factor, bar, axis)
                return origins.length_from_mode("yz"[axis], shown.item(), compression.item(), rigidity, length, mode)
        return origins.given_length("yz"[axis], effective, length, origins.BETWEEN_JOINTS)

    def _of(self, bar: int, states: States, pressed: np.ndarray, factors: _OwnFactors | None) -> Inputs:
        """Without `factors`, those of the envelopes count."""
        combination, lengths = states.combination, {}
        for axis, (name, entered) in enumerate(zip(("l_ef_y", "l_ef_z"), self.entered(bar), strict=True)):
            if entered is not None or not np.count_nonzero(pressed):
                lengths[name] = np.zeros(len(states)) if entered is None else entered[combination]
                continue
            takes = self.takes_mode[combination, axis, bar]
            factor = self._driven[combination, axis, bar]
            first, added = self._compressions(bar, states)
            by_state = takes & ~((first > 0) & (bool(axis) and self._alone_sideways[bar]))
            if factors and (asked := by_state & (first > 0)).any():
                factor = factors(axis, asked)
            compression = np.where(by_state, first, self.greatest_compression[combination, bar])
            from_mode = self._shortened(bar, axis, states, factor, compression, added * by_state)
            least = np.where(takes & (from_mode > 0), 0.0, self._least(bar, axis)[combination])
            most = self._within_bound(bar, axis, states, factor, compression)
            lengths[name] = np.minimum(np.maximum(from_mode, least), most) * pressed
        return lengths

    def _least(self, bar: int, axis: int) -> np.ndarray:
        """By combination, the length of a member that steadies. Where its mode counts in part, 1 / N_cr is shared."""
        share = self.share_of_mode[:, axis, bar] * ~self.takes_mode[:, axis, bar]
        own, steadying = self._own_and_steadying(bar, axis)
        return np.where(share > 0, np.sqrt(share * own**2 + (1 - share) * steadying**2), steadying)

    def _own_and_steadying(self, bar: int, axis: int) -> tuple[np.ndarray, np.ndarray]:
        """By combination, the length from its own mode and that between its joints. A weak piece of a longer member
        never buckles sooner than in its own mode, so that bounds the second. A mode beyond the harmless factor counts
        as one at that factor, since no mesh resolves it in all the slender members that take part."""
        factor, greatest = self._factor[:, axis, bar], self.greatest_compression[:, bar]
        own = self._euler_length(bar, axis, factor, greatest)
        bound = self._euler_length(bar, axis, np.minimum(factor, HARMLESS), greatest)
        bounds = (own > 0) & ~self.takes_mode[:, axis, bar]
        return own, np.minimum(np.where(bounds, bound, np.inf), self._without_mode(bar, axis))

    def _euler_length(self, bar: int, axis: int, factor: Factor, compression: np.ndarray) -> np.ndarray:
        """0 without a mode or without compression."""
        critical = factor * np.where(compression > 0, compression, np.inf)
        return np.pi * np.sqrt(self._critical.rigidity[axis, bar] / critical)

    def _compressions(self, bar: int, states: States) -> tuple[np.ndarray, np.ndarray]:
        """In each state that of first order, and what second order adds to it where loads are switched."""
        if (latest := self._latest) and latest[0] == bar and latest[1] is states:
            return latest[2]
        under = partial(self._compression, self._linear.stressing("N"), bar)
        first = states.by_factors(under) if self._demand.linear else under(states.weights)
        added = self._added(bar, states, first) if self._switched.any() else np.zeros(len(first))
        self._latest = bar, states, (first, added)
        return first, added

    def _added(self, bar: int, states: States, first: np.ndarray) -> np.ndarray:
        if not self._demand.linear:
            return np.zeros(len(first))
        return np.maximum(self._compression(self._demand.stressing("N"), bar, states.weights) - first, 0)

    def _within_bound(self, bar: int, axis: int, states: States, factor: Factor, first: np.ndarray) -> np.ndarray:
        """Where a member's own mode was not reached, the last factor times N_1 bounds its critical load. For a purlin
        that only second order presses, that is next to nothing. So ΔN takes the place of N_1 where it is greater."""
        if not np.count_nonzero(self._bounded[:, axis, bar]):
            return np.full(len(first), np.inf)
        bounded, added = self._bounded[states.combination, axis, bar], self._added(bar, states, first)
        length = np.maximum(self._euler_length(bar, axis, factor, added), self._without_mode(bar, axis))
        return np.where(bounded & (added > first), length, np.inf)

    def _shortened(
        self, bar: int, axis: int, states: States, factor: Factor, first: np.ndarray, added: np.ndarray
    ) -> np.ndarray:
        """A member is checked under N_1 + ΔN, against α N_1. Where a pattern leaves it next to no N_1, their ratio
        grows without end. So the blended load may shorten its length, but not below that between its joints."""
        own = self._euler_length(bar, axis, factor, first)
        if not added.any():
            return own
        blended = self._euler_length(bar, axis, *self._blended(bar, axis, states, factor, first, added))
        return np.where(added > 0, np.minimum(own, np.maximum(blended, self._without_mode(bar, axis))), own)

    def _blended(
        self, bar: int, axis: int, states: States, factor: Factor, first: np.ndarray, added: np.ndarray
    ) -> tuple[np.ndarray, np.ndarray]:
        """α and N of a load that lies between the pattern and the greatest compression N_max of its combination.

        With the share ΔN / (N_max + ΔN), second order raises that N by the same ratio as it would raise N_max. The sum
        of the two 1 / α is Dunkerley's, and on the safe side.
        """
        greatest = self.greatest_compression[states.combination, bar]
        share = added / np.where(added > 0, greatest + added, 1)
        with np.errstate(divide="ignore"):
            blended = 1 / ((1 - share) / factor + share / self._driven[states.combination, axis, bar])
        return blended, (1 - share) * first + share * greatest

    def _without_mode(self, bar: int, axis: int) -> float:
        taper = self._demand.structure.bars[bar].taper
        return self._between_joints(bar, axis) / (taper.slimmest("yz"[axis]) if taper else 1)

    @cached_property
    def _alone_sideways(self) -> np.ndarray:
        """The evenly pressed bars that buckle out of the plane by themselves. No pattern changes their length."""
        sideways, axial = self._demand.sideways, self._linear.curves("N")
        even = np.bincount(axial.pieces.bar, 1 + axial.coefficients[..., 1:].any(axis=(0, 2))) == 1
        return even & sideways.plain & (np.bincount(sideways.part)[sideways.part] == 1) & sideways.structure.plane

    def _between_joints(self, bar: int, axis: int) -> float:
        """A cantilever counts twice. 0 about z where the member is sheathed."""
        if axis:
            return min(float(self._demand.sideways.fields.reach[bar]), self._sideways_span(bar))
        topology = self._demand.topology
        spans = topology.spans_of(bar, BEND_Z)
        if not spans:
            return topology.line_of[bar].places[-1]
        return spans[0].length * (1 if spans[0].root is None else 2)

    def _sideways_span(self, bar: int) -> float:
        """Joints count even where they let it twist, or lie free out of a plane frame's plane, since second order
        moves them. They do not for a cantilever, or for a brace on a section whose shift and twist are coupled."""
        demand, sideways = self._demand, self._demand.sideways
        if demand.structure.plane:
            free = not (sideways.plain[bar] or sideways.fields.overhangs[bar]) and demand.topology.hangs_from[bar] < 0
            return self._joint_to_joint[bar] if free else np.inf
        section, spans = demand.structure.bars[bar].section, demand.topology.spans_of(bar, BEND_Y)
        coupled = section.shear_centre or section.shear_centre_y or sideways.on_edge[bar]
        return spans[0].length if spans and spans[0].root is None and not coupled else np.inf

    @cached_property
    def _joint_to_joint(self) -> dict[int, float]:
        return {bar: span.length for span in self._demand.topology.between_joints for bar in span.bars}

    def _compression(self, axial: Curves, bar: int, weights: np.ndarray) -> np.ndarray:
        """The greatest in the bar's run."""
        topology = self._demand.topology
        compression = greatest_compression(axial.along(topology.runs[topology.run_of[bar]].bars).combined(weights))
        return np.where(compression > NO_COMPRESSION * (abs(weights) @ axial.sizes), compression, 0.0)

    def _weights(self, states: States) -> np.ndarray:
        """On the cases of first order."""
        return states.factors if self._demand.linear else states.weights

    @cached_property
    def _switched(self) -> np.ndarray:
        return (self._ranges[0] != self._ranges[1]).any(axis=0)

    @cached_property
    def pressing_loads(self) -> int:
        """How many switched loads cause axial forces."""
        return int(self._linear.curves("N").coefficients[self._switched].any(axis=(1, 2)).sum())

    @cached_property
    def _estimator(self) -> Estimator:
        return Estimator(self._critical, self._linear.curves("N"), self.most_compressed, self.envelopes)

    @cached_property
    def _has_one_state_each(self) -> bool:
        """Whether the envelopes are the only axial forces that the combinations have."""
        return not (self._switched.any() or self._demand.solved_states)

    def flexural(self, bar: int, states: States, state: int) -> Flexural:
        """The bar's own modes in this state. Among many loads, members seldom share one, so it asks for them alone."""
        envelope, planes = self.envelopes[states.combination[state]], len(self._demand.structure.system.layout.bends)
        if self._has_one_state_each:
            return envelope
        weights = self._weights(states)[[state]]
        axial, scale = self._linear.axial_under(weights), float(np.abs(weights[0]) @ self._linear.force_scale)
        only = Single(bar, int(envelope.mode[:planes, bar].max()) + 1) if self.pressing_loads > MANY_LOADS else None
        return self._critical.flexural(axial, scale, only=only)
