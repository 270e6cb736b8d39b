"""All that the page may ask about one state of a model. Each answer is worked out when it is first asked for."""

import base64
import threading
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, TypeVar

import numpy as np

from design.calc import Text
from design.demand import with_eccentricities
from design.structure import Structure
from fem import MechanismError, SlackError, StructureError
from fem.model import Loads
from fem.solvers import Options, Solution
from stabwerk.api import (
    Cases,
    CheckResult,
    ProjectResult,
    buckling_shapes,
    calculation_of,
    check,
    check_project,
    for_report,
    load_cases,
    overview_of,
    vibration_of,
)
from stabwerk.base import InputError, Problem, language, refusal
from stabwerk.files import Built, Model, built, file_name, is_project, located, positions_of, project_of, text_of_line
from stabwerk.output.report import compose_project, compose_report, typeset
from stabwerk.output.viewer import (
    Data,
    Pairs,
    details,
    doubts,
    envelope_of,
    findings_of,
    load_arrows,
    mode_of,
    of_case,
    of_project,
    scene_of,
    shape_of,
    skeleton,
    worked_out,
)
from stabwerk.results import Calculation
from stabwerk.serving.what_if import Trial, changeable

_Found = TypeVar("_Found")
Results = dict[str, CheckResult | ProjectResult]
_MODES = 4
_BUCKLING = Text("Mode {number}, αcr = {factor:.4g}", "Eigenform {number}, αcr = {factor:.4g}")
_IN_SPACE = Text("Mode {number} in space, αcr = {factor:.4g}", "Räumliche Eigenform {number}, αcr = {factor:.4g}")
_NATURAL = Text("Mode {number}, {frequency:.4g} Hz", "Eigenform {number}, {frequency:.4g} Hz")
# matplotlib draws for one thread at a time.
_drawing = threading.Lock()


