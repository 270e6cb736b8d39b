"""The JSON Schema of model files, with the descriptions of `keys.toml`."""

import tomllib
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from typing import Any

from pydantic.json_schema import models_json_schema

from stabwerk.files.kinds import KINDS
from stabwerk.files.parsing import Table

# The tables that these keys read by hand, and so describe inside their own schema.
_INLINE = {
    "material": ("OwnTimber", "Elastic"),
    "section": ("Outline", "Properties"),
    "lateral_restraint": ("EdgeRestraint",),
}


def schema() -> dict[str, Any]:
    """A JSON Schema of model files, with which editors complete, explain and check keys."""
    references, definitions = models_json_schema([(table, "validation") for table in KINDS.values()])
    for name, table in definitions["$defs"].items():
        _describe(table, [base.__name__ for base in tables()[name].__mro__])
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "Stabwerk model",
        "type": "object",
        "required": ["format", "kind"],
        "properties": {"kind": {"enum": list(KINDS), "description": "What the file describes"}},
        "allOf": [
            {"if": {"properties": {"kind": {"const": kind}}}, "then": references[table, "validation"]}
            for kind, table in KINDS.items()
        ],
        **definitions,
    }


@cache
def descriptions() -> dict[str, Any]:
    """By table, in the order of the manual."""
    return tomllib.loads(files("stabwerk.files").joinpath("keys.toml").read_text("utf-8"))


def tables() -> dict[str, type[Table]]:
    def below(table: type[Table]) -> Iterator[type[Table]]:
        for one in table.__subclasses__():
            yield from (one, *below(one))

    return {table.__name__: table for table in below(Table)}


def _describe(part: Any, owners: list[str]) -> None:
    """Each key in this part of a schema takes its text from the first of the tables `owners` that has one."""
    for option in part.get("anyOf", ()):
        _describe(option, owners)
    for key, own in list(part.get("properties", {}).items()):
        known = (descriptions()[owner]["keys"] for owner in owners if owner in descriptions())
        text = next(keys[key] for keys in known if key in keys)
        part["properties"][key] = (own if isinstance(own, dict) else {}) | {"description": text}
        _describe(part["properties"][key], list(_INLINE.get(key, ())))
