"""Validates a model's data, and words every mistake for the user."""

import copy
import typing
from collections.abc import Iterator, Mapping
from typing import Any

from pydantic import BaseModel, ValidationError

from design.structure import Timber
from stabwerk.base import FORMAT, Problem, doubt
from stabwerk.files.kinds import KINDS, Project, Spec
from stabwerk.files.parsing import Context, Elastic, MemberKeys, Outline, OwnTimber, Properties, choose, nearest, shown

MOST_PROBLEMS = 200

Path = tuple[int | str, ...]

_EXPECTED = {
    "bool_type": "true or false",
    "int_type": "a whole number without quotes",
    "string_type": "text in quotes",
    "list_type": "a list in square brackets",
    "tuple_type": "a list in square brackets",
    "dict_type": "a table",
    "model_type": "a table",
}
_HAND_READ: dict[str, tuple[type[BaseModel], ...]] = {
    "material": (Elastic, OwnTimber),
    "section": (Properties, Outline),
}
_STAND_INS = {"material": "C24", "section": "10/20 cm"}


def validate(raw: dict[str, Any], for_check: bool) -> tuple[Spec | Project | None, list[Problem], list[Problem]]:
    """The input, its mistakes, and warnings.

    Despite mistakes an input is returned where what is left makes sense, so that later stages can add theirs.
    """
    version = raw.get("format")
    if isinstance(version, int) and version > FORMAT:
        newer = f"the file has format {version}, and this program reads up to {FORMAT}; it needs a newer Stabwerk"
        return None, [Problem("format", newer)], []
    try:
        raw = raw | {"kind": choose("kind", raw["kind"], KINDS)}
    except KeyError:
        return None, [Problem("kind", f"is missing; expected one of {', '.join(KINDS)}")], []
    except ValueError as error:
        return None, [Problem("kind", str(error))], []
    table, context = KINDS[raw["kind"]], Context(raw, for_check)
    try:
        spec = table.model_validate(raw, context=context)
    except ValidationError as error:
        errors = error.errors(include_url=False)[:MOST_PROBLEMS]
    else:
        return spec, [], _remarks(context)
    guesses = {
        e["loc"]: nearest(str(e["loc"][-1]), _keys(table, e["loc"][:-1]))
        for e in errors
        if e["type"] == "extra_forbidden"
    }
    misspelt = {(*path[:-1], guess) for path, guess in guesses.items()}
    problems = [
        Problem(_key(raw, e["loc"]), _message(e, table, guesses.get(e["loc"])))
        for e in errors
        if not (e["type"] == "missing" and e["loc"] in misspelt)
    ]
    read_as = {remark.key: f"; {remark.message}" for remark in _remarks(context)}
    problems = [Problem(problem.key, problem.message + read_as.get(problem.key, "")) for problem in problems]
    return _salvaged(table, raw, [e["loc"] for e in errors], guesses, for_check), problems, []


def _remarks(context: Context) -> list[Problem]:
    """A remark knows its field and starts with the number in quotes, which together give the whole key."""
    texts = list(_texts(context.raw, ())) if context.remarks else []
    return [
        doubt(".".join(map(str, path)), said)
        for name, said in list(dict.fromkeys(context.remarks))[:MOST_PROBLEMS]
        for path in [path for path, text in texts if name in path and str(said).split('"')[1] in text] or [(name,)]
    ]


def _texts(value: Any, path: Path) -> Iterator[tuple[Path, str]]:
    if isinstance(value, str):
        yield path, value
    elif isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _texts(item, (*path, key))


