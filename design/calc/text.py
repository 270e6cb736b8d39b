"""Wording that reaches a report. It is written in both languages at the place that says it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

Language = Literal["en", "de"]
# Takes the name of a placeholder and its text, and gives that text as the reader should see it.
Rename = Callable[[str, str], str]
_WITHOUT_DASHES = str.maketrans("", "", "-_–−")


@dataclass(frozen=True)
class Text:
    """A sentence in English and German, with `{name}` placeholders that calling it fills.

    `advice` continues it with what to enter. That is for whoever has the input, so a report leaves it out.
    """

    en: str
    de: str
    arguments: tuple[tuple[str, object], ...] = ()
    advice: "Text | None" = None

    def __call__(self, **arguments: object) -> "Text":
        return Text(self.en, self.de, tuple(arguments.items()), self.advice)

    def say(self, language: Language = "en", advised: bool = False, rename: Rename | None = None) -> str:
        template, values = self.de if language == "de" else self.en, {}
        if advised and self.advice:
            template += self.advice.de if language == "de" else self.advice.en
        for name, value in self.arguments:
            if isinstance(value, Text):
                value = value.say(language, advised, rename)
            elif isinstance(value, float) and language == "de":
                value = _DecimalComma(value)
            elif isinstance(value, str) and rename:
                value = rename(name, value)
            values[name] = value
        return template.format(**values)

    def __str__(self) -> str:
        return self._in_english

    @cached_property
    def _in_english(self) -> str:
        return self.say(advised=True)


class _DecimalComma(float):
    def __format__(self, spec: str) -> str:
        return format(float(self), spec).replace(".", ",")


def name_key(name: str) -> str:
    """A name without what people type differently: case, spaces, hyphens and underscores."""
    return "".join(name.casefold().split()).translate(_WITHOUT_DASHES)
