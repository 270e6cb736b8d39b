"""A member of equal sections side by side is checked on one of them."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import Any

from design.calc import Sheet
from design.demand.candidates import Candidates, Values
from fem.curves import Curves

_FORCES = ("kN", "kNm", "kNm²", "kN/m")


def for_one_part(candidates: Candidates, sheet: Sheet, parts: int) -> Candidates:
    """With every input that is a force or a moment shared between the parts."""
    if parts == 1:
        return candidates

    def shared(inputs: Mapping[str, Any]) -> dict[str, Any]:
        return {name: value / parts if sheet.unit(name) in _FORCES else value for name, value in inputs.items()}

    def exactly(exact: Callable[[int], Values]) -> Callable[[int], Values]:
        return lambda state: shared(exact(state))

    along = shared({name: curves.coefficients for name, curves in candidates.along.items()})
    finer, under, in_full = candidates.finer, candidates.under, candidates.in_full
    return replace(
        candidates,
        finer=(lambda *chosen: for_one_part(finer(*chosen), sheet, parts)) if finer else None,
        under=(lambda *chosen: for_one_part(under(*chosen), sheet, parts)) if under else None,
        in_full=(lambda: for_one_part(in_full(), sheet, parts)) if in_full else None,
        later=None,
        by_state=shared(candidates.by_state),
        along={name: Curves(curves.pieces, along[name]) for name, curves in candidates.along.items()},
        exact=[exactly(exact) for exact in candidates.exact],
    )
