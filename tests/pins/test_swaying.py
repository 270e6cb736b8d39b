"""What the sway does to braces, in whichever direction a structure stands and however it was drawn."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

import stabwerk
from design.verification.second_order.deciding import takes_every_pattern
from design.verification.second_order.directions import sway_directions
from stabwerk.api import calculation_of
from tests.pins.test_twist import checked, in_space, on_posts
from tests.structures import oracle, shapes, trial

SECOND_ORDER = {"method": "second-order"}


def pinned(tables, *but):
    hinged = {name: one | {"hinges": shapes.PIN} for name, one in tables["members"].items() if name not in but}
    return tables | {"members": tables["members"] | hinged}


def turned(tables, degrees):
    """About the vertical. Upright members turn their sections with it."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    nodes = {name: [cos * x - sin * y, sin * x + cos * y, z] for name, (x, y, z) in tables["nodes"].items()}

    def aimed(member):
        start, end = (tables["nodes"][node] for node in member["nodes"])
        return member | {"z_towards": [cos, sin, 0]} if start[:2] == end[:2] else member

    return tables | {"nodes": nodes, "members": {name: aimed(one) for name, one in tables["members"].items()}}


def braced_post(load=200, brace="6/6 cm", second=(0, 4, 0), **keys):
    nodes = {"a": [0, 0, 0], "t": [0, 0, 4], "b": [4, 0, 0], "c": list(second)}
    members = {"at": "HEB 800" if keys.get("material") else "24/24 cm", "bt": brace, "ct": brace}
    return pinned(in_space(nodes, members, dict.fromkeys("abc", "pinned"), {"node": "t", "Fz": -load}, **keys))


def table(load=70, **keys):
    """Four steel columns under a ring of slight girders."""
    corners = dict(zip("abcd", [(0, 0), (6, 0), (6, 4), (0, 4)], strict=True))
    nodes = {name: [*xy, 0] for name, xy in corners.items()} | {name.upper(): [*xy, 4] for name, xy in corners.items()}
    members = {name + name.upper(): "HEB 220" for name in corners} | dict.fromkeys(("AB", "BC", "CD", "DA"), "IPE 160")
    loads = ({"node": name, "Fz": -load} for name in "ABCD")
    return in_space(nodes, members, dict.fromkeys(corners, "pinned"), *loads, material="S235", **keys)


@pytest.mark.parametrize("degrees", [0, 22, 45])
def test_a_brace_takes_the_sway_force_however_it_stands_in_plan(degrees):
    """N = √2 φ F. As the post shortens, the braces push its head away, which takes from φ."""
    lean = 1 / 200 - 300 / (11.5e6 / 1.3 * 0.24**2)
    brace = checked(turned(braced_post(brace="12/12 cm"), degrees)).find("stability", "bt")
    assert -brace.values["N_d"] == approx(math.sqrt(2) * 300 * lean, rel=0.01)
    assert any(("from X in plan" if degrees else "X.") in note for note in brace.notes)


@pytest.mark.parametrize("keys", [{}, SECOND_ORDER])
@pytest.mark.parametrize("degrees", [1, 30, 90])
def test_a_frame_gives_the_same_answer_however_it_stands_in_plan(degrees, keys):
    first = trial.by_member(turned(table(**keys), 0))
    assert trial.by_member(turned(table(**keys), degrees)) == approx(first, rel=0.005)


def directions(tables):
    system = calculation_of(checked(tables)).structure.system
    return np.degrees(np.arctan2(*sway_directions(system).T[::-1])).tolist()


@pytest.mark.parametrize(("angle", "more"), [(14, []), (16, [16, 106])])
def test_a_skew_brace_adds_its_own_directions(angle, more):
    second = (-3 * math.sin(math.radians(angle)), 3 * math.cos(math.radians(angle)), 0)
    assert directions(braced_post(second=second)) == approx([0, 90, *more])


