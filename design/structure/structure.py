"""A frame together with everything that its checks need to know."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal

import numpy as np

from design.actions import Action, Unit
from design.calc import Finding
from design.structure.details import Bearing, Notch, Rods, Sill, Vibration
from design.structure.embedment import Embedment
from design.structure.exposure import Exposure
from design.structure.materials import Material
from design.structure.sections import Section
from design.structure.taper import Taper
from fem.model import BEND_Z, Loads, System


@dataclass(frozen=True)
class BucklingChoices:
    """The user's replacements for eigenvalues, and their choice among a steel standard's methods."""

    l_ef_y: float | None = None
    l_ef_z: float | None = None
    l_ef_lt: float | None = None
    zeta: float | None = None
    flexural: str | None = None
    lateral_torsional: str | None = None
    factor_f: bool = False
    general_method: bool = False

    @property
    def has_lengths(self) -> bool:
        """Whether anything entered replaces an eigenvalue."""
        return bool(self.l_ef_y or self.l_ef_z or self.l_ef_lt or self.zeta)


@dataclass(frozen=True)
class EdgeRestraint:
    """Holds the sideways shift of one edge, and not the twist. Without a `spacing` it is continuous.

    `stiffness` is that of each restraint, or per length.
    """

    spacing: float | None
    edge: Literal["top", "bottom", "axis"]
    stiffness: float = math.inf


@dataclass(frozen=True)
class Bar:
    """One bar of the solver. Bars of one `member` follow each other, and `offset` is where this one starts.

    `limits` hold the n of l / n for each deflection. `eccentricity` is where along z the axial force enters at each
    end, and `eccentricity_y` where along y. A `buried` bar stands in the ground, and an `encased` one in concrete.

    With a `taper`, `section` is the deepest. `braced_together` counts the members on one bracing system, where its
    forces are asked for.
    """

    member: str
    section: Section
    material: Material
    offset: float = 0.0
    service_class: int = 1
    lateral_restraint: Literal["supports", "continuous"] | float | EdgeRestraint = "supports"
    load_height: Literal["top", "centre", "bottom"] | float = "centre"
    buckling: BucklingChoices = BucklingChoices()
    camber: float = 0.0
    limits: Mapping[str, float] = field(default_factory=dict)
    load_sharing: bool = False
    installed_wet: bool = False
    fire: Exposure | None = None
    eccentricity: tuple[float, float] = (0.0, 0.0)
    eccentricity_y: float = 0.0
    buried: bool = False
    encased: bool = False
    taper: Taper | None = None
    acts: Literal["tension", "compression"] | None = None
    lamination: float = 0.04
    rods: Rods | None = None
    braced_together: int = 0

    @property
    def section_name(self) -> str:
        return self.taper.name if self.taper else self.section.name

    def at(self, x: float) -> "Bar":
        """A bar that has throughout the section which this one has at a distance x from its start."""
        return replace(self, section=self.taper.at(self.offset + x), taper=None) if self.taper else self

    @property
    def sheathed(self) -> bool:
        """Whether it can neither shift sideways nor twist. A section without I_z is meant for its plane alone."""
        return self.lateral_restraint == "continuous" or not self.section.I_z

    @property
    def restraint_spacing(self) -> float | None:
        restraint = self.lateral_restraint
        if isinstance(restraint, EdgeRestraint):
            return restraint.spacing
        return None if isinstance(restraint, str) else restraint

    @property
    def height_of_load(self) -> float:
        """Above the centroid."""
        if isinstance(self.load_height, str):
            return {"top": self.section.top, "centre": 0.0, "bottom": -self.section.bottom}[self.load_height]
        return self.load_height

    def adverse_height(self, lifts: bool) -> float:
        """For a critical moment from a formula, which cannot tell the loads' directions: a height never helps."""
        return abs(self.height_of_load) if lifts or self.height_of_load > 0 else 0.0


@dataclass(frozen=True)
class StepJoint:
    """A double notch has two depths and heel lengths, the front one first. `strut` and `chord` are bars."""

    name: str
    node: int
    strut: int
    chord: int | None
    type: Literal["front", "heel", "double"]
    angle: float
    depths: tuple[float, ...]
    heel_lengths: tuple[float, ...]
    chord_bar: Bar
    both_sides: bool = False


