"""Combinations of actions. Every subset of the variable actions is formed, since each has its own k_mod."""

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

import numpy as np

from design.actions.actions import Action, Unit, duration_of, psi_of
from design.calc import OutOfScope, Rule, RuleTable, Text

Kind = Literal["persistent", "accidental", "fire", "characteristic", "frequent", "quasi_permanent"]

MOST_COMBINATIONS = 5000
_ACCOMPANYING = {"persistent": 0, "characteristic": 0}
# Up to this many imposed loads with patterns, each subset of them is a combination of its own.
_FEW_IMPOSED = 3
_LEADING = {"psi_1": 1, "psi_2": 2}


@dataclass(frozen=True, eq=False)
class Combinations:
    """Arrays are (combinations, unit cases). A pattern gives each unit case its `low` or its `high` factor."""

    kind: Kind
    units: tuple[Unit, ...]
    names: tuple[str, ...]
    low: np.ndarray
    high: np.ndarray
    representative: np.ndarray  # `high` without the partial factors
    lasting: np.ndarray  # the share of each factor that is quasi-permanent
    permanent: np.ndarray  # (unit cases,)
    duration: np.ndarray  # (combinations,): of the shortest action, as its place in DURATIONS
    rules: tuple[tuple[Rule, ...], ...]
    # Where cases do not add up, each pattern is a combination of its own, and this says which it is.
    patterns: tuple[Text | None, ...] | None = None

    def __len__(self) -> int:
        return len(self.names)

    def factors(self, combination: np.ndarray, is_high: np.ndarray) -> np.ndarray:
        """A row for each pair of a combination and a pattern. `np.where` takes several times as long on patterns."""
        high, low = self.high.take(combination, axis=0), self.low.take(combination, axis=0)
        high *= is_high
        low *= ~is_high
        return np.add(high, low, out=high)

    def select(self, rows: Sequence[int]) -> "Combinations":
        chosen = np.array(rows, dtype=int)
        return Combinations(
            self.kind,
            self.units,
            tuple(self.names[row] for row in rows),
            self.low[chosen],
            self.high[chosen],
            self.representative[chosen],
            self.lasting[chosen],
            self.permanent,
            self.duration[chosen],
            tuple(self.rules[row] for row in rows),
            self.patterns and tuple(self.patterns[row] for row in rows),
        )


@dataclass(frozen=True)
class _Term:
    action: Action
    psi: float
    low: float
    high: float


def combine(
    kind: Kind,
    actions: Sequence[Action],
    scenarios: Sequence[Sequence[str]],
    units: Sequence[Unit],
    table: RuleTable,
    spelled_out: int = 2,
    bundled: bool = False,
) -> Combinations:
    """Up to `spelled_out` permanent actions get one combination for γ_sup and one for γ_inf. More are varied as a
    pattern is, which finds the same worst case without doubling the list for each.

    Many imposed loads may be `bundled`. That needs checks which are worst under an extreme of the forces.
    """
    return _combined(kind, tuple(actions), tuple(map(tuple, scenarios)), tuple(units), table, spelled_out, bundled)


