"""Supports and beds that take no tension hold only while they are pressed."""

import numpy as np
import pytest
from pytest import approx

import stabwerk
from tests.structures import oracle

METHODS = pytest.mark.parametrize("method", ["equivalent-member", "second-order"])
PROP = {"type": "roller", "lifts": True}
# Of HEB 240 about y, in kNm².
EI = 210e6 * 11260e-8


def frame(nodes, members, section, supports, loads, **keys):
    return {
        "kind": "frame",
        "title": "",
        "code": "EC",
        "material": "S235",
        "lateral_restraint": "continuous",
        "actions": {"g": {"category": "permanent"}, "q": {"category": "imposed-A"}},
        "nodes": nodes,
        "members": {name: {"nodes": list(name), "section": section} for name in members},
        "supports": supports,
        "loads": loads,
    } | keys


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
    with pytest.raises(stabwerk.StructureError, match="in second order: node a lifts off"):
        checked(tower(9, method=method))
    assert windward_reaction(7) > 0
    assert checked(tower(7, method=method)).ok


@METHODS
def test_a_post_that_rocks_between_two_props_stands(method):
    nodes = {"a": [0, 0], "l": [-2, 0], "r": [2, 0], "t": [0, 4]}
    loads = [{"action": "g", "node": "t", "Fz": -100}]
    supports = {"a": "pinned", "l": PROP, "r": PROP}
    assert checked(frame(nodes, ["al", "ar", "at"], "HEB 240", supports, loads, method=method)).ok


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
