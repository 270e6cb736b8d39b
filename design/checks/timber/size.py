"""The factors by which the size of a piece of timber changes its strengths."""

from typing import NamedTuple

from design.calc import Part, RuleTable, Sheet, symbols
from design.structure import Taper, Timber
from design.structure.sections import Section

_FACTORS = {"k_h_y": "k_h", "k_h_z": "k_h_z", "k_h_t": "k_h_t"}
_FOUR_LAMINATIONS = 0.16


class Piece(NamedTuple):
    """All that the strengths of a bar depend on. It has a `length` only where that matters."""

    section: Section
    material: Timber
    service_class: int | None
    load_sharing: bool
    installed_wet: bool
    taper: Taper | None
    length: float | None


def length_matters(timber: Timber, table: RuleTable) -> bool:
    return any("l_t" in symbols(table(key, timber.family).formula) for key in _FACTORS.values() if key in table)


def with_size_factors(base: Sheet, piece: Piece, table: RuleTable, gains: bool) -> Sheet:
    """A factor below 1 always counts. One above 1 counts only with `gains`, and only for a rectangle.

    Other shapes take their overall width and depth. A factor that is 1 stays out of the record.
    """
    sheet, section, timber = Sheet(base), piece.section, piece.material
    sections = piece.taper.whole if piece.taper else (section,)
    gains = gains and section.shape == "rectangle"
    for symbol, size in (("b", section.b), ("h", section.h)):
        if symbol not in sheet:
            sheet.given(symbol, size, "cm", part=Part.SECTION)
    if piece.length is not None:
        sheet.given("l_t", piece.length, "m", part=Part.STRENGTHS)
    if timber.s is None:
        sheet.let("s_h", table("size_exponent"), part=Part.MATERIAL)
    else:
        sheet.given("s_h", timber.s, part=Part.MATERIAL)
    sheet.absent(*_FACTORS, "k_l_z")
    for symbol, key in _FACTORS.items():
        if key in table:
            factor = table(key, timber.family)
            sheet.let(symbol, factor, part=Part.STRENGTHS)
            # An exponent that is assumed is a high one, and would overstate a gain.
            assumed = timber.s is None and "s_h" in symbols(factor.formula)
            least = sheet.value(symbol)
            greatest = max(sheet.value(symbol, {"b": one.b, "h": one.h}) for one in sections)
            if least < 1 < greatest and (assumed or not gains):
                sheet.let(f"{symbol}_0", factor, part=Part.STRENGTHS)
                sheet.let(symbol, f"min({symbol}_0, 1)", part=Part.STRENGTHS)
            elif greatest == least == 1 or (least >= 1 and (assumed or not gains)):
                sheet.absent(symbol)
    if gains and "k_l_z" in table and timber.homogeneous and section.h >= _FOUR_LAMINATIONS:
        sheet.let("k_l_z", table("k_l_z"), part=Part.STRENGTHS)
        if sheet.value("k_h_z") > 1:
            sheet.absent("k_h_z")
    return sheet
