"""The kind `roof` against statics, and its birdsmouths and maintenance load against the rules."""

from math import asin, cos, degrees, radians, sin, sqrt, tan

import pytest
from pytest import approx

import stabwerk
from stabwerk.files import built
from tests.models import frame, problems
from tests.roofs import SITE, hall, reactions, roof, steps

COS, SIN, TAN = (function(radians(30)) for function in (cos, sin, tan))
# The covering per length in plan.
G = 0.6 * 0.65 / COS


def bare(**keys):
    """At 30°, under its covering alone."""
    return roof(**{"pitch": 30, "site": None, "building": None, "maintenance": False} | keys)


def under_g(subject):
    return stabwerk.analyse(subject).to_dict()["cases"]["g"]["reactions"]


def test_a_couple_roof_has_the_thrust_of_three_hinges():
    found = under_g(bare())["eaves-left"]
    assert (found["Fx"], found["Fz"]) == approx((G * 7**2 / (8 * 3.5 * TAN), G * 3.5))


def test_a_collar_is_the_middle_support_of_each_rafter():
    """Two equal spans put 10/16 of their load on it, where the members do not shorten."""
    subject = bare(type="collar", collar=1.75 * TAN, section={"A": 100, "I_y": 5e-5}, lateral_restraint="continuous")
    assert stabwerk.analyse(subject).along("N", "collar")[1][0] == approx(-10 / 16 * G * 3.5 / TAN, rel=1e-4)


def test_a_purlin_roof_on_its_ridge_has_no_thrust():
    found = under_g(bare(type="purlin"))
    assert (found["ridge"]["Fz"], found["eaves-left"]["Fz"], found["eaves-left"]["Fx"]) == approx(
        (G * 3.5, G * 1.75, 0), abs=1e-9
    )


@pytest.mark.parametrize("width", [6, 7, 7.4, 8])
def test_rounding_makes_no_rafter_of_a_purlin_roof_a_tie(width):
    """Its axial force falls from a push at the eaves to an equal pull at the ridge, so its mean is zero."""
    result = stabwerk.check(bare(type="purlin", width=width, overhang=0.5))
    for member, uphill in (("rafter-left", 1), ("rafter-right", -1)):
        check = result.find("cross-section", member)
        assert check.values["N_d"] == approx(1.35 * G * COS * SIN * uphill * (check.x - width / 4 / COS))


def test_a_rafter_runs_over_any_supports():
    found = under_g(bare(type="rafter", width=6, purlins=3))
    assert [found[name]["Fz"] for name in ("eaves-left", "purlin", "eaves-right")] == approx(
        [G * 3 * share for share in (3 / 8, 10 / 8, 3 / 8)], rel=2e-3
    )
    assert under_g(bare(type="rafter", width=4, overhang=1))["eaves-left"]["Fz"] == approx(G * 5 * 2.5 / 4)
    assert under_g(bare(type="rafter", width=4, overhang=[0, 1]))["eaves-right"]["Fz"] == approx(G * 5 * 2.5 / 4)


def test_the_members_of_a_purlin_roof_with_everything():
    subject = bare(type="purlin", purlins=[1.5, 2.5], ridge=False, overhang=0.5, collar=2.5 * TAN + 0.01)
    structure = built(subject, True).structure
    rafters = [f"rafter-left-{n}" for n in (1, 2, 3)] + [f"rafter-right-{n}" for n in (3, 2, 1)]
    assert list(structure.members) == ["overhang-left", *rafters, "overhang-right", "collar"]
    assert [structure.system.node_names[node] for node in structure.system.ends[-1]] == [
        "purlin-left-2",
        "purlin-right-2",
    ]
    assert "ridge" not in under_g(subject)


def test_it_is_only_a_short_way_to_write_a_frame():
    nodes = {"A": [0, 0], "C": [3.5, 3.5 * TAN], "B": [7, 0]}
    keys = {"roof": ["AC", "CB"], "maintenance": True, "spacing": 0.65, "section": "8/20 cm", "service_class": 2}
    keys |= {"lateral_restraint": {"spacing": "continuous", "edge": "top"}, "load_height": "top"}
    keys |= {"site": SITE, "building": {"length": 6, "height": 8}}
    written = frame(
        nodes,
        {"AC": {"hinges": "end"}, "CB": {}},
        {"A": "pinned", "B": "pinned"},
        {"member": ["AC", "CB"], "area": 0.6},
        **keys,
    )
    long, short = (stabwerk.check(one).checks for one in (written, roof(pitch=30)))
    assert [check.utilisation for check in long] == approx([check.utilisation for check in short])


