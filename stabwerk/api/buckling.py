"""Critical loads, effective lengths and critical moments of a model."""

import os
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from design.calc import Text
from design.demand import Critical, Flexural, forces_of, with_eccentricities
from design.rules import RuleSet
from design.structure import EdgeRestraint, Structure, Topology
from design.structure.sideways import Sideways
from fem import counted
from fem.elements import in_levers
from fem.model import Loads
from fem.solvers import (
    NEGLIGIBLE,
    Options,
    OwnModes,
    Shapes,
    Solution,
    as_it_stands,
    compression_of,
    force_scale,
    secant_bed,
)
from stabwerk.api.analysis import chosen_cases
from stabwerk.api.cases import Cases, load_cases
from stabwerk.base import Problem, ReadOnly, document, frozen, limits, one_thread, refusal
from stabwerk.files import Model, built, located, under

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_OUT_OF_PLANE = Text(
    "alpha_cr is in the plane. Out of it (l_ef_z, M_cr, alpha_cr_all), forks are assumed at {nodes}; [out_of_plane] "
    "and lateral_restraint change this.",
    "α_cr gilt in der Ebene. Aus der Ebene (l_ef,z, M_cr, räumlich) sind Gabellager an {nodes} angenommen; "
    "[out_of_plane] und lateral_restraint ändern das.",
)
_FORKS = Text(
    "A lateral_restraint without an edge is taken as a fork, which also holds the twist.",
    "Eine seitliche Halterung ohne Angabe eines Randes gilt als Gabel, die auch die Verdrehung hält.",
)
_LOOSE = Text(
    "Nothing keeps node {node} from moving out of the plane, so only buckling in the plane was computed.",
    "Nichts hält Knoten {node} aus der Ebene; berechnet ist deshalb nur das Knicken in der Ebene.",
)
_NO_TORSION = Text(
    "Buckling with twist was not computed: it needs I_z and I_t in the section, and G.",
    "Ausweichen mit Verdrehung ist nicht berechnet: Dazu fehlen I_z und I_t des Querschnitts oder G.",
)
_NO_DEPTH = Text(
    "Loads act at the centre of a section without a depth; give h in the section, or load_height as a length.",
    "Ohne Querschnittshöhe wirken die Lasten im Schwerpunkt; h angeben oder load_height als Länge.",
)
_TAPERED = Text(
    "The effective length of a tapered member belongs to its deepest section.",
    "Die Knicklänge eines gevouteten Stabes gehört zu seinem höchsten Querschnitt.",
)
_BOUNDED = Text(
    "Some members bend in none of the modes searched; their effective lengths are upper bounds.",
    "Einige Stäbe verbiegen sich in keiner der untersuchten Eigenformen; ihre Knicklängen sind obere Schranken.",
)


@dataclass(frozen=True)
class MemberBuckling:
    """None where there is no compression, or no moment. A mode is counted from 1, and `alpha` is its factor."""

    l_ef_y: float | None = None
    l_ef_z: float | None = None
    M_cr: float | None = None
    mode_y: int | None = None
    mode_z: int | None = None
    alpha_y: float | None = None
    alpha_z: float | None = None
    alpha_lt: float | None = None


@dataclass(frozen=True, eq=False)
class CaseBuckling:
    """Ascending factors on the case's loads, with mean stiffness.

    Attributes:
        alpha_cr: Flexural, under the axial forces.
        alpha_cr_lt: Lateral-torsional, under bending alone.
        members: Each member's own values.
        alpha_cr_all: Of the whole structure in space, under all its forces together.
    """

    alpha_cr: np.ndarray
    alpha_cr_lt: np.ndarray
    members: Mapping[str, MemberBuckling]
    _shapes: Shapes = field(repr=False)
    alpha_cr_all: np.ndarray = field(default_factory=lambda: np.empty(0))
    _sideways: Shapes | None = field(default=None, repr=False)


@dataclass(frozen=True, eq=False)
class Buckling:
    """What `buckle` found.

    Attributes:
        cases: By name: the ascending factors on the case's loads, and each member's values in kN and m.
        notes: What was assumed or left out.
        warnings: Doubts about the input.
    """

    cases: Mapping[str, CaseBuckling]
    notes: tuple[str, ...]
    warnings: tuple[Problem, ...]
    _structure: Structure = field(repr=False)
    _own_names: bool = field(repr=False)
    _notes: tuple[Text, ...] = field(repr=False)

    def to_dict(self) -> dict[str, Any]:
        """What `stabwerk buckle --json` prints."""
        cases = {
            name: {
                "alpha_cr": case.alpha_cr,
                "alpha_cr_lt": case.alpha_cr_lt,
                "alpha_cr_all": case.alpha_cr_all,
                "members": {member: asdict(values) for member, values in case.members.items()},
            }
            for name, case in self.cases.items()
        }
        return document(cases=cases, notes=self.notes, warnings=[str(warning) for warning in self.warnings])

    def to_rows(self) -> list[dict[str, Any]]:
        """One flat row for each case and member: the case's lowest factors, and the member's own values."""
        return [
            {
                "case": name,
                "member": member,
                "alpha_cr": next(iter(case.alpha_cr.tolist()), None),
                "alpha_cr_lt": next(iter(case.alpha_cr_lt.tolist()), None),
                "alpha_cr_all": next(iter(case.alpha_cr_all.tolist()), None),
                **asdict(values),
            }
            for name, case in self.cases.items()
            for member, values in case.members.items()
        ]

    def figure(self, case: str | None = None, lang: str = "en") -> "Figure":
        """The lowest modes, as a matplotlib figure.

        Args:
            case: Only this case; by default all.
            lang: "en" or "de".

        Raises:
            InputError: The case or the language is unknown.
        """
        from stabwerk.output.plots import modes_figure

        names = tuple(self.cases)
        chosen = {names[index]: self.cases[names[index]] for index in chosen_cases(names, case)}
        return modes_figure(self._structure, {name: (one._shapes, one._sideways) for name, one in chosen.items()}, lang)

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


