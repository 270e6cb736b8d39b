"""What a pattern switches in a frame, and the effective length that goes with it."""

import math

import pytest
from pytest import approx

import stabwerk
from tests.frames import FEET, PIN, PORTAL, S235
from tests.models import actions, frame, problems

CLAMPED = {"A": "fixed", "B": "fixed"}


def imposed(pattern=True):
    return actions(q={"category": "imposed-A", "pattern": pattern})


def reaction(model, node, component):
    bounds = stabwerk.check(model).to_dict()["reactions"][node]["actions"]["q"][component]
    return {side: bounds[side] for side in ("min", "max")}


def said(model):
    return " ".join(stabwerk.check(model).assumptions)


def cut_beam(*loads, middle=(3, 0), pattern=True, supports=CLAMPED, **members):
    nodes, loads = {"A": [0, 0], "M": list(middle), "B": [6, 0]}, ({"action": "q"} | load for load in loads)
    return frame(nodes, {"AM": {}, "BM": {}} | members, supports, *loads, actions=imposed(pattern))


DOWN_AND_UP = {"member": "AM", "line": 2}, {"member": "BM", "line": -2}


def test_the_pieces_of_a_member_are_switched_together():
    """Clamped at both ends, A carries 13 q l / 32 of the near half and 3 q l / 32 of the far one."""
    model = cut_beam(*DOWN_AND_UP)
    assert reaction(model, "A", "Fz") == approx({"min": 0, "max": 10 * 12 / 32})
    assert "as one member from joint to joint: AM + BM" in said(model)


@pytest.mark.parametrize("spelling", ["members", "Members"])
def test_on_request_each_piece_is_switched_by_itself(spelling):
    model = cut_beam(*DOWN_AND_UP, pattern=spelling)
    assert reaction(model, "A", "Fz") == approx({"min": -3 * 12 / 32, "max": 13 * 12 / 32})
    assert "joint to joint" not in said(model)


def test_a_wrong_pattern_names_the_choices():
    assert 'actions.q.pattern: must be true or false, without quotes, or "members"' in problems(
        cut_beam(*DOWN_AND_UP, pattern="spans")
    )


def test_a_load_on_the_cut_goes_with_its_member():
    model = cut_beam({"member": ["AM", "BM"], "line": 2}, {"node": "M", "Fz": 4})
    assert reaction(model, "A", "Fz") == approx({"min": 0, "max": 6 - 2})


@pytest.mark.parametrize(("kink", "together"), [(1.9, True), (2.1, False)])
def test_a_kink_parts_the_member(kink, together):
    model = cut_beam(*DOWN_AND_UP, middle=(3, 3 * math.tan(math.radians(kink / 2))))
    assert (reaction(model, "A", "Fz")["min"] == 0) == together


def test_a_hinge_and_a_bed_part_it():
    """Across the hinge, each cantilever passes on 3 q a / 16."""
    assert reaction(cut_beam(*DOWN_AND_UP, AM={"hinges": ["end"]}), "A", "Fz")["min"] == approx(-3 * 6 / 16)
    soft = {"bedding": 0.001}
    assert reaction(cut_beam(*DOWN_AND_UP, AM=soft, BM=soft), "A", "Fz")["min"] == approx(-3 * 12 / 32, rel=1e-3)


def test_an_arch_of_many_slight_kinks_is_still_loaded_on_one_half():
    angles = [math.radians(1.5 * step) for step in range(-10, 11)]
    nodes = {chr(97 + i): [20 * math.sin(angle), 20 * math.cos(angle)] for i, angle in enumerate(angles)}
    members = {chr(97 + i) + chr(98 + i): {} for i in range(20)}
    load = {"action": "q", "member": list(members), "line": 1}
    together, apart = (
        stabwerk.check(frame(nodes, members, {"a": "pinned", "u": "pinned"}, load, actions=imposed(pattern)))
        for pattern in (True, "members")
    )
    assert together.utilisation == apart.utilisation


def test_a_curved_member_says_that_it_is_loaded_as_a_whole():
    load, nodes = {"action": "q", "member": "AB", "line": 1}, {"A": [0, 0], "B": [8, 0]}
    model = frame(nodes, {"AB": {"through": [4, 2]}}, CLAMPED, load, actions=imposed(), material="GL24h")
    assert "acts on the whole of the curved member AB" in said(model)


def test_a_node_and_a_member_of_one_name_are_switched_apart():
    """A load on the tip of the overhang lifts the far support by P a / l."""
    nodes = {"2": [0, 0], "3": [4, 0], "1": [6, 0]}
    members = {"1": {"nodes": ["2", "3"]}, "2": {"nodes": ["3", "1"]}}
    loads = {"action": "q", "member": "1", "line": 2}, {"action": "q", "node": "1", "Fz": -3}
    model = frame(nodes, members, {"2": "pinned", "3": "roller"}, *loads, actions=imposed())
    assert reaction(model, "2", "Fz") == approx({"min": -1.5, "max": 4})


