"""Second-order forces for the members that steady a structure, and second order as the method."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

import stabwerk
from tests.frames import EC_SWAY, FEET, PIN, PORTAL, S235, braced_bay
from tests.models import actions, column, found, frame, left_out, model
from tests.reference.space import FORKS


class TestSway:
    @pytest.mark.parametrize(
        ("code", "sway", "share"), [("EC", EC_SWAY, 1), ("EC-DE", EC_SWAY, 1), ("DIN", (1 + 0.5**0.5) / 400, 1 / 1.1)]
    )
    def test_a_tie_steadies_its_columns(self, code, sway, share):
        """The storey as one spring: H = (H_0 + φ V) / (1 - V / (k h)), with the tie's and the columns' give in k."""
        V, length, area = 1.35 * 3000, math.hypot(6, 4), math.pi * 0.0451 * 0.0032
        k = share * 2.1e8 / (length**3 / 36 / area + 4**3 / 36 / 149.1e-4)
        pull = (1.5 * 28 + sway * V) / (1 - V / (4 * k)) * length / 6
        # The shortening of the columns tilts the bay too.
        tilt = V / 2 * 4 / (share * 2.1e8 * 149.1e-4) / 6
        pull += tilt * V / (1 - V / (4 * k)) * length / 6
        assert found(braced_bay(), "cross-section", "AC", code=code).values["N_d"] == approx(pull, rel=0.01)

    def test_a_beam_in_tension_gets_the_moment_of_second_order(self):
        """A separate P-Δ solver gives 119.5 kNm; first order gives 66.0."""
        members = {"AB": {}, "DC": {}, "BC": {"section": "IPE 240", "lateral_restraint": "continuous"}}
        loads = {"node": ["B", "C"], "Fz": -450}, {"action": "w", "node": "C", "Fx": 22}
        result = stabwerk.check(
            frame(PORTAL, members, FEET, *loads, **S235, section="HEB 300", actions=actions(w="wind"))
        )
        check = result.find("cross-section", "BC")
        assert abs(check.values["M_y_d"]) == approx(119.5, rel=2e-3)
        assert "second order, with a sway of 1/231 towards +X" in check.notes[0]
        # The columns count the sway once, in their length.
        values = result.find("flexural-buckling", "DC").values
        assert (-values["N_d"], abs(values["M_y_d"])) == approx((1.35 * 450 + 33 * 4 / 6, 66), rel=2e-3)

    def test_a_beam_with_little_compression_gets_a_fair_check(self):
        members = {"AB": {}, "DC": {}, "BC": {"section": "16/36 cm"}}
        loads = {"member": "BC", "line": 6}, {"node": ["B", "C"], "Fz": -5}
        keys = {"material": "GL24h", "section": "16/20 cm", "lateral_restraint": "continuous"}
        result = stabwerk.check(frame(PORTAL, members, FEET, *loads, **keys))
        assert result.find("stability", "BC").values["l_ef_y"] == 6
        assert result.find("stability", "BC").utilisation == approx(
            result.find("cross-section", "BC").utilisation, rel=0.02
        )

    def test_a_brace_at_mid_height_gets_the_force_of_a_kink(self):
        """Each half leans by φ, and the brace gives way: F = 2 N φ / (1 - 2 N / (k l)), with hinges at the brace."""
        nodes = {"A": [0, 0], "M": [0, 3], "B": [0, 6], "W": [4, 3]}
        members = {"AM": PIN, "MB": PIN, "MW": PIN | {"section": "CHS 26.9x3.2"}}
        supports = {"A": "pinned", "B": {"ux": "fixed"}, "W": "pinned"}
        subject = frame(nodes, members, supports, {"node": "B", "Fz": -1000}, **S235, section="HEB 200")
        k, sway = 2.1e8 * math.pi * 0.0237 * 0.0032 / 4, 2 / math.sqrt(6) / 200
        force = 2 * 1350 * sway / (1 - 2 * 1350 / (3 * k))
        assert abs(found(subject, "cross-section", "MW").values["N_d"]) == approx(force, rel=1e-3)

    def test_past_the_critical_load_the_check_fails_with_a_number(self):
        result = stabwerk.check(braced_bay(load=15000))
        assert result.find("system-stability").utilisation > 1
        assert not result.ok

    @pytest.mark.parametrize("post", [True, False])
    def test_a_column_that_its_neighbour_tilts(self, post):
        """A pressed cantilever on the end of a loaded span, upright or in line, has no moment of first order.

        The span turns its end by θ = q l³ / 24 EI and holds it with c = 3 EI / l. Then M = N θ t / (1 - N t / c), with
        t = tan(k h) / k. The sway adds to θ.
        """
        nodes, EI, N = {"A": [0, 0], "B": [7, 0], "C": [7, 3] if post else [10, 0]}, 2.1e8 * 1943e-8, 1.35 * 60
        loads = {"member": "AB", "line": 4}, {"node": "C", "Fz" if post else "Fx": -60}
        keys = S235 | {"section": "IPE 200", "lateral_restraint": "continuous"}
        subject = frame(nodes, {"AB": {}, "BC": {}}, {"A": "roller", "B": "pinned"}, *loads, **keys)
        turn, t = 1.35 * 4 * 7**3 / (24 * EI), math.tan(3 * math.sqrt(N / EI)) / math.sqrt(N / EI)
        perfect = N * turn * t / (1 - N * t / (3 * EI / 7))
        moment = abs(found(subject, "cross-section", "BC").values["M_y_d"])
        assert perfect < moment <= perfect * (1 + 1.05 / 200 / turn)

    def test_a_span_that_steadies_an_overhang_out_of_the_plane_is_bent_sideways(self):
        nodes, members = {"A": [0, 0], "B": [3, 0], "C": [5, 0]}, {"AB": {"section": "IPE 160"}, "BC": {}}
        plane = frame(
            nodes, members, {"A": "roller", "B": "pinned"}, {"node": "C", "Fx": -40}, **S235, section="HEB 240"
        )
        forks = {"A": FORKS["B"], "B": FORKS["A"]}
        in_space = plane.with_values({"nodes": {n: [x, 0, z] for n, (x, z) in nodes.items()}, "supports": forks})
        first, second = (found(one, "cross-section", "AB").values["M_z_d"] for one in (plane, in_space))
        # The overhang is all but rigid: M = N φ a / (1 - N a / c), with the span's c = 3 EI_z / l.
        assert abs(first) == approx(54 * 2 / 200 / (1 - 54 * 2 / (2.1e8 * 68.3e-8)), rel=0.15)
        assert abs(first) == approx(abs(second), rel=0.02)

    def test_patterns_reach_the_members_that_steady(self):
        """The worst pattern of the two column loads is both."""
        keys = {"actions": actions(w="wind", q={"category": "imposed-E", "pattern": True})}
        both = braced_bay(**keys).with_values({"loads.0.action": "q"})
        fixed = both.with_values({"actions.q.pattern": False})
        assert found(both, "cross-section", "AC").utilisation == approx(found(fixed, "cross-section", "AC").utilisation)

    @pytest.mark.parametrize(("load", "stands"), [(40, True), (70, False)])
    def test_a_flat_frame_snaps_through(self, load, stands):
        """Its rise, less the imperfection, gives P = 2 EA (f / l)³ / (3 √3)."""
        nodes, members = {"A": [0, 0], "B": [6, 0.3], "C": [12, 0]}, {"AB": {"hinges": ["end"]}, "BC": {}}
        keys = S235 | {"section": "HEB 200", "lateral_restraint": "continuous"}
        result = stabwerk.check(
            frame(nodes, members, {"A": "pinned", "C": "pinned"}, {"node": "B", "Fz": -load}, **keys)
        )
        EA, slope = 2.1e8 * 78.08e-4, 0.05 - EC_SWAY
        assert result.ok == stands
        if stands:
            tilted = brentq(lambda now: EA * (slope**2 - now**2) * now - 1.35 * load, slope / 3**0.5, slope)
            assert -result.find("cross-section", "AB").values["N_d"] == approx(1.35 * load / 2 / tilted, rel=0.01)
        else:
            limit = 2 * EA * slope**3 / 3**1.5
            assert result.find("system-stability").utilisation == approx(1.35 * load / limit, rel=0.01)


class TestSecondOrderMethod:
    @pytest.mark.parametrize("code", ["EC", "EC-DE", "DIN"])
    @pytest.mark.parametrize(("section", "top"), [("HEB 200", "pinned"), ("IPE 200", "pinned"), ("SHS 150x8", "free")])
    def test_steel_returns_its_buckling_curve(self, code, section, top):
        """At the resistance of the equivalent member, the linear check with the mode's bow is just met."""
        keys = {
            "material": "S235",
            "section": section,
            "code": code,
            "top": top,
            "base": "pinned" if top == "pinned" else "fixed",
        }
        limit = 100 / found(column(4, {"axial": 100}, **keys), "flexural-buckling").utilisation
        assert found(column(4, {"axial": limit}, method="second-order", **keys), "cross-section").values[
            "eta_lin"
        ] == approx(1, rel=2e-3)

    def test_compression_and_twisting_interact(self):
        """With design stiffness, N / N_cr,z + (M / M_cr)² is 1.19."""
        keys = {"material": "GL24h", "section": "10/80 cm", "method": "second-order", "actions": actions(w="wind")}
        with pytest.raises(stabwerk.StructureError, match="critical load"):
            stabwerk.check(column(8, {"action": "w", "axial": 42}, {"action": "w", "line": 7}, **keys))

    def test_a_mixed_frame(self):
        """A steel brace steadies timber posts, which have the larger sway. Its compression governs."""
        members = {"AB": PIN, "DC": PIN, "BC": PIN, "AC": PIN | {"material": "S235", "section": "CHS 48.3x3.2"}}
        subject = frame(
            PORTAL, members, FEET, {"node": ["B", "C"], "Fz": -100}, section="20/20 cm", method="second-order"
        )
        by_default = subject.with_values({"method": None})
        pull, push = (found(by_default, check, "AC").values["N_d"] for check in ("cross-section", "flexural-buckling"))
        assert found(subject, "cross-section", "AC").values["N_d"] == approx(push, rel=0.01)
        # The shortening of the posts tilts the bay, which adds to one what it takes from the other.
        assert (pull - push) / 2 > 270 / 200 * math.hypot(6, 4) / 6

    def test_a_node_does_not_change_the_stiffness(self):
        nodes, supports = {"A": [0, 0], "M": [0, 2], "B": [0, 4]}, {"A": "pinned", "B": {"ux": "fixed"}}
        keys = {"section": "12/12 cm", "lateral_restraint": "continuous", "method": "second-order"}
        cut = frame(nodes, {"AM": {}, "BM": {}}, supports, {"node": "B", "Fz": -30}, **keys)
        N, k = 1.35 * 30, math.sqrt(1.35 * 30 / (7.4e6 / 1.3 * 0.12**4 / 12))
        moment = 8 * N / 400 / 4 / k**2 * (1 / math.cos(2 * k) - 1)
        assert abs(found(cut, "cross-section").values["M_y_d"]) == approx(moment, rel=1e-3)


class TestMast:
    def mast(self, axial, **ground):
        loads = {"axial": axial}, {"action": "w", "point": 5}
        keys = {"material": "S355", "section": "CHS 323.9x10", "height": 6, "actions": actions(w="wind")}
        return model(
            "mast",
            loads,
            **keys,
            foundation={"diameter": 0.6, "depth": 2.52},
            ground={"phi": 30, "unit_weight": 18} | ground,
        )

    def test_its_axial_load_tips_it_on_springs(self):
        """A separate solver on the same springs finds 4.85 kN at most, against 7.5 kN."""
        result = stabwerk.check(self.mast(150, springs={"n_h": 6600}))
        assert "tips" in result.find("system-stability").reason
        assert not result.ok

    @pytest.mark.parametrize(("axial", "warned"), [(20, False), (30, True)])
    def test_without_springs_it_says_where_that_matters(self, axial, warned):
        """From N h / 50 and the elastic part together being a tenth of the moment."""
        assert ("system-stability" in left_out(self.mast(axial))) == warned
