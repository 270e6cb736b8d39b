"""Hot steel that steadies a leaning column, against its limit load under the stress-strain law of EN 1993-1-2, 3.2."""

import numpy as np
import pytest
from pytest import approx

import stabwerk
from tests.pins.hot_steel import THETA, factors, hot, in_fire
from tests.pins.steel import E, section

HEIGHT, WIDTH, SWAY = 4, 5, 1 / 200
PIN = {"hinges": ["start", "end"]}
PROPORTIONAL = (1, 1, 0.807, 0.613, 0.42, 0.36, 0.18, 0.075, 0.05, 0.0375, 0.025, 0.0125, 0)
POST, BRACE = section("HEB 200"), section("RHS 40x40x3")


def sprayed(thickness):
    layer = {"type": "spray", "thickness": thickness, "conductivity": 0.12, "density": 300, "specific_heat": 1200}
    return {"fire": {"duration": 60, "protection": layer}}


def leaning(weight, wind, spray, braced=False, own=0.0):
    """The post stands at the left, and carries its `own` share of the weight. The other members stay cold."""
    holder = {"section": "SHS 40x3"} | PIN if braced else {"section": "HEB 200"}
    nodes = {"a": [0, 0], "b": [0, HEIGHT], "c": [WIDTH, 0], "d": [WIDTH, HEIGHT]}
    members = {"holder": {"nodes": ["a", "d" if braced else "b"]} | holder | sprayed(spray)}
    members |= {name: {"nodes": list(name), "section": "HEB 200"} | PIN for name in ["cd", "bd"][: 2 - braced]}
    loads = [{"node": "d", "Fz": -weight * (1 - own), "Fx": wind}] + [{"node": "b", "Fz": -weight * own}] * bool(own)
    return stabwerk.Model(
        {"kind": "frame", "code": "EC", "material": "S235", "lateral_restraint": "continuous", "members": members}
        | {"nodes": {name: place for name, place in nodes.items() if name != "b" or not braced}}
        | {"supports": {"a": "pinned" if braced else "fixed", "c": "pinned"}}
        | {"actions": {"g": {"category": "permanent"}}, "loads": [{"action": "g"} | one for one in loads]}
    )


def stress(strain, theta):
    """Straight up to the proportional limit, and then an ellipse up to a strain of 2 %."""
    k_y, k_E, _ = factors(theta)
    f_y, f_p, modulus = 235e3 * k_y, 235e3 * np.interp(theta, THETA, PROPORTIONAL), k_E * E
    rest = 0.02 - f_p / modulus
    c = (f_y - f_p) ** 2 / (rest * modulus - 2 * (f_y - f_p))
    ellipse = (c * rest * modulus + c**2) * (1 - (0.02 - strain.clip(max=0.02)) ** 2 / (rest * (rest + c / modulus)))
    return np.where(strain < f_p / modulus, modulus * strain, f_p - c + np.sqrt(ellipse.clip(min=0)))


def limit_of_post(weight, wind, theta):
    """The greatest factor on both loads, from fibres. The fillets count as triangles of the same area."""
    z, along = (np.arange(500) + 0.5) * 2e-4, (np.arange(200) + 0.5) / 200
    width = np.where(z > 0.085, 0.2, 0.009 + 2 * (z - 0.085 + 0.0118).clip(min=0))
    curvature = np.append(0, np.geomspace(1e-4, 0.5, 400))
    moment = 4e-4 * stress(np.outer(curvature, z), theta) @ (width * z)
    tilt = HEIGHT * (np.interp(np.outer(moment, along), moment, curvature) * along).mean(axis=1)
    return (moment / HEIGHT / (wind + weight * (SWAY + tilt))).max()


def limit_of_brace(weight, wind, theta):
    strain, length = np.geomspace(1e-5, 0.02, 400), np.hypot(WIDTH, HEIGHT)
    tilt = strain * length**2 / (WIDTH * HEIGHT)
    return (stress(strain, theta) * BRACE.A * WIDTH / length / (wind + weight * (SWAY + tilt))).max()


def holds(weight, wind, *more, **keys):
    return in_fire(leaning(weight, wind, *more, **keys)).ok


def temperature(spray, braced=False):
    return hot(leaning(1, 1, spray, braced), "cross-section", "holder")[0].values["theta_a"]


@pytest.mark.parametrize("spray", [0.007, 0.01, 0.02])
@pytest.mark.parametrize("wind", [0, 0.005, 0.05])
def test_a_post_passes_well_below_its_limit_load_and_fails_at_it(spray, wind):
    """With elastic second order alone, it would pass at up to 1.5 times that load."""
    limit = limit_of_post(1, wind, temperature(spray))
    assert holds(0.65 * limit, 0.65 * limit * wind, spray)
    assert not holds(limit, limit * wind, spray)


@pytest.mark.parametrize("own", [0.05, 0.12, 0.3, 0.45])
def test_so_does_one_that_carries_some_of_the_weight(own):
    limit = limit_of_post(1, 0, temperature(0.01))
    assert holds(0.65 * limit, 0, 0.01, own=own)
    assert not holds(limit, 0, 0.01, own=own)


