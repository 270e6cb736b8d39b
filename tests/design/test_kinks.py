"""Pin-ended posts stand on each other, and something holds the joint between them. No sway loads that hold."""

import numpy as np
import pytest
from pytest import approx

import stabwerk
from design.verification.second_order import kinks
from tests.models import STEEL_FRAME
from tests.structures import oracle, shapes, trial

PINNED = {"hinges": ["start", "end"]}
# EN 1993-1-1, (5.5), for a height of 8 m and one column.
SWAY = 2 / np.sqrt(8) / 200
METHODS = pytest.mark.parametrize("method", ["equivalent-member", "second-order"])


def posts(load, strut="CHS 48.3x3.2", length=5, **keys):
    """`load` is the design force in the posts, and a compression."""
    return (
        STEEL_FRAME
        | {
            "actions": {"q": {"category": "imposed-A"}},
            "nodes": {"a": [0, 0], "b": [0, 4], "c": [0, 8], "w": [length, 4]},
            "members": {
                "lower": {"nodes": ["a", "b"], "section": "HEB 300"} | PINNED,
                "upper": {"nodes": ["b", "c"], "section": "HEB 300"} | PINNED,
                "strut": {"nodes": ["b", "w"], "section": strut} | PINNED,
            },
            "supports": {"a": "pinned", "c": {"ux": "fixed"}, "w": "pinned"},
            "loads": [{"action": "q", "node": "c", "Fz": -load / 1.5}],
        }
        | keys
    )


def tube_area(diameter, wall):
    return np.pi * (diameter - wall) * wall


def holding_force(load, stiffness):
    """Each post leans by the sway, and by as much again as the hold gives way."""
    return 2 * load * SWAY / (1 - 2 * load / (4 * stiffness))


def force_in(tables, member="strut", name="N_d"):
    checks = [one for one in stabwerk.check(stabwerk.Model(tables)).checks if one.member == member]
    return max((abs(one.values.get(name, 0)) for one in checks), default=0)


@METHODS
def test_a_stiff_strut_gets_the_force_of_the_kink(method):
    """Its mode has a critical factor of 37."""
    stiffness = 210e6 * tube_area(0.0483, 0.0032) / 5
    assert force_in(posts(1030, method=method)) == approx(holding_force(1030, stiffness), rel=0.002)


@METHODS
def test_a_strut_that_the_kink_buckles_does_not_pass(method):
    tables = posts(2780, length=6, method=method)
    out_of_line = tables | {"nodes": tables["nodes"] | {"b": [0.01, 4]}}
    assert oracle.Structure(out_of_line).modes(1)[0][0] < 1
    if method == "second-order":
        with pytest.raises(stabwerk.StructureError, match="buckles"):
            stabwerk.check(stabwerk.Model(tables))
    else:
        assert trial.by_member(tables)["strut"] > 1


def test_timber_in_second_order_has_the_bow_together_with_that_force():
    """Under the force alone, the strut would be used by a tenth."""
    members = {name: one | {"section": "24/24 cm"} for name, one in posts(0)["members"].items()}
    members["strut"]["section"] = "6/6 cm"
    tables = posts(600, length=4, material="GL24h", service_class=1, method="second-order", members=members)
    force, modulus = 2 * 600 * 0.005 * np.sqrt(5 / 8), 11.5e6 / 1.25
    force /= 1 - 2 * 600 / (modulus * 0.06**2)
    moment = force * 4 / 400 / (1 - force / (np.pi**2 * modulus * 0.06**4 / 12 / 16))
    values = stabwerk.check(stabwerk.Model(tables)).find("cross-section", "strut").values
    assert (-values["N_d"], np.hypot(values["M_y_d"], values["M_z_d"])) == approx((force, moment), rel=0.03)


def test_the_modes_of_other_members_do_not_take_that_force_away():
    """Six slender posts have twelve modes below that of the strut."""
    tables = posts(2700)
    alone = trial.by_member(tables)["strut"]
    for i in range(6):
        tables["nodes"] |= {f"f{i}": [10 + i, 0], f"t{i}": [10 + i, 4 + i / 100]}
        tables["members"][f"p{i}"] = {"nodes": [f"f{i}", f"t{i}"], "section": "SHS 100x5"}
        tables["supports"] |= {f"f{i}": "pinned", f"t{i}": {"ux": "fixed"}}
        tables["loads"].append({"action": "q", "node": f"t{i}", "Fz": -150})
    assert alone > 2
    assert trial.by_member(tables)["strut"] == approx(alone, rel=0.01)


