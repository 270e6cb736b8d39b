"""Wind after EN 1991-1-4 and the German annex, against the formula sheet."""

from math import log, radians, tan

import pytest
from pytest import approx

import stabwerk
from design.loads.tables import coefficients
from stabwerk.files import built
from tests.models import model, problems
from tests.roofs import WIND_ONLY, hall, reactions, roof, steps

# Each row begins with the pitch, or with h/d or h_p/h. A cell has c_pe,10/c_pe,1, and after a semicolon the pressure.
WALLS = """
0.25 | -1.2/-1.4 | -0.8/-1.1 | -0.5 | +0.7/+1.0 | -0.3
1 | -1.2/-1.4 | -0.8/-1.1 | -0.5 | +0.8/+1.0 | -0.5
5 | -1.2/-1.4 | -0.8/-1.1 | -0.5 | +0.8/+1.0 | -0.7
"""
FLAT = """
0 | -1.8/-2.5 | -1.2/-2.0 | -0.7/-1.2 | -0.2; +0.2
0.025 | -1.6/-2.2 | -1.1/-1.8 | -0.7/-1.2 | -0.2; +0.2
0.05 | -1.4/-2.0 | -0.9/-1.6 | -0.7/-1.2 | -0.2; +0.2
0.1 | -1.2/-1.8 | -0.8/-1.4 | -0.7/-1.2 | -0.2; +0.2
"""
MONOPITCH = """
5 | -1.7/-2.5; 0 | -1.2/-2.0; 0 | -0.6/-1.2; 0 | -2.3/-2.5 | -1.3/-2.0 | -0.8/-1.2
15 | -0.9/-2.0; +0.2 | -0.8/-1.5; +0.2 | -0.3; +0.2 | -2.5/-2.8 | -1.3/-2.0 | -0.9/-1.2
30 | -0.5/-1.5; +0.7 | -0.5/-1.5; +0.7 | -0.2; +0.4 | -1.1/-2.3 | -0.8/-1.5 | -0.8
45 | 0; +0.7 | 0; +0.7 | 0; +0.6 | -0.6/-1.3 | -0.5 | -0.7
60 | +0.7 | +0.7 | +0.7 | -0.5/-1.0 | -0.5 | -0.5
75 | +0.8 | +0.8 | +0.8 | -0.5/-1.0 | -0.5 | -0.5
"""
MONOPITCH_ALONG = """
5 | -2.1/-2.6 | -2.1/-2.4 | -1.8/-2.0 | -0.6/-1.2 | -0.5
15 | -2.4/-2.9 | -1.6/-2.4 | -1.9/-2.5 | -0.8/-1.2 | -0.7/-1.2
30 | -2.1/-2.9 | -1.3/-2.0 | -1.5/-2.0 | -1.0/-1.3 | -0.8/-1.2
45 | -1.5/-2.4 | -1.3/-2.0 | -1.4/-2.0 | -1.0/-1.3 | -0.9/-1.2
60 | -1.2/-2.0 | -1.2/-2.0 | -1.2/-2.0 | -1.0/-1.3 | -0.7/-1.2
75 | -1.2/-2.0 | -1.2/-2.0 | -1.2/-2.0 | -1.0/-1.3 | -0.5
"""
DUOPITCH = """
5 | -1.7/-2.5; 0 | -1.2/-2.0; 0 | -0.6/-1.2; 0 | -0.6; +0.2 | -0.6; +0.2 | -1.6/-2.2 | -1.3/-2.0 | -0.7/-1.2 | -0.6
15 | -0.9/-2.0; +0.2 | -0.8/-1.5; +0.2 | -0.3; +0.2 | -0.4; 0 | -1.0/-1.5; 0 | -1.3/-2.0 | -1.3/-2.0 | -0.6/-1.2 | -0.5
30 | -0.5/-1.5; +0.7 | -0.5/-1.5; +0.7 | -0.2; +0.4 | -0.4; 0 | -0.5; 0 | -1.1/-1.5 | -1.4/-2.0 | -0.8/-1.2 | -0.5
45 | 0; +0.7 | 0; +0.7 | 0; +0.6 | -0.2; 0 | -0.3; 0 | -1.1/-1.5 | -1.4/-2.0 | -0.9/-1.2 | -0.5
60 | +0.7 | +0.7 | +0.7 | -0.2 | -0.3 | -1.1/-1.5 | -1.2/-2.0 | -0.8/-1.0 | -0.5
75 | +0.8 | +0.8 | +0.8 | -0.2 | -0.3 | -1.1/-1.5 | -1.2/-2.0 | -0.8/-1.0 | -0.5
"""


