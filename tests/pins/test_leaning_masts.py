"""A mast with a heavy head and little side load, which only its lean tips."""

import pytest
from pytest import approx

import stabwerk
from tests.structures.masts import Mast, greatest_factor, random_mast

HEAVY = Mast((273, 10), 6, 0.6, 1.7, 18000, 160, 0)


def tips(tables):
    return any(check.id == "system-stability" for check in stabwerk.check(stabwerk.Model(tables)).checks)


@pytest.mark.parametrize("wind", [0, 0.35, -0.35])
def test_it_tips_where_a_second_solver_with_a_lean_of_1_in_200_says(wind):
    limit = greatest_factor(HEAVY._replace(wind=abs(wind)), Mast.stands)
    assert [tips(HEAVY._replace(wind=wind).scaled(limit * share).tables()) for share in (0.985, 1.015)] == [False, True]


@pytest.mark.parametrize("sides", [[0.6, 2], [2, 0.6]])
def test_the_lean_finds_the_narrow_face_whichever_way_the_wind_blows(sides):
    """A blade whose narrow face is as wide as the round foundation."""
    tables = HEAVY._replace(wind=0.01).scaled(1.05 * greatest_factor(HEAVY, Mast.stands)).tables()
    assert tips(tables | {"foundation": {"sides": sides, "depth": HEAVY.depth}})


def test_the_result_names_the_lean_also_where_the_lengths_are_entered():
    tables = HEAVY.scaled(0.5).tables() | {"buckling": {"l_ef_y": 20, "l_ef_z": 20}}
    assert any("in second order, with a lean" in one for one in stabwerk.check(stabwerk.Model(tables)).assumptions)


def test_the_lean_adds_nothing_to_the_deflection():
    values = stabwerk.check(stabwerk.Model(HEAVY.scaled(0.5).tables())).find("spring-model").values
    assert values["w_head_springs"] == approx(0, abs=1e-9)


@pytest.mark.parametrize("seed", range(3))
def test_a_random_mast_fails_where_the_second_solver_finds_it_overloaded(seed):
    mast = random_mast(seed)
    assert not mast.scaled(1.05 * greatest_factor(mast, Mast.stands)).passes()


@pytest.mark.parametrize(("snow", "warned"), [(2, False), (100, True)])
def test_without_springs_the_warning_covers_snow_that_adds_no_moment(snow, warned):
    tables = Mast((219.1, 8), 4, 0.6, 2, 0, 2, 3).tables()
    del tables["ground"]["springs"]
    tables["actions"]["s"] = {"category": "snow"}
    tables["loads"].append({"action": "s", "axial": snow})
    left_out = stabwerk.check(stabwerk.Model(tables)).not_checked
    assert any(one.id == "system-stability" for one in left_out) == warned
