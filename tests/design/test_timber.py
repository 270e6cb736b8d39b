"""Each expected value is worked by hand from the formula sheet."""

import math

import pytest
from pytest import approx

import stabwerk
from design.codes.built_in import RULE_SETS
from tests.models import actions, beam, column, found, frame, left_out, problems

F_M, F_V = 0.6 * 24e3 / 1.3, 0.6 * 4e3 / 1.3
W_Y, W_Z, EI = 0.1 * 0.2**2 / 6, 0.2 * 0.1**2 / 6, 11e6 * 0.1 * 0.2**3 / 12


@pytest.mark.parametrize("code", RULE_SETS)
def test_every_strength_class_can_be_checked(code):
    classes = [one for one in RULE_SETS[code].materials if one.kind == "timber"]
    assert len(classes) == (26 if code == "DIN" else 40)
    for timber in classes:
        check = found(
            beam([2], {"line": 1}, material=timber.name, lateral_restraint="continuous"), "cross-section", code=code
        )
        assert check.values["f_m_k"] == timber.f_m_k


def test_own_strength_class():
    subject = beam([4], {"line": 1}, material={"base": "C24", "f_m_k": "48 N/mm2"})
    assert found(subject, "cross-section").utilisation == approx(2.7 / W_Y / (2 * F_M))
    assert "too small" in problems(beam([4], {"line": 1}, material={"base": "C24", "f_m_k": 48}))


@pytest.mark.parametrize(
    ("code", "material", "section", "factor"),
    [
        ("EC", "C24", "6/10 cm", 1.5**0.2),
        ("DIN", "C24", "6/10 cm", 1),
        ("EC", "GL24h", "12/40 cm", 1.5**0.1 * 1.3 / 1.25),
    ],
)
def test_size_factor(code, material, section, factor):
    check = found(beam([2], {"line": 1}, material=material, section=section), "cross-section", code=code)
    assert check.values["f_m_y_d"] == approx(F_M * factor)


def test_tension_with_biaxial_bending():
    subject = beam([4], {"line": 1}, {"line": 0.5, "direction": "y"}, {"axial": -20})
    tension = 27 / 0.02 / (0.6 * 14.5e3 / 1.3)
    assert found(subject, "cross-section").utilisation == approx(
        tension + 2.7 / W_Y / F_M + 0.7 * 1.35 / W_Z / (F_M * 1.5**0.2)
    )
    deflection = math.hypot(1, 0.5 * 4) * 5 * 4**4 / (384 * EI)
    assert found(subject, "deflection-inst").values["w"] == approx(deflection)


def test_round_section():
    subject = beam([4], {"line": 1}, section="d 20 cm", code="EC")
    assert found(subject, "cross-section").utilisation == approx(2.7 / (math.pi * 0.2**3 / 32) / F_M)
    assert found(subject, "shear").utilisation == approx(4 / 3 * 2.7 / (math.pi * 0.01) / (0.67 * F_V))


@pytest.mark.parametrize(
    ("code", "loads", "keys", "shear"),
    [
        ("EC-DE", [{"line": 1}], {}, 2 - 0.2),
        ("EC-DE", [{"line": 1}], {"bearing_length": "10 cm"}, 2 - 0.25),
        ("EC-DE", [{"line": 1}], {"load_height": "bottom"}, 2),
        ("EC-DE", [{"line": -1}], {}, 2),
        ("EC", [{"line": 1}], {}, 2),
        ("EC-DE", [{"point": 10, "at": 0.25}], {}, 10 * 3.75 / 4 * 0.25 / 0.5),
        ("EC", [{"point": 10, "at": 0.15}, {"point": 8, "at": 1}], {}, 6),
    ],
)
def test_shear_near_supports(code, loads, keys, shear):
    value = abs(found(beam([4], *loads, **keys), "shear", code=code).values["V_d"])
    assert value == approx(1.35 * shear)


def test_torsion_with_shear():
    check = found(beam([4], {"line": 1, "e_y": "5 cm"}, load_height="centre"), "torsion")
    torsion, shear = 1.35 * 0.1 / (0.2459 * 0.1**2 * 0.2), 1.5 * 2.7 / 0.02
    assert check.utilisation == approx(torsion / (1.1 * F_V) + (shear / (0.5 * F_V)) ** 2, rel=1e-3)


def test_lateral_torsional_buckling_of_a_slender_beam():
    subject = beam([8], {"line": 1}, section="6/40 cm", load_height="centre", code="EC")
    I_z, I_t, G = 0.4 * 0.06**3 / 12, 0.06**3 * 0.4 / 3 * (1 - 0.630249 * 0.15), 690e3 * 7400 / 11000
    critical = 28.315 / 8 / 8 * math.sqrt(7.4e6 * I_z * G * I_t) / (0.06 * 0.4**2 / 6)
    assert found(subject, "stability").values["k_crit"] == approx(critical / 24e3, rel=1e-4)
    on_top, braced = (
        found(subject.with_values(change), "stability") for change in ({"load_height": "top"}, {"lateral_restraint": 2})
    )
    assert on_top.values["k_crit"] < 0.95 * critical / 24e3 < 0.5 * braced.values["k_crit"]


