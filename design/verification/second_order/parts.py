"""From solved increments to the forces that the members get of them."""

from dataclasses import dataclass, replace

import numpy as np

from design.calc import Text
from design.checks.common import Context
from design.demand import FORCES, IMPERFECTION, Added, Demand, forces_of
from design.verification.second_order.shares import Shares, nothing
from design.verification.second_order.tilts import tilts
from fem.curves import Curves, stacked
from fem.solvers import Increments, SecondOrder, Solution


@dataclass(frozen=True, eq=False)
class Part:
    """The added cases of the combinations that share one stiffness."""

    added: Added
    solution: Solution
    on_sections: dict[str, Curves]
    on_members: dict[str, Curves]


def part_of(
    context: Context,
    problem: SecondOrder,
    solved: list[tuple[Added, Increments]],
    in_plane: SecondOrder | None = None,
    steadying: np.ndarray | None = None,
    held_by_timber: np.ndarray | None = None,
) -> Part | None:
    """Without the cases that change nothing. Cases out of the plane move nothing in the problem `in_plane`.

    `steadying` and `held_by_timber` are as in `Shares`.
    """
    demand, every = context.demand, Added.joined([added for added, _ in solved])
    increments = Increments.joined([one for _, one in solved])
    shares, solution = Shares(context, every, steadying, held_by_timber), problem.solution(increments)
    tilted = None if in_plane or steadying is not None else tilts(demand.topology, solution.displacements)
    on_sections, on_members = shares.forces(solved_forces(context, problem, solution, every), tilted)
    felt = np.any([one.coefficients.any(axis=(1, 2)) for one in on_sections.values()], axis=0)
    if demand.structure.lifting and not in_plane:
        felt |= shares.reactions(solution.reactions)[:, list(demand.structure.lifting)].any(axis=(1, 2))
    kept = np.flatnonzero(felt)
    if not len(kept):
        return None

    def chosen(forces: dict[str, Curves]) -> dict[str, Curves]:
        if len(kept) == len(every.source):
            return forces
        return {name: Curves(one.pieces, one.coefficients[kept]) for name, one in forces.items()}

    added = Added(every.combination[kept], every.source[kept], [every.names[case] for case in kept.tolist()])
    if in_plane:
        solution = at_rest(in_plane, len(kept))
    else:
        reactions = shares.reactions(solution.reactions)[kept]
        if len(kept) < len(every.source):
            solution = problem.solution(increments.select(kept))
        solution = replace(solution, reactions=reactions)
    return Part(added, solution, chosen(on_sections), chosen(on_members))


def solved_forces(context: Context, problem: SecondOrder, solution: Solution, added: Added) -> dict[str, Curves]:
    """Of the `added` cases, with the bimoment where anything warps."""
    demand = context.demand
    scale = (demand.combinations.high @ demand.force_scale)[added.combination]
    warps = bool(problem.mesh.twisting and problem.mesh.twisting.twist.EI_w.any())
    return forces_of(solution, demand.structure.system, scale, warps)


def at_rest(problem: SecondOrder, cases: int) -> Solution:
    return problem.solution(problem.only_axial(np.zeros((len(problem.mesh.system.length), cases))))


def followed_by(demand: Demand, parts: list[dict[str, Curves]]) -> dict[str, Curves]:
    """The forces of the demand's cases, and then those of the `parts`. Only some of them may have a bimoment."""
    length, names = demand.structure.system.length, (*FORCES, "B") if any("B" in one for one in parts) else FORCES
    return {
        name: stacked(length, [demand.curves(name), *(one.get(name) or nothing(one["M_t"]) for one in parts)])
        for name in names
    }


def imperfect(combination: int, names: list[Text]) -> Added:
    """These imperfections, each in both directions."""
    return Added(np.full(len(names), combination), np.full(len(names), IMPERFECTION), [(name,) * 2 for name in names])