@pytest.mark.parametrize("wind", [0, 0.005, 0.05])
def test_and_a_brace_that_is_pulled(wind):
    limit = limit_of_brace(1, wind, temperature(0.02, True))
    assert hot(leaning(limit / 2, limit / 2 * wind, 0.02, True), "softening")[0].utilisation < 1
    assert hot(leaning(1.15 * limit, 1.15 * limit * wind, 0.02, True), "softening")[0].utilisation > 1


def test_the_check_of_the_post_by_hand():
    weight, wind = 200, 3
    check, k_y, k_E, k_p = hot(leaning(weight, wind, 0.01), "softening", "holder")
    gain = 1 / (1 - weight * HEIGHT**2 / (3 * k_E * E * POST.I_y))
    of_wind, of_sway = wind * HEIGHT * gain, weight * SWAY * HEIGHT * gain
    tilt = of_sway * HEIGHT / (3 * k_E * E * POST.I_y)
    added = of_wind - wind * HEIGHT + of_sway * tilt / (tilt + 1 / 300)
    counted = of_wind + of_sway + 12 * (k_y / k_p - 1) * added
    assert check.utilisation == approx(counted / (POST.W_pl_y * k_y * 235e3), rel=0.005)


def test_the_part_that_a_brace_adds_by_its_strain():
    """The column tilts as it shortens. That is deflection, and counts in full."""
    check, _, k_E, _ = hot(leaning(200, 0, 0.02, True), "softening")
    tilt, force = 200 / (E * section("HEB 200").A) * HEIGHT / WIDTH, abs(check.values["N_d"])
    lean = 3 * force * SWAY / (SWAY + tilt) / (k_E * E * BRACE.A)
    part = (tilt + SWAY * lean / (lean + 1 / 300)) / (tilt + SWAY)
    assert abs(check.values["Delta_N_d"]) == approx(part * force, rel=0.005)


def test_the_buckling_curve_takes_over_by_degrees():
    """A post drives its mode by 1.2 times its share of the weight, since it bends like one under a point load."""

    def added(own):
        return hot(leaning(50, 3, 0.01, own=own), "softening", "holder")[0].values["Delta_M_y_d"]

    assert added(0.2) / added(0) == approx(1 - 1.2 * 0.2 / (1.2 * 0.2 + 0.8) / 0.5, rel=0.01)


def test_a_column_has_its_buckling_curve_instead():
    assert "softening" not in [check.id for check in in_fire(leaning(100, 2, 0.01, own=1)).checks]


def leaning_both_ways(name, weight, wind, pull):
    """In space, with a second leaning column along y. The post's section has its y along y."""
    tables = {key: value for key, value in leaning(weight, wind, 0.01).data.items() if key != "lateral_restraint"}
    nodes = {node: [x, 0, z] for node, (x, z) in tables["nodes"].items()} | {
        "e": [0, WIDTH, 0],
        "f": [0, WIDTH, HEIGHT],
    }
    members = tables["members"] | {one: {"nodes": list(one), "section": "HEB 200"} | PIN for one in ("ef", "bf")}
    members["holder"] = members["holder"] | {"section": name}
    supports = tables["supports"] | {"e": "pinned", "d": {"uy": "fixed"}, "f": {"ux": "fixed"}}
    loads = [{"action": "g", "node": "f", "Fz": -weight, "Fy": wind}, {"action": "g", "node": "b", "Fz": pull}]
    return stabwerk.Model(
        tables | {"nodes": nodes, "members": members, "supports": supports, "loads": tables["loads"] + loads}
    )


def test_in_space_the_moments_about_both_axes_count():
    """The sway towards y governs, at √0.75 of 1/200 for two columns. Each pulled link holds a little across itself."""
    weight, wind = 60, 1
    check, k_y, k_E, k_p = hot(leaning_both_ways("HEB 200", weight, wind, 0), "softening", "holder")
    counted = 0
    for inertia, modulus, sway in (POST.I_y, POST.W_pl_y, 0), (POST.I_z, POST.W_pl_z, 0.75**0.5 * SWAY):
        gain = 1 / (1 - (weight / HEIGHT - wind / WIDTH) * HEIGHT**3 / (3 * k_E * E * inertia))
        of_wind, of_sway = wind * HEIGHT * gain, weight * sway * HEIGHT * gain
        tilt = of_sway * HEIGHT / (3 * k_E * E * inertia)
        added = of_wind - wind * HEIGHT + of_sway * tilt / (tilt + 1 / 300)
        counted += (of_wind + of_sway + 12 * (k_y / k_p - 1) * added) / (modulus * k_y * 235e3)
    assert check.utilisation == approx(counted, rel=0.002)


def test_a_tube_takes_their_resultant_beside_its_axial_force():
    check, k_y, *_ = hot(leaning_both_ways("CHS 219.1x10", 60, 1, 20), "softening", "holder")
    area, modulus = np.pi * 0.2091 * 0.01, (0.2191**3 - 0.1991**3) / 6
    moment = np.hypot(check.values["M_y_d"], check.values["M_z_d"])
    assert check.values["eta_II"] == approx((20 / area + moment / modulus) / (k_y * 235e3))
