"""Follows a model file as it is saved, and drops the work on what is no longer there."""

import os
import threading
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field

from fem import listening
from stabwerk.base import InputError, decode, read_bytes
from stabwerk.files import Model, files_read, parsed, reached
from stabwerk.output.viewer import Data
from stabwerk.serving.answers import Answers, Results, told

_MOST_PAGES = 8


class Outdated(BaseException):
    """The file or the page has changed since this work began. No check may take it for a failure of its own."""


@dataclass(eq=False)
class _Work:
    position: str
    changes: Mapping[str, str]
    results: Results
    answers: Answers
    dropped: threading.Event = field(default_factory=threading.Event)


class Follower:
    """`version` counts the states of the file and of those that it names."""

    def __init__(self, file: str) -> None:
        self._file, self.version = file, 0
        self._lock = threading.Lock()
        self._stamps: dict[str, object] = {}
        self._work: dict[str, _Work] = {}
        self._model: Model | None = None
        self._problems: list[Data] = []
        self._read()

    def look(self) -> None:
        """Reads the files again if one of them has changed."""
        if any(_stamp(path) != stamp for path, stamp in self._stamps.items()):
            self._read()

    def _read(self) -> None:
        # Taken before the reading, so that a change during it is seen the next time.
        before = {path: _stamp(path) for path in (self._file, *self._stamps)}
        model, problems, content = None, [], b""
        try:
            model = parsed(content := read_bytes(self._file), self._file)
            reached(model)
        except InputError as error:
            lines = [""]
            with suppress(InputError):
                lines += decode(content, self._file).split("\n")
            problems = [told(one, "".join(lines[one.line or 0 :][:1])) for one in error.problems]
        with self._lock:
            self._stamps = {
                path: before.get(path) or _stamp(path) for path in (files_read(model) if model else [self._file])
            }
            self._model, self._problems, self.version = model, problems, self.version + 1
            self._drop(*self._work)

    def answer(self, page: str, position: str, changes: Mapping[str, str], topic: str, name: str) -> Data:
        """Each page has one question at a time. Raises Outdated."""
        with self._lock:
            if self._model is None:
                return {"problems": self._problems}
            work = self._work.get(page)
            if not work or (work.position, work.changes) != (position, changes):
                results = work.results if work and work.changes == changes else {}
                self._drop(page, *list(self._work)[:-_MOST_PAGES])
                answers = Answers(self._model, position, changes, results)
                work = self._work[page] = _Work(position, dict(changes), results, answers)

        def go_on(*_: object) -> None:
            if work.dropped.is_set():
                raise Outdated

        with listening(go_on):
            found = work.answers.answer(topic, name)
        go_on()
        return found

    def close(self) -> None:
        with self._lock:
            self._drop(*self._work)

    def _drop(self, *pages: str) -> None:
        for page in pages:
            if work := self._work.pop(page, None):
                work.dropped.set()


def _stamp(path: str) -> object:
    try:
        found = os.stat(path)
    except (OSError, ValueError):
        return "missing"
    return found.st_mtime_ns, found.st_ctime_ns, found.st_size, found.st_ino
