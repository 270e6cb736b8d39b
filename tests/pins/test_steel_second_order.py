"""Steel in second order: the sway, the bows, and the bow of the mode that returns the buckling curve."""

import itertools
from math import sqrt

import numpy as np
import pytest
from pytest import approx

import stabwerk
from design.calc import Sheet
from design.codes import RULE_SETS
from tests.models import actions, found, frame
from tests.pins.steel import MPA, E, length_for, member, reduction, section, torsional_load

STEEL = {"EC": (235 * MPA, 1.0), "EC-DE": (235 * MPA, 1.1), "DIN": (240 * MPA, 1.1)}  # f_y and gamma_M1
SECOND = {"method": "second-order"}


@pytest.mark.parametrize("code", STEEL)
@pytest.mark.parametrize("slenderness", [0.21, 0.7, 1.5])
def test_a_strut_is_used_up_at_its_buckling_resistance(code, slenderness):
    s, (f_y, gamma) = section("CHS 168.3x8"), STEEL[code]
    length = length_for(slenderness, s, f_y, "y")
    N = reduction(slenderness, "a") * s.A * f_y / gamma
    check = found(member(code, "CHS 168.3x8", length, N=N, **SECOND), "cross-section")
    assert check.values["eta_lin"] == approx(1, rel=2e-4)


def evaluated(code, key, **given):
    sheet = Sheet()
    for symbol, value in given.items():
        sheet.given(symbol, value)
    sheet.let("result", RULE_SETS[code].steel(key))
    return float(sheet.value("result"))


@pytest.mark.parametrize("code", STEEL)
@pytest.mark.parametrize("slenderness", [0.19, 0.21, 1.2])
def test_bow_of_the_mode_5_10(code, slenderness):
    chi, gamma = reduction(slenderness, "b"), STEEL[code][1]
    factor = 1 if code == "DIN" else (1 - chi * slenderness**2 / gamma) / (1 - chi * slenderness**2)
    bow = evaluated(code, "bow_of_mode", alpha=0.34, lambda_rel=slenderness, chi=chi, W=3, A=2, gamma_M1=gamma)
    assert bow == approx(0.34 * max(slenderness - 0.2, 0) * 3 / 2 * factor)


@pytest.mark.parametrize(("h", "alpha_h", "r_1"), [(3, 1, 1), (6, 2 / sqrt(6), sqrt(5 / 6)), (12, 2 / 3, sqrt(5 / 12))])
@pytest.mark.parametrize("m", [1, 3])
def test_sway(h, alpha_h, r_1, m):
    assert evaluated("EC", "sway", h=h, m=m) == approx(alpha_h * sqrt(0.5 * (1 + 1 / m)) / 200)
    assert evaluated("DIN", "sway", h=h, m=m) == approx(r_1 * (1 + sqrt(1 / m)) / 2 / 200)


@pytest.mark.parametrize(("code", "lengths"), [("EC", (350, 300, 250, 200, 150)), ("DIN", (300, 300, 250, 200, 150))])
def test_bows(code, lengths):
    bows = [RULE_SETS[code].steel.number("bow", curve) for curve in ("a0", "a", "b", "c", "d")]
    assert bows == approx([1 / length for length in lengths], rel=2e-4)


@pytest.mark.parametrize("code", STEEL)
def test_a_portal_takes_the_sway(code):
    nodes = {"A": [0, 0], "B": [0, 6], "C": [8, 6], "D": [8, 0]}
    loads = {"node": "B", "Fz": -50}, {"node": "C", "Fz": -50}
    keys = {"code": code, "material": "S235", "section": "HEB 200"} | SECOND
    result = stabwerk.check(
        frame(nodes, {"AB": {}, "BC": {}, "CD": {}}, {"A": "pinned", "D": "pinned"}, *loads, **keys)
    )
    sway = sqrt(5 / 6) * (1 + sqrt(1 / 2)) / 2 if code == "DIN" else 2 / sqrt(6) * sqrt(3 / 4)
    assert any(f"a sway of 1/{200 / sway:.0f}." in said for said in result.assumptions)


