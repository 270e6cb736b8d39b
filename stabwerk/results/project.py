"""What checking a project found. The terminal, the report and the JSON read only this."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from design.calc import Text
from design.loads import Derivation
from stabwerk.base import Problem
from stabwerk.results.calculation import Calculation

Status = Literal["passes", "fails", "refused", "unstable"]
STATUSES: dict[Status, Text] = {
    "passes": Text("passes", "erfüllt"),
    "fails": Text("FAILS", "NICHT ERFÜLLT"),
    "refused": Text("REFUSED", "ABGEWIESEN"),
    "unstable": Text("UNSTABLE", "NICHT STANDSICHER"),
}
_WHY: dict[Status, Text] = {
    "fails": Text("which fails", "die nicht erfüllt ist"),
    "refused": Text("which is refused", "die abgewiesen ist"),
    "unstable": Text("which cannot carry its load", "die ihre Last nicht tragen kann"),
}
_TAKES = Text("takes loads from position {name}, {why}", "übernimmt Lasten aus Position {name}, {why}")
_STANDS = Text("stands on position {name}, {why}", "steht auf Position {name}, {why}")


@dataclass(frozen=True, eq=False)
class Checked:
    """One position. Without a `calculation`, `problems` say why. `sources` name those whose loads it takes."""

    name: str
    file: str
    status: Status
    calculation: Calculation | None
    problems: tuple[Problem, ...]
    sources: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Overview:
    """`site` holds the derivations that the positions share."""

    title: Text
    project: str
    firm: str
    author: str
    date: str
    digest: str
    site: tuple[Derivation, ...]
    positions: tuple[Checked, ...]
    warnings: tuple[Problem, ...]

    @property
    def ok(self) -> bool:
        return all(one.status == "passes" for one in self.positions)

    def marks(self, position: Checked) -> list[Text]:
        """What is wrong further up or further down the way of its loads."""
        above = {one.name: one.sources for one in self.positions}
        below = {name: tuple(other for other, sources in above.items() if name in sources) for name in above}
        wrong = {one.name: _WHY[one.status] for one in self.positions if one.status != "passes"}
        return [
            said(name=name, why=wrong[name])
            for said, ways in ((_TAKES, above), (_STANDS, below))
            for name in _reached(position.name, ways)
            if name in wrong
        ]


def _reached(start: str, ways: dict[str, tuple[str, ...]]) -> Iterator[str]:
    seen = [start]
    for name in seen:
        seen += (other for other in ways.get(name, ()) if other not in seen)
    yield from seen[1:]
