"""The lightest section that passes."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass
from typing import Any

from design.rules import RuleSet
from fem import StructureError
from stabwerk.api import check
from stabwerk.base import InputError, Problem, document, refusal
from stabwerk.files import Model, built, file_name, under
from stabwerk.files.kinds import section_keys
from stabwerk.files.parsing import area_of, family, usual_sections
from stabwerk.output.text import html_table


@dataclass(frozen=True)
class Candidate:
    """`weight` is in kN/m, and `embedment` is the depth that a mast needs. `governing` is a check's id, or why
    the section could not be checked."""

    section: str
    weight: float
    ok: bool
    utilisation: float | None
    governing: str
    embedment: float | None = None


@dataclass(frozen=True)
class Sizing:
    """`section` is None if none passes. `candidates` pass, and `rejected` are the others that were tried."""

    section: str | None
    utilisation: float | None
    embedment: float | None
    candidates: tuple[Candidate, ...]
    rejected: tuple[Candidate, ...]
    not_checked: tuple[str, ...]
    warnings: tuple[Problem, ...]

    @property
    def ok(self) -> bool:
        """Whether any section passes."""
        return self.section is not None

    def to_dict(self) -> dict[str, Any]:
        """What `stabwerk size --json` prints."""
        return document(ok=self.ok, **asdict(self) | {"warnings": [str(warning) for warning in self.warnings]})

    def to_rows(self) -> list[dict[str, Any]]:
        """One flat row for each section that was tried, from the lightest up."""
        return [asdict(one) for one in sorted((*self.rejected, *self.candidates), key=lambda one: one.weight)]

    def _repr_html_(self) -> str:
        return html_table(self.to_rows(), f"Lightest: {self.section}" if self.ok else "No section passes")


def size(
    model: Model,
    choices: str | Sequence[str] | None = None,
    *,
    members: Sequence[str] = (),
    keep: int = 4,
    code: str | RuleSet | None = None,
) -> Sizing:
    """Finds the lightest section that passes. Each is solved anew, from the lightest up.

    Args:
        model: What to size.
        choices: Sections, or a family: solid, glulam, round, IPE, HEA, HEB, HEM, CHS, SHS or RHS. By default
            the family of the present section.
        members: Size these instead of the section at the top of the model.
        keep: Stop after this many have passed.
        code: A rule set, or its name, instead of the model's.

    Raises:
        InputError: The model or an argument is wrong.
        StructureError: The structure cannot carry its load with any section.
    """
    model = under(model, code)
    data = model.data
    keys = section_keys(data, members, file_name(model))
    given = [part.strip() for part in choices.split("|")] if isinstance(choices, str) else list(choices or ())
    if choices is not None and not given:
        raise refusal("from", "names no section")
    names = [name for choice in given for name in family(choice)]
    own = str(data.get("material", "")).strip().upper().startswith("S")
    start = (
        model
        if "section" in data or members
        else model.with_values({"section": names[0] if names else "IPE 200" if own else family("solid")[0]})
    )
    ready = built(start, for_check=True)
    bars = [*ready.structure.bars, *(joint.chord_bar for joint in ready.structure.joints)]
    bars = [bar.at(0) if bar.taper and bar.taper.even else bar for bar in bars]
    sized = [bar for bar in bars if (bar.member in members if members else bar.section is ready.section)]
    if any(bar.taper for bar in sized) or (not members and isinstance(data.get("section"), list)):
        raise refusal("section", "is tapered, and size tries single sections; vary it with sweep", file_name(model))
    if not sized:
        raise refusal("section", "no member uses the section at the top; name the members to size", file_name(model))
    material = sized[0].material
    areas = {name: area_of(name) for name in names or usual_sections(material, sized[0].section)}
    passed: list[Candidate] = []
    rejected: list[Candidate] = []
    left_out: dict[str, tuple[str, ...]] = {}
    errors = []
    doubts: dict[str, tuple[Problem, ...]] = {}
    for name in sorted(areas, key=lambda name: areas[name]):
        weight = areas[name] * material.unit_weight
        if len(passed) >= max(keep, 1) and weight > passed[0].weight * (1 + 1e-9):
            break
        try:
            result = check(model.with_values(dict.fromkeys(keys, name)))
        except (InputError, StructureError) as error:
            errors.append(error)
            rejected.append(
                Candidate(
                    name,
                    weight,
                    False,
                    None,
                    error.problems[0].message if isinstance(error, InputError) else str(error),
                )
            )
            continue
        doubts[name] = result.warnings
        depth = result.find("embedment").values["d_required"] if ready.structure.embedment else None
        # The embedment is always nearly used up, and says nothing about the section.
        own_checks = [
            c for c in result.checks if c.id != "embedment" and c.utilisation is not None and c.id != "concrete-cover"
        ]
        worst = max(own_checks, key=lambda c: c.utilisation or 0) if depth and result.ok else result.governing
        candidate = Candidate(
            name, weight, result.ok, worst.utilisation if worst else None, worst.id if worst else "", depth
        )
        (passed if result.ok else rejected).append(candidate)
        left_out[name] = tuple(dict.fromkeys(f"{left.id}: {left.reason}" for left in result.not_checked))
    if len(errors) == len(areas):
        raise errors[-1]
    passed.sort(key=lambda one: (round(one.weight, 9), one.utilisation or 0))
    if not passed:
        return Sizing(None, None, None, (), tuple(rejected), (), ready.warnings)
    best = passed[0]
    return Sizing(
        best.section,
        best.utilisation,
        best.embedment,
        tuple(passed),
        tuple(rejected),
        left_out[best.section],
        doubts[passed[0].section],
    )
