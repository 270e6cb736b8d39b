"""Structures close to their critical load. In most, a bent girder steadies a pressed overhang sideways."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

import stabwerk
from design.verification.second_order import near_critical
from tests.models import column
from tests.pins.steel import E, section
from tests.structures import oracle


def overhang(push, line, in_space, **keys):
    tables = {"kind": "frame", "title": "", "material": "S235", "code": "EC"}
    tables["actions"] = {"q": {"category": "imposed-A"}}
    tables["nodes"] = {name: [x, 0, 0] if in_space else [x, 0] for name, x in zip("abc", (0, 6, 9), strict=True)}
    tables["members"] = {
        "ab": {"nodes": ["a", "b"], "section": "IPE 120"},
        "bc": {"nodes": ["b", "c"], "section": "SHS 200x10"},
    }
    forks = {"a": {"type": "roller", "uy": "fixed", "rx": "fixed"}, "b": {"type": "pinned", "rx": "fixed"}}
    tables["supports"] = forks if in_space else {"a": "roller", "b": "pinned"}
    tables["loads"] = [{"action": "q", "node": "c", "Fx": -push}, {"action": "q", "member": "ab", "line": line}]
    return tables | keys


def girder(tables):
    return stabwerk.check(stabwerk.Model(tables)).find("cross-section", "ab")


@pytest.mark.parametrize(
    ("in_space", "method"), [(False, "equivalent-member"), (True, "equivalent-member"), (False, "second-order")]
)
def test_its_bending_amplifies_what_it_has_to_steady(in_space, method):
    """It takes only 2 % off the critical factor. The second solver takes the twin in space."""
    for line, ok in ((0.01, True), (0.15, False)):
        check = girder(overhang(6.1, line, in_space, method=method))
        assert check.utilisation == approx(oracle.by_member(overhang(6.1, line, True))["ab"], rel=0.03)
        assert check.ok == ok


def test_that_imperfection_comes_in_between_critical_factors_of_two_and_one_and_a_half(monkeypatch):
    """The overhang stands on a spring of 3 EI / l, and kl tan kl = spring l / EI gives its critical load."""
    spring, rigidity = 3 * E * 27.67e-8 / 6, E * section("RHS 200x200x10").I_z
    kl = brentq(lambda kl: kl * math.tan(kl) - spring * 3 / rigidity, 1e-4, 1.5)
    tables = overhang((kl / 3) ** 2 * rigidity / 1.5 / 1.6, 0.57, in_space=False)
    faded = girder(tables).values["M_z_d"]
    monkeypatch.setattr(near_critical, "_IN_FULL", 1.9)
    assert faded / girder(tables).values["M_z_d"] == approx(0.8, abs=0.002)


@pytest.mark.parametrize(("factor", "said"), [(1.1, True), (1.49, True), (1.51, False)])
@pytest.mark.parametrize(
    ("material", "name", "rigidity"),
    [
        ("S235", "CHS 60x5", 210e6 * math.pi * (0.06**4 - 0.05**4) / 64),
        ("GL24h", "10/10 cm", 11.5e6 / 1.25 * 0.1**4 / 12),
    ],
)
def test_the_second_order_method_says_when_a_low_utilisation_is_no_reserve(material, name, rigidity, factor, said):
    euler = math.pi**2 * rigidity / 12**2
    load = {"action": "g", "axial": euler / factor / 1.35}
    keys = {"material": material, "section": name, "method": "second-order", "code": "EC"}
    stated = " ".join(stabwerk.check(column(12, load, **keys)).assumptions)
    assert (f"may buckle under {factor:.2f} times the design load" in stated) == ("no reserve" in stated) == said
