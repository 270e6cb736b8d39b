// One drawing, in pixels. Lines of one style become one path, and each label finds a free place or is left out.

import { svg } from "viewer/dom.js";
import { minus, normal, plus, size, times, unit } from "viewer/vectors.js";

export const [INK, GREY, BLUE, RED, GREEN] = ["#111111", "#7b8591", "#1f4e79", "#b3261e", "#1b6e3a"];
const FONT = "system-ui, sans-serif";
const [HEIGHT, CELL, MOST_LABELS] = [16, 64, 400];
const AROUND = [
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, 0],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `12px ${FONT}`;

export const widthOf = (text) => ruler.measureText(text).width;

export function trace(points, closed = false) {
  let path = "";
  for (const [x, y] of points) path += `${path ? "L" : "M"}${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
  return closed ? `${path}Z` : path;
}

export class Sheet {
  #paths = new Map();
  #labels = [];
  #taken = new Map();
  /** What the pointer can find: [point, member, a function that gives its text]. */
  probes = [];

  constructor(width, height) {
    this.width = width;
    this.height = height;
  }

  /** A path that is `alone` keeps its place among the others, so it can hide them. */
  path(data, style, alone = false) {
    const key = alone ? this.#paths.size : Object.values(style).join();
    if (this.#paths.has(key)) this.#paths.get(key).d += data;
    else this.#paths.set(key, { d: data, fill: "none", ...style });
  }

  line(points, colour = INK, width = 1, dashes = null) {
    this.path(trace(points), { stroke: colour, "stroke-width": width, "stroke-dasharray": dashes });
  }

  area(points, fill, stroke = "none", opacity = 1) {
    this.path(trace(points, true), { fill, stroke, "fill-opacity": opacity });
  }

  circle([x, y], radius, fill = "#fff", stroke = INK) {
    const arc = `a${radius} ${radius} 0 1 0`;
    this.path(`${trace([[x - radius, y]])}${arc} ${2 * radius} 0${arc} ${-2 * radius} 0`, {
      stroke,
      fill,
      "stroke-width": 1.1,
    });
  }

  square([x, y], half, colour) {
    this.line(
      [
        [x - half, y - half],
        [x + half, y - half],
        [x + half, y + half],
        [x - half, y + half],
        [x - half, y - half],
      ],
      colour,
      1.2,
    );
  }

  arrow(tail, tip, colour, width = 1, head = 6) {
    const length = size(minus(tail, tip));
    if (length < 1) return;
    const back = times(unit(minus(tail, tip)), Math.min(head, length));
    const barb = (side) => plus(plus(tip, back), normal(back), 0.38 * side);
    this.line([tail, tip], colour, width);
    this.line([barb(1), tip, barb(-1)], colour, width);
  }

  /** Keeps the labels off a box, given by two corners. */
  reserve([left, top], [right, bottom]) {
    for (const cell of this.#cells([left, top, right, bottom])) {
      this.#taken.set(cell, [...(this.#taken.get(cell) ?? []), [left, top, right, bottom]]);
    }
  }

  /** A lower `rank` chooses first. A label that is `exact` stands on its anchor or nowhere. */
  label(text, anchor, towards, colour = INK, rank = 1, exact = false) {
    const [x, y] = anchor;
    if (x > -20 && y > -20 && x < this.width + 20 && y < this.height + 20) {
      this.#labels.push({
        text: text.length > 60 ? `${text.slice(0, 59)}…` : text,
        anchor,
        towards,
        colour,
        rank,
        exact,
      });
    }
  }

  *#cells([left, top, right, bottom]) {
    const range = (low, high, most) => [Math.floor(Math.max(low, 0) / CELL), Math.floor(Math.min(high, most) / CELL)];
    const [[first, last], [upper, lower]] = [range(left, right, this.width), range(top, bottom, this.height)];
    for (let column = first; column <= last; column++)
      for (let row = upper; row <= lower; row++) yield column * 1000 + row;
  }

  #isFree(box) {
    if (box[0] < 0 || box[1] < 0 || box[2] > this.width || box[3] > this.height) return false;
    const meets = (other) => box[0] < other[2] && other[0] < box[2] && box[1] < other[3] && other[1] < box[3];
    return ![...this.#cells(box)].some((cell) => this.#taken.get(cell)?.some(meets));
  }

  /** A value that finds no room on its own side takes any other, with a line to its anchor. */
  #place({ text, anchor, towards, colour, rank, exact }) {
    const half = [widthOf(text) / 2 + 2, HEIGHT / 2 + 1];
    const wish = times(towards, 1 / (Math.max(...towards.map(Math.abs)) || 1));
    const ways = exact ? [wish] : [wish, ...AROUND.filter(([x, y]) => x * wish[0] + y * wish[1] > 0.1)];
    const rings = (exact ? [0] : [2, 13]).map((gap) => [gap, ways]);
    if (!exact && rank <= 0) rings.push([13, AROUND], [30, AROUND]);
    for (const [gap, around] of rings) {
      for (const way of around) {
        const [x, y] = anchor.map((value, axis) => value + way[axis] * (half[axis] + gap));
        if (!this.#isFree([x - half[0], y - half[1], x + half[0], y + half[1]])) continue;
        this.reserve(minus([x, y], half), plus([x, y], half));
        if (gap > 2) this.line([anchor, plus(anchor, way, gap)], GREY, 0.7);
        return [svg("text", { x: x.toFixed(1), y: (y + 4).toFixed(1), fill: colour }, text)];
      }
    }
    return [];
  }

  /** Its elements. Their styles are attributes, so that a saved drawing keeps them. */
  finish(labelled = true) {
    const texts = [];
    for (const label of labelled ? this.#labels.sort((a, b) => a.rank - b.rank) : []) {
      if (texts.length < MOST_LABELS) texts.push(...this.#place(label));
    }
    const halo = { stroke: "#fff", "stroke-width": 3, "paint-order": "stroke", "stroke-linejoin": "round" };
    return [
      svg(
        "g",
        { "stroke-linejoin": "round", "stroke-linecap": "round" },
        [...this.#paths.values()].map((one) => svg("path", one)),
      ),
      svg("g", { "font-family": FONT, "font-size": 12, "text-anchor": "middle", ...halo }, texts),
    ];
  }
}
