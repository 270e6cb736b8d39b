"""A mode is scaled by the members that drive it, and by the sway of its own direction."""

import numpy as np
import pytest
from pytest import approx

import stabwerk
from design.demand import Added
from design.verification.second_order.drivers import near_buckling, scale_of_buckling, scale_of_tipping
from design.verification.second_order.imperfections import Imperfections
from design.verification.second_order.shares import Shares
from fem.curves import Curves
from tests.models import frame
from tests.pins.steel import section
from tests.pins.test_sway_thresholds import context_of, post
from tests.structures import oracle, shapes, trial

STEEL = {"material": "S235", "code": "EC", "section": "HEB 200"}


def two_posts(second=4):
    nodes = {"A": [0, 0], "B": [0, 4], "C": [3, 0], "D": [3, second]}
    context = context_of(
        frame(nodes, {"AB": {}, "CD": {}}, dict.fromkeys("AC", "fixed"), {"node": "B", "Fz": -1}, **STEEL)
    )
    pieces = context.demand.curves("N").pieces
    return context.demand.topology, lambda *by_bar: Curves(pieces, np.array([by_bar], dtype=float))


@pytest.mark.parametrize(
    ("rigidity", "near"), [(1e6, 0), (1e-6 / 0.24, 0), (1e-6 / 0.3, 0.2), (1e-6 / 0.45, 0.8), (1e-6, 1)]
)
def test_a_light_member_limits_a_mode_from_a_quarter_to_half_the_way_to_buckling(rigidity, near):
    """It is twice as long, with four times that rigidity."""
    topology, curves = two_posts(8)
    found = near_buckling(topology, np.array([[1, 4 * rigidity]]), (curves([1], [1]),), curves([-1], [-1e-6]))
    assert found == approx([1, near], abs=1e-4)


@pytest.mark.parametrize(("near", "scale"), [(0, 0.82), (0.14, 1 / 1.4), (1, 0.75 * 0.82)])
def test_the_scale_is_from_three_quarters_to_all_that_the_members_add_up_to(near, scale):
    """The second post is ten times over its limit and does a fifth of the work, so they add up to 0.8 + 0.2 / 10."""
    _, curves = two_posts()
    found = scale_of_buckling(np.array([1, near]), (curves([1], [1]),), curves([-1], [-0.25]), np.array([1, 10]))
    assert found == approx(scale)


@pytest.mark.parametrize(("force", "scale"), [(0, 2), (0.01, 1), (0.25, 0.5 * (1 + 0.25 / 10) / 1.25)])
def test_a_beam_that_tips_gets_twice_its_limit_unless_a_post_under_it_leans_too_far(force, scale):
    """The beam has a curvature of 1, and the post a slope of 1, which is ten times its limit."""
    topology, curves = two_posts()
    given = (curves([0, 4], [1, 0]),), curves([0], [-force]), np.array([True, False]), np.array([1, 10])
    assert scale_of_tipping(topology, np.ones(2), *given) == approx(scale)


@pytest.mark.parametrize("method", ["equivalent-member", "second-order"])
@pytest.mark.parametrize("on_post", [0, 3])
def test_a_short_post_that_holds_a_column_does_not_keep_it_straight(on_post, method):
    """The post turns ten times as far as the column, with or without a load of its own."""
    members = {name: {"nodes": list(name), "section": "20/28 cm"} for name in ("am", "mt", "me", "fe")}
    members["me"]["hinges"], members["fe"]["section"] = shapes.PIN, "8/8 cm"
    tables = {"kind": "frame", "title": "", "code": "EC-DE", "material": "GL24h", "service_class": 1} | {
        "actions": {"q": {"category": "imposed-A"}},
        "nodes": {"a": [0, 0], "m": [0, 4.9], "t": [0, 9.8], "e": [2, 4.9], "f": [2, 4.45]},
        "members": {name: member | {"lateral_restraint": "continuous"} for name, member in members.items()},
        "supports": {"a": "pinned", "t": {"ux": "fixed"}, "f": "fixed"},
        "loads": [{"action": "q", "node": "t", "Fz": -180}],
    }
    expected = oracle.by_member(tables, oracle.Member.normal_stress)["fe"]
    tables |= {"method": method, "loads": [*tables["loads"], {"action": "q", "node": "e", "Fz": -on_post}]}
    assert stabwerk.check(stabwerk.Model(tables)).find("cross-section", "fe").utilisation == approx(expected, rel=0.15)


