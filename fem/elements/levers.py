"""An offset is a rigid lever from a node to a bar's end. The bar's shear presses or pulls it, as N does a bar."""

from collections.abc import Mapping

import numpy as np

from fem.curves import Curves, Pieces
from fem.elements.end_forces import SIGN, values_at_ends
from fem.model import System

# The axial force in a lever times its length. It stands beside N where a problem leaves out the shear forces.
LEVERS = "N_e"


def in_levers(system: System, forces: Mapping[str, Curves]) -> dict[str, Curves]:
    """`LEVERS` in every case, as a line between the ends of each bar. Nothing without offsets."""
    if system.offsets is None:
        return {}
    arms = zip(("V_y", "V_z"), system.offsets.T[:, :, None], strict=True)
    at_ends = np.sum([-SIGN * forces[name].ends() * arm for name, arm in arms if name in forces], axis=0)
    whole = Pieces(np.arange(len(system.length)), 0 * system.length, system.length)
    return {LEVERS: Curves(whole, np.concatenate([at_ends[..., :1], np.diff(at_ends)], axis=-1))}


def on_levers(system: System, forces: Mapping[str, Curves]) -> np.ndarray:
    """(bars, end, 3, 3): with the node's turns φ, the energy ½ F · φ × (φ × e) of the end force F on the offset e.

    `LEVERS` work only as a lever tilts along its bar. Its tilt across belongs to lateral-torsional buckling.
    """
    assert system.offsets is not None
    at_ends, (y, z) = values_at_ends(system, forces), system.offsets.T
    force = np.stack([SIGN * at_ends[name] for name in ("N", "V_y", "V_z")], axis=-1)
    lever = np.stack([0 * y, y, z], axis=-1)[:, None]
    energy = force[..., None] * lever[..., None, :] - np.vecdot(force, lever)[..., None, None] * np.eye(3)
    if LEVERS in forces:
        axis = np.stack([0 * y, -z, y], axis=-1)[:, None] / np.hypot(y, z).clip(min=1e-300)[:, None, None]
        energy += forces[LEVERS].ends()[0, ..., None, None] * axis[..., None] * axis[..., None, :]
    return energy / 2
