"""The load cases that `analyse` and `buckle` solve: each action, and each named combination."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from design.calc import OutOfScope, Text
from design.demand import GROUND_NODE, Demand, SolvedMast, after_eab, on_springs, springs_under, with_reaction
from design.structure import Embedment, Structure
from fem import StructureError
from fem.model import Loads
from fem.solvers import Options, Solution, joined, solve, standing
from soil import ALLOWANCE, SoilSprings
from stabwerk.files import Built

_ON_SPRINGS = Text(
    "The mast stands {depth:g} m deep on springs. They are not linear, so cases do not add up.",
    "Der Mast steht {depth:g} m tief im Bettungsmodell. Es ist nicht linear; Lastfälle lassen sich nicht überlagern.",
)
_CLAMPED = Text(
    "The mast is clamped at the calculated toe, {depth:.3g} m deep, and loaded with the EAB soil reaction. That "
    "leaves out its rotation in the ground; [ground.springs] includes it.",
    "Der Mast ist in der rechnerischen Tiefe von {depth:.3g} m eingespannt und mit der Bodenreaktion nach EAB "
    "belastet. Die Verdrehung im Boden fehlt dabei; [ground.springs] erfasst sie.",
)
_ONE_WAY = Text(
    "Some parts act one way. Each case is solved by itself and fully loaded, so cases do not add up.",
    "Einige Teile wirken einseitig. Jeder Lastfall ist für sich unter Volllast berechnet und lässt sich nicht "
    "überlagern.",
)
_LEFT_OUT = Text(
    "The action {action} is left out as a case of its own.",
    "Die Einwirkung {action} ist als eigener Lastfall ausgelassen.",
    advice=Text(" {why}.", " Das Tragwerk steht unter ihr allein nicht."),
)
_Named = Mapping[str, Mapping[str, float]]


@dataclass(frozen=True, eq=False)
class Cases:
    """`structure.loads` holds the cases. `springs` are those of a mast's narrow face, and `laws` those of each case."""

    structure: Structure
    springs: SoilSprings | None
    notes: tuple[Text, ...]
    laws: Mapping[str, SoilSprings]

    def solve(self, loads: Loads, options: Options) -> Solution:
        system = self.structure.system
        if not self.laws:
            return solve(system, loads, options)
        return joined(
            system, [solve(system, one, replace(options, law=self.laws[one.cases[0]])) for one in loads.each()]
        )


def load_cases(model: Built) -> Cases:
    structure, springs, notes, laws = model.structure, None, [], {}
    # A load that moves has a case for each of its places.
    moving = {action.name for action in structure.actions if action.moves}
    names = [f"{unit.action} [{unit.part}]" if unit.action in moving else unit.action for unit in structure.units]
    named: _Named = {name: {name: 1.0} for name in names} | dict(model.combinations)
    factors = np.array([[parts.get(name, 0.0) for name in names] for parts in named.values()])
    if embedment := structure.embedment:
        calculated, depth = _depths(model, embedment)
        if embedment.on_springs:
            clamped = factors @ solve(structure.system, structure.loads).reactions[:, GROUND_NODE]
            laws = {name: springs_under(embedment, depth, one) for name, one in zip(named, clamped, strict=True)}
            structure, springs = on_springs(structure, embedment, depth), springs_under(embedment, depth, np.zeros(6))
            notes.append(_ON_SPRINGS(depth=depth))
        else:
            structure, shares = after_eab(structure, embedment, calculated)
            factors = with_reaction(factors, shares)
            notes.append(_CLAMPED(depth=calculated))
    if structure.system.contact:
        named, factors = _that_stand(structure, named, factors, model.combinations, notes)
    return Cases(replace(structure, loads=structure.loads.combined(list(named), factors)), springs, tuple(notes), laws)


def _depths(model: Built, embedment: Embedment) -> tuple[float, float]:
    """The calculated and the built depth."""
    structure, given = model.structure, embedment.foundation.depth
    declared = {action.name for action in structure.actions} >= {unit.action for unit in structure.units}
    if model.rules and declared:
        mast = SolvedMast(Demand.persistent(structure, model.rules.actions), model.rules)
        return mast.calculated_depth, mast.depth
    if given is None:
        raise OutOfScope("foundation.depth", "is missing; give it, or give code and [actions] so that it can be found")
    return given / ALLOWANCE, given


def _that_stand(
    structure: Structure, named: _Named, factors: np.ndarray, combinations: _Named, notes: list[Text]
) -> tuple[_Named, np.ndarray]:
    """An action that lifts the structure off by itself is left out, if a named combination has it."""
    notes.append(_ONE_WAY)
    kept = []
    for row, (name, loads) in enumerate(zip(named, structure.loads.combined(list(named), factors).each(), strict=True)):
        try:
            standing(structure.system, loads)
        except StructureError as error:
            if not any(name in parts for parts in combinations.values()):
                raise
            notes.append(_LEFT_OUT(action=name, why=str(error)))
        else:
            kept.append(row)
    return {name: named[name] for row, name in enumerate(named) if row in kept}, factors[kept]
