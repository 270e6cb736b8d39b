"""Members whose own modes lie behind hundreds of others, in structures that are cut until they are too large to solve
in full."""

import itertools

import numpy as np
from pytest import approx
from scipy import linalg

import stabwerk
from fem.solvers.condensed import with_late_modes
from fem.solvers.eigen import Modes
from tests.pins.steel import section
from tests.structures import shapes, trial


def colonnade(count, material, column, girder):
    """In space. Its first two girders carry next to nothing."""
    s = shapes.Shape(np.random.default_rng(0))
    s.material, tops = material, []
    for x in 6 * np.arange(count) + 0.01 * np.arange(count) ** 2:
        tops.append(s.node(x, 3))
        s.member(s.node(x, 0, "fixed"), tops[-1], column)
    for index, (start, end) in enumerate(itertools.pairwise(tops)):
        s.member(start, end, girder, line=4 if index > 1 else 0.2)
    s.nodes = {name: [x, 0, z] for name, (x, z) in s.nodes.items()}
    return s.tables("colonnade")


def girder(bays):
    """A truss on a support at every eighth node, with chords that run through. Its diagonals are 2.5 m long."""
    s = shapes.Shape(np.random.default_rng(0))
    s.material = "S235"
    lower = [s.node(3 * i, 0, None if i % 8 else "roller" if i else "pinned") for i in range(bays + 1)]
    upper = [s.node(3 * i + 1.5, 2) for i in range(bays)]
    for start, end in (*itertools.pairwise(lower), *itertools.pairwise(upper)):
        s.member(start, end, "SHS 100x5")
    for index, top in enumerate(upper):
        s.member(lower[index], top, "SHS 80x4", hinges=shapes.PIN)
        s.member(top, lower[index + 1], "SHS 80x4", hinges=shapes.PIN)
        s.load(top, 20 + index / 100)
    return s.tables("girder")


def test_a_light_girder_keeps_its_critical_moment_when_all_members_are_cut():
    tables = colonnade(25, "GL24h", "20/20 cm", "8/40 cm")
    assert trial.by_member(shapes.in_thirds(tables)) == approx(trial.by_member(tables), rel=0.02, abs=0.004)


def test_cut_diagonals_do_not_crowd_the_chords_out_of_the_search():
    tables = girder(176) | {"lateral_restraint": "continuous"}
    cut = shapes.in_thirds(tables, [name for name, member in tables["members"].items() if "hinges" in member])
    assert trial.by_member(cut) == approx(trial.by_member(tables), rel=0.002, abs=1e-4)


def test_a_diagonal_that_the_search_does_not_reach_has_the_length_between_its_hinges():
    """Its weight ties it to the rest, since its force varies."""
    tables = girder(96) | {"lateral_restraint": "continuous", "self_weight": True}
    check = stabwerk.check(stabwerk.Model(tables)).find("flexural-buckling", "m197")
    assert check.values["l_ef_y"] == approx(2.5)
    assert any("none of the low modes" in note for note in check.notes)


def test_a_condensed_member_keeps_a_mode_in_each_plane(monkeypatch):
    """A string on 40 springs in each of two planes. However weak the first is, the second keeps its lowest factor."""
    monkeypatch.setattr("fem.solvers.condensed.DENSE_LIMIT", 80)
    chain, lowest = 2 * np.eye(40) - np.eye(40, k=1) - np.eye(40, k=-1), 2 - 2 * np.cos(np.pi / 41)
    k, group = linalg.block_diag(chain / 1e4, chain, 1e9 * np.eye(78)), np.repeat([0, 1, -1], [40, 40, 78])
    nothing = Modes(np.empty(0), np.empty((158, 0)), False)
    found = with_late_modes(nothing, k, np.diag(1.0 * (group >= 0)), np.minimum(group, 0), group)
    assert found.factors == approx([lowest / 1e4, lowest])


def on_a_plinth(count, plinth, load):
    """A row of slender columns, the first of which stands on a stocky piece of 0.5 m."""
    s = shapes.Shape(np.random.default_rng(0))
    s.material, tops = "S235", []
    for index in range(count):
        foot = s.node(4 * index, 0, "fixed")
        if not index:
            s.member(foot, foot := s.node(0, 0.5), plinth)
        tops.append(s.node(4 * index, 4 + 0.01 * index))
        s.member(foot, tops[-1], "SHS 60x4")
        s.load(tops[-1], load)
    for start, end in itertools.pairwise(tops):
        s.member(start, end, "SHS 100x5")
    return s.tables("plinth") | {"lateral_restraint": "continuous"}


def test_a_mode_that_no_mesh_resolves_shortens_nobody():
    tables = on_a_plinth(30, "SHS 200x10", 20)
    assert trial.by_member(shapes.in_thirds(tables)) == approx(trial.by_member(tables), rel=0.001)


def test_it_counts_as_a_mode_at_a_critical_factor_of_25():
    """The column's foot is weaker, but so short that it bends in no low mode."""
    tables = on_a_plinth(2, "SHS 80x4", 20)
    tables["members"]["m1"]["section"], tables["nodes"]["n1"] = "SHS 300x10", [0, 0.02]
    tables["supports"]["n0"] = "pinned"
    check = stabwerk.check(stabwerk.Model(tables)).find("flexural-buckling", "m0")
    rigidity = 210e6 * section("RHS 80x80x4").I_y
    assert check.values["l_ef_y"] == approx(np.pi * np.sqrt(rigidity / (25 * -check.values["N_d"])), rel=0.03)
