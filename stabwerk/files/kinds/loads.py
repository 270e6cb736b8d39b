"""Loads on members: what their keys mean, and which may stand together."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from stabwerk.base import limits
from stabwerk.files.kinds.assembly import Assembly
from stabwerk.files.kinds.entries import Entry
from stabwerk.files.kinds.uses import note_concentrated
from stabwerk.files.parsing import Load

MAGNITUDES = ("line", "area", "point", "axial", "moment")
_STRAINS = {"temperature", "temperature_difference", "elongation"}
_COMPANIONS = {
    "line": {"start", "end", "direction", "projected", "e_y", "e_z"},
    "area": {"start", "end", "direction", "projected", "e_y", "e_z"},
    "point": {"at", "direction", "e_y", "e_z"},
    "axial": {"at", "e_y", "e_z"},
    "moment": {"at", "about", "direction"},
    "strain": _STRAINS,
}
_SPELT = {"start": "from", "end": "to"}
_GLOBAL = {"down": (0, 0, -1), "X": (1, 0, 0), "Y": (0, 1, 0), "Z": (0, 0, 1)}


@dataclass(frozen=True)
class Target:
    """A member: its bars, and the places at which they meet. `axes` has its x, y and z as rows, unless it is
    `curved`."""

    name: str
    bars: Sequence[int]
    limits: Sequence[float]
    axes: np.ndarray
    spacing: float | None
    plane: bool
    curved: bool = False


class MemberLoads:
    def __init__(self, assembly: Assembly, default_direction: str, at_end: bool) -> None:
        """With `at_end`, a point load without `at` acts at the member's end."""
        self._assembly, self._direction, self._at_end = assembly, default_direction, at_end
        self._counts: Counter[str] = Counter()

    def magnitude(self, load: Load, key: str, selectors: set[str]) -> str | None:
        """The one key that gives the load's size, or None after a complaint."""
        given = load.model_fields_set
        found = [name for name in MAGNITUDES if name in given] + ["strain"] * bool(given & _STRAINS)
        if len(found) != 1:
            self._assembly.complain(
                key, f"needs exactly one of {', '.join(MAGNITUDES)}, or a temperature or an elongation"
            )
            return None
        stray = given - _COMPANIONS[found[0]] - selectors - {"action", "name", found[0]}
        for name in sorted(stray):
            self._assembly.complain(f"{key}.{_SPELT.get(name, name)}", f"does not go with {found[0]}")
        return None if stray else found[0]

    def add(self, entry: Entry, magnitude: str, target: Target, part: str | None = None) -> None:
        assembly, key, load = self._assembly, entry.key, entry.load
        note_concentrated(assembly, entry, target.name, (target.spacing or 0) * target.limits[-1])
        self._counts[target.name] += 1
        if self._counts[target.name] > limits.LOADS_ON_A_MEMBER:
            assembly.complain("loads", f"{target.name} has more loads than the limit of {limits.LOADS_ON_A_MEMBER}")
            return
        case = assembly.case(load.action, part or target.name, entry.label)
        if magnitude == "strain":
            self._strain(load, key, target, case)
            return
        components = self._components(load, key, magnitude, target)
        if target.curved and components:
            components = self._on_curve(load, key, magnitude, components)
        if magnitude in ("line", "area"):
            self._spread(load, key, magnitude, target, components, case)
        else:
            self._concentrated(load, key, magnitude, target, components, case)

    def _components(self, load: Load, key: str, magnitude: str, target: Target) -> dict[str, float]:
        """What a unit of the load is, in the member's axes."""
        direction = load.direction or self._direction
        if magnitude == "moment":
            if load.direction not in (None, "y", "z") or (load.direction and load.about):
                self._assembly.complain(f"{key}.direction", 'a moment takes about = "x", "y" or "z"')
            force, moment = np.zeros(3), np.eye(3)["xyz".index(load.about or ("z" if direction == "y" else "y"))]
        else:
            local = np.eye(3)["xyz".index(direction)] if direction in "xyz" else target.axes @ _GLOBAL[direction]
            force = np.array([-1.0, 0, 0]) if magnitude == "axial" else local
            if getattr(load, "projected", False):
                force = force * np.hypot(force[1], force[2])
            (x, y, z), e_y, e_z = force, load.e_y, load.e_z
            moment = np.array([e_y * z - e_z * y, e_z * x, -e_y * x])
            for name, effect in (("e_y", e_y * np.hypot(x, z)), ("e_z", e_z * np.hypot(x, y))):
                if getattr(load, name) and abs(effect) < 1e-12:
                    self._assembly.complain(
                        f"{key}.{name}", "lies along the load, so it has no effect; see load_height"
                    )
        names = ("x", "y", "z", "Mx", "My", "Mz")
        components = {
            name: float(size) for name, size in zip(names, (*force, *moment), strict=True) if abs(size) > 1e-14
        }
        if target.plane and components.keys() & {"y", "Mx", "Mz"}:
            remedy = "give the nodes three coordinates" if self._assembly.kind == "frame" else "give I_z in the section"
            self._assembly.complain(key, f"acts out of the plane; {remedy}")
            return {}
        bar = self._assembly.bars[target.bars[0]]
        if "Mx" in components and not bar.section.I_t * bar.material.G:
            self._assembly.complain(key, "twists the member, which needs I_t in the section and G in the material")
        return components or {"z": 0.0}

    def _on_curve(self, load: Load, key: str, magnitude: str, components: dict[str, float]) -> dict[str, float]:
        """Its axes turn, so a global direction stays one."""
        direction = load.direction or self._direction
        if magnitude in ("moment", "axial") or direction not in _GLOBAL:
            return components
        if load.e_y or load.e_z:
            self._assembly.complain(key, "on a curved member, e_y and e_z go only with its own directions x, y and z")
        return {direction: 1.0}

    def _strain(self, load: Load, key: str, target: Target, case: str) -> None:
        assembly, warmer, uneven = self._assembly, load.temperature or 0.0, load.temperature_difference or 0.0
        if assembly.kind == "mast":
            assembly.complain(key, "a mast takes neither a temperature nor an elongation")
        for index in target.bars:
            bar = assembly.bars[index]
            alpha = bar.material.alpha_T
            if (warmer or uneven) and not alpha:
                assembly.complain(key, f"needs alpha_T in the material of {target.name}")
            if uneven and not bar.section.h:
                assembly.complain(
                    f"{key}.temperature_difference",
                    f"needs the depth h of {target.name}; give it in the section",
                )
            strain = alpha * warmer + (load.elongation or 0.0) / (target.limits[-1] or 1)
            assembly.frame.add_strains(index, strain, -alpha * uneven / (bar.section.h or 1), case=case)

    def _on_member(self, place: float, key: str, target: Target) -> float | None:
        length = target.limits[-1]
        if place > length * (1 + 1e-4):
            self._assembly.complain(key, f"{place:g} m lies off {target.name}, which is {length:g} m long")
            return None
        return min(place, length)

    def _spread(
        self, load: Load, key: str, magnitude: str, target: Target, components: dict[str, float], case: str
    ) -> None:
        if magnitude == "area" and target.spacing is None:
            self._assembly.complain(f"{key}.area", "needs spacing, the width that one member carries")
        values = np.array(getattr(load, magnitude))[[0, -1]] * ((target.spacing or 1) if magnitude == "area" else 1)
        start = self._on_member(load.start or 0.0, f"{key}.from", target)
        end = self._on_member(target.limits[-1] if load.end is None else load.end, f"{key}.to", target)
        if start is None or end is None:
            return
        if end - start < 1e-5 * target.limits[-1]:
            self._assembly.complain(f"{key}.to", "must lie beyond from")
            return
        for bar, first, last in zip(target.bars, target.limits, target.limits[1:], strict=False):
            low, high = max(start, first), min(end, last)
            if high - low > 1e-9 * (last - first):
                q_low, q_high = np.interp([low, high], [start, end], values)
                reach = np.inf if high == last else high - first
                for name, size in components.items():
                    self._assembly.frame.add_line_loads(
                        bar, q_low * size, q_high * size, start=low - first, end=reach, direction=name, case=case,
                        projected=name in _GLOBAL and getattr(load, "projected", False),
                    )  # fmt: skip

    def _concentrated(
        self, load: Load, key: str, magnitude: str, target: Target, components: dict[str, float], case: str
    ) -> None:
        if load.at is None and not self._at_end and magnitude != "axial":
            self._assembly.complain(f"{key}.at", f"is missing; give the distance from the start of {target.name}")
            return
        at = self._on_member(target.limits[-1] if load.at is None else load.at, f"{key}.at", target)
        if at is not None:
            index = int(np.searchsorted(target.limits[1:-1], at * (1 - 1e-12)))
            for name, size in components.items():
                value = getattr(load, magnitude) * size
                self._assembly.frame.add_point_loads(
                    target.bars[index], value, at - target.limits[index], direction=name, case=case
                )


def leaves_the_plane(load: Load) -> bool:
    """On a beam along X."""
    return load.direction in ("y", "Y") or load.about in ("x", "z") or load.e_y != 0
