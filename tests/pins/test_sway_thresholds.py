"""Where second order draws its lines: each is tried from both sides."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import stabwerk
from design.calc import MECHANICS, Rule, Text
from design.codes import RULE_SETS
from design.demand import FORCES, STEADY_LOADS, Added
from design.rules import StructureCheck
from design.verification.second_order import equilibrium
from design.verification.second_order.equilibrium import Solver
from design.verification.second_order.imperfections import Imperfections, covered
from design.verification.second_order.shares import Shares
from design.verification.second_order.sole_modes import _Steel, of_modes
from fem.curves import Curves
from fem.solvers import Shapes, imperfections
from tests.frames import EC_SWAY, FEET, PORTAL, S235, braced_bay
from tests.models import actions, column, found, frame
from tests.pins.steel import MPA, section

SECOND = {"method": "second-order"}
SHEATHED = {"lateral_restraint": "continuous"}


@pytest.mark.parametrize(("alpha_cr", "bowed"), [(24, True), (26, False)])
def test_a_mode_above_25_needs_no_imperfection(alpha_cr, bowed):
    critical = math.pi**2 * 2.1e8 * section("CHS 168.3x8").I_y / 6**2
    subject = column(6, {"axial": critical / alpha_cr / 1.35}, section="CHS 168.3x8", **S235 | SECOND)
    values = found(subject, "cross-section").values
    assert (math.hypot(values["M_y_d"], values.get("M_z_d", 0)) > 1e-6) == bowed


def test_a_section_that_can_twist_takes_half_its_bow_about_z():
    """EN 1993-1-1, 5.3.4(3), with l / 200 of curve c."""
    N, k = 1.35 * 20, math.sqrt(1.35 * 20 / (2.1e8 * section("HEB 200").I_z))
    nodes, forks = {"A": [0, 0, 0], "B": [4, 0, 0]}, dict.fromkeys(("uy", "uz", "rx"), "fixed")
    supports = {"A": forks | {"ux": "fixed"}, "B": forks}
    subject = frame(
        nodes,
        {"AB": {}},
        supports,
        {"node": "B", "Fx": -20},
        {"member": "AB", "line": 0.01},
        section="HEB 200",
        **S235 | SECOND,
    )
    moment = 8 * N * (0.5 * 4 / 200) / 4**2 / k**2 * (1 / math.cos(2 * k) - 1)
    assert abs(found(subject, "cross-section").values["M_z_d"]) == approx(moment, rel=1e-3)


@pytest.mark.parametrize(("share", "columns"), [(0.48, 1), (0.52, 2)])
def test_a_column_counts_from_half_the_mean_load(share, columns):
    """EN 1993-1-1, 5.3.2(3)."""
    loads = {"node": "B", "Fz": -100 * share}, {"node": "C", "Fz": -100 * (2 - share)}
    said = stabwerk.check(frame(PORTAL, {"AB": {}, "BC": {}, "DC": {}}, FEET, *loads, section="HEB 200", **S235))
    sway = math.sqrt((1 + 1 / columns) / 2) / 200
    assert any(f"a sway of up to 1/{1 / sway:.0f}," in one for one in said.assumptions)


@pytest.mark.parametrize(("apart", "columns"), [(0.24, 1), (0.26, 2)])
def test_supports_within_25_cm_are_one_column(apart, columns):
    nodes, load = PORTAL | {"C": [apart, 4], "D": [apart, 0]}, {"node": ["B", "C"], "Fz": -100}
    said = stabwerk.check(frame(nodes, {"AB": {}, "BC": {}, "DC": {}}, FEET, load, section="HEB 200", **S235))
    assert any(f"a sway of up to 1/{200 / math.sqrt((1 + 1 / columns) / 2):.0f}," in one for one in said.assumptions)


@pytest.mark.parametrize(("added", "kept"), [(0.0143, False), (0.0157, True)])
def test_an_axial_force_that_changes_by_under_one_and_a_half_percent_stays(added, kept):
    """The bay is so stiff that only the sway adds to the wind: by φ V, and by lengthening the tie by φ h b / l²."""
    wind = 2 * 10 * EC_SWAY / (added - EC_SWAY * 24 / 52)
    subject = braced_bay(10, wind, actions=actions(w="permanent")).with_values({"members.AC.section": "HEB 300"})
    first = 1.35 * wind * math.hypot(6, 4) / 6
    assert found(subject, "cross-section", "AC").values["N_d"] == approx(first * (1 + added * kept), rel=2e-4)


@pytest.mark.parametrize("roll", [0, 90])
@pytest.mark.parametrize(("added", "kept"), [(0.0097, False), (0.0103, True)])
def test_a_moment_that_changes_the_stress_by_under_one_percent_stays(added, kept, roll):
    """A portal too stiff to deflect. Its girder is pulled as much as it is bent."""
    name = "RHS 400x400x20"
    s, pull, wind = section(name), 10, 0.5
    N, M = 1.35 * pull, 1.35 * wind * 4
    down = added * (M + N / s.A * s.I_y / (s.h / 2)) / (1.35 * EC_SWAY * 4)
    nodes = {node: [x, 0, z] for node, (x, z) in PORTAL.items()}
    supports = {node: {"type": "fixed", "ry": "free"} for node in "AD"} | {node: {"uy": "fixed"} for node in "BC"}
    loads = {"node": "B", "Fx": wind - pull, "Fz": -down}, {"node": "C", "Fx": wind + pull, "Fz": -down}
    subject = frame(nodes, {"AB": {}, "DC": {}, "BC": {"roll": roll}}, supports, *loads, section=name, **S235)
    moment = abs(found(subject, "cross-section", "BC").values["M_z_d" if roll else "M_y_d"])
    first = 1.35 * stabwerk.analyse(subject).extremes("M_z" if roll else "M_y").abs_max[0, 2]
    assert (moment > first + 0.5 * 1.35 * down * EC_SWAY * 4) == kept


def toggle(load, beside=0.0, upright=False):
    """Two bars of SHS 80x4 that rise by 3 %, and a column that has nothing to do with them."""
    nodes = {"A": [0, 0], "B": [3, 0.09], "C": [6, 0]}
    nodes = {name: point[:: -1 if upright else 1] for name, point in nodes.items()} | {"D": [8, 0], "E": [8, 2]}
    members = {"AB": {"hinges": ["end"]}, "BC": {}, "DE": {"section": "HEB 400"}}
    loads = {"node": "B", "Fx" if upright else "Fz": -load}, {"node": "E", "Fz": -beside}
    supports = {"A": "pinned", "C": "pinned", "D": "fixed"}
    return frame(nodes, members, supports, *loads, section="RHS 80x80x4", **S235 | SHEATHED)


EA_TOGGLE = 2.1e8 * section("RHS 80x80x4").A


@pytest.mark.parametrize("upright", [False, True])
def test_a_light_toggle_snaps_beside_a_heavy_column(upright):
    """Its rise, less the sway of one column, gives P = 2 EA (f / l)³ / (3 √3)."""
    limit = 2 * EA_TOGGLE * (0.03 - (2 / math.sqrt(6) if upright else 1) / 200) ** 3 / 3**1.5
    assert found(toggle(2.4, 2500, upright), "system-stability").utilisation == approx(1.35 * 2.4 / limit, rel=0.01)


@pytest.mark.parametrize(("grows", "followed"), [(0.0047, False), (0.0052, True)])
def test_a_compression_that_grows_by_half_a_percent_is_followed(grows, followed):
    """It grows by P / (2 EA (f / l)³). Then the imperfection flattens the toggle, which raises it by a fifth."""
    load = grows * 2 * EA_TOGGLE * 0.03**3
    force = -found(toggle(load / 1.35), "cross-section", "AB").values["N_d"]
    assert (force > 1.1 * load / 2 / 0.03) == followed


def context_of(subject, code="EC"):
    """What the checks of the persistent situation are given."""
    seen, rules = [], RULE_SETS[code]
    look = StructureCheck(lambda context: seen.append(context) or ())
    stabwerk.check(subject, code=replace(rules, checks=(*rules.checks, look)))
    return seen[0]


def shape(context, *deflections):
    """A mode with the critical factor 4, from each bar's polynomial in its share t. Only the last node moves."""
    pieces = context.demand.curves("N").pieces
    moved = np.zeros((1, len(context.structure.system.coordinates), 3))
    moved[0, -1, 0] = sum(deflections[-1])
    curves = (Curves(pieces, np.array([deflections], dtype=float)),)
    return Shapes(np.array([4.0]), moved, curves)


