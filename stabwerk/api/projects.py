"""The checks of all positions of a project."""

import os
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from design.calc import Text
from design.rules import RuleSet
from fem import StructureError
from stabwerk.api.checking import CheckResult, calculation_of, check, for_report
from stabwerk.base import InputError, Problem, ReadOnly, document
from stabwerk.files import Listed, Model, of_the_site, positions_of, project_of, under
from stabwerk.results import Checked, Overview, Status


@dataclass(frozen=True, eq=False)
class Position:
    """One position of a project.

    Attributes:
        file: Its model file.
        status: "passes", "fails", "refused" for wrong input, or "unstable" if it cannot carry its load at all.
        result: What `check` found; None if it is refused or unstable.
        problems: Why there is no result.
        takes_from: The positions whose reactions are its loads.
        marks: Which positions above or below it do not pass.
    """

    file: str
    status: Status
    result: CheckResult | None = field(repr=False)
    problems: tuple[Problem, ...] = field(repr=False)
    takes_from: tuple[str, ...]
    marks: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class ProjectResult:
    """What `check_project` found.

    Attributes:
        ok: Whether every position passes.
        positions: By name, each after those whose loads it takes.
        warnings: Doubts about the project's own file.
    """

    ok: bool
    positions: Mapping[str, Position]
    warnings: tuple[Problem, ...] = field(repr=False)
    _overview: Overview = field(repr=False)

    def to_dict(self, steps: bool = False) -> dict[str, Any]:
        """What `stabwerk check --json` prints for a project.

        Args:
            steps: Also give each check its steps.
        """
        positions = {
            name: {
                "file": one.file,
                "status": one.status,
                "takes_from": one.takes_from,
                "marks": one.marks,
                "problems": list(map(str, one.problems)),
                "result": one.result and one.result.to_dict(steps),
            }
            for name, one in self.positions.items()
        }
        return document(ok=self.ok, positions=positions, warnings=list(map(str, self.warnings)))

    def report(self, path: str | os.PathLike[str], lang: str = "en", all_combinations: bool = False) -> Path:
        """Writes all positions as one calculation with a cover and contents, and returns its path.

        Args:
            path: A name that ends in .pdf or .html.
            lang: "en" or "de".
            all_combinations: Write out every member, and the utilisation under every combination.

        Raises:
            InputError: The name or the language is wrong, or the file cannot be written.
        """
        from stabwerk.output.report import write_project

        found = {name: for_report(one.result, all_combinations) for name, one in self.positions.items() if one.result}
        return write_project(self._overview, found, path, lang, all_combinations)


def check_project(
    model: Model, *, code: str | RuleSet | None = None, progress: Callable[[int, int, str], None] | None = None
) -> ProjectResult:
    """Checks every position of a project. One that is refused does not stop the others.

    Args:
        model: A model of the kind `project`.
        code: A rule set, or its name, for all positions.
        progress: Is called before each position, with its number, the count of all, and its name.

    Raises:
        InputError: The project's own file is wrong.
    """
    model = under(model, code)
    listed, results, checked = positions_of(model), [], []
    for number, position in enumerate(listed, 1):
        if progress:
            progress(number, len(listed), position.name)
        status, result, problems = _checked(position)
        results.append(result)
        checked.append(
            Checked(
                position.name,
                position.file,
                status,
                calculation_of(result) if result else None,
                problems,
                position.sources,
            )
        )
    overview = _overview(model, tuple(checked))
    positions = {
        one.name: Position(
            one.file, one.status, result, one.problems, one.sources, tuple(map(str, overview.marks(one)))
        )
        for one, result in zip(checked, results, strict=True)
    }
    return ProjectResult(overview.ok, ReadOnly(positions), overview.warnings, overview)


def overview_of(result: ProjectResult) -> Overview:
    return result._overview


def _checked(position: Listed) -> tuple[Status, CheckResult | None, tuple[Problem, ...]]:
    if position.model is None:
        return "refused", None, position.problems
    try:
        result = check(position.model)
    except InputError as error:
        return "refused", None, error.problems
    except StructureError as error:
        return "unstable", None, (Problem("", str(error), position.file),)
    return "passes" if result.ok else "fails", result, ()


def _overview(model: Model, positions: tuple[Checked, ...]) -> Overview:
    (spec, warnings), site = project_of(model), []
    # A site that cannot be derived refuses the positions that need it.
    with suppress(InputError):
        site = of_the_site(model)
    title = (
        Text("{title}", "{title}")(title=spec.title)
        if spec.title
        else Text("Structural calculation", "Statische Berechnung")
    )
    return Overview(
        title, spec.project, spec.firm, spec.author, spec.date, model.digest, tuple(site), positions, warnings
    )
