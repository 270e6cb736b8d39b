"""A line on the terminal that says how far a command is, once it has been silent for two seconds."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any, TextIO

from design.calc import Language, Text
from fem import Stage, listening

PATIENCE, _REFRESH = 2.0, 0.2
_STAGES: dict[Stage, Text] = {
    "stability": Text("buckling modes", "Knickfiguren"),
    "second order": Text("second order", "Theorie II. Ordnung"),
    "checks": Text("checking members", "Stabnachweise"),
    "cases": Text("load cases", "Lastfälle"),
    "report": Text("writing", "Ausgabe"),
}
_WORKING = Text("working, {seconds} s", "Berechnung läuft, {seconds} s")
_STEP = Text("{working}: {stage}, {number} of {count}", "{working}: {stage}, {number} von {count}")


class _Line:
    def __init__(self, terminal: TextIO, lang: Language) -> None:
        self._terminal, self._lang, self._lock = terminal, lang, threading.RLock()
        self._started = self._last_output = time.monotonic()
        self._step: tuple[Stage, int, int] | None = None
        self._width = 0

    def hear(self, stage: Stage, done: int, count: int) -> None:
        self._step = (stage, done, count) if done < count else None

    def keep_up(self, finished: threading.Event) -> None:
        while not finished.wait(_REFRESH):
            with self._lock:
                if time.monotonic() - self._last_output >= PATIENCE:
                    self._show(self._text().say(self._lang))

    def print(self, stream: TextIO, text: str) -> int:
        """Any other output takes its place."""
        with self._lock:
            self._show("")
            self._last_output = time.monotonic()
            return stream.write(text)

    def _text(self) -> Text:
        working, step = _WORKING(seconds=round(time.monotonic() - self._started)), self._step
        return _STEP(working=working, stage=_STAGES[step[0]], number=step[1] + 1, count=step[2]) if step else working

    def _show(self, text: str) -> None:
        if text or self._width:
            self._terminal.write(f"\r{text:<{self._width}}\r")
            self._terminal.flush()
        self._width = len(text)


class _Stream:
    def __init__(self, stream: TextIO, line: _Line) -> None:
        self._stream, self._line = stream, line

    def write(self, text: str) -> int:
        return self._line.print(self._stream, text)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)


@contextmanager
def shown(lang: Language) -> Iterator[None]:
    """Only where errors go to a terminal."""
    if not sys.stderr.isatty():
        yield
        return
    line, finished = _Line(sys.stderr, lang), threading.Event()
    streams: list[Any] = [_Stream(stream, line) for stream in (sys.stdout, sys.stderr)]
    painter = threading.Thread(target=line.keep_up, args=(finished,), daemon=True)
    painter.start()
    try:
        with listening(line.hear), redirect_stdout(streams[0]), redirect_stderr(streams[1]):
            yield
    finally:
        finished.set()
        painter.join()
        line.print(sys.stderr, "")
