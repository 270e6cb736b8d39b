"""Snow, wind and the load for maintenance on the members that a plane frame names as its roof and its walls."""

import itertools
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from design.actions import Action
from design.calc import Assumption, NotChecked, OutOfScope, Sheet, Text
from design.checks.common import topics
from design.loads import (
    FLAT,
    SNOW,
    WIND,
    Building,
    Case,
    Derivation,
    Higher,
    Site,
    Slope,
    Strip,
    imposed,
    snow_on,
    wind_on,
)
from stabwerk.files.kinds.assembly import Assembly
from stabwerk.files.kinds.entries import Entry
from stabwerk.files.parsing import BuildingTable, Load, load_rules

MAINTENANCE = "qH"
# Where on each member the load for maintenance is tried: for the shear forces, and for the moments of any span.
_PLACES = (0.02, 0.4, 0.5, 0.6, 0.98)
_SAME_PITCH, _UPRIGHT, _NEAR = math.radians(0.5), math.radians(5), 1e-6

_NONE = {
    SNOW: Text(
        "no snow is derived for the roof",
        "für das Dach ist kein Schnee ermittelt",
        advice=Text("; give snow_zone or s_k in [site]", "; snow_zone oder s_k in [site] angeben"),
    ),
    WIND: Text(
        "no wind is derived for the roof",
        "für das Dach ist kein Wind ermittelt",
        advice=Text("; give wind_zone, v_b or q_p in [site]", "; wind_zone, v_b oder q_p in [site] angeben"),
    ),
}
_NO_MAINTENANCE = Text(
    "the load for maintenance is not applied",
    "die Einzellast zur Instandhaltung ist nicht angesetzt",
    advice=Text(
        "; maintenance = true applies it under EC-DE and EC", "; maintenance = true setzt sie unter EC-DE und EC an"
    ),
)
_NO_WALLS = Text(
    "the members named for the {side} wall do not reach the roof, so wind on it is missing",
    "für die Wand {side} sind keine Stäbe bis zum Dach benannt; dort fehlt Wind",
    advice=Text("; list them in walls", "; in walls aufführen"),
)
_SIDES = {"left": Text("left", "links"), "right": Text("right", "rechts")}
_ONE_SLOPE = Text(
    "The roof is taken as a monopitch roof.",
    "Das Dach gilt als Pultdach.",
    advice=Text(
        " duopitch = true in [building] makes it one half of a duopitch roof.",
        " duopitch = true in [building] macht es zur Hälfte eines Satteldachs.",
    ),
)
_ONE_HALF = Text(
    "The roof is taken as one half of a symmetric duopitch roof.",
    "Das Dach gilt als Hälfte eines symmetrischen Satteldachs.",
)
_UPLIFT = Text(
    "Uplift is found with the permanent loads times 1.0. Static equilibrium (EQU) takes 0.9, and needs that much more "
    "anchorage.",
    "Abhebende Kräfte sind mit der 1,0-fachen ständigen Last ermittelt. Die Lagesicherheit (EQU) rechnet mit 0,9 und "
    "erfordert entsprechend mehr Verankerung.",
)
_TOO_LOW = Text(
    "the building is {height:g} m high, but the frame alone measures {frame:.3g} m",
    "das Gebäude ist {height:g} m hoch, aber allein das Tragwerk misst {frame:.3g} m",
)
_MAINTENANCE = Text("Maintenance", "Instandhaltung")
_ONE_PERSON = Text("one load at a time", "jeweils eine Last")
_MOVED = Text(
    "It is tried near the ends and around the middle of each member, and at each tip. It meets neither snow nor wind.",
    "Sie wird nahe den Enden und um die Mitte jedes Stabes sowie an jedem Kragende angesetzt, nicht zugleich mit "
    "Schnee oder Wind.",
)


@dataclass(frozen=True)
class Piece:
    """A straight member, with the places (X, Z) of its ends. `tip` is the end that overhangs, if any."""

    name: str
    start: Sequence[float]
    end: Sequence[float]
    spacing: float
    tip: int | None = None

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def plan(self) -> tuple[float, float]:
        return min(self.start[0], self.end[0]), max(self.start[0], self.end[0])

    @property
    def pitch(self) -> float:
        return math.atan((self.end[1] - self.start[1]) / (self.end[0] - self.start[0]))

    def along(self, x: float) -> float:
        """The distance from its start to the place x in plan."""
        return self.length * (x - self.start[0]) / (self.end[0] - self.start[0])


