"""A member takes its mode by degrees. Each of those ranges is tried inside, against a closed form."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy import sparse
from scipy.optimize import brentq

import stabwerk
from design.checks.steel.diagrams import PLACES, shape_of
from design.demand import Demand, Flexural, critical_of
from design.demand.roles import Roles
from fem.solvers import buckling
from fem.solvers.eigen import Stiffness
from fem.solvers.own_modes import Pencil, own_modes
from stabwerk.files import built
from tests.design.test_steadying import STEEL, origin, post, under_a_post
from tests.models import column, found, frame
from tests.pins.steel import MPA, E, G, entered, fork_spacing_for, member, reduction, section, slendernesses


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


@pytest.mark.parametrize(("drive", "share"), [(0.495, 0), (0.6, 0.4), (0.755, 1)])
def test_a_girder_takes_its_mode_from_a_drive_of_50_and_in_full_from_75_percent(drive, share):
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
    assert roles(subject).as_swaying_column[0, 0, 0] == approx(share, abs=0.01)


@pytest.mark.parametrize(
    ("later", "drive", "driven"),
    [(3.9, 1, 3.9), (4.5, 1, 9), (5.1, 1, math.inf), (2, 0.08, 2 / 0.6), (4.5, 0.06, 45), (2, 0.04, math.inf)],
)
def test_a_later_mode_fades_with_its_drive_and_beyond_four_times_the_own(later, drive, driven):
    """Two springs, of which the member steadies the first."""
    g, drives = np.diag([1, 1 / later]), np.array([[0.01, drive]])
    pencil = Pencil(
        Stiffness(np.eye(2)),
        g,
        np.zeros(2, int),
        lambda v: np.ones((1, 2)) @ v**2,
        lambda v: drives @ g @ v**2,
        2,
        None,
    )
    assert own_modes(pencil, np.array([True]), np.array([0.05])).driven == approx([driven])


@pytest.mark.parametrize(
    ("uncut", "joints", "mode", "factor"),
    [(750, 0, 100, 100), (751, 0, 100, 40), (750, 0, 200, 200), (750, 1496, 200, 200), (750, 1497, 200, 120)],
)
def test_the_search_goes_on_where_only_cuts_make_a_structure_large(uncut, joints, mode, factor):
    """A chain of 1,600 springs has the factors 1, 2, 3 and so on. The second member bends in that mode alone."""
    size, place = 1600, np.arange(1600)
    k = sparse.diags_array([np.full(size - 1, 1e-9), np.ones(size), np.full(size - 1, 1e-9)], offsets=[-1, 0, 1])
    g, owner = sparse.diags_array(1 / (place + 1.0), format="csr"), 1 * (place == mode - 1)
    groups, members = np.eye(2)[owner].T, np.where(place < (joints or 900) + 1, -1, 0)
    members[mode - 1] = 1
    measures = (lambda v: groups @ v**2), (lambda v: groups @ (g @ v**2))
    pencil = Pencil(Stiffness(k.tocsr()), g, owner, *measures, uncut, lambda: members)
    assert own_modes(pencil, np.array([True, True]), np.zeros(2), most=40).factor == approx([1, factor])


@pytest.mark.parametrize(
    ("factor", "bounded", "share"),
    [(50, True, 1), (75, True, 0.5), (100, True, 0), (99, False, 1)],
)
def test_a_bound_on_a_mode_fades_between_factors_of_fifty_and_a_hundred(factor, bounded, share):
    one = np.ones((2, 1))
    found = Flexural(factor * one, one, factor * one, one, one, bounded * one > 0, np.ones(1), 1).without_far_bounds()
    assert found.share == approx(share * one)
    assert factor / found.driven == approx(share * one)


@pytest.mark.parametrize(("bending", "drive"), [(0.002, 0.2**2), (0.005, 0.5**2), (0.02, 0.4 / 0.2)])
def test_a_member_that_hardly_bends_hardly_drives(bending, drive):
    """One spring, on which it does 0.4 of another member's work."""
    bent, work = np.array([[1], [bending]]), np.array([[1], [0.4]])
    pencil = Pencil(
        Stiffness(np.eye(1)), np.eye(1), np.zeros(1, int), lambda v: bent @ v**2, lambda v: work @ v**2, 1, None
    )
    assert own_modes(pencil, np.array([True, True]), np.full(2, 0.05)).drive[1] == approx(drive)


@pytest.mark.parametrize(("own", "share"), [(0, 0), (0.01, 0), (4, 0), (6.5, None)])
def test_the_system_is_checked_for_the_share_of_a_mode_that_no_member_takes(own, share):
    kl = brentq(lambda kl: math.tan(kl) / kl - 1 - own / 100, 1e-3, 1.5) if own else 0
    rigidity, share = E * section("HEB 200").I_y, drive_of_post(own) / 0.05 - 1 if share is None else share
    critical = rigidity / 4**2 * (kl**2 / own if own else 3 / 100) / 1.35
    check = stabwerk.check(post(own)).find("system-stability")
    assert check.utilisation == approx((1 - share) * 1.1 / critical, rel=0.015)