def test_a_cut_girder_sways_a_portal_no_more_than_a_whole_one():
    def checks(nodes, girders):
        loads = {"action": "q", "member": girders, "line": 5}, {"node": "B", "Fx": 0.1}
        members, keys = {name: {} for name in ("AB", "DC", *girders)}, {"displacement": {"horizontal": "20 mm"}}
        result = stabwerk.check(frame(nodes, members, {"A": "fixed", "D": "fixed"}, *loads, actions=imposed(), **keys))
        return {id: max(one.utilisation for one in result.checks if one.id == id) for id in ids}

    ids = "displacement-horizontal", "cross-section", "shear"
    assert checks(PORTAL | {"M": [2.5, 4]}, ["BM", "MC"]) == approx(checks(PORTAL, ["BC"]), rel=1e-3)


def test_a_pattern_that_leaves_a_post_idle_does_not_buckle_its_web():
    """The post carries next to nothing but wind while its neighbour is loaded. It is then no worse off than under
    that pattern alone, or under all loads."""

    def plates(pattern):
        loads = [{"action": "q", "node": node, "Fz": -800} for node in "BC"]
        loads += [{"node": "B", "Fz": -0.5}, {"member": "AB", "line": 12, "direction": "X"}]
        members = {"AB": {}, "DC": {}, "BC": {"hinges": ["start", "end"]}}
        keys = S235 | {"code": "DIN", "section": "IPE 600", "lateral_restraint": "continuous"}
        model = frame(PORTAL, members, {"A": "fixed", "D": "fixed"}, *loads, actions=imposed(pattern), **keys)
        checks = stabwerk.check(model).checks
        return next(one.utilisation for one in checks if one.member == "AB" and "kappa_K" in one.values)

    assert plates(True) == approx(plates(False), rel=0.02)


def test_a_load_that_relieves_a_column_a_little_still_lengthens_it():
    """The load on the other column doubles what the frame must steady."""

    def plates(pattern):
        nodes = {"A": [0, 0], "B": [0, 6], "C": [8, 6], "D": [8, 0]}
        loads = [{"action": "q", "node": node, "Fz": -540, "My": moment} for node, moment in (("B", -0.1), ("C", 0.1))]
        keys = S235 | {"code": "DIN", "section": "I 400x250x5x12", "lateral_restraint": "continuous"}
        model = frame(nodes, {"AB": {}, "BC": {}, "CD": {}}, FEET, *loads, actions=imposed(pattern), **keys)
        return stabwerk.check(model).find("local-buckling", "AB").utilisation

    assert plates(True) == approx(plates(False), rel=1e-3)


def canopy(*loads, **keys):
    """An arm that is hinged to a mast, and hangs from a stay at P."""
    nodes, mast = {"A": [0, 0], "M": [0, 3], "T": [0, 5], "P": [4, 3], "Q": [6, 3]}, {"section": "HEB 500"}
    members = {"AM": mast, "MT": mast, "MP": {"hinges": ["start"]}, "PQ": {}, "TP": PIN | {"section": "CHS 60.3x4"}}
    keys |= S235 | {"section": "IPE 140", "lateral_restraint": "continuous", "actions": imposed()}
    return stabwerk.check(frame(nodes, members, {"A": "fixed"}, *({"action": "q"} | one for one in loads), **keys))


def test_a_stay_parts_a_span_from_its_overhang():
    result = canopy({"member": "MP", "line": 6.5}, {"member": "PQ", "line": 3.5}, deflection={"inst": 300})
    assert result.envelope("M_y", "MP")[2].max() == approx(1.5 * 6.5 * 4**2 / 8, rel=0.02)
    assert result.find("deflection-inst", "MP").values["w_lim"] == approx(4 / 300)
    assert result.find("deflection-inst", "MT").values["w_lim"] == approx(2 * 5 / 300)


@pytest.mark.parametrize("hinges", [["start"], []])
def test_so_it_does_where_the_arm_runs_on_from_a_girder(hinges):
    nodes = {"A": [-6, 3], "B": [0, 0], "M": [0, 3], "T": [0, 5], "P": [4, 3], "Q": [6, 3]}
    members = {"AM": {}, "BM": {}, "MT": {}, "MP": {"hinges": hinges}, "PQ": {}, "TP": PIN}
    load = {"action": "q", "member": ["MP", "PQ"], "line": 1}
    model = frame(nodes, members, CLAMPED, load, actions=imposed())
    assert "joint to joint" not in said(model)
    assert stabwerk.check(model).find("deflection-inst", "MP").values["l"] == (4 if hinges else 6)


def test_a_member_on_a_bed_says_that_it_is_loaded_as_a_whole():
    load, nodes = {"action": "q", "member": "AB", "line": 1}, {"A": [0, 0], "B": [8, 0]}
    model = frame(nodes, {"AB": {"bedding": 1000}}, {"A": {"ux": "fixed"}}, load, actions=imposed())
    assert "the member AB, which lies on a bed" in said(model)
