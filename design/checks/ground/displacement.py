"""How far the head of a mast moves."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design.calc import Finding, NotChecked, RuleTable, Sheet, Text
from design.checks.common import Context, topics
from design.checks.ground.ground_checks import govern_ground, reaction_sheet
from design.checks.ground.resistance import add_greatest_resistance
from design.checks.ground.spring_model import compare_with_springs
from design.demand import GROUND_NODE, HEAD, SolvedMast

_NO_CURVE = Text(
    "the movements that mobilise the earth resistance are not given, so the part from the ground is missing",
    "die Verschiebungen zur Mobilisierung des Erdwiderstands sind nicht angegeben; der Anteil aus dem Boden fehlt",
    advice=Text("; it needs s_half and s_full in [ground]", "; s_half und s_full in [ground] setzen"),
)


def check_head_displacement(context: Context) -> Iterator[Finding]:
    if (mast := context.mast) is None:
        return
    table, loads, embedment = context.rules.ground, mast.loads["serviceability"], mast.embedment
    sheet, inputs = reaction_sheet(mast, table, loads)
    moved = mast.eab_solution.displacements[..., :2]
    bending = mast.eab_factors(loads.combinations) @ (moved[:, HEAD] - moved[:, GROUND_NODE])
    inputs["w_elastic"] = np.linalg.norm(bending, axis=1)
    sheet.expect("w_elastic", "mm")
    sheet.given("h", mast.height, "m")
    sheet.given("n", embedment.head_limit or math.inf)
    rule = table.rule("mobilisation")
    eab = {"M_max_EAB": mast.eab_moments(loads.combinations)[0], "B_h_EAB": sheet.value("B_h_k", inputs)}
    if embedment.s_half is None or embedment.s_full is None:
        sheet.show("w_elastic")
        if embedment.head_limit and inputs["w_elastic"].max() > mast.height / embedment.head_limit:
            sheet.verify("eta", "w_elastic / (h / n)", rule)
        yield replace(govern_ground(topics.HEAD_DISPLACEMENT, sheet, loads, inputs, by="w_elastic"), member="mast")
        yield NotChecked(topics.HEAD_DISPLACEMENT, "mast", _NO_CURVE)
    else:
        sheet.given("s_half", embedment.s_half)
        sheet.given("s_full", embedment.s_full)
        _from_the_ground(sheet, mast, table)
        if embedment.head_limit:
            sheet.verify("eta", "w / (h / n)", rule)
        eab |= {"w_ground_EAB": sheet.value("w_ground", inputs), "w_head_EAB": sheet.value("w", inputs)}
        yield replace(govern_ground(topics.HEAD_DISPLACEMENT, sheet, loads, inputs, by="w"), member="mast")
    if mast.springs:
        yield compare_with_springs(mast, table, eab)


def _from_the_ground(sheet: Sheet, mast: SolvedMast, table: RuleTable) -> None:
    """The movement that mobilises the share mu of the resistance turns the mast about its toe."""
    rule = table.rule("mobilisation")
    calculated, required = mast.calculated_depth, mast.required_depth
    resisting = max(mast.depth - (required - calculated), mast.depth * calculated / required)
    sheet.given("d", mast.depth, "m")
    sheet.given("d_max", resisting, "m")
    sheet.show("d_max")
    add_greatest_resistance(sheet, mast, table, resisting)
    sheet.let("mu", "B_h_k / E_ph_max", rule=rule)
    sheet.let(
        "w_ground",
        "2 * mu * s_half * d_calc if mu <= 0.5 else (s_half + (2 * mu - 1) * (s_full - s_half)) * d_calc",
        "mm",
        rule,
    )
    sheet.let("w_soil", "w_ground * (h + d) / d", "mm", rule)
    sheet.let("w", "w_soil + w_elastic", "mm")
    sheet.show("w")