def test_a_rafter_may_be_half_of_a_duopitch_roof():
    half = roof(type="rafter", width=3.5, building={"length": 6, "height": 8, "duopitch": True})
    assert stabwerk.loads(half).c_pe == stabwerk.loads(roof()).c_pe
    assert reactions(half, "s2")[1] == approx(0.65 * 3.5 * 0.85 / 3)
    assert any("monopitch" in said for said in stabwerk.check(roof(type="rafter", width=3.5)).assumptions)


def test_the_maintenance_load_stands_at_its_worst_place_and_meets_no_snow():
    result = stabwerk.check(bare(type="rafter", width=2, overhang=1, maintenance=True, site={"s_k": 0.1}))
    hogging, sagging = result.envelope("M_y", "rafter", stations=3)[1:]
    assert hogging[0] == approx(-1.35 * G / 2 - 1.5 * 1)
    assert sagging[1] == approx(1.35 * G * (4 / 8 - 1 / 4) + 1.5 * 2 / 4)
    assert result.reactions["eaves-right"].actions["qH"]["Fz"].max == approx(0.98)


def test_the_maintenance_load_comes_within_one_percent_of_the_worst_on_two_spans():
    """A point load gives at most 0.2074 P l in the span and 0.0962 P l over the support."""
    subject = bare(type="rafter", pitch=0, width=8, purlins=4, covering=1e-6, maintenance=True)
    least, greatest = stabwerk.check(subject).envelope("M_y", "rafter-1", stations=101)[1:]
    assert (greatest.max(), least.min()) == approx((1.5 * 4 * 0.2074, -1.5 * 4 * 0.0962), rel=0.01)


def test_the_recommended_values_add_an_even_load_for_maintenance():
    subject = bare(code="EC", maintenance=True)
    assert (reactions(subject, "qH2")[1], steps(stabwerk.loads(subject))["Q_k"]) == approx((0.4 * 0.65 * 7, 1))
    assert stabwerk.check(subject).reactions["eaves-left"].actions["qH"]["Fz"].max == approx(0.99)


def test_analyse_has_a_case_for_each_place_of_the_maintenance_load():
    subject = bare(type="rafter", pitch=0, width=4, maintenance=True)
    assert reactions(subject, "qH [rafter at 2]") == approx((0, 1))


def test_uplift_at_each_support():
    """With e = 7 m, the rafter at the gable has −1.1 on its lower half and −1.4 on its upper half."""
    result = stabwerk.check(roof(pitch=30, covering=0.3))
    lifts = 1.5 * 0.65 * 0.65 * (1.1 + 1.4) * 1.75 - G / 2 * 3.5
    assert [one.uplift for one in result.reactions.values()] == approx([lifts] * 2)


# A rafter of 8/20 with a birdsmouth of 3 cm, 4 m between its supports and 1 m beyond the lower one.
SEATED = {"type": "rafter", "width": 4, "overhang": 1, "birdsmouth": 0.03}
K = 0.6 / 1.3


@pytest.mark.parametrize("code", ["EC-DE", "EC", "DIN"])
def test_a_birdsmouth_bears_at_an_angle_to_the_grain(code):
    check = stabwerk.check(bare(code=code, **SEATED)).find("birdsmouth", "rafter")
    along, across = check.values["f_c_0_d"], check.values["f_c_90_d"]
    strength = along / (along / (1.5 * across) * COS**2 + SIN**2)
    assert check.utilisation == approx(1.35 * G * 5 * 2.5 / 4 / (0.08 * 0.03 / SIN) / strength)
    assert degrees(check.values["alpha"]) == approx(60)


@pytest.mark.parametrize(("seated", "refused"), [(0.0105, 0.0095), (0.9985, 0.9995)])
def test_only_a_sloping_member_has_a_birdsmouth(seated, refused):
    def rafter(sine):
        nodes = {"A": [0, 0], "B": [3 * cos(asin(sine)), 3 * sine]}
        supports = {"A": {"type": "pinned", "birdsmouth": 0.02}, "B": "pinned"}
        timber = {"material": "C24", "section": "8/20 cm", "service_class": 1}
        return frame(nodes, {"AB": {}}, supports, {"member": "AB", "line": 1}, **timber)

    assert stabwerk.check(rafter(seated)).find("birdsmouth").values["l_A"] == approx(0.02 / seated)
    assert "is covered under a sloping rectangle" in str(problems(rafter(refused)))


