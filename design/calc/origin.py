"""Where a value comes from that a check takes from an eigenvalue."""

from collections.abc import Callable
from dataclasses import dataclass

from design.calc.record import Step
from design.calc.text import Text
from fem.model import Restraints
from fem.solvers import Shapes


@dataclass(frozen=True, eq=False)
class Mode:
    """One of the `shapes`, as that of the member made of `bars`. `held` are the nodes taken as held sideways."""

    shapes: Shapes
    index: int
    bars: tuple[int, ...]
    sideways: bool
    held: tuple[int, ...]
    restraints: Restraints


@dataclass(frozen=True, eq=False)
class Origin:
    """`steps` take the place of the given value `symbol`, and include it. `mode` solves for the shape."""

    symbol: str
    steps: tuple[Step, ...]
    note: Text | None = None
    mode: Callable[[], Mode | None] | None = None
