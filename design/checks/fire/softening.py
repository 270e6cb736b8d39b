"""Hot steel reaches its strength only at a strain of 2 %, and gives way long before that.

A column has this in its buckling curve. A member that steadies others has none, and its second order is elastic. So
what the deflection adds to its forces counts several times. No standard has this rule: it is fitted to the limit load
of a member that holds a leaning column, under the stress-strain law of EN 1993-1-2, 3.2.
"""

from collections.abc import Iterator

import numpy as np

from design.calc import UNCONFIRMED, Check, Part, Rule, Sheet, Text
from design.checks.common import topics
from design.checks.fire.hot_member import HotMember
from design.demand import IMPERFECTION
from fem.curves import Curves

# From this drive on, the buckling curve covers a member that takes its length from its mode.
_COVERED = 0.5
# A usual imperfection, and how many times its strain a brace lets a structure lean.
_LEAN, _PER_STRAIN = 1 / 300, 3

_RULE = Rule(Text("Softening of hot steel, in no standard", "Erweichen heißen Stahls, ohne Norm"), "", UNCONFIRMED)


def check_softening(base: Sheet, member: HotMember) -> Iterator[Check]:
    """`base` has the Class and the resistances of the section."""
    if not member.demand.added:
        return
    forces = member.demand.forces(member.index, "N", "M_y", "M_z")
    added = _from_deflection(member, forces)
    if not any(one.coefficients.any() for one in added.values()):
        return
    sheet = Sheet(base)
    for name in added:
        sheet.expect(name, "kN" if name == "Delta_N_d" else "kNm", _RULE, Part.FORCES)
    sheet.optional(*forces, *added)
    sheet.let("N_Rd", "N_c_Rd if N_d < 0 else N_t_Rd", "kN", part=Part.STRENGTHS)
    sheet.let("eta_II", _section(member, "N_d", "M_y_d", "M_z_d"), rule=member.table.rule("fire_bending"))
    sheet.let("eta_I", _section(member, "N_d - Delta_N_d", "M_y_d - Delta_M_y_d", "M_z_d - Delta_M_z_d"), rule=_RULE)
    sheet.let("k_soft", "12 * (k_y_theta / k_p_theta - 1)", rule=_RULE)
    sheet.verify("eta", "eta_II + k_soft * max(eta_II - eta_I, 0)", _RULE)
    yield member.govern_along(topics.SOFTENING, sheet, forces | added, member.own_peaks)


def _section(member: HotMember, axial: str, about_y: str, about_z: str) -> str:
    if member.profile.shape == "tube":
        return f"abs({axial}) / N_Rd + sqrt(({about_y})**2 + ({about_z})**2) / M_y_Rd"
    return f"abs({axial}) / N_Rd + abs({about_y}) / M_y_Rd + abs({about_z}) / M_z_Rd"


def _from_deflection(member: HotMember, forces: dict[str, Curves]) -> dict[str, Curves]:
    """What second order adds to the `forces`, as far as no buckling curve covers that.

    An imperfection would load a rigid structure too. Of its forces, only the part counts that the member adds by giving
    way: as a brace by its strain, and in bending like a cantilever.
    """
    added, bar, section = member.demand.added, member.index, member.profile
    assert added
    stability, E = member.context.stability, member.bar.material.E
    units, run = len(forces["N_d"].coefficients) - len(added.source), stability.run(bar)
    covered = [one.share[:, bar] * (one.drive[:, bar] / _COVERED).clip(0, 1) for one in stability.lengths.envelopes]
    steadying = 1 - np.array(covered)[added.combination]

    def counted(force: str, share: np.ndarray, flexibility: float) -> Curves:
        in_run = member.demand.curves(force).along(run.bars).least_and_greatest()
        lean = flexibility * np.abs(in_run).max(axis=0)[units:]
        share = share * np.where(added.source == IMPERFECTION, lean / (lean + _LEAN), 1)
        return forces[f"{force}_d"].times(np.append(np.zeros(units), share)[:, None])

    return {
        "Delta_N_d": counted("N", steadying.min(axis=1), _PER_STRAIN / (E * section.A)),
        "Delta_M_y_d": counted("M_y", steadying[:, 0], run.length / (3 * E * section.I_y)),
        "Delta_M_z_d": counted("M_z", steadying[:, 1], run.length / (3 * E * section.I_z)),
    }