def post(**keys):
    keys = S235 | SHEATHED | {"section": "HEB 200"} | keys
    return frame({"A": [0, 0], "B": [0, 4]}, {"AB": {}}, {"A": "fixed"}, {"node": "B", "Fz": -200, "Fx": 2}, **keys)


def share_covered(a, force, lean):
    """Of the slope 1 + a (2 t - 1) along a post, by a sway of that angle."""
    slopes = (shape(context_of(post()), [0, 1 - a, a]).deflections[0].slope(),)
    return covered(slopes, Curves(slopes[0].pieces, np.array([[force]])), np.full((1, 1, 2), lean / 4))


@pytest.mark.parametrize(("correlation", "share"), [(0.845, 0), (0.86, 0.2), (0.89, 0.8), (0.905, 1)])
def test_the_sway_stands_in_for_a_mode_that_correlates_with_it_by_85_to_90_percent(correlation, share):
    """That slope has the mean 1, and the mean square 1 + a² / 3."""
    assert share_covered(math.sqrt(3 * (1 / correlation**2 - 1)), [-1.0], 2) == approx(share)


@pytest.mark.parametrize(("lean", "share"), [(0, 0), (0.69, 0), (0.72, 0.2), (-0.78, 0.8), (0.81, 1)])
def test_and_only_if_it_has_70_to_80_percent_of_its_size(lean, share):
    assert share_covered(0, [-1.0], lean) == approx(share)


