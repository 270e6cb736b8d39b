"""Supports and beds that take no tension hold only while they are pressed."""

import numpy as np
import pytest
from pytest import approx

import stabwerk
from tests.models import STEEL_FRAME
from tests.structures import oracle

METHODS = pytest.mark.parametrize("method", ["equivalent-member", "second-order"])
PROP = {"type": "roller", "lifts": True}
# Of HEB 240 about y, in kNm².
EI = 210e6 * 11260e-8


def frame(nodes, members, section, supports, loads, **keys):
    return (
        STEEL_FRAME
        | {
            "lateral_restraint": "continuous",
            "actions": {"g": {"category": "permanent"}, "q": {"category": "imposed-A"}},
            "nodes": nodes,
            "members": {name: {"nodes": list(name), "section": section} for name in members},
            "supports": supports,
            "loads": loads,
        }
        | keys
    )


def checked(tables):
    return stabwerk.check(stabwerk.Model(tables))


def propped_strut(weight, force=1000):
    """Its prop carries the `weight`, and `force` is the design compression."""
    loads = [{"action": "g", "node": "b", "Fz": -weight}, {"action": "q", "node": "c", "Fx": -force / 1.5}]
    nodes = {"a": [0, 0], "b": [8, 0], "c": [16, 0]}
    return frame(nodes, ["ab", "bc"], "HEB 240", {"a": "pinned", "b": PROP, "c": "roller"}, loads)


@pytest.mark.parametrize(("weight", "length"), [(9.8, 16), (10.2, 8)])
def test_a_prop_holds_a_strut_only_with_a_hundredth_of_its_force_on_it(weight, length):
    result = checked(propped_strut(weight))
    assert result.governing.values["l_ef_y"] == approx(length, rel=1e-3)
    assert result.ok == (length == 8)


def test_in_second_order_that_strut_buckles_off_its_prop():
    with pytest.raises(stabwerk.StructureError, match=f"{1000 / (np.pi**2 * EI / 16**2):.2f} times the critical load"):
        checked(propped_strut(5) | {"method": "second-order"})


@pytest.mark.parametrize("one_way", ["foot", "post"])
def test_nor_does_a_stout_post_hold_it(one_way):
    tables = propped_strut(5)
    tables["nodes"]["f"], tables["supports"] = [8, -1], {"a": "pinned", "c": "roller", "f": "pinned"}
    tables["members"]["bf"] = {"nodes": ["b", "f"], "section": "HEB 400", "hinges": ["start", "end"]}
    if one_way == "foot":
        tables["supports"]["f"] = {"type": "pinned", "lifts": True}
    else:
        tables["members"]["bf"]["acts"] = "compression"
    assert checked(tables).governing.values["l_ef_y"] == approx(16, rel=1e-3)


def test_a_weightless_strut_buckles_off_all_its_props():
    nodes = {name: [4 * place, 0] for place, name in enumerate("abcde")}
    loads = [{"action": "g", "node": name, "Fz": -0.1} for name in "bcd"] + [{"action": "q", "node": "e", "Fx": -600}]
    supports = {"a": "pinned", "b": PROP, "c": PROP, "d": PROP, "e": "roller"}
    result = checked(frame(nodes, ["ab", "bc", "cd", "de"], "HEB 240", supports, loads))
    assert result.governing.values["l_ef_y"] == approx(16, rel=1e-3)


@METHODS
@pytest.mark.parametrize("spans", [[3, 3], [2, 2, 2]])
def test_kinks_do_not_lift_a_stocky_beam_off_all_its_bearings(spans, method):
    """It would also stand on the outer two, at 3 % of its Euler load."""
    beam = {
        "kind": "beam",
        "code": "EC",
        "material": "S235",
        "section": "HEB 300",
        "method": method,
        "spans": spans,
        "supports": [{"type": "pinned", "lifts": True}] + [PROP] * len(spans),
        "actions": {"g": {"category": "permanent"}, "q": {"category": "imposed-A"}},
        "loads": [{"action": "g", "line": 1.17}, {"action": "q", "axial": 300}],
    }
    assert checked(beam).ok


