"""The checks of the ground around a mast: embedment, and the vertical forces."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from design.calc import Check, Finding, Loading, NotChecked, Part, Rule, RuleTable, Sheet, Text, Topic
from design.checks.common import topics
from design.checks.ground.resistance import add_resistance
from design.demand import MAST, Candidates, GroundLoads, SolvedMast, govern
from soil import ALLOWANCE, direction, in_one_plane, vertical

_CONCRETE, _WATER = 24.0, 10.0
_WEAK_BELOW = Text(
    "the toe force acts in a weaker layer below the calculated depth, which the method takes for granted",
    "die Ersatzkraft wirkt in einer schwächeren Schicht unterhalb der rechnerischen Tiefe; das ist nicht erfasst",
)
_MISSING = Text(
    "values of the ground are missing",
    "es fehlen Kennwerte des Baugrunds",
    advice=Text(": [ground] gives no {keys}", ": in [ground] fehlt {keys}"),
)


def govern_ground(
    topic: Topic, sheet: Sheet, loads: GroundLoads, inputs: Mapping[str, np.ndarray], by: str = ""
) -> Check:
    """`inputs` have one value for each of the ground's combinations."""
    return govern(loads.demand, topic, "foundation", sheet, Candidates(loads.demand.fully_loaded(), inputs), by)


def reaction_sheet(mast: SolvedMast, table: RuleTable, loads: GroundLoads) -> tuple[Sheet, dict[str, np.ndarray]]:
    """B_h and C_h, characteristic and design, at the calculated depth."""
    depth = mast.calculated_depth
    sheet, rule = Sheet(), table.rule("embedment")
    layer = mast.embedment.ground.layers[mast.embedment.ground.layer_at(depth)]
    sheet.given("d_calc", depth, "m", rule)
    add_resistance(sheet, mast, table)
    if layer.entered_K_pgh is None:
        sheet.given("K_pgh", layer.K_pgh, rule=table.rule("K_pgh"), part=Part.MATERIAL)
    sheet.given("phi", float(mast.embedment.ground.value("phi", depth)), "°", part=Part.MATERIAL)
    sheet.let("gamma_Ep", table("gamma_Ep", loads.variant), part=Part.MATERIAL)
    sheet.let("gamma_P", table("gamma_P"), part=Part.MATERIAL)
    inputs: dict[str, np.ndarray] = {}
    if mast.embedment.faces.differ:
        inputs["alpha"] = direction(*loads.forces(loads.combinations.high)[:2], depth)
    for level, factors in (("k", loads.combinations.representative), ("d", loads.combinations.high)):
        H, M, compression = loads.forces(factors)
        H, M = in_one_plane(H, M, depth)
        inputs |= {f"H_{level}": H, f"M_{level}": M, f"F_v_{level}": compression}
        for symbol, unit in (("H", "kN"), ("M", "kNm"), ("F_v", "kN")):
            sheet.expect(f"{symbol}_{level}", unit)
        sheet.let(f"B_h_{level}", f"abs(M_{level} + H_{level} * d_calc) / a", "kN", rule)
        sheet.let(f"C_h_{level}", f"B_h_{level} - H_{level}", "kN", rule)
        sheet.let(f"B_v_{level}", f"B_h_{level} * E_pv_k / E_ph_k", "kN", table.rule("equilibrium"))
        sheet.let(f"C_v_{level}", f"C_h_{level} * tan(phi / 3)", "kN", table.rule("equilibrium"))
    return sheet, inputs


def check_embedment(mast: SolvedMast, table: RuleTable, loads: GroundLoads) -> Iterator[Finding]:
    depth, built = mast.calculated_depth, mast.depth
    base, inputs = reaction_sheet(mast, table, loads)
    sheet, rule = Sheet(base), table.rule("embedment")
    sheet.let(
        "E_ph_d", "E_ph_k / gamma_Ep", "kN", rule, Part.WORKING if mast.embedment.faces.differ else Part.STRENGTHS
    )
    if mast.toe_depth:
        sheet.given("Delta_d", mast.toe_depth, "m", table.rule("toe_depth"))
        sheet.let("d_required", f"max({ALLOWANCE} * d_calc, d_calc + Delta_d)", "m", rule)
    else:
        sheet.let("d_required", f"{ALLOWANCE} * d_calc", "m", rule)
    sheet.show("B_h_k", "C_h_k", "d_required")
    if "K_pgh" in sheet:
        sheet.show("K_pgh")
    sheet.verify("eta", "B_h_d / E_ph_d", rule)
    if mast.embedment.foundation.depth:
        sheet.given("d", built, "m")
        sheet.verify("eta_d", "d_required / d", rule)
    # The ratio of the depths is the same in every combination, so it cannot choose one.
    yield govern_ground(topics.EMBEDMENT, sheet, loads, inputs, by="eta")

    around_toe = np.linspace(depth - 1e-9, mast.required_depth, 41)
    below = [face.pressure(around_toe) for face in mast.embedment.faces.each]
    if any(pressure.min() < 0.9 * pressure[0] for pressure in below):
        yield NotChecked(topics.EMBEDMENT, "foundation", _WEAK_BELOW)

    area, perimeter = mast.embedment.plan(mast.above.bars[MAST].section)
    base.given("d", built, "m", part=Part.SECTION)
    base.given("A_b", area, "m²", part=Part.SECTION)
    base.given("u", perimeter, "m", part=Part.SECTION)
    base.given("gamma_c", _CONCRETE * mast.embedment.foundation.concrete, "kN/m³", part=Part.MATERIAL)
    base.let("G_k", "gamma_c * A_b * d", "kN")
    base.given(
        "d_w",
        max(built - mast.embedment.ground.water_depth, 0) * mast.embedment.foundation.concrete,
        "m",
        part=Part.SECTION,
    )
    base.given("gamma_w", _WATER, "kN/m³", part=Part.MATERIAL)
    base.let("U_k", "gamma_w * A_b * d_w", "kN")
    base.optional("U_k", "G_k")
    yield _equilibrium(base, table, loads, inputs)
    friction = vertical.mean_skin_friction(mast.embedment.ground, built)
    base.given("q_s_k", friction or 0, "kN/m²", part=Part.MATERIAL)
    yield _bearing(mast, base, table, loads, inputs, built, friction)
    if (inputs["F_v_d"] < 0).any():
        yield _uplift(mast, base, table, loads, inputs, built, friction)


