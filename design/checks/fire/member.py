"""A timber bar after some time in a fire: its residual section and its strengths."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from design.calc import MECHANICS, OutOfScope, Part, Rule, RuleTable, Sheet, Text
from design.checks.common import Context
from design.checks.fire.charring import Residual, residual
from design.checks.timber import TimberMember, base_sheet
from design.demand import Inputs, States
from design.rules import RuleSet
from design.structure import Bar, Exposure, Timber
from design.structure.sections import Rectangle, Round

_RESIDUAL = Rule(Text("Residual section", "Restquerschnitt"), "", MECHANICS)
_NO_STRENGTH = Text("the residual section has no strength left", "der Restquerschnitt hat keine Festigkeit mehr")
_FULL_HEAT = 20.0


@dataclass(frozen=True, eq=False)
class Charred:
    """`bar` has the residual section. `stiffness` is the share of E and G that is left."""

    bar: Bar
    rest: Residual
    sheet: Sheet
    stiffness: float = 1.0
    failure: Text | None = None


class BurningMember(TimberMember):
    """`cold` is its bar before the fire, and `cold_shear` its utilisation in shear then."""

    def __init__(self, context: Context, index: int, state: Charred, cold: Bar, cold_shear: float | None) -> None:
        super().__init__(context, index)
        self.state, self.cold, self.cold_shear = state, cold, cold_shear
        self.creeps = cold.fire is None or cold.fire.creep

    @cached_property
    def sheet(self) -> Sheet:
        return self.sized(self.state.sheet, gains=False)

    def state_inputs(self, states: States) -> Inputs:
        return {}

    def stiffness_share(self) -> np.ndarray:
        return np.full(len(self.demand.combinations), self.sheet.value("E_fi") / (self.timber.E * self.state.stiffness))

    def second_order_share(self) -> np.ndarray:
        return self.stiffness_share()


def charred(bar: Bar, rules: RuleSet, minutes: float | None = None, plane: bool = False) -> Charred:
    """After `minutes`, or by default after the duration asked for. In a `plane` frame, sheathing stops all twist."""
    timber, table, exposure = bar.material, rules.fire, bar.fire or Exposure(0.0, sides=())
    assert isinstance(timber, Timber)
    reduced = exposure.method == "reduced-properties"
    if reduced:
        _refuse_outside_scope(bar, timber, exposure)
    time = exposure.duration if minutes is None else minutes
    depths = _depths(timber, exposure, table, time)
    depth = "d_char" if reduced else "d_ef"
    twists = not (plane and bar.sheathed and exposure.restraint_survives)
    rest = residual(bar.section, float(depths.value(depth)), exposure.sides, exposure.edges, twists)
    if rest.section is None:
        depths.show(depth)
        return Charred(bar, rest, depths, failure=rest.failure)
    # The axial force still enters where the centroid was.
    shift_y, shift_z = rest.shift
    eccentricity = (bar.eccentricity[0] - shift_z, bar.eccentricity[1] - shift_z)
    section = replace(rest.section, parts=bar.section.parts)
    after = replace(bar, section=section, eccentricity=eccentricity, eccentricity_y=-shift_y)
    if not exposure.restraint_survives:
        after = replace(after, lateral_restraint="supports")
    sheet = Sheet(base_sheet(after, timber, rules.timber), depths)
    _link_dimensions(sheet, bar, rest, depth)
    sheet.let("A_r", "A", "cm²", _RESIDUAL, Part.SECTION)
    sheet.let("k_fi", table("k_fi", timber.family), part=Part.MATERIAL)
    if reduced:
        heated = residual(bar.section, float(depths.value(depth, {"t": max(time, _FULL_HEAT)})), exposure.sides)
        if heated.section is None:
            return Charred(bar, rest, depths, failure=_NO_STRENGTH)
        _reduced_properties(sheet, table, heated, time)
    else:
        sheet.absent("k_mod_m_fi", "k_mod_c_fi", "k_mod_E_fi")
    _strengths(sheet, table, timber)
    if reduced and sheet.value("k_mod_c_fi") <= 0:
        sheet.show("k_mod_c_fi")
        return Charred(bar, rest, sheet, failure=_NO_STRENGTH)
    return Charred(after, rest, sheet, float(sheet.value("k_mod_E_fi")) if reduced else 1.0)


def _strengths(sheet: Sheet, table: RuleTable, timber: Timber) -> None:
    for symbol, formula in (
        ("f_m_y_d", "k_h_y * k_mod_m_fi * k_fi * f_m_k"),
        ("f_m_z_d", "k_h_z * k_mod_m_fi * k_fi * f_m_k"),
        ("f_t_0_d", "k_h_t * k_mod_E_fi * k_fi * f_t_0_k"),
        ("f_c_0_d", "k_mod_c_fi * k_fi * f_c_0_k"),
        ("f_v_d", "k_mod_E_fi * k_fi * f_v_k"),
        ("E_fi", "k_mod_E_fi * k_fi * E_0_05"),
    ):
        sheet.let(symbol, formula, "N/mm²", table.rule("design_value"), Part.STRENGTHS)
    shear_modulus = table("G_fi", timber.family)
    sheet.let("G_05_fi", shear_modulus, "N/mm²", part=Part.STRENGTHS)
    sheet.let("G_fi", "k_mod_E_fi * k_fi * G_05_fi", "N/mm²", shear_modulus.rule, Part.STRENGTHS)
    sheet.alias(f_c="f_c_0_d", f_m="f_m_y_d", E_s="E_fi", G_s="G_fi")


def _refuse_outside_scope(bar: Bar, timber: Timber, exposure: Exposure) -> None:
    sides = 0 if exposure.edges is not None else len(exposure.sides)
    shaped = sides >= 3 if isinstance(bar.section, Rectangle) else isinstance(bar.section, Round) and sides == 4
    if timber.family == "hardwood" or not shaped:
        raise OutOfScope(
            "fire.method",
            f"reduced-properties covers only softwood, as a rectangle exposed on three or four sides or a round "
            f'exposed all round, which {bar.member} is not; use "reduced-section"',
        )


def _depths(timber: Timber, exposure: Exposure, table: RuleTable, time: float) -> Sheet:
    sheet, protection = Sheet(), exposure.protection
    sheet.given("t", time, "min", part=Part.SECTION)
    sheet.given("rho_k", timber.rho_k, "kg/m³", part=Part.MATERIAL)
    sheet.let("beta_n", table("beta_n", "softwood" if timber.beech else timber.family), "mm/min", part=Part.SECTION)
    sheet.given("t_0", max(_FULL_HEAT, protection.start if protection else 0), "min", part=Part.SECTION)
    sheet.let("d_ef", table("d_ef"), "mm", part=Part.SECTION)
    if protection is None:
        sheet.let("d_char", "beta_n * t", "mm", table.rule("charring"), Part.SECTION)
        return sheet
    sheet.given("t_ch", protection.start, "min", part=Part.SECTION)
    sheet.given("t_f", protection.failure, "min", part=Part.SECTION)
    sheet.given("k_2", protection.rate, part=Part.SECTION)
    # Once the protection has fallen, the timber burns twice as fast until 25 mm of char protect it.
    if protection.start == protection.failure:
        slowed = "min(t_f + 25 * mm / (2 * beta_n), 2 * t_f)"
    else:
        slowed = "t_f + max(25 * mm - d_f, 0 * mm) / (2 * beta_n)"
    for symbol, formula, unit in (
        ("d_f", "k_2 * beta_n * (min(t, t_f) - t_ch) if t > t_ch else 0", "mm"),
        ("t_a", slowed, "min"),
        ("d_char", "d_f if t <= t_f else d_f + beta_n * (t + min(t, t_a) - 2 * t_f)", "mm"),
    ):
        sheet.let(symbol, formula, unit, table.rule("protection"), Part.SECTION)
    return sheet


def _link_dimensions(sheet: Sheet, original: Bar, rest: Residual, depth: str) -> None:
    """Shows how the residual section follows from the charring depth."""
    before, after, lost = original.section, rest.section, float(sheet.value(depth))
    assert after is not None
    if type(before) is type(after) and isinstance(after, Rectangle | Round) and lost > 0:
        for size, old, new in (
            (("d", before.h, after.h),)
            if isinstance(after, Round)
            else (("b", before.b, after.b), ("h", before.h, after.h))
        ):
            faces = round((old - new) / lost)
            sheet.given(f"{size}_0", old, "cm", part=Part.SECTION)
            formula = (f"{size}_0", f"{size}_0 - {depth}", f"{size}_0 - 2 * {depth}")[faces]
            sheet.let(size, formula, "cm", _RESIDUAL, Part.SECTION)
    else:
        sheet.always(depth)
    for axis, shift in zip("yz", rest.shift, strict=True):
        if shift:
            sheet.given(f"e_{axis}", shift, "cm", _RESIDUAL, Part.SECTION)
            sheet.always(f"e_{axis}")


def _reduced_properties(sheet: Sheet, table: RuleTable, heated: Residual, time: float) -> None:
    """Before 20 minutes the factors fall in a straight line from 1 to their value then."""
    assert heated.section is not None
    early = time < _FULL_HEAT
    perimeter, area = ("p_20", "A_20") if early else ("p", "A_r")
    sheet.given(perimeter, heated.exposed_perimeter, "m", _RESIDUAL, Part.SECTION)
    if early:
        sheet.given(area, heated.section.A, "cm²", _RESIDUAL, Part.SECTION)
    for key in ("k_mod_m", "k_mod_c", "k_mod_E"):
        n = table.number(key)
        if early:
            formula = f"1 - t / (20 * minute) * (1 * metre / {n:g}) * (p_20 / A_20)"
        else:
            formula = f"1 - (1 * metre / {n:g}) * (p / A_r)"
        sheet.let(f"{key}_fi", formula, "", table.rule(key), Part.STRENGTHS)
