"""The values that the page may change, and the lines that would make a change last.

Only the keys listed here can be changed, and only to numbers and plain text, so no change can name a file.
"""

import json
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from design.calc import Text
from stabwerk.base import printable, refusal
from stabwerk.files import Edit, Model, as_written, is_project, positions_of, with_edits, with_warning
from stabwerk.output.viewer import Data

_AT_THE_TOP = (
    "section",
    "height",
    "width",
    "pitch",
    "overhang",
    "spacing",
    "covering",
    "angle",
    "depth",
    "heel_length",
)
_IN_TABLES = {
    "collar": ("section", "height"),
    "strut": ("section",),
    "chord": ("section",),
    "foundation": ("diameter", "depth"),
    "site": ("snow_zone", "altitude", "wind_zone", "s_k", "q_p"),
}
_SIZES = ("line", "area", "point", "axial", "moment", "at", "use", "Fx", "Fy", "Fz", "Mx", "My", "Mz")
_LONGEST = 200
_DIFFERS = Text(
    "This is a trial that differs from the file: {changes}",
    "Dies ist eine Variante, die von der Datei abweicht: {changes}",
)


def changeable(model: Model, position: str = "") -> list[Data]:
    """Each key of its own file, with its value as the user would type it.

    `name` tells it from those of other positions. `members` are those on whose selection it is offered.
    """
    data = as_written(model)
    return [
        {
            "name": f"{position}: {key}" if position else key,
            "key": key,
            "value": value if isinstance(value, str) else "" if value is None else _literal(value),
            "members": members,
            "about": _about(data, key),
        }
        for key, value, members in _values(data)
        if _is_plain(value) or (value is None and members)
    ]


def _values(data: Mapping[str, Any]) -> Iterator[tuple[str, Any, list[str]]]:
    def table(given: Any) -> dict[str, Any]:
        pairs = given.items() if isinstance(given, dict) else enumerate(given) if isinstance(given, list) else ()
        # A name with a dot would read as a path.
        return {str(name): value for name, value in pairs if "." not in str(name)}

    yield from ((key, data.get(key), []) for key in _AT_THE_TOP)
    spans = data.get("spans")
    yield from (
        ((f"spans.{n}", span, []) for n, span in table(spans).items())
        if isinstance(spans, list)
        else [("spans", spans, [])]
    )
    yield from (
        (f"{name}.{key}", table(data.get(name)).get(key), []) for name, keys in _IN_TABLES.items() for key in keys
    )
    for number, load in table(data.get("loads")).items():
        yield from ((f"loads.{number}.{key}", table(load).get(key), []) for key in _SIZES)
    meeting: dict[str, list[str]] = {}
    for name, member in table(data.get("members")).items():
        yield f"members.{name}.section", table(member).get("section"), [name]
        for node in table(table(member).get("nodes")).values():
            meeting.setdefault(str(node), []).append(name)
    yield from (
        (f"nodes.{name}", point, meeting[name]) for name, point in table(data.get("nodes")).items() if name in meeting
    )


def _about(data: Mapping[str, Any], key: str) -> str:
    """A load is known by its action and its name."""
    table, *path = key.split(".")
    load = data["loads"][int(path[0])] if table == "loads" and isinstance(data["loads"], list) else {}
    return ", ".join(str(load[name]) for name in ("action", "name") if name in load)


def _is_plain(value: Any) -> bool:
    return all(type(one) in (int, float, str) for one in (value if isinstance(value, list) else [value]))


class Trial:
    """The file `root` and its positions, with the changes that were typed. Raises InputError."""

    def __init__(self, root: Model, changes: Mapping[str, str]) -> None:
        literals: dict[Model, dict[str, str]] = {}
        offered = _offered(root) if changes else {}
        for name, typed in changes.items():
            if name not in offered or len(typed) > _LONGEST:
                raise refusal(name[:_LONGEST], "cannot be changed on the page; change it in the file")
            model, key = offered[name]
            literals.setdefault(model, {})[key] = _as_toml(typed)
        self._edits = [Edit(model, values) for model, values in literals.items()]
        self._said = "; ".join(f"{name} = {typed.strip()}" for name, typed in changes.items())
        self.root = with_edits(root, self._edits) if changes else root

    def marked(self, model: Model) -> Model:
        """So that its report cannot pass for that of the file."""
        return with_warning(model, _DIFFERS(changes=self._said)) if self._edits else model

    def lines_to_paste(self) -> list[Data]:
        return [
            {"file": edit.file, "after": after, "replaces": replaces, "text": text}
            for edit in self._edits
            for after, replaces, text in edit.lines()
        ]


def _offered(root: Model) -> dict[str, tuple[Model, str]]:
    """For each name of a change, the model and its key."""
    positions = positions_of(root) if is_project(root) else []
    owners = [("", root), *((one.name, one.model) for one in positions if one.model)]
    return {one["name"]: (model, one["key"]) for position, model in owners for one in changeable(model, position)}


def _as_toml(typed: str) -> str:
    """A number or a list stays as it was typed. Anything else is text, which the model's own reader judges."""
    typed = printable(typed).strip()
    with suppress(ValueError, RecursionError):
        if "#" not in typed and _is_plain(tomllib.loads(f"value = {typed}")["value"]):
            return typed
    return _literal(typed)


def _literal(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
