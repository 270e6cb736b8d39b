"""Why a model is refused."""

from typing import Any


class ModelError(ValueError):
    """The model is described wrongly."""


class StructureError(Exception):
    """The structure cannot carry its load: it is a mechanism, it buckles, or the ground gives way."""


class SlackError(StructureError):
    """It moves once a part that acts one way has let go. `motion` is as for a mechanism."""

    def __init__(self, message: str, motion: Any = None) -> None:
        super().__init__(message)
        self.motion = motion


class MechanismError(StructureError):
    """Part of the structure can move without resistance.

    Attributes:
        node: A node that moves.
        direction: In which it does.
        motion: How every node moves, as an array (nodes, directions), where that is known.
    """

    def __init__(self, node: str, direction: str, motion: Any = None) -> None:
        super().__init__(node, direction)
        self.node = node
        self.direction = direction
        self.motion = motion

    def __str__(self) -> str:
        return (
            f"the structure is a mechanism: node {self.node} can move in {self.direction} without resistance. "
            "Add a support or a member, or remove a hinge"
        )
