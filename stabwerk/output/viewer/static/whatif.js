// Values to try on the page, and the lines that would make them last.

import { html, isReplacing } from "viewer/dom.js";
import { word } from "viewer/words.js";

const MOST_FIELDS = 80;
let open = false;

/** A value counts once it is entered or left, and not while it is typed. */
function field({ name, key, value, about }, { changes, position }, change) {
  const entered = () => {
    const typed = input.value.trim();
    const wanted = typed === value || !typed ? null : typed;
    if (wanted !== (changes[name] ?? null) && !isReplacing()) change(name, wanted);
  };
  const input = html("input", {
    "data-name": name,
    class: name in changes ? "changed" : null,
    spellcheck: "false",
    onkeydown: (event) => event.key === "Enter" && entered(),
    onblur: () => document.hasFocus() && entered(),
  });
  input.value = changes[name] ?? value;
  const remark = position && name === key ? word("ofProject") : about;
  return html(
    "label",
    { class: "field" },
    html("span", {}, key, " ", html("small", { class: "quiet" }, remark)),
    input,
  );
}

function pasted({ file, after, replaces, text }, named) {
  const lines = replaces > 1 ? `${after + 1}–${after + replaces}` : after + replaces;
  const said = `${word(replaces ? "replace" : "insert")} ${named ? `${file}, ` : ""}${word("line")} ${lines}`;
  return html("div", { class: "paste" }, said, html("code", {}, text));
}

export function whatIf(state, act) {
  const { scene, changes, member, stale, position } = state;
  const [changed, offered] = [Object.keys(changes), scene?.changeable ?? []];
  if (!offered.length && !changed.length) return null;
  const ofMember = offered.filter(
    ({ name, members }) => members.includes(member) || (members.length && name in changes),
  );
  const general = offered.filter(({ members }) => !members.length).slice(0, MOST_FIELDS);
  const toggled = () => {
    open = !details.open;
  };
  const details = html(
    "details",
    { open: open || changed.length ? "" : null },
    html("summary", { "data-name": "what-if", onclick: toggled }, word("whatIf")),
    !stale && scene?.paste.map((one) => pasted(one, position || scene.flow)),
    changed.length > 0 && html("button", { type: "button", "data-name": "reset", onclick: act.reset }, word("reset")),
    [...ofMember, ...general].map((one) => field(one, state, act.change)),
    !member && offered.some(({ members }) => members.length) && html("p", { class: "quiet" }, word("pickMember")),
  );
  return details;
}
