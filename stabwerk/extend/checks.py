"""A check of the user's: a function that writes formulas on a worksheet. The search for what governs is ours."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, get_args

from design.calc import (
    ULTIMATE,
    Check,
    Finding,
    NotChecked,
    OutOfScope,
    Part,
    Rule,
    Sheet,
    Situation,
    Text,
    Topic,
)
from design.checks.common import Member as SolvedMember
from design.checks.timber import TimberMember
from design.demand import EIGENVALUE, FORCES, Inputs, Needs, States
from design.rules import MemberCheck
from design.structure.sections import SHAPES
from fem.curves import common_pieces
from stabwerk.base import refusal
from stabwerk.extend.arguments import Title, basis_of, name_of, several, text_of, users_code
from stabwerk.extend.worksheet import Worksheet

_SITUATIONS = get_args(Situation)
_EIGENVALUES = {"l_ef_y": "m", "l_ef_z": "m", "M_cr": "kNm"}
_NO_FIRE = Text("it is not registered for fire", "nicht für den Brandfall registriert")


@dataclass(frozen=True)
class Member:
    """What a check is told about the member.

    Attributes:
        name: The member's name.
        length: In m. Of a column with braces or steps, that of the part being checked.
        material: The material's name.
        section: The section's name.
        shape: "rectangle", "round", "polygon", "I", "box" or "tube".
        situation: "persistent", "accidental", "fire" or "serviceability".
    """

    name: str
    length: float
    material: str
    section: str
    shape: str
    situation: str


def check(
    id: str,
    function: Callable[[Worksheet, Member], None],
    *,
    title: Title,
    material: str | None = None,
    shapes: Sequence[str] = SHAPES,
    situations: Sequence[str] = ULTIMATE,
    clause: str = "",
    confirmed: bool = False,
) -> object:
    """A check for `rule_set`. It is made at the worst combination, pattern and place of each member.

    The formulas may use N_d, V_y_d, V_z_d, M_t_d, M_y_d and M_z_d, and the deflections w_d and v_d. N_d is
    negative in compression. If they use l_ef_y, l_ef_z or M_cr, the check is one of stability: N_d is then the
    greatest compression, and M_y_d and M_z_d are the greatest moments of the span. Without compression, N_d is then
    0, and so is a length that was not entered.

    Args:
        id: Its name in results.
        function: Gets a `Worksheet` and the `Member`, and calls the worksheet's `verify` or `not_checked`.
        title: Its heading in reports; one text, or a pair of English and German.
        material: "timber", "steel", or the kind of a `material` of yours. By default every member.
        shapes: The sections that it applies to; see `Member`.
        situations: By default persistent and accidental. "serviceability" has the characteristic combinations.
            "fire" is for timber and steel. In hot steel f_y, E and G are the hot values.
        clause: What reports cite.
        confirmed: Whether you have held it against its source.

    Raises:
        InputError: An argument is wrong.
    """
    topic = Topic(name_of("id", id), text_of("title", title))
    if not callable(function):
        raise refusal("function", "expected a function of a worksheet and a member")
    chosen: Any = several("situations", situations, _SITUATIONS)
    run = partial(_run, function, topic, Rule(topic.title, clause, basis_of(confirmed)), "fire" in chosen)
    # Only a kind of the user's own counts as checked by this alone.
    covers = material not in (None, "timber", "steel")
    if covers and "fire" in chosen:
        raise refusal("situations", f'only timber and steel are analysed in fire, not {material}; remove "fire"')
    return MemberCheck(run, material, several("shapes", shapes, SHAPES), chosen, covers, (topic,))


def _run(
    function: Callable[[Worksheet, Member], None], topic: Topic, rule: Rule, in_fire: bool, member: SolvedMember
) -> list[Finding]:
    bar, demand = member.bar, member.demand
    if bar.taper:
        raise OutOfScope("section", f"{bar.member} is tapered, which a check of your own cannot cover")
    sheet = Sheet(member.sheet)
    if isinstance(member, TimberMember):
        sheet.given("l_t", member.length, "m", part=Part.STRENGTHS)
    for symbol, unit in _EIGENVALUES.items():
        sheet.expect(symbol, unit, EIGENVALUE, Part.WORKING)
    for symbol in ("w_d", "v_d"):
        sheet.expect(symbol, "mm")
    length = float(demand.structure.system.length[member.index])
    told = Member(bar.member, length, bar.material.name, bar.section.name, bar.section.shape, demand.situation)
    worksheet, findings = Worksheet(sheet, rule), list[Finding]()
    with users_code("code", f'the check "{topic.id}" of {bar.member}'):
        function(worksheet, told)
        if worksheet._reason:
            findings.append(NotChecked(topic, bar.member, worksheet._reason))
        elif not sheet.has_verdict:
            raise ValueError("it called neither verify nor not_checked")
        if sheet.has_verdict:
            findings.append(_governed(topic, sheet, member))
    if bar.fire and not in_fire and demand.situation in ULTIMATE:
        findings.append(NotChecked(topic, bar.member, _NO_FIRE))
    return findings


def _governed(topic: Topic, sheet: Sheet, member: SolvedMember) -> Check:
    demand, bar, expected = member.demand, member.index, sheet.expected()
    if expected.isdisjoint(_EIGENVALUES):
        quantities = [name for name in (*FORCES, "w", "v") if f"{name}_d" in expected] or ["N"]
        unit = demand.forces(bar, *quantities)
        pieces = common_pieces(demand.structure.system.length[[bar]], list(unit.values()))
        return member.govern_along(topic, sheet, {name: curves.on(pieces) for name, curves in unit.items()})
    if others := expected & {"V_y_d", "V_z_d", "M_t_d", "w_d", "v_d"}:
        raise ValueError(f"a check of stability cannot use {', '.join(sorted(others))}")
    stability = member.context.stability

    def inputs(states: States) -> Inputs:
        return stability.member_forces(bar, states) | member.state_inputs(states)

    needs = Needs(lengths=True, moment="M_cr" in expected)
    return member.govern(topic, sheet, stability.candidates(bar, needs, inputs))
