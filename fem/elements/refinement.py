"""Into how many elements each piece of a bar is divided."""

from collections.abc import Sequence

import numpy as np

from fem import StructureError
from fem.curves import Pieces
from fem.model import SLOPE_Y, TWIST, Restraints, System, Twist

# Cuts closer than this share of a bar would make elements that rounding swamps.
CUT_TOLERANCE = 1e-4
_MOST_ON_A_BED = 5000
_MOST_HALVINGS = 8


def cut_at(system: System, bar: np.ndarray, x: np.ndarray, restraints: Restraints | None = None) -> Pieces:
    """The bars, cut at these places, at their restraints, and where their profile is."""
    if restraints:
        bar, x = np.append(bar, restraints.holds.bar), np.append(x, restraints.holds.x)
    if system.profile:
        bar, x = np.append(bar, system.profile.pieces.bar), np.append(x, system.profile.pieces.start)
    return Pieces.cut(system.length, bar, x, CUT_TOLERANCE)


def parts_for(pieces: Pieces, wave_number: np.ndarray, reach: float, most: int) -> np.ndarray:
    """So many that wave number × length stays below `reach`."""
    return np.clip(np.ceil(pieces.size * wave_number / reach), 1, most).astype(int)


def graded(system: System, pieces: Pieces, parts: np.ndarray, wave_number: np.ndarray, reach: float) -> Pieces:
    """The pieces in so many parts. Where those are still too long, they grow shorter towards the piece's ends.

    That happens in a taut tie and in a section that hardly warps, where all that changes fast fades from the ends.
    """
    divided, size = pieces.divided(parts), pieces.size / parts
    if not (coarse := np.flatnonzero(size * wave_number > 1.001 * reach)).size:
        return divided
    halved = size[coarse, None] / 2 ** np.arange(1, _MOST_HALVINGS + 1)
    piece, level = (2 * halved * wave_number[coarse, None] > reach).nonzero()
    distance, piece = halved[piece, level], coarse[piece]
    bar = np.concatenate([divided.bar, pieces.bar[piece], pieces.bar[piece]])
    x = np.concatenate([divided.start, pieces.start[piece] + distance, pieces.end[piece] - distance])
    return Pieces.cut(system.length, bar, x)


def parts_on_bed(system: System, pieces: Pieces, wave_number: np.ndarray, reach: float) -> np.ndarray:
    """Like `parts_for`. Too few elements would stiffen a bed without a sign of it, so that is refused."""
    if (too_long := pieces.size * wave_number / reach > _MOST_ON_A_BED).any():
        raise StructureError(
            f"the bed or sheeting of member {system.bar_names[pieces.bar[too_long.argmax()]]} needs over "
            f"{_MOST_ON_A_BED} elements; check its units, or model a shorter part"
        )
    return parts_for(pieces, wave_number, reach, _MOST_ON_A_BED)


def warping_wave(system: System, twist: Twist | None) -> np.ndarray:
    """For each bar, the rate at which warping fades; 0 if it does not warp."""
    if twist is None:
        return np.zeros(len(system.length))
    return np.sqrt(system.rigidity[:, TWIST] / np.where(twist.EI_w > 0, twist.EI_w, np.inf))


def sheeting_wave(system: System, restraints: Restraints | None) -> np.ndarray:
    """For each bar, the wave number that elastic sheeting gives it."""
    if restraints is None or system.layout.size <= SLOPE_Y:
        return np.zeros(len(system.length))
    return (np.nan_to_num(restraints.sheeting, posinf=0.0) / system.rigidity[:, SLOPE_Y]) ** 0.25


def bending_stiffness(system: System, pieces: Pieces, bends: Sequence[int] = ()) -> np.ndarray:
    """(bending planes, pieces): EI in the middle of each piece."""
    middle = (pieces.start + pieces.end) / 2
    return np.array(
        [
            system.rigidity[pieces.bar, bend + 1] * system.relative(bend + 1, pieces.bar, middle)
            for bend in bends or system.layout.bends
        ]
    )
