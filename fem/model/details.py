"""What only some members have: a taper, rigid ends, springs and releases at the ends, an offset, one-way action."""

import itertools
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from fem import ModelError
from fem.curves import Curves, Pieces, fitted
from fem.model.axes import with_levers
from fem.model.layout import AXIAL, BEND_Y, BEND_Z, PLANE, SLOPE_Y, SLOPE_Z, TWIST
from fem.model.system import POLAR, RAISED, SAGS, WARPS, Contact, System

# The force that a spring or a release at an end passes on, and its channel.
RELEASES = {"N": AXIAL, "V_z": BEND_Z, "M_y": SLOPE_Z, "V_y": BEND_Y, "M_z": SLOPE_Y, "M_t": TWIST}
# What a taper gives as factors on the member's own values; `raised` is a length.
TAPERED = {"A": AXIAL, "A_z": BEND_Z, "I_y": SLOPE_Z, "A_y": BEND_Y, "I_z": SLOPE_Y, "I_t": TWIST}
_ALSO_TAPERED = {"I_w": WARPS, "polar": POLAR, "curvature": SAGS, "raised": RAISED}
# A rigid zone is this many times as stiff as its member, and a released force keeps this share of the stiffness.
RIGID, RELEASED = 1e6, 1e-7
# Within one piece of a taper no factor changes by more than this.
_CHANGE = 1.3
_T = (1 - np.cos(np.pi * (np.arange(6) + 0.5) / 6)) / 2

Factors = Callable[[float], Mapping[str, float]]


@dataclass(frozen=True)
class Details:
    """Of one member. `taper` takes the distance from its start, and is smooth between its `kinks`."""

    taper: Factors | None = None
    kinks: Sequence[float] = ()
    rigid: tuple[float, float] = (0.0, 0.0)
    springs: tuple[Mapping[str, float], Mapping[str, float]] = field(default_factory=lambda: ({}, {}))
    offset: tuple[float, float] = (0.0, 0.0)
    acts: int = 0
    bed_lifts: bool = False


def detailed(system: System, details: Mapping[int, Details], gaps: Mapping[int, float]) -> System:
    for bar, own in details.items():
        _validate(system, bar, own)
    offsets, acts, lifting = (
        np.zeros((len(system.length), 2)),
        np.zeros(len(system.length)),
        np.zeros(len(system.length), dtype=bool),
    )
    for bar, own in details.items():
        offsets[bar], acts[bar], lifting[bar] = own.offset, own.acts, own.bed_lifts
    if offsets.any():
        system = replace(system, offsets=offsets, to_local=with_levers(system.to_local, offsets))
    if gaps or acts.any() or lifting.any():
        play = np.full(len(system.coordinates), np.nan)
        play[list(gaps)] = list(gaps.values())
        for node in gaps:
            if not system.supports[node, system.layout.up] or not 0 <= gaps[node] < math.inf:
                raise ModelError(
                    f"node {system.node_names[node]} can only lift off a support that holds Z, by a gap of 0 or more"
                )
        system = replace(system, contact=Contact(acts, play, lifting))
    return replace(system, profile=_profile(system, details), releases=_releases(system, details))


def _validate(system: System, bar: int, own: Details) -> None:
    def require(valid: bool, problem: str) -> None:
        if not valid:
            raise ModelError(f"member {system.bar_names[bar]} {problem}")

    start, end = own.springs
    require(min(own.rigid) >= 0 and sum(own.rigid) < system.length[bar], "has rigid zones that leave nothing of it")
    require(
        start.keys() | end.keys() <= set(system.layout.forces), f"can only release {', '.join(system.layout.forces)}"
    )
    require(all(k >= 0 for k in (*start.values(), *end.values())), "has a spring that is negative or not a number")
    for force in ("N", "V_z", "V_y", "M_t"):
        require(start.get(force, 1) + end.get(force, 1) > 0, f"releases {force} at both ends, so nothing holds it")
    require(all(map(math.isfinite, own.offset)), "has an offset that is not finite")
    require(system.layout is not PLANE or not own.offset[0], "has an offset along y, which needs a space frame")
    require(not own.bed_lifts or bool(system.bedding[bar].any()), "has no bed from which to lift")


