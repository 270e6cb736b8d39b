"""Reactions that become loads."""

import pickle

import pytest
from pytest import approx

import stabwerk
from stabwerk.files import built
from tests.front.positions import JOISTS, ROOF, SNOWY, TIMBER, carrying
from tests.models import problems


def Fz(model, node="base"):
    return stabwerk.check(model).reactions[node].design["Fz"]


def test_a_reaction_keeps_the_greatest_and_least_of_its_patterns(write):
    """The end of two spans takes 3/8 q l in full, 7/16 from its own span and −1/16 from the other."""
    write("joists", JOISTS)
    found = Fz(write("post", carrying(("joists", "support-1"))))
    assert (found.min, found.max) == approx((1.5 - 1.5 * 0.5, 1.35 * 1.5 + 1.5 * 3.5))


def test_a_line_load_is_spread_over_the_spacing_and_patterned_again(write):
    write("joists", JOISTS)
    girder = write("girder", carrying(("joists", "2", ', as = "line"'), kind='kind = "beam"\nspans = [3, 3]'))
    assert Fz(girder, "support-1").max == approx(1.35 * 10 * 3 * 3 / 8 + 1.5 * 20 * 3 * 7 / 16)


def test_one_snow_by_two_paths_stays_one_action_with_its_duration(write):
    write("roof", SNOWY)
    write("left", carrying(("roof", "support-1")))
    write("right", carrying(("roof", "support-2", ", times = 2")))
    result = stabwerk.check(write("both", carrying(("left", "base"), ("right", "base"))))
    assert result.reactions["base"].design["Fz"].max == approx(1.5 * 6)
    assert result.find("stability").values["k_mod"] == 0.8


def test_exclusive_cases_stay_exclusive_and_meet_the_snow_of_a_roof_with_fewer(write):
    write("pitched", ROOF + 'type = "couple"')
    write("lean-to", ROOF + 'type = "rafter"')
    actions = stabwerk.check(write("post", carrying(("pitched", "eaves-left"), ("lean-to", "eaves-left"))))
    found = actions.reactions["base"]
    assert {name: one["Fz"].max for name, one in found.actions.items() if name != "g"} == approx(
        {"s1": 4.8, "s2": 2.4 + 1.5, "s3": 2.4 + 2.1}
    )
    assert found.design["Fz"].max == approx(1.35 * found.actions["g"]["Fz"].max + 1.5 * 4.8)
    assert any("position pitched also puts Fx" in one.reason for one in actions.not_checked)
    assert any("is not passed on" in said for said in actions.assumptions)


def test_two_roofs_get_their_pressure_together(write):
    windy = (
        ROOF.replace("{ s_k = 1 }", "{ q_p = 1 }\nbuilding = { length = 20, height = 2, distance = 9 }")
        + 'type = "rafter"'
    )
    roofs = write("steep", windy), write("flat", windy.replace("pitch = 30", "pitch = 0"))
    most = [
        max(
            one["Fz"].max
            for name, one in stabwerk.check(roof).reactions["eaves-right"].actions.items()
            if name[:2] == "wl"
        )
        for roof in roofs
    ]
    found = stabwerk.check(write("post", carrying(("steep", "eaves-right"), ("flat", "eaves-right"))))
    assert min(most) > 0 and found.reactions["base"].actions["wl2"]["Fz"].max == approx(sum(most))


def test_a_source_has_the_site_of_the_position_that_takes_it_and_says_what_it_lacks(write):
    write("roof", ROOF.replace("site = { s_k = 1 }", 'type = "rafter"'))
    write("post", carrying(("roof", "eaves-left")) + "site.s_k = 2")
    pad = stabwerk.check(write("pad", carrying(("post", "base"))))
    assert pad.reactions["base"].actions["s1"]["Fz"].max == approx(0.8 * 2 * 3)
    assert any("in position post, in position roof, no wind is derived" in one.reason for one in pad.not_checked)


def test_a_support_that_burns_away_is_listed_below(write):
    write("joists", JOISTS + "supports = [{}, { survives_fire = false }, {}]\nfire.duration = 30")
    assert any(
        "lost in fire" in one.reason for one in stabwerk.check(write("post", carrying(("joists", "1")))).not_checked
    )


def test_a_source_with_a_gap_passes_on_its_characteristic_weight(write):
    """The gap closes between 1 and 1.35 times the load."""
    steel = TIMBER.replace("C24", "S235").replace("10/20 cm", "IPE 240")
    write(
        "girder",
        'kind = "beam"\nspans = [3, 3]\nsupports = [{}, { gap = 0.021 }, {}]\n'
        'actions.g.category = "permanent"\nloads = [{ action = "g", line = 10 }]',
        steel,
    )
    assert stabwerk.check(write("post", carrying(("girder", "1")))).reactions["base"].actions["g"]["Fz"].max == approx(
        30
    )