class Envelope:
    """`bearing` are the places in plan between which the roof is carried, and `make` builds a load from its keys."""

    def __init__(
        self,
        assembly: Assembly,
        roof: Sequence[Piece],
        walls: Sequence[Piece],
        bearing: tuple[float, float],
        make: Callable[..., Load],
    ) -> None:
        self._assembly, self._walls, self._bearing, self._make = assembly, walls, bearing, make
        self._roof = sorted(roof, key=lambda piece: piece.plan)

    def add_site_loads(self) -> None:
        assembly, entries = self._assembly, self._assembly.entries
        site = assembly.spec.site.site if assembly.spec.site else Site()
        for group, derived in ((SNOW, site.has_snow), (WIND, site.has_wind)):
            if not derived and not any(action.category.startswith(group) for action in assembly.actions.values()):
                entries.remarks.append(NotChecked(topics.LOADS, "", _NONE[group]))
        if not (site.has_snow or site.has_wind):
            return
        table, building = load_rules(assembly.spec.code, "site"), self._building()
        if site.has_snow:
            snow = snow_on(building, site, table)
            entries.derive(*snow.derivations)
            entries.figures |= {"s_k": snow.s_k, "mu": snow.mu}
            self._add(snow.cases, SNOW, direction="down", projected=True)
        if site.has_wind:
            wind = wind_on(building, site, table)
            entries.derive(*wind.derivations)
            entries.figures |= {"q_p": wind.q_p, "c_pe": wind.c_pe}
            self._add(wind.cases, WIND, direction="z")
            entries.remarks.append(Assumption(_UPLIFT))

    def note_bare_walls(self) -> None:
        """For a frame that reaches down below its roof."""
        site, on_roof = self._assembly.spec.site, [end for piece in self._roof for end in (piece.start, piece.end)]
        named = {self._side(wall) for wall in self._walls if wall.start in on_roof or wall.end in on_roof}
        for side in (side for side in _SIDES if side not in named) if site and site.site.has_wind else ():
            self._assembly.entries.remarks.append(NotChecked(topics.LOADS, "", _NO_WALLS(side=_SIDES[side])))

    def add_maintenance(self, wanted: bool) -> None:
        assembly, rules = self._assembly, self._assembly.spec.code
        if not (wanted and rules and rules.loads):
            assembly.entries.remarks.append(NotChecked(topics.LOADS, "", _NO_MAINTENANCE))
            return
        sheet, loads = Sheet(), assembly.entries.loads
        sheet.given("Q_k", rules.loads.number("maintenance"), "kN", rules.loads.rule("maintenance"))
        sheet.show("Q_k")
        assembly.entries.derive(Derivation(_MAINTENANCE, sheet.record(), (_MOVED,)))
        assembly.derive_action(Action(MAINTENANCE, "imposed-H", never_with=(SNOW, WIND), moves=True, title=_ONE_PERSON))
        for piece in self._roof:
            for at in (share * piece.length for share in (_PLACES if piece.tip is None else (piece.tip,))):
                load = self._make(action=MAINTENANCE, member=[piece.name], point=float(sheet.value("Q_k")), at=at)
                loads.append(Entry("maintenance", load, label=f"at {at:.3g}"))
        if rules.loads("annex").value == "EN":
            use = imposed("H", None, rules.loads, "maintenance")
            assembly.entries.derive(use.derivation)
            assembly.derive_action(Action(f"{MAINTENANCE}2", use.category, True, never_with=(SNOW, WIND)))
            names = [piece.name for piece in self._roof]
            loads.append(
                Entry(
                    "maintenance", self._make(action=f"{MAINTENANCE}2", member=names, area=(use.q_k,), projected=True)
                )
            )

    def _building(self) -> Building:
        given = self._assembly.spec.building or BuildingTable.model_construct()
        slopes, (left, right) = self._slopes(), self._bearing
        if len(slopes) == 1 and abs(slopes[0].pitch) >= FLAT:
            if given.duopitch and given.step:
                raise OutOfScope(
                    "building.step", "does not go with duopitch; model both slopes, or set duopitch = false"
                )
            self._assembly.entries.remarks.append(Assumption(_ONE_HALF if given.duopitch else _ONE_SLOPE))
            if given.duopitch:
                slopes, (left, right) = _mirrored(slopes[0], left, right)
        strip = max(piece.spacing for piece in self._roof)
        if given.length and 2 * given.distance + strip > given.length * (1 + _NEAR):
            raise OutOfScope(
                "building.distance",
                "counts from the nearer gable to the strip that the member carries, so it ends before the middle; "
                "check it, the length and the spacing",
            )
        heights = [z for piece in (*self._roof, *self._walls) for _, z in (piece.start, piece.end)]
        if given.height and given.height < 0.99 * (max(heights) - min(heights)):
            self._assembly.warn("building.height", _TOO_LOW(height=given.height, frame=max(heights) - min(heights)))
        step = None
        if high := given.step:
            step = Higher(high.side, high.height, high.width, math.radians(high.pitch), high.slope_width or high.width)
        shortest = min((one.end - one.start) / math.cos(one.pitch) for one in slopes)
        return Building(
            slopes, (left, right), given.length, given.height, given.distance, strip,
            given.loaded_area or shortest * min(piece.spacing for piece in self._roof),
            given.parapet, given.snow_guards, step, given.internal_pressure, given.openings,
        )  # fmt: skip

    def _slopes(self) -> tuple[Slope, ...]:
        for left, right in itertools.pairwise(self._roof):
            _refuse_apart(left, right)
        slopes: list[Slope] = []
        for piece in self._roof:
            start, end = piece.plan
            if slopes and abs(piece.pitch - slopes[-1].pitch) < _SAME_PITCH:
                slopes[-1] = slopes[-1]._replace(end=end)
            else:
                slopes.append(Slope(start, end, piece.pitch))
        if len(slopes) > 2 or (len(slopes) == 2 and not slopes[0].pitch > 0 > slopes[1].pitch):
            raise OutOfScope(
                "roof",
                "snow and wind are covered for flat, monopitch and duopitch roofs, not for troughs, mansards or "
                "several spans; enter them as loads",
            )
        return tuple(slopes)

    def _add(self, cases: Sequence[Case], group: str, **direction: Any) -> None:
        for case in cases:
            duration = "short" if case.category == "accidental" else None
            self._assembly.derive_action(
                Action(case.name, case.category, exclusive=group, duration=duration, title=case.title)
            )
            loads = [keys | direction for strip in case.roof for keys in self._on_roof(strip)]
            loads += [*self._on_walls(case), *self._on_edges(case)]
            self._assembly.entries.loads += (
                Entry("site", self._make(action=case.name, **keys), "site") for keys in loads
            )

    def _on_roof(self, strip: Strip) -> Iterator[dict[str, Any]]:
        first, last = strip.sizes
        for piece in self._roof:
            ends = max(strip.start, piece.plan[0]), min(strip.end, piece.plan[1])
            if ends[1] - ends[0] > 1e-4 * piece.length:
                sized = sorted(
                    (piece.along(x), first + (last - first) * (x - strip.start) / (strip.end - strip.start))
                    for x in ends
                )
                (start, _), (end, _) = sized
                keys = {
                    "member": [piece.name],
                    "name": strip.name,
                    "area": tuple(dict.fromkeys(size for _, size in sized)),
                }
                yield (
                    keys
                    | ({"start": start} if start > _NEAR else {})
                    | ({"end": end} if end < piece.length - _NEAR else {})
                )

    def _on_walls(self, case: Case) -> Iterator[dict[str, Any]]:
        for side, pressure, name in case.walls:
            if members := [wall.name for wall in self._walls if self._side(wall) == side]:
                yield {
                    "member": members,
                    "name": name,
                    "area": (pressure if side == "left" else -pressure,),
                    "direction": "X",
                }

    def _on_edges(self, case: Case) -> Iterator[dict[str, Any]]:
        for x, load, name in case.edges:
            for piece in (piece for piece in self._roof if min(abs(x - end) for end in piece.plan) < _NEAR):
                yield {"member": [piece.name], "name": name, "point": load * piece.spacing, "at": abs(piece.along(x))}

    def _side(self, wall: Piece) -> str:
        if abs(wall.end[0] - wall.start[0]) > math.sin(_UPRIGHT) * wall.length:
            raise OutOfScope(
                "walls", f"{wall.name} leans by more than 5°, so it is no wall; list it as roof, or enter its wind"
            )
        return "left" if wall.start[0] < sum(self._bearing) / 2 else "right"


def _refuse_apart(left: Piece, right: Piece) -> None:
    """Neighbours in a roof must meet."""
    x, z = max(tuple(left.start), tuple(left.end))
    next_x, next_z = min(tuple(right.start), tuple(right.end))
    if abs(next_x - x) > _NEAR:
        raise OutOfScope("roof", f"has a gap or an overlap before {right.name}; list each member of the roof once")
    if abs(next_z - z) > _NEAR:
        raise OutOfScope(
            "roof",
            f"has a step between {left.name} and {right.name}, where snow drifts; check each roof by itself, "
            "the lower one with step in [building], or enter snow and wind as loads",
        )


def _mirrored(slope: Slope, left: float, right: float) -> tuple[tuple[Slope, ...], tuple[float, float]]:
    """The duopitch roof of which this is one half, with its walls. The ridge is its upper end."""
    if slope.pitch > 0:
        return (slope, Slope(slope.end, 2 * slope.end - slope.start, -slope.pitch)), (left, 2 * slope.end - left)
    return (Slope(2 * slope.start - slope.end, slope.start, -slope.pitch), slope), (2 * slope.start - right, right)
