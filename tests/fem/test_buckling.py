import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from fem.curves.curves import Curves
from fem.curves.pieces import Pieces
from fem.elements.geometric import Geometric
from fem.elements.mesh import Mesh
from fem.elements.unknowns import Unknowns
from fem.model.builder import compiled
from fem.solvers.eigen import lowest_modes
from fem.solvers.frame import Frame
from tests.fem.frames import BAR, EI, SPACE_BAR, line, simple_beam, strut

PINNED, FIXED, HELD = {"kind": "pinned"}, {"kind": "fixed"}, {"ux": "fixed"}
TAN_ROOT = 4.493409457909064


@pytest.mark.parametrize(
    ("base", "top", "beta"),
    [(FIXED, {}, 2), (PINNED, HELD, 1), (FIXED, HELD, np.pi / TAN_ROOT), (FIXED, HELD | {"ry": "fixed"}, 0.5)],
)
def test_euler_cases(base, top, beta):
    result = strut(base, top).buckle()
    assert result.factors[0] == approx(np.pi**2 * EI / (4 * beta) ** 2 / 100, rel=1e-4)
    assert result.effective_lengths[0, 0] == approx(4 * beta, rel=5e-5)


def test_higher_modes_are_refined_too():
    assert strut(PINNED, HELD).buckle(modes=12).factors == approx(
        np.arange(1, 13) ** 2 * np.pi**2 * EI / 1600, rel=1e-4
    )


def test_error_falls_with_the_twelfth_power():
    system, _ = compiled(strut(PINNED, HELD))
    errors = []
    for parts in (4, 8):
        mesh = Mesh(Unknowns.of(system), Pieces(np.array([0]), np.zeros(1), system.length).divided(np.array([parts])))
        root = mesh.elastic[:, mesh.free]
        g = Geometric(mesh).matrix({"N": Curves(mesh.pieces, -np.ones((1, parts, 1)))})[mesh.free][:, mesh.free]
        errors.append(lowest_modes((root.T @ root).tocsr(), g, 5).factors[4] / (25 * np.pi**2 * EI / 16) - 1)
    assert np.log2(errors[0] / errors[1]) == approx(12, abs=1)


@pytest.mark.parametrize("g_top", [0.1, 1, 10, 100])
@pytest.mark.parametrize("g_base", [0.2, 3, 50])
@pytest.mark.parametrize("sway", [True, False])
def test_alignment_charts(g_base, g_top, sway):
    frame = Frame()
    frame.add_nodes([(0, 0), (0, 4), (4, 4), (4, 0)])
    frame.add_members([0, 3, 0, 1], [1, 2, 3, 2], E=1e7, A=1e4, I_y=5e-4 / np.array([1, 1, g_base, g_top]))
    frame.add_supports([0, 3], "pinned")
    frame.add_supports(1, ux="free" if sway else "fixed")
    frame.add_node_loads([1, 2], Fz=-100)
    product, total = g_base * g_top, g_base + g_top
    if sway:
        u = brentq(lambda u: (product * u**2 - 36) / (6 * total) - u / np.tan(u), 1e-3, np.pi - 1e-9)
    else:
        u = brentq(
            lambda u: product / 4 * u**2 + total / 2 * (1 - u / np.tan(u)) + 2 * np.tan(u / 2) / u - 1,
            np.pi + 1e-9,
            2 * np.pi - 1e-9,
        )
    assert frame.buckle().effective_lengths[:2, 0] == approx(4 * np.pi / u, rel=1e-4)


@pytest.mark.parametrize("spring", [50.0, 2000.0, 1e5])
@pytest.mark.parametrize("at_joint", [False, True])
def test_cantilever_on_a_rotational_spring(spring, at_joint):
    u = brentq(lambda u: u * np.tan(u) - spring * 4 / EI, 1e-6, np.pi / 2 - 1e-9)
    frame = strut(FIXED, {}, joint_start=spring) if at_joint else strut(PINNED | {"ry": spring}, {})
    assert frame.buckle().effective_lengths[0, 0] == approx(4 * np.pi / u, rel=1e-4)


@pytest.mark.parametrize("spring", [100.0, 5000.0])
def test_strut_that_tilts_against_a_spring_takes_the_longer_length(spring):
    critical = min(spring * 4, np.pi**2 * EI / 16)
    result = strut(PINNED, {"ux": spring}).buckle()
    assert result.factors[0] == approx(critical / 100, rel=1e-4)
    assert result.effective_lengths[0, 0] == approx(np.pi * (EI / critical) ** 0.5, rel=1e-4)


