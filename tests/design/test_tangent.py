"""Two steep bars carry a weight, and steady a leaning column by the difference of their forces."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

import stabwerk
from design.checks.fire import stress_strain
from design.checks.steel.buckled_walls import thin_walls
from design.structure.sections import box_tube, i_section, welded_i
from tests.design.test_hot_steadying import PIN, PROPORTIONAL, sprayed, stress
from tests.models import STEEL_FRAME
from tests.pins.hot_steel import THETA, factors, hot, in_fire
from tests.pins.steel import E, section

HEIGHT, SPREAD = 3, 0.25
LENGTH = np.hypot(HEIGHT, SPREAD)
STIFF = {"section": "HEB 600"} | PIN


def pair(weight, leaning, bars, hung, **keys):
    """`leaning` times the weight stands on the column."""
    nodes = {name: [x, 2 * HEIGHT * hung] for name, x in (("a", -SPREAD), ("b", SPREAD))}
    members = {name: {"nodes": [name, "t"]} | bars | PIN for name in "ab"}
    members |= {name: {"nodes": list(name)} | STIFF for name in ("tc", "dc")}
    return stabwerk.Model(
        STEEL_FRAME
        | {"nodes": nodes | {"t": [0, HEIGHT], "c": [1, HEIGHT], "d": [1, 0]}, "members": members}
        | {"supports": dict.fromkeys("abd", "pinned"), "actions": {"g": {"category": "permanent"}}}
        | {"loads": [{"action": "g", "node": node, "Fz": -weight * by} for node, by in (("t", 1), ("c", leaning))]}
        | keys
    )


def critical_factor(rigidities, weight, leaning, hung):
    """From the EA of the two bars. Pulled ones steady by their force too."""
    sideways = 4 * SPREAD**2 / LENGTH**3 / sum(1 / one for one in rigidities)
    return sideways / (weight * (leaning / HEIGHT + (-1 if hung else 1) * HEIGHT / LENGTH**2))


def tangent_modulus(sigma, theta):
    strain = brentq(lambda strain: stress(np.array(strain), theta) - sigma, 0, 0.02, xtol=1e-14)
    return float(np.diff(stress(strain + np.array([0, 1e-9]), theta))[0]) / 1e-9


@pytest.mark.parametrize("index", range(1, 12))
@pytest.mark.parametrize("share", [-0.7, 0.3, 0.9])
def test_the_slope_of_the_law_of_hot_steel(index, share):
    theta = THETA[index] + 50
    k_y, k_E, _ = factors(theta)
    f_p = stress_strain.proportional_limit(theta, 235e3)
    assert f_p == approx(235e3 * np.mean(PROPORTIONAL[index : index + 2]))
    found = stress_strain.tangent_over_elastic(np.array([share * k_y * 235e3]), k_E * E, f_p, k_y * 235e3)
    assert found[0] * k_E * E == approx(tangent_modulus(abs(share) * k_y * 235e3, theta), rel=1e-4)


def test_below_100_degrees_it_is_straight_up_to_the_strength():
    assert stress_strain.tangent_over_elastic(np.array([234e3]), E, 235e3, 235e3) == approx([1])


class TestHotTies:
    AREA, BARS = section("RHS 50x50x4").A, {"section": "SHS 50x4"} | sprayed(0.02)

    def test_the_critical_factor_by_hand(self):
        subject = pair(90, 3, self.BARS, True)
        checks = {(one.id, one.member): one for one in in_fire(subject).checks if one.situation == "fire"}
        ties = [checks["cross-section", name].values for name in "ab"]
        rigidities = [self.AREA * tangent_modulus(one["N_d"] / self.AREA, one["theta_a"]) for one in ties]
        found = checks["tangent-stability", "system"]
        assert 1 / found.utilisation == approx(critical_factor(rigidities, 90, 3, True), rel=0.005)

    def test_they_fail_before_the_perfect_structure_buckles(self):
        theta = hot(pair(1, 3, self.BARS, True), "cross-section", "a")[0].values["theta_a"]

        def factor(weight):
            modulus = tangent_modulus(weight / 2 * LENGTH / HEIGHT / self.AREA, theta)
            return critical_factor([modulus * self.AREA] * 2, weight, 3, True)

        limit = brentq(lambda weight: factor(weight) - 1, 10, 200)
        assert in_fire(pair(0.75 * limit, 3, self.BARS, True)).ok
        assert not in_fire(pair(0.9 * limit, 3, self.BARS, True)).ok


def thin(weight, name, leaning=1, hung=False, **keys):
    """With that design weight; no check if the bars keep their stiffness."""
    subject = pair(weight / 1.35, leaning, {"section": name}, hung, material="S355", **keys)
    return [one for one in stabwerk.check(subject).checks if one.id == "tangent-stability"]


def slenderness(c, t, k_sigma):
    return c / t / (28.4 * np.sqrt(235 / 355 * k_sigma))


class TestBuckledWalls:
    BOX, PLATES = section("RHS 300x300x4"), "I 400x300x4x6"

    @pytest.mark.parametrize("method", ["equivalent-member", "second-order"])
    def test_a_box_keeps_its_corners_and_a_share_of_its_walls(self, method):
        area = self.BOX.A - 4 * 0.288 * 0.004 * (1 - 1 / (2 * slenderness(288, 4, 4)))
        (found,) = thin(700, "SHS 300x4", method=method)
        assert 1 / found.utilisation == approx(critical_factor([E * area] * 2, 700, 1, False), rel=0.005)

    def test_an_i_section_loses_in_its_web_and_its_outstands(self):
        area = 388 * 4 / (2 * slenderness(388, 4, 4)) + 4 * 148 * 6 / (2 * slenderness(148, 6, 0.43)) + 2 * 4 * 6
        (found,) = thin(900, self.PLATES)
        assert 1 / found.utilisation == approx(critical_factor([E * area * 1e-6] * 2, 900, 1, False), rel=0.005)

    def test_twins_under_twice_the_load_have_the_same_factor(self):
        assert thin(1400, "2 SHS 300x4")[0].utilisation == approx(thin(700, "SHS 300x4")[0].utilisation, rel=0.005)

    @pytest.mark.parametrize(("share", "lost"), [(0.89, 0), (0.93, 0.3), (0.98, 0.8), (1.02, 1)])
    def test_a_wall_gives_way_over_the_last_tenth_before_a_slenderness_of_0_673(self, share, lost):
        """The bars are columns, and still the force of their sway counts. It is 1/200 √(0.5 + 0.5 / m) for m = 3."""
        onset = self.BOX.A * 355e3 * (0.673 / slenderness(288, 4, 4)) ** 2

        def force(weight):
            amplified = 1 / (1 - 1 / critical_factor([E * self.BOX.A] * 2, weight, 1.5, False))
            return weight / 2 * (LENGTH / HEIGHT + 2.5 * np.sqrt(2 / 3) / 200 * amplified * LENGTH / SPREAD)

        weight = brentq(lambda weight: force(weight) - share * onset, 1, 2.5 * onset)
        area = self.BOX.A - lost * 4 * 0.288 * 0.004 * (1 - 1 / (2 * slenderness(288, 4, 4)))
        expected = [critical_factor([E * area] * 2, weight, 1.5, False)] if lost else []
        assert [1 / one.utilisation for one in thin(weight, "SHS 300x4", leaning=1.5)] == approx(expected, rel=0.01)

    def test_in_tension_it_stays_whole(self):
        assert not thin(700, "SHS 300x4", leaning=3, hung=True)

    @pytest.mark.parametrize(("side", "width", "count"), [(0.176, 0.28, 0), (0.184, 0.3, 1)])
    def test_only_a_wall_of_class_4_counts(self, side, width, count):
        """c / t is 41 and 43 in the boxes, and 13.5 and 14.5 in the outstands."""
        assert len(thin_walls(box_tube(side, side, 0.004), 1)) == 2 * count
        assert len(thin_walls(welded_i(0.2, width, 0.01, 0.01), 1)) == count

    def test_the_web_of_a_rolled_section_lies_between_its_fillets(self):
        (web,) = thin_walls(i_section("IPE 600", 0.6, 0.22, 0.012, 0.019, 0.024), np.sqrt(235 / 355))
        assert web.onset == approx((0.673 / slenderness(514, 12, 4)) ** 2)

    def test_an_outstand_is_whole_up_to_a_slenderness_of_0_748(self):
        (outstand,) = thin_walls(welded_i(0.2, 0.3, 0.01, 0.006), np.sqrt(235 / 355))
        assert outstand.onset == approx((0.748 / slenderness(145, 6, 0.43)) ** 2)

    def test_the_note_names_the_share(self):
        left = 1 - 4 * 0.288 * 0.004 / self.BOX.A * (1 - 1 / (2 * slenderness(288, 4, 4)))
        assert f"a has {100 * left:.1f} %" in thin(700, "SHS 300x4")[0].notes[-1]

    def test_a_mode_that_does_not_stretch_them_is_left_to_the_other_checks(self):
        """These are so long that each buckles by itself first."""
        nodes = {"a": [-8, -12], "b": [8, -12], "t": [0, HEIGHT], "c": [1, HEIGHT], "d": [1, 0]}
        assert not thin(700, "SHS 300x4", nodes=nodes)


class TestAThinPostThatSteadiesByBending:
    """A cantilever of 8 m without a load of its own holds a leaning column: N_cr = 3 EI / h²."""

    @staticmethod
    def factor(name, weight, own=0):
        nodes = {"a": [0, 0], "b": [0, 8], "c": [6, 8], "d": [6, 0]}
        members = {"ab": {"nodes": ["a", "b"], "section": name}}
        members |= {name: {"nodes": list(name)} | STIFF for name in ("bc", "dc")}
        loads = [{"action": "g", "node": node, "Fz": -load / 1.35} for node, load in (("c", weight), ("b", own))]
        tables = {"nodes": nodes, "members": members, "supports": {"a": "fixed", "d": "pinned"}, "loads": loads}
        tables["loads"].append({"action": "g", "node": "b", "Fx": 7})
        keys = {"material": "S355", "lateral_restraint": "continuous", "actions": {"g": {"category": "permanent"}}}
        result = stabwerk.check(stabwerk.Model(STEEL_FRAME | tables | keys))
        return [1 / one.utilisation for one in result.checks if one.id == "tangent-stability"]

    def test_a_box_loses_in_its_compressed_flange(self):
        box, lost = section("RHS 300x300x4"), 0.288 * 0.004 * (1 - 1 / (2 * slenderness(288, 4, 4)))
        inertia = box.I_y - lost * 0.148**2 / (1 - lost / box.A)
        assert self.factor("SHS 300x4", 200) == approx([3 * E * inertia / 8**2 / 200], rel=0.005)

    def test_as_a_column_it_is_left_to_its_buckling_curve(self):
        assert not self.factor("SHS 300x4", 0, own=200)


@pytest.mark.parametrize(
    ("profile", "levers"),
    [
        (box_tube(0.4, 0.3, 0.004), [(0, 0.148), (0.198, 0)]),
        (welded_i(0.4, 0.3, 0.004, 0.006), [(0, 0), (0.197, 0.0866)]),
    ],
)
def test_where_the_thin_walls_lie(profile, levers):
    """An outstand counts at its radius of gyration about the web."""
    assert np.array([wall.levers for wall in thin_walls(profile, 1)]) == approx(np.array(levers), abs=1e-4)
