"""Floors: EN 1995-1-1, 7.3.3, and Hamm and Richter."""

import math

import pytest
from pytest import approx

import stabwerk
from tests.models import actions, beam, found, frame, problems
from tests.pins.timbers import CODES, MM, E, reasons, timber
from tests.reference import floors

EI = E * 0.1 * 0.2**3 / 12
PLATE = {"width": 5, "EI_across": "20 kNm2/m"}
KEYS = {"material": timber(), "lateral_restraint": "continuous", "spacing": 0.5}


def weight(frequency, span=4):
    """The line load at which a simple span has that frequency, by (7.5)."""
    return 9.81 * EI * (math.pi / (2 * span**2 * frequency)) ** 2


def floor(frequency=10, spans=(4,), keys=None, **vibration):
    return beam(list(spans), {"line": weight(frequency)}, vibration=PLATE | vibration, **KEYS | (keys or {}))


def by_class(frequency, number=1, **vibration):
    return floor(frequency, method="hamm-richter", floor_class=number, **vibration)


def shared(span=4):
    """The deflection under 1 kN."""
    return span**3 / (48 * EI / 0.5 * span / 1.1 * (20 / (EI / 0.5)) ** 0.25)


@pytest.mark.parametrize("case", floors.CASES, ids=lambda case: case.title)
def test_worked_examples(case):
    for figure in case.figures:
        assert figure.value == approx(float(figure.reference), abs=figure.tolerance), figure.name


@pytest.mark.parametrize("code", ["EC", "EC-DE"])
def test_a_bare_table_fails_a_slow_floor_and_names_what_it_lacks(code):
    subject = beam([4], {"line": weight(6.7)}, material=timber(), vibration={}, code=code)
    check = found(subject, "vibration")
    assert (check.utilisation, check.values["m_beam"]) == approx((8 / 6.7, weight(6.7) / 9.81), rel=1e-5)
    assert all(word in reasons(subject, "vibration") for word in ("stiffness", "velocity", "spacing", "width", "deck"))


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    ("a", "b"), [(0.3, 150), (0.5, 150), (0.95, 123), (1.05, 118), (None, 100), (2.1, 78.5), (4, 50)]
)
def test_stiffness_and_velocity(code, a, b):
    result = stabwerk.check(floor(method="EN", deflection=a and a * MM), code=code)
    n_40 = ((4**2 - 1) * (5 / 4) ** 4 * EI / 0.5 / 20) ** 0.25
    v = 4 * (0.4 + 0.6 * n_40) / (1000 * weight(10) / 9.81 / 0.5 * 5 * 4 + 200)
    assert result.find("vibration").utilisation == approx(8 / 10, rel=1e-5)
    assert result.find("vibration-stiffness").utilisation == approx(shared() / ((a or 1.5) * MM))
    assert result.find("vibration-velocity").utilisation == approx(v / b ** (10 * 0.01 - 1), rel=1e-5)
    assert "vibration" not in {one.id for one in result.not_checked}


def test_no_mode_lies_below_40_hz():
    assert found(floor(41), "vibration-velocity").values["n_40"] == 0


@pytest.mark.parametrize(("vibration", "width"), [({"width": 0.8}, 0.8), ({"EI_across": 0}, 0.5)])
def test_the_sharing_width_lies_between_the_spacing_and_the_floor(vibration, width):
    assert found(floor(**vibration), "vibration-stiffness").values["w"] == approx(4**3 / (48 * EI / 0.5 * width))


def test_a_continuous_floor_counts_as_simple_spans_but_keeps_its_own_frequency():
    result = stabwerk.check(floor(spans=(2, 4), keys={"supports": ["pinned", "roller", "fixed"]}))
    assert result.find("vibration-stiffness", "span-2").values["w"] == approx(shared())
    assert result.find("vibration-velocity").member == "span-2"
    clamped = found(floor(keys={"supports": ["fixed", "fixed"]}), "vibration")
    assert clamped.values["k_f"] == approx((4.730041 / math.pi) ** 2, rel=1e-4)


def test_soft_supports_add_their_deflection_unshared():
    subject = floor(keys={"supports": [{"type": "pinned", "uz": 500}, {"uz": 500}]})
    assert found(subject, "vibration-stiffness").values["w"] == approx(shared() + 0.5 / 500)


def test_a_span_hung_from_an_overhang_adds_its_deflection():
    nodes, members = {"A": [0, 0], "B": [3, 0], "C": [4, 0]}, {"AB": {"hinges": ["end"]}, "BC": {}}
    loads = {"member": ["AB", "BC"], "line": 0.3}
    subject = frame(nodes, members, {"A": "fixed", "C": "roller"}, loads, vibration=PLATE, **KEYS)
    assert found(subject, "vibration-stiffness").values["w"] == approx(shared() + (3**3 / 3 - 4**3 / 48) / EI)


