"""EN 1993-1-1: flexural buckling, and the interaction of Annex B."""

import math

from design.calc import UNCONFIRMED, Rule, Sheet, Text
from design.checks.steel.buckling import critical_forces, flexural_reduction
from design.checks.steel.member import SteelMember

# The least factor rises to that of Table B.3, so that it does not jump: over the last 2 % of the length from which a
# member sways, and up to N / N_cr = 0.005, since without compression there is no sway mode. Our own rule; 6.3.1.2(4)
# lets buckling be ignored up to 0.04.
_HARDLY_SWAYING = Rule(
    Text("Least moment factor of a member that hardly sways", "Kleinster Momentenbeiwert, kaum verschieblich"),
    "",
    UNCONFIRMED,
)
# Up to a slenderness of 0.4, a beam that bends about y alone needs no chi_LT, by 6.3.2.2(4). So that nothing jumps, it
# comes in over the first 1 % of the resistance that the other forces use. Our own rule.
_HARDLY_MORE = Rule(
    Text("Reduction of a stocky beam with hardly any other force", "Abminderung, gedrungen und fast nur mit My"),
    "",
    UNCONFIRMED,
)


def flexural_resistances(sheet: Sheet, member: SteelMember) -> None:
    critical_forces(sheet, member)
    flexural_reduction(sheet, member, "chi")


def _moment_factor(sheet: Sheet, member: SteelMember, symbol: str, a: str, sway_length: float) -> None:
    """Table B.3 for a distributed load, which is never below that for a point load. `a` is the axis."""
    rule, braced = member.table.rule("moment_factor"), sway_length == math.inf
    sheet.let(
        symbol if braced else f"{symbol}_0",
        f"max(0.6 + 0.4 * psi_{a}, 0.4) if M_Q_{a} <= 0"
        f" else 0.95 + 0.05 * M_h_{a} / M_s_{a} * (1 + 2 * psi_{a})"
        f" if abs(M_s_{a}) > abs(M_h_{a}) and M_h_{a} * M_s_{a} < 0 and psi_{a} < 0"
        f" else 0.95 + 0.05 * M_h_{a} / M_s_{a} if abs(M_s_{a}) > abs(M_h_{a})"
        f" else max(0.2 + 0.8 * M_s_{a} / M_h_{a}, 0.4) if M_h_{a} * M_s_{a} >= 0"
        f" else max(0.1 * (1 - min(psi_{a}, 0)) - 0.8 * M_s_{a} / M_h_{a}, 0.4)",
        rule=rule,
    )
    if sway_length == 0:
        sheet.let(symbol, f"max({symbol}_0, 0.9)", rule=rule)
    elif not braced:
        sheet.given(f"l_s_{a}", sway_length, "m")
        least = f"0.4 + min(100 * abs(N_d) / N_cr_{a}, 25 * (l_ef_{a} / l_s_{a} - 0.98))"
        sheet.let(f"C_s_{a}", least, rule=_HARDLY_SWAYING)
        sheet.let(
            symbol,
            f"max({symbol}_0, 0.9) if l_ef_{a} >= l_s_{a} and abs(N_d) >= 0.005 * N_cr_{a}"
            f" else {symbol}_0 if l_ef_{a} < 0.98 * l_s_{a}"
            f" else max({symbol}_0, C_s_{a})",
            rule=rule,
        )


def interaction_terms(base: Sheet, member: SteelMember, twisting: bool) -> Sheet:
    """n_y, n_z, M_b_Rd and the factors k. Without `twisting` they leave out lateral-torsional buckling."""
    sheet, table = Sheet(base), member.table
    member.expect_diagrams(sheet)
    _partial_factor(sheet, member, twisting)
    for a in "yz":
        _moment_factor(sheet, member, f"C_m{a}", a, member.sway_length(a))
        sheet.let(f"n_{a}", f"abs(N_d) * gamma_b / (chi_{a} * A_c * f_y)", rule=table.rule("compression"))
    resistance = "W_y * f_y / gamma_b"
    if twisting:
        others = "(n_z + abs(M_z_d) / (W_z * f_y))"
        sheet.let("chi_0", f"1 - 100 * {others} * (1 - chi_m)", rule=_HARDLY_MORE)
        resistance = f"chi_m * {resistance} if lambda_rel_LT > 0.4 or {others} >= 0.01 else chi_0 * {resistance}"
    sheet.let("M_b_Rd", resistance, "kNm", table.rule("lateral"))
    _interaction_factors(sheet, member, twisting and member.profile.shape == "I")
    return sheet


