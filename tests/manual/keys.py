"""The page with every key of a model file."""

from stabwerk.files.json_schema import descriptions, tables


def keys_page(generated):
    lines = ["# Keys", "", f"[Model file](model-file.md) explains quantities and the layout. {generated}"]
    for name, entry in descriptions().items():
        table = tables().get(name)
        bases = (
            [descriptions()[base.__name__]["heading"] for base in table.__bases__ if base.__name__ in descriptions()]
            if table
            else []
        )
        also = "It also takes the keys under " + " and ".join(f"[{base}](#{anchor(base)})" for base in bases) + "."
        about = " ".join(filter(None, (entry.get("about"), also * bool(bases))))
        level = (
            "##"
            if entry["heading"].startswith(("Kind", "Every", "A member", "`[[loads]]`"))
            and " on a" not in entry["heading"]
            else "###"
        )
        lines += [
            "",
            f"{level} {entry['heading']}",
            "",
            *[about, ""] * bool(about),
            "| Key | Meaning | Value |",
            "|---|---|---|",
        ]
        own = table.model_json_schema() if table else {}
        for key, text in entry["keys"].items():
            value = values(own.get("properties", {}).get(key, {}), key in own.get("required", ()))
            lines.append(f"| `{key}` | {text} | {value} |")
    return "\n".join(lines) + "\n"


def anchor(heading):
    return "".join(letter for letter in heading.lower() if letter.isalnum() or letter in " -_").replace(" ", "-")


def values(schema, required):
    """Its choices or its kind of quantity, and its default."""
    said = ", ".join(dict.fromkeys(kinds(schema)))
    default = schema.get("default")
    shown = isinstance(default, bool | str) or (isinstance(default, int | float) and 0 < abs(default) < 100)
    if shown and default != "":
        said += f"; default `{str(default).lower() if isinstance(default, bool) else default}`"
    return (said + "; required" * required).lstrip("; ")


def kinds(schema):
    yield from (f"`{choice}`" for choice in schema.get("enum", [schema["const"]] if "const" in schema else ()))
    if ", such as " in schema.get("description", ""):
        yield schema["description"].partition(", such as ")[0]
        yield from (f"`{name}`" for name in schema.get("examples", ()))
    if schema.get("type") == "boolean":
        yield "`true`, `false`"
    for part in (*schema.get("anyOf", ()), *([schema["items"]] if "items" in schema else [])):
        yield from kinds(part)