@pytest.mark.parametrize(
    ("table", "columns"),
    [
        (WALLS, {"walls": "A B C D E"}),
        (FLAT, {"flat": "F G H I"}),
        (MONOPITCH, {"monopitch-0": "F G H", "monopitch-180": "F G H"}),
        (MONOPITCH_ALONG, {"monopitch-90": "Fup Flow G H I"}),
        (DUOPITCH, {"duopitch-0": "F G H I J", "duopitch-90": "F G H I"}),
    ],
    ids=["walls", "flat", "monopitch", "monopitch along", "duopitch"],
)
def test_every_coefficient(table, columns):
    zones = [(name, zone) for name, listed in columns.items() for zone in listed.split()]
    for at, *cells in (row.split(" | ") for row in table.strip().splitlines()):
        for (name, zone), cell in zip(zones, cells, strict=True):
            for area, index in ((10, 0), (25, 0), (1, -1), (0.5, -1)):
                expected = sorted(float(one.split("/")[index]) for one in cell.split(";"))
                assert sorted(coefficients(name, "EN", float(at), area)[zone].values()) == approx(expected)


def test_what_the_german_annex_changes():
    def values(name, at, area):
        return {zone: sorted(one.values()) for zone, one in coefficients(name, "DE", at, area).items()}

    for name, places, changes in (
        ("walls", (0.25, 1, 5), {(5, 10): {"A": [-1.4]}, (5, 1): {"A": [-1.7], "C": [-0.7]}, (0.25, 1): {"E": [-0.5]}}),
        ("flat", (0, 0.025, 0.05, 0.1), None),
    ):
        for at, area in ((at, area) for at in places for area in (1, 10)):
            expected = {zone: sorted(one.values()) for zone, one in coefficients(name, "EN", at, area).items()}
            assert values(name, at, area) == expected | (
                {"I": [-0.6, 0.2]} if changes is None else changes.get((at, area), {})
            )


def q_p(height, code="EC-DE", **site):
    project = {"kind": "project", "positions": ["a.toml"], "code": code, "site": site, "building": {"height": height}}
    return stabwerk.loads(stabwerk.Model(project)).q_p


def test_the_published_exercise():
    found = stabwerk.loads(roof())
    assert found.q_p == 0.65
    assert [found.c_pe[zone][1] for zone in "FGHD"] == approx([0.7, 0.7, 0.47, 0.8], abs=0.005)
    assert [found.c_pe[zone][0] for zone in "IJ"] == approx([-0.33, -0.43], abs=0.005)
    loads = [one for one in built(roof(), True).description.loads if one.action == "wl1"]
    assert [0.65 * one.keys["area"][0] for one in loads] == approx([0.30, 0.20, -0.18, -0.14], abs=0.005)


def test_the_sheets_peak_pressures():
    found = (
        q_p(12, wind_zone=2, terrain="inland"),
        q_p(60, wind_zone=3, terrain="coast"),
        q_p(20, wind_zone=1, terrain="III", altitude=950),
        q_p(10, "EC", v_b="25 m/s", terrain="II"),
    )
    assert found == approx((0.709, 1.718, 0.730, 0.919), abs=0.0005)


PROFILES = {
    "inland": (1.5, 7, (1.7, 0.37), (2.1, 0.24)),
    "coast": (1.8, 4, (2.3, 0.27), (2.6, 0.19)),
    "island": (1.1 / 0.56, 2, (1.5 / 0.56, 0.19), (1.5 / 0.56, 0.19)),
    "I": (1.9, 2, (2.6, 0.19), (2.6, 0.19)),
    "II": (1.7, 4, (2.1, 0.24), (2.1, 0.24)),
    "III": (1.5, 8, (1.6, 0.31), (1.6, 0.31)),
    "IV": (1.3, 16, (1.1, 0.40), (1.1, 0.40)),
}


@pytest.mark.parametrize("terrain", PROFILES)
def test_profiles(terrain):
    low, limit, middle, high = PROFILES[terrain]
    for z in (limit, 1.02 * limit, 50, 51, 300):
        factor, exponent = middle if z <= 50 else high
        expected = low if z <= limit else factor * (z / 10) ** exponent
        assert q_p(z, wind_zone=4, terrain=terrain) == approx(0.56 * expected)


@pytest.mark.parametrize(("zone", "q_b"), [(1, 0.32), (2, 0.39), (3, 0.47)])
def test_zones_and_altitude(zone, q_b):
    for altitude, factor in ((800, 1), (820, 1.02), (1100, 1.3)):
        assert q_p(5, wind_zone=zone, terrain="inland", altitude=altitude) == approx(1.5 * q_b * factor)


