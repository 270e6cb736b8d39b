"""Timing calls and whole processes."""

import compileall
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path

# The unit of time for a whole process.
IMPORTS = ("-c", "import scipy.sparse.linalg, shapely, pydantic")


def compile_packages() -> None:
    """As an installation does, and as the libraries in the unit are."""
    for package in ("fem", "soil", "design", "stabwerk"):
        compileall.compile_dir(Path(__file__).parents[1] / package, quiet=1)


def side_by_side(calls: Mapping[str, Callable[[], object]], seconds: float = 1.0, rounds: int = 40) -> dict[str, float]:
    """The median time of each call. They take turns, so that a busy spell on the machine hits all alike."""
    times: dict[str, list[float]] = {name: [] for name in calls}
    for _ in range(rounds):
        for name, call in calls.items():
            if sum(times[name]) > 3 * seconds:
                continue
            stop = time.perf_counter() + seconds / rounds
            while True:
                started = time.perf_counter()
                call()
                times[name].append(time.perf_counter() - started)
                if time.perf_counter() > stop:
                    break
    return {name: statistics.median(found) for name, found in times.items()}


def python(arguments: Sequence[str]) -> None:
    subprocess.run([sys.executable, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)


def process(arguments: Sequence[str]) -> tuple[float, float]:
    """Runs Python with these arguments. Returns seconds, and the peak memory of its largest process in MB."""
    # A child inherits its parent's peak memory, so a small process stands between.
    printed = subprocess.check_output([sys.executable, "-m", __name__, *arguments], text=True)
    seconds, memory = map(float, printed.split())
    return seconds, memory / (1e6 if sys.platform == "darwin" else 1e3)


if __name__ == "__main__":
    import resource

    _started = time.perf_counter()
    python(sys.argv[1:])
    print(time.perf_counter() - _started, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)
