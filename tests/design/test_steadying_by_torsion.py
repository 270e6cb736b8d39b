"""A short column holds a pressed arm sideways by torsion alone."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import stabwerk
from design.verification.second_order.low_modes import deflecting, lowest_that_deflect
from fem.curves import Curves, Pieces
from fem.solvers import Shapes
from tests.pins.steel import E, G, section
from tests.structures import oracle, trial

HEIGHT, ARM, SWAY = 0.8, 5.0, 1 / 200
COLUMN = section("HEA 300")
# Over this length, a bimoment is as large as the torque that causes it.
LEVER = math.tanh((decay := math.sqrt(G * COLUMN.I_t / (E * COLUMN.I_w))) * HEIGHT) / decay
BOTH = pytest.mark.parametrize("in_space", [False, True], ids=["plane", "space"])


def gallows(push, in_space, column="HEA 300", **keys):
    tables = {"kind": "frame", "title": "", "material": "S235", "code": "EC", "supports": {"a": {"type": "fixed"}}}
    nodes = {"a": (0, 0), "b": (0, HEIGHT), "c": (ARM, HEIGHT)}
    tables["nodes"] = {name: [x, 0, z] if in_space else [x, z] for name, (x, z) in nodes.items()}
    tables["members"] = {
        "ab": {"nodes": ["a", "b"], "section": column},
        "bc": {"nodes": ["b", "c"], "section": "SHS 300x10"},
    }
    tables["actions"] = {"q": {"category": "imposed-A"}}
    tables["loads"] = [{"action": "q", "node": "c", "Fx": -push / 1.5, "Fz": -push / 1500}]
    return tables | keys


def critical_push():
    """The arm stands on the column's twisting, so that kl tan kl = spring l / EI."""
    spring, rigidity = G * COLUMN.I_t / (HEIGHT - LEVER), E * section("RHS 300x300x10").I_z
    kl = brentq(lambda kl: kl * math.tan(kl) - spring * ARM / rigidity, 1e-4, 1.5)
    return (kl / ARM) ** 2 * rigidity


@BOTH
def test_the_column_gets_the_bimoment_of_second_order(in_space):
    """Without warping, this load would be four times the critical one."""
    push = 0.4 * critical_push()
    result = stabwerk.check(stabwerk.Model(gallows(push, in_space)))
    torque = push * ARM * SWAY / (1 - 0.4)
    assert result.ok
    (warping,) = (check for check in result.checks if "sigma_w" in check.values)
    assert abs(warping.values["B_d"]) == approx(torque * LEVER, rel=0.01)


@BOTH
@pytest.mark.parametrize("method", ["equivalent-member", "second-order"])
def test_the_column_fails_where_its_flanges_cannot_hold_the_arm(in_space, method):
    push = 0.85 * critical_push()
    assert oracle.by_member(gallows(push, True))["ab"] > 1.5
    assert trial.by_member(gallows(push, in_space, method=method))["ab"] > 1.5


def test_both_frames_agree_with_the_second_solver():
    push = 0.7 * critical_push()
    plane, in_space = (trial.by_member(gallows(push, in_space)) for in_space in (False, True))
    assert in_space == approx(plane, rel=0.005)
    assert plane["ab"] == approx(oracle.by_member(gallows(push, True))["ab"], rel=0.03)


@BOTH
def test_a_tube_that_is_a_column_itself_gets_the_torque_too(in_space):
    """It takes no part in the arm's mode by bending, and drives its own. The arm is all but rigid."""
    tables = gallows(10, in_space, "SHS 100x5")
    tables["loads"].append({"action": "q", "node": "b", "Fz": -60})
    critical = G * section("RHS 100x100x5").I_t / HEIGHT / ARM
    torque = stabwerk.check(stabwerk.Model(tables)).find("shear", "ab").values["M_t_d"]
    assert abs(torque) == approx(10 * ARM * SWAY / (1 - 10 / critical), rel=0.03)


def modes_with(*deflections):
    """With the factors 1, 2, 3 and so on."""
    piece, count = Pieces(np.zeros(1, dtype=int), np.zeros(1), np.ones(1)), len(deflections)
    bent, twisted = (Curves(piece, np.reshape(sizes, (-1, 1, 1))) for sizes in (deflections, np.ones(count)))
    return Shapes(np.arange(1.0, count + 1), np.zeros((count, 2, 6)), (bent,), twisted)


def test_a_mode_that_only_twists_gives_no_imperfection():
    assert deflecting(modes_with(1e-7, 0.01, 0.055, 0.1)) == approx([0, 0, 0.5, 1])


@pytest.mark.parametrize(
    ("deflections", "limit", "factors"),
    [([0, 1, 0, 0, 0, 1, 1], 25, [2, 6]), ([0, 1, 0, 0, 0, 0, 1], 25, [2, 6]), ([0, 1, 0, 1, 1, 1, 1], 1.5, [1, 2])],
)
def test_nor_does_it_take_the_place_of_another(deflections, limit, factors):
    found = lowest_that_deflect(lambda count: modes_with(*deflections[:count]), 2, limit)
    assert found.factors.tolist() == factors