def _verify_vertical(sheet: Sheet, rule: Rule) -> None:
    """The load S against the resistance R. The ratio stays finite where nothing resists."""
    sheet.show("S", "R")
    sheet.verify("eta", "0 if S <= 0 else S / R if R > 0.01 * S else 100", rule)


def _equilibrium(base: Sheet, table: RuleTable, loads: GroundLoads, inputs: Mapping[str, np.ndarray]) -> Check:
    combinations, sheet, rule = loads.combinations, Sheet(base), table.rule("equilibrium")
    least = loads.forces(combinations.representative * combinations.permanent)[2].min()
    sheet.given("F_G_k", least, "kN", part=Part.FORCES)
    sheet.let("S", "B_v_k", "kN")
    sheet.let("R", "F_G_k + G_k - U_k + C_v_k", "kN", rule)
    _verify_vertical(sheet, rule)
    return govern_ground(topics.VERTICAL_EQUILIBRIUM, sheet, loads, inputs)


def _bearing(
    mast: SolvedMast,
    base: Sheet,
    table: RuleTable,
    loads: GroundLoads,
    inputs: Mapping[str, np.ndarray],
    built: float,
    friction: float | None,
) -> Finding:
    pressure = float(mast.embedment.ground.value("base_resistance", built + 1e-9))
    if friction is None and math.isnan(pressure):
        return NotChecked(topics.BEARING_CAPACITY, "foundation", _MISSING(keys="skin_friction, base_resistance"))
    sheet, rule = Sheet(base), table.rule("bearing")
    sheet.given("q_b_k", np.nan_to_num(pressure), "kN/m²", part=Part.MATERIAL)
    sheet.let("gamma_G", table("gamma_G", loads.variant), part=Part.MATERIAL)
    sheet.let("F_s_d", "q_s_k * u * d / (2 * gamma_P)", "kN", rule)
    sheet.let("F_b_d", "q_b_k * A_b / gamma_P", "kN", rule)
    sheet.let("S", "F_v_d + gamma_G * G_k - C_v_d", "kN", rule)
    sheet.let("R", "max(B_v_d, F_s_d) + F_b_d", "kN", rule)
    _verify_vertical(sheet, rule)
    return govern_ground(topics.BEARING_CAPACITY, sheet, loads, inputs)


def _uplift(
    mast: SolvedMast,
    base: Sheet,
    table: RuleTable,
    loads: GroundLoads,
    inputs: Mapping[str, np.ndarray],
    built: float,
    friction: float | None,
) -> Finding:
    sheet, rule = Sheet(base), table.rule("uplift")
    sheet.let("S", "-F_v_d - G_k + U_k", "kN", rule)
    if friction is None or mast.embedment.uplift_diameter is None:
        if (sheet.value("S", inputs) > 0).any():
            missing = ["skin_friction"] * (friction is None) + ["uplift_diameter"] * (
                mast.embedment.uplift_diameter is None
            )
            return NotChecked(topics.UPLIFT, "foundation", _MISSING(keys=", ".join(missing)))
        sheet.given("R", 0, "kN")
    else:
        sheet.given("D_E", mast.embedment.uplift_diameter, "m")
        sheet.show("D_E")
        sheet.given(
            "G_E_k",
            vertical.attached_weight(
                mast.embedment.ground,
                built,
                mast.embedment.plan(mast.above.bars[MAST].section)[0],
                mast.embedment.uplift_diameter,
            ),
            "kN",
            rule,
        )
        sheet.let("R", "min(q_s_k * u * d, G_E_k) / gamma_P", "kN", rule)
    _verify_vertical(sheet, rule)
    return govern_ground(topics.UPLIFT, sheet, loads, inputs, by="S")


def check_cover(mast: SolvedMast, table: RuleTable) -> Check:
    section, foundation = mast.above.bars[MAST].section, mast.embedment.foundation
    sheet, rule = Sheet(section.sheet()), table.rule("cover")
    if foundation.sides:
        for name, side, size in zip("yz", foundation.sides, "bh", strict=True):
            sheet.given(f"b_{name}", side, "cm", part=Part.SECTION)
            sheet.verify(f"eta_{name}", f"({size} + 200 * mm) / b_{name}", rule)
    else:
        sheet.given("D", foundation.diameter, "cm", part=Part.SECTION)
        sheet.verify(
            "eta", "(h + 200 * mm) / D" if section.shape == "tube" else "(sqrt(b**2 + h**2) + 200 * mm) / D", rule
        )
    return Check(topics.COVER, "foundation", "persistent", Loading(), sheet.record())
