"""A steel bar after some time in a fire: its temperature, and what is left of its strength and stiffness."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from design.calc import Part, RuleTable, Sheet, Text
from design.checks.common import Context
from design.checks.fire.heating import Heating, section_factor, stored_heat
from design.checks.fire.stress_strain import proportional_limit, tangent_over_elastic
from design.checks.steel import SteelMember
from design.rules import RuleSet
from design.structure import Bar, Steel
from design.structure.sections import Profile

NO_STRENGTH = 1200.0
# Beyond this φ the formula for protected steel runs cooler than conduction through the layer does.
_MOST_STORED = 5.0

_MELTS = Text("the steel has no strength left", "der Stahl hat keine Festigkeit mehr")
_NO_RULES = Text(
    "steel in fire is not covered by {code}",
    "Stahl im Brandfall ist in {code} nicht erfasst",
    advice=Text('; check it with code = "EC" or "EC-DE"', '; mit code = "EC" oder "EC-DE" nachweisen'),
)
_SHAPE = Text(
    "steel in fire is covered only for single I-sections and tubes",
    "Stahl im Brandfall ist nur für einteilige I-Profile und Hohlprofile erfasst",
)
_FOR_TIMBER = Text(
    "the protection is described only by a start of charring, which is for timber",
    "die Bekleidung ist nur durch einen Abbrandbeginn beschrieben, der für Holz gilt",
    advice=Text(
        "; steel in fire needs type, thickness, conductivity, density and specific_heat in fire.protection",
        "; Stahl braucht type, thickness, conductivity, density und specific_heat in fire.protection",
    ),
)
_HEAVY = Text(
    "its protection stores over {most:.0f} times the heat of the steel, where the heating formula is unsafe; enter a "
    "lower fire.protection.density",
    "die Bekleidung speichert mehr als das {most:.0f}-Fache der Wärme des Stahls, wofür die Erwärmungsformel unsicher "
    "ist; fire.protection.density kleiner ansetzen",
)


@dataclass(frozen=True, eq=False)
class Heated:
    """`bar` has the hot moduli, and `cold` is its steel before the fire. `sheet` has theta_a and the factors k."""

    bar: Bar
    cold: Steel
    sheet: Sheet
    failure: Text | None = None


class HotMember(SteelMember):
    """In its sheet E, G and f_y stand for the hot values, so critical forces and moments are those of hot steel."""

    def __init__(self, context: Context, index: int, state: Heated) -> None:
        super().__init__(context, index)
        self.state = state

    @cached_property
    def sheet(self) -> Sheet:
        steel, table, cold = self.state.cold, self.table, SteelMember(self.context, self.index).sheet
        sheet = Sheet(cold, self.state.sheet)
        sheet.given("f_y_k", cold.value("f_y"), "N/mm²", steel.source or table.rule("f_y"), Part.MATERIAL)
        sheet.given("E_a", steel.E, "N/mm²", part=Part.MATERIAL)
        sheet.given("G_a", steel.G, "N/mm²", part=Part.MATERIAL)
        sheet.let("gamma_M_fi", table("gamma_M_fi"), part=Part.MATERIAL)
        sheet.let("f_y_theta", "k_y_theta * f_y_k", "N/mm²", table.rule("k_y_theta"), Part.STRENGTHS)
        sheet.let("E_theta", "k_E_theta * E_a", "N/mm²", table.rule("k_E_theta"), Part.STRENGTHS)
        sheet.let("G_theta", "k_E_theta * G_a", "N/mm²", table.rule("k_E_theta"), Part.STRENGTHS)
        sheet.alias(f_y="f_y_theta", E="E_theta", G="G_theta")
        return sheet

    @property
    def softens(self) -> bool:
        return True

    def tangent_share(self, stress: np.ndarray) -> np.ndarray:
        theta, f_y_k, f_y, E = (float(self.sheet.value(one)) for one in ("theta_a", "f_y_k", "f_y_theta", "E_theta"))
        return super().tangent_share(stress) * tangent_over_elastic(stress, E, proportional_limit(theta, f_y_k), f_y)


class ShelteredMember(SteelMember):
    """Steel that the fire does not reach. It has the rules of cold steel in an accident."""

    @cached_property
    def sheet(self) -> Sheet:
        sheet = Sheet(SteelMember(self.context, self.index).sheet)
        for factor in ("gamma_M0", "gamma_M1"):
            sheet.let(factor, self.table(factor, "accidental"), part=Part.MATERIAL)
        return sheet


def steel_left_out(bar: Bar, rules: RuleSet) -> Text | None:
    """Why a steel bar cannot be checked in fire, if it cannot."""
    if "k_y_theta" not in rules.steel:
        return _NO_RULES(code=rules.name)
    if not rules.covers(bar, "fire") or getattr(bar.section, "parts", 1) > 1:
        return _SHAPE
    if not (bar.fire and bar.fire.reaches):
        return None
    if not bar.fire.insulation:
        return _FOR_TIMBER if bar.fire.protection else None
    return _HEAVY(most=_MOST_STORED) if stored_heat(heating_of(bar, rules)) > _MOST_STORED else None


def heating_of(bar: Bar, rules: RuleSet) -> Heating:
    assert isinstance(bar.section, Profile) and bar.fire
    return section_factor(bar.section.sheet(), bar.section, bar.fire, rules.steel)


def heated(bar: Bar, rules: RuleSet, minutes: float | None = None, temperature: float | None = None) -> Heated:
    """At a `temperature`, or after `minutes`, or by default after the duration asked for."""
    steel, exposure, table = bar.material, bar.fire, rules.steel
    assert isinstance(steel, Steel) and isinstance(bar.section, Profile) and exposure
    sheet, time = bar.section.sheet(), exposure.duration if minutes is None else minutes
    heating = section_factor(sheet, bar.section, exposure, table)
    theta = heating.temperature(time) if temperature is None else temperature
    _describe(sheet, heating, time, theta, table)
    if theta >= NO_STRENGTH:
        return Heated(bar, steel, sheet, _MELTS)
    for key in ("k_y_theta", "k_E_theta", "k_p_theta"):
        factors = (1, *table(key).value, 0)
        factor = np.interp(theta, np.linspace(100, NO_STRENGTH, len(factors)), factors)
        sheet.given(key, float(factor), rule=table.rule(key), part=Part.STRENGTHS)
    k_E = float(sheet.value("k_E_theta"))
    hot = replace(bar, material=replace(steel, E=k_E * steel.E, G=k_E * steel.G))
    return Heated(hot if exposure.restraint_survives else replace(hot, lateral_restraint="supports"), steel, sheet)


def _describe(sheet: Sheet, heating: Heating, time: float, theta: float, table: RuleTable) -> None:
    """The temperature comes from many steps in time, so each check shows what went into it."""
    if layer := heating.insulation:
        for symbol, value, unit in (
            ("d_p", layer.thickness, "mm"),
            ("lambda_p", layer.conductivity, "W/(m·K)"),
            ("rho_p", layer.density, "kg/m³"),
            ("c_p", layer.specific_heat, "J/(kg·K)"),
        ):
            sheet.given(symbol, value, unit)
            sheet.always(symbol)
    sheet.given("t", time, "min")
    sheet.given("theta_a", theta, "°C", table.rule("fire_protected" if layer else "fire_bare"))
    sheet.always("A_V", "t", "theta_a")
