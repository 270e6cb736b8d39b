"""What the checks of both steel standards share."""

import math
from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from design.calc import Check, Finding, NotChecked, OutOfScope, Part, Sheet, Text, Topic
from design.checks.common import Member, Twisted, section_and_forces, topics
from design.checks.steel.buckled_walls import Wall, left_in_bending, thin_walls
from design.checks.steel.diagrams import gain_over_uniform, moments_along, shape_of
from design.demand import (
    FOUNDATION,
    MAST,
    Candidates,
    Inputs,
    Needs,
    Stability,
    States,
    signed_peak,
)
from design.structure import Span, Steel
from design.structure.sections import Profile
from fem.curves import Curves
from fem.model import BEND_Y, BEND_Z

# EN 1993 writes c/t where DIN 18800 has b/t.
_WALLS_IN_EN = {
    f"{ours}{limit}": f"{theirs}{limit}"
    for ours, theirs in (("b_t", "c_t_w"), ("b_t_f", "c_t_f"))
    for limit in ("", "_lim_1", "_lim_2", "_lim_3")
}
_CURVES = ("a0", "a", "b", "c", "d")
_WELDS = Text("the welds between web and flanges", "die Halsnähte zwischen Steg und Flanschen")


def steel_sheet(member: Member, thickness: float) -> Sheet:
    """The section, the forces, the steel of that thickness, and its partial factors."""
    steel, table, sheet = member.bar.material, member.table, section_and_forces(member.bar.section)
    assert isinstance(steel, Steel)
    if thickness > 0.08:
        raise OutOfScope(
            "section", f"{member.bar.section.name} is thicker than 80 mm, for which no yield strength is known"
        )
    f_y = steel.f_y if thickness <= 0.04 else steel.f_y_thick
    sheet.given("f_y", f_y, "N/mm²", steel.source or table.rule("f_y"), Part.MATERIAL)
    sheet.given("E", steel.E, "N/mm²", part=Part.MATERIAL)
    sheet.given("G", steel.G, "N/mm²", part=Part.MATERIAL)
    for factor in ("gamma_M", "gamma_M0", "gamma_M1"):
        if factor in table:
            sheet.let(factor, table(factor, member.demand.situation), part=Part.MATERIAL)
    return sheet


def peaks(forces: Inputs) -> Inputs:
    """The greatest compression and moments, by the names under which they decide a section's class."""
    return {"N_m": forces["N_d"], "M_m": forces["M_y_d"], "M_z_m": forces["M_z_d"]}


