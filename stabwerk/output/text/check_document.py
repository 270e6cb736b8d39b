"""The JSON of a check."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from stabwerk.base import document
from stabwerk.results import Calculation, Range, Reactions, public_steps


def check_document(calculation: Calculation, steps: bool = False) -> dict[str, Any]:
    checks = [dict(vars(check)) for check in calculation.checks]
    if steps:
        for check, found in zip(checks, calculation.outcome.checks, strict=True):
            check["steps"] = list(map(asdict, public_steps(found.record)))
    return document(
        ok=calculation.outcome.ok,
        utilisation=calculation.outcome.utilisation,
        code=calculation.rules.name,
        checks=checks,
        not_checked=list(map(asdict, calculation.not_checked)),
        assumptions=calculation.assumptions,
        unconfirmed_rules=calculation.unconfirmed_rules,
        reactions={node: _reactions(found) for node, found in calculation.reactions.items()},
        fire_resistance=calculation.fire_resistance,
        imbalance=calculation.imbalance,
        warnings=list(map(str, calculation.warnings)),
    )


def _reactions(found: Reactions) -> dict[str, Any]:
    return {
        "actions": {action: _ranges(ranges) for action, ranges in found.actions.items()},
        "design": _ranges(found.design),
        "accidental": _ranges(found.accidental),
        "uplift": found.uplift,
    }


def _ranges(ranges: Mapping[str, Range]) -> dict[str, Any]:
    """A combination or a pattern is named only where there is one."""
    return {name: {key: value for key, value in vars(one).items() if value is not None} for name, one in ranges.items()}
