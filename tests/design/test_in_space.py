"""Warping, twisting and the axes of members in space."""

import math

import pytest
from pytest import approx

import stabwerk
from tests.design.test_holds import EI_W, EI_Z, GI_T, member_of
from tests.models import beam, column, frame, left_out, problems
from tests.reference.space import FORKS, IPE, STEEL


class TestInSpace:
    def cantilever(self, top, load, support="fixed", **keys):
        keys = {"material": STEEL, "section": IPE} | keys
        return frame(
            {"A": [0, 0, 0], "B": top}, {"AB": keys.pop("member", {})}, {"A": support}, {"node": "B"} | load, **keys
        )

    @pytest.mark.parametrize(("support", "held"), [("fixed", True), ({"type": "fixed", "warping": "free"}, False)])
    def test_warping_torsion(self, support, held):
        k = math.sqrt(GI_T / EI_W)
        result = stabwerk.analyse(self.cantilever([3, 0, 0], {"Mx": 1}, support, warping_torsion=True))
        assert result.displacements[0, 1, 3] == approx((3 - held * math.tanh(3 * k) / k) / GI_T, rel=1e-6)
        assert result.extremes("B").abs_max[0, 0] == approx(held * math.tanh(3 * k) / k, abs=1e-6)
        assert result.along("M_t", "AB")[1] == approx(1, rel=1e-4)

    def test_a_side_load_grows_near_the_critical_moment(self):
        """A separate space solver gives 0.018415; first order gives 0.010269."""
        loads = {"member": "AB", "line": 3}, {"member": "AB", "line": 0.1, "direction": "Y"}
        keys = {"material": STEEL, "section": IPE, "warping_torsion": True}
        subject = frame({"A": [0, 0, 0], "B": [10, 0, 0]}, {"AB": {}}, FORKS, *loads, **keys)
        assert stabwerk.analyse(subject, second_order=True).extremes("v").abs_max[0, 0] == approx(0.018415, rel=1e-3)

    def test_each_side_of_a_hinge_has_its_own_rotation(self):
        nodes, keys = (
            {"A": [0, 0], "B": [5, 0], "C": [10, 0]},
            {"material": {"E": 1}, "section": {"A": 1e6, "I_y": 5000}},
        )
        subject = frame(
            nodes, {"AB": {"hinges": "end"}, "BC": {}}, {"A": "fixed", "C": "roller"}, {"node": "B", "Fz": -10}, **keys
        )
        members = stabwerk.analyse(subject).to_dict()["cases"]["g"]["members"]
        assert (members["AB"]["phi_y"]["end"], members["BC"]["phi_y"]["start"]) == approx((-0.025, 1 / 60))

    def test_a_section_turns_without_its_shear_strain(self):
        subject = self.cantilever(
            [3, 0, 0], {"Fy": -1}, section=IPE | {"A_y": 1e-5, "A_z": 1e-5}, shear_deformation=True
        )
        assert stabwerk.analyse(subject).along("phi_z", "AB", 2)[1][0] == approx([0, 9 / (2 * EI_Z)], abs=1e-12)

    @pytest.mark.parametrize(("degrees", "inertia"), [(0.01, "I_y"), (4.9, "I_y"), (5.1, "I_z")])
    def test_a_column_within_five_degrees_is_vertical(self, degrees, inertia):
        top = [0, 4 * math.sin(math.radians(degrees)), 4 * math.cos(math.radians(degrees))]
        assert stabwerk.analyse(self.cantilever(top, {"Fx": 5})).displacements[0, 1, 0] == approx(
            5 * 64 / (3 * 2.1e8 * IPE[inertia])
        )

    @pytest.mark.parametrize("top", [[0, 0, 4], [0, 1, 4], [0, -4, 0]])
    def test_a_section_can_be_aimed(self, top):
        result = stabwerk.analyse(self.cantilever(top, {"Fx": 5}, member={"z_towards": [1, 0, 0]}))
        assert result.along("w", "AB", 2)[1][0, 1] == approx(5 * math.hypot(*top) ** 3 / (3 * 2.1e8 * IPE["I_y"]))
        assert "across it" in problems(self.cantilever(top, {"Fx": 5}, member={"z_towards": top}), stabwerk.analyse)

    def test_shear_deformation_counts_sideways(self):
        """Engesser: 1 / N_cr = 1 / N_E + 1 / GA."""
        section = IPE | {"A_y": 1e-5, "A_z": 1e-2}
        nodes, supports = {"A": [0, 0], "B": [0, 6]}, {"A": "pinned", "B": {"ux": "fixed"}}
        subject = frame(
            nodes,
            {"AB": {}},
            supports,
            {"node": "B", "Fz": -1},
            material=STEEL,
            section=section,
            shear_deformation=True,
        )
        assert 1 / member_of(subject, "AB").alpha_z == approx(36 / (math.pi**2 * EI_Z) + 1 / 810, rel=1e-4)

    def test_a_channel_twists_as_it_buckles_whichever_way_it_is_turned(self):
        outline = [[0, 0], [12, 0], [12, 2], [2, 2], [2, 12], [12, 12], [12, 14], [0, 14]]
        upright, lying = ({"unit": "cm", "polygon": [p[::step] for p in outline]} for step in (1, -1))
        first, second = (stabwerk.buckle(column(2, {"axial": 1}, section=s)).cases["g"] for s in (upright, lying))
        assert first.alpha_cr_all[0] == approx(second.alpha_cr_all[0], rel=0.01)
        assert first.alpha_cr_all[0] < 0.9 * first.alpha_cr[0]
        assert "system-stability" in left_out(beam([2], {"axial": 1}, section=upright))

    def test_a_very_long_bed(self):
        keys = {"material": {"E": 2e8}, "section": {"A": 0.0077, "I_y": 3.2e-5}}
        rail = frame(
            {"A": [0, 0], "B": [600, 0]},
            {"AB": {"bedding": 5e4}},
            {"A": "pinned", "B": "roller"},
            {"node": "B", "Fx": -1000},
            **keys,
        )
        assert stabwerk.buckle(rail, modes=1).cases["g"].alpha_cr[0] == approx(
            2 * math.sqrt(5e4 * 6400) / 1000, rel=1e-4
        )
        with pytest.raises(stabwerk.StructureError, match="elements"):
            stabwerk.buckle(rail.with_values({"nodes.B": [60000, 0]}))
