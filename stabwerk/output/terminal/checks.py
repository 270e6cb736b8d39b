"""The result of a check, for people. In English a check goes by its id, and in German by its title."""

from design.calc import Check, Language, Text, Topic
from fem.model import SPACE
from stabwerk.base import SITUATIONS, Wording, figure, fixed, ratio
from stabwerk.output.terminal import printing as t
from stabwerk.output.text import working
from stabwerk.results import Calculation

_MOST_ROWS, _MOST_SUPPORTS = 40, 12
_WIDE, _BAR = 110, 20

_UTILISATION, _MEMBER = Text("Util.", "Ausn."), Text("Member", "Bauteil")
_COLUMNS = (
    Text("Check", "Nachweis"),
    Text("Place", "Ort"),
    _UTILISATION,
    Text("Combination", "Kombination"),
    Text("Clause", "Fundstelle"),
)
_PASSES, _FAILS = Text("PASSES", "ERFÜLLT"), Text("FAILS", "NICHT ERFÜLLT")
_AT, _RANGE = Text("{member} at {x} m", "{member} bei {x} m"), Text("{least} to {greatest}", "{least} bis {greatest}")
_IN_FIRE = Text(" in fire", " im Brandfall")
_WORST = Text(
    "These are the worst of {count} checks, and all that fail; --verbose shows all.",
    "Dies sind die ungünstigsten von {count} Nachweisen und alle nicht erfüllten; --verbose zeigt alle.",
)
_OTHERS = Text("The other {count} members are used less.", "Die übrigen {count} Stäbe sind geringer ausgenutzt.")
_GOVERNED_BY, _REACTIONS = (
    Text("Governed by", "Maßgebend"),
    Text("Design reactions [kN, kNm]", "Bemessungsreaktionen [kN, kNm]"),
)
_MANY_REACTIONS = Text(
    "--verbose shows the reactions of the {count} supports.", "--verbose zeigt die Reaktionen der {count} Lager."
)
_PATTERNS, _FIGURES, _FAILURES = (
    Text("Patterns", "Laststellungen"),
    Text("Figures", "Werte"),
    Text("Failures", "Versagen"),
)
_NOT_CHECKED, _ASSUMPTIONS = Text("Not checked", "Nicht nachgewiesen"), Text("Assumptions", "Annahmen")
_UNCONFIRMED = Text("Unconfirmed rules used", "Verwendete unbestätigte Regeln")
_WARNINGS = Text("Warnings about the input", "Hinweise zur Eingabe")
_RATIO = Text("utilisation {ratio}", "Ausnutzung {ratio}")
_GOVERNS = Text(": {how}, governed by {check} in {member}", ": {how}, maßgebend {check} in {member}")
_LEFT = Text("; {count} not checked", "; {count} nicht nachgewiesen")
_SEE_ABOVE = Text("; see the warnings above", "; Hinweise oben beachten")

_FIRE_TIME = Text(
    "time to failure in fire: {time}, required {required}", "Feuerwiderstandsdauer: {time}, gefordert {required}"
)
_CRITICAL = Text("critical temperature of the steel: {theta}", "kritische Stahltemperatur: {theta}")
_DEPTHS = Text(
    "embedment: calculated {calculated}, to be built at least {required}",
    "Einbindetiefe: rechnerisch {calculated}, auszuführen mindestens {required}",
)
_COMPARED = (
    (Text("greatest moment", "größtes Moment"), "M_max", 1, "kNm"),
    (Text("soil reaction", "Bodenreaktion"), "B_h", 1, "kN"),
    (Text("shift at ground", "Verschiebung am Gelände"), "w_ground", 1e3, "mm"),
    (Text("at head", "am Kopf"), "w_head", 1e3, "mm"),
)
_BOTH_MODELS = Text(
    "EAB | springs under {combination}: {both}; soil pressure {pressure}, limit there {limit}",
    "EAB | Bettung unter {combination}: {both}; Bodenpressung {pressure}, Grenze dort {limit}",
)
_BRACING = Text(
    "bracing of {member}: {system} on the system, {single} in one restraint",
    "Aussteifung von {member}: {system} auf den Verband, {single} in einer Abstützung",
)
_HEAD = Text(
    "head displacement: {soil} from the ground + {bending} from bending",
    "Kopfverschiebung: {soil} aus dem Boden + {bending} aus Biegung",
)


