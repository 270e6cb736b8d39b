"""Axial force with biaxial bending, on the full and on a notched section."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

import numpy as np

from design.calc import Check, Part, RuleTable, Sheet, shared
from design.checks.common import topics
from design.checks.timber.member import TimberMember
from design.demand import Search


def check_cross_section(member: TimberMember) -> Iterator[Search]:
    sheet = shared(_full_section, member.sheet, member.table, member.biaxial, member.demand.situation == "fire")
    search = member.search_along(topics.CROSS_SECTION, sheet, member.demand.forces(member.index, "N", "M_y", "M_z"))
    search.then = partial(_with_its_clause, table=member.table)
    yield search


def _full_section(base: Sheet, table: RuleTable, biaxial: bool, in_fire: bool) -> Sheet:
    sheet = interaction(base, table, "bending", biaxial)
    if in_fire:
        sheet.show("A_r")
    return sheet


def _with_its_clause(check: Check, table: RuleTable) -> Check:
    """One formula serves bending with either axial force. The forces that govern tell which rule it was."""
    axial, bent = check.values["N_d"], check.values["M_y_d"] or check.values.get("M_z_d")
    key = "compression_bending" if axial < 0 else "bending" if not axial else "tension_bending" if bent else "tension"
    return replace(check, record=check.record.citing(table.rule(key), table.rule("bending")))


def interaction(base: Sheet, table: RuleTable, key: str, biaxial: bool, strength: str = "") -> Sheet:
    """One of the two axial stresses is always zero. `strength` is a formula that takes the place of f_m_y_d."""
    sheet = Sheet(base)
    if strength:
        sheet.let("f_m_y_red", strength, "N/mm²", table.rule(key))
    sheet.alias(f_my="f_m_y_red" if strength else "f_m_y_d")
    sheet.verify(
        "eta_y" if biaxial else "eta",
        "sigma_t_0_d / f_t_0_d + (sigma_c_0_d / f_c_0_d)**2 + sigma_m_y_d / f_my + k_red * sigma_m_z_d / f_m_z_d",
        table.rule(key),
    )
    sheet.show("N_d", "M_y_d")
    if biaxial:
        sheet.verify(
            "eta_z",
            "sigma_t_0_d / f_t_0_d + (sigma_c_0_d / f_c_0_d)**2 + k_red * sigma_m_y_d / f_my + sigma_m_z_d / f_m_z_d",
            table.rule(key),
        )
        sheet.show("M_z_d")
    sheet.verify("eta_c", "sigma_c_0_d / f_c_0_d", table.rule("compression"))
    return sheet


def net_sheet(member: TimberMember, depth: float, both_sides: bool = False) -> Sheet:
    """What a notch of that depth leaves of a rectangle.

    The moment M_0_d about the full section's axis gains that of the axial force about the net one.
    """
    sheet = Sheet(member.sheet)
    sheet.given("t_v", depth, "cm", part=Part.SECTION)
    for symbol, formula, unit in (
        ("h_n", "h - 2 * t_v" if both_sides else "h - t_v", "cm"),
        ("A", "b * h_n", "cm²"),
        ("W_y", "b * h_n**2 / 6", "cm³"),
        ("W_z", "h_n * b**2 / 6", "cm³"),
    ):
        sheet.let(symbol, formula, unit, part=Part.SECTION)
    sheet.expect("M_0_d", "kNm")
    sheet.optional("M_0_d")
    sheet.let("M_y_d", "abs(M_0_d) + abs(N_d) * t_v / 2", "kNm", part=Part.FORCES)
    return sheet


def check_net_section(member: TimberMember, net: Sheet, x: float) -> Check:
    """Under the forces at a distance x along the bar."""
    names = {"N_d": "N", "M_0_d": "M_y", "M_z_d": "M_z"}
    unit = {name: member.demand.curves(force).at(np.array(member.index), np.array(x)) for name, force in names.items()}
    sheet = interaction(net, member.table, "bending", member.acts("M_z"))
    return _with_its_clause(member.govern_at(topics.NET_SECTION, sheet, unit), member.table)
