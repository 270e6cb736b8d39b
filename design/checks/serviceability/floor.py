"""A floor as its vibration sees it: its spans, their stiffness and mass, and how far a point load moves them."""

from dataclasses import dataclass, replace
from functools import cached_property, reduce

import numpy as np

from design.calc import MECHANICS, Rule, Sheet, Text
from design.structure import GRAVITY, Span, Topology, Vibration
from fem.elements import cut_at, line_intensity
from fem.model import BEND_Z, POINT, BarLoads, Loads, System
from fem.solvers import curves_of, solve

_EI_Y = 2  # its column in System.rigidity
_MASS = Rule(Text("Mass of the permanent load", "Masse der ständigen Last"), "", MECHANICS)
_SUPPORTS = Rule(Text("From supports, hinges and shear", "Aus Lagern, Gelenken und Schub"), "", MECHANICS)
_NEEDED = (
    Text("the joists' spacing", "der Balkenabstand", advice=Text(" ({key})", " ({key})"))(key="spacing"),
    Text("the floor's width", "die Deckenbreite", advice=Text(" ({key})", " ({key})"))(key="[vibration] width"),
    Text("the stiffness across", "die Quersteifigkeit", advice=Text(" ({key})", " ({key})"))(
        key="[vibration] deck | screed | EI_across"
    ),
)
_BOTH = Text("{first}, {second}", "{first}, {second}")


@dataclass(frozen=True, eq=False)
class Floor:
    topology: Topology
    given: Vibration

    @cached_property
    def system(self) -> System:
        """With the stiffness of the screed on the level bars."""
        structure = self.topology.structure
        rigidity = structure.system.rigidity.copy()
        for index, bar in enumerate(structure.bars):
            if structure.level(index):
                rigidity[index, _EI_Y] += self.given.EI_screed * self.given.spacings.get(bar.member, 0.0)
        return replace(structure.system, rigidity=rigidity)

    @cached_property
    def spans(self) -> list[Span]:
        """The level ones, with the cantilevers, the longest first."""
        structure = self.topology.structure
        level = (self.topology.spans_of(bar, BEND_Z) for bar in range(len(structure.bars)) if structure.level(bar))
        return sorted(dict.fromkeys(spans[0] for spans in level if spans), key=lambda span: -round(span.length, 9))

    @cached_property
    def main_spans(self) -> list[Span]:
        """The longest span between two supports, in each row of members."""
        longest: dict[object, Span] = {}
        for span in self.spans:
            if span.root is None:
                longest.setdefault(span.line, span)
        return list(longest.values())

    def member(self, span: Span) -> str:
        return self.topology.structure.bars[span.bars[0]].member

    def spacing(self, span: Span) -> float | None:
        """The widest in the span; None unless all its members have one."""
        spacings = [self.given.spacings.get(self.topology.structure.bars[bar].member, 0.0) for bar in span.bars]
        return max(spacings) if all(spacings) else None

    def missing(self, span: Span) -> Text | None:
        """What is not given, so that the span is only a beam, and no floor."""
        given = self.spacing(span), self.given.width, self.given.EI_across
        lacking = [text for text, value in zip(_NEEDED, given, strict=True) if value is None]
        return reduce(lambda first, second: _BOTH(first=first, second=second), lacking) if lacking else None

    def sheet(self, span: Span, width_rule: Rule, weight: float = 0.0) -> Sheet:
        """Defines EI_l and m: per width where the spacing is known, and otherwise for one beam."""
        sheet, spacing, screed = Sheet(), self.spacing(span), self.given.EI_screed
        sheet.given("l", span.length, "m")
        sheet.given("EI", self.topology.system.rigidity[list(span.bars), _EI_Y].min(), "kNm²")
        sheet.given("g_k", weight, "kN/m")
        sheet.given("g", GRAVITY, "m/s²")
        if spacing is None:
            sheet.alias(EI_l="EI", m="m_beam")
            sheet.let("m_beam", "g_k / g", "kg/m", _MASS)
            return sheet
        sheet.given("e", spacing, "m")
        sheet.let("m", "g_k / (g * e)", "kg/m²", _MASS)
        sheet.given("EI_screed", screed, "kNm²/m")
        sheet.let("EI_l", "EI / e + EI_screed", "kNm²/m")
        sheet.optional("EI_screed")
        if self.given.width is not None and self.given.EI_across is not None:
            sheet.given("B", self.given.width, "m")
            sheet.given("EI_deck", self.given.EI_across, "kNm²/m")
            sheet.let("EI_b", "EI_deck + EI_screed", "kNm²/m")
            sheet.let("b_F", "l / 1.1 * (EI_b / EI_l)**0.25", "m", width_rule)
            sheet.let("b_w", "max(min(b_F, B), e)", "m", width_rule)
        return sheet

    def weight(self, span: Span, mass: Loads) -> float:
        """The mean line load on the span. Point loads lower the frequency, but are no mass that calms the floor."""
        steps = mass.on_bars
        pieces = cut_at(self.system, steps.bar, steps.x)
        means = np.maximum(line_intensity(pieces, steps)[..., BEND_Z] @ [1, 1 / 2], 0)
        return float((means * pieces.size)[np.isin(pieces.bar, span.bars)].sum() / span.length)

    def add_yielding(self, sheet: Sheet, span: Span, force: float) -> None:
        """Defines w_s: how much further than a simple span on rigid supports the force moves it."""
        system, bars = self.system, np.repeat(span.bars, 3)
        x, cases = system.length[bars] * np.tile([0, 1 / 2, 1], len(span.bars)), np.arange(len(bars))
        jumps = np.zeros((len(bars), *self.topology.structure.loads.on_bars.jumps.shape[1:]))
        jumps[:, POINT, BEND_Z] = force
        nodal = np.zeros((*system.supports.shape, len(bars)))
        solution = solve(system, Loads(("point",) * len(bars), nodal, BarLoads(cases, bars, x, jumps)))
        under_load = curves_of(solution, "w").at(bars, x)[cases, cases]
        simple = force * span.length**3 / (48 * system.rigidity[bars, _EI_Y].min())
        ends = -solution.displacements[under_load.argmax(), list(span.ends), system.layout.up].mean()
        sheet.given("w_s", round(max(under_load.max() - simple, ends, 0.0), 9), "mm", _SUPPORTS)
        sheet.optional("w_s")
