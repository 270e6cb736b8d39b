"""How the torque in open sections parts into twisting and warping."""

from dataclasses import replace

import numpy as np

from design.demand.demand import Demand
from fem.curves import Curves
from fem.solvers import SecondOrder, Stable, curves_of


def warping_torsion(demand: Demand) -> dict[str, Curves]:
    """B, T_t, T_w and the twist theta for each unit case, from a solution of first order with warping."""
    structure = demand.structure
    E = np.array([bar.material.E * bar.section.parts for bar in structure.bars])
    problem = SecondOrder(
        Stable(structure.system, demand.sideways.twist(E)), demand.first_order.loads, np.zeros(len(E))
    )
    moves = problem.first_order
    solution = problem.solution(replace(problem.only_axial(np.zeros((len(E), moves.shape[1]))), moves=moves))
    bimoment, torque = curves_of(solution, "B"), curves_of(solution, "M_t")
    warping, field = bimoment.slope(), problem.mesh.twisting
    assert field
    return {
        "B": bimoment,
        "T_t": replace(torque, coefficients=torque.coefficients - warping.padded(torque.coefficients.shape[-1])),
        "T_w": warping,
        "theta": Curves(problem.mesh.pieces, field.polynomials(moves, field.shapes)),
    }
