"""The builder's methods for members as they are built. Each changes members or supports that are already there."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, Literal

import numpy as np
from numpy.typing import ArrayLike

from fem import ModelError
from fem.model.arcs import arc
from fem.model.builder import Case, FrameBuilder
from fem.model.details import Details, Factors
from fem.model.tables import Reference


class DetailedBuilder(FrameBuilder):
    def taper(self, members: Reference, factors: Factors, *, kinks: Sequence[float] = ()) -> None:
        """Lets the section vary along members.

        Args:
            members: Names, indices or a mask.
            factors: Takes the distance from the member's start, and gives the factors there on any of the member's A,
                I_y, I_z, I_t, A_y and A_z, by name, and on an imposed `curvature`.
            kinks: The distances at which these are not smooth.

        Raises:
            ModelError: An argument is wrong.
        """
        self._change(members, taper=factors, kinks=tuple(kinks))

    def curve(self, member: int | str, through: ArrayLike, shape: Literal["circle", "parabola"] = "circle") -> float:
        """Curves a member, and returns its length. Places on it count along the curve.

        Args:
            member: Its name or index.
            through: A point on it, with as many coordinates as a node.
            shape: A "parabola" has a vertical axis.

        Raises:
            ModelError: An argument is wrong.
        """
        draft, index = self._draft, int(self._draft.members.find(member)[0])
        bars, points = draft.bars.columns(), np.concatenate(draft.points)
        start, end = points[int(bars.start[index])], points[int(bars.end[index])]
        draft.arcs[index] = arc(start, np.asarray(through, dtype=float), end, shape)
        self._refuse_straight_details(index)
        return float(draft.arcs[index].places[-1])

    def connect(
        self,
        members: Reference,
        *,
        start: Mapping[str, float] | None = None,
        end: Mapping[str, float] | None = None,
        rigid: tuple[float, float] = (0.0, 0.0),
        offset: tuple[float, float] = (0.0, 0.0),
    ) -> None:
        """Says how members meet their nodes.

        Args:
            members: Names, indices or a mask.
            start, end: The stiffness with which that end passes on N, V_y, V_z, M_t, M_y or M_z, by name; 0 releases
                it.
            rigid: The lengths at the start and the end that do not deform.
            offset: How far along y and z the axis lies from the line between the nodes.

        Raises:
            ModelError: An argument is wrong.
        """
        self._change(members, springs=(dict(start or {}), dict(end or {})), rigid=tuple(rigid), offset=tuple(offset))

    def one_way(
        self, members: Reference, acts: Literal["tension", "compression"] | None = None, *, bed_lifts: bool = False
    ) -> None:
        """Lets members act in one direction only. Load cases then no longer add up.

        Args:
            members: Names, indices or a mask.
            acts: The one axial force that they take.
            bed_lifts: Whether their bed takes no tension.

        Raises:
            ModelError: An argument is wrong.
        """
        if acts not in (None, "tension", "compression"):
            raise ModelError(f"unknown force {acts!r}; use tension or compression")
        self._change(members, acts={None: 0, "tension": 1, "compression": -1}[acts], bed_lifts=bed_lifts)

    def let_lift(self, nodes: Reference, gap: float = 0.0) -> None:
        """Lets supports take no tension along their Z. Load cases then no longer add up.

        Args:
            nodes: Names, indices or a mask.
            gap: How far each node must sink before it rests on its support.

        Raises:
            ModelError: An argument is wrong.
        """
        self._draft.gaps |= dict.fromkeys(self._draft.nodes.find(nodes).tolist(), gap)

    def add_strains(
        self, members: Reference, strain: ArrayLike = 0.0, curvature: ArrayLike = 0.0, *, case: Case = "load"
    ) -> None:
        """Imposes a deformation, as temperature or prestress does.

        Args:
            members: Names, indices or a mask.
            strain: The stretch per length, such as α_T ΔT.
            curvature: Positive where it makes the member sag towards z, such as α_T (T_bottom - T_top) / h.
            case: The load case, or one for each.

        Raises:
            ModelError: An argument is wrong.
        """
        found = self._draft.members.find(members)
        self._draft.strains.add(len(found), bar=found, case=self._cases(case), strain=strain, curvature=curvature)

    def _change(self, members: Reference, **changes: Any) -> None:
        for index in self._draft.members.find(members).tolist():
            self._draft.details[index] = replace(self._draft.details.get(index, Details()), **changes)
            self._refuse_straight_details(index)

    def _refuse_straight_details(self, index: int) -> None:
        own = self._draft.details.get(index, Details())
        if index in self._draft.arcs and (own.acts or any(own.rigid) or any(own.offset)):
            name = self._draft.members[index]
            raise ModelError(f"member {name} is curved, so it takes no rigid zone, offset or one-way action")