class SteelMember(Member):
    @property
    def stability(self) -> Stability:
        return self.context.stability

    @property
    def buckles(self) -> bool:
        """The ground holds a foundation."""
        return not self.bar.buried

    @property
    def reach(self) -> tuple[int, ...]:
        """The bars whose forces the stability checks take, if those are not the bar's own span.

        A mast buckles as one member, from the head to the toe.
        """
        if not self.context.structure.embedment:
            return ()
        return (FOUNDATION,) if self.bar.buried else (MAST, FOUNDATION)

    @property
    def profile(self) -> Profile:
        assert isinstance(self.bar.section, Profile)
        return self.bar.section

    @property
    def profiles(self) -> list[Profile]:
        """All that were entered along a taper."""
        return [one for one in self.bar.taper.whole if isinstance(one, Profile)] if self.bar.taper else [self.profile]

    @property
    def curves(self) -> tuple[str, str]:
        """The buckling curves about y and z. A taper takes the worst of its sections."""
        about_y, about_z = zip(*map(self._curves_of, self.profiles), strict=True)
        return max(about_y, key=_CURVES.index), max(about_z, key=_CURVES.index)

    def _curves_of(self, profile: Profile) -> tuple[str, str]:
        din = "gamma_M" in self.table
        strong = not din and self.sheet.value("f_y") > 425e3
        if profile.shape != "I":
            cold = ("b", "b") if din else ("c", "c")
            return cold if profile.cold_formed else ("a0", "a0") if strong else ("a", "a")
        if profile.welded:
            return ("b", "c") if profile.t_f <= 0.04 else ("c", "d")
        if profile.h / profile.b > 1.2 and profile.t_f <= 0.04:
            return ("a0", "a0") if strong else ("a", "b")
        return ("a", "a") if strong else ("b", "c")

    @property
    def solved_in_space(self) -> bool:
        """Whether second order leaves nothing of its flexural buckling to check. An entered length is left."""
        return self.context.solved_in_space and not (self.bar.buckling.l_ef_y or self.bar.buckling.l_ef_z)

    @property
    def softens(self) -> bool:
        return bool(self._thin_walls)

    def tangent_share(self, stress: np.ndarray) -> np.ndarray:
        left = np.ones(len(stress))
        for wall in self._thin_walls:
            left -= wall.loss(-stress / self.sheet.value("f_y"))
        return left

    def tangent_share_in_bending(self, axis: int, stress: np.ndarray, gradient: np.ndarray) -> np.ndarray:
        section, f_y = self.bar.section, self.sheet.value("f_y")
        radius = math.sqrt((section.I_y, section.I_z)[axis] / section.A)
        return left_in_bending(self._thin_walls, axis, radius, -stress / f_y, gradient / f_y)

    @cached_property
    def _thin_walls(self) -> list[Wall]:
        section, steel = self.bar.section, self.bar.material
        assert isinstance(steel, Steel)
        return thin_walls(section, math.sqrt(235e3 / steel.f_y)) if isinstance(section, Profile) else []

    def bow(self, axis: str) -> float:
        return self.table.number("bow", self.curves["yz".index(axis)])

    def bow_of_mode(self, axis: str, critical_force: float) -> tuple[float, float]:
        """The bow e_0 with which a linear check of the section returns the buckling curve, and χ of that."""
        sheet = Sheet(self.sheet)
        sheet.given("N_cr", critical_force / self.profile.parts)
        sheet.given("alpha", self.table.number("imperfection", self.curves["yz".index(axis)]))
        sheet.alias(W=f"W_pl_{axis}")
        sheet.let("lambda_rel", "sqrt(A * f_y / N_cr)")
        sheet.let("Phi", "0.5 * (1 + alpha * (lambda_rel - 0.2) + lambda_rel**2)")
        sheet.let("chi", "1 / (Phi + sqrt(Phi**2 - lambda_rel**2))")
        sheet.let("e_0", self.table("bow_of_mode"))
        return float(sheet.value("e_0")), float(sheet.value("chi"))

    def acts(self, quantity: str) -> bool:
        """In concrete, the foundation carries the shear."""
        return self.demand.acts(self.index, quantity) and not (self.bar.encased and quantity[0] == "V")

    @cached_property
    def states(self) -> States:
        return self.stability.states(self.index)

    @cached_property
    def forces(self) -> Inputs:
        return self.stability.member_forces(self.index, self.states, self.reach)

    def for_walls(self, slender: bool) -> Candidates:
        """A stocky wall is worst under the greatest forces. A `slender` one is worst where the moment is small beside
        the compression, so no pattern may be screened out."""
        states = self.stability.all_states(self.index) if slender else self.states
        forces = self.stability.member_forces(self.index, states, self.reach) if slender else self.forces
        return Candidates(states, forces | peaks(forces))

    @property
    def pressed(self) -> bool:
        return self.buckles and bool(self.forces["N_d"].any())

    @property
    def buckles_as_member(self) -> bool:
        """What second order in space leaves of it is the torsional buckling of an I-section."""
        return self.pressed and (not self.solved_in_space or (self.profile.shape == "I" and not self.bar.sheathed))

    @property
    def twisting(self) -> bool:
        """Whether it can buckle laterally. Of the closed sections only a box that is deeper than wide can."""
        slim = self.profile.shape == "I" or (self.profile.shape == "box" and self.profile.h > self.profile.b)
        return self.buckles and slim and self.stability.can_twist(self.index)

    @cached_property
    def sheet(self) -> Sheet:
        """Section, material, forces, and the slenderness of the walls: b_t of the web and b_t_f of the flange."""
        profile = self.profile
        sheet = steel_sheet(self, self.bar.taper.thickest_wall if self.bar.taper else max(profile.t_f, profile.t_w))
        sheet.expect("N_m", "kN")
        sheet.expect("M_m", "kNm")
        sheet.expect("M_z_m", "kNm")
        sheet.optional("M_z_m", "N_d", "V_y_d", "V_z_d", "M_y_d", "M_z_d", "M_t_d")
        web, flange = {
            "I": ("h - 2 * t_f - 2 * r", "(b - t_w - 2 * r) / 2"),
            "box": ("h - 3 * t_w", "b - 3 * t_w"),
            "tube": ("h", "h"),
        }[profile.shape]
        sheet.let("c_w", web, "mm", part=Part.SECTION)
        sheet.let("c_f", flange, "mm", part=Part.SECTION)
        sheet.let("b_t", "c_w / t_w" if profile.shape != "tube" else "h / t_w", part=Part.SECTION)
        sheet.let("b_t_f", "c_f / t_f", part=Part.SECTION)
        if profile.shape == "tube":
            sheet.print_as(b_t="d_t")
        elif "classes" in self.table:
            sheet.print_as(**_WALLS_IN_EN)
        return sheet

    def along(self, topic: Topic, sheet: Sheet, *quantities: str) -> Check:
        """A check at every place of the bar. The sheet may use the member's `peaks`."""
        acting = self.demand.forces(self.index, *quantities)
        unit = {name: c if self.acts(name[:-2]) else Curves(c.pieces, 0 * c.coefficients) for name, c in acting.items()}
        return self.govern_along(topic, sheet, unit, self.own_peaks)

    def own_peaks(self, states: States) -> Inputs:
        return peaks(self.stability.member_forces(self.index, states, self.stability.run(self.index).bars, true=True))

    def as_member(
        self, topic: Topic, sheet: Sheet, moment: bool, more: Callable[[States], Inputs] | None = None
    ) -> Check:
        """A check on the bar's greatest forces, with l_ef_y, l_ef_z, and M_cr if `moment` and it is not entered.

        `more` gives whatever else the sheet expects.
        """

        def inputs(states: States) -> Inputs:
            given = (
                self.forces if states is self.states else self.stability.member_forces(self.index, states, self.reach)
            )
            rest = self._shear_forces(states) if topic is topics.PLATE_BUCKLING else self._diagrams(states, sheet)
            return given | peaks(given) | rest | (more(states) if more else {})

        needs = Needs(
            lengths=True,
            moment=moment and not self.entered_moment,
            together="alpha_cr_all" in sheet,
            by_itself=topic is topics.PLATE_BUCKLING,
        )
        return self.govern(topic, sheet, self.stability.candidates(self.index, needs, inputs))

    def twisted(self, stability: Callable[[], Sheet]) -> Iterator[Check]:
        """`stability` gives the check that covers its lateral-torsional buckling. For a straight I-section between
        forks, the rule for the bimoment covers the twist too."""
        sideways, twisted = self.demand.sideways, Twisted(self)
        if not (self.twisting and twisted.matters):
            return
        if not (self.profile.shape == "I" and sideways.plain[self.index] and sideways.forked_at_supports):
            yield self.as_member(topics.TWIST, twisted.sheet(stability(), "M_z_Rd"), True, twisted.inputs)

    def left_out(self) -> Iterator[Finding]:
        if self.buckles:
            yield from self.left_out_of_stability()
        if self.profile.welded:
            yield NotChecked(topics.CONNECTIONS, self.bar.member, _WELDS)

    def expect_diagrams(self, sheet: Sheet) -> None:
        """The values of `shape_of`, for each axis."""
        for axis in "yz":
            for name in ("M_h", "M_s", "M_Q", "Delta_M"):
                sheet.expect(f"{name}_{axis}", "kNm")
            sheet.expect(f"psi_{axis}")

    def sway_length(self, axis: str) -> float:
        """The effective length from which the bar counts as swaying: 0 if it always does, infinite if never.

        An entered length beyond that between its holds is that of a sway mode.
        """
        topology, system = self.demand.topology, self.demand.structure.system
        bend, entered = BEND_Z if axis == "y" else BEND_Y, getattr(self.bar.buckling, f"l_ef_{axis}") or 0.0
        if bend >= system.layout.size:
            fields, stops = self.demand.sideways.fields, self.demand.sideways.stretches.stops
            if fields.overhangs[self.index] or entered > 1.01 * fields.reach[self.index] > 0:
                return 0.0
            spans = topology.spans_of(self.index, BEND_Z)
            held = not spans or stops >= set(spans[0].ends) or topology.pin_ended(spans[0])
            return np.inf if held else 0.95 * spans[0].length
        spans = topology.spans_of(self.index, bend)
        if not spans or spans[0].root is not None or self.demand.structure.embedment:
            return 0.0
        slides = system.releases is not None and (system.releases[list(spans[0].bars), :, bend] < np.inf).any()
        if slides or entered > 1.01 * spans[0].length:
            return 0.0
        held = all(topology.support(node, self.index, bend) == np.inf for node in spans[0].ends)
        return np.inf if held or topology.pin_ended(spans[0]) else 0.95 * spans[0].length

    @property
    def subdivided(self) -> bool:
        """Whether the forks lie elsewhere than the span's ends, so that its moment diagram is not theirs."""
        span = self._span("y")
        length = span.length if span else self.demand.structure.system.length[self.index]
        fitting = [length, 2 * length] if span is None or span.root is not None else [length]
        return not np.isclose(self.stability.fork_spacing(self.index), fitting, rtol=1e-3).any()

    @property
    def entered_moment(self) -> bool:
        return bool(self.bar.buckling.l_ef_lt or self.bar.buckling.zeta)

    def _shear_forces(self, states: States) -> Inputs:
        bare = [
            bar
            for bar in self.reach or self.stability.run(self.index).bars
            if not self.demand.structure.bars[bar].encased
        ]
        return {
            f"{name}_d": np.abs(
                [signed_peak(self.demand.curves(name).of_bar(bar).combined(states.weights)) for bar in bare]
            ).max(axis=0)
            for name in ("V_y", "V_z", "M_t")
        }

    def _span(self, axis: str) -> Span | None:
        """A mast's moment diagram is that of its part above the ground."""
        return None if self.reach else self.stability.span(self.index, BEND_Z if axis == "y" else BEND_Y)

    def _diagrams(self, states: States, sheet: Sheet) -> Inputs:
        moments = {
            axis: moments_along(self.stability.demand, self.index, self._span(axis), axis, states) for axis in "yz"
        }
        found = shape_of(moments["y"], "y") | shape_of(moments["z"], "z")
        if "C_1" in sheet:
            profile, material = self.profile, self.bar.material
            warping = math.pi**2 * material.E * profile.I_w / (material.G * profile.I_t)
            found["C_1"] = gain_over_uniform(moments["y"], warping / self.stability.fork_spacing(self.index) ** 2)
        return found
