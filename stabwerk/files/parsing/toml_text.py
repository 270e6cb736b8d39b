"""TOML text: parsing it with messages that name the cause, and finding the line of a key."""

import itertools
import re
import tomllib
from collections.abc import Iterator
from typing import Any

from design.calc import Text
from stabwerk.base import InputError, Problem, doubt, limits, refusal
from stabwerk.files.parsing import quantities as q

_LITERALS = re.compile(r'"""(?:\\.|[^\\])*?"""|\'\'\'.*?\'\'\'|"(?:\\.|[^"\\\n])*"|\'[^\'\n]*\'|#[^\n]*', re.DOTALL)
_PLAIN = str.maketrans(dict.fromkeys("\u00a0\u202f\u2009\u2007\u200b\ufeff", " ") | dict.fromkeys("−–", "-"))
_KEY = r"""(?:[\w-]+|"[^"\n]*"|'[^'\n]*')"""
_HEADER = re.compile(rf"\s*(\[\[?)\s*({_KEY}(?:\s*\.\s*{_KEY})*)\s*\]\]?\s*(?:#.*)?$")
_ASSIGNMENT = re.compile(rf"\s*({_KEY}(?:\s*\.\s*{_KEY})*)\s*=")
_TIGHT_COMMA = re.compile(r"(?<![\w.])\d+,\d+(?![\w.])")
_COMMA = 'an unquoted decimal comma splits {found} in two; write {dotted}, or put it in quotes: "{found}"'
_SPLIT = Text(
    "{found} was read as {count} values",
    "{found} ist als {count} Werte gelesen",
    advice=Text(
        ", since {why}. A space after the comma ends this warning",
        "; ein Dezimalkomma braucht Anführungszeichen. Ein Leerzeichen nach dem Komma beendet diesen Hinweis",
    ),
)
_WHOLE_NUMBERS = ("span", "edges", "member", "node", "nodes", "held", "free")
# The keys whose values may run into the thousands. A bare length is in m, and never does.
_LARGE = r"axial|point|moment|line|area|[FMur][xyz]|shift|turn|stiffness|bedding|slip|"
_LARGE += r"[EG]|[EGf]_\w+|n_h|\w+_(?:strength|resistance)"
_GROUPED = re.compile(rf"(?<![\w-])({_LARGE})\s*=\s*(?:\[(?:[-+\d.\s]+,)*?\s*)?[-+]?([1-9]\d{{0,2}}\.\d{{3}})(?![\w.])")
_HINTS = (
    (r"^\s*```", "remove the lines of backticks around the model"),
    (r"[“”„‘’]", 'it has typographic quotes; use plain ones: "'),
    (r"=\s*\[?\s*-?[\d.,]+\s*[A-Za-z°/x]", 'put a value with a unit in quotes, such as "3.8 m"'),
    (r"=\s*(True|False|TRUE|FALSE)", "write true and false in lower case"),
    (r"=\s*(?!true|false|inf|nan)[A-Za-z]", 'put names in quotes, such as "C24"'),
    (r"^[^=]*[^\x00-\x7f]", "put a key with umlauts or other special letters in quotes"),
)


def parse(text: str, file: str) -> tuple[dict[str, Any], list[Problem]]:
    """The data, and warnings about it."""
    text, code = cleaned(text)
    if not code.strip():
        raise refusal("", 'is empty; "stabwerk example" lists models to start from', file)
    if sum(map(code.count, (",", "=", "[["))) > limits.VALUES:
        raise refusal("", f"has more values than the limit of {limits.VALUES}; split the model", file)
    _refuse_deep_nesting(code, file)
    try:
        data = tomllib.loads(text)
    except ValueError as error:
        raise InputError(_syntax_errors(str(error), code.split("\n"), file)) from None
    problems, warnings = [], list(_bare_thousands(code, file))
    for found in re.finditer(r"\[[^\[\]{}]*\d,\d[^\[\]{}]*\]" if _TIGHT_COMMA.search(code) else "$^", code[:200_000]):
        if tight := _TIGHT_COMMA.search(found[0]):
            line = code.count("\n", 0, found.start()) + 1
            key = (re.findall(r"([\w-]+)\s*=", code[max(found.start() - 60, 0) : found.start()]) or [""])[-1]
            message = _COMMA.format(found=tight[0], dotted=tight[0].replace(",", "."))
            if key in _WHOLE_NUMBERS:
                continue
            if re.search(r",\s+[\d_-]", found[0]) or re.search(r",0\d", found[0]):
                problems.append(Problem(key, message, file, line))
            elif key in ("spans", "line", "area", "bedding", "depth", "heel_length", "section_at", "hinges", "sides"):
                read = _SPLIT(found=found[0], count=found[0].count(",") + 1, why=message)
                warnings.append(doubt(key, read, file, line))
    if problems:
        raise InputError(problems)
    return data, warnings