@lru_cache(maxsize=6)
def _combined(
    kind: Kind,
    actions: tuple[Action, ...],
    scenarios: tuple[tuple[str, ...], ...],
    units: tuple[Unit, ...],
    table: RuleTable,
    spelled_out: int,
    bundled: bool,
) -> Combinations:
    """The latest of each kind are kept, since the variants of a model mostly have the same."""
    loaded = {unit.action for unit in units}
    found: dict[str, tuple[_Term, ...]] = {}
    for scenario in scenarios or [tuple(action.name for action in actions)]:
        acting = [action for action in actions if action.name in scenario and action.name in loaded]
        listed = list(itertools.islice(_terms(kind, acting, table, spelled_out, bundled), MOST_COMBINATIONS + 1))
        found |= {_name(terms): terms for terms in listed if terms}
        if max(len(listed), len(found)) > MOST_COMBINATIONS:
            raise OutOfScope(
                "actions",
                f"they form more than {MOST_COMBINATIONS} combinations; merge actions of one kind, mark those that "
                "never meet as exclusive, or list [scenarios]",
            )
    column = {action.name: index for index, action in enumerate(actions)}
    columns = np.zeros((4, len(found), len(actions)))
    for row, terms in enumerate(found.values()):
        for term in terms:
            lasting = psi_of(term.action, table)[2] / term.psi if term.action.variable else float(term.action.permanent)
            columns[:, row, column[term.action.name]] = term.low, term.high, term.psi, min(lasting, 1.0)
    low, high, representative, shares = columns[:, :, [column[unit.action] for unit in units]]
    permanent = np.array([actions[column[unit.action]].permanent for unit in units])
    durations = [max(duration_of(term.action, table) for term in terms) for terms in found.values()]
    used = tuple(_rules_used(kind, terms, table) for terms in found.values())
    duration = np.array(durations or np.empty(0), dtype=int)
    formed = Combinations(kind, units, tuple(found), low, high, representative, shares, permanent, duration, used)
    return _place_by_place(formed, {action.name for action in actions if action.moves})


def _place_by_place(formed: Combinations, moving: set[str]) -> Combinations:
    """A combination with a load that moves becomes one for each of its places."""
    units = formed.units
    places = np.array([unit.action in moving for unit in units])
    if not (formed.high * places).any():
        return formed
    pairs = [
        (row, unit) for row, high in enumerate(formed.high) for unit in np.flatnonzero(high * places).tolist() or [-1]
    ]
    rows, at = np.array(pairs).T
    spread, kept = formed.select(rows.tolist()), ~places | (np.arange(len(units)) == at[:, None])
    names = tuple(
        f"{name} [{units[unit].part}]" if unit >= 0 else name for name, unit in zip(spread.names, at, strict=True)
    )
    return replace(
        spread, names=names, low=spread.low * kept, high=spread.high * kept, representative=spread.representative * kept
    )


def _terms(
    kind: Kind, actions: list[Action], table: RuleTable, spelled_out: int, bundled: bool
) -> Iterator[tuple[_Term, ...]]:
    sup, inf, gamma_Q = (
        table.number(key, kind) if kind in ("persistent", "accidental") else 1.0
        for key in ("gamma_G_sup", "gamma_G_inf", "gamma_Q")
    )
    permanent = [action for action in actions if action.permanent]
    few = sum(not action.pattern and action.category == "permanent" for action in permanent) <= spelled_out

    def factors_on(action: Action) -> list[tuple[float, float]]:
        if action.category == "prestress":
            gamma_P = table.number("gamma_P") if kind == "persistent" else 1.0
            return [(gamma_P, gamma_P)]
        return [(sup, sup), (inf, inf)] if few and not action.pattern and sup != inf else [(inf, sup)]

    accidents = [(_Term(a, 1.0, 1.0, 1.0),) for a in actions if a.category == "accidental"]
    for base in _one_of_each(permanent):
        options = [factors_on(action) for action in base]
        for accident in accidents if kind == "accidental" else [()]:
            taken = [a.exclusive for a in (*base, *(term.action for term in accident)) if a.exclusive]
            if len(taken) > len(set(taken)):
                continue
            free = [action for action in actions if action.variable and action.exclusive not in taken]
            for variable in _variable_terms(kind, free, table, gamma_Q, bundled):
                present = [*base, *(term.action for term in (*accident, *variable))]
                if any(other.exclusive in one.never_with for one in present if one.never_with for other in present):
                    continue
                for factors in itertools.product(*options):
                    dead = tuple(_Term(action, 1.0, *pair) for action, pair in zip(base, factors, strict=True))
                    yield (*dead, *accident, *variable)


