"""Work that is shared between members, kept or put off gives what it gives when it is done at once and by itself."""

import gc
import math
import pickle
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx
from scipy import sparse

import stabwerk
from benchmarks.frames import timber_frame
from design.actions import combinations
from design.calc import Sheet, shared
from design.demand import demand, loading, moments, roles, search
from design.demand.least_tipping import least_tipping_factors
from fem.solvers.banded import repeated_solver
from stabwerk.files import built
from stabwerk.output.terminal import printing
from stabwerk.output.terminal.checks import print_checks
from stabwerk.studies import verdicts
from tests.design.test_screening import frame
from tests.models import actions, beam
from tests.pins.timbers import timber

MODELS = {
    "swaying": lambda: timber_frame(4, 4, braced=False),
    "patterned": lambda: frame(1, bays=2, storeys=2),
    "beam": lambda: stabwerk.example("three-span-beam").with_values({"spans": [3, 4.5, 2]}),
}


def figures(model):
    """By check, in order, with its combination."""
    return {
        (index, one.id, one.member, one.combination, name): value
        for index, one in enumerate(stabwerk.check(model).checks)
        for name, value in (*one.values.items(), ("x", one.x), ("utilisation", one.utilisation))
        if value is not None
    }


@pytest.mark.parametrize("name", MODELS)
@pytest.mark.parametrize(
    ("owner", "switch", "off"),
    [
        (search, "_WAITING", 0),
        (roles, "_KEPT_MODES", 0),
        (demand, "_FEW_STATES", 0),
        (moments.Moments, "is_bounded", lambda *_: False),
    ],
)
def test_a_saving_changes_nothing(name, owner, switch, off, monkeypatch):
    saving = figures(MODELS[name]())
    monkeypatch.setattr(owner, switch, off)
    assert saving == approx(figures(MODELS[name]()), rel=1e-5, abs=1e-9)


def under_end_moments(span, section="10/20 cm"):
    loads = {"moment": 1, "at": 0}, {"moment": -1, "at": span}
    return beam([span], *loads, section=section, load_height="centre")


@pytest.fixture
def solved(monkeypatch):
    calls, exact = [], moments.Moments.exact
    monkeypatch.setattr(moments.Moments, "exact", lambda *given: calls.append(given) or exact(*given))
    return calls


def test_a_critical_moment_that_no_verdict_feels_is_solved_when_it_is_read(solved):
    check = stabwerk.check(under_end_moments(2)).find("stability")
    assert check.utilisation == approx(1.35 / (0.1 * 0.2**2 / 6) / (0.6 * 24e3 / 1.3))
    assert not solved
    at = check.values
    assert at["M_cr"] == approx(math.pi / 2 * math.sqrt(at["E_0_05"] * at["I_z"] * at["G_05"] * at["I_t"]), rel=1e-4)
    assert (at["k_crit"], len(solved)) == (1, 1)


def test_the_summary_in_a_terminal_does_not_read_it(solved, capsys):
    print_checks(stabwerk.check(under_end_moments(2))._calculation, False, "en")
    assert "stability" in capsys.readouterr().out
    assert not solved


def test_one_that_a_verdict_feels_is_solved_at_once(solved):
    stabwerk.check(under_end_moments(6, "6/24 cm"))
    assert solved


def test_a_check_is_pickled_with_its_values_and_without_its_structure():
    check = stabwerk.check(under_end_moments(2)).find("stability")
    packed = pickle.dumps(check)
    assert len(packed) < 5000
    assert pickle.loads(packed) == check


def test_a_whole_result_is_pickled_before_its_records_are_read():
    result = stabwerk.check(under_end_moments(2))
    assert pickle.loads(pickle.dumps(result)).steps(result.checks[-1]) == result.steps(result.checks[-1])
    for name in ("three-span-beam", "column-with-bending"):
        result = stabwerk.check(stabwerk.example(name))
        assert pickle.loads(pickle.dumps(result)).checks == result.checks


def test_members_that_share_a_sheet_keep_their_own_spans():
    """Each is one simple span, with 5 q l⁴ / (384 E I) against l / 300."""
    nodes = {f"{end}{i}": [x, 2 * i] for i, span in enumerate((3, 5)) for end, x in (("a", 0), ("b", span))}
    keys = dict(beam([1], {"line": 1}, actions=actions()).data) | {"kind": "frame", "nodes": nodes}
    del keys["spans"]
    keys |= {"members": {f"m{i}": {"nodes": [f"a{i}", f"b{i}"]} for i in (0, 1)}}
    keys |= {"supports": dict.fromkeys(nodes, "pinned"), "loads": [{"action": "g", "member": ["m0", "m1"], "line": 1}]}
    result = stabwerk.check(stabwerk.Model(keys))
    for member, span in (("m0", 3), ("m1", 5)):
        sag = 5 * span**4 / (384 * 11e6 * 0.1 * 0.2**3 / 12)
        assert result.find("deflection-inst", member).utilisation == approx(sag / (span / 300))


@pytest.mark.parametrize("density", [0, 0.004, 0.2])
def test_the_repeated_solver_solves_narrow_wide_and_diagonal_matrices(density):
    rng = np.random.default_rng(1)
    root = rng.normal(size=(200, 200)) * (rng.random((200, 200)) < density)
    matrix, load = root @ root.T + np.diag(rng.uniform(1, 2, 200)), rng.normal(size=200)
    assert repeated_solver(sparse.csr_array(matrix))(load) == approx(np.linalg.solve(matrix, load))


