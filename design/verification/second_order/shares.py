"""Which members get which of the forces that second order adds, so that nothing is counted twice.

- A column's effective length covers all that second order does to its bending, so it gets only the axial force. One
  that sways keeps all its forces of first order, as the equivalent-member method has it, unless the added axial force
  is large beside the bending of that sway. It then has another cause, such as a bracing in the other direction.
- That fails for a column which its neighbours tilt without bending it, since its length amplifies only moments that it
  has. It is told by added moments beyond that amplification, and then counts like any other member. So does a steel
  column that timber holds, since its length is for the mean stiffness of that timber.
- A steel column that is no longer than its joints are apart has the moment factor of a braced one. So its sections get
  the added moments that come of its tilt.
- Any other member's sections get everything. No length covers a torque or a bimoment, so all sections get those.
  Nor does it cover shear, so a column gets that where it is stocky enough for shear to govern.
- As an equivalent member, one that takes its length from a mode keeps its moments of first order. One that is checked
  between its joints gains the added moments at those joints, since its own check amplifies what lies between them.
- What changes a member by next to nothing is dropped, so that its forces remain the plain sum of the actions.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.actions import middle_and_spread
from design.checks.common import Context
from design.demand import IMPERFECTION, STEADY_LOADS, Added
from design.verification.second_order.stiffness import without_creep
from design.verification.second_order.tilts import share_of_tilt
from fem.curves import Curves
from fem.elements import ALL
from fem.model import BEND_Y, BEND_Z

# Of the member's axial force or of a support's reaction, and of the member's greatest stress.
_OF_FORCE, _OF_STRESS = 0.015, 0.01
# The added moment may pass M / (α - 1) by the shape of its diagram, and then by so many negligible amounts.
_SHAPE, _TILTED = 1.1, 3
# A column whose added moment passes that by this share gets all of it.
_IN_FULL = 0.25
# A shear force V uses timber or steel no more than a normal stress of this many times V / A does.
_SHEAR = 20
# A column begins to get its added shear where that stress reaches the first share of its normal stress.
_SHEARED = 0.7, 0.9
# A sway begins to account for an added axial force where its bending stress is so many times that of the force, and
# does so in full from the second figure. In a portal the ratio is about its span over the depth of a column.
_BESIDE_AXIAL = 2.5, 5.0
_T = np.linspace(0, 1, 9)
_BY_AXIS = (("M_y", "V_z", BEND_Z), ("M_z", "V_y", BEND_Y))


@dataclass(frozen=True, eq=False)
class Shares:
    """`added` describes the cases of the curves and reactions that the methods take.

    `steadying` (cases, bars) is given for cases that no effective length covers. Just those bars get them.
    `held_by_timber` (combinations, axis, bars) says how far a column's length misses the design stiffness.
    """

    context: Context
    added: Added
    steadying: np.ndarray | None = None
    held_by_timber: np.ndarray | None = None

    def forces(
        self, found: dict[str, Curves], tilts: np.ndarray | None = None
    ) -> tuple[dict[str, Curves], dict[str, Curves]]:
        """For the sections, and for the equivalent members. `tilts` (cases, bending plane, bars) go with them."""
        lengths, own = self.context.stability.lengths, self.added.combination
        if self.steadying is not None:
            found = {name: _masked(curves, self.steadying) for name, curves in found.items()}
        in_run = self.context.demand.topology.greatest_in_run
        first = {name: in_run(self._first_order(name)) for name in ("N", "M_y", "M_z")}
        more = {name: in_run(self._of_bars(found[name])) for name in found.keys() - {"V_y", "V_z"}}
        stress = self._stress_per_force()
        normal = np.sum([first[name] * stress[name] for name in first], axis=0)
        least = _OF_STRESS * normal
        axial = (more["N"] > _OF_FORCE * first["N"]) & (more["N"] * stress["N"] > _OF_FORCE * least)
        sections = {"N": _masked(found["N"], axial[own] * (1 - self._with_sway(found, stress)))}
        members: dict[str, Curves] = {}
        for axis, (moment, shear, bend) in enumerate(_BY_AXIS):
            negligible = least / stress[moment]
            uncovered = self._uncovered(found[moment], axis, first[moment], negligible)
            kept = ((more[moment] > negligible) * uncovered)[own]
            if tilts is not None and axis < tilts.shape[1]:
                kept = np.maximum(kept, self._tilted(found[moment], tilts[:, axis], axis, negligible))
            sections[moment] = _masked(found[moment], kept)
            sheared = self._sheared(found[shear], shear, normal / stress["N"])
            sections[shear] = _masked(found[shear], np.maximum(kept, sheared[own]))
            between = _masked(self._between_joints(sections[moment], bend), 1 - lengths.share_of_mode[own, axis])
            members |= {moment: between, shear: nothing(found[shear])}
        torsion = found.keys() & {"M_t", "B"}
        twisted = np.any([more[name] * stress[name] > least for name in torsion], axis=0)
        sections |= {name: _masked(found[name], twisted[own]) for name in torsion}
        return sections, members | {"N": sections["N"], "M_t": nothing(found["M_t"])}

    def reactions(self, found: np.ndarray) -> np.ndarray:
        """(cases, nodes, direction)."""
        demand, shifts = self.context.demand, self.context.structure.system.layout.translations
        unit = demand.solution.reactions[..., :shifts]
        middle, spread = middle_and_spread(*demand.ranges, unit.reshape(len(unit), -1))
        first = (np.abs(middle) + spread).reshape(len(middle), -1, shifts).max(axis=2)
        kept = self._total(np.abs(found[..., :shifts]).max(axis=2)) > _OF_FORCE * first
        return found * kept[self.added.combination, :, None]

    def _with_sway(self, found: dict[str, Curves], stress: dict[str, np.ndarray]) -> np.ndarray | float:
        """(cases, bars): how far the added axial force belongs to a sway that the column's length covers."""
        swaying = self.context.stability.lengths.as_swaying_column[self.added.combination]
        if self.steadying is not None or not swaying.any():
            return 0.0
        in_run = self.context.demand.topology.greatest_in_run
        axial = in_run(_sizes(found["N"])) * stress["N"]
        bending = [in_run(_sizes(found[name])) * stress[name] for name in ("M_y", "M_z")[: swaying.shape[1]]]
        ratio = np.stack(bending, axis=1) / (axial[:, None] + 1e-30)
        return (swaying * np.interp(ratio, _BESIDE_AXIAL, (0, 1))).max(axis=1)

    @cached_property
    def _design_factors(self) -> np.ndarray:
        """(combinations, axis, bars): those of the own modes, with design stiffness."""
        factors = np.array([one.factor for one in self.context.stability.lengths.envelopes])
        return factors * without_creep(self.context).min(axis=1)[:, None, None]

    def _uncovered(self, found: Curves, axis: int, first: np.ndarray, negligible: np.ndarray) -> np.ndarray:
        """(combinations, bars): the share of the added moments that a member gets. It is 0 for a column whose length
        accounts for those that the loads add, and rises to 1 beyond that, so that no small change makes it jump."""
        if self.steadying is not None:
            return np.ones(first.shape)
        lengths = self.context.stability.lengths
        loads = self._of_bars(found, self.added.source != IMPERFECTION)
        amplified = _SHAPE * first / np.maximum(self._design_factors[:, axis] - 1, 1e-9)
        in_run = self.context.demand.topology.greatest_in_run(loads)
        beyond = in_run / np.maximum(amplified + _TILTED * negligible, 1e-300) - 1
        covered = lengths.as_column if self.held_by_timber is None else lengths.as_column * (1 - self.held_by_timber)
        return np.maximum(beyond.clip(0, _IN_FULL) / _IN_FULL, 1 - covered[:, axis])

    def _tilted(self, found: Curves, tilts: np.ndarray, axis: int, negligible: np.ndarray) -> np.ndarray:
        """(cases, bars): the share of the added moments that a steel member gets for its tilt."""
        context, own = self.context, self.added.combination
        steel = np.array([bar.material.kind == "steel" for bar in context.structure.bars])
        if not steel.any():
            return np.zeros(tilts.shape)
        share = steel * (1 - context.stability.lengths.longer[own, axis]) * share_of_tilt(context, found, tilts, axis)
        more = context.demand.topology.greatest_in_run(self._total(_sizes(found) * share))
        return share * (more > negligible)[own]

    def _sheared(self, found: Curves, shear: str, normal: np.ndarray) -> np.ndarray:
        """(combinations, bars): the share of its added shear that any member gets. `normal` is its stress times A."""
        if not found.coefficients.any():
            return np.zeros(normal.shape)
        in_run = self.context.demand.topology.greatest_in_run
        first, more = in_run(self._first_order(shear)), in_run(self._of_bars(found))
        governing = _SHEAR * (first + more) / np.maximum(normal, 1e-300)
        return (more > _OF_FORCE * first) * np.interp(governing, _SHEARED, (0, 1))

    def _first_order(self, quantity: str) -> np.ndarray:
        """(combinations, bars): the greatest size under any pattern."""
        curves = self.context.demand.curves(quantity)
        values = curves.sampled(_T)
        middle, spread = middle_and_spread(*self.context.demand.ranges, values.reshape(len(values), -1))
        return np.maximum.reduceat(np.abs(middle) + spread, curves.pieces.bounds[:-1] * len(_T), axis=1)

    def _of_bars(self, curves: Curves, cases: np.ndarray = ALL) -> np.ndarray:
        """(combinations, bars): at most so much is added, by all cases or by these."""
        sizes = np.zeros((len(curves.coefficients), len(curves.pieces.bounds) - 1))
        sizes[cases] = _sizes(Curves(curves.pieces, curves.coefficients[cases]))
        return self._total(sizes)

    def _total(self, sizes: np.ndarray) -> np.ndarray:
        """From the size of each case to that of each combination: all its loads, and its worst imperfection."""
        added, high = self.added, self.context.demand.combinations.high
        factor = np.where(added.source == STEADY_LOADS, 1.0, high[added.combination, added.source.clip(min=0)])
        loads, imperfect = np.zeros((2, len(high), sizes.shape[1]))
        alone = added.source == IMPERFECTION
        np.add.at(loads, added.combination[~alone], (sizes * factor[:, None])[~alone])
        np.maximum.at(imperfect, added.combination[alone], sizes[alone])
        return loads + imperfect

    def _stress_per_force(self) -> dict[str, np.ndarray]:
        """Rough values, which serve only to tell what is negligible."""
        sections = [bar.section for bar in self.context.structure.bars]
        A, I_y, I_z, I_t, I_w, h, b = np.array([(s.A, s.I_y, s.I_z, s.I_t, s.I_w, s.h, s.b) for s in sections]).T
        of_bimoment = np.divide(b * h / 4, I_w, out=np.zeros(len(I_w)), where=I_w > 0)
        return {"N": 1 / A, "M_y": h / 2 / I_y, "M_z": b / 2 / I_z, "M_t": np.sqrt(1 / (A * I_t)), "B": of_bimoment}

    def _between_joints(self, moment: Curves, bend: int) -> Curves:
        """The straight line between its values at the ends of each run."""
        topology, pieces = self.context.demand.topology, moment.pieces
        if not moment.coefficients.any():
            return moment
        facing, shares = topology.facing(bend), topology.shares(topology.runs)[pieces.bar]
        bar, end = np.array([topology.outer_ends(run) for run in topology.runs]).transpose(2, 0, 1)
        at_ends = (moment.ends()[:, bar, end] * facing[bar])[:, topology.run_of[pieces.bar]] * facing[pieces.bar, None]
        along = np.stack([pieces.start, pieces.end], axis=1) / topology.system.length[pieces.bar, None]
        start, stop = (shares[:, :1] + np.diff(shares) * along).T
        rise = at_ends[..., 1] - at_ends[..., 0]
        return Curves(pieces, np.stack([at_ends[..., 0] + rise * start, rise * (stop - start)], axis=-1))


def _sizes(curves: Curves) -> np.ndarray:
    """(cases, bars)."""
    return np.maximum.reduceat(curves.greatest(_T), curves.pieces.bounds[:-1], axis=1)


def _masked(curves: Curves, kept: np.ndarray) -> Curves:
    """`kept` (cases, bars) is from 0 to 1."""
    if not kept.any():
        return nothing(curves)
    return curves.times(kept)


def nothing(like: Curves) -> Curves:
    return Curves(like.pieces, np.zeros((*like.coefficients.shape[:2], 1)))
