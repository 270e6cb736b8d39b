"""Short ways to write the models that tests check."""

import stabwerk
from soil.curves import CURVES
from soil.ground import Springs

PERMANENT = {"g": {"category": "permanent"}}
# The head of a frame's tables, as the second solver reads them.
STEEL_FRAME = {"kind": "frame", "title": "", "code": "EC", "material": "S235"}


def model(kind, loads, **keys):
    """Each load is a table without its action, which defaults to the permanent "g"."""
    base = {
        "kind": kind,
        "code": "EC-DE",
        "service_class": 1,
        "material": "C24",
        "section": "10/20 cm",
        "actions": PERMANENT,
    }
    if kind == "step-joint":
        del base["section"]
    return stabwerk.Model(base | {"loads": [{"action": "g"} | load for load in loads]} | keys)


def beam(spans, *loads, **keys):
    return model("beam", loads, spans=spans, **keys)


def column(height, *loads, **keys):
    return model("column", loads, height=height, **keys)


def frame(nodes, members, supports, *loads, **keys):
    """A member may be just its two one-letter nodes, "AB"."""
    tables = {name: {"nodes": list(name)} | own for name, own in members.items()}
    return model("frame", loads, nodes=nodes, members=tables, supports=supports, **keys)


def actions(**categories):
    return PERMANENT | {name: {"category": one} if isinstance(one, str) else one for name, one in categories.items()}


def found(subject, id, member=None, situation=None, code=None):
    return stabwerk.check(subject, code=code).find(id, member, situation)


def left_out(subject):
    return {one.id for one in stabwerk.check(subject).not_checked}


def problems(subject, run=stabwerk.check):
    try:
        run(subject)
    except stabwerk.InputError as error:
        return str(error)
    raise AssertionError("the model was accepted")


def springs_of(curve="linear", **parameters):
    return Springs(next(one for one in CURVES if one.name == curve), **parameters)