def test_a_check_leaves_the_garbage_collector_as_it_was():
    before = gc.get_threshold()
    gc.set_threshold(701, 11, 12)
    try:
        stabwerk.check(under_end_moments(2))
        assert gc.get_threshold() == (701, 11, 12)
    finally:
        gc.set_threshold(*before)


@pytest.mark.parametrize("before", ["pass", "gc.freeze()", "gc.disable()"])
def test_an_import_does_so_too(before):
    state = "print(gc.isenabled(), any(one is mine for one in gc.get_objects()))"
    program = f"import gc, stabwerk; mine = []; {before}; {state}; stabwerk.check; {state}"
    first, second = subprocess.check_output([sys.executable, "-c", program], text=True).splitlines()
    assert first == second


@pytest.mark.parametrize("name", ["three-span-beam", "t-beam-in-fire"])
def test_a_sweep_for_the_table_alone_gives_the_same_table(name):
    model, vary = stabwerk.example(name), {"spans.0": [2, 5, -1]}
    short, full = (stabwerk.sweep(model, vary, run=run, workers=1) for run in (verdicts, "check"))
    assert (short.to_rows(), short.warnings) == (full.to_rows(), full.warnings)


@pytest.mark.parametrize("name", MODELS)
def test_a_check_does_not_depend_on_those_before_it(name):
    model = MODELS[name]()
    for keys in ({"service_class": 3}, {"material": "GL32h"}, {"code": "DIN"}, {"section": "14/30 cm"}):
        stabwerk.check(model.with_values(keys))
    after_others = stabwerk.check(model).to_dict(steps=True)
    for kept in (shared, combinations._combined, loading._loading):
        kept.cache_clear()
    assert after_others == stabwerk.check(model).to_dict(steps=True)


def test_a_sheet_forgets_what_it_knew_when_it_changes():
    sheet = Sheet()
    sheet.given("a", 2)
    sheet.expect("x")
    sheet.let("b", "3 * a")
    sheet.verify("eta", "x / b if x > 0 else 0")
    assert [sheet.record({"x": x}).values["eta"] for x in (3, -1, 6)] == [0.5, 0, 1]
    assert [step.formula for step in sheet.record({"x": -1}).steps] == [None, None]
    assert (sheet.value("b", {"a": 5}), sheet.value("b")) == (15, 6)
    sheet.given("a", 4)
    sheet.show("a")
    assert sheet.record({"x": 3}).values["eta"] == 0.25
    assert "a" in sheet.record({"x": -1}).values


@pytest.mark.parametrize(("x", "expected"), [([1, 2], [1, 2]), ([-1, -2], [0, 0]), ([-1, 2], [0, 2])])
def test_a_branch_keeps_the_shape_of_its_inputs_even_if_all_take_it(x, expected):
    sheet = Sheet()
    sheet.expect("x")
    sheet.verify("eta", "x if x > 0 else 0")
    assert sheet.utilisation({"x": np.array(x)}).tolist() == expected


def test_the_length_of_lvl_is_not_taken_from_an_earlier_model():
    """k_l = (3 m / l)^(s / 2), with s = 0.15 where none is given."""
    for span in (4, 9):
        check = stabwerk.check(beam([span], {"axial": -10}, material=timber("lvl"))).find("cross-section")
        assert check.values["k_h_t"] == approx((3 / span) ** 0.075)


@pytest.mark.parametrize("seed", range(12))
def test_the_quick_bound_lies_below_the_factor_at_which_a_beam_tips(seed):
    rng = np.random.default_rng(seed)
    spans = rng.uniform(2, 7, rng.integers(1, 4)).round(2).tolist()
    loads = [{"line": rng.uniform(-1, 2)}, {"point": rng.uniform(-4, 8), "at": rng.uniform(0.1, 1.9)}]
    loads += [{"moment": rng.uniform(-6, 6), "at": 0}] * (seed % 2)
    keys = {"load_height": ("centre", "top")[seed // 2 % 2], "shear_deformation": seed % 3 == 0}
    model = beam(spans, *loads, **keys | ({"material": "S235", "section": "IPE 200"} if seed > 7 else {}))
    ready = built(model, for_check=True)
    solved = demand.Demand.persistent(ready.structure, ready.rules.actions)
    bound = least_tipping_factors(solved, *solved.sideways.stiffness())[0, 0] * solved.combinations.high[0].max()
    exact = stabwerk.buckle(model).cases["g"].alpha_cr_lt[0]
    assert (0.3 if keys["load_height"] == "centre" else 0.1) * exact < bound <= exact


def test_a_table_in_a_pipe_looks_like_one_in_a_wide_terminal(capsys, monkeypatch):
    table = ["name", "η", "remark"], [["梁 1", "0.5", "–"], ["second member", "12.25", "fails\x1b"]], "lrl"
    printing.table(*table)
    piped = capsys.readouterr().out
    monkeypatch.setattr(printing, "width", lambda: 200)
    printing.table(*table)
    assert piped == capsys.readouterr().out
