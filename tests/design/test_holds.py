"""What holds a member sideways: the default of a plane frame, other members, and restraints."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

import stabwerk
from tests.frames import FEET, PIN, PORTAL, S235
from tests.models import beam, column, found, frame, problems
from tests.reference.space import FORKS, IPE, STEEL

EI_Z, GI_T, EI_W = 2.1e8 * IPE["I_z"], 8.1e7 * IPE["I_t"], 2.1e8 * IPE["I_w"]


def member_of(subject, name):
    return stabwerk.buckle(subject).cases["g"].members[name]


class TestHolds:
    def test_the_result_names_the_held_nodes(self):
        def held(rise):
            nodes, members = PORTAL | {"R": [3, 4 + rise]}, {"AB": {}, "BR": {}, "RC": {}, "DC": {}}
            said = stabwerk.check(frame(nodes, members, FEET, {"node": "R", "Fz": -1})).assumptions
            return next(one for one in said if "held by forks" in one).split(" at ")[1].split(", and")[0]

        assert held(3 * math.tan(math.radians(22))) == "A, B, C, D"
        assert held(3 * math.tan(math.radians(23))) == "A, B, C, D, R"

    def test_a_frame_that_nothing_holds_is_refused(self):
        subject = frame(
            PORTAL, {"AB": {}, "BC": {}, "DC": {}}, FEET, {"node": "B", "Fz": -1}, out_of_plane={"free": ["B", "C"]}
        )
        assert "nothing keeps node" in problems(subject)
        result = stabwerk.buckle(subject)
        assert (len(result.cases["g"].alpha_cr), len(result.cases["g"].alpha_cr_all)) == (3, 0)
        assert "only buckling in the plane" in result.notes[0]

    def test_a_tie_between_two_girders_holds_nothing(self):
        nodes = {name: [x, y, 0] for name, x, y in zip("ABCDEF", [0, 5, 10] * 2, [0] * 3 + [3] * 3, strict=True)}
        supports = dict(zip("ACDF", [*FORKS.values()] * 2, strict=True))
        members, keys = {"AB": {}, "BC": {}, "DE": {}, "EF": {}}, {"material": STEEL, "section": IPE}
        tied = frame(nodes, members | {"BE": PIN}, supports, {"member": list(members), "line": 4}, **keys)
        alone = beam([10], {"line": 4}, load_height="centre", **keys)
        assert member_of(tied, "AB").M_cr == approx(member_of(alone, "span-1").M_cr, rel=1e-4)

    def test_rails_on_the_axis_do_not_hold_the_twist(self):
        nodes = {name: [0, 0, 1.5 * i] for i, name in enumerate("ABCDE")} | {
            n: [0, 3, 1.5 * i] for i, n in enumerate("PQR", 1)
        }
        members = {name: {} for name in ("AB", "BC", "CD", "DE")} | dict.fromkeys(("BP", "CQ", "DR"), PIN)
        supports = {"A": {"type": "pinned", "rz": "fixed"}, "E": dict.fromkeys(("ux", "uy", "rz"), "fixed")}
        subject = frame(
            nodes,
            members,
            supports | dict.fromkeys("PQR", "pinned"),
            {"node": "E", "Fz": -660},
            **S235,
            section="IPE 300",
        )
        assert found(subject, "flexural-buckling", "BC").values["N_cr_z"] == approx(1414, rel=2e-3)

    def test_compression_in_a_bracket_lowers_the_critical_moment_of_its_beam(self):
        """Bending alone would not see that the rafters' ridge lies above the supports."""
        nodes, keys = {"A": [0, 0], "B": [5, 1.5], "C": [10, 0]}, {"material": "S235", "section": "IPE 300"}
        subject = frame(nodes, {"AB": {}, "BC": {}}, {"A": "pinned", "C": "roller"}, {"node": "B", "Fz": -10}, **keys)
        values, case = found(subject, "lateral-torsional-buckling", "AB").values, stabwerk.buckle(subject).cases["g"]
        by_bending, by_compression = 25 / values["M_cr"], 1 / case.members["AB"].alpha_z
        assert by_bending + by_compression >= 0.999 / case.alpha_cr_all[0]


