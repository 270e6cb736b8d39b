"""From a model to its structure, with the loads that it takes from other positions."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from design.calc import NotChecked, OutOfScope, Text
from design.checks.common import topics
from design.rules import RuleSet
from design.structure import Structure
from design.structure.sections import Section
from design.verification import passed_on
from fem import ModelError, StructureError
from stabwerk.base import Description, InputError, Problem, limits, refusal
from stabwerk.files.kinds import Project, Source, build, own_bows
from stabwerk.files.model import Model, identity, is_project, placed, position, under
from stabwerk.files.validation import MOST_PROBLEMS, validate

_BURNS = Text(
    "a support is lost in fire, and the reactions after that are not passed on",
    "ein Lager fällt im Brand aus; die Auflagerkräfte danach sind nicht weitergeleitet",
)
_A_PROJECT = "a project only lists its positions; name one of them, or check the whole (in Python: check_project)"


@dataclass(frozen=True, eq=False)
class Built:
    """What the reader makes of a model. `rules` is None where it names no code.

    The rest serves single commands: the named `combinations` with their factors, the `imperfections` and the
    members' own `bows`, the `section` and the `spacing` at the top of the file, and the members' `own_spacings`.
    """

    structure: Structure
    rules: RuleSet | None
    description: Description
    warnings: tuple[Problem, ...]
    combinations: Mapping[str, Mapping[str, float]]
    imperfections: Mapping[str, float] | None
    bows: Mapping[str, float]
    section: Section | None
    spacing: float | None
    own_spacings: frozenset[float]


def built(model: Model, for_check: bool, chain: tuple[Model, ...] = ()) -> Built:
    """Raises InputError with every mistake. `chain` are the positions that wait for this one's reactions."""
    if is_project(under(model, None)):
        raise InputError(placed(model, [Problem("kind", _A_PROJECT)]))
    spec, problems, warnings = validate(model._data, for_check)
    assert not isinstance(spec, Project)
    try:
        if spec is not None:
            with located(model):
                structure, description, more = build(spec, for_check, partial(_source, (*chain, model)))
            if not problems:
                # A project's site is not meant for each of its positions.
                more = [one for one in more if one.key != "site" or "site" not in model._inherited]
                return Built(
                    structure,
                    spec.code,
                    description,
                    (*model._remarks, *placed(model, [*warnings, *more])),
                    spec.combinations,
                    dict(spec.imperfections) if spec.imperfections else None,
                    own_bows(spec),
                    None if isinstance(spec.section, tuple) else spec.section,
                    getattr(spec, "spacing", None),
                    frozenset(one.spacing for one in getattr(spec, "members", {}).values() if one.spacing),
                )
    except InputError as error:
        # A key that was wrong has been left out, and what follows from its absence is no new mistake.
        problems += [new for new in error.problems if not any(_follows(new, old) for old in problems)]
    found = dict.fromkeys(placed(model, problems[:MOST_PROBLEMS]))
    raise InputError(sorted(found, key=lambda problem: (problem.file != model._file, problem.file, problem.line or 0)))


@contextmanager
def located(model: Model) -> Iterator[None]:
    """Turns the inner layers' refusals into errors that name the file."""
    try:
        yield
    except OutOfScope as error:
        raise InputError(placed(model, [Problem(error.key, error.message)])) from None
    except ModelError as error:
        raise refusal("", str(error), model._file) from None


def position_name(model: Model) -> str:
    """By which other positions know it."""
    given = model._data.get("position")
    return given if given and isinstance(given, str) else Path(model._file).stem


def _source(chain: tuple[Model, ...], name: str) -> Source:
    """A mistake without a file belongs to the key that names this source."""
    model = position(chain[-1], name)
    waiting = list(map(identity, chain))
    if identity(model) in waiting:
        circle = " → ".join(one._file for one in (*chain[waiting.index(identity(model)) :], model))
        raise refusal(
            "", f"the positions take loads from each other in a circle, {circle}; remove one of these reactions"
        )
    if len(chain) > limits.CHAIN:
        raise refusal("", f"the load passes through more positions than the limit of {limits.CHAIN}")
    try:
        return model._library.remembered((identity(model), model.digest), partial(_passing, model, chain))
    except InputError as error:
        refused = Problem("", f"{model._file} is refused, so its reactions are not known; mend that file first")
        raise InputError([refused, *error.problems]) from None


def _passing(model: Model, chain: tuple[Model, ...]) -> Source:
    ready = built(model, True, chain)
    structure = ready.structure
    assert ready.rules
    if structure.excerpt or structure.embedment:
        raise InputError(placed(model, [Problem("kind", "has no supports that another position could carry")]))
    try:
        with located(model):
            reactions = passed_on(structure, ready.rules)
    except StructureError as error:
        raise refusal("", str(error), model._file) from None
    left_out = [one.reason for one in structure.remarks if isinstance(one, NotChecked) and one.topic is topics.LOADS]
    left_out += [_BURNS] * (structure.supports_in_fire is not None and any(bar.fire for bar in structure.bars))
    return Source(
        position_name(model),
        model._file,
        structure.system,
        ready.description.own_names,
        ready.spacing if ready.own_spacings <= {ready.spacing} else None,
        reactions,
        tuple(left_out),
    )


def _follows(new: Problem, old: Problem) -> bool:
    same_entry = "." in old.key and new.key.split(".")[:2] == old.key.split(".")[:2]
    return same_entry or old.key == new.key or new.key == "loads" or f"needs {old.key}" in new.message
