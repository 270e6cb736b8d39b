"""First order under bars that lean, each with a constant slope and a constant axial force.

That loads the nodes alone. So thousands of such cases cost little, and the ends of each bar tell what it gets.
"""

from typing import NamedTuple

import numpy as np
from scipy import sparse

from fem.elements import rows
from fem.model import AXIAL
from fem.solvers.banded import repeated_solver
from fem.solvers.increments import SecondOrder


class Effects(NamedTuple):
    """Each is (cases, bars). The energy is that of bending and twisting."""

    axial_force: np.ndarray
    energy: np.ndarray


class Leaning:
    """The structure of `problem`, with an `axial` force in each bar."""

    def __init__(self, problem: SecondOrder, axial: np.ndarray) -> None:
        mesh, unknowns, free = problem.mesh, problem.mesh.unknowns, problem.mesh.free
        self._loads = problem.geometric.leaning(axial)[free].T.tocsr()
        self._solve, self._stiffness = repeated_solver(problem.stiffness[free][:, free]), unknowns.stiffness
        self._strains = rows(unknowns.compatibility, unknowns.of_bars, mesh.total)[:, free]

    def effects(self, slopes: np.ndarray) -> Effects:
        """`slopes` is (cases, bars, bending plane)."""
        loads = sparse.csr_array(slopes.transpose(0, 2, 1).reshape(len(slopes), -1)) @ self._loads
        strains = np.stack([self._strains @ self._solve(load) for load in loads.toarray()], axis=1)
        strains = strains.reshape(len(self._stiffness), -1, len(slopes))
        axial_force = self._stiffness[:, AXIAL, AXIAL, None] * strains[:, AXIAL]
        strains[:, AXIAL] = 0
        return Effects(axial_force.T, np.einsum("bsc,bsc->cb", strains, self._stiffness @ strains) / 2)