def test_a_level_diagonal_adds_none_and_a_lone_column_sways_about_its_own_axes():
    tables = table()
    tables["members"]["AC"] = {"nodes": ["A", "C"], "section": "IPE 160"}
    assert directions(tables) == [0, 90]
    column = in_space({"a": [0, 0, 0], "b": [0, 0, 3]}, {"ab": "20/30 cm"}, {"a": "fixed"}, {"node": "b", "Fz": -9})
    assert directions(turned(column, 30)) == approx([30, 120])
    assert directions(turned(column, 0.48)) == [0, 90]
    assert directions(turned(column, 89.6)) == [0, 90]
    assert directions(turned(column, 0.52)) == approx([0.52, 90.52])


@pytest.mark.parametrize(("slope", "more"), [(4.8, []), (5.2, [33.69, 123.69])])
def test_a_diagonal_adds_its_directions_once_it_rises_by_five_degrees(slope, more):
    tables = table()
    tables["nodes"]["C"][2] += math.hypot(6, 4) * math.tan(math.radians(slope))
    tables["members"]["AC"] = {"nodes": ["A", "C"], "section": "IPE 160"}
    assert directions(tables) == approx([0, 90, *more])


@pytest.mark.parametrize(("share", "more"), [(0.97, []), (0.99, [30, 120])])
def test_a_direction_in_which_nearly_as_much_runs_counts_too(share, more):
    nodes = {"a": [0, 0, 0], "b": [0, 0, 3], "c": [1, 0, 3], "d": [share * 0.75**0.5, share / 2, 3]}
    arms = in_space(nodes, dict.fromkeys(("ab", "bc", "bd"), "20/30 cm"), {"a": "fixed"}, {"node": "b", "Fz": -9})
    assert directions(arms) == approx([0, 90, *more])


@pytest.mark.parametrize(("share", "bowed"), [(0.0048, False), (0.0052, True)])
def test_a_brace_feels_its_sway_force_from_half_a_per_cent_of_its_euler_load(share, bowed):
    """Then its bow bends it. The post is so stout that only an imperfection gives the brace a force. The greatest
    is F π / 400, from the mode in which the post tilts between the braces."""
    euler = math.pi**2 * 11.5e6 / 1.3 * 0.1**4 / 12 / 32
    tables = braced_post(share * euler * 400 / math.pi / 1.5, "10/10 cm", **SECOND_ORDER)
    tables["members"]["at"]["section"] = "100/100 cm"
    values = checked(tables).find("cross-section", "bt").values
    moment = math.hypot(values.get("M_y_d", 0), values.get("M_z_d", 0))
    assert (moment > 0.5 * share * euler * 32**0.5 / 400) == bowed


@pytest.mark.parametrize(("combinations", "every"), [(16, True), (17, False)])
def test_the_second_order_method_takes_every_pattern_up_to_128_states(combinations, every):
    assert takes_every_pattern(SimpleNamespace(combinations=range(combinations), switched_loads=3)) == every


def test_in_the_second_order_method_a_brace_buckles_under_the_sway_force_alone():
    """√2 φ F = 4.2 kN, against an Euler load of 2.9 kN."""
    with pytest.raises(stabwerk.StructureError, match="the structure buckles"):
        checked(braced_post(400, **SECOND_ORDER))


@pytest.mark.parametrize(("share", "passes"), [(0.95, True), (1.05, False)])
def test_there_each_of_two_equal_steel_braces_returns_its_buckling_curve(share, passes):
    """Beside the load at which they just pass as equivalent members."""
    tables = braced_post(1000, "CHS 48.3x3.2", material="S235")
    tables = shapes.scaled(tables, share / trial.by_member(tables)["bt"])
    found = trial.by_member(tables | SECOND_ORDER)
    assert found["bt"] == approx(found["ct"], rel=1e-3) and (found["bt"] < 1) == passes


def test_bows_do_not_depend_on_how_members_were_drawn():
    tables = on_posts(5.5) | SECOND_ORDER
    first, rng = trial.by_member(tables), np.random.default_rng(1)
    for change in (shapes.mirrored, shapes.reversed_members):
        assert trial.by_member(change(tables, rng)) == approx(first, rel=0.002)


