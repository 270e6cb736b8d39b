"""Beams that their loads twist, and the members that keep a beam from tipping."""

import math

import numpy as np
import pytest
from pytest import approx

import stabwerk
from tests.structures import oracle, shapes, trial

FORKS = {"a": {"type": "pinned", "rx": "fixed"}, "b": {"uy": "fixed", "uz": "fixed", "rx": "fixed"}}


def in_space(nodes, members, supports, *loads, material="GL24h", **keys):
    return {
        "kind": "frame",
        "title": "",
        "code": "EC" if material == "S235" else "EC-DE",
        "material": material,
        "service_class": 1,
        "actions": {"q": {"category": "imposed-A"}},
        "nodes": nodes,
        "members": {name: {"nodes": list(name), "section": section} for name, section in members.items()},
        "supports": supports,
        "loads": [{"action": "q"} | load for load in loads],
    } | keys


def checked(tables):
    return stabwerk.check(stabwerk.Model(tables))


def eccentric(e, line=4.0, **keys):
    load = {"member": "ab", "line": line, "e_y": e}
    return in_space({"a": [0, 0, 0], "b": [8, 0, 0]}, {"ab": "10/60 cm"}, FORKS, load, **keys)


def kinked(section, material, rise=0.0):
    nodes, loads = (
        {"a": [0, 0, 0], "m": [4, 0.2, rise], "b": [8, 0, 0]},
        ({"member": m, "line": 3} for m in ("am", "mb")),
    )
    return in_space(nodes, {"am": section, "mb": section}, FORKS, *loads, material=material)


# Of 10/60 cm in GL24h, with the design stiffness of a single member.
GI_T, EI_Z = 0.65e6 * 9.6 / 11.5 / 1.3 * 0.2983 * 0.6 * 0.1**3, 9.6e6 / 1.3 * 0.6 * 0.1**3 / 12
M_Y, M_Z_RD = 1.5 * 4 * 8**2 / 8, 0.6 * 0.1**2 / 6 * 1.2 * 24e3 * 0.8 / 1.3


def twist_under(e):
    return 1.5 * 4 * e * 8**2 / (8 * GI_T)


def test_the_twist_turns_part_of_the_moment_to_the_weak_axis():
    """θ = m l² / (8 GI_t), and q_cr l³ = 28.3 √(EI_z GI_t)."""
    result = checked(eccentric(0.05))
    check, critical = result.find("twist"), 28.3 / 8**2 * math.sqrt(EI_Z * GI_T)
    M_z = M_Y * (twist_under(0.05) - 0.02 / 6) / (1 - (M_Y / critical) ** 2)
    assert check.values["M_theta"] == approx(M_Y * twist_under(0.05), rel=0.002)
    assert check.values["M_z_theta"] == approx(M_z, rel=0.004)
    assert check.utilisation == approx(result.find("stability").utilisation + M_z / M_Z_RD, rel=0.002)


def test_that_is_near_the_exact_moment():
    """GI_t θ'' + M² θ / EI_z = -m, by finite differences."""
    x = np.linspace(0, 8, 201)[1:-1]
    moment, second = 1.5 * 4 * x * (8 - x) / 2, (np.eye(199, k=1) + np.eye(199, k=-1) - 2 * np.eye(199)) / 0.04**2
    theta = np.linalg.solve(GI_T * second + np.diag(moment**2 / EI_Z), np.full(199, -1.5 * 4 * 0.15))
    beyond_the_allowed = (moment * theta).max() * (1 - 0.02 / 6 / twist_under(0.15))
    assert checked(eccentric(0.15)).find("twist").values["M_z_theta"] == approx(beyond_the_allowed, rel=0.02)


@pytest.mark.parametrize(("share", "listed"), [(0.97, False), (1.03, True)])
def test_a_twist_that_adds_two_per_cent_of_stress_is_left_to_the_imperfections(share, listed):
    e = share * 0.02 / 6 / twist_under(1)
    assert ("twist" in [check.id for check in checked(eccentric(e)).checks]) == listed


def test_a_combination_that_does_not_twist_it_adds_nothing():
    actions = {"q": {"category": "imposed-A", "exclusive": "either"}, "s": {"category": "snow", "exclusive": "either"}}
    tables = eccentric(0.5, 0.5, actions=actions)
    tables["loads"] += [{"action": "s", "member": "ab", "line": 4}]
    result = checked(tables)
    assert result.find("twist").utilisation == approx(result.find("stability").utilisation, rel=1e-4)


