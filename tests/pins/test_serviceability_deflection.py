"""Deflections of members (EN 1995-1-1, 2.2.3 and 7.2; DIN 1052, 9.2) and displacements of nodes."""

import math

import pytest
from pytest import approx

import stabwerk
from tests.models import actions, beam, found, frame, left_out
from tests.pins.timbers import E, G, reasons, timber

EI, EI_Z = E * 0.1 * 0.2**3 / 12, E * 0.2 * 0.1**3 / 12
SAG = 5 * 4**4 / (384 * EI)  # under 1 kN/m
KEYS = {"material": timber(), "lateral_restraint": "continuous"}


def joist(*loads, **keys):
    return beam([4], *loads, **KEYS | keys)


def floor(**keys):
    """The imposed load leads (ψ_1 = 0.5, ψ_2 = 0.3); the snow has ψ_0 = 0.7 and ψ_2 = 0.2."""
    loads = ({"line": 1}, {"action": "q", "line": 2}, {"action": "s", "line": 0.5})
    return joist(*loads, actions=actions(q="imposed-A", s="snow-high"), **keys)


INST = 1 + 2 + 0.7 * 0.5
FIN = 1 * (1 + 0.6) + 2 * (1 + 0.3 * 0.6) + 0.5 * (0.7 + 0.2 * 0.6)
LASTING = (1 + 0.3 * 2 + 0.2 * 0.5) * (1 + 0.6)


@pytest.mark.parametrize(
    ("code", "id", "load", "limit"),
    [
        ("EC", "inst", INST, 300),
        ("EC", "fin", FIN, 150),
        ("EC", "net-fin", FIN, 250),
        ("EC-DE", "inst", INST, 300),
        ("EC-DE", "fin", FIN, 200),
        ("EC-DE", "net-fin", LASTING, 300),
        ("DIN", "inst", INST - 1, 300),
        ("DIN", "fin", FIN - 1, 200),
        ("DIN", "net-fin", LASTING, 200),
    ],
)
def test_deflections_and_their_limits(code, id, load, limit):
    check = found(floor(code=code), f"deflection-{id}")
    assert (check.values["w"], check.utilisation) == approx((load * SAG, load * SAG / (4 / limit)))


def test_own_limits():
    result = stabwerk.check(floor(deflection={"inst": 450, "frequent": "l/500"}))
    assert result.find("deflection-inst").utilisation == approx(INST * SAG / (4 / 450))
    assert result.find("deflection-frequent").utilisation == approx((1 + 0.5 * 2 + 0.2 * 0.5) * SAG / (4 / 500))


@pytest.mark.parametrize(
    ("line", "camber", "net"), [(1, 0.004, 1.6 * SAG - 0.004), (1, 0.01, 0), (-1, 0.004, -1.6 * SAG)]
)
def test_camber_reduces_only_the_net_sag(line, camber, net):
    result = stabwerk.check(joist({"line": line}, camber=camber))
    assert result.find("deflection-net-fin").values["w"] == approx(net)
    assert result.find("deflection-fin").utilisation == approx(1.6 * SAG / (4 / 200))


def test_deflections_in_two_planes_add_as_vectors():
    result = stabwerk.check(joist({"line": 2}, {"line": 0.3, "direction": "y"}, camber=0.004))
    sideways = 0.3 * SAG * EI / EI_Z
    assert result.find("deflection-inst").values["w"] == approx(math.hypot(2 * SAG, sideways))
    assert result.find("deflection-net-fin").values["w"] == approx(math.hypot(3.2 * SAG - 0.004, 1.6 * sideways))


@pytest.mark.parametrize("supports", [["fixed", "free"], ["free", "fixed"]])
def test_a_cantilever_may_deflect_twice_as_much(supports):
    check = found(joist({"line": 0.1}, supports=supports), "deflection-inst")
    assert check.utilisation == approx(0.1 * 4**4 / (8 * EI) / (4 / 150))


@pytest.mark.parametrize(
    ("section", "I", "shear_area"),
    [("10/20 cm", EI / E, 5 / 6 * 0.02), ("d 20 cm", math.pi * 0.1**4 / 4, 0.9 * math.pi * 0.1**2)],
)
def test_shear_deformation(section, I, shear_area):
    check = found(joist({"line": 1}, section=section, shear_deformation=True), "deflection-inst")
    assert check.values["w"] == approx(5 * 4**4 / (384 * E * I) + 4**2 / (8 * G * shear_area))


def test_an_elastic_support_counts_as_deflection():
    springs = [{"type": "pinned", "uz": 500}, {"type": "roller", "uz": 500}]
    assert found(joist({"line": 1}, supports=springs), "deflection-inst").values["w"] == approx(SAG + 2 / 500)


@pytest.mark.parametrize("support", [1, 2])
def test_a_settlement_does_not(support):
    subject = joist({"line": 1}, {"support": support, "settlement": 0.02})
    assert found(subject, "deflection-inst").values["w"] == approx(SAG)


@pytest.mark.parametrize("members", [("AB", "BC"), ("AB", "CB"), ("BA", "CB")])
def test_a_span_of_two_members_is_measured_from_its_supports(members):
    nodes, supports = {"A": [0, 0], "B": [1, 0], "C": [4, 0]}, {"A": "pinned", "C": "roller"}
    loads = ({"member": list(members), "line": 1}, {"node": "A", "uz": -0.01}, {"node": "C", "uz": -0.03})
    subject = frame(nodes, {name: {} for name in members}, supports, *loads, **KEYS)
    assert found(subject, "deflection-inst").utilisation == approx(SAG / (4 / 300))


