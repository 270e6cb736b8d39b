"""The page as one file, with all its answers."""

import os
from pathlib import Path

from fem import counted
from stabwerk.api import CheckResult, ProjectResult
from stabwerk.base import write_atomically
from stabwerk.files import Model
from stabwerk.output.viewer import Data, page_of
from stabwerk.serving.answers import Answers

# Beyond these, the file has the worst checks and the first cases only, and the page says so.
_MOST_WORKED, _MOST_CASES, _MOST_WITH_MODES = 150, 60, 12


def write_view(model: Model, result: CheckResult | ProjectResult, path: str | os.PathLike[str], lang: str) -> Path:
    whole = Answers(model, results={"": result})
    found = {"": _all_of(whole) | {"pdf/": whole.answer("pdf", lang)}}
    for name, position in result.positions.items() if isinstance(result, ProjectResult) else ():
        found[name] = _all_of(Answers(model, name, results={name: position.result} if position.result else None))
    return write_atomically(path, page_of(lang, found).html.encode())


def _all_of(answers: Answers) -> Data:
    """By topic and name. Nothing in it can be changed."""
    scene: Data = answers.answer("scene") | {"changeable": []}
    checks = answers.answer("checks")
    cases, listed = [name for name, *_ in scene.get("cases", ())], checks.get("checks", ())
    worst = sorted(range(len(listed)), key=lambda index: (listed[index]["ok"], -(listed[index]["ratio"] or 0)))
    asked = [
        *(("case", name) for name in cases[:_MOST_CASES]),
        *((topic, name) for name in cases[:_MOST_WITH_MODES] for topic in ("buckling", "vibration")),
        *(("envelope", name) for name, _ in checks.get("envelopes", ())),
        *(("worked", str(index)) for index in worst[:_MOST_WORKED]),
        *[("details", "")] * bool(listed),
    ]
    return {"scene/": scene, "checks/": checks} | {
        f"{topic}/{name}": answers.answer(topic, name) for topic, name in counted("report", asked)
    }
