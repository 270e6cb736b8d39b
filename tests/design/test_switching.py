"""What a pattern switches in a frame, and the effective length that goes with it."""

import math

import numpy as np
import pytest
from pytest import approx

import stabwerk
from stabwerk.api import calculation_of
from stabwerk.output.text import working
from tests.frames import FEET, PIN, PORTAL, S235
from tests.models import actions, frame, problems
from tests.structures import shapes, trial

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


def sway_frame(**changes):
    """Two pinned columns under a rigid girder steady a leaning post. Each of three nodes has a switched load."""
    pinned = {"hinges": ["start", "end"]}
    nodes = {"a": [0, 0], "b": [0, 4], "c": [8, 4], "d": [8, 0], "e": [12, 4], "f": [12, 0]}
    members = {"left": {"nodes": ["a", "b"]}, "right": {"nodes": ["d", "c"]}, "link": {"nodes": ["c", "e"]} | pinned}
    members |= {"girder": {"nodes": ["b", "c"], "section": "40/200 cm"}}
    members |= {"post": {"nodes": ["f", "e"], "section": "30/30 cm"} | pinned}
    loads = [{"node": "b", "Fx": 2}, {"node": "c", "Fz": -8, "Fx": -1}, {"node": "e", "Fz": -40}]
    return stabwerk.Model(
        {"kind": "frame", "code": "EC", "material": "GL24h", "service_class": 1, "section": "20/20 cm"}
        | {"nodes": nodes, "members": members, "supports": dict.fromkeys("adf", "pinned"), "self_weight": False}
        | {"actions": {"q": {"category": "imposed-A", "pattern": True}}, "lateral_restraint": "continuous"}
        | {"loads": [load | {"action": "q"} for load in loads]}
        | changes
    )


def test_a_column_that_its_pattern_hardly_presses_takes_a_blended_length():
    """The storey takes ΣP = 6 EI / h², where a load on its own columns counts 1.2 times.

    The pattern presses the column by H h / b = 1.5 kN, and the full load by 12.75 kN.
    """
    result = stabwerk.check(sway_frame())
    check, EI = result.find("stability", "right"), 11.5e6 * 0.2**4 / 12
    added, storey = -check.values["N_d"] - 1.5, 6 * EI / 4**2
    share = added / (12.75 + added)
    factor, compression = storey / (60 + share * 1.2 * 12), 1.5 + share * (12.75 - 1.5)
    assert check.pattern == "q on b, e" and added > 0.4
    assert check.values["l_ef_y"] == approx(math.pi * math.sqrt(EI / (factor * compression)), rel=0.002)
    assert any(f"lies {100 * share:.1f} % of the way" in str(note) for note in check.notes)
    (record,) = (one for one in calculation_of(result).outcome.checks if (one.id, one.member) == ("stability", "right"))
    steps = working(record).steps
    assert [steps["alpha_cr_y"].value, steps["N_max_y"].value] == approx([factor, compression], rel=0.004)


def test_a_pattern_with_next_to_no_compression_does_not_fail_a_column():
    """One pattern presses "m1" by 0.15 kN, which second order triples. The full load must still govern."""
    tables = shapes.cut(shapes.scaled(trial.just_passing(shapes.plane(57)), 0.87), np.random.default_rng(57))
    assert trial.by_member(shapes.patterned(tables))["m1"] == approx(trial.by_member(tables)["m1"], rel=0.002)


def test_a_strut_keeps_its_euler_length_whatever_second_order_adds():
    """Its own switched load lifts it and presses it unevenly. Without that load it is Euler's second case."""
    pinned = {"hinges": ["start", "end"]}
    members = {
        "post": {"nodes": ["f", "e"], "section": "30/30 cm"},
        "strut": {"nodes": ["e", "w"], "section": "8/8 cm"},
    }
    loads = [{"action": "q", "node": "e", "Fx": 0.5, "Fz": -200}, {"action": "g", "member": "strut", "line": 0.1}]
    loads += [{"action": "q", "member": "strut", "line": -0.09}]
    loads += [{"action": "q", "member": "strut", "line": 0.3, "direction": "x"}]
    model = sway_frame(
        nodes={"f": [0, 0], "e": [0, 4], "w": [5, 4]},
        members={name: member | pinned for name, member in members.items()},
        supports=dict.fromkeys("fw", "pinned"),
        actions={"g": {"category": "permanent"}, "q": {"category": "imposed-A", "pattern": True}},
        loads=loads,
    )
    check = stabwerk.check(model).find("stability", "strut")
    assert check.pattern == "q on e" and check.values["N_d"] < -2 * 0.75
    assert check.values["l_ef_y"] == approx(5, rel=1e-3)
