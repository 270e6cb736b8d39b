"""The imperfections with which the second-order method solves a state, and which of them act together."""

import itertools
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy import linalg

from design.calc import OutOfScope
from design.checks.common import Context
from design.checks.steel import SteelMember
from design.checks.timber import TimberMember
from design.demand import HARMLESS
from design.verification.second_order.equal_modes import SAME_FACTOR
from design.verification.second_order.imperfections import FOR_TWISTING, Imperfections
from design.verification.second_order.low_modes import MOST, SENSITIVE, LowModes, lowest_that_deflect
from design.verification.second_order.sole_modes import of_modes
from fem.curves import Curves
from fem.solvers import Imperfection, Shapes

BOTH_WAYS = np.array([[1], [-1]])
# Timber gets so many modes however high they lie.
_MODES_OF_TIMBER = 2
# A mode takes two of the solutions, and as many are left for what comes after the modes.
_SOLUTIONS_A_MODE = 4
# Among the directions in which a plane frame sways in space, that across its plane.
_ACROSS = 1


class Chosen(NamedTuple):
    """Each row of `weights` is one solution: on the loads, and on the `shapes`. The same row of `on_sideways` is on the
    shapes that lie `sideways`, out of a plane frame's plane. `are_modes` marks rows."""

    shapes: list[Imperfection]
    weights: np.ndarray
    sideways: list[Imperfection]
    on_sideways: np.ndarray
    are_modes: np.ndarray


class _Problem:
    """The structure as it is loaded, or a plane frame `sideways`. There each shape acts as its mirror image does, so it
    takes one sign only."""

    def __init__(self, context: Context, room: int, sideways: bool = False) -> None:
        self.limits = Imperfections(context, context.demand.sideways.lifted.system if sideways else None)
        self.buckling = context.critical.about(int(sideways))
        self.signs, self._sideways = BOTH_WAYS[: 1 if sideways else 2], sideways
        self._directions = [_ACROSS] if sideways else list(range(len(self.limits.directions)))
        planes = 2 if sideways else len(context.structure.system.layout.bends)
        rises = np.array([_rises(context, plane) for plane in range(planes)])
        groups = [self.limits.bows(direction, rises) for direction in self._directions]
        # The mirror images must not use up the solutions.
        if sum(len(_with_sway(self.signs, one)) for one in groups) > room / 2:
            groups = [[group[:1] for group in one] for one in groups]
        self._bows = [list(itertools.chain(*one)) for one in groups]
        self._rows = [_with_sway(self.signs, one) for one in groups]
        timber = any(isinstance(member, TimberMember) for member in context.members)
        self._leans = timber or not context.demand.topology.single_run

    def angles(self, sways: list[float]) -> list[float]:
        """Towards each of its directions, where the loaded structure has these."""
        return [self.limits.sway_of_one_column] * len(self.limits.directions) if self._sideways else sways

    def without_modes(self, sways: list[float], kinks: list[np.ndarray]) -> tuple[list[Imperfection], list[np.ndarray]]:
        """The sways with their bows, and the `kinks`; and blocks of weights on them."""
        leaning = self.limits.leaning(self.angles(sways))
        pairs = zip(self._directions, self._bows, strict=True)
        shapes = [shape for direction, bows in pairs for shape in (leaning[direction] * self._leans, *bows)]
        return [*shapes, *kinks], [*self._rows, *[self.signs] * len(kinks)]


