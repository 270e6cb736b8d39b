"""The tables and keys that every kind of model shares."""

import datetime
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from design.actions import CATEGORIES, DURATIONS
from design.codes import RULE_SETS
from stabwerk.base import limits
from stabwerk.files.parsing import fields as f
from stabwerk.files.parsing import quantities as q
from stabwerk.files.parsing.fields import Measure, Reader, Table, named_or, one_of, one_or_two
from stabwerk.files.parsing.fire import FireTable
from stabwerk.files.parsing.materials import MaterialField
from stabwerk.files.parsing.names import name_key
from stabwerk.files.parsing.restraints import RESTRAINT
from stabwerk.files.parsing.rule_sets import rule_set_of
from stabwerk.files.parsing.sections import SectionsField
from stabwerk.files.parsing.serviceability import DeflectionTable
from stabwerk.files.parsing.site import BuildingTable, SiteTable


def _pattern(given: object, _: object) -> bool | str:
    if isinstance(given, bool):
        return given
    if isinstance(given, str) and name_key(given) == "members":
        return "members"
    raise ValueError(f'must be true or false, without quotes, or "members", not {q.shown(given)}')


_Pattern = Annotated[Any, Reader(_pattern, {"anyOf": [{"type": "boolean"}, one_of("pattern", "members").schema]})]


class ActionTable(Table):
    category: Annotated[str, one_of("category", *CATEGORIES)]
    pattern: _Pattern | None = None
    exclusive: f.FreeText | None = None
    psi: tuple[f.Share, f.Share, f.Share] | None = None
    duration: Annotated[str, one_of("duration", *DURATIONS)] | None = None


class ReactionTable(Table):
    file: f.FreeText
    support: Annotated[
        f.FreeText,
        BeforeValidator(lambda given: str(given) if type(given) is int else given, json_schema_input_type=str | int),
    ]
    form: Annotated[str, one_of("form", "point", "axial", "line")] | None = Field(None, alias="as")
    component: Annotated[str, one_of("component", "Fz", "Fx", "Fy")] = "Fz"
    times: Annotated[float, Measure(q.NUMBER, within=(-100, 100))] = 1.0


class BuildUpLayer(Table):
    name: f.FreeText = ""
    area: Annotated[float, Measure(q.STRESS, "+", (0, 100))] | None = None
    thickness: Annotated[float, Measure(q.LENGTH, "+", within=(0.0001, 2))] | None = None
    unit_weight: Annotated[float, Measure(q.WEIGHT, "+", (0.05, 200))] | None = None


Layers = Annotated[list[BuildUpLayer], Field(min_length=1, max_length=limits.LAYERS)]


class Load(Table):
    """A load on a member. Only a reaction comes without an action."""

    action: f.ActionName = ""
    reaction: ReactionTable | None = None
    name: f.FreeText = ""
    line: Annotated[tuple[float, ...], one_or_two(Measure(q.LINE, "", (0, 1e5)))] | None = None
    point: f.Force | None = None
    axial: f.Force | None = None
    moment: f.Moment | None = None
    at: f.Place | None = None
    start: f.Place | None = Field(None, alias="from")
    end: f.Place | None = Field(None, alias="to")
    direction: Annotated[str, one_of("direction", "down", "X", "Y", "Z", "x", "y", "z")] | None = None
    about: Annotated[str, one_of("axis", "x", "y", "z")] | None = None
    e_y: f.Offset = 0.0
    e_z: f.Offset = 0.0
    temperature: f.Kelvin | None = None
    temperature_difference: f.Kelvin | None = None
    elongation: f.Movement | None = None


class AreaLoad(Load):
    area: Annotated[tuple[float, ...], one_or_two(Measure(q.STRESS, "", (0, 1e3)))] | None = None
    layers: Layers | None = None
    use: f.FreeText | None = None
    partitions: Annotated[float, Measure(q.LINE, "+")] | None = None


