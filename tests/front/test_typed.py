"""What people type: slips of unit, thousands, German names, and the advice that they get."""

import pytest

import stabwerk
from stabwerk.files import parsed
from tests.models import beam, column, problems

LOAD = {"line": 1}
HEAD = 'format = 1\nkind = "beam"\ncode = "EC"\nservice_class = 1\nmaterial = "C24"\nsection = "10/20 cm"\n'
REST = 'spans = [3, 3, 3]\nspacing = 1\nactions = { g = { category = "permanent" } }\n'


def typed(load):
    return parsed(f'{HEAD}{REST}loads = [{{ action = "g", {load} }}]\n'.encode(), "a.toml")


def warned(subject, run=stabwerk.check):
    return " | ".join(map(str, run(subject).warnings))


@pytest.mark.parametrize(
    ("subject", "key"),
    [
        (beam([6], LOAD, section="100x200 cm"), "section"),
        (beam([6], LOAD, section="160/400 cm", material="GL24h"), "section"),
        (beam([1], {"line": 0.01}, section="10/20 mm"), "section"),
        (beam(["6 cm"], LOAD), "section"),
        (beam([4, "6 cm", 4], LOAD), "spans"),
        (beam([4] * 10, LOAD, camber=0.5), "camber"),
        (beam([4], LOAD, material={"base": "C24", "E": "11000 kN/cm2"}), "material"),
        (beam([4], {"area": 1}, spacing="62.5 mm"), "spacing"),
        (beam([4], LOAD, combinations={"design": {"g": 135}}), "combinations.design"),
        (beam([4, 4], LOAD, supports=["pinned", {"gap": 2}, "roller"]), "gap"),
        (stabwerk.example("step-joint").with_values({"chord.section": "120/160 cm"}), "section"),
        (stabwerk.example("mast").with_values({"ground.cohesion": "5 N/mm2"}), "ground.cohesion"),
        (beam([4], LOAD, fire={"duration": 0.5}), "fire.duration"),
        (beam([4], LOAD, load_height=5), "load_height"),
        (beam([4], LOAD, bearing_length=1.2), "bearing_length"),
        (column(3, {"axial": 1}, buckling={"l_ef_y": 150}), "buckling.l_ef_y"),
    ],
)
def test_a_slip_of_unit_is_warned_of(subject, key):
    for run in (stabwerk.check, stabwerk.analyse):
        assert f"{key}: " in warned(subject, run) and "check the unit" in warned(subject, run)


@pytest.mark.parametrize("name", stabwerk.examples())
def test_the_examples_raise_no_doubt(name):
    assert stabwerk.analyse(stabwerk.example(name)).warnings == ()


@pytest.mark.parametrize(
    ("subject", "advice"),
    [
        (beam([380], LOAD), '"380 cm"'),
        (beam([3800], LOAD), '"3800 mm"'),
        (beam([4], LOAD, material={"base": "C24", "f_m_k": 26}), '"26 N/mm2"'),
        (beam([4], LOAD, section="100x200"), 'write "100x200 mm" or'),
        (beam([4], LOAD, section="16/120"), 'write "16/120 cm" or'),
        (beam(["4 ft"], LOAD), 'unknown unit "ft"; expected a length'),
        (beam([4], LOAD, fire={"duration": "3 Tage"}), 'such as "30 min"'),
        (beam([4], LOAD, section="U 200", material="S235"), "channels and angles"),
        (beam([4], LOAD, section="L 60x6", material="S235"), "channels and angles"),
        (beam([4], LOAD, section="IPE 210", material="S235"), 'not stronger is "IPE 200"'),
        (beam([4], LOAD, section="HE 160 AA", material="S235"), "the series are"),
        (beam([4], LOAD, material="C25/30"), "is a concrete"),
        (beam([4], LOAD, material="GL24"), 'not stronger is "GL24c"'),
        (beam([4], LOAD, material="GK28h"), 'did you mean "GL28h"'),
        (beam([4], LOAD, material="S200"), "nothing that weak"),
    ],
)
def test_advice(subject, advice):
    assert advice in problems(subject)


@pytest.mark.parametrize(
    ("german", "english"), [("QRO 100x5", "SHS 100x5"), ("RRO 120x60x4", "RHS 120x60x4"), ("RO 114,3x5", "CHS 114.3x5")]
)
def test_german_tubes(german, english):
    first, second = (stabwerk.check(beam([4], LOAD, section=name, material="S235")) for name in (german, english))
    assert first.utilisation == second.utilisation


