"""Random structures, loaded until they just pass."""

import functools

import numpy as np
import pytest
from pytest import approx

import stabwerk
from tests.structures import as_built, oracle, shapes, trial

CASES = [(shapes.plane, seed) for seed in range(14)] + [(shapes.in_space, seed) for seed in range(7)]
EVERY = pytest.mark.parametrize(("make", "seed"), CASES, ids=[f"{make.__name__}-{seed}" for make, seed in CASES])


@functools.cache
def loaded(make, seed):
    return trial.just_passing(make(seed))


@EVERY
def test_what_passes_holds_in_a_second_solver(make, seed):
    assert oracle.utilisation(loaded(make, seed)) <= 1.15


@pytest.mark.parametrize(
    ("make", "seed"),
    [(shapes.mixed, seed) for seed in (*range(7), 101)] + [(shapes.grillage, seed) for seed in (1, 4, 80)],
)
def test_so_do_frames_of_both_materials_with_creep_and_grillages(make, seed):
    assert oracle.utilisation(loaded(make, seed)) <= 1.15


SECOND_ORDER = {"method": "second-order"}


@pytest.mark.parametrize(("make", "seed"), CASES[:7] + CASES[14:15] + CASES[20:])
def test_so_does_the_greatest_load_that_the_second_order_method_passes(make, seed):
    assert oracle.utilisation(trial.at_its_limit(loaded(make, seed) | SECOND_ORDER)) <= 1.15


def test_near_the_critical_load_the_buckling_curve_itself_passes_the_bound():
    """A tube cantilever under χ A f_y of curve a. The sway of 1/200 is more than the bow behind that curve."""
    area, radius = np.pi * 0.108 * 0.0063, np.hypot(0.1143, 0.1017) / 4
    slenderness = 2 * 4 / radius / (np.pi * np.sqrt(210000 / 235))
    phi = (1 + 0.21 * (slenderness - 0.2) + slenderness**2) / 2
    resistance = area * 235e3 / (phi + np.sqrt(phi**2 - slenderness**2))
    tables = {"kind": "frame", "title": "", "code": "EC", "material": "S235", "supports": {"a": {"type": "fixed"}}} | {
        "actions": {"q": {"category": "imposed-A"}},
        "nodes": {"a": [0, 0, 0], "b": [0, 0, 4]},
        "members": {"ab": {"nodes": ["a", "b"], "section": "CHS 114.3x6.3"}},
        "loads": [{"action": "q", "node": "b", "Fz": -resistance / oracle.GAMMA_Q}],
    }
    assert trial.by_member(tables)["ab"] == approx(1, rel=0.002)
    assert oracle.utilisation(tables) > 1.15
    assert oracle.utilisation(shapes.scaled(tables, 0.98)) < 1


@EVERY
@pytest.mark.parametrize("method", trial.METHODS)
def test_the_same_structure_gives_the_same_answer(make, seed, method):
    tables = shapes.scaled(loaded(make, seed), 0.9) | {"method": method}
    first = trial.by_member(tables)
    for change in shapes.CHANGES:
        changed = trial.by_member(change(tables, np.random.default_rng(seed)))
        assert changed == approx(first, rel=0.02, abs=0.004), change.__name__


@pytest.mark.parametrize(("make", "seed"), CASES[:7] + CASES[14:17])
def test_it_does_so_under_patterns_too(make, seed):
    tables = shapes.patterned(shapes.scaled(loaded(make, seed), 0.5))
    first = trial.by_member(tables)
    for change in (shapes.cut, shapes.reversed_members, shapes.mirrored):
        changed = trial.by_member(change(tables, np.random.default_rng(seed)))
        assert changed == approx(first, rel=0.02, abs=0.004), change.__name__


@pytest.mark.parametrize("seed", range(7))
def test_the_second_solver_finds_the_same_critical_loads_in_space(seed):
    tables = loaded(shapes.in_space, seed)
    ours = stabwerk.buckle(stabwerk.Model(tables), modes=2).cases["q"].alpha_cr_all
    share = oracle.GAMMA_Q * (1 if tables["material"] == "S235" else 1.3)
    assert ours[0] / share == approx(oracle.Structure(tables).modes(2)[0][0], rel=0.01)


@pytest.mark.parametrize("method", ["equivalent-member", "second-order"])
@pytest.mark.parametrize("seed", [*range(14), 22, 26, 30, 64, 112, 128, 134])
def test_a_sheathed_plane_frame_agrees_with_its_twin_in_space(seed, method):
    plane = shapes.scaled(loaded(shapes.plane, seed), 0.9) | {"lateral_restraint": "continuous", "method": method}
    assert trial.by_member(shapes.twin(plane)) == approx(trial.by_member(plane), rel=0.02, abs=0.004)


