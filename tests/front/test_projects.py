"""Projects: their order, their overview and their report."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner
from pypdf import PdfReader
from pytest import approx

import stabwerk
from stabwerk.cli.group import commands
from tests.front.positions import JOISTS, ROOF, SNOWY, TIMBER, carrying


def run(*arguments):
    return CliRunner().invoke(commands, arguments)


@pytest.fixture(scope="module")
def house():
    return stabwerk.check_project(stabwerk.example("house"))


def test_the_reactions_of_the_house_add_up_to_its_loads(house):
    """Its 8 m of length hold 10 pairs of rafters, and its 7 m of width 11.2 joists."""
    counts = {
        "1": (10, "eaves-left", "eaves-right"),
        "2": (1, "support-1", "support-3"),
        "4": (11.2, "support-1", "support-3"),
        "5": (1, "support-1", "support-2"),
    }

    def total(action, side="max"):
        at = [
            (count, house.positions[name].result.reactions[node])
            for name, (count, *nodes) in counts.items()
            for node in nodes
        ]
        return sum(count * getattr(one.actions[action]["Fz"], side) for count, one in at if action in one.actions)

    timber, slope = 420 * 9.81 / 1000, 8 / 0.75**0.5
    weights = timber * (10 * slope * 0.016 + 8 * 0.0416 + 2.6 * 0.032 + 11.2 * 8 * 0.024) + 7 * 78.5 * 0.016134
    assert total("g") == approx(0.7625 * slope * 8 + 0.8125 * 56 + weights, rel=1e-4)
    s = 0.8 * (0.25 + 1.91 * (490 / 760) ** 2)
    for action, share in (("s1", 1), ("s2", 0.75), ("s3", 0.75)):
        assert total(action) == approx(share * s * 64 + 16 * 0.4 * s**2 / 3)
    # The greatest and the least of a pattern add up to the full load.
    assert total("q") + total("q", "min") == approx(2.8 * 56)
    rafters = house.positions["1"].result.reactions
    for action in (name for name in rafters["ridge"].actions if name[0] == "w"):
        assert total(action) == approx(10 * sum(one.actions[action]["Fz"].max for one in rafters.values()))
    assert total("wh3") == approx(-0.65 * 0.5 * 56)


def test_the_snow_zone_changes_everything_below_the_roof(house):
    other = stabwerk.check_project(stabwerk.example("house").with_values({"site.snow_zone": "3"}))
    grown = {
        name: other.positions[name].result.utilisation > one.result.utilisation for name, one in house.positions.items()
    }
    assert grown == {"1": True, "2": True, "3": True, "4": False, "5": True}


def test_one_report_with_contents_and_running_pages(house, tmp_path):
    pages = [page.extract_text() for page in PdfReader(house.report(tmp_path / "house.pdf", "de")).pages]
    start = next(number for number, text in enumerate(pages, 1) if "Pos. 3" in text.splitlines()[0])
    assert next(line for line in pages[0].splitlines() if line.startswith("Pos. 3")).endswith(str(start))
    assert all(f"Seite {number} / {len(pages)}" in text for number, text in enumerate(pages, 1))
    assert sum("Schneelastzone 2" in text for text in pages) == 1 and any(
        "aus Pos. 2, Lager 2" in text for text in pages
    )


def project(write, *names, keys=""):
    listed = ", ".join(f'"{name}.toml"' for name in names)
    return write("project", f'kind = "project"\npositions = [{listed}]\n{keys}', head='format = 1\ncode = "EC-DE"\n')


def test_a_position_that_fails_is_marked_above_and_below(write):
    write("joists", JOISTS)
    write("post", carrying(("joists", "2")), TIMBER.replace("10/20", "4/4"))
    write("pad", carrying(("post", "base")))
    write("other", SNOWY)
    result = stabwerk.check_project(project(write, "pad", "other"))
    assert [(name, one.status, one.marks) for name, one in result.positions.items()] == [
        ("joists", "passes", ("stands on position post, which fails",)),
        ("post", "fails", ()),
        ("pad", "passes", ("takes loads from position post, which fails",)),
        ("other", "passes", ()),
    ]
    said = run("check", "project.toml", "--report", "p.html")
    assert said.exit_code == 1 and "checking position pad (3 of 4)" in said.stderr
    assert "Position pad takes loads from position post, which fails." in Path("p.html").read_text("utf-8")


def test_the_others_run_where_a_position_is_refused(write):
    write("a", carrying(("b", "base")))
    write("b", carrying(("a", "base")))
    write("loose", SNOWY + 'supports = ["free", "roller"]')
    write("other", SNOWY)
    project(write, "a", "gone", "loose", "other")
    said = run("check", "project.toml", "--json", "--report", "p.pdf")
    found = {name: one["status"] for name, one in json.loads(said.stdout)["positions"].items()}
    assert found == {"a": "refused", "b": "refused", "gone": "refused", "loose": "unstable", "other": "passes"}
    assert (
        said.exit_code == 2
        and "in a circle" in said.stderr
        and 'positions.1: there is no file "gone.toml"' in said.stderr
    )


def test_positions_inherit_and_a_mistake_names_the_file_that_has_it(write):
    write(
        "roof",
        ROOF.replace("site = { s_k = 1 }", 'type = "couple"\nsite.altitude = 10'),
        TIMBER.replace('code = "EC-DE"', ""),
    )
    project(write, "roof", keys='firm = "Nord"\nsite = { snow_zone = 3, altitude = 900 }')
    assert json.loads(run("loads", "project.toml", "--position", "roof", "--json").stdout)["s_k"] == approx(1.1)
    assert (
        "project.toml:6: site.snow_zone: this rule set has no snow zones"
        in run("check", "project.toml", "--code", "EC").stderr
    )
    assert "a project only lists its positions" in run("analyse", "project.toml").stderr
    assert 'unknown position "rof"' in run("check", "project.toml", "--position", "rof").stderr


def test_a_report_never_replaces_a_position(write, tmp_path):
    (tmp_path / "a.html").write_text(TIMBER + SNOWY)
    write("project", 'kind = "project"\npositions = ["a.html"]', head="format = 1\n")
    assert "is also the input" in run("check", "project.toml", "--report", "a.html").stderr


def test_a_position_s_own_zone_replaces_an_inherited_load(write):
    write("roof", ROOF.replace("site = { s_k = 1 }", 'type = "couple"\nsite = { snow_zone = 3, altitude = 10 }'))
    project(write, "roof", keys="site.s_k = 0.65")
    assert json.loads(run("loads", "project.toml", "--position", "roof", "--json").stdout)["s_k"] == approx(1.1)
