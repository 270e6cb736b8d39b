"""Members as they are built, from the model file: against statics, closed forms, and the same structure made by
hand."""

import json
import math

import numpy as np
import pytest
from click.testing import CliRunner
from pytest import approx
from scipy.integrate import quad

import stabwerk
from stabwerk.cli.group import commands
from tests.models import actions, beam, column, found, frame, left_out, model, problems
from tests.structures import trial

STEEL = {"material": "S235", "section": "HEB 160"}
LINE = {"A": [0, 0], "B": [6, 0]}
SIMPLE = {"A": "pinned", "B": "roller"}
TAPER = ["16/40 cm", "16/80 cm"]
GLULAM = {"material": "GL24h"}


class TestTapers:
    @pytest.mark.parametrize("second_order", [False, True])
    def test_a_temperature_difference_bends_most_where_it_is_shallow(self, second_order):
        """From 80 to 40 cm over 6 m. The free tip sinks by ∫ α ΔT (l - x) / h dx, and a prop takes that back."""
        keys = {"section": TAPER[::-1], "actions": actions(t="temperature")} | GLULAM
        load = {"action": "t", "member": "AB", "temperature_difference": 20}
        free, propped = (
            stabwerk.analyse(frame(LINE, {"AB": {}}, supports, load, **keys), second_order=second_order)
            for supports in ({"A": "fixed"}, {"A": "fixed", "B": "roller"})
        )

        def sinks(at):
            return quad(lambda x: 5e-6 * 20 * (at - x) / (0.8 - x / 15), 0, at)[0]

        prop = sinks(6) / quad(lambda x: (6 - x) ** 2 / (11.5e6 * 0.16 * (0.8 - x / 15) ** 3 / 12), 0, 6)[0]
        assert free.along("w", "AB", 3)[1][-1] == approx([0, sinks(3), sinks(6)], rel=1e-4, abs=1e-12)
        assert propped.along("M_y", "AB", 3)[1][-1] == approx([6 * prop, 3 * prop, 0], abs=1e-3 * 6 * prop)

    def test_self_weight_follows_the_area(self):
        """A cone's frustum has the volume π h (R² + R r + r²) / 3."""
        subject = column(6, {"axial": 0}, section=["d 40 cm", "d 20 cm"], self_weight=True)
        weight = 420 * 9.81e-3 * math.pi * 6 * (0.04 + 0.02 + 0.01) / 3
        assert stabwerk.analyse(subject).reactions[0, 0, 2] == approx(weight, rel=1e-3)

    @pytest.mark.parametrize("restraint", ["supports", {"spacing": 4, "edge": "bottom"}])
    def test_a_haunch_tips_like_its_steps(self, restraint):
        def critical(nodes, members):
            last = list(nodes)[-1]
            keys = {"material": "S235", "load_height": "top", "lateral_restraint": restraint}
            loads = {"member": list(members), "line": 10}
            tables = {"nodes": nodes, "members": members, "supports": {"0": "pinned", last: "roller"}}
            return stabwerk.buckle(model("frame", [loads], **tables, **keys)).cases["g"].alpha_cr_lt[0]

        plates = [f"I {depth:.3f}x180x8x12" for depth in np.linspace(600, 300, 41)]
        steps = {f"m{i}": {"nodes": [str(i), str(i + 1)], "section": plates[2 * i + 1]} for i in range(20)}
        whole = {"m": {"nodes": ["0", "1"], "section": [plates[0], plates[-1]]}}
        by_steps = critical({str(i): [0.4 * i, 0] for i in range(21)}, steps)
        assert critical({"0": [0, 0], "1": [8, 0]}, whole) == approx(by_steps, rel=0.01)

    def test_a_step_under_sheeting_is_no_fork(self):
        """Held on its tension edge, a beam under a uniform moment tips at (GI_t + π² EI_z h² / (2 l²)) / h."""
        nodes, edge = {"A": [0, 0], "B": [4, 0], "C": [8, 0]}, {"spacing": "continuous", "edge": "bottom"}
        members = {"AB": {"section": "I 400x180x8x12"}, "BC": {"section": "I 402x180x8x12"}}
        ends = {"node": "A", "My": 1}, {"node": "C", "My": -1}
        subject = frame(nodes, members, {"A": "pinned", "C": "roller"}, *ends, material="S235", lateral_restraint=edge)
        I_z, I_t = 2 * 0.012 * 0.18**3 / 12, (2 * 0.18 * 0.012**3 + 0.376 * 0.008**3) / 3
        critical = (81e6 * I_t + math.pi**2 * 210e6 * I_z * (0.388**2 + 0.402**2) / 4 / 64) / 0.402
        assert stabwerk.buckle(subject).cases["g"].alpha_cr_lt[0] == approx(critical, rel=0.01)

    def test_steel_is_checked_with_the_section_at_its_place(self):
        keys = {"material": "S235", "section": ["I 300x150x8x12", "I 500x150x8x12"], "code": "EC"}
        subject = beam([6], {"moment": 50, "at": 0}, {"moment": -50, "at": 6}, **keys)
        plastic = 0.15 * 0.012 * 0.288 + 0.008 * 0.276**2 / 4
        assert found(subject, "cross-section").utilisation == approx(67.5 / (plastic * 235e3), rel=1e-4)
        general = found(subject, "lateral-torsional-buckling")
        factor = stabwerk.buckle(subject).cases["g"].alpha_cr_all[0] / 1.35
        assert "6.3.4" in general.clause and general.values["alpha_cr_op"] == approx(factor, rel=1e-3)
        assert general.values["alpha_ult_k"] == approx(plastic * 235e3 / 67.5, rel=1e-3)

    def test_a_beam_with_several_spans_shares_one_taper(self):
        """Statically determinate, with the moment over the support."""
        keys = {"section": ["16/60 cm", "16/90 cm", "16/60 cm"], "section_at": [3, 6, 9], "cut_edge": "bottom"}
        subject = beam(
            [6, 3], {"span": 2, "point": 10, "at": 3}, supports=["pinned", "roller", "free"], **keys | GLULAM
        )
        check = found(subject, "apex-bending", "span-2")
        assert [check.x, check.values["h"], check.values["M_y_d"], check.values["T"]] == approx([0, 0.9, -40.5, 0.1])


