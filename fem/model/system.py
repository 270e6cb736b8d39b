"""A frame and its loads, as arrays."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from fem.curves import Curves
from fem.model.axes import with_levers
from fem.model.layout import Layout

# What jumps at a step of `BarLoads`: a point load acts, and the line load and its rise per length change.
POINT, LINE, RISE = range(3)


# The cases of `System.profile` after those of the channels: the factors on EI_w, on i_p² and on an imposed
# curvature, and a further load height.
WARPS, POLAR, SAGS, RAISED = 6, 7, 8, 9
# What can be imposed on a bar: a strain, and a curvature that sags towards z.
STRETCH, SAG = range(2)


@dataclass(frozen=True, eq=False)
class Contact:
    """What acts in one direction only."""

    acts: np.ndarray  # (bars,): 1 for tension only, -1 for compression only, 0 for both
    gaps: np.ndarray  # (nodes,): the play above a support that takes no tension along its Z; NaN if it does
    bed_lifts: np.ndarray  # (bars,): the bed only resists a deflection towards z


@dataclass(frozen=True, eq=False)
class Chords:
    """The straight bars that stand for curved members. A member's first chord has the member's index."""

    member: np.ndarray  # (bars,)
    offset: np.ndarray  # (bars,): where along its member the bar starts
    # (y | z, bars, powers): how far the true axis lies from the chord, over the share t of the bar
    axis: np.ndarray
    nodes: int  # how many the user gave


@dataclass(frozen=True, eq=False)
class System:
    """Nodes, bars and supports. An infinite stiffness is rigid.

    The stiffness arrays have one column for each channel of `fem.layout`.
    """

    layout: Layout
    node_names: Sequence[str]
    bar_names: Sequence[str]
    coordinates: np.ndarray  # (nodes, 2 or 3)
    ends: np.ndarray  # (bars, 2)
    length: np.ndarray
    to_local: np.ndarray  # (bars, channel, node direction)
    rigidity: np.ndarray  # (bars, channel): EA, GA_z, EI_y, GA_y, EI_z, GI_t
    joints: np.ndarray  # (bars, 2): rotational stiffness between the bar's ends and their nodes
    bedding: np.ndarray  # (bars, 2): Winkler modulus at the start and the end
    supports: np.ndarray  # (nodes, direction): stiffness in the support's axes
    angles: np.ndarray  # (nodes,): turn of the support's axes from X towards Z
    # (bars, 2): the ends of a pin-ended member that is cut into several bars
    pinned_ends: np.ndarray | None = None
    # For each channel, the rigidity along the bars over `rigidity`; then WARPS, POLAR, SAGS and RAISED
    profile: Curves | None = None
    # (bars, 2, channel): a further spring between each end and its node. Only a turn may be released by 0.
    releases: np.ndarray | None = None
    # (bars, y | z): the axis lies so far from the line between the nodes. `to_local` includes that lever.
    offsets: np.ndarray | None = None
    contact: Contact | None = None
    chords: Chords | None = None
    # Whether the bed acts at places x of bars, once it is known where they have lifted
    bedded: Callable[[np.ndarray, np.ndarray], np.ndarray] | None = None

    @cached_property
    def axes(self) -> np.ndarray:
        """`to_local` without the levers of the offsets."""
        return self.to_local if self.offsets is None else with_levers(self.to_local, -self.offsets)

    @cached_property
    def curvature(self) -> np.ndarray:
        """(y | z, bars) of the true axis. It is positive where the centre lies on that side."""
        return np.zeros((2, len(self.length))) if self.chords is None else 2 * self.chords.axis[..., 2] / self.length**2

    def joints_of(self, bend: int) -> np.ndarray:
        """(bars, 2): `joints` in one bending plane."""
        return self.joints if self.releases is None else np.minimum(self.joints, self.releases[:, :, bend + 1])

    def relative(self, case: int, bar: np.ndarray, x: np.ndarray) -> np.ndarray:
        """One case of `profile` at these places."""
        if self.profile is None:
            return np.full(np.shape(x), float(case != RAISED))
        return Curves(self.profile.pieces, self.profile.coefficients[[case]]).at(bar, x)[0]

    @property
    def sprung(self) -> np.ndarray:
        """(bars,): whether a spring joins an end to its node."""
        ends = self.joints if self.releases is None else np.hstack([self.joints, *self.releases.transpose(1, 0, 2)])
        return np.asarray(((ends > 0) & (ends < np.inf)).any(axis=1))

    @property
    def forks(self) -> np.ndarray:
        """(bars, 2). A pin-ended member passes no torsion to its nodes, and its connections keep it from twisting."""
        hinged = self.joints.max(axis=1, keepdims=True).repeat(2, axis=1) == 0
        return hinged if self.pinned_ends is None else hinged | self.pinned_ends


@dataclass(frozen=True, eq=False)
class BarLoads:
    """Loads inside bars, as steps: at `x` a point load acts, and the line load and its slope jump."""

    case: np.ndarray
    bar: np.ndarray
    x: np.ndarray
    jumps: np.ndarray  # (steps, POINT | LINE | RISE, channel)

    def joined(self, other: "BarLoads") -> "BarLoads":
        pairs = (self.case, other.case), (self.bar, other.bar), (self.x, other.x), (self.jumps, other.jumps)
        return BarLoads(*map(np.concatenate, pairs))

    def select(self, chosen: np.ndarray) -> "BarLoads":
        return BarLoads(self.case[chosen], self.bar[chosen], self.x[chosen], self.jumps[chosen])


@dataclass(frozen=True, eq=False)
class Loads:
    cases: tuple[str, ...]
    nodal: np.ndarray  # (nodes, direction, case), in global axes
    on_bars: BarLoads
    settlements: np.ndarray | None = None  # like `nodal`, in the support's axes
    strains: np.ndarray | None = None  # (bars, STRETCH | SAG, case)

    def each(self) -> Iterator["Loads"]:
        """Every case by itself."""
        return (self.combined([name], row[None]) for name, row in zip(self.cases, np.eye(len(self.cases)), strict=True))

    def combined(self, names: Sequence[str], factors: np.ndarray) -> "Loads":
        """New cases, each the sum of these with one row of `factors`."""
        old = self.on_bars
        case, step = np.nonzero(factors[:, old.case])
        jumps = old.jumps[step] * factors[case, old.case[step], None, None]
        settlements = None if self.settlements is None else self.settlements @ factors.T
        strains = None if self.strains is None else self.strains @ factors.T
        on_bars = BarLoads(case, old.bar[step], old.x[step], jumps)
        return Loads(tuple(names), self.nodal @ factors.T, on_bars, settlements, strains)
