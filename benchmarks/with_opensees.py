"""The workloads in OpenSeesPy: BandSPD, RCM numbering, and one factorisation for all cases."""

from contextlib import suppress
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from scipy import sparse
from scipy.sparse.linalg import eigsh

from benchmarks.workloads import LINE_LOAD, SIDE_LOAD, STATIONS, TUBE, E, G, Workload, envelope


def run(work: Workload) -> np.ndarray:
    if special := {"buckle": _buckle, "second-order": _second_order, "space": _in_space}.get(work.task):
        return special(work)
    apart, members = work.task in ("cases", "envelope"), range(1, len(work.ends) + 1)
    _build(work, "Linear", apart)
    _analysis("BandSPD", 1.0, "Linear", "-factorOnce")
    forces = []
    for _ in work.girders if apart else [0]:
        ops.analyze(1)
        forces.append([ops.eleResponse(member, "localForce") for member in members])
    if work.task == "static":
        ops.reactions()
        for node in range(1, len(work.points) + 1):
            ops.nodeDisp(node)
        for node in work.supported.tolist():
            ops.nodeReaction(node + 1)
    ends = np.array(forces)
    if work.task in ("static", "cases"):
        return np.abs(ends[..., 2])
    x = np.linspace(0, 6, STATIONS)
    load = LINE_LOAD * (np.eye(len(work.ends)) if apart else np.ones((1, len(work.ends))))
    moments = -ends[..., 2:3] + ends[..., 1:2] * x - load[..., None] * x**2 / 2
    return envelope(moments) if apart else moments[0]


def blas() -> str:
    """The library that OpenSees has loaded. On the reference BLAS it is much slower, which flatters us."""
    with suppress(OSError):
        loaded = {line.split()[-1] for line in Path("/proc/self/maps").read_text("utf-8").splitlines()}
        # numpy and scipy bring their own.
        own = sorted(path for path in loaded if "blas" in Path(path).name and "scipy_openblas" not in path)
        own = [path for path in own if Path(path).name.startswith("lib")]
        return f"{'OpenBLAS' if any('openblas' in path for path in own) else 'NOT OpenBLAS'} ({', '.join(own)})"
    return "a BLAS that cannot be told on this system"


def _build(work: Workload, transformation: str, apart: bool) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    for tag, (x, z) in enumerate(work.points.tolist(), 1):
        ops.node(tag, x, z)
    for node in work.supported.tolist():
        ops.fix(node + 1, 1, 1, int(work.clamped))
    ops.geomTransf(transformation, 1)
    rows = zip((work.ends + 1).tolist(), work.area.tolist(), work.inertia.tolist(), strict=True)
    for tag, ((start, end), area, inertia) in enumerate(rows, 1):
        ops.element("elasticBeamColumn", tag, start, end, area, E, inertia, 1)
    girders = (work.girders + 1).tolist()
    for tag, loaded in enumerate([[girder] for girder in girders] if apart else [girders], 1):
        ops.timeSeries(*(("Rectangular", tag, tag - 0.5, tag + 0.5) if apart else ("Linear", tag)))
        ops.pattern("Plain", tag, tag)
        ops.eleLoad("-ele", *loaded, "-type", "-beamUniform", -LINE_LOAD)
    for node in work.pushed.tolist():
        ops.load(node + 1, SIDE_LOAD, 0.0, 0.0)


def _analysis(system: str, step: float, *algorithm: str) -> None:
    ops.system(system)
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", step)
    ops.algorithm(*algorithm)
    ops.analysis("Static")


def _buckle(work: Workload) -> np.ndarray:
    """OpenSees has no buckling analysis. Its tangents under once and twice the load give K and G, for scipy."""
    _build(work, "PDelta", False)
    _analysis("FullGeneral", 1.0, "Linear")
    tangents = []
    for _ in range(2):
        ops.analyze(1)
        size = ops.systemSize()
        tangents.append(sparse.csc_array(np.array(ops.printA("-ret")).reshape(size, size)))
    geometric = tangents[0] - tangents[1]
    return 1 / eigsh((geometric + geometric.T) / 2, 1, tangents[0] + geometric, which="LA", return_eigenvectors=False)


def _second_order(work: Workload) -> np.ndarray:
    _build(work, "PDelta", False)
    ops.test("NormDispIncr", 1e-9, 30)
    _analysis("BandSPD", 1.0, "Newton")
    ops.analyze(1)
    return np.array([ops.nodeDisp(node + 1, 1) for node in work.pushed.tolist()])


def _in_space(work: Workload) -> np.ndarray:
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for tag, point in enumerate(work.points.tolist(), 1):
        ops.node(tag, *point)
    for node in work.supported.tolist():
        ops.fix(node + 1, *[1] * 6)
    ops.geomTransf("Linear", 1, 1.0, 0.0, 0.0)
    ops.geomTransf("Linear", 2, 0.0, 0.0, 1.0)
    area, inertia, torsion = TUBE
    for tag, (start, end) in enumerate((work.ends + 1).tolist(), 1):
        flat = tag > work.girders[0]
        ops.element("elasticBeamColumn", tag, start, end, area, E, G, torsion, inertia, inertia, 2 if flat else 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    ops.eleLoad("-ele", *(work.girders + 1).tolist(), "-type", "-beamUniform", 0.0, -LINE_LOAD)
    for node in work.pushed.tolist():
        ops.load(node + 1, SIDE_LOAD, *[0.0] * 5)
    _analysis("BandSPD", 1.0, "Linear")
    ops.analyze(1)
    ops.reactions()
    for node in range(1, len(work.points) + 1):
        ops.nodeDisp(node)
    for node in work.supported.tolist():
        ops.nodeReaction(node + 1)
    return np.abs([ops.eleResponse(member, "localForce")[0] for member in range(1, len(work.ends) + 1)])
