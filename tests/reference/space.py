"""Stability in space, against closed forms and a separate solver."""

import math

import numpy as np

import stabwerk
from fem.solvers import SecondOrder, Stable, added_axial_forces, curves_of, solve
from stabwerk.files.building import built
from tests.models import column, frame
from tests.reference.case import Case, Figure

STEEL = {"E": 2.1e8, "G": 8.1e7}
IPE = {"A": 53.8e-4, "I_y": 8356e-8, "I_z": 603.8e-8, "I_t": 20.12e-8, "I_w": 125.9e-9, "h": 0.3}
FORKS = {"A": {"type": "pinned", "rx": "fixed"}, "B": {"type": "roller", "uy": "fixed", "rx": "fixed"}}


def lowest(subject):
    return stabwerk.buckle(subject, modes=1).cases["g"].alpha_cr_all[0]


def argyris(force, in_space):
    nodes = {"A": [0, 0], "B": [0.24, 0], "C": [0.24, 0.24]}
    if in_space:
        nodes = {name: [x, 0, z] for name, (x, z) in nodes.items()}
    strip = {"A": 0.03 * 0.0006, "I_y": 0.0006 * 0.03**3 / 12, "I_z": 0.03 * 0.0006**3 / 12, "I_t": 2.16e-12}
    keys = {"material": {"E": 7.124e7, "G": 7.124e7 / 2.62}, "section": strip}
    return lowest(frame(nodes, {"AB": {}, "BC": {}}, {"A": "fixed"}, {"node": "C", "Fx": force * 1e-3}, **keys))


def arch(opening, chords=32):
    """The critical radial load on a circle of radius 1, with EI_z = 1 and GI_t = 1 / 2."""
    angles = np.linspace(-1, 1, chords + 1) * math.radians(opening) / 2
    nodes = {f"n{i}": [math.sin(angle), math.cos(angle)] for i, angle in enumerate(angles)}
    members = {f"m{i}": {"nodes": [f"n{i}", f"n{i + 1}"]} for i in range(chords)}
    load = {"member": list(members), "line": 1, "direction": "z"}
    keys = {"material": {"E": 1, "G": 1}, "section": {"A": 1e8, "I_y": 10, "I_z": 1, "I_t": 0.5}}
    return lowest(frame(nodes, members, {"n0": "pinned", f"n{chords}": "pinned"}, load, **keys))


def timoshenko(opening):
    alpha = math.radians(opening)
    return f"{(math.pi**2 - alpha**2) ** 2 / (alpha**2 * (math.pi**2 + 2 * alpha**2)):.4f}"


def held_on_its_axis():
    braces = [{"at": at, "direction": "y"} for at in (1.5, 3, 4.5)]
    return lowest(column(6, {"axial": 1}, material=STEEL, section=IPE, braces=braces))


def t_column():
    section = {"A": 0.004, "I_y": 1.66667e-5, "I_z": 6.66667e-6, "I_t": 1.33333e-7, "shear_centre": 0.05}
    return lowest(column(3, {"axial": 1}, material=STEEL, section=section))


def beam_column():
    """M / M_cr at buckling, where N = N_z / 2."""
    N_z = math.pi**2 * 2.1e8 * IPE["I_z"] / 36
    torsion = 8.1e7 * IPE["I_t"] + math.pi**2 * 2.1e8 * IPE["I_w"] / 36
    N_T = torsion * IPE["A"] / (IPE["I_y"] + IPE["I_z"])
    M = math.sqrt(N_z * torsion * (1 - 0.5) * (1 - N_z / 2 / N_T))
    loads = {"node": "A", "My": M}, {"node": "B", "My": -M, "Fx": -N_z / 2}
    return lowest(frame({"A": [0, 0, 0], "B": [6, 0, 0]}, {"AB": {}}, FORKS, *loads, material=STEEL, section=IPE))


def snap_through():
    """Without an imperfection, by halving the interval in which equilibrium is lost."""
    nodes, members = {"A": [0, 0], "B": [6, 0.3], "C": [12, 0]}, {"AB": {"hinges": ["end"]}, "BC": {}}
    keys = {"material": {"E": 1}, "section": {"A": 1639680, "I_y": 1e7}}
    structure = built(
        frame(nodes, members, {"A": "pinned", "C": "pinned"}, {"node": "B", "Fz": -1}, **keys), False
    ).structure
    axial = curves_of(solve(structure.system, structure.loads), "N")
    problem, low, high = SecondOrder(Stable(structure.system), structure.loads, np.zeros(2)), 0.0, 200.0
    while high - low > 0.002:
        load = np.array([(low + high) / 2])
        stands = added_axial_forces(problem, load, axial.combined(load[None]), np.zeros((2, 1, 2))) is not None
        low, high = (load[0], high) if stands else (low, load[0])
    return low


def tube(code):
    keys = {"material": "S355", "section": "CHS 244.5x10", "method": "second-order", "code": code}
    low, high = 1000.0, 3000.0
    while high - low > 0.2:
        load = (low + high) / 2
        low, high = (load, high) if stabwerk.check(column(4, {"axial": load / 1.35}, **keys)).ok else (low, load)
    return low


SPACE = Case(
    "Stability in space",
    "Closed forms, and a separate solver for the right-angle frame of Argyris",
    [
        Figure("Right-angle frame, pulled [N]", "1.0871", lambda: argyris(1, True), relative=1e-3),
        Figure("Right-angle frame, pushed [N]", "0.68014", lambda: argyris(-1, True), relative=1e-3),
        Figure("The same as a plane frame, pulled [N]", "1.0871", lambda: argyris(1, False), relative=1e-3),
        Figure("The same as a plane frame, pushed [N]", "0.68014", lambda: argyris(-1, False), relative=1e-3),
        *(
            Figure(
                f"Arch of {opening}° on forks, in 32 chords: q R³ / EI_z",
                timoshenko(opening),
                lambda opening=opening: arch(opening),
                relative=2e-3,
                note="Timoshenko",
            )
            for opening in (30, 90, 150)
        ),
        Figure("IPE column, axis held at the quarter points: N_cr", "1413.82", held_on_its_axis, relative=1e-5),
        Figure("T-column on forks: N_cr", "905.466", t_column, relative=1e-5),
        Figure("Beam-column on forks, on the curve of N and M: α_cr", "1.00000", beam_column),
        Figure(
            "Two flat bars: snap-through load",
            "78.69",
            snap_through,
            relative=2e-3,
            note="Exact geometry; ours takes rotations as moderate",
        ),
    ],
)
SECOND_ORDER = Case(
    "Tube column in second order, with the imperfection of EN 1993-1-1, 5.3.2(11)",
    "Designers' guide to EN 1993-1-1, example 6.7, as quoted in the test notes of Alpaca4d",
    [
        Figure("Greatest design load, γ_M1 = 1", "2297", lambda: tube("EC"), relative=1e-3),
        Figure("Greatest design load, γ_M1 = 1.1", "2088", lambda: tube("EC-DE"), relative=1e-3, note="2297 / 1.1"),
    ],
)
