// The state of the page, and what changes it. The structure comes first, then its forces, then the checks.

import { ask, follow } from "viewer/backend.js";
import { download } from "viewer/dom.js";
import { showPanel } from "viewer/panel.js";
import { Stage } from "viewer/stage.js";
import { showToolbar } from "viewer/toolbar.js";
import { language, say, speak } from "viewer/words.js";

const NO_ANSWERS = { field: null, modes: null, checks: null, details: null, worked: null };
const state = {
  // What the user chose.
  ...{ position: "", changes: {}, source: "", show: "loads", mode: 0, member: null, check: null, ownMode: 0 },
  ...{ names: true, axes: false },
  // What was answered. A `stale` scene is the last that had no mistake. `refused` concerns only the chosen view.
  ...{ scene: null, problems: [], refused: [], stale: false, ended: false, typesetting: false, ...NO_ANSWERS },
};
// Counts the states of the file and the changes, so that a late answer to an earlier one is dropped.
let round = 0;
let shownPosition = null;

const stage = new Stage((id) => (state.scene.flow ? id !== null && act.open(id) : act.choose(id)));

function set(changes) {
  Object.assign(state, changes);
  showPanel(state, act);
  showToolbar(state, act);
  stage.show(state, state.scene !== null && !state.stale && shownPosition !== state.position);
  if (state.scene && !state.stale) shownPosition = state.position;
  showToolbar(state, act);
}

/** The answer, or null if it came too late or is a mistake, which is then shown. */
async function fetched(topic, name = "") {
  const asked = round;
  const answer = await ask(topic, name, state.position, state.changes);
  if (asked !== round || answer.outdated) return null;
  if (!answer.problems || answer.structure) return answer;
  if (topic === "scene") set({ problems: answer.problems, refused: [], details: null, worked: null, stale: true });
  else set({ [topic === "checks" ? "problems" : "refused"]: answer.problems });
  return null;
}

/** Fetches the forces and the modes that are to be shown. */
async function complete() {
  const { source, show } = state;
  const [topic, name] = [source.slice(0, source.indexOf("/")), source.slice(source.indexOf("/") + 1)];
  if (!state.scene?.cases?.length || state.stale) return;
  if (!state.field) {
    const field = await fetched(topic, name);
    if (field && source === state.source) set({ field });
  }
  if (topic === "case" && (show === "buckling" || show === "vibration")) {
    const modes = await fetched(show, name);
    if (modes && source === state.source && show === state.show)
      set({ modes, mode: state.mode in modes.modes ? state.mode : 0 });
  }
}

async function refresh() {
  const mine = ++round;
  const read = state.checks?.checks?.[state.check];
  set({ checks: null, refused: [] });
  const scene = await fetched("scene");
  if (!scene) return;
  const sources = (scene.cases ?? []).map(([id]) => `case/${id}`);
  const waits = state.source.startsWith("envelope/");
  const source = waits || sources.includes(state.source) ? state.source : (sources[0] ?? "");
  // The forces come with their structure, so the drawing does not blink.
  const field = !waits && source ? await fetched("case", source.slice(5)) : null;
  if (mine !== round) return;
  set({ ...NO_ANSWERS, scene, source, field, problems: scene.problems ?? [], stale: false, check: null });
  document.body.dataset.drawn = mine;
  if (scene.problems) return;
  if (!waits) complete();
  const checks = await fetched("checks");
  if (mine !== round) return;
  if (waits && !checks?.envelopes?.some(([id]) => `envelope/${id}` === state.source)) state.source = sources[0] ?? "";
  set({ checks });
  document.body.dataset.checked = mine;
  if (waits) complete();
  const again = checks?.checks?.findIndex((one) => one.member === read?.member && one.title[0] === read.title[0]) ?? -1;
  if (again >= 0) act.read(again);
  const drawn = checks?.checks && (await fetched("details"));
  if (drawn) set(drawn);
}

/** A view that the chosen source does not have gives way to one that it has. */
function fitting(source, show) {
  if (show === "v") return fitting(source, "deflection");
  if (source.startsWith("case/") || show === "system" || show === "utilisation") return show;
  if (source === "envelope/serviceability") return "deflection";
  return ["loads", "deflection", "buckling", "vibration"].includes(show) ? "M_y" : show;
}

const fileName = (suffix) => `${say(state.scene.title).replace(/[^\p{L}\p{N}]+/gu, "-")}.${suffix}`;

const act = {
  set,
  pick(source) {
    set({ source, show: fitting(source, state.show), field: null, modes: null, refused: [] });
    complete();
  },
  view(show) {
    set({ show, modes: null, mode: 0, ownMode: null, refused: [] });
    complete();
  },
  choose: (member) => set({ member, check: null, worked: null }),
  async read(check) {
    set({ check, worked: null, ownMode: 0, refused: [] });
    const worked = check !== null && (await fetched("worked", String(check)));
    if (worked && check === state.check) set({ worked });
  },
  open(position) {
    Object.assign(state, {
      ...NO_ANSWERS,
      position,
      scene: null,
      member: null,
      check: null,
      source: "",
      problems: [],
    });
    refresh();
  },
  change(key, value) {
    const { [key]: _, ...others } = state.changes;
    state.changes = value === null ? others : { ...others, [key]: value };
    // The field that reported the change must not be replaced while it does so.
    setTimeout(refresh);
  },
  reset() {
    state.changes = {};
    refresh();
  },
  speak(lang) {
    speak(lang);
    set({});
  },
  fit: () => stage.fit(),
  orbits: () => stage.orbits,
  orbit() {
    stage.look(!stage.orbits);
    showToolbar(state, act);
  },
  saveDrawing: () => download(fileName("svg"), stage.saved(), "image/svg+xml"),
  async saveReport() {
    set({ typesetting: true });
    const answer = await fetched("pdf", language());
    set({ typesetting: false });
    if (answer)
      download(
        fileName("pdf"),
        Uint8Array.from(atob(answer.pdf), (letter) => letter.charCodeAt(0)),
        "application/pdf",
      );
  },
};

set({});
// A save ends every trial, which could otherwise override it, or meet another load in its place.
follow(act.reset, () => set({ ended: true, stale: true, checks: null }));
