"""Drawings. matplotlib is imported only when one is asked for."""

from stabwerk.output.plots.canvas import Drawing
from stabwerk.output.plots.charts import line_chart
from stabwerk.output.plots.own_modes import OwnModes
from stabwerk.output.plots.page import compose, inline_svg, rendered, save, strips
from stabwerk.output.plots.results import analysis_figure, modes_figure, vibration_figure
from stabwerk.output.plots.style import warn_of_missing_glyphs
from stabwerk.output.plots.verification import drawings, figures, lined_up, overview, side_drawings

__all__ = [
    "Drawing",
    "OwnModes",
    "analysis_figure",
    "compose",
    "drawings",
    "figures",
    "inline_svg",
    "line_chart",
    "lined_up",
    "modes_figure",
    "overview",
    "rendered",
    "save",
    "side_drawings",
    "strips",
    "vibration_figure",
    "warn_of_missing_glyphs",
]
