// Diagrams of forces, deflected shapes and modes, and utilisations.

import { colourOf, halfDepth, LEVELS, middles } from "viewer/members.js";
import { BLUE, INK, RED } from "viewer/sheet.js";
import { largest, minus, normal, onBar, plus, size, times, unit } from "viewer/vectors.js";
import { fixed, quantity, ratio, unitOf } from "viewer/words.js";

const MOST_PEAKS = 60;
const at = (skeleton, bar, x) => `x = ${fixed(skeleton.offset[bar] + x)} m`;

/** The largest value stands out `depth` pixels. Moments lie on the side that they stretch. */
export function drawDiagram(sheet, camera, skeleton, name, { pieces, bounds, peaks }, depth) {
  const scale = depth / largest(peaks.slice(0, 1).map(([, , value]) => value));
  const sideways = ["V_y", "M_z", "v"].includes(name);
  const across = (bar) => {
    // From the front, what acts along y is folded into the plane.
    const way = camera.way(skeleton.axes[bar][sideways ? 1 : 2]);
    const shown = size(way) > 0.05 ? way : normal(camera.way(skeleton.axes[bar][0]));
    return times(shown, name === "M_z" ? -scale : scale);
  };
  for (const [piece, [bar, from, to]] of pieces.entries()) {
    const places = bounds[0][piece].map((_, step, all) => from + ((to - from) * step) / (all.length - 1));
    const axis = places.map((x) => camera.at(onBar(skeleton, bar, x)));
    const way = across(bar);
    for (const side of bounds) {
      const curve = axis.map((point, step) => plus(point, way, side[piece][step]));
      sheet.area([axis[0], ...curve, axis.at(-1)], BLUE, "none", 0.13);
      // The line runs on from the piece before, so it shows a jump and nothing else.
      const before = pieces[piece - 1]?.[0] === bar ? plus(axis[0], way, side[piece - 1].at(-1)) : axis[0];
      sheet.line([before, ...curve, ...(pieces[piece + 1]?.[0] === bar ? [] : [axis.at(-1)])], BLUE);
      for (const [step, point] of curve.entries()) {
        const values = () => [...new Set(bounds.map((one) => fixed(one[piece][step])))].join(" … ");
        const text = () => `${at(skeleton, bar, places[step])}\n${quantity(name)} = ${values()} ${unitOf(name)}`;
        sheet.probes.push([point, skeleton.member[bar], text], [axis[step], skeleton.member[bar], text]);
      }
    }
  }
  const said = [];
  for (const [bar, x, value] of peaks) {
    const point = plus(camera.at(onBar(skeleton, bar, x)), across(bar), value);
    const text = fixed(value);
    const hidden = point[0] < 0 || point[1] < 0 || point[0] > sheet.width || point[1] > sheet.height;
    if (hidden || said.some(([old, place]) => old === text && size(minus(place, point)) < 50)) continue;
    sheet.label(text, point, times(across(bar), value), INK, 0);
    if (said.push([text, point]) === MOST_PEAKS) break;
  }
}

const reachOf = (shift) => largest(shift.map((bar) => largest(bar.map(size))));

/** Whether a shape of a flat structure needs a view from the side. */
export function leavesThePlane({ shift, twist }) {
  const sideways = largest(shift.map((bar) => largest(bar.map((one) => one[1]))));
  return sideways > 0.05 * reachOf(shift) || largest((twist ?? []).map(largest)) > 1e-6;
}

/** The largest shift is `depth` pixels long. A shape that twists is drawn as strips. Only a real one is `measured`. */
export function drawShape(sheet, camera, skeleton, { shift, twist }, depth, measured = false) {
  const [reach, turn] = [reachOf(shift), largest((twist ?? []).map(largest))];
  const scale = depth / (Math.max(reach, 0.2 * turn) || 1);
  const twisting = turn > 0.02 * reach ? Math.min(0.7 / turn, Math.abs(scale) / 50) * Math.sign(depth) : 0;
  let greatest = null;
  for (const [bar, shifts] of shift.entries()) {
    const places = shifts.map((_, step) => (skeleton.length[bar] * step) / (shifts.length - 1));
    const curve = places.map((x, step) => plus(camera.at(onBar(skeleton, bar, x)), camera.way(shifts[step]), scale));
    if (turn > 0.02 * reach)
      strip(
        sheet,
        camera,
        skeleton.axes[bar],
        curve,
        twist[bar].map((angle) => angle * twisting),
      );
    else sheet.line(curve, BLUE, 2);
    for (const [step, point] of measured ? curve.entries() : []) {
      const moved = () => `${fixed(1e3 * size(shifts[step]))} mm`;
      const text = () => `${at(skeleton, bar, places[step])}\nu = ${moved()}`;
      sheet.probes.push(
        [point, skeleton.member[bar], text],
        [camera.at(onBar(skeleton, bar, places[step])), skeleton.member[bar], text],
      );
      if (size(shifts[step]) === reach) greatest = [moved(), point, camera.way(shifts[step])];
    }
  }
  if (greatest) sheet.label(...greatest, INK, 0);
}

/** The heavy line is the top edge. */
function strip(sheet, camera, [, y, z], curve, angles) {
  const upwards = angles.map((angle) => camera.way(plus(times(y, Math.sin(angle)), z, -Math.cos(angle))));
  const [top, bottom] = [10, -10].map((half) => curve.map((point, step) => plus(point, upwards[step], half)));
  sheet.line(top, BLUE, 2);
  sheet.line(bottom, BLUE, 0.9);
  for (let step = 0; step < curve.length; step += 2) sheet.line([top[step], bottom[step]], BLUE, 0.6);
}

/** How much of its limit a check uses. One that fails without a number is past every limit. */
export const severity = (check) => (check.ok ? (check.counts ? (check.ratio ?? -1) : -1) : (check.ratio ?? 99));

/** The worst check of each member, by its id. */
export function worstOf(checks) {
  const worst = new Map();
  for (const check of checks) {
    if (!worst.has(check.member) || severity(check) > severity(worst.get(check.member))) worst.set(check.member, check);
  }
  return worst;
}

/** Returns the entries of its legend. */
export function drawUtilisations(sheet, camera, structure, worst) {
  for (const [member, [bar, x]] of middles(structure).entries()) {
    const check = worst.get(structure.members[member].id);
    if (!check) continue;
    const across = normal(unit(camera.way(structure.axes[bar][0])));
    const side = times(across, across[1] > 0 ? -1 : 1);
    const anchor = plus(camera.at(onBar(structure, bar, x)), side, halfDepth(camera, structure, bar));
    sheet.label(
      check.ok || check.ratio ? ratio(check.ratio) : "> 1",
      anchor,
      side,
      check.ok ? INK : RED,
      -severity(check) / 100,
    );
  }
  return LEVELS.map(([limit]) => [
    limit > 2 ? "> 1" : `≤ ${fixed(limit)}`,
    ([x, y]) =>
      sheet.line(
        [
          [x - 5, y],
          [x + 5, y],
        ],
        colourOf(Math.min(limit, 2)),
        8,
      ),
  ]);
}
