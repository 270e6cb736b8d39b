"""Kinks at the joints of compressed members, and what they ask of whatever holds those joints.

A sway leans the posts above and below a joint alike, so it leaves the strut between them without force. With a kink
they lean against each other. The strut then gets (N₁ + N₂) φ however stiff it is, which no low mode tells.
"""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from design.calc import NotChecked, Text
from design.checks.common import Context, topics
from design.demand import Added, refuse_too_large
from design.verification.second_order.imperfections import Imperfections, Sway
from design.verification.second_order.parts import Part, imperfect, part_of
from design.verification.second_order.shifts import Kink, every_kink
from fem.curves import Curves
from fem.model import AXIAL
from fem.solvers import Increments, Leaning, SecondOrder, Softened

# Steel and timber both reach their strength at about this strain. It serves only to tell what is negligible.
_STRENGTH = 1e-3
# A kink begins to count where it uses a member by so much more than the sway does, by its axial force and by bending.
# It counts in full at twice that.
_BY_FORCE, _BY_BENDING = 0.005, 0.01
# And it must use that member by this share of what its worst kink does. Another combination may swap the two.
_RIVAL = 0.5
# A member holds a joint by bending if the root of its mean squared moment, over its length, is this share of N φ.
# The rigid joints of a truss cause less.
_HOLDS = 0.1
# A member that causes this share of the greatest N φ at a kink is covered by its own bow.
_CAUSES = 0.5
# The peak stress of a beam under a point load, over the root of the mean square in its volume.
_PEAK = 3.0
# A tie with less than this share of the force in such ties has no part in a kink.
_SLIGHT = 1e-6
# However stocky a hold that acts one way is, a kink counts in full where it takes this share of the force on that.
_RELEASES = 0.5
_AT_ONCE = 64
# Each kink is a load case on the whole structure, and in a large one few count. So its single joints are first shifted
# in so many groups, twice. The two figures have no common factor, so two kinks share one group at most.
_GROUPS = 509, 503
# The kinks of a group are solved one by one if it comes to this share of what would count.
_SUSPECT = 0.75

_KINK = Text("a kink at {node}", "einem Knick bei {node}")
_WORST_KINK = Text(
    "the axial force from a kink at a joint that the member holds",
    "der Normalkraft aus einem Knick an einem Knoten, den der Stab hält",
)
_ONE_WAY = Text(
    "it holds a compressed joint but acts one way; whether something holds that joint the other way is not checked",
    "der Stab hält einen gedrückten Knoten, wirkt aber nur in einer Richtung; ob der Knoten in der Gegenrichtung "
    "gehalten ist, ist nicht nachgewiesen",
)


class _Counting:
    """Collects the kinks that use some member by over `least`. A `use` is by bar, beyond that of the sway."""

    def __init__(self, bars: int, least: float) -> None:
        self._worst, self._least = np.zeros(bars), least
        self._found: list[tuple[Kink, np.ndarray, np.ndarray]] = []

    def add(self, kink: Kink, use: np.ndarray) -> None:
        if len(bars := np.flatnonzero(use > self._least)):
            self._found.append((kink, bars, use[bars]))
            self._worst = np.maximum(self._worst, use)

    @property
    def kinks(self) -> list[Kink]:
        """Those that may be the worst for some bar."""
        return [kink for kink, bars, use in self._found if (use >= _RIVAL * self._worst[bars]).any()]

    @property
    def shares(self) -> np.ndarray:
        """By bar, how far they count."""
        return (self._worst / self._least - 1).clip(0, 1)


