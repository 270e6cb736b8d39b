"""Every example in the manual runs, and the manual names every key."""

import doctest
import re
import shlex
from pathlib import Path

import jsonschema
import pytest
from click.testing import CliRunner

import stabwerk
from stabwerk.cli.group import commands
from stabwerk.files.json_schema import descriptions, tables

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text("utf-8"), re.DOTALL | re.MULTILINE)


@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, text in blocks(page):
        if language == "toml":
            (path := Path(text.split()[1])).write_text(text, "utf-8")
            result = stabwerk.check(stabwerk.load(path))
            assert result.ok != ("fails" in text.partition("\n")[0]) and not result.warnings
        elif language == "csv":
            Path("table.csv").write_text(text, "utf-8")
        elif language == "python":
            exec(text, names)
        elif language == "pycon":
            example = doctest.DocTestParser().get_doctest(text, names, page.name, None, 0)
            assert doctest.DocTestRunner().run(example, clear_globs=False).failed == 0
            names = example.globs
        elif language == "console":
            for line, shown in re.findall(r"^\$ stabwerk (.+)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE):
                said = CliRunner().invoke(commands, shlex.split(line), catch_exceptions=False).output
                assert doctest.OutputChecker().check_output(
                    shown, said, doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
                ), said
        elif language != "text":
            assert language == "sh"
            for line in re.findall(r"\bstabwerk ([^&\n]+)", text):
                done = CliRunner().invoke(commands, shlex.split(line), catch_exceptions=False)
                assert done.exit_code == 0, f"{line}\n{done.output}"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r'(?:\]\(|src=")([\w./-]+)', page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_key_is_described_and_no_other():
    for name, table in tables().items():
        own = {
            table.model_fields[key].alias or key
            for key in vars(table).get("__annotations__", ())
            if key in table.model_fields
        }
        assert set(descriptions().get(name, {}).get("keys", ())) == own | (
            {"base"} if name == "OwnTimber" else set()
        ), name
    keys = [key for table in stabwerk.schema()["$defs"].values() for key in table.get("properties", {}).values()]
    assert len(keys) > 400 and all(key["description"] for key in keys)


@pytest.mark.parametrize(("category", "valid"), [("imposed-A", True), ("Imposed a", True), ("imposed-X", False)])
def test_the_schema_knows_the_choices(category, valid):
    data = stabwerk.example("three-span-beam").with_values({"actions.q.category": category}).data
    assert jsonschema.Draft202012Validator(stabwerk.schema()).is_valid(data) == valid


def test_the_reference_has_every_public_name():
    listed = set(re.findall(r"^::: stabwerk\.([\w.]+)", (ROOT / "docs/api.md").read_text("utf-8"), re.MULTILINE))
    assert listed == set(stabwerk.__all__) - {"__version__", "extend"} | {
        f"extend.{name}" for name in stabwerk.extend.__all__
    }
