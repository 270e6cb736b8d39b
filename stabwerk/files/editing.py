"""Changes to the text of model files, made in memory. What is tried is then exactly what saving those lines gives."""

import copy
import difflib
import tomllib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any

from design.calc import Text
from stabwerk.base import doubt, refusal
from stabwerk.files.model import Model, parsed
from stabwerk.files.parsing import toml_text


class Edit:
    """The file of a model with new values. `literals` are TOML, by dotted key. Raises InputError."""

    def __init__(self, model: Model, literals: Mapping[str, str]) -> None:
        self.file, self._before = model._file, toml_text.cleaned(model._text)[0]
        self.text = self._before
        for key, literal in literals.items():
            if (text := _assigned(self.text, key, literal)) is None:
                raise refusal(key, "cannot be changed on the page; change it in the file", self.file)
            self.text = text

    def lines(self) -> Iterator[tuple[int, int, str]]:
        """Each passage that differs: after how many of the file's lines it starts, how many it replaces, its text."""
        old, new = self._before.splitlines(), self.text.splitlines()
        for kind, start, end, first, last in difflib.SequenceMatcher(None, old, new, autojunk=False).get_opcodes():
            if kind != "equal":
                yield start, end - start, "\n".join(new[first:last])


def _assigned(text: str, key: str, literal: str) -> str | None:
    """None unless the new text reads as the old one with that one value."""
    import tomlkit
    from tomlkit.exceptions import TOMLKitError

    expected = Model(tomllib.loads(text)).with_values({key: tomllib.loads(f"value = {literal}")["value"]})
    with suppress(TOMLKitError, ValueError):
        document = tomlkit.parse(text)
        holder: Any = document
        *path, name = key.split(".")
        for part in path:
            holder = holder[int(part) if isinstance(holder, list) else part]
        holder[int(name) if isinstance(holder, list) else name] = tomlkit.value(literal)
        if Model(tomllib.loads(changed := tomlkit.dumps(document))).data == expected.data:
            return changed
    return None


def with_edits(root: Model, edits: Iterable[Edit]) -> Model:
    """Read anew, as if its own file and those that it names had been saved with these edits."""
    contents = {edit.file: edit.text.encode() for edit in edits}
    own = contents.pop(root._file, root._text.encode())
    return parsed(own, root._file, root._library.with_contents(contents))


def as_written(model: Model) -> dict[str, Any]:
    """Its keys without those that it inherits."""
    return toml_text.parse(model._text, model._file)[0] if model._inherited else model.data


def with_warning(model: Model, text: Text) -> Model:
    """It comes first wherever the warnings about the input are shown."""
    marked = copy.copy(model)
    marked._remarks = (doubt("", text, model._file), *model._remarks)
    return marked
