"""The second-order method out of a plane frame's plane, so that the frame has the forces that it would have in space.

No load acts that way, so the problem parts: the forces in the plane do the work on imperfections across it.
"""

import numpy as np

from design.calc import Check, Loading, Text
from design.checks.common import Context
from design.demand import Added
from design.verification.second_order.equilibrium import without_twisting
from design.verification.second_order.kinks import Kinks
from design.verification.second_order.lateral import Lateral
from design.verification.second_order.parts import Part, at_rest, imperfect, solved_forces
from fem.curves import Curves
from fem.elements import Forces
from fem.solvers import Imperfection, Increments, SecondOrder

SIDEWAYS = Text(
    "The forces include those of a sideways imperfection.",
    "Die Schnittgrößen enthalten die einer seitlichen Imperfektion.",
)
_ENTERED = Text(
    "{member} has an entered length out of the plane", "für {member} ist eine Länge aus der Ebene vorgegeben"
)
_ASKEW = Text("{member} is not symmetric about the plane", "{member} ist nicht symmetrisch zur Ebene")
_NO_TORSION = Text("a section has no stiffness in torsion", "einem Querschnitt fehlt die Torsionssteifigkeit")


def is_free(context: Context) -> bool:
    """Whether it is a plane frame of which something can move out of the plane."""
    return context.structure.plane and not all(bar.sheathed for bar in context.structure.bars)


def obstacle(context: Context) -> Text | None:
    """Why a free plane frame cannot be solved so. An entered length stands for a hold that the model lacks."""
    for bar in context.structure.bars:
        if bar.sheathed:
            continue
        if bar.buckling.l_ef_z or bar.buckling.l_ef_lt or bar.buckling.zeta:
            return _ENTERED(member=bar.member)
        if bar.section.skew or bar.section.shear_centre_y:
            return _ASKEW(member=bar.member)
    return None if context.demand.sideways.has_torsion else _NO_TORSION


class OutOfPlane:
    """Collects the cases of the states that have one `share` of the stiffness. `axial` are the forces of all states."""

    def __init__(self, context: Context, share: np.ndarray, largest: np.ndarray, axial: Curves) -> None:
        self._context, self._lateral = context, Lateral(context, context.demand.sideways.in_space(), share, largest)
        self._kinks = Kinks(context, self._lateral.problem, self._lateral.limits, axial)
        self._added: list[Added] = []
        self._whole: list[Increments] = []
        self._in_bending: list[Increments] = []

    @property
    def failures(self) -> list[Check]:
        return self._lateral.failures

    def kinks(self, axial: Curves) -> list[np.ndarray]:
        return self._kinks.bending(axial, self._lateral.limits.sway_of_one_column)

    def solve(self, combination: int, loading: Loading, forces: Forces, shapes: list[Imperfection]) -> None:
        """Adds a case for each of the `shapes`, or a failure. `forces` are all those in the plane."""
        if whole := self._lateral.under(forces, loading):
            bending = without_twisting(whole) or whole
            self._added.append(imperfect(combination, [SIDEWAYS] * len(shapes)))
            self._whole.append(whole.imperfect(shapes))
            self._in_bending.append(bending.imperfect(shapes))

    def part(self, in_plane: SecondOrder) -> Part:
        added, problem = Added.joined(self._added), self._lateral.problem
        whole, in_bending = (
            solved_forces(self._context, problem, problem.solution(Increments.joined(cases)), added)
            for cases in (self._whole, self._in_bending)
        )
        return Part(added, at_rest(in_plane, len(added.source)), whole, in_bending)
