"""Results of analyse, buckle and vibrate, for people."""

from collections.abc import Mapping, Sequence
from typing import Any

from design.calc import Text
from stabwerk.base import Wording, figure, fixed
from stabwerk.output.terminal import printing as t

_CASE, _NOTES, _NONE = (
    Text("Case {combination}", "Lastfall {combination}"),
    Text("Notes", "Hinweise"),
    Text("none", "keine"),
)
_OF_NODES = (
    ("reactions", Text("Reactions [kN, kNm]", "Reaktionen [kN, kNm]"), 1),
    ("nodes", Text("Displacements [mm, mrad]", "Verschiebungen [mm, mrad]"), 1e3),
)
_MEMBERS, _MEMBER = Text("Members [kN, kNm, mm]", "Stäbe [kN, kNm, mm]"), Text("Member", "Stab")
_START, _END, _AT = Text("start", "Anfang"), Text("end", "Ende"), Text("at [m]", "bei [m]")
_BALANCED = Text(
    "Equilibrium holds to {rest:.0e} of the loads.", "Das Gleichgewicht stimmt bis auf {rest:.0e} der Lasten."
)
_FACTORS = (
    (
        "alpha_cr",
        Text("flexural α_cr", "Biegeknicken α_cr"),
        Text("none, nothing is compressed", "keine, nichts ist gedrückt"),
    ),
    ("alpha_cr_lt", Text("lateral-torsional α_cr", "Kippen α_cr"), _NONE),
    ("alpha_cr_all", Text("in space, all forces together", "räumlich, alle Schnittgrößen zusammen"), _NONE),
)
_OWN_MODE = Text("{length} (mode {mode}, α = {factor})", "{length} (Eigenform {mode}, α = {factor})")
_MEAN = Text("Factors and lengths are for mean stiffness.", "Faktoren und Längen gelten für mittlere Steifigkeiten.")
_MASS, _NO_MASS = Text("mass: {mass} t", "Masse: {mass} t"), Text("no mass that moves", "keine bewegte Masse")
_MODE, _IN_X = Text("Mode", "Eigenform"), Text("Mass in X [%]", "Masse in X [%]")


def analysis(document: Mapping[str, Any], plane: bool, notes: Sequence[Text], words: Wording) -> None:
    axes, say, lang = slice(None, None, 2 if plane else 1), words.say, words.lang
    for name, case in document["cases"].items():
        t.say(say(_CASE(combination=name)), bold=True)
        for key, title, scale in _OF_NODES:
            header = list(next(iter(case[key].values()), {}))[axes]
            t.table(
                [say(title), *header],
                (
                    [words.member(node), *(fixed(scale * row[d], lang, 3) for d in header)]
                    for node, row in case[key].items()
                ),
                "l" + "r" * len(header),
            )
            t.say()
        rows = [
            [
                words.member(member),
                quantity,
                *(
                    fixed(found[k] * (1e3 if quantity in "wv" and k[0] != "x" else 1), lang, 3)
                    for k in ("start", "end", "min", "x_min", "max", "x_max")
                ),
            ]
            for member, quantities in case["members"].items()
            for quantity, found in quantities.items()
            if found["abs_max"] > 1e-9
        ]
        t.table([say(_MEMBERS), "", say(_START), say(_END), "min", say(_AT), "max", say(_AT)], rows, "llrrrrrr")
        t.say()
    t.say(say(_BALANCED(rest=max(document["imbalance"], 1e-16))))
    t.listing(say(_NOTES), map(say, notes))


def buckling(document: Mapping[str, Any], notes: Sequence[Text], words: Wording) -> None:
    say, lang = words.say, words.lang

    def length(found: Mapping[str, Any], axis: str) -> str:
        if not found[f"l_ef_{axis}"]:
            return "–"
        size, factor = fixed(found[f"l_ef_{axis}"], lang, 3), figure(found[f"alpha_{axis}"], lang)
        return say(_OWN_MODE(length=size, mode=found[f"mode_{axis}"], factor=factor))

    for name, case in document["cases"].items():
        t.say(say(_CASE(combination=name)), bold=True)
        for key, title, if_none in _FACTORS:
            factors = ("; " if lang == "de" else ", ").join(figure(value, lang, 5) for value in case[key])
            t.say(f"  {say(title)}: {factors or say(if_none)}")
        rows = [
            [
                words.member(member),
                length(found, "y"),
                length(found, "z"),
                fixed(found["M_cr"], lang) if found["M_cr"] else "–",
            ]
            for member, found in case["members"].items()
            if found["l_ef_y"] or found["l_ef_z"] or found["M_cr"]
        ]
        if rows:
            t.say()
            t.table([say(_MEMBER), "l_ef,y [m]", "l_ef,z [m]", "M_cr [kNm]"], rows, "lllr")
        t.say()
    t.say(say(_MEAN))
    t.listing(say(_NOTES), map(say, notes))


def vibration(document: Mapping[str, Any], notes: Sequence[Text], words: Wording) -> None:
    say, lang = words.say, words.lang
    for name, case in document["cases"].items():
        t.say(say(_CASE(combination=name)), bold=True)
        t.say(f"  {say(_MASS(mass=figure(case['mass'], lang)) if case['frequencies'] else _NO_MASS)}")
        rows = [
            [
                str(index + 1),
                figure(frequency, lang),
                *(fixed(100 * case["participation"][a][index], lang, 1) for a in "XYZ"),
            ]
            for index, frequency in enumerate(case["frequencies"])
        ]
        if rows:
            t.say()
            t.table([say(_MODE), "f [Hz]", say(_IN_X), "in Y [%]", "in Z [%]"], rows, "rrrrr")
        t.say()
    t.listing(say(_NOTES), map(say, notes))
