"""What a check is given: one solved design situation, and one member in it."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import Self

import numpy as np

from design.actions import Kind
from design.calc import Check, Finding, NotChecked, Part, RuleTable, Sheet, Text, Topic
from design.checks.common import topics
from design.demand import (
    FORCES,
    Candidates,
    Critical,
    Demand,
    Inputs,
    Screening,
    Search,
    SolvedMast,
    Stability,
    States,
    combined,
    constant,
    critical_of,
    for_one_part,
    warping_torsion,
    with_local_section,
)
from design.rules import RuleSet
from design.structure import Bar
from design.structure.sections import Section
from fem.curves import Curves

_WEAK_Y = Text(
    "it bends about z, its strong axis here; turn the section so that y is the strong axis",
    "Biegung um z, hier die starke Achse; Querschnitt so drehen, dass y die starke Achse ist",
)
_ONE_PART = Text(
    "The values are those of one of the {parts} parts, which share the forces equally and each buckle alone.",
    "Die Werte gelten für eines der {parts} Teile; sie tragen zu gleichen Teilen und weichen jedes für sich aus.",
)
# The design stiffness of a material that brings no rule of its own, over its mean stiffness.
_STIFFNESS_SHARE = 1 / 1.1


class Context:
    """One solved design situation. `make` gives the member of each bar.

    `fixed_lengths` (y, z), one for each combination, replace the eigenvalues where the user has not. `note` is added
    to every check of a member.
    """

    def __init__(
        self,
        rules: RuleSet,
        demand: Demand,
        make: Callable[["Context", int], "Member"],
        fixed_lengths: Sequence[np.ndarray | None] = (None, None),
        mast: SolvedMast | None = None,
        note: Text | None = None,
    ) -> None:
        self.rules, self.demand, self.structure = rules, demand, demand.structure
        self.mast, self.note, self._make, self._fixed_lengths = mast, note, make, fixed_lengths
        self.members = [make(self, index) for index in range(len(self.structure.bars))]
        self._others: dict[Kind, Demand] = {demand.combinations.kind: demand}

    def under(self, kind: Kind) -> Demand:
        """The same solution under the combinations of another kind."""
        if kind not in self._others:
            self._others[kind] = self.demand.under(kind, self.rules.actions)
        return self._others[kind]

    @cached_property
    def critical(self) -> Critical:
        return critical_of(self.demand, [member.lateral_moduli for member in self.members])

    @cached_property
    def stability(self) -> Stability:
        return Stability(self.demand, self.critical, self._fixed_lengths)

    @cached_property
    def warping(self) -> dict[str, Curves]:
        return warping_torsion(self.demand)

    @cached_property
    def has_torque(self) -> bool:
        """Whether any member has one in first order."""
        return any(self.demand.first_order.acts(bar, "M_t") for bar in range(len(self.members)))

    @property
    def second_order_method(self) -> bool:
        """Whether the forces already hold the members' own buckling."""
        return bool(self.demand.linear and self.demand.solved_states)

    @property
    def solved_in_space(self) -> bool:
        """Whether they hold it about both axes, and how that twists the members."""
        return self.second_order_method and self._fixed_lengths[1] is not None

    def solved_again(self, demand: Demand, fixed_lengths: Sequence[np.ndarray | None] = (None, None)) -> "Context":
        """The same structure in second order. It keeps the eigenvalues that are known."""
        again = Context(self.rules, demand, self._make, fixed_lengths)
        again.critical = self.critical
        return again


