"""Studies: table coefficients, charts, comparisons, sizing and sweeps."""

from stabwerk.studies.codes import Comparison, compare
from stabwerk.studies.continuous import Coefficients, coefficients
from stabwerk.studies.lengths import Chart, chart, charts
from stabwerk.studies.runner import verdicts
from stabwerk.studies.second_solver import Crosscheck, crosscheck
from stabwerk.studies.sizing import Sizing, size
from stabwerk.studies.sweeping import Sweep, SweepInterrupted, sweep
from stabwerk.studies.tables import Audit, audit, doubts_about, ratios, span_numbers

__all__ = [
    "Audit",
    "Chart",
    "Coefficients",
    "Comparison",
    "Crosscheck",
    "Sizing",
    "Sweep",
    "SweepInterrupted",
    "audit",
    "chart",
    "charts",
    "coefficients",
    "compare",
    "crosscheck",
    "doubts_about",
    "ratios",
    "size",
    "span_numbers",
    "sweep",
    "verdicts",
]
