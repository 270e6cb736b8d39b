"""Times whole processes that users wait for, in units of importing the libraries.

python -m benchmarks.checks [NAME ...]
"""

import statistics
import sys
import tempfile
from pathlib import Path

import stabwerk
from benchmarks.timing import IMPORTS, compile_packages, process

# At most so many units. The frame of 2,000 members is measured against that of 200.
TARGETS = {"frame-200": 6, "frame-2000": 10, "patterned-frame": 20, "point-loads": 10, "200-spans": 20, "sweep": 20}
_ROUNDS = {"frame-200": 9, "frame-2000": 1}
_GLULAM = 'format = 1\ncode = "EC-DE"\nservice_class = 1\nmaterial = "GL24h"\nsection = "16/40 cm"\n'


def patterned_frame(bays: int = 8, storeys: int = 8) -> str:
    """A model file: a swaying frame with four actions, of which one is switched girder by girder."""
    grid = [(i, j) for i in range(bays + 1) for j in range(storeys + 1)]
    columns = {f"c{i}_{j}": [f"n{i}_{j}", f"n{i}_{j + 1}"] for i, j in grid if j < storeys}
    girders = {f"b{i}_{j}": [f"n{i}_{j}", f"n{i + 1}_{j}"] for i, j in grid if j and i < bays}
    lines = ['kind = "frame"', *(f"nodes.n{i}_{j} = [{6 * i}, {3.5 * j}]" for i, j in grid)]
    lines += [f"members.{name}.nodes = {nodes}" for name, nodes in (columns | girders).items()]
    lines += [f'supports.n{i}_0 = "fixed"' for i in range(bays + 1)]
    categories = {"g": "permanent", "q": "imposed-B", "s": "snow", "w": "wind"}
    lines += [*(f'actions.{name}.category = "{kind}"' for name, kind in categories.items()), "actions.q.pattern = true"]
    for number, name in enumerate(categories):
        lines += ["[[loads]]", f'action = "{name}"', f"line = {1 + number / 10}", f"member = {list(girders)}"]
    return _GLULAM + "\n".join(lines)


def point_loads() -> str:
    """A model file: three spans, with 30 point loads of nine imposed actions."""
    lines = [
        'kind = "beam"',
        "spans = [6, 6, 6]",
        'lateral_restraint = "continuous"',
        'actions.g.category = "permanent"',
    ]
    lines += [f'actions.q{number}.category = "imposed-A"' for number in range(9)]
    for number in range(30):
        lines += ["[[loads]]", f'action = "q{number % 9}"', "point = 0.2", f"at = {0.1 + number * 5.8 / 30:.3f}"]
    return _GLULAM + "\n".join([*lines, "[[loads]]", 'action = "g"', "line = 1"])


def commands(folder: Path) -> dict[str, list[str]]:
    """Python's arguments for each workload."""
    beam = stabwerk.write_example("three-span-beam", folder)
    long = beam.read_text("utf-8").replace('["3 m", "3 m", "3 m"]', str([3] * 200))
    found = {f"frame-{members}": ["-m", "benchmarks.frames", str(members), "swaying"] for members in (200, 2000)}
    for name, text in (("patterned-frame", patterned_frame()), ("point-loads", point_loads()), ("200-spans", long)):
        (folder / f"{name}.toml").write_text(text, "utf-8")
        found[name] = ["-m", "stabwerk", "check", str(folder / f"{name}.toml")]
    vary = ["--vary", "spans.0=2..4:100", "--vary", "spacing=0.4..0.8:10"]
    return found | {"sweep": ["-m", "stabwerk", "sweep", str(beam), *vary, "--out", str(folder / "rows.csv")]}


def main() -> None:
    compile_packages()
    print("workload           seconds   peak MB     units   at most")
    units = {}
    with tempfile.TemporaryDirectory() as folder:
        for name, command in commands(Path(folder)).items():
            if sys.argv[1:] and name not in sys.argv[1:]:
                continue
            runs = [(process(IMPORTS)[0], *process(command), process(IMPORTS)[0]) for _ in range(_ROUNDS.get(name, 3))]
            seconds, memory = (statistics.median(run[index] for run in runs) for index in (1, 2))
            units[name] = seconds / statistics.median(run[index] for run in runs for index in (0, 3))
            limit = TARGETS[name] * (units.get("frame-200", TARGETS["frame-200"]) if name == "frame-2000" else 1)
            missed = "   MISSED" * (units[name] > limit)
            print(f"{name:<16}{seconds:>10.1f}{memory:>10.0f}{units[name]:>10.1f}{limit:>10.0f}{missed}", flush=True)


if __name__ == "__main__":
    main()
