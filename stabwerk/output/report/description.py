"""The sections that describe the input: the system and the ground."""

import math
from collections.abc import Iterator

import numpy as np

from design.structure import EdgeRestraint, Timber
from design.structure.sections import PolygonSection
from soil import Layer
from stabwerk.output.report import words as w
from stabwerk.output.report.as_built import as_built
from stabwerk.output.report.blocks import Block, Cell, Heading, Paragraph, Table
from stabwerk.output.report.fire import exposures
from stabwerk.output.report.writer import MOST_ROWS, Writer
from stabwerk.results import MastInGround


def _restraint(writer: Writer, restraint: str | float | EdgeRestraint) -> str:
    if isinstance(restraint, str):
        return writer.say(w.RESTRAINTS[restraint])
    if not isinstance(restraint, EdgeRestraint):
        return f"{writer.number(restraint)} m"
    parts = [_restraint(writer, restraint.spacing or "continuous"), writer.say(w.RESTRAINED_EDGES[restraint.edge])]
    if restraint.stiffness < np.inf:
        parts.append(f"{writer.number(restraint.stiffness)} {'kN/m' if restraint.spacing else 'kN/m²'}")
    return "; ".join(parts)


def system(writer: Writer) -> Iterator[Block]:
    structure, say = writer.structure, writer.say
    yield Heading(say(w.SYSTEM))
    groups: dict[tuple[str, ...], list[str]] = {}
    for bar in (*structure.bars, *(joint.chord_bar for joint in structure.joints if joint.chord is None)):
        restraint, height = bar.lateral_restraint, bar.load_height
        row = (
            writer.name(bar.section_name),
            bar.material.name,
            str(bar.service_class) if isinstance(bar.material, Timber) else "–",
            _restraint(writer, restraint),
            say(w.HEIGHTS[height]) if isinstance(height, str) else f"{writer.number(100 * height)} cm",
        )
        groups.setdefault(row, []).append(bar.member)
    header = [say(text) for text in (w.MEMBERS, w.SECTION, w.MATERIAL, w.SERVICE_CLASS, w.RESTRAINT, w.LOAD_HEIGHT)]
    kept = [column for column in range(6) if column != 3 or any(row[2] != "–" for row in groups)]
    rows = [[writer.members(names), *row] for row, names in groups.items()]
    yield from writer.table([header[i] for i in kept], [[row[i] for i in kept] for row in rows], "Llllll"[: len(kept)])
    for section in dict.fromkeys(bar.section for bar in structure.bars):
        if isinstance(section, PolygonSection):
            shape, number = section.contour, writer.number
            rings = (np.array(ring.coords)[:-1] * 100 for ring in (shape.exterior, *shape.interiors))
            corners = (" ".join(f"({number(y)} | {number(z)})" for y, z in ring.round(4)) for ring in rings)
            yield Paragraph(say(w.CORNERS(name=writer.name(section.name), points="; ".join(corners))), small=True)
    yield from as_built(writer)
    yield from exposures(writer)
    supports = structure.system.supports
    if writer.description.framed or ((supports > 0) & (supports < np.inf)).any():
        yield from _geometry(writer)
    yield from writer.picture("names", w.SYSTEM)
    yield from writer.picture("joints", w.SYSTEM)
    if writer.calculation.mast:
        yield from _ground(writer, writer.calculation.mast)


