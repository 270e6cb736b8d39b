"""Some bars of a mesh as a structure of their own. It keeps all that no force changes, for the next eigenproblem."""

from collections.abc import Callable
from functools import cached_property

import numpy as np
from scipy import sparse

from fem.curves import ranges
from fem.elements import ALL, Forces, Geometric, Matrix, Mesh, basis, block_diagonal, transposed, work_matrix
from fem.solvers.beds import Bed, bed_stiffness
from fem.solvers.eigen import DENSE_LIMIT, Stiffness
from fem.solvers.hinged import Parted

# Up to this many unknowns, dense matrices are faster.
_DENSE = 300
# A twist below this, per unit of an unknown, is rounding.
_NO_TWIST = 1e-12


def stiffness_root(geometric: Geometric, restrained: bool = True) -> sparse.csr_array:
    """Rows whose squares add up to twice the elastic energy, but for that of a bed."""
    mesh, holding = geometric.mesh, geometric.restrained.stiffness
    return sparse.vstack([mesh.elastic, holding], format="csr") if restrained and holding.shape[0] else mesh.elastic


def stiffness_of(geometric: Geometric, bed: Bed | None, restrained: bool = True) -> sparse.csr_array:
    """The elastic stiffness over all unknowns of the mesh."""
    root = stiffness_root(geometric, restrained)
    k = root.T.tocsr() @ root
    return k + bed_stiffness(geometric.mesh, bed) if bed else k


