"""What every check of a timber bar starts from: section values, strengths and stresses."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np

from design.calc import SOURCE, UNCONFIRMED, Part, Provision, Rule, RuleTable, Sheet, Text, shared
from design.checks.common import Member, section_and_forces
from design.checks.timber.size import Piece, length_matters, with_size_factors
from design.demand import Inputs, States
from design.structure import STRENGTHS, Bar, Timber

_CLASS = Text("Strength class {name}", "Festigkeitsklasse {name}")


class TimberMember(Member):
    """Its sheet has the aliases f_c, f_m, E_s and G_s for the strengths and moduli that give its slenderness."""

    creeps = True

    @property
    def timber(self) -> Timber:
        assert isinstance(self.bar.material, Timber)
        return self.bar.material

    @property
    def table(self) -> RuleTable:
        return self.context.rules.timber

    def provision(self, key: str) -> Provision:
        return self.table(key, self.timber.family)

    @property
    def biaxial(self) -> bool:
        return self.acts("M_z") or self.bar.section.skew

    @cached_property
    def sheet(self) -> Sheet:
        """Members that are alike share it."""
        return shared(_design_sheet, self._piece, self.table, self.demand.situation == "accidental")

    @property
    def _piece(self) -> Piece:
        bar, timber = self.bar, self.timber
        length = self.length if length_matters(timber, self.table) else None
        return Piece(bar.section, timber, bar.service_class, bar.load_sharing, bar.installed_wet, bar.taper, length)

    def state_inputs(self, states: States) -> Inputs:
        return {"k_mod": self._k_mod()[states.combination]}

    def stiffness_share(self) -> np.ndarray:
        return self._k_mod() * self.timber.E_0_05 / (self.timber.E * self.sheet.value("gamma_M"))

    def second_order_share(self) -> np.ndarray:
        """Without creep, which depends on the other members too."""
        modulus = self.timber.E if self.second_order_modulus == "E_mean" else self.timber.E_0_05
        return np.full(len(self.demand.combinations), modulus / (self.timber.E * self.sheet.value("gamma_M")))

    @property
    def second_order_modulus(self) -> str:
        return self.table("second_order", "single" if self.demand.topology.single_run else "").formula

    def bow(self, axis: str) -> float:
        return self.table.number("bow")

    @property
    def lateral_moduli(self) -> tuple[float, float]:
        """A factor on the product of E and G is shared between them, which keeps their ratio."""
        share = math.sqrt(self.table.number("stiffness_product", self.timber.family))
        return share * self.sheet.value("E_s"), share * self.sheet.value("G_s")

    def _k_mod(self) -> np.ndarray:
        """For each combination."""
        by_duration = np.array(self.table("k_mod", str(self.bar.service_class)).value)
        return by_duration[self.demand.combinations.duration]

    def sized(self, sheet: Sheet, gains: bool = True) -> Sheet:
        """With the size factors."""
        return with_size_factors(sheet, self._piece, self.table, gains)

    @property
    def length(self) -> float:
        """The timber is taken to run through all bars that are in line with this one."""
        return self.demand.topology.line_of[self.index].places[-1]


def timber_member(member: Member, bar: Bar) -> TimberMember:
    """Another piece of timber under the member's forces, such as its sill."""
    return TimberMember(member.context, member.index, replace(bar, load_sharing=False))


def _design_sheet(piece: Piece, table: RuleTable, accidental: bool) -> Sheet:
    sheet = with_size_factors(base_sheet(piece, piece.material, table), piece, table, gains=True)
    partial_factor = table("gamma_M_accidental" if accidental else "gamma_M", piece.material.family)
    sheet.let("gamma_M", partial_factor, part=Part.MATERIAL)
    sheet.expect("k_mod", rule=table.rule("k_mod", str(piece.service_class)), part=Part.STRENGTHS)
    if piece.load_sharing:
        sheet.let("k_sys", table("k_sys"), part=Part.STRENGTHS)
    else:
        sheet.absent("k_sys")
    for symbol, formula in (
        ("f_m_y_d", "k_h_y * k_sys * k_mod * f_m_k / gamma_M"),
        ("f_m_z_d", "k_h_z * k_l_z * k_sys * k_mod * f_m_k / gamma_M"),
        ("f_t_0_d", "k_h_t * k_sys * k_mod * f_t_0_k / gamma_M"),
        ("f_c_0_d", "k_sys * k_mod * f_c_0_k / gamma_M"),
        ("f_c_90_d", "k_sys * k_mod * f_c_90_k / gamma_M"),
        ("f_v_d", "k_sys * k_mod * f_v_k / gamma_M"),
    ):
        sheet.let(symbol, formula, "N/mm²", table.rule("design_value"), Part.STRENGTHS)
    sheet.alias(f_c="f_c_0_k", f_m="f_m_k", E_s="E_0_05", G_s="G_05")
    return sheet


def base_sheet(bar: Bar | Piece, timber: Timber, table: RuleTable) -> Sheet:
    """Everything but the design strengths."""
    sheet, service_class = section_and_forces(bar.section), str(bar.service_class)
    source = Rule(_CLASS(name=timber.name), timber.standard, SOURCE if timber.confirmed else UNCONFIRMED)
    for name in STRENGTHS:
        sheet.given(name, getattr(timber, name), "N/mm²", source, Part.MATERIAL)
    sheet.given("rho_k", timber.rho_k, "kg/m³", source, Part.MATERIAL)
    k_def, rule = table.number("k_def", service_class), table.rule("k_def", service_class)
    if bar.installed_wet and timber.family in ("softwood", "hardwood"):
        k_def, rule = k_def + table.number("k_def_wet"), table.rule("k_def_wet")
    sheet.given("k_def", k_def, rule=rule, part=Part.MATERIAL)
    sheet.absent("k_h_y", "k_h_z", "k_h_t")
    sheet.let("k_red", table("k_red", "" if bar.section.shape == "rectangle" else "other"))
    if "EN 1995" in table.rule("k_red").clause:
        sheet.print_as(k_red="k_m")
    if "k_cr" in table:
        sheet.let("k_cr", table("k_cr", timber.family), part=Part.STRENGTHS)
    else:
        sheet.absent("k_cr")
    sheet.let("sigma_c_0_d", "abs(N_d) / A if N_d < 0 else 0", "N/mm²")
    sheet.let("sigma_t_0_d", "N_d / A if N_d > 0 else 0", "N/mm²")
    if bar.section.skew:
        sheet.let("sigma_m_y_d", "abs(M_y_d * cos(theta) + M_z_d * sin(theta)) / W_u", "N/mm²")
        sheet.let("sigma_m_z_d", "abs(M_z_d * cos(theta) - M_y_d * sin(theta)) / W_v", "N/mm²")
    else:
        sheet.let("sigma_m_y_d", "abs(M_y_d) / W_y", "N/mm²")
        sheet.let("sigma_m_z_d", "abs(M_z_d) / W_z", "N/mm²")
    sheet.optional("sigma_c_0_d", "sigma_t_0_d", "sigma_m_y_d", "sigma_m_z_d")
    return sheet
