"""Second order: for the members that steady a structure, and as a method of its own."""

from design.verification.second_order.low_modes import SENSITIVE
from design.verification.second_order.method import second_order
from design.verification.second_order.stiffness import at_ultimate
from design.verification.second_order.sway import swayed

__all__ = ["SENSITIVE", "at_ultimate", "second_order", "swayed"]
