"""Everything that a check found. The terminal, the reports, the drawings and the JSON read only this."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.calc import UNCONFIRMED
from design.calc import Check as CheckRecord
from design.checks.common import topics
from design.checks.fire import Heating, Residual
from design.demand import Critical, SpringReaction
from design.structure import Embedment, Structure
from design.structure.sections import Section
from design.verification import FROM_SPRINGS, Verification
from fem.curves import Curves
from fem.solvers import Shapes
from stabwerk.base import Description, Problem
from stabwerk.results.findings import Check, NotChecked, public_check
from stabwerk.results.reactions import Reactions, reactions_of
from stabwerk.results.superposition import Term, superposition


@dataclass(frozen=True, eq=False)
class Envelope:
    """Forces and deflections of one solved model. Each row of `low` and `high` bounds the weights of their cases.

    If `mixed`, some members have forces of second order and others of first.
    """

    structure: Structure
    curves: Callable[[str], Curves]
    low: np.ndarray
    high: np.ndarray
    mixed: bool = False


@dataclass(frozen=True, eq=False)
class MastInGround:
    """`reaction` is that of the springs, under the combination that governs their sum."""

    embedment: Embedment
    section: Section
    height: float
    calculated_depth: float
    depth: float
    reaction: SpringReaction | None


@dataclass(frozen=True)
class Proposal:
    """For a structure that fails: each section to change with its successor. It is empty if none was found."""

    sections: Mapping[str, str]
    utilisation: float | None = None


class Calculation:
    """What only a report or a drawing needs is worked out when it is first read."""

    def __init__(
        self, verification: Verification, description: Description, digest: str, warnings: tuple[Problem, ...]
    ) -> None:
        self._verification = verification
        self.description, self.digest, self.warnings = description, digest, warnings
        self.structure, self.rules, self.outcome = verification.structure, verification.rules, verification.outcome
        self.imbalance = max(demand.solution.imbalance for demand in verification.demands.values())
        fire = verification.fire
        self.fire_resistance = fire.minutes if fire else None
        self.residual_sections: Mapping[int, Residual] = fire.sections if fire else {}
        self.heatings: Mapping[int, Heating] = fire.heatings if fire else {}
        self.fire_check = next((check for check in self.outcome.checks if check.id == "fire-resistance"), None)
        self.checks = tuple(map(public_check, self.outcome.checks))
        self.not_checked = tuple(
            NotChecked(one.topic.id, one.member, str(one.reason)) for one in self.outcome.not_checked
        )
        self.assumptions = tuple(map(str, self.outcome.assumptions))
        derived = (rule for one in description.derivations for rule in one.rules if rule.basis is UNCONFIRMED)
        self.unconfirmed = tuple(dict.fromkeys((*self.outcome.unconfirmed, *derived)))
        self.unconfirmed_rules = tuple(
            f"{rule.title} ({rule.clause})" if rule.clause else str(rule.title) for rule in self.unconfirmed
        )

    @property
    def governing(self) -> Check | None:
        worst = self.outcome.governing
        return next((check for check, own in zip(self.checks, self.outcome.checks, strict=True) if own is worst), None)

    @cached_property
    def held(self) -> list[int]:
        """The nodes at which a plane frame is taken as held out of its plane."""
        return next(iter(self._verification.supported.values())).sideways.held

    @cached_property
    def reactions(self) -> Mapping[str, Reactions]:
        return reactions_of(self._verification)

    @property
    def envelopes(self) -> dict[str, Envelope]:
        """By situation, and for a mast also "persistent on springs"."""
        demands = self._verification.demands
        return {
            name: Envelope(demand.structure, demand.curves, *demand.ranges, demand.equivalent is not None)
            for name, demand in demands.items()
        }

    def superposition(self, check: CheckRecord) -> dict[str, list[Term]]:
        demand = self._verification.demands.get(check.situation)
        return superposition(demand, check) if demand else {}

    def modes(self, count: int) -> Shapes | None:
        """The lowest buckling modes under the loading that governs the most utilised compressed member."""
        demand = self._verification.demands.get("persistent")
        pressed = [
            check
            for check in self.outcome.checks
            if check.situation == "persistent" and check.values.get("l_ef_y") and check.values.get("N_d")
        ]
        if not demand or not pressed or self.structure.embedment or self.structure.system.contact:
            return None
        loading = max(pressed, key=lambda check: check.severity).loading
        axial = demand.first_order.axial_under(np.array([loading.factors]))
        return Critical(demand.sideways, axial["N"].pieces).bending_only.shapes(axial, count)

    def depth_of(self, check: CheckRecord) -> float | None:
        """Where a check of a mast's foundation governs. The foundation runs from its toe upwards."""
        if not self.mast or check.member != "foundation" or check.x is None:
            return None
        return (self.mast.depth if FROM_SPRINGS in check.notes else self.mast.calculated_depth) - check.x

    @cached_property
    def mast(self) -> MastInGround | None:
        if (mast := self._verification.mast) is None:
            return None
        reaction = None
        if summed := next((check for check in self.outcome.checks if check.topic is topics.SPRING_REACTION), None):
            names = mast.loads[summed.situation].combinations.names
            reaction = mast.settled(summed.situation)[names.index(summed.combination)].reaction
        section = self.structure.bars[0].section
        return MastInGround(mast.most_used_face, section, mast.height, mast.calculated_depth, mast.depth, reaction)
