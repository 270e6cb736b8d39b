"""Writes a report in the format that its name asks for."""

import os
from collections.abc import Mapping
from pathlib import Path

from stabwerk.base import language, suffix_of, write_atomically
from stabwerk.output.report.blocks import Report
from stabwerk.output.report.content import compose_report, compose_summary
from stabwerk.output.report.project import compose_project
from stabwerk.results import Calculation, Overview, Proposal


def write_report(
    calculation: Calculation, path: str | os.PathLike[str], lang: str, everything: bool, proposal: Proposal | None
) -> Path:
    suffix = suffix_of(path, ".pdf", ".html")
    return write_atomically(path, typeset(compose_report(calculation, language(lang), everything, proposal), suffix))


def write_project(
    overview: Overview,
    found: Mapping[str, tuple[Calculation, Proposal | None]],
    path: str | os.PathLike[str],
    lang: str,
    everything: bool,
) -> Path:
    suffix = suffix_of(path, ".pdf", ".html")
    return write_atomically(path, typeset(compose_project(overview, found, language(lang), everything), suffix))


def typeset(report: Report, suffix: str) -> bytes:
    if suffix == ".pdf":
        from stabwerk.output.report.pdf import pdf

        return pdf(report)
    from stabwerk.output.report.html import html

    return html(report, whole_page=True).encode()


def summary_html(calculation: Calculation) -> str:
    """The report's first page, for a notebook."""
    from stabwerk.output.report.html import html

    return html(compose_summary(calculation, "en"), whole_page=False)
