"""Mechanics of bar structures. Knows no material, soil or standard."""

from fem.errors import MechanismError, ModelError, SlackError, StructureError
from fem.progress import Stage, counted, listening

__all__ = ["MechanismError", "ModelError", "SlackError", "Stage", "StructureError", "counted", "listening"]
