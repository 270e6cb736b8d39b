"""What every section of a report needs: the result, the language, and which checks are written out."""

from collections.abc import Iterator, Sequence
from functools import cached_property

from design.calc import UNCONFIRMED, Check, Language, Rule, Step, Text
from design.structure import Bar
from stabwerk.base import SITUATIONS, Wording
from stabwerk.output.plots import Drawing, drawings, lined_up, strips
from stabwerk.output.report import words as w
from stabwerk.output.report.blocks import Block, Cell, Paragraph, Picture, Table
from stabwerk.output.text import DERIVED, Row, Value, Working, symbol, working
from stabwerk.results import Calculation

_ORDER = ("persistent", "accidental", "serviceability", "fire")
_MOST_GROUPS = 6
# A check below this would print as 0.00.
_UNUSED = 0.005
MOST_ROWS = 60


class Typesetter(Wording):
    """Needs no result, so it also serves the pages that a project's positions share."""

    def symbol(self, name: str, unit: str = "") -> Row:
        return (symbol(name, self.lang), *([Value("", f"[{unit}]")] if unit else []))

    def clause(self, text: str) -> str:
        return text.replace(" ", "\u00a0").replace(",\u00a0", ", ")

    def cited(self, rule: Rule) -> str:
        """Its clause, or else its title. An unconfirmed rule has a star."""
        return (self.clause(rule.clause) or self.say(rule.title)) + "*" * (rule.basis is UNCONFIRMED)


class Writer(Typesetter):
    def __init__(self, calculation: Calculation, lang: Language, everything: bool) -> None:
        super().__init__(lang, calculation.description.own_names)
        self.everything, self.calculation, self.description = everything, calculation, calculation.description
        self.structure, self.outcome = calculation.structure, calculation.outcome
        self.digest, self.warnings = calculation.digest, calculation.warnings

    @cached_property
    def figures(self) -> dict[str, list[Drawing]]:
        return drawings(self.calculation, self.lang)

    @cached_property
    def workings(self) -> list[tuple[Check, Working]]:
        """Of the checks that are written out. The class of a section is derived where it first appears."""
        classified, found = set(), []
        for check in self.shown:
            bar = self.bar(check)
            key = bar and (bar.section, bar.material), check.situation == "fire", check.values.get("Class")
            found.append((check, working(check, classified=key in classified and check.id != "local-buckling")))
            classified.add(key)
        return found

    @property
    def printed(self) -> list[tuple[Step, str]]:
        """Every step whose symbol is printed, with the id of its check."""
        derived = [(step, DERIVED) for one in self.description.derivations for step in one.record.steps]
        return derived + [(step, check.id) for check, worked in self.workings for step in worked.mentioned]

    def table(
        self, header: Sequence[Cell], rows: Sequence[Sequence[Cell]], align: str, most: int = MOST_ROWS
    ) -> Iterator[Block]:
        """A long one is cut, and says so."""
        kept = rows if self.everything else rows[:most]
        yield Table(header, kept, align)
        if len(kept) < len(rows):
            yield Paragraph(self.say(w.ABRIDGED(count=len(rows) - len(kept))), small=True)

    def title(self, check: Check) -> str:
        special = check.situation in ("fire", "accidental") and check.id != "fire-resistance"
        return self.say(check.topic.title) + f" ({self.say(SITUATIONS[check.situation])})" * special

    def heading(self, check: Check) -> str:
        return ", ".join(dict.fromkeys((self.title(check), *[self.member(check.member)] * (check.member != "system"))))

    def bar(self, check: Check) -> Bar | None:
        """The bar at which a check governs; None for a sill, a joint or the ground."""
        if self.calculation.mast:
            return self.structure.bars[0] if "f_y" in check.values or "b_t" in check.values else None
        bars = [self.structure.bars[index] for index in self.structure.members.get(check.member, [])]
        same = [bar for bar in bars if abs(bar.section.A - check.values.get("A", bar.section.A)) < 1e-12] or bars
        return next((bar for bar in reversed(same) if bar.offset <= (check.x or 0)), same[0] if same else None)

    def picture(self, name: str, description: Text) -> Iterator[Block]:
        """One picture for each row of drawings, so that a page may end between them."""
        if name in self.figures:
            rows = strips(self.figures[name], lined_up(self.calculation, name))
            yield from (Picture(row, self.say(description)) for row in rows)

    @cached_property
    def shown(self) -> Sequence[Check]:
        """The worst of each kind of check, for each section if there are few, in the order of printing."""
        checks = self.outcome.checks
        few = len({(bar.section, bar.material) for bar in self.structure.bars}) <= _MOST_GROUPS
        worst: dict[tuple[object, ...], Check] = {}
        for check in checks:
            bar = self.bar(check)
            group: object = (bar.section, bar.material) if bar and few and check.situation != "serviceability" else None
            if self.everything or (bar is None and not self.description.framed):
                group = check.member
            elif bar is None:
                # Joints of another type have other formulas.
                group = tuple(check.values)
            key = (check.topic, check.situation, group)
            if key not in worst or check.severity > worst[key].severity + 1e-9:
                worst[key] = check
        first = {name: index for index, name in enumerate(dict.fromkeys(check.id for check in checks))}
        used = [check for check in worst.values() if not 0 <= check.severity < _UNUSED] or list(worst.values())
        return sorted(
            worst.values() if self.everything else used,
            key=lambda check: (_ORDER.index(check.situation), first[check.id]),
        )