def test_a_birdsmouth_leaves_a_net_section():
    result = stabwerk.check(bare(**SEATED))
    V, N, M = 1.35 * G * (5 * 2.5 / 4 - 1) * COS, 1.35 * G * SIN, 1.35 * G / 2
    bending = (M + N * 0.015) / (0.08 * 0.17**2 / 6) / (K * 24e3)
    assert result.find("net-section", "overhang-left").utilisation == approx(N / (0.08 * 0.17) / (K * 14.5e3) + bending)
    shear = next(one for one in result.checks if one.title == "Shear in the net section" and one.member == "rafter")
    assert shear.utilisation == approx(1.5 * V / (0.08 * 0.17) / (K * 2e3))


@pytest.mark.parametrize(("overhang", "slope"), [([1, 0], TAN), ([0, 1], 1 / TAN)], ids=["top", "foot"])
def test_at_the_end_of_a_rafter_a_birdsmouth_is_a_notch(overhang, slope):
    check = stabwerk.check(bare(**SEATED | {"overhang": overhang})).find("notch")
    alpha, x = 0.85, 30 / TAN / 2
    k_v = (
        5
        * (1 + 1.1 * slope**1.5 / sqrt(200))
        / sqrt(200)
        / (sqrt(alpha * (1 - alpha)) + 0.8 * x / 200 * sqrt(1 / alpha - alpha**2))
    )
    assert check.utilisation == approx(1.5 * 1.35 * G * 5 * 1.5 / 4 * COS / (0.08 * 0.17) / (min(k_v, 1) * K * 2e3))


@pytest.mark.parametrize(("length", "as_notch"), [(0.39, True), (0.41, False)])
def test_an_overhang_below_twice_the_depth_leaves_a_notch(length, as_notch):
    result = stabwerk.check(bare(**SEATED | {"overhang": [length * COS, 1]}))
    assert any(one.id == "notch" for one in result.checks) is as_notch and result.find("net-section")


def test_battens_do_not_hold_the_collar():
    """It buckles sideways between its ends."""
    for keys in ({"lateral_restraint": "continuous"}, {"buckling": {"l_ef_z": 0.3}}):
        check = stabwerk.check(bare(type="collar", collar=1.75 * TAN, **keys)).find("stability", "collar")
        assert check.values["l_ef_z"] == approx(3.5, rel=1e-3)


def test_an_entered_snow_joins_every_case_of_the_derived_one():
    subject = bare(site={"s_k": 1}, loads=[{"action": "s1", "node": "ridge", "Fz": -2}])
    assert reactions(subject, "s2")[1] == approx(0.75 * 0.8 * 0.65 * 7 + 2)
    apart = bare(site={"s_k": 1}, actions={"s": {"category": "snow"}}, loads=[{"action": "s", "line": 1}])
    assert "count as independent" in str(stabwerk.check(apart).warnings)


def test_two_rafters_on_a_ridge_each_have_their_own_seat():
    subject = bare(type="purlin", birdsmouth=0.03, loads=[{"action": "g", "node": "ridge", "Fz": -2}])
    assert stabwerk.check(subject).find("birdsmouth", "rafter-left").values["F_d"] == approx(1.35 * (G * 1.75 + 1))


def test_supports_close_together_lose_their_bearing_factor():
    """The clear distance l_1 must be twice the depth, 40 cm."""
    for length, k_c_90 in ((0.45, 1), (0.47, 1.5)):
        subject = bare(type="rafter", width=length * COS, birdsmouth=0.03)
        assert stabwerk.check(subject).find("birdsmouth").values["k_c_90"] == k_c_90


def reasons(subject):
    return " ".join(one.reason for one in stabwerk.check(subject).not_checked)


def test_what_a_roof_lacks_is_listed():
    said = reasons(bare(type="rafter", width=4))
    assert all(one in said for one in ("no snow", "no wind", "maintenance is not applied", "no birdsmouth"))
    assert "maintenance is not applied" in reasons(bare(code="DIN", maintenance=True))
    assert "the left wall" in reasons(hall({"walls": "DE"})) and "wall" not in reasons(hall())


