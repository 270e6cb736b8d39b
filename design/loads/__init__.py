"""Loads from the site and the use: snow, wind, imposed loads and build-ups, each with its derivation."""

from design.loads.cases import SNOW, WIND, group_of, stand_in
from design.loads.derivation import Building, Case, Derivation, Higher, Site, Slope, Strip, Tabled
from design.loads.floors import Layer, build_up, imposed
from design.loads.keys import EXPOSURES, LOAD_KEYS, PROFILES
from design.loads.peak_pressure import peak_pressure
from design.loads.signs import MastWind, on_sign, on_wall
from design.loads.snow import ground_snow, snow_on
from design.loads.wind import wind_on
from design.loads.zones import FLAT

__all__ = [
    "EXPOSURES",
    "FLAT",
    "LOAD_KEYS",
    "PROFILES",
    "SNOW",
    "WIND",
    "Building",
    "Case",
    "Derivation",
    "Higher",
    "Layer",
    "MastWind",
    "Site",
    "Slope",
    "Strip",
    "Tabled",
    "build_up",
    "ground_snow",
    "group_of",
    "imposed",
    "on_sign",
    "on_wall",
    "peak_pressure",
    "snow_on",
    "stand_in",
    "wind_on",
]
