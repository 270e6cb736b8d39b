import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad, solve_bvp
from scipy.optimize import brentq

import stabwerk
from soil.curves import api_sand_coefficients
from soil.ground import Ground, Layer
from soil.resistance import Resistance
from soil.springs import SoilSprings
from tests.models import actions, found, left_out, model, problems, springs_of

SAND = {"phi": 35, "unit_weight": 20}
EI = 210e6 * math.pi * (0.2191**4 - 0.2031**4) / 64


def mast(*loads, ground=SAND, **keys):
    base = {"material": "S235", "section": "CHS 219.1x8", "height": 3, "foundation": {"diameter": 0.6, "depth": 2}}
    return model("mast", loads, ground=ground, **base | keys)


def on_springs(*loads, springs, **keys):
    return mast(*loads, ground=SAND | {"springs": springs}, **keys)


def test_layers_water_and_cohesion():
    layers = (
        Layer(math.radians(30), 18, 1.0, buoyant_weight=10),
        Layer(math.radians(20), 20, cohesion=10, buoyant_weight=11),
    )
    resistance = Resistance(Ground(layers, water_depth=1.5), 0.5)
    K = math.tan(math.radians(55)) ** 2
    assert resistance.pressure(np.array(0.5)) == approx(9 * 3 * 1.45)
    mu_c = 1.65 * (1 + 0.75 * math.tan(math.radians(20))) * 2
    assert resistance.pressure(np.array(2.0)) == approx((18 + 10 + 5.5) * K * 1.37 * 2 + 10 * 2 * K**0.5 * mu_c)
    exact = quad(lambda z: 0.5 * resistance.pressure(np.array(z)), 0, 3, points=[1, 1.5, 5 / 3])[0]
    assert resistance.resultant(3).horizontal == approx(exact, rel=1e-8)


def test_biaxial_load_acts_as_its_resultant():
    both = found(mast({"point": 3}, {"point": 4, "direction": "y"}), "embedment").values
    assert dict(both) == approx(dict(found(mast({"point": 5}), "embedment").values))


def test_the_toe_is_free_of_moment():
    result = stabwerk.analyse(mast({"point": 3}, {"line": 1, "direction": "y"}))
    assert result.reactions[0, -1, 3:5] == approx([0, 0], abs=1e-9)


@pytest.mark.parametrize(
    ("foundation", "direction", "width"),
    [({"sides": [0.5, 0.8]}, "z", 0.5), ({"sides": [0.5, 0.8]}, "y", 0.8), (None, "z", 0.2191)],
)
def test_resisting_width(foundation, direction, width):
    ours, round_one = (
        mast({"point": 5, "direction": direction}, foundation=given) for given in (foundation, {"diameter": width})
    )
    assert found(ours, "embedment").values["E_ph_k"] == approx(found(round_one, "embedment").values["E_ph_k"])


def test_failed_and_missing_checks():
    assert not found(mast({"point": 5}, foundation={"diameter": 0.4}), "concrete-cover").ok
    assert not found(mast({"point": 20}), "embedment").ok
    assert left_out(mast({"point": 5}, {"axial": -50})) >= {"uplift", "bearing-capacity", "head-displacement"}
    assert "system-stability" in left_out(mast({"axial": 150}))
    assert any("ignores rotation" in said for said in stabwerk.check(mast({"point": 5})).assumptions)


@pytest.mark.parametrize(
    ("ground", "message"),
    [
        ({"delta_p": 10}, "zero or negative"),
        ({"water_depth": 1}, "buoyant_weight"),
        ({"springs": {}}, "n_h or E_s"),
        ({"s_half": 0.01}, "s_full"),
    ],
)
def test_bad_ground_is_refused(ground, message):
    assert message in problems(mast({"point": 5}, ground=SAND | ground))


def test_rigid_pile_on_linear_springs():
    stiff = {"diameter": 0.6, "depth": 2, "E": 1e12}
    for springs, expected in (
        ({"n_h": 5000}, (18 * 2 + 24 * 3) / (5000 * 8)),
        ({"E_s": 8000}, (4 * 2 + 6 * 3) / (8000 * 4)),
    ):
        result = stabwerk.analyse(on_springs({"point": 1}, springs=springs | {"capped": False}, foundation=stiff))
        assert result.displacements[0, 0, 0] == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    "springs",
    [{"n_h": 17600}, {"curve": "api-sand", "n_h": 24400}, {"curve": "matlock-clay", "c_u": 60}],
    ids=lambda s: s.get("curve", "capped"),
)
def test_springs_that_are_not_linear_solve_the_differential_equation(springs):
    law = SoilSprings(Resistance(Ground((Layer(math.radians(35), 20, springs=springs_of(**springs)),)), 0.6), 2, 1)

    def slopes(z, state):
        y = state[0] / 1e3
        return np.vstack([state[1:], -1e3 * law.moduli(np.array(1), 2 - z, np.abs(y))[0] * y / EI])

    def ends(top, toe):
        return [top[2] - 1e3 * 27 / EI, top[3] - 1e3 * 9 / EI, toe[2], toe[3]]

    z = np.linspace(0, 2, 200)
    exact = solve_bvp(slopes, ends, z, np.outer([1, 0, 0, 0], 1.4 - z), tol=1e-4, max_nodes=20000)
    assert stabwerk.analyse(on_springs({"point": 9}, springs=springs)).displacements[0, 0, 0] == approx(
        exact.y[0, 0] / 1e3, rel=1e-3
    )