def test_members_in_tension_ask_nothing_of_it():
    assert force_in(posts(-1000)) == 0


@pytest.mark.parametrize(("rise", "together"), [(0, True), (1.3, True), (1.4, False)])
def test_the_joints_of_one_floor_shift_together(rise, together):
    """A second pair of posts hangs on the first, by a link of 5 m in plan. From 15° on, that is no floor."""
    tables = posts(200, "CHS 76.1x3.2")
    tables["nodes"] |= {"d": [-5, rise], "e": [-5, 4 + rise], "f": [-5, 8 + rise]}
    for name in ("de", "ef", "eb"):
        tables["members"][name] = {"nodes": list(name), "section": "HEB 300"} | PINNED
    tables["supports"] |= {"d": "pinned", "f": {"ux": "fixed"}}
    tables["loads"].append({"action": "q", "node": "f", "Fz": -200 / 1.5})
    sway = max(2 / np.sqrt(8 + rise), 2 / 3) * np.sqrt(0.75) / 200
    amplified = 1 / (1 - 4 * 200 / 4 / (210e6 * tube_area(0.0761, 0.0032) / 5))
    assert force_in(tables) == approx(2 * 200 * sway * (1 + together) * amplified, rel=0.005)


def cantilevered(load, section, **keys):
    """The joint is held by the tip of a stub of 0.3 m, through a link."""
    tables = posts(load, "HEB 300", 1, **keys)
    tables["nodes"]["g"], tables["members"]["stub"] = [1, 3.7], {"nodes": ["g", "w"], "section": section}
    tables["supports"] = {"a": "pinned", "c": {"ux": "fixed"}, "g": "fixed"}
    return tables


@METHODS
def test_a_stiff_hold_that_bends_gets_the_moment(method):
    moment = force_in(cantilevered(1000, "IPE 100", method=method), "stub", "M_y_d")
    assert moment == approx(0.3 * holding_force(1000, 3 * 210e6 * 171e-8 / 0.3**3), rel=0.003)


@pytest.mark.parametrize(("share", "counts"), [(0.0045, 0), (0.0075, 0.5), (0.0105, 1)])
def test_a_force_comes_in_between_a_half_and_one_per_cent_of_the_resistance(share, counts):
    """The strut is stocky, so that is taken as E A / 1000."""
    force = share * 210e3 * tube_area(0.1143, 0.0063)
    assert force_in(posts(force / 2 / SWAY, "CHS 114.3x6.3", 1)) == approx(force * counts, rel=0.003)


def test_the_resistance_of_a_slender_strut_is_taken_as_its_euler_load():
    force = 0.0075 * np.pi**2 * 210e6 * np.pi / 64 * (0.0483**4 - 0.0419**4) / 5**2
    assert force_in(posts(force / 2 / SWAY)) == approx(force / 2, rel=0.003)


@pytest.mark.parametrize(("share", "counts"), [(0.009, 0), (0.015, 0.5), (0.021, 1)])
def test_a_moment_comes_in_between_one_and_two_per_cent(share, counts):
    """In a rectangle under a point load, the peak stress is three times the root of the mean square."""
    moment = share * 210e3 * 0.06 * 0.06**2 / 6
    tables = cantilevered(moment / 0.3 / 2 / SWAY, "FL 60x60")
    assert force_in(tables, "stub", "M_y_d") == approx(moment * counts, rel=0.002)


@pytest.mark.parametrize(("share", "counts"), [(0.08, False), (0.095, True)])
def test_bending_counts_in_a_member_that_takes_a_good_share_of_the_force(share, counts):
    """A strut takes the rest of 2 N φ. The stub's root of the mean square is 1 / √3 of its peak, so 0.087 is needed."""
    tables, stub = cantilevered(2500, "FL 60x60"), 3 * 210e6 * 0.06**4 / 12 / 0.3**3
    tables["nodes"]["h"] = [1 + 210e6 * 0.05**2 / (stub / share - stub), 4]
    tables["members"]["beside"] = {"nodes": ["w", "h"], "section": "FL 50x50"} | PINNED
    tables["supports"]["h"] = "pinned"
    moment = 0.3 * share * holding_force(2500, stub / share)
    assert force_in(tables, "stub", "M_y_d") == approx(moment * counts, rel=0.005)


