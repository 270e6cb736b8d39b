"""What a model says about itself that the calculation does not need, but its reader does."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from design.calc import Text
from design.loads import Derivation


@dataclass(frozen=True)
class LoadLine:
    """One load as it was entered. `on` names its members or nodes; without any, it acts on every span.

    `keys` are its other keys with their values, and `widths` the spacings that turn an area load into a line load.
    `down` says whether a line load acts downwards.
    """

    action: str
    keys: Mapping[str, Any]
    on: tuple[str, ...]
    widths: tuple[float, ...]
    name: str | Text = ""
    down: bool = False


@dataclass(frozen=True)
class Description:
    """With `own_names`, the user named and placed the nodes and members. Otherwise the program did.

    `self_weight` is the action that holds it, and empty if it is not added. A `framed` structure is told by its nodes
    and members. `derivations` lead to the loads that were not entered, and `figures` are the values of the site.
    """

    title: Text
    project: str
    position: str
    own_names: bool
    firm: str
    author: str
    date: str
    self_weight: str
    scenarios: Mapping[str, tuple[str, ...]]
    loads: tuple[LoadLine, ...]
    framed: bool
    derivations: tuple[Derivation, ...]
    figures: Mapping[str, Any]
