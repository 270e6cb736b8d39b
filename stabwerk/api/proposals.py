"""The next sections with which a failing structure passes.

Each round enlarges the sections of the members that fail, by the least step that could be enough, and checks again.
A section is never made narrower or shallower.
"""

from collections.abc import Callable, Iterator
from contextlib import suppress

from design.calc import Outcome
from design.structure import Bar
from design.structure.sections import Section
from fem import StructureError
from stabwerk.base import InputError
from stabwerk.files import Model
from stabwerk.files.kinds import keys_of_sections
from stabwerk.files.parsing import area_of, named_section, usual_sections
from stabwerk.results import Calculation, Proposal

# A large structure takes too long to be checked again and again.
_ROUNDS, _ROUNDS_IF_LARGE, _LARGE = 20, 4, 60


def proposal(model: Model, failed: Calculation, calculate: Callable[[Model], Calculation]) -> Proposal:
    first = {bar.member: bar for bar in failed.structure.bars if not bar.taper}
    keys, chosen, outcome = keys_of_sections(model.data, list(first)), dict[Section, str](), failed.outcome
    for _ in range(_ROUNDS if len(first) <= _LARGE else _ROUNDS_IF_LARGE):
        larger = {}
        for section, (bar, needed) in _too_weak(first, outcome).items():
            now = named_section(chosen[section]) if section in chosen else section
            if name := next(_successors(bar, now, needed), None):
                larger[section] = name
        if not larger:
            break
        chosen |= larger
        try:
            changes = {keys[name]: chosen[bar.section] for name, bar in first.items() if bar.section in chosen}
            outcome = calculate(model.with_values(changes)).outcome
        except (InputError, StructureError):
            break
        if outcome.ok:
            return Proposal({old.name: named_section(new).name for old, new in chosen.items()}, outcome.utilisation)
    return Proposal({})


def _too_weak(bars: dict[str, Bar], outcome: Outcome) -> dict[Section, tuple[Bar, float]]:
    """With the worst utilisation of each. A movement or a mode of the whole structure concerns all sections."""
    weak: dict[Section, tuple[Bar, float]] = {}
    for check in sorted((check for check in outcome.checks if not check.ok), key=lambda check: check.severity):
        if check.member in bars:
            weak[bars[check.member].section] = bars[check.member], check.utilisation or 1.0
        elif check.id.startswith(("displacement", "system-stability", "vibration")):
            weak = {bar.section: (bar, 1.0) for bar in bars.values()} | weak
    return weak


def _successors(bar: Bar, now: Section, needed: float) -> Iterator[str]:
    """From the lightest up, without those that gain less than is `needed` in every respect."""
    with suppress(InputError):
        for name in sorted(usual_sections(bar.material, bar.section), key=area_of):
            new = named_section(name)
            gain = max(new.A / now.A, new.I_y / now.I_y, new.I_z / now.I_z)
            if new.A > now.A * (1 + 1e-9) and min(new.b / now.b, new.h / now.h) > 1 - 1e-9 and gain >= needed:
                yield name
