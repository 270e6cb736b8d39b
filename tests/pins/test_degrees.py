"""A member takes its mode by degrees. Each of those ranges is tried inside, against a closed form."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import stabwerk
from design.checks.steel.diagrams import PLACES, shape_of
from design.demand import Demand, critical_of
from design.demand.roles import Roles
from fem.solvers.eigen import Stiffness
from fem.solvers.own_modes import Pencil, own_modes
from stabwerk.files import built
from tests.design.test_steadying import STEEL, origin, post, under_a_post
from tests.models import frame
from tests.pins.steel import E, G, section


def roles(subject):
    ready = built(subject, for_check=True)
    demand = Demand.persistent(ready.structure, ready.rules.actions)
    return Roles(demand, critical_of(demand, [(E, G)] * len(ready.structure.bars)))


def drive_of_post(own):
    kl = brentq(lambda kl: math.tan(kl) / kl - 1 - own / 100, 0.01, 1.57)
    kx = np.linspace(0, kl, 2001)
    return np.trapezoid((np.cos(kl - kx) - math.cos(kl)) ** 2) / np.trapezoid(np.sin(kl - kx) ** 2)


@pytest.mark.parametrize(("drive", "share"), [(0.745, 0), (0.77, 0.4), (0.805, 1)])
def test_a_post_is_a_column_from_a_drive_of_75_and_in_full_from_80_percent(drive, share):
    own = brentq(lambda own: drive_of_post(own) - drive, 1, 5000)
    assert roles(post(own)).as_column[0, 0, 0] == approx(share, abs=0.01)


@pytest.mark.parametrize(("drive", "share"), [(0.495, 0), (0.52, 0.4), (0.555, 1)])
def test_a_girder_takes_its_mode_from_a_drive_of_50_and_in_full_from_55_percent(drive, share):
    """The same post, laid on its side."""
    own, upright = brentq(lambda own: drive_of_post(own) - drive, 1, 5000), post(1).data
    loads = [{"action": "g", "node": "B", "Fx": -own}, {"action": "g", "node": "C", "Fx": -100}]
    lying = upright | {"nodes": {name: point[::-1] for name, point in upright["nodes"].items()}, "loads": loads}
    assert roles(stabwerk.Model(lying)).share_of_mode[0, 0, 0] == approx(share, abs=0.01)


@pytest.mark.parametrize(("of_euler", "share"), [(0.955, 0), (0.93, 0.4), (0.895, 1)])
def test_a_column_on_a_spring_sways_from_95_and_in_full_from_90_percent_of_its_euler_load(of_euler, share):
    supports = {"A": "pinned", "B": {"ux": of_euler * math.pi**2 * E * section("HEB 200").I_y / 4**3}}
    subject = frame(
        {"A": [0, 0], "B": [0, 4]}, {"AB": {}}, supports, {"node": "B", "Fz": -9}, section="HEB 200", **STEEL
    )
    assert roles(subject).as_swaying_column[0, 0] == approx(share, abs=0.01)


@pytest.mark.parametrize(
    ("later", "drive", "driven"),
    [(3.9, 1, 3.9), (4.5, 1, 9), (5.1, 1, math.inf), (2, 0.08, 2 / 0.6), (2, 0.04, math.inf)],
)
def test_a_later_mode_fades_with_its_drive_and_beyond_four_times_the_own(later, drive, driven):
    """Two springs, of which the member steadies the first."""
    g, drives = np.diag([1, 1 / later]), np.array([[0.01, drive]])
    pencil = Pencil(
        Stiffness(np.eye(2)), g, np.zeros(2, int), lambda v: np.ones((1, 2)) @ v**2, lambda v: drives @ g @ v**2
    )
    assert own_modes(pencil, np.array([True]), np.array([0.05])).driven == approx([driven])


def test_a_beam_takes_its_critical_moment_from_a_drive_of_2_5_percent():
    """By Ritz's method on its twist, under a unit load at the height of the post."""
    s, k, x = section("IPE 300"), np.arange(1, 40, 2) * math.pi / 6, np.linspace(0, 3, 3001)
    twisting, waves = np.diag(3 * (G * s.I_t * k**2 + E * s.I_w * k**4)), np.sin(np.outer(k, x))
    bending = 2 * (waves * (x / 2) ** 2) @ waves.T * x[1] / (E * s.I_z)
    tipping = 1.6 * np.outer(waves[:, -1], waves[:, -1])
    load = brentq(lambda P: np.linalg.eigvalsh(twisting - P**2 * bending - P * tipping)[0], 1, 30)
    twist = np.linalg.eigh(twisting - load**2 * bending - load * tipping)[1][:, 0]
    lateral = load**2 * twist @ bending @ twist
    result = stabwerk.check(under_a_post(1.6))
    steps = origin(result, result.find("lateral-torsional-buckling", "AB"), "M_cr")
    assert steps["k_own"] == approx(2 * lateral / (lateral + twist @ twisting @ twist) / 0.025 - 1, abs=0.03)


def test_a_beam_that_only_steadies_has_at_least_five_times_the_moment_of_its_mode():
    result = stabwerk.check(under_a_post(1.4))
    steps = origin(result, result.find("lateral-torsional-buckling", "AB"), "M_cr")
    assert steps["M_held"] == approx(5 * steps["M_own"])


@pytest.mark.parametrize(("lower", "M_s"), [(0.48, 4.8), (0.52, 7.5 + 0.52)])
def test_a_hump_counts_from_half_the_height_of_the_highest(lower, M_s):
    moments = 10 * PLACES + np.interp(PLACES, [0, 0.25, 0.5, 0.75, 1], [0, 1, -0.2, lower, 0])
    assert shape_of(moments[None], "y")["M_s_y"] == approx(M_s)