class StateShapes:
    """Each state has `room` for so many solutions. With `sideways`, a plane frame also gets shapes out of its plane.

    `limits` are those of the loaded structure. `lowest_factor` is the least critical factor with design stiffness that
    any state had.
    """

    def __init__(self, context: Context, low_modes: LowModes, room: int, sideways: bool) -> None:
        self._context, self._low, self._room = context, low_modes, room
        self._timber = any(isinstance(member, TimberMember) for member in context.members)
        self._steel = any(isinstance(member, SteelMember) for member in context.members)
        self._problems = [_Problem(context, room), *([_Problem(context, room, sideways=True)] if sideways else [])]
        self.limits, self.sideways, self.lowest_factor = self._problems[0].limits, sideways, np.inf

    def under(self, axial: Curves, sways: list[float], share: np.ndarray, kinks: list[list[np.ndarray]]) -> Chosen:
        """`kinks` are those of the loaded structure, and then any sideways."""
        fixed = [problem.without_modes(sways, own) for problem, own in zip(self._problems, kinks, strict=True)]
        spare = self._room - sum(len(block) for _, blocks in fixed for block in blocks)
        # Bows between supports can miss a mode, such as the single wave through a soft brace.
        modes = self._modes(axial, float(share.min()), spare // _SOLUTIONS_A_MODE)
        shapes, blocks, are_modes = [], [], []
        for problem, (own, rows), needed in zip(self._problems, fixed, modes, strict=True):
            like_modes = of_modes(self._context, problem.limits, needed, axial, problem.angles(sways))
            shapes.append([*own, *like_modes])
            blocks += [*rows, *[problem.signs] * len(like_modes)]
            are_modes += [False] * len(own) + [True] * len(like_modes)
        weights, loaded = linalg.block_diag(*blocks), len(shapes[0])
        return Chosen(
            shapes[0],
            np.column_stack([np.ones(len(weights)), weights[:, :loaded]]),
            list(itertools.chain(*shapes[1:])),
            weights[:, loaded:],
            weights[:, are_modes].any(axis=1),
        )

    def _modes(self, axial: Curves, share: float, room: int) -> list[Shapes]:
        """By problem. Steel has nothing but its modes, so it gets all that are not harmless. Timber gets the lowest
        with any that equal them, and further ones that it is sensitive to, as far as there is `room` for so many."""
        limit = (HARMLESS if self._steel else SENSITIVE) / share
        found = [self._searched(problem, axial, limit) for problem in self._problems]
        factors = np.concatenate([modes.factors for modes in found])
        self.lowest_factor = min(self.lowest_factor, float(factors.min(initial=np.inf)) * share)
        harmful, place = factors < limit, np.argsort(np.argsort(factors, kind="stable"))
        needed = (factors <= self._always(factors)) | (harmful & (self._steel | (place < room)))
        endless = any((modes.factors < limit).sum() >= MOST for modes in found)
        if endless and self._steel:
            raise OutOfScope(
                "method", f'over {MOST} buckling modes would need an imperfection; use "equivalent-member"'
            )
        if endless or (harmful & ~needed).any():
            self._low.stopped(int(needed.sum()))
        by_problem = np.split(needed, np.cumsum([len(modes.factors) for modes in found])[:-1])
        return [modes.select(own) for modes, own in zip(found, by_problem, strict=True)]

    def _searched(self, problem: _Problem, axial: Curves, limit: float) -> Shapes:
        """Until one mode is neither below the `limit` nor among the lowest."""
        solve, count = partial(problem.buckling.shapes, {"N": axial}), 3 * _MODES_OF_TIMBER
        while True:
            modes = lowest_that_deflect(solve, count, limit)
            needed = (modes.factors < limit) | (modes.factors <= self._always(modes.factors))
            if needed.sum() < count or count >= MOST:
                return modes
            count = min(3 * count, MOST)

    def _always(self, factors: np.ndarray) -> float:
        """Up to this one of these factors, a mode counts however high it lies."""
        return float(np.sort(factors)[: _MODES_OF_TIMBER * self._timber].max(initial=0)) * (1 + SAME_FACTOR)


def _rises(context: Context, plane: int) -> np.ndarray:
    """Of each bar's bow in that bending plane, over its length."""
    rises = np.zeros(len(context.members))
    for member in context.members:
        if isinstance(member, TimberMember):
            rises[member.index] = member.bow("yz"[plane])
        elif isinstance(member, SteelMember) and plane:
            rises[member.index] = FOR_TWISTING * member.bow("z") * member.twisting
    return rises


def _with_sway(signs: np.ndarray, groups: list[list[np.ndarray]]) -> np.ndarray:
    """Rows of weights on a sway with those `signs` and on the shapes of all groups. Each takes one of each group, with
    any sign."""
    choices = (np.vstack([np.eye(len(group)), -np.eye(len(group))]) for group in groups)
    return np.array([np.concatenate(chosen) for chosen in itertools.product(signs, *choices)])
