"""Members that steady others, and the way from there to a column."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import stabwerk
from stabwerk.api.checking import calculation_of
from tests.models import found, frame
from tests.pins.steel import E, G, section
from tests.structures import oracle

STEEL, PIN = {"material": "S235", "code": "EC"}, {"hinges": ["start", "end"]}


def origin(result, check, symbol):
    record = calculation_of(result).outcome.checks[result.checks.index(check)]
    return next({step.symbol: step.value for step in one.steps} for one in record.origins() if one.symbol == symbol)


@pytest.mark.parametrize(
    ("method", "note"),
    [
        ("equivalent-member", "The forces are of second order, with a sway of 1/200 out of the plane."),
        ("second-order", "The forces include those of a sideways imperfection."),
    ],
)
def test_the_upper_part_of_a_stepped_column_steadies_the_lower_out_of_the_plane(method, note):
    tables = STEEL | {"kind": "frame", "title": "", "actions": {"q": {"category": "imposed-A"}}, "method": method}
    tables |= {"nodes": {"a": [0, 0], "b": [0, 1.5], "c": [0, 3]}, "supports": {"a": "pinned", "c": {"ux": "fixed"}}}
    tables["members"] = {
        "low": {"nodes": ["a", "b"], "section": "HEB 300"},
        "up": {"nodes": ["b", "c"], "section": "IPE 180"},
    }
    tables["loads"] = [{"action": "q", "node": "b", "Fz": -540}]
    check = stabwerk.check(stabwerk.Model(tables)).find("cross-section", "up")
    assert check.utilisation == approx(oracle.utilisation(tables), rel=0.03)
    assert not check.ok
    assert note in check.notes


def test_a_tube_that_steadies_by_torsion_alone_gets_that_torque():
    """The column leans by 1/200 on a spring of GI_t / l, and kl tan kl = spring h / EI gives its critical load."""
    nodes = {"A": [0, 0, 0], "B": [0, 0, 3], "C": [0, 0.15, 0]}
    supports = {"A": {"type": "pinned", "rx": "fixed", "rz": "fixed"}, "C": {"ry": "fixed"}, "B": {"uy": "fixed"}}
    members = {"AB": {"section": "HEB 200"}, "AC": {"section": "CHS 76.1x4"}}
    check = found(frame(nodes, members, supports, {"node": "B", "Fz": -100}, **STEEL), "shear", "AC")
    spring, k = G * section("CHS 76.1x4").I_t / 0.15, math.sqrt(135 / (E * section("HEB 200").I_y))
    stiffness = 135 * math.tan(3 * k) / k
    assert abs(check.values["M_t_d"]) == approx(stiffness / 200 / (1 - stiffness / spring), rel=0.005)


def post(own):
    """A cantilever of 4 m with its `own` load, which steadies a leaning column under 100 kN."""
    nodes, members = {"A": [0, 0], "B": [0, 4], "C": [6, 4], "D": [6, 0]}, {"AB": {}, "BC": PIN, "DC": PIN}
    loads = {"node": "B", "Fz": -own, "Fx": 8}, {"node": "C", "Fz": -100}
    keys = STEEL | {"code": "DIN", "section": "HEB 200", "lateral_restraint": "continuous"}
    return frame(nodes, members, {"A": "fixed", "D": "pinned"}, *loads, **keys)


def test_a_post_becomes_a_column_by_degrees():
    utilisations = np.array([found(post(own), "flexural-buckling", "AB").utilisation for own in np.arange(4, 10, 0.2)])
    assert np.abs(np.diff(np.log(utilisations))).max() < 0.02


@pytest.mark.parametrize("own", [4, 6.5, 10])
def test_its_mode_counts_from_a_drive_of_5_and_in_full_from_10_percent(own):
    """With tan(kl) / kl = 1 + own / 100, its shape is sin kl (1 - cos kx) - cos kl (kx - sin kx)."""
    kl = brentq(lambda kl: math.tan(kl) / kl - 1 - own / 100, 0.01, 1.5)
    kx = np.linspace(0, kl, 2001)
    slope, curvature = np.cos(kl - kx) - math.cos(kl), np.sin(kl - kx)
    share = np.clip(np.trapezoid(slope**2) / np.trapezoid(curvature**2) / 0.05 - 1, 0, 1)
    result = stabwerk.check(post(own))
    check = result.find("flexural-buckling", "AB")
    expected = math.sqrt(share * (4 * math.pi / kl) ** 2 + (1 - share) * 4**2)
    assert check.values["l_ef_y"] == approx(expected, rel=0.01)
    assert origin(result, check, "l_ef_y").get("k_own_y", share) == approx(share, abs=0.005)
    assert any("hardly drives" in note for note in check.notes) == (0 < share < 1)


def under_a_post(height, cut=None):
    nodes = {"A": [0, 0], "B": [3, 0], "C": [6, 0], "D": [3, height]} | ({"E": [3, cut]} if cut else {})
    members = {"AB": {}, "BC": {}} | ({"BE": {}, "ED": {}} if cut else {"BD": {}})
    return frame(nodes, members, {"A": "pinned", "C": "roller"}, {"node": "D", "Fz": -6}, section="IPE 300", **STEEL)


@pytest.mark.parametrize("height", [1, 1.6])
def test_a_cut_in_a_post_leaves_the_critical_moment_of_its_beam(height):
    whole, cut = (found(under_a_post(height, at), "lateral-torsional-buckling", "AB") for at in (None, 0.3))
    assert cut.values["M_cr"] == approx(whole.values["M_cr"], rel=1e-3)


def test_a_beam_leaves_its_mode_to_a_tall_post_by_degrees():
    """In the end it has the critical moment between its forks, and the post's own check covers the mode."""
    s, result = section("IPE 300"), stabwerk.check(under_a_post(1.6))
    between_forks = math.pi / 6 * math.sqrt(E * s.I_z * (G * s.I_t + math.pi**2 * E * s.I_w / 36))
    check = result.find("lateral-torsional-buckling", "AB")
    steps = origin(result, check, "M_cr")
    own = stabwerk.buckle(under_a_post(1.6)).cases["g"].alpha_cr_all[0] * 6 * 6 / 4
    assert (steps["M_own"], steps["M_held"]) == approx((own, between_forks), rel=0.03)
    assert own < check.values["M_cr"] == approx(steps["M_cr"])
    assert 0 < steps["k_own"] < 1
    assert found(under_a_post(2), "lateral-torsional-buckling", "AB").values["M_cr"] == approx(between_forks, rel=0.03)