def tower(wind, weight=150, **keys):
    loads = [{"action": "g", "node": node, "Fz": -weight / 2} for node in "cd"]
    nodes = {"a": [0, 0], "b": [1.2, 0], "c": [0, 6], "d": [1.2, 6]}
    supports = {"a": {"type": "pinned", "lifts": True}, "b": PROP}
    tables = frame(nodes, ["ab", "ac", "bd", "cd"], "HEB 120", supports, loads, **keys)
    tables["loads"].append({"action": "q", "node": "c", "Fx": wind})
    return tables


def windward_reaction(wind):
    """Under 1.0 g + 1.5 q in the second solver, which puts 1.5 on all loads. The frame leans by 1/283."""
    tables = tower(wind, 150 / 1.5)
    solver = oracle.Structure(tables | {"loads": [load | {"action": "q"} for load in tables["loads"]]}, (1 / 283, 0))
    first = solver._solve(solver.stiffness, solver.loads)
    tangent = solver.stiffness + solver.geometric(first, first)
    return (tangent @ solver._solve(tangent, solver.loads) - solver.loads)[solver.number["a"] + 2]


@METHODS
def test_a_frame_that_overturns_only_in_second_order_is_refused(method):
    assert 150 / 2 - 1.5 * 9 * 6 / 1.2 > 0 > windward_reaction(9)
    with pytest.raises(stabwerk.StructureError, match="in second order the structure lifts off"):
        checked(tower(9, method=method))
    assert windward_reaction(7) > 0
    assert checked(tower(7, method=method)).ok


@METHODS
def test_so_is_that_frame_on_feet_that_take_only_compression(method):
    tables = tower(9, method=method)
    tables["nodes"] |= {"e": [0, -0.2], "f": [1.2, -0.2]}
    tables["supports"] = {"e": "pinned", "f": "pinned", "a": {"ux": "fixed"}}
    for foot in ("ae", "bf"):
        tables["members"][foot] = {"nodes": list(foot), "section": "HEB 120", "acts": "compression"}
        tables["members"][foot]["hinges"] = ["start", "end"]
    with pytest.raises(stabwerk.StructureError, match="in second order the structure lifts off"):
        checked(tables)


def side_loads(weight, lean, height=6, width=1.6, modulus=30_000):
    """Eccentricities e on a rigid footing under a cantilever, and the side load at each. Past the kern the pressure is
    a triangle, so that the footing turns by 2 N / (9 k (b / 2 - e)²)."""
    e, k = np.linspace(width / 6, 0.49 * width, 2000), np.sqrt(weight / EI)
    turn = 2 * weight / (9 * modulus * (width / 2 - e) ** 2)
    return e, weight * (e * k / np.tan(k * height) - turn - lean)


@METHODS
@pytest.mark.parametrize("share", [0.97, 1.03])
def test_a_column_on_a_bed_that_lifts_overturns_as_the_pressed_part_shrinks(method, share):
    side_load = share * min(side_loads(weight, 1 / 200)[1].max() for weight in (200, 1.35 * 200)) / 1.5
    nodes = {"l": [-0.8, 0], "a": [0, 0], "r": [0.8, 0], "t": [0, 6]}
    loads = [{"action": "g", "node": "t", "Fz": -200}, {"action": "q", "node": "t", "Fx": side_load}]
    tables = frame(nodes, ["la", "ar", "at"], "HEB 240", {"a": {"ux": "fixed"}}, loads, method=method)
    for half in ("la", "ar"):
        tables["members"][half] |= {"section": "HEB 600", "bedding": 30_000, "bed_lifts": True}
    if share > 1:
        with pytest.raises(stabwerk.StructureError, match="in second order the structure lifts off"):
            checked(tables)
    else:
        e, loads = side_loads(200, 0)
        in_footing = max(abs(one.values.get("M_y_d", 0)) for one in checked(tables).checks if one.member == "ar")
        assert in_footing > 200 * e[(loads > 1.5 * side_load).argmax()] > 1.1 * 1.5 * side_load * 6


@METHODS
def test_a_post_that_rocks_between_two_props_stands(method):
    nodes = {"a": [0, 0], "l": [-2, 0], "r": [2, 0], "t": [0, 4]}
    loads = [{"action": "g", "node": "t", "Fz": -100}]
    supports = {"a": "pinned", "l": PROP, "r": PROP}
    assert checked(frame(nodes, ["al", "ar", "at"], "HEB 240", supports, loads, method=method)).ok


