"""Second-order verification: the design stiffness, the initial sway (5.1) and the initial bow (5.2)."""

import math

import numpy as np
import pytest
from pytest import approx

import stabwerk
from tests.models import actions, beam, found, frame, model
from tests.pins.timbers import CODES, E_05, E, timber

I = 0.2**4 / 12
KEYS = {"material": timber(), "section": "20/20 cm", "method": "second-order", "lateral_restraint": "continuous"}


def cantilever_moment(N, EI, l, sway=1 / 200):
    """The greatest M from M'' + k² M = −N w_0'', where w_0 is the sway with a parabola of l/400 either way."""
    k, x, moments = math.sqrt(N / EI), np.linspace(0, l, 2001), []
    for rise in (l / 400, -l / 400):
        constant, sine = 8 * rise * N / (k * l) ** 2, -N * (sway + 4 * rise / l) / k
        cosine = -(sine * math.sin(k * l) + constant) / math.cos(k * l)
        moments.append(np.abs(cosine * np.cos(k * x) + sine * np.sin(k * x) + constant).max())
    return max(moments)


def post(height, *loads, **keys):
    loads = ({"node": "B"} | load for load in loads)
    return frame({"A": [0, 2], "B": [0, 2 + height]}, {"AB": {}}, {"A": "fixed"}, *loads, **KEYS | keys)


def moment(subject, member=None):
    return abs(found(subject, "stability", member).values["M_y_d"])


@pytest.mark.parametrize(("code", "modulus"), [("EC", E), ("EC-DE", E_05), ("DIN", E_05)])
@pytest.mark.parametrize(("height", "sway"), [(4.8, 0.005), (5.3, 0.005 * math.sqrt(5 / 5.3))])
def test_a_single_member_with_sway_and_bow(code, modulus, height, sway):
    expected = cantilever_moment(1.35 * 25, modulus / 1.3 * I, height, sway)
    assert moment(post(height, {"Fz": -25}, code=code)) == approx(expected, rel=1e-4)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("upper", ["BC", "CB"])
def test_a_system_has_the_mean_stiffness(code, upper):
    """An idle arm makes the post a system. A further node does not."""
    nodes, load = {"A": [0, 0], "B": [0, 3], "C": [0, 4], "D": [1, 0]}, {"node": "C", "Fz": -40}
    subject = frame(nodes, {"AB": {}, upper: {}, "AD": {}}, {"A": "fixed"}, load, **KEYS, code=code)
    assert moment(subject) == approx(cantilever_moment(1.35 * 40, E / 1.3 * I, 4), rel=1e-4)


def test_a_tall_post_takes_its_buckling_mode_as_the_imperfection():
    """The mode is half of a bow over 2 l, so its head stands out by 2 l / 400."""
    result = stabwerk.check(post(20, {"Fz": -1}, code="EC"))
    N_cr = math.pi**2 * E / 1.3 * I / 40**2
    assert abs(result.find("cross-section").values["M_y_d"]) == approx(1.35 * 0.1 / (1 - 1.35 / N_cr), rel=1e-4)
    assert any("a sway of 1/400 and bows of l/400" in said for said in result.assumptions)


@pytest.mark.parametrize("line", [1, -1])
def test_the_bow_adds_to_a_load_from_either_side(line):
    N, k = 1.35 * 100, math.sqrt(1.35 * 100 / (E / 1.3 * I))
    equivalent = 1.35 * 1 + 8 * N * (4 / 400) / 4**2
    subject = beam([4], {"axial": 100}, {"line": line}, **KEYS, code="EC")
    assert moment(subject) == approx(equivalent / k**2 * (1 / math.cos(k * 2) - 1), rel=1e-4)


def test_bows_alternate_from_span_to_span():
    N, k = 1.35 * 100, math.sqrt(1.35 * 100 / (E / 1.3 * I))
    subject = beam([4, 4], {"axial": 100, "span": 2}, **KEYS, code="EC")
    assert moment(subject) == approx(8 * N * (4 / 400) / 4**2 / k**2 * (1 / math.cos(k * 2) - 1), rel=1e-4)


LIKE_PERMANENT = actions(q={"category": "snow", "duration": "permanent"})


@pytest.mark.parametrize(("permanent", "k_def"), [(71, 0.8), (69, 0)])
def test_creep_softens_above_70_percent_of_permanent_load(permanent, k_def):
    loads = ({"Fz": -0.3 * permanent / 1.35}, {"action": "q", "Fz": -0.3 * (100 - permanent) / 1.5})
    subject = post(3, *loads, actions=LIKE_PERMANENT, service_class=2)
    assert moment(subject) == approx(cantilever_moment(30, E_05 / 1.3 / (1 + k_def) * I, 3), rel=1e-4)


@pytest.mark.parametrize(("permanent", "k_def"), [(5.25, 0.8), (4.75, 0)])
def test_a_member_with_a_tenth_of_the_greatest_compression_makes_the_system_creep(permanent, k_def):
    nodes, supports = {"A": [0, 0], "B": [0, 3], "C": [2, 0], "D": [2, 3]}, {"A": "fixed", "C": "fixed"}
    loads = ({"action": "q", "node": "B", "Fz": -50 / 1.5}, {"node": "D", "Fz": -permanent / 1.35})
    subject = frame(nodes, {"AB": {}, "CD": {}}, supports, *loads, **KEYS, actions=LIKE_PERMANENT, service_class=2)
    assert moment(subject, "AB") == approx(cantilever_moment(50, E / 1.3 / (1 + k_def) * I, 3), rel=1e-4)


@pytest.mark.parametrize("sign", [1, -1])
def test_patterns_are_solved_for_the_extreme_moments(sign):
    """One of two equal spans loaded: the end reaction is 7/16 q l, and the support's moment q l² / 8 under both."""
    subject = beam(
        [4, 4], {"action": "q", "line": 2 * sign}, **KEYS, actions=actions(q="imposed-A"), bearing_length=0.1
    )
    result = stabwerk.check(subject)
    assert abs(result.find("cross-section").values["M_y_d"]) == approx(3 * 4**2 / 8, rel=1e-4)
    lifted = 3 * 4 / 16 if sign > 0 else 3 * 4 * 7 / 16
    assert any(f"{lifted:.2f} kN" in one.reason for one in result.not_checked if one.id == "anchorage")


def test_the_eccentricity_of_a_step_joint_grows_like_any_moment():
    parts = {"strut": {"section": "20/20 cm", "length": 4}, "chord": {"section": "20/24 cm"}}
    keys = {"type": "front", "angle": 40, "depth": 0.04, "heel_length": 0.3, "method": "second-order"}
    subject = model("step-joint", [{"axial": 60}], material=timber(), **parts, **keys)
    N, k = 1.35 * 60, math.sqrt(1.35 * 60 / (E_05 / 1.3 * I))
    bow = 8 * N * (4 / 400) / 4**2 / k**2 * (1 / math.cos(k * 2) - 1)
    in_plane = abs(found(subject, "cross-section", "strut").values["M_y_d"])
    assert in_plane == approx(N * (0.2 - 0.04) / 2 / math.cos(k * 2) + bow, rel=1e-4)