def _message(error: Mapping[str, Any], table: type[BaseModel], guess: str | None) -> str:
    kind, limits, path = error["type"], error.get("ctx", {}), error["loc"]
    if kind == "extra_forbidden":
        if guess:
            return f'unknown key; did you mean "{guess}"?'
        if len(path) > 1 and path[-1] in table.model_fields:
            return "unknown key here; it belongs at the top of the file, above the first [table]"
        return f"unknown key; expected one of {', '.join(_keys(table, path[:-1]))}"
    if path == ("format",):
        return f"start the file with format = {FORMAT}, without quotes"
    if kind == "missing":
        return "is missing"
    if kind == "value_error":
        return str(limits["error"])
    if kind == "too_long":
        comma = "; is an unquoted decimal comma the cause?" * (limits["max_length"] <= 3)
        return f"has more entries than the limit of {limits['max_length']}{comma}"
    if kind == "too_short":
        return f"needs at least {limits['min_length']} {'entry' if limits['min_length'] == 1 else 'entries'}"
    if kind in _EXPECTED:
        return f"expected {_EXPECTED[kind]}, not {shown(error['input'])}"
    return f"{error['msg'].replace('Input should be', 'must be')}, not {shown(error['input'])}"


def _key(raw: Any, path: Path) -> str:
    """The dotted key as the user wrote it: a short form has no parts below it."""
    parts = []
    for part in path:
        if not isinstance(raw, dict | list) or part == "[key]":
            break
        parts.append(str(part))
        raw = (
            raw.get(part) if isinstance(raw, dict) else raw[part] if isinstance(part, int) and part < len(raw) else None
        )
    return ".".join(parts)


def _keys(table: type[BaseModel], path: Path) -> list[str]:
    """The keys that the table at `path` accepts."""
    tables: tuple[type[BaseModel], ...] = (table,)
    entry = False
    for part in path:
        fields = [one.model_fields[part] for one in tables if isinstance(part, str) and part in one.model_fields]
        if fields and not entry:
            tables = _HAND_READ.get(str(part)) or tuple(_tables(fields[0].annotation))
            entry = typing.get_origin(fields[0].annotation) is dict
        else:
            entry = False
    return list(dict.fromkeys(field.alias or name for one in tables for name, field in one.model_fields.items()))


def _tables(annotation: Any) -> Iterator[type[BaseModel]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield annotation
    for argument in typing.get_args(annotation):
        yield from _tables(argument)


def _salvaged(
    table: type[Spec | Project],
    raw: dict[str, Any],
    paths: list[Path],
    guesses: dict[Path, str | None],
    for_check: bool,
) -> Spec | Project | None:
    """The input with misspelt keys mended, wrong materials and sections replaced, and other wrong keys left out."""
    if len(paths) > 50:
        return None
    mended = copy.deepcopy(raw)
    for path in paths:
        cut = next((index for index, part in enumerate(path) if part in _STAND_INS), len(path) - 1)
        parent: Any = mended
        try:
            for part in path[:cut]:
                parent = parent[part]
            if path[cut] in _STAND_INS and path not in guesses:
                steel = path[cut] == "material" and str(parent[path[cut]]).strip().upper().startswith("S")
                parent[path[cut]] = "S235" if steel else _STAND_INS[str(path[cut])]
            elif isinstance(parent, dict) and path[cut] in parent:
                value = parent.pop(path[cut])
                if guesses.get(path):
                    parent.setdefault(guesses[path], value)
        except (LookupError, TypeError):
            return None
    try:
        return table.model_validate(mended | {"format": FORMAT}, context=Context(mended, for_check))
    except ValidationError:
        return None


def own_timber(keys: dict[str, Any]) -> tuple[Timber | None, list[Problem]]:
    """A strength class from the table that a model would give as its `material`, or its mistakes."""
    raw = {"material": {"family": None} | keys if "base" not in keys else keys}
    try:
        material = MemberKeys.model_validate(raw, context=Context(raw, for_check=True)).material
    except ValidationError as error:
        known = _keys(MemberKeys, ("material",))
        return None, [
            Problem(".".join(map(str, e["loc"][1:])), _message(e, MemberKeys, nearest(str(e["loc"][-1]), known)))
            for e in error.errors(include_url=False)
        ]
    assert isinstance(material, Timber)
    return material, []
