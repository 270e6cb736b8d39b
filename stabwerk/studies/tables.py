"""A printed table of coefficients, held against the solver."""

import csv
import io
import os
import re
from dataclasses import asdict, dataclass, fields, replace
from functools import lru_cache
from typing import Any

from design.calc import Text
from stabwerk.base import InputError, Problem, decode, document, doubt, limits, read_bytes, refusal
from stabwerk.files.parsing import NUMERAL, choose, nearest, number, shown, tidy
from stabwerk.output.text import html_table
from stabwerk.studies.continuous import Coefficients, CoefficientSet, coefficients

_COLUMNS = ("spans", "loaded", "quantity", "at", "printed")
_OPTIONAL = ("stiffness", "points")
_QUANTITIES = tuple(field.name for field in fields(CoefficientSet))


@dataclass(frozen=True)
class AuditRow:
    """`ok` if the entry agrees within its printed rounding. `unsafe` if it does not, and is too small or of the
    wrong sign. `relative` is the difference over the exact value."""

    line: int
    spans: str
    loaded: str
    quantity: str
    at: int
    printed: float
    exact: float
    ok: bool
    difference: float
    relative: float | None
    unsafe: bool


@dataclass(frozen=True)
class Audit:
    """`ok` if every one of the table's `rows` agrees within its printed rounding."""

    ok: bool
    rows: tuple[AuditRow, ...]
    warnings: tuple[Problem, ...] = ()

    def to_dict(self) -> dict[str, Any]:
        """What `stabwerk audit --json` prints."""
        return document(**asdict(self) | {"warnings": [str(warning) for warning in self.warnings]})

    def to_rows(self) -> list[dict[str, Any]]:
        """One flat row for each entry of the table."""
        return list(map(asdict, self.rows))

    def _repr_html_(self) -> str:
        return html_table(self.to_rows(), f"{sum(row.ok for row in self.rows)} of {len(self.rows)} entries agree")


def audit(path: str | os.PathLike[str]) -> Audit:
    """Holds a printed table of coefficients against the solver.

    Args:
        path: A CSV file with the columns spans, loaded, quantity, at and printed; stiffness and points are
            optional.

    Raises:
        InputError: The table cannot be read.
    """
    file = os.fspath(path)
    if (content := read_bytes(path)).startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise refusal("", "is a workbook; save its sheet as CSV, and audit that", file)
    header, records = _records(decode(content, file), file)
    known = ", ".join((*_COLUMNS, *_OPTIONAL))
    warnings = [
        Problem(name, f"this column is not read; the columns are {known}", file)
        for name in header
        if name and name not in (*_COLUMNS, *_OPTIONAL)
    ]
    rows, problems = [], []
    for line, cells in records:
        try:
            if any(cells[len(header) :]):
                raise refusal(
                    "", "has more cells than the header; a decimal comma needs quotes, or ; between the cells"
                )
            if any(cell and not name for name, cell in zip(header, cells, strict=False)):
                raise refusal("", "has a value in a column without a heading; name that column, or empty it")
            named = dict(zip(header, [*cells, *[""] * len(header)], strict=False))
            rows.append(_row(line, named))
            for key in ("spans", "stiffness"):
                warnings += [replace(one, file=file, line=line) for one in doubts_about(key, named.get(key, ""))]
        except InputError as error:
            problems += [Problem(problem.key, problem.message, file, line) for problem in error.problems]
    if problems or not rows:
        raise InputError(problems[:200] or [Problem("", "has no rows below its header", file)])
    return Audit(all(row.ok for row in rows), tuple(rows), tuple(warnings[:30]))


def ratios(key: str, text: str, separator: str = ":") -> tuple[float, ...]:
    """Numbers or fractions, such as "1:1,2:1" or "1/3+2/3"."""
    try:
        pairs = [
            (*map(number, (part.strip() for part in item.split("/", 1))), 1.0) for item in tidy(text).split(separator)
        ]
        return tuple(pair[0] / pair[1] for pair in pairs)
    except (ValueError, ZeroDivisionError):
        raise refusal(key, f'expected numbers joined by "{separator}", not {shown(text)}') from None


def doubts_about(key: str, text: str) -> list[Problem]:
    """The warnings on `ratios` that have been read."""
    said: list[Text] = []
    for part in filter(None, re.split("[:/]", tidy(text))):
        number(part.strip(), said.append)
    return [doubt(key, text) for text in said]


def span_numbers(text: str) -> tuple[int, ...]:
    if not re.fullmatch(r"\d{1,4}( ?\+ ?\d{1,4})*", tidy(text), re.ASCII):
        raise refusal("loaded", f'expected span numbers such as 1+3, "all" or "envelope", not {shown(text)}')
    return tuple(int(part) for part in tidy(text).split("+"))