def _variable_terms(
    kind: Kind, actions: list[Action], table: RuleTable, gamma: float, bundled: bool
) -> Iterator[tuple[_Term, ...]]:
    def term(action: Action, index: int | None) -> _Term:
        psi = 1.0 if index is None else psi_of(action, table)[index]
        return _Term(action, psi, 0.0 if action.pattern else gamma * psi, gamma * psi)

    yield ()
    accompanying = _ACCOMPANYING.get(kind, 2)
    leading = {action: term(action, _LEADING.get(table(kind, action.category).value)) for action in actions}
    together = _together(actions, table) if bundled else {}
    for leaders in _leaders([action for action in actions if leading[action].high > 0], together):
        rivals = {leader.exclusive for leader in leaders if leader.exclusive}
        one_action = [action for action in actions if action.imposed] if leaders[0].imposed else leaders
        others = [a for a in actions if a not in one_action and a.exclusive not in rivals]
        # Where the leaders are not singled out, the same terms would return in every order.
        plain = all(leading[leader] == term(leader, accompanying) for leader in leaders)
        for chosen in _subsets([a for a in others if term(a, accompanying).high > 0], together):
            terms = (*(leading[leader] for leader in leaders), *(term(action, accompanying) for action in chosen))
            yield tuple(sorted(terms, key=lambda t: actions.index(t.action))) if plain else terms


def _leaders(actions: list[Action], together: Mapping[Action, int]) -> Iterator[tuple[Action, ...]]:
    """What can lead a combination. Imposed loads are one action, so all of them that are present lead together."""
    imposed = [action for action in actions if action.imposed]
    for action in actions:
        if not action.imposed:
            yield (action,)
        elif action is imposed[0]:
            yield from (tuple(sorted(some, key=imposed.index)) for some in _subsets(imposed, together) if some)


def _together(actions: list[Action], table: RuleTable) -> dict[Action, int]:
    """Imposed loads that come and go as one, by their duration. Each can still be absent, as one of its patterns."""
    free = [a for a in actions if a.imposed and a.pattern and not (a.exclusive or a.never_with or a.moves)]
    return {action: duration_of(action, table) for action in free} if len(free) > _FEW_IMPOSED else {}


def _subsets(actions: list[Action], together: Mapping[Action, int]) -> Iterator[tuple[Action, ...]]:
    """At most one action of each exclusive group, and all or none of those that go together."""
    groups: dict[object, list[tuple[Action, ...]]] = {}
    for action in actions:
        options = groups.setdefault(together.get(action, action.exclusive or action), [()])
        joined = options.pop() if action in together and len(options) > 1 else ()
        options.append((*joined, action))
    for choice in itertools.product(*groups.values()):
        yield tuple(itertools.chain(*choice))


def _one_of_each(actions: list[Action]) -> Iterator[tuple[Action, ...]]:
    """One action of each exclusive group, with all that are in none."""
    groups: dict[object, list[Action]] = {}
    for action in actions:
        groups.setdefault(action.exclusive or action, []).append(action)
    return itertools.product(*groups.values())


def _name(terms: tuple[_Term, ...]) -> str:
    return " + ".join(f"{t.high:.4g} {t.action.name}" if t.high != 1 else t.action.name for t in terms)


def _rules_used(kind: Kind, terms: tuple[_Term, ...], table: RuleTable) -> tuple[Rule, ...]:
    used = [table.rule(kind)]
    if sum(term.action.imposed for term in terms) > 1:
        used.append(table.rule("imposed"))
    for term in terms:
        if term.psi != 1 and not term.action.psi:
            used.append(table("psi", term.action.category).rule)
        if kind == "persistent" and term.action.category == "prestress":
            used.append(table.rule("gamma_P"))
        elif kind == "persistent" and term.action.permanent and term.low != table.number("gamma_G_sup"):
            used.append(table.rule("gamma_G_inf"))
    return tuple(dict.fromkeys(used))
