"""Forces and displacements of a model."""

import os
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from design.calc import OutOfScope, Text
from design.demand import FORCES, with_eccentricities
from design.rules import RuleSet
from design.structure import Structure, Topology
from design.structure.sideways import Sideways
from fem.curves import Curves, Extremes
from fem.model import SPACE
from fem.solvers import Options, Solution, curves_of, imperfections
from stabwerk.api.cases import load_cases
from stabwerk.base import Problem, document, frozen, one_thread, refusal
from stabwerk.files import Built, Model, built, located, under
from stabwerk.files.parsing import unknown

if TYPE_CHECKING:
    from matplotlib.figure import Figure

QUANTITIES = (*FORCES, "w", "v", "phi_y", "phi_z", "B")
_PERFECT = Text(
    "Second order without imperfections. Cases do not add up.",
    "Theorie II. Ordnung ohne Imperfektionen. Lastfälle lassen sich nicht überlagern.",
)
_IMPERFECT = Text(
    "Second order with imperfections. Cases do not add up.",
    "Theorie II. Ordnung mit Imperfektionen. Lastfälle lassen sich nicht überlagern.",
)
_UNUSED = Text(
    "The imperfections are not used in a first-order analysis.",
    "Nach Theorie I. Ordnung werden die Imperfektionen nicht angesetzt.",
)
_LARGE = Text(
    "The displacements are not small beside the structure, so this theory does not hold. Check the units.",
    "Die Verschiebungen sind nicht klein gegen das Tragwerk; diese Theorie gilt dann nicht. Einheiten prüfen.",
)
_NO_WARPING = Text(
    "Bending and twisting interact, without the stiffness of warping; warping_torsion = true adds it.",
    "Biegung und Verdrehung wirken zusammen, ohne Wölbsteifigkeit; warping_torsion = true setzt sie an.",
)


@dataclass(frozen=True, eq=False)
class Analysis:
    """What `analyse` found, in kN, m and rad.

    Attributes:
        cases, nodes, members: Their names, in the order of the arrays.
        displacements: (cases, nodes, ux uy uz rx ry rz).
        reactions: (cases, nodes, Fx Fy Fz Mx My Mz): what the supports exert on the structure.
        imbalance: The unbalanced forces at the nodes over the loads.
        notes: How the model was solved.
        warnings: Doubts about the input.
    """

    cases: tuple[str, ...]
    nodes: tuple[str, ...]
    members: tuple[str, ...]
    displacements: np.ndarray
    reactions: np.ndarray
    imbalance: float
    notes: tuple[str, ...]
    warnings: tuple[Problem, ...]
    _structure: Structure = field(repr=False)
    _solution: Solution = field(repr=False)
    _own_names: bool = field(repr=False)
    _notes: tuple[Text, ...] = field(repr=False)

    def extremes(self, quantity: str) -> Extremes:
        """The true extremes in kN and m, and their places, each (cases, members).

        Args:
            quantity: N, V_y, V_z, M_t, M_y, M_z, the bimoment B, the deflection w or v, or the turn phi_y or phi_z.

        Raises:
            ModelError: The quantity is unknown.
        """
        found, offsets = self._solution.extremes(quantity), np.array([bar.offset for bar in self._structure.bars])
        rows = np.arange(len(self.cases))[:, None]
        low, high = (
            np.stack(
                [np.array(bars)[(sign * values[:, bars]).argmax(axis=1)] for bars in self._structure.members.values()],
                1,
            )
            for sign, values in ((-1, found.min), (1, found.max))
        )
        places = found.x_min[rows, low] + offsets[low], found.x_max[rows, high] + offsets[high]
        return Extremes(found.min[rows, low], found.max[rows, high], *places)

    def along(self, quantity: str, member: str, stations: int = 21) -> tuple[np.ndarray, np.ndarray]:
        """One quantity along one member.

        Args:
            quantity: N, V_y, V_z, M_t, M_y, M_z, the bimoment B, the deflection w or v, or the turn phi_y or phi_z.
            member: The member's name.
            stations: How many evenly spaced places.

        Returns:
            The places in m, and the values there (cases, stations), in kN and m.

        Raises:
            InputError: The member is unknown.
            ModelError: The quantity is unknown.
        """
        return along_member(self._structure, curves_of(self._solution, quantity), member, stations)

    def to_dict(self) -> dict[str, Any]:
        """What `stabwerk analyse --json` prints."""
        first, last = ([bars[end] for bars in self._structure.members.values()] for end in (0, -1))
        tables = {}
        for quantity in QUANTITIES:
            ends, found = curves_of(self._solution, quantity).ends(), self.extremes(quantity)
            columns = ends[:, first, 0], ends[:, last, 1], found.min, found.max, found.abs_max, found.x_min, found.x_max
            tables[quantity] = np.stack(columns, axis=-1).tolist()
        keys, supported = (
            ("start", "end", "min", "max", "abs_max", "x_min", "x_max"),
            self._structure.system.supports.any(axis=1),
        )
        cases = {
            case: {
                "nodes": {
                    n: dict(zip(SPACE.directions, row, strict=True))
                    for n, row in zip(self.nodes, self.displacements[c].tolist(), strict=True)
                },
                "reactions": {
                    self.nodes[node]: dict(zip(SPACE.reactions, self.reactions[c, node].tolist(), strict=True))
                    for node in np.flatnonzero(supported)
                },
                "members": {
                    name: {quantity: dict(zip(keys, tables[quantity][c][m], strict=True)) for quantity in QUANTITIES}
                    for m, name in enumerate(self.members)
                },
            }
            for c, case in enumerate(self.cases)
        }
        return document(
            cases=cases, imbalance=self.imbalance, notes=self.notes, warnings=[str(w) for w in self.warnings]
        )

    def to_rows(self) -> list[dict[str, Any]]:
        """One flat row for each case, member and quantity, with its end values and extremes in kN and m."""
        return [
            {"case": case, "member": member, "quantity": quantity, **values}
            for case, found in self.to_dict()["cases"].items()
            for member, quantities in found["members"].items()
            for quantity, values in quantities.items()
        ]

    def figure(self, case: str | None = None, lang: str = "en") -> "Figure":
        """The loads, forces and deflection, as a matplotlib figure.

        Args:
            case: Only this case; by default all.
            lang: "en" or "de".

        Raises:
            InputError: The case or the language is unknown.
        """
        from stabwerk.output.plots import analysis_figure

        return analysis_figure(self._structure, self._solution, chosen_cases(self.cases, case), self._own_names, lang)

    def plot(self, path: str | os.PathLike[str], case: str | None = None, lang: str = "en") -> Path:
        """Writes `figure`, and returns its path.

        Args:
            path: A name that ends in .svg, .png or .pdf.
            case: Only this case; by default all.
            lang: "en" or "de".

        Raises:
            InputError: An argument is wrong, or the file cannot be written.
        """
        from stabwerk.output.plots import save

        return save(self.figure(case, lang), path)

    def _repr_html_(self) -> str:
        from stabwerk.output.plots import inline_svg

        return inline_svg(self.figure())