def test_p_y_curves():
    assert api_sand_coefficients(math.radians(35)) == approx((2.970, 3.419, 53.79), rel=2e-4)
    clay = SoilSprings(Resistance(Ground((Layer(0, 18, springs=springs_of("matlock-clay", c_u=40)),)), 0.6), 5, 0)
    y_50, ultimate = 0.015, (120 + 18) * 0.6 + 20
    y = np.array([1, 8, 20]) * y_50
    assert clay.moduli(np.array(0), np.array(4.0), y)[0] * y == approx([0.5 * ultimate, ultimate, ultimate])


def test_ground_gives_way_at_the_plastic_limit():
    def pressure(z):
        return 0.6 * 20 * z * math.tan(math.radians(62.5)) ** 2 * (1 + 0.75 * z)

    def balance(power, pivot):
        return (
            quad(lambda z: pressure(z) * (z + 3) ** power, 0, pivot)[0]
            - quad(lambda z: pressure(z) * (z + 3) ** power, pivot, 2)[0]
        )

    limit = balance(0, brentq(lambda pivot: balance(1, pivot), 0.1, 2))
    assert stabwerk.analyse(on_springs({"point": 0.98 * limit}, springs={"n_h": 17600})).imbalance < 1e-6
    with pytest.raises(stabwerk.StructureError, match="ground cannot carry"):
        stabwerk.analyse(on_springs({"point": 1.02 * limit}, springs={"n_h": 17600}))


def test_check_on_springs():
    loads = {"axial": 10}, {"action": "w", "point": 4}
    keys = {"actions": actions(w="wind"), "foundation": {"diameter": 0.6, "depth": 2, "E": 3e8}, "head_limit": 100}
    result = stabwerk.check(on_springs(*loads, springs={"n_h": 3000, "capped": False}, **keys))

    def second_order(H, N, lean=0.0):
        """A rigid foundation on a linear bed, under a mast whose head moves by w. N acts on the lever to the toe."""
        k, w, turn = math.sqrt(N / EI), 0.0, 0.0
        for _ in range(50):
            M = (H + N * (turn + lean)) * math.tan(3 * k) / k + N * (turn + lean) * 2
            shift, turn = (18 * 2 * H + 24 * M) / (3000 * 8), (24 * 2 * H + 36 * M) / (3000 * 16)
            w = shift + 3 * turn + (H + N * turn) / N * (math.tan(3 * k) / k - 3)
        return shift, turn, w

    shift, turn, _ = second_order(1.5 * 4, 1.35 * 10, 1 / 200)
    pivot = shift / turn
    assert result.find("spring-reaction").values["B_h_d"] == approx(
        3000 * (shift * pivot**2 / 2 - turn * pivot**3 / 3), rel=2e-3
    )
    assert result.find("spring-model").utilisation == approx(second_order(4, 10)[2] / 0.03, rel=2e-3)
    # The rigid foundation is a rotational spring, less what the axial force takes from it over its depth.
    spring = 3000 * 16 / 36
    u = brentq(lambda u: u * math.tan(u) * EI / 3 - (spring - 2 * u**2 * EI / 9), 0.01, 1.5)
    assert result.find("flexural-buckling").values["l_ef_y"] == approx(3 * math.pi / u, rel=2e-3)


def test_bending_alone_can_fail_the_head_limit():
    changes = {"ground.s_half": None, "ground.s_full": None, "head_limit": "h/200"}
    result = stabwerk.check(stabwerk.example("mast").with_values(changes))
    assert not result.find("head-displacement").ok and "shear" in {left.id for left in result.not_checked}


def test_a_shallow_mast_still_reports_the_combination_that_needs_the_depth():
    check = found(stabwerk.example("mast").with_values({"foundation.depth": 1.5}), "embedment")
    assert check.utilisation == approx(1.92 / 1.5) and "wind" in check.combination
    assert check.values["B_h_k"] == approx(70, rel=0.01)
