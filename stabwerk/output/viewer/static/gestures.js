// Dragging, the wheel, two fingers and the keys, as calls of `pan`, `zoom`, `orbit`, `hover` and `click`.

import { between, minus, size } from "viewer/vectors.js";

const KEYS = { ArrowLeft: [40, 0], ArrowRight: [-40, 0], ArrowUp: [0, 40], ArrowDown: [0, -40] };

/** Where `stage.orbits`, a drag turns the structure, and pans with Shift or another button. */
export function listen(element, stage) {
  const pressed = new Map();
  let travelled = 0;
  const place = (event) => {
    const box = element.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  const onMessages = (event) => event.target.closest("#problems");

  element.tabIndex = 0;
  element.addEventListener("contextmenu", (event) => onMessages(event) || event.preventDefault());
  element.addEventListener("pointerdown", (event) => {
    if (onMessages(event)) return;
    element.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, place(event));
    travelled = 0;
  });
  element.addEventListener("pointermove", (event) => {
    const [now, before] = [place(event), pressed.get(event.pointerId)];
    if (!before) return stage.hover(onMessages(event) ? null : now);
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    pressed.set(event.pointerId, now);
    travelled += size(minus(now, before));
    if (other) {
      stage.pan(minus(between(now, other, 0.5), between(before, other, 0.5)));
      stage.zoom(size(minus(now, other)) / (size(minus(before, other)) || 1), between(now, other, 0.5));
    } else if (stage.orbits && event.buttons === 1 && !event.shiftKey) stage.orbit(minus(now, before));
    else stage.pan(minus(now, before));
  });
  element.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travelled < 4 && event.button === 0) stage.click(place(event));
  });
  element.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  element.addEventListener("pointerleave", () => stage.hover(null));
  element.addEventListener(
    "wheel",
    (event) => {
      if (onMessages(event)) return;
      event.preventDefault();
      stage.zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.0015)), place(event));
    },
    { passive: false },
  );
  element.addEventListener("keydown", (event) => {
    if (event.key in KEYS) stage.pan(KEYS[event.key]);
    else if ("+-".includes(event.key))
      stage.zoom(event.key === "+" ? 1.25 : 0.8, [element.clientWidth / 2, element.clientHeight / 2]);
  });
}