@pytest.mark.parametrize("method", trial.METHODS)
@pytest.mark.parametrize("seed", [3, 10, 17, 5, 12, 19, 6, 13, 20, 31, 54, 82, 152])
def test_a_free_plane_frame_agrees_with_its_twin_in_space(seed, method):
    plane = trial.unrestrained(seed) | {"method": method}
    in_space, first = trial.by_member(shapes.twin(plane)), trial.by_member(plane)
    assert max(in_space.values()) == approx(max(first.values()), rel=0.02)
    # Pin-ended members between forks need no check of the system.
    assert {name: in_space[name] for name in first} == approx(first, rel=0.02, abs=0.004)


def test_the_sway_of_a_flat_arch_does_not_stand_in_for_its_mode():
    """Its chords hardly rise, so the sway alone would give a third less."""
    plane = trial.unrestrained(54)
    check = stabwerk.check(stabwerk.Model(shapes.twin(plane))).find("cross-section", "m1")
    assert check.utilisation == approx(oracle.by_member(plane, oracle.Member.normal_stress)["m1"], rel=0.1)


AS_BUILT = [(as_built.shaped, seed) for seed in (0, 1, 5, 6, 7, 8, 12, 13, 19, 20)]
AS_BUILT += [(as_built.detailed, seed) for seed in range(7)]


@pytest.mark.parametrize(("make", "seed"), AS_BUILT + [(as_built.crossed, seed) for seed in range(4)])
def test_members_as_built_that_pass_hold_in_a_second_solver(make, seed):
    assert 0.1 < trial.second_opinion(loaded(make, seed)) <= 1.15


@pytest.mark.parametrize(("make", "seed"), AS_BUILT)
def test_members_as_built_buckle_like_their_twins_of_prisms(make, seed):
    tables = loaded(make, seed)
    ours, theirs = (stabwerk.buckle(stabwerk.Model(one), modes=1) for one in (tables, *as_built.twins(tables)))
    assert ours.cases["q"].alpha_cr == approx(theirs.cases["q"].alpha_cr, rel=0.02)


@pytest.mark.parametrize("restraint", ["continuous", "supports"])
@pytest.mark.parametrize("seed", [0, 1, 6, 7, 8, 13])
def test_a_taper_is_one_member_however_it_is_cut(seed, restraint):
    tables = shapes.scaled(loaded(as_built.shaped, seed), 0.9 if restraint == "continuous" else 0.3)
    edges = {"cut_edge": "both"} if tables["material"] == "GL24h" else {}
    for name, member in (members := dict(tables["members"])).items():
        members[name] = member | {"lateral_restraint": restraint} | (edges if "hinges" not in member else {})
    tables |= {"members": members}
    cut = as_built.with_cut_tapers(tables, np.random.default_rng(seed))
    assert len(cut["members"]) > len(members)
    assert trial.by_member(cut) == approx(trial.by_member(tables), rel=0.02, abs=0.004)


MISSED_PATTERNS = [
    # The worst pattern for the column's forces only governs once the loads on the other columns are on.
    (16, "m1", "n3 n4 n5 m3 n7 n8 m9"),
    # A chord of an arch is checked for a moment in the other half.
    (159, "m4", "m0 m1 m2 m3 m4"),
]


@pytest.mark.parametrize(("seed", "member", "worst"), MISSED_PATTERNS)
def test_the_search_finds_the_pattern_that_trying_all_found(seed, member, worst):
    tables = shapes.scaled(loaded(shapes.plane, seed), 0.87)
    alone = tables | {"loads": [one for one in tables["loads"] if one.get("node", one.get("member")) in worst.split()]}
    assert trial.by_member(shapes.patterned(tables))[member] == approx(trial.by_member(alone)[member], rel=0.02)


def test_the_search_finds_a_load_that_hardly_acts_on_a_column_but_lengthens_it():
    """Trying all patterns gives this one."""
    tables = shapes.patterned(shapes.scaled(loaded(shapes.plane, 149), 0.87))
    assert stabwerk.check(stabwerk.Model(tables)).find("stability", "m6").pattern == "q on n2, m2, n4, n5, n6, n7"


