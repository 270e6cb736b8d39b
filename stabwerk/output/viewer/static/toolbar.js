// The bar at the top: what to show, and what to save.

import { live } from "viewer/backend.js";
import { byId, html, show } from "viewer/dom.js";
import { language, quantity, say, word } from "viewer/words.js";

const IN_PLANE = ["N", "V_z", "M_y"];
const IN_SPACE = ["V_y", "M_z", "M_t"];

function button(name, text, onclick, pressed = null, enabled = true) {
  return html(
    "button",
    { type: "button", "data-name": name, "aria-pressed": pressed, disabled: enabled ? null : "", onclick },
    text,
  );
}

function choice(name, options, chosen, onchange) {
  const select = html(
    "select",
    { "data-name": name, "aria-label": word(name), onchange: (event) => onchange(event.target.value) },
    options,
  );
  select.value = chosen;
  return select;
}

const option = (value, text) => html("option", { value }, text);
const group = (...children) => html("div", { class: "group" }, children);

function sources({ scene, checks, source }, act) {
  const cases = scene.cases.map(([id, name, title]) =>
    option(`case/${id}`, say(name) + (title ? `: ${say(title)}` : "")),
  );
  const envelopes = (checks?.envelopes ?? []).map(([id, title]) => option(`envelope/${id}`, say(title)));
  const groups = [
    ["cases", cases],
    ["envelopes", envelopes],
  ].filter(([, options]) => options.length);
  return choice(
    "source",
    groups.map(([name, options]) => html("optgroup", { label: word(name) }, options)),
    source,
    act.pick,
  );
}

function views(state, act) {
  const { field, modes, source } = state;
  const view = (name, text, enabled) => button(name, text, () => act.view(name), state.show === name, enabled);
  const ofCase = source.startsWith("case/");
  const forces = [...IN_PLANE, ...IN_SPACE.filter((name) => name === state.show || field?.quantities[name])];
  const listed = ["buckling", "vibration"].includes(state.show) && modes?.modes.length > 0;
  return [
    group(view("system", word("system")), view("utilisation", word("utilisation"))),
    group(
      sources(state, act),
      view("loads", word("loads"), ofCase),
      forces.map((name) => view(name, quantity(name), source !== "envelope/serviceability")),
      view("deflection", word("deflection"), ofCase || source === "envelope/serviceability"),
      source === "envelope/serviceability" && field?.quantities.w && field.quantities.v && view("v", "v"),
      view("reactions", word("reactions"), field?.reactions.length !== 0),
      view("buckling", word("buckling"), ofCase),
      view("vibration", word("vibration"), ofCase),
      listed &&
        choice(
          "mode",
          modes.modes.map((one, index) => option(index, say(one.title))),
          state.mode,
          (mode) => act.set({ mode }),
        ),
    ),
  ];
}

export function showToolbar(state, act) {
  const { scene } = state;
  const toggle = (name) => button(name, word(name), () => act.set({ [name]: !state[name] }), state[name]);
  const languages = ["en", "de"].map((lang) =>
    button(lang, lang.toUpperCase(), () => act.speak(lang), language() === lang),
  );
  document.title = scene ? say(scene.title) : "Stabwerk";
  show(
    byId("bar"),
    state.position && button("project", word("project"), () => act.open("")),
    html("h1", { id: "title" }, document.title),
    html(
      "div",
      { class: "group last" },
      scene?.structure && [toggle("names"), toggle("axes"), button("orbit", word("orbit"), act.orbit, act.orbits())],
      button("fit", word("fit"), act.fit),
    ),
    group(
      button("svg", "SVG", act.saveDrawing, null, Boolean(scene)),
      button(
        "pdf",
        state.typesetting ? "PDF …" : "PDF",
        act.saveReport,
        null,
        (Boolean(state.checks) || !live) && !state.typesetting,
      ),
    ),
    group(languages),
    scene?.cases?.length > 0 && [html("div", { class: "break" }), views(state, act)],
  );
}
