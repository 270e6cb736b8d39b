"""Parameter studies. Rows go to disk as they finish, so memory stays flat and an interrupted sweep can resume."""

import hashlib
import itertools
import json
import os
import tempfile
import weakref
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from contextlib import closing
from functools import cached_property
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

import numpy as np

from design.calc import name_key
from design.rules import RuleSet
from stabwerk._version import __version__
from stabwerk.base import FORMAT, InputError, Problem, refusal, refuse_protected, suffix_of, write_atomically
from stabwerk.files import Model, built, under
from stabwerk.files.parsing import fingerprint
from stabwerk.output.text import csv_lines, html_table
from stabwerk.studies import runner
from stabwerk.studies.grid import Grid, split_unit
from stabwerk.studies.journal import open_journal

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_KINDS = (".csv", ".json", ".jsonl")
_MOST_WARNINGS = 20


class Sweep:
    """The rows of a sweep, in order. Iterating reads them from a temporary file.

    Each is the document of the command with its `variant`. What a function returns otherwise stands under
    `result`, and a row that could not be computed has `error` instead. `warnings` are the doubts about the
    input, in any variant.
    """

    def __init__(self, keys: Sequence[str], spool: IO[bytes], count: int, warnings: Iterable[str] = ()) -> None:
        self.warnings = tuple(warnings)
        self.keys, self._spool, self._count = tuple(keys), spool, count
        weakref.finalize(self, spool.close)

    def __len__(self) -> int:
        return self._count

    def __iter__(self) -> Iterator[dict[str, Any]]:
        return map(json.loads, self._lines())

    def to_dict(self) -> dict[str, Any]:
        """What `stabwerk sweep --json` prints."""
        return {"format": FORMAT, "rows": list(self), "warnings": list(self.warnings)}

    def table(self) -> Iterator[list[Any]]:
        """A header, then one flat row for each variant."""
        columns = self._columns
        # A function's result may have the name of a key that is varied.
        yield [*self.keys, *(f"result {name}" if name in self.keys else name for name in columns)]
        for row in self:
            yield [*row["variant"].values(), *map(_flat(row).get, columns)]

    @cached_property
    def _columns(self) -> list[str]:
        return sorted(dict.fromkeys(name for row in self for name in _flat(row)), key=lambda name: name == "error")

    def to_rows(self) -> list[dict[str, Any]]:
        """The `table` as one flat row for each variant."""
        return self._rows(self._count)

    def _rows(self, most: int) -> list[dict[str, Any]]:
        rows = self.table()
        header = next(rows)
        return [dict(zip(header, row, strict=True)) for row in itertools.islice(rows, most)]

    def _repr_html_(self) -> str:
        return html_table(self._rows(100), f"{self._count} variants")

    def write(self, path: str | os.PathLike[str]) -> Path:
        """Writes the rows, and returns the path.

        Args:
            path: A name that ends in .csv (the `table`), .json, or .jsonl with one row a line.

        Raises:
            InputError: An argument is wrong, or the file cannot be written.
        """
        kind = suffix_of(path, *_KINDS)
        return write_atomically(
            path, csv_lines(self.table()) if kind == ".csv" else self._json() if kind == ".json" else self._lines()
        )

    def figure(self, column: str | None = None) -> "Figure":
        """A result over the first key, with one curve for each value of the others.

        Args:
            column: A column of the `table`; by default the first result.

        Raises:
            InputError: The column is unknown.
        """
        from stabwerk.files.parsing import unknown
        from stabwerk.output.plots import line_chart

        rows = self.table()
        header, count = next(rows), len(self.keys)
        numeric = [name for name in header[count:] if name not in ("ok", "governing", "error")]
        if (column := column or next(iter(numeric), "")) not in numeric:
            raise refusal("column", unknown("column", column, numeric))
        curves: dict[str, tuple[list[Any], list[float]]] = {}
        for row in rows:
            x, y = curves.setdefault(
                ", ".join(f"{k} = {v}" for k, v in zip(self.keys[1:], row[1:count], strict=True)), ([], [])
            )
            value = row[header.index(column, count)]
            x.append(row[0])
            y.append(np.nan if value is None else value)
        label, units = self.keys[0], {split_unit(place)[1] for x, _ in curves.values() for place in x}
        if len(units) == 1 and (unit := units.pop()):
            label = f"{label} [{unit}]"
            curves = {name: ([split_unit(place)[0] for place in x], y) for name, (x, y) in curves.items()}
        return line_chart("", label, column, curves, 1.0 if column == "utilisation" else None)

    def plot(self, path: str | os.PathLike[str], column: str | None = None) -> Path:
        """Writes `figure`, and returns its path.

        Args:
            path: A name that ends in .svg, .png or .pdf.
            column: A column of the `table`; by default the first result.

        Raises:
            InputError: An argument is wrong, or the file cannot be written.
        """
        from stabwerk.output.plots import save

        return save(self.figure(column), path)

    def _lines(self) -> Iterator[bytes]:
        position = 0
        for _ in range(self._count):
            self._spool.seek(position)
            line = self._spool.readline()
            position += len(line)
            yield line

    def _json(self) -> Iterator[bytes]:
        yield b'{"format": %d, "rows": [\n' % FORMAT
        for index, line in enumerate(self._lines(), 1):
            yield line[:-1] + b"," * (index < self._count) + b"\n"
        yield b'], "warnings": %s}\n' % json.dumps(self.warnings).encode()


