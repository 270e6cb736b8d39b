"""Steel members."""

from design.checks.steel.buckling import critical_forces, critical_moment
from design.checks.steel.diagrams import moments_along
from design.checks.steel.din18800 import check_din_18800
from design.checks.steel.en1993 import check_en_1993
from design.checks.steel.member import SteelMember
from design.checks.steel.solid import check_solid_steel

__all__ = [
    "SteelMember",
    "check_din_18800",
    "check_en_1993",
    "check_solid_steel",
    "critical_forces",
    "critical_moment",
    "moments_along",
]
