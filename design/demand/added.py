"""The cases that second order adds to the unit cases, and the states that they make."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from design.calc import Text
from design.demand.weights import AddedWeights, OnAdded
from fem.curves import Curves, ranges

# What an added case belongs to, if not to one switched unit case.
STEADY_LOADS, IMPERFECTION = -1, -2
# An imperfection is tried where its effect is at least this share of the strongest one's.
_STRONG = 0.4
_T = np.linspace(0, 1, 5)

_PERFECT = Text("The forces are of second order.", "Die Schnittgrößen gelten nach Theorie II. Ordnung.")
_IMPERFECT = Text(
    "The forces are of second order, with {imperfection}.",
    "Die Schnittgrößen gelten nach Theorie II. Ordnung, mit {imperfection}.",
)


class _Variants(NamedTuple):
    """The ways in which each combination acts in second order: perfect (sign 0), or with one imperfection `case`."""

    combination: np.ndarray
    case: np.ndarray
    sign: np.ndarray
    remark: np.ndarray


@dataclass(frozen=True, eq=False)
class Added:
    """By case. An imperfection acts alone, and in both directions if it has two `names`."""

    combination: np.ndarray
    source: np.ndarray  # a unit case, STEADY_LOADS or IMPERFECTION
    names: Sequence[tuple[Text, ...]]

    @classmethod
    def joined(cls, parts: Sequence["Added"]) -> "Added":
        combination = np.concatenate([part.combination for part in parts])
        source = np.concatenate([part.source for part in parts])
        return cls(combination, source, [names for part in parts for names in part.names])

    def on_loads(self, combination: np.ndarray, factors: np.ndarray) -> OnAdded:
        """What is added to a switched load has that load's factor. The steady loads are the last of a block."""
        combinations, block, counts = np.unique(combination, return_inverse=True, return_counts=True)
        row = np.empty_like(block)
        row[np.argsort(block, kind="stable")] = ranges(0 * counts, counts)[1]
        units, cases = self._of_loads
        blocks = np.zeros((len(counts), counts.max(), cases.shape[1]))
        blocks[block, row, :-1], blocks[..., -1] = factors[:, units], 1
        return OnAdded(blocks, cases[combinations.clip(max=len(cases) - 1)], (block, row), len(self.source))

    def that_matter(self, sizes: np.ndarray) -> np.ndarray:
        """The variants to try on a bar, from the size (curves, cases) of what each case adds to its curves."""
        variants, (order, firsts, group) = self.variants, self._by_combination
        effects = sizes * self._is_imperfection
        strongest = np.maximum.reduceat(effects[:, order], firsts, axis=1)[:, group]
        strong = ((effects >= _STRONG * strongest) & (effects > 0)).any(axis=0)
        felt, imperfect = (np.bincount(self.combination, some) > 0 for some in (sizes.any(axis=0), strong))
        return np.where(variants.sign, strong[variants.case], (felt & ~imperfect)[variants.combination]).nonzero()[0]

    @cached_property
    def _is_imperfection(self) -> np.ndarray:
        return self.source == IMPERFECTION

    @cached_property
    def _by_combination(self) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
        """The cases sorted into groups of one combination, where each group begins, and the group of each case."""
        order = np.argsort(self.combination, kind="stable")
        combinations, firsts = np.unique(self.combination[order], return_index=True)
        return order, firsts, np.searchsorted(combinations, self.combination)

    @cached_property
    def variants(self) -> "_Variants":
        found = [(index, 0, 0.0, _PERFECT) for index in np.unique(self.combination).tolist()]
        for case in np.flatnonzero(self.source == IMPERFECTION).tolist():
            directions = zip((1.0, -1.0), self.names[case], strict=False)
            found += [(self.combination[case], case, sign, _IMPERFECT(imperfection=name)) for sign, name in directions]
        return _Variants(*map(np.array, zip(*sorted(found, key=lambda one: one[0]), strict=True)))

    @cached_property
    def _of_loads(self) -> tuple[slice, np.ndarray]:
        """The unit cases from the first to the last source. And (combinations, those and the steady loads) the case
        that is added to each, or -1. The last row stands for all later combinations, to which nothing is added."""
        switched, case = self.source[self.source >= 0], np.flatnonzero(self.source != IMPERFECTION)
        first, stop = (switched.min(), switched.max() + 1) if len(switched) else (0, 0)
        cases = np.full((self.combination.max() + 2, stop - first + 1), -1)
        cases[self.combination[case], np.where(self.source[case] == STEADY_LOADS, -1, self.source[case] - first)] = case
        return slice(first, stop), cases

    def ranges(self, low: np.ndarray, high: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """Rows that bound the weights: of each combination in first order, and with each imperfection."""
        least, greatest = self.bounds(low, high)
        case = np.flatnonzero(self.source == IMPERFECTION)
        alone = np.append(
            np.ones((len(case), low.shape[1])),
            (self.source != IMPERFECTION) | (case[:, None] == np.arange(len(self.source))),
            axis=1,
        )
        plain = np.append(np.ones(low.shape[1]), self.source != IMPERFECTION)
        first = np.arange(len(plain)) < low.shape[1]
        rows = [np.vstack([b * first, b * plain, b[self.combination[case]] * alone]) for b in (least, greatest)]
        return rows[0], rows[1]

    def bounds(self, low: np.ndarray, high: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """(combinations, all cases): the least and the greatest weight in second order."""
        own, switched = self.combination == np.arange(len(low))[:, None], self.source >= 0
        either_way = np.array([len(names) == 2 for names in self.names])
        least = np.where(self.source == STEADY_LOADS, 1.0, -1.0 * either_way)
        return (
            np.hstack([low, own * np.where(switched, low[:, self.source * switched], least)]),
            np.hstack([high, own * np.where(switched, high[:, self.source * switched], 1.0)]),
        )


class Stems:
    """States of first order, from which those of second order stem. They may serve many bars."""

    def __init__(self, combination: np.ndarray, factors: np.ndarray, added: Added | None) -> None:
        self.combination, self.factors, self._added = combination, factors, added
        if added:
            self._on_added, self._order = added.on_loads(combination, factors), np.argsort(combination, kind="stable")
            ordered, wanted = combination[self._order], added.variants.combination
            self._first, self._stop = np.searchsorted(ordered, wanted), np.searchsorted(ordered, wanted, "right")

    def with_added(self, curves: Sequence[Curves]) -> tuple[np.ndarray, AddedWeights, list[Text | None]]:
        """For each state that matters to the curves: which of these it stems from, its weights, and what it includes.

        These come first themselves.
        """
        assert self._added
        count, units = self.factors.shape
        acting = [one for one in curves if one.coefficients[units:].any()] or curves[:1]
        chosen = self._added.that_matter(np.array([one.greatest(_T)[units:].max(axis=1) for one in acting]))
        variant, place = ranges(self._first[chosen], self._stop[chosen])
        variants, variant, second = self._added.variants, chosen[variant], self._order[place]
        weights = AddedWeights(self.factors, self._on_added, second, variants.case[variant], variants.sign[variant])
        return np.concatenate([np.arange(count), second]), weights, [None] * count + variants.remark[variant].tolist()
