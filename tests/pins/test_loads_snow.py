"""Snow after EN 1991-1-3 and the German annex, against the formula sheet."""

from math import radians, tan

import pytest
from pytest import approx

import stabwerk
from stabwerk.files import built
from tests.models import frame, problems
from tests.roofs import reactions, roof, steps

# With this spacing, a load per length is one per area.
FLAT = {"type": "rafter", "pitch": 0, "spacing": 1}


def derived(site, building=None, **keys):
    return steps(stabwerk.loads(roof(site=site, building=building or {}, **keys)))


def test_the_published_exercise():
    found = stabwerk.loads(roof(overhang=0.5))
    assert (found.s_k, *found.mu, steps(found)["s_1"]) == approx((0.85, 0.67, 0.67, 0.57), abs=0.005)
    assert steps(found)["s_e_1"] == approx(0.043, abs=0.0005)
    assert reactions(roof(overhang=0.5), "s1")[1] == approx(0.65 * (0.56667 * 8 + 2 * 0.042815), rel=1e-4)


def test_the_sheets_ground_loads():
    found = [derived({"snow_zone": zone, "altitude": A})["s_k"] for zone, A in ((2, 520), ("1a", 300), (3, 900))]
    assert found == approx([1.690, 0.8125, 5.759], abs=0.0005)


@pytest.mark.parametrize(
    ("zone", "a", "b", "least"), [(1, 0.19, 0.91, 0.65), (2, 0.25, 1.91, 0.85), (3, 0.31, 2.91, 1.1)]
)
def test_zones(zone, a, b, least):
    assert derived({"snow_zone": zone, "altitude": 100})["s_k"] == approx(least)
    assert derived({"snow_zone": zone, "altitude": 1500})["s_k"] == approx(a + b * (1640 / 760) ** 2)


@pytest.mark.parametrize(("pitch", "mu"), [(30, 0.8), (31, 0.8 * 29 / 30), (59, 0.8 / 30), (61, 0)])
def test_shape_coefficient(pitch, mu):
    assert derived({"s_k": 1}, pitch=pitch)["mu_1"] == approx(mu)
    assert derived({"s_k": 1}, {"snow_guards": True}, pitch=pitch)["mu_1"] == 0.8


def test_the_sheets_uneven_roof():
    """25° and 42° under a ridge that is 3 m high, with overhangs of 0.5 m."""
    left, right = (3 / tan(radians(pitch)) for pitch in (25, 42))
    nodes = {
        "T": [-0.5, -1.5 / left],
        "A": [0, 0],
        "C": [left, 3],
        "B": [left + right, 0],
        "U": [left + right + 0.5, -1.5 / right],
    }
    members, site = (
        {name: {} for name in ("TA", "AC", "CB", "BU")},
        {"snow_zone": 2, "altitude": 40, "exceptional_snow": True},
    )
    subject = frame(
        nodes, members, {"A": "pinned", "B": "pinned"}, roof=list(members), spacing=1, site=site, actions={}
    )
    loads = built(subject, True).description.loads
    cases = {
        "s1": (0.680, 0.408),
        "s2": (0.340, 0.408),
        "s3": (0.680, 0.204),
        "sA1": (1.564, 0.938),
        "sA2": (0.782, 0.938),
    }
    for action, expected in cases.items():
        own = {one.on[0]: one.keys for one in loads if one.action == action and "area" in one.keys}
        assert (*own["AC"]["area"], *own["CB"]["area"]) == approx(expected, abs=0.0005)
    assert [one.keys["point"] for one in loads if one.action == "s1" and "point" in one.keys] == approx(
        [0.062, 0.022], abs=0.0005
    )


def test_exceptional_snow_is_an_accident_that_meets_no_other_snow():
    result = stabwerk.check(roof(site={"snow_zone": 1, "altitude": 10, "exceptional_snow": True}, pitch=30))
    eaves = result.reactions["eaves-left"]
    assert eaves.accidental["Fz"].max == approx(eaves.actions["g"]["Fz"].max + 2.3 * 0.8 * 0.65 * 0.65 * 3.5)
    assert result.find("cross-section", situation="accidental").values["k_mod"] == 0.9
    assert derived({"s_k": 1, "exceptional_snow": True}, code="EC")["s_Ad"] == 2


@pytest.mark.parametrize(("altitude", "category"), [(1000, "snow"), (1001, "snow-high")])
def test_snow_above_1000_m_has_its_own_category(altitude, category):
    assert built(roof(site={"s_k": 3, "altitude": altitude}), True).structure.actions[1].category == category


@pytest.mark.parametrize(("exposure", "C_e"), [("windswept", 0.8), (None, 1), ("sheltered", 1.2)])
def test_exposure(exposure, C_e):
    assert derived({"s_k": 1, "exposure": exposure}, code="EC", pitch=20)["s_1"] == approx(0.8 * C_e)


