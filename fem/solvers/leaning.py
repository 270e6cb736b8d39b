"""First order under bars that lean, each with a constant slope and a constant axial force.

That loads the nodes alone. So thousands of such cases cost little, and the ends of each bar tell what it gets.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from fem.elements import rows
from fem.model import AXIAL
from fem.solvers.banded import factorise
from fem.solvers.increments import SecondOrder


class Effects(NamedTuple):
    """Each is (cases, bars). The energy is that of bending and twisting."""

    axial_force: np.ndarray
    energy: np.ndarray


class Leaning:
    """The structure of `problem`, with an `axial` force in each bar."""

    def __init__(self, problem: SecondOrder, axial: np.ndarray) -> None:
        mesh, unknowns = problem.mesh, problem.mesh.unknowns
        strains = rows(unknowns.compatibility, unknowns.of_bars, mesh.total)
        # The bubbles of a prism touch nothing else, so they change nothing at its ends.
        felt = mesh.free & ((np.diff(problem.stiffness.indptr) > 1) | (np.arange(mesh.total) < len(unknowns.free)))
        self._loads = problem.geometric.leaning(axial)[felt].T.tocsr()
        self._solve, self._stiffness = factorise(problem.stiffness[felt][:, felt]).solve, unknowns.stiffness
        self._strains = strains[:, felt]

    def effects(self, slopes: np.ndarray) -> Effects:
        """`slopes` is (cases, bars, bending plane)."""
        loads = sparse.csr_array(slopes.transpose(0, 2, 1).reshape(len(slopes), -1)) @ self._loads
        strains = (self._strains @ self._solve(loads.toarray().T)).reshape(len(self._stiffness), -1, len(slopes))
        axial_force = self._stiffness[:, AXIAL, AXIAL, None] * strains[:, AXIAL]
        strains[:, AXIAL] = 0
        return Effects(axial_force.T, np.einsum("bsc,bsc->cb", strains, self._stiffness @ strains) / 2)