@pytest.mark.parametrize(("own", "counts"), [(480, True), (520, False)])
def test_a_hold_that_causes_much_of_the_kink_itself_is_left_to_its_own_bow(own, counts):
    """The lower post is clamped and has no strut. Of the 1,000 kN in the upper, a part is taken off at the joint."""
    tables = posts(1000, nodes={"a": [0, 0], "b": [0, 1.5], "c": [0, 3]}, supports={"a": "fixed", "c": {"ux": "fixed"}})
    del tables["members"]["strut"], tables["members"]["lower"]["hinges"]
    tables["loads"].append({"action": "q", "node": "b", "Fz": (1000 - own) / 1.5})
    checks = stabwerk.check(stabwerk.Model(tables)).checks
    assert any("kink" in note for one in checks if one.member == "lower" for note in one.notes) == counts


@pytest.mark.parametrize("change", [shapes.cut, shapes.reversed_members, shapes.mirrored])
@pytest.mark.parametrize("seed", range(3))
def test_it_does_not_matter_how_the_structure_was_entered(change, seed):
    tables = cantilevered(1000, "IPE 100")
    changed = trial.by_member(change(tables, np.random.default_rng(seed)))
    assert changed == approx(trial.by_member(tables), rel=0.005)


@pytest.mark.parametrize("angle", [0, 25, 90])
def test_in_space_a_strut_gets_it_whichever_way_it_points(angle):
    tables, turn = posts(1030), np.radians(angle)
    tables["nodes"] = {name: [x * np.cos(turn), x * np.sin(turn), z] for name, (x, z) in tables["nodes"].items()}
    tables["nodes"]["v"] = [-5 * np.sin(turn), 5 * np.cos(turn), 4]
    tables["members"]["other"] = tables["members"]["strut"] | {"nodes": ["b", "v"]}
    tables["supports"] |= {"c": {"ux": "fixed", "uy": "fixed"}, "v": "pinned"}
    expected = holding_force(1030, 210e6 * tube_area(0.0483, 0.0032) / 5)
    assert [force_in(tables, name) for name in ("strut", "other")] == approx([expected] * 2, rel=0.002)


@METHODS
def test_a_hold_that_is_itself_slightly_pressed_keeps_its_moment(method):
    tables = cantilevered(1000, "IPE 100", method=method)
    tables["loads"].append({"action": "q", "node": "w", "Fz": -0.01})
    expected = 0.3 * holding_force(1000, 3 * 210e6 * 171e-8 / 0.3**3)
    assert force_in(tables, "stub", "M_y_d") == approx(expected, rel=0.003)


def test_flat_diagonals_do_not_carry_the_ends_of_the_posts_along():
    """They hold the far end of the strut, and lie within 15° of it."""
    tables = posts(1000, "HEB 100", 20)
    for name in ("aw", "cw"):
        tables["members"][name] = {"nodes": list(name), "section": "HEB 300"} | PINNED
    tables["supports"] = {"a": "pinned", "c": {"ux": "fixed"}}
    assert force_in(tables) >= 2 * 990 * SWAY


@METHODS
def test_of_two_opposed_ties_each_gets_the_whole_force(method):
    tables = posts(100, "RD 20", method=method)
    tables["members"]["strut"]["acts"] = "tension"
    tables["nodes"]["v"], tables["supports"]["v"] = [-5, 4], "pinned"
    tables["members"]["other"] = tables["members"]["strut"] | {"nodes": ["b", "v"], "section": "RD 16"}
    assert [force_in(tables, name) for name in ("strut", "other")] == approx([2 * 100 * SWAY] * 2, rel=0.005)


@METHODS
def test_a_tie_as_the_only_hold_is_listed_as_not_checked(method):
    tables = posts(100, "RD 20", method=method)
    tables["members"]["strut"]["acts"] = "tension"
    left_out = stabwerk.check(stabwerk.Model(tables)).not_checked
    assert [one.member for one in left_out if "the other way" in one.reason] == ["strut"]