@pytest.mark.parametrize("count", [10, 70, 130])
def test_so_does_each_of_many_struts_that_slight_ties_join(count):
    frame, springs = Frame(), 100.0 + 4 * np.arange(count)
    feet, heads = (frame.add_nodes([(3 * place, height) for place in range(count)]) for height in (0, 4))
    frame.add_members(feet, heads, **BAR, joint_start=0, joint_end=0)
    frame.add_members(heads[:-1], heads[1:], **(BAR | {"A": 1e-9}), joint_start=0, joint_end=0)
    frame.add_supports(feet, "pinned")
    for head, spring in zip(heads, springs, strict=True):
        frame.add_supports(head, ux=spring)
    frame.add_node_loads(heads, Fz=-100)
    assert frame.buckle().effective_lengths[:count, 0] == approx(np.pi * np.sqrt(EI / (4 * springs)), rel=1e-4)


def test_column_under_its_own_weight():
    frame = line(0, 4, upright=True)
    frame.add_supports(0, "fixed")
    frame.add_line_loads(0, 1)
    assert frame.buckle().factors[0] == approx(7.837347 * EI / 64, rel=1e-4)


def test_shear_lowers_the_load_as_engesser_found():
    euler = np.pi**2 * EI / 16
    assert strut(PINNED, HELD, G=1e4, A_z=1).buckle().factors[0] == approx(euler / (1 + euler / 1e4) / 100, rel=1e-4)


def test_strut_on_a_bed():
    waves = np.arange(1, 30) * np.pi / 20
    frame = strut(PINNED, HELD, length=20, bedding_start=8000)
    assert frame.buckle().factors[0] == approx((EI * waves**2 + 8000 / waves**2).min() / 100, rel=1e-4)


def test_leaning_column_keeps_its_length():
    frame = Frame()
    frame.add_nodes([(0, 0), (0, 4), (5, 4), (5, 0)])
    frame.add_members([0, 1, 3], [1, 2, 2], **(BAR | {"A": 100}), joint_start=[np.inf, 0, np.inf], joint_end=0)
    frame.add_supports(0, "fixed")
    frame.add_supports(3, "pinned")
    frame.add_node_loads([1, 2], Fz=[-100, -200])
    u = brentq(lambda u: np.tan(u) / u - 1.5, 0.1, 1.5)
    lengths = frame.buckle().effective_lengths[:, 0]
    assert lengths[[0, 2]] == approx([4 * np.pi / u, 4], rel=1e-4)
    assert np.isnan(lengths[1])


@pytest.mark.parametrize("count", [2, 30, 150])
def test_each_of_many_tied_struts_keeps_its_own_length(count):
    heights = np.linspace(3, 9, count)
    frame = Frame()
    feet = frame.add_nodes(np.stack([np.arange(count), -heights], axis=1))
    tops = frame.add_nodes(np.stack([np.arange(count), 0 * heights], axis=1))
    frame.add_members(feet, tops, **BAR)
    frame.add_members(tops[:-1], tops[1:], **(BAR | {"A": 100}), joint_start=0, joint_end=0)
    frame.add_supports(feet, "pinned")
    frame.add_supports(tops[0], ux="fixed")
    frame.add_node_loads(tops, Fz=-(heights**4) / 50)
    assert frame.buckle().effective_lengths[:count, 0] == approx(heights, rel=1e-4)


def test_round_column_has_repeated_factors():
    frame = Frame()
    nodes = frame.add_nodes([(0, 0, z) for z in np.linspace(0, 4, 41)])
    frame.add_members(nodes[:-1], nodes[1:], **(SPACE_BAR | {"I_z": 5e-4}), roll=25)
    frame.add_supports(0, "fixed")
    frame.add_node_loads(40, Fz=-100)
    result = frame.buckle(modes=4)
    assert result.factors == approx(np.array([1, 1, 9, 9]) * np.pi**2 * EI / 6400, rel=1e-4)
    assert result.effective_lengths == approx(8, rel=1e-4)


def test_nothing_buckles_without_compression():
    beam = simple_beam()
    beam.add_line_loads(0, 10)
    for frame in (beam, strut(PINNED, HELD, force=-100)):
        assert len(frame.buckle().factors) == 0
        assert np.isnan(frame.buckle().effective_lengths).all()


def test_tension_that_dominates_does_not_hide_a_strut():
    frame = line(*np.linspace(0, 4, 21), *np.linspace(5, 30, 26))
    frame.add_supports([0, 46], "roller")
    frame.add_supports(20, "pinned")
    frame.add_node_loads([0, 46], Fx=[0.01, 1e4])
    factor = frame.buckle().factors[0]

    def characteristic(alpha):
        u, t = 4 * (alpha * 0.01 / EI) ** 0.5, 26 * (alpha * 1e4 / EI) ** 0.5
        return 4 * (1 - u / np.tan(u)) / u**2 + 26 * (t / np.tanh(t) - 1) / t**2

    assert factor == approx(brentq(characteristic, 3.2**2 * EI / 0.16, TAN_ROOT**2 * EI / 0.16), rel=1e-4)