def _releases(system: System, details: Mapping[int, Details]) -> np.ndarray | None:
    if not any(springs for own in details.values() for springs in own.springs):
        return None
    releases = np.full((len(system.length), 2, system.layout.size), np.inf)
    for bar, own in details.items():
        length, rigidity = system.length[bar], system.rigidity[bar]
        for end, springs in enumerate(own.springs):
            for force, stiffness in springs.items():
                channel = RELEASES[force]
                whole = (
                    rigidity[channel + 1] / length**3 if channel in system.layout.bends else rigidity[channel] / length
                )
                turns = channel - 1 in system.layout.bends
                releases[bar, end, channel] = stiffness if turns else max(stiffness, RELEASED * whole)
    return releases


def _profile(system: System, details: Mapping[int, Details]) -> Curves | None:
    varying = {bar: own for bar, own in details.items() if own.taper or any(own.rigid)}
    if not varying:
        return None
    cuts = {bar: _cuts(float(system.length[bar]), own, system.bar_names[bar]) for bar, own in varying.items()}
    bars = np.concatenate([np.full(len(places), bar) for bar, places in cuts.items()])
    pieces = Pieces.cut(system.length, bars, np.concatenate(list(cuts.values())), 1e-4)
    values = np.ones((RAISED + 1, len(pieces), len(_T)))
    values[RAISED] = 0
    for piece, (bar, places) in enumerate(zip(pieces.bar.tolist(), pieces.places(_T).tolist(), strict=True)):
        if (own := varying.get(bar)) is None:
            continue
        for point, x in enumerate(places if own.taper else ()):
            for name, factor in own.taper(x).items() if own.taper else ():
                values[(TAPERED | _ALSO_TAPERED)[name], piece, point] = factor
        if not own.rigid[0] < np.mean(places) < system.length[bar] - own.rigid[1]:
            values[: TWIST + 1, piece] *= RIGID
    profile = fitted(pieces, _T, values)
    # Rounding in the higher powers would make a constant look curved.
    noise = 1e-9 * np.abs(values).max(axis=2, keepdims=True)
    return Curves(pieces, np.where(np.abs(profile.coefficients) > noise, profile.coefficients, 0))


def _cuts(length: float, own: Details, name: str) -> list[float]:
    """At the kinks and the rigid zones, and by halving until the factors change little."""
    limits = sorted({0.0, own.rigid[0], length - own.rigid[1], length, *(x for x in own.kinks if 0 < x < length)})
    if (taper := own.taper) is None:
        return limits

    def factors(x: float) -> np.ndarray:
        found = taper(x)
        sizes = np.array([found.get(symbol, 1.0) for symbol in TAPERED], dtype=float)
        if found.keys() - TAPERED.keys() - _ALSO_TAPERED.keys() or not ((sizes > 0) & (sizes < np.inf)).all():
            raise ModelError(f"the taper of member {name} must give positive factors on {', '.join(TAPERED)}")
        return sizes

    def divided(start: float, end: float) -> list[float]:
        inside = np.array([factors(start + share * (end - start)) for share in (0.001, 0.5, 0.999)])
        if (inside.max(axis=0) <= _CHANGE * inside.min(axis=0)).all() or end - start < 2e-3 * length:
            return [start]
        return divided(start, (start + end) / 2) + divided((start + end) / 2, end)

    return [cut for start, end in itertools.pairwise(limits) for cut in divided(start, end)]


def released(system: System) -> np.ndarray:
    """(bars, start | end, channel): whether that end passes on no such force."""
    if system.releases is None:
        return np.zeros((*system.ends.shape, system.layout.size), dtype=bool)
    whole = system.rigidity / system.length[:, None]
    for bend in system.layout.bends:
        whole[:, bend], whole[:, bend + 1] = whole[:, bend + 1] / system.length**2, 0
    return system.releases <= 2 * RELEASED * whole[:, None]
