"""I-sections and tubes, with properties computed from their dimensions."""

import math
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from design.calc import Part, Sheet
from design.structure.sections.base import Section

if TYPE_CHECKING:
    from shapely import Polygon


@dataclass(frozen=True, kw_only=True)
class Profile(Section):
    """Its shape is "I", "box" or "tube", which is round. In a box or a tube, t_w and t_f are the wall.

    `r` is the fillet of an I, and the outer corner of a box.
    """

    t_w: float
    t_f: float
    W_pl_y: float
    W_pl_z: float
    r: float = 0.0
    r_inner: float = 0.0
    W_t: float = 0.0
    cold_formed: bool = False
    welded: bool = False

    @property
    def flat_widths(self) -> tuple[float, float]:
        """The c of a web, and of a flange or its outstand. A round tube has none."""
        if self.shape == "I":
            return self.h - 2 * self.t_f - 2 * self.r, (self.b - self.t_w) / 2 - self.r
        return self.h - 3 * self.t_w, self.b - 3 * self.t_w

    def outline(self) -> "Polygon":
        import shapely

        if self.shape == "tube":
            outer, inner = (shapely.Point(0, 0).buffer(self.h / 2 - t, 48) for t in (0, self.t_w))
            return outer.difference(inner)

        def rounded(y: float, half_width: float, half_depth: float, radius: float) -> "Polygon":
            core = shapely.box(
                y - half_width + radius, radius - half_depth, y + half_width - radius, half_depth - radius
            )
            return core.buffer(radius, 32) if radius else core

        b, h = self.b / 2, self.h / 2
        if self.shape == "box":
            return rounded(0, b, h, self.r).difference(rounded(0, b - self.t_w, h - self.t_w, self.r_inner))
        hollows = [rounded(side * (b + self.t_w / 2), b, h - self.t_f, self.r) for side in (-1, 1)]
        return shapely.box(-b, -h, b, h).difference(shapely.union_all(hollows))

    def sheet(self) -> Sheet:
        sheet = Sheet()
        for unit, names in {
            "mm": ("b", "h", "t_w", "t_f", "r"),
            "cm²": ("A",),
            "cm³": ("W_pl_y", "W_pl_z", "W_t"),
            "cm⁴": ("I_y", "I_z", "I_t"),
            "cm⁶": ("I_w",),
        }.items():
            for name in names:
                sheet.given(name, getattr(self, name), unit, part=Part.SECTION)
        sheet.let("W_el_y", "2 * I_y / h", "cm³", part=Part.SECTION)
        sheet.let("W_el_z", "2 * I_z / b", "cm³", part=Part.SECTION)
        return sheet


def round_tube(d: float, t: float, cold_formed: bool = False) -> Profile:
    """From its outer diameter and wall, in m. Raises ValueError if the wall leaves no hole."""
    if not 0 < 2 * t < d:
        raise ValueError("the wall must be thinner than half the diameter")
    inner = d - 2 * t
    A, I, W_pl = math.pi * (d**2 - inner**2) / 4, math.pi * (d**4 - inner**4) / 64, (d**3 - inner**3) / 6
    return Profile(
        name=f"CHS {d * 1e3:g}x{t * 1e3:g}" + " cold" * cold_formed, shape="tube", cold_formed=cold_formed,
        b=d, h=d, top=d / 2, bottom=d / 2, t_w=t, t_f=t, A=A, A_y=A / 2, A_z=A / 2,
        I_y=I, I_z=I, I_t=2 * I, W_t=4 * I / d, W_pl_y=W_pl, W_pl_z=W_pl,
    )  # fmt: skip


