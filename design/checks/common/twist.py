"""A beam that its loads twist by θ carries the share θ of its moment M_y about its weak axis.

First order misses that, and so do the standards' formulas for lateral-torsional buckling, which know only an
imperfection. So that moment, amplified as in second order, is added to the member's stability check.
"""

import math
from functools import cached_property

import numpy as np

from design.actions import middle_and_spread
from design.calc import UNCONFIRMED, Part, Rule, Sheet, Text
from design.checks.common.member import Member
from design.demand import Inputs, States

# A twist that raises the bending stress by up to this share is left to the imperfections.
_ALLOWED = 0.02
_T = np.linspace(0, 1, 9)

# No standard has this rule.
_RULE = Rule(
    Text("Bending about z from the twist of the section", "Biegung um z aus der Verdrehung des Querschnitts"),
    "",
    UNCONFIRMED,
)


class Twisted:
    """One member that can tip."""

    def __init__(self, member: Member) -> None:
        self._member, self._stability = member, member.context.stability
        section = member.bar.section
        self._allowed = _ALLOWED * (section.I_z / section.b) / (section.I_y / section.h)

    @cached_property
    def _share(self) -> float:
        return float(self._member.second_order_share().min())

    @property
    def matters(self) -> bool:
        """The second-order method has it in its forces. A mast is round, or its torsion is listed as not checked."""
        member, structure = self._member, self._member.context.structure
        if structure.plane or structure.embedment or member.context.second_order_method:
            return False
        if member.demand.sideways.plain[member.index] and not member.context.has_torque:
            return False
        states = self._stability.all_states(member.index)
        bending = np.abs(self._stability.member_forces(member.index, states)["M_y_d"])
        return bool((self.inputs(states)["M_theta"] > self._allowed * bending).any())

    def inputs(self, states: States) -> Inputs:
        """The greatest M_y θ along the member, with the greatest θ of any pattern of the state's combination."""
        member, largest = self._member, np.zeros(len(states))
        low, high = member.demand.combinations.low, member.demand.combinations.high
        for bar in self._stability.run(member.index).bars:
            moment = self._stability.demand.stressing("M_y").of_bar(bar)
            twist = member.context.warping["theta"].at(np.array(bar), moment.pieces.places(_T).ravel())
            middle, spread = middle_and_spread(low, high, twist)
            theta = (np.abs(middle) + spread)[states.combination] / self._share
            moments = states.weights @ moment.sampled(_T).reshape(len(moment.coefficients), -1)
            largest = np.maximum(largest, (np.abs(moments) * theta).max(axis=1))
        return {"M_theta": largest}

    def sheet(self, stability: Sheet, resistance: str) -> Sheet:
        """`stability` is the member's own check, with l_ef_z and M_cr. `resistance` is the formula of that to M_z."""
        member, sheet = self._member, Sheet(stability)
        material, (E, G) = member.bar.material, member.lateral_moduli
        sheet.expect("M_theta", "kNm", _RULE)
        sheet.given("E_d", self._share * material.E, "N/mm²", part=Part.MATERIAL)
        sheet.given("k_M_cr", self._share * math.sqrt(material.E * material.G / (E * G)))
        sheet.let("n_cr_z", "abs(N_d) * l_ef_z**2 / (pi**2 * E_d * I_z)")
        sheet.let("m_cr", "abs(M_y_d) / (k_M_cr * M_cr)")
        sheet.optional("n_cr_z")
        # A load above the shear centre twists the member further, by less than the first power allows for.
        by_bending = "m_cr" if member.bar.adverse_height(member.context.structure.lifts) else "m_cr**2"
        sheet.let("k_theta", f"1 / max(1 - n_cr_z - {by_bending}, 0.01)")
        sheet.given("theta_0", self._allowed)
        sheet.let("M_z_theta", "k_theta * max(M_theta - theta_0 * abs(M_y_d), 0)", "kNm", _RULE)
        sheet.verify("eta_theta", f"{stability.greatest_verdict} + M_z_theta / {resistance}", _RULE)
        return sheet
