"""The loads of a model once they are all plain: those entered, those derived, and those carried from elsewhere."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from design.actions import Action
from design.calc import Assumption, Finding
from design.loads import Derivation, group_of, stand_in
from stabwerk.files.parsing import Load

_Load = TypeVar("_Load", bound=Load)


class Entry(NamedTuple):
    """`key` is the input that gave it. Loads of one `origin` come from one roof.

    A pattern switches a load with its member, or by itself if it has a `label`.
    """

    key: str
    load: Any
    origin: str = ""
    label: str = ""


@dataclass
class Entries:
    """`figures` are the values of the site by their names in JSON. `remarks` go to the result of a check."""

    loads: list[Entry] = field(default_factory=list)
    derivations: list[Derivation] = field(default_factory=list)
    figures: dict[str, Any] = field(default_factory=dict)
    remarks: list[Finding] = field(default_factory=list)

    def derive(self, *derivations: Derivation) -> None:
        for derivation in derivations:
            if derivation not in self.derivations:
                self.derivations.append(derivation)
                self.remarks += map(Assumption, derivation.assumed)

    def complete(self, actions: Mapping[str, Action]) -> None:
        """Snow and wind meet all roofs at once, so each roof gets a load in the cases that only others have.

        The loads that were entered for such cases count as one more roof.
        """
        own: dict[str, dict[str, list[Entry]]] = {}
        for entry in self.loads:
            if entry.load.action in actions and is_a_case(actions[entry.load.action]):
                own.setdefault(entry.origin, {}).setdefault(entry.load.action, []).append(entry)
        for name in dict.fromkeys(name for cases in own.values() for name in cases):
            for cases in own.values():
                if name not in cases and (other := stand_in(name, list(cases))):
                    self.loads += (one._replace(load=changed(one.load, action=name)) for one in cases[other])


def is_a_case(action: Action) -> bool:
    """Whether it has the name of a derived case of snow or wind, and its exclusive group too."""
    return action.exclusive is not None and action.exclusive == group_of(action.name)


def changed(load: _Load, without: tuple[str, ...] = (), **keys: Any) -> _Load:
    kept = {name: getattr(load, name) for name in load.model_fields_set.difference(without)}
    return type(load).model_construct(**kept | keys)
