"""Solved structures under their combinations, and the one search for what governs a check."""

from design.demand.added import IMPERFECTION, STEADY_LOADS, Added
from design.demand.candidates import Candidates, Inputs
from design.demand.critical import Critical, Flexural, in_proportion
from design.demand.demand import FORCES, Demand, States, combined, constant, forces_of, signed_peak
from design.demand.eccentricity import with_eccentricities
from design.demand.embedded import (
    FOUNDATION,
    GROUND_NODE,
    HEAD,
    MAST,
    TOE,
    SpringReaction,
    after_eab,
    largest_moment,
    on_springs,
    springs_under,
    with_reaction,
)
from design.demand.loading import pattern_of
from design.demand.local import with_local_section
from design.demand.mast import GroundLoads, SolvedMast
from design.demand.memory import refuse_too_large
from design.demand.origins import EIGENVALUE
from design.demand.parts import for_one_part
from design.demand.reactions import Bounds, action_bounds, design_bounds, unit_reactions
from design.demand.screening import Screening
from design.demand.search import Search, finished, govern
from design.demand.stability import Needs, Stability, critical_of
from design.demand.steadying import DRIVE_TO_TIP, HARMLESS, act_together, is_flat, sways
from design.demand.torsion import Torsion, warping_torsion

__all__ = [
    "DRIVE_TO_TIP",
    "EIGENVALUE",
    "FORCES",
    "FOUNDATION",
    "GROUND_NODE",
    "HARMLESS",
    "HEAD",
    "IMPERFECTION",
    "MAST",
    "STEADY_LOADS",
    "TOE",
    "Added",
    "Bounds",
    "Candidates",
    "Critical",
    "Demand",
    "Flexural",
    "GroundLoads",
    "Inputs",
    "Needs",
    "Screening",
    "Search",
    "SolvedMast",
    "SpringReaction",
    "Stability",
    "States",
    "Torsion",
    "act_together",
    "action_bounds",
    "after_eab",
    "combined",
    "constant",
    "critical_of",
    "design_bounds",
    "finished",
    "for_one_part",
    "forces_of",
    "govern",
    "in_proportion",
    "is_flat",
    "largest_moment",
    "on_springs",
    "pattern_of",
    "refuse_too_large",
    "signed_peak",
    "springs_under",
    "sways",
    "unit_reactions",
    "warping_torsion",
    "with_eccentricities",
    "with_local_section",
    "with_reaction",
]
