"""Times Stabwerk beside other solvers: python -m benchmarks.peers [--json] [WORKLOAD ...]"""

import argparse
import json
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path

import numpy as np
from scipy.linalg import solveh_banded

import stabwerk
from benchmarks.timing import IMPORTS, compile_packages, process, python, side_by_side
from benchmarks.workloads import WORKLOADS, Workload

PEERS = ("opensees", "anastruct", "pynite")
# Our time over theirs, at most.
TARGETS = {
    "beam": {"anastruct": 1.0},
    "envelope": {"anastruct": 0.1},
    "frame-10x20": {"opensees": 2.0, "anastruct": 0.12},
    "frame-30x60": {"opensees": 1.0},
    "frame-60x200": {"opensees": 0.6},
    "frame-60x200-shuffled": {"opensees": 0.6},
    "cases-200": {"opensees": 0.2},
    "buckle": {"opensees": 0.5},
    "space-20x20x20": {"opensees": 0.9},
    "check-3-spans": {"floor": 2.5},
    "check-30-spans": {"floor": 5.0},
}
# With one element a member, the peers' critical factors are too high by up to this much.
_BUCKLING_ERRORS = {"opensees": 0.05, "anastruct": 0.005, "pynite": 0.005}
# Likewise OpenSees' sway of second order is too low.
_SWAY_ERROR = 0.01
_CONVERGED_FACTOR = 8.880


def measure(name: str, peers: dict[str, Callable[[Workload], np.ndarray]]) -> dict[str, float]:
    work = WORKLOADS[name]()
    ours = _runner("stabwerk")
    expected = ours(work)
    calls: dict[str, Callable[[], object]] = {"stabwerk": partial(ours, work)}
    if work.task == "buckle":
        np.testing.assert_allclose(expected, _CONVERGED_FACTOR, rtol=1e-4)
    for peer, run in peers.items():
        if peer != "opensees" and work.task in ("space", "second-order"):
            continue
        if _too_slow(peer, work):
            _note(f"{name}: skipping {peer}, which would take over ten seconds")
            continue
        tolerance = (
            _BUCKLING_ERRORS[peer] if work.task == "buckle" else _SWAY_ERROR if work.task == "second-order" else 1e-5
        )
        np.testing.assert_allclose(
            run(work), expected, atol=tolerance * np.abs(expected).max(), err_msg=f"{name}: {peer}"
        )
        calls[peer] = partial(run, work)
    if work.task in ("static", "cases"):
        calls["floor"] = _bare_factorisation(work)
    return side_by_side(calls)


def measure_commands() -> dict[str, dict[str, float]]:
    """The floor of three spans is importing the libraries, and that of thirty is the three-span run."""
    compile_packages()
    with tempfile.TemporaryDirectory() as folder:
        short, long = stabwerk.write_example("three-span-beam", folder), Path(folder) / "thirty.toml"
        long.write_text(short.read_text("utf-8").replace('["3 m", "3 m", "3 m"]', str([3] * 30)), "utf-8")
        commands = {
            "imports": IMPORTS,
            "short": ["-m", "stabwerk", "check", str(short)],
            "long": ["-m", "stabwerk", "check", str(long)],
        }
        times = side_by_side({name: partial(python, command) for name, command in commands.items()}, 6.0, 7)
    return {
        "check-3-spans": {"stabwerk": times["short"], "floor": times["imports"]},
        "check-30-spans": {"stabwerk": times["long"], "floor": times["short"]},
    }


def _runner(solver: str) -> Callable[[Workload], np.ndarray]:
    return import_module(f"benchmarks.with_{solver}").run


def _too_slow(peer: str, work: Workload) -> bool:
    most_unknowns = {"opensees": np.inf, "anastruct": 10_000, "pynite": 3000}[peer]
    return work.unknowns > most_unknowns or (peer != "opensees" and work.task == "cases")


def _bare_factorisation(work: Workload) -> Callable[[], object]:
    """LAPACK on a band as large as the frame's in its best order; its time does not depend on the entries."""
    band = np.full((3 * len(work.supported) + 3, work.unknowns - 3 * len(work.supported)), -1e-3, order="F")
    band[0] = 1
    loads = np.ones((band.shape[1], len(work.girders) if work.task == "cases" else 1))
    return partial(solveh_banded, band, loads, lower=True, check_finite=False)


def _ratio(share: float, peer: str, limit: float) -> str:
    return f"{share:.3f} x {peer}" + f" ({limit:g}{', MISSED' * (share > limit)})" * (limit < np.inf)


def _note(text: str) -> None:
    print(text, file=sys.stderr)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--json", action="store_true", help="print {workload: {solver: seconds}}")
    parser.add_argument("workloads", nargs="*", help=f"any of {', '.join(WORKLOADS)}, check")
    arguments = parser.parse_args()
    chosen = arguments.workloads or [*WORKLOADS, "check"]
    if unknown := set(chosen) - {*WORKLOADS, "check"}:
        parser.error(f"unknown workload {', '.join(sorted(unknown))}")
    peers = {}
    for peer in PEERS:
        try:
            peers[peer] = _runner(peer)
        except (ImportError, RuntimeError) as error:
            _note(f'skipping {peer}, which is missing ({error}); pip install ".[peers]" brings it')
    if "opensees" in peers:
        _note(f"OpenSees runs on {import_module('benchmarks.with_opensees').blas()}")
    times = {name: measure(name, peers) for name in chosen if name != "check"}
    times |= measure_commands() if "check" in chosen else {}
    if arguments.json:
        print(json.dumps(times))
        return
    solvers = ("stabwerk", *PEERS, "floor")
    print(f"{'milliseconds':<22}{''.join(f'{solver:>11}' for solver in solvers)}   our time over theirs (target)")
    for name, found in times.items():
        cells = "".join(f"{1e3 * found[solver]:>11.3f}" if solver in found else f"{'-':>11}" for solver in solvers)
        limits = TARGETS.get(name, {"opensees": np.inf})
        ratios = (
            _ratio(found["stabwerk"] / found[peer], peer, limit) for peer, limit in limits.items() if peer in found
        )
        print(f"{name:<22}{cells}   {'; '.join(ratios)}")
    if "frame-60x200" in times:
        script = (
            "from benchmarks import with_stabwerk, workloads; with_stabwerk.run(workloads.WORKLOADS['frame-60x200']())"
        )
        print(f"frame-60x200 peaks at {process(['-c', script])[1]:.0f} MB for the whole process (400)")


if __name__ == "__main__":
    main()