@pytest.mark.parametrize(
    ("fades", "said"),
    [
        ((1e8, 1e9), "more than the compression of first order"),
        ((0, 1e5), "hardly drives"),
        (None, "none of the low modes"),
    ],
)
def test_a_purlin_whose_mode_is_out_of_reach_keeps_the_length_between_its_hinges(monkeypatch, fades, said):
    """As if these two arches were too large to solve in full. Only second order presses their purlin."""
    monkeypatch.setattr("fem.solvers.own_modes.DENSE_LIMIT", 0)
    monkeypatch.setattr("fem.solvers.buckling.DENSE_LIMIT", np.inf)
    monkeypatch.setattr("fem.solvers.portion.DENSE_LIMIT", np.inf)
    if fades:
        monkeypatch.setattr("design.demand.roles.Roles._hinged", False)
        monkeypatch.setattr("design.demand.critical._BOUND_FADES", fades)
    tables = shapes.cut(shapes.scaled(loaded(shapes.in_space, 530), 0.87), np.random.default_rng(530))
    check = stabwerk.check(stabwerk.Model(tables)).find("stability", "m16")
    assert (check.values["l_ef_y"], check.values["l_ef_z"]) == approx((4.97, 4.97))
    assert said in " ".join(check.notes)


@pytest.mark.parametrize(("make", "seed"), [(shapes.plane, 2112), (shapes.in_space, 2192), (shapes.plane, 2208)])
def test_a_cut_leaves_a_member_that_tilts_or_whose_mode_counts_in_part(make, seed):
    assert not any(change == "cut" for change, _ in trial.moved(loaded(make, seed), seed))


TEN_NEWTONS = [
    (shapes.plane, 2022, "n2", "Fx"),  # an arm that its column's twisting carries along
    (shapes.plane, 2120, "n2", "Fx"),  # a stocky arm gains a compression
    (shapes.in_space, 2038, "n2b", "Fx"),  # a post gains a moment of first order
    (shapes.in_space, 2256, "n8", "Fx"),  # a girder whose mode counts in part
    (shapes.in_space, 2296, "n1", "Fy"),  # a timber column gains a moment about z
    (shapes.in_space, 3095, "n0", "Fz"),  # the post that steadies gains a compression
]


@pytest.mark.parametrize(("make", "seed", "node", "direction"), TEN_NEWTONS)
def test_a_force_that_only_just_begins_to_act_changes_next_to_nothing(make, seed, node, direction):
    tables = shapes.scaled(loaded(make, seed), 0.9)
    nudged = tables | {"loads": [*tables["loads"], {"action": "q", "node": node, direction: -0.01}]}
    assert trial.by_member(nudged) == approx(trial.by_member(tables), rel=0.02, abs=0.004)


@pytest.mark.parametrize(("seed", "keys"), [(3463, {"code": "DIN"}), (3792, {"method": "second-order"})])
def test_a_cut_leaves_the_imperfection_of_an_arch_whose_force_varies(seed, keys):
    assert not any(change == "cut" for change, _ in trial.moved(trial.loaded(shapes.in_space(seed) | keys), seed))


def test_on_a_light_frame_ten_newtons_are_a_real_load():
    """Only the sway of 1/200 bends this post, with 0.1 kN. So no right answer stays within 2 %."""
    tables = shapes.scaled(loaded(shapes.plane, 3095), 0.9)
    nudged = tables | {"loads": [*tables["loads"], {"action": "q", "node": "n0", "Fx": -0.01}]}
    real = oracle.by_member(nudged)["m0"] / oracle.by_member(tables)["m0"]
    assert real > 1.05
    assert trial.by_member(nudged)["m0"] / trial.by_member(tables)["m0"] == approx(real, rel=0.005)


@pytest.mark.parametrize(("push", "checked"), [(1e-6, False), (1, True)])
def test_a_compression_that_is_mere_rounding_adds_no_check_of_the_system(push, checked):
    """A strut that is held on one edge needs one. A cut can leave a girder a trace of a force, of either sign."""
    s = shapes.Shape(np.random.default_rng(0))
    s.material = "GL24h"
    left, right = s.node(0, 4, {"ux": "fixed"}), s.node(6, 4)
    for top in left, right:
        s.member(s.node(s.nodes[top][0], 0, "pinned"), top, "20/20 cm", hinges=shapes.PIN)
    s.member(left, right, "12/32 cm", 2, hinges=shapes.PIN, lateral_restraint={"spacing": "continuous", "edge": "top"})
    s.load(right, side=-push)
    assert ("system" in trial.by_member(s.tables(""))) == checked
