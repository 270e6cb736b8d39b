"""Our own factorisation and iteration, against LAPACK and closed forms."""

import itertools

import numpy as np
import pytest
from pytest import approx
from scipy import linalg, sparse

from fem import StructureError
from fem.solvers import banded
from fem.solvers.eigen import Spectrum, Stiffness, lowest_modes, modes_below
from fem.solvers.frame import Frame
from fem.solvers.lanczos import Lanczos
from tests.fem.frames import SPACE_BAR


def chain(size):
    """Springs in a row between two walls. Its eigenvalues are 4 sin²(n π / 2 (size + 1))."""
    return sparse.csr_array(sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(size, size)))


def of_chain(size, count):
    return 4 * np.sin(np.arange(1, count + 1) * np.pi / 2 / (size + 1)) ** 2


def random_pencil(seed, size=240):
    """G has both signs, as under tension and compression."""
    rng = np.random.default_rng(seed)
    scale = sparse.diags_array(10 ** rng.uniform(-2, 2, size))
    k = scale @ (chain(size) + sparse.diags_array(rng.uniform(0, 0.01, size))) @ scale
    g = scale @ sparse.diags_array(rng.uniform(-1, 1, size) * rng.choice([1, 30], size) ** (seed % 2)) @ scale
    return sparse.csr_array(k), sparse.csr_array(g)


def factors_by_lapack(k, g):
    inverse = linalg.eigvalsh(g.toarray(), k.toarray())
    return np.sort(1 / inverse[inverse > 0])


def test_the_iteration_goes_on_where_it_stopped():
    k, g = chain(400), sparse.eye_array(400, format="csr")
    iteration = Lanczos(k, Stiffness(k).solve, g, np.sin(np.arange(1.0, 401) ** 2))
    for count in (1, 5, 30):
        values, vectors = iteration.greatest(count, 1e-6, 1e-10)
        assert 1 / values == approx(of_chain(400, count), rel=1e-9)
        assert vectors.T @ (k @ vectors) == approx(np.eye(count), abs=1e-6)


@pytest.mark.parametrize("dense", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_lowest_modes_under_tension_and_compression(seed, dense):
    k, g = random_pencil(seed)
    spectrum = Spectrum(Stiffness(k.toarray()), g.toarray()) if dense else Spectrum(Stiffness(k), g)
    for count in (3, 20):
        modes = spectrum.lowest(count)
        assert modes.factors[:count] == approx(factors_by_lapack(k, g)[:count], rel=1e-8)
        residual = k @ modes.vectors - g @ modes.vectors * modes.factors
        assert np.abs(modes.vectors.T @ residual)[:count, :count].max() < 1e-5


@pytest.mark.parametrize("copies", [2, 3, 7])
def test_no_mode_is_lost_where_factors_repeat(copies):
    k = sparse.csr_array(sparse.block_diag([chain(150)] * copies))
    found = lowest_modes(k, sparse.eye_array(150 * copies, format="csr"), 12).factors
    assert found[:12] == approx(of_chain(150, 12).repeat(copies)[:12], rel=1e-8)


def test_fewer_modes_than_asked_for():
    """G presses one unknown. In the middle of 2 n - 1, the chain has the stiffness 2 / n."""
    modes = lowest_modes(chain(199), sparse.csr_array(([1.0], ([99], [99])), shape=(199, 199)), 4)
    assert modes.complete
    assert modes.factors == approx([2 / 100])


@pytest.mark.parametrize("seed", range(4))
def test_counting_the_modes_below_a_factor(seed):
    k, g = random_pencil(seed, 60)
    factors = factors_by_lapack(k, g)
    for count, between in enumerate(np.sqrt(factors[:-1] * factors[1:]), 1):
        assert modes_below(k, g, between) == modes_below(k.toarray(), g.toarray(), between) == count


def block(seed, supports="fixed"):
    """A crooked space frame of 216 nodes in random order, with a second one beside it that it does not touch."""
    rng = np.random.default_rng(seed)
    cells = rng.permutation([(i + 2 * (i > 3), j, k) for i, j, k in itertools.product(range(6), repeat=3)])
    apart = np.abs(cells[:, None] - cells).sum(axis=2)
    start, end = np.nonzero(np.triu(apart == 1))
    frame = Frame()
    frame.add_nodes(3.0 * cells + rng.uniform(-0.4, 0.4, cells.shape) * (seed % 2))
    frame.add_members(start, end, **SPACE_BAR)
    on_ground = cells[:, 2] == 0
    frame.add_supports(np.flatnonzero(on_ground & (cells[:, 0] <= 3)), "fixed")
    frame.add_supports(np.flatnonzero(on_ground & (cells[:, 0] > 3)), supports)
    frame.add_node_loads(np.arange(len(cells)), Fx=rng.normal(size=len(cells)), Fy=1.0, Fz=-5.0)
    return frame


@pytest.fixture
def dissections(monkeypatch):
    """Counts the solutions without a band."""
    solve, calls = banded.solve_by_fronts, []
    monkeypatch.setattr(banded, "solve_by_fronts", lambda *arguments: calls.append(1) or solve(*arguments))
    return calls


@pytest.mark.parametrize("seed", range(4))
def test_dissection_gives_what_the_band_gives(seed, dissections, monkeypatch):
    by_band = block(seed).solve().displacements
    assert not dissections
    monkeypatch.setattr(banded, "_WIDEST_BAND", 0)
    assert block(seed).solve().displacements == approx(by_band, abs=1e-9 * np.abs(by_band).max())
    assert dissections


def test_dissection_finds_a_mechanism(dissections, monkeypatch):
    monkeypatch.setattr(banded, "_WIDEST_BAND", 0)
    with pytest.raises(StructureError, match="mechanism"):
        block(1, "roller").solve()
    assert dissections


def test_where_the_iteration_finds_no_end_a_problem_is_solved_in_full(monkeypatch):
    monkeypatch.setattr("fem.solvers.eigen._arpack", lambda *_: None)
    monkeypatch.setattr("fem.solvers.eigen._MOST_ITERATED", 5)
    factors = np.repeat([2.0, 3.0], 100)
    k, g = sparse.diags_array(factors, format="csr"), sparse.eye_array(200, format="csr")
    assert lowest_modes(k, g, 4).factors == approx(factors)
    monkeypatch.setattr("fem.solvers.eigen._LAST_RESORT", 199)
    with pytest.raises(StructureError, match="do not converge"):
        lowest_modes(k, g, 4)
