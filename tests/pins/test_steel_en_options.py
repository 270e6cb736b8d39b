"""The factor f of EN 1993-1-1 (6.58), and the general method of 6.3.4."""

from math import sqrt

import numpy as np
import pytest
from pytest import approx
from scipy.linalg import eigvalsh
from scipy.optimize import brentq

import stabwerk
from design.demand.moments import Moments
from tests.models import found, problems
from tests.pins.steel import (
    ALPHA,
    MPA,
    E,
    G,
    critical_moment,
    euler,
    fork_spacing_for,
    member,
    picked,
    reduction,
    section,
    torsional_load,
)

LATERAL, F_Y, S = "lateral-torsional-buckling", 235 * MPA, section("IPE 200")
M_RK, GENERAL = S.W_pl_y * F_Y, {"general_method": True}


def critical_by_differences(length, M_y=0, Q_y=0):
    """The greatest moment at which EI_w θ'''' - GI_t θ'' = M² θ / EI_z has a solution between forks."""
    x, (base, top) = np.linspace(0, 1, 301), M_y if isinstance(M_y, tuple) else (M_y, M_y)
    M = base + (top - base) * x + 4 * Q_y * x * (1 - x)
    second = (np.eye(299, k=1) - 2 * np.eye(299) + np.eye(299, k=-1)) * (300 / length) ** 2
    stiffness = E * S.I_w * second @ second - G * S.I_t * second
    return np.abs(M).max() / sqrt(eigvalsh(np.diag(M[1:-1] ** 2 / (E * S.I_z)), stiffness)[-1])


def rolled(slenderness, curve):
    phi = 0.5 * (1 + ALPHA[curve] * (slenderness - 0.4) + 0.75 * slenderness**2)
    return min(1 / (phi + sqrt(phi**2 - 0.75 * slenderness**2)), 1, 1 / slenderness**2)


@pytest.mark.parametrize(
    ("slenderness", "loads"),
    [
        (1.1, {"Q_y": 10}),
        (0.45, {"M_y": (-10, 10)}),
        (1.1, {"M_y": (-10, 10)}),
        (1.7, {"M_y": (0, 10)}),
        (2.8, {"Q_y": 10}),
        (1.2, {"M_y": -10, "Q_y": 13}),  # 1/lambda² governs
        (0.7, {"M_y": -10, "Q_y": 13}),
        (1, {"M_y": 10}),
    ],
)
def test_factor_f(slenderness, loads):
    length = fork_spacing_for(slenderness, S, M_RK)
    check = found(member("EC", "IPE 200", length, buckling={"l_ef_lt": length, "factor_f": True}, **loads), LATERAL)
    C_1 = check.values["C_1"]
    assert approx(critical_by_differences(length, **loads) / critical_by_differences(length, 1), rel=3e-4) == C_1
    f = min(1 - 0.5 * (1 - 1 / sqrt(C_1)) * (1 - 2 * (slenderness - 0.8) ** 2), 1)
    assert check.utilisation == approx(10 / (min(rolled(slenderness, "b") / f, 1, 1 / slenderness**2) * M_RK))


@pytest.mark.parametrize(
    "keys",
    [{"buckling": {"l_ef_lt": 2}}, {"buckling": {"lateral_torsional": "general"}}, {"base": "fixed", "top": "free"}],
)
def test_where_f_does_not_apply_that_is_said(keys):
    buckling = keys.get("buckling", {}) | {"factor_f": True}
    result = stabwerk.check(member("EC", "IPE 200", 4, Q_y=2, **keys | {"buckling": buckling}))
    assert "f" not in result.find(LATERAL).values
    assert any("without the factor f" in said for said in result.assumptions)


def test_din_says_that_it_has_neither():
    result = stabwerk.check(member("DIN", "IPE 200", 4, Q_y=2, buckling=GENERAL))
    assert any("neither the factor f" in said for said in result.assumptions)


