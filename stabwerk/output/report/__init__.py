"""The calculation report, as PDF or HTML. Both are drawn from one list of blocks."""

from stabwerk.output.report.content import compose_report
from stabwerk.output.report.first_page import verdict
from stabwerk.output.report.html import fragment, report_style
from stabwerk.output.report.project import compose_project
from stabwerk.output.report.words import ENVELOPES
from stabwerk.output.report.worked import lines_of, opening
from stabwerk.output.report.writer import Writer
from stabwerk.output.report.writing import summary_html, typeset, write_project, write_report

__all__ = [
    "ENVELOPES",
    "Writer",
    "compose_project",
    "compose_report",
    "fragment",
    "lines_of",
    "opening",
    "report_style",
    "summary_html",
    "typeset",
    "verdict",
    "write_project",
    "write_report",
]
