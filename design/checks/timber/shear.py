"""Shear and torsion."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from design.calc import Assumption, Finding, NotChecked, Part, Rule, RuleTable, Sheet, Text, Topic, shared
from design.checks.common import topics
from design.checks.timber.member import TimberMember
from design.checks.timber.near_supports import NearSupports
from design.demand import Candidates, Search, States, combined
from fem.curves import Curves, Pieces

_END_ZONE = 1.5
_DIRECT = Text(
    "Loads near a support count less for shear. That holds only where they press on the top face and the timber rests "
    "on its bottom face.",
    "Auflagernahe Lasten gehen abgemindert in den Schubnachweis ein. Das gilt nur bei Last auf der Oberseite und "
    "Lagerung auf der Unterseite.",
    advice=Text(" Give any other support hanger = true.", " Jedes andere Auflager erhält hanger = true."),
)
_NO_TORSION = Text(
    "the peak stress is known only for rectangles and rounds",
    "die größte Spannung ist nur für Rechteck und Kreis bekannt",
)


class _Shear(NamedTuple):
    """All that a sheet for shear depends on. `raised` is the rule for k_30, and `relieved` that for Delta_V."""

    base: Sheet
    table: RuleTable
    shape: str
    axes: str
    raised: Rule | None
    relieved: Rule | None


def check_shear(member: TimberMember) -> Iterator[Finding | Search]:
    demand, shape = member.demand, member.bar.section.shape
    axes = "".join(axis for axis in "zy" if member.acts(f"V_{axis}"))
    twisted = member.acts("M_t")
    if not axes and not twisted:
        return
    near, inner = NearSupports(member), _away_from_end_grain(member)
    unit = demand.forces(member.index, "V_z", "V_y", "M_t")
    pieces = unit["V_z_d"].pieces
    if near.cuts or inner:
        cuts = [*pieces.start.tolist(), *near.cuts, *(inner or ())]
        pieces = Pieces.of_one_bar(float(demand.structure.system.length[member.index]), cuts)
        unit = {name: curves.on(pieces) for name, curves in unit.items()}
    by_piece, raised = {}, None
    if inner:
        middle, k_30 = (pieces.start + pieces.end) / 2, member.provision("k_30")
        by_piece["k_30"], raised = np.where((middle > inner[0]) & (middle < inner[1]), float(k_30.value), 1), k_30.rule
    deciding = [unit["V_z_d"], unit["V_y_d"]]
    if relief := near.relief(unit["V_z_d"]):
        deciding[0] = Curves(pieces, unit["V_z_d"].coefficients - relief.coefficients)
        unit["Delta_V"] = relief
        yield Assumption(_DIRECT)
    given = _Shear(member.sheet, member.table, shape, axes, raised, near.rule if relief else None)

    def search(topic: Topic, sheet: Sheet, states: States) -> Search:
        return member.search(
            topic, sheet, Candidates(states, member.state_inputs(states), combined(unit, states), by_piece)
        )

    if axes:
        unrelieved = [unit["V_z_d"]] if relief and demand.structure.lifts else []
        yield search(topics.SHEAR, shared(_shear, given), demand.states(*deciding, *unrelieved))
    if twisted and shape == "polygon":
        yield NotChecked(topics.TORSION, member.bar.member, _NO_TORSION)
    elif twisted:
        yield search(topics.TORSION, shared(_torsion, given), demand.states(*deciding, unit["M_t_d"]))


def _away_from_end_grain(member: TimberMember) -> tuple[float, float] | None:
    """From where to where along the bar the shear strength is raised, if it is anywhere."""
    if "k_30" not in member.table or float(member.provision("k_30").value) <= 1:
        return None
    before, after = member.demand.topology.end_grain(member.index)
    first, last = _END_ZONE - before, float(member.demand.structure.system.length[member.index]) + after - _END_ZONE
    return (first, last) if first < last else None


def _stresses(given: _Shear) -> Sheet:
    """V_d is the shear force along the first of the axes."""
    sheet, axes = Sheet(given.base), given.axes
    if given.raised:
        sheet.expect("k_30", rule=given.raised, part=Part.STRENGTHS)
    else:
        sheet.absent("k_30")
    for a in axes:
        sheet.alias(**{f"V_{a}": "V_d" if a == axes[0] else f"V_{a}_d"})
        if given.shape == "rectangle":
            sheet.let(f"tau_{a}_d", f"1.5 * abs(V_{a}) / A", "N/mm²")
        else:
            sheet.let(f"tau_{a}_d", f"abs(V_{a}) / A_tau_{a}", "N/mm²")
    if given.relieved:
        sheet.expect("Delta_V", "kN", given.relieved)
        # The relief has the sign of a shear force that the support pushes against. A support that pulls gives none.
        sheet.let("V_d", "V_z_d - Delta_V if Delta_V * V_z_d >= 0 else V_z_d", "kN", part=Part.FORCES)
    elif axes:
        sheet.let("V_d", f"V_{axes[0]}_d", "kN", part=Part.FORCES)
    return sheet


def _shear(given: _Shear) -> Sheet:
    sheet, axes = _stresses(given), given.axes
    for a in axes:
        symbol = f"eta_{a}" if len(axes) > 1 else "eta"
        sheet.verify(symbol, f"tau_{a}_d / (k_30 * k_cr * f_v_d)", given.table.rule("shear"))
    if len(axes) > 1:
        sheet.verify("eta", "eta_y**2 + eta_z**2", given.table.rule("biaxial_shear"))
    return sheet


def _torsion(given: _Shear) -> Sheet:
    sheet = _stresses(given)
    sheet.let("k_shape", given.table("k_shape", given.shape))
    sheet.let("tau_tor_d", "abs(M_t_d) / W_t", "N/mm²")
    for a in "yz":
        sheet.let(f"v_{a}", f"tau_{a}_d / (k_30 * k_cr * f_v_d)" if a in given.axes else "0")
    sheet.optional("v_y", "v_z")
    sheet.verify("eta", given.table("torsion"))
    return sheet