class BucklingTable(Table):
    l_ef_y: Annotated[float, Measure(q.LENGTH, "+", (0.01, 200))] | None = None
    l_ef_z: Annotated[float, Measure(q.LENGTH, "+", (0.01, 200))] | None = None
    l_ef_lt: Annotated[float, Measure(q.LENGTH, "+", (0.01, 200))] | None = None
    zeta: Annotated[float, Measure(q.NUMBER, within=(0.3, 10))] | None = None
    flexural: Annotated[str, one_of("method", "method-1", "method-2")] | None = None
    lateral_torsional: Annotated[str, one_of("method", "general", "rolled", "flange")] | None = None
    factor_f: f.Flag = False
    general_method: f.Flag = False


class ImperfectionTable(Table):
    """For `analyse --second-order`: the sway towards X and Y, and the bows along each member's z and y."""

    sway: f.Fraction = 0.0
    sway_y: f.Fraction = 0.0
    bow: f.Fraction = 0.0
    bow_y: f.Fraction = 0.0


class ReinforcementTable(Table):
    diameter: Annotated[float, Measure(q.LENGTH, "+", within=(0.006, 0.03))]
    spacing: Annotated[float, Measure(q.LENGTH, "+", within=(0.05, 5))]
    count: f.Count = 1
    f_y: Annotated[float, Measure(q.STRESS, "+", (2e5, 1e6))] = 2.4e5


class BracingTable(Table):
    members: f.Count = 1


_HEIGHTS = {"top": "top", "centre": "centre", "center": "centre", "bottom": "bottom"}


class MemberKeys(Table):
    """What describes a member. In a frame these may stand on the member, or at the top as the default."""

    material: MaterialField | None = None
    section: SectionsField = None
    section_at: list[f.Place] | None = None
    cut_edge: Annotated[Any, one_of("edge", "top", "bottom", "both")] = None
    lamination: Annotated[float, Measure(q.LENGTH, "+", within=(0.001, 0.1))] | None = None
    reinforcement: ReinforcementTable | None = None
    bracing: BracingTable | None = None
    service_class: Annotated[int, Field(strict=True, ge=1, le=3), BeforeValidator(f.unquoted)] | None = None
    lateral_restraint: Annotated[Any, RESTRAINT] = None
    load_height: Annotated[Any, named_or("height", _HEIGHTS, Measure(q.LENGTH, "", (0, 5)))] = None
    buckling: BucklingTable | None = None
    camber: Annotated[float, Measure(q.LENGTH, "0+", (0, 1))] | None = None
    deflection: DeflectionTable | None = None
    load_sharing: f.Flag | None = None
    installed_wet: f.Flag | None = None
    fire: FireTable | None = None


def _as_text(given: Any) -> Any:
    """TOML reads 2026-03-01 as a date."""
    return given.isoformat() if isinstance(given, datetime.date) else given


class Titled(Table):
    """What a project has too."""

    format: Literal[1]
    title: f.FreeText = ""
    project: f.FreeText = ""
    position: f.FreeText = ""
    firm: f.FreeText = ""
    author: f.FreeText = ""
    date: Annotated[f.FreeText, BeforeValidator(_as_text)] = ""
    code: Annotated[
        Any, Reader(lambda given, _: rule_set_of(given), {"type": "string", "examples": list(RULE_SETS)})
    ] = None
    site: SiteTable | None = None
    building: BuildingTable | None = None


class Common(MemberKeys, Titled):
    method: Annotated[Any, one_of("method", "equivalent-member", "second-order")] = "equivalent-member"
    self_weight: f.Flag = False
    shear_deformation: f.Flag = False
    warping_torsion: f.Flag = False
    actions: Annotated[dict[str, ActionTable], Field(max_length=limits.ACTIONS)] = {}
    scenarios: Annotated[dict[str, list[f.ActionName]], Field(max_length=limits.ACTIONS)] = {}
    combinations: Annotated[dict[str, dict[str, f.Number]], Field(max_length=limits.NAMED_COMBINATIONS)] = {}
    imperfections: ImperfectionTable | None = None
