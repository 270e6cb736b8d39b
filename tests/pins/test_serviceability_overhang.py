"""Overhangs that rise, and limits that are switched off."""

import math

import pytest
from pytest import approx

import stabwerk
from tests.models import actions, beam, found, frame, problems
from tests.pins.timbers import CODES, E, reasons, timber

EI = E * 0.1 * 0.2**3 / 12
TURN = 2 * 4**3 / (24 * EI)  # of the ends of the span, under 2 kN/m
KEYS = {"material": timber(), "actions": actions(q={"category": "wind"})}


def rafter(*loads, left=False, **keys):
    spans, supports = [4, 0.5], ["pinned", "roller", "free"]
    if left:
        spans, supports = spans[::-1], supports[::-1]
    loads = ({"action": "q"} | load for load in ({"line": 2, "span": 1 + left}, *loads))
    return beam(spans, *loads, supports=supports, **KEYS | keys)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize("left", [False, True])
def test_a_rising_tip_is_reported_and_does_not_count(code, left):
    result, overhang = stabwerk.check(rafter(left=left), code=code), f"span-{2 - left}"
    rise = result.find("overhang-rise", overhang)
    assert (rise.values["w"], rise.utilisation) == (approx(-TURN * 0.5), None)
    assert result.find("deflection-inst", overhang).utilisation == approx(0, abs=1e-9)


def test_the_rise_can_be_limited():
    check = found(rafter(deflection={"overhang_rise": True}), "deflection-inst", "span-2")
    assert check.utilisation == approx(TURN * 0.5 / (1 / 300))


@pytest.mark.parametrize("left", [False, True])
def test_what_the_overhang_bends_upwards_itself_counts(left):
    subject = rafter({"line": -3, "span": 2 - left}, left=left)
    own = 3 * 0.5**4 / (8 * EI)
    assert found(subject, "deflection-inst", f"span-{2 - left}").utilisation == approx(own / (1 / 300))


@pytest.mark.parametrize("names", [("BC", "CD"), ("CB", "CD"), ("BC", "DC"), ("CB", "DC")])
def test_however_the_overhang_is_cut_and_drawn(names):
    nodes, members = {"A": [0, 0], "B": [4, 0], "C": [4.2, 0], "D": [4.5, 0]}, {name: {} for name in ("AB", *names)}
    loads = {"action": "q", "member": "AB", "line": 2}, {"action": "q", "member": list(names), "line": -3}
    subject = frame(nodes, members, {"A": "pinned", "B": "roller"}, *loads, **KEYS)
    assert found(subject, "deflection-inst", names[1]).utilisation == approx(3 * 0.5**4 / (8 * EI) / (1 / 300))


def test_a_sinking_tip_counts_with_the_turn_of_its_root():
    subject = rafter({"line": -4, "span": 1})
    assert found(subject, "deflection-inst", "span-2").utilisation == approx(TURN * 0.5 / (1 / 300))


def test_a_cantilever_that_rises_counts_in_full():
    subject = beam([2], {"action": "q", "line": -1}, supports=[{"type": "pinned", "ry": 500}, "free"], **KEYS)
    assert found(subject, "deflection-inst").utilisation == approx((2**4 / (8 * EI) + 2 / 500 * 2) / (4 / 300))


def test_the_sideways_deflection_of_an_overhang_still_counts():
    subject = rafter({"line": 0.2, "span": 1, "direction": "y"})
    assert found(subject, "deflection-inst", "span-2").utilisation == approx(0.4 * TURN * 0.5 / (1 / 300))


@pytest.mark.parametrize("off", [False, "off"])
@pytest.mark.parametrize("key", ["inst", "fin", "net_fin", "frequent"])
def test_each_limit_can_be_switched_off(key, off):
    subject = beam([4], {"line": 2}, deflection={"frequent": 300, key: off}, code="EC")
    unlimited = [check.id for check in stabwerk.check(subject).checks if check.utilisation is None]
    assert unlimited == [f"deflection-{key.replace('_', '-')}"]
    assert f"{key} is switched off" in reasons(subject, "deflection")


@pytest.mark.parametrize("limit", [True, 0])
def test_only_false_switches_a_limit_off(limit):
    assert "or false" in problems(beam([4], {"line": 2}, deflection={"inst": limit}))


def test_a_loaded_overhang_that_still_rises_does_not_count():
    assert found(rafter({"line": 2, "span": 2}), "deflection-inst", "span-2").utilisation == approx(0, abs=1e-9)


def test_a_sinking_tip_and_its_sideways_deflection_add_as_vectors():
    subject = rafter({"line": -4, "span": 1}, {"line": 0.2, "span": 1, "direction": "y"})
    assert found(subject, "deflection-inst", "span-2").utilisation == approx(math.hypot(1, 0.4) * TURN * 0.5 * 300)


@pytest.mark.parametrize(("pitch", "waived"), [(59, True), (61, False)])
def test_a_steep_overhang_is_a_post(pitch, waived):
    x, z = math.cos(math.radians(pitch)), math.sin(math.radians(pitch))
    nodes, load = {"A": [0, 0], "B": [4 * x, 4 * z], "C": [4.5 * x, 4.5 * z]}, {"member": "AB", "direction": "z"}
    subject = frame(nodes, {"AB": {}, "BC": {}}, {"A": "pinned", "B": "pinned"}, load | {"line": 2}, material=timber())
    assert found(subject, "deflection-inst", "BC").utilisation == approx(0 if waived else TURN * 150, abs=1e-6)


@pytest.mark.parametrize(("rise", "reported"), [(0.048e-3, False), (0.052e-3, True)])
def test_a_rise_that_would_print_as_nothing_is_not_reported(rise, reported):
    checks = stabwerk.check(rafter({"line": 2 * rise / (TURN * 0.5) - 2, "span": 1})).checks
    assert any(check.id == "overhang-rise" for check in checks) == reported