def test_of_two_equal_humps_the_greater_moment_counts_however_the_rafters_were_drawn():
    nodes = {"A": [0, 0], "B": [0, 3.52], "C": [5.895, 4.07], "D": [11.79, 3.52], "E": [11.79, 0]}
    others = {"AB": {"section": "HEB 160"}, "ED": {}, "BD": {"section": "SHS 60x4"} | PIN}
    keys = STEEL | {"section": "IPE 160", "lateral_restraint": "continuous"}
    factors = []
    for rafters in (["BC", "CD"], ["DC", "CB"], ["CB", "CD"]):
        members, load = {name: {} for name in rafters} | others, {"member": rafters, "line": 3}
        subject = frame(nodes, members, {"A": "pinned", "E": "fixed"}, load, **keys)
        factors += [found(subject, "flexural-buckling", name).values["C_my"] for name in rafters]
    assert factors == approx([max(factors)] * 6)


def test_a_taut_wire_bends_only_beside_its_clamps():
    """M = q l / (2 k) - q / k², with k l near 5,000."""
    supports, loads = {"A": "fixed", "B": {"uz": "fixed", "ry": "fixed"}}, {"node": "B", "Fx": 100}
    subject = frame({"A": [0, 0], "B": [60, 0]}, {"AB": {}}, supports, loads, {"member": "AB", "line": 0.01}, **STEEL)
    analysis = stabwerk.analyse(subject.with_values({"section": "RD 6"}), second_order=True).to_dict()
    wire, k = analysis["cases"]["g"]["members"]["AB"], math.sqrt(100 / (E * math.pi * 0.006**4 / 64))
    assert wire["M_y"]["start"] == approx(-(0.3 / k - 0.01 / k**2), rel=1e-4)
    assert wire["V_z"]["start"] == approx(0.3, rel=1e-3)