class TestRestraints:
    def hogging(self, restraint, moment=-10):
        loads = {"node": "A", "My": moment}, {"node": "B", "My": -moment}
        keys = {"material": STEEL, "section": IPE, "lateral_restraint": restraint}
        return frame({"A": [0, 0], "B": [6, 0]}, {"AB": {}}, {"A": "pinned", "B": "roller"}, *loads, **keys)

    @pytest.mark.parametrize(("edge", "moment"), [("top", -10), ("bottom", 10)])
    def test_sheeting_on_the_edge_in_tension_does_little(self, edge, moment):
        M_cr = (GI_T + math.pi**2 * (EI_W + 0.15**2 * EI_Z) / 36) / 0.3
        assert member_of(self.hogging({"spacing": "continuous", "edge": edge}, moment), "AB").M_cr == approx(
            M_cr, rel=1e-4
        )

    def test_sheeting_on_the_compressed_edge_holds(self):
        assert (member_of(self.hogging({"spacing": "continuous", "edge": "top"}, 10), "AB").M_cr or math.inf) > 1e4

    def test_purlins_on_the_top_flange_do_not_hold_a_hogging_beam(self):
        sheeted = member_of(self.hogging({"spacing": "continuous", "edge": "top"}), "AB").M_cr
        assert 0.995 * sheeted < member_of(self.hogging({"spacing": 1, "edge": "top"}), "AB").M_cr <= sheeted

    def test_elastic_sheeting(self):
        """Each sine wave adds k / n² to the sideways stiffness, with n = π m / l."""
        waves = [math.pi * m / 6 for m in range(1, 20)]
        M_cr = min(math.sqrt((EI_Z * n**2 + 300 / n**2) * (GI_T + EI_W * n**2)) for n in waves)
        restraint = {"spacing": "continuous", "edge": "axis", "stiffness": "300 kN/m2"}
        assert member_of(self.hogging(restraint), "AB").M_cr == approx(M_cr, rel=1e-4)

    def test_an_elastic_restraint_at_mid_height(self):
        """Timoshenko: tan u / u = 1 - 4 N / (k l), with u = l / 2 √(N / EI)."""
        EI, restraint = 11e6 * 0.2 * 0.1**3 / 12, {"spacing": 2, "edge": "axis", "stiffness": "100 kN/m"}
        u = brentq(lambda u: math.tan(u) / u - 1 + 4 * EI * (u / 2) ** 2 / 400, 1.58, 3.14)
        assert member_of(column(4, {"axial": 1}, lateral_restraint=restraint), "column").l_ef_z == approx(
            2 * math.pi / u, rel=1e-4
        )

    @pytest.mark.parametrize(
        ("spacing", "length"), [(4.24, 4.243), (4.1, 4.243), (3, 3), (2, 2), (1.3, 1.3), (9, 4.243)]
    )
    def test_a_restraint_beside_a_support_does_not_clamp(self, spacing, length):
        subject = column(4.243, {"axial": 1}, lateral_restraint=spacing)
        assert member_of(subject, "column").l_ef_z == approx(length, rel=1e-4)

    def test_a_held_node_beside_a_support_does_not_clamp(self):
        nodes, supports = {"A": [0, 0], "H": [0, 0.01], "B": [0, 4]}, {"A": "pinned", "B": {"ux": "fixed"}}
        subject = frame(nodes, {"AH": {}, "HB": {}}, supports, {"node": "B", "Fz": -1}, out_of_plane={"held": ["H"]})
        assert member_of(subject, "HB").l_ef_z == approx(4, rel=0.01)

    def test_the_spacing_runs_on_through_nodes(self):
        nodes = {name: [1.5 * index, 0] for index, name in enumerate("ABCDE")}
        members, keys = {name: {} for name in ("AB", "CB", "CD", "ED")}, {"lateral_restraint": 2, "load_height": "top"}
        cut = frame(nodes, members, {"A": "pinned", "E": "roller"}, {"member": list(members), "line": 1}, **keys)
        assert member_of(cut, "CB").M_cr == approx(member_of(beam([6], {"line": 1}, **keys), "span-1").M_cr, rel=1e-4)
        assert any("taken as a fork" in said for said in stabwerk.check(cut).assumptions)

    @pytest.mark.parametrize(
        "restraint", [{"spacing": "continuous", "edge": "top"}, {"spacing": 2, "edge": "bottom"}, 2, 2.5]
    )
    def test_a_restrained_girder_does_not_clamp_its_columns(self, restraint):
        nodes, members = (
            {n: [x, 0, z] for n, (x, z) in PORTAL.items()},
            {"AB": {}, "DC": {}, "BC": {"lateral_restraint": restraint}},
        )
        subject = frame(
            nodes, members, {"A": "fixed", "D": "fixed"}, {"node": ["B", "C"], "Fz": -100}, **S235, section="HEB 200"
        )
        assert member_of(subject, "AB").l_ef_z == approx(8, rel=1e-4)

    def test_a_restraint_never_does_harm(self):
        def M_cr(restraint):
            return member_of(
                beam([6], {"line": 1}, material=STEEL, section=IPE, lateral_restraint=restraint), "span-1"
            ).M_cr

        for spacing in (5.5, 2.9, 1.3):
            assert M_cr({"spacing": spacing, "edge": "bottom", "stiffness": 1}) >= 0.9999 * M_cr("supports")

    def test_restraints_act_in_second_order(self):
        """The stud is far past its critical load about z, but for the sheathing."""
        stud = column(
            3, {"axial": 30}, section="6/16 cm", lateral_restraint="continuous", imperfections={"bow": "1/400"}
        )
        moment = stabwerk.analyse(stud, second_order=True).extremes("M_y").abs_max[0, 0]
        k = math.sqrt(30 / (11e6 * 0.06 * 0.16**3 / 12))
        assert moment == approx(8 * 30 / 400 / 3 / k**2 * (1 / math.cos(1.5 * k) - 1), rel=1e-5)

    @pytest.mark.parametrize(
        ("given", "said"),
        [
            ({"spacing": 2}, "needs spacing and edge"),
            ({"spacing": 2, "edge": "tpo"}, "edge: "),
            ({"spacing": 2, "edge": "top", "stifness": 1}, "stiffness"),
            ({"spacing": 2, "edge": "top", "stiffness": "1 kN/m2"}, "stiffness: "),
        ],
    )
    def test_mistakes(self, given, said):
        assert said in problems(beam([4], {"line": 1}, lateral_restraint=given))


