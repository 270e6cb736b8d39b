"""The values that the page may change, and the lines that would make a change last.

Only the keys listed here can be changed, and only to numbers and plain text, so no change can name a file.
"""

import json
import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from stabwerk.base import refusal
from stabwerk.files import Model, line_in_file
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


def changeable(data: Mapping[str, Any]) -> list[Data]:
    """Each key with its value as the user would type it. `members` are those on whose selection it is offered."""
    return [
        {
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


def tried(model: Model, changes: Mapping[str, str]) -> Model:
    """Raises InputError."""
    allowed = {one["key"] for one in changeable(model.data)} if changes else set()
    for key, typed in changes.items():
        if key not in allowed or len(typed) > _LONGEST:
            raise refusal(key[:_LONGEST], "cannot be changed on the page; change it in the file")
    return model.with_values({key: _value(typed) for key, typed in changes.items()}) if changes else model


def _value(typed: str) -> Any:
    """A number or a list as TOML has it. Anything else is text, which the model's own reader judges."""
    with suppress(ValueError, RecursionError):
        if len(read := tomllib.loads(f"value = {typed}")) == 1 and _is_plain(read["value"]):
            return read["value"]
    return typed.strip()


def lines_to_paste(model: Model, changes: Mapping[str, str]) -> list[Data]:
    """For the changed model: each assignment, the table that holds it, and the line of the file where it belongs."""
    data, found = model.data if changes else {}, {}
    for key in changes:
        *path, name = ["spans"] if key.startswith("spans") else key.split(".")
        value: Any = data
        for part in (*path, name):
            value = value[int(part)] if isinstance(value, list) else value[part]
        written = name if re.fullmatch(r"[\w-]+", name, re.ASCII) else _literal(name)
        found[*path, name] = {
            "text": f"{written} = {_literal(value)}",
            "table": ".".join(path),
            "line": line_in_file(model, key),
        }
    return list(found.values())


def _literal(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False)
