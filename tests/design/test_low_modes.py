"""Slender posts fill the lowest modes. They must not crowd out the imperfection that another member needs."""

from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

import stabwerk
from design.verification.second_order import SENSITIVE, method
from design.verification.second_order.low_modes import LowModes
from fem.solvers import Shapes
from tests.models import STEEL_FRAME
from tests.structures import oracle, trial

HELD = {"lateral_restraint": "continuous"}


def frame(nodes, members, supports, loads, **keys):
    return (
        STEEL_FRAME
        | {
            "actions": {"q": {"category": "imposed-A"}},
            "nodes": nodes,
            "members": {name: {"nodes": ends, "section": section} | HELD for name, (ends, section) in members.items()},
            "supports": supports,
            "loads": [{"action": "q"} | load for load in loads],
        }
        | keys
    )


def with_posts(tables, count, section, height, load):
    for post in range(count):
        foot, head = f"foot{post}", f"head{post}"
        tables["nodes"] |= {foot: [25 + post, 0], head: [25 + post, height]}
        tables["members"][f"post{post}"] = {"nodes": [foot, head], "section": section} | HELD
        tables["supports"] |= {foot: "pinned", head: {"ux": "fixed"}}
        tables["loads"].append({"action": "q", "node": head, "Fz": -load})
    return tables


def clamped_column(posts):
    """Two beams clamp its head."""
    tables = frame(
        {"a": [0, 0], "b": [0, 12], "l": [-3, 12], "r": [3, 12]},
        {"column": (["a", "b"], "HEB 200"), "left": (["b", "l"], "IPE 160"), "right": (["b", "r"], "IPE 160")},
        {"a": "pinned", "b": {"ux": "fixed"}, "l": "roller", "r": "roller"},
        [{"node": "b", "Fz": -505}, {"member": "left", "line": 13}, {"member": "right", "line": 13}],
    )
    return with_posts(tables, posts, "SHS 100x5", 6, 78)


def arch(posts):
    nodes = {f"n{i}": [20 * i / 12, 8 * i / 12 * (1 - i / 12)] for i in range(13)}
    members = {f"arch{i}": ([f"n{i}", f"n{i + 1}"], "16/40 cm") for i in range(12)}
    loads = [{"node": f"n{i}", "Fz": -25.6} for i in range(1, 12)]
    timber = {"code": "EC-DE", "material": "GL24h", "service_class": 1, "method": "second-order"}
    return with_posts(
        frame(nodes, members, {"n0": "pinned", "n12": "pinned"}, loads, **timber), posts, "8/8 cm", 4, 10.5
    )


def left_out(tables):
    return [one.reason for one in stabwerk.check(stabwerk.Model(tables)).not_checked if "lowest buckling" in one.reason]


@pytest.mark.parametrize("posts", [12, 30])
def test_the_beams_that_clamp_a_column_keep_its_moment(posts):
    real = oracle.by_member(clamped_column(0))["left"]
    assert 1.15 < real < trial.by_member(clamped_column(posts))["left"] < 1.3 * real


def test_where_the_modes_run_out_the_result_says_so():
    assert not left_out(clamped_column(0))
    assert "only the 40 lowest" in left_out(clamped_column(40))[0]


@pytest.mark.parametrize("posts", [2, 8])
def test_a_timber_arch_keeps_its_mode_in_second_order(posts):
    crowded = trial.by_member(arch(posts))["arch0"]
    assert crowded == approx(trial.by_member(arch(0))["arch0"], rel=1e-3)
    assert crowded > oracle.utilisation(arch(0)) > 1.15


@pytest.mark.parametrize(("solutions", "count"), [(23, 3), (24, 4)])
def test_timber_takes_the_modes_for_which_there_is_room(monkeypatch, solutions, count):
    """The sway and the two groups of bows take eight solutions. The posts' loads part their modes."""
    tables = arch(8)
    for number, load in enumerate(tables["loads"][-8:]):
        load["Fz"] += number / 10
    monkeypatch.setattr(method, "MOST_SOLUTIONS", solutions)
    assert f"only the {count} lowest" in left_out(tables)[0]


@pytest.mark.parametrize(
    ("factors", "members", "count", "stopped"),
    [
        (np.linspace(11, 24, 60), 500, 12, False),
        ([*np.linspace(2, 9.9, 20), *np.linspace(10.1, 24, 40)], 500, 20, False),
        (np.linspace(2, 9, 60), 500, 40, True),
        (np.linspace(2, 9, 60), 501, 12, True),
        ([3, 24, 26, *range(30, 90)], 501, 2, False),
    ],
)
def test_which_modes_count(factors, members, count, stopped):
    choice = LowModes(SimpleNamespace(runs=range(members)))
    _, low = choice.below(lambda wanted: Shapes(np.array(factors[:wanted]), np.empty(0), ()), 25, SENSITIVE)
    assert (low, bool(list(choice.not_checked()))) == (list(range(count)), stopped)
