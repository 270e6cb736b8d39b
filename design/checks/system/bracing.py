"""The forces that a member puts into the bracing that holds it sideways. They are reported, not checked."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design.calc import MECHANICS, Finding, NotChecked, Part, Rule, Sheet, Text
from design.checks.common import Member, topics
from design.checks.steel import moments_along
from design.checks.timber import TimberMember, add_k_crit
from design.demand import Candidates, States
from fem.model import BEND_Z

# The mean of a parabola over its peak, with a margin for sampling. A fuller diagram counts as a constant moment.
_PARABOLA = 0.67

_LEVER = Rule(Text("Depth that gives the greatest M / h", "Höhe, die das größte M / h ergibt"), "", MECHANICS)
_NO_RULE = Text("this rule set has no rule for them", "das Regelwerk enthält dafür keine Regel")
_USE = Text(
    "The load qd acts on the bracing in either direction, beside wind, and is balanced at the members' ends. Under "
    "both, the bracing may deflect by l/500.",
    "Die Last qd wirkt neben dem Wind in beide Richtungen auf den Verband und steht an den Stabenden im "
    "Gleichgewicht. Unter beiden darf sich der Verband um l/500 verformen.",
)


def report_bracing_forces(member: Member) -> Iterator[Finding]:
    stability, bar = member.context.stability, member.index
    if not member.bar.braced_together or stability.repeats(bar):
        return
    if "bracing" not in member.table or member.bar.material.kind not in ("timber", "steel"):
        yield NotChecked(topics.BRACING, member.bar.member, _NO_RULE)
        return
    # The bracing spans between the supports, whatever joins the member between them.
    span = max(member.demand.topology.spans_of(bar, BEND_Z) or [stability.run(bar)], key=lambda one: one.length)
    states = stability.all_states(bar)
    inputs = stability.member_forces(bar, states, true=True) | member.state_inputs(states)
    sheet = Sheet(member.sheet)
    sheet.alias(h_M="h")
    if member.bar.taper:
        sheet.expect("h_M", "cm", _LEVER)
        inputs["h_M"] = _lever(member, states, np.abs(inputs["M_y_d"]))
    sheet.optional("N_d")
    sheet.given("l", span.length, "m")
    sheet.given("n", member.bar.braced_together * member.bar.section.parts)
    if isinstance(member, TimberMember):
        moments = np.abs(moments_along(stability.demand, bar, span, "y", states))
        inputs["beta"] = np.where(moments.mean(axis=1) <= _PARABOLA * moments.max(axis=1), 0.9, 1.0)
        _timber(sheet, member)
    else:
        _steel(sheet, member)
    sheet.show("N_s_d", "q_d", "F_d")
    check = member.govern(topics.BRACING, sheet, Candidates(states, inputs), by="q_d")
    yield replace(check, notes=(*check.notes, _USE))


def _lever(member: Member, states: States, peak: np.ndarray) -> np.ndarray:
    """For each state, the peak moment of a tapered bar over its greatest M / h."""
    assert member.bar.taper
    forces, t = [], np.linspace(0, 1, 9)
    for other in member.demand.structure.members[member.bar.member]:
        moment = member.context.stability.demand.curves("M_y").of_bar(other)
        depth = member.bar.taper.size("h", member.demand.structure.bars[other].offset + moment.pieces.places(t))
        forces.append((np.abs(moment.combined(states.weights).sampled(t)) / depth).max(axis=(1, 2)))
    greatest = np.max(forces, axis=0)
    return np.divide(peak, greatest, out=np.full(len(peak), member.bar.section.h), where=peak * greatest > 0)


def _timber(sheet: Sheet, member: TimberMember) -> None:
    """k_crit is that of the member without its restraints."""
    rule, single = member.table.rule("bracing"), member.provision("bracing_force")
    sheet.expect("beta", rule=rule, part=Part.WORKING)
    sheet.let("l_ef", "beta * l + 2 * h" if member.bar.height_of_load > 0 else "beta * l", "m", rule)
    critical = "pi * sqrt(E_s * I_z * G_s * I_t) / (l_ef * W_y)"
    sheet.let("sigma_m_crit", critical, "N/mm²", member.table.rule("sigma_m_crit"))
    add_k_crit(sheet, member.table)
    sheet.let("N_s_d", "(1 - k_crit) * abs(M_y_d) / h_M + abs(N_d)", "kN", rule)
    sheet.let("k_l", "min(sqrt(15 * metre / l), 1)", rule=rule)
    sheet.let("q_d", "k_l * n * N_s_d / (30 * l)", "kN/m", rule)
    sheet.let("k_f", single)
    sheet.let("F_d", "N_s_d / k_f", "kN", single.rule)
    if spacing := member.bar.restraint_spacing:
        sheet.given("a", spacing, "m")
        sheet.let("C_min", "4 * N_s_d / a", "kN/m", single.rule)
        sheet.show("C_min")


def _steel(sheet: Sheet, member: Member) -> None:
    rule = member.table.rule("bracing")
    sheet.let("N_s_d", "abs(M_y_d) / h_M + abs(N_d)", "kN", rule)
    sheet.let("alpha_m", "sqrt(0.5 * (1 + 1 / n))", rule=rule)
    sheet.let("e_0", "alpha_m * l / 500", "mm", rule)
    sheet.let("delta_q", "l / 500", "mm", rule)
    sheet.let("q_d", "8 * n * N_s_d * (e_0 + delta_q) / l**2", "kN/m", rule)
    sheet.let("F_d", "alpha_m * N_s_d / 100", "kN", rule)