@dataclass(frozen=True, eq=False)
class Structure:
    """`loads` has one case for each of `units`. Bearings and notches are kept by node.

    `held` and `loose` name the nodes of a plane frame that are, or are not, held out of its plane. `warping` says for
    some nodes whether their support holds warping, and `warping_torsion` whether `analyse` counts it.
    The supports at the `lifting` nodes take no tension.
    `supports_in_fire` are the support stiffnesses that survive a fire. With an `embedment`, the structure is one
    upright bar that is clamped at ground level. `birdsmouths` are the depths of those cuts, by node. `remarks` say what
    the loads take for granted or leave out.
    """

    system: System
    bars: tuple[Bar, ...]
    loads: Loads
    units: tuple[Unit, ...]
    actions: tuple[Action, ...]
    scenarios: tuple[tuple[str, ...], ...] = ()
    shear_deformation: bool = False
    bearings: Mapping[int, Bearing] = field(default_factory=dict)
    notches: Mapping[int, Notch] = field(default_factory=dict)
    sill: Sill | None = None
    joints: tuple[StepJoint, ...] = ()
    vibration: Vibration | None = None
    displacement_limits: Mapping[str, float] = field(default_factory=dict)
    held: frozenset[int] = frozenset()
    loose: frozenset[int] = frozenset()
    warping: Mapping[int, bool] = field(default_factory=dict)
    warping_torsion: bool = False
    lifting: frozenset[int] = frozenset()
    supports_in_fire: np.ndarray | None = None
    embedment: Embedment | None = None
    method: Literal["equivalent-member", "second-order"] = "equivalent-member"
    birdsmouths: Mapping[int, float] = field(default_factory=dict)
    remarks: tuple[Finding, ...] = ()

    @cached_property
    def members(self) -> Mapping[str, list[int]]:
        members: dict[str, list[int]] = {}
        for index, bar in enumerate(self.bars):
            members.setdefault(bar.member, []).append(index)
        return members

    @property
    def plane(self) -> bool:
        return self.system.layout.translations == 2

    @property
    def excerpt(self) -> bool:
        """Whether it is only a joint with its strut, cut out of a structure. Its supports are then not real."""
        return any(joint.chord is None for joint in self.joints)

    @property
    def entered_nodes(self) -> int:
        """How many the user gave. Those inside curved members follow them."""
        return self.system.chords.nodes if self.system.chords else len(self.system.coordinates)

    def length_of(self, member: str) -> float:
        return float(self.system.length[self.members[member]].sum())

    def curved(self, bar: int) -> bool:
        return self.system.chords is not None and bool(self.system.curvature[:, bar].any())

    def level(self, bar: int) -> bool:
        """Whether the bar lies level, with its z downwards."""
        return bool(self.system.to_local[bar, BEND_Z, self.system.layout.translations - 1] < -0.999)

    @cached_property
    def lifts(self) -> bool:
        """Whether any load on a bar acts against its z."""
        return bool((self.loads.on_bars.jumps[:, :2, BEND_Z] < 0).any())

    def with_bars(self, bars: Sequence[Bar], stiffness: np.ndarray | float = 1.0) -> "Structure":
        """The same frame with other sections, and with each bar's moduli times `stiffness`."""
        rigidity = np.array([rigidities(bar, self.shear_deformation) for bar in bars])[:, : self.system.layout.size]
        system = replace(self.system, rigidity=rigidity * np.reshape(stiffness, (-1, 1)))
        return replace(self, system=system, bars=tuple(bars))


def rigidities(bar: Bar, shear_deformation: bool) -> tuple[float, ...]:
    """EA, GA_z, EI_y, GA_y, EI_z, GI_t, as `fem.model.System` orders them."""
    section = bar.section
    E, G = bar.material.E * section.parts, bar.material.G * section.parts
    I_y, I_z = section.bending_inertias
    GA_z, GA_y = (G * area if shear_deformation and area else np.inf for area in (section.A_z, section.A_y))
    return E * section.A, GA_z, E * I_y, GA_y, E * I_z, G * section.I_t
