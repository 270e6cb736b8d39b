"""Cut edges, apex zones, their reinforcement, and bracing: each against its formula."""

import math

import numpy as np
import pytest
from pytest import approx

import stabwerk
from tests.models import actions, beam, column, found, frame, left_out, problems
from tests.pins.timbers import E_05, F_C, F_C_90, F_M, F_V, G_05, MPA, design, k_c, k_crit, ratios, reasons, timber
from tests.reference.shaped import bent, braced, cambered, glulam

HELD = {"lateral_restraint": "continuous", "material": timber("glulam")}
RODS = {"diameter": "12 mm", "spacing": 1}
DOUBLE = ["16/70 cm", "16/120 cm", "16/70 cm"]


def k_m_alpha(slope, pressed, f_t_90=0.5 * MPA):
    shear, across = (1.5 * F_V, F_C_90) if pressed else (0.75 * F_V, f_t_90)
    return (1 + (F_M * slope / shear) ** 2 + (F_M * slope**2 / across) ** 2) ** -0.5


@pytest.mark.parametrize(
    ("edge", "sign", "slope", "pressed"),
    [("top", 1, 0.1, True), ("top", -1, 0.1, False), ("bottom", 1, 0.1, False), ("bottom", -1, 0.1, True),
     ("both", 1, 0.05, False)],
)  # fmt: skip
def test_the_cut_edge_goes_by_the_sign_of_the_moment(edge, sign, slope, pressed):
    check = found(
        beam([6], {"line": 10 * sign}, section=["16/60 cm", "16/120 cm"], cut_edge=edge, **HELD), "tapered-edge"
    )
    factor = k_m_alpha(slope, pressed)
    # The greatest stress lies at l h_s / (h_s + h_1), and is 0.75 q l² / (b h_s h_1).
    assert check.x == approx(2, abs=0.01) and check.values["k_m_alpha"] == approx(factor)
    assert check.utilisation == approx(0.75 * 13.5 * 36 / (0.16 * 0.6 * 1.2) / (factor * design(F_M)), rel=1e-5)


@pytest.mark.parametrize(("family", "strength"), [("softwood", 0.4), ("hardwood", 0.6), ("glulam", 0.5), ("lvl", 0.5)])
def test_the_strength_across_the_grain(family, strength):
    keys = HELD | {"material": timber(family), "section": ["16/60 cm", "16/120 cm"]}
    assert found(beam([6], {"line": -10}, **keys), "tapered-edge").values["f_t_90_k"] == approx(strength * MPA)


def test_the_size_factor_is_that_of_the_place():
    check = found(beam([6], {"line": 3}, section=["16/30 cm", "16/70 cm"], **HELD), "cross-section")
    assert check.values["h"] < 0.5 and check.values["k_h_y"] == approx((0.6 / check.values["h"]) ** 0.1)


def test_lvl_of_unknown_exponent_gains_nothing_at_its_shallow_end():
    keys = HELD | {"material": timber("lvl"), "section": ["6/16 cm", "6/45 cm"]}
    check = found(beam([4], {"line": 2}, **keys), "cross-section")
    assert check.values["h"] < 0.3 and check.values["k_h_y"] == 1


def test_shear_and_bearing_take_the_shallow_end():
    subject = beam([6], {"line": 10}, section=["20/100 cm", "14/40 cm"], bearing_length=0.2, code="EC", **HELD)
    assert found(subject, "shear").values["tau_z_d"] == approx(1.5 * 40.5 / (0.14 * 0.4))
    assert found(subject, "bearing").values["A_ef"] == approx(0.14 * 0.23)


def test_the_german_limit_of_the_angle():
    subject = beam([2], {"line": 1}, section=["16/20 cm", "16/120 cm"], **HELD)
    assert found(subject, "cut-angle").utilisation == approx(math.degrees(math.atan(0.5)) / 24)


def test_a_tapered_column_buckles_by_its_eigenvalue():
    """With depths of 1 : 2 and both ends pinned, 2.94 times the load of the shallow prism."""
    values = found(column(8, {"axial": 100}, section=["20/20 cm", "20/40 cm"], **HELD), "stability").values
    critical = 2.94 * math.pi**2 * E_05 * 0.2**4 / 12 / 64
    slenderness = math.sqrt(F_C * 0.04 / critical)
    assert values["lambda_rel_y"] == approx(slenderness, rel=1e-3)
    assert values["eta_1"] == approx(135 / 0.04 / (k_c(slenderness, 0.1) * design(F_C)), rel=2e-3)


