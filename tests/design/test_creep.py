"""Timber creeps under what it steadies, whoever carries the compression."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import stabwerk
from design.checks.common import Context
from design.verification.running import member_of
from design.verification.second_order import as_held, softened
from design.verification.second_order.creep import creep
from design.verification.second_order.stiffness import held_by_timber
from tests.models import actions, found, frame
from tests.pins.steel import E, section
from tests.pins.test_sway_thresholds import context_of
from tests.structures import oracle, shapes, trial

METHODS = ["equivalent-member", "second-order"]
PIN, STEEL = {"hinges": shapes.PIN}, {"material": "S235", "section": "HEB 200"}
# The design modulus of GL24h in service class 2.
CREPT = 11.5e6 / 1.3 / 1.8


def leaning(load, action="g", **keys):
    """A steel column leans on a timber post, which carries nothing."""
    nodes = {"A": [0, 0], "B": [0, 5], "C": [5, 0], "D": [5, 5]}
    members = {"AB": {"section": "20/24 cm"}, "CD": STEEL | PIN, "BD": STEEL | PIN}
    keys = {"material": "GL24h", "service_class": 2, "lateral_restraint": "continuous"} | keys
    keys["actions"] = {action: {"category": {"g": "permanent", "s": "snow"}[action]}}
    return frame(nodes, members, {"A": "fixed", "C": "pinned"}, {"action": action, "node": "D", "Fz": -load}, **keys)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("action", "keys", "modulus"),
    [("g", {}, CREPT), ("s", {}, 1.8 * CREPT), ("g", {"service_class": 1}, 1.8 * CREPT)],
)
def test_a_post_creeps_under_the_permanent_load_of_a_steel_column(method, action, keys, modulus):
    """The sway's force N φ grows by 1 / (1 − N / N_cr), with N_cr = 3 EI / h²."""
    force = 80 * {"g": 1.35, "s": 1.5}[action]
    amplified = 1 / (1 - force * 5**2 / (3 * modulus * 0.2 * 0.24**3 / 12))
    check = found(leaning(80, action, method=method, **keys), "cross-section", "AB")
    assert abs(check.values["M_y_d"]) == approx(force * 5 / 200 * amplified, rel=0.01)


def test_it_does_so_under_a_timber_column_of_service_class_1_too():
    subject = leaning(80)
    dry = subject.data["members"] | {"CD": {"nodes": ["C", "D"], "section": "28/28 cm", "service_class": 1} | PIN}
    check = found(stabwerk.Model(subject.data | {"members": dry}), "cross-section", "AB")
    assert abs(check.values["M_y_d"]) == approx(
        108 * 5 / 200 / (1 - 108 * 25 / (3 * CREPT * 0.2 * 0.24**3 / 12)), rel=0.01
    )


def crept(subject):
    """By bar, 1 + k_def under the permanent load with the other action."""
    context = context_of(subject, "EC-DE")
    demand = context.demand.first_order
    context = Context(context.rules, demand, member_of)
    by_combination = np.broadcast_to(
        creep(context, demand.fully_loaded()), (len(demand.combinations), len(context.members))
    )
    return by_combination[demand.combinations.high.sum(axis=1).argmax()].tolist()


@pytest.mark.parametrize(
    ("foot", "steel", "expected"),
    [
        ("pinned", 500, [1, 1.8, 1]),
        ("fixed", 20, [1, 1.8, 1]),
        ("fixed", 500, [1.8, 1.8, 1]),
        ("pinned", 4.4, [1, 1, 1]),
        ("pinned", 4.7, [1, 1.8, 1]),
    ],
)
def test_a_column_under_snow_stands_apart_unless_it_sways_where_most_load_is_permanent(foot, steel, expected):
    """The steel post holds itself, and counts from a tenth of the timber's 61 kN. The tie between them creeps then."""
    nodes = {"A": [0, 0], "B": [0, 4], "C": [5, 0], "D": [5, 4]}
    members = {"AB": {"section": "14/14 cm"}, "BD" if foot == "pinned" else "AC": PIN, "CD": STEEL}
    loads = [{"node": "B", "Fz": -12}, {"action": "s", "node": "B", "Fz": -30}, {"node": "D", "Fz": -steel}]
    keys = {"material": "GL24h", "service_class": 2, "actions": actions(s="snow"), "lateral_restraint": "continuous"}
    assert crept(frame(nodes, members, {"A": foot, "C": "pinned", "D": {"ux": "fixed"}}, *loads, **keys)) == expected