def test_a_thrust_is_carried_in_the_direction_that_the_load_names(write):
    write("pitched", ROOF + 'type = "couple"')
    cantilever = 'kind = "column"\nheight = 1\nbase = "fixed"\ntop = "free"'
    thrust = ("pitched", "eaves-left", ', component = "Fx"', ', direction = "X"')
    result = stabwerk.check(write("wall", carrying(("pitched", "eaves-left"), thrust, kind=cantilever)))
    assert result.reactions["base"].actions["s1"]["Fx"].max == approx(0.8 * 36 / (8 * 3**0.5))
    assert not any("also puts" in one.reason for one in result.not_checked)


def test_a_node_takes_a_reaction(write):
    write("joists", JOISTS)
    kind = 'kind = "frame"\nnodes = { A = [0, 0], B = [0, 2] }\nmembers.AB.nodes = ["A", "B"]\nsupports.A = "fixed"'
    assert Fz(write("frame", carrying(("joists", "support-2", "", ', node = "B"'), kind=kind)), "A").max == approx(
        1.35 * 5 + 1.5 * 10
    )


def test_groups_that_only_share_their_name_do_not_exclude_each_other(write):
    for name in "ab":
        actions = "\n".join(f'actions.{name}{n} = {{ category = "permanent", exclusive = "x" }}' for n in (1, 2))
        loads = f'loads = [{{ action = "{name}1", line = 1 }}, {{ action = "{name}2", line = 2 }}]'
        write(name, f'kind = "beam"\nspans = [2]\n{actions}\n{loads}')
    assert Fz(write("post", carrying(("a", "1"), ("b", "1")))).max == approx(1.35 * 4)


def test_one_name_with_two_categories_gives_two_actions(write):
    write("flat", JOISTS)
    write("office", JOISTS.replace("imposed-A", "imposed-B"))
    found = built(write("post", carrying(("flat", "2"), ("office", "2"))), True).structure.actions
    assert {one.name: one.category for one in found} == {"g": "permanent", "q": "imposed-A", "q-B": "imposed-B"}


def test_two_names_for_snow_are_a_warning(write):
    write("a", SNOWY)
    write("b", SNOWY.replace("{ s =", "{ snow =").replace('"s"', '"snow"'))
    assert "s and snow are of one category" in str(
        stabwerk.check(write("post", carrying(("a", "1"), ("b", "1")))).warnings[0]
    )


@pytest.mark.parametrize("support", ["support-1", "support-2", "support-3"])
def test_a_source_that_is_not_linear_is_enclosed(write, support):
    lifting = (
        JOISTS.replace("line = 1", "line = 0.2")
        + 'supports = [{ type = "pinned", lifts = true }, {}, { lifts = true }]'
    )
    true, post = Fz(write("joists", lifting), support), write("post", carrying(("joists", support)))
    assert Fz(post).max >= true.max - 1e-9 and Fz(post).min <= true.min + 1e-9
    assert Fz(post).max == approx(true.max)
    assert any("do not add up" in said for said in stabwerk.check(post).assumptions)


@pytest.mark.parametrize(
    ("reaction", "said"),
    [
        (("gone", "1"), 'post.toml:8: loads.0.reaction.file: there is no file "gone.toml"'),
        (("joists", "support-4"), 'loads.0.reaction.support: unknown support "support-4"'),
        (("post", "base"), "in a circle, post.toml → post.toml"),
        (("broken", "1"), "broken.toml is refused, so its reactions are not known"),
        (("joists", "1", ', component = "Fy"'), "is plane"),
        (("joists", "1", "", ', action = "g"'), "loads.0.action: does not go with reaction"),
        (("snowy", "1", ', as = "line"'), "needs spacing at the top of snowy.toml"),
    ],
)
def test_mistakes_in_a_reaction(write, reaction, said):
    write("joists", JOISTS)
    write("snowy", SNOWY)
    write("broken", JOISTS.replace("[4, 4]", "[4, -4]"))
    assert said in problems(write("post", carrying(reaction)))


def test_the_digest_covers_what_a_position_takes_in(write):
    write("joists", JOISTS)
    write("post", carrying(("joists", "1")))
    before = write("pad", carrying(("post", "base")))
    digest = before.digest
    write("joists", JOISTS.replace("line = 2", "line = 3"))
    assert stabwerk.load("pad.toml").digest != digest == before.digest == pickle.loads(pickle.dumps(before)).digest


def simple_beam(exclusive="", **loads):
    """Of 4 m, so that each support takes twice the load. Each keyword is an action, with its category and load."""
    group = f', exclusive = "{exclusive}"' * bool(exclusive)
    actions = "".join(f'actions.{name} = {{ category = "{kind}"{group} }}\n' for name, (kind, _) in loads.items())
    listed = ", ".join(f'{{ action = "{name}", line = {line} }}' for name, (_, line) in loads.items())
    return f'kind = "beam"\nspans = [4]\n{actions}loads = [{listed}]\n'


