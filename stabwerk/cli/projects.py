"""`check` on a project."""

import stabwerk
from design.calc import Language, Text
from stabwerk.api import ProjectResult, calculation_of, overview_of
from stabwerk.files import Model
from stabwerk.output.terminal import print_checks, print_project
from stabwerk.output.terminal import printing as t

_CHECKING = Text(
    "checking position {name} ({number} of {count})", "Position {name} wird nachgewiesen ({number} von {count})"
)
# The worst position decides.
_EXIT = {"refused": 2, "unstable": 3, "fails": 1, "passes": 0}


def check_all(
    model: Model, code: str | None, lang: Language, verbose: bool, as_json: bool
) -> tuple[ProjectResult, int]:
    """Prints the result, and returns it with the exit status."""
    result = stabwerk.check_project(
        model,
        code=code,
        progress=lambda number, count, name: t.complain(_CHECKING(name=name, number=number, count=count).say(lang)),
    )
    positions = result.positions.values()
    t.warn(
        dict.fromkeys((*result.warnings, *(doubt for one in positions if one.result for doubt in one.result.warnings))),
        lang,
    )
    for problem in dict.fromkeys(problem for one in positions for problem in one.problems):
        t.complain(f"error: {problem}")
    if as_json:
        t.dump(result.to_dict(steps=verbose))
    else:
        for found in (one.result for one in positions if verbose and one.result):
            print_checks(calculation_of(found), verbose, lang)
            t.say()
        print_project(overview_of(result), lang)
    return result, next(status for name, status in _EXIT.items() if any(one.status == name for one in positions))
