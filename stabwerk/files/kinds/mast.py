"""A mast with its foundation and ground."""

import math
from typing import Annotated, Any, Literal

from pydantic import Field

from design.calc import Text
from design.structure import Embedment, Foundation, Structure
from design.structure.sections import Section
from soil import Ground, Layer, Springs
from stabwerk.base import limits
from stabwerk.files.kinds.assembly import Assembly
from stabwerk.files.kinds.column import add_upright_loads, upright
from stabwerk.files.kinds.ground import FoundationTable, GroundTable, LayerTable, SpringTable
from stabwerk.files.kinds.signs import SignTable, WallTable, load_mast
from stabwerk.files.parsing import AreaLoad, Common
from stabwerk.files.parsing import fields as f

_WIDER = Text(
    "the ground is taken to resist on a width of {width:.3g} m, but the loaded face is only {face:.3g} m wide; make "
    "sure that this is meant",
    "der Erdwiderstand ist auf {width:.3g} m Breite angesetzt, die belastete Fläche ist aber nur {face:.3g} m breit; "
    "bitte prüfen",
)
_GOES_ON = Text(
    "the last layer is taken to go on below its bottom", "die letzte Bodenschicht gilt auch unterhalb ihrer Sohle"
)
_CAPPED = Text(
    "the coefficient of earth resistance is more than soil with φ = {phi:g}° can give; {used:.3g} is used there",
    "der Erdwiderstandsbeiwert ist größer, als ein Boden mit φ = {phi:g}° erlaubt; angesetzt ist {used:.3g}",
)


class Mast(Common):
    kind: Literal["mast"]
    height: f.Length
    foundation: FoundationTable | None = None
    ground: GroundTable
    sign: SignTable | None = None
    wall: WallTable | None = None
    head_limit: f.Divisor | None = None
    spacing: f.Spacing | None = None
    loads: Annotated[list[AreaLoad], Field(max_length=limits.LOADS)] = []


def build_mast(spec: Mast, assembly: Assembly) -> Structure:
    bar, ground = assembly.bar("mast"), spec.ground
    if not bar.section.I_z:
        assembly.complain("section", "a mast needs I_z")
    for key, remedy in (("fire", ""), ("deflection", "; use head_limit")):
        if getattr(spec, key):
            assembly.complain(key, f"does not apply to a mast{remedy}")
    if spec.method != "equivalent-member":
        assembly.complain("method", "a mast is checked by the equivalent-member method")
    if (ground.s_half is None) != (ground.s_full is None) or (ground.s_half or 0) > (ground.s_full or 0):
        assembly.complain("ground.s_half", "give s_half and s_full together, with s_half the smaller")
    assembly.frame.add_nodes([(0, 0, 0), (0, 0, spec.height)], ["ground", "head"])
    assembly.add_bars([bar], 0, 1, [spec.height])
    assembly.frame.add_supports(0, "fixed")
    if spec.sign or spec.wall:
        load_mast(assembly, spec.sign, spec.wall, spec.height, spec.spacing, bar.section)
    add_upright_loads(assembly, upright("mast", spec.height, spec.spacing))
    foundation, soil = _foundation(spec, assembly, bar.section), _ground(ground, assembly)
    if ground.uplift_diameter and ground.uplift_diameter <= foundation.diameter:
        assembly.complain("ground.uplift_diameter", "must be larger than the foundation")
    transient = ground.situation == "transient"
    embedment = Embedment(
        foundation, soil, transient, ground.s_half, ground.s_full, ground.uplift_diameter, spec.head_limit
    )
    return assembly.structure(embedment=embedment)


