"""Details at the supports, and what a floor needs for its vibration."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from design.structure.materials import Material


@dataclass(frozen=True)
class Bearing:
    """`end_distance` is how far the timber runs on past the bearing at the end of a beam.

    `width` replaces that of the section, and `strength` is the design strength of what lies under the bearing.
    A `hanger` holds the member by fasteners or from above, and has no length.
    """

    length: float
    end_distance: float = 0.0
    width: float | None = None
    strength: float | None = None
    hanger: bool = False


@dataclass(frozen=True)
class Notch:
    """`distance` runs from the support force to the notch's corner, and `taper` is its run over its rise."""

    depth: float
    distance: float
    taper: float = 0.0
    side: Literal["bottom", "top"] = "bottom"


@dataclass(frozen=True)
class Sill:
    material: Material
    along_grain: Literal["b", "h"]


@dataclass(frozen=True)
class Vibration:
    """What the user says about a floor. `spacings` are those of the members, by name.

    `EI_across` and `EI_screed` are per width; the screed's adds to both directions. `deflection` is the limit under
    1 kN. Without a `method`, the rule set's own applies.
    """

    least_frequency: float | None = None
    method: Literal["EN", "hamm-richter"] | None = None
    spacings: Mapping[str, float] = field(default_factory=dict)
    width: float | None = None
    EI_across: float | None = None
    EI_screed: float = 0.0
    damping: float | None = None
    deflection: float | None = None
    floor_class: int | None = None
    acceleration: Literal["hamm", "austrian"] | None = None
    four_sides: bool = False


@dataclass(frozen=True)
class Rods:
    """Glued rods across the grain of an apex zone: `count` side by side, every `spacing` along the beam."""

    diameter: float
    spacing: float
    count: int
    f_y: float


def can_be_seated(rise: float) -> bool:
    """Whether a bar with this sine of its pitch can have a birdsmouth: it is neither level nor upright."""
    return 0.01 < rise < 0.999
