"""How a check is registered in a rule set. Built-in checks and a user's own are registered alike."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

from design.calc import ULTIMATE, Finding, Situation, Topic
from design.structure import Bar
from design.structure.sections import SHAPES


@dataclass(frozen=True)
class MemberCheck:
    """`run` gets each member of that kind of material and one of these shapes, in each of these situations.

    Without a `material` it gets every member. One that does not `cover` a member only adds to other checks, so a
    member that has no others is refused. `topics` are those of a user's own check. It yields findings, or the
    searches for them.
    """

    run: Callable[[Any], Iterable[Any]]
    material: str | None = None
    shapes: tuple[str, ...] = SHAPES
    situations: tuple[Situation, ...] = ULTIMATE
    covers: bool = True
    topics: tuple[Topic, ...] = ()

    def applies(self, bar: Bar, situation: Situation) -> bool:
        fits = self.material in (None, bar.material.kind) and bar.section.shape in self.shapes
        return fits and situation in self.situations


@dataclass(frozen=True)
class StructureCheck:
    """`run` gets the whole solved structure, in each of these situations."""

    run: Callable[[Any], Iterable[Finding]]
    situations: tuple[Situation, ...] = ULTIMATE


Registered = MemberCheck | StructureCheck
