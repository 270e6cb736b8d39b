// A project: its positions as boxes, each below those whose loads it takes.

import { colourOf } from "viewer/members.js";
import { BLUE, GREY, INK, RED, widthOf } from "viewer/sheet.js";
import { minus, plus } from "viewer/vectors.js";
import { ratio, say } from "viewer/words.js";

// In the camera's units, of which a box is 3 wide.
const [HALF, COLUMN, ROW] = [[1.5, 0.42], 3.7, 1.6];

/** The middle of each position's box, by its name. Positions come after their sources. */
export function layOut(flow) {
  const level = new Map();
  for (const { name, sources } of flow)
    level.set(name, Math.max(-1, ...sources.map((one) => level.get(one) ?? -1)) + 1);
  // One that takes no loads stands just above the first that carries it.
  for (const { name } of flow.filter((one) => !one.sources.length)) {
    const carriers = flow.filter((one) => one.sources.includes(name)).map((one) => level.get(one.name));
    if (carriers.length) level.set(name, Math.max(Math.min(...carriers) - 1, 0));
  }
  const filled = [];
  return new Map(
    flow.map(({ name }) => {
      const row = level.get(name);
      filled[row] = (filled[row] ?? -1) + 1;
      return [name, [COLUMN * filled[row], 0, -ROW * row]];
    }),
  );
}

export const corners = (middle) => [plus(middle, [-HALF[0], 0, HALF[1]]), plus(middle, [HALF[0], 0, -HALF[1]])];

/** An arrow that skips a row runs between the columns, so that it seems to meet no box on its way. */
function detour([x, , top], [, , bottom]) {
  if (top - bottom < 1.5 * ROW) return [];
  return [top - ROW / 2, bottom + ROW / 2].map((z) => [x + COLUMN / 2, 0, z]);
}

function shortened(text, room) {
  let kept = text.slice(0, 60);
  while (kept && widthOf(`${kept}…`) > room) kept = kept.slice(0, -1);
  return kept === text ? text : `${kept}…`;
}

/** `checked` has the result of each position, once that is known. */
export function drawFlow(sheet, camera, flow, checked) {
  const middles = layOut(flow);
  const edge = (name, up) => camera.at(plus(middles.get(name), [0, 0, up * HALF[1]]));
  for (const { name, sources } of flow) {
    for (const source of sources.filter((one) => middles.has(one))) {
      const way = [edge(source, -1), ...detour(middles.get(source), middles.get(name)).map((one) => camera.at(one))];
      sheet.line(way, BLUE, 1.8);
      sheet.arrow(way.at(-1), minus(edge(name, 1), [0, 2]), BLUE, 1.8, 11);
    }
  }
  for (const { name, title } of flow) {
    const [[left, top], [right, bottom]] = corners(middles.get(name)).map((corner) => camera.at(corner));
    const result = checked?.find((one) => one.name === name);
    const box = (end) => [
      [left, top],
      [end, top],
      [end, bottom],
      [left, bottom],
    ];
    sheet.area(box(right), result?.ok === false ? "#fdecea" : result?.marks.length ? "#fff6dc" : "#f4f6f8", GREY);
    if (result) sheet.area(box(left + 9), colourOf(result.ok ? (result.ratio ?? 0) : 2));
    const middle = camera.at(middles.get(name));
    sheet.label(shortened(title ? `${name}  ${title}` : name, right - left - 26), middle, [0, -1], INK, 0, true);
    if (result)
      sheet.label(
        `${say(result.status)}  ${result.ratio ? ratio(result.ratio) : ""}`,
        middle,
        [0, 1],
        result.ok ? GREY : RED,
        1,
        true,
      );
  }
}

export function positionAt(camera, flow, [x, y]) {
  for (const [name, middle] of layOut(flow)) {
    const [[left, top], [right, bottom]] = corners(middle).map((corner) => camera.at(corner));
    if (x >= left && x <= right && y >= top && y <= bottom) return name;
  }
  return null;
}
