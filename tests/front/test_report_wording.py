"""What a checking engineer would send a report back for: on ordinary jobs, the examples, and doubtful input."""

import functools
import itertools
import math
import re
from pathlib import Path

import pytest
from click.testing import CliRunner
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.path import Path as Outline
from pypdf import PdfReader
from pytest import approx

import stabwerk
from design.checks.common import PURPOSES
from stabwerk.api import calculation_of
from stabwerk.cli.group import commands
from stabwerk.output.plots.canvas import LIGHT
from stabwerk.output.report import blocks as b
from stabwerk.output.report.content import compose_report
from stabwerk.output.text import meaning, plain, working
from tests.models import actions, beam, column, found, frame

JOBS = {path.stem: stabwerk.load(path) for path in sorted((Path(__file__).parents[1] / "data/jobs").glob("*.toml"))}
DOUBTFUL = beam(
    [4, 1],
    {"line": "1.200 kN/m"},
    supports=["pinned", "roller", "free"],
    camber=1,
    deflection={"fin": False},
    vibration={"method": "hamm-richter", "floor_class": 1, "four_sides": True},
    actions=actions(s="snow"),
)
MODELS = JOBS | {name: stabwerk.example(name) for name in stabwerk.examples()} | {"doubtful": DOUBTFUL}
KEYS = {key for table in stabwerk.schema()["$defs"].values() for key in table.get("properties", ())}
ENGLISH = """the and with not of is are for from each by no to on at span spans member node support system ground head
column mast foundation beam self-weight joint strut chord top base hinge load loads fire mode check about along"""
EVERY = pytest.mark.parametrize("name", MODELS)


@functools.cache
def result_of(name):
    return stabwerk.check(MODELS[name])


@functools.cache
def report_of(name, lang="de"):
    return compose_report(calculation_of(result_of(name)), lang, everything=False).blocks


def blocks(model, lang="en"):
    return compose_report(calculation_of(stabwerk.check(model)), lang, everything=False).blocks


def cell_text(cell):
    return cell if isinstance(cell, str) else plain(cell) if isinstance(cell, tuple) else getattr(cell, "text", "")


def prose(report):
    """Everything but the formulas."""
    for block in report:
        match block:
            case b.Heading() | b.Paragraph():
                yield block.text
            case b.Verdict():
                yield from (block.text, block.detail)
            case b.Items():
                yield from block.items
            case b.Table():
                cells = [*block.header, *itertools.chain(*block.rows)]
                yield from (cell_text(cell) for cell in cells if not isinstance(cell, tuple))
            case b.Equations():
                yield from (line.clause for line in block.lines)
            case b.Picture():
                yield from (text.get_text() for text in block.figure.axes[0].texts)


def formulas(report):
    lines = (line for block in report if isinstance(block, b.Equations) for line in block.lines)
    return [plain(row) for line in lines for row in line.rows]


def rows_of(report, first_title):
    table = next(one for one in report if isinstance(one, b.Table) and one.header and one.header[0] == first_title)
    return [list(map(cell_text, row)) for row in table.rows]


def own_words(name):
    """What the user typed as names and titles."""
    data = MODELS[name].data
    typed = [
        data.get("title", ""),
        *(key for table in ("actions", "nodes", "members", "scenarios") for key in data.get(table, ())),
    ]
    typed += [action.get("exclusive", "") for action in data.get("actions", {}).values()]
    typed += [load.get("name", "") for load in data.get("loads", ())]
    return set(re.findall(r"[\w-]+", " ".join(typed)))


@pytest.mark.parametrize(
    ("name", "lang"), [*((name, "de") for name in MODELS), *((name, "en") for name in (*JOBS, "doubtful"))]
)
def test_no_input_key(name, lang):
    text = "\n".join(prose(report_of(name, lang)))
    assert set(re.findall(r"\[(\w{3,})[\].]", text)) & KEYS == set()
    assert set(re.findall(r"\w+_\w+", text)) - own_words(name) == set() and not re.findall(r"--\w| = true", text)


@EVERY
def test_no_english_and_no_decimal_point_in_german(name):
    text = "\n".join([*prose(report_of(name)), *formulas(report_of(name))])
    assert set(re.findall(r"[\w-]+", text)) & set(ENGLISH.split()) - own_words(name) == set()
    sentences = [said for said in prose(report_of(name)) if not re.search(r"(EN|DIN)\s|Stabwerk \d", said)]
    assert [said for said in (*sentences, *formulas(report_of(name))) if re.search(r"\d\.\d", said)] == []


@EVERY
def test_no_label_lies_on_a_line_or_on_another_label(name):
    for figure in (block.figure for block in report_of(name) if isinstance(block, b.Picture)):
        axes, renderer = figure.axes[0], FigureCanvasAgg(figure).get_renderer()
        boxes = [(text.get_text(), text.get_window_extent(renderer).padded(-1)) for text in axes.texts]
        assert [
            (one[0], other[0]) for one, other in itertools.combinations(boxes, 2) if one[1].overlaps(other[1])
        ] == []
        drawn = (
            lines for lines in axes.collections if lines.get_linewidth()[0] and to_hex(lines.get_color()[0]) != LIGHT
        )
        paths = [Outline(axes.transData.transform(points)) for lines in drawn for points in lines.get_segments()]
        assert [text for text, box in boxes if any(path.intersects_bbox(box, filled=False) for path in paths)] == []