def test_entered_fork_spacing_keeps_the_height_of_the_load():
    subject = beam([6], {"line": 5}, section="10/100 cm", material="GL24h")
    entered = found(subject.with_values({"buckling": {"zeta": 1.13}}), "stability").values["M_cr"]
    assert 0.95 < entered / found(subject, "stability").values["M_cr"] <= 1


def test_bearing():
    result = stabwerk.check(
        beam([3, 3], {"line": 4}, bearing_length="10 cm", supports=["pinned", {"bearing_length": 0.3}, "roller"])
    )
    inner = 1.35 * 15 / (0.1 * 0.36)
    end = 1.35 * 4.5 / (0.1 * 0.13)
    assert result.find("bearing").utilisation == approx(max(inner, end) / (1.5 * 0.6 * 2500 / 1.3))
    assert "bearing" in left_out(beam([3], {"line": 1}))


def test_notched_end():
    subject = beam([4], {"line": 2}, notches=[{"depth": "5 cm", "distance": "6 cm"}], code="EC")
    k_v = 5 / (200**0.5 * ((0.75 * 0.25) ** 0.5 + 0.8 * 0.3 * (1 / 0.75 - 0.75**2) ** 0.5))
    assert found(subject, "notch").utilisation == approx(1.5 * 5.4 / (0.67 * 0.1 * 0.15) / (k_v * F_V))
    clamped = subject.with_values({"supports": ["fixed", "fixed"]})
    assert found(clamped, "net-section").utilisation == approx(1.35 * 2 * 16 / 12 / (0.1 * 0.15**2 / 6) / F_M)
    assert not found(subject.with_values({"service_class": 3}), "notch-size", code="EC-DE").ok


def test_camber_limits_and_cantilevers():
    sag = 5 * 2 * 4**4 / (384 * EI)
    subject = beam([4], {"line": 2}, camber="5 mm", deflection={"inst": "l/500", "frequent": 400})
    assert found(subject, "deflection-net-fin").values["w"] == approx(1.6 * sag - 0.005)
    assert found(subject, "deflection-inst").utilisation == approx(sag / 0.008)
    assert found(subject, "deflection-frequent").utilisation == approx(sag / 0.01)
    assert found(beam([2], {"line": 2}, supports=["fixed", "free"]), "deflection-inst").utilisation == approx(
        2 * 16 / (8 * EI) / (2 / 150)
    )
    assert found(beam([4], {"line": 2}, installed_wet=True), "deflection-fin").values["w"] == approx(2.6 * sag)


def test_floor_frequency():
    subject = beam([4], {"line": 1}, {"action": "q", "line": 1}, actions=actions(q="imposed-A"))
    frequency = math.pi / 32 * math.sqrt(EI * 9.81)
    assert "vibration" in left_out(subject)
    asked = subject.with_values({"vibration": {}})
    assert found(asked, "vibration", code="EC").utilisation == approx(8 / frequency, rel=1e-6)
    assert found(asked, "vibration").utilisation == approx(8 / frequency, rel=1e-6)
    assert found(asked, "vibration", code="DIN").utilisation == approx(1.3 * 5 * 4**4 / (384 * EI) / 0.006)


def test_accident_has_its_own_factors():
    subject = beam([4], {"line": 1}, {"action": "a", "point": 10, "at": 2}, actions=actions(a="accidental"))
    assert found(subject, "cross-section", situation="accidental").utilisation == approx(12 / W_Y / (1.1 * 24e3))


def test_what_lifts_or_may_tip_is_named():
    assert left_out(beam([2, 3], {"line": 1}, supports=["pinned", "roller", "free"])) >= {"anchorage", "overturning"}


def test_self_weight():
    assert found(beam([4], {"line": 1}, self_weight=True), "cross-section").values["M_y_d"] == approx(
        2.7 * (1 + 0.02 * 4.2 * 0.981)
    )


@pytest.mark.parametrize(
    ("code", "service_class", "modulus"), [("EC-DE", 2, 7.4e6 / 1.8), ("EC-DE", 1, 7.4e6), ("EC", 2, 7.4e6)]
)
def test_creep_of_columns(code, service_class, modulus):
    check = found(column(3, {"axial": 10}, service_class=service_class), "stability", code=code)
    assert check.values["lambda_rel_z"] == approx(3 / (0.1 / 12**0.5) / math.pi * math.sqrt(21e3 / modulus), rel=1e-5)


def test_column_with_ends_for_each_axis_and_an_eccentric_load():
    subject = column(3, {"axial": 10, "e_z": "5 cm"}, base={"z": "fixed"}, top={"z": "free"})
    values = found(subject, "stability").values
    assert (values["l_ef_y"], values["l_ef_z"], values["M_y_d"]) == approx((6, 3, -0.675), rel=1e-4)


