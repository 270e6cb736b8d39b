"""Loads from the site and the use: snow, wind, imposed loads and build-ups, each with its derivation."""

from design.loads.keys import LOAD_KEYS

__all__ = ["LOAD_KEYS"]
