"""EN 1993-1-1, 6.3.4: the general method, on the eigenvalue of the whole structure out of the member's plane."""

from collections.abc import Iterator

from design.calc import Finding, OutOfScope, Part, Sheet
from design.checks.common import topics
from design.checks.steel.en_lateral import lateral_method, lateral_reduction
from design.checks.steel.en_stability import interaction_terms
from design.checks.steel.member import SteelMember
from design.demand import EIGENVALUE


def takes_general_method(member: SteelMember) -> bool:
    """A member that cannot twist has no need of it. A tapered one takes it wherever it applies."""
    choices, name = member.bar.buckling, member.bar.member
    applies = member.profile.shape == "I" and not member.demand.first_order.acts(member.index, "M_z")
    if not ((choices.general_method or (member.bar.taper and applies)) and member.twisting):
        return False
    if not applies:
        raise OutOfScope(
            "buckling.general_method", f"covers I-sections under N and M_y alone, which {name} is not; remove it there"
        )
    if member.entered_moment or choices.l_ef_z or member.context.second_order_method:
        raise OutOfScope(
            "buckling.general_method",
            "takes the eigenvalue, so it goes with neither entered lengths out of the plane nor second order",
        )
    return True


def check_general_method(base: Sheet, member: SteelMember) -> Iterator[Finding]:
    """Buckling in the plane enters alpha_ult_k through (6.61), and also keeps a check of its own."""
    table = member.table
    rule, sheet = table.rule("general_method"), interaction_terms(base, member, twisting=False)
    if member.pressed:
        in_plane = Sheet(sheet)
        in_plane.verify("eta_y", "n_y + k_yy * abs(M_y_d) / M_b_Rd", table.rule("method_2"))
        in_plane.show("N_d", "l_ef_y")
        yield member.as_member(topics.FLEXURAL, in_plane, False)
    sheet.let("n_k", "abs(N_d) / (A_c * f_y)", rule=rule)
    sheet.let("m_k", "abs(M_y_d) / (W_y * f_y)", rule=rule)
    sheet.let("alpha_ult_k", "1 / max(n_k + m_k, n_k / chi_y + k_yy * m_k)", rule=rule)
    # As far as a member only steadies the mode, it buckles between its own forks.
    sheet.expect("alpha_cr_all", rule=EIGENVALUE, part=Part.WORKING)
    sheet.expect("k_own_all", rule=EIGENVALUE, part=Part.WORKING)
    sheet.let("alpha_cr_held", "1 / (abs(N_d) / N_cr_z + abs(M_y_d) / M_cr)", rule=rule)
    sheet.let(
        "alpha_cr_op",
        "alpha_cr_all if k_own_all >= 1"
        " else 1 / (k_own_all / alpha_cr_all + (1 - k_own_all) / alpha_cr_held) if alpha_cr_all > 0"
        " else alpha_cr_held",
        rule=rule,
    )
    sheet.let("lambda_rel_op", "sqrt(alpha_ult_k / alpha_cr_op) if n_k + m_k > 0 else 0", rule=rule)
    sheet.let("Phi_op", "0.5 * (1 + alpha_z * (lambda_rel_op - 0.2) + lambda_rel_op**2)", rule=rule)
    sheet.let("chi_op_z", "1 / (Phi_op + sqrt(Phi_op**2 - lambda_rel_op**2)) if lambda_rel_op > 0.2 else 1", rule=rule)
    sheet.alias(lambda_rel_LT="lambda_rel_op")
    by_annex = table("general_curves").formula
    lateral_reduction(sheet, member, lateral_method(member) if by_annex == "as chosen" else by_annex, "chi_op_LT")
    sheet.let("eta_int", "gamma_M1 * (n_k / chi_op_z + m_k / chi_op_LT)", rule=rule)
    sheet.verify("eta", "gamma_M1 / (min(chi_op_z, chi_op_LT) * alpha_ult_k)", rule)
    sheet.show("M_cr", "eta_int")
    yield member.as_member(topics.LATERAL_TORSIONAL, sheet, True)
    yield from member.twisted(lambda: sheet)
