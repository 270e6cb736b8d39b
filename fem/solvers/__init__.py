"""First and second order, beds, buckling and vibration, and the refusal of mechanisms."""

from fem.solvers import imperfections
from fem.solvers.analysis import as_it_stands, joined, solve, standing, when_leaning
from fem.solvers.beds import Bed
from fem.solvers.buckling import NEGLIGIBLE, Buckling, Lengths, Shapes, Single, Stable, compression_of
from fem.solvers.contact import Settled, carried, upwards, with_gaps
from fem.solvers.estimates import Estimates
from fem.solvers.frame import CriticalLoads, Frame, NaturalModes
from fem.solvers.imperfections import Imperfection
from fem.solvers.increments import Increments, SecondOrder, Softened
from fem.solvers.leaning import Leaning
from fem.solvers.mechanism import refuse_mechanism
from fem.solvers.modal import natural_modes
from fem.solvers.own_modes import FURTHER, MOST_MODES, OwnModes, share_in_mode
from fem.solvers.refined import Options, secant_bed, solve_refined
from fem.solvers.shallow import added_axial_forces
from fem.solvers.solution import Solution, curves_of, force_scale, working_forces
from fem.solvers.vibration import lowest_frequency

__all__ = [
    "FURTHER",
    "MOST_MODES",
    "NEGLIGIBLE",
    "Bed",
    "Buckling",
    "CriticalLoads",
    "Estimates",
    "Frame",
    "Imperfection",
    "Increments",
    "Leaning",
    "Lengths",
    "NaturalModes",
    "Options",
    "OwnModes",
    "SecondOrder",
    "Settled",
    "Shapes",
    "Single",
    "Softened",
    "Solution",
    "Stable",
    "added_axial_forces",
    "as_it_stands",
    "carried",
    "compression_of",
    "curves_of",
    "force_scale",
    "imperfections",
    "joined",
    "lowest_frequency",
    "natural_modes",
    "refuse_mechanism",
    "secant_bed",
    "share_in_mode",
    "solve",
    "solve_refined",
    "standing",
    "upwards",
    "when_leaning",
    "with_gaps",
    "working_forces",
]
