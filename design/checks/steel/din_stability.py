"""DIN 18800-2: flexural and lateral-torsional buckling by the equivalent-member method."""

import math

from design.calc import MECHANICS, OutOfScope, Rule, Sheet, Text
from design.checks.steel.buckling import critical_forces, critical_moment, flexural_reduction
from design.checks.steel.member import SteelMember

_SWAY = Rule(Text("Moment factor of a swaying member", "Momentenbeiwert eines verschieblichen Stabes"), "", MECHANICS)
_METHOD_2 = "max(n_y, n_z) + k_y * abs(M_y_d) / M_y_Rd + k_z * abs(M_z_d) / M_z_Rd"


def buckling_factors(base: Sheet, member: SteelMember, lateral: bool = False) -> Sheet:
    """kappa, beta_M and the k of condition (28), for both axes."""
    sheet, table = Sheet(base), member.table
    critical_forces(sheet, member, lateral)
    flexural_reduction(sheet, member, "kappa")
    member.expect_diagrams(sheet)
    for a in "yz":
        sheet.let(f"beta_psi_{a}", f"1.8 - 0.7 * psi_{a}", rule=table.rule("moment_factor"))
        # 1.3 is the value for a uniform load, and on the safe side of a point load's 1.4.
        sheet.let(
            f"beta_M_{a}",
            f"beta_psi_{a} + min(M_Q_{a} / Delta_M_{a}, 1) * (1.3 - beta_psi_{a}) if M_Q_{a} > 0 else beta_psi_{a}",
            rule=table.rule("moment_factor"),
        )
        rule = table.rule("interaction_factors")
        # Double curvature does not help a member that sways, which is never better off than a cantilever. That limit
        # comes in over the last 2 % of the length from which it sways, so that it does not jump.
        if (sway := member.sway_length(a)) < float("inf"):
            sheet.given(f"l_s_{a}", sway, "m")
            sheet.let(
                f"beta_S_{a}",
                f"beta_M_{a} if beta_M_{a} <= 1.8 or l_ef_{a} < 0.98 * l_s_{a} else 1.8 if l_ef_{a} >= l_s_{a}"
                f" else min(beta_M_{a}, 1.8 + 35 * (1 - l_ef_{a} / l_s_{a}))",
                rule=_SWAY,
            )
        else:
            sheet.alias(**{f"beta_S_{a}": f"beta_M_{a}"})
        sheet.let(f"a_{a}", f"min(lambda_rel_{a} * (2 * beta_S_{a} - 4) + alpha_pl_{a} - 1, 0.8)", rule=rule)
        sheet.let(f"n_{a}", f"abs(N_d) / (kappa_{a} * N_Rd)", rule=table.rule("reduction"))
        sheet.let(f"k_{a}", f"min(1 - a_{a} * min(n_{a}, 1), 1.5) if N_d < 0 else 1", rule=rule)
    return sheet


def flexural(base: Sheet, member: SteelMember) -> Sheet:
    sheet, table = buckling_factors(base, member), member.table
    sheet.show("N_d", "l_ef_y", "l_ef_z")
    bent = [axis for axis in "yz" if member.acts(f"M_{axis}")]
    if not bent or member.solved_in_space:
        sheet.verify("eta", "max(n_y, n_z)", table.rule("compression"))
    elif member.bar.buckling.flexural != "method-1":
        sheet.verify("eta", _METHOD_2, table.rule("method_2"))
    elif len(bent) == 2:
        raise OutOfScope(
            "buckling.flexural", f"method-1 covers bending about one axis, and {member.bar.member} bends about both"
        )
    else:
        _method_1(sheet, member, bent[0])
    return sheet


def _method_1(sheet: Sheet, member: SteelMember, a: str) -> None:
    rule, sway = member.table.rule("method_1"), member.sway_length(a)
    if sway == math.inf:
        sheet.let(
            "beta_m",
            f"max(0.66 + 0.44 * psi_{a}, 0.44, 1 - abs(N_d) * gamma_M / N_cr_{a}) if M_Q_{a} <= 0"
            f" else max(0.66 + 0.44 * psi_{a}, 1) if abs(M_h_{a}) > 0 else 1",
            rule=rule,
        )
    else:
        sheet.let("beta_m", f"max(0.66 + 0.44 * psi_{a}, 1) if M_Q_{a} <= 0 or abs(M_h_{a}) > 0 else 1", rule=rule)
    sheet.let("Delta_n", f"min(n_{a} * max(1 - n_{a}, 0) * kappa_{a}**2 * lambda_rel_{a}**2, 0.1)", rule=rule)
    sheet.verify(f"eta_{a}", f"n_{a} + beta_m * M_{a} / M_{a}_Rd + Delta_n", rule)
    other = "z" if a == "y" else "y"
    sheet.verify(f"eta_{other}", f"n_{other}", member.table.rule("compression"))


