"""Which built-in check applies to what. The order is that of the results."""

from design.calc import ULTIMATE, Situation
from design.checks.fire import check_shear_in_fire, check_steel_in_fire
from design.checks.ground import check_ground, check_head_displacement, check_spring_reaction
from design.checks.serviceability import (
    check_displacements,
    check_elastic_deflections,
    check_timber_deflections,
    check_vibration,
)
from design.checks.steel import check_din_18800, check_en_1993, check_solid_steel
from design.checks.system import check_bearing_pressure, check_lift_off, check_system_stability, report_bracing_forces
from design.checks.timber import (
    check_apex,
    check_birdsmouths,
    check_cross_section,
    check_cut_edge,
    check_shear,
    check_sill,
    check_stability,
    check_step_joints,
    check_supports,
)
from design.rules import MemberCheck, Registered, StructureCheck

_SOLID = ("rectangle", "round", "polygon")
_PROFILES = ("I", "box", "tube")
_SERVICE: tuple[Situation, ...] = ("serviceability",)
_FIRE: tuple[Situation, ...] = ("fire",)

EN_1993_CHECKS = (
    MemberCheck(check_en_1993, "steel", _PROFILES),
    MemberCheck(check_steel_in_fire, "steel", ("I", "box", "tube"), _FIRE),
)
DIN_18800_CHECKS = (MemberCheck(check_din_18800, "steel", _PROFILES),)


def registered(steel: tuple[MemberCheck, ...]) -> tuple[Registered, ...]:
    """Every built-in check, with those of one steel standard."""
    return (
        StructureCheck(check_ground),
        MemberCheck(check_cross_section, "timber", _SOLID, (*ULTIMATE, "fire")),
        MemberCheck(check_cut_edge, "timber", ("rectangle",), covers=False),
        MemberCheck(check_apex, "timber", ("rectangle",), covers=False),
        MemberCheck(check_shear, "timber", _SOLID),
        MemberCheck(check_stability, "timber", _SOLID, (*ULTIMATE, "fire")),
        MemberCheck(check_supports, "timber", _SOLID),
        MemberCheck(check_birdsmouths, "timber", ("rectangle",), covers=False),
        MemberCheck(check_shear_in_fire, "timber", _SOLID, _FIRE),
        *steel,
        MemberCheck(check_solid_steel, "steel", ("rectangle", "round")),
        MemberCheck(report_bracing_forces, covers=False),
        StructureCheck(check_system_stability, (*ULTIMATE, "fire")),
        StructureCheck(check_sill),
        StructureCheck(check_bearing_pressure),
        StructureCheck(check_lift_off),
        StructureCheck(check_step_joints),
        StructureCheck(check_spring_reaction),
        MemberCheck(check_timber_deflections, "timber", _SOLID, _SERVICE),
        MemberCheck(check_elastic_deflections, situations=_SERVICE, covers=False),
        StructureCheck(check_displacements, _SERVICE),
        StructureCheck(check_vibration, _SERVICE),
        StructureCheck(check_head_displacement, _SERVICE),
    )