def _records(text: str, file: str) -> tuple[list[str], list[tuple[int, list[str]]]]:
    """The header is the first line that names the columns, with whichever separator does it."""
    lines = text.split("\n")
    if len(lines) > limits.TABLE_ROWS:
        raise refusal("", f"has more rows than the limit of {limits.TABLE_ROWS}", file)
    best: tuple[int, int, str, list[str]] = (-1, 0, ",", [])
    for index, line in enumerate(lines[:50]):
        for separator in ",;\t|":
            header = [tidy(cell).strip('"').strip().lower() for cell in line.split(separator)]
            if (found := len(set(header) & set(_COLUMNS))) > best[0]:
                best = (found, index, separator, header)
    _, index, separator, header = best
    problems = [
        Problem(
            name,
            "the header lacks this column"
            + (f'; is "{guess}" meant for it?' if (guess := nearest(name, header)) else ""),
            file,
            index + 1,
        )
        for name in _COLUMNS
        if name not in header
    ]
    problems += [
        Problem(name, "the header has this column twice", file, index + 1)
        for name in (*_COLUMNS, *_OPTIONAL)
        if header.count(name) > 1
    ]
    problems += [
        Problem(name, f'unknown column; did you mean "{guess}"?', file, index + 1)
        for name in header
        if name not in (*_COLUMNS, *_OPTIONAL) and (guess := nearest(name, set(_OPTIONAL) - set(header)))
    ]
    if problems:
        raise InputError(problems)
    reader = csv.reader(io.StringIO("\n".join(lines[index + 1 :])), delimiter=separator, skipinitialspace=True)
    try:
        records = [(index + 1 + reader.line_num, [tidy(cell) for cell in cells]) for cells in reader]
    except csv.Error as error:
        raise refusal("", f"is not valid CSV ({error})", file, index + 1 + reader.line_num) from None
    while not header[-1]:
        header.pop()
    return header, [
        (line, cells) for line, cells in records if any(cells) and [c.lower() for c in cells[: len(header)]] != header
    ]


def _row(line: int, cells: dict[str, str]) -> AuditRow:
    try:
        quantity = choose("quantity", cells["quantity"], _QUANTITIES)
    except ValueError as error:
        raise refusal("quantity", str(error)) from None
    loaded = cells["loaded"].lower()
    found = _solved(
        cells["spans"],
        cells.get("stiffness", ""),
        cells.get("points", ""),
        "" if loaded in ("all", "envelope") else loaded or "?",
    )
    values = getattr(found.envelope if loaded == "envelope" else found.pattern or found.full, quantity)
    at = re.fullmatch(r"(\d{1,4})(?:[.,]0*)?", cells["at"], re.ASCII)
    if not at or not 1 <= int(at[1]) <= len(values):
        raise refusal("at", f"expected a number from 1 to {len(values)} for {quantity}, not {shown(cells['at'])}")
    printed, step = _printed(cells["printed"].lstrip("'"))
    exact = float(values[int(at[1]) - 1])
    # Handbooks differ in the sign that they give a shear force.
    compared = abs(exact) * (-1 if printed < 0 else 1) if quantity == "V_support" else exact
    difference = printed - compared
    ok = abs(difference) <= step / 2 + 1e-10
    unsafe = not ok and (abs(printed) < abs(compared) or printed * compared < 0)
    relative = difference / compared if abs(compared) > 1e-12 else None
    return AuditRow(
        line, cells["spans"], cells["loaded"], quantity, int(at[1]), printed, exact, ok, difference, relative, unsafe
    )


def _printed(text: str) -> tuple[float, float]:
    """The value, and the size of its last digit."""
    try:
        if not re.fullmatch(NUMERAL, text, re.ASCII):
            raise ValueError(f"expected a number such as 0.125 or 0,125, not {shown(text)}")
        value = number(text)
    except ValueError as error:
        raise refusal("printed", str(error)) from None
    mantissa, _, exponent = text.lower().partition("e")
    decimals = len(found[1]) if (found := re.search(r"[.,](\d*)$", mantissa)) else 0
    # A bare 0 is what a spreadsheet leaves of 0.000, and would otherwise agree with any coefficient.
    return value, 10.0 ** (int(exponent or 0) - decimals) if decimals or exponent else 1e-3


@lru_cache(maxsize=256)
def _solved(spans: str, stiffness: str, points: str, loaded: str) -> Coefficients:
    return coefficients(
        ratios("spans", spans),
        stiffness=ratios("stiffness", stiffness) if stiffness else None,
        points=ratios("points", points, "+") if points else None,
        loaded=span_numbers(loaded) if loaded else None,
    )
