"""What the steel tests share: sections and buckling formulas worked out apart from the product, and loaded members.

Units are kN and m. Loads are design values, and compression is positive.
"""

import re
from math import pi, sqrt
from types import SimpleNamespace

from scipy.optimize import brentq

import stabwerk
from tests.models import column

MPA = 1e3
E, G = 210_000 * MPA, 81_000 * MPA
ALPHA = {"a0": 0.13, "a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}

ROLLED = {  # h, b, t_w, t_f, r in mm
    "IPE 200": (200, 100, 5.6, 8.5, 12),
    "IPE 330": (330, 160, 7.5, 11.5, 18),
    "IPE 400": (400, 180, 8.6, 13.5, 21),
    "IPE 600": (600, 220, 12, 19, 24),
    "IPE 300": (300, 150, 7.1, 10.7, 15),
    "HEA 200": (190, 200, 6.5, 10, 18),
    "HEA 280": (270, 280, 8, 13, 24),
    "HEA 300": (290, 300, 8.5, 14, 27),
    "HEA 1000": (990, 300, 16.5, 31, 30),
    "HEB 200": (200, 200, 9, 15, 18),
    "HEB 360": (360, 300, 12.5, 22.5, 27),
    "HEM 340": (377, 309, 21, 40, 27),
}


def section(name):
    """Dimensions and properties. c_w and c_f are the flat widths of the web and of the flange or its outstand."""
    if name in ROLLED:
        s = _rolled(*(size / 1e3 for size in ROLLED[name]))
    else:
        sizes = [float(size) / 1e3 for size in re.findall(r"[\d.]+", name)]
        if name.startswith("I "):
            s = _rolled(*sizes, 0)
            s.I_t = (2 * s.b * s.t_f**3 + s.c_w * s.t_w**3) / 3
        else:
            s = _round(*sizes) if name.startswith("CHS") else _box(*sizes, cold=name.endswith("cold"))
    s.W_el_y, s.W_el_z = s.I_y / (s.h / 2), s.I_z / (s.b / 2)
    return s


def _fillet(r):
    """Its area, the distance of its centroid from each face, and its own second moment."""
    a, e = (1 - pi / 4) * r**2, r * (10 - 3 * pi) / (12 - 3 * pi)
    return a, e, (1 - 5 * pi / 16) * r**4 - a * e**2


def _rolled(h, b, t_w, t_f, r):
    s = SimpleNamespace(shape="I", h=h, b=b, t_w=t_w, t_f=t_f, r=r)
    h_w, (a, e, own) = h - 2 * t_f, _fillet(r)
    s.c_w, s.c_f = h_w - 2 * r, (b - t_w - 2 * r) / 2
    s.A = 2 * b * t_f + h_w * t_w + 4 * a
    s.I_y = (b * h**3 - (b - t_w) * h_w**3) / 12 + 4 * (own + a * (h_w / 2 - e) ** 2)
    s.I_z = (2 * t_f * b**3 + h_w * t_w**3) / 12 + 4 * (own + a * (t_w / 2 + e) ** 2)
    s.W_pl_y = b * t_f * (h - t_f) + t_w * h_w**2 / 4 + 4 * a * (h_w / 2 - e)
    s.W_pl_z = t_f * b**2 / 2 + h_w * t_w**2 / 4 + 4 * a * (t_w / 2 + e)
    D = ((r + t_w / 2) ** 2 + (r + t_f) ** 2 - r**2) / (2 * r + t_f)
    s.I_t = 2 / 3 * (b - 0.63 * t_f) * t_f**3 + h_w * t_w**3 / 3 + 2 * t_w / t_f * (0.145 + 0.1 * r / t_f) * D**4
    s.I_w = t_f * b**3 * (h - t_f) ** 2 / 24
    return s


def _round(d, t):
    s, inner = SimpleNamespace(shape="round", h=d, b=d, t_w=t, t_f=t), d - 2 * t
    s.A = pi * (d - t) * t
    s.I_y = s.I_z = pi * (d**4 - inner**4) / 64
    s.W_pl_y = s.W_pl_z = (d**3 - inner**3) / 6
    s.I_t = 2 * s.I_y
    s.W_t = s.I_t / (d / 2)
    return s


def _box(h, b, t, cold):
    s = SimpleNamespace(shape="box", I_w=0, h=h, b=b, t_w=t, t_f=t, c_w=h - 3 * t, c_f=b - 3 * t)
    outer = (2 * t if t <= 0.006 else 2.5 * t if t <= 0.010 else 3 * t) if cold else 1.5 * t
    inner = outer - t if cold else t

    def solid(depth, width, r):
        a, e, own = _fillet(r)
        lever = depth / 2 - e
        return width * depth**3 / 12 - 4 * (own + a * lever**2), width * depth**2 / 4 - 4 * a * lever

    def hollow(depth, width):
        (I, W), (I_hole, W_hole) = solid(depth, width, outer), solid(depth - 2 * t, width - 2 * t, inner)
        return I - I_hole, W - W_hole

    s.A = 2 * t * (b + h - 2 * t) - (4 - pi) * (outer**2 - inner**2)
    (s.I_y, s.W_pl_y), (s.I_z, s.W_pl_z) = hollow(h, b), hollow(b, h)
    mean = (outer + inner) / 2
    perimeter, enclosed = 2 * (b + h - 2 * t) - 2 * mean * (4 - pi), (b - t) * (h - t) - mean**2 * (4 - pi)
    s.I_t, s.W_t = t**3 * perimeter / 3 + 4 * enclosed**2 * t / perimeter, 2 * enclosed * t
    return s


def reduction(slenderness, curve):
    """The European buckling curves: chi of EN 1993-1-1 (6.49), kappa of DIN 18800-2 (4)."""
    phi = (1 + ALPHA[curve] * (slenderness - 0.2) + slenderness**2) / 2
    return 1 if slenderness <= 0.2 else 1 / (phi + sqrt(phi**2 - slenderness**2))


def euler(I, length):
    return pi**2 * E * I / length**2


def torsional_load(s, length):
    return (G * s.I_t + euler(s.I_w, length)) * s.A / (s.I_y + s.I_z)


def slendernesses(s, f_y, l_y, l_z):
    """About y and z. An I-section may twist between forks l_z apart."""
    N_z = min(euler(s.I_z, l_z), torsional_load(s, l_z)) if s.shape == "I" else euler(s.I_z, l_z)
    return sqrt(s.A * f_y / euler(s.I_y, l_y)), sqrt(s.A * f_y / N_z)


def length_for(slenderness, s, f_y, axis):
    """The length with that slenderness for flexural buckling."""
    return slenderness * pi * sqrt(E * getattr(s, f"I_{axis}") / (s.A * f_y))


def critical_moment(s, length, zeta=1, z_p=0):
    """DIN 18800-2 (19). z_p is negative for a load that tips the beam."""
    c_squared = (s.I_w + 0.039 * length**2 * s.I_t) / s.I_z
    return zeta * euler(s.I_z, length) * (sqrt(c_squared + 0.25 * z_p**2) + 0.5 * z_p)


def fork_spacing_for(slenderness, s, M_Rk):
    return brentq(lambda length: sqrt(M_Rk / critical_moment(s, length)) - slenderness, 0.01, 100, xtol=1e-14)


def entered(l_y, l_z):
    return {"l_ef_y": l_y, "l_ef_z": l_z, "l_ef_lt": l_z}


def member(code, name, length, *loads, N=0, M_y=0, M_z=0, Q_y=0, Q_z=0, material="S235", **keys):
    """A column, by default pinned and on forks.

    M is a uniform moment, or the pair of those at the base and the top. Q is q l²/8 of a uniform load.
    """
    loads = [{"axial": N}, *loads, {"line": 8 * Q_y / length**2}, {"line": -8 * Q_z / length**2, "direction": "y"}]
    for axis, M in (("y", M_y), ("z", M_z)):
        base, top = M if isinstance(M, tuple) else (M, M)
        loads += [{"moment": -base, "about": axis, "at": 0}, {"moment": top, "about": axis}]
    characteristic = [
        load | {size: load[size] / 1.35}
        for load in loads
        for size in ("axial", "line", "point", "moment")
        if load.get(size)
    ]
    return column(length, *characteristic, code=code, section=name, material=material, **keys)


def stub(code, name, *, M_y=0, M_z=0, V_z=0, V_y=0, M_t=0, **keys):
    """A cantilever too short to buckle. The moments are those at its base, and V makes them fall towards the top."""
    length = 0.05
    loads = [
        {"point": -V_z},
        {"moment": M_y - V_z * length},
        {"point": V_y, "direction": "y"},
        {"moment": M_z - V_y * length, "about": "z"},
        {"moment": M_t, "about": "x"},
    ]
    return member(code, name, length, *loads, base="fixed", top="free", **{"buckling": entered(length, length)} | keys)


def ids(subject):
    return {check.id for check in stabwerk.check(subject).checks}


def checks(subject, id):
    """Every check with that id, in their order."""
    return [check for check in stabwerk.check(subject).checks if check.id == id]


def picked(check, expected):
    """The check's values that `expected` names. A record leaves out a term that is zero."""
    return {symbol: check.values.get(symbol, 0) for symbol in expected}
