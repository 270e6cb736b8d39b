"""Names that the program gives, in the reader's language, and users' text made safe to show."""

import re
import unicodedata
from collections.abc import Iterable

from design.calc import Language, Text
from stabwerk.base.errors import refusal
from stabwerk.base.numbers import figure

SITUATIONS = {
    "persistent": Text("persistent", "ständig"),
    "accidental": Text("accidental", "außergewöhnlich"),
    "fire": Text("fire", "Brand"),
    "serviceability": Text("serviceability", "Gebrauch"),
}
_MEMBERS = {
    "column": "Stütze",
    "sill": "Schwelle",
    "joint": "Versatz",
    "strut": "Strebe",
    "chord": "Gurt",
    "mast": "Mast",
    "foundation": "Fundament",
    "beam": "Träger",
    "system": "System",
    "base": "Fuß",
    "top": "Kopf",
    "head": "Kopf",
    "ground": "Gelände",
    "toe": "Fuß",
}
_PREFIXES = {"span-": "Feld ", "support-": "Lager ", "hinge-": "Gelenk ", "at-": "x = "}
_MORE, _MOST_NAMES = Text("and {count} more", "und {count} weitere"), 8
_GERMAN = {"self-weight": "Eigengewicht", "polygon": "Polygon", "cold": "kaltgefertigt"}


def language(lang: str) -> Language:
    if lang not in ("en", "de"):
        raise refusal("lang", f'expected "en" or "de", not "{lang}"')
    return "de" if lang == "de" else "en"


def member_name(name: str, own_names: bool, lang: Language) -> str:
    """The user's `own_names` stay as they are. A place inside a curved member is "name at 2.5"."""
    if lang == "de" and (inside := re.fullmatch(r"(.+) at (\d+(?:\.\d+)?)", name)):
        return f"{inside[1]} bei {inside[2].replace('.', ',')}"
    if lang == "en" or (own_names and name != "system"):
        return name
    for english, german in _PREFIXES.items():
        if name.startswith(english):
            return german + name.removeprefix(english).replace(".", ",")
    return _MEMBERS.get(name, name)


class Wording:
    """Says texts in one language, with the program's names of members, sections and combinations in it too.

    With `advised`, a text goes on to say what to enter.
    """

    def __init__(self, lang: Language, own_names: bool = True, advised: bool = False) -> None:
        self.lang, self.own_names, self.advised = lang, own_names, advised

    def say(self, text: Text) -> str:
        return text.say(self.lang, self.advised, self._renamed)

    def name(self, text: str) -> str:
        return composed(text, self.lang)

    def member(self, name: str) -> str:
        return member_name(name, self.own_names, self.lang)

    def members(self, names: Iterable[str]) -> str:
        listed = [self.member(name) for name in dict.fromkeys(names) if name]
        return ", ".join(listed[:_MOST_NAMES]) + f" {self.say(_MORE(count=len(listed) - _MOST_NAMES))}" * (
            len(listed) > _MOST_NAMES
        )

    def number(self, value: float) -> str:
        return figure(value, self.lang)

    def _renamed(self, placeholder: str, value: str) -> str:
        if placeholder in ("combination", "section"):
            return self.name(value)
        if placeholder in ("node", "nodes", "member", "parts", "held", "free"):
            return ", ".join(map(self.member, value.split(", ")))
        return value


def composed(name: str, lang: Language) -> str:
    """The name of a section or a combination, which holds numbers and a few words of the program's."""
    if lang == "en":
        return name
    commas = re.sub(r"(?:(?<=^)|(?<=[ /x]))(\d+)\.(?=\d)", r"\1,", name)
    return " ".join(_GERMAN.get(word, word) for word in commas.split(" "))


def printable(text: str) -> str:
    """Control characters could steer a terminal or break a document, so each becomes a space."""
    return "".join(" " if unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp") or c in _BIDI else c for c in text)


_BIDI = set("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\ufffe\uffff")
