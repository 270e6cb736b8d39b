import ast
import functools
import importlib
import itertools
import os
import re
import string
from pathlib import Path

import pytest
from pypdf import PdfReader

import stabwerk
from stabwerk.api.checking import calculation_of
from stabwerk.base.numbers import ratio
from stabwerk.output.report.blocks import Equations
from stabwerk.output.report.content import compose_report
from stabwerk.output.text.typesetting import Sign, plain
from tests.front.printed import evaluated, number_of, rounding_of, size_of
from tests.models import actions, beam, column, frame

ROOT = Path(__file__).parents[2]
LOADS = {"line": 4}, {"action": "q", "point": 6, "at": 1, "e_y": 0.02}, {"action": "q", "line": 0.5, "direction": "y"}
MODELS = {name: stabwerk.example(name) for name in stabwerk.examples()}
for code in ("EC-DE", "EC", "DIN"):
    keys = {"code": code, "actions": actions(q="imposed-B")}
    MODELS[f"notched beam, {code}"] = beam(
        [4], *LOADS, section="14/28 cm", bearing_length=0.1, notches=[{"depth": 0.05, "distance": 0.1}], **keys
    )
    MODELS[f"steel column, {code}"] = column(4, {"axial": 200}, *LOADS, material="S235", section="HEA 200", **keys)
HOSTILE = "<script>alert(1)</script> #panic() $a_b$ [bold] \\frac{"


@functools.cache
def blocks_of(name, lang):
    return compose_report(calculation_of(stabwerk.check(MODELS[name])), lang, everything=False).blocks


def text_of(path):
    return "\n".join(page.extract_text() for page in PdfReader(path).pages)


@pytest.mark.parametrize(("name", "lang"), list(zip(MODELS, itertools.cycle(["de", "en"]))))
class TestEveryKindOfReport:
    def test_each_printed_substitution_gives_the_printed_result(self, name, lang):
        lines = [line for block in blocks_of(name, lang) if isinstance(block, Equations) for line in block.lines]
        recomputed = 0
        for row in (row for line in lines for row in line.rows):
            cuts = [index for index, shape in enumerate(row) if shape == Sign("=")]
            if len(cuts) == 3 and "∞" not in plain(row):
                substitution, result = row[cuts[1] + 1 : cuts[2]], row[cuts[2] + 1]
                last_digit = 10 ** -len(re.split("[.,]", f"{result.number}.")[1]) * size_of(result.unit)
                own = last_digit / 2 if len(row) > cuts[2] + 2 else 5e-4 * abs(number_of(result)) + 1e-9
                assert abs(evaluated(substitution) - number_of(result)) <= rounding_of(substitution) + own, plain(row)
                recomputed += 1
        assert recomputed > 15


def test_a_failed_check_never_reads_as_one():
    assert (ratio(1.0004), ratio(1.0), ratio(0.9996, "de")) == ("1.01", "1.00", "1,00")


# Errors are in English only, and a German report repeats no number that was typed with a decimal point.
IN_ONE_LANGUAGE = {
    " {why}.": {"why"},
    ", since {why}. A space after the comma ends this warning": {"why"},
    '"{typed}" was read as {value:g}, with a decimal mark': {"typed", "whole"},
    "; write {whole} if it marks thousands": {"typed"},
}


def test_every_text_has_a_translation_with_the_same_placeholders():
    texts = [
        [part.value for part in node.args]
        for package in ("design", "stabwerk")
        for path in (ROOT / package).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Text"
        if all(isinstance(part, ast.Constant) for part in node.args)
    ]
    assert len(texts) > 200
    for english, german in texts:
        fields = [{field for _, field, _, _ in string.Formatter().parse(text) if field} for text in (english, german)]
        assert german, english
        assert fields[0] ^ fields[1] == IN_ONE_LANGUAGE.get(english, set()), english
        assert english != german or len(re.findall(r"\b[a-z]{4,}\b", re.sub(r"{.*?}", "", english))) == 0, english


def test_pdf_in_german(tmp_path):
    model = MODELS["three-span-beam"].with_values({"project": "Haus Süd", "position": "D 1"})
    path = stabwerk.check(model).report(tmp_path / "beam.pdf", "de")
    pages, text = PdfReader(path).pages, text_of(path)
    assert len(pages) <= 7 and round(pages[0].mediabox.width) == 595 and not any(page.images for page in pages)
    assert all("Haus Süd" in page.extract_text() for page in pages)
    assert "0,85" in text and model.digest[:12] in text and stabwerk.__version__ in text
    assert not re.findall(r"\b(?:the|and|with|not|span|check)\b", text.replace("three-span", "").replace("spans", ""))


def test_all_combinations_on_request(tmp_path):
    result = stabwerk.check(MODELS["column-with-bending"])
    short, long = (result.report(tmp_path / f"{every}.html", all_combinations=every) for every in (False, True))
    assert long.read_text("utf-8").count("<tr") > short.read_text("utf-8").count("<tr") + 5


def hostile_result():
    members, declared = {HOSTILE: {"nodes": [HOSTILE, "B"]}}, {HOSTILE: {"category": "permanent"}}
    load = {"action": HOSTILE, "member": HOSTILE, "line": 1}
    keys = {"title": HOSTILE, "project": HOSTILE, "actions": declared}
    return stabwerk.check(frame({HOSTILE: [0, 0], "B": [2, 0]}, members, {HOSTILE: "fixed"}, load, **keys))


def test_users_text_stays_text(tmp_path):
    result = hostile_result()
    assert HOSTILE in text_of(result.report(tmp_path / "out.pdf"))
    page = result.report(tmp_path / "out.html").read_text("utf-8")
    assert "&lt;script&gt;" in page and "<math" in page and "<svg" in page
    assert "<script" not in page + result._repr_html_() + result.plot(tmp_path / "out.svg").read_text("utf-8")


def test_a_failed_run_leaves_the_old_report(tmp_path, monkeypatch):
    def fail(*arguments):
        raise OSError(28, "No space left on device")

    (old := tmp_path / "out.pdf").write_bytes(b"old")
    monkeypatch.setattr(importlib.import_module("stabwerk.output.report.pdf"), "pdf", lambda report: b"new")
    monkeypatch.setattr(os, "fsync", fail)
    with pytest.raises(stabwerk.InputError, match="No space"):
        stabwerk.check(MODELS["step-joint"]).report(old)
    assert old.read_bytes() == b"old" and list(tmp_path.iterdir()) == [old]
