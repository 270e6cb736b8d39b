"""The sections that are usually to be had, by family."""

from design.codes import PROFILE_FAMILIES, profile_family
from design.structure import Material, Timber
from design.structure.sections import Section
from stabwerk.base import refusal
from stabwerk.files.parsing.sections import named_section

_SOLID = [f"{b}/{h} cm" for b in range(6, 25, 2) for h in range(8, 31, 2) if b <= h <= 4 * b]
_GLULAM = [f"{b}/{h} cm" for b in range(8, 27, 2) for h in range(12, 201, 4) if b <= h <= 10 * b]
_ROUND = [f"d {d} cm" for d in range(8, 41, 2)]
_FAMILIES = {"solid": _SOLID, "glulam": _GLULAM, "round": _ROUND}


def family(choice: str) -> list[str]:
    if choice.upper() in PROFILE_FAMILIES:
        return [profile.name for profile in profile_family(choice.upper())]
    return _FAMILIES.get(choice.lower(), [choice])


def usual_sections(material: Material, current: Section) -> list[str]:
    if current.parts > 1:
        one = named_section(current.name.partition(" × ")[2])
        return [f"{current.parts}x {name}" for name in usual_sections(material, one)]
    if material.kind == "steel" and current.name[:3] not in PROFILE_FAMILIES:
        raise refusal(
            "from", f'there is no usual list like {current.name}; name the sections to try, as in "RD 16|RD 20"'
        )
    if current.shape in ("I", "box", "tube"):
        return family(current.name[:3])
    if current.shape == "round":
        return _ROUND
    return _GLULAM if isinstance(material, Timber) and material.family in ("glulam", "lvl") else _SOLID


def area_of(name: str) -> float:
    try:
        return round((section := named_section(name)).A * section.parts, 12)
    except ValueError as error:
        raise refusal("from", f"{error}; or name a family: {', '.join([*_FAMILIES, *PROFILE_FAMILIES])}") from None