def test_steel_has_no_limit_by_default():
    subject = beam([4], {"line": 1}, material="S235", section="IPE 200", lateral_restraint="continuous")
    check = found(subject, "deflection-inst")
    assert (check.utilisation, check.values["w"]) == (None, approx(5 * 4**4 / (384 * 210e6 * 1943e-8), rel=5e-4))
    assert "no limit is given" in reasons(subject, "deflection")


def test_a_bedded_member_has_no_span():
    members, supports = {"AB": {"bedding": 5000}}, {"A": {"ux": "fixed"}}
    subject = frame({"A": [0, 0], "B": [4, 0]}, members, supports, {"member": "AB", "point": 5, "at": 2}, **KEYS)
    assert "no supports to measure from" in reasons(subject, "deflection")


def post(*loads, top=(0, 3), **keys):
    """A post on a fixed foot. An idle arm at the foot makes it a frame."""
    nodes = {"A": [0] * len(top), "B": list(top), "C": [1] + [0] * (len(top) - 1)}
    loaded = ({"node": "B"} | load for load in loads)
    return frame(nodes, {"AB": {}, "AC": {}}, {"A": "fixed"}, *loaded, **KEYS | keys)


@pytest.mark.parametrize("sign", [1, -1])
def test_displacements_of_a_node(sign):
    loads = ({"Fx": 0.2 * sign, "Fz": -20}, {"action": "w", "Fx": 0.5 * sign})
    acting = actions(w={"category": "wind", "pattern": True})
    result = stabwerk.check(post(*loads, actions=acting, displacement={"horizontal": 0.02, "vertical": 0.001}))
    sway = result.find("displacement-horizontal", "B")
    assert (sway.utilisation, sway.combination) == (approx(0.7 * 3**3 / (3 * EI) / 0.02), "g + w")
    assert result.find("displacement-vertical", "B").utilisation == approx(20 * 3 / (E * 0.02) / 0.001)


def test_sway_along_y():
    check = found(post({"Fy": 0.1}, top=(0, 0, 3), displacement={"horizontal": 0.02}), "displacement-horizontal", "B")
    assert check.values["u"] == approx(0.1 * 3**3 / (3 * EI_Z))


@pytest.mark.parametrize(("millimetres", "listed"), [(0.048, False), (0.052, True)])
def test_a_displacement_without_a_limit_is_listed_unless_it_rounds_to_nothing(millimetres, listed):
    assert ("displacement-vertical" in left_out(post({"Fz": -millimetres / 1000 * E * 0.02 / 3}))) == listed


def test_only_a_movement_that_no_deflection_includes_is_listed():
    """A post's own deflection has the sway of its head. That of the tie which it holds has not."""
    assert reasons(post({"Fx": 1}), "displacement-horizontal") == ""
    nodes, members = {"A": [0, 0], "B": [0, 3], "C": [2, 3]}, {"AB": {}, "BC": {"hinges": ["start", "end"]}}
    tied = frame(nodes, members, {"A": "fixed", "C": "roller"}, {"node": "B", "Fx": 1}, material=timber())
    assert f"moves {1000 * 3**3 / (3 * EI):.1f} mm" in reasons(tied, "displacement-horizontal")


@pytest.mark.parametrize(("rise", "named"), [(0.095, True), (0.105, False)])
def test_a_deflection_includes_a_movement_from_a_tenth_of_its_direction(rise, named):
    """The tip of a sloping arm moves further along X than the head of its post."""
    nodes = {"A": [0, 0], "B": [0, 3], "C": [2 * (1 - rise**2) ** 0.5, 3 + 2 * rise], "D": [-1, 3]}
    subject = frame(nodes, {"AB": {}, "BC": {}, "DB": {}}, {"A": "fixed"}, {"node": "C", "Fz": -1})
    said = [one.reason for one in stabwerk.check(subject).not_checked if one.id == "displacement-horizontal"]
    assert ("node C" in "".join(said)) is named


@pytest.mark.parametrize("upright", [False, True])
def test_a_limit_on_the_nodes_says_what_moves_further_between_them(upright):
    """Beside the first span, which sags, lies a second one without a load."""
    key, move, sag = "horizontal" if upright else "vertical", "X" if upright else "down", 10 * SAG
    nodes = {"C": [2, 9], "D": [5, 9], "A": [0, 0], "B": [0, 4] if upright else [4, 0]}

    def said(limit):
        load, keys = {"member": "AB", "line": 10, "direction": move}, KEYS | {"displacement": {key: limit}}
        model = frame(nodes, {"CD": {}, "AB": {}}, dict.fromkeys(nodes, "pinned"), load, **keys)
        return [one.reason for one in stabwerk.check(model).not_checked if one.id == f"displacement-{key}"]

    assert f"AB moves further than that, by {1e3 * sag:.1f} mm" in said(0.999 * sag)[0]
    assert not said(1.001 * sag)


def test_what_moves_between_the_nodes_includes_the_movement_along_the_member():
    """A rafter at 45° rests on two equal springs, so it sinks with them as a whole, and then sags."""
    nodes, springs = {"A": [0, 0], "B": [8**0.5, 8**0.5]}, {"ux": "1000 kN/m", "uz": "1000 kN/m"}
    keys = KEYS | {"displacement": {"vertical": "21 mm"}}
    model = frame(nodes, {"AB": {}}, dict.fromkeys(nodes, springs), {"member": "AB", "line": 10}, **keys)
    (said,) = (one.reason for one in stabwerk.check(model).not_checked if one.id == "displacement-vertical")
    assert f"by {20 + 1e3 * 10 * SAG / 2:.1f} mm" in said
