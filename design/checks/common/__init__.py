"""What every check is given, and the topics under which it reports."""

from design.checks.common import topics
from design.checks.common.member import Context, Member, section_and_forces
from design.checks.common.purposes import PURPOSES
from design.checks.common.twist import Twisted

__all__ = ["PURPOSES", "Context", "Member", "Twisted", "section_and_forces", "topics"]
