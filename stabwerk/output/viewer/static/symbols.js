// Supports, hinges, holds, axes, names and the ground.

import { halfDepth, middles } from "viewer/members.js";
import { BLUE, GREEN, GREY, INK, RED } from "viewer/sheet.js";
import { between, bounds, minus, normal, onBar, plus, size, times, unit } from "viewer/vectors.js";
import { fixed, say, word } from "viewer/words.js";

const [SPRING, RIGID] = [1, 2];
const AXES = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];
const COLOURS = [RED, GREEN, BLUE];

function spring(sheet, point, outwards, scale) {
  const steps = [
    [0, 0],
    [0.4, 0],
    [0.6, 0.5],
    [1, -0.5],
    [1.4, 0.5],
    [1.8, -0.5],
    [2, 0],
    [2.4, 0],
    [2.4, 0.8],
    [2.4, -0.8],
  ];
  sheet.line(
    steps.map(([along, across]) => plus(plus(point, outwards, along * scale), normal(outwards), across * scale)),
  );
}

function hatched(sheet, base, outwards, scale, sliding) {
  const side = times(normal(outwards), 1.2 * scale);
  const ground = sliding ? plus(base, outwards, 0.4 * scale) : base;
  for (const middle of [base, ground]) sheet.line([minus(middle, side), plus(middle, side)], INK, 1.3);
  for (const share of [-0.7, -0.28, 0.15, 0.57, 1]) {
    sheet.line([plus(ground, side, share), plus(plus(ground, side, share - 0.35), outwards, 0.5 * scale)], INK, 0.8);
  }
}

/** `held` has ux, uy, uz, rx, ry and rz. `away` points away from the members. */
function support(sheet, camera, point, held, angle, away, scale) {
  const [c, s] = [Math.cos(angle), Math.sin(angle)];
  const ways = [
    [c, 0, s],
    [0, -1, 0],
    [s, 0, -c],
  ].map((way) => camera.way(way));
  const seen = [0, 1, 2].filter((axis) => size(ways[axis]) > 0.05);
  const rigid = seen.filter((axis) => held[axis] === RIGID);
  const turns = camera.flat ? [held[4]] : held.slice(3, 5);
  for (const axis of seen.filter((axis) => held[axis] === SPRING)) spring(sheet, point, unit(ways[axis]), scale);
  if (turns.includes(SPRING)) {
    sheet.line(
      Array.from({ length: 40 }, (_, step) =>
        plus(point, [Math.cos(step / 3), Math.sin(step / 3)], (step * scale) / 30),
      ),
    );
  }
  if (turns.every((one) => one === RIGID)) {
    hatched(sheet, point, size(away) > 1e-6 ? unit(away) : [0, 1], scale, rigid.length < seen.length);
  } else if (rigid.length) {
    const outwards = unit(ways[rigid.includes(2) ? 2 : rigid[0]]);
    const base = plus(point, outwards, 1.4 * scale);
    sheet.area(
      [point, plus(base, normal(outwards), 0.8 * scale), plus(base, normal(outwards), -0.8 * scale)],
      "#fff",
      INK,
    );
    hatched(sheet, base, outwards, scale, rigid.length < seen.length);
    sheet.reserve(minus(base, [scale, scale]), plus(base, [scale, scale]));
  } else if (held[1] && camera.flat) {
    sheet.circle(point, 0.6 * scale);
    sheet.circle(point, 0.15 * scale, INK);
  }
}

export function drawSupports(sheet, camera, structure, scale) {
  const at = (node) => camera.at(structure.nodes[node]);
  const away = new Map(structure.supports.map(([node]) => [node, [0, 0]]));
  for (const [start, end] of structure.ends) {
    for (const [node, other] of [
      [start, end],
      [end, start],
    ]) {
      if (away.has(node)) away.set(node, plus(away.get(node), unit(minus(at(node), at(other)))));
    }
  }
  for (const [node, held, angle] of structure.supports)
    support(sheet, camera, at(node), held, angle, away.get(node), scale);
  for (const bar of structure.foundation ? [] : structure.bedded) {
    const count = Math.min(Math.ceil((structure.length[bar] * camera.scale) / 26), 200);
    for (let step = 0; step <= count; step++) {
      const point = camera.at(onBar(structure, bar, (structure.length[bar] * step) / count));
      spring(sheet, point, unit(camera.way(structure.axes[bar][2])), 0.6 * scale);
    }
  }
  for (const [bar, end, sprung] of structure.hinges) {
    const [here, there] = [end, 1 - end].map((side) => at(structure.ends[bar][side]));
    sheet.circle(plus(here, unit(minus(there, here)), 0.8 * scale), 0.36 * scale, sprung ? GREY : "#fff");
  }
}

