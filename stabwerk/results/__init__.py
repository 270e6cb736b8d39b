"""The one result of a check, which every output reads."""

from stabwerk.results.calculation import Calculation, Envelope, MastInGround, Proposal
from stabwerk.results.findings import Check, NotChecked, Step, public_steps
from stabwerk.results.project import STATUSES, Checked, Overview, Status
from stabwerk.results.reactions import Range, Reactions

__all__ = [
    "STATUSES",
    "Calculation",
    "Check",
    "Checked",
    "Envelope",
    "MastInGround",
    "NotChecked",
    "Overview",
    "Proposal",
    "Range",
    "Reactions",
    "Status",
    "Step",
    "public_steps",
]
