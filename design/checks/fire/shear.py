"""Shear in fire."""

from collections.abc import Iterator

from design.calc import Check, Finding, NotChecked, Part, Sheet, Text
from design.checks.common import topics
from design.checks.fire.member import BurningMember
from design.checks.timber import check_shear
from design.demand import finished

_SHEAR_WAIVED = Text(
    "in fire it may be ignored in rectangles and rounds, though deep beams can fail in shear first",
    "darf im Brandfall bei Rechteck und Kreis entfallen, obwohl hohe Träger zuerst auf Schub versagen können",
)


def check_shear_in_fire(member: BurningMember) -> Iterator[Finding]:
    table, name = member.context.rules.fire, member.bar.member
    solid = member.bar.section.shape in ("rectangle", "round")
    for found in finished(check_shear(member)):
        if not solid or not isinstance(found, Check) or found.topic is topics.TORSION:
            yield found
        elif "shear" not in table:
            yield NotChecked(topics.SHEAR, name, _SHEAR_WAIVED)
        elif member.cold_shear is None or member.demand.structure.supports_in_fire is not None:
            # The rule scales the cold utilisation, which says nothing once supports are lost.
            yield found
        else:
            sheet = Sheet(member.sheet)
            sheet.given("alpha_Q", member.cold_shear)
            sheet.given("A_0", member.cold.section.A, "cm²", part=Part.SECTION)
            sheet.given("V_d", found.values["V_d"], "kN", part=Part.FORCES)
            sheet.show("V_d")
            sheet.verify("eta", "alpha_Q * A_0 / (1.5 * A_r)", table.rule("shear"))
            yield Check(topics.SHEAR, name, "fire", found.loading, sheet.record())