def analyse(model: Model, *, second_order: bool = False, code: str | RuleSet | None = None) -> Analysis:
    """Forces and displacements under each action and each named combination.

    Args:
        model: What to solve.
        second_order: Take equilibrium on the deflected structure, with the model's imperfections.
        code: A rule set, or its name, instead of the model's.

    Raises:
        InputError: The model is wrong.
        StructureError: The structure cannot carry its load.
    """
    ready = built(under(model, code), for_check=False)
    with located(model), one_thread():
        cases = load_cases(ready)
        structure, notes = cases.structure, list(cases.notes)
        if second_order and structure.embedment and not cases.springs:
            raise OutOfScope("ground.springs", "second order of a mast needs springs, since the EAB model cannot tilt")
        shape = _imperfection(ready, structure)
        if second_order:
            notes.append(_PERFECT if shape is None else _IMPERFECT)
        elif shape is not None:
            notes.append(_UNUSED)
        options = Options(second_order, shape if second_order else None, cases.springs)
        solution = cases.solve(with_eccentricities(structure).loads, _in_space(structure, options, notes))
    system = structure.system
    spatial = np.zeros((2, *solution.displacements.shape[:2], 6))
    spatial[..., :: 2 if structure.plane else 1] = solution.displacements, solution.reactions
    if np.abs(spatial[0, ..., :3]).max() > 0.2 * np.ptp(system.coordinates, axis=0).max():
        notes.append(_LARGE)
    nodes, members = tuple(system.node_names[: structure.entered_nodes]), tuple(structure.members)
    moved, held = frozen(spatial[:, :, : len(nodes)])
    return Analysis(
        solution.cases,
        nodes,
        members,
        moved,
        held,
        solution.imbalance,
        tuple(map(str, notes)),
        ready.warnings,
        structure,
        solution,
        ready.description.own_names,
        tuple(notes),
    )


def _in_space(structure: Structure, options: Options, notes: list[Text]) -> Options:
    """With the twist and the restraints, where they act."""
    warps = any(bar.section.I_w for bar in structure.bars)
    if structure.plane or not (options.second_order or (warps and structure.warping_torsion)):
        return options
    sideways = Sideways(Topology(structure))
    restraints = sideways.restraints if options.second_order else None
    if not sideways.has_torsion or structure.embedment:
        return replace(options, restraints=None if structure.embedment else restraints)
    if warps and not structure.warping_torsion:
        notes.append(_NO_WARPING)
    E = np.array([bar.material.E * bar.section.parts for bar in structure.bars])
    return replace(options, twist=sideways.twist(E * structure.warping_torsion), restraints=restraints)


def along_member(structure: Structure, curves: Curves, member: str, stations: int) -> tuple[np.ndarray, np.ndarray]:
    """Evenly spaced places on a member, and the values there (cases, stations)."""
    if member not in structure.members:
        raise refusal("member", unknown("member", member, structure.members))
    bars = np.array(structure.members[member])
    limits = np.append(0, np.cumsum(structure.system.length[bars]))
    x = np.linspace(0, limits[-1], stations)
    index = np.searchsorted(limits[1:-1], x, side="right")
    return x, curves.at(bars[index], x - limits[index])


def chosen_cases(cases: tuple[str, ...], case: str | None) -> list[int]:
    if case is not None and case not in cases:
        raise refusal("case", unknown("case", case, cases))
    return list(range(len(cases))) if case is None else [cases.index(case)]


def _imperfection(model: Built, structure: Structure) -> np.ndarray | None:
    given, own, system = model.imperfections, model.bows, structure.system
    if given is None and not own:
        return None
    sway, sway_y, bow, bow_y = ((given or {}).get(name, 0.0) for name in ("sway", "sway_y", "bow", "bow_y"))
    if structure.plane and (sway_y or bow_y):
        raise OutOfScope("imperfections", "sway_y and bow_y need a space model")
    amplitude = np.array([(own.get(bar.member, bow), bow_y) for bar in structure.bars])[:, : len(system.layout.bends)]
    start = np.array([bar.offset for bar in structure.bars])
    whole = np.array([system.length[structure.members[bar.member]].sum() for bar in structure.bars])
    bowed = imperfections.bow(amplitude, (start / whole)[:, None], ((start + system.length) / whole)[:, None])
    return bowed + imperfections.sway(system, sway, sway_y)
