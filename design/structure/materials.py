"""Materials. `kind` is the name under which a rule set registers the checks for one."""

from dataclasses import dataclass
from typing import Literal, get_args

from design.calc import Rule

GRAVITY = 9.81

Family = Literal["softwood", "hardwood", "glulam", "lvl"]
TIMBER_FAMILIES: tuple[Family, ...] = get_args(Family)
STRENGTHS = ("f_m_k", "f_t_0_k", "f_c_0_k", "f_c_90_k", "f_v_k", "E_0_05", "G_05")


@dataclass(frozen=True, kw_only=True)
class Material:
    """Mean stiffness in kN/m² and weight in kN/m³; 0 means "not given". Without a `kind` it serves analysis alone.

    `values` are the symbol, value and unit of what the checks of a user's own kind need.
    """

    name: str
    E: float
    G: float = 0.0
    unit_weight: float = 0.0
    alpha_T: float = 0.0
    kind: str = ""
    values: tuple[tuple[str, float, str], ...] = ()


@dataclass(frozen=True, kw_only=True)
class Timber(Material):
    """Strengths in kN/m², density in kg/m³. `confirmed` is false where the values are recalled only.

    `s` is the size exponent that the maker of an LVL declares.
    """

    alpha_T: float = 5e-6  # along the grain, EN 1991-1-5, Tab. C.1
    kind: str = "timber"
    family: Family
    f_m_k: float
    f_t_0_k: float
    f_c_0_k: float
    f_c_90_k: float
    f_v_k: float
    E_0_05: float
    G_05: float
    rho_k: float
    standard: str = ""
    confirmed: bool = True
    homogeneous: bool = False
    beech: bool = False
    s: float | None = None
    f_t_90_k: float | None = None


@dataclass(frozen=True, kw_only=True)
class Steel(Material):
    """The yield strength up to 40 mm and up to 80 mm, in kN/m². `source` replaces the rule set's clause for them."""

    kind: str = "steel"
    f_y: float
    f_y_thick: float
    source: Rule | None = None


def weight_of(rho_k: float, rho_mean: float | None) -> float:
    """In kN/m³. Where a table gives no mean density, it is taken as 1.2 ρ_k, the ratio in EN 338."""
    return (rho_mean or 1.2 * rho_k) * GRAVITY / 1000