SIMPLIFIED = {
    (1, "inland"): (0.50, 0.65, 0.75),
    (2, "inland"): (0.65, 0.80, 0.90),
    (2, "coast"): (0.85, 1.00, 1.10),
    (3, "inland"): (0.80, 0.95, 1.10),
    (3, "coast"): (1.05, 1.20, 1.30),
    (4, "inland"): (0.95, 1.15, 1.30),
    (4, "coast"): (1.25, 1.40, 1.55),
    (4, "island"): (1.40,),
}


def test_simplified_pressures():
    for (zone, terrain), values in SIMPLIFIED.items():
        for heights, value in zip(((3, 10), (10.1, 18), (18.1, 25)), values, strict=False):
            assert [q_p(z, wind_zone=zone, terrain=terrain, simplified=True) for z in heights] == [value] * 2
    assert q_p(5, wind_zone=1, terrain="inland", simplified=True, altitude=900) == approx(0.55)


@pytest.mark.parametrize(
    ("terrain", "z_0", "z_min"), [(0, 0.003, 1), ("I", 0.01, 1), ("II", 0.05, 2), ("III", 0.3, 5), ("IV", 1, 10)]
)
def test_the_recommended_profile(terrain, z_0, z_min):
    for z in (0.5, 200):
        L = log(max(z, z_min) / z_0)
        expected = (1 + 7 / L) * 0.625 * (0.19 * (z_0 / 0.05) ** 0.07 * L * 27) ** 2 / 1000
        assert q_p(z, "EC", v_b=27, terrain=terrain) == approx(expected)


@pytest.mark.parametrize(
    ("height", "code", "site", "said"),
    [
        (
            5,
            "EC-DE",
            {"wind_zone": 1, "terrain": "inland", "altitude": 1101},
            "site.altitude: the wind zones end at 1100",
        ),
        (26, "EC-DE", {"wind_zone": 1, "terrain": "inland", "simplified": True}, "ends at 25 m"),
        (11, "EC-DE", {"wind_zone": 4, "terrain": "island", "simplified": True}, "ends at 10 m"),
        (5, "EC-DE", {"wind_zone": 1, "terrain": "coast", "simplified": True}, "site.simplified: has no value"),
        (5, "EC-DE", {"wind_zone": 3, "terrain": "island"}, "North Sea islands"),
        (5, "EC-DE", {"wind_zone": 3}, "site.terrain"),
        (5, "EC-DE", {"v_b": 25, "terrain": "II"}, "site.v_b"),
        (301, "EC-DE", {"wind_zone": 3, "terrain": "II"}, "end at 300 m"),
        (201, "EC", {"v_b": 25, "terrain": "II"}, "end at 200 m"),
        (5, "EC", {"wind_zone": 3, "terrain": "II"}, "site.wind_zone"),
        (5, "DIN", {"q_p": 1}, "DIN 1055 is not covered"),
    ],
)
def test_outside_a_rule_it_refuses(height, code, site, said):
    with pytest.raises(stabwerk.InputError, match=said):
        q_p(height, code, **site)


def test_the_sheets_hall():
    """A middle frame, with pressure on the windward slope and suction on the leeward one."""
    found = stabwerk.loads(hall())
    assert found.q_p == approx(0.587, abs=0.0005)
    expected = {"D": (0.746,) * 2, "E": (-0.393,) * 2, "F": (-0.767, 0.367), "G": (-0.7, 0.367), "H": (-0.267, 0.267)}
    for zone, values in (expected | {"I": (-0.4, 0), "J": (-0.833, 0)}).items():
        assert found.c_pe[zone] == approx(values, abs=0.0006)
    assert (steps(found)["e_0"], steps(found)["e_90"]) == approx((14.368, 12), abs=0.0005)
    assert reactions(hall(), "wl1") == approx((-21.80, -3.75), abs=0.006)
    assert reactions(hall(), "wr1") == approx((21.80, -3.75), abs=0.006)


@pytest.mark.parametrize(
    ("distance", "roof_mean", "wall"),
    [
        (0, (-1.2333 - 1.3333) / 2, "A"),
        (1.15, (-1.2333 - 1.3333) / 2, "A"),
        (1.25, -0.6667, "A"),
        (2.35, -0.6667, "A"),
        (2.45, -0.6667, "B"),
        (5.9, -0.6667, "B"),
        (6.1, -0.5, "B"),
        (11.9, -0.5, "B"),
        (12.1, -0.5, "C"),
    ],
)
def test_wind_along_the_ridge_goes_by_the_distance_from_the_gable(distance, roof_mean, wall):
    """With e = 12 m, F takes 3 m at each eaves and G the 6 m between."""
    subject = hall(distance=distance)
    assert reactions(subject, "wg3") == approx((0, 0.5866 * roof_mean * 60), abs=0.02)
    on_walls = [one for one in built(subject, True).description.loads if one.action == "wg3"][-1]
    assert str(on_walls.name)[0] == wall


