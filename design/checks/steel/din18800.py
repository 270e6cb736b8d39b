"""DIN 18800:1990. Stocky walls are checked elastic-plastic, slender ones elastically, the rest on effective widths."""

from collections.abc import Iterator
from functools import partial

from design.calc import Assumption, Finding, OutOfScope, Part, Sheet, Text
from design.checks.common import topics
from design.checks.steel import din_section, din_stability, din_walls
from design.checks.steel.linear import add_linear_check
from design.checks.steel.member import SteelMember
from design.checks.steel.shear import check_shear
from design.checks.steel.warping import check_warping

_EUROCODE_ONLY = Text(
    "DIN 18800 has neither the factor f nor the general method, so they are not used.",
    "DIN 18800 kennt weder den Beiwert f noch das allgemeine Verfahren; sie werden nicht angewendet.",
)


def check_din_18800(member: SteelMember) -> Iterator[Finding]:
    sheet, table = Sheet(member.sheet), member.table
    sheet.let("f_y_d", "f_y / gamma_M", "N/mm²", table.rule("plastic"), Part.STRENGTHS)
    sheet.let("tau_Rd", "f_y_d / sqrt(3)", "N/mm²", table.rule("shear"), Part.STRENGTHS)
    route, ratios = _route(sheet, member)
    yield from ratios
    if route == "ef":
        if member.profile.shape == "tube":
            raise OutOfScope(
                "section",
                f"{member.profile.name} may buckle as a shell, which is not covered; choose a thicker wall",
            )
        din_walls.effective_section(sheet, member)
    din_section.resistances(sheet, member, route)
    yield from check_shear(sheet, member)
    section = din_section.allotted(sheet, member) if route == "pl" else din_section.elastic(sheet, member)
    yield member.along(topics.CROSS_SECTION, section, *add_linear_check(member, section, "1"))
    sheared = any(map(member.acts, ("V_z", "V_y", "M_t")))
    if member.profile.shape != "tube" and member.buckles and (route == "ef" or (route == "el" and sheared)):
        plates = din_walls.plate_buckling(din_stability.buckling_factors(sheet, member), member)
        yield member.as_member(topics.PLATE_BUCKLING, plates, False)
    if member.buckles_as_member:
        yield member.as_member(topics.FLEXURAL, din_stability.flexural(sheet, member), False)
    if member.twisting:
        lateral, needs_moment = din_stability.lateral_torsional(sheet, member)
        yield member.as_member(topics.LATERAL_TORSIONAL, lateral, needs_moment)
        yield from member.twisted(partial(din_stability.by_critical_moment, sheet, member))
    if member.bar.buckling.factor_f or member.bar.buckling.general_method:
        yield Assumption(_EUROCODE_ONLY)
    yield from member.left_out()
    sheet.given("Class", 1 if route == "pl" else 3, part=Part.SECTION)
    yield from check_warping(sheet, member, lambda base: din_stability.under_all_forces(base, member))


def _route(sheet: Sheet, member: SteelMember) -> tuple[str, list[Finding]]:
    """The first of plastic, elastic and effective whose limits the walls meet, and the check that shows it."""
    if not (member.forces["N_d"].any() or member.acts("M_y") or member.acts("M_z")):
        return "pl", []
    for route, limits in (("pl", din_walls.plastic_limits), ("el", din_walls.elastic_limits)):
        ratios = member.govern(topics.LOCAL_BUCKLING, limits(sheet, member), member.for_walls(slender=route == "el"))
        if ratios.ok:
            return route, [ratios]
    return "ef", []
