"""Second order: for the members that steady a structure, and as a method of its own."""

from design.verification.second_order.low_modes import SENSITIVE
from design.verification.second_order.method import second_order
from design.verification.second_order.stiffness import as_held, at_ultimate, design_shares, softened
from design.verification.second_order.sway import swayed

__all__ = ["SENSITIVE", "as_held", "at_ultimate", "design_shares", "second_order", "softened", "swayed"]