class SweepInterrupted(KeyboardInterrupt):
    """`finished` holds the rows so far."""

    def __init__(self, finished: Sweep) -> None:
        super().__init__()
        self.finished = finished


def sweep(
    model: Model,
    vary: Mapping[str, str | Sequence[Any] | np.ndarray],
    *,
    run: str | Callable[[Model], Any] = "check",
    out: str | os.PathLike[str] | None = None,
    executor: Executor | None = None,
    workers: int | None = None,
    progress: Callable[[int, int], None] | None = None,
    code: str | RuleSet | None = None,
) -> Sweep:
    """Runs a model for every combination of the values.

    Args:
        model: What to vary.
        vary: Values by dotted key: {"spacing": "0.4..0.8:5", "section": ["8/20 cm", "10/20 cm"]}.
        run: "check", "buckle", "vibrate", or a function of the model that returns a result, a dict or a number.
        out: A .csv, .json or .jsonl file. Until the end, finished rows are kept in `out`.partial, and the same
            call resumes from there.
        executor: Run on this executor, such as that of a Dask client.
        workers: How many processes; by default all cores, when that pays.
        progress: Gets the number of finished rows and the total.
        code: A rule set, or its name, instead of the model's. Not together with a varied `code`.

    Raises:
        InputError: An argument or a key is wrong.
        SweepInterrupted: On Ctrl-C, with the rows so far.
    """
    if not callable(run) and run not in ("check", "buckle", "vibrate"):
        raise refusal("run", f'expected "check", "buckle", "vibrate" or a function, not "{run}"')
    model = under(model, code)
    grid = Grid.of(vary)
    _refuse_unclear_codes(grid, code)
    warnings = dict.fromkeys(
        map(str, (*grid.warnings, *_tried_once(model, grid, for_check=run in ("check", runner.verdicts))))
    )
    if out is not None:
        suffix_of(out, *_KINDS)
        refuse_protected(out)
    spool = tempfile.TemporaryFile()  # noqa: SIM115 - the Sweep closes it
    path = None if out is None else Path(f"{os.fspath(out)}.partial")
    question = json.dumps([__version__, model.digest, model.data.get("code"), run, grid.axes], default=fingerprint)
    identity = hashlib.sha256(question.encode()).hexdigest()
    journal, done = open_journal(path, identity, spool) if path else (None, 0)
    try:
        with closing(runner.rows(model, run, grid, done, executor, workers)) as lines:
            for line in lines:
                spool.write(line)
                if journal:
                    journal.write(line)
                    journal.flush()
                if b'"warnings": ["' in line and len(warnings) < _MOST_WARNINGS:
                    warnings |= dict.fromkeys(json.loads(line).get("warnings", ()))
                done += 1
                if progress:
                    progress(done, len(grid))
        result = Sweep(list(grid.axes), spool, done, warnings)
        if out is not None:
            result.write(out)
    except KeyboardInterrupt:
        raise SweepInterrupted(Sweep(list(grid.axes), spool, done, warnings)) from None
    finally:
        if journal:
            journal.close()
    if path:
        path.unlink(missing_ok=True)
    return result


def _refuse_unclear_codes(grid: Grid, code: str | RuleSet | None) -> None:
    """A row names its rule set, so that name must say which one it is."""
    varied = grid.axes.get("code")
    if varied is not None and code is not None:
        raise refusal("code", "is also varied, so it would be ignored; leave it out, or add it to the varied values")
    seen: dict[str, object] = {}
    for one in varied if isinstance(varied, list) else ():
        first = seen.setdefault(name_key(str(one)), one)
        if first is not one and RuleSet in (type(first), type(one)):
            raise refusal("code", f'two rule sets are named "{one}", so their rows would look alike; rename one')


def _tried_once(model: Model, grid: Grid, for_check: bool) -> tuple[Problem, ...]:
    """The warnings of the first variant. A misspelt key is refused, as it would give a table of identical errors."""
    first = model.with_values(grid.variant(0))
    try:
        return built(first, for_check).warnings
    except InputError as error:
        if hopeless := [problem for problem in error.problems if problem.message.startswith("unknown key")]:
            raise InputError(hopeless) from None
    return ()


def _flat(row: Mapping[str, Any]) -> dict[str, Any]:
    if "error" in row:
        return {"ok": False, "error": row["error"]}
    if "result" in row:
        return {name: value for name, value in row["result"].items() if not isinstance(value, dict | list)}
    flat: dict[str, Any] = {}
    if "checks" in row:
        worst = [c for c in row["checks"] if c["reason"]] + [
            c for c in row["checks"] if c["utilisation"] == row["utilisation"]
        ]
        flat = {"ok": row["ok"], "utilisation": row["utilisation"], "governing": worst[0]["id"] if worst else None}
        for check in row["checks"]:
            name = check["id"] + f" ({check['situation']})" * (check["situation"] in ("fire", "accidental"))
            if check["utilisation"] is not None:
                flat[name] = max(flat.get(name, 0), check["utilisation"])
        return flat | ({} if row["fire_resistance"] is None else {"fire_resistance": row["fire_resistance"]})
    for case, found in row["cases"].items():
        if "frequencies" in found:
            flat |= {f"{case} f_{mode}": value for mode, value in enumerate(found["frequencies"], 1)}
            continue
        flat |= {f"{case} {name}": found[name][0] for name in ("alpha_cr", "alpha_cr_lt") if found[name]}
        for member, values in found["members"].items():
            flat |= {f"{case} {member} {name}": values[name] for name in ("l_ef_y", "l_ef_z", "M_cr") if values[name]}
    return flat