def test_second_order_keeps_the_pattern_that_lifts_a_support(write):
    """Without an axial force, second order changes nothing."""
    beam = JOISTS.replace("[4, 4]", "[5, 2, 5]").replace("line = 2", "line = 3.3")
    first, second = (
        stabwerk.check(write("beam", beam + method)).reactions["support-2"].design["Fz"].min
        for method in ("", 'method = "second-order"')
    )
    assert second == approx(first, rel=1e-4) and second < 0


def test_entered_snow_does_not_exclude_the_snow_of_the_roof_below(write):
    write("dormer", simple_beam("snow", sa=("snow", 1.5), sb=("snow", 0.5)))
    on_roof = carrying(("dormer", "support-1", "", ', member = "rafter", at = 0'), kind=ROOF + 'type = "rafter"')
    own, dormer = 0.8 * 3, 2 * 1.5
    assert Fz(write("roof", on_roof), "eaves-left").max == approx(
        1.35 * 0.5 * 3 / 0.75**0.5 + 1.5 * dormer + 0.75 * own
    )


def test_like_named_groups_of_other_categories_act_together(write):
    for name in "AB":
        write(name, simple_beam("place", q1=(f"imposed-{name}", 2), q2=(f"imposed-{name}", 1)))
    assert Fz(write("post", carrying(("A", "support-1"), ("B", "support-1")))).max == approx(1.5 * (4 + 4))


def test_one_snowfall_with_two_categories_is_refused(write):
    write("low", ROOF + 'type = "rafter"')
    write("high", ROOF.replace("s_k = 1", "s_k = 1, altitude = 1050") + 'type = "rafter"')
    with pytest.raises(stabwerk.InputError, match='"s1" arrives with another category'):
        stabwerk.check(write("post", carrying(("low", "eaves-left"), ("high", "eaves-left"))))


def test_names_alone_make_no_case_of_snow_or_wind(write):
    for name in ("wg1", "wg2"):
        write(name, simple_beam(**{name: ("permanent", 5)}))
    assert Fz(write("post", carrying(("wg1", "support-1"), ("wg2", "support-1")))).max == approx(1.35 * 20)


def test_a_declared_case_still_stands_in_for_those_that_a_roof_lacks(write):
    write("mono", ROOF + 'type = "rafter"')
    write("duo", ROOF + 'type = "couple"')
    post = (
        carrying(("mono", "eaves-left"), ("duo", "eaves-left"))
        + 'actions.s1 = { category = "snow", exclusive = "snow" }'
    )
    found = stabwerk.check(write("post", post)).reactions["base"].actions
    assert found["s2"]["Fz"].max == approx(0.8 * 3 + (0.4 * 3 * 0.75 + 0.8 * 3 * 0.25))


FRAME = """kind = "frame"
nodes = { a = [0, 0], b = [4, 1] }
members.p.nodes = ["a", "b"]
supports = { a = "pinned", b = "roller" }
spacing = 1
"""


def test_a_vertical_reaction_cannot_run_along_a_frame_member(write):
    write("joists", JOISTS)
    with pytest.raises(stabwerk.InputError, match="would turn a vertical reaction along the member"):
        stabwerk.check(write("frame", carrying(("joists", 1, ', as = "axial"', ', member = "p"'), kind=FRAME)))


def test_a_reaction_is_not_spread_over_a_spacing_that_its_member_lacks(write):
    write("frame", FRAME + "members.p.spacing = 0.5\nself_weight = true")
    with pytest.raises(stabwerk.InputError, match="alike for all its members"):
        stabwerk.check(write("girder", carrying(("frame", "a", ', as = "line"'), kind='kind = "beam"\nspans = [4]')))


def test_a_source_may_have_no_load_to_pass_on(write):
    write("frame", FRAME + 'roof = ["p"]\nmaintenance = true')
    result = stabwerk.check(write("post", carrying(("frame", "a")) + "self_weight = true"))
    assert "has no Fz to pass on" in result.warnings[0].message


def test_an_accompanying_load_is_enclosed_while_a_gap_is_still_open(write):
    """Under 0.75 s the beam spans 8 m and sags by 4.5 kN/m × 5 l⁴ / (384 EI) = 59 mm, so its end takes half of it."""
    beam = JOISTS.replace('"imposed-A"', '"snow"').replace("line = 1", "line = 0.5").replace("line = 2", "line = 5")
    head = TIMBER.replace('"C24"', '"S235"').replace("10/20 cm", "IPE 200")
    write("beam", beam + 'supports = ["pinned", { type = "roller", gap = "6 cm" }, "roller"]', head)
    post = carrying(("beam", 1)).replace("loads = [", 'loads = [{ action = "floor", axial = 50 }, ')
    expected = 1.5 * 50 + (1.35 * 0.5 + 0.75 * 5) * 4
    assert Fz(write("post", post + 'actions.floor.category = "imposed-A"')).max == approx(expected)
