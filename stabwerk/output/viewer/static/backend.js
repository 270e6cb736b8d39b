// Where the answers come from: the server, or the page itself.

import { word } from "viewer/words.js";

const stored = JSON.parse(document.getElementById("answers").textContent);
const token = encodeURIComponent(new URLSearchParams(location.search).get("token"));
const page = String(Math.random());

export const live = stored === null;

const failure = (message) => ({ problems: [{ message }] });

export async function ask(topic, name, position, changes) {
  if (!live)
    return (topic === "pdf" ? stored[""]["pdf/"] : stored[position]?.[`${topic}/${name}`]) ?? failure(word("leftOut"));
  try {
    const body = JSON.stringify({ page, topic, name, position, changes });
    const response = await fetch(`/ask?token=${token}`, { method: "POST", body });
    return response.ok ? await response.json() : failure(await response.text());
  } catch {
    return failure(word("offline"));
  }
}

/** Calls `changed` for each state of the file, and `ended` when the server has gone. */
export async function follow(changed, ended) {
  if (!live) return changed();
  for (let seen = ""; ; ) {
    const response = await fetch(`/version?token=${token}&seen=${seen}`).catch(() => null);
    if (!response?.ok) return ended();
    const version = await response.text();
    if (version !== seen) changed();
    seen = version;
  }
}
