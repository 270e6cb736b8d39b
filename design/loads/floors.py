"""The loads of a floor or a roof from what it is made of, and from its use: EN 1991-1-1."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from design.calc import MECHANICS, UNCONFIRMED, OutOfScope, Rule, RuleTable, Sheet, Text, name_key
from design.loads.derivation import Derivation, Tabled
from design.loads.tables import rows

_USE = Text("Imposed load, use {use}", "Nutzlast, Kategorie {use}")
_BUILD_UP = Text("Build-up{name}", "Aufbau{name}")
_LEAST = Text(
    "This is the least value; heavier goods need their own.",
    "Dies ist der Mindestwert; schwereres Lagergut erfordert einen eigenen.",
)
_ALONG_JOISTS = Text(
    "The allowance does not cover a partition that stands along one joist of a floor that does not spread its load.",
    "Der Zuschlag erfasst keine Wand, die längs auf einem Balken einer Decke ohne Querverteilung steht.",
)
_HEADER = (
    Text("Layer", "Schicht"),
    Text("Thickness [cm]", "Dicke [cm]"),
    Text("Unit weight [kN/m³]", "Wichte [kN/m³]"),
    Text("Load [kN/m²]", "Last [kN/m²]"),
)
_SUM = Rule(Text("Sum of the layers", "Summe der Schichten"), "", MECHANICS)


class Layer(NamedTuple):
    """Its `area` load, or its thickness and unit weight."""

    name: str
    area: float | None
    thickness: float | None
    unit_weight: float | None


@dataclass(frozen=True)
class Use:
    """`category` is empty for stairs and balconies, which take that of their building."""

    category: str
    q_k: float
    Q_k: float
    derivation: Derivation


def build_up(layers: Sequence[Layer], name: str) -> Derivation:
    """Its record defines g_k."""
    loads = [one.area if one.area is not None else (one.thickness or 0) * (one.unit_weight or 0) for one in layers]
    sheet = Sheet()
    sheet.given("g_k", sum(loads), "kN/m²", _SUM)
    sheet.show("g_k")
    listed = tuple(
        (one.name, 100 * one.thickness if one.thickness else "", one.unit_weight or "", load)
        for one, load in zip(layers, loads, strict=True)
    )
    return Derivation(_BUILD_UP(name=f": {name}" * bool(name)), sheet.record(), (), (Tabled(_SUM, _HEADER, listed),))


def imposed(use: str, partitions: float | None, table: RuleTable, key: str) -> Use:
    """`partitions` is the weight of light walls per length, and `key` the path to the load."""
    known = {name_key(row["use"]): row for row in rows("uses", table("annex").value)}
    if (row := known.get(name_key(use))) is None:
        raise OutOfScope(
            f"{key}.use", f'unknown use "{use}"; this rule set has {", ".join(row["use"] for row in known.values())}'
        )
    rule = table.rule("use") if row["basis"] == "source" else replace(table.rule("use"), basis=UNCONFIRMED)
    sheet, notes = Sheet(), [_LEAST] * (row["category"] == "E")
    sheet.given("q_0" if partitions else "q_k", float(row["q_k"]), "kN/m²", rule)
    sheet.given("Q_k", float(row["Q_k"]), "kN", rule)
    if partitions:
        if partitions > (heaviest := table.number("heaviest_partition")):
            raise OutOfScope(
                f"{key}.partitions", f"light partitions end at {heaviest:g} kN/m; enter heavier walls as loads"
            )
        sheet.given("g_w", partitions, "kN/m")
        sheet.let("Delta_q", table("partitions"), "kN/m²")
        sheet.let("q_k", "q_0 + Delta_q", "kN/m²", table.rule("partitions"))
        notes.append(_ALONG_JOISTS)
    sheet.show("q_k", "Q_k")
    category = row["category"] and f"imposed-{row['category']}"
    return Use(
        category,
        float(sheet.value("q_k")),
        float(row["Q_k"]),
        Derivation(_USE(use=row["use"]), sheet.record(), assumed=tuple(notes)),
    )