def between_forks(length):
    """The critical uniform moment."""
    return math.pi / length * math.sqrt(EI_Z * (GI_T + math.pi**2 * EI_W / length**2))


def under_uniform_moment(nodes, members, supports, **keys):
    first, *_, last = nodes
    loads = {"node": first, "My": 10}, {"node": last, "My": -10}
    return frame(nodes, members, supports, *loads, material=STEEL, section=IPE, **keys)


class TestRigidZones:
    @pytest.mark.parametrize("zone", [0.002, 0.5])
    @pytest.mark.parametrize("in_space", [False, True])
    def test_they_leave_warping_free(self, zone, in_space):
        """The forks then act at their edges."""
        nodes = {"A": [0, 0, 0], "B": [6, 0, 0]} if in_space else {"A": [0, 0], "B": [6, 0]}
        supports = dict(zip("AB", FORKS.values() if in_space else ("pinned", "roller"), strict=True))
        subject = under_uniform_moment(nodes, {"AB": {"rigid": {"start": zone, "end": zone}}}, supports)
        assert member_of(subject, "AB").M_cr == approx(between_forks(6 - 2 * zone), rel=1e-3)

    def test_warping_runs_on_through_them(self):
        members = {"AB": {"rigid": {"end": 0.002}}, "BC": {"rigid": {"start": 0.002}}}
        subject = under_uniform_moment({"A": [0, 0], "B": [3, 0], "C": [6, 0]}, members, {"A": "pinned", "C": "roller"})
        assert member_of(subject, "AB").M_cr == approx(between_forks(6), rel=2e-3)


