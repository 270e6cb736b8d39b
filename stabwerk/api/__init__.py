"""The public functions check, analyse, buckle and vibrate, with their results."""

from stabwerk.api.analysis import Analysis, analyse
from stabwerk.api.buckling import Buckling, buckle, buckling_shapes
from stabwerk.api.cases import Cases, load_cases
from stabwerk.api.checking import CheckResult, calculation_of, check, for_report
from stabwerk.api.deriving import DerivedLoads, loads
from stabwerk.api.projects import Position, ProjectResult, check_project, overview_of
from stabwerk.api.vibration import Vibration, vibrate, vibration_of

__all__ = [
    "Analysis",
    "Buckling",
    "Cases",
    "CheckResult",
    "DerivedLoads",
    "Position",
    "ProjectResult",
    "Vibration",
    "analyse",
    "buckle",
    "buckling_shapes",
    "calculation_of",
    "check",
    "check_project",
    "for_report",
    "load_cases",
    "loads",
    "overview_of",
    "vibrate",
    "vibration_of",
]
