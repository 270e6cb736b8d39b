"""What the symbols of the checks mean.

A row of `symbols.csv` holds for its `symbols`, with {a} for an axis. `only` narrows it to some checks or to a unit, and
such a row goes first. With `beside`, the symbol is no standard's, so a report explains it where it stands.
"""

import csv
from functools import cache
from importlib.resources import files
from typing import NamedTuple

from design.calc import Part, Step, Text

_UTILISATION = Text("utilisation", "Ausnutzung")


class Meaning(NamedTuple):
    text: Text
    beside: bool = False


def meaning(step: Step, check: str) -> Meaning | None:
    """`check` is the id of the step's check. A symbol without a row is known by the title of its rule."""
    if step.part is Part.VERDICT:
        return Meaning(_UTILISATION)
    for only, found in _rows().get(step.symbol, ()):
        if not only or check in only or step.unit in only:
            return found
    return Meaning(step.rule.title) if step.rule else None


@cache
def _rows() -> dict[str, list[tuple[list[str], Meaning]]]:
    rows: dict[str, list[tuple[list[str], Meaning]]] = {}
    lines = files("stabwerk.output.text").joinpath("symbols.csv").read_text("utf-8").splitlines()
    for row in csv.DictReader(lines, delimiter=";"):
        for axis in "yz":
            text = Text(row["en"].replace("{a}", axis), row["de"].replace("{a}", axis))
            for symbol in row["symbols"].replace("{a}", axis).split():
                rows.setdefault(symbol, []).append((row["only"].split(), Meaning(text, bool(row["beside"]))))
    return {symbol: sorted(found, key=lambda row: not row[0]) for symbol, found in rows.items()}
