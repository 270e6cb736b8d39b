"""The critical forces and moment, and the buckling curves, as both steel standards have them."""

from design.calc import Part, Sheet
from design.checks.steel.member import SteelMember
from design.demand import EIGENVALUE


def critical_forces(sheet: Sheet, member: SteelMember, lateral: bool = False) -> None:
    """N_cr_y and N_cr_z; the second is the lower of flexural and torsional buckling. `lateral` takes an entered
    fork spacing for z, as the checks for lateral-torsional buckling do."""
    rule, forks = member.table.rule("critical_force"), member.stability.fork_spacing(member.index)
    for axis in "yz":
        sheet.expect(f"l_ef_{axis}", "m", part=Part.WORKING)
        sheet.let(f"N_cr_{axis}", f"pi**2 * E * I_{axis} / l_ef_{axis}**2", "kN", rule)
    if member.profile.shape == "I" and forks:
        sheet.given("l_ef_lt", forks, "m")
        if member.solved_in_space:
            sheet.let("l_T", "l_ef_lt", "m")
        elif lateral and member.bar.buckling.l_ef_lt:
            sheet.let("N_cr_F", "pi**2 * E * I_z / l_ef_lt**2", "kN", rule)
            sheet.let("l_T", "l_ef_lt", "m")
        else:
            sheet.let("N_cr_F", "pi**2 * E * I_z / l_ef_z**2", "kN", rule)
            sheet.let("l_T", "max(l_ef_lt, l_ef_z)", "m")
        sheet.let("N_cr_T", "(G * I_t + pi**2 * E * I_w / l_T**2) * A / (I_y + I_z)", "kN", rule)
        sheet.let("N_cr_z", "N_cr_T" if member.solved_in_space else "min(N_cr_F, N_cr_T)", "kN")


def flexural_reduction(sheet: Sheet, member: SteelMember, symbol: str) -> None:
    """`symbol`_y and `symbol`_z from the European buckling curves. The alias A_c is the area that counts."""
    curves = member.curves
    rolled = member.profile.shape == "I" and not member.profile.welded and curves[0] != curves[1]
    choice, rule = member.table.rule("curve", "rolled" if rolled else ""), member.table.rule("reduction")
    for a, curve in zip("yz", curves, strict=True):
        sheet.given(f"alpha_{a}", member.table.number("imperfection", curve), rule=choice)
        sheet.print_as(**{f"alpha_{a}": f"alpha_{a}_{curve}"})
        if a == "z" and "N_cr_T" in sheet:
            sheet.let("lambda_rel_z", "sqrt(A_c * f_y / N_cr_z)", rule=rule)
        else:
            # A bar that is held all along has no effective length.
            sheet.let(f"lambda_rel_{a}", f"sqrt(A_c * f_y / N_cr_{a}) if l_ef_{a} > 0 else 0", rule=rule)
        sheet.let(f"Phi_{a}", f"0.5 * (1 + alpha_{a} * (lambda_rel_{a} - 0.2) + lambda_rel_{a}**2)")
        sheet.let(
            f"{symbol}_{a}",
            f"1 / (Phi_{a} + sqrt(Phi_{a}**2 - lambda_rel_{a}**2)) if lambda_rel_{a} > 0.2 else 1",
            rule=rule,
        )


def critical_moment(sheet: Sheet, member: SteelMember) -> None:
    if not member.entered_moment:
        sheet.expect("M_cr", "kNm", EIGENVALUE, Part.WORKING)
        return
    rule = member.table.rule("M_cr")
    sheet.given("l_ef_lt", member.stability.fork_spacing(member.index), "m")
    sheet.given("zeta", member.bar.buckling.zeta or 1)
    sheet.given("z_p", -member.bar.adverse_height(member.demand.structure.lifts), "cm")
    sheet.optional("z_p")
    sheet.let("N_z", "pi**2 * E * I_z / l_ef_lt**2", "kN", rule)
    sheet.let("c", "sqrt((I_w + 0.039 * l_ef_lt**2 * I_t) / I_z)", "cm", rule)
    sheet.let("M_cr", "zeta * N_z * (sqrt(c**2 + 0.25 * z_p**2) + 0.5 * z_p)", "kNm", rule)