def print_checks(result: Calculation, verbose: bool, lang: Language) -> None:
    _Summary(result, verbose, lang).print()


class _Summary(Wording):
    def __init__(self, result: Calculation, verbose: bool, lang: Language) -> None:
        super().__init__(lang, result.description.own_names, advised=True)
        self.result, self.outcome, self.verbose = result, result.outcome, verbose

    def print(self) -> None:
        result, outcome, say = self.result, self.outcome, self.say
        t.say(f"{say(result.description.title)} ({result.rules.name})", bold=True)
        t.say()
        if len(outcome.checks) > _MOST_ROWS and len(result.structure.members) > 1:
            self._members()
        self._checks()
        t.listing(say(_FIGURES), filter(None, map(self._figures, outcome.checks)))
        t.listing(
            say(_FAILURES),
            (f"{self._topic(c.topic)}, {self.member(c.member)}: {say(c.failure)}" for c in outcome.checks if c.failure),
        )
        self._reactions()
        for check in outcome.checks if self.verbose else ():
            self._steps(check)
        grouped: dict[tuple[str, str], list[str]] = {}
        for left in outcome.not_checked:
            grouped.setdefault((self._topic(left.topic), say(left.reason)), []).extend(filter(None, [left.member]))
        t.listing(
            say(_NOT_CHECKED),
            (
                f"{topic}{f' ({self.members(names)})' * bool(names)}: {reason}"
                for (topic, reason), names in grouped.items()
            ),
        )
        t.listing(say(_ASSUMPTIONS), map(say, outcome.assumptions))
        t.listing(
            say(_UNCONFIRMED),
            (say(rule.title) + f" ({rule.clause})" * bool(rule.clause) for rule in result.unconfirmed),
        )
        t.listing(say(_WARNINGS), (t.worded(warning, self.lang) for warning in result.warnings))
        t.say()
        t.say(self._verdict(len(grouped)), bold=True, colour="green" if outcome.ok else "red")

    def _topic(self, topic: Topic) -> str:
        return topic.id if self.lang == "en" else self.say(topic.title)

    def _governed_by(self, check: Check) -> str:
        return self._topic(check.topic) + self.say(_IN_FIRE) * (check.situation == "fire")

    def _ratio(self, check: Check) -> str:
        shown = ratio(check.utilisation, self.lang)
        return shown if check.ok else f"{shown} {self.say(_FAILS)}".lstrip("– ")

    def _verdict(self, left_out: int) -> str:
        say, worst = self.say, self.outcome.governing
        verdict = say(_PASSES if self.outcome.ok else _FAILS)
        if worst and (worst.failure or worst.utilisation is not None):
            how = worst.failure or _RATIO(ratio=ratio(worst.utilisation, self.lang))
            verdict += say(_GOVERNS(how=how, check=self._topic(worst.topic), member=worst.member))
            verdict += say(_IN_FIRE) * (worst.situation == "fire")
        return verdict + say(_LEFT(count=left_out)) * bool(left_out) + say(_SEE_ABOVE) * bool(self.result.warnings)

    def _checks(self) -> None:
        say, shown = self.say, list(self.outcome.checks)
        if len(shown) > _MOST_ROWS and not self.verbose:
            worst = {(c.topic, c.situation): c for c in sorted(shown, key=lambda c: c.utilisation or 0)}
            shown = [c for c in shown if not c.ok or worst[c.topic, c.situation] is c]
        patterns: dict[str, str] = {}
        rows = []
        for check in shown:
            special = check.situation in ("fire", "accidental") and check.id != "fire-resistance"
            said = check.loading.pattern
            pattern = patterns.setdefault(say(said), f"P{len(patterns) + 1}") if said else ""
            place = (
                self.member(check.member)
                if check.x is None
                else say(_AT(member=check.member, x=fixed(check.x, self.lang)))
            )
            name = self._topic(check.topic) + f" ({say(SITUATIONS[check.situation])})" * special
            rows.append(
                [
                    name,
                    place,
                    self._ratio(check),
                    ", ".join(filter(None, (self.name(check.combination), pattern))),
                    check.clause,
                ]
            )
        # A narrow terminal has no room for the clause, which --verbose and the report give.
        columns = 4 if (t.width() or _WIDE) < _WIDE else 5
        header, failed = list(map(say, _COLUMNS[:columns])), [not check.ok for check in shown]
        t.table(header, [row[:columns] for row in rows], "llrll"[:columns], failed)
        if len(shown) < len(self.outcome.checks):
            t.say(say(_WORST(count=len(self.outcome.checks))))
        t.listing(say(_PATTERNS), (f"{name}: {pattern}" for pattern, name in patterns.items()))

    def _members(self) -> None:
        """One line for each member, the worst first."""
        counted = (check for check in self.outcome.checks if check.counts and check.severity >= 0)
        worst = {check.member: check for check in sorted(counted, key=lambda check: check.severity)}
        ranked = sorted(worst.values(), key=lambda check: -check.severity)
        shown = [check for index, check in enumerate(ranked) if self.verbose or index < _MOST_ROWS or not check.ok]
        rows = [
            [
                self.member(check.member),
                ("#" * round(_BAR * min(check.severity, 1))).ljust(_BAR, "."),
                self._ratio(check),
                self._governed_by(check),
            ]
            for check in shown
        ]
        header = [self.say(_MEMBER), "", self.say(_UTILISATION), self.say(_GOVERNED_BY)]
        t.table(header, rows, "llll", [not check.ok for check in shown])
        if len(shown) < len(ranked):
            t.say(self.say(_OTHERS(count=len(ranked) - len(shown))))
        t.say()

    def _reactions(self) -> None:
        design = {node: found.design for node, found in self.result.reactions.items() if found.design}
        acting = [name for name in SPACE.reactions if any(one[name].min or one[name].max for one in design.values())]
        if not acting:
            return
        t.say()
        if len(design) > _MOST_SUPPORTS and not self.verbose:
            t.say(self.say(_MANY_REACTIONS(count=len(design))))
            return
        rows = (
            [
                self.member(node),
                *(
                    self.say(
                        _RANGE(least=fixed(ranges[name].min, self.lang), greatest=fixed(ranges[name].max, self.lang))
                    )
                    for name in acting
                ),
            ]
            for node, ranges in design.items()
        )
        t.table([self.say(_REACTIONS), *acting], rows, "l" + "r" * len(acting))

    def _figures(self, check: Check) -> str:
        """What a row's utilisation does not tell. Reading a check's values may solve an eigenproblem."""
        say = self.say

        def value(name: str, unit: str, scale: float = 1) -> str:
            return f"{figure(scale * check.values[name], self.lang, 3)} {unit}" if name in check.values else "–"

        match check.id:
            case "fire-resistance":
                time = _FIRE_TIME(time=value("t_fi", "min"), required=value("t_req", "min"))
                critical = [_CRITICAL(theta=value("theta_cr", "°C"))] * ("theta_cr" in check.values)
                return "; ".join(say(text).rstrip(".") for text in (time, *critical, *check.notes))
            case "embedment":
                return say(_DEPTHS(calculated=value("d_calc", "m"), required=value("d_required", "m")))
            case "spring-model":
                both = "; ".join(
                    f"{say(said)} {value(f'{name}_EAB', unit, scale)} | {value(f'{name}_springs', unit, scale)}"
                    for said, name, scale, unit in _COMPARED
                )
                pressure, limit = value("p_max", "kN/m²"), value("e_ph_k", "kN/m²")
                return say(_BOTH_MODELS(combination=check.combination, both=both, pressure=pressure, limit=limit))
            case "bracing-forces":
                return say(_BRACING(member=check.member, system=value("q_d", "kN/m"), single=value("F_d", "kN")))
            case "head-displacement":
                return say(_HEAD(soil=value("w_soil", "mm", 1e3), bending=value("w_elastic", "mm", 1e3)))
        if check.utilisation is None and check.ok:
            size = value("f_1", "Hz") if "f_1" in check.values else value("w", "mm", 1e3)
            return f"{self._topic(check.topic)}, {self.member(check.member)}: {size}"
        return ""

    def _steps(self, check: Check) -> None:
        say, pattern, worked = self.say, check.loading.pattern, working(check)
        heading = f"{self._topic(check.topic)}, {self.member(check.member)}, {say(SITUATIONS[check.situation])}"
        t.say()
        t.say(
            "; ".join(filter(None, (heading, self.name(check.combination), say(pattern) if pattern else ""))), bold=True
        )
        t.steps(worked.lines, worked.steps, self)
        for note in (*check.notes, *(origin.note for origin in worked.origins if origin.note)):
            t.say(f"  {say(note)}")