def cleaned(text: str) -> tuple[str, str]:
    """With plain spaces and minus signs outside its strings; and the same with strings and comments blanked."""
    code = _LITERALS.sub(lambda found: re.sub(r"[^\n]", "_" if found[0][0] != "#" else " ", found[0]), text)
    if code.isascii():
        return text, code
    plain = code.translate(_PLAIN)
    return "".join(new if new != old else kept for kept, old, new in zip(text, code, plain, strict=True)), plain


def _bare_thousands(code: str, file: str) -> Iterator[Problem]:
    """TOML has read 1.140 as 1.14 before any key sees it, so its warning comes from the text."""
    for found in itertools.islice(_GROUPED.finditer(code), 30):
        said: list[Text] = []
        q.number(found[2], said.append)
        yield doubt(found[1], said[0], file, code.count("\n", 0, found.start()) + 1)


def key_lines(text: str) -> dict[str, int]:
    """The line on which each dotted key, and each table, first stands."""
    lines: dict[str, int] = {}
    counts: dict[str, int] = {}
    table: list[str] = []
    for number, line in enumerate(text.split("\n"), 1):
        if header := _HEADER.match(line):
            path = table = _parts(header[2])
            if header[1] == "[[":
                counts[header[2]] = counts.get(header[2], -1) + 1
                path = table = [*table, str(counts[header[2]])]
        elif assignment := _ASSIGNMENT.match(line):
            path = [*table, *_parts(assignment[1])]
        else:
            continue
        for length in range(1, len(path) + 1):
            lines.setdefault(".".join(path[:length]), number)
    return lines


def line_of(key: str, lines: dict[str, int]) -> int | None:
    while key and key not in lines:
        key = key.rpartition(".")[0]
    return lines.get(key)


def _parts(dotted: str) -> list[str]:
    return [part.strip("\"'") for part in re.findall(_KEY, dotted)]


def _refuse_deep_nesting(code: str, file: str) -> None:
    depth = 0
    for bracket in re.findall(r"[\[\]{}]", code):
        depth += 1 if bracket in "[{" else -1
        if depth > limits.NESTING:
            break
    if depth > limits.NESTING or re.search(rf"(?:\.[ \t]*[\w-]+[ \t]*){{{limits.NESTING}}}", code):
        raise refusal("", f"tables and lists are nested deeper than the limit of {limits.NESTING}", file)


def _syntax_errors(message: str, lines: list[str], file: str) -> list[Problem]:
    """The parser stops at the first; decimal commas further down are reported with it."""
    place = re.search(r"\(at line (\d+)", message)
    first = min(int(place[1]), len(lines)) if place else len(lines)
    problems = []
    for number, line in enumerate(lines[first - 1 : first + 500], first):
        key = found[1].strip() if (found := re.match(r"([^=\[]{1,60})=", line)) else ""
        comma = re.search(r"=\s*-?(\d+,\d+)", line[:500]) or (number == first and re.search(r"(\d+,\d+)", line[:500]))
        if comma:
            problems.append(
                Problem(key, _COMMA.format(found=comma[1], dotted=comma[1].replace(",", ".")), file, number)
            )
        elif number == first:
            hint = next((f"; {hint}" for pattern, hint in _HINTS if re.search(pattern, line[:500])), "")
            problems.append(
                Problem(key, f"this is not valid TOML: {message.split(' (at ')[0][:200]}{hint}", file, number)
            )
    return problems
