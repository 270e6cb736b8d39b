"""The second-order method out of a plane frame's plane."""

import math

import pytest
from pytest import approx

import stabwerk
from design.verification.second_order import method
from tests.structures import trial

WIDTH, DEPTH, HEIGHT = 0.1, 0.3, 4
EULER = math.pi**2 * 11.5e6 / 1.3 * DEPTH * WIDTH**3 / 12 / HEIGHT**2


def post(force, **keys):
    """Pin-ended, beside a second one, so that the stiffness is that of a system."""
    members = {name: {"nodes": list(name), "section": "10/30 cm"} for name in ("ab", "cd")}
    members["ab"] |= keys
    tables = {"kind": "frame", "code": "EC-DE", "material": "GL24h", "service_class": 1, "method": "second-order"} | {
        "actions": {"q": {"category": "imposed-A"}},
        "nodes": {"a": [0, 0], "b": [0, HEIGHT], "c": [2, 0], "d": [2, HEIGHT]},
        "members": members,
        "supports": {"a": "pinned", "c": "pinned", "b": {"ux": "fixed"}, "d": {"ux": "fixed"}},
        "loads": [{"action": "q", "node": "b", "Fz": -force / 1.5}],
        "shear_deformation": False,
    }
    return stabwerk.check(stabwerk.Model(tables))


def says(result, words):
    return any(words in one for one in result.assumptions)


def test_a_post_gets_the_amplified_moment_of_its_bow_and_no_effective_length():
    force, result = 0.7 * EULER, post(0.7 * EULER)
    wave = math.pi * math.sqrt(0.7) / 2
    parabola = force * HEIGHT / 400 * 2 * (1 / math.cos(wave) - 1) / wave**2
    assert abs(result.find("cross-section", "ab").values["M_z_d"]) == approx(parabola, rel=1e-3)
    assert result.find("stability", "ab").values["k_c_z"] == 1
    assert says(result, "solved in the same way out of its plane")


def test_past_the_critical_load_it_fails_and_still_has_its_checks():
    result = post(1.2 * EULER)
    assert max(one.utilisation for one in result.checks if one.id == "system-stability") == approx(1.2, rel=1e-3)
    assert result.find("stability", "ab").values["l_ef_z"] == approx(HEIGHT, rel=1e-3)
    assert says(result, "since that finds no equilibrium")


def test_an_entered_length_stands_for_a_hold_that_second_order_would_lack():
    result = post(1.2 * EULER, buckling={"l_ef_z": 1})
    assert result.ok
    assert says(result, "since ab has an entered length out of the plane")


def test_a_section_that_would_leave_the_plane_under_load_keeps_the_equivalent_member():
    result = post(0.3 * EULER, section={"polygon": [[0, 0], [0.2, 0], [0.1, 0.3], [0, 0.3]]})
    assert result.find("stability", "ab").values["l_ef_z"] == approx(HEIGHT, rel=0.01)
    assert says(result, "since ab is not symmetric about the plane")


def test_so_does_a_frame_that_has_room_for_the_solutions_in_its_plane_alone(monkeypatch):
    """A sway with a bow takes four in the plane, and two out of it. Of its two modes, one lies in the plane."""
    monkeypatch.setattr(method, "MOST_SOLUTIONS", 8)
    result = post(0.1 * EULER, section="10/15 cm")
    assert result.find("stability", "ab").values["l_ef_z"] == approx(HEIGHT, rel=1e-3)
    assert says(result, "too many solutions")


@pytest.mark.parametrize("code", ["EC", "DIN"])
@pytest.mark.parametrize("name", ["IPE 200", "SHS 100x5"])
@pytest.mark.parametrize(("in_space", "length"), [(False, "l_ef_y"), (True, "l_ef_y"), (True, "l_ef_z")])
def test_a_length_that_was_entered_for_steel_is_still_checked(in_space, length, name, code):
    """As the equivalent-member method checks it. It may stand for a sway that the model lacks."""
    tables = {"kind": "frame", "code": code, "material": "S235", "actions": {"q": {"category": "imposed-A"}}} | {
        "nodes": {"a": [0, 0], "b": [0, 2]},
        "members": {"ab": {"nodes": ["a", "b"], "section": name, "buckling": {length: 20}}},
        "supports": {"a": "pinned", "b": {"ux": "fixed"}},
        "loads": [{"action": "q", "node": "b", "Fz": -70}],
    }
    if in_space:
        tables["nodes"] = {"a": [0, 0, 0], "b": [0, 0, 2]}
        tables["supports"] = {"a": {"type": "pinned", "rz": "fixed"}, "b": dict.fromkeys(("ux", "uy", "rz"), "fixed")}
    first, second = (stabwerk.check(stabwerk.Model(tables | {"method": one})) for one in trial.METHODS)
    assert first.utilisation > 1
    assert second.utilisation >= first.utilisation * 0.999