def test_the_correlation_follows_the_axial_force_along_a_member():
    """Under N = 1 - t the same slope has the mean 1 - a / 3 and the mean square 1 - 2 a / 3 + a² / 3."""
    correlation = (1 - 0.8 / 3) / math.sqrt(1 - 1.6 / 3 + 0.64 / 3)
    assert share_covered(0.8, [-1.0, 1.0], 2) == approx((correlation - 0.85) / 0.05)


@pytest.mark.parametrize(("needed", "taken"), [(3.8, 3.8), (4.2, 4**2 / 4.2), (8, 2), (20, 1)])
def test_a_mode_that_hardly_bends_fades_to_the_sway(needed, taken):
    """EN 1993-1-1 (5.9) asks for the curvature e_0 N_cr / EI, which here takes so many times the sway."""
    context, s, N_cr = context_of(post()), section("HEB 200"), 4 * 270
    bow = 0.34 * (math.sqrt(s.A * 235 * MPA / N_cr) - 0.2) * s.W_pl_y / s.A
    a = bow * N_cr / (2.1e8 * s.I_y) * 4**2 / 2 / (needed * 4 / 20)
    axial = context.demand.curves("N").combined(np.array([[1.35]]))
    mode = shape(context, [0, 1 - a, a])
    ((slope,),) = of_modes(context, Imperfections(context), mode, axial, 1 / 20)
    assert slope.sampled(np.array([0.5])).item() == approx(taken / 20, rel=1e-3)


def two_posts(first, second, *loads):
    nodes = {"C": [2, 0], "D": [2, 4], "A": [0, 0], "B": [0, 4]}
    on_heads = ({"node": node, "Fz": -load} for node, load in zip("DB", loads, strict=True))
    context = context_of(frame(nodes, {"CD": first, "AB": second}, {"A": "fixed", "C": "fixed"}, *on_heads))
    return context, context.demand.curves("N").combined(np.array([[1.35]]))


