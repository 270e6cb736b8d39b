"""Derived loads, line by line."""

from collections.abc import Sequence

from design.actions import CATEGORIES, Action
from design.calc import UNCONFIRMED, Language, Text
from design.loads import Derivation
from stabwerk.base import Wording
from stabwerk.output.terminal import printing as t
from stabwerk.output.text import table_text

_ACTIONS = Text("Action", "Einwirkung"), Text("Category", "Kategorie"), Text("Case", "Fall")
_UNCONFIRMED = Text("Unconfirmed rules used", "Verwendete unbestätigte Regeln")


def print_loads(derivations: Sequence[Derivation], actions: Sequence[Action], lang: Language) -> None:
    wording = Wording(lang, advised=True)
    say = wording.say
    for derivation in derivations:
        t.say(say(derivation.title), bold=True)
        for note in (*derivation.notes, *derivation.assumed):
            t.say(f"  {say(note)}")
        t.steps(derivation.record.steps, {step.symbol: step for step in derivation.record.steps}, wording)
        for table in derivation.tables:
            t.say()
            t.table(*table_text(table, wording))
        t.say()
    if rows := [
        [action.name, say(CATEGORIES[action.category]), say(action.title)] for action in actions if action.title
    ]:
        t.table(list(map(say, _ACTIONS)), rows, "lll")
    doubtful = dict.fromkeys(rule for one in derivations for rule in one.rules if rule.basis is UNCONFIRMED)
    t.listing(say(_UNCONFIRMED), (f"{say(rule.title)} ({rule.clause})" for rule in doubtful))
