"""The structure and its loads as data for the page. Points and directions have three coordinates."""

from typing import Any

import numpy as np

from design.calc import Text
from design.structure import Bar, Structure, Topology
from design.structure.sections import PolygonSection, Profile, Section
from design.structure.sideways import Sideways
from fem.curves import Pieces
from fem.elements import line_intensity
from fem.model import POINT, Loads
from stabwerk.base import Wording

Data = dict[str, Any]


class Pairs:
    """Says each text in both languages."""

    def __init__(self, own_names: bool = True) -> None:
        self._both = [Wording(lang, own_names, advised=True) for lang in ("en", "de")]

    def say(self, text: Text) -> list[str]:
        return [wording.say(text) for wording in self._both]

    def member(self, name: str) -> list[str]:
        return [wording.member(name) for wording in self._both]

    def members(self, names: list[str]) -> list[str]:
        return [wording.members(names) for wording in self._both]

    def name(self, text: str) -> list[str]:
        return [wording.name(text) for wording in self._both]


def listed(values: np.ndarray, digits: int = 6) -> list[Any]:
    """With that many digits of the largest."""
    size = float(np.abs(values).max(initial=0)) or 1.0
    return (values.round(digits - int(np.ceil(np.log10(size)))) + 0.0).tolist()


def in_space(structure: Structure, vectors: np.ndarray) -> np.ndarray:
    """The shifts among a node's directions, which are the last axis."""
    return np.insert(vectors[..., :2], 1, 0, axis=-1) if structure.plane else vectors[..., :3]


def axes_of(structure: Structure) -> np.ndarray:
    """(bars, x | y | z, 3)."""
    axes = structure.system.axes
    x, z = (in_space(structure, axes[:, channel]) for channel in (0, 1))
    return np.stack([x, np.cross(z, x), z], axis=1)


def skeleton(structure: Structure) -> Data:
    """What every drawing needs. The nodes that the user gave come first."""
    system, numbers = structure.system, {name: number for number, name in enumerate(structure.members)}
    return {
        "nodes": listed(in_space(structure, system.coordinates), 8),
        "ends": system.ends.tolist(),
        "axes": listed(axes_of(structure)),
        "length": listed(system.length, 8),
        "offset": [bar.offset for bar in structure.bars],
        "member": [numbers[bar.member] for bar in structure.bars],
    }


def scene_of(structure: Structure, pairs: Pairs) -> Data:
    system, outlines = structure.system, dict[Section, int]()
    shapes = [
        [[x, outlines.setdefault(bar.at(x).section, len(outlines))] for x in _stations(bar, float(length))]
        for bar, length in zip(structure.bars, system.length, strict=True)
    ]
    supports = np.zeros((len(system.supports), 6))
    supports[:, :: 2 if structure.plane else 1] = system.supports
    hinges = np.minimum.reduce([system.joints_of(bend) for bend in system.layout.bends])
    first = [structure.bars[bars[0]] for bars in structure.members.values()]
    return skeleton(structure) | {
        "nodeNames": [pairs.member(name) for name in system.node_names[: structure.entered_nodes]],
        "members": [
            {
                "id": bar.member,
                "name": pairs.member(bar.member),
                "section": pairs.name(bar.section_name),
                "material": bar.material.name,
            }
            for bar in first
        ],
        "outlines": list(map(_outline, outlines)),
        "shapes": shapes,
        "steel": [bar.material.kind == "steel" for bar in structure.bars],
        "shifted": listed(system.offsets) if system.offsets is not None else None,
        # For each direction: 0 free, 1 on a spring, 2 rigid.
        "supports": [
            [node, ((supports[node] > 0).astype(int) + np.isinf(supports[node])).tolist(), float(system.angles[node])]
            for node in np.flatnonzero(supports.any(axis=1)).tolist()
        ],
        "hinges": [[bar, end, bool(hinges[bar, end])] for bar, end in np.argwhere(hinges < np.inf).tolist()],
        "bedded": np.flatnonzero(system.bedding.any(axis=1)).tolist(),
        "foundation": _foundation(structure),
        **_holds(structure),
    }


def _stations(bar: Bar, length: float) -> list[float]:
    kinks = [kink - bar.offset for kink in bar.taper.kinks] if bar.taper else []
    return [0.0, *(kink for kink in kinks if 0 < kink < length), length]


