"""Round bars and flats, under both standards. They are meant as ties, but may be pressed and bent."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from design.calc import MECHANICS, Finding, NotChecked, OutOfScope, Part, Rule, Sheet, Text
from design.checks.common import Member, Twisted, topics
from design.checks.steel.diagrams import PLACES, moments_along
from design.checks.steel.member import steel_sheet
from design.demand import EIGENVALUE, Needs, States

_TAUT = Rule(Text("Relief of a taut bar", "Entlastung des gespannten Stabes"), "", MECHANICS)
_THIN = Text("the flat is thin enough to buckle as a plate", "der Flachstahl ist beulgefährdet")
_NET = Text(
    "the net section at threads and holes, which is often the weakest",
    "der oft maßgebende Nettoquerschnitt an Gewinden und Löchern",
)


def check_solid_steel(member: Member) -> Iterator[Finding]:
    section, table = member.bar.section, member.table
    if member.context.structure.embedment:
        raise OutOfScope("section", 'a mast needs a profile such as "IPE 200" or "CHS 168.3x5"')
    sheet, rule, round_bar = (
        steel_sheet(member, min(section.b, section.h)),
        table.rule("solid"),
        section.shape == "round",
    )
    if "gamma_M" in sheet:
        sheet.alias(gamma_M0="gamma_M", gamma_M1="gamma_M")
    sheet.optional("N_d", "V_y_d", "V_z_d", "M_y_d", "M_z_d", "M_t_d")
    sheet.let("N_Rd", "A * f_y / gamma_M0", "kN", table.rule("plastic"), Part.STRENGTHS)
    sheet.let("tau_Rd", "f_y / (sqrt(3) * gamma_M0)", "N/mm²", table.rule("shear"), Part.STRENGTHS)
    sheet.let("W_pl_y", "h**3 / 6" if round_bar else "b * h**2 / 4", "cm³", part=Part.SECTION)
    sheet.let("W_pl_z", "b**3 / 6" if round_bar else "h * b**2 / 4", "cm³", part=Part.SECTION)
    for a in "yz":
        # DIN 18800 caps the gain from yielding.
        modulus = f"1.25 * W_{a} * f_y / gamma_M0" if "gamma_M" in sheet else f"W_pl_{a} * f_y / gamma_M0"
        sheet.let(f"M_{a}_Rd", modulus, "kNm", table.rule("plastic"), Part.STRENGTHS)

    strength = Sheet(sheet)
    strength.let("v", "sqrt(V_y_d**2 + V_z_d**2) / (A * tau_Rd) + abs(M_t_d) / (W_t * tau_Rd)", rule=rule)
    strength.let("k_V", "sqrt(max(1 - v**2, 0.0001)) if v > 0 else 1", rule=rule)
    strength.verify("eta_N", "abs(N_d) / (k_V * N_Rd)", rule)
    strength.absent("k_N")
    if length := _hinged_length(member):
        strength.given("l", length, "m")
        strength.let("u", "l / 2 * sqrt(abs(N_d) / (E * max(I_y, I_z)))", rule=_TAUT)
        strength.let("k_N", "tanh(u) / u if N_d > 0 else 1", rule=_TAUT)
    strength.verify("eta_M", "eta_N**2 + k_N * (abs(M_y_d) / M_y_Rd + abs(M_z_d) / M_z_Rd) / k_V", rule)
    strength.verify("eta_V", "v", rule)
    strength.show("N_d", "M_y_d")
    forces = member.demand.forces(member.index, "N", "M_y", "M_z", "V_z", "V_y", "M_t")
    yield member.govern_along(topics.CROSS_SECTION, strength, forces)
    yield NotChecked(topics.NET_SECTION, member.bar.member, _NET)
    if _thin_and_held(member, float(sheet.value("f_y"))):
        yield NotChecked(topics.PLATE_BUCKLING, member.bar.member, _THIN)
    yield from member.left_out_of_stability()
    yield from _stability(sheet, member)


def _hinged_length(member: Member) -> float | None:
    """Of a member without moments at its joints, under an even load and one in its middle, in forces of first order.
    Tension relieves it at least as it does under the second alone. Under loads near an end it helps far less."""
    demand = member.demand.first_order
    span = next(span for span in demand.topology.between_joints if member.index in span.bars)
    axes = [axis for axis in "yz" if demand.acts(member.index, f"M_{axis}")]
    # The second-order method has that relief in its forces, but for a tie, which it keeps straight.
    relieved = member.context.second_order_method and member.bar.acts != "tension"
    if not axes or relieved or (demand.structure.plane and "z" in axes):
        return None
    cases = np.eye(len(demand.curves("N").coefficients))
    states = States(np.arange(len(cases)), cases, cases)
    moments = np.vstack([moments_along(demand, member.index, span, axis, states) for axis in axes]).T
    shapes = np.column_stack([PLACES * (1 - PLACES), np.minimum(PLACES, 1 - PLACES)])
    rest = moments - shapes @ np.linalg.lstsq(shapes, moments)[0]
    return span.length if np.abs(rest).max() < 1e-6 * np.abs(moments).max() else None


def _thin_and_held(member: Member, f_y: float) -> bool:
    """A flat that is held all along has no check of its buckling sideways. Its halves are outstands, of class 2 up to
    10 ε."""
    section, stability = member.bar.section, member.context.stability
    thin = section.h / section.b > 20 * np.sqrt(235e3 / f_y)
    if not (thin and member.bar.sheathed):
        return False
    return member.acts("M_y") or bool(
        stability.member_forces(member.index, stability.states(member.index))["N_d"].any()
    )


def _stability(base: Sheet, member: Member) -> Iterator[Finding]:
    """On curve c, and d for twisting. The moments take the greatest factors of a member with a uniform moment."""
    stability, bar, table = member.context.stability, member.index, member.table
    states, section, choices = stability.states(bar), member.bar.section, member.bar.buckling
    pressed = bool(stability.member_forces(bar, states)["N_d"].any())
    twisting = section.h > section.b and stability.can_twist(bar)
    if pressed and member.context.second_order_method:
        raise OutOfScope(
            "method", f'second order does not cover {member.bar.member}, a pressed solid bar; use "equivalent-member"'
        )
    if not (pressed or twisting):
        return
    if twisting and (choices.l_ef_lt or choices.zeta):
        raise OutOfScope(
            "buckling", f"{member.bar.member} is a flat, which takes neither l_ef_lt nor zeta; use lateral_restraint"
        )
    sheet, rule = Sheet(base), table.rule("reduction")
    sheet.given("alpha", table.number("imperfection", "c"), rule=table.rule("curve"))
    for a in "yz":
        sheet.expect(f"l_ef_{a}", "m", part=Part.WORKING)
        sheet.let(f"lambda_rel_{a}", f"l_ef_{a} / pi * sqrt(A * f_y / (E * I_{a}))", rule=rule)
        sheet.let(f"Phi_{a}", f"0.5 * (1 + alpha * (lambda_rel_{a} - 0.2) + lambda_rel_{a}**2)", rule=rule)
        sheet.let(f"chi_{a}", f"min(1 / (Phi_{a} + sqrt(Phi_{a}**2 - lambda_rel_{a}**2)), 1)", rule=rule)
    sheet.absent("chi_LT")
    if twisting:
        sheet.expect("M_cr", "kNm", EIGENVALUE, Part.WORKING)
        sheet.given("alpha_LT", table.number("imperfection", "d"), rule=table.rule("curve"))
        sheet.let("lambda_rel_LT", "sqrt(W_pl_y * f_y / M_cr)", rule=rule)
        sheet.let("Phi_LT", "0.5 * (1 + alpha_LT * (lambda_rel_LT - 0.2) + lambda_rel_LT**2)", rule=rule)
        sheet.let("chi_LT", "min(1 / (Phi_LT + sqrt(Phi_LT**2 - lambda_rel_LT**2)), 1)", rule=rule)
    sheet.let("n", "abs(N_d) * gamma_M1 / (min(chi_y, chi_z) * A * f_y)", rule=table.rule("compression"))
    sheet.let(
        "m", "(abs(M_y_d) / (chi_LT * M_y_Rd) + abs(M_z_d) / M_z_Rd) * gamma_M1 / gamma_M0", rule=table.rule("solid")
    )
    sheet.optional("n", "m")
    sheet.verify("eta", "n + (1 + 0.8 * min(n, 1)) * m", table.rule("solid"))
    sheet.show("N_d", "l_ef_y", "l_ef_z")
    needs, topic = Needs(lengths=True, moment=twisting), topics.FLEXURAL if pressed else topics.LATERAL_TORSIONAL
    yield member.govern(topic, sheet, stability.candidates(bar, needs, partial(stability.member_forces, bar)))
    if twisting and (twisted := Twisted(member)).matters:
        candidates = stability.candidates(
            bar, needs, lambda some: stability.member_forces(bar, some) | twisted.inputs(some)
        )
        yield member.govern(topics.TWIST, twisted.sheet(sheet, "M_z_Rd"), candidates)