@METHODS
def test_out_of_a_plane_frames_plane_a_beam_holds_as_it_does_in_space(method):
    members = {name: {"nodes": one["nodes"], "section": "SHS 200x10"} for name, one in posts(0)["members"].items()}
    members["strut"]["section"] = "SHS 60x5"
    plane = posts(1500, length=0.2, members=members, method=method, out_of_plane={"free": ["b"]})
    plane["supports"]["w"] = {"ux": "fixed"}
    fork = {"uy": "fixed", "rz": "fixed"}
    supports = {
        "a": {"type": "pinned"} | fork,
        "c": {"ux": "fixed"} | fork,
        "w": dict.fromkeys(("ux", "uy", "rx"), "fixed"),
    }
    twin = plane | {"nodes": {name: [x, 0, z] for name, (x, z) in plane["nodes"].items()}, "supports": supports}
    del twin["out_of_plane"]
    moment = force_in(plane, name="M_z_d")
    assert 0.5 < moment / (0.2 * 2 * 1500 * SWAY) < 1.05
    assert moment == approx(force_in(twin, name="M_z_d"), rel=0.02)


def test_a_kink_is_solved_if_it_uses_some_member_half_as_much_as_its_worst():
    counting = kinks._Counting(2, 0.005)
    for name, use in {"half": [0.5, 0], "less": [0.49, 0], "worst": [1, 0], "elsewhere": [0.1, 0.01]}.items():
        counting.add(name, np.array(use))
    assert counting.kinks == ["half", "worst", "elsewhere"]


def row_of_posts(loads):
    """Each stands by itself, with a strut that is stiff beside it."""
    tables = posts(1) | {"nodes": {}, "members": {}, "supports": {}, "loads": []}
    for index, load in enumerate(loads):
        one = posts(load, "CHS 114.3x6.3", 1)
        tables["nodes"] |= {f"{name}{index}": [x + 2 * index, z] for name, (x, z) in one["nodes"].items()}
        tables["supports"] |= {f"{name}{index}": support for name, support in one["supports"].items()}
        for name, member in one["members"].items():
            tables["members"][f"{name}{index}"] = member | {"nodes": [f"{node}{index}" for node in member["nodes"]]}
        tables["loads"] += [{**one["loads"][0], "node": f"c{index}"}]
    return tables


@pytest.mark.parametrize(("share", "solved"), [(0.73, 0), (0.77, 4), (3, 4)])
def test_in_a_large_structure_only_the_kinks_of_a_suspect_group_are_solved_singly(monkeypatch, share, solved):
    """Of six joints in two and in three groups, the first comes to this share of what counts: 0.5 % of EA / 1000."""
    counts = 0.005 * 210e3 * tube_area(0.1143, 0.0063) / (2 * SWAY)
    suspects, found = kinks.Kinks._suspects, []
    monkeypatch.setattr(kinks, "_GROUPS", (2, 3))
    monkeypatch.setattr(kinks.Kinks, "_suspects", lambda *given: found.append(suspects(*given)) or found[-1])
    force = force_in(row_of_posts([share * counts, *[1] * 5]), "strut0")
    sideways = {kink.node for kink in found[0] if kink.slopes.any()}
    assert len(sideways) == solved
    assert force == approx(2 * share * counts * SWAY * (share > 2), rel=0.02)


@pytest.mark.parametrize("seed", [3, 4, 10, 11, 17, 18])
def test_groups_leave_the_results_as_they_are(monkeypatch, seed):
    tables = shapes.scaled(shapes.in_space(seed), 0.3)
    one_by_one = trial.by_member(tables)
    monkeypatch.setattr(kinks, "_GROUPS", (2, 3))
    assert trial.by_member(tables) == approx(one_by_one)


def test_a_kink_that_bends_counts_towards_the_memory(monkeypatch):
    """It is a ninth case of second order, on four bars with 900 bytes each."""
    monkeypatch.setattr("design.demand.memory.memory_of_machine", lambda: 8.9 * 4 * 900)
    assert force_in(cantilevered(1, "IPE 100"), "stub", "M_y_d") == 0
    with pytest.raises(stabwerk.InputError, match="GB for second order of 4 members"):
        force_in(cantilevered(1000, "IPE 100"), "stub")