def test_a_square_tube_gets_its_imperfection_about_its_own_axes():
    load = {"node": "b", "Fz": -100}
    tube = in_space({"a": [0, 0, 0], "b": [0, 0, 4]}, {"ab": "SHS 120x6.3"}, {"a": "fixed"}, load, material="S235")
    found = [checked(turned(tube | SECOND_ORDER, degrees)).find("cross-section").values for degrees in (0, 22, 45)]
    moments = [sorted(abs(values.get(name, 0)) for name in ("M_y_d", "M_z_d")) for values in found]
    assert moments == [approx([0, moments[0][1]], abs=1e-3)] * 3


def toggles(rise, load):
    """Two three-hinged bays share a clamped post."""
    nodes = {"a": [0, 4], "b": [5, 4 + rise], "c": [10, 4], "d": [15, 4 + rise], "e": [20, 4], "f": [10, 0]}
    members = dict.fromkeys(("ab", "bc", "cd", "de"), "IPE 270") | {"fc": "HEB 220"}
    loads, supports = ({"node": node, "Fz": -load} for node in "bd"), {"a": "pinned", "e": "pinned", "f": "fixed"}
    return pinned(in_space(nodes, members, supports, *loads, material="S235", lateral_restraint="continuous"), "fc")


@pytest.mark.parametrize(("rise", "load"), [(0.5, 2.75), (0.4, 1.95)])
def test_one_bay_snaps_through_under_a_pattern_where_the_full_load_balances(rise, load):
    """Rigid bars against the post's spring 3 EI / h³. The imperfection takes a little more."""
    height = np.linspace(1e-4, rise, 999)
    half = np.sqrt(25 + rise**2 - height**2)
    limit = (4 * 3 * 210e6 * 8091e-8 / 4**3 * (half - 5) * height / half).max()
    check = checked(shapes.patterned(toggles(rise, load))).find("system-stability")
    assert 1 < check.utilisation / (1.5 * load / limit) < 1.3
    assert check.pattern in ("q on b", "q on d")


def t_post(*tips):
    nodes = {"a": [0, 0], "b": [0, 4], "l": [-3, 4], "r": [3, 4]}
    members, loads = {"ab": "IPE 160", "lb": "IPE 270", "br": "IPE 270"}, ({"node": tip, "Fz": -1.4} for tip in tips)
    return in_space(nodes, members, {"a": "fixed"}, *loads, material="S235", title="gallows")


def test_the_factor_under_all_forces_is_that_of_the_worst_pattern():
    """It keeps the compression of the full load, which takes a little more."""
    lowest = oracle.Structure(t_post("r")).modes(1)[0][0]
    assert 1 < checked(shapes.patterned(t_post("l", "r"))).find("system-stability").utilisation * lowest < 1.1


@pytest.mark.parametrize(("members", "said"), [(["lb"], False), (["lb", "br"], True)])
def test_beyond_three_switched_loads_it_says_that_it_takes_the_full_load(members, said):
    tables = shapes.patterned(t_post("l", "r"))
    tables["loads"] += [{"action": "q", "member": member, "line": 0.01} for member in members]
    notes = checked(tables).find("system-stability").notes
    assert any("those of the full load" in note for note in notes) == said


def test_a_column_at_the_edge_of_being_tilted_does_not_jump():
    """In this arch, a cut elsewhere decides on which side of that edge the first chord lies."""
    tables = shapes.patterned(shapes.scaled(trial.just_passing(shapes.plane(215)), 0.87))
    assert trial.by_member(shapes.cut(tables, np.random.default_rng(215))) == approx(trial.by_member(tables), rel=0.02)


@pytest.mark.parametrize(("degrees", "sense"), [(30, 1), (30, -1)])
def test_a_note_names_the_sway_and_its_direction(degrees, sense):
    tables = turned(braced_post(brace="12/12 cm"), degrees)
    if sense < 0:
        tables["nodes"] = {name: [-x, -y, z] for name, (x, y, z) in tables["nodes"].items()}
    notes = checked(tables).find("stability", "bt").notes
    assert any("1/200" in note and f"{30 if sense > 0 else 210}°" in note for note in notes)
