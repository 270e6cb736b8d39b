"""A mast's foundation after EAB and DIN 1054, and on springs, against closed forms.

The sand has an entered K_pgh, and the calculated depths stay above 10/3 of the width, so that the passive pressure
is e_ph = γ z K (1 + 0.45 z / D) throughout.
"""

from math import cos, cosh, hypot, pi, radians, sin, sinh, tan

import pytest
from pytest import approx
from scipy.optimize import brentq

import stabwerk
from tests.models import actions, found, left_out, model

HEIGHT, D, BUILT, WEIGHT, K = 3, 0.6, 2, 20, 5
SAND = {"phi": 30, "delta_p": -10, "unit_weight": WEIGHT, "K_pgh": K}
TAN_DELTA_P, TAN_DELTA_C = tan(radians(10)), tan(radians(30 / 3))
AREA, PERIMETER = pi * D**2 / 4, pi * D
CONCRETE = 24 * AREA * BUILT
WATER = {"water_depth": 1.7, "buoyant_weight": 11}
BUOYANCY = 10 * AREA * (BUILT - 1.7)
TUBE = 0.2191
EI = 210e6 * pi * (TUBE**4 - (TUBE - 0.016) ** 4) / 64


def mast(*loads, ground=None, **keys):
    base = {
        "material": "S235",
        "section": "CHS 219.1x8",
        "height": HEIGHT,
        "foundation": {"diameter": D, "depth": BUILT},
    }
    return model("mast", loads, ground=SAND | (ground or {}), **base | keys)


def E_ph(d):
    return D * WEIGHT * K * (d**2 / 2 + 0.45 * d**3 / (3 * D))


def moment_of_E_ph(d):
    """About the depth d."""
    return D * WEIGHT * K * (d**3 / 6 + 0.45 * d**4 / (12 * D))


def depth_for(H_d, gamma_Ep=1.4):
    """The first multiple of 5 cm at which the ground holds a design force at the head."""
    return next(d for d in (n / 20 for n in range(1, 41)) if H_d * (HEIGHT + d) <= moment_of_E_ph(d) / gamma_Ep)


def B_h(H, d):
    return H * (HEIGHT + d) / moment_of_E_ph(d) * E_ph(d)


def test_embedment():
    values, d = found(mast({"point": 5}), "embedment").values, depth_for(1.35 * 5)
    assert (values["d_calc"], values["d_required"]) == approx((d, 1.2 * d))
    assert (values["B_h_k"], values["C_h_k"]) == approx((B_h(5, d), B_h(5, d) - 5))
    assert values["eta"] == approx(1.35 * B_h(5, d) / (E_ph(d) / 1.4))
    assert values["eta_d"] == approx(1.2 * d / BUILT)


def test_entered_reductions_of_the_resistance():
    values = found(mast({"point": 5}, ground={"f_p": 0.8}), "embedment").values
    assert values["E_ph_k"] == approx(0.8 * E_ph(depth_for(1.35 * 5 / 0.8)))


def test_cohesion_adds_to_the_resistance():
    values = found(mast({"point": 5}, ground={"delta_p": 0, "cohesion": 4, "f_c": 0.5}), "embedment").values
    d, K_pch = values["d_calc"], 2 * tan(radians(60))
    assert values["E_ph_k"] == approx(
        E_ph(d) + D * 0.5 * 4 * K_pch * (d + 0.6 * (1 + 1.5 * tan(radians(30))) * d**2 / (2 * D))
    )


@pytest.mark.parametrize("code", ["DIN", "EC-DE", "EC"])
@pytest.mark.parametrize(
    ("situation", "gamma_G", "gamma_Q", "gamma_Ep"), [("persistent", 1.35, 1.5, 1.4), ("transient", 1.2, 1.3, 1.3)]
)
def test_partial_factors(code, situation, gamma_G, gamma_Q, gamma_Ep):
    loads = {"point": 1}, {"action": "w", "point": 4}
    subject = mast(*loads, ground={"situation": situation}, actions=actions(w="wind"), code=code)
    values, H_d = found(subject, "embedment").values, gamma_G * 1 + gamma_Q * 4
    assert (values["H_k"], values["H_d"]) == approx((5, H_d))
    assert values["E_ph_d"] == approx(E_ph(depth_for(H_d, gamma_Ep)) / gamma_Ep)


