"""Natural frequencies and modes of a model."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from design.calc import Text
from design.rules import RuleSet
from design.structure import GRAVITY, Structure
from fem import counted
from fem.curves import Curves
from fem.model import SPACE, Loads
from fem.solvers import Options, as_it_stands, natural_modes, secant_bed
from stabwerk.api.analysis import chosen_cases
from stabwerk.api.cases import Cases, load_cases
from stabwerk.base import Problem, ReadOnly, document, frozen, limits, one_thread, refusal
from stabwerk.files import Model, built, located, under

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_MASS = Text(
    "The mass is each case's downward load over 9.81 m/s². It has no rotary inertia, and axial forces do not soften.",
    "Die Masse ist die lotrechte Last des Lastfalls durch 9,81 m/s². Drehträgheit und Normalkräfte bleiben "
    "unberücksichtigt.",
)
_IN_PLANE = Text("Only modes in the plane are found.", "Gesucht sind nur Eigenformen in der Ebene.")
_UNRESTRAINED = Text(
    "lateral_restraint does not act in these modes.", "Seitliche Halterungen wirken in diesen Eigenformen nicht."
)


@dataclass(frozen=True, eq=False)
class CaseVibration:
    """The lowest natural modes with the mass of one case.

    Attributes:
        frequencies: Ascending, in Hz. Empty where the case has no mass that moves.
        mass: In tonnes.
        participation: (modes, X Y Z): the effective mass over `mass`.
        modes: (modes, nodes, ux uy uz rx ry rz), each scaled to a largest shift of 1 anywhere.
    """

    frequencies: np.ndarray
    mass: float
    participation: np.ndarray
    modes: np.ndarray
    _moved: np.ndarray = field(repr=False)
    _deflections: tuple[Curves, ...] = field(repr=False)


@dataclass(frozen=True, eq=False)
class Vibration:
    """What `vibrate` found.

    Attributes:
        cases: By name: the frequencies, participating masses and modes.
        nodes: Their names, in the order of the modes.
        notes: What was assumed or left out.
        warnings: Doubts about the input.
    """

    cases: Mapping[str, CaseVibration]
    nodes: tuple[str, ...]
    notes: tuple[str, ...]
    warnings: tuple[Problem, ...]
    _structure: Structure = field(repr=False)
    _own_names: bool = field(repr=False)
    _notes: tuple[Text, ...] = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """What `stabwerk vibrate --json` prints."""
        cases = {
            name: {
                "frequencies": case.frequencies,
                "mass": case.mass,
                "participation": dict(zip("XYZ", case.participation.T, strict=True)),
                "modes": [
                    {
                        node: dict(zip(SPACE.directions, row, strict=True))
                        for node, row in zip(self.nodes, mode, strict=True)
                    }
                    for mode in case.modes.tolist()
                ],
            }
            for name, case in self.cases.items()
        }
        return document(cases=cases, notes=self.notes, warnings=[str(warning) for warning in self.warnings])

    def to_rows(self) -> list[dict[str, Any]]:
        """One flat row for each case and mode, with its frequency and its participation along X, Y and Z."""
        return [
            {"case": name, "mode": index + 1, "frequency": frequency}
            | dict(zip("XYZ", case.participation[index].tolist(), strict=True))
            for name, case in self.cases.items()
            for index, frequency in enumerate(case.frequencies.tolist())
        ]

    def figure(self, case: str | None = None, lang: str = "en") -> "Figure":
        """The lowest modes, as a matplotlib figure.

        Args:
            case: Only this case; by default all.
            lang: "en" or "de".

        Raises:
            InputError: The case or the language is unknown.
        """
        from stabwerk.output.plots import vibration_figure

        names = tuple(self.cases)
        chosen = {names[index]: self.cases[names[index]] for index in chosen_cases(names, case)}
        modes = {name: (one.frequencies, one._moved, one._deflections) for name, one in chosen.items()}
        return vibration_figure(self._structure, modes, lang)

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


def vibrate(model: Model, *, modes: int = 3, code: str | RuleSet | None = None) -> Vibration:
    """Natural frequencies, with the downward loads of each action and each named combination as the mass.

    Args:
        model: What to solve.
        modes: How many to find, up to 100.
        code: A rule set, or its name, instead of the model's.

    Raises:
        InputError: The model is wrong.
        StructureError: The structure cannot carry its load.
    """
    if not 1 <= modes <= limits.MODES:
        raise refusal("modes", f"must lie between 1 and {limits.MODES}")
    ready = built(under(model, code), for_check=False)
    with located(model), one_thread():
        cases = load_cases(ready)
        structure = cases.structure
        found = {
            loads.cases[0]: vibration_of(cases, loads, modes)
            for loads in counted("cases", list(structure.loads.each()))
        }
    notes = [*cases.notes, _MASS]
    if structure.plane:
        notes.append(_IN_PLANE)
    elif any(bar.lateral_restraint != "supports" and not bar.buried for bar in structure.bars):
        notes.append(_UNRESTRAINED)
    nodes = tuple(structure.system.node_names[: structure.entered_nodes])
    return Vibration(
        ReadOnly(found),
        nodes,
        tuple(map(str, notes)),
        ready.warnings,
        structure,
        ready.description.own_names,
        tuple(notes),
    )


def vibration_of(cases: Cases, loads: Loads, modes: int) -> CaseVibration:
    structure, system = cases.structure, cases.structure.system
    bed = secant_bed(system, cases.springs, cases.solve(loads, Options())) if cases.springs else None
    found = natural_modes(as_it_stands(system, loads), loads, GRAVITY, modes, bed)
    count, step = len(found.frequencies), 2 if structure.plane else 1
    participation, shapes = np.zeros((count, 3)), np.zeros((count, structure.entered_nodes, 6))
    participation[:, ::step], shapes[..., ::step] = found.participation, found.displacements[:, : shapes.shape[1]]
    return CaseVibration(
        frozen(found.frequencies),
        found.mass,
        frozen(participation),
        frozen(shapes),
        found.displacements,
        found.deflections,
    )
