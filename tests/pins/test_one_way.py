"""Ties, supports and beds that act one way: against statics and closed forms."""

import math

import pytest
from pytest import approx

import stabwerk
from design.verification.acting import LinearDemands
from design.verification.one_way import spelled_out
from stabwerk.files.building import built
from tests.models import actions, beam, found, frame

STEEL = {"material": "S235", "section": "HEB 160"}
PIN = {"hinges": ["start", "end"]}
TIE = PIN | {"acts": "tension", "section": "RD 16"}
BAY = {"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]}
LINE = {"A": [0, 0], "B": [6, 0]}


def bay(*loads, ties=("AC", "DB"), **keys):
    members = dict.fromkeys(("AB", "BC", "DC"), PIN) | dict.fromkeys(ties, TIE)
    down = {"node": ["B", "C"], "Fz": -200}
    return frame(BAY, members, {"A": "pinned", "D": "pinned"}, down, *loads, **STEEL | keys)


def seesaw(*loads, **keys):
    return beam([4, 4], *loads, supports=["pinned", "roller", {"type": "roller", "lifts": True}], **keys)


def test_crossed_ties_are_checked_like_the_one_that_pulls():
    wind = actions(w="wind")
    result = stabwerk.check(bay({"action": "w", "node": "B", "Fx": 10}, actions=wind))
    # The lean of 1/200 with α_h and α_m adds to the wind, and second order amplifies both.
    first = 1.25 * (15 + 540 * math.sqrt(0.75) / 200)
    stiffness = 210e6 * math.pi * 0.008**2 / 5 * 0.64
    assert result.find("cross-section", "AC").values["N_d"] == approx(first / (1 - 180 / stiffness), rel=0.01)
    assert result.ok and not {"flexural-buckling"} & {one.id for one in result.checks if one.member in ("AC", "DB")}
    assert result.reactions["A"].actions == {} and any("solved by itself" in one for one in result.assumptions)


def test_one_tie_cannot_hold_a_lean_to_the_other_side():
    with pytest.raises(stabwerk.StructureError, match="AC goes slack"):
        stabwerk.check(bay(ties=["AC"]))


@pytest.mark.parametrize(("shortening", "ways"), [(0.00122, 3), (0.00129, 1)])
def test_a_tie_that_is_barely_taut_is_also_taken_as_slack(shortening, ways):
    """A tie loses 0.45 mm as the bay shortens, and 0.8 mm under four times the lean of 1/200."""
    load = {"action": "p", "member": ["AC", "DB"], "elongation": -shortening}
    ready = built(bay(load, actions=actions(p="prestress")), True)
    rows = spelled_out("persistent", ready.structure, ready.rules.actions, [])
    assert len(list(LinearDemands(ready.structure, rows, False))) == ways


def test_a_support_that_lifts():
    """Without the last support, the second span is an overhang."""
    result = stabwerk.check(seesaw({"span": 1, "line": 11}, {"span": 2, "line": 1}, section="20/40 cm"))
    assert result.find("cross-section", "span-2").values["M_y_d"] == approx(-1.35 * 8)
    assert result.reactions["support-3"].design["Fz"].max == approx(0, abs=1e-6)
    assert "anchorage" not in {one.id for one in result.not_checked}


def test_every_pattern_is_solved():
    loads = {"line": 1}, {"action": "q", "line": 10}
    result = stabwerk.check(seesaw(*loads, actions=actions(q="imposed-A"), section="20/40 cm"))
    # With q on the first span alone, the second lifts off and hangs over: M = (q l / 2 - M_B / l)² / (2 q).
    reaction = 16 * 2 - 8 / 4
    assert result.envelope("M_y", "span-1", stations=401)[2].max() == approx(reaction**2 / 32, rel=1e-4)
    assert result.reactions["support-1"].design["Fz"].max_pattern == "q on span 1"
    assert any("Every pattern" in one for one in result.assumptions)


def test_of_many_patterns_the_usual_ones_are_solved():
    """Under a heavy permanent load nothing lifts, so the linear beam is the reference."""
    loads, keys = (
        ({"line": 10}, {"action": "q", "line": 3}),
        {"actions": actions(q="imposed-A"), "section": "20/40 cm"},
    )
    lifting = stabwerk.check(beam([4] * 7, *loads, supports=["pinned"] + [{"lifts": True}] * 7, **keys))
    linear = stabwerk.check(beam([4] * 7, *loads, **keys))
    assert any("only these are solved" in one for one in lifting.assumptions)
    for span in ("span-1", "span-3", "span-4"):
        assert lifting.find("cross-section", span).utilisation == approx(linear.find("cross-section", span).utilisation)


def test_a_gap_closes_without_a_factor():
    """The middle support takes 5 q l / 8 less 48 EI δ / l³."""
    supports = ["pinned", {"gap": 0.01}, "roller"]
    result = stabwerk.check(beam([4, 4], {"line": 10}, supports=supports, section="20/40 cm", bearing_length=0.2))
    force = 5 * 13.5 * 8 / 8 - 48 * 11e6 * 0.2 * 0.4**3 / 12 * 0.01 / 512
    assert result.reactions["support-2"].design["Fz"].max == approx(force)
    assert result.find("bearing").values["F_d"] == approx(force)


def test_a_bed_that_lifts():
    """A weightless beam presses its bed over π / λ, and has M = F coth(π / 2) / (4 λ)."""
    members = {"AB": {"bedding": 2e4, "bed_lifts": True}}
    load = {"member": "AB", "point": 20, "at": 3}
    subject = frame(LINE, members, {"A": {"ux": "fixed"}}, load, lateral_restraint="continuous")
    wave = (2e4 / (4 * 11e6 * 0.1 * 0.2**3 / 12)) ** 0.25
    assert found(subject, "cross-section").values["M_y_d"] == approx(27 / math.tanh(math.pi / 2) / (4 * wave), rel=2e-3)


def test_an_action_that_cannot_stand_alone_is_left_out_of_analyse():
    supports, loads = [{"type": "pinned", "lifts": True}, "roller"], ({"line": 2}, {"action": "w", "line": -1})
    keys = {"supports": supports, "actions": actions(w="wind")}
    result = stabwerk.analyse(beam([4], *loads, combinations={"both": {"g": 1, "w": 1}}, **keys))
    assert result.cases == ("g", "both") and any("lifts off" in note for note in result.notes)
    with pytest.raises(stabwerk.StructureError, match="w: node support-1 lifts off"):
        stabwerk.analyse(beam([4], *loads, **keys))


def test_buckling_between_slack_ties_takes_one_of_them():
    stiffness = 1 / (5 / (210e6 * math.pi * 0.008**2 * 0.64))
    assert stabwerk.buckle(bay(section="HEB 300")).cases["g"].alpha_cr[0] == approx(stiffness * 3 / 400, rel=0.01)


def test_the_lean_helps_to_overturn():
    """A trestle 10 m high and 0.2 m wide stands while H / V + 1/200 stays below 1/100."""

    def trestle(side):
        nodes, lifts = {"A": [-0.1, 0], "B": [0.1, 0], "C": [0, 10]}, {"type": "pinned", "lifts": True}
        load = {"node": "C", "Fz": -10, "Fx": side}
        return frame(nodes, {"AC": PIN, "BC": PIN}, {"A": lifts, "B": lifts}, load, **STEEL)

    assert stabwerk.check(trestle(0.048)).reactions["A"].design["Fz"].min == approx(5 - 0.048 * 50)
    with pytest.raises(stabwerk.StructureError, match="A lifts off"):
        stabwerk.check(trestle(0.052))
