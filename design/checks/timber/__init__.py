"""Timber members."""

from design.checks.timber.apex import check_apex
from design.checks.timber.birdsmouth import check_birdsmouths
from design.checks.timber.creep import has_creep_rule, permanent_force
from design.checks.timber.cross_section import check_cross_section
from design.checks.timber.cut_edge import check_cut_edge
from design.checks.timber.member import TimberMember, base_sheet
from design.checks.timber.shear import check_shear
from design.checks.timber.stability import add_k_crit, check_stability
from design.checks.timber.step_joint import check_step_joints, joint_eccentricity
from design.checks.timber.supports import check_sill, check_supports

__all__ = [
    "TimberMember",
    "add_k_crit",
    "base_sheet",
    "check_apex",
    "check_birdsmouths",
    "check_cross_section",
    "check_cut_edge",
    "check_shear",
    "check_sill",
    "check_stability",
    "check_step_joints",
    "check_supports",
    "has_creep_rule",
    "joint_eccentricity",
    "permanent_force",
]