def test_a_load_on_the_top_edge_amplifies_it_more():
    values = checked(eccentric(0.05, 3, load_height="top")).find("twist").values
    assert values["k_theta"] == approx(1 / (1 - values["m_cr"]))


def test_compression_amplifies_it_too():
    tables = eccentric(0.05, 2)
    tables["loads"] += [{"action": "q", "node": "b", "Fx": -10}]
    values = checked(tables).find("twist").values
    assert values["k_theta"] == approx(1 / (1 - 15 * 8**2 / (math.pi**2 * EI_Z) - values["m_cr"] ** 2), rel=0.002)


def test_far_past_the_critical_moment_it_stays_finite():
    assert checked(eccentric(0.05, 12)).find("twist").values["k_theta"] == approx(100)


def test_the_second_order_method_needs_no_such_check():
    assert "twist" not in [check.id for check in checked(eccentric(0.05, method="second-order")).checks]


def test_the_rule_for_the_bimoment_covers_a_straight_i_beam_between_forks():
    tables = eccentric(0.05, 2, material="S235") | {"members": {"ab": {"nodes": ["a", "b"], "section": "IPE 270"}}}
    assert "twist" not in [check.id for check in checked(tables).checks]


@pytest.mark.parametrize(("section", "material"), [("IPE 270", "S235"), ("10/60 cm", "GL24h")])
def test_a_beam_with_a_kink_in_plan_that_passes_holds_in_a_second_solver(section, material):
    """The ridge gives that solver the height that it needs for the sway."""
    assert 0.5 < oracle.utilisation(trial.just_passing(kinked(section, material, rise=0.1))) < 1


@pytest.mark.parametrize(
    ("section", "keys"),
    [
        ("IPE 270", {"code": "DIN"}),
        ("IPE 270", {"buckling": {"general_method": True}}),
        ("IPE 270", {"buckling": {"l_ef_lt": 8}}),
        ("IPE 270", {"code": "DIN", "buckling": {"lateral_torsional": "flange"}}),
        ("FL 300x20", {}),
    ],
)
def test_every_rule_for_steel_adds_the_same_moment_to_its_own_check(section, keys):
    result = checked(shapes.scaled(kinked(section, "S235"), 0.4) | keys)
    twist, lateral = result.find("twist", "am"), result.find("lateral-torsional-buckling", "am")
    added = twist.values["M_z_theta"] / twist.values["M_z_Rd"]
    assert added > 0.01
    if "lateral_torsional" not in keys.get("buckling", {}):
        assert twist.utilisation == approx(lateral.utilisation + added, rel=0.002)


def on_posts(line=7.0):
    nodes = {"a": [0, 0, 0], "b": [0, 0, 1], "c": [10, 0, 1], "d": [10, 0, 0]}
    supports = {"a": {"type": "fixed"}, "d": dict.fromkeys(("uy", "uz", "rx", "rz"), "fixed")}
    return in_space(
        nodes, {"ab": "10/10 cm", "bc": "16/80 cm", "dc": "10/10 cm"}, supports, {"member": "bc", "line": line}
    )


def test_posts_that_are_a_girders_forks_are_bent_as_it_tries_to_tip():
    result = checked(on_posts())
    post = result.find("cross-section", "ab")
    assert post.utilisation == approx(oracle.utilisation(on_posts()), rel=0.06)
    assert any("in which a beam tips" in note for note in post.notes)
    assert not result.find("cross-section", "bc").values.get("M_z_d")


def test_that_fades_between_critical_factors_of_4_and_6_25():
    """A mode's imperfection adds 1 / (α - 1) of itself, with design stiffness."""
    to_mean = 11.5 / 9.6 / math.sqrt(1.4)
    critical = stabwerk.buckle(stabwerk.Model(on_posts(1.5)), modes=1).cases["q"].alpha_cr_lt[0] / to_mean

    def size(factor):
        moment = checked(on_posts(critical / factor)).find("cross-section", "ab").values.get("M_z_d", 0)
        return abs(moment) * (factor * to_mean / 1.3 - 1)

    assert [size(factor) / size(4) for factor in (3.7, 5.125, 6.3)] == approx([1, 0.5, 0], abs=0.03)