@pytest.mark.parametrize(("permanent", "factor"), [(0.69, 1), (0.71, 1.8)])
def test_the_post_creeps_from_70_percent_of_permanent_force_in_the_steel(permanent, factor):
    loads = [("g", 50 * permanent / 1.35), ("s", 50 * (1 - permanent) / 1.5)]
    keys = {"actions": actions(s="snow"), "loads": [{"action": name, "node": "D", "Fz": -load} for name, load in loads]}
    assert crept(stabwerk.Model(leaning(1).data | keys)) == [factor, 1, 1]


def test_a_brace_that_only_the_sway_presses_buckles_with_its_creep():
    nodes = {"A": [0, 0], "B": [0, 4], "C": [5, 0], "D": [5, 4]}
    members = dict.fromkeys(("AB", "CD", "BD"), STEEL | PIN) | {"AD": {"section": "8/8 cm"} | PIN}
    for category, k_def in ("permanent", 0.8), ("snow", 0):
        keys = {"material": "GL24h", "service_class": 2, "actions": {"g": {"category": category}}}
        subject = frame(nodes, members, dict.fromkeys("AC", "pinned"), {"node": "B", "Fz": -200}, **keys)
        assert found(subject, "stability", "AD").values["E_c"] == approx(9.6e6 / (1 + k_def))


def overhang(push, **keys):
    """Pressed steel, which a timber span of 6 m steadies by bending."""
    members = {"AB": {"section": "8/20 cm"}, "BC": STEEL}
    keys = {"material": "GL24h", "service_class": 2} | keys
    nodes = {"A": [0, 0], "B": [6, 0], "C": [9, 0]}
    return frame(nodes, members, {"A": "roller", "B": "pinned"}, {"node": "C", "Fx": -push}, **keys)


@pytest.mark.parametrize("method", METHODS)
def test_past_the_critical_load_out_of_the_plane_it_fails(method):
    """Without creep it would stand. The span is a spring of 3 EI / l, and kl tan kl = spring l / EI."""
    spring, rigidity = 3 * CREPT * 0.2 * 0.08**3 / 12 / 6, E / 1.1 * section("HEB 200").I_z
    kl = brentq(lambda kl: kl * math.tan(kl) - spring * 3 / rigidity, 1e-4, 1.5)
    subject = overhang(1.05 * (kl / 3) ** 2 * rigidity / 1.35, method=method)
    assert found(subject, "system-stability").utilisation >= 1.05 * 0.995


def braced_portal(load):
    """A slim timber girder holds the heads of two steel tubes against turning."""
    tube = {"material": "S235", "section": "SHS 80x5"}
    members = {"l": {"nodes": ["a", "b"]} | tube, "r": {"nodes": ["c", "d"]} | tube}
    members["girder"] = {"nodes": ["b", "d"], "section": "10/20 cm"}
    return {"kind": "frame", "title": "", "code": "EC-DE", "material": "GL24h", "service_class": 3} | {
        "actions": {"q": {"category": "permanent"}},
        "nodes": {"a": [0, 0], "b": [0, 5], "c": [7, 0], "d": [7, 5]},
        "members": {name: member | {"lateral_restraint": "continuous"} for name, member in members.items()},
        "supports": {"a": "pinned", "c": "pinned", "b": {"ux": "fixed"}},
        "loads": [{"action": "q", "node": node, "Fz": -load} for node in "bd"],
    }


def test_a_steel_column_does_not_count_on_the_mean_stiffness_of_timber():
    assert 0.5 < oracle.utilisation(trial.at_its_limit(braced_portal(100))) <= 1


@pytest.mark.parametrize(("left", "held"), [(0.985, 0), (0.965, 0.25), (0.935, 0.75), (0.9, 1)])
def test_it_gets_second_order_as_timber_takes_2_to_8_percent_off_its_critical_load(left, held):
    """A hinged column with a spring at its head buckles where kl cot kl = 1 + (kl)² EI / (spring l)."""
    context = context_of(stabwerk.Model(braced_portal(100) | {"code": "EC"}))
    rigidity, spring = E * section("RHS 80x80x5").I_y, 2 * 11.5e6 * 0.1 * 0.2**3 / 12 / 7

    def critical(share):
        return brentq(lambda kl: kl / math.tan(kl) - 1 - kl**2 * rigidity / (share * spring * 5), 3.15, 4.49) ** 2

    share = np.array([1, 1, brentq(lambda share: critical(share) / critical(1) - left, 0.1, 1)])
    weights = held_by_timber(context, softened(as_held(context.demand), share), share, np.array([0]))
    assert weights[0, 0] == approx([held, held, 0], abs=0.01)
