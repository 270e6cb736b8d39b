"""Formulas that are written once, and the records and findings that they give."""

from design.calc.expression import evaluator, parse, symbols, without
from design.calc.findings import ULTIMATE, Assumption, Check, Finding, Loading, NotChecked, Outcome, Situation, Topic
from design.calc.keys import Choice, Formula, Key, Number, Numbers
from design.calc.origin import Mode, Origin
from design.calc.record import LIMIT, DeferredRecord, Part, Record, Step
from design.calc.rule import EXAMPLE, MECHANICS, SOURCE, UNCONFIRMED, Basis, OutOfScope, Provision, Rule
from design.calc.sheet import Sheet, shared
from design.calc.table import Entry, RuleError, RuleTable, entry, unknown_name
from design.calc.text import Language, Text, name_key
from design.calc.units import DISPLAY_UNITS, FORMULA_UNITS

__all__ = [
    "DISPLAY_UNITS",
    "EXAMPLE",
    "FORMULA_UNITS",
    "LIMIT",
    "MECHANICS",
    "SOURCE",
    "ULTIMATE",
    "UNCONFIRMED",
    "Assumption",
    "Basis",
    "Check",
    "Choice",
    "DeferredRecord",
    "Entry",
    "Finding",
    "Formula",
    "Key",
    "Language",
    "Loading",
    "Mode",
    "NotChecked",
    "Number",
    "Numbers",
    "Origin",
    "OutOfScope",
    "Outcome",
    "Part",
    "Provision",
    "Record",
    "Rule",
    "RuleError",
    "RuleTable",
    "Sheet",
    "Situation",
    "Step",
    "Text",
    "Topic",
    "entry",
    "evaluator",
    "name_key",
    "parse",
    "shared",
    "symbols",
    "unknown_name",
    "without",
]
