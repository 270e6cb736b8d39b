"""The code checks of a model."""

import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from design.actions import middle_and_spread
from design.rules import RuleSet
from design.verification import verify
from stabwerk.api.analysis import QUANTITIES, along_member
from stabwerk.api.proposals import proposal
from stabwerk.base import Problem, one_thread, refusal
from stabwerk.files import Model, built, located, under
from stabwerk.files.parsing import unknown
from stabwerk.output.text import check_document
from stabwerk.results import Calculation, Check, NotChecked, Proposal, Reactions, Step, public_steps

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True, eq=False)
class CheckResult:
    """What `check` found.

    Attributes:
        ok: The verdict on what was checked, so read `not_checked` too.
        utilisation: The highest of all checks; None if a check fails that has no number, and no other exceeds 1.
        code: The name of the rule set.
        governing: The worst check.
        checks: The governing result of each check, member and situation.
        not_checked: What was left out, and why.
        assumptions: What the checks take for granted.
        unconfirmed_rules: The rules used that no example or source confirms.
        fire_resistance: The time to failure in minutes, if there is a fire.
        imbalance: The unbalanced forces at the nodes over the loads.
        warnings: Doubts about the input.
    """

    ok: bool
    utilisation: float | None
    code: str
    governing: Check | None
    checks: tuple[Check, ...] = field(repr=False)
    not_checked: tuple[NotChecked, ...] = field(repr=False)
    assumptions: tuple[str, ...] = field(repr=False)
    unconfirmed_rules: tuple[str, ...] = field(repr=False)
    fire_resistance: float | None
    imbalance: float = field(repr=False)
    warnings: tuple[Problem, ...] = field(repr=False)
    _model: Model = field(repr=False)
    _calculation: Calculation = field(repr=False)

    @property
    def reactions(self) -> Mapping[str, Reactions]:
        """For each supported node: its reactions by action and as design values, and its uplift."""
        return self._calculation.reactions

    def find(self, id: str, member: str | None = None, situation: str | None = None) -> Check:
        """The worst check with that id.

        Args:
            id: The kind of check, such as "shear".
            member: Only in this member.
            situation: Only in this situation. Checks in fire count only with "fire".

        Raises:
            KeyError: There is no such check.
        """
        found = [
            check
            for check in self.checks
            if check.id == id
            and member in (None, check.member)
            and (check.situation == situation if situation else check.situation != "fire")
        ]
        if not found:
            places = [f"{check.member} ({check.situation})" for check in self.checks if check.id == id]
            known = ", ".join(dict.fromkeys(places or (check.id for check in self.checks)))
            raise KeyError(f"{id} is checked only for {known}" if places else f"no such check; there are {known}")
        return max(found, key=lambda check: (not check.ok, round(check.utilisation or 0, 9)))

    def steps(self, check: Check) -> tuple[Step, ...]:
        """The lines of a calculation, in an order in which they can be recomputed.

        Args:
            check: One of `checks`.

        Raises:
            ValueError: The check is not one of this result.
        """
        return public_steps(self._calculation.outcome.checks[self.checks.index(check)].record)

    def envelope(
        self, quantity: str, member: str, situation: str = "persistent", stations: int = 21
    ) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The least and the greatest values over all combinations and patterns.

        Args:
            quantity: N, V_y, V_z, M_t, M_y, M_z, or the deflection w or v.
            member: The member's name.
            situation: "persistent", "accidental", "fire", or "serviceability" for the characteristic combinations.
            stations: How many evenly spaced places.

        Returns:
            The places in m, and the least and the greatest values there, in kN and m.

        Raises:
            InputError: The quantity, the member or the situation is unknown.
        """
        envelopes = self._calculation.envelopes
        if situation not in envelopes:
            raise refusal("situation", unknown("situation", situation, envelopes))
        if quantity not in QUANTITIES:
            raise refusal("quantity", unknown("quantity", quantity, QUANTITIES))
        found = envelopes[situation]
        x, values = along_member(found.structure, found.curves(quantity), member, stations)
        middle, spread = middle_and_spread(found.low, found.high, values)
        return x, (middle - spread).min(axis=0), (middle + spread).max(axis=0)

    def to_dict(self, steps: bool = False) -> dict[str, Any]:
        """What `stabwerk check --json` prints.

        Args:
            steps: Also give each check its steps, as `--verbose` does.
        """
        return check_document(self._calculation, steps)

    def to_rows(self) -> list[dict[str, Any]]:
        """One flat row for each check, then one with its `reason` for each that was not made."""
        made = [
            {name: value for name, value in vars(check).items() if name not in ("values", "notes")} | {"checked": True}
            for check in self.checks
        ]
        return made + [asdict(left) | {"checked": False} for left in self.not_checked]

    def report(self, path: str | os.PathLike[str], lang: str = "en", all_combinations: bool = False) -> Path:
        """Writes the calculation, and returns its path. If a check fails, it proposes the next sections that pass.

        Args:
            path: A name that ends in .pdf or .html.
            lang: "en" or "de".
            all_combinations: Write out every member, and the utilisation under every combination.

        Raises:
            InputError: The name or the language is wrong, or the file cannot be written.
        """
        from stabwerk.output.report import write_report

        calculation, proposed = for_report(self, all_combinations)
        return write_report(calculation, path, lang, all_combinations, proposed)

    def figures(self, lang: str = "en") -> dict[str, "Figure"]:
        """The report's drawings, by name.

        Args:
            lang: "en" or "de".

        Raises:
            InputError: The language is unknown.
        """
        from stabwerk.output.plots import figures

        return figures(self._calculation, lang)

    def plot(self, path: str | os.PathLike[str], lang: str = "en") -> Path:
        """Writes all `figures` on one sheet, and returns its path.

        Args:
            path: A name that ends in .svg, .png or .pdf.
            lang: "en" or "de".

        Raises:
            InputError: The name or the language is wrong, or the file cannot be written.
        """
        from stabwerk.output.plots import overview, save

        return save(overview(self._calculation, lang), path)

    def _repr_html_(self) -> str:
        from stabwerk.output.report import summary_html

        return summary_html(self._calculation)


def check(model: Model, *, code: str | RuleSet | None = None) -> CheckResult:
    """Analyses a model and makes every code check.

    Args:
        model: What to check.
        code: A rule set, or its name, instead of the model's.

    Raises:
        InputError: The model is wrong, or no rule covers it.
        StructureError: The structure cannot carry its load at all.
    """
    model = under(model, code)
    found = _calculated(model, thorough=False)
    return CheckResult(
        found.outcome.ok,
        found.outcome.utilisation,
        found.rules.name,
        found.governing,
        found.checks,
        found.not_checked,
        found.assumptions,
        found.unconfirmed_rules,
        found.fire_resistance,
        found.imbalance,
        found.warnings,
        model,
        found,
    )


def calculation_of(result: CheckResult) -> Calculation:
    return result._calculation


def for_report(result: CheckResult, everything: bool) -> tuple[Calculation, Proposal | None]:
    calculation = _calculated(result._model, thorough=True) if everything else result._calculation
    return calculation, None if result.ok else proposal(
        result._model, calculation, partial(_calculated, thorough=False)
    )


def _calculated(model: Model, thorough: bool) -> Calculation:
    ready = built(model, for_check=True)
    assert ready.rules
    with located(model), one_thread():
        verification = verify(ready.structure, ready.rules, thorough)
    return Calculation(verification, ready.description, model.digest, ready.warnings)