def _geometry(writer: Writer) -> Iterator[Block]:
    system, say, number = writer.structure.system, writer.say, writer.number
    shifts, small = system.layout.translations, len(writer.structure.members) <= MOST_ROWS or writer.everything

    def stiffness(name: str, value: float, unit: str) -> str:
        way = say((w.ALONG if name[0] == "u" else w.ABOUT)(axis=name[1].upper()))
        return way if value == np.inf else f"{way}: {number(value)} {unit}"

    rows = []
    for name, point, held, angle in zip(
        system.node_names[: writer.structure.entered_nodes],
        system.coordinates,
        system.supports,
        system.angles,
        strict=False,
    ):
        said = [
            stiffness(system.layout.directions[i], held[i], "kN/m" if i < shifts else "kNm/rad")
            for i in np.flatnonzero(held)
        ]
        if said or small:
            rows.append(
                [
                    writer.member(name),
                    *map(number, point),
                    "; ".join(said + [f"{number(math.degrees(angle))}°"] * bool(angle)) or "–",
                ]
            )
    axes = [f"{axis} [m]" for axis in ("XZ" if shifts == 2 else "XYZ")]
    yield from writer.table([say(w.NODE), *axes, say(w.HELD)], rows, f"l{'r' * shifts}L")
    if small and writer.description.framed:
        rows = []
        for bars in writer.structure.members.values():
            bar, outer = writer.structure.bars[bars[0]], ([bars[0], bars[-1]], [0, 1])
            joints = [
                say(end) + f" {number(value)} kNm/rad" * bool(value)
                for end, value in zip((w.START, w.END), system.joints[outer], strict=True)
                if value < np.inf
            ]
            joints += [f"{say(w.SPRINGS)} {' … '.join(map(number, system.bedding[outer]))} kN/m²"] * bool(
                system.bedding[outer].any()
            )
            ends = [writer.member(system.node_names[node]) for node in system.ends[outer].tolist()]
            rows.append(
                [
                    writer.member(bar.member),
                    *ends,
                    number(writer.structure.length_of(bar.member)),
                    writer.name(bar.section_name),
                    "; ".join(joints) or "–",
                ]
            )
        yield Table(
            [say(w.BAR), say(w.START), say(w.END), f"{say(w.LENGTH)} [m]", say(w.SECTION), say(w.HINGES)],
            rows,
            "lllrlL",
        )


def _ground(writer: Writer, result: MastInGround) -> Iterator[Block]:
    ground, resistance, say, number, head = (
        result.embedment.ground,
        result.embedment.resistance,
        writer.say,
        writer.number,
        writer.symbol,
    )
    yield Heading(say(w.GROUND), 2)
    header: list[Cell] = [say(w.LAYER), f"{say(w.DOWN_TO)} [m]", head("phi", "°"), head("δ_p", "°"), head("c", "kN/m²")]
    header += [head("gamma", "kN/m³"), head("γ′", "kN/m³"), head("K_pgh"), head("K_pch"), say(w.SPRINGS)]
    rows = [
        [
            str(index),
            *map(
                number,
                (layer.bottom, math.degrees(layer.phi), math.degrees(layer.delta_p), layer.cohesion, layer.unit_weight),
            ),
            number(layer.buoyant_weight) if layer.buoyant_weight else "–",
            *map(number, (layer.K_pgh, layer.K_pch)),
            _springs(writer, layer),
        ]
        for index, layer in enumerate(ground.layers, 1)
    ]
    yield Table(header, rows, "lrrrrrrrrL")
    if ground.water_depth < math.inf:
        yield Paragraph(say(w.WATER(depth=number(ground.water_depth))))
    yield Paragraph(say(w.RESISTANCE(width=number(resistance.width), f_p=number(ground.f_p), f_c=number(ground.f_c))))
    limits = ground.quadrature(result.calculated_depth, resistance.transition, slices=5)[0]
    z = np.sort(np.append(limits, [layer.bottom + 1e-7 for layer in ground.layers if layer.bottom < limits[-1]]))
    pressure = resistance.pressure(z)
    columns = (z, ground.effective_stress(z), *resistance.shape_factors(z), pressure, pressure * resistance.friction(z))
    header = [
        f"{say(w.DEPTH)} [m]",
        head("σ′_v", "kN/m²"),
        head("mu_g"),
        head("mu_c"),
        head("e_ph_k", "kN/m²"),
        head("e_pv_k", "kN/m²"),
    ]
    yield Table(header, [list(map(number, row)) for row in zip(*columns, strict=True)], "rrrrrr")
    yield from writer.picture("ground", w.GROUND)


def _springs(writer: Writer, layer: Layer) -> str:
    if (springs := layer.springs) is None:
        return "–"
    values = (("nh", springs.n_h / 1e3, "MN/m³"), ("Es", springs.E_s / 1e3, "MN/m²"), ("cu", springs.c_u, "kN/m²"))
    curve = [springs.curve.title] if springs.curve.title else []
    return "; ".join([*curve, *(f"{name} = {writer.number(value)} {unit}" for name, value, unit in values if value)])