class Answers:
    """`root` is the file that is shown, and `position` one of its positions if it is a project.

    `results` holds those that are known, by position and with "" for the root. New ones are added to it.
    """

    def __init__(
        self,
        root: Model,
        position: str = "",
        changes: Mapping[str, str] | None = None,
        results: Results | None = None,
    ) -> None:
        self._root, self._position, self._changes = root, position, changes or {}
        self._results = {} if results is None else results
        self._known: dict[str, Any] = {}
        self._locks: dict[str, threading.Lock] = {}

    def answer(self, topic: str, name: str = "") -> Data:
        """`name` says which case, envelope, check or language. A mistake in the model is an answer too."""
        topics: dict[str, Callable[[], Data]] = {
            "scene": self._scene,
            "checks": self._checks,
            "details": self._details,
            "case": partial(self._case, name),
            "buckling": partial(self._buckling, name),
            "vibration": partial(self._vibration, name),
            "envelope": partial(self._envelope, name),
            "worked": partial(self._worked, name),
            "pdf": partial(self._pdf, name),
        }
        try:
            if topic not in topics:
                raise refusal("", "the page asked for something unknown; load it again")
            return topics[topic]()
        except (InputError, StructureError) as error:
            return {"problems": self._problems(error)}

    def _once(self, name: str, compute: Callable[[], _Found]) -> _Found:
        with self._locks.setdefault(name, threading.Lock()):
            if name not in self._known:
                self._known[name] = compute()
            return self._known[name]

    def _shown_of(self, root: Model) -> Model:
        if not self._position or not is_project(root):
            return root
        found = next((one for one in positions_of(root) if one.name == self._position), None)
        if found is None:
            raise refusal("positions", f'has no position "{self._position}" any more', file_name(root))
        if found.model is None:
            raise InputError(found.problems)
        return found.model

    @property
    def _trial(self) -> Trial:
        return self._once("trial", lambda: Trial(self._root, self._changes))

    @property
    def _model(self) -> Model:
        return self._once("model", lambda: self._trial.marked(self._shown_of(self._trial.root)))

    @property
    def _built(self) -> Built:
        return self._once("built", lambda: built(self._model, for_check=False))

    @property
    def _cases(self) -> Cases:
        with located(self._model):
            return self._once("cases", lambda: load_cases(self._built))

    @property
    def _solution(self) -> Solution:
        cases = self._cases
        with located(self._model):
            return self._once("solution", lambda: cases.solve(with_eccentricities(cases.structure).loads, Options()))

    @property
    def _result(self) -> CheckResult | ProjectResult:
        return self._once("result", self._checked)

    def _checked(self) -> CheckResult | ProjectResult:
        if self._position not in self._results:
            result = self._results[self._position] = (check_project if is_project(self._model) else check)(self._model)
            # In a trial, a position's own result must carry the mark that only the project's has.
            if isinstance(result, ProjectResult) and not self._changes:
                self._results |= {name: one.result for name, one in result.positions.items() if one.result}
        return self._results[self._position]

    def _scene(self) -> Data:
        """A structure that cannot stand is drawn all the same."""
        model, saved = self._model, self._shown_of(self._root)
        offered = [*(changeable(saved, self._position) if saved is not self._root else ()), *changeable(self._root)]
        editing = {"changeable": offered, "paste": self._trial.lines_to_paste()}
        if is_project(model):
            return self._flow() | editing
        ready, pairs = self._built, Pairs(self._built.description.own_names)
        found = editing | {"title": pairs.say(ready.description.title), "warnings": doubts(ready.warnings, pairs)}
        try:
            cases, solution = self._cases, self._solution
        except StructureError as error:
            motion = error.motion if isinstance(error, MechanismError | SlackError) else None
            fits = motion is not None and np.shape(motion) == ready.structure.system.supports.shape
            moving = shape_of(ready.structure, np.asarray(motion), (), 0) if fits else None
            return found | {
                "structure": scene_of(ready.structure, pairs),
                "cases": [],
                "mechanism": moving,
                "problems": self._problems(error),
            }
        titles = {action.name: pairs.say(action.title) for action in ready.structure.actions if action.title}
        listed = [[name, pairs.name(name), titles.get(name)] for name in solution.cases]
        return found | {
            "structure": scene_of(cases.structure, pairs),
            "cases": listed,
            "notes": list(map(pairs.say, cases.notes)),
        }

    def _flow(self) -> Data:
        (spec, warnings), pairs = project_of(self._model), Pairs()
        positions = [
            {
                "name": one.name,
                "title": str(one.model.data.get("title", "")) if one.model else one.file,
                "sources": one.sources,
            }
            for one in positions_of(self._model)
        ]
        return {
            "title": [spec.title or file_name(self._model)] * 2,
            "flow": positions,
            "warnings": doubts(warnings, pairs),
        }

    def _number(self, case: str) -> int:
        if case not in self._solution.cases:
            raise refusal("", "there is no such case")
        return self._solution.cases.index(case)

    def _loads(self, case: str, structure: Structure) -> Loads:
        return structure.loads.combined([case], np.eye(len(self._solution.cases))[[self._number(case)]])

    def _case(self, name: str) -> Data:
        structure = self._cases.structure
        arrows = load_arrows(structure, self._loads(name, structure))
        return of_case(structure, self._solution, self._number(name)) | {"loads": arrows}

    def _buckling(self, name: str) -> Data:
        structure, pairs = self._cases.structure, Pairs()
        with located(self._model):
            flexural, in_space = buckling_shapes(self._cases, self._loads(name, with_eccentricities(structure)), _MODES)
        found = []
        for shapes, title in ((flexural, _BUCKLING), (in_space, _IN_SPACE)):
            for index, factor in enumerate(shapes.factors.tolist() if shapes else ()):
                if shapes and (
                    shapes is flexural or structure.plane or not np.isclose(factor, flexural.factors, rtol=0.01).any()
                ):
                    said = {"title": pairs.say(title(number=index + 1, factor=factor)), "factor": factor}
                    found.append(said | mode_of(structure, shapes, index, shapes is in_space))
        return {"skeleton": skeleton(structure), "modes": sorted(found, key=lambda one: one["factor"])}

    def _vibration(self, name: str) -> Data:
        structure, pairs = self._cases.structure, Pairs()
        with located(self._model):
            found = vibration_of(self._cases, self._loads(name, structure), _MODES)
        modes = [
            {"title": pairs.say(_NATURAL(number=index + 1, frequency=frequency))}
            | shape_of(structure, found._moved[index], found._deflections, index)
            for index, frequency in enumerate(found.frequencies.tolist())
        ]
        return {"skeleton": skeleton(structure), "modes": modes}

    @property
    def _calculation(self) -> Calculation:
        if not isinstance(result := self._result, CheckResult):
            raise refusal("", "this goes with one position, not with a project")
        return calculation_of(result)

    def _checks(self) -> Data:
        if isinstance(result := self._result, CheckResult):
            return findings_of(calculation_of(result))
        refusals = dict.fromkeys(problem for one in result.positions.values() for problem in one.problems)
        return of_project(overview_of(result)) | {"refusals": self._problems(InputError(refusals))}

    def _details(self) -> Data:
        calculation = self._calculation
        with _drawing:
            return {"details": details(calculation)}

    def _envelope(self, name: str) -> Data:
        if name not in self._calculation.envelopes:
            raise refusal("", "there is no such envelope")
        return envelope_of(self._calculation, name)

    def _worked(self, number: str) -> Data:
        checks = self._calculation.outcome.checks
        if not (number.isdecimal() and len(number) < 9 and int(number) < len(checks)):
            raise refusal("", "there is no such check")
        return worked_out(self._calculation, checks[int(number)])

    def _pdf(self, lang: str) -> Data:
        result = self._result
        if isinstance(result, CheckResult):
            calculation, proposal = for_report(result, everything=False)
            compose = partial(compose_report, calculation, language(lang), False, proposal)
        else:
            found = {name: for_report(one.result, False) for name, one in result.positions.items() if one.result}
            compose = partial(compose_project, overview_of(result), found, language(lang), False)
        with _drawing:
            return {"pdf": base64.b64encode(typeset(compose(), ".pdf")).decode()}

    def _problems(self, error: InputError | StructureError) -> list[Data]:
        problems = error.problems if isinstance(error, InputError) else [Problem("", str(error))]
        root = self._known["trial"].root if "trial" in self._known else self._root
        return [told(one, text_of_line(root, one.file, one.line) if one.line else "") for one in problems]


def told(problem: Problem, source: str) -> Data:
    """`source` is the text of its line."""
    return {
        "file": problem.file,
        "line": problem.line,
        "key": problem.key,
        "message": problem.message,
        "source": source[:300],
    }
