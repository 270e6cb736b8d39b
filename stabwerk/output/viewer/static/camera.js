// A parallel projection. X points right and Z up in the front view; on the screen, y points down.

import { between, bounds, clamp, dot, minus, plus, times } from "viewer/vectors.js";

const OBLIQUE = [0.58, 0.42];

export class Camera {
  centre = [0, 0, 0];
  scale = 1;
  width = 1;
  height = 1;

  constructor() {
    this.turn(0, 0);
  }

  get flat() {
    return this.yaw === 0 && this.pitch === 0;
  }

  turn(yaw, pitch) {
    this.yaw = yaw;
    this.pitch = clamp(pitch, -Math.PI / 2, Math.PI / 2);
    const [cy, sy, cp, sp] = [Math.cos(yaw), Math.sin(yaw), Math.cos(this.pitch), Math.sin(this.pitch)];
    this.right = [cy, sy, 0];
    this.up = [-sy * sp, cy * sp, cp];
    this.forward = [-sy * cp, cy * cp, -sp];
  }

  look(oblique) {
    this.turn(...(oblique ? OBLIQUE : [0, 0]));
  }

  /** Where a point lies on the screen. It runs for every point of a drawing, so it makes no arrays on the way. */
  at(point) {
    const { centre, right, up, scale } = this;
    const x = point[0] - centre[0];
    const y = point[1] - centre[1];
    const z = point[2] - centre[2];
    return [
      this.width / 2 + scale * (x * right[0] + y * right[1]),
      this.height / 2 - scale * (x * up[0] + y * up[1] + z * up[2]),
    ];
  }

  /** How a direction looks on the screen, without the scale. */
  way(vector) {
    return [dot(vector, this.right), -dot(vector, this.up)];
  }

  pan([x, y]) {
    this.centre = plus(plus(this.centre, this.right, -x / this.scale), this.up, y / this.scale);
  }

  zoom(factor, [x, y]) {
    const away = [x - this.width / 2, y - this.height / 2];
    this.pan(times(away, -1));
    this.scale *= factor;
    this.pan(away);
  }

  fit(points, margin) {
    this.centre = between(...bounds(points), 0.5);
    this.scale = 1;
    const [least, most] = bounds(points.map((point) => this.at(point)));
    const [wide, high] = minus(most, least);
    this.pan(minus([this.width / 2, this.height / 2], between(least, most, 0.5)));
    const room = (side) => Math.max(side - 2 * margin, side / 2);
    this.scale = Math.min(room(this.width) / (wide || 1e-9), room(this.height) / (high || 1e-9), 1e6);
  }
}
