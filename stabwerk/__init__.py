"""Finite-element analysis and code checks of bar structures. The names in `__all__` are the public interface."""

import gc as _gc
from importlib import import_module
from typing import TYPE_CHECKING, Any

from stabwerk._shadows import refuse_shadows as _refuse_shadows
from stabwerk._version import __version__

if TYPE_CHECKING:
    from fem import MechanismError, ModelError, StructureError
    from fem.curves import Extremes
    from fem.solvers import CriticalLoads, Frame, NaturalModes, Solution
    from stabwerk import extend
    from stabwerk.api import (
        Analysis,
        Buckling,
        CheckResult,
        DerivedLoads,
        Position,
        ProjectResult,
        Vibration,
        analyse,
        buckle,
        check,
        check_project,
        loads,
        vibrate,
    )
    from stabwerk.base import InputError, Problem
    from stabwerk.bundled import example, examples, write_example
    from stabwerk.files import Model, beam, load, schema
    from stabwerk.results import Check
    from stabwerk.studies import (
        Audit,
        Chart,
        Coefficients,
        Comparison,
        Crosscheck,
        Sizing,
        Sweep,
        SweepInterrupted,
        audit,
        chart,
        charts,
        coefficients,
        compare,
        crosscheck,
        size,
        sweep,
    )

# Packages load on first use, so that a program pays only for what it needs.
_HOMES = {
    "fem": "MechanismError ModelError StructureError",
    "fem.curves": "Extremes",
    "fem.solvers": "CriticalLoads Frame NaturalModes Solution",
    "stabwerk.api": "Analysis Buckling CheckResult DerivedLoads Position ProjectResult Vibration analyse buckle check "
    "check_project loads vibrate",
    "stabwerk.base": "InputError Problem",
    "stabwerk.bundled": "example examples write_example",
    "stabwerk.files": "Model beam load schema",
    "stabwerk.results": "Check",
    "stabwerk.studies": "Audit Chart Coefficients Comparison Crosscheck Sizing Sweep SweepInterrupted audit chart "
    "charts coefficients compare crosscheck size sweep",
}

__all__ = [
    "Analysis", "Audit", "Buckling", "Chart", "Check", "CheckResult", "Coefficients", "Comparison", "CriticalLoads",
    "Crosscheck", "DerivedLoads", "Extremes", "Frame", "InputError", "MechanismError", "Model", "ModelError",
    "NaturalModes", "Position", "Problem", "ProjectResult", "Sizing", "Solution", "StructureError", "Sweep",
    "SweepInterrupted", "Vibration", "__version__", "analyse", "audit", "beam", "buckle", "chart", "charts", "check",
    "check_project", "coefficients", "compare", "crosscheck", "example", "examples", "extend", "load", "loads",
    "schema", "size", "sweep", "vibrate", "write_example",
]  # fmt: skip


def _imported(package: str) -> Any:
    """An import makes many objects and next to no garbage, so the search for that rests meanwhile."""
    was_enabled = _gc.isenabled()
    _gc.disable()
    try:
        return import_module(package)
    finally:
        if not _gc.get_freeze_count():
            # All then count as old. Otherwise the next two searches would each go through them.
            _gc.freeze()
            _gc.unfreeze()
        if was_enabled:
            _gc.enable()


if not TYPE_CHECKING:

    def __getattr__(name: str) -> Any:
        if name == "extend":
            return import_module("stabwerk.extend")
        for package, names in _HOMES.items():
            if name in names.split():
                _refuse_shadows(*(["fem"] if package.startswith("fem") else ["fem", "soil", "design"]))
                return globals().setdefault(name, getattr(_imported(package), name))
        raise AttributeError(f"module 'stabwerk' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__
