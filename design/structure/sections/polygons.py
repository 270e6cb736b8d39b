"""Sections of any outline, with or without holes."""

import math
from dataclasses import dataclass, field
from functools import lru_cache

import numpy as np
import shapely
from shapely import Polygon

from design.calc import Part, Sheet
from design.structure.sections.base import Section
from design.structure.sections.torsion import torsion_properties


@dataclass(frozen=True, kw_only=True)
class PolygonSection(Section):
    """u and v are the principal axes nearest to y and z, turned by `angle`. W is for the farthest fibre."""

    contour: Polygon = field(repr=False)
    I_yz: float
    angle: float
    I_u: float
    I_v: float
    W_u: float
    W_v: float
    A_tau_y: float
    A_tau_z: float

    @property
    def skew(self) -> bool:
        return self.angle != 0

    @property
    def bending_inertias(self) -> tuple[float, float]:
        """A skew section bends as if free to move sideways, and buckles about its weakest axis."""
        if not self.skew:
            return self.I_y, self.I_z
        free = self.I_y - self.I_yz**2 / self.I_z, self.I_z - self.I_yz**2 / self.I_y
        weakest = min(self.I_u, self.I_v)
        return (free[0], weakest) if self.I_y >= self.I_z else (weakest, free[1])

    def outline(self) -> Polygon:
        return self.contour

    def sheet(self) -> Sheet:
        sheet = Sheet()
        u, v = "uv" if self.skew else "yz"
        I_y, I_z = self.bending_inertias
        for unit, values in {
            "cm": {"b": self.b, "h": self.h},
            "cm²": {"A": self.A, "A_tau_y": self.A_tau_y, "A_tau_z": self.A_tau_z},
            "cm³": {f"W_{u}": self.W_u, f"W_{v}": self.W_v},
            "cm⁴": {"I_y": I_y, "I_z": I_z, "I_t": self.I_t},
            "°": {"theta": self.angle},
        }.items():
            for symbol, value in values.items():
                sheet.given(symbol, value, unit, part=Part.SECTION)
        return sheet


@lru_cache(maxsize=256)
def polygon(shape: Polygon, twists: bool = True) -> PolygonSection:
    """`shape` is in (y, z), with any origin. Raises ValueError if it is no simple area.

    Torsion takes most of the time. Unless the section `twists`, I_t and the shear centre are left at zero.
    """
    if not shape.is_valid or not shape.area > 1e-6 * shape.length**2:
        reason = shapely.is_valid_reason(shape).split("[")[0].lower().replace("valid geometry", "no area")
        raise ValueError(f"the outline must not cross itself, and holes must lie inside it ({reason})")
    centre = np.array(shape.centroid.coords[0])
    shape = shapely.transform(shape, lambda points: points - centre)
    start, end = edges(shapely.orient_polygons(shape))
    I_y, I_z, I_yz = (_integral(start, end, *powers) for powers in ((0, 2), (2, 0), (1, 1)))
    I_yz *= abs(I_yz) > 1e-9 * (I_y + I_z)
    angle = 0.0 if not I_yz else math.pi / 4 if I_y == I_z else math.atan(2 * I_yz / (I_z - I_y)) / 2
    turn = np.array([[math.cos(angle), -math.sin(angle)], [math.sin(angle), math.cos(angle)]])
    I_u, I_v = (_integral(start @ turn, end @ turn, *powers) for powers in ((0, 2), (2, 0)))
    far_u, far_v = np.abs(start @ turn).max(axis=0)
    A_tau_z, A_z = _shear_areas(start, end, I_y)
    A_tau_y, A_y = _shear_areas(end[:, ::-1], start[:, ::-1], I_z)
    I_t, beside, shear_centre = torsion_properties(shape, I_y, I_z, I_yz) if twists else (0.0, 0.0, 0.0)
    asymmetry = (_integral(start, end, 2, 1) + _integral(start, end, 0, 3)) / I_y - 2 * shear_centre
    left, top, right, bottom = shape.bounds
    return PolygonSection(
        name=f"polygon {100 * (right - left):.4g}/{100 * (bottom - top):.4g} cm",
        shape="polygon", contour=shape, A=shape.area, I_y=I_y, I_z=I_z, I_yz=I_yz, I_t=I_t, A_y=A_y, A_z=A_z,
        b=right - left, h=bottom - top, top=-top, bottom=bottom, shear_centre=shear_centre, asymmetry=asymmetry,
        shear_centre_y=beside, angle=angle,
        I_u=I_u, I_v=I_v, W_u=I_u / far_v, W_v=I_v / far_u, A_tau_y=A_tau_y, A_tau_z=A_tau_z,
    )  # fmt: skip


def edges(shape: Polygon) -> tuple[np.ndarray, np.ndarray]:
    """The start and end points of all edges: the outline's, then the holes'."""
    rings = [np.array(ring.coords) for ring in (shape.exterior, *shape.interiors)]
    return np.vstack([ring[:-1] for ring in rings]), np.vstack([ring[1:] for ring in rings])


def _integral(start: np.ndarray, end: np.ndarray, p: int, q: int) -> float:
    """∫ y^p z^q dA by Green's theorem, exact up to p + q = 4."""
    t, weights = np.polynomial.legendre.leggauss(3)
    y, z = (start + (end - start) * (t[:, None, None] + 1) / 2).transpose(2, 0, 1)
    return float(weights / 2 @ (y ** (p + 1) * z**q) @ (end - start)[:, 1] / (p + 1))


def _shear_areas(start: np.ndarray, end: np.ndarray, inertia: float) -> tuple[float, float]:
    """From τ = V S / (I b) across z: the area that gives the peak stress, and the one that gives the deformation."""
    levels = np.unique(np.append(start[:, 1], 0).round(12))
    size = np.diff(levels)[:, None]
    low, high = np.minimum(start, end)[:, 1], np.maximum(start, end)[:, 1]
    middle = levels[:-1, None] + size / 2
    crossed = ((low < middle) & (middle < high)) * np.sign(end - start)[:, 1]
    lean = (end - start)[:, 0] / np.where(high > low, (end - start)[:, 1], 1)
    widening, width = (crossed @ lean)[:, None], (crossed @ (start[:, 0] - lean * start[:, 1]))[:, None]
    t = np.linspace(0, 1, 33)
    z = levels[:-1, None] + size * t
    first_moment = width * z**2 / 2 + widening * z**3 / 3
    first_moment -= first_moment[:, :1]
    first_moment += (np.cumsum(first_moment[:, -1]) - first_moment[:, -1])[:, None]
    ratio = first_moment / np.maximum(width + widening * z, 1e-6 * np.ptp(start[:, 0]))
    return inertia / np.abs(ratio).max(), inertia**2 / float(np.trapezoid(ratio * first_moment, z).sum())
