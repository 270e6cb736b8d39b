"""Computes the rows of a sweep in order: here, on all cores, or on the caller's executor."""

import json
import multiprocessing
import os
import pickle
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Mapping
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from functools import lru_cache
from typing import Any

import cloudpickle

from fem import StructureError
from stabwerk.api import Buckling, CheckResult, Vibration, buckle, check, vibrate
from stabwerk.base import InputError, document, refusal
from stabwerk.files import Model
from stabwerk.studies.grid import Grid

# Below this many seconds of work, starting processes costs more than it saves.
_WORTH_PROCESSES = 2.0
_CHUNK_SECONDS, _LARGEST_CHUNK = 0.25, 50
_IN_FLIGHT_ON_A_CLUSTER = 256
_MOST_ON_WINDOWS = 61


Run = str | Callable[[Model], Any]


def compute(job: bytes, variants: bytes) -> list[bytes]:
    """One line of JSON for each variant. The arguments are pickled with their functions, so any worker can run them."""
    model, run = _unpacked(job)
    return [_line(model, run, variant) for variant in cloudpickle.loads(variants)]


@lru_cache(maxsize=1)
def _unpacked(job: bytes) -> tuple[Model, Run]:
    return cloudpickle.loads(job)


def _line(model: Model, run: Run, variant: dict[str, Any]) -> bytes:
    try:
        row = _row(model.with_values(variant), run)
    except InputError as error:
        row = document(ok=False, error="; ".join(f"{p.key}: {p.message}".lstrip(": ") for p in error.problems))
    except StructureError as error:
        row = document(ok=False, error=str(error))
    except (ArithmeticError, ValueError) as error:
        row = document(ok=False, error=f"the calculation failed ({type(error).__name__}: {error})")
    return json.dumps(document(variant=variant) | row, allow_nan=False, default=str).encode() + b"\n"


class _Verdicts(dict[str, Any]):
    """A row that is ready."""


def verdicts(model: Model) -> _Verdicts:
    """Of the document of `check`, only what a sweep's table shows. That spares the reactions and the records."""
    found, shown = check(model), ("id", "situation", "utilisation", "reason")
    row = document(
        ok=found.ok,
        utilisation=found.utilisation,
        checks=[{name: getattr(one, name) for name in shown} for one in found.checks],
        fire_resistance=found.fire_resistance,
        warnings=list(map(str, found.warnings)),
    )
    return _Verdicts(row)


_COMMANDS: dict[str, Callable[[Model], Any]] = {"check": check, "buckle": buckle, "vibrate": vibrate}


def _row(model: Model, run: Run) -> dict[str, Any]:
    found = run(model) if callable(run) else _COMMANDS[run](model)
    if isinstance(found, CheckResult | Buckling | Vibration):
        return found.to_dict()
    if isinstance(found, _Verdicts):
        return found
    if isinstance(found, Mapping):
        return document(result={str(name): value for name, value in found.items()})
    return document(result=found.to_dict() if hasattr(found, "to_dict") else {"value": found})


def rows(
    model: Model, run: Run, grid: Grid, first: int, executor: Executor | None, workers: int | None
) -> Generator[bytes, None, None]:
    """From variant `first` on. Variants run here until their time shows that handing them out pays."""
    cores = workers or (len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1)
    seconds = 0.0
    for done in range(1, len(grid) - first + 1):
        started = time.perf_counter()
        line = _line(model, run, grid.variant(first))
        seconds, first = time.perf_counter() - started, first + 1
        yield line
        # The very first also pays for imports and caches.
        if executor or (cores > 1 and done > 1 and (workers or seconds * (len(grid) - first) > _WORTH_PROCESSES)):
            break
    if first == len(grid):
        return
    chunk = max(min(int(_CHUNK_SECONDS / max(seconds, 1e-4)), _LARGEST_CHUNK), 1)
    if executor:
        yield from _in_order(model, run, grid, first, executor, chunk, _IN_FLIGHT_ON_A_CLUSTER)
        return
    pool = ProcessPoolExecutor(
        min(cores, _MOST_ON_WINDOWS) if sys.platform == "win32" else cores, initializer=_start_worker
    )
    try:
        for line in _in_order(model, run, grid, first, pool, chunk, 3 * cores):
            yield line
            first += 1
    except BrokenExecutor:
        yield from rows(model, run, grid, first, None, 1)
    finally:
        pool.shutdown(cancel_futures=True)


def _start_worker() -> None:
    """It leaves Ctrl-C to its parent, and ends with it even if that is killed."""

    def follow() -> None:
        if parent := multiprocessing.parent_process():
            parent.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=follow, daemon=True).start()


def _in_order(
    model: Model, run: Run, grid: Grid, first: int, executor: Executor, chunk: int, window: int
) -> Iterator[bytes]:
    """Only `window` chunks are under way, so memory does not grow with the sweep."""
    try:
        job = cloudpickle.dumps((model, run))
    except (TypeError, pickle.PicklingError) as error:
        raise refusal("run", f"cannot be sent to other processes ({error}); pass workers=1") from None
    pending: deque[Future[list[bytes]]] = deque()
    try:
        for start in range(first, len(grid), chunk):
            variants = [grid.variant(index) for index in range(start, min(start + chunk, len(grid)))]
            pending.append(executor.submit(compute, job, cloudpickle.dumps(variants)))
            while pending and (len(pending) >= window or pending[0].done()):
                yield from pending.popleft().result()
        while pending:
            yield from pending.popleft().result()
    finally:
        for future in pending:
            future.cancel()
