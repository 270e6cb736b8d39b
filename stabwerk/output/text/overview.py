"""The table of a project's positions, for the terminal and the report."""

from design.calc import Language, Text
from stabwerk.base import Wording, ratio
from stabwerk.results import Checked

POSITION_COLUMNS = (
    Text("Position", "Position"),
    Text("Title", "Bezeichnung"),
    Text("Loads from", "Lasten aus"),
    Text("Governing", "Maßgebend"),
    Text("Util.", "Ausn."),
    Text("Result", "Ergebnis"),
)


def position_row(position: Checked, lang: Language) -> list[str]:
    """All columns but the result."""
    sources = ", ".join(position.sources) or "–"
    if (found := position.calculation) is None:
        return [position.name, position.file, sources, "–", "–"]
    say, governing = Wording(lang).say, found.outcome.governing
    worst = say(governing.topic.title) if governing else "–"
    return [position.name, say(found.description.title), sources, worst, ratio(found.outcome.utilisation, lang)]