def test_a_weak_piece_in_a_strut_is_never_longer_than_its_own_mode_makes_it():
    nodes = {"A": [0, 0], "B": [0, 2.75], "C": [0, 3.25], "D": [0, 6]}
    members, supports = {"AB": {}, "BC": {"section": "IPE 200"}, "CD": {}}, {"A": "pinned", "D": {"ux": "fixed"}}
    subject = frame(nodes, members, supports, {"node": "D", "Fz": -100}, section="HEB 360", **STEEL)
    stiff, weak = (E * section(name).I_z for name in ("HEB 360", "IPE 200"))

    def symmetric(N):
        k_1, k_2 = math.sqrt(N / stiff), math.sqrt(N / weak)
        return math.tan(2.75 * k_1) * math.tan(0.25 * k_2) - k_1 / k_2

    result = stabwerk.check(subject)
    check, own = result.find("flexural-buckling", "BC"), math.pi * math.sqrt(weak / brentq(symmetric, 10, 1000))
    assert check.values["l_ef_z"] == approx(own, rel=1e-3)
    assert origin(result, check, "l_ef_z")["l_ef_z"] == approx(own, rel=1e-3)


def timber_post(push):
    """A deep cantilever that carries nothing, and steadies a leaning column along X."""
    nodes = {"A": [0, 0, 0], "B": [0, 0, 4], "C": [6, 0, 4], "D": [6, 0, 0]}
    members = {"AB": {"section": "8/40 cm"}, "BC": PIN | {"section": "20/20 cm"}, "DC": PIN | {"section": "20/20 cm"}}
    supports = {"A": "fixed", "C": {"uy": "fixed"}, "D": "pinned"}
    loads = {"node": "C", "Fz": -40}, {"node": "B", "Fx": push}
    return stabwerk.check(frame(nodes, members, supports, *loads, material="C24"))


@pytest.mark.parametrize("push", [0.01, 0.03, 0.2])
def test_a_post_that_only_the_sway_bends_tips_like_a_cantilever_with_a_load_at_its_end(push):
    """Prandtl: M_cr = 4.013 √(EI_z GI_t) / l. First order counts in full from a quarter of the moment."""
    result, b, h = timber_post(push), 0.08, 0.4
    check, E_s = result.find("stability", "AB"), 7.4e6
    rigidities = E_s * h * b**3 / 12 * E_s / 16 * h * b**3 / 3 * (1 - 0.63 * b / h)
    assert check.values["M_cr"] == approx(4.013 * math.sqrt(rigidities) / 4, rel=0.02)
    share = min(4 * 1.35 * push * 4 / abs(check.values["M_y_d"]), 1)
    assert origin(result, check, "M_cr").get("k_I", 1) == approx(share)


def test_its_critical_moment_does_not_jump_with_the_first_moment_of_first_order():
    without, with_one = (timber_post(push).find("stability", "AB").values["M_cr"] for push in (0, 1e-5))
    assert without == approx(with_one, rel=1e-3)


@pytest.mark.parametrize(
    ("material", "code", "post", "girder", "load"),
    [("S235", "EC", "SHS 160x8", "IPE 270", 43.5), ("GL24h", "EC-DE", "24/24 cm", "10/16 cm", 5.5)],
)
def test_a_girder_steadies_a_post_that_tilts_out_of_the_plane_without_bending(material, code, post, girder, load):
    """That mode is nobody's own. The second solver takes the twin in space."""
    tables = {"kind": "frame", "title": "", "material": material, "code": code, "service_class": 1}
    tables |= {"actions": {"q": {"category": "imposed-A"}}, "loads": [{"action": "q", "node": "b", "Fz": -load}]}
    tables["members"] = {"ab": {"nodes": ["a", "b"], "section": post}, "bc": {"nodes": ["b", "c"], "section": girder}}
    plane = tables | {"nodes": {"a": [0, 0], "b": [0, 3], "c": [4, 3]}, "supports": {"a": "pinned", "c": "fixed"}}
    twin = tables | {"nodes": {name: [x, 0, z] for name, (x, z) in plane["nodes"].items()}}
    twin["supports"] = {"a": {"type": "pinned", "rz": "fixed"}, "c": {"type": "pinned", "rx": "fixed", "ry": "fixed"}}
    result = stabwerk.check(stabwerk.Model(plane | {"out_of_plane": {"free": ["b"]}}))
    assert result.find("cross-section", "bc").utilisation == approx(oracle.by_member(twin)["bc"], rel=0.05)
    assert result.utilisation == approx(stabwerk.check(stabwerk.Model(twin)).utilisation, rel=0.02)