class Portion:
    """The whole mesh, unless it is made by `of_bars`. `pieces` and the free `unknowns` are its share of the mesh's."""

    def __init__(self, geometric: Geometric, pieces: np.ndarray, unknowns: np.ndarray, k: sparse.csr_array) -> None:
        self.geometric, self.mesh, self.pieces, self.unknowns = geometric, geometric.mesh, pieces, unknowns
        self.bar, self._dense = self.mesh.pieces.bar[pieces], len(unknowns) <= _DENSE
        self.stiffness = Stiffness(k.toarray() if self._dense else k)
        self._kept: dict[tuple[int, bytes], Matrix] = {}
        self._parted: dict[bytes, Parted | None] = {}

    @classmethod
    def whole(cls, geometric: Geometric, bed: Bed | None) -> "Portion":
        free = np.flatnonzero(geometric.mesh.free)
        return cls(geometric, ALL, free, stiffness_of(geometric, bed)[free][:, free])

    def of_bars(self, bars: np.ndarray) -> "Portion":
        """Those of a mesh without a bed. Where they join other bars they are cut free, and keep only their supports."""
        mesh = self.mesh
        pieces = mesh.pieces.of_bars(bars)
        fields = [
            *self.geometric.felt.values(),
            *self.geometric.strains.values(),
            *([mesh.twisting.to_elements] if mesh.twisting else []),
        ]
        touched = np.unique(np.concatenate([_entries(field, _rows(field, pieces, mesh))[1] for field in fields]))
        unknowns = touched[mesh.free[touched]]
        root, complete = self._root
        columns = root[unknowns]
        row, count = np.unique(columns.indices, return_counts=True)
        own = columns[:, row[count == complete[row]]]
        return Portion(self.geometric, pieces, unknowns, own @ own.T)

    def inside(self, runs: np.ndarray) -> np.ndarray:
        """For each unknown, the one of these runs of bars that has it to itself, or -1."""
        mesh, nodal = self.mesh, self.mesh.unknowns.of_bars
        unknown, run = [nodal.ravel()], [runs.repeat(nodal.shape[1])]
        fields = [(mesh.to_elements, mesh.bar)]
        for field, bar in [*fields, (mesh.twisting.to_elements, mesh.pieces.bar)] if mesh.twisting else fields:
            unknown.append(field.indices)
            run.append(runs[bar].repeat(field.shape[0] // len(bar)).repeat(np.diff(field.indptr)))
        least, greatest = np.full(mesh.total, len(runs)), np.full(mesh.total, -1)
        np.minimum.at(least, np.concatenate(unknown), np.concatenate(run))
        np.maximum.at(greatest, np.concatenate(unknown), np.concatenate(run))
        return np.where(least == greatest, least, -1)[self.unknowns]

    def parted(self, runs: np.ndarray) -> Parted | None:
        """None unless it is too large to solve in full, and has pin-ended runs of several bars."""
        if len(self.unknowns) <= DENSE_LIMIT:
            return None
        if (key := runs.tobytes()) not in self._parted:
            run, hinges = runs[runs >= 0], (self.mesh.system.joints[runs >= 0] == 0).sum(axis=1)
            cut, self._parted[key] = np.flatnonzero((np.bincount(run, hinges) > 1) & (np.bincount(run) > 1)), None
            if len(cut) and (pinned := np.isin(member := self.inside(runs), cut)).any():
                self._parted[key] = Parted(self.stiffness.k, np.where(pinned, member, -1))
        return self._parted[key]

    def rows(self, field: sparse.csr_array) -> Matrix:
        """Its share of a matrix of the mesh that has equally many rows for each piece."""
        return self._keep(field, b"", lambda: self._cut(field))

    def at_points(self, field: sparse.csr_array, shapes: np.ndarray) -> Matrix:
        """The values at the Gauss points of its pieces, where `field` gives the factors of `shapes`."""

        def made() -> Matrix:
            factors, table = self.rows(field), basis.table(shapes)
            if isinstance(factors, np.ndarray):
                return (table @ factors.reshape(len(self.bar), len(shapes), -1)).reshape(-1, len(self.unknowns))
            return block_diagonal(np.tile(table, (len(self.bar), 1, 1))) @ factors

        return self._keep(field, shapes.tobytes(), made)

    def g(self, forces: Forces) -> Matrix:
        """The work of second order."""
        size, terms = len(self.unknowns), self.geometric.terms(forces, self.pieces, self._forked)
        if not terms:
            return np.zeros((size, size)) if self._dense else sparse.csr_array((size, size))
        return work_matrix(terms, self.rows, self._columns)

    def _columns(self, field: sparse.csr_array) -> Matrix:
        return self._keep(field, b"transposed", lambda: transposed(self.rows(field)))

    @cached_property
    def _forked(self) -> bool:
        if not (field := self.mesh.twisting):
            return False
        factors = abs(self.rows(field.to_elements)).sum(axis=1).reshape(len(self.bar), -1)
        opens = np.append(True, np.diff(self.bar) != 0)
        at_ends = factors[opens, basis.CHORD_START], factors[np.roll(opens, -1), basis.CHORD_END]
        return bool(np.max(at_ends) < _NO_TWIST)

    @cached_property
    def _root(self) -> tuple[sparse.csr_array, np.ndarray]:
        """The root of the stiffness, transposed, and how many free unknowns each of its rows has."""
        root = sparse.csr_array(stiffness_root(self.geometric) @ sparse.diags_array(self.mesh.free * 1.0))
        root.eliminate_zeros()
        return root.T.tocsr(), np.diff(root.indptr)

    def _keep(self, field: sparse.csr_array, name: bytes, make: Callable[[], Matrix]) -> Matrix:
        if (id(field), name) not in self._kept:
            self._kept[id(field), name] = make()
        return self._kept[id(field), name]

    def _cut(self, field: sparse.csr_array) -> Matrix:
        chosen = _rows(field, self.pieces, self.mesh)
        if not self._dense:
            return field[chosen][:, self.unknowns]
        row, column, value = _entries(field, chosen)
        size, place = len(self.unknowns), np.searchsorted(self.unknowns, column)
        kept = np.append(self.unknowns, -1)[place] == column
        return np.bincount(row[kept] * size + place[kept], value[kept], len(chosen) * size).reshape(len(chosen), size)


def _rows(field: sparse.csr_array, pieces: np.ndarray, mesh: Mesh) -> np.ndarray:
    each = field.shape[0] // len(mesh.pieces)
    if pieces is ALL:
        return np.arange(field.shape[0])
    return (pieces[:, None] * each + np.arange(each)).ravel()


def _entries(field: sparse.csr_array, rows: np.ndarray) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Of these rows: each entry's place among them, its column and its value."""
    row, entry = ranges(field.indptr[rows], field.indptr[rows + 1])
    return row, field.indices[entry], field.data[entry]
