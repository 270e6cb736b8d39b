"""Printing. Whatever is printed is plain text, so that nothing in a user's names can act as markup."""

import json
import shutil
import sys
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

import click

from design.calc import Language, Step, Text
from stabwerk.base import Problem, Wording, printable
from stabwerk.output.text import line, plain

_WARNING, _WROTE = Text("warning", "Hinweis"), Text("wrote {path}", "geschrieben: {path}")
_SINCE, _AND = Text(", since ", ", da "), Text(" and ", " und ")


def say(text: str = "", bold: bool = False, colour: str | None = None) -> None:
    text, columns = printable(text), width()
    if columns and len(text) > columns:
        indent = " " * (len(text) - len(text.lstrip(" -")))
        text = textwrap.fill(text, columns, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False)
    click.secho(text, bold=bold or None, fg=colour)


def complain(text: str) -> None:
    click.echo(printable(text), err=True)


def worded(warning: Problem | str, lang: Language) -> str:
    if isinstance(warning, Problem) and warning.text:
        return str(replace(warning, message=warning.text.say(lang, advised=True)))
    return str(warning)


def warn(warnings: Iterable[Problem | str], lang: Language = "en") -> None:
    for warning in warnings:
        complain(f"{_WARNING.say(lang)}: {worded(warning, lang)}")


def wrote(path: object, lang: Language = "en") -> None:
    complain(_WROTE(path=str(path)).say(lang))


def dump(document: dict[str, Any]) -> None:
    click.echo(json.dumps(document, allow_nan=False))


def width() -> int | None:
    """Of the terminal; None in a file or a pipe."""
    return shutil.get_terminal_size().columns if sys.stdout.isatty() else None


def listing(title: str, items: Iterable[str]) -> None:
    if lines := list(items):
        say()
        say(title, bold=True)
        for item in lines:
            say(f"  - {item}")


def steps(lines: Iterable[Step], known: Mapping[str, Step], wording: Wording) -> None:
    """`known` has every step by its symbol."""
    for step in lines:
        typeset = line(step, known, wording.lang)
        since = (
            wording.say(_SINCE) + wording.say(_AND).join(map(plain, typeset.conditions)) if typeset.conditions else ""
        )
        source = f"   [{step.rule.clause or wording.say(step.rule.title)}]" if step.rule else ""
        say(f"  {plain(typeset.row)}{since}{source}")


def table(header: Sequence[str], rows: Iterable[Sequence[str]], align: str, failed: Sequence[bool] = ()) -> None:
    """`align` has an l or r for each column. In a terminal, long cells wrap between words; in a file or a pipe, they
    never do."""
    if (columns := width()) is None:
        _plain_table([header, *rows], align)
        return
    from rich.box import SIMPLE_HEAD
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text as Cell

    grid = Table(box=SIMPLE_HEAD, show_edge=False, pad_edge=False, padding=(0, 1, 0, 0))
    rows, console = list(rows), Console(width=columns)
    for name, side, *cells in zip(header, align, *rows, strict=True):
        word = max((len(word) for cell in (name, *cells) for word in cell.split()), default=0)
        grid.add_column(
            Cell(printable(name)), justify="right" if side == "r" else "left", min_width=word, overflow="fold"
        )
    for index, row in enumerate(rows):
        grid.add_row(
            *(Cell(printable(cell)) for cell in row),
            style="bold red" if index < len(failed) and failed[index] else None,
        )
    with console.capture() as captured:
        console.print(grid, crop=False)
    click.echo("\n".join(line.rstrip() for line in captured.get().splitlines()))


def _plain_table(rows: Sequence[Sequence[str]], align: str) -> None:
    """It looks like that of rich, which takes a quarter of a millisecond for each cell."""
    from rich.cells import cell_len

    columns = []
    for side, *cells in zip(align, *([printable(cell) for cell in row] for row in rows), strict=True):
        widest = max(map(cell_len, cells))
        gaps = ((" " * (widest - cell_len(cell)), cell) for cell in cells)
        columns.append([gap + cell if side == "r" else cell + gap for gap, cell in gaps])
    heading, *lines = map("  ".join, zip(*columns, strict=True))
    click.echo("\n".join(line.rstrip() for line in (heading, "─" * cell_len(heading), *lines)))
