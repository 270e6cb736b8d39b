"""Times a full check of timber frames with five actions, effective lengths included: python -m benchmarks.frames"""

import sys
import time
from typing import Any

import stabwerk
from benchmarks.timing import process

SIZES = {200: (12, 8), 2000: (62, 16)}
# Up to the most members that a model may have.
_GROWING = (62, 16), (200, 24), (100, 98)


def timber_frame(bays: int, storeys: int, braced: bool) -> stabwerk.Model:
    """Rigid joints let the frame sway. A braced one has pinned girders and is held at every floor."""
    return stabwerk.Model(_tables(bays, storeys, braced))


def _tables(bays: int, storeys: int, braced: bool) -> dict[str, Any]:
    nodes = {f"{i}-{j}": [5.0 * i, 3.0 * j] for j in range(storeys + 1) for i in range(bays + 1)}
    columns = {
        f"c{i}-{j}": {"nodes": [f"{i}-{j}", f"{i}-{j + 1}"], "section": "32/44 cm"}
        for j in range(storeys)
        for i in range(bays + 1)
    }
    hinges = {"hinges": ["start", "end"]} if braced else {}
    girders = {
        f"g{i}-{j}": {"nodes": [f"{i}-{j}", f"{i + 1}-{j}"], **hinges}
        for j in range(1, storeys + 1)
        for i in range(bays)
    }
    floors, roof = list(girders)[:-bays], list(girders)[-bays:]
    supports: dict[str, Any] = {f"{i}-0": "fixed" for i in range(bays + 1)}
    supports |= {f"{bays}-{j}": {"ux": "fixed"} for j in range(1, storeys + 1) if braced}
    categories = {"g": "permanent", "office": "imposed-B", "store": "imposed-E", "s": "snow", "w": "wind"}
    loads = [
        {"action": "g", "member": list(girders), "line": 6},
        {"action": "office", "member": floors[2 * bays :], "line": 6},
        {"action": "store", "member": floors[: 2 * bays], "line": 9},
        {"action": "s", "member": roof, "line": 3},
        {"action": "w", "member": list(columns)[:: bays + 1], "line": 2, "direction": "X"},
    ]
    return (
        {"kind": "frame", "code": "EC-DE", "service_class": 2, "material": "GL28h", "section": "20/44 cm"}
        | {"nodes": nodes, "members": columns | girders, "supports": supports, "loads": loads}
        | {"actions": {name: {"category": category} for name, category in categories.items()}}
    )


def growth() -> None:
    """Under one action, so that the largest fits into a few GB."""
    print("members   seconds   ms a member")
    for bays, storeys in _GROWING:
        tables = _tables(bays, storeys, braced=False)
        weight = tables["loads"][0] | {"line": 160 / storeys}
        model = stabwerk.Model(tables | {"actions": {"g": tables["actions"]["g"]}, "loads": [weight]})
        members, started = len(tables["members"]), time.perf_counter()
        stabwerk.check(model)
        seconds = time.perf_counter() - started
        print(f"{members:>7}{seconds:>10.1f}{1000 * seconds / members:>14.1f}", flush=True)


def main() -> None:
    if sys.argv[1:] == ["growth"]:
        growth()
        return
    if len(sys.argv) == 3:
        stabwerk.check(timber_frame(*SIZES[int(sys.argv[1])], braced=sys.argv[2] == "braced"))
        return
    print("frame     members   seconds   peak MB   (whole process)")
    for kind in ("swaying", "braced"):
        for members in SIZES:
            seconds, memory = process(["-m", "benchmarks.frames", str(members), kind])
            print(f"{kind:<8}{members:>9}{seconds:>10.1f}{memory:>10.0f}", flush=True)


if __name__ == "__main__":
    main()