def lateral_resistance(base: Sheet, member: SteelMember) -> Sheet:
    """kappa_M, and with it M_b_Rd. A deep box counts like a welded beam."""
    sheet, table = buckling_factors(base, member, lateral=True), member.table
    critical_moment(sheet, member)
    rule, beam = table.rule("lateral"), table.rule("beam_factor")
    sheet.let("n_0", "2" if member.profile.welded or member.profile.shape != "I" else "2.5", rule=beam)
    # Between close restraints the moment is nearly constant, whatever the whole bar's diagram looks like.
    by_ends = "n_0 * (1 - 0.4 * (psi_y - 0.5)) if psi_y > 0.5 and M_Q_y <= 0.1 * Delta_M_y else n_0"
    sheet.let("n", "0.8 * n_0" if member.subdivided else by_ends, rule=beam)
    sheet.let("lambda_rel_M", "sqrt(W_c_y * f_y / M_cr)", rule=rule)
    sheet.let("kappa_M", "(1 + lambda_rel_M**(2 * n))**(-1 / n) if lambda_rel_M > 0.4 else 1", rule=rule)
    sheet.let("M_b_Rd", "kappa_M * M_y_Rd", "kNm", rule)
    return sheet


def lateral_torsional(base: Sheet, member: SteelMember) -> tuple[Sheet, bool]:
    """The sheet, and whether it needs M_cr."""
    if member.bar.buckling.lateral_torsional == "flange" and member.profile.shape == "I":
        return _flange_as_strut(buckling_factors(base, member, lateral=True), member), False
    return by_critical_moment(base, member), True


def by_critical_moment(base: Sheet, member: SteelMember) -> Sheet:
    sheet = lateral_resistance(base, member)
    if member.solved_in_space or not (member.pressed or member.acts("M_z")):
        sheet.verify("eta", "abs(M_y_d) / (kappa_M * M_y_Rd)", member.table.rule("lateral"))
    else:
        _lateral_interaction(sheet, member)
    return sheet


def under_all_forces(base: Sheet, member: SteelMember) -> Sheet:
    """Flexural and lateral-torsional buckling on one sheet."""
    sheet = lateral_resistance(base, member) if member.twisting else buckling_factors(base, member)
    sheet.verify("eta_F", _METHOD_2, member.table.rule("method_2"))
    if member.twisting:
        _lateral_interaction(sheet, member)
    return sheet


def _lateral_interaction(sheet: Sheet, member: SteelMember) -> None:
    rule = member.table.rule("lateral_compression")
    if member.subdivided:
        sheet.let("beta_M_LT", "1.1", rule=rule)
    else:
        sheet.alias(beta_M_LT="beta_M_y")
    sheet.let("a_LT", "min(0.15 * lambda_rel_z * beta_M_LT - 0.15, 0.9)", rule=rule)
    sheet.let("k_LT", "min(1 - a_LT * min(n_z, 1), 1) if N_d < 0 else 1", rule=rule)
    sheet.optional("n_z")
    sheet.verify(
        "eta",
        "n_z + k_LT * abs(M_y_d) / (kappa_M * M_y_Rd) + k_z * abs(M_z_d) / M_z_Rd",
        member.table.rule("lateral_biaxial") if member.acts("M_z") else rule,
    )


def _flange_as_strut(sheet: Sheet, member: SteelMember) -> Sheet:
    if member.pressed or member.acts("M_z"):
        raise OutOfScope(
            "buckling.lateral_torsional", f"flange covers bending about y alone, and {member.bar.member} carries more"
        )
    rule = member.table.rule("flange")
    sheet.given("c", member.stability.fork_spacing(member.index), "m")
    sheet.let("k_c", "1" if member.subdivided else "1 / (1.33 - 0.33 * psi_y) if M_Q_y <= 0 else 1", rule=rule)
    sheet.let("i_z_g", "sqrt(I_z / 2 / (b * t_f + (A - 2 * b * t_f) / 5))", "cm", rule)
    sheet.let("lambda_rel", "c * k_c / (i_z_g * pi * sqrt(E / f_y))", rule=rule)
    sheet.let("alpha", member.table("imperfection", "d" if member.profile.welded else "c"))
    sheet.let("Phi", "0.5 * (1 + alpha * (lambda_rel - 0.2) + lambda_rel**2)", rule=rule)
    sheet.let("kappa", "1 / (Phi + sqrt(Phi**2 - lambda_rel**2)) if lambda_rel > 0.2 else 1", rule=rule)
    sheet.let("eta_12", "lambda_rel * abs(M_y_d) / (0.5 * M_y_Rd)", rule=rule)
    sheet.let("eta_14", "0.843 * abs(M_y_d) / (kappa * M_y_Rd)", rule=rule)
    if member.profile.welded:
        sheet.verify("eta", "min(eta_12, eta_14) if h / t_f <= 44 * sqrt(240 * MPa / f_y) else eta_12", rule)
    else:
        sheet.verify("eta", "min(eta_12, eta_14)", rule)
    return sheet
