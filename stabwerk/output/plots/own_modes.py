"""The modes from which a member has its effective lengths and its critical moment, with what holds it."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from design.calc import Check, Language, Mode, Origin, Text
from design.structure import Structure
from stabwerk.base import figure
from stabwerk.output.plots.canvas import GREY, RED, Drawing
from stabwerk.output.plots.diagrams import deformed
from stabwerk.output.plots.page import strips
from stabwerk.output.plots.sideways import sideways_mode
from stabwerk.output.plots.view import View

_TITLES = {
    "l_ef_y": Text("About y: αcr = {factor}", "Um y: αcr = {factor}"),
    "l_ef_z": Text("About z: αcr = {factor}", "Um z: αcr = {factor}"),
    "M_cr": Text("Moments: αcr = {factor}", "Momente: αcr = {factor}"),
}
_MEMBER, _HELD = Text("the member", "der Stab"), Text("held sideways", "seitlich gehalten")
_ROOM, _ROOM_IF_CROWDED = (130.0, 95.0), (200.0, 110.0)
_SQUARE = 2.2 * np.array([[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]])


class OwnModes:
    """Draws each mode once, though several checks may use it."""

    def __init__(self, structure: Structure, lang: Language) -> None:
        room = _ROOM_IF_CROWDED if len(structure.members) > 24 else _ROOM
        self._front, self._oblique = View(structure, room), View(structure, room, oblique=True)
        self._lang, self._drawn = lang, set[object]()

    def figures(self, check: Check, origins: Sequence[Origin]) -> list[Figure]:
        drawings = []
        for origin in origins:
            key = check.member, check.situation, check.loading.factors, origin.symbol
            if key not in self._drawn and origin.mode and (mode := origin.mode()):
                self._drawn.add(key)
                drawings.append(self._drawing(origin.symbol, mode))
        return strips(drawings, aligned=False) if drawings else []

    def _drawing(self, symbol: str, mode: Mode) -> Drawing:
        shapes, index = mode.shapes, mode.index
        title = _TITLES[symbol](factor=figure(float(shapes.factors[index]), self._lang)).say(self._lang)
        if symbol == "M_cr" or (mode.sideways and self._front.structure.plane):
            view = self._oblique
            drawing = sideways_mode(view, title, shapes, index)
        else:
            view = self._front
            drawing = deformed(view, title, shapes.displacements[index], shapes.deflections, index)
        for bar in mode.bars:
            drawing.line(view.nodes[view.system.ends[bar]], 1.3, RED)
        corner, right = view.nodes.min(axis=0) - (0, 26), np.array([1, 0])
        drawing.line([corner, corner + 9 * right], 1.3, RED)
        drawing.label(_MEMBER.say(self._lang), corner + 9 * right, (1, 0), GREY)
        holds = mode.restraints.holds
        held = [*view.nodes[list(mode.held)], *view.on_bar(holds.bar.astype(int), holds.x)] if mode.sideways else []
        for point in [*held, corner + 58 * right] if held else ():
            drawing.line(point + _SQUARE, 0.6)
        if held:
            drawing.label(_HELD.say(self._lang), corner + 61 * right, (1, 0), GREY)
        return drawing
