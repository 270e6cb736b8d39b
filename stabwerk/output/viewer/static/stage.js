// The window onto the structure. While it is panned or zoomed, the last drawing is only moved; then it is made anew.

import { Camera } from "viewer/camera.js";
import { byId, show, svg } from "viewer/dom.js";
import { corners, layOut, positionAt } from "viewer/flow.js";
import { listen } from "viewer/gestures.js";
import { drawPicture, swinging } from "viewer/picture.js";
import { leavesThePlane } from "viewer/results.js";
import { INK, Sheet } from "viewer/sheet.js";
import { between, bounds, clamp, dot, minus, plus, size, times } from "viewer/vectors.js";
import { say, word } from "viewer/words.js";

// In milliseconds: the rest after a gesture before the drawing is made anew, and one swing of a mode.
const [REST, SWING] = [120, 2200];
// In pixels: how near the pointer must be.
const NEAR = 14;
const still = matchMedia("(prefers-reduced-motion: reduce)");

/** What the page says beside the drawing, and a saved one must say itself. */
function origin({ scene, checks, source, show, changes }) {
  const names = [
    ...(scene.cases ?? []).map(([id, name]) => [`case/${id}`, name]),
    ...(checks?.envelopes ?? []).map(([id, name]) => [`envelope/${id}`, name]),
  ];
  const name = !["system", "utilisation"].includes(show) && new Map(names).get(source);
  return [Object.keys(changes).length > 0 && word("differs"), name && say(name)].filter(Boolean).join(" · ");
}

export class Stage {
  camera = new Camera();
  #state = {};
  #sheet = null;
  #moved = { shift: [0, 0], factor: 1 };
  #timer = 0;
  #frame = 0;
  #turnedForMode = false;
  #fitted = false;
  #pointer = null;

  /** `choose` takes the id of a member that was clicked, or the name of a position, or null. */
  constructor(choose) {
    this.choose = choose;
    listen(byId("stage"), this);
    new ResizeObserver(() => this.#resized()).observe(byId("stage"));
    this.#resized();
  }

  get orbits() {
    return !this.camera.flat;
  }

  /** A view that the user has not moved fits the new size. */
  #resized() {
    Object.assign(this.camera, { width: byId("stage").clientWidth, height: byId("stage").clientHeight });
    if (this.#fitted) this.fit();
    else this.#draw();
  }

  #points() {
    const { flow, structure } = this.#state.scene;
    if (flow) return [...layOut(flow).values()].flatMap(corners);
    return structure.foundation ? [...structure.nodes, [0, 0, -structure.foundation.depth]] : structure.nodes;
  }

