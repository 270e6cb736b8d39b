"""The check for shear, with the torsion of tubes, as both steel standards have it."""

import math
from collections.abc import Iterator

from design.calc import Finding, NotChecked, Part, Sheet, Text
from design.checks.common import topics
from design.checks.steel.member import SteelMember

_THIN_IN_TORSION = Text(
    "the wall is thin enough to buckle under torsion", "die Wandung ist unter Torsion beulgefährdet"
)


def check_shear(base: Sheet, member: SteelMember) -> Iterator[Finding]:
    """`base` defines V_y_Rd, V_z_Rd and tau_Rd. It gains v_y and v_z, which include the torsion of a tube."""
    shape, rule = member.profile.shape, member.table.rule("shear")
    twisted = member.acts("M_t") and shape != "I"
    if shape == "tube":
        base.let("v_z", "sqrt(V_y_d**2 + V_z_d**2) / V_z_Rd + abs(M_t_d) / (W_t * tau_Rd)", rule=rule)
        base.let("v_y", "0")
    else:
        for a in "yz":
            if twisted:
                with_torsion = f"abs(V_{a}_d) / V_{a}_Rd + abs(M_t_d) / (W_t * tau_Rd)"
                base.let(f"v_{a}", with_torsion, rule=member.table.rule("torsion"))
            else:
                base.let(f"v_{a}", f"abs(V_{a}_d) / V_{a}_Rd", rule=rule)
    base.optional("v_y", "v_z")
    if twisted or member.acts("V_z") or member.acts("V_y"):
        sheet = Sheet(base)
        sheet.let("V_d", "V_z_d" if member.acts("V_z") else "V_y_d", "kN", part=Part.FORCES)
        sheet.show("V_d")
        sheet.verify("eta_z", "v_z", rule)
        sheet.verify("eta_y", "v_y", rule)
        yield member.along(topics.SHEAR, sheet, "V_z", "V_y", "M_t")
    if twisted and _thin_in_shear(member):
        yield NotChecked(topics.PLATE_BUCKLING, member.bar.member, _THIN_IN_TORSION)


def _thin_in_shear(member: SteelMember) -> bool:
    """By the limits of EN 1993-1-1: 72 ε / η for a flat wall, and that of class 3 for a round one."""
    profile, epsilon = member.profile, math.sqrt(235e3 / member.sheet.value("f_y"))
    limit = 90 * epsilon**2 if profile.shape == "tube" else 60 * epsilon
    return max(profile.b, profile.h) / profile.t_w > limit
