"""The public functions check, analyse, buckle and vibrate, with their results."""

from stabwerk.api.analysis import Analysis, analyse
from stabwerk.api.buckling import Buckling, buckle
from stabwerk.api.cases import load_cases
from stabwerk.api.checking import CheckResult, calculation_of, check
from stabwerk.api.deriving import DerivedLoads, loads
from stabwerk.api.projects import Position, ProjectResult, check_project, overview_of
from stabwerk.api.vibration import Vibration, vibrate

__all__ = [
    "Analysis",
    "Buckling",
    "CheckResult",
    "DerivedLoads",
    "Position",
    "ProjectResult",
    "Vibration",
    "analyse",
    "buckle",
    "calculation_of",
    "check",
    "check_project",
    "load_cases",
    "loads",
    "overview_of",
    "vibrate",
]
