"""The lines that lead from an eigenvalue to an effective length or a critical moment, and the search for its mode."""

from collections.abc import Callable
from functools import partial

import numpy as np

from design.calc import MECHANICS, Mode, Origin, Rule, Sheet, Text
from design.structure.sideways import Sideways
from fem.solvers import Shapes

EIGENVALUE = Rule(
    Text("Lowest eigenvalue in which the member bends", "Niedrigster Eigenwert des Stabes"), "", MECHANICS
)
ENTERED = Rule(Text("Entered", "Vorgegeben"), "", MECHANICS)
BETWEEN_JOINTS = Rule(Text("Between the member's holds", "Zwischen den Halterungen des Stabes"), "", MECHANICS)
_BOUND = Rule(
    Text("Lower bound on the member's own eigenvalue", "Untere Schranke für den Eigenwert des Stabes"),
    "",
    MECHANICS,
)
_BETWEEN_FORKS = Rule(Text("Uniform moment between forks", "Konstantes Moment zwischen Gabellagern"), "", MECHANICS)
_IN_PART = Rule(
    Text("Share of a mode that the member hardly drives", "Anteil einer Eigenform, die der Stab kaum antreibt"),
    "",
    MECHANICS,
)
_STEADYING = Rule(
    Text(
        "Five times that of the own mode, or that between forks if greater",
        "Das Fünffache der Eigenform, mindestens der Wert zwischen Gabellagern",
    ),
    "",
    MECHANICS,
)
_BY_ORDER = Rule(
    Text(
        "Second order causes most of the moment, so both diagrams count",
        "Das Moment stammt überwiegend aus Theorie II. Ordnung; beide Verläufe zählen",
    ),
    "",
    MECHANICS,
)
_SHEATHED = Text(
    "The member is held sideways all along, so it cannot buckle about z.",
    "Der Stab ist seitlich durchgehend gehalten und kann nicht um z knicken.",
)
_LOWERED = Text(
    "Compression in other members brings the lateral mode on sooner; the critical factor includes that.",
    "Druck in anderen Stäben begünstigt das seitliche Ausweichen; der Verzweigungslastfaktor enthält dies.",
)
_MODES_TRIED, _SAME_FACTOR = (6, 24, 96), 0.01

Solve = Callable[[int], Shapes]
# A symbol, its value and where that comes from.
_Given = tuple[str, float, Rule]


def held_all_along() -> Origin:
    return Origin("l_ef_z", (), _SHEATHED)


def given_length(axis: str, effective: float, length: float, rule: Rule) -> Origin:
    """`length` is that between the member's holds."""
    sheet = Sheet()
    sheet.given(f"l_ef_{axis}", effective, "m", rule)
    return _with_beta(sheet, axis, length, rule, None)


def length_from_mode(
    axis: str, factor: float, compression: float, rigidity: float, length: float, mode: Callable[[], Mode | None]
) -> Origin:
    return _with_beta(_euler(axis, factor, compression, rigidity, EIGENVALUE), axis, length, EIGENVALUE, mode)


def length_from_bound(axis: str, factor: float, compression: float, rigidity: float, length: float) -> Origin:
    return _with_beta(_euler(axis, factor, compression, rigidity, _BOUND), axis, length, BETWEEN_JOINTS, None)


def _euler(axis: str, factor: float, compression: float, rigidity: float, rule: Rule) -> Sheet:
    sheet = Sheet()
    sheet.given(f"alpha_cr_{axis}", factor, rule=rule)
    sheet.given(f"N_max_{axis}", compression, "kN", rule)
    sheet.given(f"EI_{axis}", rigidity, "kNm²", rule)
    sheet.print_as(**{f"N_max_{axis}": "N_max"})
    sheet.let(f"l_ef_{axis}", f"pi * sqrt(EI_{axis} / (alpha_cr_{axis} * N_max_{axis}))", "m")
    return sheet


