"""EN 1993-1-2: which checks a steel member gets in fire."""

from collections.abc import Iterator

from design.calc import Finding, NotChecked, Part, Sheet, Text
from design.checks.common import Member, topics
from design.checks.fire.hot_member import HotMember, ShelteredMember
from design.checks.fire.softening import check_softening
from design.checks.fire.steel_section import classify, interaction, resistances, shear_ratios
from design.checks.fire.steel_stability import buckling_resistances, member_interaction
from design.checks.steel import check_en_1993

_OPEN_TORSION = Text(
    "torsion of open sections is not covered in fire", "Torsion offener Profile ist im Brandfall nicht erfasst"
)
_SHEAR_BUCKLING = Text(
    "in fire a wall is slender enough to buckle in shear, which is not covered",
    "im Brandfall ist eine Wandung schubbeulgefährdet; der Nachweis ist nicht enthalten",
)
_SHELL = Text(
    "in fire the wall is thin enough to buckle as a shell, which is not covered",
    "im Brandfall ist die Wandung als Schale beulgefährdet; der Nachweis ist nicht enthalten",
)


def check_steel_in_fire(member: Member) -> Iterator[Finding]:
    """Any other member has been listed as not checked."""
    if isinstance(member, HotMember):
        yield from _check_hot(member)
    elif isinstance(member, ShelteredMember):
        yield from check_en_1993(member)


def _check_hot(member: HotMember) -> Iterator[Finding]:
    sheet = Sheet(member.sheet)
    classify(sheet, member)
    resistances(sheet, member)
    shear_ratios(sheet, member)
    yield from _left_out(sheet, member)
    if member.acts("V_z") or member.acts("V_y") or (member.acts("M_t") and member.profile.shape != "I"):
        shear = Sheet(sheet)
        shear.let("V_d", "V_z_d" if member.acts("V_z") else "V_y_d", "kN", part=Part.FORCES)
        shear.show("V_d")
        for a in "zy":
            shear.verify(f"eta_{a}", f"v_{a}", member.table.rule("fire_bending"))
        yield member.along(topics.SHEAR, shear, "V_z", "V_y", "M_t")
    yield member.along(topics.CROSS_SECTION, interaction(sheet, member), "N", "M_y", "M_z", "V_z", "V_y", "M_t")
    yield from check_softening(sheet, member)
    buckling_resistances(sheet, member)
    if member.pressed or (member.twisting and member.forces["M_z_d"].any()):
        yield member.as_member(topics.FLEXURAL, member_interaction(sheet, member), member.twisting)
    if member.twisting:
        lateral = Sheet(sheet)
        lateral.verify("eta", "abs(M_y_d) / M_b_Rd", member.table.rule("fire_lateral"))
        yield member.as_member(topics.LATERAL_TORSIONAL, lateral, True)


def _left_out(sheet: Sheet, member: HotMember) -> Iterator[Finding]:
    profile, name, epsilon = member.profile, member.bar.member, sheet.value("epsilon")
    twisted = member.acts("M_t")
    if profile.shape == "tube":
        stressed = member.pressed or twisted or member.acts("M_y") or member.acts("M_z")
        if stressed and profile.h / profile.t_w > 90 * sheet.value("epsilon_20") ** 2:
            yield NotChecked(topics.PLATE_BUCKLING, name, _SHELL)
        return
    if profile.shape == "I" and twisted:
        yield NotChecked(topics.TORSION, name, _OPEN_TORSION)
    box = profile.shape == "box"
    webs = (profile.h - 2 * profile.t_f) * (member.acts("V_z") or (box and twisted))
    flanges = (profile.b - 2 * profile.t_w) * (box and (member.acts("V_y") or twisted))
    if max(webs, flanges) / profile.t_w > 72 * epsilon / 1.2:
        yield NotChecked(topics.PLATE_BUCKLING, name, _SHEAR_BUCKLING)
