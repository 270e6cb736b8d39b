"""Loads random structures until `check` just passes, and asks the second solver how much of their sections that uses.

python -m tests.structures.trial FIRST LAST            the seeds to try, each in the plane and in space
python -m tests.structures.trial FIRST LAST as-built   each with tapers or curves, with details, and with crossed ties
python -m tests.structures.trial FIRST LAST others     each as a frame of both materials with creep, as a grillage,
                                                       and as a portal with one heavy column
python -m tests.structures.trial FIRST LAST changes    instead, who moves by over 2 % when a structure is cut, reversed,
                                                       mirrored or given 10 N more
python -m tests.structures.trial FIRST LAST twins      instead, who differs by over 2 % between a plane frame and its
                                                       twin in space, under either method
python -m tests.structures.trial FIRST LAST limits     under the greatest load that the second-order method passes
"""

import itertools
import sys

import numpy as np

import stabwerk
from tests.structures import as_built, oracle, shapes

METHODS = "equivalent-member", "second-order"
MAKERS = {"as-built": as_built.MAKERS, "others": (shapes.mixed, shapes.grillage, shapes.uneven)}


def by_member(tables):
    """Each member's greatest utilisation at the ultimate limit state. The pieces of a cut member count as one."""
    worst = {}
    for check in stabwerk.check(stabwerk.Model(tables)).checks:
        if check.situation == "persistent" and check.id != "local-buckling":
            name = check.member.rstrip("+")
            worst[name] = max(worst.get(name, 0), check.utilisation)
    return worst


def just_passing(tables):
    """With loads for which the greatest utilisation lies between 0.96 and 1; None if the search finds none."""
    factor, passing, failing = 1.0, 0.0, float("inf")
    for _ in range(12):
        loaded = shapes.scaled(tables, factor)
        utilisation = max(by_member(loaded).values())
        if 0.96 <= utilisation <= 1:
            return loaded
        passing, failing = (factor, failing) if utilisation < 1 else (passing, factor)
        factor *= 0.985 / utilisation
        if not passing < factor < failing or (passing and failing < 3 * passing and abs(utilisation - 1) > 0.1):
            factor = (passing + failing) / 2
    return None


def passes(tables):
    try:
        return max(by_member(tables).values()) <= 1
    except stabwerk.StructureError:
        return False


def at_its_limit(tables):
    """With the greatest loads that pass, to 1 %. The utilisation may still be low, where the structure then buckles."""
    factor, passing, failing = 1.0, 0.0, float("inf")
    while failing > 1.01 * passing:
        passing, failing = (factor, failing) if passes(shapes.scaled(tables, factor)) else (passing, factor)
        factor = min((passing + failing) / 2, 1.5 * factor)
    return shapes.scaled(tables, passing)


def second_opinion(tables):
    return max(map(oracle.utilisation, as_built.twins(tables)))


def moved(tables, seed):
    """For each change, the members whose utilisation moves by over 2 % and over 0.004, with both values. After 10 N,
    those of the second solver follow."""
    first, found = by_member(tables := shapes.scaled(tables, 0.9)), {}
    for change in shapes.CHANGES:
        second = by_member(changed := change(tables, np.random.default_rng(seed)))
        for name in first | second:
            before, after = first.get(name, 0), second.get(name, 0)
            if differ(before, after):
                real = [oracle.by_member(one).get(name, 0) for one in (tables, changed) if change is shapes.nudged]
                found[change.__name__, name] = [round(value, 4) for value in (before, after, *real)]
    return found


def loaded(tables, search=just_passing):
    """None for a structure that is refused, such as a mechanism or class 4."""
    try:
        return search(tables)
    except (stabwerk.InputError, stabwerk.StructureError):
        return None


def unrestrained(seed):
    """A loaded plane frame without lateral restraints. None unless a model in space can have its default holds."""
    plane = shapes.plane(seed)
    for member in plane["members"].values():
        member.pop("lateral_restraint", None)
    if plane["title"] not in ("braced", "arch", "gallows") or not (plane := loaded(plane)):
        return None
    return shapes.scaled(plane, 0.9)


def sheathed(seed):
    plane = loaded(shapes.plane(seed) | {"lateral_restraint": "continuous"})
    return plane and shapes.scaled(plane, 0.9)


def differ(before, after):
    return abs(after - before) > max(0.02 * before, 0.004)


def unlike_its_twin(plane):
    """None if it buckles in its plane."""
    if not (first := loaded(plane, by_member)):
        return None
    in_space = loaded(shapes.twin(plane), by_member) or {}
    return {name: (value, in_space.get(name)) for name, value in first.items() if differ(value, in_space.get(name, 0))}


def main(seeds, kind=""):
    for seed in seeds:
        if kind == "twins":
            for plane, method in itertools.product(filter(None, (unrestrained(seed), sheathed(seed))), METHODS):
                print(seed, method, unlike_its_twin(plane | {"method": method}), flush=True)
            continue
        for make in MAKERS.get(kind, (shapes.plane, shapes.in_space)):
            tables = make(seed)
            passing = loaded(tables)
            if passing and kind == "limits":
                passing = loaded(passing | {"method": "second-order"}, at_its_limit)
            found = passing and (moved(passing, seed) if kind == "changes" else second_opinion(passing))
            print(make.__name__, seed, tables["title"], tables["material"], found, flush=True)


if __name__ == "__main__":
    main(range(int(sys.argv[1]), int(sys.argv[2])), *sys.argv[3:])
