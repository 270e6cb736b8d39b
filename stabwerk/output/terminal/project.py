"""The overview of a project."""

from design.calc import Language, Text
from stabwerk.base import Wording
from stabwerk.output.terminal import printing as t
from stabwerk.output.text import POSITION_COLUMNS, position_row
from stabwerk.results import STATUSES, Overview

_MARKS = Text("Depend on a position that does not pass", "Abhängig von einer nicht erfüllten Position")
_NOT_CHECKED = Text("Not checked; --position NAME says why", "Nicht nachgewiesen; --position NAME nennt die Gründe")
_PASSES = Text("PASSES: all {count} positions", "ERFÜLLT: alle {count} Positionen")
_FAILS = Text("FAILS: {wrong} of {count} positions do not pass", "NICHT ERFÜLLT: {wrong} von {count} Positionen")


def print_project(overview: Overview, lang: Language) -> None:
    say, positions = Wording(lang, advised=True).say, overview.positions
    wrong = [one.status != "passes" for one in positions]
    t.say(say(overview.title), bold=True)
    t.say()
    rows = ([*position_row(one, lang), say(STATUSES[one.status])] for one in positions)
    t.table(list(map(say, POSITION_COLUMNS)), rows, "llllrl", wrong)
    t.listing(say(_MARKS), (f"{one.name} {say(mark)}" for one in positions for mark in overview.marks(one)))
    left = ((one.name, one.calculation.outcome.not_checked) for one in positions if one.calculation)
    titles = ((name, dict.fromkeys(say(one.topic.title) for one in found)) for name, found in left if found)
    t.listing(say(_NOT_CHECKED), (f"{name}: {'; '.join(said)}" for name, said in titles))
    t.say()
    verdict = (_PASSES if overview.ok else _FAILS)(wrong=sum(wrong), count=len(positions))
    t.say(say(verdict), bold=True, colour="green" if overview.ok else "red")
