"""The exact bar where its section varies, its ends give, or a strain is imposed. Statics is the same as in any bar."""

from collections.abc import Callable

import numpy as np

from fem.curves import Curves, Pieces, common_pieces, fitted
from fem.elements import basis
from fem.model import BEND_Z, SAG, SAGS, STRETCH, System

# The forces of each channel, with every moment sagging.
ByChannel = Callable[[int], Curves]


def flexibility_by_integration(system: System) -> np.ndarray:
    """(bars, basic, basic) of the bars by themselves."""
    assert system.profile
    pieces, size = system.profile.pieces, system.layout.size
    t = pieces.places(basis.POINTS) / system.length[pieces.bar, None]
    f = np.zeros((len(system.length), size, size))
    for rod in system.layout.rods:
        f[:, rod, rod] = _summed(pieces, _compliance(system, pieces, rod))
    for i in system.layout.bends:
        shear, bending = (
            _summed(pieces, _compliance(system, pieces, i)) / system.length**2,
            _compliance(system, pieces, i + 1),
        )
        f[:, i, i], f[:, i + 1, i + 1] = (_summed(pieces, bending * share**2) + shear for share in (1 - t, t))
        f[:, i, i + 1] = f[:, i + 1, i] = _summed(pieces, bending * t * (1 - t)) - shear
    return f


def deformations_by_integration(system: System, forces: ByChannel) -> np.ndarray:
    """(bars, basic, case) under these forces."""
    assert system.profile
    pieces = common_pieces(system.length, [system.profile, forces(0)])
    t = pieces.places(basis.POINTS) / system.length[pieces.bar, None]
    strains = [
        forces(channel).on(pieces).sampled(basis.POINTS) * _compliance(system, pieces, channel)
        for channel in range(system.layout.size)
    ]
    basic = [_summed(pieces, strain) for strain in strains]
    for i in system.layout.bends:
        slide = basic[i] / system.length
        basic[i], basic[i + 1] = (
            _summed(pieces, strains[i + 1] * (1 - t)) - slide,
            _summed(pieces, strains[i + 1] * t) + slide,
        )
    return np.array(basic).transpose(2, 0, 1)


def deformations_of_springs(system: System, forces: ByChannel) -> np.ndarray:
    """(bars, basic, case) from the slip and the sliding at the ends."""
    assert system.releases is not None
    basic = np.zeros((system.layout.size, *forces(0).ends().shape[:2]))
    for channel in (*system.layout.rods, *system.layout.bends):
        basic[channel] = (forces(channel).ends() / system.releases[:, :, channel]).sum(axis=2)
    for i in system.layout.bends:
        basic[i + 1] = basic[i] / system.length
        basic[i] = -basic[i + 1]
    return basic.transpose(2, 0, 1)


def imposed_deformations(system: System, strains: np.ndarray) -> np.ndarray:
    """(bars, basic, case)."""
    basic = np.zeros((len(system.length), system.layout.size, strains.shape[2]))
    basic[:, 0] = strains[:, STRETCH] * system.length[:, None]
    turns = [system.length / 2] * 2
    if system.profile:
        pieces = system.profile.pieces
        x, bar = pieces.places(basis.POINTS), pieces.bar[:, None]
        t, relative = x / system.length[bar], system.relative(SAGS, bar, x)
        turns = [_summed(pieces, relative * share) for share in (1 - t, t)]
    for end, turn in enumerate(turns):
        basic[:, BEND_Z + end] = strains[:, SAG] * turn[:, None]
    return basic


def add_imposed(system: System, pieces: Pieces, curvature: np.ndarray, sag: np.ndarray) -> np.ndarray:
    """The polynomials (cases, pieces, powers) of a curvature, with the `sag` (bars, case) imposed on each bar."""
    along = np.ones((len(pieces), 1))
    if system.profile:
        relative = system.relative(SAGS, pieces.bar[:, None], pieces.places(basis.FIT))
        along = fitted(pieces, basis.FIT, relative[None]).coefficients[0]
    powers = max(along.shape[-1], curvature.shape[-1])
    imposed = Curves(pieces, sag[pieces.bar].T[..., None] * along)
    return Curves(pieces, curvature).padded(powers) + imposed.padded(powers)


def deflection_by_integration(
    system: System, forces: ByChannel, bend: int, ends: np.ndarray, strains: np.ndarray | None
) -> Curves:
    """`ends` (start | end, cases, bars) are the nodes' shifts in that channel."""
    shear, moment = forces(bend), forces(bend + 1)
    pieces = common_pieces(system.length, [shear, system.profile or shear])
    sliding, curvature = (
        fitted(pieces, basis.FIT, force.on(pieces).sampled(basis.FIT) * _compliance(system, pieces, channel, basis.FIT))
        for force, channel in ((shear, bend), (moment, bend + 1))
    )
    if strains is not None and bend == BEND_Z:
        curvature = Curves(pieces, add_imposed(system, pieces, curvature.coefficients, strains[:, SAG]))
    turn = curvature.integral()
    shape = Curves(pieces, sliding.padded(turn.coefficients.shape[-1]) - turn.coefficients).integral()
    first, last = ends
    if system.releases is not None:
        gives = shear.ends() / system.releases[:, :, bend]
        first, last = first + gives[..., 0], last - gives[..., 1]
    tilt = ((last - first - shape.ends()[..., 1]) / system.length)[:, pieces.bar]
    shape.coefficients[..., 0] += first[:, pieces.bar] + tilt * pieces.start
    shape.coefficients[..., 1] += tilt * pieces.size
    return shape


def _compliance(system: System, pieces: Pieces, channel: int, t: np.ndarray = basis.POINTS) -> np.ndarray:
    """(pieces, points): 1 / rigidity."""
    bar = pieces.bar[:, None]
    return 1 / (system.rigidity[bar, channel] * system.relative(channel, bar, pieces.places(t)))


def _summed(pieces: Pieces, values: np.ndarray) -> np.ndarray:
    """The integral over each bar of values (…, pieces, points)."""
    return np.add.reduceat(values @ basis.WEIGHTS * pieces.size, pieces.bounds[:-1], axis=-1)
