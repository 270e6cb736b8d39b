import math

import pytest
from pytest import approx

import stabwerk
from tests.frames import PIN
from tests.models import actions, found, frame, problems

GAMMA = math.radians(40)


def joint(**changes):
    return stabwerk.example("step-joint").with_values(changes)


def face(alpha, f_c=23, f_90=2.7, f_v=1.4 * 2):
    s, c = math.sin(alpha), math.cos(alpha)
    return 0.9 / 1.3 * 1e3 * f_c / math.sqrt((f_c / (2 * f_90) * s * s) ** 2 + (f_c / (2 * f_v) * s * c) ** 2 + c**4)


def test_heel_notch():
    result = stabwerk.check(joint(type="heel"))
    assert result.find("step-joint").values["R_face"] == approx(face(GAMMA) * 0.12 * 0.04 / math.cos(GAMMA))
    assert abs(result.find("stability").values["M_y_d"]) == approx(36.9 * (0.14 - 0.04 / math.cos(GAMMA)) / 2)


def test_double_notch():
    values = found(joint(type="double", depth=[0.03, 0.04], heel_length=[0.2, 0.4]), "step-joint").values
    front, heel = face(GAMMA / 2) * 0.12 * 0.03 / math.cos(GAMMA / 2) ** 2, face(GAMMA) * 0.12 * 0.04 / math.cos(GAMMA)
    per_length = 0.9 / 1.3 * 2e3 * 0.12 / math.cos(GAMMA)
    assert values["R_face"] == approx(front + heel)
    assert values["R_heel"] == approx(min(per_length * 0.2 * (front + heel) / front, per_length * 0.32))


def test_german_annex_cracks_the_heel_but_not_the_face():
    values = found(joint(), "step-joint", code="EC-DE").values
    assert values["R_face"] == approx(face(GAMMA / 2, 24, 2.7, 4) / 0.9 * 0.12 * 0.04 / math.cos(GAMMA / 2) ** 2)
    assert values["R_heel"] == approx(0.5 * 4e3 / 1.3 * 0.12 * 0.32 / math.cos(GAMMA))


@pytest.mark.parametrize(("angle", "share"), [(50, 1 / 4), (55, 5 / 24), (70, 1 / 6)])
def test_depth_limit(angle, share):
    check = found(joint(angle=angle), "step-joint-size")
    assert check.values["t_v_max"] == approx(0.16 * share)
    assert check.ok == (angle == 50)


def test_short_heel_and_tension_fail():
    assert not found(joint(heel_length="18 cm"), "step-joint-size").ok
    assert "tension" in found(joint(**{"loads.1.axial": -12}), "step-joint").reason


def test_joint_in_a_frame_takes_angle_and_force_from_the_solution():
    truss = stabwerk.example("truss-with-step-joints").with_values({"loads.1": None, "members.tie-1.hinges": "end"})
    result = stabwerk.check(truss)
    values, angle = result.find("step-joint", "rafter-1/A").values, math.atan2(2.6, 3.5)
    assert (values["gamma"], values["F_d"]) == approx((angle, (1.35 * 20 + 1.5 * 24) / 2 / math.sin(angle)), rel=2e-3)
    assert result.find("cross-section", "rafter-1").values["M_y_d"] == approx(values["F_d"] * 0.075)
    assert any("secured" in said for said in result.assumptions)
    assert any("no rule for step joints" in gap.reason for gap in stabwerk.check(truss, code="EC").not_checked)


def test_refusals():
    assert "no rule for step joints" in problems(joint(code="EC"))
    assert "cuts through the chord" in problems(joint(depth="17 cm"))


def test_a_step_joint_bends_its_whole_strut():
    """N e = 3.585 kNm falls linearly over 4 m, beside q l² / 8 = 9.6 kNm."""
    nodes = {"A": [0, 0], "S": [0.4, 0.3], "B": [3.2, 2.4], "C": [6.4, 0]}
    members = {"AS": {"hinges": "start"}, "BS": {}, "BC": PIN, "AC": {"section": "12/24 cm"}}
    joint = {"node": "A", "strut": "AS", "chord": "AC", "type": "front", "depth": 0.05, "heel_length": 0.4}
    loads = (
        {"action": "s", "node": "B", "Fz": -36},
        {"action": "s", "member": ["AS", "BS"], "line": 3.2, "direction": "z"},
    )
    keys = {"section": "12/20 cm", "lateral_restraint": "continuous", "joints": [joint], "actions": actions(s="snow")}
    subject = frame(nodes, members, {"A": "pinned", "C": "roller"}, *loads, **keys)
    assert abs(found(subject, "cross-section", "BS").values["M_y_d"]) == approx(11.48, rel=2e-3)
