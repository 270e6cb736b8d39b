"""A check along a tapered bar gets the section's values as curves, beside the forces."""

from dataclasses import replace

import numpy as np

from design.demand.candidates import Candidates
from design.demand.tapers import POINTS
from design.structure import Bar
from fem.curves import Curves, fitted


def with_local_section(candidates: Candidates, bar: Bar) -> Candidates:
    pieces = next(iter(candidates.along.values())).pieces
    local = [[bar.at(x).section.sheet() for x in places] for places in pieces.places(POINTS).tolist()]
    along = dict(candidates.along)
    for symbol in bar.section.sheet().givens:
        values = np.array([[[sheet.value(symbol) for sheet in row] for row in local]])
        coefficients = fitted(pieces, POINTS, values).coefficients
        along[symbol] = Curves(pieces, coefficients.repeat(len(candidates.states), axis=0))
    finer = candidates.finer
    return replace(
        candidates,
        along=along,
        tapered=True,
        finer=(lambda *chosen: with_local_section(finer(*chosen), bar)) if finer else None,
    )