@pytest.mark.parametrize(("code", "gamma", "psi_1"), [("DIN", 1, 0.5), ("EC-DE", 1.1, 0.2), ("EC", 1.1, 0.2)])
def test_partial_factors_in_an_accident(code, gamma, psi_1):
    loads = {"point": 1}, {"action": "w", "point": 2}, {"action": "a", "point": 8}
    subject = mast(*loads, actions=actions(w="wind", a="accidental"), code=code)
    values, H_d = found(subject, "embedment", situation="accidental").values, gamma * (1 + psi_1 * 2) + 8
    assert (values["H_k"], values["H_d"]) == approx((1 + psi_1 * 2 + 8, H_d))
    assert values["E_ph_d"] == approx(E_ph(depth_for(H_d, 1.2)) / 1.2)


@pytest.mark.parametrize("axial", [100, 110, 120])
def test_without_side_loads_a_lean_of_one_in_200_decides(axial):
    assert found(mast({"axial": axial}), "embedment").values["d_calc"] == approx(depth_for(1.35 * axial / 200))


@pytest.mark.parametrize(("share", "remarked"), [(0.92, False), (0.86, True)])
def test_a_layer_below_the_toe_may_be_a_tenth_weaker(share, remarked):
    layers = [{"bottom": depth_for(1.35 * 5) + 0.001}, {"K_pgh": share * K}]
    assert ("embedment" in left_out(mast({"point": 5}, ground={"layers": layers}))) == remarked


def test_forces_in_the_ground():
    d, result = depth_for(1.35 * 5), stabwerk.analyse(mast({"point": 5}))
    B = B_h(5, d)
    assert result.reactions[0, -1, [0, 2]] == approx([B - 5, -B * TAN_DELTA_P])
    _, moments = result.along("M_y", "foundation", stations=3)
    assert abs(moments[0, 1]) == approx(5 * (HEIGHT + d / 2) - B / E_ph(d) * moment_of_E_ph(d / 2))


def test_buckling_length_is_twice_the_way_to_the_peak_moment():
    d, result = depth_for(1.35 * 5), stabwerk.check(mast({"point": 5}, {"axial": 10}))
    peak = brentq(lambda z: B_h(5, d) / E_ph(d) * E_ph(z) - 5, 0, d)
    length = result.find("flexural-buckling").values["l_ef_y"]
    assert length == approx(2 * (HEIGHT + peak), abs=d / 400)  # the peak is sought at 400 places
    assert any(f"{length:.2f} m" in said for said in result.assumptions)


def test_vertical_equilibrium():
    B = B_h(5, depth_for(1.35 * 5))
    check = found(mast({"point": 5}, {"axial": 8}, ground=WATER), "vertical-equilibrium")
    assert check.utilisation == approx(B * TAN_DELTA_P / (8 + CONCRETE - BUOYANCY + (B - 5) * TAN_DELTA_C))


def test_vertical_equilibrium_without_side_loads():
    assert found(mast({"axial": 8}), "vertical-equilibrium").utilisation == 0


@pytest.mark.parametrize("q_s", [2, 40], ids=["wall friction", "skin friction"])
def test_bearing_capacity(q_s):
    B_d = 1.35 * B_h(5, depth_for(1.35 * 5))
    subject = mast({"point": 5}, {"axial": 60}, ground={"skin_friction": q_s, "base_resistance": 350})
    load = 1.35 * (60 + CONCRETE) - (B_d - 1.35 * 5) * TAN_DELTA_C
    shaft = max(B_d * TAN_DELTA_P, q_s * PERIMETER * BUILT / 2 / 1.4)
    assert found(subject, "bearing-capacity").utilisation == approx(load / (shaft + 350 * AREA / 1.4))


@pytest.mark.parametrize(("ratio", "reported"), [(95, 95), (105, 100)])
def test_a_vertical_ratio_is_reported_up_to_100(ratio, reported):
    q_b = 1.35 * (200 + CONCRETE) / ratio * 1.4 / AREA
    subject = mast({"axial": 200}, ground={"base_resistance": q_b})
    assert found(subject, "bearing-capacity").utilisation == approx(reported)