@EVERY
def test_each_check_says_what_it_shows_and_each_symbol_what_it_means(name):
    for check in calculation_of(result_of(name)).outcome.checks:
        assert check.topic in PURPOSES
        assert [step.symbol for step in check.record.steps if not meaning(step, check.id)] == []


@EVERY
def test_no_line_is_zero(name):
    """The internal pressure of a closed building stands, with the rule that lets it be zero."""
    assert [line for line in formulas(report_of(name)) if re.search(r"= 0( [^=≤]+)?$", line)] in ([], ["c_pi = 0"])


def test_self_weight_and_projected_snow_lead_to_what_is_drawn():
    rows = rows_of(
        [one for one in report_of("rafter") if not isinstance(one, b.Table) or "Last" in one.header], "Einwirkung"
    )
    assert rows[1][1:3] == ["Eigengewicht", "q = 4,12 kN/m³ · 160 cm² = 0,06592 kN/m"]
    assert rows[2][2] == "q = 0,76 + 0,06592 = 0,8259 kN/m" and "mal 0,819 für die Neigung: 0,3735 kN/m" in rows[3][2]
    drawn = list(prose(block for block in report_of("rafter") if isinstance(block, b.Picture)))
    assert drawn.count("0,826 kN/m") == drawn.count("0,374 kN/m") == 1


def test_names_for_loads_and_the_heading():
    model = beam([4], {"line": 1, "name": "Schnee aus Dach"}, firm="Büro Nord", author="M. M.", date="1.3.2027")
    said = list(prose(blocks(model, "de")))
    assert said[3:6] == ["Büro Nord", "M. M.", "1.3.2027"] and "Gewählt: 10/20 cm, C24." in said
    assert "Schnee aus Dach" in said


def test_an_effective_length_follows_from_its_eigenvalue():
    """Euler's first case, with the member's two modes."""
    model = column(3, {"axial": 10}, base="fixed", top="free", section="16/20 cm")
    steps = working(next(c for c in calculation_of(stabwerk.check(model)).outcome.checks if c.id == "stability")).steps
    EI = 11e6 * 0.16 * 0.2**3 / 12
    assert [steps[symbol].value for symbol in ("EI_y", "N_max_y", "alpha_cr_y", "beta_y", "beta_z")] == approx(
        [EI, 13.5, math.pi**2 * EI / 36 / 13.5, 2, 2], rel=1e-4
    )
    assert any(line.startswith("l_ef,y = π · √(EI_y/(α_cr,y · N_max))") for line in formulas(blocks(model)))
    assert [said[:7] for said in prose(blocks(model)) if said.startswith("About")] == ["About y", "About z"]


def test_a_critical_moment_follows_from_its_eigenvalue():
    ends = {"moment": -5, "at": 0}, {"moment": 5, "at": 6}
    model = beam([6], *ends, section="IPE 200", material="S235", code="EC")
    check = next(c for c in calculation_of(stabwerk.check(model)).outcome.checks if c.id.startswith("lateral"))
    EI_z, GI_t, EI_w = 2.1e8 * 142.4e-8, 8.1e7 * 6.98e-8, 2.1e8 * 12988e-12
    critical = math.pi / 6 * math.sqrt(EI_z * (GI_t + EI_w * math.pi**2 / 36))
    worked = working(check)
    assert (worked.steps["M_max"].value, worked.steps["alpha_cr_M"].value) == approx((6.75, critical / 6.75), rel=2e-3)
    assert worked.origins[0].mode().shapes.factors[0] == approx(critical / 6.75, rel=2e-3)


@EVERY
def test_every_length_from_an_eigenvalue_has_its_mode(name):
    checks = calculation_of(result_of(name)).outcome.checks
    worst = {check.id: check for check in sorted(checks, key=lambda check: check.severity)}
    for check in worst.values():
        for origin in check.origins():
            value = next((step.value for step in origin.steps if step.symbol == origin.symbol), 0)
            assert value == approx(check.values.get(origin.symbol, value), rel=1e-4)
            assert not origin.mode or origin.mode()


@pytest.mark.parametrize(
    ("loads", "clause"),
    [
        (({"axial": -20}, {"line": 1}), "(6.17)"),
        (({"axial": 20}, {"line": 1}), "(6.19)"),
        (({"line": 1},), "(6.11)"),
        (({"axial": -20},), "(6.1)"),
        (({"axial": 20},), "(6.2)"),
    ],
)
def test_the_clause_is_that_of_the_forces_that_govern(loads, clause):
    """In a further combination, which does not govern, the member is pressed a little."""
    model = column(
        3, *loads, {"action": "w", "axial": 0.01 if loads[0].get("axial", 0) >= 0 else 14}, actions=actions(w="wind")
    )
    assert clause in found(model, "cross-section").clause


