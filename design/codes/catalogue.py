"""Strength classes, steel grades and profiles, from the tables that ship with the package."""

import csv
import io
from collections.abc import Mapping
from functools import cache
from importlib.resources import files

from design.calc import name_key
from design.structure import STRENGTHS, Family, Steel, Timber, weight_of
from design.structure.sections import Profile, box_tube, i_section, round_tube

_FAMILIES: dict[str, Family] = {"C": "softwood", "D": "hardwood", "G": "glulam"}
_STANDARDS = {
    "timber_en338_2016": "EN 338:2016",
    "timber_en14080_2013": "EN 14080:2013",
    "timber_din1052_2008": "DIN 1052:2008",
}
PROFILE_FAMILIES = ("IPE", "HEA", "HEB", "HEM", "CHS", "SHS", "RHS")


@cache
def rows(name: str) -> tuple[dict[str, str], ...]:
    return tuple(csv.DictReader(io.StringIO(files("design.codes").joinpath("data", f"{name}.csv").read_text("utf-8"))))


@cache
def strength_classes(*tables: str) -> tuple[Timber, ...]:
    """The classes of these tables in `data`."""
    classes = []
    for table in tables:
        for row in rows(table):
            name = row["class"]
            values = {key: float(value) * 1e3 for key, value in row.items() if key[0] in "fEG"}
            # EN 338 lists no G_05, so it keeps the ratio of the moduli.
            values.setdefault("G_05", values["G_mean"] * values["E_0_05"] / values["E_0_mean"])
            timber = Timber(
                name=name,
                E=values["E_0_mean"],
                G=values["G_mean"],
                unit_weight=weight_of(float(row["rho_k"]), float(row.get("rho_mean", 0))),
                family=_FAMILIES[name[0]],
                rho_k=float(row["rho_k"]),
                standard=_STANDARDS[table],
                confirmed=row["confidence"] != "recalled",
                homogeneous=name.endswith("h"),
                **{key: values[key] for key in STRENGTHS},  # type: ignore[arg-type]
            )
            classes.append(timber)
    return tuple(classes)


@cache
def rolled_profiles() -> dict[str, Profile]:
    """By `name_key` of their names."""
    return {
        name_key(row["name"]): i_section(row["name"], *_metres(row, "h", "b", "tw", "tf", "r"))
        for row in rows("steel_i_sections")
    }


def profile_family(name: str) -> list[Profile]:
    """The catalogue sizes of one of the PROFILE_FAMILIES."""
    if name == "CHS":
        return [round_tube(d, t) for d, t in (_metres(row, "d", "t") for row in rows("steel_chs"))]
    if name in ("SHS", "RHS"):
        sizes = (_metres(row, "h", "b", "t") for row in rows(f"steel_{name.lower()}_hot"))
        return [box_tube(h, b, t) for h, b, t in sizes]
    return [profile for profile in rolled_profiles().values() if profile.name.startswith(name)]


def _metres(row: dict[str, str], *names: str) -> list[float]:
    return [float(row[f"{name}_mm"]) / 1e3 for name in names]


def steel_grades(strengths: Mapping[str, tuple[float, float]]) -> tuple[Steel, ...]:
    """From each grade's yield strengths up to 40 mm and up to 80 mm, in N/mm²."""
    return tuple(
        Steel(name=name, E=210e6, G=81e6, unit_weight=78.5, alpha_T=12e-6, f_y=1e3 * thin, f_y_thick=1e3 * thick)
        for name, (thin, thick) in strengths.items()
    )
