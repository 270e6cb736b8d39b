"""The workloads through the public interface, with validation on."""

from typing import Any

import numpy as np

import stabwerk
from benchmarks.workloads import LINE_LOAD, SIDE_LOAD, STATIONS, TUBE, E, G, Workload


def build(work: Workload) -> stabwerk.Frame:
    frame = stabwerk.Frame()
    frame.add_nodes(work.points)
    in_space: dict[str, Any] = {"I_z": work.inertia, "G": G, "I_t": TUBE[2]} if work.task == "space" else {}
    frame.add_members(work.ends[:, 0], work.ends[:, 1], E=E, A=work.area, I_y=work.inertia, **in_space)
    frame.add_supports(work.supported, "fixed" if work.clamped else "pinned")
    apart = work.task in ("cases", "envelope")
    frame.add_line_loads(
        work.girders, LINE_LOAD, case=[str(girder) for girder in work.girders.tolist()] if apart else "load"
    )
    if len(work.pushed):
        frame.add_node_loads(work.pushed, Fx=SIDE_LOAD)
    return frame


def run(work: Workload) -> np.ndarray:
    frame = build(work)
    if work.task == "buckle":
        return frame.buckle().factors
    if work.task == "second-order":
        return frame.solve(second_order=True).displacements[0, work.pushed, 0]
    solution = frame.solve()
    if work.task == "space":
        return np.abs(solution.end_forces()[0, :, 0, 0])
    if work.task == "stations":
        return solution.along("M_y", STATIONS)[0]
    if work.task == "envelope":
        return solution.envelope("M_y", stations=STATIONS)
    return np.abs(solution.end_forces()[:, :, 0, 2])