def test_ordinary_purlins_and_lintels_raise_no_doubt():
    assert warned(beam([4.2] * 8, LOAD, section="8/16 cm"), stabwerk.analyse) == ""
    assert warned(beam([0.8], LOAD, bearing_length="24 cm")) == ""


def test_size_judges_the_section_that_it_chose():
    assert "larger than C24" in str(stabwerk.size(beam([4], LOAD), "80/240 cm").warnings[0])
    assert stabwerk.size(beam([4], LOAD, section="100/200 cm"), "10/20 cm").warnings == ()


def test_a_steel_grade_in_full():
    def yield_strength(grade):
        return stabwerk.check(beam([4], LOAD, section="IPE 200", material=grade)).find("cross-section").values["f_y"]

    assert [yield_strength("S235JR"), yield_strength("S355 J2+N")] == [235e3, 355e3]
    assert "timber" not in problems(beam([4], LOAD, section="IPE 200", material="S200"))


def test_hours_in_german():
    assert (
        stabwerk.check(beam([4], LOAD, fire={"duration": "0,5 Std."}))
        .find("fire-resistance", None, "fire")
        .values["t_req"]
        == 30
    )


@pytest.mark.parametrize(
    ("load", "said"),
    [
        ("line = 1.140", "marks thousands"),
        ("line = [0.5, -1.140]", "marks thousands"),
        ("area = [1,5]", "read as 2 values"),
    ],
)
def test_bare_numbers_get_the_warnings_of_quoted_ones(load, said):
    assert said in warned(typed(load))


def test_whole_numbers_need_no_spaces():
    assert warned(typed("line = 1, span = [1,2, 3], from = 1.125")) == ""


def test_warnings_stand_on_the_first_page():
    assert "check the unit" in stabwerk.check(beam([4], LOAD, camber=1))._repr_html_()


class TestSweep:
    def test_three_dots(self):
        rows = stabwerk.sweep(beam([4], LOAD), {"spans.0": "2.5...4 m:2"}, workers=1)
        assert [row["variant"]["spans.0"] for row in rows] == ["2.5 m", "4 m"]

    @pytest.mark.parametrize("values", ["0.5..1.500 kN/m:2", "1|1.500", "[1, 1.500]", "1 kN/m|1.500 kN/m"])
    def test_its_values_are_warned_of(self, values):
        assert "marks thousands" in stabwerk.sweep(beam([4], LOAD), {"loads.0.line": values}, workers=1).warnings[0]

    def test_the_file_keeps_its_warnings(self):
        result = stabwerk.sweep(typed('line = "1.200 kN/m"'), {"material": "C24|C30"}, run=lambda _: 1, workers=1)
        assert len(result.to_dict()["warnings"]) == 1

    def test_frequencies_are_columns(self):
        assert "g f_1" in stabwerk.sweep(beam([4], LOAD), {"spacing": [1]}, run="vibrate").to_rows()[0]


class TestAudit:
    def audit(self, tmp_path, content):
        (path := tmp_path / "table.csv").write_bytes(content)
        return stabwerk.audit(path)

    def test_a_misspelt_column_is_refused(self, tmp_path):
        with pytest.raises(stabwerk.InputError, match='did you mean "points"'):
            self.audit(tmp_path, b"spans,loaded,quantity,at,printed,point\n1:1,all,M_support,1,-0.125,1/2\n")

    def test_other_columns_and_thousands_are_warned_of(self, tmp_path):
        found = self.audit(tmp_path, b"spans,loaded,quantity,at,printed,page\n900:1.200,all,M_support,1,-0.125,7\n")
        assert [warning.key for warning in found.warnings] == ["page", "spans"]

    def test_a_value_without_a_heading_is_refused(self, tmp_path):
        with pytest.raises(stabwerk.InputError, match="without a heading"):
            self.audit(tmp_path, b"spans,loaded,quantity,at,printed,,note\n1:1,all,M_support,1,-0.125,1/2,\n")

    def test_a_workbook(self, tmp_path):
        with pytest.raises(stabwerk.InputError, match="save its sheet as CSV"):
            self.audit(tmp_path, b"PK\x03\x04\0\0")


def test_a_refused_diameter_is_not_also_called_missing():
    said = problems(stabwerk.example("mast").with_values({"foundation.diameter": 60}))
    assert said.count("foundation") == 1 and "missing" not in said