def test_k_crit_and_the_cut_edge_multiply():
    subject = beam([12], {"line": 2}, section=["10/60 cm", "10/120 cm"], material=timber("glulam"), code="EC")
    values, stress = found(subject, "stability").values, 0.75 * 2.7 * 144 / (0.1 * 0.6 * 1.2)
    assert values["k_crit"] < 0.6 and values["sigma_m_y_d"] == approx(stress, rel=1e-4)
    strength = k_m_alpha(0.05, True) * 0.6 * F_M / 1.25
    assert values["eta_1"] == approx(stress / (values["k_crit"] * strength), rel=1e-4)


def test_tight_laminations_lower_the_strength_in_the_apex_and_in_stability():
    subject = bent(6.3, 20, 2, "16/60 cm", 40, material=glulam(24), lateral_restraint="supports", code="EC")
    xi, strength = 0.6 / 6.3, (0.76 + 0.001 * 6 / 0.04) * 0.9 * F_M / 1.25
    stress = (1 + 0.35 * xi + 0.6 * xi**2) * 40 / (0.16 * 0.6**2 / 6)
    assert found(subject, "apex-bending").utilisation == approx(stress / strength, rel=2e-4)
    assert found(subject, "stability", "BC").values["f_m_y_d"] == approx(strength, rel=1e-4)


def test_only_a_moment_that_straightens_a_curve_pulls_across_the_grain():
    def tension(radius, moment):
        return found(bent(radius, 20, 2 * radius / 6.3, "16/60 cm", moment, material=glulam(24)), "apex-tension")

    assert tension(6.3, -40).utilisation == 0
    nodes, members = {"A": [0, 0], "B": [6, 0]}, {"AB": {"through": [3, -0.8]}}
    hanging = frame(nodes, members, {"A": "pinned", "B": "roller"}, {"member": "AB", "line": -5}, **HELD)
    assert found(hanging, "apex-tension").values["M_ap_d"] > 0 and tension(6.3, 40).utilisation > 0


def test_the_stressed_volume_is_at_most_two_thirds_of_the_beam():
    values = found(bent(10, 20, 0.5, "16/60 cm", 40, material=glulam(24)), "apex-tension").values
    assert values["V"] == approx(2 / 3 * 0.16 * 0.6 * (10 * math.radians(40) + 1), rel=1e-3)


def test_shear_at_the_apex_adds_linearly():
    subject = beam([15], {"point": 50, "at": 7.5}, {"point": 20, "at": 12}, section=DOUBLE, code="EC", **HELD)
    values = found(subject, "apex-tension").values
    shear = 1.5 * 1.35 * (25 + 4) / (0.67 * 0.16 * 1.2) / (0.6 * F_V / 1.25)
    assert values["eta"] == approx(values["eta_t"] + shear)


@pytest.mark.parametrize(
    ("edge", "sign", "slope"), [("bottom", -1, 1 / 15), ("both", -1, 1 / 30), ("top", -1, 0), ("bottom", 1, 0)]
)
def test_an_apex_is_pulled_by_the_moment_that_presses_its_edge(edge, sign, slope):
    values = found(beam([15], {"line": 8 * sign}, section=DOUBLE, cut_edge=edge, **HELD), "apex-tension").values
    assert values["sigma_t_90_d"] == approx(0.2 * slope * 1.35 * 8 * 15**2 / 8 / (0.16 * 1.2**2 / 6))


def test_an_uneven_apex_takes_the_steeper_slope():
    subject = beam([15], {"line": 8}, section=DOUBLE, section_at=[0, 5, 15], **HELD)
    assert found(subject, "apex-tension").values["k_p"] == approx(0.2 * 0.1)


def test_an_apex_between_two_members_is_that_of_one():
    nodes, leg = {"A": [0, 0], "R": [7.5, 0], "B": [15, 0]}, {"section": DOUBLE[:2]}
    parted = frame(nodes, {"AR": leg, "BR": leg}, {"A": "pinned", "B": "roller"}, {"node": "R", "Fz": -50}, **HELD)
    whole = beam([15], {"point": 50, "at": 7.5}, section=DOUBLE, **HELD)
    assert found(parted, "apex-tension").utilisation == approx(found(whole, "apex-tension").utilisation)


def test_axial_tension_stresses_the_cut_edge_too():
    check = found(beam([3], {"axial": -100}, section=["14/60 cm", "14/140 cm"], **HELD), "tapered-edge")
    assert check.utilisation == approx(135 / 0.084 / (k_m_alpha(0.8 / 3, False) * design(F_M)), rel=1e-4)


