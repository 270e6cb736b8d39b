"""Actions, their combinations, and the patterns that can govern."""

from design.actions.actions import ACTION_KEYS, CATEGORIES, DURATIONS, Action, Unit, duration_of, psi_of
from design.actions.combinations import Combinations, Kind, combine
from design.actions.patterns import (
    candidate_patterns,
    every_pattern,
    first_of_each,
    middle_and_spread,
    patterns_at,
    rough_patterns,
    with_all_or_none,
)

__all__ = [
    "ACTION_KEYS",
    "CATEGORIES",
    "DURATIONS",
    "Action",
    "Combinations",
    "Kind",
    "Unit",
    "candidate_patterns",
    "combine",
    "duration_of",
    "every_pattern",
    "first_of_each",
    "middle_and_spread",
    "patterns_at",
    "psi_of",
    "rough_patterns",
    "with_all_or_none",
]
