"""The structure in fire: solved again with charred timber and hot steel, checked, and burnt on until it fails."""

import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from design.calc import MECHANICS, Check, Finding, Loading, NotChecked, Outcome, OutOfScope, Rule, Sheet, Text
from design.checks.common import Context, Member, topics
from design.checks.fire import (
    AMBIENT,
    LONGEST,
    NO_STRENGTH,
    BurningMember,
    Charred,
    Heated,
    Heating,
    HotMember,
    Residual,
    ShelteredMember,
    charred,
    heated,
    heating_of,
    remarks_on_fire,
    steel_left_out,
)
from design.demand import Demand
from design.rules import RuleSet
from design.structure import Bar, Structure
from design.verification.running import member_of, run_checks
from design.verification.second_order import swayed
from fem import MechanismError

# Steel that softens sheds load, so its ratio can fall again. It peaks where the strength is lowest for the stiffness.
_PEAKS = (AMBIENT, 500.0, 900.0)

_TIME = Rule(Text("Time until the first check fails", "Zeit bis zum Versagen des ersten Nachweises"), "", MECHANICS)
_CRITICAL = Rule(
    Text(
        "Temperature of all exposed steel at which the first check fails",
        "Temperatur allen beflammten Stahls beim Versagen des ersten Nachweises",
    ),
    "",
    MECHANICS,
)
_LONGER = Text("The search stops at {minutes:.0f} minutes.", "Die Suche endet bei {minutes:.0f} Minuten.")
_PARTLY = Text(
    "Members that are not checked in fire may fail sooner.",
    "Im Brandfall nicht nachgewiesene Stäbe können früher versagen.",
)
_SOONER = Text(
    "{check} of {member} fails earlier in the fire, before the forces have moved to other members",
    "{check} von {member} versagt früher im Brand, bevor sich die Kräfte auf andere Stäbe umlagern",
)
_NOT_COVERED = Text("{material} in fire is not covered", "{material} im Brandfall ist nicht erfasst")
_NO_COMBINATION = Text("no action takes part in a fire", "keine Einwirkung wirkt im Brandfall")
_ENTERED = Text(
    "the lengths entered for {member} do not hold after a brace has burnt; remove them",
    "die für {member} vorgegebenen Längen gelten nach dem Ausfall einer Halterung nicht mehr; bitte entfernen",
)
_MECHANISM = Text(
    "without the braces that burn, node {node} moves freely",
    "ohne die versagenden Halterungen ist Knoten {node} frei beweglich",
)


@dataclass(frozen=True, eq=False)
class FireResult:
    """`sections` of timber and `heatings` of steel are by bar. `minutes` is the time to failure. `demand` is missing
    if the structure has burnt down."""

    findings: list[Finding]
    sections: Mapping[int, Residual] = field(default_factory=dict)
    minutes: float | None = None
    demand: Demand | None = None
    heatings: Mapping[int, Heating] = field(default_factory=dict)