def test_the_factor_on_the_stress_of_a_steep_and_tight_apex():
    subject = bent(3, 1, 1, ["16/98 cm", "16/100 cm", "16/98 cm"], 40, "16/98 cm", material=glulam(24))
    values, xi, T = found(subject, "apex-bending").values, 1 / 3, 0.02 / (3 * math.radians(1))
    k_l = 1 + 1.4 * T + 5.4 * T**2 + (0.35 - 8 * T) * xi + (0.6 + 8.3 * T - 7.8 * T**2) * xi**2 + 6 * T**2 * xi**3
    assert values["k_l"] == approx(k_l, rel=1e-4)


def test_the_edge_is_cut_from_where_the_taper_starts():
    check = found(beam([6], {"line": 10}, section=["16/60 cm", "16/120 cm"], section_at=[3, 6], **HELD), "tapered-edge")
    assert check.utilisation == approx(13.5 * 4.5 / (0.16 * 0.06) / (k_m_alpha(0.2, True) * design(F_M)), rel=1e-5)


def test_an_unstressed_cut_edge_costs_no_stability():
    nodes, members = {"A": [0, 0], "B": [4, 0], "C": [6, 0]}, {"AB": {}, "BC": {"section": ["10/60 cm", "10/30 cm"]}}
    subject = frame(nodes, members, {"A": "fixed"}, {"node": "B", "Fz": -5}, section="10/60 cm", material=glulam(24))
    assert found(subject, "stability", "AB").values["k_m_alpha"] == approx(1)


def test_what_has_no_rule_is_listed():
    assert "glulam and LVL only" in reasons(beam([15], {"line": 1}, section=DOUBLE), "apex-tension")
    haunch = {"section": ["16/90 cm", "16/60 cm"], "section_at": [0, 2], "cut_edge": "bottom"} | HELD
    assert "inside corner at 2.00 m" in reasons(beam([8], {"line": 5}, **haunch), "apex-tension")
    assert "apex-tension" not in left_out(beam([8], {"line": -5}, **haunch))


@pytest.mark.parametrize(("rise", "listed"), [(0.0165, False), (0.0185, True), (3, True)])
def test_a_kink_between_straight_timbers_is_listed(rise, listed):
    nodes = {"A": [0, 0], "B": [4, rise], "C": [8, 0]}
    subject = frame(nodes, {"AB": {}, "BC": {}}, {"A": "pinned", "C": "roller"}, {"node": "B", "Fz": -1})
    assert ("at an angle at B" in reasons(subject, "apex-tension")) == listed


@pytest.mark.parametrize(("kink", "listed"), [(43, True), (47, False)])
def test_a_kink_over_a_hinged_post(kink, listed):
    nodes = {"A": [0, 0], "B": [4, 4 * math.tan(math.radians(kink / 2))], "C": [8, 0], "D": [4, -1]}
    members, supports = {"AB": {}, "BC": {}, "DB": {"hinges": "end"}}, {"A": "pinned", "C": "roller", "D": "pinned"}
    subject = frame(nodes, members, supports, {"node": "B", "Fz": -1})
    assert ("at an angle at B" in reasons(subject, "apex-tension")) == listed


@pytest.mark.parametrize(("kink", "listed"), [(1.9, False), (2.1, True)])
def test_a_kink_beside_a_curve(kink, listed):
    nodes = {"A": [-4, -4 * math.tan(math.radians(kink))], "B": [0, 0], "C": [4, 0]}
    members = {"AB": {}, "BC": {"through": [2, 0.0002]}}
    subject = frame(nodes, members, {"A": "pinned", "C": "roller"}, {"node": "B", "Fz": -1}, **HELD)
    assert ("at an angle at B" in reasons(subject, "apex-tension")) == listed


def test_the_springs_of_steel_beside_timber_keep_their_stiffness():
    """Two springs in line share a force by their stiffness, where the members themselves hardly stretch."""
    members = {"AB": {"slip": {"start": 30}}, "BC": {"slip": {"end": 20}, "material": "S235", "section": "HEB 200"}}
    nodes, supports = {"A": [0, 0], "B": [1, 0], "C": [2, 0]}, {"A": "pinned", "C": "pinned"}
    result = stabwerk.check(frame(nodes, members, supports, {"node": "B", "Fx": -1}))
    assert result.reactions["A"].design["Fx"].max == approx(1.35 / 2, rel=1e-3)


