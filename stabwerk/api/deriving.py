"""The loads that follow from a model's site, build-ups and uses."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from typing import Any

from design.actions import Action
from design.loads import Derivation
from design.rules import RuleSet
from stabwerk.base import Problem, ReadOnly, document, refusal
from stabwerk.files import Model, built, file_name, is_project, of_the_site, project_of, under
from stabwerk.results import public_steps


@dataclass(frozen=True, eq=False)
class DerivedLoads:
    """What `loads` found, in kN and m. A value that the model does not lead to is None, or empty.

    Attributes:
        s_k: The snow load on the ground.
        mu: The shape coefficient of each slope, from the left.
        q_p: The peak velocity pressure.
        c_pe: For wind from the left and 10 m², the least and the greatest coefficient of each zone.
        actions: The name of each derived action, and what it is.
        warnings: Doubts about the input.
    """

    s_k: float | None
    mu: tuple[float, ...]
    q_p: float | None
    c_pe: Mapping[str, tuple[float, float]]
    actions: Mapping[str, str] = field(repr=False)
    warnings: tuple[Problem, ...] = field(repr=False)
    _derivations: tuple[Derivation, ...] = field(repr=False)
    _actions: tuple[Action, ...] = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """What `stabwerk loads --json` prints."""
        return document(
            s_k=self.s_k,
            mu=self.mu,
            q_p=self.q_p,
            c_pe={zone: {"min": least, "max": greatest} for zone, (least, greatest) in self.c_pe.items()},
            actions=self.actions,
            derivations=[
                {
                    "title": str(one.title),
                    "steps": list(map(asdict, public_steps(one.record))),
                    "assumptions": list(map(str, one.assumed)),
                }
                for one in self._derivations
            ],
            warnings=list(map(str, self.warnings)),
        )


def loads(model: Model, *, code: str | RuleSet | None = None) -> DerivedLoads:
    """Derives snow, wind, imposed loads and build-ups, without checking anything.

    Args:
        model: A position, or a project for the values of its site.
        code: A rule set, or its name, instead of the model's.

    Raises:
        InputError: The model is wrong, no rule covers it, or it has nothing to derive.
    """
    model = under(model, code)
    derivations: tuple[Derivation, ...] = ()
    actions: tuple[Action, ...] = ()
    figures: Mapping[str, Any] = {}
    if is_project(model):
        warnings = project_of(model)[1]
    else:
        ready = built(model, for_check=False)
        derivations, figures, warnings = ready.description.derivations, ready.description.figures, ready.warnings
        actions = tuple(action for action in ready.structure.actions if action.title)
    if not figures:
        derivations = (*of_the_site(model), *derivations)
    if not derivations:
        raise refusal(
            "site", "is missing, and no load has layers or a use, so there is nothing to derive", file_name(model)
        )
    of_site = {name: value for one in derivations if one.of_site for name, value in one.record.values.items()}
    return DerivedLoads(
        of_site.get("s_k"),
        figures.get("mu", ()),
        of_site.get("q_p"),
        ReadOnly(figures.get("c_pe", {})),
        ReadOnly({action.name: str(action.title) for action in actions}),
        warnings,
        derivations,
        actions,
    )