@pytest.mark.parametrize(("work", "share"), [(0.009, 0), (0.02, 0.25), (0.04, 0.75), (0.051, 1)])
def test_timber_sizes_a_mode_as_it_does_1_to_5_percent_of_the_work(work, share):
    """Then the mode is as steep as a sine with timber's bow of l / 400, and no longer as the sway."""
    steel = {"material": "S235", "section": "HEB 200"}
    context, axial = two_posts({"section": "20/20 cm"}, steel, 10 * work, 10 * (1 - work))
    ((slope,),) = of_modes(context, Imperfections(context), shape(context, [0, 1], [0, 1]), axial, 1 / 200)
    assert slope.sampled(np.array([0.5])).max() == approx(share * math.pi / 400 + (1 - share) / 200)


def curvature_by_5_9(name, load):
    """Of an I-section on curve b, in a mode with the factor 4: e_0 N_cr / EI, and χ."""
    s, N_cr = section(name), 4 * 1.35 * load
    slenderness = math.sqrt(s.A * 235 * MPA / N_cr)
    phi = (1 + 0.34 * (slenderness - 0.2) + slenderness**2) / 2
    bow = 0.34 * (slenderness - 0.2) * s.W_pl_y / s.A
    return bow * N_cr / (2.1e8 * s.I_y), 1 / (phi + math.sqrt(phi**2 - slenderness**2))


@pytest.mark.parametrize(("use", "share"), [(0.625, 0.25), (0.75, 0.5), (0.95, 0.9), (1.0, 1.0)])
def test_a_steel_section_sizes_a_mode_from_half_of_the_greatest_use(use, share):
    """The use is N M. The light post is bent ever more, and would ask for far less."""
    steel = {"material": "S235", "section": "HEB 200"}
    context, axial = two_posts(steel, steel, 200, 2)
    mode = shape(context, [0, 0, 0.01 * use], [0, 0, 1])
    size = _Steel(context, imperfections.like(mode.deflections, 0), axial, 4).size(np.ones(2), limit=np.inf)
    assert size * 0.01 * use * 2 / 4**2 == approx(share * use * curvature_by_5_9("HEB 200", 200)[0], rel=1e-3)


@pytest.mark.parametrize(("bent", "limit"), [(1, 0.3), (4, 0.3), (40, 0.3), (40, 0.6), (40, 2)])
def test_a_mode_passes_the_sway_only_while_the_column_yields_first(bent, limit):
    """At the column's buckling load, the mode's moment takes 1 − χ of its section. An idle post has all of its own."""
    steel = {"material": "S235", "section": "HEB 200"}
    context, axial = two_posts(steel, steel, 200, 0)
    curvature, chi = curvature_by_5_9("HEB 200", 200)
    mode = shape(context, [0, 0, curvature * 4**2 / 2], [0, 0, bent * curvature * 4**2 / 2])
    size = _Steel(context, imperfections.like(mode.deflections, 0), axial, 4).size(np.ones(2), limit)
    assert size == approx(min(max(1 / (1 - chi) / bent, limit), 1), rel=1e-3)


@pytest.mark.parametrize(("share", "kept"), [(0.995, 0), (1.005, 0.02), (1.125, 0.5), (1.26, 1)])
def test_a_column_s_length_covers_the_moments_that_it_amplifies(share, kept):
    """Those are M / (α_cr - 1), a tenth more for the diagram's shape, and 3 % of the member's stress. From a quarter
    more than that, it gets all."""
    context, s = context_of(post()), section("HEB 200")
    first, alpha_cr = 1.35 * 2 * 4, math.pi**2 * 2.1e8 * s.I_y / 8**2 / 270
    limit = 1.1 * first / (alpha_cr - 1) + 0.03 * (first + 270 / s.A * s.I_y / 0.1)
    pieces = context.demand.curves("N").pieces
    added = {name: Curves(pieces, np.full((1, 1, 1), share * limit * (name == "M_y"))) for name in FORCES}
    on_sections, _ = Shares(context, Added(np.array([0]), np.array([STEADY_LOADS]), [()])).forces(added)
    assert on_sections["M_y"].coefficients.max() == approx(kept * share * limit, rel=0.01)


