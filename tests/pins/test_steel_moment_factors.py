"""Factors for the shape of the moment diagram: EN 1993-1-1 Table B.3, DIN 18800-2 Table 11.

Each case gives the moments at the base and the top, and q l²/8 of a uniform load.
"""

import pytest
from pytest import approx

from design.checks.steel import SteelMember
from tests.models import found, frame
from tests.pins.steel import entered, euler, member, section

BOX = "RHS 200x100x8"
CANTILEVER = {"base": "fixed", "top": "free"}


def values(code, name, *loads, l_ef=4, length=4, N=20, **keys):
    return found(
        member(code, name, length, *loads, N=N, **{"buckling": entered(l_ef, l_ef)} | keys), "flexural-buckling"
    ).values


TABLE_B_3 = [
    ((10, 10), 0, 1.0),
    ((10, 5), 0, 0.6 + 0.4 * 0.5),
    ((4, -10), 0, 0.6 + 0.4 * -0.4),
    ((-10, 10), 0, 0.4),
    ((0, 10), 0.1, 0.2 + 0.8 * 0.51),  # the end moment is the larger: alpha_s = M_s/M_h
    ((-10, -10), 5, 0.2 + 0.8 * 0.5),
    ((-10, -10), 9, 0.4),
    ((-10, -10), 12, 0.4),
    ((-10, -10), 16, 0.1 + 0.8 * 0.6),
    ((-10, -5), 13.5, 0.1 + 0.8 * 0.6),
    ((-10, 2), 9, 0.1 * (1 + 0.2) + 0.8 * 0.5),
    ((0, 0), 10, 0.95),  # the span moment is the larger: alpha_h = M_h/M_s
    ((5, 5), 5, 0.95 + 0.05 * 0.5),
    ((-5, -5), 15, 0.95 + 0.05 * -0.5),
    ((-10, -2), 20, 0.95 + 0.05 * -10 / 14.2),
    ((-6, 2), 10, 0.95 + 0.05 * -6 / 8.4 * (1 + 2 * -2 / 6)),
    ((6, -2), 10, 0.95 + 0.05 * 6 / 12.4),
]


@pytest.mark.parametrize("axis", "yz")
@pytest.mark.parametrize(("ends", "Q", "C_m"), TABLE_B_3)
def test_en_c_m(axis, ends, Q, C_m):
    assert values("EC", BOX, **{f"M_{axis}": ends, f"Q_{axis}": Q})[f"C_m{axis}"] == approx(C_m)


def test_en_span_moment_is_that_under_a_point_load():
    M_s = 0.75 * 20 + 4 * 3 * 1 / 4
    assert values("EC", BOX, {"point": 4, "at": 3}, M_y=(0, 20))["C_my"] == approx(0.2 + 0.8 * M_s / 20)


@pytest.mark.parametrize(("forks", "C_mLT"), [(4, 0.6), (2, 1.0), (3.9, 1.0), (8, 1.0)])
def test_en_c_mlt_follows_the_diagram_only_between_its_own_forks(forks, C_mLT):
    assert values("EC", "IPE 200", M_y=(0, 10), buckling=entered(4, forks))["C_mLT"] == approx(C_mLT)


@pytest.mark.parametrize(("load", "C_m"), [({"point": 1}, 0.9), ({"moment": 4}, 1.0)])
def test_en_cantilever_sways(load, C_m):
    found_values = values("EC", "IPE 200", load, l_ef=8, **CANTILEVER)
    assert (found_values["C_my"], found_values["C_mLT"]) == approx((C_m, C_m))


@pytest.mark.parametrize(("l_ef", "C_m", "beta_M"), [(3.7, 0.4, 2.5), (3.9, 0.9, 1.8)])
def test_a_member_on_a_spring_sways_from_95_percent_of_its_length(l_ef, C_m, beta_M):
    keys = {"M_y": (-10, 10), "top": {"type": "free", "shift": 500}, "l_ef": l_ef}
    assert values("EC", BOX, **keys)["C_my"] == approx(C_m)
    assert values("DIN", BOX, **keys)["beta_S_y"] == approx(beta_M)


@pytest.mark.parametrize("axis", "yz")
@pytest.mark.parametrize(("share", "C_m"), [(0.001, 0.5), (0.0048, 0.88), (0.0052, 0.9)])
def test_sway_comes_in_with_half_a_percent_of_the_critical_load(axis, share, C_m):
    N = share * euler(getattr(section(BOX), f"I_{axis}"), 4)
    keys = {f"M_{axis}": (-10, 10), "top": {"type": "free", "shift": 500}}
    assert values("EC", BOX, N=N, **keys)[f"C_m{axis}"] == approx(C_m, rel=1e-3)


@pytest.mark.parametrize(("l_ef", "C_m"), [(3.72, 0.4), (3.762, 0.65), (3.8, 0.9)])
def test_sway_comes_in_over_the_last_two_percent_of_its_length(l_ef, C_m):
    keys = {"M_y": (-10, 10), "top": {"type": "free", "shift": 500}, "l_ef": l_ef, "N": 100}
    assert values("EC", BOX, **keys)["C_my"] == approx(C_m)


