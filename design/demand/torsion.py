"""How the torque in open sections parts into twisting and warping."""

from dataclasses import replace

import numpy as np

from design.demand.demand import Demand, States
from fem.curves import Curves, common_pieces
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
        "T_t": _sum(torque, warping, -1),
        "T_w": warping,
        "theta": Curves(problem.mesh.pieces, field.polynomials(moves, field.shapes)),
    }


class Torsion:
    """B_d, T_t_d and T_w_d of one bar: those of `warping_torsion`, if the loads twist anything, and what second order
    adds. They share their pieces with the `forces`."""

    def __init__(
        self, demand: Demand, bar: int, first_order: dict[str, Curves] | None, forces: dict[str, Curves]
    ) -> None:
        self._demand = demand
        solved = [demand.curves(name).of_bar(bar) for name in ("B", "M_t")]
        unit = [first_order[name].of_bar(bar) for name in ("B", "T_t")] if first_order else []
        pieces = common_pieces(demand.structure.system.length[[bar]], [*forces.values(), *solved, *unit])
        self.forces = {name: curves.on(pieces) for name, curves in forces.items()}
        bimoment, torque = (curves.on(pieces) for curves in solved)
        self._of_solved = _parted(bimoment, _sum(torque, bimoment.slope(), -1))
        self._of_units: dict[str, Curves] = {}
        if unit:
            # The solved cases hold the whole torque of first order, as if nothing warped.
            bimoment, twisting = (curves.on(pieces) for curves in unit)
            whole = demand.first_order.curves("M_t").of_bar(bar).on(pieces)
            self._of_units = _parted(bimoment, _sum(twisting, whole, -1))

    def states(self) -> States:
        if solved := self._demand.solved_states:
            return solved
        deciding = [self._of_solved[name] for name in ("B_d", "T_t_d")]
        if self._of_units:
            # The unit cases come first among the solved ones.
            among_solved = np.eye(len(deciding[0].coefficients), len(self._of_units["B_d"].coefficients))
            units = (self._of_units[name].combined(among_solved) for name in ("B_d", "T_t_d"))
            deciding = list(map(_sum, deciding, units))
        return self._demand.states(*deciding, self.forces["M_y_d"])

    def under(self, states: States) -> dict[str, Curves]:
        found = {name: curves.combined(states.weights) for name, curves in self._of_solved.items()}
        return found | {name: _sum(found[name], one.combined(states.factors)) for name, one in self._of_units.items()}


def _parted(bimoment: Curves, twisting: Curves) -> dict[str, Curves]:
    return {"B_d": bimoment, "T_t_d": twisting, "T_w_d": bimoment.slope()}


def _sum(first: Curves, second: Curves, sign: int = 1) -> Curves:
    """Of curves on the same pieces."""
    powers = max(first.coefficients.shape[-1], second.coefficients.shape[-1])
    return Curves(first.pieces, first.padded(powers) + sign * second.padded(powers))
