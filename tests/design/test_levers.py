"""A hinged girder lies above two clamped posts, on the levers of its offset."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import stabwerk
from tests.models import STEEL_FRAME

HEIGHT, LEVER, SPAN, EI = 3, 0.4, 6, 210e6 * 0.08**4 / 12


def girder_on_posts(*loads, lever=LEVER, girder=(), **keys):
    post, hinged = {"section": "FL 80x80"}, {"section": "HEB 600", "hinges": ["start", "end"]}
    members = {"left": {"nodes": ["a", "b"]} | post, "right": {"nodes": ["d", "c"]} | post}
    members["girder"] = {"nodes": ["b", "c"], "offset": {"z": -lever}} | hinged | dict(girder)
    return stabwerk.Model(
        STEEL_FRAME
        | {"nodes": {"a": [0, 0], "b": [0, HEIGHT], "c": [SPAN, HEIGHT], "d": [SPAN, 0]}, "members": members}
        | {"supports": {"a": "fixed", "d": "fixed"}, "actions": {"q": {"category": "imposed-A"}}}
        | {"loads": [{"action": "q", "member": "girder"} | one for one in loads]}
        | keys
    )


def wave(lever=LEVER):
    """k, from cos kh = e k sin kh."""
    return brentq(lambda kh: np.cos(kh) - lever / HEIGHT * kh * np.sin(kh), 0, np.pi) / HEIGHT


def moment_at_foot(weight, wind):
    k = np.sqrt(weight / EI)
    sin, cos = np.sin(k * HEIGHT), np.cos(k * HEIGHT)
    return wind * (sin / k + LEVER * cos) / (cos - LEVER * k * sin)


def of_post(subject, name):
    return max(abs(one.values.get(name, 0)) for one in stabwerk.check(subject).checks if one.member == "left")


@pytest.mark.parametrize("lever", [LEVER, -LEVER])
def test_a_pressed_lever_lowers_the_critical_load_and_a_pulled_one_raises_it(lever):
    found = stabwerk.buckle(girder_on_posts({"line": 2 / SPAN}, lever=lever)).cases["q"]
    assert found.alpha_cr[0] == approx(wave(lever) ** 2 * EI, rel=1e-4)


@pytest.mark.parametrize("category", ["permanent", "imposed-A"])
def test_the_check_takes_that_length(category):
    subject = girder_on_posts({"line": 10}, actions={"q": {"category": category}})
    assert of_post(subject, "l_ef_y") == approx(np.pi / wave(), rel=1e-3)


@pytest.mark.parametrize("girder", [{}, {"offset": {"y": LEVER}, "roll": -90}, {"offset": {"y": -LEVER}, "roll": 90}])
def test_so_it_does_in_space(girder):
    nodes = {"a": [0, 0, 0], "b": [0, 0, HEIGHT], "c": [SPAN, 0, HEIGHT], "d": [SPAN, 0, 0]}
    supports = {"a": "fixed", "d": "fixed"} | {key: {"uy": "fixed", "rx": "fixed"} for key in "bc"}
    girder = girder | {"hinges": [], "releases": {key: ["M_y", "M_z"] for key in ("start", "end")}}
    subject = girder_on_posts({"line": 10}, girder=girder, nodes=nodes, supports=supports, lateral_restraint="supports")
    assert of_post(subject, "l_ef_y") == approx(np.pi / wave(), rel=1e-3)


def test_second_order_has_the_moment_of_the_tilted_lever():
    subject = girder_on_posts({"line": 200 / SPAN}, {"axial": 2, "at": SPAN / 2})
    moment = stabwerk.analyse(subject, second_order=True).reactions[0, :, 4].sum() / 2
    assert abs(moment) == approx(moment_at_foot(100, 1), rel=1e-3)


@pytest.mark.parametrize("method", ["equivalent-member", "second-order"])
def test_no_load_passes_between_that_critical_load_and_the_bare_posts(method):
    subject = girder_on_posts({"line": 1.05 * wave() ** 2 * EI * 2 / SPAN / 1.5}, method=method)
    if method == "second-order":
        with pytest.raises(stabwerk.StructureError, match=r"1\.05 times the critical load"):
            stabwerk.check(subject)
    else:
        assert stabwerk.check(subject).find("system-stability").utilisation == approx(1.05, rel=1e-3)
