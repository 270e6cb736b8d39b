"""EN 1993-1-2: flexural and lateral-torsional buckling of hot steel, and their interaction.

Critical forces and moments are those of the hot structure, so each slenderness already holds √(k_y / k_E).
"""

import math

from design.calc import MECHANICS, Rule, Sheet, Text
from design.checks.fire.hot_member import HotMember
from design.checks.steel import critical_forces, critical_moment

# β_M = 1.3 belongs to the same straight moment diagram as the C_m = 0.9 of a cold member that sways.
_SWAY = Rule(Text("Moment factor of a member that sways", "Momentenbeiwert bei verschieblichen Enden"), "", MECHANICS)


def buckling_resistances(sheet: Sheet, member: HotMember) -> None:
    """All sections share one curve, which has no plateau."""
    flexural, lateral = member.table.rule("fire_compression"), member.table.rule("fire_lateral")
    critical_forces(sheet, member)
    sheet.let("alpha", "0.65 * epsilon_20", rule=flexural)
    for a in "yz":
        if a == "z" and "N_cr_T" in sheet:
            sheet.let("lambda_rel_z", "sqrt(A_c * f_fi / N_cr_z)", rule=flexural)
        else:
            # A bar that is held all along has no effective length.
            sheet.let(f"lambda_rel_{a}", f"sqrt(A_c * f_fi / N_cr_{a}) if l_ef_{a} > 0 else 0", rule=flexural)
        _reduction(sheet, a, flexural)
        sheet.let(f"N_b_{a}_Rd", f"chi_{a} * N_c_Rd", "kN", flexural)
        sheet.let(f"n_{a}", f"abs(N_d) / N_b_{a}_Rd", rule=flexural)
    if not member.twisting:
        sheet.alias(M_b_Rd="M_y_Rd")
        return
    critical_moment(sheet, member)
    sheet.let("lambda_rel_LT", "sqrt(W_y * f_fi / M_cr)", rule=lateral)
    _reduction(sheet, "LT", lateral)
    sheet.let("M_b_Rd", "chi_LT * M_y_Rd", "kNm", lateral)


def member_interaction(base: Sheet, member: HotMember) -> Sheet:
    """(4.21), with the factors μ as the corrigendum has them."""
    sheet, rule = Sheet(base), member.table.rule("fire_interaction")
    sheet.show("N_d", "l_ef_y", "l_ef_z")
    if not any(member.forces[moment].any() for moment in ("M_y_d", "M_z_d")):
        for a in "yz":
            sheet.verify(f"eta_{a}", f"n_{a}", member.table.rule("fire_compression"))
        return sheet
    _moment_factors(sheet, member)
    # The limit of 1.1 is on the slenderness of the cold member.
    sheet.let("lambda_mu_y", "min(lambda_rel_y, 1.1 * sqrt(f_fi / (k_E_theta * f_y_k)))", rule=rule)
    sheet.let("mu_y", "min((2 * beta_M_y - 5) * lambda_mu_y + 0.44 * beta_M_y + 0.29, 0.8)", rule=rule)
    sheet.let("mu_z", "min((1.2 * beta_M_z - 3) * lambda_rel_z + 0.71 * beta_M_z - 0.29, 0.8)", rule=rule)
    sheet.let("mu_LT", "min(0.15 * lambda_rel_z * beta_M_LT - 0.15, 0.9)", rule=rule)
    for a in "yz":
        sheet.let(f"k_{a}", f"min(1 - mu_{a} * min(n_{a}, 1), 3) if N_d < 0 else 1", rule=rule)
    sheet.let("k_LT", "min(1 - mu_LT * min(n_z, 1), 1) if N_d < 0 else 1", rule=rule)
    sheet.verify("eta_a", "max(n_y, n_z) + k_y * abs(M_y_d) / M_y_Rd + k_z * abs(M_z_d) / M_z_Rd", rule)
    sheet.verify("eta_b", "n_z + k_LT * abs(M_y_d) / M_b_Rd + k_z * abs(M_z_d) / M_z_Rd", rule)
    return sheet


def _reduction(sheet: Sheet, a: str, rule: Rule) -> None:
    sheet.let(f"Phi_{a}", f"0.5 * (1 + alpha * lambda_rel_{a} + lambda_rel_{a}**2)", rule=rule)
    sheet.let(f"chi_{a}", f"1 / (Phi_{a} + sqrt(Phi_{a}**2 - lambda_rel_{a}**2))", rule=rule)


def _moment_factors(sheet: Sheet, member: HotMember) -> None:
    rule = member.table.rule("fire_moment_factor")
    member.expect_diagrams(sheet)
    for a in "yz":
        sheet.let(f"beta_psi_{a}", f"1.8 - 0.7 * psi_{a}", rule=rule)
        # 1.3 is the value for a uniform load, and on the safe side of a point load's 1.4.
        diagram = f"beta_psi_{a} + M_Q_{a} / Delta_M_{a} * (1.3 - beta_psi_{a}) if M_Q_{a} > 0 else beta_psi_{a}"
        if (sway := member.sway_length(a)) == math.inf:
            sheet.let(f"beta_M_{a}", diagram, rule=rule)
            continue
        sheet.let(f"beta_0_{a}", diagram, rule=rule)
        sheet.given(f"l_s_{a}", sway, "m")
        sheet.let(f"beta_M_{a}", f"min(beta_0_{a}, 1.3) if l_ef_{a} >= l_s_{a} else beta_0_{a}", rule=_SWAY)
    if member.subdivided:
        # Between two restraints the moment may be nearly uniform, whatever it does over the span.
        sheet.let("beta_M_z", "1.1", rule=rule)
        sheet.let("beta_M_LT", "1.1", rule=rule)
    else:
        sheet.alias(beta_M_LT="beta_M_y")
