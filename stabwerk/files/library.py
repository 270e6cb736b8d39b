"""The files that a model names. Each is read once, so that one run sees one state of them."""

import os
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any, TypeVar

from stabwerk.base import InputError, decode, read_bytes, refusal

_Model = TypeVar("_Model")
_MOST_REMEMBERED = 1000


class Library:
    def __init__(self, contents: Mapping[str, bytes] | None = None) -> None:
        """`contents` stand in for the files of those names."""
        self._contents = {os.path.normpath(name): content for name, content in (contents or {}).items()}
        self._models: dict[str, Any] = {}
        self._results: dict[object, Any] = {}

    @property
    def paths(self) -> list[str]:
        """Of all files that were asked for, also those that could not be read."""
        return list(self._models)

    def with_contents(self, contents: Mapping[str, bytes]) -> "Library":
        """A new one with the files as they were read, except for these."""
        return Library(self._contents | dict(contents))

    def model(self, path: str, parse: Callable[[bytes], _Model]) -> _Model:
        """Raises InputError."""
        if path not in self._models:
            try:
                if path not in self._contents:
                    self._contents[path] = _content(path)
                self._models[path] = parse(self._contents[path])
            except InputError as error:
                self._models[path] = error
        if isinstance(found := self._models[path], InputError):
            raise InputError(found.problems)
        return found

    def text(self, path: str) -> str:
        """Of a file that was read; empty for any other."""
        with suppress(KeyError, InputError):
            return decode(self._contents[path], path)
        return ""

    def remembered(self, key: object, compute: Callable[[], _Model]) -> _Model:
        """A refusal is remembered too."""
        if key not in self._results:
            if len(self._results) > _MOST_REMEMBERED:
                self._results.clear()
            try:
                self._results[key] = compute()
            except InputError as error:
                self._results[key] = error
        if isinstance(found := self._results[key], InputError):
            raise InputError(found.problems)
        return found


def _content(path: str) -> bytes:
    """The mistake has no file of its own, since it belongs to the key that names this one."""
    if "\0" in path or not os.path.isfile(path):
        raise refusal("", f'there is no file "{path}"; give the path from the folder of this file')
    return read_bytes(path)
