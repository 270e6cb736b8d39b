"""Cases that consist of a model file and a few figures. tests/data/published/cases.toml lists and explains them."""

import tomllib
from functools import cache, partial
from pathlib import Path

import stabwerk
from tests.reference.case import Case, Figure

FOLDER = Path(__file__).parents[1] / "data" / "published"
ENTRIES = tomllib.loads((FOLDER / "cases.toml").read_text("utf-8"))


@cache
def result(name):
    entry = ENTRIES[name]
    run = {"check": stabwerk.check, "analyse": stabwerk.analyse, "buckle": stabwerk.buckle}[entry["run"]]
    return run(stabwerk.load(FOLDER / f"{name}.toml"), **entry.get("options", {}))


def look_up(name, path):
    if path.startswith("|"):
        return abs(look_up(name, path.strip("|")))
    if ENTRIES[name]["run"] == "check":
        selector, symbol = path.split("/")
        id, _, situation = selector.partition("@")
        check = result(name).find(id, situation=situation or None)
        return check.utilisation if symbol == "utilisation" else check.values[symbol]
    value = result(name).to_dict()["cases"]
    for step in path.split("/"):
        value = value[step] if isinstance(value, dict) else value[int(step)]
    return value


def figure(name, path, expected):
    reference, tolerance = expected.split(" +- ")
    limit = {"relative": float(tolerance[:-1]) / 100} if tolerance.endswith("%") else {"absolute": float(tolerance)}
    *place, symbol = path.strip("|").replace("@", "/").split("/")
    note = "magnitude" if path.startswith("|") else ""
    label = f"{', '.join(place)}: {symbol}" if ENTRIES[name]["run"] == "check" else f"`{path.strip('|')}`"
    return Figure(label, reference, partial(look_up, name, path), digits=0, note=note, **limit)


def cases(subject):
    return [
        Case(
            entry["title"],
            entry["source"],
            [figure(name, path, expected) for path, expected in entry["figures"].items()],
            remark=f"{entry.get('remark', '')} Model: `{name}.toml`.".lstrip(),
        )
        for name, entry in ENTRIES.items()
        if entry["subject"] == subject
    ]