@pytest.mark.parametrize("code", STEEL)
@pytest.mark.parametrize(
    ("name", "N"),
    [("CHS 168.3x8", 200), ("RHS 200x100x8", 200), ("RHS 200x100x8", 0), ("HEA 200", 200), ("HEA 200", 0)],
)
def test_the_section_takes_a_linear_sum(code, name, N):
    s, (f_y, gamma) = section(name), STEEL[code]
    at = found(member(code, name, 3, N=N, M_y=15, M_z=4, **SECOND), "cross-section").values
    y, z = abs(at["M_y_d"]) / s.W_pl_y, abs(at["M_z_d"]) / s.W_pl_z
    flanges = 2 * abs(at["B_d"]) / (s.h - s.t_f) / s.W_pl_z if s.shape == "I" else 0
    bending = sqrt(y**2 + z**2) if s.shape == "round" else y + z + flanges
    assert at["eta_lin"] == approx(gamma * (N / s.A + bending) / f_y)


@pytest.mark.parametrize("code", STEEL)
def test_torsional_buckling_is_left_to_the_equivalent_member(code):
    s, (f_y, gamma) = section("HEA 200"), STEEL[code]
    chi = reduction(sqrt(s.A * f_y / torsional_load(s, 3)), "c")
    check = found(member(code, "HEA 200", 3, N=300, **SECOND), "flexural-buckling")
    assert check.utilisation == approx(300 * gamma / (chi * s.A * f_y), rel=1e-4)


def portal_under(loads, pattern=True, **more):
    nodes, members = {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]}, {"AB": {}, "BC": {}, "CD": {}}
    keys = {"code": "EC", "material": "S235", "section": "HEB 160", "lateral_restraint": "continuous"}
    keys |= {
        "method": "second-order",
        "actions": actions(q={"category": "imposed-A", "pattern": pattern, "exclusive": "all"}, **more),
    }
    supports = {"A": "pinned", "D": "pinned"}
    return stabwerk.check(frame(nodes, members, supports, *({"action": "q"} | one for one in loads), **keys))


@pytest.mark.parametrize("on_c", [-150, 150])
def test_a_load_that_only_presses_a_column_is_switched_too(on_c):
    """Against each subset of the loads, solved as a model of its own."""

    def figures(result):
        return result.find("cross-section", "AB").utilisation, *(-result.reactions[n].design["Fx"].min for n in "AD")

    loads = [{"node": "B", "Fz": -150, "Fx": 3}, {"node": "C", "Fz": on_c}, {"member": "BC", "line": 3}]
    loads.append({"member": "AB", "line": 0.5, "direction": "X"})
    subsets = [some for count in range(1, 5) for some in itertools.combinations(loads, count)]
    each = [figures(portal_under(some, pattern=False)) for some in subsets]
    assert figures(portal_under(loads)) == approx(np.max(each, axis=0), rel=1e-3)


@pytest.mark.parametrize(("combinations", "all_solved"), [(16, True), (17, False)])
def test_second_order_says_when_it_leaves_patterns_out(combinations, all_solved):
    """Three loads have eight patterns. Each further action excludes all others, so it adds one combination."""
    others = {f"s{number}": {"category": "snow", "exclusive": "all"} for number in range(combinations - 1)}
    loads = [{"member": name, "line": 1} for name in ("AB", "BC", "CD")]
    result = portal_under(loads + [{"action": name, "member": "BC", "line": 1} for name in others], **others)
    assert any("Another pattern can be worse" in one for one in result.assumptions) != all_solved


def test_a_bedded_beam_with_a_bimoment_gets_the_linear_check():
    """Its bimoment is cut elsewhere than its moments. M_y under the post is by a sine series."""
    nodes = {"a": [0, 0, 0], "m": [2, 0, 0], "b": [9, 0, 0], "t": [2, 0, 2]}
    forks = {"a": {"type": "pinned", "rx": "fixed"}, "b": {"type": "roller", "uy": "fixed", "rx": "fixed"}}
    members, keys = {"am": {}, "mb": {"bedding": 100}, "mt": {}}, {"material": "S235", "section": "HEB 200"}
    subject = frame(nodes, members, forks, {"node": "t", "Fz": -4}, code="EC", **keys, **SECOND)
    s, k, x = section("HEB 200"), np.arange(1, 40) * np.pi / 9, 2 + (np.arange(700) + 0.5) / 100
    waves = np.sin(np.outer(k, x))
    sag = np.linalg.solve(np.diag(4.5 * E * s.I_y * k**4) + waves @ waves.T, 5.4 * np.sin(2 * k)) @ waves
    v = found(subject, "cross-section", "mb").values
    assert v["M_y_d"] == approx(2 * (5.4 * 7 - sag @ (9 - x)) / 9, rel=0.005)
    assert v["B_d"] != 0
    assert v["eta_lin"] == approx(sum(abs(v[f"{name}_d"]) / v[f"{name}_Rd"] for name in ("M_y", "M_z", "B")))
