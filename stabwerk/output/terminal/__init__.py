"""Results for people at a terminal."""

from stabwerk.output.terminal import printing, summaries
from stabwerk.output.terminal.checks import print_checks
from stabwerk.output.terminal.printing import complain

__all__ = ["complain", "print_checks", "printing", "summaries"]
