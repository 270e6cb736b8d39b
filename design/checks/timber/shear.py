"""Shear and torsion."""

from collections.abc import Iterator

import numpy as np

from design.calc import Assumption, Check, Finding, NotChecked, Part, Sheet, Text, Topic
from design.checks.common import topics
from design.checks.timber.member import TimberMember
from design.checks.timber.near_supports import NearSupports
from design.demand import Candidates, States, combined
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


def check_shear(member: TimberMember) -> Iterator[Finding]:
    demand, table = member.demand, member.table
    axes = [axis for axis in "zy" if member.acts(f"V_{axis}")]
    twisted = member.acts("M_t")
    if not axes and not twisted:
        return
    near, inner = NearSupports(member), _away_from_end_grain(member)
    forces = demand.forces(member.index, "V_z", "V_y", "M_t")
    cuts = np.array([*forces["V_z_d"].pieces.start, *near.cuts, *(inner or ())])
    pieces = Pieces.cut(demand.structure.system.length[[member.index]], np.zeros(len(cuts), dtype=int), cuts)
    unit = {name: curves.on(pieces) for name, curves in forces.items()}
    sheet, by_piece = _stresses(member, axes), {}
    if inner:
        middle, raised = (pieces.start + pieces.end) / 2, member.provision("k_30")
        by_piece["k_30"] = np.where((middle > inner[0]) & (middle < inner[1]), float(raised.value), 1)
        sheet.expect("k_30", rule=raised.rule, part=Part.STRENGTHS)
    deciding = [unit["V_z_d"], unit["V_y_d"]]
    if relief := near.relief(unit["V_z_d"]):
        deciding[0] = Curves(pieces, unit["V_z_d"].coefficients - relief.coefficients)
        unit["Delta_V"] = relief
        yield Assumption(_DIRECT)
        sheet.expect("Delta_V", "kN", near.rule)
        # The relief has the sign of a shear force that the support pushes against. A support that pulls gives none.
        sheet.let("V_d", "V_z_d - Delta_V if Delta_V * V_z_d >= 0 else V_z_d", "kN", part=Part.FORCES)

    def governed(topic: Topic, sheet: Sheet, states: States) -> Check:
        return member.govern(
            topic, sheet, Candidates(states, member.state_inputs(states), combined(unit, states), by_piece)
        )

    if axes:
        for a in axes:
            symbol = f"eta_{a}" if len(axes) > 1 else "eta"
            sheet.verify(symbol, f"tau_{a}_d / (k_30 * k_cr * f_v_d)", table.rule("shear"))
        if len(axes) > 1:
            sheet.verify("eta", "eta_y**2 + eta_z**2", table.rule("biaxial_shear"))
        if relief and demand.structure.lifts:
            yield governed(topics.SHEAR, sheet, demand.states(*deciding, unit["V_z_d"]))
        else:
            yield governed(topics.SHEAR, sheet, demand.states(*deciding))
    if twisted and member.bar.section.shape == "polygon":
        yield NotChecked(topics.TORSION, member.bar.member, _NO_TORSION)
    elif twisted:
        yield governed(topics.TORSION, _torsion(member, sheet, axes), demand.states(*deciding, unit["M_t_d"]))


def _away_from_end_grain(member: TimberMember) -> tuple[float, float] | None:
    """From where to where along the bar the shear strength is raised, if it is anywhere."""
    if "k_30" not in member.table or float(member.provision("k_30").value) <= 1:
        return None
    before, after = member.demand.topology.end_grain(member.index)
    first, last = _END_ZONE - before, float(member.demand.structure.system.length[member.index]) + after - _END_ZONE
    return (first, last) if first < last else None


def _stresses(member: TimberMember, axes: list[str]) -> Sheet:
    """V_d is the shear force along the first of `axes`."""
    sheet = Sheet(member.sheet)
    sheet.absent("k_30")
    for a in axes:
        sheet.alias(**{f"V_{a}": "V_d" if a == axes[0] else f"V_{a}_d"})
        if member.bar.section.shape == "rectangle":
            sheet.let(f"tau_{a}_d", f"1.5 * abs(V_{a}) / A", "N/mm²")
        else:
            sheet.let(f"tau_{a}_d", f"abs(V_{a}) / A_tau_{a}", "N/mm²")
    if axes:
        sheet.let("V_d", f"V_{axes[0]}_d", "kN", part=Part.FORCES)
    return sheet


def _torsion(member: TimberMember, base: Sheet, axes: list[str]) -> Sheet:
    sheet = Sheet(base)
    sheet.let("k_shape", member.table("k_shape", member.bar.section.shape))
    sheet.let("tau_tor_d", "abs(M_t_d) / W_t", "N/mm²")
    for a in "yz":
        sheet.let(f"v_{a}", f"tau_{a}_d / (k_30 * k_cr * f_v_d)" if a in axes else "0")
    sheet.optional("v_y", "v_z")
    sheet.verify("eta", member.table("torsion"))
    return sheet
