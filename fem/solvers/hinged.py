"""A pin-ended bar buckles by itself, so its modes take no place among those that are searched in a large structure.

A node within it would tie it to the rest. Counted from the line between its hinges, its unknowns part again.
"""

import numpy as np
from scipy import sparse

from fem.elements import Matrix
from fem.solvers.condensed import following
from fem.solvers.eigen import DENSE_LIMIT, Stiffness

# An entry below this share of its member's greatest is rounding.
_ROUNDING = 1e-10


class Parted:
    """`member` is the pin-ended one that has an unknown to itself, or -1. `shapes` give old unknowns from new."""

    def __init__(self, k: Matrix, member: np.ndarray) -> None:
        k, self._member, rest = sparse.csr_array(k), member, np.flatnonzero(member < 0)
        inner = [np.flatnonzero(member == one) for one in np.unique(member[member >= 0])]
        inner = [own for own in inner if len(own) <= DENSE_LIMIT]
        follows = sparse.coo_array(following(k, inner, rest))
        entries = follows.data, (np.concatenate([rest[:0], *inner])[follows.row], rest[follows.col])
        self.shapes = sparse.csr_array(sparse.eye_array(len(member)) + sparse.coo_array(entries, shape=k.shape))
        self.stiffness = Stiffness(self.matrix(k))

    def matrix(self, old: Matrix) -> sparse.csr_array:
        new = sparse.coo_array(self.shapes.T @ old @ self.shapes)
        row, column, size = self._member[new.row], self._member[new.col], np.abs(new.data)
        greatest = np.zeros(self._member.max() + 2)
        np.maximum.at(greatest, row[row >= 0], size[row >= 0])
        kept = (row == column) | (size > _ROUNDING * np.maximum(greatest[row], greatest[column]))
        return sparse.csr_array((new.data[kept], (new.row[kept], new.col[kept])), shape=new.shape)
