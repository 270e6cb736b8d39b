"""What chooses among very many patterns: estimated eigenvalues, the search that uses them, and the finer patterns."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from design.actions import patterns_at
from design.calc import MECHANICS, Rule, Sheet, Text
from design.checks.common import topics
from design.codes import RULE_SETS
from design.demand import Demand, govern
from design.demand.bounded import from_the_top
from design.demand.candidates import Candidates
from design.demand.critical import Critical
from design.demand.demand import States
from design.demand.estimating import Estimator
from design.structure import Topology
from design.structure.sideways import Sideways
from fem.curves import Curves, Pieces
from fem.solvers import Buckling, Stable
from stabwerk.files.building import built
from tests.models import beam, frame


def column(lower, upper):
    """The estimated factor of a cantilever of 2 × 2 m under these forces, from the modes under 1 kN throughout."""
    nodes, keys = {"A": [0, 0], "B": [0, 2], "C": [0, 4]}, {"material": "S235", "section": "HEB 200", "code": "EC"}
    model = frame(nodes, {"AB": {}, "BC": {}}, {"A": "fixed"}, {"node": "C", "Fz": -1}, **keys)
    system = built(model, True).structure.system
    pieces, stiffness = Pieces(np.arange(2), np.zeros(2), system.length), system.rigidity[0, 2]
    halves, both = Curves(pieces, -np.eye(2)[..., None]), Curves(pieces, -np.ones((1, 2, 1)))
    estimates = Buckling(Stable(system), pieces).estimates(halves, both, 48)
    return estimates.factors(0, np.pi**2 * stiffness / 64, np.array([[lower, upper]]))[0] / stiffness


@pytest.mark.parametrize(("upper", "within"), [(1, 1e-4), (0.8, 1e-3), (0.5, 0.005)])
def test_an_estimate_for_a_stepped_force(upper, within):
    """Timoshenko's equation for a second load at mid-height: tan k₁a tan k₂a = k₁ / k₂, with k₁ of the lower half."""
    ratio = np.sqrt(upper)
    k = brentq(lambda k: np.tan(2 * k) * np.tan(2 * k * ratio) - 1 / ratio, 0.3, 0.7)
    assert column(1, upper) == approx(k**2, rel=within)


def searched(combination, estimated, exact):
    """The worst state, and those that were solved. Every bound is 10."""
    solved, nothing = [], np.zeros((len(combination), 1))

    def solve(state):
        solved.append(state)
        return {"eta": exact[state]}

    candidates = Candidates(
        States(np.array(combination), nothing, nothing),
        {"eta": np.full(len(combination), 10.0)},
        exact=[solve],
        estimates=lambda some: {"eta": np.array(estimated)[some]},
    )
    worst = from_the_top(lambda inputs: inputs["eta"], candidates, False)[0]
    return (worst.state, worst.rating), solved


def test_only_what_an_estimate_puts_above_the_worst_is_solved():
    assert searched([0] * 4, [0.5, 0.92, 0.7, 0.91], [0.5, 0.9, 0.7, 0.905]) == ((3, 0.905), [1, 3])


def test_a_combination_with_misleading_estimates_is_left_after_six_and_hides_no_other():
    worst, solved = searched([0] * 20 + [1], [1.0] * 20 + [0.8], [0.5] * 20 + [0.8])
    assert (worst, solved) == ((20, 0.8), [*range(7), 20])


def test_a_member_does_not_pass_while_an_unsolved_pattern_is_estimated_to_fail():
    worst, solved = searched([0] * 40, [1.2] * 40, [0.5] * 19 + [1.1] + [0.5] * 20)
    assert (worst, solved) == ((19, 1.1), [*range(20)])


def test_the_48_lowest_modes_have_an_estimate_and_a_later_one_keeps_its_bound():
    """Each of these cantilevers is a little shorter than the one before. Half its load doubles its Euler factor."""
    height = np.linspace(6, 3, 49)
    nodes = {f"{end}{i}": [i, z] for i, top in enumerate(height.tolist()) for end, z in (("a", 0), ("b", top))}
    members = {f"m{i}": {"nodes": [f"a{i}", f"b{i}"]} for i in range(49)}
    keys = {"material": "S235", "section": "HEB 200", "code": "EC"}
    model = frame(nodes, members, {f"a{i}": "fixed" for i in range(49)}, {"node": "b0", "Fz": -1}, **keys)
    structure = built(model, True).structure
    pressed = Curves(Pieces(np.arange(49), np.zeros(49), height), -np.ones((1, 49, 1)))
    critical = Critical(Sideways(Topology(structure)), pressed.pieces)
    estimator = Estimator(critical, pressed, pressed, [critical.flexural({"N": pressed})])
    euler = np.pi**2 * structure.system.rigidity[0, 2] / (2 * height) ** 2
    found = [estimator.factors(bar, 0, np.zeros(1, dtype=int), np.array([[0.5]]))[0] for bar in (47, 48)]
    assert found == approx([2 * euler[47], euler[48]], rel=1e-4)


def test_finer_patterns_lie_within_a_right_angle_of_a_rough_one():
    """Equal loads in 25 directions make a regular polygon with a corner every 7.2°, so 12 lie on either side."""
    angle = np.arange(25) * np.pi / 25
    curves = [Curves(Pieces.of_one_bar(1, []), one[:, None, None]) for one in (np.cos(angle), np.sin(angle))]
    switched = np.ones(25, dtype=bool)
    assert len(patterns_at(curves, switched, 0, 0.5, switched[None])) == 25


@pytest.mark.parametrize(("quick", "found"), [(0.89, 0.89), (0.91, 1.02), (1.01, 1.01)])
def test_a_check_that_only_just_passes_is_searched_again_without_estimates(quick, found):
    """The estimate hides the second state."""
    demand = Demand.persistent(built(beam([4], {"line": 1}), True).structure, RULE_SETS["EC"].actions)
    sheet, states = Sheet(), demand.with_added(np.zeros(2, dtype=int), demand.combinations.high[[0, 0]])
    sheet.expect("n")
    sheet.verify("eta", "n", Rule(Text("Limit", "Grenze"), "", MECHANICS))
    in_full = Candidates(states, {"n": np.full(2, 10.0)}, exact=[lambda state: {"n": [quick, 1.02][state]}])
    estimated = replace(in_full, estimates=lambda some: {"n": np.array([quick, 0.5])[some]}, in_full=lambda: in_full)
    assert govern(demand, topics.STABILITY, "beam", sheet, estimated).utilisation == found
