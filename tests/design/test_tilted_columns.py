"""A steel column that stiff neighbours keep shorter than its height, in a frame that still sways."""

import numpy as np
import pytest
from pytest import approx

import stabwerk
from design.verification.second_order.tilts import share_of_tilt
from fem.curves import Curves
from tests.pins.steel import E, section
from tests.pins.test_sway_thresholds import context_of, post
from tests.structures import oracle, shapes, trial


def portal(load, **supports):
    members = {"ab": "SHS 120x6.3", "dc": "SHS 100x5", "bc": "IPE 450"}
    return {"kind": "frame", "title": "", "code": "EC", "material": "S235"} | {
        "actions": {"q": {"category": "imposed-A"}},
        "nodes": {"a": [0, 0], "b": [0, 4.4], "c": [7.7, 4.4], "d": [7.7, 0]},
        "supports": {"a": "pinned", "d": "fixed"} | supports,
        "members": {n: {"nodes": list(n), "section": s, "lateral_restraint": "continuous"} for n, s in members.items()},
        "loads": [{"action": "q", "node": "c", "Fz": -load}, {"action": "q", "node": "b", "Fx": load / 10}],
    }


@pytest.mark.parametrize("change", [dict, shapes.in_thirds])
def test_its_sections_get_the_moments_of_the_sway(change):
    """In first order it would just pass."""
    result = stabwerk.check(stabwerk.Model(change(portal(70))))
    assert result.find("flexural-buckling", "dc").values["C_my"] == 0.4
    assert trial.by_member(change(portal(70)))["dc"] == approx(oracle.by_member(portal(70))["dc"], rel=0.03)
    assert not result.ok


def test_once_the_frame_is_braced_they_get_none():
    tables = portal(150, c={"ux": "fixed"})
    assert not stabwerk.check(stabwerk.Model(tables)).find("cross-section", "dc").notes


@pytest.mark.parametrize("seed", range(4))
def test_what_passes_of_such_portals_holds_in_a_second_solver(seed):
    assert oracle.utilisation(trial.loaded(shapes.uneven(seed))) <= 1.15


@pytest.mark.parametrize(
    ("moment", "tilt", "share"), [([1, -2], 0.5, 0.5), ([1, -2], 2, 1), ([0, 4, -4], 2, 0), ([0.25, 3, -3], 2, 0.25)]
)
def test_a_tilt_accounts_for_end_moments_up_to_those_of_a_clamped_member(moment, tilt, share):
    """The tilt is a multiple of that for which 6 EI ψ / l is 1."""
    context = context_of(post())
    curves = Curves(context.demand.curves("N").pieces, np.array([[moment]], dtype=float))
    tilts = np.array([[tilt * 4 / (6 * E * section("HEB 200").I_y)]])
    assert share_of_tilt(context, curves, tilts, 0).item() == approx(share, abs=1e-4)
