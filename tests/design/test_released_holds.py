"""A hold that acts one way has a force in first order, and loses it in second order."""

import numpy as np
import pytest
from pytest import approx

import stabwerk
from tests.design.test_lifting import METHODS, PROP, checked, frame
from tests.pins.steel import E, section

PIN = {"hinges": ["start", "end"]}


def two_spans(weight, force, line, tie=None, **keys):
    """A pressed bar over 6 + 1.5 m. Bending of the long span lifts the end of the short one against its `weight`."""
    loads = [
        {"action": "q", "node": "c", "Fx": -force / 1.5, "Fz": -weight / 1.5},
        {"action": "q", "member": "ab", "line": line / 1.5},
    ]
    nodes = {"a": [0, 0], "b": [6, 0], "c": [7.5, 0]}
    supports = {"a": "pinned", "b": "roller"} | ({"d": "pinned"} if tie else {"c": PROP})
    tables = frame(nodes, ["ab", "bc"], "SHS 100x5", supports, loads, **keys)
    if tie:
        tables["nodes"]["d"] = [7.5, 1]
        tables["members"]["cd"] = {"nodes": ["c", "d"], "section": tie, "acts": "tension"} | PIN
    return tables


def pull_on_the_end(force, line):
    """By the equation of three moments with Berry's functions, without any imperfection."""
    rigidity = E * section("RHS 100x100x5").I_y
    long, short = (span * np.sqrt(force / rigidity) for span in (6, 1.5))
    flexibility = sum(span * (1 / kl - 1 / np.tan(kl)) / kl for span, kl in ((6, long), (1.5, short)))
    return line * 6**3 * (np.tan(long / 2) - long / 2) / long**3 / flexibility / 1.5


@METHODS
@pytest.mark.parametrize("tie", [None, "SHS 60x4"], ids=["prop", "tie"])
def test_the_loads_release_it(method, tie):
    """Off its hold, the bar is past its critical load."""
    assert pull_on_the_end(1e-3, 0.75) < 2.7 < pull_on_the_end(157, 0.75)
    with pytest.raises(stabwerk.StructureError, match="in second order the structure lifts off or goes slack"):
        checked(two_spans(2.7, 157, 0.75, tie, method=method))
    assert checked(two_spans(8, 157, 0.75, tie, method=method)).ok


@METHODS
def test_only_the_bow_releases_it(method):
    """Near the critical load, a bow of 7.5 mm pulls with about 2 kN."""
    assert pull_on_the_end(187, 0.03) < 0.3
    with pytest.raises(stabwerk.StructureError, match="in second order the structure lifts off"):
        checked(two_spans(1.3, 187, 0.03, method=method))
    assert checked(two_spans(8, 187, 0.03, method=method)).ok


def held_column(hold, acts, push):
    """Pressed by 157.5 kN, which is 2.4 times its Euler load without the hold. `push` loads that."""
    nodes = {"a": [0, 0], "b": [0, 3], "c": [0, 6], "d": [1 if acts == "compression" else -1, 3]}
    loads = [{"action": "q", "node": "c", "Fz": -105}, {"action": "q", "node": "b", "Fx": push / 1.5}]
    tables = frame(nodes, ["ab", "bc"], "SHS 80x4", {"a": "pinned", "c": {"ux": "fixed"}, "d": "pinned"}, loads)
    tables["members"]["bd"] = {"nodes": ["b", "d"], "section": hold, "acts": acts} | PIN
    return tables


HOLDS = pytest.mark.parametrize(
    ("hold", "acts"), [("SHS 50x4", "compression"), ("SHS 100x5", "compression"), ("RD 45", "tension")]
)


@METHODS
@HOLDS
def test_a_kink_releases_it_however_stocky_it_is(method, hold, acts):
    """The kink takes 2 N φ = 1.3 kN."""
    with pytest.raises(stabwerk.StructureError, match="in second order the structure lifts off or goes slack"):
        checked(held_column(hold, acts, 0.3) | {"method": method})


@pytest.mark.parametrize(("times", "listed"), [(3.8, True), (4.2, False)])
def test_a_stocky_hold_is_listed_while_a_kink_takes_a_quarter_of_its_force(times, listed):
    kink = 2 * 157.5 * 2 / np.sqrt(6) / 200
    result = checked(held_column("SHS 200x10", "compression", times * kink))
    assert any("acts one way" in one.reason for one in result.not_checked) == listed


@pytest.mark.parametrize(("weight", "listed"), [(0, True), (40, False)])
def test_a_foot_that_has_lifted_and_still_holds_is_named(weight, listed):
    nodes = {"a": [0, 0], "b": [0, 3], "c": [4, 3], "d": [4, 0]}
    supports = {"a": {"type": "fixed", "lifts": True}, "d": "fixed"}
    loads = [{"action": "q", "node": "b", "Fx": 22, "Fz": -weight}]
    result = checked(frame(nodes, ["ab", "bc", "cd"], "HEB 140", supports, loads))
    said = [one.reason for one in result.not_checked if "needs a guide" in one.reason]
    assert bool(said) == listed
    if listed:
        # The feet share the side load, and without a vertical force at one they share its moment too.
        force, moment = (float(word) for word in said[0].replace(",", "").split() if word[-3:-2] == ".")
        assert (force, moment) == approx((33 / 2, 33 * 3 / 2), rel=0.01)


@METHODS
@pytest.mark.parametrize("wind", [0.5, 2])
def test_a_wind_that_just_cancels_a_round_lean_leaves_a_tie_taut(method, wind):
    """1.5 times this wind is 1/200 or 1/50 of the weight. The girder's q l² / 8 governs."""
    nodes = {"a": [0, 0], "b": [5, 0], "c": [0, 3.5], "d": [5, 3.5]}
    loads = [{"action": "g", "member": "cd", "line": 30}, {"action": "q", "node": "c", "Fx": wind}]
    tables = frame(nodes, ["ac", "bd"], "HEB 160", {"a": "pinned", "b": "pinned"}, loads, method=method)
    tables["members"]["cd"] = {"nodes": ["c", "d"], "section": "IPE 300"} | PIN
    tables["members"] |= {
        tie: {"nodes": list(tie), "section": "RD 20", "acts": "tension"} | PIN for tie in ("ad", "bc")
    }
    plastic = section("IPE 300").W_pl_y * 235e3
    assert checked(tables).utilisation == approx(1.35 * 30 * 5**2 / 8 / plastic, rel=0.01)


@METHODS
def test_tension_relieves_the_sag_of_a_tie(method):
    """As a beam, its own weight would use this rod 1.7 times over."""
    loads = [{"action": "g", "node": "b", "Fx": 15}]
    tables = frame({"a": [0, 0], "b": [10, 0]}, ["ab"], "RD 16", {"a": "pinned", "b": "roller"}, loads, method=method)
    tables["members"]["ab"] |= {"acts": "tension"} | PIN
    result = checked(tables | {"self_weight": True})
    assert result.utilisation == approx(1.35 * 15 / (np.pi * 0.008**2 * 235e3), rel=0.005)
