"""Any mix of modes with the same factor is a mode too, and the solver returns just some mix."""

from dataclasses import replace

import numpy as np
from scipy import linalg

from fem.solvers import Shapes

SAME_FACTOR = 1e-6
_T = np.linspace(0, 1, 9)


def separated(shapes: Shapes) -> Shapes:
    """With equal modes mixed so that each keeps to its own bars and bending plane, as far as it can.

    Then each of several equal struts gets its whole imperfection, and a square tube gets it about its own axes. Each
    bar and plane weighs differently in the square of the deflection, and the mixes are the eigenvectors of that.
    """
    factors, count = shapes.factors, len(shapes.factors)
    groups = np.split(np.arange(count), np.flatnonzero(np.diff(factors) > SAME_FACTOR * factors[1:]) + 1)
    if len(groups) >= count:
        return shapes
    moves = np.hstack([one.sampled(_T).reshape(count, -1) for one in shapes.deflections])
    bar = shapes.deflections[0].pieces.bar
    weight = np.concatenate([bar + plane * (bar.max() + 1) for plane in range(len(shapes.deflections))]).repeat(len(_T))
    mixes = linalg.block_diag(
        *(linalg.eigh(moves[group] * weight @ moves[group].T, moves[group] @ moves[group].T)[1].T for group in groups)
    )
    mixes /= np.abs(mixes @ moves).max(axis=1, keepdims=True)
    return replace(
        shapes,
        displacements=np.tensordot(mixes, shapes.displacements, 1),
        deflections=tuple(one.combined(mixes) for one in shapes.deflections),
    )