class Kinks:
    """Those that count in one `problem`, under the cases of `axial`. That may be a plane frame out of its plane."""

    def __init__(self, context: Context, problem: SecondOrder, shapes: Imperfections, axial: Curves) -> None:
        self._topology, self._problem, self._system = context.demand.topology, problem, problem.mesh.system
        self._rigidity, self._length = (
            context.critical.rigidity,
            self._topology.along_run(np.ones(len(context.members))),
        )
        self._context, self._shapes = context, shapes
        self._solved: list[tuple[Added, Increments]] = []
        self._getting: list[np.ndarray] = []
        self._one_way = np.array([bar.acts is not None for bar in context.structure.bars])
        pushing, bending = self._chosen(shapes, axial)
        self._pushing, self._holding = pushing.kinks, pushing.shares
        self._bending, self._bent = bending.kinks, bending.shares
        if self._bending:
            refuse_too_large(context.demand, len(self._bending))

    def bending(self, axial: Curves, sway: Sway) -> list[np.ndarray]:
        """Under the one case of `axial`, the imperfections that bend a holding member."""
        return self._shapes_of(self._bending, axial, sway) if self._bending else []

    def _shapes_of(self, kinks: list[Kink], axial: Curves, sway: Sway) -> list[np.ndarray]:
        (force,) = self._topology.mean_in_run(axial)
        return [kink.shape(force, self._shapes.sway_towards(kink.shift, sway)) for kink in kinks]

    def solve(self, combination: int, softened: Softened, sway: Sway) -> None:
        """Adds that combination to `parts`."""
        nodes, cases = self._topology.system.node_names, []
        names, getting = [_KINK(node=nodes[kink.node]) for kink in self._bending], [self._bent] * len(self._bending)
        if self._bending:
            cases.append(softened.imperfect(self.bending(softened.forces["N"], sway)))
        if (holding := self.axial_forces(softened, sway)).any():
            cases.append(self._problem.only_axial(holding[:, None]))
            names, getting = [*names, _WORST_KINK], [*getting, holding > 0]
        if cases:
            self._solved.append((imperfect(combination, names), Increments.joined(cases)))
            self._getting += getting

    def parts(self, in_plane: SecondOrder | None = None) -> Iterator[Part]:
        """Beside the equivalent-member method. No effective length covers a kink, so even a column gets its forces."""
        solved, getting = self._solved, np.array(self._getting)
        if solved and (part := part_of(self._context, self._problem, solved, in_plane, getting)):
            yield part

    def axial_forces(self, softened: Softened, sway: Sway) -> np.ndarray:
        """By bar, the size of the greatest that any one kink gives it; 0 where the sway covers that."""
        greatest = np.zeros(len(self._holding))
        for some in _batches(self._pushing):
            increments = softened.imperfect(self._shapes_of(some, softened.forces["N"], sway))
            sizes = self._sizes(self._problem.axial_forces(increments).T)
            greatest = np.maximum(greatest, sizes.max(axis=0))
        return greatest * self._holding

    def not_checked(self) -> Iterator[NotChecked]:
        for bar in np.flatnonzero(self._holding * self._one_way).tolist():
            yield NotChecked(topics.SYSTEM_STABILITY, self._topology.structure.bars[bar].member, _ONE_WAY)

    def _sizes(self, forces: np.ndarray) -> np.ndarray:
        """Of axial forces (shapes, bars). Of two ties that oppose each other one goes slack, so each gets both."""
        if not self._one_way.any():
            return np.abs(forces)
        one_way = forces * self._one_way
        pulled, pushed = (side.max(axis=1, initial=0, keepdims=True) for side in (one_way, -one_way))
        return np.abs(forces) + np.where(one_way > 0, pushed, pulled) * (np.abs(one_way) > _SLIGHT * (pulled + pushed))

    def _chosen(self, shapes: Imperfections, axial: Curves) -> tuple[_Counting, _Counting]:
        """By axial force and by bending, in first order under the greatest compression of each member."""
        forces = self._topology.mean_in_run(axial)
        pressed = forces.min(axis=0).clip(max=0)
        pushing, bending = _Counting(len(pressed), _BY_FORCE), _Counting(len(pressed), _BY_BENDING)
        kinks = [
            kink for kink in every_kink(self._topology, self._system, shapes.directions) if pressed[kink.bars].any()
        ]
        if not kinks or not self._problem.under({}):
            return pushing, bending
        first_order = Leaning(self._problem, pressed)
        sway, stiffest = shapes.sway_of_one_column, self._rigidity.max(axis=0)
        shear_at_strength = _STRENGTH / _PEAK * np.sqrt(self._system.rigidity[:, AXIAL] * stiffest) / self._length
        of_sway = self._uses(first_order, shapes.leaning([sway] * len(shapes.directions))).max(axis=1)
        releasing = _RELEASES * np.abs(forces).min(axis=0)
        for some in _batches(self._suspects(kinks, first_order, pressed, sway, of_sway)):
            uses = self._uses(first_order, [kink.shape(pressed, sway) for kink in some])
            for kink, by_force, by_bending in zip(some, *uses, strict=True):
                push = sway * np.abs(pressed[kink.bars]) * np.linalg.norm(kink.slopes, axis=1)
                holds = by_bending * shear_at_strength > _HOLDS * push.max()
                holds[kink.bars] &= push < _CAUSES * push.max()
                beyond = by_force - of_sway[0]
                if self._one_way.any():
                    felt = beyond * self._resistance / np.maximum(releasing, _HOLDS * push.max() + 1e-300)
                    beyond = np.where(self._one_way, np.maximum(beyond, 2 * _BY_FORCE * felt), beyond)
                pushing.add(kink, beyond)
                bending.add(kink, (by_bending - of_sway[1]) * holds)
        return pushing, bending

    def _suspects(
        self, kinks: list[Kink], first_order: Leaning, pressed: np.ndarray, sway: float, of_sway: np.ndarray
    ) -> list[Kink]:
        """Without those that plainly do not count. On a hold that acts one way, even a small force may."""
        single = np.flatnonzero([kink.alone for kink in kinks])
        if len(single) <= sum(_GROUPS) or self._one_way.any():
            return kinks
        cleared = np.isin(np.arange(len(kinks)), single)
        least = _SUSPECT * (of_sway + np.array([[_BY_FORCE], [_BY_BENDING]]))
        for count in _GROUPS:
            groups = [Kink.together([kinks[one] for one in single[first::count]]) for first in range(count)]
            uses = (self._uses(first_order, [one.shape(pressed, sway) for one in some]) for some in _batches(groups))
            quiet = np.concatenate([(use < least[:, None]).all(axis=(0, 2)) for use in uses])
            cleared[single] &= quiet[np.arange(len(single)) % count]
        return [kink for kink, clear in zip(kinks, cleared, strict=True) if not clear]

    def _uses(self, first_order: Leaning, shapes: list[np.ndarray]) -> np.ndarray:
        """(by axial force | by bending, shapes, bars): roughly, the share of each member's resistance."""
        effects, system = first_order.effects(np.array(shapes)[..., 0]), self._system
        by_force = self._sizes(effects.axial_force) / self._resistance
        energy = self._topology.along_run(effects.energy / system.length)
        strain = np.sqrt(2 * energy.clip(min=0) / self._topology.along_run(system.rigidity[:, AXIAL]))
        return np.array([by_force, _PEAK * strain / _STRENGTH])

    @cached_property
    def _resistance(self) -> np.ndarray:
        """Roughly, to an axial force."""
        euler = np.pi**2 * self._rigidity.min(axis=0) / self._length**2
        return np.minimum(_STRENGTH * self._system.rigidity[:, AXIAL], euler)


def _batches(kinks: list[Kink]) -> Iterator[list[Kink]]:
    """Each is a load case on the whole structure, so not all fit at once."""
    return (kinks[first : first + _AT_ONCE] for first in range(0, len(kinks), _AT_ONCE))