class TestReinforcement:
    def test_the_condition_for_a_curved_beam(self):
        values = found(bent(10.45, 10, 4, "16/90 cm", 60, material=glulam(24)), "apex-tension").values
        stress = 0.25 * 0.9 / 10.45 * 60 / (0.16 * 0.9**2 / 6)
        assert values["eta_climate"] == approx(stress / (1.15 * (600 / 900) ** 0.3 * 0.9 * 500 / 1.3), rel=2e-4)

    def test_shear_counts_by_its_square(self):
        values = found(beam([15], {"point": 50, "at": 9}, section=DOUBLE, **HELD), "apex-tension").values
        tension = values["sigma_t_90_d"] / (1.3 * 0.5**0.3 * design(0.5 * MPA))
        assert values["eta_climate"] == approx(tension + (1.5 * 27 / (2.5 / 4 * 0.192) / design(F_V)) ** 2)

    @pytest.mark.parametrize(
        ("moment", "service_class", "full", "spacing"),
        [
            (455, 1, False, [0.5 / 1.2956]),
            (465, 1, True, [0.5 / 1.368 / 0.75, 0.5]),
            (100, 3, True, [0.5, 0.5 / 1.2956 / 0.75]),
        ],
    )
    def test_the_level_and_the_rods(self, moment, service_class, full, spacing):
        rods = RODS | {"count": 2, "spacing": 0.5}
        result = stabwerk.check(cambered(moment, reinforcement=rods, service_class=service_class))
        check, force = result.find("apex-reinforcement"), 183.47 * moment / 240 * 0.18 * 0.5 / 2
        assert check.values["F_t_90_d"] == approx(force * (1 if full else 180 / 640), rel=1e-3)
        assert check.values["eta_s"] == approx(1.3 * check.values["F_t_90_d"] / (0.72 * math.pi * 0.006**2 * 240e3))
        assert ratios(result.find("rod-spacing")) == approx(spacing, rel=1e-4)
        assert result.find("apex-bending").values["sigma_m_y_d"] == approx(5712 * moment / 240 * 180 / 156, rel=1e-3)
        assert "apex-tension" not in {one.id for one in result.checks}

    @pytest.mark.parametrize(("depth", "bond"), [(56, 4.0), (60, 3.95), (106, 2.8), (110, 2.735), (240, 2.0)])
    def test_the_bond_falls_with_the_anchorage(self, depth, bond):
        section = ["16/50 cm", f"16/{depth} cm", "16/50 cm"]
        check = found(beam([15], {"line": 1}, section=section, reinforcement=RODS, **HELD), "apex-reinforcement")
        assert check.values["f_k1_k"] == approx(bond * MPA)

    def test_service_class_3_needs_it(self):
        assert not found(cambered(10, service_class=3), "apex-tension").ok

    @pytest.mark.parametrize(("line", "said"), [(10.3, ""), (10.7, "is advised"), (13.3, "needs reinforcement")])
    def test_it_is_advised_from_a_utilisation_of_0_8(self, line, said):
        check = found(beam([15], {"line": line}, section=DOUBLE, **HELD), "apex-tension")
        assert check.utilisation == approx(
            0.2 / 15 * 1.35 * line * 15**2 / 8 / 0.0384 / (1.4 * 0.536 * design(500)), rel=1e-3
        )
        assert said in " ".join(check.notes) if said else not check.notes

    def test_other_rule_sets_refuse_it(self):
        assert "reinforcement: EC has no rule" in problems(cambered(code="EC", reinforcement=RODS))


class TestBracing:
    @pytest.mark.parametrize(("family", "divisor"), [("softwood", 50), ("glulam", 80), ("lvl", 80)])
    def test_a_constant_moment_with_compression(self, family, divisor):
        loads = {"moment": 30, "at": 0}, {"moment": -30, "at": 8}, {"axial": 20}
        keys = {"section": "8/60 cm", "material": timber(family), "load_height": "centre", "bracing": {"members": 3}}
        values = found(beam([8], *loads, lateral_restraint="continuous", **keys), "bracing-forces").values
        critical = math.pi * math.sqrt(E_05 * 0.6 * 0.08**3 / 12 * G_05 * values["I_t"]) / 8 / (0.08 * 0.06)
        force = (1 - k_crit(math.sqrt(F_M / critical))) * 40.5 / 0.6 + 27
        assert [values["q_d"], values["F_d"]] == approx([3 * force / (30 * 8), force / divisor])

    def test_a_diagram_just_fuller_than_a_parabola_takes_the_whole_span(self):
        loads = {"point": 10, "at": 2.4}, {"point": 10, "at": 5.6}
        subject = beam([8], *loads, section="8/60 cm", bracing={}, **HELD)
        assert found(subject, "bracing-forces").values["l_ef"] == approx(8 + 1.2)

    def test_steel(self):
        keys = {"section": "IPE 400", "material": "S235", "lateral_restraint": 2, "bracing": {"members": 4}}
        values = found(beam([12], {"line": 5}, {"axial": 10}, **keys), "bracing-forces").values
        force, share = 1.35 * (5 * 18 / 0.4 + 10), math.sqrt(0.625)
        assert [values["q_d"], values["F_d"]] == approx([8 * 4 * force * (share + 1) / 500 / 12, share * force / 100])

    def test_a_taper_takes_its_greatest_moment_over_the_depth(self):
        values, x = found(braced(section=["16/60 cm", "16/140 cm"]), "bracing-forces").values, np.linspace(0, 20, 2001)
        force = (6 * x * (20 - x) / (0.6 + 0.04 * x)).max()
        assert [values["M_y_d"], values["N_s_d"]] == approx([600, (1 - values["k_crit"]) * force], rel=1e-3)

    def test_din_has_no_rule(self):
        assert "bracing-forces" in left_out(braced(code="DIN"))


