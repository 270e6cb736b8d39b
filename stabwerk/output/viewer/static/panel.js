// The verdict, the checks, what was not checked, and the mistakes in the file.

import { byId, html, show, typeset } from "viewer/dom.js";
import { colourOf } from "viewer/members.js";
import { severity, worstOf } from "viewer/results.js";
import { whatIf } from "viewer/whatif.js";
import { ratio, say, word } from "viewer/words.js";

const MOST_ROWS = 40;
const list = (items) =>
  html(
    "ul",
    {},
    items.map((item) => html("li", {}, item)),
  );
const headed = (name, items) => items.length > 0 && [html("h2", {}, `${word(name)} (${items.length})`), list(items)];
// The lists that the user has unfolded.
const unfolded = new Set();

function row(name, text, detail, used, onclick) {
  const share = Math.max(severity(used), used.ratio ?? 0);
  const gauge = html("i", { style: `width: ${100 * Math.min(share, 1)}%; background: ${colourOf(share)}` });
  return html(
    "button",
    { type: "button", class: "row", "data-name": name, onclick },
    html("span", {}, text, " ", html("small", {}, detail)),
    html("span", { class: "gauge" }, gauge),
    html("b", { class: used.ok ? null : "over" }, used.ok || used.ratio ? ratio(used.ratio) : "✗"),
  );
}

function showVerdict({ checks, problems, changes, ended }) {
  let [kind, text, detail] = ["", word("checking"), ""];
  if (ended) [text, detail] = [word("offline"), word("unfollowed")];
  else if (checks?.positions) [kind, text] = checks.ok ? ["passes", word("allPass")] : ["fails", word("somePass")];
  else if (checks) [kind, text, detail] = [checks.ok ? "passes" : "fails", say(checks.verdict), say(checks.governing)];
  else if (problems.length) [kind, text, detail] = ["fails", word("noVerdict"), word("mistake")];
  byId("verdict").className = kind;
  show(
    byId("verdict"),
    html("strong", {}, text),
    detail,
    Object.keys(changes).length > 0 && html("div", { class: "differs" }, word("differs")),
  );
}

function showRemarks({ scene, checks, stale }) {
  const warnings = stale ? [] : ((checks ?? scene)?.warnings ?? []);
  const left = checks?.positions
    ? checks.positions
        .filter((one) => one.notChecked.length)
        .map((one) => `${one.name}: ${one.notChecked.map(say).join("; ")}`)
    : (checks?.notChecked ?? []).map(
        ({ topic, members, reason }) => `${say(topic)}${say(members) && ` (${say(members)})`}: ${say(reason)}`,
      );
  show(
    byId("remarks"),
    headed(
      "warnings",
      warnings.map(({ file, line, text }) => {
        const place = [scene?.flow && file, line && `${word("line")} ${line}`].filter(Boolean).join(", ");
        return (place && `${place}: `) + say(text);
      }),
    ),
    headed("notChecked", left),
  );
}

function showProblems({ problems, refused, checks }) {
  const all = [...problems, ...refused, ...(checks?.refusals ?? [])];
  byId("problems").hidden = !all.length;
  show(
    byId("problems"),
    all.map(({ file, line, key, message, source }) => {
      const place = [file, line && `${word("line")} ${line}`, key].filter(Boolean).join(", ");
      return html("p", {}, place && html("b", {}, `${place}: `), message, source && html("code", {}, source));
    }),
  );
}

const back = (onclick) => html("button", { type: "button", class: "back", "data-name": "back", onclick }, word("back"));

function workedCheck({ worked, ownMode }, act) {
  const modes = (worked?.modes ?? []).map((mode, index) => {
    const onclick = () => act.set({ ownMode: index === ownMode ? null : index });
    return [
      " ",
      html(
        "button",
        { type: "button", class: "back", "data-name": `mode ${index}`, "aria-pressed": index === ownMode, onclick },
        say(mode.title),
      ),
    ];
  });
  return [
    back(() => act.read(null)),
    modes,
    worked ? typeset(say(worked.html)) : html("p", { class: "quiet" }, word("working")),
  ];
}

function checksOfMember({ scene, checks, member }, act) {
  const own = [...(checks?.checks ?? []).entries()].filter(([, check]) => check.member === member);
  const drawn = scene.structure.members.find((one) => one.id === member);
  return [
    back(() => act.choose(null)),
    html(
      "h2",
      {},
      say(drawn?.name ?? own[0]?.[1].name ?? [member, member]),
      drawn && ` · ${say(drawn.section)}, ${drawn.material}`,
    ),
    own.map(([index, check]) => row(`check ${index}`, say(check.title), "", check, () => act.read(index))),
  ];
}

function members({ checks }, act) {
  const ranked = [...worstOf(checks.checks).values()].sort((a, b) => Math.round(1e6 * (severity(b) - severity(a))));
  const shown = ranked.filter((check, rank) => rank < MOST_ROWS || !check.ok);
  return [
    html("h2", {}, word("members")),
    shown.map((check) =>
      row(`member ${check.member}`, say(check.name), say(check.title), check, () => act.choose(check.member)),
    ),
    shown.length < ranked.length && html("p", { class: "quiet" }, word("more")),
  ];
}

function positions({ scene, checks }, act) {
  return [
    html("h2", {}, word("positions")),
    scene.flow.map(({ name, title }) => {
      const result = checks?.positions.find((one) => one.name === name) ?? { ok: true, ratio: null, marks: [] };
      return row(
        `position ${name}`,
        `${name} ${title}`,
        result.marks.map(say).join("; "),
        { ...result, counts: true },
        () => act.open(name),
      );
    }),
  ];
}

function basis({ scene, checks, details }) {
  const folded = (name, items) =>
    items.length > 0 &&
    html(
      "details",
      { open: unfolded.has(name) ? "" : null },
      html(
        "summary",
        { onclick: () => unfolded.delete(name) || unfolded.add(name) },
        `${word(name)} (${items.length})`,
      ),
      list(items),
    );
  return [
    (details ?? []).map((drawing) => typeset(say(drawing), "detail")),
    folded("assumptions", [...(scene.notes ?? []), ...(checks?.assumptions ?? [])].map(say)),
    folded(
      "unconfirmed",
      (checks?.unconfirmed ?? []).map((rule) => say(rule) + (rule[2] && ` (${rule[2]})`)),
    ),
  ];
}

export function showPanel(state, act) {
  showVerdict(state);
  showRemarks(state);
  showProblems(state);
  const { scene, checks, member, check } = state;
  const reading = check !== null && Boolean(checks);
  document.body.classList.toggle("reading", reading);
  document.body.classList.toggle("stale", state.stale);
  // A value that is being typed must outlast the answers that arrive meanwhile.
  const typing = document.activeElement.matches("#inspector input") && document.activeElement;
  let found = null;
  if (scene?.flow) found = positions(state, act);
  else if (reading) found = workedCheck(state, act);
  else if (scene && member !== null) found = checksOfMember(state, act);
  else if (checks) found = members(state, act);
  show(
    byId("inspector"),
    html("div", { class: "found" }, found),
    whatIf(state, act),
    scene && html("div", { class: "found" }, basis(state)),
  );
  if (typing && document.activeElement.dataset.name === typing.dataset.name) {
    document.activeElement.value = typing.value;
    document.activeElement.setSelectionRange(typing.selectionStart, typing.selectionEnd);
  }
}
