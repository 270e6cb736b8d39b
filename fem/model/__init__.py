"""A frame and its loads as validated arrays, and the builder that collects them."""

from fem.model.arcs import arc
from fem.model.axes import VERTICAL, bar_axes, plane_axes, space_axes, support_axes, with_levers
from fem.model.builder import compiled
from fem.model.detailing import DetailedBuilder
from fem.model.details import RELEASES, RIGID, Factors, released
from fem.model.layout import AXIAL, BEND_Y, BEND_Z, PLANE, SLOPE_Y, SLOPE_Z, SPACE, TWIST
from fem.model.sideways import GROUND, HELD, Holds, Restraints, Twist
from fem.model.system import LINE, POINT, POLAR, RAISED, SAG, SAGS, STRETCH, WARPS, BarLoads, Loads, System

__all__ = [
    "AXIAL",
    "BEND_Y",
    "BEND_Z",
    "GROUND",
    "HELD",
    "LINE",
    "PLANE",
    "POINT",
    "POLAR",
    "RAISED",
    "RELEASES",
    "RIGID",
    "SAG",
    "SAGS",
    "SLOPE_Y",
    "SLOPE_Z",
    "SPACE",
    "STRETCH",
    "TWIST",
    "VERTICAL",
    "WARPS",
    "BarLoads",
    "DetailedBuilder",
    "Factors",
    "Holds",
    "Loads",
    "Restraints",
    "System",
    "Twist",
    "arc",
    "bar_axes",
    "compiled",
    "plane_axes",
    "released",
    "space_axes",
    "support_axes",
    "with_levers",
]
