"""A model: its data as written, the files that it names, and what it inherits."""

import copy
import datetime
import hashlib
import json
import os
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from design.calc import name_key
from design.rules import RuleSet
from stabwerk.base import FORMAT, InputError, Problem, decode, limits, read_bytes, refusal
from stabwerk.files.library import Library
from stabwerk.files.parsing import fingerprint, toml_text

Quantity = float | str
_INHERITED = ("code", "site", "building", "project", "firm", "author", "date")
# Keys that answer one question. A position that has one of them inherits none.
_RIVALS = ({"snow_zone", "s_k"}, {"wind_zone", "v_b", "q_p"}, {"internal_pressure", "openings"})


class Model:
    """The keys of a model file. It never changes, and is validated when it is used, for what it is used for.

    Args:
        data: The keys, as a model file has them. `code` may also be a rule set from `stabwerk.extend`.

    Raises:
        TypeError: The data are no mapping.
    """

    def __init__(self, data: Mapping[str, Any]) -> None:
        if not isinstance(data, Mapping):
            raise TypeError("a Model takes a dict of keys; stabwerk.load(path) reads a file")
        self._data: dict[str, Any] = {"format": FORMAT} | _plain(data, 0)
        self._file = self._text = self._digest = ""
        self._remarks: tuple[Problem, ...] = ()
        self._library = Library()
        # What it has from its project, or from the position that takes its loads.
        self._giver: Model | None = None
        self._inherited: dict[str, Any] = {}
        self._own_code = True

    @property
    def data(self) -> dict[str, Any]:
        """A copy of the keys."""
        return copy.deepcopy(self._data)

    @property
    def digest(self) -> str:
        """SHA-256 of the file, or of the keys if they are not those of a file. It covers what the model inherits, and
        the files from which it takes loads."""
        parts = [(one._digest or _hashed(one._data), one._inherited) for one in reached(self)]
        return parts[0][0] if len(parts) == 1 and not self._inherited else _hashed(parts)

    def with_values(self, values: Mapping[str, Any]) -> "Model":
        """A changed copy.

        Args:
            values: New values by dotted key, such as {"braces.0.at": "3.5 m"}. None removes a key.

        Raises:
            InputError: The model has no such place.
        """
        changed = copy.copy(self)
        changed._digest = ""
        for key, value in values.items():
            try:
                changed._data = _replaced(changed._data, key.split(".", limits.NESTING), _plain(value, 0))
            except (LookupError, ValueError):
                raise refusal(key, "the model has no such place; lists are counted from 0", self._file) from None
        return changed

    def __repr__(self) -> str:
        return f"<Model {self._data.get('kind')!r} {self._file or self._data.get('title', '')!r}>"


def load(path: str | os.PathLike[str]) -> Model:
    """Reads a model file, and the files that it names.

    Args:
        path: A TOML file.

    Raises:
        InputError: It cannot be read, or is not valid TOML.
    """
    model = parsed(read_bytes(path), os.fspath(path))
    reached(model)
    return model


def parsed(content: bytes, name: str, library: Library | None = None) -> Model:
    model = Model({})
    model._library = library or model._library
    model._file, model._text, model._digest = name, decode(content, name), hashlib.sha256(content).hexdigest()
    model._data, remarks = toml_text.parse(model._text, name)
    model._remarks = tuple(remarks)
    return model


def beam(spans: Sequence[Quantity], loads: Mapping[str, Quantity], **keys: Any) -> Model:
    """A continuous beam with one uniform load for each category.

    Args:
        spans: Lengths in m, or with their unit: [3, "4.2 m"].
        loads: By category, in kN/m or with their unit: {"permanent": 1.6, "imposed-A": "2 kN/m"}. With
            `spacing` they are per area.
        **keys: Further keys of a model file.

    Raises:
        InputError: The loads are no mapping.
    """
    if not isinstance(loads, Mapping):
        raise refusal("loads", 'expected a load for each category, such as {"permanent": 1.6}')
    magnitude = "area" if "spacing" in keys else "line"
    return Model(
        {
            "kind": "beam",
            "spans": spans,
            "actions": {category: {"category": category} for category in loads},
            "loads": [{"action": category, magnitude: value} for category, value in loads.items()],
        }
        | keys
    )


def under(model: Model, code: str | RuleSet | None) -> Model:
    """The model with another rule set, if one is given. It keeps the digest of its file."""
    if not isinstance(model, Model):
        raise TypeError("expected a Model; stabwerk.load(path) reads a file, and stabwerk.Model(data) takes a dict")
    if code is None:
        return model
    changed = model.with_values({"code": code})
    changed._digest, changed._own_code = model._digest, False
    return changed


def file_name(model: Model) -> str:
    return model._file


