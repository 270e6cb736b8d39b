"""The positions of a project, in the order in which the loads flow."""

from dataclasses import dataclass
from pathlib import Path

from design.loads import Derivation, ground_snow, peak_pressure
from stabwerk.base import InputError, Problem, limits
from stabwerk.files.building import located, position_name
from stabwerk.files.kinds import Project
from stabwerk.files.model import Model, identity, is_project, named_files, placed, position, under
from stabwerk.files.parsing import Titled, load_rules
from stabwerk.files.validation import validate


@dataclass(frozen=True, eq=False)
class Listed:
    """Without a `model`, `problems` say why it cannot be read. `sources` are the positions whose loads it takes."""

    name: str
    file: str
    model: Model | None
    problems: tuple[Problem, ...] = ()
    sources: tuple[str, ...] = ()


def project_of(model: Model) -> tuple[Project, tuple[Problem, ...]]:
    """Its own keys, and warnings. Raises InputError."""
    if not is_project(under(model, None)):
        raise InputError(placed(model, [Problem("kind", 'is not "project"; a single position goes to check')]))
    spec, problems, warnings = validate(model._data, for_check=True)
    if problems:
        raise InputError(placed(model, problems))
    assert isinstance(spec, Project)
    return spec, (*model._remarks, *placed(model, warnings))


def positions_of(project: Model) -> list[Listed]:
    """Each comes after its sources, which count as positions even where the project does not list them."""
    listed: dict[str, Listed] = {}
    begun: set[str] = set()

    def visit(model: Model, depth: int) -> None:
        begun.add(identity(model))
        sources = []
        for name in named_files(model):
            try:
                source = position(model, name)
            except InputError:
                continue  # the check of this position says so
            if not is_project(source) and len(begun) < limits.POSITIONS and depth < limits.CHAIN:
                sources.append(position_name(source))
                if identity(source) not in begun:
                    visit(source, depth + 1)
        listed[identity(model)] = Listed(
            position_name(model), model._file, model, sources=tuple(dict.fromkeys(sources))
        )

    for index, name in enumerate(project_of(project)[0].positions):
        try:
            model = position(project, name)
        except InputError as error:
            problems = placed(
                project, (Problem(f"positions.{index}", one.message) if not one.file else one for one in error.problems)
            )
            listed[name] = Listed(Path(name).stem, name, None, tuple(problems))
        else:
            if identity(model) not in begun:
                visit(model, 0)
    _refuse_namesakes(project, list(listed.values()))
    return list(listed.values())


def _refuse_namesakes(project: Model, positions: list[Listed]) -> None:
    files: dict[str, str] = {}
    for one in positions:
        if (other := files.setdefault(one.name, one.file)) != one.file:
            said = f'{other} and {one.file} are both called "{one.name}"; give each its own name with the key position'
            raise InputError(placed(project, [Problem("positions", said)]))


def of_the_site(model: Model) -> list[Derivation]:
    """The snow on the ground and the peak pressure at the building's height, as far as the model gives them."""
    spec = validate(model._data, for_check=False)[0]
    if not isinstance(spec, Titled) or not spec.site:
        return []
    site, building = spec.site.site, spec.building
    with located(model):
        if not (site.has_snow or site.has_wind):
            return []
        table = load_rules(spec.code, "site")
        found = [ground_snow(site, table)] if site.has_snow else []
        if site.has_wind and building and building.height:
            found.append(peak_pressure(site, building.height + building.parapet, table, "building.height"))
    return found
