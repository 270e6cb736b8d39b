"""Critical moments against classical solutions."""

import math

import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq
from scipy.special import jv

import stabwerk
from stabwerk.files.building import built
from tests.models import beam, found, frame

CONSTANT = {"moment": 1, "at": 1}, {"moment": -1, "at": 0}


def keys(I_w=0.0, **more):
    return {
        "material": {"E": 1, "G": 1},
        "section": {"A": 1e6, "I_y": 1e3, "I_z": 1, "I_t": 1, "I_w": I_w},
        "load_height": "centre",
    } | more


def factor(subject):
    return stabwerk.buckle(subject).cases["g"].alpha_cr_lt[0]


@pytest.mark.parametrize("I_w", [0, 0.001, 0.1, 10])
def test_constant_moment_with_warping(I_w):
    assert factor(beam([1], *CONSTANT, **keys(I_w))) == approx(math.pi * math.sqrt(1 + math.pi**2 * I_w), rel=1e-4)


def test_point_loads_match_the_roots_of_bessel_functions():
    tip, middle = (2 * brentq(lambda x, n=order: jv(n, x), 0.5, 2.5) for order in (-0.25, -0.75))
    assert factor(beam([1], {"point": 1, "at": 1}, **keys(supports=["fixed", "free"]))) == approx(tip, rel=1e-4)
    assert factor(beam([1], {"point": 1, "at": 0.5}, **keys())) == approx(8 * middle, rel=1e-4)


@pytest.mark.parametrize("height", [0.1, -0.1])
@pytest.mark.parametrize("point", [True, False])
def test_height_of_the_load_matches_prandtls_equation(point, height):
    def torque_in_the_middle(load):
        def rate(x, twist):
            moment, line = (load * x / 2, 0) if point else (load * x * (1 - x) / 2, load)
            return twist[1], -(moment**2 + line * height) * twist[0]

        twist, slope = solve_ivp(rate, (0, 0.5), (0, 1), rtol=1e-10, atol=1e-12).y[:, -1]
        return slope - point * load * height * twist / 2

    load = {"point": 1, "at": 0.5} if point else {"line": 1}
    assert factor(beam([1], load, **keys(load_height=height))) == approx(brentq(torque_in_the_middle, 5, 40), rel=1e-4)


def test_restraints_shorten_the_wave():
    assert factor(beam([1], *CONSTANT, **keys(lateral_restraint=0.25))) == approx(4 * math.pi, rel=1e-4)
    assert (
        len(stabwerk.buckle(beam([1], *CONSTANT, **keys(lateral_restraint="continuous"))).cases["g"].alpha_cr_lt) == 0
    )


def test_two_equal_spans_buckle_like_one_that_is_clamped_in_the_plane():
    nodes, load = {"A": [0, 0], "B": [1, 0]}, {"member": "AB", "line": 1}
    propped = frame(nodes, {"AB": {}}, {"A": "pinned", "B": "fixed"}, load, **keys())
    assert factor(beam([1, 1], {"line": 1}, **keys())) == approx(factor(propped), rel=1e-4)


def test_dividing_and_reversing_members_changes_nothing():
    nodes, load = {"A": [0, 0], "B": [0.3, 0], "C": [1, 0]}, {"member": ["AB", "CB"], "line": 1}
    divided = frame(nodes, {"AB": {}, "CB": {}}, {"A": "pinned", "C": "roller"}, load, **keys(0.05, load_height=0.05))
    assert factor(divided) == approx(factor(beam([1], {"line": 1}, **keys(0.05, load_height=0.05))), rel=1e-4)


@pytest.mark.parametrize("sign", [1, -1])
def test_t_section_is_stronger_with_its_flange_in_compression(sign):
    outline = {
        "unit": "cm",
        "polygon": [[-10, 0], [10, 0], [10, 3], [1.5, 3], [1.5, 40], [-1.5, 40], [-1.5, 3], [-10, 3]],
    }
    subject = beam([4], {"moment": sign, "at": 4}, {"moment": -sign, "at": 0}, section=outline)
    section = built(subject, False).structure.bars[0].section
    euler = math.pi**2 * 11e6 * section.I_z / 16
    half = sign * section.asymmetry / 2
    assert section.asymmetry > 0.2
    assert factor(subject) == approx(euler * (half + math.sqrt(half**2 + 690e3 * section.I_t / euler)), rel=1e-4)


@pytest.mark.parametrize("height", [0.2, -0.2])
@pytest.mark.parametrize("post", ["BD", "DB"])
def test_a_load_on_a_post_acts_at_its_height(height, post):
    nodes, supports = {"A": [0, 0], "B": [0.5, 0], "C": [1, 0], "D": [0.5, height]}, {"A": "pinned", "C": "roller"}
    subject = frame(
        nodes,
        {"AB": {}, "CB": {}, post: {"material": {"E": 1e5, "G": 1e5}}},
        supports,
        {"node": "D", "Fz": -1},
        **keys(),
    )
    assert factor(subject) == approx(factor(beam([1], {"point": 1, "at": 0.5}, **keys(load_height=height))), rel=1e-4)


def test_a_check_sees_the_load_on_a_post():
    nodes, supports = {"A": [0, 0], "B": [3, 0], "C": [6, 0], "D": [3, 1]}, {"A": "pinned", "C": "roller"}
    steel = {"material": "S235", "section": "IPE 300"}
    subject = frame(nodes, {"AB": {}, "BC": {}, "BD": {}}, supports, {"node": "D", "Fz": -35}, **steel)
    raised = beam([6], {"point": 35, "at": 3}, load_height=1, **steel)
    first, second = (found(one, "lateral-torsional-buckling").values["M_cr"] for one in (subject, raised))
    # The post is not rigid, which adds a little.
    assert 0.99 * second < first < second


def test_a_knee_brace_does_not_hold_a_gallows_sideways():
    nodes = {"A": [0, 0], "K": [0, 4], "B": [0, 5], "J": [1, 5], "C": [2, 5]}
    members = {"AK": {}, "KB": {}, "BJ": {}, "JC": {}, "KJ": {"hinges": ["start", "end"]}}
    subject = frame(nodes, members, {"A": "fixed"}, {"node": "B", "Fz": -1})
    assert stabwerk.buckle(subject).cases["g"].members["AK"].l_ef_z == approx(10, rel=2e-3)
    assert any("held by forks at A, and" in said for said in stabwerk.check(subject).assumptions)
