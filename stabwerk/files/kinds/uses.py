"""Area loads that follow from a build-up of layers, or from the use of a floor."""

from collections.abc import Sequence

from design.actions import Action
from design.calc import NotChecked, Text
from design.checks.common import topics
from design.loads import SNOW, WIND, Layer, build_up, imposed
from stabwerk.files.kinds.assembly import Assembly
from stabwerk.files.kinds.entries import Entry, changed
from stabwerk.files.parsing import AreaLoad, BuildUpLayer, load_rules

_CONCENTRATED = Text(
    "the concentrated load of {force:g} kN that goes with this use is not applied",
    "die zur Nutzung gehörende Einzellast von {force:g} kN ist nicht angesetzt",
)
_USE = Text("use {use}", "Kategorie {use}")
# A point load of this share of an even load strains no span more than that does, whether free, hinged or clamped.
_COVERED = 1 / 3


def add_build_up(assembly: Assembly, key: str, load: AreaLoad, layers_key: str) -> None:
    assert load.layers
    derivation = build_up(_layers(assembly, layers_key, load.layers), load.name)
    assembly.entries.derive(derivation)
    _imply(assembly, key, Action(load.action, "permanent"))
    assembly.entries.loads.append(Entry(key, changed(load, ("layers",), area=(derivation.record.values["g_k"],))))


def _layers(assembly: Assembly, key: str, given: Sequence[BuildUpLayer]) -> list[Layer]:
    for index, layer in enumerate(given):
        if layer.model_fields_set - {"name"} not in ({"area"}, {"thickness", "unit_weight"}):
            assembly.complain(f"{key}.{index}", "needs either area, or thickness and unit_weight")
    return [Layer(**dict(layer)) for layer in given]


def add_use(assembly: Assembly, key: str, load: AreaLoad) -> None:
    assert load.use is not None
    use = imposed(load.use, load.partitions, load_rules(assembly.spec.code, f"{key}.use"), key)
    assembly.entries.derive(use.derivation)
    if use.category:
        apart = (SNOW, WIND) * (use.category == "imposed-H")
        _imply(assembly, key, Action(load.action, use.category, assembly.kind == "beam", never_with=apart))
    elif load.action not in assembly.actions or not assembly.actions[load.action].imposed:
        assembly.complain(
            f"{key}.action", "stairs and balconies take the category of their building; give it in [actions]"
        )
    name = load.name or _USE(use=load.use)
    assembly.entries.loads.append(Entry(key, changed(load, ("use", "partitions"), area=(use.q_k,), name=name)))
    assembly.concentrated[key] = use.Q_k


def _imply(assembly: Assembly, key: str, action: Action) -> None:
    if (known := assembly.actions.setdefault(action.name, action)).category != action.category:
        assembly.complain(
            f"{key}.action", f'"{action.name}" is {known.category}, but this load is {action.category}; use another'
        )


def note_concentrated(assembly: Assembly, entry: Entry, member: str, carried: float) -> None:
    """`carried` is the area in m² over which the entry loads one member."""
    force = assembly.concentrated.get(entry.key, 0.0)
    whole = not entry.load.model_fields_set & {"start", "end"}
    if force and force > _COVERED * entry.load.area[0] * carried * whole:
        assembly.entries.remarks.append(NotChecked(topics.LOADS, member, _CONCENTRATED(force=force)))
