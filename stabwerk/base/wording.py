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
_OF_ROOFS = {
    "rafter": "Sparren",
    "overhang": "Überstand",
    "collar": "Kehlbalken",
    "eaves": "Traufe",
    "ridge": "First",
    "purlin": "Pfette",
    "tip": "Ende",
    "left": "links",
    "right": "rechts",
}
_GROUPS = {"snow": "Schnee", "wind": "Wind"}
_PREFIXES = {"span-": "Feld ", "support-": "Lager ", "hinge-": "Gelenk ", "at-": "x = "}
_MORE, _MOST_NAMES = Text("and {count} more", "und {count} weitere"), 8
_GERMAN = {"self-weight": "Eigengewicht", "polygon": "Polygon"}


def language(lang: str) -> Language:
    if lang not in ("en", "de"):
        raise refusal("lang", f'expected "en" or "de", not "{lang}"')
    return "de" if lang == "de" else "en"


def member_name(name: str, own_names: bool, lang: Language) -> str:
    """The user's `own_names` stay as they are. A place on a member is "name at 2.5", and a load that a pattern
    switches by itself is "name (origin)"."""
    if lang == "de" and (inside := re.fullmatch(r"(.+) at (\d+(?:\.\d+)?)", name)):
        return f"{member_name(inside[1], own_names, lang)} bei {inside[2].replace('.', ',')}"
    if lang == "en" or (own_names and name != "system"):
        return name
    if switched := re.fullmatch(r"(\S+)( \(.+\))", name):
        return member_name(switched[1], own_names, lang) + switched[2]
    for english, german in _PREFIXES.items():
        if name.startswith(english):
            return german + name.removeprefix(english).replace(".", ",")
    if all(word in _OF_ROOFS or word.isdigit() for word in name.split("-")):
        return " ".join(_OF_ROOFS.get(word, word) for word in name.split("-"))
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
        """A combination with a load that moves ends with its place in brackets."""
        if moved := re.fullmatch(r"(.+) \[(.+)\]", text):
            return f"{composed(moved[1], self.lang)} [{self.member(moved[2])}]"
        return composed(text, self.lang)

    def group(self, name: str) -> str:
        """An exclusive group."""
        return _GROUPS.get(name, name) if self.lang == "de" else name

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
    tubes = re.sub(r"([CRS]HS [\d,x]+) cold\b", r"\1 kaltgefertigt", commas)
    return " ".join(_GERMAN.get(word, word) for word in tubes.split(" "))


def printable(text: str) -> str:
    """Control characters could steer a terminal or break a document, so each becomes a space."""
    return "".join(" " if unicodedata.category(c) in ("Cc", "Cs", "Zl", "Zp") or c in _BIDI else c for c in text)


_BIDI = set("\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069\ufffe\uffff")