def _plain(value: Any, depth: int) -> Any:
    """A copy made of what TOML has, so that later changes to the argument do not reach the model."""
    if depth > limits.NESTING:
        raise refusal("", f"tables and lists are nested deeper than the limit of {limits.NESTING}")
    if isinstance(value, Mapping):
        return {str(key): _plain(item, depth + 1) for key, item in value.items() if item is not None}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    return [_plain(item, depth + 1) for item in value] if isinstance(value, list | tuple) else value


def _replaced(data: Any, path: list[str], value: Any) -> Any:
    if not path:
        return value
    if isinstance(data, list) and path[0].isdigit():
        index = int(path[0])
        new = _replaced(data[index], path[1:], value)
        return [*data[:index], *([] if new is None else [new]), *data[index + 1 :]]
    if not isinstance(data, dict):
        raise LookupError
    changed = data | {path[0]: _replaced(data.get(path[0], {}), path[1:], value)}
    return {key: item for key, item in changed.items() if item is not None}


def named_files(model: Model) -> list[str]:
    """A project's positions, or the files whose reactions a model takes, as they are written."""
    given = model._data.get("positions" if is_project(model) else "loads")
    entries = given[: limits.LOADS] if isinstance(given, list) else []
    if not is_project(model):
        reactions = (load.get("reaction") for load in entries if isinstance(load, dict))
        entries = [reaction.get("file") for reaction in reactions if isinstance(reaction, dict)]
    return list(dict.fromkeys(name for name in entries if isinstance(name, str)))


def is_project(model: Model) -> bool:
    return name_key(str(model._data.get("kind"))) == "project"


def position(model: Model, name: str) -> Model:
    """The model in a file that this one names, with what it inherits. Raises InputError.

    A project gives its site, code and heading. Outside one, a position gives its site and code to its sources.
    """
    giver = model._giver if model._giver and is_project(model._giver) else model
    path = os.path.normpath(os.path.join(os.path.dirname(model._file), name.replace("\\", "/")))
    found = copy.copy(model._library.model(path, lambda content: parsed(content, path, model._library)))
    keys = _INHERITED if is_project(giver) else _INHERITED[:2]
    given = {key: giver._data[key] for key in keys if key in giver._data}
    if is_project(giver) and "title" in giver._data:
        given.setdefault("project", giver._data["title"])
    own = {key: value for key, value in found._data.items() if key != "code" or giver._own_code}
    merged = {key: _merged(value, own.get(key)) for key, value in given.items()}
    found._giver, found._data, found._own_code = giver, own | merged, giver._own_code
    found._inherited = {key: value for key, value in merged.items() if value != own.get(key)}
    return found


def _merged(given: Any, own: Any) -> Any:
    if not (isinstance(given, dict) and isinstance(own, dict)):
        return given if own is None else own
    replaced = {key for rivals in _RIVALS if own.keys() & rivals for key in rivals}
    return {key: value for key, value in given.items() if key not in replaced} | own


def reached(model: Model) -> list[Model]:
    """The model, and each that it names or that those name, as far as they can be read."""
    if not named_files(model):
        return [model]
    found = {identity(model): model}
    waiting = [model]
    while waiting and len(found) <= limits.POSITIONS:
        for name in named_files(naming := waiting.pop(0))[: limits.POSITIONS]:
            with suppress(InputError):
                if identity(named := position(naming, name)) not in found:
                    found[identity(named)] = named
                    waiting.append(named)
    return list(found.values())


def identity(model: Model) -> str:
    return os.path.normcase(os.path.realpath(model._file)) if model._file else ""


def placed(model: Model, problems: Iterable[Problem]) -> list[Problem]:
    """With the file and the line. A key that the model inherits stands in the file that gives it."""
    problems = list(problems)
    lines = toml_text.key_lines(model._text) if problems else {}

    def place(problem: Problem) -> Problem:
        if problem.file:
            return problem
        if model._giver and problem.key.split(".")[0] in model._inherited and problem.key not in lines:
            return placed(model._giver, [problem])[0]
        return replace(problem, file=model._file, line=toml_text.line_of(problem.key, lines))

    return list(map(place, problems))


def _hashed(value: Any) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True, default=_told).encode()).hexdigest()


def _told(value: Any) -> str:
    return value.isoformat() if isinstance(value, datetime.date | datetime.time) else fingerprint(value)


def text_of_line(model: Model, file: str, line: int) -> str:
    """In the model's own file, or in one that it names."""
    text = model._text if file == model._file else model._library.text(file)
    return "".join(text.split("\n")[line - 1 : line])


def files_read(model: Model) -> list[str]:
    """Its own, and all that it names, whether they could be read or not."""
    return list(dict.fromkeys([model._file, *model._library.paths]))
