"""EN 1993-1-1: which checks a member gets."""

from collections.abc import Iterator

from design.calc import Finding, NotChecked, Sheet, Text
from design.checks.common import topics
from design.checks.steel.en_classes import classify
from design.checks.steel.en_general import check_general_method, takes_general_method
from design.checks.steel.en_lateral import lateral_resistance, remarks_on_choices
from design.checks.steel.en_section import section_interaction, section_resistances
from design.checks.steel.en_stability import flexural_resistances, member_interaction
from design.checks.steel.linear import add_linear_check
from design.checks.steel.member import SteelMember
from design.checks.steel.shear import check_shear
from design.checks.steel.warping import check_warping

_SHEAR_BUCKLING = Text(
    "the web is slender enough to buckle in shear, which EN 1993-1-5 covers",
    "der Steg ist schubbeulgefährdet; der Nachweis nach EN 1993-1-5 ist nicht enthalten",
)


def check_en_1993(member: SteelMember) -> Iterator[Finding]:
    sheet = Sheet(member.sheet)
    yield from classify(sheet, member)
    section_resistances(sheet, member)
    yield from check_shear(sheet, member)
    if _may_buckle_in_shear(member, float(sheet.value("epsilon"))):
        yield NotChecked(topics.PLATE_BUCKLING, member.bar.member, _SHEAR_BUCKLING)
    section = section_interaction(sheet, member)
    yield member.along(topics.CROSS_SECTION, section, *add_linear_check(member, section, "gamma_M1 / gamma_M0"))
    flexural_resistances(sheet, member)
    lateral_resistance(sheet, member)
    yield from _stability(sheet, member)
    yield from remarks_on_choices(member)
    yield from member.left_out()
    yield from check_warping(sheet, member, lambda base: member_interaction(base, member))


def _may_buckle_in_shear(member: SteelMember, epsilon: float) -> bool:
    """Under V_y, the top and the bottom of a box are its webs."""
    profile = member.profile
    depths = {"I": {"V_z": profile.h}, "box": {"V_z": profile.h, "V_y": profile.b}, "tube": {}}[profile.shape]
    return any(
        (depth - 2 * profile.t_f) / profile.t_w > 72 * epsilon / 1.2 and member.acts(force)
        for force, depth in depths.items()
    )


def _stability(sheet: Sheet, member: SteelMember) -> Iterator[Finding]:
    if member.stability.repeats(member.index):
        return
    if takes_general_method(member):
        yield from check_general_method(sheet, member)
        return
    if member.solved_in_space:
        if member.buckles_as_member:
            twisted = Sheet(sheet)
            twisted.verify("eta", "abs(N_d) * gamma_M1 / (chi_z * A_c * f_y)", member.table.rule("compression"))
            yield member.as_member(topics.FLEXURAL, twisted, False)
    elif member.pressed or (member.twisting and member.acts("M_z")):
        yield member.as_member(topics.FLEXURAL, member_interaction(sheet, member), member.twisting)
    if member.twisting:
        lateral = Sheet(sheet)
        lateral.verify("eta", "abs(M_y_d) / M_b_Rd", member.table.rule("lateral"))
        lateral.show("chi_LT")
        yield member.as_member(topics.LATERAL_TORSIONAL, lateral, True)
        yield from member.twisted(lambda: member_interaction(sheet, member))
