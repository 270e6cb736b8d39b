"""Imposed loads and build-ups after EN 1991-1-1 and the German annex, against the formula sheet."""

import pytest
from pytest import approx

import stabwerk
from stabwerk.files import built
from tests.models import actions, beam, column, problems
from tests.roofs import reactions, steps

USES = {
    "EC-DE": "A1 1 1, A2 1.5 0, A3 2 1, B1 2 2, B2 3 3, B3 5 4, C1 3 4, C2 4 4, C3 5 4, C4 5 7, C5 5 4, C6 7.5 10, "
    "D1 2 2, D2 5 4, D3 5 7, E1.1 5 4, E1.2 6 7, E2.1 7.5 10, T1 3 2, T2 5 2, T3 7.5 3, Z 4 2",
    "EC": "A 2 2, A-balcony 2.5 2, B 3 4.5, C1 3 4, C2 4 4, C3 5 4, C4 5 7, C5 5 4.5, D1 4 4, D2 5 7, E1 7.5 7, "
    "F 2.5 20, G 5 90, H 0.4 1",
}


def floor(use, span=4, load=None, **keys):
    return beam([span], {"action": "q", "use": use} | (load or {}), **{"spacing": 0.5, "actions": {}} | keys)


@pytest.mark.parametrize("code", USES)
def test_every_use(code):
    for use, q_k, Q_k in map(str.split, USES[code].split(", ")):
        own = {"q": {"category": "imposed-B"}} if use[0] in "TZ" else {}
        subject = floor(use, code=code, actions=own)
        assert steps(stabwerk.loads(subject)) == {"q_k": float(q_k), "Q_k": float(Q_k)}
        assert built(subject, True).structure.actions[0].category == f"imposed-{'B' if own else use[0]}"


@pytest.mark.parametrize(
    ("code", "use", "weight", "q_k"),
    [
        ("EC-DE", "B1", 2.5, 2.8),
        ("EC-DE", "B1", 3, 2.8),
        ("EC-DE", "B1", 3.1, 3.2),
        ("EC-DE", "C2", 5, 5.2),
        ("EC-DE", "B3", 5, 5),
        ("EC", "A", 1, 2.5),
        ("EC", "A", 1.05, 2.8),
        ("EC", "A", 2, 2.8),
        ("EC", "A", 2.1, 3.2),
        ("EC", "A", 3, 3.2),
    ],
)
def test_partitions(code, use, weight, q_k):
    assert reactions(floor(use, load={"partitions": weight}, code=code), "q")[1] == approx(q_k * 0.5 * 4)


@pytest.mark.parametrize(("span", "listed"), [(2.9, True), (3.1, False)])
def test_the_concentrated_load_is_listed_unless_the_even_load_is_three_times_as_large(span, listed):
    assert any("1 kN" in one.reason for one in stabwerk.check(floor("A3", span)).not_checked) is listed


def test_layers_add_up_to_a_permanent_load():
    layers = [{"name": "Screed", "thickness": "5 cm", "unit_weight": 22}, {"area": 0.3}]
    subject = beam([4], {"layers": layers}, spacing=0.5, actions={})
    assert stabwerk.check(subject).reactions["support-1"].design["Fz"].max == approx(1.35 * 1.4 * 0.5 * 2)


@pytest.mark.parametrize(
    ("subject", "said"),
    [
        (floor("B1", load={"partitions": 5.1}), "loads.0.partitions: light partitions end at 5 kN/m"),
        (floor("B", load={"partitions": 3.1}, code="EC"), "light partitions end at 3 kN/m"),
        (column(3, {"action": "q", "use": "A3"}, spacing=4), "layers and use load a floor"),
        (floor("B"), 'loads.0.use: unknown use "B"'),
        (floor("Z"), "take the category of their building"),
        (floor("B1", actions=actions(q="snow")), '"q" is snow, but this load is imposed-B'),
        (floor("B1", code="DIN"), "loads.0.use: DIN has no rules for loads"),
        (floor("B1", load={"area": 2}), "only one of area, layers and use"),
        (beam([4], {"line": 1, "partitions": 1}), "partitions: goes with use"),
        (beam([4], {"layers": [{"thickness": 0.1}]}, spacing=1), "loads.0.layers.0: needs either area"),
        (beam([4], {"layers": [{"area": 1}]}, {"action": "x", "line": 1}, spacing=1), 'unknown action "x"'),
    ],
)
def test_mistakes(subject, said):
    assert said in problems(subject)
