"""Turns each entry of `[[loads]]` into plain loads."""

from collections.abc import Sequence

from design.calc import OutOfScope
from stabwerk.files.kinds.assembly import Assembly
from stabwerk.files.kinds.carried import Carried, Sources
from stabwerk.files.kinds.entries import Entry
from stabwerk.files.kinds.uses import add_build_up, add_use
from stabwerk.files.parsing import AreaLoad, Load


def gather(assembly: Assembly, loads: Sequence[tuple[str, Load]], sources: Sources) -> None:
    """`loads` come with their keys."""
    carried = Carried(assembly, sources)
    # Reactions go last, so that they meet the actions which the other loads bring.
    for key, load in sorted(loads, key=lambda entry: entry[1].reaction is not None):
        given = load.model_fields_set & {"area", "layers", "use"}
        try:
            if load.reaction:
                carried.add(key, load)
            elif not load.action:
                assembly.complain(f"{key}.action", "is missing")
            elif len(given) > 1:
                assembly.complain(key, "takes only one of area, layers and use")
            elif given - {"area"} and assembly.kind in ("column", "mast"):
                assembly.complain(
                    key, f"layers and use load a floor, not a {assembly.kind}; take that floor's reaction"
                )
            elif isinstance(load, AreaLoad) and load.use is not None:
                add_use(assembly, key, load)
            elif "partitions" in load.model_fields_set:
                assembly.complain(f"{key}.partitions", "goes with use")
            elif isinstance(load, AreaLoad) and load.layers:
                add_build_up(assembly, key, load, key if key == "covering" else f"{key}.layers")
            else:
                assembly.entries.loads.append(Entry(key, load))
        except OutOfScope as error:
            assembly.complain(error.key, error.message)
    carried.finish()