def _foundation(spec: Mast, assembly: Assembly, section: Section) -> Foundation:
    given = spec.foundation or FoundationTable.model_construct(concrete=False)
    concrete = given.concrete and bool(given.diameter or given.sides)
    if given.concrete and not concrete:
        assembly.complain("foundation.diameter", "is missing; give it or sides, or set concrete = false")
    if not concrete and (given.E or given.sides):
        assembly.complain("foundation.concrete", "is false, so E and sides do not apply")
    loads = (entry.load for entry in assembly.entries.loads)
    along_y = any(load.direction in ("y", "Y") or load.e_y or load.about == "z" for load in loads)
    b, h = given.sides or (section.b, section.h)
    facing, width, other_width = min(b, h) if along_y else b, given.diameter, None
    if width is None and given.sides and given.equivalent:
        width = 2 * math.sqrt(b * h / math.pi) if given.equivalent == "area" else facing
    elif width is None:
        # Each face resists the part of the load that meets it.
        width, other_width = b if facing else 0, h or None
    if not other_width and (given.sides or not concrete) and 0 < 1.2 * facing < width:
        assembly.warn(
            "foundation",
            _WIDER(width=width, face=facing),
        )
    if not width and not assembly.problems:
        assembly.complain("foundation.diameter", "is missing, and the section has no width to stand in for it")
    return Foundation(width or 1.0, concrete, given.sides, given.depth, given.E, other_width)


def _ground(given: GroundTable, assembly: Assembly) -> Ground:
    tables = given.layers or [LayerTable.model_construct()]
    layers, above = [], 0.0
    for index, table in enumerate(tables):

        def value(name: str, table: LayerTable = table) -> Any:
            return getattr(given, name) if getattr(table, name) is None else getattr(table, name)

        def key(name: str, table: LayerTable = table, index: int = index) -> str:
            own = given.layers and (getattr(table, name) is not None or getattr(given, name, None) is None)
            return f"ground.layers.{index}.{name}" if own else f"ground.{name}"

        for name in ("phi", "unit_weight"):
            if value(name) is None:
                assembly.complain(key(name), "is missing")
        last = index == len(tables) - 1
        if last and table.bottom is not None:
            assembly.warn(key("bottom"), _GOES_ON)
        if not last and not (table.bottom or 0) > above:
            assembly.complain(key("bottom"), "give the depth of the layer's bottom, below that of the layer above")
        above = math.inf if last else table.bottom or above
        phi, delta_p = value("phi") or 0.0, value("delta_p") or 0.0
        if delta_p > 0:
            assembly.complain(key("delta_p"), f"passive wall friction is zero or negative; did you mean {-delta_p:g}°?")
        elif -delta_p > phi and value("phi") is not None:
            assembly.complain(key("delta_p"), f"cannot be larger in size than phi, which is {phi:g}°")
        if given.water_depth is not None and given.water_depth < above and value("buoyant_weight") is None:
            assembly.complain(key("buoyant_weight"), "is missing, and the ground lies under water")
        if (value("buoyant_weight") or 0) >= (value("unit_weight") or math.inf):
            assembly.complain(key("buoyant_weight"), "must be less than unit_weight")
        layers.append(
            Layer(
                math.radians(phi),
                value("unit_weight") or 0.0,
                above,
                math.radians(delta_p),
                _cohesion(phi, value("cohesion"), value("springs")),
                value("buoyant_weight") or 0.0,
                value("skin_friction"),
                value("base_resistance"),
                value("K_pgh"),
                value("springs") and _springs(value("springs"), assembly, key("springs")),
            )
        )
        if (entered := value("K_pgh")) and layers[-1].K_pgh < entered:
            assembly.warn(key("K_pgh"), _CAPPED(phi=float(phi), used=layers[-1].K_pgh))
    if len({layer.springs is None for layer in layers}) > 1:
        assembly.complain("ground.springs", "give springs for every layer, or for none")
    return Ground(tuple(layers), math.inf if given.water_depth is None else given.water_depth, given.f_p, given.f_c)


def _springs(given: SpringTable, assembly: Assembly, key: str) -> Springs:
    curve, keys = given.curve, given.model_fields_set - {"curve"}
    for group in curve.needs:
        if len(keys.intersection(group)) != 1:
            needed = f"either {' or '.join(group)}" if len(group) > 1 else group[0]
            assembly.complain(key, f"{curve.name} springs need {needed}; there is no default")
    for name in sorted(keys.difference(curve.takes, *curve.needs)):
        assembly.complain(f"{key}.{name}", f"does not go with {curve.name} springs")
    return Springs(curve, **{name: getattr(given, name) for name in keys})


def _cohesion(phi: float, given: float | None, springs: SpringTable | None) -> float:
    """That of undrained clay need not be given twice."""
    return (springs.c_u or 0.0) if given is None and springs and phi == 0 else given or 0.0
