// Points and directions, with two or three coordinates.

export const plus = (a, b, factor = 1) => a.map((value, axis) => value + factor * b[axis]);
export const minus = (a, b) => plus(a, b, -1);
export const times = (a, factor) => a.map((value) => value * factor);
export const dot = (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);
export const size = (a) => Math.sqrt(dot(a, a));
export const unit = (a) => times(a, 1 / (size(a) || 1));
export const between = (a, b, share) => plus(a, minus(b, a), share);
export const normal = ([x, y]) => [-y, x];
export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const clamp = (value, least, most) => Math.min(Math.max(value, least), most);

/** The point at a distance x along a bar of a skeleton. */
export const onBar = (skeleton, bar, x) => plus(skeleton.nodes[skeleton.ends[bar][0]], skeleton.axes[bar][0], x);

/** The least and the greatest corner of the box around the points. */
export function bounds(points) {
  const over = (pick) => points.reduce((corner, point) => corner.map((value, axis) => pick(value, point[axis])));
  return [over(Math.min), over(Math.max)];
}
