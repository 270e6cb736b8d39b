"""The mast on springs: the sum of their reaction, and their figures beside those of EAB."""

from collections.abc import Iterator

import numpy as np

from design.calc import Check, Finding, NotChecked, Part, RuleTable, Sheet, Text
from design.checks.common import Context, topics
from design.checks.ground.ground_checks import govern_ground
from design.checks.ground.resistance import spatial_rule
from design.demand import GROUND_NODE, HEAD, Inputs, SolvedMast, largest_moment

_OVER_LIMIT = Text(
    "the springs press harder than the passive resistance allows; cap them, or choose a p-y curve",
    "die Bettungsspannung übersteigt den Erdwiderstand; Federn begrenzen oder p-y-Kurve wählen",
)
_TIPS = Text(
    "in second order the axial load tips or buckles the mast on its springs; deepen or widen the foundation, or "
    "stiffen the mast",
    "nach Theorie II. Ordnung kippt oder knickt der Mast auf der Bettung; Fundament vertiefen oder verbreitern oder "
    "Mast aussteifen",
)
_COMPARED = {
    "M_max_EAB": "kNm", "M_max_springs": "kNm", "B_h_EAB": "kN", "B_h_springs": "kN",
    "w_ground_EAB": "mm", "w_head_EAB": "mm", "w_ground_springs": "mm", "w_head_springs": "mm",
    "z_p": "m", "p_max": "kN/m²", "e_ph_k": "kN/m²",
}  # fmt: skip


def check_spring_reaction(context: Context) -> Iterator[Finding]:
    if (mast := context.mast) is None or not mast.springs:
        return
    table, loads = context.rules.ground, mast.loads[context.demand.situation]
    settled, sheet = mast.settled(context.demand.situation), Sheet()
    reactions = [one.reaction for one in settled]
    sheet.expect("z_0", "m", part=Part.WORKING)
    sheet.expect("B_h_d", "kN")
    deepest = max(one.pivot for one in reactions)
    sheet.expect("E_ph_k", "kN", spatial_rule(mast, table, deepest), Part.STRENGTHS)
    sheet.let("gamma_Ep", table("gamma_Ep", loads.variant), part=Part.MATERIAL)
    sheet.show("z_0")
    sheet.verify("eta", "B_h_d / (E_ph_k / gamma_Ep)", table.rule("springs"))
    inputs = {
        "z_0": np.array([one.pivot for one in reactions]),
        "B_h_d": np.array([one.summed for one in reactions]),
        "E_ph_k": np.array([one.resistance.resultant(one.pivot).horizontal for one in reactions]),
    }
    if mast.embedment.faces.differ:
        sheet.expect("b_ef", "m", table.rule("two_faces"), Part.WORKING)
        sheet.show("b_ef")
        inputs["b_ef"] = np.array([one.resistance.width for one in reactions])
    yield govern_ground(topics.SPRING_REACTION, sheet, loads, inputs)
    for tipping in np.flatnonzero([one.tips for one in settled])[:1].tolist():
        loading = loads.demand.loading(loads.demand.fully_loaded(), tipping)
        yield Check(topics.SYSTEM_STABILITY, "mast", context.demand.situation, loading, Sheet().record(), failure=_TIPS)
    springs = [layer.springs for layer in mast.embedment.ground.layers if layer.springs]
    uncapped = any("capped" in one.curve.takes and not one.capped for one in springs)
    if uncapped and any((np.abs(one.force) > 1.001 * one.limit).any() for one in reactions):
        yield NotChecked(topics.SPRING_REACTION, "foundation", _OVER_LIMIT)


def compare_with_springs(mast: SolvedMast, table: RuleTable, eab: Inputs) -> Check:
    """Both models under the characteristic combination that moves the head most. `eab` has that method's values."""
    loads = mast.loads["serviceability"]
    settled = mast.settled("serviceability")
    solutions, reactions = [one.solution for one in settled], [one.reaction for one in settled]
    moved = np.array([np.linalg.norm(solution.displacements[0, :, :2], axis=1) for solution in solutions])
    width = np.array([one.resistance.width for one in reactions])
    length = np.array([mast.height, mast.depth])
    inputs = eab | {
        "M_max_springs": np.concatenate([largest_moment(solution, length)[0] for solution in solutions]),
        "B_h_springs": np.array([one.summed for one in reactions]),
        "w_ground_springs": moved[:, GROUND_NODE],
        "w_head_springs": moved[:, HEAD],
        "z_p": np.array([one.z[one.force.argmax()] for one in reactions]),
        "p_max": np.array([one.force.max() for one in reactions]) / width,
        "e_ph_k": np.array([one.limit[one.force.argmax()] for one in reactions]) / width,
    }
    sheet = Sheet()
    for name, unit in _COMPARED.items():
        if name in inputs:
            sheet.expect(name, unit, part=Part.WORKING)
            sheet.show(name)
    if mast.embedment.head_limit:
        sheet.given("h", mast.height, "m")
        sheet.given("n", mast.embedment.head_limit)
        sheet.verify("eta", "w_head_springs / (h / n)", table.rule("mobilisation"))
    return govern_ground(topics.SPRING_MODEL, sheet, loads, inputs, by="w_head_springs")
