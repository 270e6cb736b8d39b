"""A timber pony truss in space has lightly pressed cross girders, and chords of an even number of spans."""

import numpy as np
import pytest

from tests.structures import shapes, trial


def pony_truss(a=2.96, h=1.41, w=3.27):
    nodes, members, loads = {}, {}, []

    def add(section, *places, **keys):
        names = ["{}{}{}".format(*place) for place in places]
        nodes.update({name: [a * i, w * j, h * k] for name, (i, j, k) in zip(names, places, strict=True)})
        members["-".join(names)] = {"nodes": names, "section": section} | keys
        return "-".join(names)

    for j in (0, 1):
        for i in range(4):
            add("16/16 cm", (i, j, 0), (i + 1, j, 0))
            add("16/16 cm" if i in (0, 3) else "8/14 cm", (i, j, i % 2), (i + 1, j, 1 - i % 2))
        for i in (1, 2, 3):
            add("10/10 cm", (i, j, 0), (i, j, 1))
            loads.append({"node": f"{i}{j}0", "Fz": -18})
        for i in (1, 2):
            add("16/16 cm", (i, j, 1), (i + 1, j, 1))
    for i in range(5):
        loads.append({"member": add("16/40 cm", (i, 0, 0), (i, 1, 0)), "line": 1.2})
    for i in range(4):
        add("8/14 cm", (i, 0, 0), (i + 1, 1, 0), hinges=["start", "end"])
    return {
        "kind": "frame",
        "code": "EC-DE",
        "material": "GL24h",
        "service_class": 1,
        "actions": {"q": {"category": "imposed-A"}},
        "nodes": nodes,
        "members": members,
        "supports": {"000": "pinned", "010": "pinned", "400": "roller", "410": "roller"},
        "loads": [{"action": "q"} | load for load in loads],
    }


@pytest.mark.parametrize(
    ("method", "changes"),
    [("equivalent-member", [shapes.cut]), ("second-order", [shapes.reversed_members, shapes.mirrored])],
    ids=["cut", "reversed-and-mirrored"],
)
def test_it_gives_the_same_answer(method, changes):
    changed = tables = pony_truss() | {"method": method}
    for change in changes:
        changed = change(changed, np.random.default_rng(1))
    before, after = trial.by_member(tables), trial.by_member(changed)
    assert not {name: (value, after[name]) for name, value in before.items() if trial.differ(value, after[name])}
