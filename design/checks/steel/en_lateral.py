"""EN 1993-1-1: the resistance to lateral-torsional buckling."""

from collections.abc import Iterator

from design.calc import MECHANICS, Assumption, Finding, Part, Rule, Sheet, Text
from design.checks.steel.buckling import critical_moment
from design.checks.steel.member import SteelMember
from design.structure.sections import Profile

_C_1 = Rule(
    Text("Critical moment over that under a uniform moment", "Kippmoment im Verhältnis zu dem unter konstantem Moment"),
    "",
    MECHANICS,
)
_NO_F = Text(
    "{member} does without the factor f, which needs the rolled curves and a span between two forks.",
    "{member} ist ohne den Beiwert f nachgewiesen; er setzt die Linien für gewalzte Profile und ein Feld zwischen zwei "
    "Gabeln voraus.",
)


def lateral_method(member: SteelMember) -> str:
    """The curves for rolled sections hold for I-sections alone."""
    choices = member.bar.buckling
    if member.profile.shape != "I":
        return "general"
    if choices.lateral_torsional in ("general", "rolled"):
        return choices.lateral_torsional
    return "rolled" if choices.factor_f else member.table("lateral_method").formula


def _curve(profile: Profile, method: str) -> str:
    if profile.shape != "I":
        return "d"
    curves = "cd" if profile.welded else "ab" if method == "general" else "bc"
    return curves[profile.h / profile.b > 2]


def lateral_reduction(sheet: Sheet, member: SteelMember, method: str, symbol: str = "chi_LT") -> None:
    """From the slenderness lambda_rel_LT."""
    profile, rule = member.profile, member.table.rule(method)
    curve = max(_curve(one, method) for one in member.profiles)
    sheet.given("alpha_LT", member.table.number("imperfection", curve), rule=rule)
    if method == "rolled":
        sheet.let("Phi_LT", "0.5 * (1 + alpha_LT * (lambda_rel_LT - 0.4) + 0.75 * lambda_rel_LT**2)", rule=rule)
        sheet.let(
            symbol,
            "min(1 / (Phi_LT + sqrt(Phi_LT**2 - 0.75 * lambda_rel_LT**2)), 1 / lambda_rel_LT**2)"
            " if lambda_rel_LT > 0.4 else 1",
            rule=rule,
        )
        return
    sheet.let("Phi_LT", "0.5 * (1 + alpha_LT * (lambda_rel_LT - 0.2) + lambda_rel_LT**2)", rule=rule)
    if profile.shape == "I":
        sheet.let(symbol, "1 / (Phi_LT + sqrt(Phi_LT**2 - lambda_rel_LT**2)) if lambda_rel_LT > 0.2 else 1", rule=rule)
    else:
        sheet.let(symbol, "1 / (Phi_LT + sqrt(Phi_LT**2 - lambda_rel_LT**2)) if lambda_rel_LT > 0.4 else 1", rule=rule)


def lateral_resistance(sheet: Sheet, member: SteelMember) -> None:
    """M_b_Rd, and the alias chi_m for the reduction that counts. A stocky beam needs only its section checked."""
    if not member.twisting:
        return
    table, method = member.table, lateral_method(member)
    critical_moment(sheet, member)
    sheet.let("lambda_rel_LT", "sqrt(W_y * f_y / M_cr)", rule=table.rule(method))
    lateral_reduction(sheet, member, method)
    sheet.alias(chi_m="chi_LT")
    if _takes_factor_f(member):
        rule = table.rule("factor_f")
        sheet.expect("C_1", rule=_C_1, part=Part.WORKING)
        sheet.let("k_c", "1 / sqrt(C_1)", rule=rule)
        sheet.let("f", "min(1 - 0.5 * (1 - k_c) * (1 - 2 * (lambda_rel_LT - 0.8)**2), 1)", rule=rule)
        sheet.let("chi_LT_mod", "min(chi_LT / f, 1, 1 / lambda_rel_LT**2)", rule=rule)
        sheet.alias(chi_m="chi_LT_mod")
    sheet.let(
        "M_b_Rd",
        "chi_m * W_y * f_y / gamma_M1 if lambda_rel_LT > 0.4 else W_y * f_y / gamma_M0",
        "kNm",
        table.rule("lateral"),
    )


def remarks_on_choices(member: SteelMember) -> Iterator[Finding]:
    if member.twisting and member.bar.buckling.factor_f and not _takes_factor_f(member):
        yield Assumption(_NO_F(member=member.bar.member))


def _takes_factor_f(member: SteelMember) -> bool:
    sideways = member.demand.sideways
    between_forks = sideways.plain[member.index] and not (member.subdivided or sideways.fields.overhangs[member.index])
    return member.bar.buckling.factor_f and lateral_method(member) == "rolled" and between_forks
