"""Writes a report in the format that its name asks for."""

import os
from pathlib import Path

from stabwerk.base import language, suffix_of, write_atomically
from stabwerk.output.report.content import compose_report, compose_summary
from stabwerk.results import Calculation, Proposal


def write_report(
    calculation: Calculation, path: str | os.PathLike[str], lang: str, everything: bool, proposal: Proposal | None
) -> Path:
    suffix = suffix_of(path, ".pdf", ".html")
    report = compose_report(calculation, language(lang), everything, proposal)
    if suffix == ".pdf":
        from stabwerk.output.report.pdf import pdf

        return write_atomically(path, pdf(report))
    from stabwerk.output.report.html import html

    return write_atomically(path, html(report, whole_page=True).encode())


def summary_html(calculation: Calculation) -> str:
    """The report's first page, for a notebook."""
    from stabwerk.output.report.html import html

    return html(compose_summary(calculation, "en"), whole_page=False)