def test_steel_has_its_own_symbols_and_is_classified_once():
    lines = formulas(report_of("steel-hall"))
    assert sum(line.startswith("u_1 =") for line in lines) == 1 and any(line.startswith("(c/t)_w =") for line in lines)
    assert not any("E_mean" in line or "(b/t)" in line for line in lines)
    assert any(line.startswith("k_m =") for line in formulas(report_of("carport")))


def test_the_forces_of_a_truss_are_listed():
    """12 kN on rafters that rise by 3 in 4."""
    pin, nodes = {"hinges": ["start", "end"]}, {"A": [0, 0], "B": [4, 3], "C": [8, 0]}
    model = frame(
        nodes, dict.fromkeys(("AB", "BC", "AC"), pin), {"A": "pinned", "C": "roller"}, {"node": "B", "Fz": -12}
    )
    tables = [one for one in blocks(model) if isinstance(one, b.Table) and len(one.header) == 2]
    assert tables[0].rows == [["AB", "−13.50 … −10.00"], ["BC", "−13.50 … −10.00"], ["AC", "8.00 … 10.80"]]


def test_a_mast_lists_its_forces_over_the_depth():
    """At ground level 1.5 · 3.55 kN/m over 3 m, and no moment at the toe."""
    tables = [one for one in report_of("mast", "en") if isinstance(one, b.Table) and one.header[:1] == ["Depth [m]"]]
    top, *_, toe = tables[-1].rows
    assert (top[0], toe[0], toe[3]) == ("0.00", "1.60", "0.00")
    assert float(top[2].split()[-1]) == approx(1.5 * 3.55 * 3, abs=0.006)


def test_what_is_cut_says_so():
    assert any("further rows are left out" in said for said in prose(blocks(beam([1] * 61, {"line": 1}))))
    many = beam([4], *({"action": f"a{n}", "line": 1} for n in range(13)))
    assert "Only the first 12 of 13 are drawn." in [
        text.get_text() for text in stabwerk.analyse(many).figure().axes[0].texts
    ]


def test_a_failing_report_proposes_the_next_section(tmp_path):
    """W must reach 1.35 · 4 · 4² / 8 kNm over 0.6 · 24 / 1.3 N/mm², which is 975 cm³."""
    limits = dict.fromkeys(("inst", "fin", "net_fin"), False)
    path = stabwerk.check(beam([4], {"line": 4}, deflection=limits, section="10/22 cm")).report(tmp_path / "a.pdf")
    assert "with 10/26 cm instead of 10/22 cm" in PdfReader(path).pages[0].extract_text()


def test_no_section_is_proposed_for_a_joint_that_fails(tmp_path):
    model = stabwerk.example("step-joint").with_values({"heel_length": 0.05})
    assert "No larger section is proposed" in stabwerk.check(model).report(tmp_path / "a.html").read_text("utf-8")


def test_an_unconfirmed_rule_is_marked_where_it_is_used():
    said = list(prose(report_of("mast", "en")))
    assert any(one.endswith("Tab.\u00a015*") for one in said) and sum(one.startswith("* This") for one in said) > 1


@pytest.mark.parametrize("command", ["check", "analyse", "buckle", "vibrate"])
@pytest.mark.parametrize("name", ["three-span-beam", "tube-mast-in-layered-ground"])
def test_the_terminal_speaks_german(command, name, tmp_path):
    said = CliRunner().invoke(commands, [command, str(stabwerk.write_example(name, tmp_path)), "--lang", "de"]).stdout
    prose_only = re.sub(r"\[[\w.]+\]( \w+)?", "", said)
    assert set(re.findall(r"[\w-]+", prose_only)) & set(ENGLISH.split()) - own_words(name) == set()
    assert re.search(r"\d,\d", said) and not any(
        re.search(r"\d\.\d\d ", line) for line in said.splitlines() if "EN" not in line
    )


def test_stability_without_compression_cites_lateral_buckling_alone():
    model = beam([4], {"line": 2}, {"action": "w", "axial": 0.1}, actions=actions(w="wind"), section="16/20 cm")
    assert "(6.33)" in found(model, "stability").clause
    assert not any("k_c," in line for line in formulas(blocks(model)))


def test_rounding_is_not_printed():
    assert not re.findall(r"0,00000\d", " ".join(formulas(report_of("carport-in-space"))))


def test_each_type_of_joint_is_written_out():
    assert any("t_v,2" in line for line in formulas(report_of("truss-with-step-joints")))


def test_a_mast_names_its_foundation_and_the_depth_of_its_greatest_moment():
    said = list(prose(report_of("mast", "en")))
    assert any("foundation Ø 60 cm, 2 m deep" in one for one in said)
    assert any(one.endswith("0.72 m below ground") for one in said) and "0.72" in said