@pytest.mark.parametrize(("code", "gamma", "method"), [("EC", 1.0, None), ("EC", 1.0, "rolled"), ("EC-DE", 1.1, None)])
@pytest.mark.parametrize(
    ("length", "N", "M"), [(4, 60, 10), (4, 0, 10), (0.44, 20, 30), (0.48, 20, 30), (0.52, 20, 30), (0.2, 20, 30)]
)
def test_general_method(code, gamma, method, length, N, M):
    buckling = GENERAL | {"l_ef_y": length} | ({"lateral_torsional": method} if method else {})
    result = stabwerk.check(member(code, "IPE 200", length, N=N, M_y=M, buckling=buckling))
    check, N_z, N_T = result.find(LATERAL), euler(S.I_z, length), torsional_load(S, length)
    alpha_cr = check.values["alpha_cr_op"]
    if length == 4:
        M_cr = critical_moment(S, length)
        exact = brentq(lambda a: (a * M / M_cr) ** 2 - (1 - a * N / N_z) * (1 - a * N / N_T), 0.1, N_z / N if N else 10)
        assert alpha_cr == approx(exact, rel=2e-3)
    lambda_y, n, m = sqrt(S.A * F_Y / euler(S.I_y, length)), N / (S.A * F_Y), M / M_RK
    gamma_b = gamma if N / N_z > 0.04 else 1
    n_y = n / reduction(lambda_y, "a")
    k_yy = 1 + (lambda_y - 0.2) * gamma_b * n_y
    alpha_ult = 1 / max(n + m, n_y + k_yy * m)
    slenderness = sqrt(alpha_ult / alpha_cr)
    chi_z, chi_LT = reduction(slenderness, "b"), rolled(slenderness, "b") if method else reduction(slenderness, "a")
    expected = {"eta": gamma / (min(chi_z, chi_LT) * alpha_ult), "eta_int": gamma * (n / chi_z + m / chi_LT)}
    assert picked(check, expected) == approx(expected)
    if N:
        assert result.find("flexural-buckling").utilisation == approx(gamma_b * (n_y + k_yy * m))


@pytest.mark.parametrize("M", [0.1, 3, 5, 7, 9])
def test_the_general_method_takes_a_mode_that_compression_drives(M):
    N_z, N_T, M_cr = euler(S.I_z, 6), torsional_load(S, 6), critical_moment(S, 6)
    exact = brentq(lambda a: (a * M / M_cr) ** 2 - (1 - a * 100 / N_z) * (1 - a * 100 / N_T), 0.1, N_z / 100)
    check = found(member("EC", "IPE 200", 6, N=100, M_y=M, buckling=GENERAL), LATERAL)
    assert check.values["alpha_cr_op"] == approx(exact, rel=2e-3)
    assert not check.ok


def test_a_mode_that_counts_in_part_shares_the_inverse_factor(monkeypatch):
    monkeypatch.setattr(Moments, "under_all_forces", lambda *_: (1.0, 0.95))
    check = found(member("EC", "IPE 200", 4, N=60, M_y=10, buckling=GENERAL), LATERAL)
    by_itself = 60 / euler(S.I_z, 4) + 10 / critical_moment(S, 4)
    assert check.values["alpha_cr_op"] == approx(1 / (0.95 + 0.05 * by_itself), rel=1e-4)


def test_a_member_without_a_mode_of_its_own_adds_its_two_critical_loads(monkeypatch):
    monkeypatch.setattr(Moments, "under_all_forces", lambda *_: (0.0, 0.0))
    check = found(member("EC", "IPE 200", 4, N=60, M_y=10, buckling=GENERAL), LATERAL)
    assert check.values["alpha_cr_op"] == approx(1 / (60 / euler(S.I_z, 4) + 10 / critical_moment(S, 4)), rel=1e-3)


def test_what_the_general_method_does_not_cover_is_refused():
    assert "N and M_y alone" in problems(member("EC", "IPE 200", 4, M_y=10, M_z=1, buckling=GENERAL))
    assert "N and M_y alone" in problems(member("EC", "RHS 200x100x8", 4, M_y=10, buckling=GENERAL))
    assert "takes the eigenvalue" in problems(member("EC", "IPE 200", 4, M_y=10, buckling=GENERAL | {"l_ef_z": 2}))
