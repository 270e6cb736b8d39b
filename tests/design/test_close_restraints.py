"""Restraints that lie close together, or close to a support, must not act as a clamp."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

from tests.models import found, frame

SHEETING, FORKS = {"edge": "axis", "spacing": "continuous"}, "1 cm"


def strut(places, restraints, supported=(0, -1), in_space=False):
    """Pieces of a GL24h strut between these places, pressed between its two supports."""
    names = "ABCDE"[: len(places)]
    nodes = {name: [x, 0, 0] if in_space else [x, 0] for name, x in zip(names, places, strict=True)}
    members = {names[i : i + 2]: {"lateral_restraint": one} if one else {} for i, one in enumerate(restraints)}
    first, last = (names[index] for index in supported)
    forked = {"uy": "fixed", "rx": "fixed"} if in_space else {}
    supports = {first: {"type": "pinned"} | forked, last: {"type": "roller"} | forked}
    return frame(nodes, members, supports, {"node": last, "Fx": -100}, material="GL24h", section="10/60 cm")


def length(subject, member):
    return found(subject, "stability", member).values["l_ef_z"]


@pytest.mark.parametrize("in_space", [False, True])
@pytest.mark.parametrize(("restraint", "piece"), [(SHEETING, 0.02), (SHEETING, 0.53), (FORKS, 0.02), ("15 cm", 0.3)])
def test_a_short_restrained_piece_beside_a_support_holds_nothing(restraint, piece, in_space):
    assert length(strut([0, piece, 6], [restraint, None], in_space=in_space), "BC") == approx(6, rel=1e-3)


def test_sheeting_over_a_tenth_of_the_field_beside_it_clamps_that():
    assert length(strut([0, 0.56, 6], [SHEETING, None]), "BC") == approx(0.6992 * 5.44, rel=0.01)


@pytest.mark.parametrize("restraint", [SHEETING, FORKS, "continuous"])
def test_in_the_span_it_is_one_hold(restraint):
    subject = strut([0, 2.99, 3.01, 6], [None, restraint, None], in_space=True)
    assert length(subject, "AB") == approx(3, rel=0.005)


def test_two_restraints_around_a_short_free_piece_are_one():
    subject = strut([0, 2.99, 3.01, 6], ["3 m", None, "3 m"])
    assert length(subject, "AB") == approx(3, rel=0.005)


@pytest.mark.parametrize("restraint", [SHEETING, "10 cm"])
def test_a_restrained_stub_does_not_clamp_the_span_behind_it(restraint):
    assert length(strut([0, 0.2, 6.2], [restraint, None], supported=(1, 2)), "BC") == approx(6, rel=1e-3)


@pytest.mark.parametrize("restraint", [SHEETING, "20 cm"])
def test_nor_does_it_with_a_short_restrained_piece_of_that_span(restraint):
    subject = strut([0, 0.2, 0.4, 6.2], [restraint, restraint, None], supported=(1, 3))
    assert length(subject, "CD") == approx(6, rel=1e-3)


@pytest.mark.parametrize("pieces", [[SHEETING, None, SHEETING], [SHEETING, SHEETING | {"edge": "top"}, FORKS]])
def test_several_short_pieces_beside_a_support_hold_nothing(pieces):
    assert length(strut([0, 0.05, 0.1, 0.15, 6], [*pieces, None]), "DE") == approx(6, rel=1e-3)


def test_close_holds_count_in_their_middle_whichever_way_the_strut_runs():
    forwards, backwards = (strut(places, [None, "12 cm", None]) for places in ([0, 2.5, 2.74, 6], [0, 3.26, 3.5, 6]))
    one = strut([0, 2.62, 6], ["2.62 m", None])
    assert (length(forwards, "CD"), length(backwards, "AB")) == approx((length(one, "BC"),) * 2, rel=1e-3)


def test_elastic_sheeting_on_a_stub_holds_what_its_stiffness_holds():
    """It is a spring of k a³ / 3 at the strut's end, for which kl cot kl = 1 + (kl)² EI / (spring l)."""
    spring, EI = 2e4 * 0.2**3 / 3, 11.5e6 * 0.6 * 0.1**3 / 12
    kl = brentq(lambda kl: kl / math.tan(kl) - 1 - kl**2 * EI / (spring * 6), 3.15, 4.49)
    subject = strut([0, 0.2, 6.2], [SHEETING | {"stiffness": 2e4}, None], supported=(1, 2))
    assert length(subject, "BC") == approx(6 * math.pi / kl, rel=2e-3)