class TestCurves:
    def arch(self, *loads, **keys):
        members = {"AB": {"through": [10, 4], "shape": "parabola"}}
        return frame({"A": [0, 0], "B": [20, 0]}, members, SIMPLE, *loads, **{"section": "16/80 cm"} | GLULAM | keys)

    def test_results_run_along_the_one_member(self):
        result = stabwerk.analyse(self.arch({"member": "AB", "line": 2, "projected": True}))
        assert result.nodes == ("A", "B") and list(result.to_dict()["cases"]["g"]["members"]) == ["AB"]
        x, moment = result.along("M_y", "AB", 3)
        length = 10 * (math.hypot(1, 0.8) + math.asinh(0.8) / 0.8)
        assert [x[-1], moment[0, 1], result.reactions[0, 0, 2]] == approx([length, 100, 20], rel=1e-3)

    def test_a_point_load_keeps_its_direction(self):
        result = stabwerk.analyse(self.arch({"member": "AB", "point": 10, "at": 2}))
        assert result.reactions[0, :, ::2].sum(axis=0)[:2] == approx([0, 10], abs=1e-6)


class TestEnds:
    def test_gerber_hinges(self):
        """The suspended 4 m put 2 q on each cantilever of 1 m."""
        subject = beam([6, 6, 6], {"line": 2}, hinges=[7, 11], section="12/24 cm")
        result = stabwerk.analyse(subject)
        assert result.along("M_y", "span-2", 7)[1][0] == approx([-5, 0, 3, 4, 3, 0, -5], abs=1e-9)
        assert found(subject, "cross-section", "span-2").values["M_y_d"] == approx(-6.75)

    def test_a_hinge_over_a_support(self):
        assert stabwerk.analyse(beam([4, 4], {"line": 2}, hinges=4)).reactions[0, :, 2] == approx([4, 8, 4])

    def test_an_offset_bends_the_member_under_axial_force(self):
        subject = frame(LINE, {"AB": {"offset": {"z": 0.05}}}, SIMPLE, {"node": "B", "Fx": -10})
        assert abs(found(subject, "cross-section").values["M_y_d"]) == approx(13.5 * 0.05, rel=1e-6)

    @pytest.mark.parametrize("nodes", [LINE, {"A": [0, 0, 0], "B": [6, 0, 0]}])
    def test_a_release_about_y(self, nodes):
        members, load = {"AB": {"releases": {"end": ["M_y"]}}}, {"member": "AB", "line": 2}
        subject = frame(nodes, members, {"A": "fixed", "B": "fixed"}, load, section="12/24 cm")
        assert found(subject, "cross-section").values["M_y_d"] == approx(-1.35 * 9)

    def test_a_sliding_end_sways_like_a_free_one(self):
        def utilisation(keys, supports):
            loads = {"node": "B", "Fx": -60}, {"member": "AB", "line": 0.6}
            subject = frame(LINE, {"AB": keys}, supports, *loads, lateral_restraint="continuous", **STEEL)
            return found(subject, "flexural-buckling").utilisation

        released = utilisation({"releases": {"end": ["V_z", "M_y"]}}, {"A": "fixed", "B": "roller"})
        assert released == approx(utilisation({}, {"A": "fixed"}), rel=1e-3)

    def test_compression_acts_on_a_thermal_bow(self):
        """A cantilever with the free curvature κ has M = EI κ (1 / cos kl - 1) at its foot."""
        loads = {"axial": 70}, {"action": "t", "temperature_difference": 40}
        keys = {"base": "fixed", "top": "free", "lateral_restraint": "continuous", "actions": actions(t="temperature")}
        EI = 210e6 * 2492e-8
        bow = EI * 1.5 * 12e-6 * 40 / 0.16 * (1 / math.cos(6 * math.sqrt(94.5 / EI)) - 1)
        assert bow < abs(found(column(6, *loads, **keys | STEEL), "cross-section").values["M_y_d"]) < 1.6 * bow

    def test_a_free_strain_leaves_no_force_to_buckle_under(self):
        subject = frame({"A": [0, 0], "B": [3, 4]}, {"AB": {}}, SIMPLE, {"member": "AB", "temperature": "30 K"})
        assert len(stabwerk.buckle(subject).cases["g"].alpha_cr) == 0

    def test_a_held_bar_buckles_by_its_temperature(self):
        subject = frame(LINE, {"AB": {}}, {"A": "pinned", "B": "pinned"}, {"member": "AB", "temperature": 10}, **STEEL)
        assert stabwerk.buckle(subject).cases["g"].alpha_cr[0] == approx(math.pi**2 * 0.0678**2 / 36 / 12e-5, rel=1e-3)


