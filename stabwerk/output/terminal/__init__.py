"""Results for people at a terminal."""

from stabwerk.output.terminal import printing, summaries
from stabwerk.output.terminal.checks import print_checks
from stabwerk.output.terminal.loads import print_loads
from stabwerk.output.terminal.printing import complain
from stabwerk.output.terminal.project import print_project

__all__ = ["complain", "print_checks", "print_loads", "print_project", "printing", "summaries"]
