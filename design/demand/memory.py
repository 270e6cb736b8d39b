"""How much memory a check will need. What cannot fit is refused before the work starts."""

import os
import sys
from contextlib import suppress
from functools import cache
from pathlib import Path

from design.calc import OutOfScope
from design.demand.demand import Demand
from design.demand.steadying import sways

# Bytes for each piece of a bar in each case that second order adds, in a plane frame. A space frame needs thrice that.
_PER_PIECE_AND_CASE = 900
# Besides its switched loads, a combination adds about this many cases: its steady loads, and imperfections.
_FURTHER_CASES = 8
# Bytes for each state of one member's search: per unit case, and per piece of that member.
_PER_UNIT, _PER_PIECE = 40, 400
# Only so many switched loads act on one member noticeably.
_NEAR_LOADS = 64
_WHERE_UNKNOWN = 16e9


def needed_memory(demand: Demand, kinks: int = 0) -> tuple[float, float]:
    """Bytes for second order, and for the search in the member with the most pieces.

    So many `kinks` each add a case to every combination.
    """
    combinations, pieces = demand.combinations, demand.curves("N").pieces
    switched = (combinations.low != combinations.high).sum(axis=1)
    swaying = sways(demand) and bool((demand.curves("N").coefficients < 0).any())
    cases = (switched + _FURTHER_CASES + kinks).sum() * swaying
    patterns = (4 * switched.clip(max=_NEAR_LOADS) + 1).sum() * (3 if swaying else 1)
    most = (pieces.bounds[1:] - pieces.bounds[:-1]).max()
    return (
        float(cases * len(pieces) * _PER_PIECE_AND_CASE * (1 if demand.structure.plane else 3)),
        float(patterns * (combinations.high.shape[1] * _PER_UNIT + most * _PER_PIECE)),
    )


def refuse_too_large(demand: Demand, kinks: int = 0) -> None:
    second_order, search = needed_memory(demand, kinks)
    if second_order + search <= (there := memory_of_machine()):
        return
    combinations, switched = len(demand.combinations), int(demand.switched.sum())
    job = f"{combinations} combinations" + f", each with up to {switched} loads that are switched by a pattern," * bool(
        switched
    )
    where = (
        f"second order of {len(demand.structure.members)} members"
        if second_order > search
        else "the search in one member"
    )
    raise OutOfScope(
        "actions",
        f"{job} need about {(second_order + search) / 1e9:.3g} GB for {where}, and there are {there / 1e9:.3g} GB; "
        "merge actions of one kind, mark those that never meet as exclusive, switch patterns off, or check a part of "
        "the structure",
    )


@cache
def memory_of_machine() -> float:
    """In bytes, or less where this process or its container is limited."""
    if sys.platform == "win32":
        return _WHERE_UNKNOWN
    import resource

    limits = [os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES"), resource.getrlimit(resource.RLIMIT_AS)[0]]
    with suppress(OSError, ValueError):
        limits.append(int(Path("/sys/fs/cgroup/memory.max").read_text("ascii")))
    return float(min(limit for limit in limits if limit > 0))
