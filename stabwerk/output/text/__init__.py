"""Formulas, JSON and tables as text."""

from stabwerk.output.text.check_document import check_document
from stabwerk.output.text.derivations import DERIVED, table_text
from stabwerk.output.text.notebook import html_table
from stabwerk.output.text.overview import POSITION_COLUMNS, position_row
from stabwerk.output.text.spreadsheet import csv_lines
from stabwerk.output.text.symbols import meaning
from stabwerk.output.text.typesetting import (
    Enclosed,
    Fraction,
    Power,
    Row,
    Shape,
    Sign,
    Symbol,
    Value,
    chunks,
    line,
    plain,
    symbol,
    symbol_of,
)
from stabwerk.output.text.working import Working, working

__all__ = [
    "DERIVED",
    "POSITION_COLUMNS",
    "Enclosed",
    "Fraction",
    "Power",
    "Row",
    "Shape",
    "Sign",
    "Symbol",
    "Value",
    "Working",
    "check_document",
    "chunks",
    "csv_lines",
    "html_table",
    "line",
    "meaning",
    "plain",
    "position_row",
    "symbol",
    "symbol_of",
    "table_text",
    "working",
]
