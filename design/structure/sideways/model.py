"""A structure as the solver needs it for stability in space."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from design.calc import OutOfScope
from design.structure import EdgeRestraint, Structure, Topology, rigidities
from design.structure.sideways.fields import Fields, fields_of
from design.structure.sideways.lifted import Lifted, loose_node
from design.structure.sideways.restraints import restraints_of
from design.structure.sideways.stretches import Stretches
from fem.model import BEND_Y, HELD, SLOPE_Z, TWIST, Restraints, Twist
from fem.solvers import Stable

# Warping runs through a kink below 2°. A kink below 0.05° is taken as none at all.
_IN_LINE, _STRAIGHT = math.cos(math.radians(2)), math.cos(math.radians(0.05))
# Warping that fades within this share of a field is left out, which is safe.
_FADES = 0.01
# The edge of a field that twists may buckle in a short zone, as at a hogging knee.
_SHORT_WAVES = 4
# Of a long beam, a span is solved with this many fields between forks on either side.
_NEIGHBOURS = 5


class Sideways:
    def __init__(self, topology: Topology) -> None:
        self._solved = topology.structure.system
        if topology.structure.embedment:
            topology = Topology(_clamped_at_ground(topology.structure))
        self.topology, self.structure = topology, topology.structure
        self._sections = [bar.section for bar in self.structure.bars]
        self.on_edge = np.array([isinstance(bar.lateral_restraint, EdgeRestraint) for bar in self.structure.bars])

    @cached_property
    def stretches(self) -> Stretches:
        stretches, system = Stretches(self.topology), self.structure.system
        hinged = self.structure.plane and (system.joints[np.array(self.topology.hangs_from) >= 0] == 0).any()
        if hinged and loose_node(stretches, Lifted(stretches)):
            return Stretches(self.topology, hinges_in_brackets=True)
        return stretches

    @property
    def held(self) -> list[int]:
        """The nodes of a plane frame that are taken as held out of its plane."""
        return sorted(self.stretches.stops) if self.structure.plane else []

    @cached_property
    def restraints(self) -> Restraints:
        return restraints_of(self.stretches)

    @cached_property
    def fields(self) -> Fields:
        return fields_of(self.stretches, self.restraints)

    @cached_property
    def lifted(self) -> Lifted:
        return Lifted(self.stretches)

    @cached_property
    def loose_node(self) -> str | None:
        """Where a plane frame is a mechanism out of its plane."""
        return loose_node(self.stretches, self.lifted) if self.structure.plane else None

    @cached_property
    def part(self) -> np.ndarray:
        """Bars that buckle sideways together share a number."""
        return self.lifted.part if self.structure.plane else np.zeros(len(self._sections), dtype=int)

    def around(self, bar: int) -> np.ndarray:
        """The bars that decide how this one tips: its part, or of a long straight beam the nearest fields.

        The beam is cut free at forks, which errs on the safe side.
        """
        bars = np.flatnonzero(self.part == self.part[bar])
        rows, first = np.unique(self.fields.row[bars], return_index=True)
        if not (self.structure.plane and self.plain[bar]) or len(rows) <= 2 * _NEIGHBOURS + 1:
            return bars
        system, run_of = self.structure.system, self.topology.run_of
        along = system.coordinates[system.ends[bars[first]]].mean(axis=1) @ system.axes[bar, 0, :2]
        place = np.argsort(np.argsort(along))[np.searchsorted(rows, self.fields.row[bars])]
        own = place[run_of[bars] == run_of[bar]]
        return bars[(place >= own.min() - _NEIGHBOURS) & (place <= own.max() + _NEIGHBOURS)]

    @cached_property
    def plain(self) -> np.ndarray:
        """For each bar, whether its part is one straight prism between rigid forks, for which formulas hold."""
        structure, system = self.structure, self.structure.system
        along = system.axes[:, 0]
        first = np.unique(self.part, return_index=True, return_inverse=True)
        bent = np.abs(np.vecdot(along, along[first[1][first[2]]])) < _STRAIGHT
        bent |= [bool(bar.taper) for bar in structure.bars]
        if system.offsets is not None:
            bent |= system.offsets.any(axis=1)
        if system.releases is not None:
            bent |= (system.releases[:, :, BEND_Y:] < np.inf).any(axis=(1, 2))
        if structure.plane:
            bent |= (self.lifted.joints < np.inf).any(axis=1)
            return ~np.isin(self.part, self.part[bent])
        twist = [self.topology.support(node, 0, TWIST) for node in range(len(system.coordinates))]
        return np.full(len(bent), self.topology.single_run and not bent.any() and set(twist) <= {0, np.inf})

    @property
    def forked_at_supports(self) -> bool:
        """Whether a single member in space is held against twisting wherever it is held sideways."""
        support, nodes = self.topology.support, range(len(self.structure.system.coordinates))
        return all(support(node, 0, TWIST) == np.inf for node in nodes if support(node, 0, BEND_Y))

    @cached_property
    def twists_under_compression(self) -> np.ndarray:
        """The bars whose effective length about z includes twisting.

        A solid or closed section that is symmetric twists only far beyond its strength. Between plain forks, the
        formula for torsional buckling covers an I-section.
        """
        offset, warps = np.array([(bool(s.shear_centre or s.shear_centre_y), s.I_w > 0) for s in self._sections]).T
        return (offset | self.on_edge | (warps & ~self.plain)) & ~self.restraints.straight[1] & self.has_torsion

    @cached_property
    def stands_on_member(self) -> np.ndarray:
        """The bars of brackets that branch off a member. Their axial forces give the loads on it their height."""
        topology, supports = self.topology, self.structure.system.supports

        def branches(bar: int, root: int) -> bool:
            carrier = {end[0] for end in self.stretches.carrying(root)}
            return not supports[root].any() and carrier.isdisjoint(topology.line_of[bar].bars)

        roots = topology.hangs_from
        # However such a post was cut, all of it counts.
        posts = {topology.line_of[bar].bars[0] for bar, root in enumerate(roots) if root >= 0 and branches(bar, root)}
        return np.array([root >= 0 and topology.line_of[bar].bars[0] in posts for bar, root in enumerate(roots)])

    @cached_property
    def has_torsion(self) -> bool:
        """Whether every member that can twist says how stiff it is in torsion."""
        return all(bar.section.I_t * bar.material.G for bar in self.structure.bars if not bar.sheathed)

    def in_plane(self) -> Stable:
        """A plane frame in its plane, or a space frame, with bars that only bend."""
        restraints = None if self.structure.plane else self.restraints
        return Stable(self._solved, None, restraints, runs=self.topology.run_of)

    def flexural(self) -> Stable:
        """For effective lengths about z: a plane frame out of its plane, or the whole space frame."""
        stable = self.for_own_modes()
        needs_twist = self.twists_under_compression.any() or (len(self.restraints.holds.bar) and not self.plain.all())
        return stable if needs_twist and not self.structure.embedment else replace(stable, twist=None)

    def for_own_modes(self, moduli: np.ndarray | None = None) -> Stable:
        """Like `in_space`, but a section that does not twist under compression has no such modes to crowd the
        search."""
        stable = self.in_space(moduli)
        if self.structure.embedment:
            stable = replace(stable, system=replace(stable.system, supports=self.structure.system.supports))
        assert stable.twist
        return replace(stable, twist=replace(stable.twist, polar=stable.twist.polar * self.twists_under_compression))

    def in_space(self, moduli: np.ndarray | None = None) -> Stable:
        """With bars that twist. `moduli` are as for `stiffness`."""
        (rigidity, twist), plane = self.stiffness(moduli), self.structure.plane
        system = replace(self.lifted.system if plane else self._solved, rigidity=rigidity)
        half_wave = self._reach / self.restraints.stretch / np.where(self.on_edge, _SHORT_WAVES, 1)
        return Stable(system, twist, self.restraints, (BEND_Y,) if plane else (), self.topology.run_of, half_wave)

    def stiffness(self, moduli: np.ndarray | None = None) -> tuple[np.ndarray, Twist]:
        """The rigidities in space, and how the bars twist. `moduli` (bars, E | G) replace those with which the
        structure was solved."""
        if self.loose_node:
            raise OutOfScope(
                "out_of_plane",
                f"nothing keeps node {self.loose_node} from moving out of the plane; hold it or a node beside it",
            )
        rigidity = self._rigidity.copy()
        E, G = rigidity[:, SLOPE_Z] / [s.bending_inertias[0] for s in self._sections], self._shear_moduli
        if moduli is not None:
            moduli = moduli * np.array([[section.parts] for section in self._sections])
            # EA, GA_z, EI_y, GA_y, EI_z, GI_t
            rigidity[:, 0::2] *= (moduli[:, 0] / E)[:, None]
            rigidity[:, 1::2] *= np.divide(moduli[:, 1], G, out=np.ones(len(G)), where=G > 0)[:, None]
            E = moduli[:, 0]
        twist = self.twist(E)
        lasts = twist.EI_w > rigidity[:, TWIST] * (_FADES * self._reach) ** 2
        return rigidity, replace(twist, EI_w=twist.EI_w * lasts / self.restraints.stretch**2)

    @property
    def _reach(self) -> np.ndarray:
        return np.where(self.fields.reach > 0, self.fields.reach, np.inf)

    def twist(self, E: np.ndarray | float) -> Twist:
        structure, sections = self.structure, self._sections
        I_w, polar, y_M, z_M, asymmetry = np.array(
            [(s.I_w, (s.I_y + s.I_z) / s.A, s.shear_centre_y, s.shear_centre, s.asymmetry) for s in sections]
        ).T
        height = np.array([bar.height_of_load for bar in structure.bars]) + z_M
        line = np.array([self.topology.line_of[bar].bars[0] for bar in range(len(sections))])
        supported = structure.system.supports.max(axis=1) > 0
        if structure.plane:
            supported = supported[self.lifted.origin]
        return Twist(E * I_w, polar, np.array([y_M, z_M]), asymmetry, height, self._warping, line, supported)

    @cached_property
    def _rigidity(self) -> np.ndarray:
        """(bars, 6). A section that lacks a value sideways is sheathed, or cannot twist, so any value serves."""
        structure = self.structure
        if not structure.plane:
            return structure.system.rigidity
        given = np.array([rigidities(bar, structure.shear_deformation) for bar in structure.bars])
        in_plane = structure.system.rigidity[:, [SLOPE_Z]]
        return np.where(given > 0, given * in_plane / given[:, [SLOPE_Z]], in_plane)

    @cached_property
    def _shear_moduli(self) -> np.ndarray:
        I_t = np.array([section.I_t for section in self._sections])
        return np.divide(self._rigidity[:, TWIST], I_t, out=np.zeros(len(I_t)), where=I_t > 0)

    @cached_property
    def _warping(self) -> np.ndarray:
        """Each end warps by itself, unless a member runs on straight and rigidly, or a support holds it."""
        structure, stretches = self.structure, self.stretches
        system = self.lifted if structure.plane else structure.system
        number = np.arange(system.ends.size).reshape(-1, 2)
        for end, other in stretches.in_line.items():
            rigid = system.ends[end] == system.ends[other] and system.joints[end] == system.joints[other] == np.inf
            if rigid and end < other and stretches.straightness(end, other) > _IN_LINE:
                number[other] = number[end]
        held = self.lifted.clamped.copy() if structure.plane else self._root_of_cantilever()
        origin = self.lifted.origin if structure.plane else np.arange(len(held))
        for node, holds in structure.warping.items():
            held[origin == node] = holds
        return np.where(held[system.ends] & (system.joints == np.inf), HELD, number)

    def _root_of_cantilever(self) -> np.ndarray:
        """(nodes,): the one support of a single beam or column, which is clamped against warping too."""
        system = self.structure.system
        sideways = np.array([self.topology.support(node, 0, BEND_Y) > 0 for node in range(len(system.coordinates))])
        return sideways & (self.topology.single_run and sideways.sum() == 1)


def _clamped_at_ground(mast: Structure) -> Structure:
    """For lateral-torsional buckling a mast is clamped at ground level, its first node."""
    supports = mast.system.supports.copy()
    supports[0] = np.inf
    return replace(mast, system=replace(mast.system, supports=supports), warping={0: True})
