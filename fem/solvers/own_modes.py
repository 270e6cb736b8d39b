"""For each group of elements, the lowest buckling mode in which it really bends.

A group takes a mode
- if its bending energy is at least SHARE of the largest that any group has in that mode, or
- if it bends at all and its load does at least SHARE of the largest work that drives the mode, or
- if it drives the mode like that and no group bends, as when a strut tilts against a spring.
Modes with the same factor count as one, since any mix of them is a mode too.

A group's *drive* in a mode is the work of its own load over its own strain energy. It is 1 for a strut that buckles by
itself, and near 0 for a member that only steadies others. A member that is only carried along has next to no strain
energy, so that counts as at least a fifth of the largest work. And where it has the share s SHARE of the largest strain
energy, its drive is at most s², so that a member which hardly bends is hardly told from one that stays straight.

Where a drive is needed, a mode comes in by degrees above it, so that no small change in a load makes a result jump.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from fem.elements import Matrix
from fem.solvers.blocks import SMALL_BLOCK, Lowest, Vectors, independent_blocks, small_block_modes
from fem.solvers.condensed import with_late_modes
from fem.solvers.eigen import DENSE_LIMIT, Modes, Spectrum, Stiffness, block_of

SHARE = 0.01
# Bending energy below this share of the work is rounding, or the trace of an axial force that varies.
_STRAIGHT = 1e-4
_CARRIED_ALONG = 0.2
_SAME_FACTOR = 1e-6
_FIRST_BATCH, _MODES_PER_GROUP = 16, 4
# With more groups than this for each mode that may be searched, the first batch seldom settles them.
_GROUPS_PER_MODE = 2
MOST_MODES = 160
# Past the most modes, the search goes on in steps of this factor.
_ONWARDS = 3
# A group that only steadies its mode looks for one that it drives, up to this many times that factor. From the second
# figure on, such a mode counts less and less.
FURTHER, _IN_FULL = 5.0, 4.0
# A mode counts in full with twice the drive that is needed, or with this much more if that is less.
_RAMP = 0.25

Measure: TypeAlias = Callable[[Vectors], Vectors]


def share_in_mode(drive: np.ndarray, needed: np.ndarray | float) -> np.ndarray:
    """How far a mode counts, from 0 to 1."""
    return np.where(np.greater(needed, 0), ((drive - needed) / (_in_full(needed) - needed)).clip(0, 1), 1.0)


def _in_full(needed: np.ndarray | float) -> np.ndarray:
    return needed + np.clip(needed, 1e-9, _RAMP)


@dataclass(frozen=True, eq=False)
class Pencil:
    """K and G over the free unknowns. `owner` is the group to which an unknown alone belongs, or -1.

    `bending` and `work` give (groups, modes) from vectors: twice the bending energy, and twice the work of the
    load at a factor of 1. `uncut` is about the least number of unknowns that a group has if its member is one bar.
    `members` gives the member that has each unknown to itself, with the nodes at its cuts, or -1.
    """

    stiffness: Stiffness
    g: Matrix
    owner: np.ndarray
    bending: Measure
    work: Measure
    uncut: float
    members: Callable[[], np.ndarray]
    # Whether other forces may drive a mode too. Their work is then told from the strain energy.
    partial: bool = False


@dataclass(frozen=True, eq=False)
class OwnModes:
    """By group. A factor is infinite where there is no such mode.

    Attributes:
        factor: That of its own mode. Where `bounded`, it is only the highest factor searched.
        drive: Its drive in that mode.
        driven: The least factor of the modes that it takes, each divided by its `share_in_mode`, and by its fading.
        found: Every factor that was computed, ascending.
    """

    factor: np.ndarray
    drive: np.ndarray
    driven: np.ndarray
    bounded: np.ndarray
    found: np.ndarray

    @classmethod
    def none(cls, groups: int) -> "OwnModes":
        never = np.full(groups, np.inf)
        return cls(never, np.zeros(groups), never, np.zeros(groups, dtype=bool), np.empty(0))

    @property
    def number(self) -> np.ndarray:
        return np.searchsorted(self.found, self.factor * (1 - _SAME_FACTOR)) + 1

    def select(self, groups: np.ndarray, wanted: np.ndarray) -> "OwnModes":
        """One entry for each of `groups`, without a mode unless it is `wanted`."""
        factor, driven = (np.where(wanted, values[groups], np.inf) for values in (self.factor, self.driven))
        return OwnModes(factor, self.drive[groups] * wanted, driven, self.bounded[groups] & wanted, self.found)


class _Taken:
    """The lowest modes that each group has taken so far. `needed` is the drive that makes one `driven`."""

    def __init__(self, needed: np.ndarray) -> None:
        self.needed, self.drive = needed, np.zeros(len(needed))
        self.factor, self._unfaded = np.full((2, len(needed)), np.inf)
        self._counting: list[tuple[np.ndarray, np.ndarray, np.ndarray]] = []

    def add(self, group: np.ndarray, factor: np.ndarray, drive: np.ndarray) -> None:
        np.minimum.at(self.factor, group, factor)
        lowest = factor == self.factor[group]
        self.drive[group[lowest]] = drive[lowest]
        counts = (share := share_in_mode(drive, self.needed[group])) > 0
        np.minimum.at(self._unfaded, group[counts], factor[counts] / share[counts])
        self._counting.append((group[counts], factor[counts], share[counts]))

    def settled(self, searched_to: float) -> np.ndarray:
        """A later mode fades more than an earlier one, so none can count for more."""
        return np.minimum(self._unfaded, FURTHER * self.factor) <= searched_to

    def driven(self) -> np.ndarray:
        inverse = np.zeros(len(self.needed))
        for group, factor, share in self._counting:
            fading = ((FURTHER - factor / self.factor[group]) / (FURTHER - _IN_FULL)).clip(0, 1)
            np.maximum.at(inverse, group, share * fading / factor)
        return np.divide(1, inverse, out=np.full(len(inverse), np.inf), where=inverse > 0)


def own_modes(
    pencil: Pencil,
    wanted: np.ndarray,
    needed: np.ndarray,
    most: int = MOST_MODES,
    lowest: Lowest | None = None,
    first: int = 0,
) -> OwnModes:
    """`needed` is a drive for each group. In a block too large to solve in full, the search ends after `most` modes.
    Where only the cuts in its members make it so large, it goes on as if they were not there.

    `lowest` is told of the modes that are found on the way. The search begins with `first` modes, if that is given.
    """
    taken, bound, found = _Taken(needed), np.full(len(wanted), np.inf), [np.empty(0)]
    for index in independent_blocks(pencil.stiffness, pencil.g):
        if index.shape[1] <= SMALL_BLOCK:
            factors, vectors, block = small_block_modes(pencil.stiffness.k, pencil.g, index)
            taken.add(*_takers(pencil, factors, vectors, block))
            found.append(factors)
            if lowest:
                lowest.add_small(factors, vectors)
            continue
        for unknowns in index:
            inside = np.zeros(len(wanted) + 1, dtype=bool)
            inside[pencil.owner[unknowns]] = True
            here, others = inside[:-1] & wanted, ~inside[:-1] & wanted
            counts = min(first, most) or _first_batch(int(here.sum()), most), most
            searched, waiting = _search(pencil, unknowns, here, others, taken, *counts)
            bound[waiting] = np.minimum(bound[waiting], searched.factors.max(initial=0))
            found.append(searched.factors)
            if lowest:
                lowest.add_large(unknowns, searched)
    bounded = bound < taken.factor
    modes = OwnModes(
        np.minimum(taken.factor, bound),
        np.where(bounded, _in_full(needed), taken.drive),
        np.where(bounded, bound, taken.driven()),
        bounded,
        np.sort(np.concatenate(found)),
    )
    return modes.select(np.arange(len(wanted)), wanted)


def _first_batch(groups: int, most: int) -> int:
    return most if groups > _GROUPS_PER_MODE * most else min(_FIRST_BATCH, _MODES_PER_GROUP * max(groups, 1))


def _search(
    pencil: Pencil, unknowns: np.ndarray, wanted: np.ndarray, others: np.ndarray, taken: _Taken, first: int, most: int
) -> tuple[Modes, np.ndarray]:
    """Ever more modes of one large block, until each wanted group has its own. Returns them, and who still waits.

    The `others` bend in other blocks. A pin-ended strut among them may tilt in this one, at a lower factor.
    """
    for count, modes in _ever_more(pencil, unknowns, first, most):
        here = _Taken(taken.needed)
        # Few modes at a time, since the low ones usually settle everything. A batch ends between two factors.
        gaps = np.flatnonzero(np.diff(modes.factors, prepend=0) > _SAME_FACTOR * modes.factors)
        for batch in np.split(np.arange(len(modes.factors)), gaps[count::40]):
            vectors = np.zeros((pencil.g.shape[0], len(batch)))
            vectors[unknowns] = modes.vectors[:, batch]
            takers = _takers(pencil, modes.factors[batch], vectors, np.zeros(len(batch)))
            here.add(*takers)
            taken.add(*takers)
            reached = modes.factors[batch].max(initial=0)
            settled, later = here.settled(reached)[wanted].all(), others & ~taken.settled(reached)
            if settled and later.any():
                settled = not pencil.work(vectors)[later].any()
            if settled:
                break
        waiting = wanted & np.isinf(here.factor) & (not modes.complete)
        if settled or modes.complete or (count >= most and not waiting.any()):
            break
    return modes, waiting


def _ever_more(pencil: Pencil, unknowns: np.ndarray, count: int, most: int) -> Iterator[tuple[int, Modes]]:
    """How many modes were asked for, and those that were found, from `count` on to as many as the block affords."""
    stiffness, g = pencil.stiffness.block(unknowns), block_of(pencil.g, unknowns)
    spectrum = Spectrum(stiffness, g)
    while count < most:
        yield count, spectrum.lowest(count)
        count = min(4 * count, most)
    yield count, (modes := spectrum.lowest(count))
    owner = pencil.owner[unknowns]
    if min(len(unknowns), pencil.uncut * len(np.unique(owner[owner >= 0]))) > DENSE_LIMIT:
        return
    while len(unknowns) <= DENSE_LIMIT or _ONWARDS * count <= MOST_MODES:
        count *= _ONWARDS
        yield count, (modes := spectrum.lowest(count))
    yield count, with_late_modes(modes, stiffness.k, g, pencil.members()[unknowns], owner)


def _takers(
    pencil: Pencil, factors: np.ndarray, vectors: Vectors, block: np.ndarray
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Each group with each of these factors that it takes, and its drive there."""
    nobody = np.empty(0, dtype=int), np.empty(0), np.empty(0)
    if not len(factors):
        return nobody
    bending, work = pencil.bending(vectors), pencil.work(vectors)
    group, mode = (bending + work).nonzero()
    if not len(group):
        return nobody
    new = np.append(True, (np.diff(block) != 0) | (np.diff(factors) > _SAME_FACTOR * factors[1:]))
    cluster = np.cumsum(new) - 1
    pairs, pair = np.unique(group * len(factors) + cluster[mode], return_inverse=True)
    bends = np.bincount(pair, bending[group, mode])
    drives = np.bincount(pair, work[group, mode] * factors[mode])
    group, cluster = np.divmod(pairs, len(factors))
    most_bent, most_driven = np.zeros((2, int(new.sum())))
    np.maximum.at(most_bent, cluster, bends)
    np.maximum.at(most_driven, cluster, drives)
    if pencil.partial:
        most_driven = np.maximum(most_driven, most_bent)
    any_bends = (most_bent > _STRAIGHT * most_driven)[cluster]
    driving = (drives >= SHARE * most_driven[cluster]) & (drives > 0)
    bent = (bends >= SHARE * most_bent[cluster]) | (driving & (bends > _STRAIGHT * drives))
    takes = np.where(any_bends, bent, driving)
    drive = drives / np.maximum(bends, _CARRIED_ALONG * most_driven[cluster] + 1e-300)
    drive = np.where(any_bends, np.minimum(drive, (bends / (SHARE * most_bent[cluster] + 1e-300)) ** 2), drive)
    return group[takes], factors[new][cluster[takes]], drive[takes]
