"""EN 1993-1-1: the class of a cross-section, and after EN 1993-1-5 the effective section of class 4."""

from collections.abc import Iterator

import numpy as np

from design.calc import Finding, OutOfScope, Part, Sheet
from design.checks.common import topics
from design.checks.steel.member import SteelMember, peaks


def classify(sheet: Sheet, member: SteelMember) -> Iterator[Finding]:
    """Defines Class, and the area A_c that counts in compression.

    The class holds for the whole member, under its greatest compression N_m and moments M_m and M_z_m. u_1 to u_3 are
    the slenderness of its walls over the limits of classes 1 to 3.
    """
    rule = member.table.rule("classes")
    sheet.let("epsilon", "sqrt(235 * MPa / f_y)", "", rule, Part.SECTION)
    sheet.alias(A_c="A")
    if not (member.forces["N_d"].any() or member.acts("M_y") or member.acts("M_z")):
        sheet.given("Class", 1, part=Part.SECTION)
        return
    {"tube": _round_walls, "I": _walls_of_i, "box": _walls_of_box}[member.profile.shape](sheet, member)
    sheet.let("Class", "1 if u_1 <= 1 else 2 if u_2 <= 1 else 3", "", rule, Part.SECTION)
    walls, candidates = Sheet(sheet), member.for_walls(slender=np.max(sheet.value("u_2", peaks(member.forces))) > 1)
    walls.verify("eta", "u_3 if u_3 <= 1 else min(u_2, u_3)", rule)
    walls.show("b_t", "Class")
    if (found := member.govern(topics.LOCAL_BUCKLING, walls, candidates)).ok:
        yield found
        return
    if member.profile.shape == "tube":
        raise OutOfScope(
            "section",
            f"{member.profile.name} in {member.bar.material.name} is class 4 in {member.bar.member} (d/t is "
            f"{found.severity:.2f} times the limit of class 3), so it may buckle as a shell, which is not covered; "
            "choose a thicker wall",
        )
    sheet.let("Class", "1 if u_1 <= 1 else 2 if u_2 <= 1 else 3 if u_3 <= 1 else 4", "", rule, Part.SECTION)
    _effective_section(sheet, member)
    walls = Sheet(sheet)
    # Of class 4 the walls may be as slender as they like, unless the flange can buckle into the web.
    webs = "(h - 2 * t_f) * t_w" if member.profile.shape == "I" else "2 * (h - 2 * t_f) * t_w"
    walls.let("A_w", webs, "cm²", part=Part.SECTION)
    walls.verify(
        "eta", "(h - 2 * t_f) / t_w / (0.55 * E / f_y * sqrt(A_w / (b * t_f)))", member.table.rule("flange_induced")
    )
    walls.let("u", "min(u_2, u_3)")
    walls.show("b_t", "Class", "A_eff", "W_eff_y")
    yield member.govern(topics.LOCAL_BUCKLING, walls, candidates, by="u")


def _round_walls(sheet: Sheet, member: SteelMember) -> None:
    for symbol, formula in (
        ("u_1", "b_t / (50 * epsilon**2)"),
        ("u_2", "b_t / (70 * epsilon**2)"),
        ("u_3", "b_t / (90 * epsilon**2)"),
    ):
        sheet.let(symbol, formula, "", member.table.rule("classes"), Part.SECTION)


def _walls_of_i(sheet: Sheet, member: SteelMember) -> None:
    def let(symbol: str, formula: str, unit: str = "") -> None:
        sheet.let(symbol, formula, unit, member.table.rule("classes"), Part.SECTION)

    let("sigma_N", "abs(N_m) / A", "N/mm²")
    if member.acts("M_y"):
        let("alpha_w", "min(0.5 + abs(N_m) / (2 * c_w * t_w * f_y), 1)")
    else:
        let("alpha_w", "1 if N_m < 0 else 0.5")
    _web_limits(sheet, member)
    let("u_1", "max(b_t / b_t_lim_1, b_t_f / (9 * epsilon))")
    let("u_2", "max(b_t / b_t_lim_2, b_t_f / (10 * epsilon))")
    let("u_3", "max(b_t / b_t_lim_3, b_t_f / (14 * epsilon))")