@pytest.mark.parametrize(
    ("keys", "area", "perimeter", "weight"),
    [
        ({"foundation": {"sides": [0.5, 0.8], "depth": BUILT}}, 0.5 * 0.8, 2 * (0.5 + 0.8), 24),
        ({"foundation": {"concrete": False, "depth": BUILT}}, pi * TUBE**2 / 4, pi * TUBE, 0),
        ({"foundation": {"concrete": False, "depth": BUILT}, "section": "IPE 200"}, 0.1 * 0.2, 2 * (0.1 + 0.2), 0),
    ],
    ids=["block", "bare tube", "bare I"],
)
def test_plan_of_the_foundation(keys, area, perimeter, weight):
    subject = mast({"axial": 10}, ground={"skin_friction": 20, "base_resistance": 350}, **keys)
    resistance = (20 * perimeter * BUILT / 2 + 350 * area) / 1.4
    assert found(subject, "bearing-capacity").utilisation == approx(1.35 * (10 + weight * area * BUILT) / resistance)


def lifted(**ground):
    loads = {"axial": 5}, {"action": "w", "axial": -30}
    return found(mast(*loads, ground=ground, actions=actions(w="wind")), "uplift")


def test_buoyancy_adds_to_the_uplift():
    check = lifted(skin_friction=10, uplift_diameter=2, **WATER)
    assert check.utilisation == approx((1.5 * 30 - 5 - CONCRETE + BUOYANCY) / (10 * PERIMETER * BUILT / 1.4))


def test_uplift_is_limited_by_the_attached_soil():
    r, R = D / 2, 1
    rise = (R - r) / tan(radians(30))
    soil = WEIGHT * (pi * rise * (R**2 + R * r + r**2) / 3 + pi * R**2 * (BUILT - rise) - AREA * BUILT)
    check = lifted(skin_friction=50, uplift_diameter=2 * R)
    assert check.utilisation == approx((1.5 * 30 - 5 - CONCRETE) / (soil / 1.4))


@pytest.mark.parametrize(
    ("section", "foundation", "expected"),
    [
        ("CHS 219.1x8", {"diameter": 0.6}, {"eta": (TUBE + 0.2) / 0.6}),
        ("IPE 200", {"diameter": 0.6}, {"eta": (hypot(0.1, 0.2) + 0.2) / 0.6}),
        ("IPE 200", {"sides": [0.5, 0.8]}, {"eta_y": (0.1 + 0.2) / 0.5, "eta_z": (0.2 + 0.2) / 0.8}),
    ],
)
def test_ten_centimetres_of_concrete_around_the_profile(section, foundation, expected):
    values = found(mast({"point": 2}, section=section, foundation=foundation), "concrete-cover").values
    assert {symbol: values[symbol] for symbol in expected} == approx(expected)


@pytest.mark.parametrize(("built", "mobilised"), [(2.1, (0, 0.5)), (1.92, (0.5, 0.55))])
def test_head_displacement(built, mobilised):
    d = depth_for(1.35 * 7.4)
    mu = B_h(7.4, d) / E_ph(built - 0.2 * d)
    assert mobilised[0] < mu < mobilised[1]
    at_ground = d * (0.01 * mu / 0.5 if mu < 0.5 else 0.01 + (0.1 - 0.01) * (mu - 0.5) / 0.5)
    keys = {"foundation": {"diameter": D, "depth": built}, "head_limit": 50}
    values = found(mast({"point": 7.4}, ground={"s_half": 0.01, "s_full": 0.1}, **keys), "head-displacement").values
    assert values["w_soil"] == approx(at_ground * (HEIGHT + built) / built)
    assert values["eta"] == approx((values["w_soil"] + elastic_displacement(7.4, d)) / (HEIGHT / 50))


def elastic_displacement(H, d):
    """Of the head against ground level: a cantilever, turned by the integral of M / EI over the depth."""
    from_ground = B_h(H, d) / E_ph(d) * D * WEIGHT * K * (d**4 / 24 + 0.45 * d**5 / (60 * D))
    return (H * HEIGHT**3 / 3 + (H * (HEIGHT * d + d**2 / 2) - from_ground) * HEIGHT) / EI