class Member:
    """One bar in one situation. A subclass adds what its material needs."""

    def __init__(self, context: Context, index: int, bar: Bar | None = None) -> None:
        """`bar` stands in for the structure's own, as a sill or a chord does."""
        self.context, self.demand, self.index = context, context.demand, index
        self.bar = bar or context.structure.bars[index]

    @cached_property
    def sheet(self) -> Sheet:
        """The values of its section and material, and its design forces. Start each check from a copy."""
        material, sheet = self.bar.material, section_and_forces(self.bar.section)
        for symbol, value, unit in (("E", material.E, "N/mm²"), ("G", material.G, "N/mm²"), *material.values):
            sheet.given(symbol, value, unit, part=Part.MATERIAL)
        return sheet

    @property
    def lateral_moduli(self) -> tuple[float, float]:
        """E and G for lateral-torsional buckling."""
        return self.bar.material.E, self.bar.material.G

    def stiffness_share(self) -> np.ndarray:
        """For each combination, the design stiffness over the stiffness with which the structure was solved."""
        return np.full(len(self.demand.combinations), _STIFFNESS_SHARE)

    def second_order_share(self) -> np.ndarray:
        """Like `stiffness_share`, for an analysis of second order. EN 1993 leaves steel its full stiffness."""
        if self.bar.material.kind != "steel":
            return self.stiffness_share()
        gamma = self.table.number("gamma_M", self.demand.situation) if "gamma_M" in self.table else 1.0
        return np.full(len(self.demand.combinations), 1 / gamma)

    @property
    def softens(self) -> bool:
        """Whether it can lose stiffness well below its strength."""
        return False

    def tangent_share(self, stress: np.ndarray) -> np.ndarray:
        """At these axial stresses, its stiffness against a further one over that with which it was solved."""
        return np.ones(len(stress))

    def tangent_share_in_bending(self, axis: int, stress: np.ndarray, gradient: np.ndarray) -> np.ndarray:
        """The same about y or z, where a moment adds a stress of that `gradient`, M / I."""
        return np.ones(len(stress))

    def sway(self, height: float, columns: int) -> float:
        """The initial sway of a structure that high, with so many columns in a row."""
        sheet = Sheet()
        sheet.given("h", height)
        sheet.given("m", columns)
        sheet.let("phi", self.table("sway"))
        return float(sheet.value("phi"))

    def bow(self, axis: str) -> float:
        """The initial bow for buckling about y or z, over the length."""
        return self.table.number("bow", "c")

    @property
    def table(self) -> RuleTable:
        """A material without rules of its own takes the imperfections of steel."""
        return self.context.rules.steel

    def state_inputs(self, states: States) -> Inputs:
        """What `sheet` expects for each state, besides the forces."""
        return {}

    def at(self, x: float) -> Self:
        """With the section at a distance x along the bar, for a check at that place."""
        return type(self)(self.context, self.index, self.bar.at(x)) if self.bar.taper else self

    def acts(self, quantity: str) -> bool:
        return self.demand.acts(self.index, quantity)

    def govern(
        self, topic: Topic, sheet: Sheet, candidates: Candidates, by: str = "", demand: Demand | None = None
    ) -> Check:
        """The check at its worst."""
        return self.search(topic, sheet, candidates, by, demand).finish()

    def search(
        self, topic: Topic, sheet: Sheet, candidates: Candidates, by: str = "", demand: Demand | None = None
    ) -> Search:
        """By default in the member's own demand. Its place counts from the member's start."""
        parts = self.bar.section.parts
        if self.bar.taper and any(name.endswith("_d") for name in candidates.along):
            candidates = with_local_section(candidates, self.bar)
        search = Search(
            demand or self.demand, topic, self.bar.member, sheet, for_one_part(candidates, sheet, parts), by
        )
        search.offset, search.notes = self.bar.offset, (_ONE_PART(parts=parts),) if parts > 1 else ()
        return search

    def govern_at(self, topic: Topic, sheet: Sheet, unit: Inputs, by: str = "") -> Check:
        """A check on forces at one place. `unit` holds each of them for every solved case."""
        states = self.demand.states(*map(constant, unit.values()))
        forces = {name: (states.weights @ values).round(9) for name, values in unit.items()}
        return self.govern(topic, sheet, Candidates(states, forces | self.state_inputs(states)), by)

    def govern_along(
        self, topic: Topic, sheet: Sheet, unit: Mapping[str, Curves], inputs: Callable[[States], Inputs] | None = None
    ) -> Check:
        """A check at every place of the bar. `unit` holds each force for every solved case.

        `inputs` replaces `state_inputs`.
        """
        return self.search_along(topic, sheet, unit, inputs).finish()

    def search_along(
        self, topic: Topic, sheet: Sheet, unit: Mapping[str, Curves], inputs: Callable[[States], Inputs] | None = None
    ) -> Search:

        def under(states: States) -> Candidates:
            return Candidates(states, (inputs or self.state_inputs)(states), combined(unit, states))

        return self.search(topic, sheet, Screening(self.demand, list(unit.values())).candidates(under))

    def left_out_of_stability(self) -> Iterator[Finding]:
        section, free = self.bar.section, not self.bar.sheathed
        if free and section.I_z > 1.01 * section.I_y and self.acts("M_z"):
            yield NotChecked(topics.LATERAL_TORSIONAL, self.bar.member, _WEAK_Y)


def section_and_forces(section: Section) -> Sheet:
    """The section's values, and N_d to M_z_d as inputs."""
    sheet = Sheet(section.sheet())
    for force in FORCES:
        sheet.expect(f"{force}_d", "kNm" if force.startswith("M") else "kN")
    return sheet
