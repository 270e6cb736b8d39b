import numpy as np
import pytest
from pytest import approx

from fem.errors import StructureError
from fem.model.builder import compiled
from fem.solvers import Leaning, SecondOrder, Stable, imperfections
from fem.solvers.analysis import solve
from fem.solvers.refined import Options
from fem.solvers.vibration import lowest_frequency
from tests.fem.frames import EI, line, simple_beam, strut


@pytest.mark.parametrize("force", [300.0, 760.0, -5000.0])
def test_cantilever_with_a_side_load(force):
    frame = strut({"kind": "fixed"}, {}, force=force)
    frame.add_node_loads(1, Fx=2)
    k = np.emath.sqrt(force / EI)
    solution = frame.solve(second_order=True)
    assert solution.extremes("M_y").abs_max[0, 0] == approx((2 * np.tan(4 * k) / k).real, rel=1e-6)
    assert solution.displacements[0, 1, 0] == approx((2 * (np.tan(4 * k) / k - 4) / force).real, rel=1e-6)
    assert solution.reactions[0, 0, :2] == approx([-2, force])


def test_beam_column():
    frame = simple_beam()
    frame.add_line_loads(0, 10)
    frame.add_node_loads(1, Fx=-900)
    k = (900 / EI) ** 0.5
    assert frame.solve(second_order=True).at("M_y", 0, 3)[0] == approx(10 / k**2 * (1 / np.cos(3 * k) - 1), rel=1e-6)


def test_sway_and_bow():
    k = (500 / EI) ** 0.5
    system, loads = compiled(strut({"kind": "fixed"}, {}, force=500))
    leaning = solve(system, loads, Options(True, imperfections.sway(system, 1 / 200)))
    assert leaning.at("M_y", 0, 0)[0] == approx(-2.5 * np.tan(4 * k) / k, rel=1e-6)
    system, loads = compiled(strut({"kind": "pinned"}, {"ux": "fixed"}, force=500))
    bowed = solve(system, loads, Options(True, imperfections.bow(np.array([[1 / 400]]))))
    assert bowed.at("M_y", 0, 2)[0] == approx(8 * 500 * 0.01 / 16 / k**2 * (1 / np.cos(2 * k) - 1), rel=1e-6)


def test_a_leaning_cantilever_bends_as_under_a_side_load_of_n_times_its_slope():
    system, loads = compiled(strut({"kind": "fixed"}, {}, force=500))
    problem = SecondOrder(Stable(system), loads, np.array([500.0]))
    effects = Leaning(problem, np.array([-500.0])).effects(np.array([1 / 200, -1 / 100]).reshape(2, 1, 1))
    assert effects.energy[:, 0] == approx(np.array([2.5, 5.0]) ** 2 * 4**3 / (6 * EI))
    assert effects.axial_force == approx(0, abs=1e-9)


def test_load_past_the_critical_load_is_refused():
    with pytest.raises(StructureError, match="past the critical load"):
        strut({"kind": "fixed"}, {}, force=1.001 * np.pi**2 * EI / 64).solve(second_order=True)


@pytest.mark.parametrize("reach", [0.5, 2, 6, 25])
def test_hetenyi(reach):
    lam = reach / 6
    k = 4 * EI * lam**4
    S, C, s, c = np.sinh(reach), np.cosh(reach), np.sin(reach), np.cos(reach)
    frame = line(0, 6, bedding_start=k)
    frame.add_supports(0, ux="fixed")
    frame.add_point_loads(0, 100, at=[3], case="middle")
    frame.add_node_loads(0, Fz=-100, case="end")
    solution = frame.solve()
    assert solution.at("w", 0, 3)[0] == approx(100 * lam / (2 * k) * (C + c + 2) / (S + s), rel=1e-6)
    assert solution.at("M_y", 0, 3)[0] == approx(100 / (4 * lam) * (C - c) / (S + s), rel=1e-5)
    assert solution.at("w", 0, 0)[1] == approx(200 * lam / k * (S * C - s * c) / (S**2 - s**2), rel=1e-6)


def pile(length, top, bottom, **properties):
    frame = line(0, length, bedding_start=top, bedding_end=bottom, **properties)
    frame.add_supports(1, ux="fixed")
    frame.add_node_loads(0, Fz=1, case="H")
    frame.add_node_loads(0, My=1, case="M")
    return frame.solve()


def test_rigid_pile():
    assert pile(2, 900, 900, I_y=50).displacements[:, 0, 1] == approx([4 / 1800, 6 / 3600], rel=1e-5)
    assert pile(2, 0, 1800, I_y=50).displacements[:, 0, 1] == approx([18 / 3600, 24 / 7200], rel=1e-5)


def test_matlock_reese_long_pile():
    solution = pile(10, 0, 10 * EI)
    assert solution.displacements[:, 0, 1] * EI == approx([2.435, 1.623], rel=3e-3)
    assert solution.extremes("M_y").abs_max[0, 0] == approx(0.772, rel=3e-3)


def test_frequency_of_a_simple_beam():
    frame = simple_beam()
    frame.add_line_loads(0, 2)
    system, loads = compiled(frame)
    assert lowest_frequency(system, loads, 9.81) == approx(np.pi / 72 * (EI * 9.81 / 2) ** 0.5, rel=1e-6)
