"""The tables in `data/`.

A cell of pressure coefficients holds a suction, a pressure, or both with a space between. Each has its sign, also a
zero, and is c_pe,10 or c_pe,10/c_pe,1. A row without an annex holds for all.
"""

import csv
import math
from functools import cache
from importlib.resources import files

import numpy as np

SUCTION, PRESSURE = "-", "+"
# By zone, and then by sign.
Coefficients = dict[str, dict[str, float]]


@cache
def rows(name: str, annex: str = "") -> list[dict[str, str]]:
    lines = files("design.loads").joinpath("data", f"{name}.csv").read_text("utf-8").splitlines()
    return [row for row in csv.DictReader(lines) if row.get("annex", "") in ("", annex)]


def coefficients(name: str, annex: str, at: float, area: float = 10.0) -> Coefficients:
    """Between two rows, each sign is interpolated by itself, with 0 for a row that lacks it. The end rows hold beyond.

    `area` is the loaded one, in m².
    """
    table = rows(name, annex)
    _, by, *zones = table[0]
    places = [float(row[by]) for row in table]
    weights = [np.interp(round(at, 9), places, unit) for unit in np.eye(len(places))]
    towards_large = math.log10(min(max(area, 1), 10))
    found: Coefficients = {zone: {} for zone in zones}
    for row, weight in zip(table, weights, strict=True):
        for zone in zones if weight else ():
            for entry in row[zone].split():
                large, small = float(entry.split("/")[0]), float(entry.split("/")[-1])
                value = small + (large - small) * towards_large
                found[zone][entry[0]] = found[zone].get(entry[0], 0.0) + float(weight) * value
    return found
