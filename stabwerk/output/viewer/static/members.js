// The members, with their true sections where there is room for them.

import { GREY, INK, trace } from "viewer/sheet.js";
import { dot, onBar, plus, times, unit } from "viewer/vectors.js";

// Beyond so many bars, turning would stutter with solids.
const MOST_SOLIDS = 300;
const [TIMBER, STEEL, CHOSEN] = ["#e6c893", "#aab6c3", "#ff9800"];
export const LEVELS = [
  [0.5, "#9ccbe6"],
  [0.8, "#4a9c6d"],
  [0.95, "#e2c23b"],
  [1 + 1e-9, "#e8833a"],
  [Number.POSITIVE_INFINITY, "#b3261e"],
];

export const colourOf = (used) => LEVELS.find(([limit]) => used <= limit)[1];

function shaded(colour, light) {
  const channel = (at) => Math.round(Number.parseInt(colour.slice(at, at + 2), 16) * light);
  return `rgb(${[1, 3, 5].map(channel)})`;
}

/** For each part of a bar, its rings of points in space, from the start to the end. */
function prisms(structure, bar) {
  const [, y, z] = structure.axes[bar];
  const [aside, below] = structure.shifted?.[bar] ?? [0, 0];
  const stations = structure.shapes[bar].map(([x, outline]) => {
    const centre = onBar(structure, bar, x);
    return structure.outlines[outline].map((ring) =>
      ring.map(([across, down]) => plus(plus(centre, y, across + aside), z, down + below)),
    );
  });
  return stations[0].map((_, part) => stations.map((rings) => rings[part]));
}

function* facesOf(structure, bar) {
  const [along, y, z] = structure.axes[bar];
  const outline = structure.outlines[structure.shapes[bar][0][1]][0];
  for (const rings of prisms(structure, bar)) {
    yield [rings[0], times(along, -1)];
    yield [rings.at(-1), along];
    for (const [corner, [y0, z0]] of outline.entries()) {
      const next = (corner + 1) % outline.length;
      const outwards = unit(plus(times(y, outline[next][1] - z0), z, y0 - outline[next][0]));
      yield [[...rings.map((ring) => ring[corner]), ...rings.map((ring) => ring[next]).reverse()], outwards];
    }
  }
}

/** `paint` gives a bar a colour in place of its material's. */
export function drawMembers(sheet, camera, structure, paint) {
  const faces = [];
  const solid = camera.flat || structure.ends.length <= MOST_SOLIDS;
  const many = structure.ends.length > MOST_SOLIDS;
  for (const bar of solid ? structure.ends.keys() : []) {
    const colour = paint?.(bar) ?? (structure.steel[bar] ? STEEL : TIMBER);
    const middle = dot(onBar(structure, bar, structure.length[bar] / 2), camera.forward);
    for (const [points, outwards] of facesOf(structure, bar)) {
      const facing = -dot(outwards, camera.forward);
      if (facing < 1e-6) continue;
      const depth = points.reduce((sum, point) => sum + dot(point, camera.forward), 0) / points.length;
      const fill = shaded(colour, camera.flat ? 0.8 + 0.2 * facing : 0.78 + 0.1 * facing + 0.12 * outwards[2]);
      faces.push({
        middle,
        depth,
        fill,
        path: trace(
          points.map((point) => camera.at(point)),
          true,
        ),
      });
    }
  }
  faces.sort((a, b) => (Math.abs(b.middle - a.middle) > 1e-9 ? b.middle - a.middle : b.depth - a.depth));
  for (const { path, fill } of faces) sheet.path(path, { fill, stroke: "#0005", "stroke-width": 0.6 }, !many);
  for (const [bar, ends] of structure.ends.entries()) {
    const points = ends.map((node) => camera.at(structure.nodes[node]));
    const hollow = !solid || !structure.outlines[structure.shapes[bar][0][1]].length;
    if (paint) sheet.line(points, paint(bar), many ? 2 : 4);
    else if (hollow || camera.flat) sheet.line(points, INK, hollow ? 1.5 : 0.7);
  }
}

export function drawAxisLines(sheet, camera, skeleton, colour = GREY, width = 1.2) {
  for (const ends of skeleton.ends)
    sheet.line(
      ends.map((node) => camera.at(skeleton.nodes[node])),
      colour,
      width,
    );
}

export function markChosen(sheet, camera, structure, member) {
  for (const [bar, ends] of structure.ends.entries()) {
    if (structure.members[structure.member[bar]].id !== member) continue;
    const path = trace(ends.map((node) => camera.at(structure.nodes[node])));
    sheet.path(path, { stroke: CHOSEN, "stroke-width": 9, "stroke-opacity": 0.55 });
  }
}

/** For each member, the bar and the place at its middle. */
export function middles(structure) {
  const lengths = structure.members.map(() => 0);
  for (const [bar, member] of structure.member.entries()) lengths[member] += structure.length[bar];
  const found = [];
  for (const [bar, member] of structure.member.entries()) {
    const x = lengths[member] / 2 - structure.offset[bar];
    if (!found[member] || (x >= 0 && x <= structure.length[bar]))
      found[member] = [bar, Math.min(Math.max(x, 0), structure.length[bar])];
  }
  return found;
}

/** In pixels: how far a bar's edge stands out from its axis. */
export function halfDepth(camera, structure, bar) {
  const corners = structure.shapes[bar].flatMap(([, outline]) => structure.outlines[outline][0] ?? []);
  return camera.scale * corners.reduce((most, [, z]) => Math.max(most, Math.abs(z)), 0);
}
