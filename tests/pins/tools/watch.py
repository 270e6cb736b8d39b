"""Notes which provisions and formulas the product uses, by wrapping its functions from outside."""

import ast
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import cache

import numpy as np
import pytest

from tests.pins.tools import product
from tests.pins.tools.product import Listed, Provision, RuleTable, Sheet, expression


@dataclass
class Seen:
    """`evaluated` has every formula. `branches` has those that reach a record or give a value, each with the number
    of the branch taken; a search over arrays for the governing place does not count there."""

    asked: dict[Listed, object] = field(default_factory=dict)  # with their rules
    evaluated: set[str] = field(default_factory=set)
    branches: set[tuple[str, int]] = field(default_factory=set)
    rules_on_sheets: set[int] = field(default_factory=set)
    rules_in_records: set[int] = field(default_factory=set)


@cache
def conditions(formula: str) -> tuple[str, ...]:
    """Those of `a if c else b if d else e`, in order. There is one more branch than there are conditions."""
    node, found = expression.parse(formula), []
    while isinstance(node, ast.IfExp):
        found.append(ast.unparse(node.test))
        node = node.orelse
    return tuple(found)


def _branches_taken(formula: str, lookup) -> Iterator[tuple[str, int]]:
    left = np.True_
    for number, condition in enumerate(conditions(formula)):
        holds = expression.evaluator(condition)(lookup)
        if np.any(left & holds):
            yield formula, number
        if not np.any(left := left & ~np.asarray(holds)):
            return
    yield formula, len(conditions(formula))


@contextmanager
def watching() -> Iterator[Seen]:
    seen, searches = Seen(), []
    sheets = sys.modules[Sheet.__module__]
    product.forget_sheets()
    evaluator, taken_branch = sheets.evaluator, sheets.taken_branch
    ask, number, rename, as_written = RuleTable.__call__, RuleTable.number, Provision.renamed, {}
    define, utilisation, record = Sheet._define, Sheet.utilisation, Sheet.record

    def note_branches(formula, lookup):
        seen.branches.update((as_written.get(formula, formula), n) for _, n in _branches_taken(formula, lookup))

    def watched_rename(provision, **symbols):
        renamed = rename(provision, **symbols)
        as_written[renamed.formula] = provision.formula
        return renamed

    def watched_evaluator(formula):
        def evaluate(lookup):
            seen.evaluated.add(as_written.get(formula, formula))
            if not searches:
                note_branches(formula, lookup)
            return evaluator(formula)(lookup)

        return evaluate

    def watched_taken_branch(formula, holds):
        # A verdict whose branch is 0 is left out of the record without being evaluated.
        tests = conditions(formula)
        number = next((number for number, test in enumerate(tests) if holds(test)), len(tests))
        seen.branches.add((as_written.get(formula, formula), number))
        return taken_branch(formula, holds)

    def watched_ask(table, key, variant=""):
        provision = ask(table, key, variant)
        seen.asked[product.listed(table, key, variant)] = provision.rule
        return provision

    def watched_number(table, key, variant=""):
        seen.branches.add((product.listed(table, key, variant).formula, 0))
        return number(table, key, variant)

    def watched_define(sheet, symbol, line):
        seen.rules_on_sheets.add(id(line.rule))
        define(sheet, symbol, line)

    def watched_utilisation(sheet, inputs):
        searches.append(sheet)
        try:
            return utilisation(sheet, inputs)
        finally:
            searches.pop()
            # What a search has worked out counts only once a record works it out again.
            sheet._known = None

    def watched_record(sheet, inputs=None):
        written = record(sheet, inputs)
        seen.rules_in_records.update(id(step.rule) for step in written.steps)
        return written

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sheets, "evaluator", watched_evaluator)
        patch.setattr(sheets, "taken_branch", watched_taken_branch)
        patch.setattr(RuleTable, "__call__", watched_ask)
        patch.setattr(Provision, "renamed", watched_rename)
        patch.setattr(RuleTable, "number", watched_number)
        patch.setattr(Sheet, "_define", watched_define)
        patch.setattr(Sheet, "utilisation", watched_utilisation)
        patch.setattr(Sheet, "record", watched_record)
        yield seen