@pytest.mark.parametrize("code", ["EC", "EC-DE", "DIN"])
def test_joint_springs_take_two_thirds_for_strength(code):
    """A beam between two springs has the end moment q l² / 12 / (1 + 2 EI / (k l))."""
    EI, members = 11e6 * 0.1 * 0.2**3 / 12, {"AB": {"hinges": {"start": 600, "end": 600}}}
    subject = frame({"A": [0, 0], "B": [4, 0]}, members, {"A": "fixed", "B": "fixed"}, {"member": "AB", "line": 3})
    result = stabwerk.check(subject, code=code)
    ultimate, service = (4 / (1 + 2 * EI / (k * 4)) for k in (400, 600))
    assert abs(result.reactions["A"].design["My"].min) == approx(1.35 * ultimate)
    assert result.find("deflection-fin").values["w_G"] == approx(5 * 3 * 256 / (384 * EI) - service * 2 / EI)


def test_those_of_a_steel_member_beside_them_stay_as_stiff():
    springs, EI = {"hinges": {"start": 600, "end": 600}}, 210e6 * 0.06**4 / 12
    members = {"AB": springs, "BC": springs | {"material": "S235", "section": "FL 60x60"}}
    nodes, loads = {"A": [0, 0], "B": [4, 0], "C": [8, 0]}, [{"member": name, "line": 3} for name in members]
    result = stabwerk.check(frame(nodes, members, dict.fromkeys(nodes, "fixed"), *loads))
    assert result.reactions["C"].design["My"].max == approx(1.35 * 4 / (1 + 2 * EI / (600 * 4)))


@pytest.mark.parametrize("code", ["EC", "EC-DE", "DIN"])
def test_temperature_and_prestress_have_their_own_factors(code):
    """Between fixed ends, 10 K press with EA α_T ΔT, and a shortening pulls with EA Δl / l."""
    loads = {"action": "t", "temperature": -10}, {"action": "p", "elongation": -1e-4}, {"action": "s", "line": 0.1}
    given = actions(t="temperature", p="prestress", s="snow")
    result = stabwerk.check(beam([4], *loads, supports=["pinned", "pinned"], actions=given), code=code)
    EA = 11e6 * 0.02
    assert result.reactions["support-2"].design["Fx"].max == approx(EA * (1.5 * 5e-5 + 2.5e-5))
    assert result.reactions["support-2"].design["Fx"].min == approx(EA * 2.5e-5)
    alone = found(beam([4], loads[1], supports=["pinned", "pinned"], actions=given), "cross-section", code=code)
    assert [alone.values["k_mod"], alone.values["N_d"]] == approx([0.6, EA * 2.5e-5])


def test_prestress_counts_once_in_an_accident():
    loads = {"action": "p", "elongation": -1e-4}, {"action": "a", "line": 0.1}
    subject = beam([4], *loads, supports=["pinned", "pinned"], actions=actions(p="prestress", a="accidental"))
    assert found(subject, "cross-section", situation="accidental").values["N_d"] == approx(11e6 * 0.02 * 2.5e-5)


def test_steel_expands_by_12_millionths_per_kelvin():
    subject = beam([4], {"temperature": -10}, supports=["pinned", "pinned"], material="S235", section="10/20 cm")
    assert stabwerk.analyse(subject).to_dict()["cases"]["g"]["reactions"]["support-2"]["Fx"] == approx(
        210e6 * 0.02 * 12e-5
    )
