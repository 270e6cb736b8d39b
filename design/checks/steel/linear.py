"""The check of a section whose forces are of second order."""

from design.calc import Part, Sheet
from design.checks.steel.member import SteelMember


def add_linear_check(member: SteelMember, sheet: Sheet, factor: str) -> list[str]:
    """In second order the section stands for the buckling check, which only a linear sum does. `factor` turns the
    resistances of the section into those of stability. Returns the forces that the sheet now needs."""
    forces = ["N", "M_y", "M_z", "V_z", "V_y", "M_t"]
    tips = member.acts("B") or (member.context.solved_in_space and member.twisting)
    if not (member.context.second_order_method and (member.pressed or tips)):
        return forces
    rule = member.table.rule("bow_of_mode")
    if member.profile.shape == "tube":
        sheet.let("m_lin", "sqrt(M_y_d**2 + M_z_d**2) / M_y_Rd", rule=rule)
    elif member.acts("B"):
        forces.append("B")
        sheet.expect("B_d", "kNm²")
        sheet.let("B_Rd", "M_z_Rd * (h - t_f) / 2", "kNm²", member.table.rule("warping"), Part.STRENGTHS)
        sheet.let("m_lin", "abs(M_y_d) / M_y_Rd + abs(M_z_d) / M_z_Rd + abs(B_d) / B_Rd", rule=rule)
    else:
        sheet.let("m_lin", "abs(M_y_d) / M_y_Rd + abs(M_z_d) / M_z_Rd", rule=rule)
    sheet.let("k_M1", factor, rule=rule)
    sheet.verify("eta_lin", "k_M1 * (abs(N_d) / N_Rd + m_lin)", rule)
    return forces