class Fire:
    """Each bar is `timber`, `hot` steel, `sheltered` steel, or `left_out` for a reason."""

    def __init__(self, cold: Demand, rules: RuleSet, before: Outcome) -> None:
        self.cold, self.rules, self.bars = cold, rules, cold.structure.bars
        self.left_out = {index: why for index, bar in enumerate(self.bars) if (why := _left_out(bar, rules))}
        self.timber = [index for index, bar in enumerate(self.bars) if bar.material.kind == "timber"]
        steel = [i for i, bar in enumerate(self.bars) if bar.material.kind == "steel" and i not in self.left_out]
        self.hot = {index: heating_of(self.bars[index], rules) for index in steel if _exposed(self.bars[index])}
        self.sheltered = [index for index in steel if index not in self.hot]
        self._cold_shear = {
            c.member: c.severity for c in before.checks if c.topic is topics.SHEAR and c.situation == "persistent"
        }
        self.worst = cache(self._worst)

    def after(self, minutes: float | None, temperature: float | None = None) -> tuple[list[Finding], Demand | None]:
        """Without `minutes` each member has its own duration. A `temperature` is that of all hot steel."""
        state: dict[int, Charred | Heated] = {i: self.charred(i, minutes) for i in self.timber}
        state |= {index: heated(self.bars[index], self.rules, minutes, temperature) for index in self.hot}
        solved = _solved(self.cold, state, self.cold.thorough and minutes is None and temperature is None)
        if not isinstance(solved, Demand):
            return solved, None

        def member(context: Context, index: int) -> Member:
            bar, one = self.bars[index], state.get(index)
            if isinstance(one, Charred):
                return BurningMember(context, index, one, bar, self._cold_shear.get(bar.member))
            if one:
                return HotMember(context, index, one)
            return ShelteredMember(context, index) if index in self.sheltered else member_of(context, index)

        made: list[Finding] = []
        context = swayed(Context(self.rules, solved, member), made)
        return [*made, *run_checks(context)], context.demand

    def charred(self, index: int, minutes: float | None = None) -> Charred:
        return charred(self.bars[index], self.rules, minutes, self.cold.structure.plane)

    def excess(self, minutes: float | None, temperature: float | None = None) -> float:
        """Above zero if a check fails."""
        worst = self.worst(minutes, temperature)
        return math.log(min(max(worst.severity if worst else 0.0, 1e-3), 50))

    def _worst(self, minutes: float | None, temperature: float | None) -> Check | None:
        checks = [found for found in self.after(minutes, temperature)[0] if isinstance(found, Check)]
        # A limit on a dimension that is met would hide how near the others are to failing.
        return max((check for check in checks if check.counts), key=lambda check: check.severity, default=None)


def check_fire(cold: Demand, rules: RuleSet, before: Outcome) -> FireResult:
    """`cold` is the structure under the combinations for fire, and `before` what was found at normal temperature."""
    fire, bars = Fire(cold, rules, before), cold.structure.bars
    findings: list[Finding] = [NotChecked(topics.FIRE, bars[index].member, why) for index, why in fire.left_out.items()]
    if not (fire.timber or fire.hot or fire.sheltered):
        return FireResult(findings)
    if not len(cold.combinations):
        return FireResult([*findings, NotChecked(topics.FIRE, "", _NO_COMBINATION)])
    if name := next(_with_outlived_lengths(cold.structure), None):
        if fire.timber:
            raise OutOfScope("buckling", str(_ENTERED(member=name)))
        return FireResult([*findings, NotChecked(topics.FIRE, "", _ENTERED(member=name))])
    made, demand = fire.after(None)
    groups = (fire.timber, fire.hot, fire.sheltered, fire.left_out)
    findings += [*made, *remarks_on_fire(*([bars[index] for index in group] for group in groups))]
    sections = {index: fire.charred(index).rest for index in fire.timber}
    if not (fire.hot or any(_exposed(bars[index]) for index in fire.timber)):
        return FireResult(findings, sections, None, demand)
    resistance = _resistance(fire, Outcome.of(made).ok)
    return FireResult([*findings, resistance], sections, resistance.values["t_fi"], demand, fire.hot)


def _exposed(bar: Bar) -> bool:
    return bool(bar.fire and bar.fire.reaches)


def _left_out(bar: Bar, rules: RuleSet) -> Text | None:
    if bar.material.kind == "steel":
        return steel_left_out(bar, rules)
    return None if rules.covers(bar, "fire") else _NOT_COVERED(material=bar.material.name)


def _with_outlived_lengths(structure: Structure) -> Iterator[str]:
    """One entered length cannot serve both with a brace and without it."""
    for bar in structure.bars:
        sideways = bar.buckling.l_ef_z or bar.buckling.l_ef_lt
        burns = bar.fire and not bar.fire.restraint_survives
        if (sideways and burns) or ((sideways or bar.buckling.l_ef_y) and structure.supports_in_fire is not None):
            yield bar.member


