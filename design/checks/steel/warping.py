"""Torsion of I-sections, under both standards: St Venant's shear stress, and the stresses from warping.

The bimoment B bends the two flanges sideways against each other. The torque is T_t from twisting and T_w from warping.
"""

from collections.abc import Callable, Iterator

import numpy as np

from design.calc import Finding, NotChecked, Part, Sheet, Text
from design.checks.common import topics
from design.checks.steel.member import SteelMember
from design.demand import Candidates, Inputs, States, Torsion, combined, signed_peak

_TAPERED = Text(
    "the bimoment of a tapered member is not added to it",
    "das Bimoment eines gevouteten Stabes ist darin nicht enthalten",
)
_IN_THE_GROUND = Text(
    "warping torsion of a mast is not covered; choose a tube",
    "Wölbkrafttorsion eines Mastes ist nicht erfasst; Rohr wählen",
)
# Below this share of its resistance a bimoment is left out, and the other checks decide.
_FELT = 0.002


def check_warping(base: Sheet, member: SteelMember, interaction: Callable[[Sheet], Sheet]) -> Iterator[Finding]:
    """`base` has the Class and the resistances of the section. From it, `interaction` makes the check of the member
    under compression and bending, with n_y and n_z, and if it can twist M_cr.

    Warping runs on over supports, so a bar without a torque of its own can have a bimoment. What second order adds
    loads the sections alone, since the member's check amplifies the bimoment itself.
    """
    context, added = member.context, member.acts("B") or member.acts("M_t")
    if member.profile.shape != "I" or not (context.has_torque or added):
        return
    if context.structure.embedment:
        yield NotChecked(topics.TORSION, member.bar.member, _IN_THE_GROUND)
        return
    sheet, first_order = Sheet(base), context.warping if context.has_torque else None
    sheet.expect("B_d", "kNm²")
    sheet.let("B_Rd", "M_z_Rd * (h - t_f) / 2", "kNm²", member.table.rule("warping"), Part.STRENGTHS)

    forces = member.demand.forces(member.index, "N", "M_y", "M_z", "V_z", "V_y")
    torsion = Torsion(member.demand, member.index, first_order, forces)
    states = torsion.states()
    along = combined(torsion.forces, states) | torsion.under(states)
    candidates = Candidates(states, member.own_peaks(states), along)

    def bimoment(states: States) -> Inputs:
        """The greatest of first order in the whole member."""
        own = (context.warping["B"].of_bar(bar) for bar in member.stability.run(member.index).bars)
        return {"B_d": np.max([np.abs(signed_peak(one.combined(states.factors))) for one in own], axis=0)}

    stresses = member.govern(topics.WARPING, _normal_stresses(sheet, member), candidates)
    least = _FELT * stresses.values["B_Rd"] * member.profile.parts
    from_loads = context.has_torque and bimoment(states)["B_d"].max() > least
    felt = from_loads or np.abs(signed_peak(along["B_d"])).max() > least
    if felt or member.acts("M_t"):
        yield member.govern(topics.TORSION, _shear_stresses(sheet, member), candidates)
    if felt:
        yield stresses
    if from_loads and (member.twisting or (member.pressed and not member.bar.sheathed)):
        if member.bar.taper:
            yield NotChecked(topics.LATERAL_WITH_TORSION, member.bar.member, _TAPERED)
        else:
            lateral = _lateral(interaction(sheet), member)
            yield member.as_member(topics.LATERAL_WITH_TORSION, lateral, member.twisting, bimoment)


def _normal_stresses(base: Sheet, member: SteelMember) -> Sheet:
    sheet, rule = Sheet(base), member.table.rule("warping")
    sheet.let("sigma_w", "abs(B_d) * b * (h - t_f) / (4 * I_w)", "N/mm²", rule)
    sheet.let("n_B", "abs(N_d) / N_Rd", rule=rule)
    sheet.let("m_y", "abs(M_y_d) / M_y_Rd", rule=rule)
    sheet.let("m_f", "k_pl * (abs(M_z_d) / M_z_Rd + abs(B_d) / B_Rd)", rule=rule)
    if "alpha_pl_z" in sheet:
        sheet.let("k_pl", "max(alpha_pl_z / 1.25, 1)", rule=member.table.rule("cap"))
    else:
        sheet.absent("k_pl")
    # The flanges give way sideways from their tips, which leaves their middles to M_y.
    sheet.verify("eta", "(n_B + m_y)**2 + m_f if Class <= 2 else n_B + m_y + m_f", rule)
    sheet.show("sigma_w", "B_Rd")
    return sheet


def _shear_stresses(base: Sheet, member: SteelMember) -> Sheet:
    sheet, rule = Sheet(base), member.table.rule("warping")
    sheet.expect("T_t_d", "kNm")
    sheet.expect("T_w_d", "kNm")
    sheet.let("tau_t", "abs(T_t_d) * max(t_f, t_w) / I_t", "N/mm²", rule)
    sheet.let("tau_w", "1.5 * abs(T_w_d) / ((h - t_f) * b * t_f)", "N/mm²", rule)
    sheet.verify("eta_f", "(tau_t + tau_w) / tau_Rd + abs(V_y_d) / V_y_Rd", rule)
    sheet.verify("eta_V", "abs(V_z_d) / (V_z_Rd * sqrt(max(1 - tau_t / (1.25 * tau_Rd), 0.01)))", rule)
    return sheet


def _lateral(interaction: Sheet, member: SteelMember) -> Sheet:
    """The bimoment is added to the member's check. Compression raises it by k_N, the most that k_zz can be."""
    sheet, rule = Sheet(interaction), member.table.rule("lateral_warping")
    sheet.let("m_B", "abs(B_d) / B_Rd", rule=rule)
    sheet.let("k_w", "0.7 - 0.2 * min(m_B, 1)", rule=rule)
    if member.twisting:
        sheet.let("k_alpha", "1 / max(1 - abs(M_y_d) / M_cr, 0.01)", rule=rule)
    else:
        sheet.absent("k_alpha")
    if "gamma_M1" in sheet:
        sheet.let("k_M1", "gamma_M1 / gamma_M0", rule=rule)
    else:
        sheet.absent("k_M1")
    sheet.let("n_b", "max(n_y, n_z)", rule=rule)
    sheet.let("k_N", "1 + 1.4 * min(n_b, 1)", rule=rule)
    sheet.optional("n_b")
    sheet.verify("eta_B", f"{interaction.greatest_verdict} + k_N * k_M1 * k_w * k_alpha * m_B", rule)
    return sheet
