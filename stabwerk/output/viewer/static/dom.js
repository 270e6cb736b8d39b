// Elements. Text goes in as text, so nothing that a user wrote can act as markup.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== null && value !== undefined) node.setAttribute(name, value);
  }
  node.append(...present(children));
  return node;
}

const present = (children) => children.flat(3).filter((child) => child || child === 0);

export const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const byId = (id) => document.getElementById(id);

let replacing = false;

/** Whether a control loses the keyboard only because `show` replaces it. */
export const isReplacing = () => replacing;

/** Replaces the children, and keeps the keyboard on the control with the same `data-name`. */
export function show(parent, ...children) {
  const name = parent.contains(document.activeElement) && document.activeElement.dataset.name;
  replacing = true;
  parent.replaceChildren(...present(children));
  replacing = false;
  if (name) [...parent.querySelectorAll("[data-name]")].find((one) => one.dataset.name === name)?.focus();
}

/** For what the program itself has typeset, with users' text escaped. */
export function typeset(markup, className = "") {
  const node = html("div", { class: className });
  node.innerHTML = markup;
  return node;
}

export function download(name, content, type) {
  const address = URL.createObjectURL(new Blob([content], { type }));
  html("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 10_000);
}
