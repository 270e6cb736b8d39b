"""A crown of two pinned branches and a tie rests on a sideways spring, and one of its tips is held."""

import re

import numpy as np
import pytest
from pytest import approx

import stabwerk
from design.verification.second_order.imperfections import Imperfections
from design.verification.second_order.low_modes import LowModes
from design.verification.second_order.tilting_modes import tilting_modes
from tests.models import frame
from tests.pins.test_sway_thresholds import context_of, post, shape
from tests.structures import shapes

# The spring is so soft that the crown is rigid beside it.
SPRING, SWAY = 20, 1 / 200
METHODS = pytest.mark.parametrize("method", ["equivalent-member", "second-order"])
STEEL = {"kind": "frame", "title": "", "code": "EC", "material": "S235", "lateral_restraint": "continuous"} | {
    "actions": {"q": {"category": "imposed-A"}}
}


def crown(load, reach, rise, held="r", section="SHS 200x10"):
    """`load` is the design value on each tip."""
    return STEEL | {
        "nodes": {"c": [0, 0], "r": [reach, rise], "l": [-reach, rise]},
        "members": {
            name: {"nodes": list(name), "section": section, "hinges": shapes.PIN} for name in ("cr", "cl", "lr")
        },
        "supports": {"c": {"uz": "fixed", "ux": SPRING}, held: {"ux": "fixed"}},
        "loads": [{"action": "q", "node": node, "Fz": -load / 1.5} for node in "rl"],
    }


def limit_of_rigid_crown(reach, rise):
    """In exact geometry. It starts from the sway, towards the side on which the spring's lever shrinks."""
    turn = np.linspace(SWAY, np.arctan2(rise, reach), 5000)
    shift, lever = rise * np.sin(turn) - reach * (1 - np.cos(turn)), rise * np.cos(turn) - reach * np.sin(turn)
    return (SPRING * (shift - shift[0]) * lever / (2 * rise * np.sin(turn))).max()


def limit_factor(tables):
    """The second-order method has no result without equilibrium, and names the figure in its error."""
    try:
        checks = stabwerk.check(stabwerk.Model(tables)).checks
    except stabwerk.StructureError as error:
        return 1 / float(re.search(r"is (\S+) times", str(error))[1])
    return min((one.values["alpha_lim"] for one in checks if "alpha_lim" in one.values), default=None)


@METHODS
@pytest.mark.parametrize("held", "rl")
@pytest.mark.parametrize(("reach", "rise"), [(3, 1), (3, 0.4)])
def test_it_snaps_over_well_below_its_critical_load(reach, rise, held, method):
    """That is k rise / 2."""
    limit = limit_of_rigid_crown(reach, rise)
    assert limit < 0.75 * SPRING * rise / 2
    assert limit_factor(crown(1.1 * limit, reach, rise, held) | {"method": method}) == approx(1 / 1.1, rel=0.02)
    assert stabwerk.check(stabwerk.Model(crown(0.97 * limit, reach, rise, held) | {"method": method})).ok


def test_however_it_is_cut_or_drawn_and_in_space_too():
    tables = crown(1.1 * limit_of_rigid_crown(3, 1), 3, 1)
    in_space = tables | {"nodes": {name: [x, 0, z] for name, (x, z) in tables["nodes"].items()}}
    sideways = {"uy": "fixed", "rx": "fixed", "rz": "fixed"}
    in_space["supports"] = {node: tables["supports"].get(node, {}) | sideways for node in "crl"}
    cut = shapes.in_thirds(tables)
    cut["members"]["lr+"]["nodes"].reverse()
    assert [limit_factor(one) for one in (cut, in_space)] == approx([1 / 1.1] * 2, rel=0.02)


def followed(subject):
    context = context_of(subject)
    return tilting_modes(context, Imperfections(context), context.stability.lengths.pressed_in(0), 1.0, SWAY)


@pytest.mark.parametrize(("factor", "count"), [(2.9, 1), (3.1, 0)])
def test_modes_are_followed_below_a_critical_factor_of_three(factor, count):
    assert len(followed(stabwerk.Model(crown(SPRING / 2 / factor, 3, 1)))) == count


def posts(*heads, section="HEB 200"):
    """Each 4 m high and pinned, on a spring of this stiffness, and under 135 kN."""
    nodes = {f"{end}{i}": [i, z] for i in range(len(heads)) for end, z in (("A", 0), ("B", 4))}
    supports = {f"A{i}": "pinned" for i in range(len(heads))} | {f"B{i}": {"ux": k} for i, k in enumerate(heads)}
    members = {f"m{i}": {"nodes": [f"A{i}", f"B{i}"]} for i in range(len(heads))}
    loads = ({"node": f"B{i}", "Fz": -100} for i in range(len(heads)))
    return frame(nodes, members, supports, *loads, material="S235", section=section, lateral_restraint="continuous")


def test_two_modes_that_tilt_are_followed_and_none_that_only_bends():
    assert len(followed(posts(40, 50, 60))) == 2
    assert not followed(posts("fixed", section="SHS 80x5"))


@METHODS
@pytest.mark.parametrize(("tilt", "said"), [(0.095, False), (0.105, True)])
def test_a_tilt_beyond_the_theory_of_small_rotations_is_named(tilt, said, method):
    """A rigid post on a spring gains the sway over α − 1. That is the sway of a row of two."""
    subject = posts(135 / 4 * (1 + SWAY * np.sqrt(0.75) / tilt), 1e4).with_values({"method": method})
    reasons = [one.reason for one in stabwerk.check(subject).not_checked]
    assert any("small rotations" in reason for reason in reasons) == said


@pytest.mark.parametrize(("share", "count"), [(0.095, 0), (0.105, 1)])
def test_a_mode_tilts_where_its_chords_do_a_tenth_of_the_work(monkeypatch, share, count):
    """With w = t + b t (1 − t), the chord does 1 of 1 + b² / 3."""
    bow = np.sqrt(3 * (1 / share - 1))
    mode = shape(context_of(post()), [0, 1 + bow, -bow])
    monkeypatch.setattr(LowModes, "below", lambda *_: (mode, [0]))
    assert len(followed(post())) == count