/** What holds the members sideways. Returns the entries of its legend. */
export function drawHolds(sheet, camera, structure, scale) {
  for (const node of structure.held) sheet.square(camera.at(structure.nodes[node]), 0.62 * scale, BLUE);
  for (const [bar, x] of structure.restraints) sheet.square(camera.at(onBar(structure, bar, x)), 0.36 * scale, GREEN);
  for (const bar of structure.sheeted) {
    const above = times(unit(camera.way(structure.axes[bar][2])), -halfDepth(camera, structure, bar) - 2);
    sheet.line(
      structure.ends[bar].map((node) => plus(camera.at(structure.nodes[node]), above)),
      GREEN,
      2,
      "1 5",
    );
  }
  return [
    structure.held.length > 0 && [word("held"), (point) => sheet.square(point, 5, BLUE)],
    structure.restraints.length > 0 && [word("restrained"), (point) => sheet.square(point, 3.5, GREEN)],
    structure.sheeted.length > 0 && [
      word("restrained"),
      ([x, y]) =>
        sheet.line(
          [
            [x - 7, y],
            [x + 7, y],
          ],
          GREEN,
          2,
          "1 5",
        ),
    ],
  ].filter(Boolean);
}

function tripod(sheet, camera, origin, axes, names, length, rank) {
  for (const [index, axis] of axes.entries()) {
    const way = camera.way(axis);
    if (size(way) < 0.05) continue;
    sheet.arrow(origin, plus(origin, way, length), COLOURS[index], 1.3);
    sheet.label(names[index], plus(origin, way, length), way, COLOURS[index], rank);
  }
}

export function drawLocalAxes(sheet, camera, structure) {
  for (const [bar, x] of middles(structure))
    tripod(sheet, camera, camera.at(onBar(structure, bar, 0.7 * x)), structure.axes[bar], "xyz", 26, 4);
}

/** The global axes and the legend, in the lower left corner. Each entry is a text and a function that draws its sign. */
export function drawCorner(sheet, camera, entries) {
  tripod(sheet, camera, [44, sheet.height - 44], AXES, "XYZ", 28, -2);
  for (const [row, [text, sign]] of entries.toReversed().entries()) {
    const point = [112, sheet.height - 16 - 19 * row];
    sign(point);
    sheet.reserve(minus(point, [8, 8]), plus(point, [8, 8]));
    sheet.label(text, plus(point, [11, 0]), [1, 0], INK, -3, true);
  }
}

export function drawNames(sheet, camera, structure, withNodes) {
  for (const [member, [bar, x]] of middles(structure).entries()) {
    const across = normal(unit(camera.way(structure.axes[bar][0])));
    const side = times(across, across[1] < 0 || (across[1] === 0 && across[0] < 0) ? -1 : 1);
    const anchor = plus(camera.at(onBar(structure, bar, x)), side, halfDepth(camera, structure, bar));
    sheet.label(say(structure.members[member].name), anchor, side, INK, 2);
  }
  for (const [node, name] of withNodes ? structure.nodeNames.entries() : []) {
    sheet.label(say(name), plus(camera.at(structure.nodes[node]), [-12, 9]), [-1, 1], GREY, 3);
  }
}

/** Chains of dimensions below and beside a structure that is seen from the front. */
export function drawDimensions(sheet, camera, structure) {
  const points = structure.nodes.slice(0, structure.nodeNames.length).map((node) => camera.at(node));
  const [least, most] = bounds(structure.nodes.map((node) => camera.at(node)));
  const reach = structure.foundation ? (structure.foundation.width * camera.scale) / 2 : 0;
  for (const [axis, level, outwards] of [
    [0, most[1] + 62, [0, 1]],
    [1, least[0] - 62 - reach, [-1, 0]],
  ]) {
    let places = [...new Set([least, ...points, most].map((point) => Math.round(point[axis] * 1000) / 1000))].sort(
      (a, b) => a - b,
    );
    if (places.some((place, index) => index && place - places[index - 1] < 18)) places = [places[0], places.at(-1)];
    const ends = places.map((place) => (axis ? [level, place] : [place, level]));
    for (const [index, end] of ends.length > 1 ? ends.entries() : []) {
      sheet.line([plus(end, [-3, 3]), plus(end, [3, -3])], GREY);
      if (!index) continue;
      sheet.line([ends[index - 1], end], GREY, 0.7);
      sheet.label(
        `${fixed((places[index] - places[index - 1]) / camera.scale)} m`,
        between(ends[index - 1], end, 0.5),
        outwards,
        GREY,
        2,
      );
    }
  }
}

export function drawGround(sheet, camera, { depth, width }) {
  const [x, y] = camera.at([0, 0, 0]);
  const [toe, half] = [camera.at([0, 0, -depth])[1], (width * camera.scale) / 2];
  const box = (reach, bottom) => [
    [x - reach, y],
    [x + reach, y],
    [x + reach, bottom],
    [x - reach, bottom],
  ];
  sheet.area(box(half + 46, toe + 20), "#f1e9dc");
  if (width) sheet.area(box(half, toe), "#dcdfe2", GREY);
  sheet.line(box(half + 46, toe).slice(0, 2), "#8a6d3b", 1.5);
}
