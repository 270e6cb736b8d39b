"""The command for sweeps, with its progress bar."""

from __future__ import annotations

import itertools
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import click

import stabwerk
from stabwerk.base import figure, ratio, refusal, suffix_of
from stabwerk.cli import options
from stabwerk.cli.cluster import cluster
from stabwerk.output.terminal import printing as t
from stabwerk.studies import verdicts

_MOST_ROWS = 200


@click.command()
@options.model_file
@options.position
@click.option(
    "--vary",
    multiple=True,
    required=True,
    metavar="KEY=VALUES",
    help="A dotted key with 'A|B|C' or FROM..TO:COUNT. May be repeated.",
)
@click.option("--run", type=click.Choice(["check", "buckle", "vibrate"]), default="check", show_default=True)
@click.option(
    "--out",
    metavar="X.csv",
    help="Write the rows as .csv, .json or .jsonl. The same command resumes after an interruption.",
)
@options.plot_file
@click.option("--column", help="The column to plot; by default the first result.")
@click.option("--workers", type=click.IntRange(1), help="Processes to use; by default all cores, when that pays.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler.")
@options.rule_set
@options.as_json
def sweep(
    file: str,
    position: str | None,
    vary: tuple[str, ...],
    run: str,
    out: str | None,
    plot: str | None,
    column: str | None,
    workers: int | None,
    scheduler: str | None,
    code: str | None,
    as_json: bool,
) -> None:
    """Run a model over a grid of values."""
    axes = {
        key.strip(): values for key, equals, values in (item.partition("=") for item in vary) if equals and key.strip()
    }
    if len(axes) != len(vary):
        raise refusal("--vary", "expected KEY=VALUES with each key once, such as spacing=0.4..0.8:5")
    if plot:
        suffix_of(plot, ".svg", ".png", ".pdf")
    options.refuse_overwriting(file, out, plot)
    model = options.read(file, position)
    only_table = run == "check" and not as_json and (out is None or suffix_of(out, ".csv", ".json", ".jsonl") == ".csv")
    try:
        with cluster(scheduler) as executor, _progress() as progress:
            result = stabwerk.sweep(
                model,
                axes,
                run=verdicts if only_table else run,
                out=out,
                executor=executor,
                workers=workers,
                progress=progress,
                code=code,
            )
    except stabwerk.SweepInterrupted as stop:
        if not out:
            _rows(stop.finished, as_json, None)
        remedy = f"they are in {out}.partial, and the same command resumes" if out else "with --out, a sweep can resume"
        t.complain(f"interrupted after {len(stop.finished)} rows; {remedy}")
        raise
    t.warn(result.warnings)
    _rows(result, as_json, _MOST_ROWS if out else None)
    if out:
        t.wrote(out)
    if plot:
        t.wrote(result.plot(plot, column))


def _rows(result: stabwerk.Sweep, as_json: bool, most: int | None) -> None:
    if as_json:
        sys.stdout.writelines(line.decode() for line in result._json())
        sys.stdout.flush()
        return
    rows = result.table()
    header, keys = next(rows), len(result.keys)

    def cell(name: str, value: Any) -> str:
        if isinstance(value, bool):
            return "yes" if value else "NO"
        if isinstance(value, int | float):
            return (
                figure(value)
                if name.endswith(("alpha_cr", "_lt", "l_ef_y", "l_ef_z", "M_cr", "_resistance")) or " f_" in name
                else ratio(value)
            )
        return value or "–"

    cells = ([*map(str, row[:keys]), *map(cell, header[keys:], row[keys:])] for row in itertools.islice(rows, most))
    t.table(header, cells, "".join("l" if name in ("governing", "error") else "r" for name in header))
    if most and len(result) > most:
        t.say(f"These are the first {most} of {len(result)} rows.")


@contextmanager
def _progress() -> Iterator[Callable[[int, int], None]]:
    """A bar in a terminal; elsewhere a line for each tenth of a long sweep."""
    if not sys.stderr.isatty():
        yield (
            lambda done, total: (
                t.complain(f"{done} of {total} variants") if total >= 100 and done % (total // 10) == 0 else None
            )
        )
        return
    from rich.console import Console
    from rich.progress import Progress

    # Without a refresh thread, since the sweep may fork.
    with Progress(console=Console(stderr=True), transient=True, auto_refresh=False) as bar:
        task = bar.add_task("Sweep", total=None)
        yield lambda done, total: bar.update(
            task, completed=done, total=total, refresh=done % max(total // 500, 1) == 0
        )
