"""The one result of a check, which every output reads."""

from stabwerk.results.calculation import Calculation, Envelope, MastInGround, Proposal
from stabwerk.results.findings import Check, NotChecked, Step, public_steps
from stabwerk.results.reactions import Range, Reactions

__all__ = [
    "Calculation",
    "Check",
    "Envelope",
    "MastInGround",
    "NotChecked",
    "Proposal",
    "Range",
    "Reactions",
    "Step",
    "public_steps",
]