def _resistance(fire: Fire, holds: bool) -> Check:
    """The time to failure and the critical temperature. `holds` says whether all is well after the required time."""
    durations = [bar.fire.duration for bar in fire.bars if bar.fire]
    minutes, failing = _time_to_failure(fire, max(durations))
    sheet, failure = Sheet(), None
    sheet.given("t_req", max(durations), "min")
    sheet.given("t_fi", minutes, "min", _TIME)
    sheet.show("t_req", "t_fi")
    if fire.hot and fire.excess(None, AMBIENT) <= 0:
        sheet.given("theta_cr", _critical_temperature(fire), "°C", _CRITICAL)
        sheet.show("theta_cr")
    if holds and failing < min(durations) and (worst := fire.worst(failing, None)):
        failure = _SOONER(check=worst.topic.title, member=worst.member)
    notes = [_LONGER(minutes=LONGEST)] * (minutes >= LONGEST) + [_PARTLY] * bool(fire.left_out)
    name = fire.bars[0].member if len(fire.cold.structure.members) == 1 else "system"
    return Check(topics.FIRE, name, "fire", Loading(), sheet.record(), notes=tuple(notes), failure=failure)


def _time_to_failure(fire: Fire, required: float) -> tuple[float, float]:
    """The last tenth of a minute at which everything holds, and the next."""
    heatings = sorted(set(fire.hot.values()), key=lambda heating: heating.temperature(required))
    peaks = [one.minutes_to(theta) for one in heatings[:1] + heatings[-1:] for theta in _PEAKS]
    stops = [round(10 * minutes) for minutes in (required, *peaks) if minutes <= LONGEST]
    step = round(10 * required)
    while step < 10 * LONGEST:
        step = min(step + max(step // 2, 100), round(10 * LONGEST))
        stops.append(step)
    last = _last_that_holds(lambda tenth: fire.excess(tenth / 10), sorted({*stops}))
    return max(last, 0) / 10, (last + 1) / 10


def _critical_temperature(fire: Fire) -> float:
    """In whole degrees, with timber as it is after the required time."""
    stops = [round(theta) for theta in (*_PEAKS, 700, NO_STRENGTH)]
    return _last_that_holds(lambda theta: fire.excess(None, theta), sorted(stops))


def _last_that_holds(excess: Callable[[int], float], stops: list[int]) -> int:
    """The last whole number before the first of the `stops` that fails, or -1 if 0 fails too.

    It is found by false position, with halving as a safeguard.
    """
    low = 0
    for high in stops:
        if excess(high) > 0:
            break
        low = high
    else:
        return low
    if excess(low) > 0:
        return -1
    step = 0
    while high - low > 1:
        share = 0.5 if step % 3 == 2 else excess(low) / (excess(low) - excess(high))
        guess = min(max(round(low + share * (high - low)), low + 1), high - 1)
        low, high = (guess, high) if excess(guess) <= 0 else (low, guess)
        step += 1
    return low


def _solved(cold: Demand, state: Mapping[int, Charred | Heated], thorough: bool) -> Demand | list[Finding]:
    """The structure as the fire has left it, or the failures that leave nothing to solve."""
    original = cold.structure
    if failed := [one for one in state.values() if one.failure]:
        return [
            Check(topics.CROSS_SECTION, one.bar.member, "fire", Loading(), one.sheet.record(), failure=one.failure)
            for one in failed
        ]
    bars, stiffness = list(original.bars), np.ones(len(original.bars))
    for index, one in state.items():
        bars[index] = one.bar
        if isinstance(one, Charred):
            stiffness[index] = one.stiffness
    structure = original.with_bars(bars, stiffness)
    if structure.supports_in_fire is not None:
        structure = replace(structure, system=replace(structure.system, supports=structure.supports_in_fire))
    try:
        return Demand.of(structure, cold.combinations, thorough)
    except MechanismError as error:
        failure = _MECHANISM(node=error.node)
        return [Check(topics.STABILITY, bars[0].member, "fire", Loading(), Sheet().record(), failure=failure)]
