"""What a load is derived from, how that is written down, and the loads that come of it."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

from design.calc import Record, Rule, Text

Side = Literal["left", "right"]


@dataclass(frozen=True)
class Site:
    """`s_k` and `q_p` replace what the zones would give. `v_b` is the basic wind velocity where there are no zones."""

    altitude: float | None = None
    snow_zone: str | None = None
    s_k: float | None = None
    exposure: str | None = None
    exceptional_snow: bool | None = None
    wind_zone: str | None = None
    v_b: float | None = None
    terrain: str | None = None
    simplified: bool = False
    q_p: float | None = None

    @property
    def has_snow(self) -> bool:
        return bool(self.snow_zone or self.s_k)

    @property
    def has_wind(self) -> bool:
        return bool(self.wind_zone or self.v_b or self.q_p)


class Slope(NamedTuple):
    """One plane of a roof, between two places in plan. Its `pitch` in rad is positive where it rises with X."""

    start: float
    end: float
    pitch: float


@dataclass(frozen=True)
class Higher:
    """A higher building at one `side` of the roof. Its slope that faces the step is `slope_width` wide in plan."""

    side: Side
    height: float
    width: float
    pitch: float
    slope_width: float


@dataclass(frozen=True)
class Building:
    """Its cross-section along X. The roof has one slope or two, and overhangs the `walls` where it runs past them.

    `distance` is that from a gable to the nearer edge of the strip that the member carries, which is `strip` wide and
    has the `loaded_area`. `openings` is the share of them that lies in suction.
    """

    slopes: tuple[Slope, ...]
    walls: tuple[float, float]
    length: float | None = None
    height: float | None = None
    distance: float = 0.0
    strip: float = 0.0
    loaded_area: float = 10.0
    parapet: float = 0.0
    snow_guards: bool = False
    step: Higher | None = None
    internal_pressure: str | tuple[float, ...] | None = None
    openings: float | None = None

    @property
    def edges(self) -> tuple[float, float]:
        return self.slopes[0].start, self.slopes[-1].end


@dataclass(frozen=True)
class Tabled:
    """Coefficients beside a derivation. A cell is a text, a number, or the numbers of each sign."""

    rule: Rule
    header: tuple[Text | str, ...]
    rows: tuple[tuple[Text | str | float | tuple[float, ...], ...], ...]


@dataclass(frozen=True)
class Derivation:
    """`of_site` marks what holds for every position of a project. `assumed` is what it takes for granted."""

    title: Text
    record: Record
    notes: tuple[Text, ...] = ()
    tables: tuple[Tabled, ...] = ()
    of_site: bool = False
    assumed: tuple[Text, ...] = ()

    @property
    def rules(self) -> tuple[Rule, ...]:
        return (*self.record.rules, *(table.rule for table in self.tables))


class Strip(NamedTuple):
    """A load per area between two places in plan, with its size at each."""

    start: float
    end: float
    sizes: tuple[float, float]
    name: Text


@dataclass(frozen=True)
class Case:
    """One action. `walls` have their pressure and its name, and `edges` a load per length at a place in plan."""

    name: str
    title: Text
    category: str
    roof: tuple[Strip, ...]
    walls: tuple[tuple[Side, float, Text], ...] = ()
    edges: tuple[tuple[float, float, Text], ...] = ()
