"""Actions, and the factors that a rule set gives them."""

from dataclasses import dataclass, field

from design.calc import Choice, Key, Number, Numbers, RuleTable, Text

DURATIONS = ("permanent", "long", "medium", "short", "short-to-very-short", "very-short")


CATEGORIES = {
    "permanent": Text("permanent", "ständig"),
    "imposed-A": Text("imposed A, dwellings", "Nutzlast A, Wohnräume"),
    "imposed-B": Text("imposed B, offices", "Nutzlast B, Büros"),
    "imposed-C": Text("imposed C, assembly", "Nutzlast C, Versammlungsräume"),
    "imposed-D": Text("imposed D, shops", "Nutzlast D, Verkaufsräume"),
    "imposed-E": Text("imposed E, storage", "Nutzlast E, Lagerräume"),
    "imposed-F": Text("imposed F, light vehicles", "Verkehrslast F, leichte Fahrzeuge"),
    "imposed-G": Text("imposed G, heavy vehicles", "Verkehrslast G, schwere Fahrzeuge"),
    "imposed-H": Text("imposed H, roofs", "Nutzlast H, Dächer"),
    "snow": Text("snow up to 1000 m", "Schnee bis 1000 m ü. NN"),
    "snow-high": Text("snow above 1000 m", "Schnee über 1000 m ü. NN"),
    "wind": Text("wind", "Wind"),
    "temperature": Text("temperature", "Temperatur"),
    "prestress": Text("prestress", "Vorspannung"),
    "accidental": Text("accidental", "außergewöhnlich"),
}

_VARIABLE = tuple(name for name in CATEGORIES if name not in ("permanent", "prestress", "accidental"))
_PARTIAL = Number(0.5, 3)
# The formula of a combination is part of `combine`. Its table names the ψ of the leading action, by category.
_LEADING = Choice(("psi_1", "psi_2"))

ACTION_KEYS = {
    "gamma_G_sup": Key(
        Text("Partial factor, permanent action", "Teilsicherheitsbeiwert, ständige Einwirkung"),
        _PARTIAL,
        ("accidental",),
    ),
    "gamma_G_inf": Key(
        Text("Partial factor, favourable permanent action", "Teilsicherheitsbeiwert, günstige ständige Last"),
        _PARTIAL,
        ("accidental",),
    ),
    "gamma_Q": Key(
        Text("Partial factor, variable action", "Teilsicherheitsbeiwert, veränderliche Einwirkung"),
        _PARTIAL,
        ("accidental",),
    ),
    "gamma_P": Key(Text("Partial factor, prestress", "Teilsicherheitsbeiwert, Vorspannung"), _PARTIAL),
    "psi": Key(
        Text("Combination factors ψ", "Kombinationsbeiwerte ψ"),
        Numbers(("psi_0", "psi_1", "psi_2"), Number(0, 1)),
        _VARIABLE,
        each=True,
    ),
    "duration": Key(
        Text("Load-duration classes", "Klassen der Lasteinwirkungsdauer"),
        Choice(DURATIONS),
        tuple(CATEGORIES),
        each=True,
    ),
    "imposed": Key(Text("Imposed loads are one action", "Nutzlasten sind eine Einwirkung")),
    "persistent": Key(Text("Fundamental combination", "Grundkombination")),
    "accidental": Key(Text("Accidental combination", "Außergewöhnliche Kombination"), _LEADING, _VARIABLE),
    "fire": Key(Text("Combination in fire", "Kombination im Brandfall"), _LEADING, _VARIABLE),
    "characteristic": Key(Text("Characteristic combination", "Charakteristische Kombination")),
    "frequent": Key(Text("Frequent combination", "Häufige Kombination"), _LEADING, _VARIABLE),
    "quasi_permanent": Key(Text("Quasi-permanent combination", "Quasi-ständige Kombination"), _LEADING, _VARIABLE),
}


@dataclass(frozen=True)
class Action:
    """`psi` and `duration` replace the category's. Actions with the same `exclusive` group never act together.

    `never_with` names further groups that it does not meet. One that `moves` acts with one of its parts at a time.
    `title` says what a derived action is.
    """

    name: str
    category: str
    pattern: bool = False
    exclusive: str | None = None
    psi: tuple[float, float, float] | None = None
    duration: str | None = None
    never_with: tuple[str, ...] = ()
    moves: bool = False
    title: Text | None = field(default=None, compare=False)

    @property
    def permanent(self) -> bool:
        return self.category in ("permanent", "prestress")

    @property
    def variable(self) -> bool:
        return self.category in _VARIABLE

    @property
    def imposed(self) -> bool:
        return self.category.startswith("imposed")


@dataclass(frozen=True)
class Unit:
    """One load case of the solver: an action, or the part of it that a pattern switches.

    That part lies on the member or node `place`. Loads with a `label` are switched apart from the others there.
    """

    action: str
    place: str = ""
    label: str = ""
    on_node: bool = False

    @property
    def part(self) -> str:
        return f"{self.place} {self.label}".rstrip()


def psi_of(action: Action, table: RuleTable) -> tuple[float, float, float]:
    """ψ_0, ψ_1 and ψ_2 of a variable action."""
    return action.psi or table("psi", action.category).value


def duration_of(action: Action, table: RuleTable) -> int:
    """The place of its class in DURATIONS."""
    return DURATIONS.index(action.duration or table("duration", action.category).value)
