"""From a structure to its findings: solve each design situation, and run the registered checks on it."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from design.actions import Kind
from design.calc import ULTIMATE, Assumption, Check, Finding, Outcome, Text
from design.checks.common import Context, topics
from design.checks.serviceability import check_displacements
from design.checks.system import check_lift_off, stated
from design.demand import Demand, SolvedMast, refuse_too_large
from design.rules import RuleSet
from design.structure import Structure
from design.verification.acting import LinearDemands
from design.verification.fire import FireResult, check_fire
from design.verification.lifting import lifted_but_holding, on_lifting_beds
from design.verification.one_way import as_solved, over_all_rows, spelled_out, with_straight_ties
from design.verification.running import member_of, refuse_uncovered, run_checks
from design.verification.scope import refuse_outside_scope
from design.verification.second_order import at_ultimate, second_order, swayed

FROM_SPRINGS = Text("The forces are those of the spring model.", "Die Schnittgrößen stammen aus dem Bettungsmodell.")


@dataclass(frozen=True, eq=False)
class Verification:
    """`demands` are the solved structures by situation. `supported` are those whose reactions are the structure's."""

    structure: Structure
    rules: RuleSet
    outcome: Outcome
    demands: Mapping[str, Demand]
    supported: Mapping[str, Demand]
    fire: FireResult | None = None
    mast: SolvedMast | None = None


def verify(structure: Structure, rules: RuleSet, thorough: bool = False) -> Verification:
    """With `thorough`, each check also lists its utilisation under every combination."""
    refuse_outside_scope(structure, rules)
    ultimate = at_ultimate(structure, rules.timber)
    if structure.system.contact:
        return _verify_one_way(structure, ultimate, rules, thorough)
    first = Demand.persistent(ultimate, rules.actions, thorough)
    service = first if ultimate is structure else Demand.persistent(structure, rules.actions, thorough)
    mast = SolvedMast(first, rules) if structure.embedment else None
    by_second_order = structure.method == "second-order" and not mast
    findings: list[Finding] = []
    demands: dict[str, Demand] = {}
    supported: dict[str, Demand] = {}
    for demand in (first, first.under("accidental", rules.actions), service.under("characteristic", rules.actions)):
        if not len(demand.combinations):
            continue
        if demand.situation in ULTIMATE:
            refuse_uncovered(structure, rules, demand.situation)
            refuse_too_large(demand)
        for name, context in _models(demand, rules, mast, findings):
            findings += run_checks(context)
            if name:
                demands[name] = context.demand
        supported[demand.situation] = demands[demand.situation] if by_second_order else demand
    fire = None
    if any(bar.fire for bar in structure.bars):
        fire = check_fire(first.under("fire", rules.actions), rules, Outcome.of(findings))
        findings += fire.findings
        if fire.demand:
            demands["fire"] = fire.demand
    outcome = Outcome.of([*findings, *stated(first.sideways)])
    return Verification(structure, rules, outcome, demands, supported, fire, mast)


def _verify_one_way(structure: Structure, ultimate: Structure, rules: RuleSet, thorough: bool) -> Verification:
    """The frequent and the quasi-permanent combinations serve only their own deflections."""
    findings: list[Finding] = []
    demands: dict[str, Demand] = {}
    kinds: tuple[Kind, ...] = ("persistent", "accidental", "characteristic", "quasi_permanent", "frequent")
    for kind in kinds[: 5 if any("frequent" in bar.limits for bar in structure.bars) else 4]:
        solved = with_straight_ties(ultimate if kind in ULTIMATE else structure)
        if not len(combinations := spelled_out(kind, solved, rules.actions, findings)):
            continue
        if main := kind in kinds[:3]:
            whole = as_solved(solved, combinations)
            demands[whole.situation] = whole
            if kind in ULTIMATE:
                refuse_uncovered(structure, rules, whole.situation)
                findings += [*on_lifting_beds(whole), *lifted_but_holding(whole)]
        linear = LinearDemands(solved, combinations, thorough)
        for demand in linear:
            for _, context in _models(demand, rules, None, findings):
                findings += (one for one in run_checks(context) if _counts(one, main))
                linear.follow_up(context)
        if main:
            over_all = check_lift_off if kind in ULTIMATE else check_displacements
            findings += over_all(Context(rules, whole, member_of))
    outcome = Outcome.of([*over_all_rows(findings), *stated(next(iter(demands.values())).sideways)])
    return Verification(structure, rules, outcome, demands, demands)


def _counts(finding: Finding, main: bool) -> bool:
    """A linear structure knows only its own rows, so the greatest uplift and movement are found over all of them."""
    if not main:
        return isinstance(finding, Check) and finding.topic in topics.DEFLECTIONS.values()
    return isinstance(finding, Assumption) or finding.topic not in (topics.ANCHORAGE, *topics.DISPLACEMENTS.values())


def _models(
    demand: Demand, rules: RuleSet, mast: SolvedMast | None, findings: list[Finding]
) -> Iterator[tuple[str, Context]]:
    """Each model as which the structure is solved in one situation, with the name of its diagrams.

    How a model was made is added to `findings`.
    """
    situation, structure = demand.situation, demand.structure
    if situation not in ULTIMATE:
        yield "" if mast else situation, Context(rules, demand, member_of, mast=mast)
    elif mast:
        lengths = mast.buckling_lengths(situation)
        yield situation, Context(rules, mast.after_eab(situation), member_of, lengths, mast)
        if mast.springs:
            sprung = Context(rules, mast.on_springs(situation), member_of, lengths, note=FROM_SPRINGS)
            yield f"{situation} on springs", sprung
    elif structure.method == "second-order":
        yield situation, second_order(Context(rules, demand, member_of), findings)
    else:
        yield situation, swayed(Context(rules, demand, member_of), findings)