@pytest.mark.parametrize(("distance", "zone"), [(3.5, "F"), (3.7, "G")])
def test_the_corner_zone_is_a_quarter_of_e_wide(distance, zone):
    first = next(one for one in built(hall(distance=distance), True).description.loads if one.action == "wl1")
    assert str(first.name)[0] == zone


def test_the_sheets_monopitch_and_flat_roofs():
    rafter = {
        "type": "rafter",
        "pitch": 10,
        "site": {"q_p": 1},
        "building": {"length": 30, "height": 5, "distance": 10},
    }
    found = stabwerk.loads(roof(**rafter))
    assert [found.c_pe[zone] for zone in "FGH"] == [approx(one) for one in ((-1.3, 0.1), (-1, 0.1), (-0.45, 0.1))]
    assert reactions(roof(**rafter), "wr3")[1] == approx(0.65 * (-1.3 * 1 - 0.85 * 6))
    assert [coefficients("monopitch-90", "EN", 10, area)["Fup"]["-"] for area in (10, 4)] == approx(
        [-2.25, -2.449], abs=0.0005
    )
    flat = roof(**rafter | {"pitch": 4.9, "building": rafter["building"] | {"parapet": 0.2}})
    assert [stabwerk.loads(flat).c_pe[zone][0] for zone in "FG"] == approx([-1.48, -0.98])
    assert reactions(flat, "wl3")[1] == approx(0.65 * (-0.98 * 1 - 0.7 * 4 - 0.6 * 2))
    assert stabwerk.loads(flat.with_values({"code": "EC"})).c_pe["I"] == (-0.2, 0.2)
    assert reactions(flat, "wl4")[1] == approx(0.65 * (-0.98 * 1 - 0.7 * 4 + 0.2 * 2))


def test_the_high_corner_of_a_monopitch_roof_has_more_suction():
    """F_low −1.6, G −1.9 and F_up −2.4, on a quarter, a half and a quarter of 7 m."""
    subject = roof(type="rafter", pitch=15, site={"q_p": 1}, building={"length": 30, "height": 5})
    lifts = stabwerk.check(subject).reactions["eaves-right"].actions["wg3"]["Fz"].min
    moment = 1.6 * 1.75 * 0.875 + 1.9 * 3.5 * 3.5 + 2.4 * 1.75 * 6.125
    assert lifts == approx(-0.65 * moment / 7 * (1 + tan(radians(15)) ** 2))


def test_an_overhang_takes_the_pressure_of_the_wall_from_below():
    keys = {"site": {"q_p": 1}, "building": {"length": 30, "height": 7, "distance": 10}, "pitch": 30}
    more = reactions(roof(overhang=[0.5, 0], **keys), "wl3")[1] - reactions(roof(**keys), "wl3")[1]
    assert more == approx(0.65 * 0.5 * (-0.2 - 0.8))


def test_under_the_recommended_values_a_small_area_takes_more():
    """A rafter of 7 m at 0.65 m under I, which is −0.7/−1.2 at 15°."""
    keys = {"type": "rafter", "pitch": 15, "code": "EC", "site": {"q_p": 1}}
    building = {"length": 30, "height": 5, "distance": 10, "internal_pressure": "closed"}
    area = 0.65 * 7 * (1 + tan(radians(15)) ** 2) ** 0.5
    assert reactions(roof(building=building, **keys), "wg3")[1] == approx(0.65 * 7 * (-1.2 + 0.5 * log(area, 10)))
    assert reactions(roof(building=building | {"loaded_area": 10}, **keys), "wg3")[1] == approx(0.65 * 7 * -0.7)


@pytest.mark.parametrize("inside", ["unknown", [0.2, -0.3]])
def test_internal_pressure_acts_on_the_roof_and_both_walls(inside):
    subject, closed = hall(internal_pressure=inside), reactions(hall(), "wl1")
    for name, c_pi in (("wl1a", 0.2), ("wl1b", -0.3)):
        assert reactions(subject, name) == approx((closed[0], closed[1] - c_pi * 0.5866 * 60), abs=0.005)


