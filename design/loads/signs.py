"""Wind on what a mast carries: a signboard or a free-standing wall. EN 1991-1-4, 7.4."""

import itertools
from dataclasses import dataclass

from design.calc import OutOfScope, RuleTable, Sheet, Text
from design.loads.derivation import Derivation, Site, Tabled
from design.loads.peak_pressure import peak_pressure
from design.loads.tables import PRESSURE, coefficients

_SIGN, _WALL = Text("Wind on the signboard", "Wind auf die Tafel"), Text("Wind on the wall", "Wind auf die Wand")
_WORST_POST = Text(
    "The post carries the strip that begins {distance:g} m from a free end. The wall is taken as solid, without a "
    "return corner.",
    "Der Pfosten trägt den Streifen, der {distance:g} m vom freien Ende beginnt. Die Wand gilt als geschlossen und "
    "ohne Abwinklung.",
)
_HEADER = Text("Zone", "Bereich"), Text("up to [m]", "bis [m]"), "cp,net"
# Where each zone of a wall ends, over its height.
_ZONES = {"A": 0.3, "B": 2.0, "C": 4.0, "D": float("inf")}
# Above this height in m, a mast may swing in the wind.
_STIFF = 15


@dataclass(frozen=True)
class MastWind:
    """`line` acts between the heights `bottom` and `top`, up to `eccentricity` beside the mast; `below` acts under
    it."""

    q_p: float
    line: float
    bottom: float
    top: float
    derivations: tuple[Derivation, ...]
    eccentricity: float = 0.0
    below: float = 0.0


def on_sign(
    width: float, height: float, clearance: float, diameter: float | None, site: Site, table: RuleTable
) -> MastWind:
    """`diameter` is that of a round mast."""
    if clearance < height / 4 and width > height:
        raise OutOfScope("sign", "is so wide and so near the ground that it counts as a wall; use [wall]")
    peak, sheet = _peak(site, clearance + height / 2, clearance + height, table, "sign"), Sheet()
    sheet.given("q_p", peak.record.values["q_p"], "kN/m²")
    sheet.given("b", width, "m")
    sheet.given("h", height, "m")
    sheet.let("c_f", table("sign"))
    sheet.let("F_w", "c_f * q_p * b * h", "kN", table.rule("sign"))
    sheet.let("q_w", "F_w / h", "kN/m")
    sheet.let("k_e", table("sign_eccentricity"))
    sheet.let("e_w", "k_e * b", "m", table.rule("sign_eccentricity"))
    sheet.given("D", diameter or 0.0, "m")
    sheet.let("c_f_D", table("round_mast"))
    sheet.let("q_D", "c_f_D * q_p * D", "kN/m", table.rule("round_mast"))
    sheet.show("q_w", "e_w", *["q_D"] * bool(diameter))
    q_p, line, eccentricity, below = (float(sheet.value(symbol)) for symbol in ("q_p", "q_w", "e_w", "q_D"))
    return MastWind(
        q_p, line, clearance, clearance + height, (peak, Derivation(_SIGN, sheet.record())), eccentricity, below
    )


def on_wall(length: float, height: float, distance: float, strip: float, site: Site, table: RuleTable) -> MastWind:
    """On the post that carries the `strip` from that `distance` on, with the zones from the nearer free end."""
    peak, sheet = _peak(site, height, height, table, "wall"), Sheet()
    values = coefficients("free-walls", "", length / height)
    ends = [0.0, *(min(share * height, length) for share in _ZONES.values())]
    start = min(distance, length - distance - strip)
    rows, weighted = [], 0.0
    for zone, (first, last) in zip(_ZONES, itertools.pairwise(ends), strict=True):
        weighted += values[zone][PRESSURE] * max(min(last, start + strip) - max(first, start), 0)
        rows += [(zone, last, values[zone][PRESSURE])] * (last > first)
    sheet.given("q_p", peak.record.values["q_p"], "kN/m²")
    sheet.given("b", strip, "m")
    sheet.given("c_p_net", weighted / strip, rule=table.rule("free_wall"))
    sheet.let("q_w", "c_p_net * q_p * b", "kN/m", table.rule("free_wall"))
    sheet.show("q_w")
    derived = Derivation(
        _WALL,
        sheet.record(),
        (),
        (Tabled(table.rule("free_wall"), _HEADER, tuple(rows)),),
        assumed=(_WORST_POST(distance=start),),
    )
    return MastWind(float(sheet.value("q_p")), float(sheet.value("q_w")), 0.0, height, (peak, derived))


def _peak(site: Site, reference: float, top: float, table: RuleTable, key: str) -> Derivation:
    if top > _STIFF:
        raise OutOfScope(key, f"above {_STIFF} m the wind needs a structural factor; enter it as loads")
    return peak_pressure(site, reference, table, key)