def _walls_of_box(sheet: Sheet, member: SteelMember) -> None:
    """Each moment bends two walls and presses one of the others evenly. A wall that is mostly pressed counts as
    such."""

    def let(symbol: str, formula: str, unit: str = "") -> None:
        sheet.let(symbol, formula, unit, member.table.rule("classes"), Part.SECTION)

    _web_limits(sheet, member)
    if not member.acts("M_z"):
        let("sigma_N", "abs(N_m) / A", "N/mm²")
        if member.acts("M_y"):
            let("alpha_w", "min(0.5 + abs(N_m) / (4 * c_w * t_w * f_y), 1)")
        else:
            let("alpha_w", "1 if N_m < 0 else 0.5")
        let("u_1", "max(b_t / b_t_lim_1, b_t_f / (33 * epsilon))")
        let("u_2", "max(b_t / b_t_lim_2, b_t_f / (38 * epsilon))")
        let("u_3", "max(b_t / b_t_lim_3, b_t_f / (42 * epsilon))")
        return
    let("sigma_y", "abs(M_m) / W_el_y", "N/mm²")
    let("sigma_z", "abs(M_z_m) / W_el_z", "N/mm²")
    let("sigma_N", "abs(N_m) / A + sigma_z", "N/mm²")
    let(
        "alpha_w",
        "min(0.5 + (abs(N_m) / 2 + abs(M_z_m) / (b - t_w)) / (2 * c_w * t_w * f_y), 1) if sigma_y >= sigma_z else 1",
    )
    let("sigma_N_f", "abs(N_m) / A + sigma_y", "N/mm²")
    let("sigma_M_f", "abs(M_z_m) * c_f / (2 * I_z)", "N/mm²")
    let("psi_f", "(sigma_N_f - sigma_M_f) / (sigma_N_f + sigma_M_f) if sigma_N_f > 0 else -1")
    let(
        "alpha_f",
        "min(0.5 + (abs(N_m) / 2 + abs(M_m) / (h - t_f)) / (2 * c_f * t_f * f_y), 1) if sigma_z >= sigma_y else 1",
    )
    _limits(sheet, member, "b_t_f_lim", "f")
    let("u_1", "max(b_t / b_t_lim_1, b_t_f / b_t_f_lim_1)")
    let("u_2", "max(b_t / b_t_lim_2, b_t_f / b_t_f_lim_2)")
    let("u_3", "max(b_t / b_t_lim_3, b_t_f / b_t_f_lim_3)")


def _web_limits(sheet: Sheet, member: SteelMember) -> None:
    """From the even stress sigma_N and the compressed share alpha_w."""
    rule = member.table.rule("classes")
    sheet.let("sigma_M", "abs(M_m) * c_w / (2 * I_y)", "N/mm²", rule, Part.SECTION)
    sheet.let("psi_w", "(sigma_N - sigma_M) / (sigma_N + sigma_M) if sigma_N > 0 else -1", "", rule, Part.SECTION)
    _limits(sheet, member, "b_t_lim", "w")


def _limits(sheet: Sheet, member: SteelMember, symbol: str, a: str) -> None:
    """Of a wall that is held on both edges. `a` is its subscript."""
    for number, formula in (
        (1, f"396 * epsilon / (13 * alpha_{a} - 1) if alpha_{a} > 0.5 else 72 * epsilon"),
        (2, f"456 * epsilon / (13 * alpha_{a} - 1) if alpha_{a} > 0.5 else 83 * epsilon"),
        (3, f"42 * epsilon / (0.67 + 0.33 * psi_{a}) if psi_{a} > -1 else 124 * epsilon"),
    ):
        sheet.let(f"{symbol}_{number}", formula, "", member.table.rule("classes"), Part.SECTION)


