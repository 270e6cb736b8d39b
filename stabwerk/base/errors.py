"""Mistakes in the input, and remarks on it."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from design.calc import Text


@dataclass(frozen=True)
class Problem:
    """`key` is a dotted path such as `loads.2.line`, with lists counted from 0. A warning has its `text` in both
    languages."""

    key: str
    message: str
    file: str = ""
    line: int | None = None
    text: Text | None = field(default=None, repr=False, compare=False)

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line) if part)
        return ": ".join(part for part in (place, self.key, self.message) if part)


class InputError(ValueError):
    """The input is wrong, or no rule covers it. `problems` holds every mistake that was found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


def doubt(key: str, text: Text, file: str = "", line: int | None = None) -> Problem:
    """A warning. Its text must make sense without the key, which a report leaves out."""
    return Problem(key, str(text), file, line, text)


def refusal(key: str, message: str, file: str = "", line: int | None = None) -> InputError:
    return InputError([Problem(key, message, file, line)])


class RunError(InputError):
    """The input is sound, but the machine let the run down: a full disk, a file in use, a lost cluster."""