@pytest.mark.parametrize(("slender", "others", "share"), [(0.39, 0.004, 0.4), (0.39, 0.0102, 1), (0.41, 0.004, 1)])
@pytest.mark.parametrize("force", ["N", "M_z"])
def test_a_stocky_beam_gets_its_reduction_over_the_first_percent_of_other_forces(force, slender, others, share):
    s, f_y = section("HEA 200"), 235 * MPA
    length = fork_spacing_for(slender, s, s.W_pl_y * f_y)
    chi_z = reduction(slendernesses(s, f_y, length, length)[1], "c")
    forces = {force: others * f_y * (chi_z * s.A if force == "N" else s.W_pl_z)}
    subject = member("EC", "HEA 200", length, M_y=20, buckling=entered(length, length), **forces)
    expected = (1 - share * (1 - reduction(slender, "a"))) * s.W_pl_y * f_y
    assert found(subject, "flexural-buckling").values["M_b_Rd"] == approx(expected, rel=1e-5)


@pytest.mark.parametrize(("share", "beta_M"), [(0.979, 2.5), (0.99, 2.15), (0.9995, 1.8175), (1.001, 1.8)])
def test_din_caps_beta_m_over_the_last_two_percent_of_the_length_that_sways(share, beta_M):
    keys = {"top": {"type": "free", "shift": 500}, "buckling": entered(share * 3.8, 4)}
    subject = member("DIN", "RHS 200x100x8", 4, N=20, M_y=(-10, 10), **keys)
    assert found(subject, "flexural-buckling").values["beta_S_y"] == approx(beta_M)


@pytest.mark.parametrize(("m_z", "share"), [(1e-5, 0.001), (0.004, 0.4), (0.0102, 1)])
def test_timber_takes_the_rule_for_biaxial_bending_over_the_first_percent_of_its_strength(m_z, share):
    """(NA.60) against (6.23), on a member that is slender about y and tips."""
    moment = m_z * 0.4 * 0.1**2 / 6 * 0.6 / 1.3 * 24e3 * 1.5**0.2 / 1.35
    loads = [{"axial": 20}, {"line": 2}, {"moment": -moment, "about": "z", "at": 0}, {"moment": moment, "about": "z"}]
    subject = column(6, *loads, section="10/40 cm", material="C24", buckling={"l_ef_y": 25, "l_ef_z": 2, "l_ef_lt": 6})
    v = found(subject, "stability").values
    n, m_y = v["sigma_c_0_d"] / (v["k_c_y"] * v["f_c_0_d"]), v["sigma_m_y_d"] / v["f_m_y_d"]
    m_z = v["sigma_m_z_d"] / v["f_m_z_d"]
    uniaxial, biaxial = n + m_y + 0.7 * m_z, n + m_y / v["k_crit"] + m_z**2
    assert biaxial > 1.05 * uniaxial
    assert min(100 * m_z, 1) == approx(share, rel=1e-3)
    assert v["eta_5"] == approx(uniaxial + min(100 * m_z, 1) * (biaxial - uniaxial))
    assert v["eta_6"] == approx(v["sigma_c_0_d"] / (v["k_c_z"] * v["f_c_0_d"]) + (m_y / v["k_crit"]) ** 2 + m_z)


@pytest.mark.parametrize(
    ("m_z", "held"), [(0.004, {"lateral_restraint": "continuous"}), (0.3, {"buckling": {"l_ef_lt": 1}})]
)
def test_without_the_annex_a_member_that_cannot_tip_has_no_rule_for_biaxial_bending(m_z, held):
    """(6.23) and (6.24) are enough for it. In the second case (NA.61) would ask for more."""
    moment = m_z * 0.4 * 0.1**2 / 6 * 0.6 / 1.3 * 24e3 / 1.35
    loads = [{"axial": 20}, {"line": 4}, {"moment": -moment, "about": "z", "at": 0}, {"moment": moment, "about": "z"}]
    check = found(column(6, *loads, section="10/40 cm", code="EC", **held), "stability")
    v = check.values
    n_y, n_z = (v["sigma_c_0_d"] / (v[f"k_c_{a}"] * v["f_c_0_d"]) for a in "yz")
    m_y, m_z = (v[f"sigma_m_{a}_d"] / v[f"f_m_{a}_d"] for a in "yz")
    assert v["k_crit"] == 1
    assert m_z > 0
    assert check.utilisation == approx(max(n_y + m_y + 0.7 * m_z, n_z + 0.7 * m_y + m_z))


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


@pytest.mark.parametrize(
    ("plan", "section", "members"), [([], "HEB 200", 300), ([0], "SHS 160x8", 150), ([0], "HEB 200", 60)]
)
def test_how_many_members_count_as_few_in_the_search_for_modes(monkeypatch, plan, section, members):
    nodes = {name: [x, *plan, z] for name, (x, z) in {"A": (0, 0), "B": (0, 4), "C": (3, 4)}.items()}
    keys, seen = {"material": "S235", "code": "EC", "section": section}, []
    monkeypatch.setattr(buckling, "own_modes", lambda pencil, *rest: seen.append(pencil) or own_modes(pencil, *rest))
    stabwerk.check(frame(nodes, {"AB": {}, "BC": {}}, {"A": "fixed"}, {"node": "B", "Fz": -10}, **keys))
    assert seen[0].uncut * (2 if plan else 1) * members == 1500
