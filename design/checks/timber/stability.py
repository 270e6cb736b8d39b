"""The equivalent-member method: buckling about both axes, and lateral-torsional buckling."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from design.calc import (
    MECHANICS,
    UNCONFIRMED,
    Check,
    Finding,
    NotChecked,
    Part,
    Provision,
    Record,
    Rule,
    RuleTable,
    Sheet,
    Text,
    shared,
    symbols,
)
from design.checks.common import Twisted, topics
from design.checks.timber.apex import bent_laminations
from design.checks.timber.creep import has_creep_rule, permanent_force
from design.checks.timber.cut_edge import least_edge_factor
from design.checks.timber.member import TimberMember
from design.demand import EIGENVALUE, Inputs, Needs, States

_HEIGHT = Rule(Text("Height of the load", "Höhe des Lastangriffs"), "", MECHANICS)
_HARDLY_BIAXIAL = Rule(
    Text("Excess of biaxial bending that hardly acts", "Mehrbetrag kaum wirksamer Doppelbiegung"), "", UNCONFIRMED
)
_BIAXIAL = "biaxial_y", "biaxial_z"
_DEEP = Text(
    "h/b exceeds 4, beyond which the rule for biaxial bending may not hold.",
    "h/b ist größer als 4; die Regel für Doppelbiegung gilt dann möglicherweise nicht.",
)
_WITHOUT_M_Z = Text(
    "this rule set has no condition for it together with bending about z",
    "das Regelwerk enthält keine Bedingung für das Zusammenwirken mit Biegung um z",
)


class _Entered(NamedTuple):
    """What the formula for M_cr takes: the length between forks, the moment factor and the height of the load."""

    length: float
    zeta: float
    lever: float


class _Stability(NamedTuple):
    """All that the sheet depends on. `conditions` are keys of the table."""

    base: Sheet
    table: RuleTable
    family: str
    skew: bool
    conditions: tuple[str, ...]
    pressed: bool
    creeps: bool
    twisting: bool
    entered: _Entered | None


def check_stability(member: TimberMember) -> Iterator[Finding]:
    stability, bar = member.context.stability, member.index
    if stability.repeats(bar):
        return
    states = stability.states(bar)
    forces = stability.member_forces(bar, states)
    pressed, twisting = bool(forces["N_d"].any()), stability.can_twist(bar)
    yield from member.left_out_of_stability()
    if not pressed and not twisting:
        return
    choices, creeps = member.bar.buckling, pressed and has_creep_rule(member)
    entered = _entered(member) if twisting and (choices.l_ef_lt or choices.zeta) else None
    (base, cut), conditions = _with_shape_factors(member), _conditions(member, pressed, twisting)
    family, skew = member.timber.family, member.bar.section.skew
    sheet = shared(_sheet, _Stability(base, member.table, family, skew, conditions, pressed, creeps, twisting, entered))
    together = any({"k_crit", "sigma_m_z_d"} <= set(symbols(member.table(key).formula)) for key in conditions)
    if twisting and member.biaxial and not together:
        yield NotChecked(topics.LATERAL_TORSIONAL, member.bar.member, _WITHOUT_M_Z)

    def inputs(chosen: States) -> Inputs:
        given = (forces if chosen is states else stability.member_forces(bar, chosen)) | member.state_inputs(chosen)
        given |= {"k_m_alpha": least_edge_factor(member, chosen)} if cut else {}
        return given | ({"N_G_d": permanent_force(member, chosen, member.index)} if creeps else {})

    needs = Needs(lengths=True, moment=twisting and not entered, harmless=partial(_has_full_strength, sheet))
    search = member.search(topics.STABILITY, sheet, stability.candidates(bar, needs, inputs))
    if pressed and "lateral" in conditions and not member.biaxial:
        search.then = partial(_without_compression, lateral=f"eta_{conditions.index('lateral') + 1}")
    check = search.finish()
    applied = "biaxial_y" in conditions and member.table.rule("biaxial_y") in check.record.rules
    deep = applied and member.bar.section.h > 4 * member.bar.section.b
    yield replace(check, notes=(*check.notes, _DEEP)) if deep else check
    if twisting and (twisted := Twisted(member)).matters:
        needs = replace(needs, harmless=None)
        candidates = stability.candidates(bar, needs, lambda some: inputs(some) | twisted.inputs(some))
        yield member.govern(topics.TWIST, twisted.sheet(sheet, "(W_z * f_m_z_d)"), candidates)


def _entered(member: TimberMember) -> _Entered:
    length, lever = member.context.stability.fork_spacing(member.index), member.bar.adverse_height
    return _Entered(length, member.bar.buckling.zeta or 1, lever(member.demand.structure.lifts))


def _sheet(given: _Stability) -> Sheet:
    sheet = Sheet(given.base)
    _buckling_factors(sheet, given)
    if given.twisting:
        _lateral_factor(sheet, given)
    else:
        sheet.given("k_crit", 1)
    uniaxial = [f"eta_{number}" for number, key in enumerate(given.conditions, 1) if key not in _BIAXIAL]
    for number, key in enumerate(given.conditions, 1):
        if key in _BIAXIAL and uniaxial:
            _verify_by_degrees(sheet, number, given.table(key), uniaxial)
        else:
            sheet.verify(f"eta_{number}", given.table(key))
    sheet.show("N_d")
    if given.pressed:
        sheet.show("k_c_y", "k_c_z")
    sheet.show("k_crit")
    return sheet


def _verify_by_degrees(sheet: Sheet, number: int, condition: Provision, others: Sequence[str]) -> None:
    """A condition for biaxial bending asks more than the `others` even as M_z vanishes. So that nothing jumps, that
    excess comes in over the first 1 % of the strength about z. Our own rule."""
    full, spared = f"eta_b_{number}", f"Delta_eta_{number}"
    greatest = f"max({', '.join(others)})" if len(others) > 1 else others[0]
    sheet.let(full, condition)
    sheet.let(spared, f"(1 - 100 * sigma_m_z_d / f_m_z_d) * max({full} - {greatest}, 0)", rule=_HARDLY_BIAXIAL)
    formula = f"{full} - {spared} if sigma_m_z_d < 0.01 * f_m_z_d else {condition.formula}"
    sheet.verify(f"eta_{number}", formula, condition.rule)


def _has_full_strength(sheet: Sheet, inputs: Mapping[str, float]) -> bool:
    return bool(sheet.value("k_crit", inputs) == 1)


def _without_compression(check: Check, lateral: str) -> Check:
    """Where none governs, the other conditions ask no more than the `lateral` one. That goes first, to be cited."""
    if check.values["N_d"]:
        return check
    others = [step for step in check.record.steps if step.part is Part.VERDICT and step.symbol != lateral]
    steps = (*(step for step in check.record.steps if step not in others), *others)
    return replace(check, record=Record(steps), idle=("k_c_y", "k_c_z", *(step.symbol for step in others)))


def _with_shape_factors(member: TimberMember) -> tuple[Sheet, bool]:
    """Its sheet, with the lower bending strength of a tapered or curved run; and whether that expects k_m_alpha."""
    sheet = member.sheet
    structure, run = member.demand.structure, list(member.context.stability.run(member.index).bars)
    curvature = float(np.abs(structure.system.curvature[1, run]).max()) if structure.system.chords else 0.0
    cut = member.bar.section.shape == "rectangle" and any(structure.bars[bar].taper for bar in run)
    if cut or curvature:
        sheet = Sheet(sheet)
        sheet.absent("k_m_alpha", "k_r")
        if cut:
            sheet.expect("k_m_alpha", rule=member.table.rule("tapered_edge"), part=Part.STRENGTHS)
        if curvature:
            bent_laminations(member, sheet, curvature)
        reduced = "k_m_alpha * k_r * k_h_y * k_sys * k_mod * f_m_k / gamma_M"
        sheet.let("f_m_y_d", reduced, "N/mm²", member.table.rule("design_value"), Part.STRENGTHS)
    return sheet, cut


def _conditions(member: TimberMember, pressed: bool, twisting: bool) -> tuple[str, ...]:
    """The keys of the conditions that apply, as far as the rule set has them."""
    keys = []
    if pressed or member.biaxial or "lateral" not in member.table:
        keys += ["buckling_y", "buckling_z"]
    if twisting:
        keys.append("lateral")
    if twisting and pressed:
        keys.append("lateral_compression")
    if member.biaxial and member.acts("M_y"):
        keys += _BIAXIAL
    return tuple(key for key in keys if key in member.table)


def _buckling_factors(sheet: Sheet, given: _Stability) -> None:
    table = given.table
    if given.creeps:
        sheet.expect("N_G_d", "kN")
        sheet.let("E_c", "E_s / (1 + k_def) if N_G_d / N_d > 0.7 and N_d < 0 else E_s", "N/mm²", table.rule("creep"))
    else:
        sheet.alias(E_c="E_s")
    sheet.let("beta_c", table("beta_c", given.family))
    for a in "yz":
        sheet.expect(f"l_ef_{a}", "m", part=Part.WORKING)
        sheet.let(f"i_{a}", f"sqrt(I_{a} / A)", "cm", part=Part.SECTION)
        sheet.let(f"lambda_{a}", f"l_ef_{a} / i_{a}")
        sheet.let(f"lambda_rel_{a}", f"lambda_{a} / pi * sqrt(f_c / E_c)", rule=table.rule("slenderness"))
        sheet.let(f"k_{a}", f"0.5 * (1 + beta_c * (lambda_rel_{a} - 0.3) + lambda_rel_{a}**2)", rule=table.rule("k_c"))
        sheet.let(
            f"k_c_{a}",
            f"1 / (k_{a} + sqrt(k_{a}**2 - lambda_rel_{a}**2)) if lambda_rel_{a} > 0.3 else 1",
            rule=table.rule("k_c"),
        )


def _lateral_factor(sheet: Sheet, given: _Stability) -> None:
    table, product = given.table, given.table("stiffness_product", given.family)
    raised = float(product.value) != 1
    if raised:
        sheet.let("k_EG", product)
    else:
        sheet.absent("k_EG")
    if given.entered:
        _entered_moment(sheet, given.entered, table)
    else:
        sheet.expect("M_cr", "kNm", EIGENVALUE, Part.WORKING)
        sheet.show("E_s", "G_s", "I_z", "I_t", "k_EG")
    critical = "M_cr / W_u" if given.skew else "M_cr / W_y"
    sheet.let("sigma_m_crit", critical, "N/mm²", table.rule("sigma_m_crit"))
    add_k_crit(sheet, table)


def add_k_crit(sheet: Sheet, table: RuleTable) -> None:
    """From sigma_m_crit."""
    sheet.let("lambda_rel_m", "sqrt(f_m / sigma_m_crit)", rule=table.rule("k_crit"))
    sheet.let(
        "k_crit",
        "1 if lambda_rel_m <= 0.75 else 1.56 - 0.75 * lambda_rel_m if lambda_rel_m <= 1.4 else 1 / lambda_rel_m**2",
        rule=table.rule("k_crit"),
    )


def _entered_moment(sheet: Sheet, entered: _Entered, table: RuleTable) -> None:
    sheet.given("l_ef_lt", entered.length, "m")
    sheet.given("zeta", entered.zeta)
    moment = "zeta * pi * sqrt(k_EG * E_s * I_z * G_s * I_t) / l_ef_lt"
    if entered.lever:
        sheet.given("a_z", entered.lever, "cm")
        sheet.let("k_a", "pi * a_z / (2 * l_ef_lt) * sqrt(E_s * I_z / (G_s * I_t))", rule=_HEIGHT)
        moment = "zeta * pi * sqrt(k_EG * E_s * I_z * G_s * I_t) / l_ef_lt * (sqrt(1 + k_a**2) - k_a)"
    sheet.let("M_cr", moment, "kNm", table.rule("sigma_m_crit"))
