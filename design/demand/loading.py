"""Says in words which pattern a set of factors stands for."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from design.actions import Combinations, Unit
from design.calc import Loading, Text

_LOADED = Text("{action} on {parts}", "{action} in {parts}")
_UNFAVOURABLE = Text("{action} unfavourable on {parts}", "{action} ungünstig in {parts}")
_FAVOURABLE = Text("{action} favourable", "{action} günstig")
_ABSENT = Text("{action} on no span", "{action} in keinem Feld")
_SPANS = Text("span {numbers}", "Feld {numbers}")
_AND = Text("{first}; {second}", "{first}; {second}")


def loading_of(combinations: Combinations, combination: int, factors: np.ndarray) -> Loading:
    return _loading(combinations, combination, tuple(factors.tolist()))


@lru_cache(maxsize=128)
def _loading(combinations: Combinations, combination: int, factors: tuple[float, ...]) -> Loading:
    """Few states govern many checks."""
    if combinations.patterns:
        pattern = combinations.patterns[combination]
    else:
        low, high = combinations.low[combination], combinations.high[combination]
        pattern = pattern_of(low, high, np.array(factors), combinations.units, combinations.permanent)
    return Loading(combinations.names[combination], pattern, factors, combinations.rules[combination])


def pattern_of(
    low: np.ndarray, high: np.ndarray, factors: np.ndarray, units: Sequence[Unit], permanent: np.ndarray
) -> Text | None:
    """Where each switched action takes its `high` factor; None if nothing is switched. Arrays are by unit case."""
    if not (switched := (low != high).nonzero()[0].tolist()):
        return None
    raised: dict[tuple[str, bool], list[str]] = {}
    lasting, is_high = permanent.tolist(), (factors[: len(high)] == high).tolist()
    for index in switched:
        parts = raised.setdefault((units[index].action, bool(lasting[index])), [])
        if is_high[index]:
            parts.append(units[index].part)
    pattern = None
    for (action, is_permanent), parts in raised.items():
        if parts == [""]:
            continue
        some, none = (_UNFAVOURABLE, _FAVOURABLE) if is_permanent else (_LOADED, _ABSENT)
        said = some(action=action, parts=_listed(parts)) if parts else none(action=action)
        pattern = _AND(first=pattern, second=said) if pattern else said
    return pattern


def _listed(parts: list[str]) -> Text | str:
    if all(part.startswith("span-") for part in parts):
        return _SPANS(numbers=", ".join(part.removeprefix("span-") for part in parts))
    return ", ".join(parts)