def test_without_a_mobilisation_curve_bending_alone_can_fail():
    check = found(mast({"point": 5}, head_limit=500), "head-displacement")
    assert check.utilisation == approx(elastic_displacement(5, depth_for(1.35 * 5)) / (HEIGHT / 500))


def rigid_pile(H, n_h):
    """The shift at ground level and the rotation, under a force at the head, in a bed of k = n_h z."""
    M = H * HEIGHT
    return (18 * H * BUILT + 24 * M) / (n_h * BUILT**3), (24 * H * BUILT + 36 * M) / (n_h * BUILT**4)


def on_linear_springs(H, **keys):
    stiff = {"diameter": D, "depth": BUILT, "E": 3e8}
    return mast({"point": H}, ground={"springs": {"n_h": 3000, "capped": False}}, foundation=stiff, **keys)


def test_rigid_pile_on_springs():
    result, (shift, turn) = stabwerk.check(on_linear_springs(3, head_limit=100)), rigid_pile(3, 3000)
    pivot = shift / turn
    summed = 1.35 * 3000 * (shift * pivot**2 / 2 - turn * pivot**3 / 3)
    # The concrete is stiff but not rigid: n_h L⁵ / EI = 0.05.
    assert result.find("spring-reaction").utilisation == approx(summed / (E_ph(pivot) / 1.4), rel=1e-3)
    head = shift + turn * HEIGHT + 3 * HEIGHT**3 / (3 * EI)
    assert result.find("spring-model").utilisation == approx(head / (HEIGHT / 100), rel=1e-3)


@pytest.mark.parametrize(("share", "remarked"), [(0.97, False), (1.03, True)])
def test_springs_must_not_press_harder_than_the_passive_resistance(share, remarked):
    # Both grow with z, and their ratio peaks at ground level.
    H = share * D * WEIGHT * K / (1.35 * 3000 * rigid_pile(1, 3000)[0])
    assert ("spring-reaction" in left_out(on_linear_springs(H))) == remarked


@pytest.mark.parametrize(
    ("plan", "direction", "inertia"),
    [
        ({"diameter": D}, "z", pi * D**4 / 64),
        ({"sides": [0.5, 0.8]}, "z", 0.5 * 0.8**3 / 12),
        ({"sides": [0.5, 0.8]}, "y", 0.8 * 0.5**3 / 12),
    ],
)
def test_concrete_stiffens_the_pile_as_hetenyi_has_it(plan, direction, inertia):
    k, length, E = 50000, 4, 2e7
    ground, foundation = {"springs": {"E_s": k, "capped": False}}, plan | {"depth": length, "E": E}
    result = stabwerk.analyse(mast({"point": 1, "direction": direction}, ground=ground, foundation=foundation))
    lam = (k / (4 * (EI + E * inertia))) ** 0.25
    S, C, s, c = (function(lam * length) for function in (sinh, cosh, sin, cos))
    shift = (2 * lam * (S * C - s * c) + 2 * HEIGHT * lam**2 * (S**2 + s**2)) / (k * (S**2 - s**2))
    assert hypot(*result.displacements[0, 0, :2]) == approx(shift, rel=1e-4)


@pytest.mark.parametrize(("share", "listed"), [(0.0985, False), (0.1015, True)])
def test_an_axial_load_helps_to_tip_from_a_tenth_of_the_moment(share, listed):
    """On a mast that has tilted by 1/50, and with N / N_cr for its bending."""
    length = found(mast({"point": 5}, {"axial": 20}), "flexural-buckling").values["l_ef_y"]
    per_kN = HEIGHT / 50 / (5 * HEIGHT) + 1.35 * length**2 / (pi**2 * EI)
    assert ("system-stability" in left_out(mast({"point": 5}, {"axial": share / per_kN}))) is listed


def test_under_an_accident_alone_the_buckling_length_is_twice_the_height():
    loads = {"action": "a", "point": 5}, {"action": "a", "axial": 5}
    subject = mast(*loads, actions={"a": {"category": "accidental"}})
    assert found(subject, "flexural-buckling").values["l_ef_y"] == approx(2 * HEIGHT)