def length_in_part(axis: str, share: float, own: float, steadying: float, length: float) -> Origin:
    sheet = Sheet()
    sheet.given(f"k_own_{axis}", share, rule=_IN_PART)
    sheet.given(f"l_own_{axis}", own, "m", EIGENVALUE)
    sheet.given(f"l_held_{axis}", steadying, "m", BETWEEN_JOINTS)
    blend = f"sqrt(k_own_{axis} * l_own_{axis}**2 + (1 - k_own_{axis}) * l_held_{axis}**2)"
    sheet.let(f"l_ef_{axis}", blend, "m", _IN_PART)
    return _with_beta(sheet, axis, length, BETWEEN_JOINTS, None)


def _with_beta(sheet: Sheet, axis: str, length: float, rule: Rule, mode: Callable[[], Mode | None] | None) -> Origin:
    sheet.given(f"l_{axis}", length, "m", rule)
    sheet.let(f"beta_{axis}", f"l_ef_{axis} / l_{axis}")
    sheet.show(*((f"l_{axis}", f"l_ef_{axis}", f"beta_{axis}") if length else (f"l_ef_{axis}",)))
    return Origin(f"l_ef_{axis}", sheet.record().steps, mode=mode)


def moment_between_forks(critical: float) -> Origin:
    sheet = Sheet()
    sheet.given("M_cr", critical, "kNm", _BETWEEN_FORKS)
    sheet.show("M_cr")
    return Origin("M_cr", sheet.record().steps)


def moment_in_part(share: float, own: float, steadying: float) -> Origin:
    return _shared_moment(("k_own", share, _IN_PART), ("M_own", own, EIGENVALUE), ("M_held", steadying, _STEADYING))


def moment_by_order(share: float, first: float, second: float) -> Origin:
    return _shared_moment(("k_I", share, _BY_ORDER), ("M_cr_I", first, EIGENVALUE), ("M_cr_II", second, EIGENVALUE))


def _shared_moment(share: _Given, first: _Given, second: _Given) -> Origin:
    sheet, (k, value, rule) = Sheet(), share
    sheet.given(k, value, rule=rule)
    for symbol, moment, source in (first, second):
        sheet.given(symbol, moment, "kNm", source)
    sheet.let("M_cr", f"1 / ({k} / {first[0]} + (1 - {k}) / {second[0]})", "kNm", rule)
    sheet.show("M_cr")
    return Origin("M_cr", sheet.record().steps)


def moment_from_mode(critical: float, factor: float, lowered: bool, mode: Callable[[], Mode | None]) -> Origin:
    sheet = Sheet()
    sheet.given("alpha_cr_M", factor, rule=EIGENVALUE)
    sheet.given("M_max", critical / factor, "kNm", EIGENVALUE)
    sheet.let("M_cr", "alpha_cr_M * M_max", "kNm")
    sheet.show("M_cr")
    return Origin("M_cr", sheet.record().steps, _LOWERED if lowered else None, mode)


def own_mode(sideways: Sideways, solve: Solve, factor: float, bar: int, plane: int) -> Callable[[], Mode | None]:
    """Of the modes with that factor, the one that moves the bar most in its bending `plane`, 0 for w and 1 for v."""
    return partial(_own_mode, sideways, solve, factor, bar, plane)


def _own_mode(sideways: Sideways, solve: Solve, factor: float, bar: int, plane: int) -> Mode | None:
    topology = sideways.topology
    bars = topology.runs[topology.run_of[bar]].bars
    for count in _MODES_TRIED:
        shapes = solve(count)
        if len(shapes.factors) < count or shapes.factors[-1] > factor * (1 + _SAME_FACTOR):
            break
    distance = np.abs(shapes.factors / factor - 1)
    if distance.min(initial=np.inf) > _SAME_FACTOR:
        return None
    moves = np.abs(shapes.deflections[plane].along(bars).sampled(np.linspace(0, 1, 9))).max(axis=(1, 2))
    index = int(np.where(distance <= distance.min() + 1e-3, moves, -1).argmax())
    held = tuple(sideways.held) if sideways.structure.plane else ()
    return Mode(shapes, index, bars, bool(plane), held, sideways.restraints)