def test_the_recommended_values_take_the_openings_as_unknown():
    assert "wl1b" in stabwerk.loads(roof(code="EC", site={"q_p": 1})).actions


@pytest.mark.parametrize(
    ("share", "height", "expected"),
    [
        (0.6, 3.5, 0.0211),
        (0.6, 1, 0.042),
        (0.6, 9, -0.0206),
        (0.1, 1, 0.35),
        (0.1, 9, 0.35),
        (1, 1, -0.3),
        (1, 9, -0.5),
    ],
)
def test_internal_pressure_from_the_openings(share, height, expected):
    subject = roof(pitch=10, site=WIND_ONLY, building={"length": 6, "height": height, "openings": share})
    assert steps(stabwerk.loads(subject))["c_pi_1"] == approx(expected, abs=0.0001)


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"pitch": 76}, "pitch: the coefficients of the wind end at 75°"),
        ({"building": {"length": 6, "height": 25.5}, "site": {"q_p": 1}}, "above 25 m"),
        ({"building": {"length": 6, "height": 15.5}, "site": {"q_p": 1}, "code": "EC"}, "above 15 m"),
        ({"building": {"height": 8}}, "building.length: is missing"),
        ({"building": {"length": 6, "height": 8, "parapet": 0.5}}, "only on a flat roof"),
        ({"building": {"length": 6, "height": 8, "internal_pressure": "open"}}, "canopy"),
        ({"building": {"length": 6, "height": 8, "distance": 2.8}}, "building.distance"),
        ({"code": "DIN"}, "site: DIN has no rules for loads"),
    ],
)
def test_a_building_outside_the_rules_is_refused(keys, said):
    assert said in problems(roof(**keys))


def mast(height, **keys):
    base = {"material": "S235", "section": "CHS 219.1x8", "ground": {"phi": 30, "unit_weight": 19}, "actions": {}}
    return model("mast", [], height=height, foundation={"diameter": 0.8}, **base | keys)


def at_ground(subject, action):
    found = stabwerk.check(subject).reactions["ground"].actions[action]
    return [abs(found[name].max) for name in ("Fx", "My", "Mz")]


def test_the_sheets_signboard():
    keys = {"sign": {"width": 3, "height": 2}, "site": {"wind_zone": 2, "terrain": "inland"}}
    on_profile = mast(6, section="HEB 240", **keys)
    assert at_ground(on_profile, "wl1") == approx([6.32, 31.59, 4.74], abs=0.005)
    assert list(stabwerk.loads(on_profile).actions) == ["wl1", "wl2", "wr1", "wr2"]
    assert any("only for round masts" in one.reason for one in stabwerk.check(on_profile).not_checked)
    on_tube = 1.2 * 0.585 * 0.2191 * 4
    assert at_ground(mast(6, **keys), "wr2") == approx([6.318 + on_tube, 31.59 + 2 * on_tube, 4.7385])


@pytest.mark.parametrize(
    ("length", "values"), [(6, (2.3, 1.4, 1.2)), (10, (2.9, 1.8, 1.4, 1.2)), (20, (3.4, 2.1, 1.7, 1.2))]
)
def test_a_wall_has_its_zones_from_the_free_end(length, values):
    for distance, value in zip((0, 0.6, 4, 8), values, strict=False):
        post = mast(2, wall={"length": length, "distance": distance}, spacing=0.6, site={"q_p": 1})
        if distance + 0.6 <= length / 2:
            assert steps(stabwerk.loads(post))["c_p_net"] == approx(value)


def test_the_sheets_wall():
    whole = mast(2, wall={"length": 14}, spacing=14, site={"q_p": 0.65})
    assert at_ground(whole, "wl1")[0] == approx(28.17, abs=0.005)


def test_a_mast_outside_the_rules_is_refused():
    site = {"q_p": 1}
    assert "counts as a wall" in problems(mast(2.45, sign={"width": 2.1, "height": 2}, site=site))
    assert stabwerk.loads(mast(2.55, sign={"width": 2.1, "height": 2}, site=site)).q_p == 1
    assert "above 15 m" in problems(mast(15.5, sign={"width": 2, "height": 2}, site=site))
    assert "site: needs wind_zone" in problems(mast(5, sign={"width": 2, "height": 2}))
    assert "spacing: is missing" in problems(mast(2, wall={"length": 10}, site=site))


def test_the_zones_of_a_low_building_follow_from_its_height():
    found = steps(stabwerk.loads(roof(width=12, pitch=15, building={"length": 30, "height": 4})))
    assert (found["e_0"], found["e_90"]) == approx((8, 8))
