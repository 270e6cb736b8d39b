"""Names from a fixed list, however they are typed, and the nearest one when they are wrong."""

import difflib
import re
from collections.abc import Iterable

from design.calc import name_key
from stabwerk.files.parsing.quantities import shown, tidy


def nearest(name: str, known: Iterable[str]) -> str | None:
    by_key = {name_key(option): option for option in known}
    close = difflib.get_close_matches(name_key(name)[:60], list(by_key)[:2000], n=1, cutoff=0.6)
    return by_key[close[0]] if close else None


def unknown(what: str, name: object, known: Iterable[str]) -> str:
    options = list(known)
    guess = nearest(name, options) if isinstance(name, str) else None
    # "imposed" is no nearer to one category than to the next.
    begun = [option for option in options if isinstance(name, str) and name and option.startswith(name)]
    if len(begun) > 1:
        options, guess = begun, None
    listed = ", ".join(options[:14]) + ", ..." * (len(options) > 14)
    remedy = f'did you mean "{guess}"?' if guess else f"expected one of {listed}" if options else "none is defined"
    return f"unknown {what} {shown(name)}; {remedy}"


def unknown_grade(what: str, name: str, known: Iterable[str]) -> str:
    """For a strength class or a profile. The name that is spelt most alike may be stronger, so it is never offered."""

    def parts(text: str) -> tuple[str, int, str]:
        found = re.fullmatch(r"(\D*)(\d{0,6})(.*)", name_key(text), re.DOTALL)
        assert found
        return found[1], int(found[2] or 0), found[3]

    (series, size, suffix), options = parts(name), {option: parts(option) for option in known}
    same = {option: own for option, own in options.items() if own[0] == series}
    # Of two with the typed number, such as GL24c and GL24h, only the first is safe to offer.
    weaker = [option for option, own in same.items() if own[1] < size or (own[1] == size and not suffix)]
    if weaker:
        best = min(weaker, key=lambda one: (-same[one][1], same[one][2] != suffix, same[one][2]))
        return f'unknown {what} {shown(name)}; the nearest that is not stronger is "{best}"'
    if same:
        return f"unknown {what} {shown(name)}; this series has nothing that weak"
    # A number with a letter after it, such as 28h, belongs to one class alone.
    if suffix and len(alike := [option for option, own in options.items() if own[1:] == (size, suffix)]) == 1:
        return unknown(what, name, alike)
    names = dict.fromkeys(re.split(r"[ \d]", option)[0] for option in options)
    return f"unknown {what} {shown(name)}; the series are {', '.join(names)}"


def choose(what: str, name: object, known: Iterable[str]) -> str:
    """The option that `name` spells, in any letter case and spacing."""
    options = list(known)
    if isinstance(name, str):
        if name in options:
            return name
        key = name_key(tidy(name))
        if len(matches := [option for option in options if name_key(option) == key]) == 1:
            return matches[0]
    raise ValueError(unknown(what, name, options))