def buckle(model: Model, *, modes: int = 3, code: str | RuleSet | None = None) -> Buckling:
    """Critical factors, effective lengths and critical moments under each action and each named combination.

    Args:
        model: What to solve.
        modes: How many factors to find, up to 100.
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
        structure, notes = cases.structure, dict.fromkeys(cases.notes)
        sideways, results = _sideways(structure, notes), {}
        for case in counted("cases", list(with_eccentricities(structure).loads.each())):
            solution = cases.solve(case, Options())
            if structure.system.contact:
                sideways = _sideways(replace(structure, system=as_it_stands(structure.system, case)), notes)
            results[case.cases[0]] = _case(cases, sideways, solution, modes, notes)
    if structure.plane and sideways.structure.bars is structure.bars and any(bar.section.I_z for bar in structure.bars):
        notes[_OUT_OF_PLANE(nodes=", ".join(structure.system.node_names[n] for n in sideways.held))] = None
    plain = [
        bar.lateral_restraint
        for bar in structure.bars
        if not (bar.buried or isinstance(bar.lateral_restraint, EdgeRestraint))
    ]
    if set(plain) - {"supports"}:
        notes[_FORKS] = None
    if any(bar.taper for bar in structure.bars):
        notes[_TAPERED] = None
    return Buckling(
        ReadOnly(results), tuple(map(str, notes)), ready.warnings, structure, ready.description.own_names, tuple(notes)
    )


def _sideways(structure: Structure, notes: dict[Text, None]) -> Sideways:
    """A plane frame that is a mechanism out of its plane still has its modes in the plane."""
    sideways = Sideways(Topology(structure))
    if not sideways.loose_node:
        return sideways
    notes[_LOOSE(node=sideways.loose_node)] = None
    bars = tuple(replace(bar, lateral_restraint="continuous") for bar in structure.bars)
    return Sideways(Topology(replace(structure, bars=bars)))


def _case(cases: Cases, sideways: Sideways, solution: Solution, modes: int, notes: dict[Text, None]) -> CaseBuckling:
    structure = cases.structure
    bars, system, scale = structure.bars, structure.system, force_scale(solution)
    forces = forces_of(solution, system, scale)
    axial, peak = forces["N"], forces["M_y"].extremes().abs_max[0]
    peak *= peak > NEGLIGIBLE * scale * system.length.max()
    critical = Critical(
        sideways, axial.pieces, bed=secant_bed(system, cases.springs, solution) if cases.springs else None
    )
    pressed = {"N": axial} | in_levers(system, forces)
    shapes, flexural = critical.bending_only.shapes(pressed, modes, scale[0]), critical.flexural(pressed, scale[0])
    tipping, in_space, together = OwnModes.none(len(bars)), None, shapes.factors
    if sideways.has_torsion and not all(bar.sheathed for bar in bars):
        tipping, in_space = critical.tipping(forces, peak > 0), critical.under_all_forces(forces, modes, scale[0])
        together = np.sort(np.append(in_space.factors, shapes.factors))[:modes] if structure.plane else in_space.factors
        if peak.any() and any(bar.load_height in ("top", "bottom") and not bar.section.h for bar in bars):
            notes[_NO_DEPTH] = None
    as_entered = sideways.structure.bars is bars and not structure.embedment
    if not sideways.has_torsion or not all(bar.section.I_z for bar in bars) or not as_entered:
        together = np.empty(0)
        if peak.any() and as_entered:
            notes[_NO_TORSION] = None
    if flexural.bounded.any():
        notes[_BOUNDED] = None
    compression = compression_of(axial, scale[0])
    members = {}
    for name, own in structure.members.items():
        values = _lengths(critical, flexural, compression, own)
        bar = max(own, key=lambda b: peak[b])
        if peak[bar] and np.isfinite(factor := float(tipping.factor[bar])):
            values |= {"M_cr": factor * float(peak[bar]), "alpha_lt": factor}
        members[name] = MemberBuckling(**values)
    lateral = frozen(tipping.found[: min(modes, 3)])
    return CaseBuckling(frozen(shapes.factors), lateral, ReadOnly(members), shapes, frozen(together), in_space)


def _lengths(critical: Critical, flexural: Flexural, compression: np.ndarray, bars: list[int]) -> dict[str, Any]:
    """Of the most compressed bar of a member."""
    values: dict[str, Any] = {}
    for index, axis in enumerate("yz"):
        if buckling := [bar for bar in bars if compression[bar] and np.isfinite(flexural.factor[index, bar])]:
            bar = min(
                buckling, key=lambda b: (-round(compression[b] / compression.max(), 9), flexural.factor[index, b])
            )
            factor = float(flexural.factor[index, bar])
            length = float(np.pi * np.sqrt(critical.rigidity[index, bar] / (factor * compression[bar])))
            values |= {f"l_ef_{axis}": length, f"mode_{axis}": int(flexural.mode[index, bar]), f"alpha_{axis}": factor}
    return values


def buckling_shapes(cases: Cases, case: Loads, modes: int) -> tuple[Shapes, Shapes | None]:
    """Of one case: its flexural modes, and those under all forces."""
    structure = cases.structure
    standing = replace(structure, system=as_it_stands(structure.system, case))
    found = _case(cases, _sideways(standing, {}), cases.solve(case, Options()), modes, {})
    return found._shapes, found._sideways
