import itertools

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import stabwerk
from design.actions.actions import Action, Unit
from design.actions.combinations import combine
from design.actions.patterns import candidate_patterns, with_all_or_none
from design.codes.built_in import RULE_SETS
from fem.curves.curves import Curves
from fem.curves.pieces import Pieces
from tests import models

G, Q, S, W = (Action(*pair) for pair in zip("gqsw", ("permanent", "imposed-A", "snow", "wind"), strict=True))


def names(kind, *actions, code="EC-DE", scenarios=()):
    return set(combine(kind, actions, scenarios, [Unit(a.name) for a in actions], RULE_SETS[code].actions).names)


def test_every_subset_is_formed_with_both_permanent_factors():
    variable = ["", " + 1.5 s", " + 1.5 w", " + 1.5 s + 0.9 w", " + 1.5 w + 0.75 s"]
    assert names("persistent", G, S, W) == {dead + rest for dead in ("1.35 g", "g") for rest in variable}


def test_serviceability_combinations():
    assert names("characteristic", G, Q, S) == {"g", "g + q", "g + s", "g + q + 0.5 s", "g + s + 0.7 q"}
    assert names("frequent", G, Q, S) == {"g", "g + 0.5 q", "g + 0.2 s", "g + 0.2 s + 0.3 q"}
    assert names("quasi_permanent", G, Q, S) == {"g", "g + 0.3 q"}


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("DIN", {"g + 0.5 q", "g + 0.5 w", "g + 0.5 w + 0.3 q"}),
        ("EC-DE", {"g + 0.3 q", "g + 0.2 w", "g + 0.2 w + 0.3 q"}),
        ("EC", {"g + 0.3 q"}),
    ],
)
def test_fire_combinations(code, expected):
    assert names("fire", G, Q, W, code=code) == {"g"} | expected


def test_accidents_come_one_at_a_time():
    a, b = Action("a", "accidental"), Action("b", "accidental")
    assert names("accidental", G, Q, a, b) == {"g + a", "g + b", "g + a + 0.5 q", "g + b + 0.5 q"}
    assert names("accidental", G, Q) == set()


def test_exclusive_actions_and_scenarios_never_meet():
    left, right = (Action(name, "wind", exclusive="wind") for name in ("left", "right"))
    assert names("characteristic", G, left, right) == {"g", "g + left", "g + right"}
    assert names("characteristic", G, S, W, scenarios=[["g", "s"], ["g", "w"]]) == {"g", "g + s", "g + w"}


def test_a_combination_without_its_short_action_can_govern():
    loads = {"line": 1}, {"action": "q", "line": 3}, {"action": "w", "line": 0.3}
    check = models.found(models.beam([4], *loads, actions=models.actions(q="imposed-E", w="wind")), "cross-section")
    assert (check.combination, check.values["k_mod"]) == ("1.35 g + 1.5 q", 0.7)


def test_many_permanent_actions_each_take_their_worse_factor():
    lines = {"g": 2, "a": -1, "b": 3, "c": -0.5}
    loads = [{"action": name, "line": line} for name, line in lines.items()]
    check = models.found(
        models.beam([4], *loads, actions=models.actions(**dict.fromkeys("abc", "permanent"))), "cross-section"
    )
    assert check.values["M_y_d"] == approx((1.35 * 5 - 1.5) * 2)


@pytest.mark.parametrize("forces", [1, 2, 3])
@given(seed=st.integers(0, 10**6))
def test_candidates_hold_the_worst_pattern_of_any_convex_utilisation(forces, seed):
    rng = np.random.default_rng(seed)
    effects, fixed = rng.normal(size=(forces, 8)), rng.normal(size=(forces, 1))
    pieces = Pieces(np.zeros(1, dtype=int), np.zeros(1), np.ones(1))
    candidates = candidate_patterns([Curves(pieces, row[:, None, None]) for row in effects], np.ones(8, dtype=bool))

    def worst(patterns):
        total = fixed + effects @ patterns.T
        return (np.abs(total[0]) + (total[1:] ** 2).sum(axis=0)).max()

    assert worst(candidates) == approx(worst(np.array(list(itertools.product([0, 1], repeat=8)))))
    assert len(candidates) < 2**8 / 3


def brute_force(spans, imposed, **keys):
    """The worst of each check over every pattern, each written as a model without patterns."""
    worst = {}
    actions = models.actions(q={"category": "imposed-A", "pattern": False})
    for pattern in itertools.product([0, 1], repeat=len(spans)):
        chosen = [number for number, on in enumerate(pattern, 1) if on]
        loads = [load | {"action": "q", "span": chosen} for load in imposed if chosen]
        for check in stabwerk.check(models.beam(spans, {"line": 0.6}, *loads, actions=actions, **keys)).checks:
            worst[check.id, check.member] = max(worst.get((check.id, check.member), 0), check.utilisation or 0)
    return worst


@settings(max_examples=6)
@given(
    spans=st.lists(st.integers(20, 70).map(lambda tenths: tenths / 10), min_size=4, max_size=4),
    section=st.sampled_from(["12/24 cm", "5/36 cm"]),
    overhang=st.booleans(),
    imposed=st.sampled_from(
        [
            [{"line": 2.5}],
            [{"line": [1, 3]}, {"point": 4, "at": 0.3}],
            [{"line": 2}, {"point": 1, "at": 1.5, "direction": "y"}],
        ]
    ),
)
def test_governing_utilisations_equal_brute_force(spans, section, overhang, imposed):
    keys = {
        "section": section,
        "bearing_length": "12 cm",
        "supports": ["pinned"] + ["roller"] * 3 + ["free" if overhang else "roller"],
    }
    loads = [load | {"action": "q"} for load in imposed]
    result = stabwerk.check(models.beam(spans, {"line": 0.6}, *loads, actions=models.actions(q="imposed-A"), **keys))
    assert {(c.id, c.member): c.utilisation or 0 for c in result.checks} == approx(
        brute_force(spans, imposed, **keys), rel=1e-6
    )


def test_thirty_spans_reach_the_coefficients_of_an_endless_beam():
    subject = models.beam([3] * 30, {"action": "q", "line": 2}, actions={"q": {"category": "imposed-A"}})
    check = models.found(subject, "cross-section", "span-15")
    assert check.values["M_y_d"] / (3 * 9) == approx(-(1 + 3**0.5) / 24, rel=1e-6)
    assert "14, 15, 17, 19" in check.pattern or "13, 15, 16, 18" in check.pattern


@pytest.mark.parametrize("seed", [1, 4])
def test_the_search_for_a_stability_pattern_comes_close_to_trying_all(seed, monkeypatch):
    spans, loads = np.random.default_rng(seed).uniform(2, 7, 8).round(1), ({"line": 0.6}, {"action": "q", "line": 2.5})
    subject = models.beam(spans.tolist(), *loads, section="5/36 cm", actions=models.actions(q="imposed-A"))

    def utilisations():
        return [check.utilisation for check in stabwerk.check(subject).checks if check.id == "stability"]

    searched = utilisations()
    monkeypatch.setattr("design.demand.stability.EVERY_PATTERN", 8)
    every = utilisations()
    assert max(searched) == approx(max(every), rel=1e-6) and searched == approx(every, rel=0.04)


def test_remote_loads_are_also_tried_all_on_and_all_off():
    patterns, remote = np.array([[1, 1, 1], [0, 1, 0]], dtype=bool), np.array([False, True, True])
    assert with_all_or_none(patterns, remote).tolist() == [[1, 1, 1], [0, 1, 0], [0, 1, 1], [1, 0, 0], [0, 0, 0]]
