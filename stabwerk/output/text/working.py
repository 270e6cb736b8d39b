"""The lines of a check that a reader needs: with the origin of its eigenvalues, and without what is zero."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from design.calc import DISPLAY_UNITS, Check, Origin, Part, Step, symbols, without

# A further condition below this would print as 0.00.
_NOTHING = 0.005
_ROUNDING, _NO_FORCE = 1e-6, 5e-5
_CLASS = "Class"


@dataclass(frozen=True, eq=False)
class Working:
    """`lines` are printed. `steps` has every step by its symbol, for the values that they substitute."""

    lines: tuple[Step, ...]
    steps: Mapping[str, Step]
    origins: tuple[Origin, ...]

    @property
    def mentioned(self) -> list[Step]:
        """The lines, and the zeros that they name."""
        return [self.steps[symbol] for step in self.lines for symbol in (step.symbol, *_uses(step))]

    def rests_on_forces(self, step: Step) -> bool:
        return any(self.steps[symbol].part is Part.FORCES for symbol in _behind(self.steps, [step.symbol]))


def working(check: Check, classified: bool = False) -> Working:
    """With `classified`, the class of the section was derived before, and is only stated."""
    origins = tuple(check.origins())
    derived = {origin.symbol: origin.steps for origin in origins if origin.steps}
    steps = {new.symbol: new for step in check.record.steps for new in derived.get(step.symbol, [step])}
    used = {symbol for step in steps.values() for symbol in _uses(step)}
    governing = check.record.verdict
    wanted = [
        step.symbol
        for step in steps.values()
        if (step is governing or step.value >= _NOTHING if step.part is Part.VERDICT else step.symbol not in used)
        and not (governing and step.part is Part.FORCES and step.formula in steps)
        and step.symbol not in check.idle
    ]
    wanted += [
        step.symbol
        for step in steps.values()
        if step.part is Part.FORCES and step.symbol.endswith("_d") and not step.formula
    ]
    steps = _without_zeros(steps)
    if classified and _CLASS in steps:
        steps[_CLASS] = steps[_CLASS]._replace(formula=None, conditions=(), part=Part.WORKING)
    needed = _behind(steps, wanted, through_zeros=False)
    lines = (step for step in steps.values() if step.symbol in needed and not _is_zero(step))
    return Working(tuple(lines), steps, origins)


def _without_zeros(steps: Mapping[str, Step]) -> dict[str, Step]:
    """Each formula loses the terms that vanish. A force that is only rounding vanishes, with all that it causes."""
    zeros: set[str] = set()
    left = {}
    for symbol, step in steps.items():
        if step.part is Part.FORCES and step.unit in ("kN", "kNm") and abs(step.value) < _NO_FORCE:
            step = step._replace(value=0.0)
        if step.formula and (vanishing := zeros.intersection(symbols(step.formula))):
            rest = without(step.formula, frozenset(vanishing))
            step = step._replace(formula=rest if symbols(rest) else None, value=0.0 if rest == "0" else step.value)
        if _is_zero(step) and (step.unit or step.value == 0 != steps[symbol].value):
            zeros.add(symbol)
        left[symbol] = step
    return left


def _is_zero(step: Step) -> bool:
    """Rounding counts as zero too. A verdict is never left out as such."""
    return step.part is not Part.VERDICT and abs(step.value) < _ROUNDING * DISPLAY_UNITS[step.unit]


def _uses(step: Step) -> list[str]:
    return [symbol for text in (step.formula or "0", *step.conditions) for symbol in symbols(text)]


def _behind(steps: Mapping[str, Step], wanted: Iterable[str], through_zeros: bool = True) -> set[str]:
    seen: set[str] = set()
    waiting = list(wanted)
    while waiting:
        if (symbol := waiting.pop()) not in seen:
            seen.add(symbol)
            step = steps[symbol]
            waiting += _uses(step) if through_zeros or not _is_zero(step) else []
    return seen