def test_elastic_brace_at_the_least_stiffness_that_holds():
    stiffness = 16 * math.pi**2 * EI / 4 / 6**3
    lengths = [
        found(
            column(6, {"axial": 10}, braces=[{"at": 3, "direction": "y", "stiffness": share * stiffness}]), "stability"
        ).values["l_ef_z"]
        for share in (1e-6, 0.9, 1.01)
    ]
    assert lengths[::2] == approx([6, 3], rel=1e-4) and lengths[1] > 3.05


def test_each_combination_has_its_own_effective_length():
    nodes = {"A": [0, 0], "B": [0, 3], "C": [4, 3], "D": [4, 0]}
    members = {"AB": {"section": "20/20 cm"}, "BC": {"hinges": ["start", "end"]}, "DC": {"section": "24/24 cm"}}
    loads = {"node": "B", "Fz": -20}, {"action": "s", "node": "C", "Fz": -60}
    subject = frame(nodes, members, {"A": "fixed", "D": "pinned"}, *loads, actions=actions(s="snow"))
    check = found(subject, "stability", "AB")
    u = math.pi * 3 / check.values["l_ef_y"]
    assert check.combination == "1.35 g + 1.5 s"
    assert math.tan(u) / u == approx(1 + 27 / 90, rel=2e-3)
    assert found(subject, "stability", "DC").values["l_ef_y"] == approx(3, rel=1e-4)
    unloaded = subject.with_values({"loads.0.node": "C"})
    assert found(unloaded, "system-stability").values["alpha_cr"] == approx(3 * 11e6 * 0.2**4 / 12 / 9 / 117, rel=5e-3)


def test_a_node_that_only_divides_a_member_holds_nothing():
    nodes, supports = {"A": [0, 0], "B": [0, 2], "C": [0, 4], "D": [0.3, 2]}, {"A": "pinned", "C": {"ux": "fixed"}}
    subject = frame(nodes, {"AB": {}, "BC": {}, "BD": {}}, supports, {"node": "C", "Fz": -10})
    assert found(subject, "stability").values["l_ef_z"] == approx(4, rel=1e-4)
    assert found(subject.with_values({"out_of_plane.held": ["B"]}), "stability").values["l_ef_z"] == approx(2, rel=1e-4)
    assert any("Out of its plane" in said for said in stabwerk.check(subject).assumptions)


def test_deflection_passes_through_a_slight_kink_and_nodes_have_their_own_limit():
    nodes, load = {"A": [0, 0], "B": [2, 0.05], "C": [4, 0]}, {"member": ["AB", "BC"], "line": 2}
    subject = frame(nodes, {"AB": {}, "BC": {}}, {"A": "pinned", "C": "roller"}, load)
    sag = 5 * 2 * 4**4 / (384 * EI)
    assert found(subject, "deflection-inst").values["w"] == approx(sag, rel=5e-3)
    assert "displacement-vertical" not in left_out(subject)
    assert found(
        subject.with_values({"displacement.vertical": "10 mm"}), "displacement-vertical"
    ).utilisation == approx(sag / 0.01, rel=5e-3)


def test_second_order_amplifies_the_bow():
    check = found(column(4, {"axial": 40}, section="14/14 cm", method="second-order", code="EC"), "stability")
    k = math.sqrt(54 / (11e6 / 1.3 * 0.14**4 / 12))
    parabola = 8 * 54 * 0.01 / 16 / k**2 * (1 / math.cos(2 * k) - 1)
    assert abs(check.values["M_y_d"]) == approx(parabola, rel=1e-5)


def test_second_order_finds_the_wave_through_a_soft_brace():
    subject = column(
        6,
        {"axial": 65},
        section="14/14 cm",
        braces=[{"at": 3, "direction": "both", "stiffness": 40}],
        method="second-order",
    )
    assert not stabwerk.check(subject).ok
    with pytest.raises(stabwerk.StructureError, match="critical load"):
        stabwerk.check(subject.with_values({"loads.0.axial": 100}))


def test_a_large_frame_gives_what_its_parts_give():
    def portals(count):
        nodes = {
            f"{n}{i}": [x + 10 * i, z]
            for i in range(count)
            for n, x, z in (("a", 0, 0), ("b", 0, 3), ("c", 4, 3), ("d", 4, 0))
        }
        members = {f"{a}{b}{i}": {"nodes": [f"{a}{i}", f"{b}{i}"]} for i in range(count) for a, b in ("ab", "bc", "dc")}
        girders, tops = ([f"{name}{i}" for i in range(count)] for name in ("bc", "b"))
        loads = (
            {"member": girders, "line": 2},
            {"action": "s", "node": tops, "Fz": -9},
            {"action": "w", "node": tops, "Fx": 1},
        )
        supports = {f"{n}{i}": "pinned" for i in range(count) for n in "ad"}
        result = stabwerk.check(frame(nodes, members, supports, *loads, actions=actions(s="snow", w="wind")))
        return [result.find("stability", f"{name}0").utilisation for name in ("ab", "bc", "dc")]

    assert portals(15) == approx(portals(1), rel=1e-5)


def test_a_very_short_span_keeps_its_shear_force():
    assert found(beam([0.7], {"line": 100}, section="10/40 cm"), "shear").values["V_d"] == approx(1.35 * 35)