class TestSplices:
    """In a plane frame, at the middle of 10 m."""

    @staticmethod
    def spliced(spring):
        nodes, members = {"A": [0, 0], "B": [5, 0], "C": [10, 0]}, {"AB": {"hinges": {"end": spring}}, "BC": {}}
        return under_uniform_moment(nodes, members, {"A": "pinned", "C": "roller"})

    @pytest.mark.parametrize(("spring", "held"), [(0, "A, B, C"), (100, "A, C"), (1e7, "A, C")])
    def test_only_a_hinge_counts_as_held(self, spring, held):
        nodes, members = {"A": [0, 0], "B": [5, 0], "C": [10, 0]}, {"AB": {"hinges": {"end": spring}}, "BC": {}}
        subject = frame(nodes, members, {"A": "fixed", "C": "roller"}, {"node": "B", "Fz": -1})
        assert any(f"held by forks at {held}, and" in one for one in stabwerk.check(subject).assumptions)

    @pytest.mark.parametrize("on_short_piece", [False, True])
    def test_a_short_piece_between_two_holds_nothing(self, on_short_piece):
        nodes = {"A": [0, 0], "B": [4.8, 0], "C": [5.2, 0], "D": [10, 0]}
        members = {"AB": {"hinges": {"end": 2e3}}, "BC": {}, "CD": {"hinges": {"start": 2e3}}}
        if on_short_piece:
            members = {"AB": {}, "BC": {"hinges": {"start": 2e3, "end": 2e3}}, "CD": {}}
        subject = under_uniform_moment(nodes, members, {"A": "pinned", "D": "roller"})
        assert member_of(subject, "AB").M_cr < between_forks(10)

    def test_a_stiff_one_holds_nothing(self):
        """The flanges warp freely at it, which costs some of the moment with warping."""
        M_cr = member_of(self.spliced(1e7), "AB").M_cr
        assert math.pi / 10 * math.sqrt(EI_Z * GI_T) < M_cr < between_forks(10)

    def test_it_gives_sideways_too(self):
        """Each half of a strut bends with kl tan kl = 2 spring l / EI."""
        spring, nodes = 2.1e8 * IPE["I_y"] / 5, {"A": [0, 0], "B": [5, 0], "C": [10, 0]}
        members, load = {"AB": {"hinges": {"end": spring}}, "BC": {}}, {"node": "C", "Fx": -1}
        strut = frame(nodes, members, {"A": "pinned", "C": "roller"}, load, material=STEEL, section=IPE)
        kl = brentq(lambda kl: kl * math.tan(kl) - 2 * spring * 5 / EI_Z, 0.1, math.pi / 2 - 1e-9)
        assert member_of(strut, "AB").l_ef_z == approx(math.pi * 5 / kl, rel=1e-3)

    @pytest.mark.parametrize(("spring", "least"), [(1e7, 0.7), (100, 0.1)])
    def test_an_overhang_on_it_leans_on_the_span_behind(self, spring, least):
        def tip(**keys):
            nodes, load = {"A": [0, 0], "B": [8, 0], "C": [11, 0]}, {"node": "C", "Fz": -1}
            subject = frame(
                nodes, {"AB": {}, "BC": keys}, {"A": "pinned", "B": "roller"}, load, material=STEEL, section=IPE
            )
            return stabwerk.buckle(subject).cases["g"].alpha_cr_lt[0]

        assert least * tip() < tip(hinges={"start": spring}) < tip()
