"""Torsion of I-sections, against Vlasov's solution for a torque in the middle between forks."""

from math import cosh, sinh, sqrt, tanh

import pytest
from pytest import approx

import stabwerk
from tests.models import beam
from tests.pins.steel import (
    MPA,
    E,
    G,
    checks,
    critical_moment,
    entered,
    member,
    picked,
    reduction,
    section,
    slendernesses,
)

LATERAL, LENGTH, S = "lateral-torsional-buckling", 4, section("HEA 200")
STEEL = {"EC": (235 * MPA, 1.0, 1.0), "EC-DE": (235 * MPA, 1.0, 1.1), "DIN": (240 * MPA, 1.1, 1.1)}  # f_y, gammas


def decay(s):
    return sqrt(G * s.I_t / (E * s.I_w))


def bimoment(T, s=S):
    return T / (2 * decay(s)) * tanh(decay(s) * LENGTH / 2)


def plastic_bimoment(f_yd):
    return S.W_pl_z * f_yd * (S.h - S.t_f) / 2


def twisted(code, T, *loads, name="HEA 200", **keys):
    return member(code, name, LENGTH, {"moment": T, "about": "x", "at": LENGTH / 2}, *loads, **keys)


@pytest.mark.parametrize("code", ["EC", "DIN"])
def test_normal_stresses(code):
    f_yd, B = STEEL[code][0] / STEEL[code][1], bimoment(2)
    cap = S.W_pl_z / S.W_el_z / 1.25 if code == "DIN" else 1
    m_f = cap * (3 / (S.W_pl_z * f_yd) + B / plastic_bimoment(f_yd))
    expected = {"eta": (100 / (S.A * f_yd) + 20 / (S.W_pl_y * f_yd)) ** 2 + m_f}
    expected["sigma_w"] = B / S.I_w * S.b * (S.h - S.t_f) / 4
    check = checks(twisted(code, 2, N=100, M_y=20, M_z=-3), "torsion")[1]
    assert picked(check, expected) == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("code", "name", "f_y", "plastic"),
    [("EC", "HEA 300", 275, True), ("EC", "HEA 300", 355, False), ("DIN", "HEA 280", 460, False)],
)
def test_elastic_sections_add_their_stresses(code, name, f_y, plastic):
    s, f_yd = section(name), f_y * MPA / STEEL[code][1]
    W_y, W_z = (s.W_pl_y, s.W_pl_z) if plastic else (s.W_el_y, s.W_el_z)
    along, across = (100 / s.A + 50 / W_y) / f_yd, 2 * bimoment(5, s) / (s.h - s.t_f) / (W_z * f_yd)
    check = checks(twisted(code, 5, name=name, N=100, M_y=50, material=f"S{f_y}"), "torsion")[1]
    assert check.utilisation == approx(along ** (2 if plastic else 1) + across, rel=1e-4)


@pytest.mark.parametrize("T", [2, 14])  # the second uses up the web
def test_shear_stresses_at_the_fork(T):
    T_w, tau_Rd = T / 2 / cosh(decay(S) * LENGTH / 2), 235 * MPA / sqrt(3)
    tau_t, tau_w = (T / 2 - T_w) * S.t_f / S.I_t, 1.5 * T_w / (S.h - S.t_f) / (S.b * S.t_f)
    A_v = S.A - 2 * S.b * S.t_f + (S.t_w + 2 * S.r) * S.t_f
    expected = {
        "eta_f": (tau_t + tau_w + 4 / (2 * S.b * S.t_f)) / tau_Rd,
        "eta_V": 10 / (A_v * tau_Rd * sqrt(max(1 - tau_t / (1.25 * tau_Rd), 0.01))),
    }
    check = checks(twisted("EC", T, Q_y=10, Q_z=4), "torsion")[0]
    assert picked(check, expected) == approx(expected, rel=1e-4)


@pytest.mark.parametrize("code", STEEL)
@pytest.mark.parametrize(("N", "M_y", "T"), [(0, 30, 2), (200, 30, 2), (200, 0, 2), (900, 250, 9)])
def test_buckling_with_torsion(code, N, M_y, T):
    """The bimoment adds to the checks of the same member without it, which have their own tests."""
    (f_y, _, gamma), M_cr = STEEL[code], critical_moment(S, LENGTH)
    n = N * gamma / (reduction(slendernesses(S, f_y, LENGTH, LENGTH)[1], "c") * S.A * f_y)
    B = bimoment(T) / plastic_bimoment(f_y)
    k_w, k_alpha = 0.7 - 0.2 * min(B * STEEL[code][1], 1), 1 / max(1 - M_y / M_cr, 0.01)
    keys = {"N": N, "M_y": M_y, "M_z": 2, "buckling": entered(LENGTH, LENGTH) | {"lateral_torsional": "general"}}
    untwisted = max(
        one.utilisation
        for one in stabwerk.check(twisted(code, 0, **keys)).checks
        if one.id in (LATERAL, "flexural-buckling")
    )
    check = checks(twisted(code, T, **keys), LATERAL)[-1]
    assert check.utilisation == approx(untwisted + (1 + 1.4 * min(n, 1)) * gamma * k_w * k_alpha * B, rel=1e-4)


@pytest.mark.parametrize(("share", "count"), [(0.00195, 1), (0.00205, 2)])
def test_a_bimoment_counts_from_two_per_mille(share, count):
    assert len(checks(twisted("EC", share * plastic_bimoment(235 * MPA) / bimoment(1)), "torsion")) == count


def test_warping_reaches_the_next_span():
    """Over the support, the loaded span's slope of twist is shared between two equal spans."""
    u, k, T = decay(S) * LENGTH, decay(S), 1.35 * 20 * 0.1
    B = T / 2 * (1 - 1 / cosh(u / 2)) / (2 * (k * cosh(u) / sinh(u) - 1 / LENGTH))
    keys = {"code": "EC", "material": "S235", "section": "HEA 200"}
    result = stabwerk.check(beam([LENGTH] * 2, {"point": 20, "e_y": 0.1, "span": 1, "at": LENGTH / 2}, **keys))
    warped = [check for check in result.checks if check.id == "torsion" and "sigma_w" in check.values]
    assert len(warped) == 2
    assert abs(warped[1].values["B_d"]) == approx(B, rel=1e-4)