class TestVibration:
    SUBJECT = beam([5], {"line": 9.81}, {"action": "w", "line": -1})

    def test_a_simple_span(self):
        result = stabwerk.vibrate(self.SUBJECT, modes=2)
        case, first = result.cases["g"], math.pi / 50 * math.sqrt(11e6 * 0.1 * 0.2**3 / 12)
        assert [*case.frequencies, case.mass] == approx([first, 4 * first, 5], rel=1e-4)
        assert case.participation[:, 2] == approx([8 / math.pi**2, 0], abs=1e-4)
        assert len(result.cases["w"].frequencies) == 0 and result.to_rows()[1]["frequency"] == case.frequencies[1]

    def test_the_command(self, tmp_path):
        path = str(stabwerk.write_example("guyed-mast", tmp_path))
        done = CliRunner().invoke(commands, ["vibrate", path, "--plot", str(tmp_path / "modes.svg")])
        assert done.exit_code == 0 and "f [Hz]" in done.output and (tmp_path / "modes.svg").stat().st_size
        document = json.loads(CliRunner().invoke(commands, ["vibrate", path, "--json"]).stdout)
        assert len(document["cases"]["storm"]["frequencies"]) == 3 and document["cases"]["w-x"]["frequencies"] == []

    def test_a_sweep(self):
        rows = list(stabwerk.sweep(self.SUBJECT, {"spans.0": [5, 10]}, run="vibrate", workers=1))
        short, long = (row["cases"]["g"]["frequencies"][0] for row in rows)
        assert short / long == approx(4, rel=1e-4)


def one(keys, *loads, **top):
    return frame(LINE, {"AB": keys}, SIMPLE, *loads or [{"member": "AB", "line": 1}], **GLULAM | top)


CURVED = {"through": [3, 0.5]}
FIRE = {"fire": {"duration": 30}}