@pytest.mark.parametrize(("altitude", "s", "k"), [(800, 2, 0), (810, 2, 2), (810, 4, 2.25)])
def test_the_recommended_overhang_of_snow(altitude, s, k):
    """k = min(3 / d, 3 d), with the depth d = s / 3."""
    found = derived({"s_k": s / 0.8, "altitude": altitude}, code="EC", pitch=20, overhang=0.5)
    assert found["s_e_1"] == approx(k * s**2 / 3)


def test_no_snow_hangs_over_a_high_edge():
    assert "s_e_1" not in derived({"s_k": 1}, type="rafter", overhang=[0, 0.5])


STEP = {"side": "left", "height": 2, "width": 10, "pitch": 35, "slope_width": 5}


def test_the_sheets_step():
    found = derived({"s_k": 1.1}, {"step": STEP}, width=4, **FLAT)
    assert [found[name] for name in ("l_s", "mu_w", "mu_s", "mu_step", "s_step")] == approx([5, 3.5, 0.8, 2.4, 2.64])
    assert derived({"s_k": 1.1}, {"step": STEP}, width=4, code="EC", **FLAT)["mu_step"] == approx(4.167, abs=0.0005)
    exceptional = roof(site={"s_k": 1.1, "exceptional_snow": True}, building={"step": STEP}, width=4, **FLAT)
    assert reactions(exceptional, "sA4")[1] == approx(2.3 * 4 * (2.64 + 1.232) / 2)
    for side, support in (("left", "eaves-left"), ("right", "eaves-right")):
        subject = roof(site={"s_k": 1.1}, building={"step": STEP | {"side": side}}, width=4, **FLAT)
        assert reactions(subject, "s4")[1] == approx(4 * (2.64 + 1.232) / 2)
        assert stabwerk.check(subject).reactions[support].actions["s4"]["Fz"].max == approx(4 * (2 * 2.64 + 1.232) / 6)


@pytest.mark.parametrize(
    ("code", "s_k", "step", "expected"),
    [
        ("EC-DE", 2.5, {"height": 2, "pitch": 15}, {"mu_step": 1.6}),
        ("EC-DE", 2.5, {"height": 3, "width": 2, "pitch": 16}, {"l_s": 6, "mu_step": 1 + 0.8 * 5 / 6}),
        ("EC-DE", 2.5, {"height": 8, "width": 2, "pitch": 0}, {"l_s": 15, "mu_step": 0.8}),
        ("EC", 2.5, {"height": 2, "pitch": 15}, {"mu_step": 1.6}),
        ("EC", 2.5, {"height": 8, "width": 2, "pitch": 16}, {"mu_step": 0.8 + 0.8 * 5 / 15}),
        ("EC", 0.5, {"height": 1.5, "pitch": 0}, {"mu_step": 4}),
    ],
)
def test_the_limits_of_a_drift_at_a_step(code, s_k, step, expected):
    found = derived({"s_k": s_k}, {"step": STEP | step}, width=4, code=code, **FLAT)
    assert {name: found[name] for name in expected} == approx(expected)


@pytest.mark.parametrize(("height", "mu"), [(0.8, 1.6 / 1.1), (0.3, 0.8), (1.5, 2)])
def test_a_parapet_gathers_a_drift_at_each_edge(height, mu):
    subject = roof(site={"s_k": 1.1}, building={"parapet": height}, width=12, **FLAT)
    assert steps(stabwerk.loads(subject))["mu_p"] == approx(mu)
    assert reactions(subject, "s4" if mu > 0.8 else "s1")[1] == approx(1.1 * (0.8 * 12 + (mu - 0.8) * 5))


@pytest.mark.parametrize(
    ("code", "site", "said"),
    [
        ("EC-DE", {"snow_zone": 1, "altitude": 1501}, "site.altitude: the snow zones end at 1500 m"),
        ("EC-DE", {"snow_zone": 1}, "site.altitude: is missing"),
        ("EC-DE", {"s_k": 1, "exposure": "sheltered"}, "site.exposure"),
        ("EC", {"snow_zone": 1, "altitude": 10}, "site.snow_zone: this rule set has no snow zones"),
    ],
)
def test_outside_a_rule_it_refuses(code, site, said):
    assert said in problems(roof(code=code, site=site))


@pytest.mark.parametrize(("zone", "asked"), [("1", True), ("2", True), ("1a", False), ("2a", False), ("3", False)])
def test_the_north_german_plain_lies_in_zones_1_and_2(zone, asked):
    found = stabwerk.loads(roof(site={"snow_zone": zone, "altitude": 20}))
    assert ("outside the North German plain" in str(found.to_dict())) == asked
