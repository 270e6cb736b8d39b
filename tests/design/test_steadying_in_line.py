"""Forces of second order where they are easily missed: in one uniform member, in shear, and out of the plane."""

import pytest
from pytest import approx

import stabwerk
from tests.design.test_lifting import checked, frame
from tests.structures import oracle, trial

GLULAM = {"material": "GL24h", "code": "EC-DE", "service_class": 1, "title": ""}
ONE_ACTION = {"actions": {"q": {"category": "imposed-A"}}, "title": ""}


def test_a_bent_span_steadies_the_pressed_span_of_the_same_member():
    loads = [{"member": "ab", "line": 0.05}, {"member": "bc", "line": 40.8}, {"node": "a", "Fx": 115}]
    nodes, supports = {"a": [0, 0], "b": [6, 0], "c": [7.5, 0]}, {"a": "roller", "b": "pinned", "c": "roller"}
    tables = frame(nodes, ["ab", "bc"], "SHS 100x5", supports, [{"action": "q"} | one for one in loads], **ONE_ACTION)
    for member in tables["members"].values():
        member["lateral_restraint"] = "continuous"
    assert trial.by_member(tables)["bc"] == approx(oracle.by_member(tables)["bc"], rel=0.03)
    assert not checked(tables).ok


def stub(height, side_load, spring):
    """It stands on a spring, is pressed by 255 kN, and steadies a post with 450 kN."""
    nodes = {"a": [0, 0], "b": [0, height], "c": [3, height], "d": [3, 0]}
    loads = [{"action": "q", "node": "b", "Fz": -170, "Fx": side_load / 1.5}, {"action": "q", "node": "c", "Fz": -300}]
    supports = {"a": {"type": "pinned", "ry": spring}, "d": "pinned"}
    tables = frame(nodes, ["ab", "bc", "cd"], "20/40 cm", supports, loads, **GLULAM)
    for name in ("bc", "cd"):
        tables["members"][name]["hinges"] = ["start", "end"]
    return tables


def test_a_stocky_column_gets_its_shear_of_second_order():
    """It is all but rigid, and tilts on its spring."""
    shear = checked(stub(0.4, 81, 1300)).find("shear", "ab")
    assert shear.values["V_d"] == approx((81 + 705 / 200) / (1 - 705 * 0.4 / 1300), rel=0.015)
    assert not shear.ok


@pytest.mark.parametrize(("governing", "share"), [(0.69, 0), (0.8, 0.5), (0.91, 1)])
def test_it_does_so_by_degrees_as_its_shear_comes_near_to_governing(governing, share):
    """That is 20 V / A over N / A + M / W, here with M = H h."""
    height, spring = 0.4, 1300
    gain = 1 / (1 - 705 * height / spring)
    side_load = (governing * 255 - 20 * gain * 705 / 200) / (20 * gain - governing * height * 6 / 0.4)
    added = (side_load + 705 / 200) * gain - side_load
    shear = checked(stub(height, side_load, spring)).find("shear", "ab").values["V_d"]
    assert (shear - side_load) / added == approx(share, abs=0.07)


@pytest.mark.parametrize("method", ["equivalent-member", "second-order"])
def test_a_post_keeps_its_arms_from_tipping_out_of_the_plane(method):
    nodes = {"a": [0, 0], "b": [0, 0.8], "c": [3, 0.8], "d": [-3, 0.8]}
    sections = {"ab": "10/10 cm", "bc": "12/60 cm", "bd": "12/60 cm"}
    plane = {"kind": "frame", "nodes": nodes, "supports": {"a": {"type": "fixed"}}} | GLULAM | ONE_ACTION
    plane["members"] = {name: {"nodes": list(name), "section": s, "load_height": 0} for name, s in sections.items()}
    plane["loads"] = [{"action": "q", "member": name, "line": 13} for name in ("bc", "bd")]
    twin = plane | {"nodes": {name: [x, 0, z] for name, (x, z) in nodes.items()}}
    post = stabwerk.check(stabwerk.Model(plane | {"method": method})).find("cross-section", "ab").utilisation
    assert post > oracle.by_member(twin)["ab"] > 1
    if method == "equivalent-member":
        assert trial.by_member(plane) == approx(trial.by_member(twin), rel=0.02)


def test_a_short_piece_between_braces_is_checked_between_them():
    """It clamps the span above. With that span's length too, its imperfection would count twice."""

    def braced(*heights):
        braces = [{"at": at, "direction": "both"} for at in heights]
        keys = {"material": "S235", "section": "HEA 140", "braces": braces, "loads": [{"action": "q", "axial": 250}]}
        return stabwerk.check(stabwerk.Model({"kind": "column", "code": "EC-DE", "height": 6} | ONE_ACTION | keys))

    assert braced(0.3, 3).governing.values["l_ef_z"] == approx(0.3)
    assert braced(0.3, 3).utilisation < braced(3).utilisation < 1


def test_a_joint_that_is_free_out_of_the_plane_counts_as_it_does_in_space():
    """The beam of an underslung girder steadies its post, between its supports and that post."""
    places = {"a": (0, 0), "b": (12, 0), "m": (6, 0), "f": (6, -1)}
    members = {name: {"section": "IPE 200"} for name in ("am", "mb")} | {"mf": {"section": "SHS 50x3"}}
    members |= {name: {"section": "SHS 50x3", "hinges": ["start", "end"]} for name in ("af", "bf")}
    tables = {"kind": "frame", "code": "EC", "material": "S235"} | ONE_ACTION
    tables["members"] = {name: member | {"nodes": list(name)} for name, member in members.items()}
    tables["loads"] = [{"action": "q", "member": ["am", "mb"], "line": 0.3}]
    plane = tables | {"nodes": {name: list(place) for name, place in places.items()}}
    plane |= {"supports": {"a": "pinned", "b": "roller"}, "out_of_plane": {"free": ["m", "f"]}}
    twin = tables | {"nodes": {name: [x, 0, z] for name, (x, z) in places.items()}}
    twin["supports"] = {"a": {"type": "pinned", "rx": "fixed"}, "b": {"type": "roller", "uy": "fixed", "rx": "fixed"}}
    assert checked(plane).governing.values["l_ef_z"] == approx(6)
    assert checked(plane).utilisation == approx(checked(twin).utilisation, rel=0.02)
