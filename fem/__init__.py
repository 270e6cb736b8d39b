"""Mechanics of bar structures. Knows no material, soil or standard."""

from fem.errors import MechanismError, ModelError, StructureError
from fem.progress import counted, listening

__all__ = ["MechanismError", "ModelError", "StructureError", "counted", "listening"]
