// Loads and reactions, as arrows with their sizes.

import { halfDepth } from "viewer/members.js";
import { BLUE, GREEN } from "viewer/sheet.js";
import { between, dot, largest, minus, normal, onBar, plus, size, times, unit } from "viewer/vectors.js";
import { figure, fixed, unitOf, word } from "viewer/words.js";

const COMPONENTS = ["Fx", "Fy", "Fz", "Mx", "My", "Mz"];

/** A force across the screen is drawn at a slant, so that it can be seen. */
function seen(camera, vector) {
  return camera.flat ? plus(camera.way(vector), [0.6, -0.5], vector[1]) : camera.way(vector);
}

function lineLoad(sheet, camera, structure, [bar, from, to, vectors], scale) {
  const ends = [from, to].map((x) => camera.at(onBar(structure, bar, x)));
  const arrows = vectors.map((vector) => times(seen(camera, vector), scale));
  const sum = unit(plus(...arrows));
  const across = normal(unit(minus(ends[1], ends[0])));
  const lying = Math.abs(dot(sum, across)) < 0.2;
  const outwards = lying ? across : times(sum, -1);
  const gap = halfDepth(camera, structure, bar) + (lying ? 8 : 4);
  const count = Math.min(Math.max(Math.round(size(minus(ends[1], ends[0])) / 22), 1), 300);
  const tails = [];
  for (let step = 0; step <= count; step++) {
    const arrow = between(...arrows, step / count);
    const tip = plus(between(...ends, step / count), outwards, gap);
    tails.push(minus(tip, lying ? times(unit(arrow), 12) : arrow));
    sheet.arrow(tails.at(-1), tip, BLUE, 0.8, 5);
    const text = () => `${figure(size(between(...vectors, step / count)))} kN/m`;
    sheet.probes.push([between(tip, tails.at(-1), 0.5), structure.member[bar], text]);
  }
  if (!lying) sheet.line([tails[0], tails.at(-1)], BLUE, 1.1);
  const texts = vectors.map((vector) => `${figure(size(vector))} kN/m`);
  if (texts[0] === texts[1]) return [[texts[0], between(tails[0], tails.at(-1), 0.5), outwards]];
  return [0, 1].filter((end) => size(vectors[end]) > 1e-9).map((end) => [texts[end], tails.at(-end), outwards]);
}

function moment(sheet, camera, point, vector, colour) {
  const axis = camera.way(unit(vector));
  if (size(axis) > 0.3) {
    // Seen from the side, a moment is an arrow with two heads.
    for (const tip of [8, 15]) sheet.arrow(plus(point, axis, -52), plus(point, axis, -tip), colour, 1.5, 7);
    return [plus(point, axis, -52), times(axis, -1)];
  }
  const sense = Math.sign(dot(vector, camera.forward));
  const arc = Array.from({ length: 17 }, (_, step) => -Math.PI / 2 + (sense * (step - 8)) / 4).map((angle) =>
    plus(point, [Math.cos(angle), Math.sin(angle)], 20),
  );
  sheet.line(arc, colour, 1.5);
  sheet.arrow(arc.at(-3), arc.at(-1), colour, 1.5, 8);
  return [plus(point, [14, -14]), [1, -1]];
}

/** The greatest line load is `depth` pixels long. */
export function drawLoads(sheet, camera, structure, loads, depth) {
  const scale = depth / (largest(loads.lines.flatMap(([, , , vectors]) => vectors.map(size))) || 1);
  const said = [];
  for (const [text, anchor, towards] of loads.lines.flatMap((line) =>
    lineLoad(sheet, camera, structure, line, scale),
  )) {
    if (said.some(([old, at]) => old === text && size(minus(at, anchor)) < 220)) continue;
    said.push([text, anchor]);
    sheet.label(text, anchor, towards, BLUE, 0);
  }
  for (const [place, vector] of loads.forces) {
    for (const [axis, force] of vector.entries()) {
      if (Math.abs(force) < 1e-6 * size(vector)) continue;
      const back = unit(
        seen(
          camera,
          vector.map((_, index) => (index === axis ? -force : 0)),
        ),
      );
      const [tip, tail] = [8, depth + 24].map((distance) => plus(camera.at(place), back, distance));
      sheet.arrow(tail, tip, BLUE, 2, 9);
      sheet.label(`${figure(Math.abs(force))} kN`, tail, back, BLUE, 0);
    }
  }
  for (const [place, vector] of loads.moments) {
    sheet.label(`${figure(size(vector))} kNm`, ...moment(sheet, camera, camera.at(place), vector, BLUE), BLUE, 0);
  }
  for (const [bar, strain, curvature] of loads.strains) {
    const parts = [strain && `ε = ${figure(1e3 * strain)} ‰`, curvature && `κ = ${figure(1e3 * curvature)} / km`];
    sheet.label(
      parts.filter(Boolean).join("; "),
      camera.at(onBar(structure, bar, structure.length[bar] / 2)),
      [0, -1],
      BLUE,
      0,
    );
  }
  for (const [node, settled] of loads.settlements) {
    const parts = Object.entries(settled).map(
      ([name, value]) => `${name} = ${figure(1e3 * value)} ${name.startsWith("u") ? "mm" : "mrad"}`,
    );
    sheet.label(`${word("settlement")} ${parts.join("; ")}`, camera.at(structure.nodes[node]), [1, -1], BLUE, 0);
  }
}

/** Each is a node with the least and the greatest of its six components. An arrow shows the one that is larger. */
export function drawReactions(sheet, camera, skeleton, reactions) {
  for (const [node, least, greatest] of reactions) {
    const point = camera.at(skeleton.nodes[node]);
    const lines = [];
    for (const [index, name] of COMPONENTS.entries()) {
      const peak = greatest[index] > -least[index] ? greatest[index] : least[index];
      if (Math.abs(peak) < 0.005) continue;
      const text = `${name} ${[...new Set([least[index], greatest[index]].map((value) => fixed(value)))].join(" … ")} ${unitOf(name)}`;
      const vector = [0, 1, 2].map((axis) => (axis === index % 3 ? Math.sign(peak) : 0));
      lines.push(text);
      if (index >= 3) {
        sheet.label(text, ...moment(sheet, camera, point, vector, GREEN), GREEN, 0);
        continue;
      }
      const way = unit(seen(camera, vector));
      const outwards = index === 2 ? [0, 1] : times(way, -1);
      const [near, far] = [26, 66].map((distance) => plus(point, outwards, distance));
      sheet.arrow(...(dot(way, outwards) > 0 ? [near, far] : [far, near]), GREEN, 2, 9);
      sheet.label(text, far, index === 2 ? outwards : [0, -1], GREEN, index === 2 ? -1 : 0);
    }
    sheet.probes.push([point, null, () => lines.join("\n")]);
  }
}