def _outline(section: Section) -> list[list[list[float]]]:
    """A ring of (y, z) for each of its parts. The rings of a taper have the same corners in the same order."""
    b, top, bottom = section.b / 2, -section.top, section.bottom
    if section.shape in ("round", "tube"):
        turn = np.linspace(0, 2 * np.pi, 16, endpoint=False)
        ring = section.h / 2 * np.stack([np.cos(turn), np.sin(turn)], axis=1)
    elif isinstance(section, Profile) and section.shape == "I":
        web, inner = section.t_w / 2, bottom - section.t_f
        half = np.array([(b, top), (b, -inner), (web, -inner), (web, inner), (b, inner), (b, bottom)])
        ring = np.vstack([half, -half])
    elif isinstance(section, PolygonSection):
        contour = section.contour.exterior
        ring = np.array(contour.coords)[:-1][:: 1 if contour.is_ccw else -1]
    elif section.shape:
        ring = np.array([(b, top), (b, bottom), (-b, bottom), (-b, top)])
    else:
        return []
    beside = (np.arange(section.parts) - (section.parts - 1) / 2) * 1.1 * section.b
    return [listed(ring + np.array([y, 0]), 4) for y in beside]


def _foundation(structure: Structure) -> Data | None:
    buried = [index for index, bar in enumerate(structure.bars) if bar.buried]
    if not structure.embedment or not buried:
        return None
    given = structure.embedment.foundation
    depth = given.depth or float(structure.system.length[buried].sum())
    return {"depth": depth, "width": (given.sides[1] if given.sides else given.diameter) * given.concrete}


def _holds(structure: Structure) -> Data:
    """The nodes that are taken as held out of the plane, and the lateral restraints."""
    sheeted = [
        index
        for index, bar in enumerate(structure.bars)
        if bar.lateral_restraint != "supports" and not bar.restraint_spacing and not bar.buried
    ]
    if structure.embedment or structure.excerpt or not any(bar.section.I_z for bar in structure.bars):
        return {"held": [], "restraints": [], "sheeted": sheeted}
    sideways = Sideways(Topology(structure))
    spaced = any(bar.restraint_spacing for bar in structure.bars)
    places = (
        zip(sideways.restraints.holds.bar.tolist(), sideways.restraints.holds.x.tolist(), strict=True) if spaced else ()
    )
    return {"held": sideways.held, "restraints": list(places), "sheeted": sheeted}


def load_arrows(structure: Structure, loads: Loads) -> Data:
    """Of one case: line loads as [bar, from, to, vector there, and there], and forces and moments as [point,
    vector]."""
    system, steps, shifts = structure.system, loads.on_bars, structure.system.layout.translations
    steps = steps.select(~np.array([bar.buried for bar in structure.bars])[steps.bar])
    pieces, nodes = Pieces.cut(system.length, steps.bar, steps.x), in_space(structure, system.coordinates)
    local = np.cumsum(line_intensity(pieces, steps), axis=1)
    spread = in_space(structure, np.einsum("pec,pcd->ped", local, system.axes[pieces.bar]))
    loaded = np.abs(spread).max(axis=(1, 2)) > 1e-9 * np.abs(spread).max()
    on_bars = np.einsum("sc,scd->sd", steps.jumps[:, POINT], system.axes[steps.bar])
    places = nodes[system.ends[steps.bar, 0]] + steps.x[:, None] * axes_of(structure)[steps.bar, 0]
    summed: dict[tuple[float, ...], np.ndarray] = {}
    for point, load in zip(
        np.vstack([places, nodes]).round(6).tolist(), np.vstack([on_bars, loads.nodal[..., 0]]), strict=True
    ):
        if load.any():
            summed[tuple(point)] = summed.get(tuple(point), 0) + load
    moments = {
        point: np.insert([0.0, 0.0], 1, load[2]) if structure.plane else load[shifts:] for point, load in summed.items()
    }
    strains = loads.strains[..., 0] if loads.strains is not None else np.zeros((0, 2))
    settled = loads.settlements[..., 0] if loads.settlements is not None else np.zeros((0, system.layout.size))
    return {
        "lines": list(
            zip(
                pieces.bar[loaded].tolist(),
                listed(pieces.start[loaded]),
                listed(pieces.end[loaded]),
                listed(spread[loaded]),
                strict=True,
            )
        ),
        "forces": _acting({point: in_space(structure, load) for point, load in summed.items()}),
        "moments": _acting(moments),
        "strains": [[bar, *strains[bar].tolist()] for bar in np.flatnonzero(strains.any(axis=1)).tolist()],
        "settlements": [
            [
                node,
                {
                    name: size
                    for name, size in zip(system.layout.directions, settled[node].tolist(), strict=True)
                    if size
                },
            ]
            for node in np.flatnonzero(settled.any(axis=1)).tolist()
        ],
    }


def _acting(vectors: dict[tuple[float, ...], np.ndarray]) -> list[Any]:
    return [[point, listed(vector)] for point, vector in vectors.items() if np.abs(vector).max() > 1e-9]
