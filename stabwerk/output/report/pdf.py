"""A report as PDF. The template gets JSON, in which users' text is only ever a string."""

import json
from importlib.resources import files
from typing import Any

import typst

from stabwerk.base import printable
from stabwerk.output.plots import rendered, warn_of_missing_glyphs
from stabwerk.output.report import blocks as b
from stabwerk.output.text import Enclosed, Fraction, Power, Row, Shape, Sign, Symbol, Value, chunks


def pdf(report: b.Report) -> bytes:
    template, options = typst_arguments(report)
    document = typst.compile(template, **options)
    assert isinstance(document, bytes)
    return document


def typst_arguments(report: b.Report) -> tuple[bytes, dict[str, Any]]:
    data = {
        name: printable(getattr(report, name)) for name in ("lang", "title", "project", "position", "footer", "page")
    }
    content = json.dumps(data | {"blocks": [_block(block) for block in report.blocks]}, ensure_ascii=False)
    warn_of_missing_glyphs(content)
    template = files("stabwerk.output.report").joinpath("report.typ").read_bytes()
    return template, {"sys_inputs": {"report": content}, "ignore_system_fonts": True}


def _block(block: b.Block) -> dict[str, Any]:
    match block:
        case b.Heading(text, level):
            return {"kind": "heading", "text": printable(text), "level": level}
        case b.Paragraph(text, small):
            return {"kind": "paragraph", "text": printable(text), "small": small}
        case b.Verdict(text, detail, ok):
            return {"kind": "verdict", "text": text, "detail": printable(detail), "ok": ok}
        case b.Items(items):
            return {"kind": "items", "items": list(map(printable, items))}
        case b.Table(header, rows, align):
            cells = [_cell(cell) for row in rows for cell in row]
            return {"kind": "table", "header": list(map(_cell, header)), "cells": cells, "align": align}
        case b.Equations(lines):
            return {"kind": "equations", "lines": list(map(_equation, lines))}
        case b.Picture(figure, description):
            width, height = 72 * figure.get_size_inches()
            svg = rendered(figure, "svg").decode()
            return {"kind": "picture", "svg": svg, "width": width, "height": height, "description": description}
        case b.Chapter(title, position):
            return {"kind": "chapter", "text": printable(title), "position": printable(position)}
        case b.Contents():
            return {"kind": "contents"}
        case b.PageBreak():
            return {"kind": "break"}


def _equation(line: b.Equation) -> dict[str, Any]:
    return {
        "rows": [[f'"" {_math(chunk)}' for chunk in chunks(row)] for row in line.rows],
        "conditions": list(map(_math, line.conditions)),
        "clause": printable(line.clause),
        "since": line.since,
        "verdict": line.verdict,
    }


def _cell(cell: b.Cell) -> dict[str, Any]:
    match cell:
        case str():
            return {"kind": "text", "text": printable(cell)}
        case b.Strong(text, failed):
            return {"kind": "strong", "text": printable(text), "failed": failed}
        case b.Bar(share, failed):
            return {"kind": "bar", "share": share, "failed": failed}
    return {"kind": "math", "text": _math(cell)}


def _math(row: Row) -> str:
    """Symbols and numbers are the program's own, so this is the only markup that the template evaluates."""
    return " ".join(map(_shape, row))


def _shape(shape: Shape) -> str:
    match shape:
        case Value(number, unit):
            if unit in ("", "°"):
                return f'"{number}{unit}"'
            return f'"{number}" thin upright("{unit}")' if number else f'thin upright("{unit}")'
        case Symbol(base, subscript):
            letter = base if len(base) == 1 else f'italic("{base}")' if len(base) == 2 else f'upright("{base}")'
            return f'attach({letter}, br: upright("{subscript}"))' if subscript else letter
        case Sign(text):
            return {"·": "dot.op", ",": "comma thin", ";": "semi thin", "−": "-"}.get(text, text)
        case Fraction(above, below):
            return f"frac({_math(above)}, {_math(below)})"
        case Power(Symbol(_, subscript) as base, exponent) if subscript:
            return f"{_shape(base)[:-1]}, tr: {_math(exponent)})"
        case Power(base, exponent):
            return f"attach({_shape(base)}, tr: {_math(exponent)})"
        case Enclosed(name, inner):
            return f"{name}({_math(inner)})" if name in ("abs", "sqrt") else f"{name} lr(({_math(inner)}))"