  fit() {
    if (!this.#state.scene) return;
    const { camera } = this;
    camera.fit(this.#points(), 0.17 * Math.min(camera.width, camera.height));
    if (this.#state.scene.flow) camera.scale = Math.min(camera.scale, 100);
    this.#fitted = true;
    this.#draw();
  }

  look(oblique) {
    this.#turnedForMode = false;
    this.camera.look(oblique);
    this.fit();
  }

  /** The view stays as it is, unless the state is that of `another` structure. */
  show(state, another) {
    this.#state = state;
    if (!state.scene) return this.#draw();
    const [least, most] = bounds(this.#points());
    const mode = swinging(state);
    const sideways = mode
      ? leavesThePlane(mode)
      : state.show === "deflection" && !!state.field?.shape && leavesThePlane(state.field.shape);
    if (another) this.look(most[1] - least[1] > 1e-9);
    if (sideways ? this.camera.flat : this.#turnedForMode) {
      this.camera.look(sideways);
      this.#turnedForMode = sideways;
      this.fit();
    } else this.#draw();
    this.hover(this.#pointer);
  }

  #draw(labelled = true) {
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#timer);
    const [drawing, { camera }] = [byId("drawing"), this];
    this.#sheet = new Sheet(camera.width, camera.height);
    this.#moved = { shift: [0, 0], factor: 1 };
    const swings = swinging(this.#state) && !still.matches;
    if (this.#state.scene) {
      const state = labelled ? this.#state : { ...this.#state, names: false };
      drawPicture(this.#sheet, camera, state, swings ? Math.cos((2 * Math.PI * performance.now()) / SWING) : 1);
    }
    drawing.style.transform = "";
    drawing.setAttribute("width", camera.width);
    drawing.setAttribute("height", camera.height);
    show(drawing, this.#sheet.finish(labelled));
    if (swings) this.#frame = requestAnimationFrame(() => this.#draw());
  }

  #slide(shift, factor) {
    this.#fitted = false;
    this.#moved = { shift: plus(times(this.#moved.shift, factor), shift), factor: this.#moved.factor * factor };
    const [x, y] = this.#moved.shift;
    byId("drawing").style.transform = `translate(${x}px, ${y}px) scale(${this.#moved.factor})`;
    this.#drawAtRest();
  }

  #drawAtRest() {
    this.hover(null);
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#draw(), REST);
  }

  pan(shift) {
    this.camera.pan(shift);
    this.#slide(shift, 1);
  }

  zoom(factor, point) {
    this.camera.zoom(factor, point);
    this.#slide(times(point, 1 - factor), factor);
  }

  orbit([x, y]) {
    this.camera.turn(this.camera.yaw - x / 160 || 1e-9, this.camera.pitch + y / 160);
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(() => {
      this.#draw(false);
      this.#drawAtRest();
    });
  }

  /** The number of the member under a point, if any. */
  #memberAt(point) {
    const { structure } = this.#state.scene;
    let [nearest, found] = [NEAR, null];
    for (const [bar, ends] of structure.ends.entries()) {
      const [start, end] = ends.map((node) => this.camera.at(structure.nodes[node]));
      const along = minus(end, start);
      const share = clamp(dot(minus(point, start), along) / (dot(along, along) || 1), 0, 1);
      const distance = size(minus(point, between(start, end, share)));
      if (distance < nearest) [nearest, found] = [distance, structure.member[bar]];
    }
    return found;
  }

  #textAt(point) {
    let [nearest, probe] = [2 * NEAR, null];
    for (const one of this.#sheet.probes) {
      const distance = Math.hypot(one[0][0] - point[0], one[0][1] - point[1]);
      if (distance < nearest) [nearest, probe] = [distance, one];
    }
    const member = this.#state.scene.structure.members[probe ? probe[1] : this.#memberAt(point)];
    if (probe) return [member && say(member.name), probe[2]()].filter(Boolean).join(", ");
    return member ? `${say(member.name)}\n${say(member.section)}, ${member.material}` : "";
  }

  hover(point) {
    this.#pointer = point;
    const [tip, { scene }] = [byId("pointer"), this.#state];
    const text = point && scene?.structure ? this.#textAt(point) : "";
    byId("stage").classList.toggle(
      "pointing",
      Boolean(text || (point && scene?.flow && positionAt(this.camera, scene.flow, point))),
    );
    tip.hidden = !text;
    if (!text) return;
    tip.textContent = text;
    tip.style.left = `${Math.min(point[0] + 14, this.camera.width - tip.offsetWidth)}px`;
    tip.style.top = `${Math.min(point[1] + 16, this.camera.height - tip.offsetHeight)}px`;
  }

  click(point) {
    const { scene } = this.#state;
    if (scene?.flow) this.choose(positionAt(this.camera, scene.flow, point));
    else if (scene) this.choose(scene.structure.members[this.#memberAt(point)]?.id ?? null);
  }

  /** The drawing as a file, with a mode at its full swing. */
  saved() {
    const { width, height } = this.camera;
    const sheet = new Sheet(width, height);
    drawPicture(sheet, this.camera, this.#state, 1);
    sheet.label(origin(this.#state), [width - 12, 18], [-1, 0], INK, -4, true);
    const paper = svg("rect", { width, height, fill: "#fff" });
    return new XMLSerializer().serializeToString(
      svg("svg", { width, height, viewBox: `0 0 ${width} ${height}` }, paper, sheet.finish()),
    );
  }
}
