"""Buckling modes that no member's own check covers."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design.calc import MECHANICS, Assumption, Check, Finding, NotChecked, Part, Rule, Sheet, Text
from design.checks.common import Context, topics
from design.demand import EIGENVALUE, FORCES, Candidates, States, act_together, govern
from fem.curves import Curves

_DESIGN_STIFFNESS = Rule(
    Text("Design stiffness over mean stiffness", "Bemessungswert zu Mittelwert der Steifigkeit"), "", MECHANICS
)
_ALL_FORCES = Rule(
    Text("Lowest eigenvalue in space under all forces", "Niedrigster räumlicher Eigenwert unter allen Schnittgrößen"),
    "",
    MECHANICS,
)
_CLAIMED = Rule(
    Text("Share of the mode that a member's check covers", "Anteil der Eigenform, den ein Stabnachweis erfasst"),
    "",
    MECHANICS,
)
_BESIDE = Text(
    "its shear centre lies beside the plane, so it twists as it buckles in the plane; model it in space",
    "der Schubmittelpunkt liegt neben der Ebene, sodass der Stab beim Knicken in der Ebene drillt; räumlich "
    "modellieren",
)
_ONLY_SIDEWAYS = Text(
    "These are the modes out of the plane. Those in the plane are in the members' effective lengths.",
    "Erfasst sind die Eigenformen aus der Ebene. Die in der Ebene sind in den Knicklängen der Stäbe enthalten.",
)
_FULL_LOAD = Text(
    "The moments are those of the full load. A pattern can give a lower factor, which the members' own checks cover.",
    "Die Momente gelten für Volllast. Eine Laststellung kann einen kleineren Faktor ergeben; das erfassen die "
    "Stabnachweise.",
)
_SEARCHED = Text(
    "Among so many switched loads, the pattern of each stability check comes from a search, not from trying "
    "all. Another can use a member more, above all one that only takes part in a neighbour's buckling mode.",
    "Bei so vielen feldweisen Lasten wird die Laststellung jedes Stabilitätsnachweises gesucht, ohne alle zu "
    "untersuchen. Eine andere kann einen Stab höher ausnutzen, vor allem wenn er nur an der Knickfigur eines Nachbarn "
    "teilhat.",
)
# Up to this many switched loads, the eigenvalue under all forces is solved for each pattern.
_EVERY_PATTERN = 3
# A section is looked at if it twists by itself under less than this many times its compression.
_NEAR_TWISTING = 3.0


def check_system_stability(context: Context) -> Iterator[Finding]:
    for member in context.members if context.structure.plane else ():
        if member.bar.section.shear_centre_y and not member.bar.sheathed and _compression(context)[member.index] > 0:
            yield NotChecked(topics.SYSTEM_STABILITY, member.bar.member, _BESIDE)
    if context.demand.switched_loads and context.stability.searches_patterns:
        yield Assumption(_SEARCHED)
    if context.solved_in_space:
        return
    if not context.demand.topology.single_run and not context.second_order_method and not context.structure.embedment:
        yield from _check_unclaimed(context)
    if _couples(context):
        yield from _check_under_all_forces(context)


def _check(
    context: Context,
    states: States,
    factors: np.ndarray,
    shares: list[np.ndarray],
    rule: Rule,
    claimed: np.ndarray | None = None,
) -> Iterator[Check]:
    """`claimed` is the share of each mode that a member's own check covers."""
    if np.isinf(factors).all():
        return
    demand, sheet = context.demand.first_order, Sheet()
    sheet.expect("alpha_cr", rule=rule, part=Part.WORKING)
    sheet.expect("k_E", rule=_DESIGN_STIFFNESS, part=Part.WORKING)
    inputs = {"alpha_cr": factors, "k_E": np.min(shares, axis=0)[states.combination]}
    if claimed is not None and claimed[np.isfinite(factors)].any():
        sheet.expect("k_own", rule=_CLAIMED, part=Part.WORKING)
        inputs["k_own"] = claimed
    sheet.verify("eta", "(1 - k_own) / (k_E * alpha_cr)" if "k_own" in inputs else "1 / (k_E * alpha_cr)", rule)
    yield govern(demand, topics.SYSTEM_STABILITY, "system", sheet, Candidates(states, inputs))


def _check_unclaimed(context: Context) -> Iterator[Check]:
    """Leaning columns may rest on a member with little or no compression. Then nobody takes the lowest mode in full.

    A plane frame has one such mode in its plane, and one out of it.
    """
    axes, envelopes = len(context.structure.system.layout.bends), context.stability.lengths.envelopes
    states, shares = context.demand.first_order.fully_loaded(), [one.stiffness_share() for one in context.members]
    for rows, lowest in (
        (slice(axes), [one.lowest for one in envelopes]),
        (slice(axes, 2), [one.sideways for one in envelopes]),
    ):
        claimed = np.array(
            [
                one.share[rows][0.999 * one.factor[rows] <= factor].max(initial=0)
                for one, factor in zip(envelopes, lowest, strict=True)
            ]
        )
        yield from _check(context, states, np.where(claimed < 1, lowest, np.inf), shares, EIGENVALUE, claimed)


def _compression(context: Context) -> np.ndarray:
    """The greatest in each bar's run, without what is mere rounding."""
    if not context.demand.first_order.curves("N").coefficients.any():
        return np.zeros(len(context.members))
    return context.stability.lengths.greatest_compression.max(axis=0)


def _couples(context: Context) -> bool:
    """Whether bending and compression can act together in a way that the formulas for single members miss."""
    sideways, structure = context.demand.sideways, context.structure
    if structure.embedment:
        return False
    free = ~sideways.restraints.straight[1]
    compression = _compression(context) / [bar.section.parts for bar in structure.bars]
    twists = np.array(
        [
            bar.material.G * bar.section.I_t * bar.section.A / (bar.section.I_y + bar.section.I_z)
            for bar in structure.bars
        ]
    )
    solid = np.array([not bar.section.I_w for bar in structure.bars])
    with_bending = act_together(context.demand) & [context.demand.acts(bar, "M_y") for bar in range(len(free))]
    by_itself = solid & (twists < _NEAR_TWISTING * compression)
    return bool(
        (
            free
            & (~sideways.plain | with_bending | by_itself | (sideways.twists_under_compression & (compression > 0)))
        ).any()
    )


def _check_under_all_forces(context: Context) -> Iterator[Check]:
    """With the greatest compression of any pattern, and the other forces under each pattern or under full load."""
    demand, axial = context.demand.first_order, context.stability.lengths.most_compressed
    every = demand.switched_loads <= _EVERY_PATTERN
    states = demand.states(few=_EVERY_PATTERN) if every else demand.fully_loaded()
    known: dict[bytes, float] = {}
    factors = []
    for compression, loads in zip(axial.coefficients[states.combination], states.factors, strict=True):
        size = np.abs(loads).max() or 1.0
        forces = {name: demand.curves(name).combined(loads[None] / size) for name in FORCES[1:]}
        forces["N"] = Curves(axial.pieces, compression[None] / size)
        if (key := np.append(loads / size, compression / size).round(9).tobytes()) not in known:
            known[key] = context.critical.under_all_forces(forces, 1).factors.min(initial=np.inf)
        factors.append(known[key] / size)
    notes = (_ONLY_SIDEWAYS,) * context.structure.plane + (_FULL_LOAD,) * (not every)
    shares = [member.second_order_share() for member in context.members]
    for check in _check(context, states, np.array(factors), shares, _ALL_FORCES):
        yield replace(check, notes=check.notes + notes)