def test_ten_newtons_of_compression_leave_a_beam_on_springs_as_it_was():
    """It is in double curvature about both axes, since its one end rests on springs and cannot turn."""
    supports = {"A": "fixed", "B": {"uy": 1, "uz": 1, "rx": "fixed", "ry": "fixed", "rz": "fixed"}}
    nodes, keys = {"A": [0, 0, 0], "B": [4, 0, 0]}, {"code": "EC", "material": "S235", "section": "IPE 200"}
    unpressed, pressed = (
        found(
            frame(nodes, {"AB": {}}, supports, {"node": "B", "Fx": Fx, "Fy": 1, "Fz": -5}, **keys), "flexural-buckling"
        )
        for Fx in (0, -0.01)
    )
    assert pressed.values["l_ef_z"] > 3.8
    assert pressed.utilisation == approx(unpressed.utilisation, rel=0.005)


@pytest.mark.parametrize("psi", [0.1, -0.1])
def test_din_sway_only_caps_beta_m(psi):
    keys = {"M_y": (10 * psi, 10), "top": {"type": "free", "shift": 500}}
    assert values("DIN", BOX, **keys)["beta_S_y"] == approx(min(1.8 - 0.7 * psi, 1.8))


@pytest.mark.parametrize("upper", ["BC", "CB"])
def test_the_diagram_spans_members_whichever_way_they_are_drawn(upper):
    nodes, supports = {"A": [0, 0], "B": [1.5, 0], "C": [4, 0]}, {"A": "pinned", "C": "roller"}
    loads = {"node": "C", "Fx": -20, "My": 10}, {"node": "A", "My": -5}
    keys = {"code": "EC", "material": "S235", "section": BOX, "buckling": entered(4, 4)}
    subject = frame(nodes, {"AB": {}, upper: {}}, supports, *loads, **keys)
    for name in ("AB", upper):
        assert found(subject, "flexural-buckling", name).values["C_my"] == approx(0.6 + 0.4 * 0.5)


@pytest.mark.parametrize("axis", "yz")
@pytest.mark.parametrize(
    ("ends", "Q", "beta_M"),
    [
        ((10, 10), 0, 1.1),
        ((5, -10), 0, 1.8 + 0.7 * 0.5),
        ((0, 0), 10, 1.3),
        ((5, 5), 5, 1.1 + 5 / 10 * (1.3 - 1.1)),
        ((-10, -10), 0.1, 1.1 + 0.1 / 10 * (1.3 - 1.1)),
        ((-6, 2), 10, (1.8 + 0.7 / 3) + 10 / (8.4 + 6) * (1.3 - (1.8 + 0.7 / 3))),
    ],
)
def test_din_beta_m_of_conditions_27_and_28(axis, ends, Q, beta_M):
    assert values("DIN", BOX, **{f"M_{axis}": ends, f"Q_{axis}": Q})[f"beta_M_{axis}"] == approx(beta_M)


@pytest.mark.parametrize(
    ("share", "keys", "beta_m"),  # N over N_Ki,d
    [
        (0.7, {"M_y": 10}, 1.1),
        (0.7, {"M_y": (-2, 10)}, 0.66 - 0.44 * 0.2),
        (0.7, {"M_y": (-10, 10)}, 0.44),
        (0.3, {"M_y": (-10, 10)}, 1 - 0.3),
        (0.3, {"Q_y": 10}, 1.0),
        (0.3, {"M_y": (0, 10), "Q_y": 0.5}, 1.0),
        (0.3, {"M_y": (0.45, 0.5), "Q_y": 5}, 0.66 + 0.44 * 0.9),  # the end moments' value, where it is above 1
        (0.3, {"M_y": (0, 10), "top": {"type": "free", "shift": 5000}}, 1.0),  # never below 1 with sway
        (0.3, {"M_y": (9, 10), "top": {"type": "free", "shift": 5000}}, 0.66 + 0.44 * 0.9),
        (0.3, {"Q_y": 10, "top": {"type": "free", "shift": 5000}}, 1.0),
    ],
)
def test_din_beta_m_of_condition_24(share, keys, beta_m):
    N = share * euler(section(BOX).I_y, 10) / 1.1
    buckling = entered(10, 1) | {"flexural": "method-1"}
    assert values("DIN", BOX, N=N, length=10, buckling=buckling, **keys)["beta_m"] == approx(beta_m)


@pytest.mark.parametrize("axis", "yz")
@pytest.mark.parametrize(("l_ef", "C_m", "beta_M"), [(4.03, 0.4, 2.5), (4.05, 0.9, 1.8)])
def test_an_entered_length_beyond_the_span_means_sway(axis, l_ef, C_m, beta_M):
    keys = {f"M_{axis}": (-10, 10), "l_ef": l_ef}
    assert values("EC", BOX, **keys)[f"C_m{axis}"] == approx(C_m)
    din = values("DIN", BOX, **keys)
    assert din.get(f"beta_S_{axis}", din[f"beta_M_{axis}"]) == approx(beta_M)


@pytest.mark.parametrize(("l_ef", "sways"), [(4.03, False), (4.05, True)])
def test_out_of_a_plane_frame_an_entered_length_is_compared_with_the_forks(l_ef, sways, monkeypatch):
    """Only second order gives such a member an M_z, so the member itself is asked."""
    asked, sway_length = {}, SteelMember.sway_length
    monkeypatch.setattr(SteelMember, "sway_length", lambda one, axis: asked.setdefault(axis, sway_length(one, axis)))
    keys = {"code": "EC", "material": "S235", "section": BOX, "buckling": {"l_ef_z": l_ef}}
    nodes, supports = {"A": [0, 0], "B": [4, 0]}, {"A": "pinned", "B": "roller"}
    found(frame(nodes, {"AB": {}}, supports, {"node": "B", "Fx": -20}, **keys), "flexural-buckling")
    assert (asked["z"] == 0) == sways
