"""The exact bar of first order, and the refined bar for everything else."""

from fem.elements import basis
from fem.elements.bar_loads import line_intensity, on_simple_supports
from fem.elements.curved import about_axis
from fem.elements.fields import DEFLECTIONS, FORCES, ExactFields, Fields
from fem.elements.geometric import Forces, Geometric, work_matrix
from fem.elements.levers import in_levers
from fem.elements.matrices import ALL, Matrix, block_diagonal, gather, rows, transposed
from fem.elements.mesh import Mesh
from fem.elements.mesh_fields import MeshFields, imposed_loads, inner_loads
from fem.elements.refinement import (
    bending_stiffness,
    cut_at,
    graded,
    parts_for,
    parts_on_bed,
    sheeting_wave,
    warping_wave,
)
from fem.elements.restrained import at_places
from fem.elements.twisting import TwistField
from fem.elements.unknowns import Unknowns
from fem.elements.varying import deformations_by_integration, deformations_of_springs, imposed_deformations

__all__ = [
    "ALL",
    "DEFLECTIONS",
    "FORCES",
    "ExactFields",
    "Fields",
    "Forces",
    "Geometric",
    "Matrix",
    "Mesh",
    "MeshFields",
    "TwistField",
    "Unknowns",
    "about_axis",
    "at_places",
    "basis",
    "bending_stiffness",
    "block_diagonal",
    "cut_at",
    "deformations_by_integration",
    "deformations_of_springs",
    "gather",
    "graded",
    "imposed_deformations",
    "imposed_loads",
    "in_levers",
    "inner_loads",
    "line_intensity",
    "on_simple_supports",
    "parts_for",
    "parts_on_bed",
    "rows",
    "sheeting_wave",
    "transposed",
    "warping_wave",
    "work_matrix",
]