def test_a_post_is_no_mass_of_the_floor():
    subject = beam([4], {"line": [0.2, 0.4]}, {"point": 30, "at": 0.01}, vibration=PLATE, **KEYS)
    assert found(subject, "vibration-velocity").values["m"] == approx(0.3 / 9.81 / 0.5)


def test_the_heavy_floor_gives_the_frequency_and_the_light_one_the_velocity():
    either = {"category": "permanent", "exclusive": "finish"}
    loads = {"line": weight(9)}, {"action": "light", "line": weight(20)}
    result = stabwerk.check(beam([4], *loads, actions=actions(g=either, light=either), vibration=PLATE, **KEYS))
    assert [result.find(id).values["f_1"] for id in ("vibration", "vibration-velocity")] == approx([9, 20], rel=1e-5)


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(("number", "f_lim", "w_lim", "a_lim"), [(1, 8, 0.5, 0.05), (2, 6, 1, 0.1)])
def test_the_classes_of_hamm_and_richter(code, number, f_lim, w_lim, a_lim):
    result = stabwerk.check(by_class(5.5, number), code=code)
    assert result.find("vibration").utilisation == approx(f_lim / 5.5, rel=1e-5)
    assert "[vibration] acceleration" in result.find("vibration").notes[0]
    assert result.find("vibration-stiffness").utilisation == approx(2 * shared() / (w_lim * MM))
    assert any("build-up" in one.reason for one in result.not_checked)
    values = found(by_class(5.5, number, acceleration="hamm"), "vibration", code=code).values
    a = 0.4 * 0.07 / (2 * 0.01 * weight(5.5) / 9.81 / 0.5 * 2 * 2.5)
    assert (values["eta"], values["eta_f"]) == approx((a / a_lim, 4.5 / 5.5), rel=1e-5)


@pytest.mark.parametrize(("frequency", "force"), [(5.05, 0.14), (5.15, 0.07)])
def test_hamms_force_and_widest_floor(frequency, force):
    values = found(by_class(frequency, acceleration="hamm", width=20), "vibration").values
    assert (values["F"], values["M"]) == approx((force, weight(frequency) / 9.81 / 0.5 * 2 * 3))


def test_a_fast_floor_needs_no_acceleration():
    assert found(by_class(9, acceleration="hamm"), "vibration").utilisation == approx(8 / 9, rel=1e-5)


def test_four_sides_count_only_for_a_simple_span():
    check = found(by_class(9, four_sides=True, spans=(4, 4)), "vibration")
    assert check.values["f_1"] == approx(9, rel=1e-5) and "not counted" in check.notes[0]


@pytest.mark.parametrize(
    ("subject", "reason"),
    [
        (floor(7.9), "only above 8 Hz"),
        (floor(EI_across=0), "stiffness across"),
        (floor(EI_across=2000), "stiffness across"),
        (floor(spans=(4, 1), keys={"supports": ["pinned", "roller", "free"]}), "no cantilever"),
        (floor(spans=(1,), keys={"supports": ["fixed", "free"]}), "no cantilever"),
    ],
)
def test_what_is_left_out(subject, reason):
    assert reason in reasons(subject, "vibration")


@pytest.mark.parametrize(
    ("vibration", "key"),
    [
        ({"method": "hamm-richter"}, "vibration.floor_class"),
        ({"floor_class": 1}, "vibration.floor_class"),
        ({"four_sides": True}, "vibration.four_sides"),
        ({"method": "hamm-richter", "floor_class": 1, "deflection": "1 mm"}, "vibration.deflection"),
        ({"deck": {"thickness": "22 mm", "E": "4000 N/mm2"}}, "vibration.EI_across"),
        ({"screed": {"thickness": 50, "E": "25000 N/mm2"}}, "vibration.screed.thickness"),
        ({"deflection": 1.5}, "vibration.deflection"),
        ({"damping": 2}, "vibration.damping"),
    ],
)
def test_bad_input(vibration, key):
    assert key in problems(floor(**vibration))


@pytest.mark.parametrize(("faster", "counted"), [(0.019, True), (0.021, False)])
def test_a_span_within_two_percent_of_a_simple_one_counts_as_that(faster, counted):
    """With a spring c at one end, λ = π √(f / f_0) solves c l / EI = 2 λ / (cot λ - coth λ)."""
    root = math.pi * math.sqrt(1 + faster)
    spring = 2 * root / (1 / math.tan(root) - 1 / math.tanh(root)) * EI / 4
    subject = by_class(9, four_sides=True, keys={"supports": [{"type": "pinned", "ry": spring}, "roller"]})
    check = found(subject, "vibration")
    assert check.values["k_f"] == approx(1 + faster, rel=1e-5)
    assert any("not counted" in note for note in check.notes) != counted
