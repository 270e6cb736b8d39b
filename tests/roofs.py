"""Roofs and halls whose loads follow from their site."""

from math import radians, tan

import stabwerk
from tests.models import frame

WIND_ONLY = {"wind_zone": 2, "terrain": "inland", "simplified": True}
SITE = WIND_ONLY | {"snow_zone": "2", "altitude": 200}


def roof(**keys):
    """By default that of the published exercise."""
    timber = {"code": "EC-DE", "service_class": 2, "material": "C24", "section": "8/20 cm"}
    shape = {"kind": "roof", "type": "couple", "pitch": 35, "width": 7, "spacing": 0.65, "covering": 0.6}
    return stabwerk.Model(timber | shape | {"site": SITE, "building": {"length": 6, "height": 8}} | keys)


def hall(keys=None, **building):
    ridge = 5 + 6 * tan(radians(20))
    nodes = {"A": [0, 0], "B": [0, 5], "C": [6, ridge], "D": [12, 5], "E": [12, 0]}
    given = {
        "material": "S235",
        "section": "IPE 400",
        "lateral_restraint": "continuous",
        "spacing": 5,
        "roof": ["BC", "DC"],
        "walls": ["AB", "DE"],
        "site": {"wind_zone": 2, "terrain": "inland"},
        "building": {"length": 30, "height": ridge, "distance": 12.5} | building,
    }
    members = {name: {} for name in ("AB", "BC", "DC", "DE")}
    return frame(nodes, members, {"A": "pinned", "E": "pinned"}, {"member": "BC", "area": 0.3}, **given | (keys or {}))


def reactions(model, action):
    """The sums of Fx and Fz."""
    found = stabwerk.analyse(model).to_dict()["cases"][action]["reactions"].values()
    return tuple(sum(one[name] for one in found) for name in ("Fx", "Fz"))


def steps(derived):
    return {step["symbol"]: step["value"] for one in derived.to_dict()["derivations"] for step in one["steps"]}