def box_tube(h: float, b: float, t: float, cold_formed: bool = False) -> Profile:
    """From its outer depth, width and wall, in m. Raises ValueError if the corners do not fit."""
    outer = (2 if t <= 0.006 else 2.5 if t <= 0.01 else 3) * t if cold_formed else 1.5 * t
    inner = outer - t if cold_formed else t
    if not (t > 0 and min(b, h) > 2 * max(outer, t + inner)):
        raise ValueError("the wall is too thick for the tube's corners")
    (A, I_y, W_pl_y), (_, I_z, W_pl_z) = (
        [full - hole for full, hole in zip(_rounded(x, y, outer), _rounded(x - 2 * t, y - 2 * t, inner), strict=True)]
        for x, y in ((b, h), (h, b))
    )
    mean = (outer + inner) / 2
    perimeter, enclosed = 2 * (b + h - 2 * t) - 2 * mean * (4 - math.pi), (b - t) * (h - t) - mean**2 * (4 - math.pi)
    return Profile(
        name=f"{'SHS' if b == h else 'RHS'} {h * 1e3:g}x{b * 1e3:g}x{t * 1e3:g}" + " cold" * cold_formed,
        shape="box", cold_formed=cold_formed, b=b, h=h, top=h / 2, bottom=h / 2, t_w=t, t_f=t, r=outer, r_inner=inner,
        A=A, A_y=2 * (b - t) * t, A_z=2 * (h - t) * t, I_y=I_y, I_z=I_z, W_pl_y=W_pl_y, W_pl_z=W_pl_z,
        I_t=t**3 * perimeter / 3 + 4 * enclosed**2 * t / perimeter, W_t=2 * enclosed * t,
    )  # fmt: skip


def i_section(name: str, h: float, b: float, t_w: float, t_f: float, r: float) -> Profile:
    """A rolled section from its dimensions, in m."""
    web = h - 2 * t_f
    area, offset, own = _fillet(r)
    circle = ((r + t_w / 2) ** 2 + (r + t_f) ** 2 - r**2) / (2 * r + t_f)
    return Profile(
        name=name, shape="I", b=b, h=h, top=h / 2, bottom=h / 2, t_w=t_w, t_f=t_f, r=r,
        A=2 * b * t_f + web * t_w + 4 * area, A_y=5 / 3 * b * t_f, A_z=(h - t_f) * t_w,
        I_y=(b * h**3 - (b - t_w) * web**3) / 12 + 4 * (own + area * (web / 2 - offset) ** 2),
        I_z=(2 * t_f * b**3 + web * t_w**3) / 12 + 4 * (own + area * (t_w / 2 + offset) ** 2),
        W_pl_y=b * t_f * (h - t_f) + t_w * web**2 / 4 + 4 * area * (web / 2 - offset),
        W_pl_z=t_f * b**2 / 2 + web * t_w**2 / 4 + 4 * area * (t_w / 2 + offset),
        I_t=2 / 3 * (b - 0.63 * t_f) * t_f**3 + web * t_w**3 / 3 + 2 * t_w / t_f * (0.145 + 0.1 * r / t_f) * circle**4,
        I_w=t_f * b**3 * (h - t_f) ** 2 / 24,
    )  # fmt: skip


def welded_i(h: float, b: float, t_w: float, t_f: float) -> Profile:
    """From its plates, in m. Raises ValueError if they make no I."""
    if not (0 < t_w < b / 2 and 0 < t_f < h / 4):
        raise ValueError("its plates make no I-section; the order is depth, width, web and flange")
    name = f"I {h * 1e3:g}x{b * 1e3:g}x{t_w * 1e3:g}x{t_f * 1e3:g}"
    I_t = (2 * b * t_f**3 + (h - 2 * t_f) * t_w**3) / 3
    return replace(i_section(name, h, b, t_w, t_f, 0.0), I_t=I_t, welded=True)


def _fillet(r: float) -> tuple[float, float, float]:
    """Its area, its centroid's distance from either face, and its own second moment."""
    area, offset = (1 - math.pi / 4) * r**2, r * (10 - 3 * math.pi) / (12 - 3 * math.pi)
    return area, offset, (1 - 5 * math.pi / 16) * r**4 - area * offset**2


def _rounded(b: float, h: float, r: float) -> tuple[float, float, float]:
    """Area, second moment and plastic modulus of a rectangle with round corners."""
    area, offset, own = _fillet(r)
    lever = h / 2 - offset
    return b * h - 4 * area, b * h**3 / 12 - 4 * (own + area * lever**2), b * h**2 / 4 - 4 * area * lever
