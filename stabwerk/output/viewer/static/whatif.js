// Values to try on the page, and the lines that would make them last.

import { html } from "viewer/dom.js";
import { word } from "viewer/words.js";

const MOST_FIELDS = 80;
let open = false;

function field({ key, value, about }, changes, change) {
  const input = html("input", {
    "data-name": key,
    class: key in changes ? "changed" : null,
    spellcheck: "false",
    onchange: () => change(key, input.value.trim() === value || !input.value.trim() ? null : input.value),
  });
  input.value = changes[key] ?? value;
  return html("label", { class: "field" }, html("span", {}, key, " ", html("small", { class: "quiet" }, about)), input);
}

function pasted({ text, table, line }) {
  const place = [line && `${word("line")} ${line}`, table].filter(Boolean).join(", ");
  return html("div", { class: "paste" }, `${word("paste")} (${place})`, html("code", {}, text));
}

export function whatIf({ scene, changes, member, stale }, act) {
  const changed = Object.keys(changes);
  if (!scene?.changeable.length && !changed.length) return null;
  const ofMember = scene.changeable.filter(
    ({ key, members }) => members.includes(member) || (members.length && key in changes),
  );
  const general = scene.changeable.filter(({ members }) => !members.length).slice(0, MOST_FIELDS);
  const toggled = () => {
    open = !details.open;
  };
  const details = html(
    "details",
    { open: open || changed.length ? "" : null },
    html("summary", { "data-name": "what-if", onclick: toggled }, word("whatIf")),
    !stale && scene.paste.map(pasted),
    changed.length > 0 && html("button", { type: "button", "data-name": "reset", onclick: act.reset }, word("reset")),
    [...ofMember, ...general].map((one) => field(one, changes, act.change)),
    !member &&
      scene.changeable.some(({ members }) => members.length) &&
      html("p", { class: "quiet" }, word("pickMember")),
  );
  return details;
}