def test_a_table_with_one_short_leg_rocks_but_stands():
    """Its weight lies on the line between two legs, so it rests on the third or on the fourth."""
    plan = [(0, 0), (2, 0), (2, 2), (0, 2)]
    nodes = {name: [*plan[place % 4], 3 * (place // 4)] for place, name in enumerate("abcdefgh")}
    supports = {leg: {"type": "pinned", "lifts": True} for leg in "abc"} | {"d": {"type": "pinned", "gap": 0.01}}
    loads = [{"action": "g", "node": node, "Fz": -8} for node in "efgh"] + [{"action": "q", "node": "e", "Fx": 1}]
    tables = frame(nodes, ["ae", "bf", "cg", "dh", "ef", "fg", "gh", "he"], "HEB 160", supports, loads)
    del tables["lateral_restraint"]
    assert checked(tables).ok


@pytest.mark.parametrize(("share", "listed"), [(0.098, False), (0.102, True)])
def test_a_strut_on_a_bed_that_lifts_is_listed_from_a_tenth_of_its_euler_load(share, listed):
    force = share * np.pi**2 * EI / 16**2
    loads = [{"action": "g", "member": "ab", "line": 1}, {"action": "q", "node": "b", "Fx": -force / 1.5}]
    tables = frame({"a": [0, 0], "b": [16, 0]}, ["ab"], "HEB 240", {"a": "pinned", "b": "roller"}, loads)
    tables["members"]["ab"] |= {"bedding": 5000, "bed_lifts": True}
    assert any("off that bed" in one.reason for one in checked(tables).not_checked) == listed


@pytest.mark.parametrize("span", range(9, 14))
def test_a_settlement_that_causes_no_force_switches_no_tie(span):
    """The king post truss rests on two supports, so its ties have the force of the other load alone."""
    nodes = {"a": [0, 0], "b": [span, 0], "m": [span / 2, 0], "k": [span / 2, -0.6]}
    loads = [{"action": "q", "member": ["am", "bm"], "line": 3}]
    tables = frame(nodes, ["am", "ak", "bm", "bk", "mk"], "IPE 270", {"a": "pinned", "b": "roller"}, loads)
    for tie in ("ak", "bk"):
        tables["members"][tie] |= {"section": "RD 24", "hinges": ["start", "end"], "acts": "tension"}
    tables["members"]["mk"]["section"] = "SHS 80x5"
    settled = tables | {"loads": [*loads, {"action": "g", "node": "a", "uz": -0.01}]}
    unsettled = tables | {"actions": {"q": tables["actions"]["q"]}}
    forces = [
        next(one.values["N_d"] for one in checked(model).checks if one.member == "ak" and one.id == "cross-section")
        for model in (settled, unsettled)
    ]
    assert forces[0] == approx(forces[1], rel=1e-3)


def lifted_off_its_middle(**keys):
    """Suction lifts a beam of 2 × 5 m off a support that also holds it lengthwise."""
    loads = [{"action": action, "member": ["ab", "bc"], "line": line} for action, line in (("g", 1), ("q", -3))]
    supports = {"a": "roller", "b": {"type": "pinned", "lifts": True}, "c": "roller"}
    tables = frame({"a": [0, 0], "b": [5, 0], "c": [10, 0]}, ["ab", "bc"], "IPE 240", supports, loads)
    return stabwerk.check(stabwerk.Model(tables | {"lateral_restraint": "supports", "load_height": "centre"} | keys))


@pytest.mark.parametrize(("keys", "span"), [({}, 10), ({"out_of_plane": {"held": ["b"]}}, 5)])
def test_a_support_that_has_lifted_is_a_fork_only_on_request(keys, span):
    """C_1 is 1.13 for the parabola, and 1.33 for each of its halves."""
    euler = np.pi**2 * 210e6 * 283.6e-8 / span**2
    uniform = np.sqrt(euler * (81e6 * 12.88e-8 + np.pi**2 * 210e6 * 37.39e-9 / span**2))
    check = lifted_off_its_middle(**keys).find("lateral-torsional-buckling", "ab")
    assert check.values["M_cr"] == approx({10: 1.13, 5: 1.33}[span] * uniform, rel=0.02)


def test_its_guide_is_listed_even_without_a_force():
    assert any(
        "b has lifted off" in one.reason and "guide" in one.reason for one in lifted_off_its_middle().not_checked
    )
