"""The calculation report, as PDF or HTML. Both are drawn from one list of blocks."""

from stabwerk.output.report.writing import summary_html, write_project, write_report

__all__ = ["summary_html", "write_project", "write_report"]