@pytest.mark.parametrize(("entered", "straight"), [(3.9, True), (4, False)])
def test_an_entered_length_below_the_member_s_own_keeps_it_straight(entered, straight):
    """The columns are past their own Euler load, which only a hold that the model lacks can explain."""
    own = {"section": "CHS 114.3x6.3", "buckling": {"l_ef_y": entered}}
    subject = braced_bay(330, 5).with_values({f"members.{bar}.{key}": own[key] for bar in ("AB", "DC") for key in own})
    notes = [note for check in stabwerk.check(subject).checks for note in check.notes]
    assert any("no equilibrium" in note for note in notes) != straight


@pytest.mark.parametrize(("share", "watched"), [(0.048, False), (0.052, True)])
@pytest.mark.parametrize(("rise", "scale"), [(0, 1), (0.1, 1 / 500)])
def test_which_bars_are_watched_for_a_growing_compression(share, watched, rise, scale):
    """A level bar from 5 % of the greatest compression, and one that lies aslant from a ten-thousandth."""
    nodes = {"A": [0, 0], "B": [0, 4], "C": [3, 4 + rise]}
    context = context_of(frame(nodes, {"AB": {}, "BC": {}}, {"A": "fixed"}, {"node": "B", "Fz": -1}))
    solver = Solver(context, context.demand.sideways.in_plane(), Imperfections(context), np.ones(2))
    first = np.array([-1, -share * scale])
    assert solver._is_shallow(first, first * [0, 0.01]) == watched


@pytest.mark.parametrize("end", [[5, 0, 4], [4, 3, 4]])
def test_turning_a_structure_in_plan_leaves_its_level_bars_level(end):
    nodes = {"A": [0, 0, 0], "B": [0, 0, 4], "C": end}
    context = context_of(frame(nodes, {"AB": {}, "BC": {}}, {"A": "fixed"}, {"node": "B", "Fz": -1}))
    solver = Solver(context, context.demand.sideways.in_plane(), Imperfections(context), np.ones(2))
    first = np.array([-1, -0.01])
    assert not solver._is_shallow(first, first * [0, 0.01])


def test_a_structure_at_its_very_limit_fails():
    """Rounding may put the critical factor just above 1 where no equilibrium was found."""
    context = context_of(post())
    loading, rule = (
        context.demand.loading(context.demand.fully_loaded(), 0),
        Rule(Text("Limit", "Grenze"), "", MECHANICS),
    )
    assert equilibrium._failure(context, "alpha", 1.0001, rule, loading).utilisation == approx(1 / 0.99)


def test_the_second_order_method_follows_a_toggle_too():
    """It flattens from the slope s to that where EA (s² - now²) now = P, with s less the sway."""
    slope, load = 0.03 - 1 / 200, 1.0
    now = brentq(lambda now: EA_TOGGLE * (slope**2 - now**2) * now - load, slope / 3**0.5, slope)
    force = found(toggle(load / 1.35, 100).with_values(SECOND), "cross-section", "AB").values["N_d"]
    assert -force == approx(load / 2 / now, rel=0.01)


@pytest.mark.parametrize(("share", "looked_at"), [(0.32, False), (0.35, True)])
def test_a_plate_is_looked_at_from_a_third_of_the_load_that_twists_it(share, looked_at):
    """N_T = G I_t A / I_p, with I_t = h b³ (1 - 0.63 b / h) / 3 for a thin rectangle."""
    b, h = 0.01, 0.6
    N_T = 690e3 * (h * b**3 * (1 - 0.63 * b / h) / 3) * 12 / (b**2 + h**2)
    result = stabwerk.check(column(0.1, {"axial": share * N_T / 1.35}, section="1/60 cm"))
    assert any(one.id == "system-stability" for one in result.checks) is looked_at