@pytest.mark.parametrize(
    ("subject", "said"),
    [
        (one({"section": ["16/40 cm"]}), "members.AB.section: a taper takes from 2"),
        (one({"section": ["16/40 cm", "d 40 cm"]}), "sections of one shape"),
        (one({"section": TAPER, "section_at": [0]}), "members.AB.section_at: needs one place"),
        (one({"section": TAPER, "section_at": [3, 1]}), "must rise"),
        (one({"section": TAPER, "section_at": [0, 7]}), "lies off the member"),
        (one({"section_at": [0, 6]}), "goes with a list of sections"),
        (one({"section": ["40/20 cm", "40/60 cm"]}), "wider than deep"),
        (one({"section": TAPER, "buckling": {"l_ef_y": 3}}), "buckling: AB is tapered"),
        (one({"section": TAPER}, **FIRE), "fire: AB is tapered"),
        (one({"section": TAPER}, code="DIN"), "code: AB is tapered"),
        (one({"section": ["IPE 200", "IPE 300"]}, material="S235", method="second-order"), "method: AB is tapered"),
        (one({"section": ["FL 60x10", "FL 90x10"]}, material="S235"), "section: AB is tapered"),
        (one({"through": [3, 0]}), "members.AB.through: the point lies on the straight line"),
        (one({"shape": "parabola"}), "needs through"),
        (one(CURVED | {"acts": "tension"}), "members.AB.acts: does not go with a curved member"),
        (one(CURVED, material="C24"), "rectangles of glulam or LVL"),
        (one(CURVED, **FIRE), "fire: AB is curved"),
        (one({"through": [3, 3], "section": "16/160 cm"}), "radius below twice its depth"),
        (one({"acts": "tension"}), 'give it hinges = ["start", "end"]'),
        (one({"bed_lifts": True}), "members.AB.bed_lifts: needs bedding"),
        (one({"rigid": {"start": 3, "end": 3}}), "members.AB.rigid: leaves nothing"),
        (one({"offset": {"y": 0.1}}), "members.AB.offset.y"),
        (one({"releases": {"end": "M_z"}}), "a plane frame has only"),
        (one({"releases": {"start": ["N"], "end": ["N"]}}), "frees N at both ends"),
        (one({"slip": 5e3, "releases": {"end": ["N"]}}), "members.AB.slip"),
        (one({}, {"member": "AB", "line": 1, "temperature": 5}), "needs exactly one of"),
        (beam([4, 4], {"line": 1}, hinges=4, supports=["pinned", "fixed", "roller"]), "holds the turn"),
        (one(CURVED | {"section": "14/8 cm", "reinforcement": {"diameter": 0.01, "spacing": 1}}), "four laminations"),
        (beam([4], {"line": 1}, hinges=[5]), "hinges: expected different places"),
        (beam([4], {"line": 1}, supports=["fixed", {"type": "free", "lifts": True}]), "supports.1.lifts"),
        (beam([4], {"line": 1}, supports=["pinned", {"lifts": True}], **FIRE), "fire: is not checked where"),
        (stabwerk.example("mast").with_values({"section": ["IPE 200", "IPE 300"]}), "takes one section"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_wrong_or_not_covered_is_refused_by_name(subject, said):
    assert said in problems(subject)


def test_the_studies_refuse_what_they_cannot_do():
    tapered = beam([6], {"line": 1}, section=TAPER, **GLULAM)
    assert "is tapered" in problems(tapered, stabwerk.size) and "tapers" in problems(tapered, stabwerk.crosscheck)
    assert "needs alpha_T" in problems(beam([4], {"temperature": 5}, material={"E": 1e7}), stabwerk.analyse)


def test_curved_and_kinked_flanges_are_listed():
    assert "local-buckling" in left_out(one(CURVED, **STEEL))
    haunch = one({"section": ["IPE 400", "IPE 300"], "section_at": [0, 1]}, material="S235")
    assert any("stiffener" in left.reason for left in stabwerk.check(haunch).not_checked)


def test_the_report_describes_the_ends(tmp_path):
    keys = {"rigid": {"start": 0.3}, "offset": {"z": 0.05}, "slip": {"end": 5e3}, "releases": {"start": ["V_z"]}}
    subject = frame(
        LINE, {"AB": keys}, {"A": "fixed", "B": {"lifts": True, "type": "roller"}}, {"member": "AB", "line": 0.1}
    )
    page = stabwerk.check(subject).report(tmp_path / "ends.html").read_text("utf-8")
    for said in ("rigid over 0.3 m and 0 m", "z = 5 cm", "Vz: free", "N: 5000 kN/m", "takes no tension"):
        assert said in page


def test_a_temperature_difference_needs_a_depth():
    subject = one({"section": {"A": 1, "I_y": 1}}, {"member": "AB", "temperature_difference": 5})
    assert "needs the depth h" in problems(subject, stabwerk.analyse)


def with_haunches_cut_off():
    """The left rafter has a haunch, and then two prisms. Its purlins lie 2 m apart along it."""
    whole = stabwerk.example("haunched-portal").data
    nodes, members, rafter = dict(whole["nodes"]), dict(whole["members"]), dict(whole["members"]["rafter-left"])
    first, last = np.array(nodes["B"]), np.array(nodes["R"])
    nodes |= {name: (first + (last - first) * x / np.hypot(8, 0.8)).tolist() for name, x in (("H", 2), ("M", 5))}
    del rafter["section_at"]
    members["rafter-left"] = rafter | {"nodes": ["B", "H"]}
    for name, ends in ("rafter-left+", ["H", "M"]), ("rafter-left++", ["M", "R"]):
        members[name] = rafter | {"nodes": ends, "section": rafter["section"][-1]}

    def on_all(load):
        names = np.atleast_1d(load.get("member", [])).tolist()
        return load | {"member": [*names, "rafter-left+", "rafter-left++"]} if "rafter-left" in names else load

    return whole, whole | {"nodes": nodes, "members": members, "loads": list(map(on_all, whole["loads"]))}


def test_a_haunch_and_the_prisms_beyond_it_are_one_member():
    whole, cut = with_haunches_cut_off()
    assert trial.by_member(cut) == approx(trial.by_member(whole), rel=0.005)


def test_such_a_prism_can_still_be_sized_and_given_its_lengths():
    cut = stabwerk.Model(with_haunches_cut_off()[1])
    assert stabwerk.size(cut, ["I 330x170x8x13"], members=["rafter-left+"]).section == "I 330x170x8x13"
    entered = stabwerk.check(cut.with_values({"members.rafter-left++.buckling.l_ef_y": 3}))
    assert entered.find("flexural-buckling", "rafter-left++").values["l_ef_y"] == 3


def tapered_column(foot, rest, material="S235", load=100):
    """Its lowest 0.5 m taper from the section at the foot to that of the rest."""
    members = {"AM": {"section": [foot, rest]}, "MB": {"section": rest}}
    nodes, supports = {"A": [0, 0], "M": [0, 0.5], "B": [0, 7]}, {"A": "pinned", "B": {"ux": "fixed"}}
    return frame(nodes, members, supports, {"node": "B", "Fz": -load}, material=material)


def test_a_taper_takes_the_worst_curve_of_its_sections():
    """About z, HEB 400 has curve b and HEB 300 curve c."""
    checks = stabwerk.check(tapered_column("HEB 400", "HEB 300")).checks
    assert {one.values["alpha_z"] for one in checks if "alpha_z" in one.values} == {0.49}


@pytest.mark.parametrize(
    ("foot", "rest", "refused"),
    [
        ("SHS 310x12", "SHS 200x5", False),
        ("SHS 310x12", "SHS 215x5", True),
        ("CHS 310x12", "CHS 272x4", False),
        ("CHS 310x12", "CHS 292x4", True),
        ("I 400x200x12x20", "I 300x205x10x10", False),
        ("I 400x200x12x20", "I 300x220x10x10", True),
        ("I 500x200x8x20", "I 402x200x6x12", True),
        ("I 500x200x8x20", "I 371x200x6x12", False),
    ],
)
def test_a_taper_whose_deepest_section_would_hide_a_slender_wall_is_refused(foot, rest, refused):
    """Class 2 ends at c / t = 38 and 10, and at d / t = 70. The deepest web of the last two has 57.5."""
    if refused:
        assert "has more slender walls" in problems(tapered_column(foot, rest))
    else:
        assert stabwerk.check(tapered_column(foot, rest)).ok


def test_so_is_one_of_s355_with_its_own_limit():
    assert "has more slender walls" in problems(tapered_column("SHS 310x12", "SHS 175x5", "S355"))
