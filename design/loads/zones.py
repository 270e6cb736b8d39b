"""The zones of wind pressure on a building's walls and roof, with their coefficients: EN 1991-1-4, 7.2.2 to 7.2.5."""

import math
from typing import NamedTuple

from design.calc import OutOfScope, RuleTable, Sheet
from design.loads.derivation import Building, Side
from design.loads.tables import Coefficients, coefficients

FLAT, _STEEPEST = math.radians(5), math.radians(75)
# Above this height in m, a building may swing in the wind.
_STIFF = {"EN": 15, "DE": 25}


class Zone(NamedTuple):
    """Between two places in plan. `part` is 0 on the windward slope and 1 on the leeward one."""

    start: float
    end: float
    name: str
    values: dict[str, float]
    part: int = 0


class Zones:
    """The zones of one building."""

    def __init__(self, building: Building, table: RuleTable, area: float) -> None:
        assert building.length and building.height
        self.building, self.area, self._annex = building, area, table("annex").value
        self.length, self.height = building.length, building.height
        self.width, self._rule = building.walls[1] - building.walls[0], table.rule("walls")
        steepest = max(abs(slope.pitch) for slope in building.slopes)
        self.kind = "flat" if steepest < FLAT - 1e-9 else "monopitch" if len(building.slopes) == 1 else "duopitch"
        if steepest > _STEEPEST + 1e-9:
            raise OutOfScope("pitch", "the coefficients of the wind end at 75°; enter the wind as loads")
        if building.parapet and self.kind != "flat":
            raise OutOfScope("building.parapet", "is covered only on a flat roof, below 5°; use snow_guards")
        if self.height > _STIFF[self._annex]:
            raise OutOfScope(
                "building.height",
                f"above {_STIFF[self._annex]} m the wind needs a structural factor; enter it as loads",
            )

    def sheet(self) -> Sheet:
        sheet = Sheet()
        for symbol, value in (("l", self.length), ("b", self.width), ("h", self.height)):
            sheet.given(symbol, value, "m")
        sheet.let("e_0", "min(l, 2 * h)", "m", self._rule)
        sheet.let("e_90", "min(b, 2 * h)", "m", self._rule)
        sheet.show("l", "b", "h", "e_0", "e_90")
        return sheet

    def from_the_left(self) -> dict[str, tuple[float, float]]:
        every = {**self._on_roof("l"), **{zone: self._on_walls(self.width)[zone] for zone in "ABCDE"}}
        return {zone: (min(values.values()), max(values.values())) for zone, values in every.items()}

    def across(self, origin: str) -> tuple[list[Zone], dict[Side, Zone]]:
        """From the left ("l") or from the right ("r")."""
        e, (left, right), values = float(self.sheet().value("e_0")), self.building.edges, self._on_roof(origin)
        front = "F" if self.building.distance < e / 4 else "G"
        whole = right - left
        if self.kind == "duopitch":
            ridge = self.building.slopes[0].end - left if origin == "l" else right - self.building.slopes[0].end
            depths = [(min(e / 10, ridge), front, 0), (ridge, "H", 0), (ridge + e / 10, "J", 1), (whole, "I", 1)]
        elif self.kind == "flat":
            depths = [(e / 10, front, 0), (e / 2, "H", 0), (whole, "I", 1)]
        else:
            depths = [(e / 10, front, 0), (whole, "H", 0)]
        zones, before = [], 0.0
        for depth, name, part in depths:
            if (depth := min(depth, whole)) > before:
                ends = (left + before, left + depth) if origin == "l" else (right - depth, right - before)
                zones.append(Zone(*ends, name, values[name], part))
                before = depth
        walls = [Zone(0, 0, name, self._on_walls(self.width)[name]) for name in ("DE" if origin == "l" else "ED")]
        return zones, {"left": walls[0], "right": walls[1]}

    def along(self, origin: str) -> tuple[list[Zone], dict[Side, Zone]]:
        """From the nearer gable ("g") or from the farther one ("h")."""
        building, e = self.building, float(self.sheet().value("e_90"))
        behind = building.distance if origin == "g" else self.length - building.distance - building.strip
        (left, right), zones = building.edges, []
        for slope in building.slopes:
            values = self._lookup("flat" if self.kind == "flat" else f"{self.kind}-90", slope.pitch)
            corners = (
                ("F", "F") if self.kind != "monopitch" else ("Flow", "Fup") if slope.pitch > 0 else ("Fup", "Flow")
            )
            if behind < e / 10:
                parts = [
                    (left, left + e / 4, corners[0]),
                    (left + e / 4, right - e / 4, "G"),
                    (right - e / 4, right, corners[1]),
                ]
            else:
                parts = [(left, right, "H" if behind < e / 2 else "I")]
            clipped = ((max(start, slope.start), min(end, slope.end), name) for start, end, name in parts)
            zones += [Zone(start, end, name, values[name]) for start, end, name in clipped if end > start]
        name = "A" if behind < e / 5 else "B" if behind < e else "C"
        wall = Zone(0, 0, name, self._on_walls(self.length)[name])
        return zones, {"left": wall, "right": wall}

    def _on_roof(self, origin: str) -> Coefficients:
        windward, leeward = (self.building.slopes[index] for index in ((0, -1) if origin == "l" else (-1, 0)))
        if self.kind == "duopitch":
            behind = self._lookup("duopitch-0", leeward.pitch)
            return self._lookup("duopitch-0", windward.pitch) | {zone: behind[zone] for zone in "IJ"}
        on_low_eaves = (windward.pitch > 0) == (origin == "l")
        return self._lookup(
            "flat" if self.kind == "flat" else f"monopitch-{0 if on_low_eaves else 180}", windward.pitch
        )

    def _on_walls(self, depth: float) -> Coefficients:
        return coefficients("walls", self._annex, self.height / depth, self.area)

    def _lookup(self, name: str, pitch: float) -> Coefficients:
        at = self.building.parapet / self.height if name == "flat" else math.degrees(abs(pitch))
        return coefficients(name, self._annex, at, self.area)