def _effective_section(sheet: Sheet, member: SteelMember) -> None:
    """A_eff under compression alone, and W_eff under each moment alone, at the yield stress.

    A wall that is evenly pressed keeps the share rho of its width, and loses Delta_A.
    """

    def let(symbol: str, formula: str, unit: str = "") -> None:
        sheet.let(symbol, formula, unit, member.table.rule("effective_width"), Part.SECTION)

    let("A_c", "A if Class <= 3 else A_eff", "cm²")
    let("lambda_p_w", "b_t / (28.4 * epsilon * sqrt(4))")
    let("rho_w", "min((lambda_p_w - 0.22) / lambda_p_w**2, 1) if lambda_p_w > 0.673 else 1")
    let("Delta_A_w", "(1 - rho_w) * c_w * t_w", "cm²")
    if member.profile.shape == "box":
        let("lambda_p_f", "b_t_f / (28.4 * epsilon * sqrt(4))")
        let("rho_f", "min((lambda_p_f - 0.22) / lambda_p_f**2, 1) if lambda_p_f > 0.673 else 1")
        let("Delta_A_f", "(1 - rho_f) * c_f * t_f", "cm²")
        let("A_eff", "A - 2 * Delta_A_w - 2 * Delta_A_f", "cm²")
        let("t_B", "2 * t_w", "mm")
        _in_bending(sheet, member, "y", depth="h", pressed="f", bent="w", slenderness="b_t")
        _in_bending(sheet, member, "z", depth="b", pressed="w", bent="f", slenderness="b_t_f")
        return
    let("lambda_p_f", "b_t_f / (28.4 * epsilon * sqrt(0.43))")
    let("rho_f", "min((lambda_p_f - 0.188) / lambda_p_f**2, 1) if lambda_p_f > 0.748 else 1")
    let("Delta_A_f", "2 * (1 - rho_f) * c_f * t_f", "cm²")
    let("A_eff", "A - Delta_A_w - 2 * Delta_A_f", "cm²")
    sheet.alias(t_B="t_w")
    _in_bending(sheet, member, "y", depth="h", pressed="f", bent="w", slenderness="b_t")
    # About z, the two outstands on the pressed side lose the width c_z at their tips.
    let("psi_B_z", "1 - 2 * c_f / b")
    let("lambda_B_z", "b_t_f / (28.4 * epsilon * sqrt(0.57 - 0.21 * psi_B_z + 0.07 * psi_B_z**2))")
    let("c_z", "c_f * (1 - min((lambda_B_z - 0.188) / lambda_B_z**2, 1)) if lambda_B_z > 0.748 else 0", "mm")
    let("e_z", "c_z * t_f * (b - c_z) / (A - 2 * c_z * t_f)", "mm")
    let("I_eff_z", "I_z - 2 * c_z * t_f * ((b - c_z)**2 / 4 + c_z**2 / 12) - (A - 2 * c_z * t_f) * e_z**2", "cm⁴")
    let("W_eff_z", "I_eff_z / (b / 2 + e_z)", "cm³")


def _in_bending(
    sheet: Sheet, member: SteelMember, a: str, depth: str, pressed: str, bent: str, slenderness: str
) -> None:
    """About the axis `a`. The loss in the pressed wall shifts the neutral axis by s, which gives the bent walls their
    stress ratio. Of their pressed part c_c, they lose the width c_B at the height z_B. The centroid then shifts by
    e."""

    def let(symbol: str, formula: str, unit: str = "") -> None:
        sheet.let(symbol, formula, unit, member.table.rule("effective_width"), Part.SECTION)

    let(f"s_{a}", f"Delta_A_{pressed} * ({depth} - t_f) / 2 / (A - Delta_A_{pressed})", "mm")
    let(f"c_c_{a}", f"c_{bent} / 2 + s_{a}", "mm")
    let(f"psi_B_{a}", f"1 - c_{bent} / c_c_{a}")
    let(f"lambda_B_{a}", f"{slenderness} / (28.4 * epsilon * sqrt(7.81 - 6.29 * psi_B_{a} + 9.78 * psi_B_{a}**2))")
    let(
        f"rho_B_{a}",
        f"(lambda_B_{a} - 0.055 * (3 + psi_B_{a})) / lambda_B_{a}**2"
        f" if lambda_B_{a} > 0.5 + sqrt(0.085 - 0.055 * psi_B_{a}) else 1",
    )
    let(f"c_B_{a}", f"(1 - rho_B_{a}) * c_c_{a}", "mm")
    let(f"z_B_{a}", f"c_{bent} / 2 - 0.4 * rho_B_{a} * c_c_{a} - c_B_{a} / 2", "mm")
    let(f"A_B_{a}", f"A - Delta_A_{pressed} - c_B_{a} * t_B", "cm²")
    let(f"e_{a}", f"(Delta_A_{pressed} * ({depth} - t_f) / 2 + c_B_{a} * t_B * z_B_{a}) / A_B_{a}", "mm")
    let(
        f"I_eff_{a}",
        f"I_{a} - Delta_A_{pressed} * ({depth} - t_f)**2 / 4 - c_B_{a} * t_B * (z_B_{a}**2 + c_B_{a}**2 / 12)"
        f" - A_B_{a} * e_{a}**2",
        "cm⁴",
    )
    let(f"W_eff_{a}", f"I_eff_{a} / ({depth} / 2 + e_{a})", "cm³")
