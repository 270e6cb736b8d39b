"""What a search for the governing state is given, and what it finds."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from design.calc import Origin, Text
from design.demand.demand import States
from fem.curves import Curves

Inputs = dict[str, np.ndarray]
Values = dict[str, float]
# Pieces, and shares of them.
Places = tuple[np.ndarray, np.ndarray]
# Gives the ratings of inputs, which are single values or arrays.
Rate = Callable[[Mapping[str, Any]], np.ndarray]

# Ratings this close are equal. The first of them governs, whatever rounding does to symmetric structures.
EQUAL = 1e-9
# Of rough ratings, those within this share of the worst are followed up.
NEAR = 0.12


@dataclass(frozen=True, eq=False)
class Candidates:
    """The states in which a check may govern, and the inputs of its sheet.

    Attributes:
        by_state: One value for each state.
        along: One curve for each state, all on the same pieces of one bar.
        by_piece: One value for each of those pieces.
        exact: Each gives, for one state, values that replace bounds in `by_state`. The cheapest comes first.
        estimates: Gives, for some of the states, values that are close to those of the first of `exact`, and cheaper.
        in_full: Where there are `estimates`, gives the same candidates without them.
        later: Where the last of `exact` cannot change the rating of a state with these inputs, gives it as a function
            that can wait until the record is read.
        finer: If these are only rough, the candidates for some of their states, each at a place if that is known.
        neighbours: Rows of factors near those of a state, where `states` may miss the worst pattern.
        under: The candidates of a state's combination under such rows.
        notes: What to say about the state that governs.
        origins: Gives a function of that state's inputs, which works out how the eigenvalues among them came about.
        tapered: Whether the section changes along the bar, so that a straight diagram can govern between its ends.
    """

    states: States
    by_state: Mapping[str, np.ndarray] = field(default_factory=dict)
    along: Mapping[str, Curves] = field(default_factory=dict)
    by_piece: Mapping[str, np.ndarray] = field(default_factory=dict)
    exact: Sequence[Callable[[int], Values]] = ()
    estimates: Callable[[np.ndarray], Inputs] | None = None
    in_full: Callable[[], "Candidates"] | None = None
    neighbours: Callable[[int], np.ndarray] | None = None
    under: Callable[[int, np.ndarray], "Candidates"] | None = None
    notes: Callable[[int, Values], Iterable[Text]] | None = None
    origins: Callable[[int], Callable[[Values], Iterable[Origin]]] | None = None
    later: Callable[[int, Values], Callable[[], Values] | None] | None = None
    tapered: bool = False
    finer: Callable[[np.ndarray, Places | None], "Candidates"] | None = None

    def of_state(self, state: int) -> Values:
        return {name: float(values[state]) for name, values in self.by_state.items()}


class Worst(NamedTuple):
    rating: float
    candidates: Candidates
    state: int
    inputs: Values
    x: float | None = None
    later: Callable[[], Values] | None = None


def least_of_equals(rating: float) -> float:
    return rating - EQUAL * min(abs(rating), 1)