def test_a_site_that_loads_nothing_is_a_warning():
    assert [one.key for one in stabwerk.check(hall({"roof": None, "walls": None})).warnings] == ["site"]


@pytest.mark.parametrize(
    ("subject", "said"),
    [
        (bare(type="collar"), "collar: gives the height"),
        (bare(type="collar", collar=2.1), "collar: must lie between"),
        (bare(purlins=2), "purlins: go with"),
        (bare(type="purlin", purlins=3.5), "purlins: expected different places"),
        (bare(type="purlin", ridge=False), 'type = "couple"'),
        (bare(birdsmouth=0.11), "birdsmouth: is what is cut away"),
        (bare(birdsmouth=0.03, material="S235", section="IPE 200"), "birdsmouth: is covered under a sloping rectangle"),
        (bare(loads=[{"action": "g", "member": "rafter", "line": 1}]), 'loads.0.member: unknown member "rafter"'),
        (roof(actions={"s1": {"category": "snow"}}), "actions.s1: is a name that the derived loads take"),
        (roof(combinations={"c": {"qH": 1}}), "combinations.c.qH: has no single place"),
        (hall({"roof": ["BC", "AB"]}), "roof: AB is upright"),
        (hall({"walls": ["AB", "AB"]}), "walls: names a member twice"),
        (
            bare(
                type="rafter",
                site={"s_k": 1},
                building={"duopitch": True, "step": {"side": "right", "height": 3, "width": 9}},
            ),
            "building.step: does not go with duopitch",
        ),
        (hall({"walls": ["BC"]}), "walls: BC leans"),
        (hall({"spacing": None}), "spacing: is missing"),
        (hall().with_values({"nodes.C": [6, 4]}), "not for troughs"),
        (hall().with_values({"members.BC.through": [3, 6.5]}), "BC is curved"),
    ],
)
def test_mistakes(subject, said):
    assert said in problems(subject)


def sheds(nodes, members, **keys):
    """Each member is named by its two nodes."""
    return stabwerk.Model(
        {"kind": "frame", "code": "EC-DE", "material": "S235", "section": "IPE 300", "spacing": 1, "nodes": nodes}
        | {"members": {name: {"nodes": list(name)} for name in members}}
        | {"site": {"s_k": 2, "altitude": 300, "q_p": 0.8}, "building": {"length": 30, "height": 7, "distance": 10}}
        | keys
    )


def totals(model):
    found = stabwerk.analyse(model)
    return dict(zip(found.cases, found.reactions[..., 2].sum(axis=1), strict=True))


def test_a_step_in_a_roof_is_refused():
    nodes = {"a": [0, 0], "b": [0, 7], "c": [10, 7], "d": [10, 4], "e": [16, 4], "f": [16, 0]}
    model = sheds(nodes, ["ab", "bc", "cd", "de", "ef"], supports={"a": "fixed", "f": "fixed"}, roof=["bc", "de"])
    with pytest.raises(stabwerk.InputError, match="has a step between bc and de"):
        stabwerk.check(model)


@pytest.mark.parametrize("walls", [[], ["ak", "kb", "dc"]])
def test_a_strut_to_its_tip_leaves_an_overhang_its_loads(walls):
    nodes = {"a": [0, 0], "k": [0, 3], "b": [0, 5], "t": [-3, 4.7], "c": [8, 5.8], "d": [8, 0]}
    keys = {"supports": {"a": "pinned", "d": "pinned"}, "roof": ["tb", "bc"], "walls": walls}
    free, strutted = (totals(sheds(nodes, ["ak", "kb", "tb", "bc", "dc", *more], **keys)) for more in ([], ["kt"]))
    assert strutted == approx(free)
    assert strutted["s1"] == approx(1.6 * 11 + 0.4 * 1.6**2 / 3)


@pytest.mark.parametrize(("side", "mu"), [("left", 0.8), ("right", 0.8 * (60 - 50) / 30)])
def test_snow_cannot_slide_off_against_a_higher_building(side, mu):
    building = {"length": 30, "height": 7, "step": {"side": side, "height": 2.5, "width": 3}}
    model = sheds(
        {"a": [0, 0], "b": [4, 4 * tan(radians(50))]},
        ["ab"],
        supports={"a": "pinned", "b": "roller"},
        roof=["ab"],
        building=building,
    )
    assert totals(model)["s1"] == approx(mu * 2 * 4)