def member_interaction(base: Sheet, member: SteelMember) -> Sheet:
    sheet = interaction_terms(base, member, member.twisting)
    bent = member.acts("M_y") or member.acts("M_z")
    for a in "yz":
        sheet.verify(
            f"eta_{a}",
            f"n_{a} + k_{a}y * abs(M_y_d) / M_b_Rd + k_{a}z * abs(M_z_d) * gamma_b / (W_z * f_y)",
            member.table.rule("method_2" if bent else "compression"),
        )
    sheet.show("N_d", "l_ef_y", "l_ef_z")
    return sheet


def _partial_factor(sheet: Sheet, member: SteelMember, twisting: bool) -> None:
    """gamma_b. A member that is too stocky or too little pressed to buckle keeps the factor of its section."""
    if sheet.value("gamma_M0") == sheet.value("gamma_M1"):
        sheet.alias(gamma_b="gamma_M1")
        return
    rule = member.table.rule("stocky")
    sheet.let("lambda_rel_max", "max(lambda_rel_y, lambda_rel_z)", rule=rule)
    sheet.let("n_cr", "abs(N_d) * lambda_rel_max**2 / (A_c * f_y)", rule=rule)
    if twisting:
        sheet.let("gamma_b", "gamma_M0 if n_cr <= 0.04 and lambda_rel_LT <= 0.4 else gamma_M1", rule=rule)
    else:
        sheet.let("gamma_b", "gamma_M0 if n_cr <= 0.04 else gamma_M1", rule=rule)


def _interaction_factors(sheet: Sheet, member: SteelMember, twisting: bool) -> None:
    """Table B.1, and B.2 for a member that can twist."""
    rule = member.table.rule("interaction_factors")
    for a in "yz":
        sheet.let(
            f"k_{a}{a}",
            f"C_m{a} * (1 + min(lambda_rel_{a} - 0.2, 0.8) * min(n_{a}, 1)) if Class <= 2"
            f" else C_m{a} * (1 + 0.6 * min(lambda_rel_{a}, 1) * n_{a})",
            rule=rule,
        )
    if member.profile.shape == "I":
        sheet.let(
            "k_zz",
            "C_mz * (1 + min(2 * lambda_rel_z - 0.6, 1.4) * min(n_z, 1)) if Class <= 2"
            " else C_mz * (1 + 0.6 * min(lambda_rel_z, 1) * n_z)",
            rule=rule,
        )
    sheet.let("k_yz", "0.6 * k_zz if Class <= 2 else k_zz", rule=rule)
    if not twisting:
        sheet.let("k_zy", "0.6 * k_yy if Class <= 2 else 0.8 * k_yy", rule=rule)
        return
    if member.subdivided:
        sheet.given("C_mLT", 1, rule=member.table.rule("moment_factor"))
    else:
        _moment_factor(sheet, member, "C_mLT", "y", 0.0 if member.sway_length("y") == 0 else math.inf)
    sheet.let(
        "k_zy",
        "1 - 0.05 * min(lambda_rel_z, 1) * min(n_z, 1) / (C_mLT - 0.25) if Class > 2"
        " else 1 - 0.1 * min(lambda_rel_z, 1) * min(n_z, 1) / (C_mLT - 0.25) if lambda_rel_z >= 0.4"
        " else min(0.6 + lambda_rel_z, 1 - 0.1 * lambda_rel_z * min(n_z, 1) / (C_mLT - 0.25))",
        rule=rule,
    )
