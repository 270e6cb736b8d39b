"""What is checked: bars with their materials and restraints, details, and the ground."""

from design.structure.cuts import as_if_uncut
from design.structure.details import Bearing, Notch, Rods, Sill, Vibration, can_be_seated
from design.structure.embedment import Embedment, Foundation
from design.structure.exposure import SIDES, Exposure, Insulation, Protection, Side
from design.structure.materials import GRAVITY, STRENGTHS, TIMBER_FAMILIES, Family, Material, Steel, Timber, weight_of
from design.structure.structure import Bar, BucklingChoices, EdgeRestraint, StepJoint, Structure, rigidities
from design.structure.switching import switched_from_joint_to_joint
from design.structure.taper import Corner, CutEdge, Taper, corner
from design.structure.topology import STRAIGHT, Line, Span, Topology

__all__ = [
    "GRAVITY",
    "SIDES",
    "STRAIGHT",
    "STRENGTHS",
    "TIMBER_FAMILIES",
    "Bar",
    "Bearing",
    "BucklingChoices",
    "Corner",
    "CutEdge",
    "EdgeRestraint",
    "Embedment",
    "Exposure",
    "Family",
    "Foundation",
    "Insulation",
    "Line",
    "Material",
    "Notch",
    "Protection",
    "Rods",
    "Side",
    "Sill",
    "Span",
    "Steel",
    "StepJoint",
    "Structure",
    "Taper",
    "Timber",
    "Topology",
    "Vibration",
    "as_if_uncut",
    "can_be_seated",
    "corner",
    "rigidities",
    "switched_from_joint_to_joint",
    "weight_of",
]
