"""Second order sideways, where no load acts but only imperfections do."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from design.calc import Check, Loading
from design.checks.common import Context
from design.verification.second_order.equilibrium import past_critical
from design.verification.second_order.imperfections import Imperfections
from design.verification.second_order.low_modes import LowModes
from design.verification.second_order.stiffness import softened
from fem.elements import Forces
from fem.solvers import SecondOrder, Softened, Stable


@dataclass(frozen=True, eq=False)
class Group:
    """The `combinations` that have one `share` of the stiffness. `loaded` solves them under their loads, and `largest`
    is each bar's greatest axial force."""

    context: Context
    low_modes: LowModes
    loaded: SecondOrder
    share: np.ndarray
    combinations: np.ndarray
    largest: np.ndarray

    @property
    def in_plane(self) -> SecondOrder | None:
        """The problem of a plane frame, which no sideways case moves."""
        return self.loaded if self.context.structure.plane else None

    def full_load(self, combination: int) -> Loading:
        demand = self.context.demand
        return demand.loading(demand.fully_loaded(), combination)


class Lateral:
    """A structure in space, or a plane frame out of its plane, with that `share` of its stiffness. `failures` are the
    checks of the forces under which it could not stand."""

    def __init__(self, context: Context, stable: Stable, share: np.ndarray, largest: np.ndarray) -> None:
        self._context, self._largest = context, largest
        self.stable = softened(replace(stable, bends=()), share)
        self.limits = Imperfections(context, self.stable.system)
        self.failures: list[Check] = []

    @cached_property
    def problem(self) -> SecondOrder:
        demand = self._context.demand
        return SecondOrder(self.stable, demand.loads.combined([], np.empty((0, len(demand.switched)))), self._largest)

    def under(self, forces: Forces, loading: Loading) -> Softened | None:
        """None past the critical load."""
        if not (loaded := self.problem.under(forces)):
            self.failures.append(past_critical(self._context, self.stable, forces, loading))
        return loaded