@pytest.mark.parametrize("method", ["equivalent-member", "second-order"])
@pytest.mark.parametrize("seed", [27, 46])
def test_a_light_cross_beam_gets_what_two_girders_ask_of_it(seed, method):
    """The second solver's imperfection twists too, and so twists the girders by 1 / (α − 1) of itself. Twice its shift
    alone gives 2 α / (α² − 1)."""
    tables = trial.loaded(shapes.grillage(seed))
    check = stabwerk.check(stabwerk.Model(tables | {"method": method})).find("cross-section", "m4")
    (factor,), _ = oracle.Structure(tables).modes(1)
    assert check.utilisation == approx(oracle.by_member(tables)["m4"] * 2 * factor / (factor + 1), rel=0.03)


@pytest.mark.parametrize(
    ("shift", "sway"), [([2, 0, 0], 3), ([0, 1, 0], 5), ([0, 0, 1], 3), ([1, 1, 0], 4), ([0, 1, 1], 4), ([0, 0, 0], 5)]
)
def test_a_shape_takes_the_sway_of_its_direction(shift, sway):
    subject = frame({"A": [0, 0, 0], "B": [0, 0, 4]}, {"AB": {}}, {"A": "fixed"}, {"node": "B", "Fz": -1}, **STEEL)
    assert Imperfections(context_of(subject)).sway_towards(np.array(shift), [3, 5]) == approx(sway)


@pytest.mark.parametrize(("ratio", "kept"), [(2.4, 1), (3, 0.8), (4.5, 0.2), (5.1, 0)])
def test_a_swaying_column_gets_an_added_force_that_is_large_beside_its_added_bending(ratio, kept):
    context, profile = context_of(post()), section("HEB 200")
    demand = context.demand.first_order
    sizes = dict.fromkeys(("V_y", "V_z", "M_z", "M_t"), 0) | {
        "N": -50,
        "M_y": ratio * 50 / profile.A * profile.I_y / 0.1,
    }
    added = {name: Curves(demand.curves("N").pieces, np.full((1, 1, 1), float(size))) for name, size in sizes.items()}
    on_sections, _ = Shares(context, Added(np.zeros(1, int), np.zeros(1, int), [()])).forces(added)
    assert on_sections["N"].coefficients[0, 0, 0] == approx(-50 * kept, abs=0.1)


def test_the_second_order_method_does_not_bow_a_leaning_column_more_than_its_post():
    """The tip of the post is as steep as π / 400, and its chord 2 / 3 of that. N_cr is 3 EI / h²."""
    nodes = {"A": [0, 0], "B": [0, 5], "C": [5, 0], "D": [5, 5]}
    members = {"AB": {}, "CD": {"hinges": shapes.PIN}, "BD": {"hinges": shapes.PIN}}
    keys = {"material": "GL24h", "section": "20/24 cm", "method": "second-order", "lateral_restraint": "continuous"}
    subject = frame(nodes, members, {"A": "fixed", "C": "pinned"}, {"node": "D", "Fz": -80}, **keys)
    amplified = 1 / (1 - 108 * 5**2 / (3 * 11.5e6 / 1.3 * 0.2 * 0.24**3 / 12))
    moment = abs(stabwerk.check(subject).find("cross-section", "AB").values["M_y_d"])
    assert moment <= 108 * 5 * np.pi / 600 * amplified * 1.01
